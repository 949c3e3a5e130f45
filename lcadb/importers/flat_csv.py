"""The importer for the flat table, which has a row for each exchange. A dataset's rows need not be adjacent."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from lcadb.formats.builtins import part_from_builtins, path_text
from lcadb.formats.example import FLAT_COLUMNS
from lcadb.formats.flat_csv import DATASET_COLUMNS, DETAILS, EXCHANGE_COLUMNS, LAYOUT, NESTED_FIELDS
from lcadb.formats.json_stream import JsonStream
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.tidying.series import split_series
from lcadb.formats.tables.tidying.spellings import unify_spellings
from lcadb.formats.tables.tidying.steps import find_table
from lcadb.formats.tables.words import YES
from lcadb.importers.example_rows import PartInRow, example_positions
from lcadb.importers.input_files import InputFile
from lcadb.importers.read_result import ReadResult
from lcadb.importers.tables import add_named_subsystems, complete_exchange, head_rows, read_csv, require_kind_column
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import InputError
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold

# What tells a row's dataset: its dataset_id alone or, without one, its cells in `_KEY_COLUMNS`.
_DatasetKey = tuple[str, ...]
_KEY_COLUMNS = ("dataset", "location", "dataset_uuid", "dataset_number")

_MIN_COLUMNS = 5
_MIN_HEADINGS_IF_NAMED = 3


def recognises(source: InputFile) -> bool:
    """Return whether the file has the headings of a flat table.

    Any table that the user names is taken, so that a finding can say which column is missing.
    """
    rows = head_rows(source)
    if not source.named_by_user:
        return any(LAYOUT.headings_in(row, {}) >= _MIN_COLUMNS for row in rows)
    if any(LAYOUT.headings_in(row, {}) >= _MIN_HEADINGS_IF_NAMED for row in rows):
        return True
    wide_rows = [row for row in rows if len(row) >= _MIN_COLUMNS]
    return len(wide_rows) > 1


def read(source: InputFile, options: ReadOptions) -> Iterator[ReadResult]:
    """Yield a result with the findings about the file, and then one for each dataset."""
    findings = Findings()
    yield from read_flat_table(open_book(source, options, findings).tables[0], findings)


def open_book(source: InputFile, options: ReadOptions, findings: Findings) -> Book:
    """Return the file's cells and its table, without reading datasets from them."""
    book = read_csv(source, options, lambda text: bool(LAYOUT.column_for(text, options.columns)), findings)
    find_table(book, None, book.sheets[0].rows, LAYOUT, findings)
    return book


def read_flat_table(table: Table, findings: Findings) -> Iterator[ReadResult]:
    """Yield a result with the findings about the table, and then one for each dataset."""
    require_kind_column(table, findings)
    unify_dataset_names([table], findings)
    if table.series and not findings.errors:
        parts = split_series(table, findings)
        yield ReadResult(None, list(findings))
        for part in parts:
            yield from read_flat_table(part, Findings())
        return
    groups = [] if findings.errors else _group_rows(table, findings)
    has_unplaced_rows = findings.errors > 0
    yield ReadResult(None, list(findings))
    for rows in groups:
        result = _read_dataset(table, rows)
        if has_unplaced_rows:
            # A row that belongs to no dataset may be missing from any of them, so all are refused.
            yield ReadResult(None, result.findings)
        else:
            yield result


def unify_dataset_names(tables: list[Table], findings: Findings) -> None:
    """Give each dataset's name one spelling: that of its reference flow, or of its rows that have ids."""
    unify_spellings(
        tables, "dataset", findings, fixes_name=lambda table, row: table.is_reference(row) or table.has_ids(row)
    )


def _group_rows(table: Table, findings: Findings) -> list[list[Row]]:
    """Return the rows of each dataset in the order of the file, and report rows whose dataset is unclear."""
    groups: dict[_DatasetKey, list[Row]] = defaultdict(list)
    for row in table.rows:
        key: _DatasetKey
        if dataset_id := _cell_text(table, row, "dataset_id"):
            key = (dataset_id,)
        else:
            key = tuple(_key_text(table, row, column) for column in _KEY_COLUMNS)
        if key[0]:
            groups[key].append(row)
        else:
            table.require(row[0], table.read(row, findings), ["dataset"], findings)
    _merge_added_rows(table, groups, findings)
    return [sorted(rows, key=lambda row: row[0]) for rows in groups.values()]


def _merge_added_rows(table: Table, groups: dict[_DatasetKey, list[Row]], findings: Findings) -> None:
    """Merge each group that has neither a dataset_id nor a reference flow into the one dataset that it fits.

    A row added by hand often has the dataset's name, but not its id or location.
    """
    complete_keys_by_name: dict[str, list[_DatasetKey]] = defaultdict(list)
    incomplete_keys = []
    for key, rows in groups.items():
        has_id = len(key) == 1
        if has_id or any(_is_reference_row(table, row) for row in rows):
            complete_keys_by_name[_cell_text(table, rows[0], "dataset")].append(key)
        else:
            incomplete_keys.append(key)
    for key in incomplete_keys:
        name = key[0]
        candidates = [other for other in complete_keys_by_name[name] if _fits(key, table, groups[other][0])]
        if len(candidates) == 1:
            groups[candidates[0]] += groups.pop(key)
        elif candidates:
            first_line = groups[key][0][0]
            message = (
                f"{len(candidates)} datasets are called {quoted(name)}. Fill in this row's location or dataset_id."
            )
            findings.add(finding("conflicting-rows", message, table.place(first_line, "dataset")))


def _fits(key: _DatasetKey, table: Table, row: Row) -> bool:
    """Return whether the row agrees with every part of the key that is filled in."""
    return all(_key_text(table, row, column) == text for column, text in zip(_KEY_COLUMNS, key, strict=True) if text)


def _is_reference_row(table: Table, row: Row) -> bool:
    # A workbook holds 1 as the number 1.0.
    return fold(_cell_text(table, row, "reference")).removesuffix(".0") in YES


def _cell_text(table: Table, row: Row, column: str) -> str:
    return str(table.cell(row, column)).strip()


def _key_text(table: Table, row: Row, column: str) -> str:
    text = _cell_text(table, row, column)
    return fold(text) if column == "location" else text


def _read_dataset(table: Table, rows: list[Row]) -> ReadResult:
    findings = Findings()
    description: dict[str, Any] = {}
    exchanges: list[Exchange] = []
    exchange_lines: list[int | None] = []
    conflicts: set[tuple[str, str]] = set()
    for row in rows:
        line = row[0]
        # An id without padding marks a row that lcadb wrote. There, white space is part of the text.
        given_id = str(table.cell(row, "exchange_id") or table.cell(row, "dataset_id"))
        is_lcadb_row = bool(given_id) and given_id == given_id.strip()
        values = table.read(row, findings, verbatim=is_lcadb_row)
        _move_dataset_cells(values, description, conflicts, table=table, line=line, findings=findings)
        # lcadb writes such a row for a dataset without exchanges. From anyone else it is a note or a mistake.
        if is_lcadb_row and not values:
            continue
        if complete_exchange(table, line, values, findings, is_lcadb_row=is_lcadb_row):
            if exchange := _make_exchange(values, table, line, findings):
                exchanges.append(exchange)
            exchange_lines.append(line)
    first_line = rows[0][0]
    if "name" not in description:
        table.require(first_line, {}, ["dataset"], findings)
    if findings.errors:
        return ReadResult(None, list(findings), table.place(first_line))
    if left_out := _example_positions(table, description, exchanges, lines=exchange_lines, findings=findings):
        exchanges = [exchange for position, exchange in enumerate(exchanges) if position not in left_out]
        exchange_lines = [line for position, line in enumerate(exchange_lines) if position not in left_out]
        if not exchanges:
            return ReadResult(None, list(findings), table.place(first_line))
    dataset = Dataset(**description, exchanges=exchanges)
    add_named_subsystems(dataset)
    return ReadResult(
        dataset,
        findings=list(findings),
        place=table.place(first_line),
        exchange_lines=exchange_lines,
        exchange_sheet=table.sheet,
        exchange_columns=table.column_names,
        partial=_fields_with_columns(table),
        rounded=True,
    )


def _example_positions(
    table: Table, description: dict[str, Any], exchanges: list[Exchange], *, lines: list[int | None], findings: Findings
) -> set[int]:
    """Return the positions of the exchanges that are left from a template's example."""
    if "id" in description:
        return set()
    rows = [PartInRow(exchange, table, line or table.line) for exchange, line in zip(exchanges, lines, strict=True)]
    is_template = table.positions.keys() == {"dataset", "location", *FLAT_COLUMNS}
    return example_positions(description["name"], rows, findings, is_template=is_template)


def _fields_with_columns(table: Table) -> tuple[list[str], list[str]]:
    """Return the dataset fields and the exchange fields that the table can hold."""
    dataset_fields = [field for column, field in DATASET_COLUMNS.items() if table.has(column)]
    exchange_fields = [field for column, field in EXCHANGE_COLUMNS.items() if table.has(column)]
    exchange_fields.append("kind")  # without a column, it follows from the compartment
    if "avoided" in table.positions:
        exchange_fields.append("group")
    if DETAILS in table.positions:
        exchange_fields += NESTED_FIELDS
    return dataset_fields, exchange_fields


def _move_dataset_cells(
    values: dict[str, Any],
    description: dict[str, Any],
    conflicts: set[tuple[str, str]],
    *,
    table: Table,
    line: int,
    findings: Findings,
) -> None:
    """Move a row's dataset cells from `values` to `description`, and report any that contradict an earlier row.

    `conflicts` has the columns and values that were reported, so that a copied dataset is reported once.
    """
    dataset_columns = [column for column in values if column in DATASET_COLUMNS]
    for column in dataset_columns:
        value = values.pop(column)
        earlier = description.setdefault(DATASET_COLUMNS[column], value)
        if earlier != value and fold(str(earlier)) != fold(str(value)) and None not in (earlier, value):
            if (column, str(value)) in conflicts:
                continue
            conflicts.add((column, str(value)))
            field = "name" if column == "dataset" else column
            message = (
                f"This dataset's {field} is {quoted(earlier)} in an earlier row and {quoted(value)} here. "
                "Make them the same or, for a new dataset, empty its id columns."
            )
            findings.add(finding("conflicting-rows", message, table.place(line, column)))


def _make_exchange(values: dict[str, Any], table: Table, line: int, findings: Findings) -> Exchange | None:
    """Return a row's exchange, or None if the JSON in its details cell is not valid."""
    details_text = values.pop(DETAILS, None)
    fields = {EXCHANGE_COLUMNS[column]: value for column, value in values.items()}
    if details_text is None:
        return Exchange(**fields)
    details = _parse_details(details_text)
    if details is None:
        message = f"This must be a JSON object of {', '.join(NESTED_FIELDS)}. Restore or empty the cell."
        findings.add(finding("invalid-value", message, table.place(line, DETAILS)))
        return None
    exchange, misfits = part_from_builtins(fields | details, Exchange)
    for misfit in misfits:
        message = f"{path_text(misfit.path)}: {misfit.message}"
        findings.add(finding("invalid-value", message, table.place(line, DETAILS)))
    return exchange


def _parse_details(text: str) -> dict[str, Any] | None:
    """Return the cell's JSON object, or None unless the cell holds just one, with only the keys in `NESTED_FIELDS`."""
    try:
        details, parsed_text = JsonStream(iter([text]), "").value()
    except InputError:
        return None
    if isinstance(details, dict) and parsed_text == text.strip() and set(NESTED_FIELDS).issuperset(details):
        return details
    return None
