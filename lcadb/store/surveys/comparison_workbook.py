"""A member's comparison as a workbook. It holds what the page does, and nothing else."""

from collections.abc import Iterator, Sequence

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes
from lcadb.model.errors import NotFoundError
from lcadb.store.surveys.comparisons import MemberComparison, OwnFigure
from lcadb.translation.messages import translate

# The width of each column, by its heading.
_COLUMNS = {
    "Plant": 24,
    "Item": 30,
    "Direction": 16,
    "Unit": 12,
    "Your plant": 16,
    "Industry average": 16,
    "Difference from the average (%)": 30,
    "Your plant last year": 20,
    "Last year's average": 20,
}
_NO_FIGURE = OwnFigure(amount=None, difference=None, last_amount=None)


def comparison_workbook(comparison: MemberComparison, language: str) -> bytes:
    """Return the workbook, with a row for each plant and published figure. Raises if no average is published."""
    average = comparison.average
    if average is None:
        raise NotFoundError("The average of this survey has not been published yet.")
    notes = ["All amounts are per unit of product. An empty cell means that there is no amount, which is not zero."]
    if any(own.is_limit for plant in comparison.plants for own in plant.figures):
        notes.append("An amount with < is a detection limit. The average counts half of it.")
    if comparison.is_incomplete:
        notes.append("Some flows are withheld to keep the answers confidential, and are not shown here.")

    def write(writer: WorkbookWriter) -> None:
        headings = [translate(heading, language) for heading in _COLUMNS]
        table = writer.add_table(translate("Compare with the average", language), headings, list(_COLUMNS.values()))
        for number, row in enumerate(_rows(comparison, language), start=1):
            writer.write_row(table, number, row)
        about = writer.add_table(translate("About this workbook", language), [average.name], [100])
        for number, line in enumerate([comparison.member, *(translate(note, language) for note in notes)], start=1):
            writer.write_row(about, number, [line], "wrapped")

    return b"".join(workbook_bytes(write))


def _rows(comparison: MemberComparison, language: str) -> Iterator[Sequence[Cell | None]]:
    plants = [(plant.plant, plant.figures) for plant in comparison.plants]
    for plant, own_figures in plants or [("", [_NO_FIGURE] * len(comparison.figures))]:
        for figure, own in zip(comparison.figures, own_figures, strict=True):
            words = [translate(word, language).capitalize() for word in (figure.direction, figure.compartment) if word]
            percent = None if own.difference is None else round(own.difference * 100, 1)
            place = [plant, figure.flow, ", ".join(words), f"{figure.unit}/{comparison.product_unit}"]
            amount = _marked(own.amount, own.is_limit)
            last_amount = _marked(own.last_amount, own.is_last_limit)
            yield [*place, amount, figure.average, percent, last_amount, figure.last_average]


def _marked(amount: float | None, is_limit: bool) -> Cell | None:
    return f"<{amount:.6g}" if is_limit and amount is not None else amount
