import math
import re
import xml.etree.ElementTree as ElementTree
import zipfile
from collections import Counter

import pytest
from hypothesis import given
from msgspec.structs import replace

import lcadb
from tests.support import strategies
from tests.support.corpus import (
    ECOSPOLD,
    assert_valid,
    corpus,
    datasets_to_export,
    is_process_file,
    manifest,
)
from tests.support.samples import DEMO, ecospold2_file, emission, full_dataset, process, product, purchase

# The attributes of type float or double, whose spelling may change as long as their bits do not.
FLOATS = re.compile(
    r"amount|(mean|min|max|most.*)Value|standardDeviation95|variance.*|fraction|percent|productionVolumeAmount"
)


def facts(root):
    """Every attribute and text with its path, read by the standard library and not by lcadb."""
    found = {}

    def visit(element, path):
        for name, value in element.attrib.items():
            found[f"{path}/@{name}"] = float(value).hex() if FLOATS.fullmatch(name) else value
        found[path] = (element.text or "") if (element.text or "").strip() else None
        seen = Counter()
        for child in element:
            seen[child.tag] += 1
            visit(child, f"{path}/{child.tag}[{seen[child.tag]}]")

    visit(root, root.tag)
    return found


@pytest.mark.parametrize("row", manifest(lambda row: is_process_file(row) and row["xsd_valid"] == "yes"))
def test_every_attribute_and_text_of_a_valid_file_comes_back(row, db, tmp_path):
    path = corpus(row["file"])
    originals = [path]
    if zipfile.is_zipfile(path):
        zipfile.ZipFile(path).extractall(tmp_path / "unzipped")
        originals = list(tmp_path.glob("unzipped/datasets/*"))
    assert originals
    for original in originals:
        [imported] = db.import_files(original).datasets
        assert lcadb.write(db.get(imported.id), "exported", row["format"]) == []
        assert facts(ElementTree.parse("exported").getroot()) == facts(ElementTree.parse(original).getroot())
        assert db.import_files("exported").unchanged == 1


@pytest.mark.parametrize("format", ECOSPOLD)
@pytest.mark.parametrize("row", manifest(lambda row: is_process_file(row) and row["exchanges"] != "0"))
def test_the_corpus_exports_as_valid_xml_with_its_amounts(row, format, trip):
    def amounts(datasets):
        return Counter(
            (one.direction, one.amount, one.unit, one.compartment) for dataset in datasets for one in dataset.exchanges
        )

    def totals(datasets):
        sums = Counter()
        for (direction, amount, unit, compartment), count in amounts(datasets).items():
            sums[direction, unit, compartment] += count * amount
        return dict(sums)

    datasets = datasets_to_export(row["file"])
    back = trip(datasets, format)
    if format == "ecospold2" and any(dataset.allocations for dataset in datasets):
        # EcoSpold 2 has a dataset for each product of an allocated one. Together they have its amounts.
        assert totals(back) == pytest.approx(totals(datasets), rel=1e-12, abs=0)
    else:
        assert amounts(back) == amounts(datasets)
    assert_valid("trip", format)


@pytest.mark.parametrize("format", ECOSPOLD)
def test_our_own_datasets_export_as_valid_xml(format):
    lcadb.write([*lcadb.read(DEMO), full_dataset()], "out", format)
    assert_valid("out", format)


@pytest.mark.parametrize("format", ECOSPOLD)
@given(dataset=strategies.datasets())
def test_any_dataset_exports_as_valid_xml_that_reads_back(trip, format, dataset):
    [back] = trip(dataset, format)
    assert_valid("trip", format)
    assert Counter(abs(one.amount) for one in back.exchanges) == Counter(abs(one.amount) for one in dataset.exchanges)


def test_spreads_are_written_in_each_formats_own_measure(tmp_path):
    lognormal = emission(distribution="lognormal", spread=2.0, spread_measure="gsd")
    normal = emission(distribution="normal", spread=3.0, spread_measure="sd")
    for format, attribute, expected in (
        ("ecospold1", "standardDeviation95", [4, 6]),
        ("ecospold2", "varianceWithPedigreeUncertainty", [0.4804530139, 9]),
    ):
        lcadb.write(process("Steel", product(), lognormal, normal), "out", format)
        written = re.findall(f'{attribute}="(.*?)"', (tmp_path / "out").read_text())
        assert list(map(float, written)) == pytest.approx(expected)


def test_waste_and_its_treatment_are_negative_in_ecospold2(trip):
    treatment = process("Landfill", lcadb.Exchange("ash", "input", "waste", 1.0, "kg", reference=True), uuid="b" * 36)
    ash = lcadb.Exchange("ash", "output", "waste", 2.0, "kg", provider="b" * 36, minimum=1.0, maximum=3.0)
    avoided = product("heat", 5.0, reference=False, group="avoided-product")
    landfill, plant = trip([treatment, process("Plant", product(), ash, avoided)], "ecospold2")
    assert [(one.direction, one.amount) for one in landfill.exchanges + plant.exchanges[1:]] == [
        ("output", -1.0),
        ("input", -2.0),
        ("input", -5.0),
    ]
    assert (plant.exchanges[1].minimum, plant.exchanges[1].maximum) == (-3.0, -1.0)
    assert plant.exchanges[1].flow_id == landfill.exchanges[0].flow_id


def test_kept_ids_do_not_outlive_an_edit(file, tmp_path):
    flow_data = f"""<intermediateExchange amount="2" unitId="{"k" * 36}"><name>ore</name><unitName>kg</unitName><uncertainty>
        <lognormal meanValue="2" mu="0.69" varianceWithPedigreeUncertainty="0.1"/></uncertainty>
        <inputGroup>5</inputGroup></intermediateExchange>"""
    [dataset] = lcadb.read(file(ecospold2_file(flow_data)))
    dataset.exchanges[1] = replace(dataset.exchanges[1], amount=5.0, unit="t")
    lcadb.write(dataset, "out", "ecospold2")
    written = (tmp_path / "out").read_text()
    assert "k" * 36 not in written
    assert f'meanValue="5.0" mu="{math.log(5)}"' in written


def test_a_product_has_one_number_across_datasets(trip):
    maker, user = trip([process("A", product("coke")), process("B", product(), purchase("coke", 2.0))], "ecospold1")
    assert maker.exchanges[0].flow_id == user.exchanges[1].flow_id != user.exchanges[0].flow_id
