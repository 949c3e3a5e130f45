"""The datasets of the block layout, put together from the rows of its tables."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lcadb.formats.blocks import DATASETS, EXCHANGES, SUBSYSTEMS, Block
from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.spellings import unify_spellings
from lcadb.importers.example_rows import PartInRow, drop_example_description, example_positions
from lcadb.importers.read_result import ReadResult, code_key
from lcadb.importers.tables import add_named_subsystems, complete_exchange
from lcadb.model import Dataset, Exchange
from lcadb.model.fields import fields_of
from lcadb.model.findings import Findings, Place, finding, quoted


@dataclass
class _DatasetRows:
    """The rows of one dataset, from all blocks."""

    place: Place
    rows: list[tuple[Block, Table, Row]] = field(default_factory=list)


class _PartRow(NamedTuple):
    """A part of a dataset, with the row that it was read from."""

    part: Any
    table: Table
    line: int
    exchange_key: str | None  # for a part of an exchange: that exchange's id or flow


# The key is the block's path: "" for the dataset, "sources" for one of its lists, "exchanges.properties" for a list
# of its exchanges.
_PartsByPath = dict[str, list[_PartRow]]
_CODE_COLUMNS = {
    "subsystems": "classification",
    "classifications": "value",
    "exchanges": "flow_id",
    "exchanges.classifications": "value",
}


def read_block_tables(tables: list[tuple[Block, Table]], findings: Findings) -> Iterator[ReadResult]:
    """Yield a result with the findings about the file, and then one for each dataset."""
    datasets = [] if findings.errors else _group_rows(tables, findings)
    has_unplaced_rows = findings.errors > 0
    yield ReadResult(None, list(findings))
    for dataset_rows in datasets:
        result = _read_dataset(dataset_rows)
        if has_unplaced_rows:
            # A row that belongs to no dataset may be missing from any of them, so all are refused.
            yield ReadResult(None, result.findings)
        else:
            yield result


def _group_rows(tables: list[tuple[Block, Table]], findings: Findings) -> list[_DatasetRows]:
    """Return the rows of each dataset, and report rows whose dataset is unclear.

    A row names its dataset, or else belongs to the only dataset in the nearest Datasets block above it.
    In a file without a Datasets block, each name that the rows give is a dataset.
    """
    drop_example_description(tables, findings)
    by_table, by_key = _listed_datasets(tables)
    part_tables = [table for block, table in tables if block is not DATASETS]
    unify_spellings(part_tables, "dataset", findings, fixes_name=Table.is_reference, listed_names=list(by_key))
    datasets: list[_DatasetRows] = []
    for listed in by_table.values():
        datasets += listed
    nearest = next(iter(by_table.values()), [])
    for block, table in tables:
        if block is DATASETS:
            nearest = by_table.get(table, nearest)
            continue
        for row in table.rows:
            key = _key_in(table, row, "dataset")
            if not by_table and key not in by_key:
                datasets.append(_DatasetRows(table.place(row[0])))
                by_key[key].append(datasets[-1])
            if by_table and not key:
                candidates = nearest
            else:
                candidates = by_key[key]
            if len(candidates) == 1:
                candidates[0].rows.append((block, table, row))
            else:
                message = _unclear_dataset_message(key, len(candidates))
                findings.add(finding("broken-reference", message, table.place(row[0], "dataset")))
    return datasets


def _listed_datasets(
    tables: list[tuple[Block, Table]],
) -> tuple[dict[Table, list[_DatasetRows]], dict[str, list[_DatasetRows]]]:
    """Return the datasets that the Datasets blocks list: by their table, and by the key that other rows use."""
    by_table: dict[Table, list[_DatasetRows]] = {}
    by_key: dict[str, list[_DatasetRows]] = defaultdict(list)
    for block, table in tables:
        if block is not DATASETS:
            continue
        for row in table.rows:
            dataset_rows = _DatasetRows(table.place(row[0]), [(block, table, row)])
            by_table.setdefault(table, []).append(dataset_rows)
            key = _key_in(table, row, "dataset") or _key_in(table, row, "name")
            by_key[key].append(dataset_rows)
    return by_table, by_key


def _key_in(table: Table, row: Row, column: str) -> str:
    """Return a cell as text. A workbook holds the key 1 as the number 1.0."""
    cell = table.cell(row, column)
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return str(cell).strip()


def _unclear_dataset_message(key: str, candidate_count: int) -> str:
    advice = "Give the name that the block Datasets has in its column for the dataset."
    if key:
        return f"{candidate_count} of the datasets are called {quoted(key)}. {advice}"
    return f"The dataset is missing. {advice}"


def _read_dataset(dataset_rows: _DatasetRows) -> ReadResult:
    findings = Findings()
    key, parts = _read_parts(dataset_rows, findings)
    if not findings.errors:
        parts = _without_example(key, parts, findings)
        if not parts:  # it was all the example, so nothing of it is stored
            findings = Findings(found for found in findings if found.code != "below-detection-limit")
    if findings.errors or not parts:
        return ReadResult(None, list(findings), dataset_rows.place)
    if DATASETS.path in parts:
        dataset = parts.pop(DATASETS.path)[0].part
    else:
        dataset = Dataset(key)
    for path, part_rows in parts.items():
        if "." not in path:
            setattr(dataset, path, [part_row.part for part_row in part_rows])
    exchanges_by_key = _exchanges_by_key(dataset)
    _attach_to_exchanges(exchanges_by_key, parts, findings)
    _give_ids_to_allocated_exchanges(exchanges_by_key, dataset)
    if not dataset.subsystems:
        add_named_subsystems(dataset)
    if not dataset.name:
        dataset.name = _name_from_subsystems(dataset)
    _check_subsystem_cells(dataset, parts, findings)
    exchange_rows = parts.get(EXCHANGES.path, [])
    result = ReadResult(dataset, list(findings), dataset_rows.place, rounded=True, code_places=_code_places(parts))
    if exchange_rows:
        result.exchange_lines = [part_row.line for part_row in exchange_rows]
        result.exchange_sheet = exchange_rows[0].table.sheet
        result.exchange_columns = exchange_rows[0].table.column_names
        if exchange_rows[-1].table is not exchange_rows[0].table:
            result.exchange_sources = [(row.table.sheet, row.table.column_names) for row in exchange_rows]
    return result


def _code_places(parts: _PartsByPath) -> dict[str, list[Place]]:
    """Return the cells of each code. Codes are checked later, where the database is at hand."""
    places = defaultdict(list)
    for path, column in _CODE_COLUMNS.items():
        for part, table, line, _ in parts.get(path, ()):
            code = getattr(part, column)
            # A flow's id may be a code only if it is a number. A UUID for each exchange would take much room.
            if code and (path != EXCHANGES.path or code.isdecimal()):
                places[code_key(path, code, getattr(part, "system", None))].append(table.place(line, column))
    return dict(places)


def _read_parts(dataset_rows: _DatasetRows, findings: Findings) -> tuple[str, _PartsByPath]:
    """Return the key by which the rows name their dataset, and the part in each valid row."""
    key = ""
    parts: _PartsByPath = defaultdict(list)
    for block, table, row in dataset_rows.rows:
        line = row[0]
        values = table.read(row, findings)
        key = values.pop("dataset", None) or key
        exchange_key = values.pop("exchange", None)
        if block is EXCHANGES:
            is_valid = complete_exchange(table, line, values, findings, is_lcadb_row="id" in values)
        else:
            required = [name for name, model_field in fields_of(block.part).items() if model_field.required]
            is_valid = table.require(line, values, required, findings)
        if is_valid:
            _collect_translations(values)
            parts[block.path].append(_PartRow(block.part(**values), table, line, exchange_key))
    return key, parts


def _without_example(key: str, parts: _PartsByPath, findings: Findings) -> _PartsByPath:
    """Return the parts that are not left from a template's example."""
    rows = [(path, part_row) for path, part_rows in parts.items() for part_row in part_rows]
    name = parts[DATASETS.path][0].part.name if DATASETS.path in parts else key
    left_out = example_positions(name, [PartInRow(row.part, row.table, row.line) for _, row in rows], findings)
    kept: _PartsByPath = {}
    for position, (path, part_row) in enumerate(rows):
        if position not in left_out:
            kept.setdefault(path, []).append(part_row)
    return kept


def _collect_translations(values: dict[str, Any]) -> None:
    """Move the values of columns such as `name@ja` to the part's translations."""
    translated_columns = [column for column in values if "@" in column]
    for column in translated_columns:
        name, _, language = column.partition("@")
        values.setdefault("translations", {}).setdefault(language, {})[name] = values.pop(column)


def _exchanges_by_key(dataset: Dataset) -> dict[str, Exchange]:
    """Return the exchanges by what a row may call them: the id, or the flow's name if only one exchange has it."""
    by_flow: dict[str, list[Exchange]] = defaultdict(list)
    for exchange in dataset.exchanges:
        by_flow[exchange.flow].append(exchange)
    by_unique_flow = {flow: exchanges[0] for flow, exchanges in by_flow.items() if len(exchanges) == 1}
    # Reversed, so that a repeated id means the first exchange that has it.
    by_id = {exchange.id: exchange for exchange in reversed(dataset.exchanges) if exchange.id}
    return by_unique_flow | by_id


def _attach_to_exchanges(exchanges_by_key: dict[str, Exchange], parts: _PartsByPath, findings: Findings) -> None:
    """Add each part of an exchange, such as a property, to the exchange that its row names."""
    for path, part_rows in parts.items():
        if "." not in path:
            continue
        list_name = path.partition(".")[2]
        for part, table, line, key in part_rows:
            if key in exchanges_by_key:
                getattr(exchanges_by_key[key], list_name).append(part)
            else:
                message = f"No single exchange has the id or the flow {quoted(key or '')}. Correct it."
                findings.add(finding("broken-reference", message, table.place(line, "exchange")))


def _give_ids_to_allocated_exchanges(exchanges_by_key: dict[str, Exchange], dataset: Dataset) -> None:
    """Make the flow's name the id of an exchange that has none, if an allocation factor refers to it by that name."""
    for allocation in dataset.allocations:
        for key in (allocation.product, *allocation.exchanges):
            if key in exchanges_by_key and not exchanges_by_key[key].id:
                exchanges_by_key[key].id = key


def _check_subsystem_cells(dataset: Dataset, parts: _PartsByPath, findings: Findings) -> None:
    """Report references to unknown subsystems. The checks find these too, but only here are their cells known."""
    known_ids = {subsystem.id for subsystem in dataset.subsystems}
    for part_rows in parts.values():
        for part, table, line, _ in part_rows:
            for column in ("subsystem", "origin", "destination"):
                subsystem_id = getattr(part, column, None)
                if subsystem_id is not None and subsystem_id not in known_ids:
                    message = f"{SUBSYSTEMS.title('en')} has no id {quoted(subsystem_id)}. Add or correct it."
                    findings.add(finding("broken-reference", message, table.place(line, column)))


def _name_from_subsystems(dataset: Dataset) -> str:
    """Return the name of the subsystem that makes the final product, or failing that of the product.

    The 1999 layout has no block for the dataset, and so no name for it.
    """
    product = dataset.reference_exchange
    if product is None:
        supplier_ids = {flow.origin for flow in dataset.subsystem_flows}
        product = next((output for output in dataset.products if output.subsystem not in supplier_ids), None)
    names = {subsystem.id: subsystem.name for subsystem in dataset.subsystems}
    if product:
        return names.get(product.subsystem or "") or product.flow
    return next((name for name in names.values() if name), "")
