"""Picks the importer for a file of characterisation factors."""

from collections.abc import Iterator

from lcadb.formats.options import ReadOptions
from lcadb.formats.registry import FORMATS
from lcadb.importers.foreign_files import foreign_file, foreign_finding
from lcadb.importers.input_files import InputFile
from lcadb.importers.methods.ecospold1 import ecospold1_lines
from lcadb.importers.methods.ilcd import ilcd_lines
from lcadb.importers.methods.jsonld import jsonld_lines
from lcadb.importers.methods.lines import FactorLine
from lcadb.importers.methods.simapro import simapro_lines
from lcadb.importers.methods.table import table_lines
from lcadb.importers.workbooks import WORKBOOK_SUFFIXES, workbook_kind
from lcadb.model.findings import Findings, Place, finding

_TABLE_SUFFIXES = (".csv", ".tsv", *WORKBOOK_SUFFIXES)


def read_factor_lines(source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[FactorLine]:
    """Return the characterisation factors in a file, whichever format it has."""
    if foreign := foreign_file(source):
        findings.add(foreign_finding(source, foreign))
        return iter(())
    if FORMATS["ilcd"].importer.recognises(source):
        return ilcd_lines(source, options, findings)
    if source.xml_root and not workbook_kind(source):
        return ecospold1_lines(source, options, findings)
    if FORMATS["jsonld"].importer.recognises(source):
        return jsonld_lines(source, options, findings)
    if FORMATS["simapro"].importer.recognises(source):
        return simapro_lines(source, options, findings)
    if source.named_by_user or source.name.lower().endswith(_TABLE_SUFFIXES):
        return table_lines(source, options, findings)
    message = "This file holds no characterisation factors. It was passed over."
    findings.add(finding("skipped-file", message, Place(source.name)))
    return iter(())
