"""What pandas and R add to a table that they save."""

from tests.support.sheets.edits import Stage, edit


@edit(Stage.COLUMNS, never_with=("left_margin",))
def row_numbers(draft, random):
    draft.page.columns.insert(0, "index")
    draft.page.headings["index"].value = random.choice([None, "Unnamed: 0", "X"])
    for number, row in enumerate(draft.page.data, random.randint(0, 1)):
        row["index"].value = number
