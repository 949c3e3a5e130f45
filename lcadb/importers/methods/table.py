"""The characterisation factors in a CSV file or a workbook that has a row for each factor."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import get_args

from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.layout import Column, Layout
from lcadb.formats.tables.words import choice_named, subcompartment_meant
from lcadb.importers.input_files import InputFile
from lcadb.importers.methods.lines import FactorLine
from lcadb.importers.tables import rows_of_table
from lcadb.model.compartments import classify
from lcadb.model.exchange import Compartment
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.method import Factor
from lcadb.model.text import fold

_LAYOUT = Layout(
    [
        Column.plain("method", synonyms="手法|评价方法|Methode"),
        Column.plain(
            "category", synonyms="impact category|影響領域|影响类别|影响类型|Wirkungskategorie", required=True
        ),
        Column.plain(
            "category_unit", synonyms="indicator unit|result unit|reference unit|指標の単位|指标单位|Indikatoreinheit"
        ),
        Column.plain("flow", synonyms="substance|name|物質名|物质|Stoff", required=True),
        Column.plain("cas"),
        Column.plain("compartment"),
        Column.plain("subcompartment"),
        Column.plain("location", synonyms="region|country|geography|地域"),
        Column.plain("flow_id", synonyms="flow uuid"),
        Column.plain(
            "factor",
            "number",
            "characterisation factor|characterization factor|cf|amount|特性化係数|係数|特征化因子|"
            "Charakterisierungsfaktor|Faktor",
            required=True,
        ),
        Column.plain("unit", synonyms="flow unit", required=True),
        Column.plain("normalisation", "number", "normalization|正規化値|归一化值|Normierung"),
        Column.plain("weight", "number", "weighting|重み付け係数|权重|Gewichtung"),
        Column.plain("divisor", "number"),
        Column.plain("source"),
    ],
    words="methods",
)
_REQUIRED_COLUMNS = ("category", "flow", "factor", "unit")
# The columns that describe the row's impact category, each with the category's field.
_CATEGORY_FIELDS = {
    "category_unit": "unit",
    "normalisation": "normalisation",
    "weight": "weight",
    "divisor": "divisor",
    "source": "source",
}


def table_lines(source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[FactorLine]:
    """Yield the factor in each complete row. A row that names no method belongs to one named after the file."""
    default_method = PurePath(source.name).stem
    for table, line, values in rows_of_table(source, options, _LAYOUT, findings):
        if not table.require(line, values, _REQUIRED_COLUMNS, findings):
            continue
        factor = Factor(flow=values["flow"], factor=values["factor"], unit=values["unit"], cas=values.get("cas"))
        factor.location = values.get("location")
        factor.flow_id = values.get("flow_id", "").lower() or None
        if "subcompartment" in values and "compartment" not in values:
            message = "A factor for a subcompartment needs its compartment. As it is, it holds for all of them."
            findings.add(finding("ignored-value", message, table.place(line, "subcompartment")))
        if compartment := values.get("compartment"):
            compartment = choice_named(compartment, get_args(Compartment)) or compartment
            factor.compartment, factor.subcompartment = classify("output", compartment, values.get("subcompartment"))
            if factor.subcompartment:
                factor.subcompartment = subcompartment_meant(factor.compartment, factor.subcompartment)
            if factor.compartment == "other" and fold(compartment) != "other":
                message = f"{quoted(compartment)} is not a compartment. Write air, water, soil or resource."
                findings.add(finding("invalid-value", message, table.place(line, "compartment")))
        yield FactorLine(
            method=values.get("method", default_method),
            category=values["category"],
            category_fields={field: values[column] for column, field in _CATEGORY_FIELDS.items() if column in values},
            factor=factor,
            place=table.place(line),
        )
