"""The short workbook template: a description, the inputs and outputs, and an example that is never read."""

from dataclasses import replace
from typing import Any

from lcadb.exporters.blocks import choice_words, heading, rows_of
from lcadb.formats.blocks import DATASETS, EXAMPLE_SHEET, EXCHANGES, Block
from lcadb.formats.example import example
from lcadb.formats.tables.form_writer import FormColumn, FormRow, FormWriter
from lcadb.formats.tables.workbook_writer import WorkbookWriter
from lcadb.model.fields import fields_of

# The width of each column, and its hint in English and in Japanese.
_DESCRIPTION_COLUMNS = {
    "name": (32, "What is made, and how or where.", "何を、どこで、どのように作るかが分かる名前。"),
    "location": (12, "The country's code, such as JP, DE or CN.", "国のコード。JP、DE、CN など。"),
    "start_date": (14, "The first month of the figures, such as 2024-04.", "集計期間の最初の月。2024/04 など。"),
    "end_date": (14, "The last month of the figures, such as 2025-03.", "集計期間の最後の月。2025/03 など。"),
    "organisation": (24, "The company or body that gives the figures.", "データを提供する会社や団体の名前。"),
    "comment": (40, "What the figures cover, and what they leave out.", "データに含めた範囲と、含めていないもの。"),
}
_EXCHANGE_COLUMNS = {
    "direction": (
        12,
        "Input if it is used, output if it leaves.",
        "使うものは「入力」、出ていくものは「出力」。",
    ),
    "kind": (
        14,
        "Product if bought or sold, waste if sent for treatment, elementary if taken from or released to nature.",
        "売買するものは「製品」、処理に出すものは「廃棄物」、自然から採るものや自然へ出すものは「基本フロー」。",
    ),
    "flow": (30, "The name of the product, waste or substance.", "製品、廃棄物、物質の名前。"),
    "compartment": (
        16,
        "For elementary flows only: air, water or soil for an emission, resource for what is taken.",
        "基本フローだけに記入します。排出は「大気」「水域」「土壌」、採取は「資源」。",
    ),
    "amount": (
        13,
        "A number, for the amount of the main product. Below a detection limit, write < 0.02 or N.D.",
        "主製品の量に対応する数値。検出下限未満は < 0.02 または N.D. と書きます。",
    ),
    "unit": (12, "Choose a unit, or type another.", "一覧から選ぶか、ほかの単位を入力します。"),
    "reference": (14, "Yes for the main product, in one row only.", "主製品の行だけ「はい」にします。"),
    "cas": (13, "A substance's CAS number, if you know it.", "物質のCAS番号(分かる場合)。"),
    "comment": (22, "How the amount was measured or estimated.", "測定や推計の方法など。"),
}
_REQUIRED = ("name", "direction", "kind", "flow", "amount", "unit")
_UNITS = "kg t g mg kWh MWh MJ GJ L kL m3 Nm3 m2 m km tkm item".split()
_BLANK_ROWS = 30  # one printed page; rows below them are read too
_DESCRIPTION_HEIGHT = 64  # in points
_ADVICE_WIDTH = 982  # in pixels, like the height
_ADVICE_HEIGHT = 300

_ADVICE = {
    "en": (
        "How to fill in this workbook",
        "",
        "1. Describe your process in the row above. Columns with a dark heading are required.",
        "2. On the sheet “Input-output data”, enter your main product as an output, with “yes” under reference.",
        "3. Below it, list what is used and released to make that much of it. A year's totals will do.",
        "4. Save the workbook and upload it, or run: lcadb check FILE",
        "",
        "The last sheet shows an example and explains the columns. Nothing on that sheet is imported.",
    ),
    "ja": (
        "記入のしかた",
        "",
        "1. 上の行に、対象の工程の概要を記入します。見出しが濃い色の列は必須です。",
        "2. シート「入出力データ」に主製品を「出力」として記入し、基準フローを「はい」にします。",
        "3. その下に、その量を作るために使ったものと排出したものを記入します。年間の合計でも構いません。",
        "4. 保存してアップロードします。コマンドで確認するには: lcadb check ファイル名",
        "",
        "最後のシートに記入例と列の説明があります。そのシートの内容は取り込まれません。",
    ),
}
_EXAMPLE_TITLES = {
    "en": ("An example with made-up figures. This sheet is never imported.", "What the columns hold"),
    "ja": ("記入例(数値は架空です)。このシートは取り込まれません。", "列の説明"),
}


def write_short_template(writer: WorkbookWriter, language: str) -> None:
    """Add the three sheets. The first two have the titles and headings of the block layout."""
    forms = FormWriter(writer)
    columns = list(form_columns(DATASETS, language).values())
    sheet = forms.add_form(DATASETS.title(language), columns, [[]], row_height=_DESCRIPTION_HEIGHT)
    advice = [*_ADVICE[language], "", *_hint_lines(columns)]
    forms.add_advice(sheet, 3, advice, width=_ADVICE_WIDTH, height=_ADVICE_HEIGHT)
    columns = list(form_columns(EXCHANGES, language).values())
    forms.add_form(EXCHANGES.title(language), columns, [[]] * _BLANK_ROWS)
    _add_example(forms, language)


def form_columns(block: Block, language: str) -> dict[str, FormColumn]:
    """Return the columns of the description (`DATASETS`) or of the inputs and outputs (`EXCHANGES`), by field."""
    fields = fields_of(block.part)
    columns = {}
    for name, (width, english, japanese) in (_DESCRIPTION_COLUMNS if block is DATASETS else _EXCHANGE_COLUMNS).items():
        columns[name] = FormColumn(
            heading=heading(name, language),
            width=width,
            hint=japanese if language == "ja" else english,
            choices=_UNITS if name == "unit" else choice_words(fields[name], language),
            takes_other_words=name == "unit",
            is_number=fields[name].type == "number",
            is_required=name in _REQUIRED,
        )
    return columns


def _hint_lines(columns: list[FormColumn]) -> list[str]:
    return [f"{column.heading}: {column.hint}" for column in columns]


def _add_example(forms: FormWriter, language: str) -> None:
    columns = list(form_columns(EXCHANGES, language).values())
    sheet = forms.add_page(EXAMPLE_SHEET[language], columns)
    sheet.set_tab_color("#999999")
    sheet.fit_to_pages(1, 1)
    title, help_title = _EXAMPLE_TITLES[language]
    row = forms.write_line(sheet, 0, title, "title")
    row = _write_example_table(forms, sheet, row, block=DATASETS, language=language)
    row = _write_example_table(forms, sheet, row + 1, block=EXCHANGES, language=language)
    row = forms.write_line(sheet, row + 1, help_title, "subtitle")
    for line in _hint_lines(columns):
        row = forms.write_line(sheet, row, line)


def _write_example_table(forms: FormWriter, sheet: Any, first_row: int, *, block: Block, language: str) -> int:
    """Write the example's rows of one block, and return the number of the next row."""
    columns = form_columns(block, language)
    rows: list[FormRow] = []
    for cells in rows_of(example(language), block, language):
        rows.append([cells.get(name) for name in columns])
    shaded = [replace(column, is_given=True) for column in columns.values()]
    # The name wraps here, since the columns have the widths of the inputs and outputs.
    row_height = 48 if block is DATASETS else 18
    return forms.write_table(sheet, first_row, shaded, rows, row_height=row_height)
