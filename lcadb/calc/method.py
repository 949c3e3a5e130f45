"""Impact methods, and reading them from tables and from EcoSpold 1."""

from collections.abc import Iterable, Iterator
from functools import cache
from importlib.resources import files
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from msgspec import Struct

from lcadb.calc.naming import name_key
from lcadb.formats.numbers import parse_number
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.layout import Column, Layout
from lcadb.formats.xml.parsing import Node, stream_elements
from lcadb.importers.source import Source
from lcadb.importers.tables import rows_of_table
from lcadb.model.compartments import classify
from lcadb.model.exchange import Compartment
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.text import fold

_LAYOUT = Layout(
    [
        Column.plain("method", synonyms="手法"),
        Column.plain("category", synonyms="impact category|影響領域", required=True),
        Column.plain("category_unit", synonyms="indicator unit|result unit|reference unit"),
        Column.plain("flow", synonyms="substance|name|物質名", required=True),
        Column.plain("cas"),
        Column.plain("compartment"),
        Column.plain("subcompartment"),
        Column.plain(
            "factor", "number", "characterisation factor|characterization factor|cf|amount|特性化係数", required=True
        ),
        Column.plain("unit", synonyms="flow unit", required=True),
        Column.plain("normalisation", "number", "normalization|正規化値"),
        Column.plain("weight", "number", "weighting|重み付け係数"),
        Column.plain("divisor", "number"),
        Column.plain("source"),
    ]
)
_OF_CATEGORY = {"category_unit": "unit"} | {name: name for name in ("normalisation", "weight", "divisor", "source")}


class Factor(Struct, omit_defaults=True):
    """Per `unit` of the flow. Without a compartment it holds for all, and likewise for a subcompartment."""

    flow: str
    factor: float
    unit: str
    compartment: Compartment | None = None
    subcompartment: str | None = None
    cas: str | None = None


class Category(Struct):
    """The weighted result is the characterised one / `normalisation` x `weight` / `divisor`."""

    name: str
    unit: str | None = None
    normalisation: float | None = None
    weight: float | None = None
    divisor: float | None = None
    source: str | None = None
    factors: list[Factor] = []


class Method(Struct):
    name: str
    categories: list[Category]


class Line(NamedTuple):
    method: str
    category: str
    about: dict[str, Any]  # fields of the category
    factor: Factor
    place: Place


@cache
def built_in() -> list[Method]:
    paths = sorted(Path(str(files(__package__) / "methods")).glob("*.csv"))
    sources, findings = [Source(path.name, path.stat().st_size, path) for path in paths], Findings()
    methods = methods_of([line for source in sources for line in lines_in(source, ReadOptions(), findings)], findings)
    assert not list(findings), list(findings)
    return methods


def lines_in(source: Source, options: ReadOptions, findings: Findings) -> Iterator[Line]:
    if source.xml_root:
        for node in stream_elements(source.open, ("dataset",), source.name, options.encoding):
            if node.getparent() is not None:
                yield from _ecospold_lines(node, source.name, findings)
        return
    for table, line, values in rows_of_table(source, options, _LAYOUT, findings):
        if not table.require(line, values, ("category", "flow", "factor", "unit"), findings):
            continue
        factor = Factor(values["flow"], values["factor"], values["unit"], cas=values.get("cas"))
        if given := values.get("compartment"):
            factor.compartment, factor.subcompartment = classify("output", given, values.get("subcompartment"))
            if factor.compartment == "other" and fold(given) != "other":
                message = f"{quoted(given)} is not a compartment. Write air, water, soil or resource."
                findings.add(finding("invalid-value", message, table.place(line, "compartment")))
        about = {field: values[name] for name, field in _OF_CATEGORY.items() if name in values}
        yield Line(
            values.get("method", PurePath(source.name).stem), values["category"], about, factor, table.place(line)
        )


def _ecospold_lines(node: Node, file: str, findings: Findings) -> Iterator[Line]:
    function, information = node.find(".//{*}referenceFunction"), node.find(".//{*}dataSetInformation")
    is_impact = "Impact}" in str(node.tag) or (information is not None and information.get("type") == "4")
    if function is None or not is_impact:
        message = "This dataset is not an impact category, and was left out."
        findings.add(finding("skipped-file", message, Place(file, node.sourceline)))
        return
    method = function.get("category") or PurePath(file).stem
    category = " - ".join(dict.fromkeys(filter(None, (function.get("subCategory"), function.get("name"))))) or method
    tops = {fold(exchange.get("category") or "") for exchange in node.iterfind(".//{*}exchange")}
    is_of_resources = "resource" in tops and "emission" not in tops
    for exchange in node.iterfind(".//{*}exchange"):
        place, name, unit = Place(file, exchange.sourceline), exchange.get("name"), exchange.get("unit")
        try:
            amount = parse_number(exchange.get("meanValue") or "")
        except ValueError:
            findings.add(finding("not-a-number", f"{quoted(exchange.get('meanValue'))} is not a number.", place))
            continue
        if not (name and unit):
            findings.add(finding("missing-value", "A factor needs a name and a unit.", place))
            continue
        where = _compartment(exchange.get("category"), exchange.get("subCategory"), is_of_resources)
        factor = Factor(name, amount, unit, *where, exchange.get("CASNumber") or None)
        yield Line(method, category, {"unit": function.get("unit")}, factor, place)


def _compartment(top: str | None, below: str | None, is_of_resources: bool) -> tuple[Compartment, str | None]:
    """A factor has no direction, and openLCA writes only the end of a path such as resource/air/troposphere."""
    taken, given = classify("input", top, below), classify("output", top, below)
    if is_of_resources and fold(below or "") == "troposphere":
        return classify("input", "resource", top)
    return taken if is_of_resources else given


def methods_of(lines: Iterable[Line], findings: Findings) -> list[Method]:
    methods: dict[str, dict[str, Category]] = {}
    seen: dict[object, Line] = {}
    for line in lines:
        category = methods.setdefault(line.method, {}).setdefault(line.category, Category(line.category))
        for field, value in line.about.items():
            if getattr(category, field) not in (None, value):
                message = f"{quoted(line.category)} has the {field} {quoted(getattr(category, field))} already."
                findings.add(finding("conflicting-rows", message, line.place))
            elif value == 0 and field != "weight":
                findings.add(finding("invalid-value", f"The {field} cannot be 0.", line.place))
            setattr(category, field, value)
        new = line.factor
        key = (line.method, line.category, name_key(new.flow), new.compartment, new.subcompartment, new.unit)
        if (first := seen.setdefault(key, line)) is line:
            category.factors.append(new)
        elif first.factor.factor != new.factor:
            message = f"{quoted(new.flow)} has the factor {first.factor.factor:g} already ({first.place})."
            findings.add(finding("conflicting-rows", message, line.place))
    return [Method(name, list(categories.values())) for name, categories in methods.items()]
