"""Writes the flat CSV. It holds every exchange whole, and of the dataset only what identifies it."""

from collections.abc import Iterable, Iterator

import msgspec

from lcadb.formats.flat_csv import COLUMNS, DATASET_COLUMNS, DETAILS, EXCHANGE_COLUMNS, NESTED, WRITTEN
from lcadb.formats.losses import Losses
from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.cells import to_cell
from lcadb.formats.tables.delimited import CsvWriter
from lcadb.formats.tables.grid import Cell
from lcadb.model import Dataset, Exchange

_OF_DATASET = {column: DATASET_COLUMNS[column] for column in WRITTEN if column in DATASET_COLUMNS}
_CARRIED = {"": set(_OF_DATASET.values()), "exchanges": {"*"}}


def write(datasets: Iterable[Dataset], losses: Losses, options: WriteOptions) -> Iterator[bytes]:
    writer = CsvWriter(options)
    yield writer.rows([WRITTEN])
    for dataset in datasets:
        losses.begin(dataset, "csv", _CARRIED)
        leading = _cells(dataset, _OF_DATASET)
        # A dataset without exchanges still gets a row.
        rows = [leading | _exchange_cells(exchange) for exchange in dataset.exchanges] or [leading]
        yield writer.rows([row.get(column) for column in WRITTEN] for row in rows)


def _exchange_cells(exchange: Exchange) -> dict[str, Cell | None]:
    cells = _cells(exchange, EXCHANGE_COLUMNS)
    if details := {name: getattr(exchange, name) for name in NESTED if getattr(exchange, name)}:
        cells[DETAILS] = msgspec.json.encode(details).decode()
    return cells


def _cells(part: Dataset | Exchange, columns: dict[str, str]) -> dict[str, Cell | None]:
    # White space around a text is left bare for pandas and R. The reader keeps it in rows that have an id.
    return {
        column: to_cell(value, COLUMNS[column].field, keep_padding=column == "exchange_id")
        for column, name in columns.items()
        if (value := getattr(part, name)) is not None
    }
