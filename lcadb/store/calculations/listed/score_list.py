"""The figures of many products in one impact category, read from the stored scores. They need no NumPy."""

from collections.abc import Iterator
from typing import Any
from weakref import WeakKeyDictionary

import msgspec

from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import quoted
from lcadb.model.sectors import SectorTable
from lcadb.model.text import name_key
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.access import Viewer
from lcadb.store.calculations.listed.groups import group_columns, group_of
from lcadb.store.calculations.listed.score_table import ProductScore
from lcadb.store.calculations.listed.stored_scores import ScoredCategory, StoredScores
from lcadb.store.db.cache import Recent
from lcadb.store.db.engine import Engine
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.list_queries import listed_versions

_MAX_CACHED_LISTS = 8
_INCOMPLETE = "It is incomplete, since it or a provider has no inventory or withholds flows."
_NOT_SCORED = "It is withdrawn, or its amounts are hidden."
_JUST_CHANGED = "It has just been changed. Ask again."

_caches: WeakKeyDictionary[Engine, Recent] = WeakKeyDictionary()


class ScoreRow(msgspec.Struct, frozen=True, gc=False):
    """The footprint of one `per` of a dataset's product.

    `amount` is None unless the figure is complete, and `error` then says why. `partial_amount` is what is known of an
    incomplete figure. `assumptions` has the codes of those in the supply chain.
    `estimated` is the part of the figure that comes from the input-output tables `estimated_from`.
    """

    dataset_id: str
    dataset: str
    location: str | None
    collection: str
    product: str | None
    per: str | None
    amount: float | None = None
    low: float | None = None
    high: float | None = None
    cut_off: int | None = None
    assumptions: tuple[str, ...] = ()
    partial_amount: float | None = None
    error: str | None = None
    estimated: float | None = None
    estimated_from: tuple[SectorTable, ...] = ()


class ScoreList:
    """A row for each product, as the data was when it was asked for. Datasets are by name, with the main product first.

    `scores[id]` is the row of a dataset's main product, and `scores[id, product]` that of any of its products.
    """

    def __init__(self, category: ScoredCategory, rows_by_id: dict[str, list[ScoreRow]]) -> None:
        self.method = category.method
        self.category = category.name
        self.unit = category.unit
        self._rows_by_id = rows_by_id

    def __getitem__(self, key: str | tuple[str, str]) -> ScoreRow:
        id, product = key if isinstance(key, tuple) else (key, None)
        rows = self._rows_by_id.get(id)
        if rows is None:
            raise NotFoundError(f"No dataset among these scores has the whole id {quoted(str(id))}.")
        if product is None or rows[0].product is None:
            return rows[0]
        matches = [row for row in rows if name_key(row.product or "") == name_key(product)]
        if len(matches) != 1:
            scored = ", ".join(quoted(row.product or "") for row in rows)
            raise UsageError(f"{quoted(product)} is not one product of {quoted(rows[0].dataset)}, which has {scored}.")
        return matches[0]

    def __contains__(self, id: object) -> bool:
        return id in self._rows_by_id

    def __iter__(self) -> Iterator[ScoreRow]:
        for rows in self._rows_by_id.values():
            yield from rows

    def __len__(self) -> int:
        return sum(map(len, self._rows_by_id.values()))

    def __repr__(self) -> str:
        return f"<ScoreList of {len(self):,} products: {self.category} in {self.unit}, by {self.method}>"

    def columns(self) -> dict[str, list[Any]]:
        """Return a list for each field of the rows, as `pandas.DataFrame` takes them."""
        rows = list(self)
        return {field: [getattr(row, field) for row in rows] for field in ScoreRow.__struct_fields__}


def score_list(
    engine: Engine, viewer: Viewer, wanted: DatasetFilter, method: str | None = None, category: str | None = None
) -> ScoreList:
    """Return the scores of the datasets that fit the filter. They are kept until the next change."""
    stored = StoredScores(engine, viewer, method, category)
    key = (stored.change, viewer.role, viewer.organisation_key, stored.category, repr(wanted))
    lists = _caches.setdefault(engine, Recent(_MAX_CACHED_LISTS))
    return ScoreList(stored.category, lists.get(key, lambda: _rows_by_id(engine, viewer, wanted, stored)))


def _rows_by_id(
    engine: Engine, viewer: Viewer, wanted: DatasetFilter, stored: StoredScores
) -> dict[str, list[ScoreRow]]:
    columns = (versions.c.key, datasets.c.id, versions.c.name, versions.c.location, collections.c.name)
    with engine.reading() as connection:
        query = listed_versions(connection, viewer, wanted, *columns, *group_columns(viewer))
        listed = connection.execute(query.order_by(versions.c.name_folded, versions.c.key)).all()
    rows_by_id = {}
    for key, id, name, location, collection, *of_group in listed:
        labels = (id, name, location, collection)
        rows = []
        group = group_of(*of_group)
        if group:
            table = stored.table(group)
            rows = [_row_of(labels, table.score(row)) for row in table.rows_of(key)]
        rows_by_id[id] = rows or [ScoreRow(*labels, None, None, error=_JUST_CHANGED if group else _NOT_SCORED)]
    return rows_by_id


def _row_of(of_dataset: tuple[str, str, str | None, str], score: ProductScore) -> ScoreRow:
    labels = (*of_dataset, score.product or None, score.unit or None)
    if score.amount is None:
        return ScoreRow(*labels, error=score.error)
    if score.incomplete:
        return ScoreRow(
            *labels,
            cut_off=score.cut_off,
            assumptions=score.assumptions,
            partial_amount=score.amount,
            error=_INCOMPLETE,
            estimated=score.estimated,
            estimated_from=score.estimated_from,
        )
    return ScoreRow(
        *labels,
        score.amount,
        score.low,
        score.high,
        score.cut_off,
        score.assumptions,
        estimated=score.estimated,
        estimated_from=score.estimated_from,
    )
