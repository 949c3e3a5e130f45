"""A comparison of products as the rows of one table."""

from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from lcadb.calc.alternatives.results import Alternative, SideBySide


class SideBySideRow(Struct, kw_only=True):
    """One figure of one alternative, as a row of a CSV file. `part` is "total", "flow" or "input"."""

    letter: str
    dataset_id: str
    dataset: str
    location: str | None
    years: str | None
    collection: str
    product: str | None
    product_amount: float
    product_unit: str | None
    compared: bool
    method: str
    part: str = "total"
    category: str | None = None
    name: str | None = None
    compartment: str | None = None
    result: float | None = None
    difference: float | None = None
    unit: str | None = None
    low: float | None = None
    high: float | None = None
    incomplete: bool | None = None
    cut_off: bool | None = None
    caveats: list[str] = []
    error: str | None = None
    estimated: float | None = None
    estimated_from: str | None = None


def comparison_rows(comparison: SideBySide) -> list[SideBySideRow]:
    """Return the totals of all categories, and then the flows and the inputs. An unknown figure is left empty."""
    blank_rows = [_blank_row(comparison, alternative) for alternative in comparison.alternatives]
    rows: list[SideBySideRow] = []
    for blank, alternative in zip(blank_rows, comparison.alternatives, strict=True):
        rows += _total_rows(blank, alternative)
    for kind, parts in (("flow", comparison.by_flow), ("input", comparison.by_input)):
        for part in parts:
            for position, blank in enumerate(blank_rows):
                if part.results[position] is None:
                    continue
                row = replace(blank, part=kind, name=part.name, compartment=part.compartment)
                row.category = comparison.category
                row.unit = comparison.category_unit
                row.result = part.results[position]
                row.difference = part.differences[position]
                row.cut_off = part.cut_off[position]
                rows.append(row)
    return rows


def _blank_row(comparison: SideBySide, alternative: Alternative) -> SideBySideRow:
    codes = [caveat.code for caveat in comparison.caveats if alternative.letter in caveat.alternatives]
    return SideBySideRow(
        letter=alternative.letter,
        dataset_id=alternative.dataset_id,
        dataset=alternative.dataset,
        location=alternative.location,
        years=alternative.years,
        collection=alternative.collection,
        product=alternative.product,
        product_amount=alternative.amount,
        product_unit=alternative.unit,
        compared=alternative.compared,
        method=comparison.method,
        caveats=list(dict.fromkeys(codes)),
        error=alternative.error,
    )


def _total_rows(blank: SideBySideRow, alternative: Alternative) -> Iterator[SideBySideRow]:
    if not alternative.categories:
        yield blank
    for result, difference in zip(alternative.categories, alternative.differences, strict=True):
        row = replace(blank, category=result.category, unit=result.unit, incomplete=result.incomplete)
        row.cut_off = bool(alternative.cut_off)
        row.estimated = result.estimated
        row.estimated_from = result.tables_in_words
        if not result.is_unknown:
            row = replace(row, result=result.amount, difference=difference, low=result.low, high=result.high)
        yield row
