"""Chooses the kind of source that a URL names."""

from lcadb.remote.client import Client
from lcadb.remote.lcadb_source import LcadbSource
from lcadb.remote.source import Source


def open_source(client: Client, part: str | None) -> Source:
    """Return the source at the client's URL. `part` names one of its collections or data stocks."""
    return LcadbSource(client, part)
