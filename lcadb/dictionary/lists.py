"""Reads lists of substances, aliases and classes from tables, and from EcoSpold 2 master data."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path

from lxml import etree

from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.layout import Column, Layout
from lcadb.formats.xml.grammar import XML_LANG
from lcadb.formats.xml.parser import stream_elements
from lcadb.importers.input_files import InputFile
from lcadb.importers.tables import rows_of_table
from lcadb.model.findings import Findings, Place

_SUBSTANCES = Layout(
    [
        Column.plain(
            "substance", synonyms="name|preferred name|物質名|正式名称|名称|物质|物质名称|Stoff|Substanz", required=True
        ),
        Column.plain("alias", synonyms="flow|別名|别名|Aliasname"),
        Column.plain("aliases", "texts", "synonyms|同義語|同义词|Synonyme"),
        Column.plain("name_ja", synonyms="japanese|japanese name|日本語名|和名"),
        Column.plain("cas"),
        Column.plain("formula", synonyms="chemical formula|化学式|分子式|Summenformel"),
        Column.plain("unit"),
        Column.plain("parent", synonyms="上位物質|上级物质|Oberbegriff"),
        Column.plain("classification", synonyms="class|class code|product class|分類|品目コード|分类代码|Klasse"),
        Column.plain("flow_id", synonyms="id|code|uuid"),
        Column.plain("language"),
        Column.plain("factor", "number", "conversion factor|換算係数|换算系数|Umrechnungsfaktor|Faktor"),
        # The list of unmatched flows has these too, and is read as it is.
        *(Column.plain(name) for name in ("exchanges", "flow_cas", "suggestions")),
    ],
    words="aliases",
)
_CLASSES = Layout(
    [
        Column.plain("code", synonyms="分類コード|コード|id|代码|编码|分类代码|Schlüssel", required=True),
        Column.plain("name", synonyms="title|description|label|分類名|品目名|类别名称|Bezeichnung", required=True),
        Column.plain("parent", synonyms="parent code|親コード|上位コード|上级代码|übergeordneter Code"),
        Column.plain("system", synonyms="分類体系|分类体系|Systematik"),
    ],
    words="classifications",
)
_MASTER_DATA = ("elementaryExchange", "intermediateExchange")


@dataclass(kw_only=True)
class SubstanceEntry:
    """One row of a list: a substance, and perhaps further names or an id for it."""

    substance: str
    place: Place = field(default_factory=Place)
    defines: bool = False  # whether it may add the substance; a list of aliases may not, lest a typing slip do so
    cas: str | None = None
    formula: str | None = None
    parent: str | None = None
    classification: str | None = None  # the code of a class that the substance belongs to
    unit: str | None = None
    factor: float | None = None
    alias: str | None = None  # if given, `unit` and `factor` are this alias's
    language: str | None = None
    flow_id: str | None = None
    names: list[tuple[str, str | None]] = field(default_factory=list)  # with their languages
    synonyms: list[tuple[str, str | None]] = field(default_factory=list)  # left out if they are ambiguous


@dataclass(frozen=True)
class ClassEntry:
    """One row of a classification: a class, with the code of the class above it."""

    system: str | None
    code: str
    name: str
    parent: str | None
    place: Place


def starter_entries() -> list[SubstanceEntry]:
    """Return the substances that a new database starts with."""
    path = Path(str(files(__package__) / "starter.csv"))
    source = InputFile(path.name, path.stat().st_size, path)
    return list(substance_entries(source, ReadOptions(), Findings()))


def substance_entries(source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[SubstanceEntry]:
    """Yield the substances and aliases of a table, or of a file of EcoSpold 2 master data."""
    if source.xml_root:
        yield from _master_data_entries(source, options)
        return
    for table, line, values in rows_of_table(source, options, _SUBSTANCES, findings):
        headings = table.positions
        if "suggestions" in headings and "substance" not in values:
            continue  # in a list of unmatched flows, this row was not accepted
        if not table.require(line, values, ["substance"], findings):
            continue
        names = [(alias, values.get("language")) for alias in values.get("aliases", ())]
        if "name_ja" in values:
            names.append((values["name_ja"], "ja"))
        entry_fields = {name: value for name, value in values.items() if name in SubstanceEntry.__dataclass_fields__}
        is_alias_list = "alias" in headings and "cas" not in headings and "formula" not in headings
        yield SubstanceEntry(**entry_fields, names=names, defines=not is_alias_list, place=table.place(line))


def _master_data_entries(source: InputFile, options: ReadOptions) -> Iterator[SubstanceEntry]:
    for node in stream_elements(source.open, _MASTER_DATA, source.name, options.encoding):
        names = _texts_with_languages(node, "name")
        if node.getparent() is None or not names:
            continue
        substance, _ = names[0]
        yield SubstanceEntry(
            substance=substance,
            place=Place(source.name, node.sourceline),
            defines=True,
            cas=node.get("casNumber") or None,
            formula=node.get("formula") or None,
            unit=node.findtext("{*}unitName") or None,
            flow_id=node.get("id") or None,
            synonyms=names[1:] + _texts_with_languages(node, "synonym"),
        )


def _texts_with_languages(node: etree._Element, tag: str) -> list[tuple[str, str | None]]:
    """Return the text and the language of each child with this tag that is not empty."""
    texts = []
    for child in node.iterfind("{*}" + tag):
        text = (child.text or "").strip()
        if text:
            texts.append((text, child.get(XML_LANG)))
    return texts


def class_entries(source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[ClassEntry]:
    """Yield the classes of a table. A row without a code or a name becomes a finding."""
    for table, line, values in rows_of_table(source, options, _CLASSES, findings):
        if table.require(line, values, ["code", "name"], findings):
            yield ClassEntry(
                system=values.get("system"),
                code=values["code"],
                name=values["name"],
                parent=values.get("parent"),
                place=table.place(line),
            )
