"""A soda4LCA node, or one of its data stocks, as the source of a pull.

It has no change feed. So each pull reads the whole list of processes, and compares their versions with the mirror's.
An lcadb also gives its state, since it writes links and allocations into files whose versions stay the same.
"""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from lcadb.files.reader import Progress, no_progress
from lcadb.importers.ilcd.files import read_root
from lcadb.importers.ilcd.process import IlcdProcessReader
from lcadb.importers.input_files import InputFile
from lcadb.importers.read_result import ReadResult
from lcadb.model.errors import InputError, RemoteError, UsageError
from lcadb.model.findings import Finding, finding
from lcadb.remote import soda_node
from lcadb.remote.client import Client, plain_text
from lcadb.remote.soda_files import FileName, NodeFiles, NodePackage, UnusableFileError
from lcadb.remote.soda_losses import stated_losses
from lcadb.remote.soda_node import ListedProcess, ProcessList
from lcadb.remote.source import Listing, Offered, SourceKind

_NOT_PUBLIC = " after a log-in"


class SodaSource:
    """Fits `Source`. Fetched files go into `folder`, which the caller keeps until a pull has run to its end."""

    kind: SourceKind = "soda4lca"

    def __init__(
        self,
        client: Client,
        part: str | None,
        folder: Path,
        *,
        login: tuple[str, str] | None = None,
        progress: Progress = no_progress,
    ) -> None:
        url = soda_node.SERVICE_URL(client.url)
        if url is None or url["rest"] not in (None, "/processes", "/datastocks"):
            raise UsageError("The URL of a soda4LCA node ends in /resource, or in /resource/datastocks/UUID.")
        if part and url["stock"]:
            raise UsageError("The URL names a data stock already, so leave out --from.")
        self._client = client
        self._progress = progress
        self._root = url["root"]
        if login:
            soda_node.log_in(client, self._root, *login)
        soda_node.require_valid_token(client, self._root)
        self.address = self._root
        self._stock_name = None
        if wanted := part or url["stock"]:
            stock = soda_node.find_stock(client, self._root, wanted)
            self.address = f"{self._root}/datastocks/{stock.uuid}"
            self._stock_name = plain_text(client.without_token(stock.name))
        self._files = NodeFiles(client, self._root, self.address, folder)
        self._package = NodePackage(self._files, folder)

    def changes(self, cursor: str, held: Mapping[str, str]) -> Listing:
        """Return all processes of the node. One that is not listed has gone only if none can have been missed."""
        listed = self._confirmed_list(held)
        self._files.state = listed.state and hashlib.sha256(listed.state.encode()).hexdigest()[:16] + "_"
        public = self._listed_for_visitors() if self._client.has_token else listed.processes
        soda_node.require_valid_token(self._client, self._root)
        closed_ids = {id for id, process in listed.processes.items() if self._is_closed(process)}
        draft_ids = {id for id, process in listed.processes.items() if process.is_draft}
        # It is not called complete, since a draft is not offered and yet says nothing of the published version.
        listing = Listing([], is_complete=False)
        for id, process in listed.processes.items():
            if id not in closed_ids and id not in draft_ids:
                listing.offered.append(self._offer(id, process, is_public=public.get(id) == process))
        if self._client.has_token:
            self._mark_first_closed(listing.offered, held)
        unlisted_ids = held.keys() - listed.processes.keys() if listed.is_complete else set()
        listing.gone = dict.fromkeys(sorted(unlisted_ids), "lost")
        listing.gone.update(dict.fromkeys(sorted(closed_ids), "closed"))
        listing.findings = list(self._list_findings(listed, closed_ids, draft_ids))
        return listing

    def fetch(self, batch: Sequence[Offered]) -> Iterator[tuple[Offered, ReadResult | None]]:
        """Yield each process as it was read with its flows, units, sources and contacts."""
        for offered in batch:
            try:
                yield offered, self._read(offered)
            except UnusableFileError as error:
                yield offered, ReadResult(None, [finding("unusable-answer", str(error))])
            except InputError as error:
                yield offered, ReadResult(None, error.findings)

    def _list_findings(self, listed: ProcessList, closed_ids: set[str], draft_ids: set[str]) -> Iterator[Finding]:
        if listed.state:
            site = self._root.removesuffix("/resource")
            message = (
                f"This node is an lcadb, and a pull from its plain address {site} loses nothing. "
                "This way gives only what ILCD holds, so a product system's inner links, transports, detection limits "
                "and the descriptions of hidden datasets are lost. Results may differ, and are not compared."
            )
            yield finding("lossy-route", message)
        if not listed.is_complete:
            message = "The node's list is not whole, or changed while it was read. What it lacks was not withdrawn."
            yield finding("incomplete-list", message)
        for id in sorted(closed_ids | draft_ids):
            message = "The node lists a process that it does not let you download, so the mirror does not have it."
            if id in draft_ids:
                message = (
                    "The node shows you a draft, which is not pulled. Use a reader's log-in to get what is published."
                )
            name = plain_text(self._client.without_token(listed.processes[id].name))
            yield finding("not-pulled", message, dataset=name, subject=id)

    def _is_closed(self, process: ListedProcess) -> bool:
        """Return whether the list calls a process restricted, and the node indeed refuses it."""
        if process.is_restricted and not process.is_draft:
            try:
                self._files.get(FileName("processes", process.uuid, process.version))
            except UnusableFileError as error:
                return error.status == 403
        return False

    def _confirmed_list(self, held: Mapping[str, str]) -> ProcessList:
        """Return the list, read twice if in doubt. If one process goes and one comes, paging may miss a third."""
        first = soda_node.list_processes(self._client, self.address)
        if first.is_complete and (first.pages == 1 or held.keys() <= first.processes.keys()):
            return first
        second = soda_node.list_processes(self._client, self.address)
        return second._replace(processes=first.processes | second.processes)

    def _listed_for_visitors(self) -> dict[str, ListedProcess]:
        try:
            return soda_node.list_processes(self._client, self.address, as_visitor=True).processes
        except RemoteError as error:
            if error.status not in (None, 401, 403, 404, 500):
                raise
            return {}

    def _offer(self, id: str, process: ListedProcess, *, is_public: bool) -> Offered:
        return Offered(
            id=id,
            version=process.version,
            stamp=self._files.state + process.version + ("" if is_public else _NOT_PUBLIC),
            address=f"{self.address}/processes/{process.uuid}",
            collection=self._stock_name,
            is_public=is_public,
        )

    def _mark_first_closed(self, offered: list[Offered], held: Mapping[str, str]) -> None:
        """Look for a new process that a visitor finds but may not download. One is enough to keep a mirror private.

        The downloads are kept, so none is made twice.
        """
        positions = [position for position, offer in enumerate(offered) if held.get(offer.id) != offer.stamp]
        if not all(offered[position].is_public for position in positions):
            return
        for done, position in enumerate(positions, 1):
            try:
                self._files.get(_file_name(offered[position]), as_visitor=True)
            except UnusableFileError:
                offered[position] = offered[position]._replace(is_public=False)
                return
            self._progress("Checking access", done, len(positions))

    def _read(self, offered: Offered) -> ReadResult | None:
        name = _file_name(offered)
        # The listed version may have been replaced since.
        file = self._files.get(name) or self._files.get(name._replace(version=""))
        if file is None:
            return None
        findings = self._package.begin_process()
        source = InputFile(file.name, file.size, file.origin, package=self._package)
        reading = IlcdProcessReader(read_root(source), source).read()
        reading.findings += {found.message: found for found in findings}.values()
        if self._files.state:
            reading.findings += stated_losses(file)
        return reading


def _file_name(offered: Offered) -> FileName:
    return FileName("processes", offered.address.rpartition("/")[2], offered.version)
