"""Writes the block layout as one CSV file: each dataset's blocks, then the next dataset's."""

from collections.abc import Iterable, Iterator

from lcadb.exporters.blocks import columns_of, heading, rows_of
from lcadb.formats.blocks import ALWAYS_WRITTEN, BLOCKS
from lcadb.formats.escapes import escaped
from lcadb.formats.losses import Losses
from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.delimited import CsvWriter
from lcadb.formats.tables.grid import Cell
from lcadb.model import Dataset


def write(datasets: Iterable[Dataset], losses: Losses, options: WriteOptions) -> Iterator[bytes]:
    # Without a byte-order mark, Excel takes UTF-8 for the local code page.
    writer = CsvWriter(options, default_encoding="utf-8-sig")
    for dataset in datasets:
        yield writer.rows(lines_of(dataset, options))


def lines_of(dataset: Dataset, options: WriteOptions) -> Iterator[list[Cell | None]]:
    for block in BLOCKS:
        rows = list(rows_of(dataset, block, options.language))
        if rows or block in ALWAYS_WRITTEN:
            columns = columns_of(block, {column for row in rows for column in row})
            yield [f"[{block.title(options.language)}]"]
            yield [heading(column, options.language) for column in columns]
            yield from ([_on_one_line(row.get(column), column, options) for column in columns] for row in rows)
            yield []


def _on_one_line(cell: Cell | None, column: str, options: WriteOptions) -> Cell | None:
    if not isinstance(cell, str):
        return cell
    text = escaped(cell.replace(".", options.decimal) if column == "amount" and cell[0] == "<" else cell)
    # Alone in its row, a text in brackets would be a title.
    return "\\u005b" + text[1:] if text.startswith("[") and text.endswith("]") and '"' not in text else text
