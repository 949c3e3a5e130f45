"""Real files from other tools, read in place, with the counts of their manifest."""

import csv
import zipfile
from functools import cache

import pytest
from lxml import etree

import lcadb
from tests.support.needs import SHARED, shared

USLCI_2021 = "ecospold1/FLCAC-admin+uslci-content/uslci_fy21_q3_01_olca_10_3_ecospold2.zip"
USLCI_2020 = "ecospold1/FLCAC-admin+uslci-content/uslci_fy20_q3_01_olca1_10_3_ecospold.zip"
USLCI_2018 = "ecospold2/FLCAC-admin+uslci-content/uslci_fy18_q1_01_olca1_5_ecospold2.zip"
ECOSPOLD = ("ecospold1", "ecospold2")


def corpus(name):
    return shared(f"corpus/{name}")


def is_broken(row):
    return row["remarks"].startswith(("DELIBERATELY BROKEN", "TEMPLATE"))


def is_process_file(row):
    return row["datasets"] != "0" and not is_broken(row) and "LCIA method" not in row["remarks"]


def manifest(keep, formats=ECOSPOLD):
    """Parameters for a test. Without the corpus there is one, whose file makes the test skip."""
    path = SHARED / "corpus/MANIFEST.tsv"
    if not path.exists():
        return [pytest.param({"file": "MANIFEST.tsv", "format": formats[0]}, id="corpus")]
    rows = csv.DictReader(path.read_text(encoding="utf-8").splitlines(), delimiter="\t")
    return [pytest.param(row, id=row["file"][-45:]) for row in rows if row["format"] in formats and keep(row)]


@cache
def datasets_in(name):
    return lcadb.read(corpus(name))


def datasets_to_export(name):
    """The three releases of US LCI are large and much alike, so a part of each is enough."""
    step = {USLCI_2021: 2, USLCI_2020: 5, USLCI_2018: 5}.get(name, 1)
    return datasets_in(name)[::step]


@cache
def official_schema(format):
    path = {"ecospold1": "ecospold1/EcoSpold01Dataset.xsd", "ecospold2": "ecospold2/EcoSpold02.xsd"}[format]
    return etree.XMLSchema(file=str(corpus(f"xsd/{path}")))


class _LocalXmlSchema(etree.Resolver):
    """The ILCD schemas import xml.xsd by its address on the web."""

    def resolve(self, url, _id, context):
        return self.resolve_filename(str(corpus("xsd/ilcd/xml.xsd")), context) if url.endswith("/xml.xsd") else None


@cache
def ilcd_schema(root):
    parser = etree.XMLParser()
    parser.resolvers.add(_LocalXmlSchema())
    return etree.XMLSchema(etree.parse(str(corpus(f"xsd/ilcd/ILCD_{root[0].upper()}{root[1:]}.xsd")), parser))


def assert_valid_ilcd(path):
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            root = etree.fromstring(archive.read(name))
            ilcd_schema(etree.QName(root).localname).assertValid(root)


def assert_valid(path, format):
    official_schema(format).assertValid(etree.parse(str(path)))
