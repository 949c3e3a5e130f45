"""Pages of a query. A cursor holds the last row's sort key, so a page costs the same at any depth."""

import base64
from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import UsageError

T = TypeVar("T")
Query = sa.Select[*tuple[Any, ...]]

DEFAULT_LIMIT = 100
LARGEST_LIMIT = 1000


class Page(msgspec.Struct, Generic[T]):
    """`next` leads to the following page, and is null on the last: a URL over HTTP, and a cursor in Python."""

    items: list[T]
    total: int
    next: str | None


class Window(NamedTuple):
    limit: int = DEFAULT_LIMIT
    cursor: str | None = None


def page_of(
    connection: sa.Connection,
    query: Query,
    order: Sequence[sa.ColumnElement[Any]],
    window: Window,
    item: Callable[..., T],
) -> Page[T]:
    """`order` is ascending, unique and never NULL. `item` gets the query's columns by name."""
    if not 1 <= window.limit <= LARGEST_LIMIT:
        raise UsageError(f"The limit must be from 1 to {LARGEST_LIMIT}.")
    names = [column.name for column in query.selected_columns]
    ordered = query.add_columns(*(key.label(f"sort_{at}") for at, key in enumerate(order))).order_by(*order)
    if window.cursor:
        ordered = ordered.where(sa.tuple_(*order) > sa.tuple_(*_decoded(window.cursor, order)))
    rows = connection.execute(ordered.limit(window.limit + 1)).all()
    items = [item(**dict(zip(names, row, strict=False))) for row in rows[: window.limit]]
    if len(rows) <= window.limit and not window.cursor:
        return Page(items, len(items), None)
    total = connection.scalar(query.with_only_columns(sa.func.count(), maintain_column_froms=True))
    last = msgspec.json.encode(rows[window.limit - 1][len(names) :]) if len(rows) > window.limit else None
    return Page(items, total or 0, base64.urlsafe_b64encode(last).decode().rstrip("=") if last else None)


def _decoded(cursor: str, order: Sequence[sa.ColumnElement[Any]]) -> list[sa.ColumnElement[Any]]:
    try:
        values = msgspec.json.decode(base64.urlsafe_b64decode(cursor + "=="), type=list[int | float | str])
        if all(_fits(value, key) for value, key in zip(values, order, strict=True)):
            return [sa.literal(value, sa.BigInteger() if isinstance(value, int) else None) for value in values]
    except ValueError:
        pass
    raise UsageError("The cursor is not one that this list gave out. Start again from the first page.")


def _fits(value: int | float | str, key: sa.ColumnElement[Any]) -> bool:
    if isinstance(key.type, sa.Integer | sa.Float):
        return not isinstance(value, str) and abs(value) < (2**63 if isinstance(value, int) else float("inf"))
    return isinstance(value, str) and "\0" not in value
