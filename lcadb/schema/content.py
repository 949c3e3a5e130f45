"""A version's content: a table for each part of the model, and a column for each of its fields."""

from typing import Any

import sqlalchemy as sa

from lcadb.model import Dataset, Exchange
from lcadb.model.fields import Field, fields_of, part_lists
from lcadb.model.layout import DESCRIPTIONS, FLOW_FIELDS, OF_EXCHANGE_PREFIX, stored_fields
from lcadb.model.part import Part
from lcadb.schema.columns import Key, Number, key_column, metadata, reference, required

# Lists of values and mappings are JSON text, or NULL when empty.
_TYPES: dict[str, Any] = {"number": Number, "integer": sa.Integer, "flag": sa.Boolean}


def _columns(fields: list[Field]) -> list[sa.Column[Any]]:
    return [sa.Column(field.name, _TYPES.get(field.type, sa.Text), nullable=not field.required) for field in fields]


def _part_table(name: str, part: type[Part], positions: tuple[str, ...], *more: Any) -> sa.Table:
    # An exchange's parts refer to their exchange instead.
    parent = [sa.ForeignKey("versions.key", ondelete="CASCADE")] if len(positions) < 2 else []
    return sa.Table(
        name,
        metadata,
        sa.Column("version_key", sa.Integer, *parent, primary_key=True, autoincrement=False),
        *(sa.Column(position, sa.Integer, primary_key=True, autoincrement=False) for position in positions),
        *more,
        *_columns(stored_fields(part)),
        sqlite_with_rowid=not positions,
    )


flows = sa.Table(
    "flows",
    metadata,
    key_column(),
    reference("collection_key", "collections", index=True),
    *_columns([fields_of(Exchange)[name] for name in FLOW_FIELDS]),
    required("name_folded", Key, index=True),
    sa.Column("cas_plain", Key, index=True),
    # What the dictionary makes of it, with the aliases of the organisation whose data it is. Worked out anew
    # whenever the dictionary changes.
    sa.Column("organisation_key", sa.Integer),
    sa.Column("substance_key", sa.Integer, index=True),
    sa.Column("alias_key", sa.Integer),
    sa.Column("matched_by", sa.Text),
)

descriptions = _part_table(DESCRIPTIONS, Dataset, ())
exchanges = _part_table("exchanges", Exchange, ("position",), reference("flow_key", "flows"))
sa.Index(None, exchanges.c.flow_key, exchanges.c.direction, exchanges.c.version_key, exchanges.c.position)

# The tables of a dataset's lists, and of an exchange's, by field name.
OF_DATASET = {
    name: exchanges if part is Exchange else _part_table(name, part, ("position",))
    for name, part in part_lists(Dataset).items()
}
OF_EXCHANGE = {
    name: _part_table(
        OF_EXCHANGE_PREFIX + name,
        part,
        ("exchange_position", "position"),
        sa.ForeignKeyConstraint(
            ["version_key", "exchange_position"], ["exchanges.version_key", "exchanges.position"], ondelete="CASCADE"
        ),
    )
    for name, part in part_lists(Exchange).items()
}
