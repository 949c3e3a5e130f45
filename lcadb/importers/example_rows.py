"""Finds what is left of a template's example among the rows of a dataset, so that it is not taken for data."""

import re
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

from msgspec.structs import replace

from lcadb.formats.blocks import DATASETS, EXAMPLE_SHEET, Block
from lcadb.formats.example import example
from lcadb.formats.tables.table import Book, Table
from lcadb.model import Dataset, Exchange, Subsystem, SubsystemFlow, Transport
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.text import fold

# The place of a part's row, or of its cell in a column. It is called with the part's position.
PlaceOfPart = Callable[[int, str | None], Place]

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


def example_positions(
    name: str, parts: Sequence[Any], place_of: PlaceOfPart, findings: Findings, *, is_template: bool = False
) -> set[int]:
    """Return the positions of a dataset's parts that are the example's. Report them, and those that partly are.

    If no exchange is left, that is all positions. `is_template` says that the table has a template's columns.
    """
    # Only lcadb's exports have ids, and what was stored must come back as it is.
    if any(isinstance(part, Dataset | Exchange) and part.id for part in parts):
        return set()
    matches = {position for position, part in enumerate(parts) if _is_example(part)}
    if not (is_template or name in EXAMPLE_NAMES or _are_beyond_chance([parts[position] for position in matches])):
        return set()
    exchanges = {position for position, part in enumerate(parts) if isinstance(part, Exchange)}
    if exchanges <= matches and (exchanges or name in EXAMPLE_NAMES):
        message = f"{quoted(name)} has no input or output but those of the template's example, and was not read."
        findings.add(finding("template-example", message, place_of(min(exchanges, default=0), None), subject="whole"))
        return set(range(len(parts)))
    left_out = matches - _still_needed(parts, matches)
    for position, part in enumerate(parts):
        if position in left_out:
            message = "This row is the template's example, and was not read. If it is yours, give it a comment."
            findings.add(finding("template-example", message, place_of(position, None), subject="passed over"))
        elif column := _leftover_column(part, is_match=position in matches, has_example_rows=bool(left_out)):
            message = (
                f"This row was read, but {quoted(getattr(part, column))} is as in the template's example. "
                "Check that it is yours."
            )
            findings.add(finding("template-example", message, place_of(position, column), subject="partly overwritten"))
    if name in EXAMPLE_NAMES:
        message = f"The dataset is still called {quoted(name)}, like the template's example. Give it its own name."
        findings.add(finding("template-example", message, place_of(0, "name"), subject="name"))
    return left_out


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
            message = "This row describes the template's example, and was not read. Delete it."
            findings.add(finding("template-example", message, table.place(examples[0][0]), subject="description"))


def report_unfilled_template(book: Book, findings: Findings) -> None:
    """Report a short template in which no table has a row."""
    if any(table.rows for table in book.tables):
        return
    for sheet in book.sheets:
        if sheet.name in EXAMPLE_SHEET.values():
            message = "This sheet is an example and is never read, and the other sheets are empty. Fill those in."
            findings.add(finding("template-example", message, Place(book.file, sheet=sheet.name), subject="unfilled"))


@cache
def _example_parts(part_class: type) -> list[Any]:
    parts: list[Any] = []
    for dataset in map(example, _LANGUAGES):
        parts += [dataset, *dataset.subsystems, *dataset.exchanges, *dataset.transports, *dataset.subsystem_flows]
    return [part for part in parts if type(part) is part_class]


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
