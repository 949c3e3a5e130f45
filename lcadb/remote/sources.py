"""Chooses the kind of source that a URL names."""

from collections.abc import Callable
from pathlib import Path

from lcadb.files.reader import Progress
from lcadb.model.errors import UsageError
from lcadb.remote.client import Client
from lcadb.remote.lcadb_source import LcadbSource
from lcadb.remote.soda_node import SERVICE_URL
from lcadb.remote.soda_source import SodaSource
from lcadb.remote.source import PullSource


def open_source(
    client: Client,
    part: str | None,
    *,
    login: tuple[str, str] | None,
    open_folder: Callable[[], Path],
    progress: Progress,
) -> PullSource:
    """Return the source at the client's URL. `part` names one of its collections or data stocks.

    `login` is a user's name and password. `open_folder` returns a place for files that outlives a stopped pull.
    """
    if SERVICE_URL(client.url):
        return SodaSource(client, part, open_folder(), login=login, progress=progress)
    if login:
        raise UsageError("Only a soda4LCA node takes a user and a password. Give a token in LCADB_PULL_TOKEN.")
    return LcadbSource(client, part)
