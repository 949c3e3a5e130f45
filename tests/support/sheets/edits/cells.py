"""What a workbook's cells hide: raised marks, merged cells, hidden parts, number formats and formulas."""

import copy
from itertools import pairwise

from tests.support.sheets.draft import DoesNotApply
from tests.support.sheets.edits import Stage, Told, edit


@edit(Stage.CELLS, needs="number", format="xlsx")
def raised_mark_on_a_number(draft, random):
    row = draft.pick(random, draft.kind.number)
    cell = row[draft.kind.number]
    cell.value = f"{cell.value:.10f}"
    cell.raised = random.choice(["2", "1)", "a"])
    return Told("footnote", row, draft.kind.number)


@edit(Stage.CELLS, needs="number")
def typed_mark_on_a_number(draft, random):
    row = draft.pick(random, draft.kind.number)
    cell = row[draft.kind.number]
    cell.value = f"{cell.value:.10f}" + random.choice(["*", "*1", "※2", " (a)", "³"])
    return Told("footnote", row, draft.kind.number)


@edit(Stage.CELLS, needs="number", format="xlsx")
def raised_power_of_ten(draft, random):
    cell = draft.pick(random, draft.kind.number)[draft.kind.number]
    digits, exponent = f"{cell.value:.12e}".split("e")
    cell.value = f"{digits}×10"
    cell.raised = str(int(exponent))


@edit(Stage.CELLS, needs="number", format="xlsx")
def formula_that_was_never_calculated(draft, random):
    row = draft.pick(random, draft.kind.number)
    cell = row[draft.kind.number]
    if not cell.value:
        raise DoesNotApply
    cell.formula = f"={cell.value * 2!r}/2"
    cell.value = random.choice([0, None])
    return Told("worked out", row, draft.kind.number)


@edit(Stage.CELLS, needs="number", format="xlsx")
def lookup_that_was_never_calculated(draft, random):
    row = draft.pick(random, draft.kind.number)
    row[draft.kind.number].formula = '=VLOOKUP("x",Y1:Z9,2,FALSE)'
    row[draft.kind.number].value = 0
    return Told("formula", row, draft.kind.number, instead=True)


@edit(Stage.CELLS, needs="number", format="xlsx")
def shown_in_thousands(draft, random):
    row = draft.pick(random, draft.kind.number)
    row[draft.kind.number].value *= 1000
    row[draft.kind.number].number_format = "#,##0.000,"
    return Told("number format", row, draft.kind.number, instead=True)


@edit(Stage.ROWS, format="xlsx")
def hidden_row(draft, random):
    row = random.choice(draft.page.data)
    row.is_hidden = True
    return Told("hidden", row)


@edit(Stage.HEADINGS)
def mark_on_a_heading(draft, random):
    cell = draft.page.headings[draft.kind.label]
    cell.value = f"{cell.value}{random.choice(['¹', '*1', ' ※'])}"


@edit(Stage.SHEETS, format="xlsx")
def hidden_sheet_of_last_year(draft, random):
    page = copy.deepcopy(draft.page)
    page.name = "Last year"
    page.is_hidden = True
    draft.pages.insert(0, page)
    return Told("hidden", page)


@edit(Stage.MERGES, needs="number", format="xlsx")
def equal_texts_merged_down(draft, random):
    pairs = [
        (upper[column], lower[column])
        for upper, lower in pairwise(draft.page.rows)
        for column in draft.page.columns
        if upper.role == lower.role == "data" and column != draft.kind.number
        if isinstance(upper[column].value, str) and upper[column].value == lower[column].value
        if not (upper[column].is_edited or lower[column].is_edited)
    ]
    if not pairs:
        raise DoesNotApply
    for upper, lower in pairs:
        lower.merged_into = upper.merged_into or upper
