"""Where the datasets of a mirror came from, and the rule that only a pull changes them."""

import sqlalchemy as sa

from lcadb.formats.citations import MirrorOrigin
from lcadb.model.errors import ForbiddenError
from lcadb.model.findings import quoted
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.mirrors import mirrors, origins
from lcadb.store.access import IS_MIRROR, VERSIONS
from lcadb.store.db.engine import Engine


def origin_of(engine: Engine, version_key: int) -> MirrorOrigin | None:
    """Return where a version came from, or None if it is no mirror's. The caller checks that it may be seen."""
    query = sa.select(
        mirrors.c.kind,
        mirrors.c.address.label("source"),
        datasets.c.given_id.label("id"),
        *origins.c["address", "version", "collection", "publisher", "pulled_at"],
    )
    query = query.select_from(VERSIONS.join(origins).join(mirrors, mirrors.c.collection_key == collections.c.key))
    with engine.reading() as connection:
        row = connection.execute(query.where(versions.c.key == version_key)).mappings().first()
    return MirrorOrigin(**{str(name): value for name, value in row.items()}) if row else None


def refuse_if_mirror(connection: sa.Connection, collection_key: int) -> None:
    """Raise `ForbiddenError` if the collection is a mirror. Not even the operator may change one."""
    name = connection.scalar(sa.select(collections.c.name).where(collections.c.key == collection_key, IS_MIRROR))
    if name is not None:
        raise ForbiddenError(
            f"{quoted(name)} is a mirror of another node, so it is read-only. "
            "Make the change there, or in a collection of your own."
        )
