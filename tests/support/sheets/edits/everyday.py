"""Titles, margins, empty rows, and the ways to type and save a number."""

from itertools import pairwise

from tests.support.sheets.draft import DoesNotApply, Page, Row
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


@edit(Stage.SHAPE)
def rows_sorted(draft, random):
    rows = sorted(draft.page.data, key=lambda row: row[draft.kind.label].value)
    draft.page.rows[-len(rows) :] = rows


@edit(Stage.SHAPE)
def columns_reordered(draft, random):
    if draft.kind.has_fixed_headings:
        # The rows above the table use its first two columns.
        draft.page.columns[2:] = reversed(draft.page.columns[2:])
    else:
        random.shuffle(draft.page.columns)


@edit(Stage.FILE, needs="number", format="csv", never_with=("typed_mark_on_a_number", "full_width_digits"))
def decimal_commas(draft, random):
    draft.separator = ";"
    for row in draft.page.rows:
        for cell in row.cells.values():
            if isinstance(cell.value, float):
                cell.value = f"{cell.value:.4f}".replace(".", ",")


@edit(Stage.MERGES, kinds=("flat", "blocks", "activities", "bill", "brightway"), format="xlsx")
def one_amount_merged_over_two_rows(draft, random):
    pairs = [rows for rows in pairwise(draft.page.rows) if all(map(_has_plain_amount, rows))]
    if not pairs:
        raise DoesNotApply
    upper, lower = random.choice(pairs)
    lower["amount"].merged_into = upper["amount"]
    return Told("merged", upper, "amount", instead=True, also=(lower,))


def _has_plain_amount(row):
    return row.role == "data" and row["amount"].value is not None and not row["amount"].is_edited
