"""Totals, section headings, footers, ditto marks, headings over two rows, and a dataset on two sheets."""

from itertools import pairwise

from tests.support.sheets.draft import DoesNotApply, Page, Row
from tests.support.sheets.edits import Stage, Told, edit


@edit(Stage.ROWS, needs="adds_up")
def total_below(draft, random):
    amounts = [row["amount"].value for row in draft.page.data]
    total = sum(amount for amount in amounts if isinstance(amount, int | float))
    label = random.choice(["Total", "Subtotal", "合計", "合计", "Summe"])
    row = draft.page.insert(Row.of({draft.kind.label: label, "amount": total}), below=draft.page.data[-1])
    return Told("total", row)


@edit(Stage.ROWS)
def source_below(draft, random):
    text = random.choice(["Source: meter readings", "※推計値を含む", "数据来源：统计", "Quelle: eigene Messung"])
    return Told("note", draft.page.insert(Row.of({draft.page.columns[0]: text})))


@edit(Stage.ROWS, kinds=("flat", "blocks"))
def section_heading(draft, random):
    inputs = [row for row in draft.page.data if row["direction"].value == "input"]
    if not inputs:
        raise DoesNotApply
    text = random.choice(["Inputs", "2. Raw materials", "【投入】", "输入", "Rohstoffe"])
    return Told("section", draft.page.insert(Row.of({draft.page.columns[0]: text}), above=inputs[0]))


@edit(Stage.ROWS)
def headings_repeated(draft, random):
    draft.page.insert(Row.of(draft.page.headings.values()), above=draft.page.data[-1])


@edit(Stage.SHEETS)  # after all rows have their places
def ditto_mark(draft, random):
    column = random.choice(draft.kind.repeating)
    pairs = [
        (upper[column], lower[column])
        for upper, lower in pairwise(draft.page.rows)
        if upper.role == lower.role == "data"
    ]
    pairs = [(upper, lower) for upper, lower in pairs if upper.value and upper.value == lower.value]
    pairs = [(upper, lower) for upper, lower in pairs if not upper.is_edited and not lower.is_edited]
    if not pairs:
        raise DoesNotApply
    upper, lower = random.choice(pairs)
    lower.value = random.choice(["〃", "同上", "ditto"])
    upper.is_edited = True
    lower.is_edited = True


@edit(Stage.COLUMNS, needs="number", never_with=("headings_repeated",))
def headings_over_two_rows(draft, random):
    headings = draft.page.headings
    lower = draft.page.insert(Row({}), below=headings)
    lower.cells[draft.kind.number] = headings.cells.pop(draft.kind.number)
    headings[draft.kind.number].value = "Our figures"


@edit(Stage.SHAPE, kinds=("flat",), format="xlsx")
def emissions_on_their_own_sheet(draft, random):
    emissions = [row for row in draft.page.data if row["compartment"].value]
    draft.page.rows = [row for row in draft.page.rows if row not in emissions]
    draft.pages.append(Page.of("Stack", draft.page.columns, [row.values() for row in emissions]))
