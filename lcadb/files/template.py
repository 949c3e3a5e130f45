"""Blank sheets to fill in, with an example and help."""

from collections.abc import Iterator

from lcadb.exporters import csv_blocks
from lcadb.exporters.blocks import choice_words, heading
from lcadb.exporters.xlsx import write_blocks
from lcadb.files.short_template import write_short_template
from lcadb.formats.blocks import BLOCKS, NOTES
from lcadb.formats.example import FLAT_COLUMNS, example
from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.cells import to_cell
from lcadb.formats.tables.delimited import CsvWriter
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes
from lcadb.model import Exchange
from lcadb.model.errors import UsageError
from lcadb.model.fields import fields_of
from lcadb.translation.messages import translate

_ADVICE = {
    "en": (
        "Overwrite the made-up example. Its unchanged rows are not read. Columns and blocks that you do not need can "
        "stay empty.",
        "Mark the main product as the reference. Give all amounts for that much of it.",
        "Below a detection limit, write < 0.02 or N.D. Write dates as 1999-03-31, 1999-03 or 1999.",
        "A column such as name@ja holds a translation. Check the file with: lcadb check FILE",
    ),
    "ja": (
        "記入例(数値は架空)を上書きしてください。記入例のままの行は取り込まれません。不要な列やブロックは空欄のままで構いません。",
        "主製品を基準フローにしてください。すべての量は、その製品の量あたりで記入します。",
        "検出下限未満は < 0.02 または N.D. と書きます。日付は 1999/03/31、1999/03、1999 のいずれかです。",
        "名称@en のような列には訳語を書けます。確認するには: lcadb check ファイル名",
    ),
}
_HELP_HEADINGS = {
    "en": ["block", "column", "required", "values", "meaning"],
    "ja": ["ブロック", "列", "必須", "値", "意味"],
}
_HELP_WIDTHS = (26, 28, 10, 50, 70)


def template(format: str, options: WriteOptions, *, full: bool = False) -> Iterator[bytes]:
    """Return the bytes of a template in the format xlsx, csv-blocks or csv. Raise `UsageError` for any other.

    A workbook is short, unless `full` asks for every block and column. The CSV templates have one form each.
    """
    language = options.language
    if format == "xlsx":
        fill = _write_full_template if full else write_short_template
        return workbook_bytes(lambda writer: fill(writer, language))
    writer = CsvWriter(options, default_encoding="utf-8-sig")
    advice = [[f"# {line}"] for line in _ADVICE[language]]
    if format == "csv-blocks":
        help_block = [[f"[{NOTES.title(language)}]"], _HELP_HEADINGS[language], *_column_help(language)]
        return iter([writer.rows([*advice, *csv_blocks.lines_of(example(language), options), *help_block])])
    if format != "csv":
        raise UsageError("A template is xlsx, csv-blocks or csv.")

    dataset = example(language)
    fields = fields_of(Exchange)
    headings = [heading(name, language) for name in ("dataset", "location", *FLAT_COLUMNS)]
    rows = []
    for exchange in dataset.exchanges:
        cells = [to_cell(getattr(exchange, name), fields[name]) for name in FLAT_COLUMNS]
        rows.append([dataset.name, dataset.location, *cells])
    # The last line of advice, on columns for translations, is left out here.
    return iter([writer.rows([headings, *rows, *advice[:-1]])])


def _write_full_template(writer: WorkbookWriter, language: str) -> None:
    write_blocks(writer, iter([example(language)]), language, blank=True)
    styles = ["wrapped"] * len(_HELP_WIDTHS)
    sheet = writer.add_table(NOTES.title(language), _HELP_HEADINGS[language], _HELP_WIDTHS, styles)
    for row, line in enumerate(_ADVICE[language], 1):
        writer.write_cell(sheet, row, 0, line, "text")
    first_help_row = len(_ADVICE[language]) + 2  # after the headings, the advice and an empty row
    for row, cells in enumerate(_column_help(language), first_help_row):
        writer.write_row(sheet, row, cells)


def _column_help(language: str) -> Iterator[list[str]]:
    """Yield a row of help for each column that a user can fill in."""
    for block in BLOCKS:
        for name, field in fields_of(block.part).items():
            is_dataset_id = not block.path and name == "id"
            if name not in block.columns or field.type == "mapping" or is_dataset_id:
                continue
            required = translate("yes", language) if field.required else ""
            values = ", ".join(choice_words(field, language)) or translate(field.type, language)
            meaning = translate(field.description, language)
            yield [block.title(language), heading(name, language), required, values, meaning]
