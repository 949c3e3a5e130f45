"""Saving the sheets as another kind of workbook."""

from tests.support.other_workbooks import write_xls, xls_cells
from tests.support.sheets.draft import WRITERS
from tests.support.sheets.edits import Stage, edit


def _values(page):
    return [[row[column].value for column in page.columns] for row in page.rows]


def _write_xls(draft, path):
    write_xls(path, {page.name: xls_cells(_values(page)) for page in draft.pages})


WRITERS.update(xls=_write_xls)


@edit(Stage.CELLS, format="ods")
def saved_as_ods(draft, random):
    """Change nothing but the format."""


@edit(Stage.CELLS, format="xls")
def saved_as_xls(draft, random):
    """Change nothing but the format."""
