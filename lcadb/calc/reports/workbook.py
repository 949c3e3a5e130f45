"""Results as a workbook. Figures are numbers with every digit, and one that is not known is an empty cell."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from lcadb.calc.bills.results import LineProvider, providers_in_words
from lcadb.calc.footprints.results import FootprintCategory
from lcadb.calc.reports.chain_details import collections_of
from lcadb.calc.reports.results import GAP_SENTENCES, ResultReport, doubts_among
from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes

_Row = Sequence[Cell | None]
_Rows = Iterator[_Row]

_REST = "All others"
_MOST_CELL_CHARACTERS = 32_000
_DEEPEST_OUTLINE = 7  # that Excel has
# In characters. The texts of the first table's columns are wrapped.
_WRAPPED_WIDTHS = {"value": 90, "assumption": 90, "citation": 110, "finding": 110, "note": 45}
_WIDTHS = dict.fromkeys(("name", "dataset", "flow", "product", "providers", "dataset id", "detail"), 40)
_WIDTHS |= dict.fromkeys(("category", "item", "per", "result of", "code", "kind"), 26)
_USUAL_WIDTH = 14


class _ReportSheet(NamedTuple):
    title: str
    headings: str  # separated by commas
    rows_of: Callable[[ResultReport], _Rows]
    is_always_there: bool = False


def result_workbook(reports: Sequence[ResultReport]) -> bytes:
    """Return the workbook of some results. If there are several, each sheet's first column says whose a row is."""
    return b"".join(workbook_bytes(partial(_write_sheets, reports)))


def _write_sheets(reports: Sequence[ResultReport], writer: WorkbookWriter) -> None:
    writer.styles["share"] = writer.workbook.add_format({"num_format": "0.0%", "valign": "top"})
    writer.styles["top"] = writer.workbook.add_format({"valign": "top"})
    has_several = len(reports) > 1
    for sheet in _SHEETS:
        headings = ["result of"] * has_several + sheet.headings.split(", ")
        rows: list[_Row] = []
        for number, report in enumerate(reports, start=1):
            label = [f"{number}. {report.name}"] * has_several
            rows += [[*label, *row] for row in sheet.rows_of(report)]
        if rows or sheet.is_always_there:
            _write_table(writer, sheet.title, headings, rows)


def _style_of(heading: str) -> str:
    if heading == "share":
        return "share"
    return "wrapped" if heading in _WRAPPED_WIDTHS else "top"


def _write_table(writer: WorkbookWriter, title: str, headings: list[str], rows: list[_Row]) -> None:
    widths = [(_WIDTHS | _WRAPPED_WIDTHS).get(heading, _USUAL_WIDTH) for heading in headings]
    styles = [_style_of(heading) for heading in headings]
    sheet = writer.add_table(title, headings, widths)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    sheet.outline_settings(symbols_below=False)
    for number, row in enumerate(rows, start=1):
        for column, (heading, cell) in enumerate(zip(headings, row, strict=True)):
            if heading == "level" and isinstance(cell, int):
                sheet.set_row(number, options={"level": min(cell, _DEEPEST_OUTLINE)})
            if isinstance(cell, str) and len(cell) > _MOST_CELL_CHARACTERS:
                writer.write_cell(sheet, number, column, cell[:_MOST_CELL_CHARACTERS] + "…", styles[column])
            elif cell is not None:
                writer.write_cell(sheet, number, column, cell, styles[column])


def _figures(result: FootprintCategory) -> _Row:
    """Return a result's amount, unit, low, high and note."""
    gaps = " ".join(GAP_SENTENCES[gap] for gap in result.gaps)
    if result.is_unknown:
        return None, result.unit, None, None, f"Not known. {gaps}"
    notes = [f"Incomplete. {gaps}"] if result.incomplete else []
    if result.estimated is not None:
        notes.append(f"Of it, {result.estimated:.4g} is estimated from {result.tables_in_words}.")
    return result.amount, result.unit, result.low, result.high, " ".join(notes) or None


def _results(report: ResultReport) -> _Rows:
    cut_off = len(report.chain.uncounted.cut_off)
    for result in report.categories:
        amount, unit, low, high, note = _figures(result)
        yield result.category, amount, unit, report.functional_unit, low, high, cut_off, note


def _estimated(report: ResultReport) -> _Rows:
    for result in report.categories:
        if result.estimated is not None:
            yield result.category, result.measured, result.estimated, result.amount, result.unit, result.tables_in_words


def _about(report: ResultReport) -> _Rows:
    yield "Name", report.name
    yield "Functional unit", report.functional_unit
    for doubt in doubts_among(report.findings):
        yield "Warning", ": ".join(filter(None, (doubt.dataset, doubt.message)))
    yield "Method", report.method
    yield "State of the data", report.state
    yield "Calculated on", str(report.date)
    if report.site:
        yield "Server", report.site
    for name, text in report.own_choices.items():
        yield f"Choice: {name}", text
    yield "Shares", f"The tree and the shares of assumptions are of the category {report.weighed_by}."
    yield "Low and high", "The result with the lowest and the highest provider of each mix. No confidence interval."
    yield "Not counted", "The burdens of these flows are missing, even from a figure that is not marked incomplete."
    yield "The same figures later", "Ask for the same result again, with the state of the data as the option as_of."


def _named(providers: list[LineProvider]) -> str:
    return "; ".join(f"{provider.label} ({provider.dataset_id})" for provider in providers)


def _lines(report: ResultReport) -> _Rows:
    for line in report.lines:
        labels = (
            line.line,
            line.label if line.providers[0].distinction else line.name,
            line.amount,
            line.unit,
            line.stage,
        )
        transport = line.transport
        for number, result in enumerate(line.categories):
            carried: _Row = (None, None, None)
            if transport:
                carried = (
                    providers_in_words(transport.providers),
                    transport.amount,
                    _figures(transport.categories[number])[0],
                )
            yield *labels, result.category, *_figures(result), *carried, _named(line.providers)


def _stages(report: ResultReport) -> _Rows:
    unknown = {result.category for result in report.categories if result.is_unknown}
    if any(part.stage for part in report.by_stage):
        for part in report.by_stage:
            amount = None if part.category in unknown else part.amount
            yield part.category, part.stage or "no stage", amount, part.unit, part.share


def _assumptions(report: ResultReport) -> _Rows:
    for entry in report.assumptions:
        yield entry.share, entry.message, entry.dataset, entry.flow, entry.code, entry.dataset_id


def _contributions(report: ResultReport, list_name: str) -> _Rows:
    for part in getattr(report.chain, list_name):
        yield part.category, part.name or _REST, part.amount, part.unit, part.share, part.detail


def _tree(report: ResultReport) -> _Rows:
    is_unknown = report.main_result.is_unknown
    distinctions = {node.dataset_id: node.distinction for _, node in report.tree.root.walk()}
    for row in report.tree.rows():
        result, direct = (None, None) if is_unknown else (row.result, row.direct)
        notes = [row.reason, "in a loop" * row.in_loop, "inputs not shown" * row.folded, *row.assumptions]
        distinction = distinctions.get(row.dataset_id)
        name = f"{row.name} ({distinction})" if distinction else row.name
        labels = (row.level, "  " * row.level + name, row.amount, row.unit)
        note = ", ".join(filter(None, notes))
        yield *labels, result, row.result_unit, row.share, direct, row.kind, row.location, note, row.dataset_id


def _uncounted(report: ResultReport) -> _Rows:
    uncounted = report.chain.uncounted
    for kind, flows in (
        ("cut off", uncounted.cut_off),
        ("without an inventory", uncounted.without_inventory),
        ("without a factor", uncounted.without_factor),
    ):
        for flow in flows:
            yield kind, flow.flow, flow.amount, flow.unit, flow.direction, flow.compartment, flow.reason


def _sources(report: ResultReport) -> _Rows:
    for citation in report.citations:
        yield [citation.as_text()]
    for collection, count in collections_of(report.chain.processes).items():
        yield [f"From the collection {collection}, the sheet Datasets lists all that the result uses: {count:,}."]


def _datasets(report: ResultReport) -> _Rows:
    for process in report.chain.processes:
        supplied = (process.dataset, process.product, process.amount, process.unit, process.allocation)
        yield *supplied, process.collection, process.version, process.status, process.dataset_id


def _findings(report: ResultReport) -> _Rows:
    for found in report.findings:
        yield found.severity, found.message, found.dataset, found.count, found.code


_SHEETS = (
    _ReportSheet("Result", "category, result, unit, per, low, high, flows cut off, note", _results),
    _ReportSheet("Estimated", "category, measured, estimated, result, unit, note", _estimated),
    _ReportSheet("About", "item, value", _about),
    _ReportSheet(
        "Lines",
        "line, name, amount, unit, stage, category, result, result unit, low, high, note, "
        "transport, t*km, of it transport, providers",
        _lines,
    ),
    _ReportSheet("Stages", "category, stage, result, unit, share", _stages),
    _ReportSheet("Assumptions", "share, assumption, dataset, flow, code, dataset id", _assumptions, True),
    _ReportSheet(
        "By process",
        "category, dataset, result, unit, share, dataset id",
        partial(_contributions, list_name="by_process"),
    ),
    _ReportSheet(
        "By flow", "category, flow, result, unit, share, compartment", partial(_contributions, list_name="by_flow")
    ),
    _ReportSheet(
        "Tree",
        "level, name, amount, unit, result, result unit, share, direct, kind, location, note, dataset id",
        _tree,
    ),
    _ReportSheet("Not counted", "kind, flow, amount, unit, direction, compartment, reason", _uncounted, True),
    _ReportSheet("Sources", "citation", _sources),
    _ReportSheet(
        "Datasets", "dataset, product, amount, unit, allocation, collection, version, status, dataset id", _datasets
    ),
    _ReportSheet("Findings", "severity, finding, dataset, times, code", _findings),
)
