"""The block layout: a table for each list of the model. `csv-blocks` and `xlsx` share it."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.layout import AVOIDED, Column, Layout
from lcadb.formats.tables.words import normalise_heading
from lcadb.model import Dataset
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.fields import fields_of, part_lists, value_fields
from lcadb.model.part import Part

# `name@ja` holds a translation, and `comment+2` the second piece of a text that is too long for one cell.
TRANSLATED = re.compile(r"(.+?) ?@ ?([a-z]{2,3}(?:-[A-Z]{2})?)").fullmatch
CONTINUED = re.compile(r"(.+)\+([2-9]|[1-9]\d{1,3})").fullmatch

DATASET_KEY = Column.plain("dataset")
EXCHANGE_KEY = Column.plain("exchange", required=True)


@dataclass(frozen=True)
class Block:
    """The table for the datasets, or for one of their lists."""

    path: str  # "" for the datasets, else such as "exchanges" or "exchanges.properties"
    titles: str  # separated by |: the English title, the Japanese one, and others that are only read
    leading: str = ""  # the columns that are written even when they are empty

    @cached_property
    def part(self) -> type[Part]:
        """The class of the model that a row holds."""
        part: type[Part] = Dataset
        for step in filter(None, self.path.split(".")):
            part = part_lists(part)[step]
        return part

    def title(self, language: str) -> str:
        """Return the title to write in this language."""
        english, japanese, *_ = self.titles.split("|")
        return japanese if language == "ja" else english

    @cached_property
    def columns(self) -> dict[str, Column]:
        """The columns by name: first the keys, then the leading columns, and last those that hold JSON."""
        # Of a dataset's fields that the store sets, only the first, the id, has a column.
        fields = [field for field in value_fields(self.part) if self.path or field.name not in STORE_FIELDS[1:]]
        fields.sort(key=lambda field: field.type == "mapping")
        columns = {field.name: Column.of(field) for field in fields}
        for name, synonyms in _MORE_SYNONYMS.get(self.path, {}).items():
            columns[name] = replace(columns[name], synonyms=[*columns[name].synonyms, *synonyms.split("|")])
        key_columns = {DATASET_KEY.name: DATASET_KEY}
        if "." in self.path:
            key_columns[EXCHANGE_KEY.name] = EXCHANGE_KEY
        leading_columns = {name: columns[name] for name in self.leading.split()}
        return key_columns | leading_columns | columns

    def layout_for(self, headings: list[Cell]) -> Layout:
        """Return the block's layout, with a further column for each heading that names a translation."""
        texts = (str(heading).strip() for heading in headings)
        return _layout(self, tuple(text for text in texts if "@" in text))


@lru_cache(maxsize=256)
def _layout(block: Block, translated_headings: tuple[str, ...]) -> Layout:
    if not translated_headings:
        return Layout([*block.columns.values(), *([AVOIDED] if block is EXCHANGES else [])])
    plain_layout = _layout(block, ())
    candidates = (_translation_column(heading, block, plain_layout) for heading in translated_headings)
    translation_columns = [column for column in candidates if column]
    if not translation_columns:
        return plain_layout
    return Layout([*plain_layout.columns.values(), *translation_columns])


def _translation_column(heading: str, block: Block, plain_layout: Layout) -> Column | None:
    """Return the column for a heading such as `name@ja`, or None if it names no text field of the block."""
    match = TRANSLATED(heading)
    if not match:
        return None
    base_heading, language = match.groups()
    base_column = plain_layout.column_for(base_heading, {})
    if not base_column:
        return None
    field = fields_of(block.part).get(base_column[0])
    if not field or field.type != "text":
        return None
    return Column(f"{field.name}@{language}", field._replace(name="translation"), [heading])


# Headings that mean a column only in one block, by the block's path and the column's name.
_MORE_SYNONYMS = {
    "subsystems": {
        "id": "subsystem|subsystem id|サブシステムID|システムID",
        "name": "subsystem name|サブシステム名|サブシステム名称|システム名|システム名称",
        "function_unit": "単位コード",
    },
    "": {"name": "dataset name|データセット名|製品システム名"},
}
QUALITY_FIELDS = (
    "time_comment geography_comment technology_comment precision completeness representativeness consistency "
    "reproducibility assumptions"
)

# After the datasets come the four blocks of the 1999 system, in its order.
BLOCKS = (
    Block(
        "",
        "Datasets|データセット|Dataset|Product system|製品システム",
        f"name location start_date end_date organisation comment {QUALITY_FIELDS}",
    ),
    Block(
        "subsystems",
        "Subsystem information|サブシステム情報|Subsystems|システム情報",
        "id name stage classification function function_amount function_unit author organisation date",
    ),
    Block(
        "exchanges",
        "Input-output data|入出力データ|Inputs and outputs|Inputs/outputs|Exchanges|入出力",
        "subsystem direction kind flow compartment amount unit reference minimum maximum yearly_amount yearly_unit "
        "subcompartment cas comment",
    ),
    Block(
        "transports",
        "Internal transport data|内部輸送データ|Internal transport|Transport|内部輸送",
        "subsystem vehicle cargo load load_unit distance distance_unit fuel fuel_economy fuel_economy_unit",
    ),
    Block(
        "subsystem_flows",
        "Subsystem flow diagram|サブシステムフロー図|Subsystem flows|Subsystem flow|サブシステムフロー",
        "origin destination flow amount unit",
    ),
    Block("allocations", "Allocation|配分|Allocations", "product percent method"),
    Block("parameters", "Parameters|パラメータ"),
    Block("exchanges.properties", "Exchange properties|入出力の属性|Properties"),
    Block("exchanges.classifications", "Exchange classifications|入出力の分類"),
    Block("classifications", "Classifications|分類"),
    Block("people", "People|担当者"),
    Block("sources", "Sources|出典"),
    Block("reviews", "Reviews|レビュー"),
    Block("cut_off_rules", "Cut-off rules|カットオフ基準"),
    Block("screenings", "Screenings|スクリーニング"),
    Block("avoided_systems", "Avoided systems|回避されるシステム"),
    Block("supply_models", "Supply models|供給モデル"),
    Block("indicators", "Impact results|影響評価結果"),
)
DATASETS, SUBSYSTEMS, EXCHANGES = BLOCKS[:3]
ALWAYS_WRITTEN = BLOCKS[:5]

# Sheets and blocks that are written for people, and hold no data.
EXAMPLE_SHEET = {"en": "Example (not imported)", "ja": "記入例(取り込み対象外)"}
NOTES = Block("notes", "|".join(["Help|説明|Findings|指摘事項", *EXAMPLE_SHEET.values()]))

_BY_TITLE = {normalise_heading(title): block for block in (*BLOCKS, NOTES) for title in block.titles.split("|")}
_LONGEST_TITLE = 80


def block_titled(title: Cell) -> Block | None:
    """Return the block with this title, or None.

    A title may be numbered or decorated, as in `[2. Input/output data]` or `■入出力データ`.
    """
    return _BY_TITLE.get(normalise_heading(str(title)[:_LONGEST_TITLE]).strip("0123456789■□●◆<>"))
