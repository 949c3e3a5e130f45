"""A table of normalisation factors and weights, for a method whose own files have no place for them."""

from collections.abc import Iterator
from typing import NamedTuple

from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.layout import Column, Layout
from lcadb.importers.input_files import InputFile
from lcadb.importers.tables import rows_of_table
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.method import Method
from lcadb.model.text import index_terms

_LAYOUT = Layout(
    [
        Column.plain(
            "category", synonyms="impact category|impact categories|影響領域|影响类别|Wirkungskategorie", required=True
        ),
        Column.plain("normalisation", "number", "normalization|normalisation factor|nf|正規化値|归一化值|Normierung"),
        Column.plain("weight", "number", "weighting|weighting factor|wf|重み付け係数|权重|Gewichtung"),
    ],
    words="methods",
)


class CategoryWeights(NamedTuple):
    category: str
    fields: dict[str, float]  # "normalisation", "weight" or both
    place: Place


def read_weights(source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[CategoryWeights]:
    """Yield each row that has a normalisation factor or a weight."""
    for table, line, values in rows_of_table(source, options, _LAYOUT, findings):
        fields = {field: value for field, value in values.items() if field != "category"}
        if fields and table.require(line, values, ("category",), findings):
            yield CategoryWeights(values["category"], fields, table.place(line))


def apply_weights(methods: list[Method], weights: list[CategoryWeights], findings: Findings) -> None:
    """Give each category its figures. Report the rows that fit no category, or that contradict the method."""
    categories = [category for method in methods for category in method.categories]
    for name, fields, place in weights:
        named = [category for category in categories if _words(category.name) == _words(name)]
        if not named:
            message = f"The method has no category {quoted(name)}, so its normalisation and weight were left out."
            findings.add(finding("ignored-value", message, place, subject=name))
        if fields.get("normalisation") == 0:
            findings.add(finding("invalid-value", "The normalisation cannot be 0.", place))
        for category in named:
            for field, value in fields.items():
                if getattr(category, field) not in (None, value):
                    message = f"{quoted(name)} has the {field} {quoted(getattr(category, field))} already."
                    findings.add(finding("conflicting-rows", message, place))
                setattr(category, field, value)


def _words(category: str) -> set[str]:
    """Return the words of a category's name. EF's package has "EF-particulate Matter" for "Particulate matter"."""
    return index_terms(category) - {"ef"}
