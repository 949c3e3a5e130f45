"""Fingerprints of what results depend on, by which stored results are told from stale ones. They need no NumPy."""

import hashlib
from pathlib import Path

import msgspec
import sqlalchemy as sa

from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.calculations.link_settings import read_allocation_choices, read_provider_choices, read_sector_choices
from lcadb.store.calculations.reach import reach_of
from lcadb.store.dictionary.flow_matches import dictionary_stamp

_PACKAGE = Path(__file__).parents[2]
_FOLDERS_WITH_RULES = ("calc", "dictionary", "model", "store/calculations", "store/content")


def _digest_of_code() -> str:
    digest = hashlib.sha256()
    for folder in _FOLDERS_WITH_RULES:
        for path in sorted((_PACKAGE / folder).rglob("*.*")):
            if path.parent.name != "__pycache__":
                digest.update(path.read_bytes())
    return digest.hexdigest()


# No version number has to be raised by hand. It is read at once, since an upgrade can replace a running server's files.
CODE_DIGEST = _digest_of_code()


def fingerprint_of(*values: object) -> str:
    """Return the SHA-256 of plain values, such as texts, numbers, tuples, mappings and structs."""
    return hashlib.sha256(msgspec.msgpack.encode(values)).hexdigest()


def footprint_fingerprint(
    connection: sa.Connection, viewer: Viewer, collection: str, organisation: int | None, is_published: bool
) -> str:
    """Return a text that changes whenever a footprint of an organisation's datasets in a collection could.

    It is equal for viewers who may read the same. `is_published` tells the published datasets from the drafts.
    """
    reach = reach_of(connection, collection, organisation)
    is_own = (collections.c.name == collection) & datasets.c.organisation_key.is_not_distinct_from(organisation)
    is_usable_own = versions.c.is_current if is_published else viewer.is_shown()
    is_usable_other = versions.c.is_current & (collections.c.access != "survey") & collections.c.name.in_(reach.names)
    is_usable = (is_own & is_usable_own) | (~is_own & is_usable_other)
    key_list = sa.func.aggregate_strings(sa.cast(versions.c.key, sa.Text), ",")
    query = sa.select(key_list).select_from(VERSIONS).where(viewer.sees_version(), viewer.sees_amounts(), is_usable)
    keys = sorted((connection.scalar(query) or "").split(","))
    return fingerprint_of(
        CODE_DIGEST,
        collection,
        organisation,
        is_published,
        keys,
        # An id binds an input only once its dataset has been published, even if the viewer may not read that.
        reach.published_count,
        dictionary_stamp(connection),
        reach.scopes,
        read_provider_choices(connection),
        read_allocation_choices(connection),
        read_sector_choices(connection),
    )
