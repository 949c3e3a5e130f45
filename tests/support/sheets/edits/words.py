"""Other languages, marks for a missing figure, years by era, and names typed in another way."""

from lcadb.formats.tables.words import CHOICES
from tests.support.sheets.draft import DoesNotApply, Row
from tests.support.sheets.edits import Stage, Told, edit

_HEADINGS = {
    "amount": ["Menge", "数量", "數量"],
    "unit": ["Einheit", "单位", "單位", "単位 (unit)"],
    "flow": ["Fluss", "流名称", "物質名稱"],
    "compartment": ["Kompartiment", "环境介质", "環境介質"],
    "direction": ["Richtung", "輸入/輸出"],
    "activity": ["Tätigkeit", "活動類型"],
    "substance": ["Stoff", "物質名稱"],
    "parent": ["übergeordneter Code", "上級代碼"],
}
_GROUPING_COLUMNS = {"site", "dataset"}


@edit(Stage.HEADINGS)
def headings_in_other_languages(draft, random):
    for column, cell in draft.page.headings.cells.items():
        if column in _HEADINGS and cell.value == column:
            cell.value = random.choice(_HEADINGS[column])


@edit(Stage.CELLS, kinds=("flat", "blocks", "methods"))
def choice_in_another_language(draft, random):
    columns = [column for column in ("direction", "kind", "compartment") if column in draft.page.columns]
    column = random.choice(columns)
    cell = draft.pick(random, column)[column]
    cell.value = random.choice(CHOICES.get(cell.value, [cell.value]))


@edit(Stage.CELLS, kinds=("activities", "factors"))
def year_by_era(draft, random):
    column = "for_year" if "for_year" in draft.page.columns else "year"
    if column not in draft.page.columns:
        raise DoesNotApply
    cell = draft.pick(random, column)[column]
    year = cell.value
    cell.value = random.choice([f"平成{year - 1988}年度", f"Ｈ{year - 1988}", f"FY{year}", f"{year}/{year - 1999}"])


@edit(Stage.CELLS, kinds=("flat", "activities"))
def name_in_capitals(draft, random):
    column = next((column for column in draft.page.columns if column in _GROUPING_COLUMNS), None)
    if column is None:
        raise DoesNotApply
    row = draft.pick(random, column)
    if row.values().get("reference"):
        raise DoesNotApply  # that row's spelling would be kept
    row[column].value = row[column].value.upper()
    return Told("differs only by", row, column, instead=True)


@edit(Stage.ROWS, kinds=("flat", "blocks", "activities", "factors", "methods", "bill"))
def row_that_is_not_reported(draft, random):
    model = draft.page.data[-1]
    is_product = model.values().get("reference")  # its amount is needed
    if draft.kind.number not in model.cells or is_product:
        raise DoesNotApply
    row = Row.of(model.values() | {draft.kind.number: random.choice(["-", "n.a.", "k.A.", "不明", "未报告"])})
    return Told("not reported", draft.page.insert(row, below=model), draft.kind.number)
