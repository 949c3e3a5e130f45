"""ILCD's version numbers, such as 01.00.000. Clients fetch a process again only if its number has risen."""

import sqlalchemy as sa

from lcadb.model.source_versions import version_order
from lcadb.schema.catalogue import versions
from lcadb.schema.content import descriptions
from lcadb.store.db.batches import key_batches
from lcadb.store.db.engine import Engine

FIRST_VERSION = "01.00.000"
_HIGHEST = (99, 99, 999)


def ilcd_version(source_version: str | None) -> str | None:
    """Return a source's version as ILCD writes it, or None if it cannot be written so."""
    numbers = version_order(source_version)
    if numbers is None or len(numbers) > len(_HIGHEST) or any(map(int.__gt__, numbers, _HIGHEST)):
        return None
    major, minor, revision, *_ = (*numbers, 0, 0, 0)
    return f"{major:02}.{minor:02}.{revision:03}"


def served_versions(engine: Engine, keys: list[int]) -> dict[int, str]:
    """Return the number of each version: its source's, or the next after the version before it if that is higher."""
    wanted = versions.alias()
    is_in_history = (versions.c.dataset_key == wanted.c.dataset_key) & (versions.c.version <= wanted.c.version)
    query = sa.select(wanted.c.key, descriptions.c.source_version).select_from(wanted).join(versions, is_in_history)
    query = query.join(descriptions, descriptions.c.version_key == versions.c.key).order_by(versions.c.version)
    numbers: dict[int, str] = {}
    for batch in key_batches(keys):
        with engine.reading() as connection:
            for key, source_version in connection.execute(query.where(wanted.c.key.in_(batch))):
                own = ilcd_version(source_version) or FIRST_VERSION
                numbers[key] = max(own, _next_version(numbers[key])) if key in numbers else own
    return numbers


def _next_version(version: str) -> str:
    digits = f"{min(int(version.replace('.', '')) + 1, 9_999_999):07}"
    return f"{digits[:2]}.{digits[2:4]}.{digits[4:]}"
