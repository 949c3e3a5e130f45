"""Run by Alembic, on the connection that `lcadb.store.migration` hands it."""

from typing import Literal

from alembic import context
from alembic.autogenerate.api import AutogenContext

from lcadb.schema import columns, metadata


def _render_own_types(kind: str, item: object, autogenerate: AutogenContext) -> str | Literal[False]:
    if kind == "type" and type(item).__module__ == columns.__name__:
        autogenerate.imports.add(f"from {columns.__name__} import {type(item).__name__}")
        return f"{type(item).__name__}()"
    return False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=metadata,
    render_as_batch=True,
    render_item=_render_own_types,
    transactional_ddl=True,
)
with context.begin_transaction():
    context.run_migrations()
