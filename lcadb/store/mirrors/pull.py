"""Brings a mirror up to date. Each batch is a transaction, so a pull that is stopped loses only the batch in hand."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import msgspec
from msgspec.structs import replace

from lcadb.files.reader import Progress, examined, no_progress
from lcadb.importers.read_result import ReadResult
from lcadb.model import Dataset
from lcadb.model.errors import ConflictError
from lcadb.model.findings import Finding, Findings, Place, finding, quoted
from lcadb.remote.client import Client, Patience, plain_text
from lcadb.remote.lcadb_source import LcadbSource
from lcadb.remote.source import Listing, Offered
from lcadb.remote.sources import open_source
from lcadb.store.access import OPERATOR
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.hidden_amounts import description_of
from lcadb.store.db.engine import Engine, now
from lcadb.store.mirrors.consumers import Consumer, consumers_of
from lcadb.store.mirrors.kept_files import KeptFiles
from lcadb.store.mirrors.mirror import Held, Mirror, MirrorAccess
from lcadb.store.mirrors.storing import Arrival, store_arrivals, withdraw

_DATASETS_PER_BATCH = 100
_EXCHANGES_PER_TRANSACTION = 50_000
_LONGEST_MESSAGE = 1000
# These ask a dataset's author to look into it, which nobody can do in a mirror.
_DOUBTS = ("mass-balance", "carbon-balance", "fuel-co2", "yearly-total")


class PullReport(msgspec.Struct, kw_only=True):
    """What a pull did. `datasets` counts all that the mirror now has, and `unchanged` those that it had already.

    `withdrawn` includes those that the source no longer shows. The `refused` ones are tried again by the next pull.
    """

    collection: str
    source: str
    access: str = ""
    datasets: int = 0
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    withdrawn: int = 0
    refused: int = 0
    requests: int = 0
    findings: list[Finding] = []


def pull(
    engine: Engine,
    url: str,
    collection: str,
    *,
    part: str | None = None,
    token: str | None = None,
    login: tuple[str, str] | None = None,
    access: MirrorAccess | None = None,
    organisation: str | None = None,
    moved: bool = False,
    refetch: bool = False,
    progress: Progress = no_progress,
    on_wait: Callable[[float], None] | None = None,
    patience: Patience | None = None,
) -> PullReport:
    """Make a collection equal to the node at the URL, or to its collection or data stock `part`."""
    client = Client(url, token, patience=patience, on_wait=on_wait)
    kept_files = KeptFiles(engine, collection, asked=(client.url, part, login[0] if login else token))
    try:
        if refetch:
            kept_files.remove()
        source = open_source(client, part, login=login, open_folder=kept_files.open, progress=progress)
        mirror = Mirror(engine=engine, name=collection, source=source, moved=moved)
        report = _Pull(mirror, client, progress, refetch=refetch or moved).run(access, organisation)
        kept_files.remove()
    finally:
        kept_files.remove_if_empty()
    report.requests = client.requests
    return report


@dataclass
class _Pull:
    mirror: Mirror
    client: Client
    progress: Progress
    refetch: bool
    findings: Findings = field(default_factory=Findings)
    gone: dict[str, str] = field(default_factory=dict)  # each `GoneCause`, by id at the source
    doubted_ids: set[str] = field(default_factory=set)
    consumers: dict[str, list[Consumer]] | None = None  # by their provider's id, before this pull took any away
    may_close: bool = False  # this pull has made the collection
    is_access_chosen: bool = False
    is_whole: bool = True  # all that was offered is stored

    def run(self, access: MirrorAccess | None, organisation: str | None) -> PullReport:
        mirror = self.mirror
        report = PullReport(collection=mirror.name, source=mirror.source.address)
        cursor = mirror.cursor()
        stamps = {id: held.stamp for id, held in mirror.held().items()}
        listing = mirror.source.changes("" if self.refetch else cursor, stamps)
        self.findings.extend(listing.findings)
        wanted = [offered for offered in listing.offered if self.refetch or stamps.get(offered.id) != offered.stamp]
        self._withdraw(_gone_from(listing, stamps), report)
        self.may_close = mirror.set_up(access, organisation)
        self.is_access_chosen = access is not None
        self._protect(wanted)
        if self.client.exposes_token:
            self.findings.add(finding("exposed-token", "The token was sent without encryption. Use an https URL."))
        for start in range(0, len(wanted), _DATASETS_PER_BATCH):
            self._take(wanted[start : start + _DATASETS_PER_BATCH], report, start, len(wanted))
        self._withdraw(self.gone, report)
        with mirror.engine.writing() as connection:
            # While the cursor stays, the next pull is offered the missing datasets again.
            mirror.note(connection, pulled_at=now(), cursor=listing.cursor if self.is_whole else cursor)
        report.access = mirror.access()
        report.datasets = len(mirror.held())
        report.unchanged = report.datasets - report.created - report.updated
        if isinstance(mirror.source, LcadbSource):
            # This loads NumPy and SciPy.
            from lcadb.store.mirrors.results import align_results

            self.findings.extend(align_results(mirror, mirror.source, self.progress))
        if self.doubted_ids:
            message = "The checks doubt a dataset's amounts, as its page says. Only its source can change them."
            self.findings.add(finding("doubtful-at-source", message, count=len(self.doubted_ids)))
        report.findings = list(self.findings)
        return report

    def _protect(self, coming: Sequence[Offered]) -> None:
        """Keep what is not public at the source out of a public mirror, unless the operator has chosen that."""
        if self.is_access_chosen or all(offered.is_public for offered in coming) or self.mirror.access() != "public":
            return
        name = self.mirror.name
        if not self.may_close:
            raise ConflictError(
                f"{quoted(name)} is public, and the token shows datasets that are not public at the source. "
                "Say who may see them here, with --access."
            )
        Collections(self.mirror.engine, OPERATOR).change(name, access="private")
        message = (
            f"Some of the datasets are not public at the source, and {quoted(name)} is private. "
            "Open it with `lcadb collection set`, if their owners allow that."
        )
        self.findings.add(finding("private-mirror", message))

    def _take(self, batch: Sequence[Offered], report: PullReport, done: int, total: int) -> None:
        """Fetch, check and store some datasets. `done` counts those before them."""
        arrivals: list[Arrival] = []
        for position, (offered, reading) in enumerate(self.mirror.source.fetch(batch), 1):
            if reading is None:
                self.gone[offered.id] = "lost"
                self.is_whole = False
            elif dataset := self._checked(offered, reading):
                arrivals.append(Arrival.of(offered, dataset))
            else:
                report.refused += 1
                self.is_whole = False
            if sum(arrival.entry.exchanges for arrival in arrivals) > _EXCHANGES_PER_TRANSACTION:
                self._store(arrivals, report)
            if position < len(batch):
                self.progress("Pulling", done + position, total)
        self._store(arrivals, report)
        self.progress("Pulling", done + len(batch), total)

    def _store(self, arrivals: list[Arrival], report: PullReport) -> None:
        """Store the arrivals, and empty the list."""
        if arrivals:
            self._protect([arrival.offered for arrival in arrivals])  # a source may learn it only when it fetches
            if hidden_ids := [arrival.offered.id for arrival in arrivals if arrival.without_amounts]:
                held = self.mirror.held()
                self._name_consumers([held[id] for id in hidden_ids if id in held])
            stored = store_arrivals(self.mirror, arrivals)
            report.created += stored.created
            report.updated += stored.updated
            arrivals.clear()

    def _checked(self, offered: Offered, reading: ReadResult) -> Dataset | None:
        """Return the dataset, or None if it has errors. Another lcadb has shown its warnings to its owner already."""
        is_description = bool(reading.dataset and reading.dataset.amounts_hidden)
        if reading.dataset and is_description:
            reading = replace(reading, dataset=replace(description_of(reading.dataset), amounts_hidden=None))
        reading = examined(reading)
        for found in reading.findings:
            if found.severity != "error" and self.mirror.source.kind == "lcadb":
                continue
            if found.code in _DOUBTS:
                self.doubted_ids.add(offered.id)
            elif found.code != "incomplete-documentation":
                self.findings.add(self._as_shown(found, offered))
        if reading.dataset and is_description:
            reading.dataset.amounts_hidden = True
            message = "The source hides this dataset's amounts from you, so the mirror has only its description."
            self.findings.add(finding("description-only", message, dataset=plain_text(reading.dataset.name)))
        return reading.dataset

    def _as_shown(self, found: Finding, offered: Offered) -> Finding:
        message = plain_text(self.client.without_token(found.message), _LONGEST_MESSAGE)
        place = Place(offered.address, path=found.place.path and plain_text(found.place.path))
        if found.code in ("lost-in-transfer", "changed-in-transfer"):
            place = Place()  # so the dataset is shown by its name
        found = replace(found, subject=found.subject and plain_text(self.client.without_token(found.subject)))
        return replace(found, message=message, place=place, dataset=found.dataset and plain_text(found.dataset))

    def _withdraw(self, gone: dict[str, str], report: PullReport) -> None:
        held = self.mirror.held() if gone else {}
        gone = {id: cause for id, cause in gone.items() if id in held}
        if gone:
            self._name_consumers([held[id] for id in gone])
            withdraw(self.mirror, held, gone)
            report.withdrawn += len(gone)
        for id, cause in gone.items():
            name = plain_text(held[id].name)
            if cause == "lost":
                message = (
                    "The source no longer shows you a dataset, so it is withdrawn here. It comes back if that changes."
                )
                self.findings.add(finding("lost-at-source", message, dataset=name, subject=id))
            elif cause == "withdrawn":
                message = "The source has withdrawn this dataset, so it is withdrawn here too."
                self.findings.add(finding("withdrawn-at-source", message, dataset=name, subject=id))

    def _name_consumers(self, leaving: Sequence[Held]) -> None:
        """Warn of the datasets, in any collection, that are linked to these. Call it before their amounts go."""
        if leaving and self.consumers is None:
            self.consumers = consumers_of(self.mirror.engine, self.mirror.name)
        leaving_ids = {provider.id for provider in leaving}
        for provider in leaving:
            for consumer in (self.consumers or {}).get(provider.id, ()):
                if consumer.id not in leaving_ids:
                    message = (
                        f"Its provider {quoted(provider.name)} is now hidden or withdrawn at the source. Its results "
                        f"in {quoted(consumer.collection)}, and those that build on them, may now be far too low."
                    )
                    name = plain_text(consumer.name)
                    self.findings.add(finding("lost-provider", message, dataset=name, subject=consumer.id))


def _gone_from(listing: Listing, held: dict[str, str]) -> dict[str, str]:
    unlisted = held.keys() - {offered.id for offered in listing.offered} if listing.is_complete else set()
    return {**dict.fromkeys(sorted(unlisted), "lost"), **listing.gone}
