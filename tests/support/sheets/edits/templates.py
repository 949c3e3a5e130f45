"""Rows of a template's example that were left among the user's own."""

from tests.support.sheets.draft import Row
from tests.support.sheets.edits import Stage, Told, edit

_EXAMPLES = [
    {"direction": "input", "kind": "product", "flow": "monomer", "amount": 1020, "unit": "kg"},
    {"direction": "input", "kind": "product", "flow": "電力", "amount": 350.5, "unit": "kWh"},
    {"direction": "output", "kind": "waste", "flow": "waste resin", "amount": 10, "unit": "kg"},
]


@edit(Stage.ROWS, kinds=("flat", "blocks"))
def example_row_left_in(draft, random):
    neighbour = random.choice(draft.page.data)
    keys = {column: neighbour[column].value for column in ("dataset", "location") if column in draft.page.columns}
    row = Row.of(keys | random.choice(_EXAMPLES))
    draft.page.insert(row, above=neighbour)
    return Told("template's example", row)
