"""Rows back to datasets."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import msgspec
import sqlalchemy as sa

from lcadb.model import Dataset, Exchange, layout
from lcadb.model.fields import fields_of, part_lists
from lcadb.model.part import P, Part
from lcadb.schema import content
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.engine import Engine
from lcadb.store.rows import JSON_TYPES

_EXCHANGES_PER_LOAD = 5000
WANTED: sa.BindParameter[Any] = sa.bindparam("wanted", expanding=True)


def load_versions(connection: sa.Connection, keys: Sequence[int]) -> list[Dataset]:
    """Reads whatever it is asked for: the caller has settled who may see it."""

    loaded = {row[0]: dataset for row, dataset in parts_of(connection, content.descriptions, Dataset, keys)}
    for name, part in part_lists(Dataset).items():
        for row, child in parts_of(connection, content.OF_DATASET[name], part, keys):
            getattr(loaded[row[0]], name).append(child)
    for name, part in part_lists(Exchange).items():
        for row, child in parts_of(connection, content.OF_EXCHANGE[name], part, keys):
            getattr(loaded[row[0]].exchanges[row[1]], name).append(child)
    return [loaded[key] for key in keys if key in loaded]


def parts_of(
    connection: sa.Connection, table: sa.Table, part: type[P], keys: Sequence[int]
) -> Iterator[tuple[Sequence[Any], P]]:
    query, names, json_names = _query(table, part)
    rows: Sequence[Sequence[Any]] = connection.execute(query, {"wanted": list(keys)}).all()
    for row in rows:
        values: dict[str, Any] = {name: value for name, value in zip(names, row[2:], strict=True) if value is not None}
        for name in json_names:
            if name in values:
                values[name] = msgspec.json.decode(values[name])
        yield row, part(**values)


@cache
def _query(table: sa.Table, part: type[Part]) -> tuple[sa.Select[Any], list[str], list[str]]:
    """Each row starts with its version's key and its exchange's position."""
    columns: list[Any] = [table.c[field.name] for field in layout.stored_fields(part)]
    source: sa.FromClause = table
    if part is Exchange:
        columns += [content.flows.c[name] for name in layout.FLOW_FIELDS]
        source = table.join(content.flows)
    elif part is Dataset:
        columns += [datasets.c.id, collections.c.name.label("collection"), versions.c.version, versions.c.status]
        source = table.join(versions).join(datasets).join(collections)
    query = sa.select(table.c.version_key, table.c.get("exchange_position", sa.null()), *columns).select_from(source)
    names = [column.name for column in columns]
    return (
        query.where(table.c.version_key.in_(WANTED)).order_by(*table.primary_key),
        names,
        [name for name in names if fields_of(part)[name].type in JSON_TYPES],
    )


class Selection:
    """Datasets to stream. Versions never change, so no transaction has to stay open between batches."""

    def __init__(self, engine: Engine, sizes: dict[int, int]) -> None:
        """`sizes` gives each version's key with its number of exchanges."""
        self._engine, self.sizes = engine, sizes

    def __len__(self) -> int:
        return len(self.sizes)

    def __iter__(self) -> Iterator[Dataset]:
        batch, size = [], 0
        for position, (key, exchange_count) in enumerate(self.sizes.items(), 1):
            batch.append(key)
            size += exchange_count + 10
            if size >= _EXCHANGES_PER_LOAD or position == len(self):
                with self._engine.reading() as connection:
                    loaded = load_versions(connection, batch)
                yield from loaded
                batch, size = [], 0
