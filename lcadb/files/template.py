"""Blank sheets to fill in, with an example and help."""

from collections.abc import Iterator

from lcadb.exporters import csv_blocks
from lcadb.exporters.blocks import choice_words, heading
from lcadb.exporters.xlsx import write_blocks
from lcadb.formats.blocks import BLOCKS, NOTES
from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.cells import to_cell
from lcadb.formats.tables.delimited import CsvWriter
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes
from lcadb.model import Dataset, Exchange, Subsystem, SubsystemFlow, Transport
from lcadb.model.errors import UsageError
from lcadb.model.fields import fields_of

_ADVICE = {
    "en": (
        "Overwrite the example, whose figures are made up. Columns and blocks that you do not need can stay empty.",
        "Mark the main product as the reference. Give all amounts for that much of it.",
        "Below a detection limit, write < 0.02 or N.D. Write dates as 1999-03-31, 1999-03 or 1999.",
        "A column such as name@ja holds a translation. Check the file with: lcadb check FILE",
    ),
    "ja": (
        "記入例(数値は架空)を上書きしてください。不要な列やブロックは空欄のままで構いません。",
        "主製品を基準フローにしてください。すべての量は、その製品の量当たりで記入します。",
        "検出限界未満は < 0.02 または N.D. と書きます。日付は 1999/03/31、1999/03、1999 のいずれかです。",
        "名称@en のような列には訳語を書けます。確認するには: lcadb check ファイル名",
    ),
}
_JAPANESE = {
    "Example: resin pellets": "記入例: 樹脂ペレット", "Polymerisation": "重合", "Pelletising": "造粒", "resin": "樹脂",
    "resin pellets": "樹脂ペレット", "monomer": "モノマー", "electricity": "電力", "waste resin": "廃樹脂",
    "Carbon dioxide, fossil": "二酸化炭素", "10 t truck": "10トントラック", "diesel": "軽油",
}  # fmt: skip


def example(language: str = "en") -> Dataset:
    def word(text: str) -> str:
        return _JAPANESE[text] if language == "ja" else text

    return Dataset(
        word("Example: resin pellets"),
        location="JP",
        start_date="2024-04",
        end_date="2025-03",
        subsystems=[
            Subsystem("1", word("Polymerisation"), "production"),
            Subsystem("2", word("Pelletising"), "production"),
        ],
        subsystem_flows=[SubsystemFlow("1", "2", word("resin"), 1010.0, "kg")],
        transports=[
            Transport("2", word("10 t truck"), word("resin"), 1.01, "t", 200.0, "km", word("diesel"), 5.0, "km/L")
        ],
        exchanges=[
            Exchange(word("resin pellets"), "output", "product", 1000.0, "kg", reference=True, subsystem="2"),
            Exchange(word("monomer"), "input", "product", 1020.0, "kg", subsystem="1", minimum=1010.0, maximum=1040.0),
            Exchange(word("electricity"), "input", "product", 350.5, "kWh", subsystem="2"),
            Exchange(word("waste resin"), "output", "waste", 10.0, "kg", subsystem="2"),
            Exchange(
                word("Carbon dioxide, fossil"), "output", "elementary", 30.0, "kg", "air", subsystem="1", cas="124-38-9"
            ),
            Exchange("COD", "output", "elementary", 0.02, "kg", "water", subsystem="1", below_detection_limit=True),
        ],
    )


def template(format: str, options: WriteOptions) -> Iterator[bytes]:
    language = options.language
    if format == "xlsx":
        return workbook_bytes(lambda writer: _fill_workbook(writer, language))
    writer = CsvWriter(options, default_encoding="utf-8-sig")
    advice = [[f"# {line}"] for line in _ADVICE[language]]
    if format == "csv-blocks":
        help_block = [[f"[{NOTES.title(language)}]"], *_column_help(language)]
        return iter([writer.rows([*advice, *csv_blocks.lines_of(example(language), options), *help_block])])
    if format != "csv":
        raise UsageError("A template is xlsx, csv-blocks or csv.")
    dataset, fields = example(language), fields_of(Exchange)
    columns = (
        "direction",
        "kind",
        "flow",
        "compartment",
        "amount",
        "unit",
        "reference",
        "below_detection_limit",
        "cas",
    )
    rows = [
        [dataset.name, dataset.location, *(to_cell(getattr(one, name), fields[name]) for name in columns)]
        for one in dataset.exchanges
    ]
    return iter(
        [writer.rows([[heading(name, language) for name in ("dataset", "location", *columns)], *rows, *advice[:3]])]
    )


def _fill_workbook(writer: WorkbookWriter, language: str) -> None:
    write_blocks(writer, iter([example(language)]), language, blank=True)
    headings, *rows = _column_help(language)
    sheet = writer.add_table(NOTES.title(language), headings, (26, 28, 10, 50, 70), ["wrapped"] * 5)
    for row, line in enumerate(_ADVICE[language], 1):
        writer.write_cell(sheet, row, 0, line, "text")
    for row, cells in enumerate(rows, len(_ADVICE[language]) + 2):
        writer.write_row(sheet, row, cells)


def _column_help(language: str) -> Iterator[list[str]]:
    yield (
        ["ブロック", "列", "必須", "値", "意味"]
        if language == "ja"
        else ["block", "column", "required", "values", "meaning"]
    )
    for block in BLOCKS:
        for name, field in fields_of(block.part).items():
            if name in block.columns and field.type != "mapping" and (block.path or name != "id"):
                values = ", ".join(choice_words(field, language)) or field.type
                yield [
                    block.title(language),
                    heading(name, language),
                    "yes" * field.required,
                    values,
                    field.description,
                ]
