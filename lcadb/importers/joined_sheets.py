"""Joins the parts of a dataset that stand on several sheets of a workbook, and leaves out sheets that repeat others."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from msgspec.structs import asdict

from lcadb.formats.tables.reading_notes import ReadingNotes
from lcadb.formats.tables.row_words import is_summary_name
from lcadb.formats.tables.table import Table
from lcadb.importers.read_result import ReadResult
from lcadb.importers.tables import add_named_subsystems
from lcadb.model import Dataset, Exchange
from lcadb.model.findings import finding, quoted
from lcadb.model.text import fold

_IDENTIFYING_FIELDS = ("location", "id", "uuid", "number", "start_date", "end_date")
_MOST_PARTS = 100  # of one name, since each is compared with all the others


def join_sheets(
    readings: Iterable[tuple[list[Table], Iterable[ReadResult]]], notes: ReadingNotes
) -> Iterator[ReadResult]:
    """Yield the results of several tables, with the parts of each dataset as one."""
    parts_by_name: dict[str, list[_Part]] = defaultdict(list)
    refused_sheets: dict[str, str | None] = {}  # by the name of a dataset that has an error there
    for tables, results in readings:
        names = set()
        has_errors = False
        for result in results:
            has_errors = has_errors or result.refused
            if result.dataset is None or result.refused:
                yield result
            else:
                names.add(fold(result.dataset.name))
                parts_by_name[fold(result.dataset.name)].append(_Part(result, result.dataset))
        for table in tables if has_errors else ():
            refused_sheets |= dict.fromkeys(_names_in(table) - names, table.sheet)
    read_sheets: set[str | None] = set()
    repeating_sheets: set[str | None] = set()
    for name, parts in parts_by_name.items():
        if name in refused_sheets:
            sheet = quoted(refused_sheets[name])
            message = f"The sheet {sheet} has an error in this dataset, so these rows were not read either."
            for part in parts:
                part.refuse(message, "ignored-value")
        elif 1 < len(parts) <= _MOST_PARTS:
            _join(parts)
        for part in parts:
            (repeating_sheets if part.is_repeat else read_sheets).add(part.sheet)
            if not part.is_joined:
                yield part.result
    for repeating in repeating_sheets - read_sheets:
        notes.pass_over_sheet(repeating, "summary")


def _names_in(table: Table) -> set[str]:
    return {fold(str(table.cell(row, "dataset") or table.cell(row, "name"))) for row in table.rows}


def _key(exchange: Exchange) -> tuple[str | None, ...]:
    return fold(exchange.flow), exchange.direction, exchange.compartment, exchange.subcompartment, exchange.subsystem


class _Part:
    """What one sheet says of a dataset."""

    def __init__(self, result: ReadResult, dataset: Dataset) -> None:
        self.result = result
        self.dataset = dataset
        self.sheet = result.place.sheet
        self.is_joined = False  # to another part, which now holds its rows
        self.is_repeat = False

    @property
    def figures(self) -> set[tuple[object, ...]]:
        return {(_key(exchange), exchange.amount, exchange.unit) for exchange in self.dataset.exchanges}

    @property
    def flows(self) -> set[tuple[str | None, ...]]:
        """The flows other than the reference flow."""
        return {_key(exchange) for exchange in self.dataset.exchanges if not exchange.reference}

    @property
    def product(self) -> tuple[object, ...] | None:
        exchange = self.dataset.reference_exchange
        return (_key(exchange), exchange.amount, exchange.unit) if exchange else None

    def fits(self, other: "_Part") -> bool:
        """Return whether the other is on another sheet, and nothing tells the two datasets apart."""
        pairs = ((getattr(self.dataset, name), getattr(other.dataset, name)) for name in _IDENTIFYING_FIELDS)
        is_other = any(own and others and fold(str(own)) != fold(str(others)) for own, others in pairs)
        return self.sheet != other.sheet and not is_other

    def refuse(self, message: str, code: str = "conflicting-rows") -> None:
        self.result.dataset = None
        self.result.findings.append(finding(code, message, self.result.place))

    def pass_over(self) -> None:
        self.is_repeat = True
        message = (
            f"This sheet is a summary or a copy of the rows of {quoted(self.dataset.name)} on other "
            "sheets, and they were not read again."
        )
        self.result = ReadResult(None, [finding("ignored-value", message, self.result.place)])


def _join(parts: list[_Part]) -> None:
    """Move the rows of each part into the one that it completes."""
    details = [part for part in parts if not is_summary_name(part.sheet)]
    has_product = any(part.product for part in details)
    for summary in (part for part in parts if part not in details):
        others = [part for part in details if part.fits(summary)]
        if others and has_product and summary.flows and summary.flows <= set().union(*(part.flows for part in others)):
            summary.pass_over()
    wholes: list[_Part] = []
    for part in sorted((part for part in parts if not part.is_repeat), key=lambda part: part.product is None):
        candidates = [whole for whole in wholes if whole.fits(part)]
        if part.product:
            # The reference flow may be repeated on each sheet. Sheets that share other flows are datasets of their own.
            candidates = [
                whole for whole in candidates if whole.product == part.product and not whole.flows & part.flows
            ]
        if not candidates:
            wholes.append(part)
        elif len(candidates) > 1:
            message = (
                f"Several sheets have a dataset called {quoted(part.dataset.name)}, and these rows may "
                "belong to any. Give each its own name."
            )
            for doubtful in (part, *candidates):
                doubtful.refuse(message)
        else:
            _add_part(candidates[0], part)


def _add_part(whole: _Part, part: _Part) -> None:
    if whole.flows & part.flows and part.figures <= whole.figures:
        part.pass_over()
        return
    if shared := whole.flows & part.flows:
        flow = next(exchange.flow for exchange in part.dataset.exchanges if _key(exchange) in shared)
        message = (
            f"{quoted(flow)} of {quoted(part.dataset.name)} is both on the sheet {quoted(whole.sheet)} and on "
            f"{quoted(part.sheet)}. Remove one, or give each sheet's dataset its own name."
        )
        whole.refuse(message)
        part.refuse(message)
        return
    result = whole.result
    _add_description(whole, part)
    result.exchange_sources += [None] * (len(whole.dataset.exchanges) - len(result.exchange_sources))
    result.exchange_lines += [None] * (len(whole.dataset.exchanges) - len(result.exchange_lines))
    for position, exchange in enumerate(part.dataset.exchanges):
        if not exchange.reference:
            whole.dataset.exchanges.append(exchange)
            result.exchange_lines.append(part.result.place_of(position).line)
            result.exchange_sources.append((part.result.exchange_sheet, part.result.exchange_columns))
    add_named_subsystems(whole.dataset)
    if result.partial and part.result.partial:
        dataset_fields = list(dict.fromkeys(result.partial[0] + part.result.partial[0]))
        exchange_fields = list(dict.fromkeys(result.partial[1] + part.result.partial[1]))
        result.partial = (dataset_fields, exchange_fields)
    else:
        result.partial = None
    message = (
        f"The sheets {quoted(whole.sheet)} and {quoted(part.sheet)} were read as one dataset, "
        f"{quoted(whole.dataset.name)}."
    )
    result.findings += [*part.result.findings, finding("read-from-layout", message, part.result.place)]
    part.is_joined = True


def _add_description(whole: _Part, part: _Part) -> None:
    """Give the whole what only the part says of the dataset, and report where they differ."""
    defaults = asdict(Dataset(part.dataset.name))
    for name, value in asdict(part.dataset).items():
        own = getattr(whole.dataset, name)
        if name == "exchanges" or value in (defaults[name], own):
            continue
        if own == defaults[name]:
            setattr(whole.dataset, name, value)
        elif name == "subsystems":
            known_ids = {subsystem.id for subsystem in value}
            whole.dataset.subsystems = value + [subsystem for subsystem in own if subsystem.id not in known_ids]
        elif fold(str(own)) != fold(str(value)):
            message = (
                f"This dataset's {name} is {quoted(own)} on the sheet {quoted(whole.sheet)} and "
                f"{quoted(value)} here. The first was kept."
            )
            whole.result.findings.append(finding("ignored-value", message, part.result.place))
