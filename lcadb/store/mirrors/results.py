"""Makes the results of a mirror equal to those of the lcadb that it mirrors, and reports where they are not."""

import hashlib
import math
from collections.abc import Iterator

import msgspec
import sqlalchemy as sa

from lcadb.files.reader import Progress
from lcadb.model.errors import RemoteError
from lcadb.model.findings import Finding, Findings, finding
from lcadb.remote.client import plain_text
from lcadb.remote.lcadb_source import LcadbSource
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.mirrors import mirrors
from lcadb.store.access import OPERATOR, VERSIONS
from lcadb.store.accounts.logs import audit
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.listed.footprint_search import ScoredDataset, search_with_footprints
from lcadb.store.calculations.listed.ranking import FootprintOptions
from lcadb.store.db.pages import LARGEST_LIMIT, Window
from lcadb.store.mirrors.choices import MirroredChoices
from lcadb.store.mirrors.mirror import Mirror
from lcadb.store.search.filters import DatasetFilter

_TOLERANCE = 1e-6  # relative; the two servers may solve in another order
_STAGE = "Comparing results"


def align_results(mirror: Mirror, source: LcadbSource, progress: Progress) -> list[Finding]:
    """Copy the source's links and allocations, and return what still differs.

    If neither database has changed since the last comparison, its findings are returned again.
    """
    parts = sorted({held.collection for held in mirror.held().values() if held.collection})
    with mirror.engine.reading() as connection:
        row = mirror.row(connection)
    assert row is not None
    findings = Findings()
    try:
        states = [source.state_of(part) for part in parts]
        if all(states) and row.compared == _digest(mirror, states):
            return msgspec.json.decode(row.differences, type=list[Finding])
        progress(_STAGE, 0, 2)
        _copy_choices(mirror, source, row.key, parts, findings)
        progress(_STAGE, 1, 2)
        findings.extend(_different_footprints(mirror, source))
        progress(_STAGE, 2, 2)
    except RemoteError as error:
        message = (
            "The datasets are mirrored, but the source did not give all its links, allocations and footprints. "
            f"Results may differ until a pull gets them. {error}"
        )
        return [*findings, finding("results-unchecked", message)]
    differences = [msgspec.structs.replace(found, dataset=plain_text(found.dataset or "")) for found in findings]
    compared = _digest(mirror, states)
    with mirror.engine.writing() as connection:
        mirror.note(connection, compared=compared, differences=msgspec.json.encode(differences).decode())
    return differences


def _digest(mirror: Mirror, remote_states: list[str | None]) -> str:
    readable = ReadableDatasets(mirror.engine, OPERATOR)
    local_state = readable.state_of(readable.shown_in(mirror.name))
    return hashlib.sha256(repr((remote_states, local_state)).encode()).hexdigest()


def _copy_choices(mirror: Mirror, source: LcadbSource, key: int, parts: list[str], findings: Findings) -> None:
    with_drafts = source.ids_with_drafts()
    links = [link for part in parts for link in source.links_of(part) if link.dataset_id not in with_drafts]
    allocations = [choice for part in parts for choice in source.allocations_of(part)]
    choices = MirroredChoices(
        ReadableDatasets(mirror.engine, OPERATOR), mirror.name, _local_ids(mirror, source), findings
    )
    choices.follow(links, allocations)
    with mirror.engine.writing() as connection:
        if choices.store(connection, key):
            counts = {"providers": len(choices.providers), "allocations": len(choices.allocations)}
            audit(connection, OPERATOR, "pull.choices", mirror.name, **counts)


def _local_ids(mirror: Mirror, source: LcadbSource) -> dict[str, str]:
    """Return the ids of the datasets that have amounts in any mirror of the node, by their ids there."""
    is_of_node = (mirrors.c.address == source.site) | mirrors.c.address.startswith(
        source.site + "/collections/", autoescape=True
    )
    query = sa.select(datasets.c.given_id, datasets.c.id)
    query = query.select_from(VERSIONS.join(mirrors, mirrors.c.collection_key == collections.c.key))
    query = query.where(is_of_node, versions.c.is_current, OPERATOR.sees_amounts())
    # The mirror's own come last, and so win.
    query = query.order_by(collections.c.name == mirror.name, collections.c.key.desc())
    with mirror.engine.reading() as connection:
        return dict(connection.execute(query).all())


def _different_footprints(mirror: Mirror, source: LcadbSource) -> Iterator[Finding]:
    remote_ids = {held.id: remote_id for remote_id, held in mirror.held().items()}
    footprints = source.footprints(len(remote_ids)) if remote_ids else {}
    for dataset in _scored_datasets(mirror):
        here = dataset.footprint
        there = footprints.get(remote_ids.get(dataset.id, ""), here)
        if here is not None and there is not None:
            if not math.isclose(here, there, rel_tol=_TOLERANCE, abs_tol=1e-300):
                message = (
                    f"Its footprint is {here:.7g} here and {there:.7g} at the source. "
                    "If no link differs, the two servers have other dictionaries or versions of lcadb."
                )
                yield finding("different-result", message, dataset=dataset.name)
        elif here != there:
            message = "Its footprint can be worked out on only one of the two servers."
            yield finding("different-result", message, dataset=dataset.name, subject="one")


def _scored_datasets(mirror: Mirror) -> Iterator[ScoredDataset]:
    wanted = DatasetFilter(collection=mirror.name, status="published")
    cursor = None
    while True:
        page = search_with_footprints(
            mirror.engine, OPERATOR, wanted, Window(LARGEST_LIMIT, cursor), FootprintOptions()
        )
        yield from page.items
        cursor = page.next
        if not cursor:
            return
