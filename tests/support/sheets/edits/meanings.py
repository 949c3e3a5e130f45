"""Figures whose meaning stands outside their cells: a scale, a part of another row, pieces, a basis."""

from tests.support.sheets.draft import Row
from tests.support.sheets.edits import Stage, Told, edit


@edit(Stage.ROWS, kinds=("flat", "blocks", "activities", "bill"))
def part_of_the_row_above(draft, random):
    whole = draft.pick(random, "amount")
    label = random.choice(["of which recycled", "うち再生材", "其中：再生料", "davon Rezyklat"])
    cells = {draft.kind.label: label, "amount": 1, "unit": "kg"}
    return Told("part of", draft.page.insert(Row.of(cells), below=whole))


@edit(Stage.ROWS, kinds=("brightway",))
def typed_part_of_the_row_above(draft, random):
    whole = draft.page.data[-1]
    cells = {"name": "of which fossil", "amount": 1, "unit": "kg", "type": "biosphere", "categories": "air"}
    return Told("part of", draft.page.insert(Row.of(cells), below=whole), instead=True)


@edit(Stage.CELLS, needs="adds_up")
def amount_in_ten_thousands(draft, random):
    cell = draft.pick(random, "amount")["amount"]
    cell.value = f"{cell.value / 10000:.8f}万"


@edit(Stage.SHAPE, kinds=("bill",), never_with=("headings_over_two_rows", "headings_in_other_languages"))
def pieces_and_their_weight(draft, random):
    draft.page.columns.append("pieces")
    draft.page.headings["pieces"].value = random.choice(["Pieces", "個数", "件数", "Stückzahl"])
    heading = draft.page.headings["amount"]
    heading.value = random.choice(["Weight per piece", "単重", "单件重量", "Stückgewicht"])
    heading.is_edited = True
    for row in draft.page.data:
        row["pieces"].value = 1


@edit(Stage.SHAPE, kinds=("flat", "blocks"), never_with=("headings_over_two_rows",))
def column_of_bases(draft, random):
    draft.page.columns.append("basis")
    draft.page.headings["basis"].value = "Basis"
    for row in draft.page.data:
        row["basis"].value = random.choice(["per tonne", "1tあたり", "每吨", "pro t"])
