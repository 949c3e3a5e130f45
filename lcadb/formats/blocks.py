"""The block layout: a table for each list of the model. `csv-blocks` and `xlsx` share it."""

import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.layout import Column, Layout
from lcadb.formats.tables.words import bare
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
    path: str  # "" for the datasets, else such as "exchanges" or "exchanges.properties"
    titles: str  # English, Japanese, and others that are read
    leading: str = ""  # the columns that are written even when they are empty

    @cached_property
    def part(self) -> type[Part]:
        part: type[Part] = Dataset
        for step in filter(None, self.path.split(".")):
            part = part_lists(part)[step]
        return part

    def title(self, language: str) -> str:
        return self.titles.split("|")[language == "ja"]

    @cached_property
    def columns(self) -> dict[str, Column]:
        fields = [field for field in value_fields(self.part) if self.path or field.name not in STORE_FIELDS[1:]]
        columns = {field.name: Column.of(field) for field in sorted(fields, key=lambda one: one.type == "mapping")}
        for name, more in _MORE_SYNONYMS.get(self.path, {}).items():
            columns[name] = replace(columns[name], synonyms=[*columns[name].synonyms, *more.split("|")])
        keys = [DATASET_KEY, EXCHANGE_KEY] if "." in self.path else [DATASET_KEY]
        return {key.name: key for key in keys} | {name: columns[name] for name in self.leading.split()} | columns

    def layout_for(self, headings: list[Cell]) -> Layout:
        return _layout(self, tuple(text for heading in headings if "@" in (text := str(heading).strip())))


@lru_cache(maxsize=256)
def _layout(block: Block, translated_headings: tuple[str, ...]) -> Layout:
    plain = _layout(block, ()) if translated_headings else Layout(block.columns.values())
    more = []
    for heading in translated_headings:
        parts = TRANSLATED(heading)
        base = parts and plain.column_for(parts[1], {})
        if parts and base and (field := fields_of(block.part).get(base[0])) and field.type == "text":
            more.append(Column(f"{field.name}@{parts[2]}", field._replace(name="translation"), [heading]))
    return Layout([*block.columns.values(), *more]) if more else plain


_MORE_SYNONYMS = {
    "subsystems": {
        "id": "subsystem|subsystem id|サブシステムID",
        "name": "subsystem name|サブシステム名|サブシステム名称",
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
        "Subsystem information|サブシステム情報|Subsystems",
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

# Sheets and blocks for people only.
NOTES = Block("notes", "Help|説明|Findings|指摘事項")

_BY_TITLE = {bare(title): block for block in (*BLOCKS, NOTES) for title in block.titles.split("|")}


def block_titled(title: Cell) -> Block | None:
    """A title may be numbered or decorated, as in `[2. Input/output data]` or `■入出力データ`."""
    return _BY_TITLE.get(bare(str(title)[:80]).strip("0123456789■□●◆<>"))
