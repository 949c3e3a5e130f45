"""Finds what is left of a template's example among the rows of a dataset, so that it is not taken for data."""

import re
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from msgspec.structs import replace

from lcadb.formats.blocks import DATASETS, EXAMPLE_SHEET, Block
from lcadb.formats.example import example
from lcadb.formats.tables.table import Book, Table
from lcadb.model import Dataset, Exchange, Subsystem, SubsystemFlow, Transport
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.text import fold

_LANGUAGES = ("en", "ja")
EXAMPLE_NAMES = frozenset(example(language).name for language in _LANGUAGES)

# A row that has all the cells of one of these groups in common with the example was overwritten only in part.
_TELLTALE_FIELDS: dict[type, tuple[tuple[str, ...], ...]] = {
    Dataset: (("start_date", "end_date", "location"),),
    Exchange: (("amount", "unit", "direction", "kind"), ("minimum",), ("maximum",), ("cas",)),
    Transport: (("load", "load_unit"), ("distance", "vehicle"), ("cargo",)),
    SubsystemFlow: (("amount", "unit"), ("flow",)),
    Subsystem: (("name", "id"),),
}
# Names for which the example's CAS number is the right one.
_CARBON_DIOXIDE = re.compile("co2|carbon ?dioxide|kohlen(stoff)?dioxid|二酸化炭素|炭酸ガス|二氧化碳")


class PartInRow(NamedTuple):
    """A dataset's description or one of its parts, with the row that it was read from."""

    part: Any
    table: Table
    line: int


def example_positions(
    name: str, rows: Sequence[PartInRow], findings: Findings, *, is_template: bool = False
) -> set[int]:
    """Return the positions of a dataset's rows that are the example's. Report them, and those that partly are.

    If no exchange is left, that is all positions. `is_template` says that the table has a template's columns.
    """
    parts = [row.part for row in rows]
    # Only lcadb's exports have ids, and what was stored must come back as it is.
    if not parts or any(isinstance(part, Dataset | Exchange) and part.id for part in parts):
        return set()
    matches = {position for position, part in enumerate(parts) if _is_example(part)}
    if not (is_template or name in EXAMPLE_NAMES or _are_beyond_chance([parts[position] for position in matches])):
        return set()
    exchanges = {position for position, part in enumerate(parts) if isinstance(part, Exchange)}
    if exchanges <= matches and (exchanges or name in EXAMPLE_NAMES):
        left_out = set(range(len(rows)))
        message = f"{quoted(name)} has no input or output but those of the template's example, and was not read."
        _, table, line = rows[min(exchanges, default=0)]
        findings.add(finding("template-example", message, table.place(line), subject="whole"))
    else:
        left_out = matches - _still_needed(parts, matches)
        _report_rows(rows, findings, matches=matches, left_out=left_out)
        if name in EXAMPLE_NAMES:
            _report_name(name, rows, findings)
    for position in left_out:
        rows[position].table.pass_over(rows[position].line, "example")
    return left_out


def _report_rows(rows: Sequence[PartInRow], findings: Findings, *, matches: set[int], left_out: set[int]) -> None:
    for position, (part, table, line) in enumerate(rows):
        if position in left_out:
            message = "This row is the template's example, and was not read. If it is yours, give it a comment."
            findings.add(finding("template-example", message, table.place(line), subject="passed over"))
        elif column := _leftover_column(part, is_match=position in matches, has_example_rows=bool(left_out)):
            cell = quoted(getattr(part, column))
            message = f"This row was read, but {cell} is as in the template's example. Check that it is yours."
            findings.add(finding("template-example", message, table.place(line, column), subject="partly overwritten"))


def _report_name(name: str, rows: Sequence[PartInRow], findings: Findings) -> None:
    part, table, line = next((row for row in rows if isinstance(row.part, Dataset)), rows[0])
    place = table.place(line, "name" if isinstance(part, Dataset) else "dataset")
    message = f"The dataset is still called {quoted(name)}, like the template's example. Give it its own name."
    findings.add(finding("template-example", message, place, subject="name"))


def drop_example_description(tables: list[tuple[Block, Table]], findings: Findings) -> None:
    """Take the example's row out of a Datasets block in which the user wrote another row beside it."""
    if any("dataset" in table.positions for _, table in tables):  # each row says whose it is
        return
    for block, table in tables:
        if block is not DATASETS:
            continue
        examples = [row for row in table.rows if table.cell(row, "name") in EXAMPLE_NAMES and not table.cell(row, "id")]
        if len(examples) == 1 and len(table.rows) > 1:
            table.rows.remove(examples[0])
            table.pass_over(examples[0][0], "example")
            message = "This row describes the template's example, and was not read. Delete it."
            findings.add(finding("template-example", message, table.place(examples[0][0]), subject="description"))


def pass_over_example_sheet(book: Book, findings: Findings) -> None:
    """Note that the short template's example is not read. Report it if no other sheet has an input or output."""
    for sheet in book.sheets:
        if sheet.name not in EXAMPLE_SHEET.values():
            continue
        book.notes.pass_over_sheet(sheet.name, "example")
        if not any(table.rows and table.has("amount") for table in book.tables):
            message = "This sheet is an example and is never read. Enter your inputs and outputs on their own sheet."
            findings.add(finding("template-example", message, Place(book.file, sheet=sheet.name), subject="unfilled"))


def _example_parts(part_class: type) -> list[Any]:
    return [part for part in _all_example_parts() if type(part) is part_class]


@cache
def _all_example_parts() -> list[Any]:
    parts: list[Any] = []
    for dataset in map(example, _LANGUAGES):
        parts += [dataset, *dataset.subsystems, *dataset.exchanges, *dataset.transports, *dataset.subsystem_flows]
    return parts


@cache
def _example_flows() -> frozenset[tuple[str, float]]:
    return frozenset((exchange.flow, exchange.amount) for exchange in _example_parts(Exchange))


def _is_example(part: Any) -> bool:
    if isinstance(part, Exchange) and (part.flow, part.amount) not in _example_flows():
        return False  # the quick answer for nearly every row
    return any(_comparable(part) == _comparable(other) for other in _example_parts(type(part)))


def _comparable(part: Any) -> Any:
    """Return the part without the fields that only some templates have a column for."""
    if isinstance(part, Exchange):
        return replace(part, subsystem=None, minimum=None, maximum=None)
    if isinstance(part, Transport):
        return replace(part, subsystem=None)
    return part


def _are_beyond_chance(matches: list[Any]) -> bool:
    """Return whether these parts must come from a template. Any maker of resin may have one step or product so."""
    return len(matches) > 1 or any(not isinstance(part, Subsystem) and not _is_reference(part) for part in matches)


def _is_reference(part: Any) -> bool:
    return isinstance(part, Exchange) and bool(part.reference)


def _still_needed(parts: Sequence[Any], matches: set[int]) -> set[int]:
    """Return the positions of example rows on which the other rows rest: their subsystems, and their only product."""
    own_parts = [part for position, part in enumerate(parts) if position not in matches]
    needed = set()
    if not any(map(_is_reference, own_parts)):
        needed = {position for position in matches if _is_reference(parts[position])}
    kept_parts = own_parts + [parts[position] for position in needed]
    used_ids = {getattr(part, field, None) for part in kept_parts for field in ("subsystem", "origin", "destination")}
    subsystems = {position for position in matches if isinstance(parts[position], Subsystem)}
    return needed | {position for position in subsystems if parts[position].id in used_ids}


def _leftover_column(part: Any, *, is_match: bool, has_example_rows: bool) -> str | None:
    """Return the column of a cell that seems to be left from the example, or None."""
    if _is_reference(part):  # 1,000 kg is everybody's reference amount
        return "flow" if is_match else None
    if isinstance(part, Dataset) and not has_example_rows:  # and the example's period is a usual fiscal year
        return None
    for fields in _TELLTALE_FIELDS.get(type(part), ()):
        cells = [getattr(part, field) for field in fields]
        if cells[0] is None or (fields == ("cas",) and _CARBON_DIOXIDE.search(fold(part.flow))):
            continue
        others = [other for other in _example_parts(type(part)) if not _is_reference(other)]
        if any(cells == [getattr(other, field) for field in fields] for other in others):
            return fields[0]
    return None
