"""Imports a table of embodied intensities by sector."""

from pathlib import Path

from lcadb.files.discovery import UNREADABLE, unreadable
from lcadb.files.reader import opened
from lcadb.formats.options import ReadOptions
from lcadb.importers.read_result import ReadResult
from lcadb.importers.sectors.table import SectorOptions, read_sectors
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Findings
from lcadb.store.content.summaries import ImportReport
from lcadb.store.ingest.transaction import Import


def import_sectors(
    job: Import, paths: list[tuple[str, Path]], options: SectorOptions, reading: ReadOptions
) -> ImportReport:
    """Store a dataset for each sector of the one table in these paths. An error in any row stores nothing."""
    job.destination()
    findings = Findings()
    with opened(paths, findings) as (sources, _):
        if findings.errors:
            raise InputError(findings)
        if len(sources) != 1:
            raise UsageError("Give one workbook or CSV file. Each table needs a collection of its own.")
        try:
            sectors = read_sectors(sources[0], options, reading)
        except UNREADABLE as fault:
            raise InputError([unreadable(sources[0].name, fault)]) from None
    return job.of_readings([ReadResult(None, list(findings)), *sectors])
