"""Titles, margins, empty rows, and the ways to type and save a number."""

from tests.support.sheets.draft import Page, Row
from tests.support.sheets.edits import Stage, Told, edit

_FULL_WIDTH = str.maketrans("0123456789.", "０１２３４５６７８９．")


@edit(Stage.CELLS, needs="number")
def full_width_digits(draft, random):
    cell = draft.pick(random, draft.kind.number)[draft.kind.number]
    cell.value = str(cell.value).translate(_FULL_WIDTH)


@edit(Stage.CELLS)
def spaces_around_a_name(draft, random):
    cell = draft.pick(random, draft.kind.label)[draft.kind.label]
    cell.value = f" {cell.value}{random.choice([' ', '　'])}"


@edit(Stage.CELLS, needs="number")
def error_value(draft, random):
    row = draft.pick(random, draft.kind.number)
    row[draft.kind.number].value = "#DIV/0!"
    return Told("#DIV/0!", row, draft.kind.number, instead=True)


@edit(Stage.ROWS)
def empty_row(draft, random):
    draft.page.insert(Row({}), above=random.choice(draft.page.data))


@edit(Stage.HEADINGS)
def headings_in_capitals(draft, random):
    for cell in draft.page.headings.cells.values():
        if isinstance(cell.value, str):
            cell.value = cell.value.upper()


@edit(Stage.COLUMNS)
def title_above(draft, random):
    draft.page.rows.insert(0, Row.of({draft.page.columns[0]: "Survey of our works"}))


@edit(Stage.COLUMNS, format="xlsx")
def left_margin(draft, random):
    draft.page.columns[:0] = [f"margin {number}" for number in range(random.randint(1, 2))]


@edit(Stage.SHEETS, format="xlsx")
def sheet_of_something_else(draft, random):
    page = Page.of("Contacts", ["telephone", "extension"], [["0123 456", "12"]])
    draft.pages.append(page)
    return Told("not read", page)


@edit(Stage.FILE, format="csv")
def other_separator(draft, random):
    draft.separator = random.choice(";\t")
