"""Another lcadb as the source of a pull. It is read by its change feed."""

import hashlib
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import TypeVar
from urllib.parse import quote, unquote

import msgspec

from lcadb.importers.json import read_request_body
from lcadb.importers.read_result import ReadResult
from lcadb.model.errors import InputError, NotFoundError, RemoteError, UsageError
from lcadb.model.findings import finding, quoted
from lcadb.remote import lcadb_answers as answers
from lcadb.remote.client import Client, Parameters
from lcadb.remote.lcadb_answers import FeedEntry, RemotePage
from lcadb.remote.source import MAX_LISTED, Listing, Offered, SourceKind

T = TypeVar("T")

_SITE_AND_COLLECTION = re.compile(r"(.*?//.*?)(?:/api/v1)?(?:/collections/([^/]+))?")
_PAGE_SIZE = 1000
_MAX_PAGES = MAX_LISTED // _PAGE_SIZE
_SPARE_PAGES = 100  # for what is published while the feed is read
_MAX_DRAFTS = 100_000
_LINK_REPORT_BYTES = 512 << 20  # it has no pages
_GONE = (404, 410)


class _Cursor(msgspec.Struct):
    """The last entry that was read. It shows later whether the feed is still the same, and read by the same account."""

    sequence: int
    stamp: str


class LcadbSource:
    """All that a token may see of another lcadb, or of its collection `part`. The URL may name the collection too."""

    kind: SourceKind = "lcadb"

    def __init__(self, client: Client, part: str | None = None) -> None:
        match = _SITE_AND_COLLECTION.fullmatch(client.url)
        assert match is not None
        self.site = match[1]
        named = match[2] and unquote(match[2])
        if part and named and part != named:
            raise UsageError(f"The URL names the collection {quoted(named)}, and not {quoted(part)}.")
        self._client = client
        self._part = part or named
        self._filter = {"collection": self._part} if self._part else {}
        self._rights = ""
        self.address = self.site + (_collection_path(self._part) if self._part else "")

    def changes(self, cursor: str, held: Mapping[str, str]) -> Listing:
        """Return the news since the cursor, or else everything if the news does not explain what the node has."""
        if self._client.has_token:
            account = self._get("/me", answers.Account)
            self._rights = hashlib.sha256(msgspec.json.encode(account)).hexdigest()[:16]
        if cursor:
            last = msgspec.json.decode(cursor, type=_Cursor)
            entries = self._entries_after(last.sequence - 1)
            if entries and self._stamp_of(entries[0]) == last.stamp:
                listing = self._listing(entries[1:], is_complete=False)
                listing.cursor = listing.cursor or cursor
                expected = (held.keys() - listing.gone.keys()) | {offered.id for offered in listing.offered}
                # The feed says nothing if the account's own rights have shrunk, and an older one of no lost access.
                if len(expected) == self._list("/datasets", limit=1).total:
                    return listing
        listing = self._listing(self._entries_after(0), is_complete=True)
        if self._part and not cursor and not held and not listing.offered:
            self._require_collection(self._part)
        return listing

    def fetch(self, batch: Sequence[Offered]) -> Iterator[tuple[Offered, ReadResult | None]]:
        """Yield each dataset as it is stored there. An export would have its links written in."""
        for offered in batch:
            yield offered, self._reading_of(offered)

    def state_of(self, collection: str) -> str | None:
        """Return a text that changes with anything that the collection's results depend on."""
        return self._list("/footprints", collection=collection, limit=1).state

    def links_of(self, collection: str) -> list[answers.RemoteLink]:
        with self._client.allowing(_LINK_REPORT_BYTES):
            return self._get(_collection_path(collection) + "/links", answers.RemoteLinks).links

    def allocations_of(self, collection: str) -> list[answers.RemoteAllocation]:
        return self._get(_collection_path(collection) + "/allocations", answers.RemoteAllocations).items

    def footprints(self, most: int) -> dict[str, float | None]:
        """Return the footprint of each dataset's main product by id. Stop once there are `most`."""
        return {hit.id: hit.footprint for hit in self._hits(most, status="published", footprint="true")}

    def ids_with_drafts(self) -> set[str]:
        """Return the datasets for which the token gets the links of a draft, and not of the published version."""
        statuses = ("draft", "submitted", "rejected") if self._client.has_token else ()
        return {hit.id for status in statuses for hit in self._hits(_MAX_DRAFTS, status=status)}

    def _hits(self, most: int, **conditions: str) -> Iterator[answers.RemoteHit]:
        parameters: dict[str, str | int] = {**self._filter, **conditions, "limit": _PAGE_SIZE}
        for _ in range(most // _PAGE_SIZE + 1):
            page = self._get("/datasets", RemotePage[answers.RemoteHit], parameters)
            yield from page.items
            # Only the cursor is taken from the link. Behind a proxy it may name an inner host.
            cursor = re.search(r"[?&]cursor=([\w-]{1,4000})", page.next or "")
            if not cursor:
                return
            parameters["cursor"] = cursor[1]

    def _entries_after(self, sequence: int) -> list[FeedEntry]:
        """Return the entries of the feed. The links to next pages are not followed, since `since` does as well."""
        entries: list[FeedEntry] = []
        sequence = max(sequence, 0)
        most_pages = _MAX_PAGES
        for page_number in count(1):
            page = self._get(
                "/changes", RemotePage[FeedEntry], {**self._filter, "since": sequence, "limit": _PAGE_SIZE}
            )
            for entry in page.items:
                if entry.sequence <= sequence:
                    raise RemoteError(f"The change feed of {self._client.host} is out of order.")
                sequence = entry.sequence
            entries += page.items
            if not page.next:
                return entries
            if not page.items or page_number >= most_pages or max(len(entries), page.total) > MAX_LISTED:
                break
            most_pages = min(most_pages, page_number + page.total // len(page.items) + _SPARE_PAGES)
        raise RemoteError(f"The change feed of {self._client.host} does not come to an end.")

    def _listing(self, entries: list[FeedEntry], *, is_complete: bool) -> Listing:
        listing = Listing([], is_complete)
        for entry in {entry.id: entry for entry in entries}.values():
            if entry.lost:
                listing.gone[entry.id] = "lost"
            elif entry.change == "withdrawn":
                listing.gone[entry.id] = "withdrawn"
            else:
                listing.offered.append(self._offered(entry))
        if entries:
            listing.cursor = msgspec.json.encode(_Cursor(entries[-1].sequence, self._stamp_of(entries[-1]))).decode()
        return listing

    def _offered(self, entry: FeedEntry) -> Offered:
        """Return the entry's dataset. What a token shows is confidential, unless the feed says otherwise."""
        has_token = self._client.has_token
        return Offered(
            id=entry.id,
            version=str(entry.version),
            stamp=self._stamp_of(entry),
            address=f"{self.site}/datasets/{entry.id}?version={entry.version}",
            collection=entry.collection,
            is_public=not has_token or bool(entry.public),
            hide_amounts=has_token and entry.hide_amounts is not False,
            publisher=entry.publisher,
        )

    def _stamp_of(self, entry: FeedEntry) -> str:
        return f"{entry.sequence} {entry.time.isoformat()} {self._rights}"

    def _reading_of(self, offered: Offered) -> ReadResult | None:
        try:
            body = self._client.get(f"{self.site}/api/v1/datasets/{offered.id}", {"version": offered.version})
            reading = read_request_body(body)
        except InputError as error:
            return ReadResult(None, error.findings)
        except RemoteError as error:
            if error.status in _GONE:
                return None
            if error.status not in (403, 413, 422, 500):
                raise
            return ReadResult(None, [finding("unusable-answer", str(error))])
        if reading.dataset and (reading.dataset.id, str(reading.dataset.version)) != (offered.id, offered.version):
            return ReadResult(None, [finding("unusable-answer", "The node sent another dataset than was asked for.")])
        return reading

    def _require_collection(self, name: str) -> None:
        try:
            self._get(_collection_path(name), msgspec.Raw)
        except RemoteError as error:
            if error.status != 404:
                raise
            message = f"{self._client.host} shows you no collection {quoted(name)}. A private one needs a token."
            raise NotFoundError(message) from None

    def _list(self, path: str, **parameters: str | int) -> RemotePage[msgspec.Raw]:
        return self._get(path, RemotePage[msgspec.Raw], {**self._filter, "status": "published", **parameters})

    def _get(self, path: str, kind: type[T], parameters: Parameters | None = None) -> T:
        body = self._client.get(f"{self.site}/api/v1{path}", parameters)
        try:
            return msgspec.json.decode(body, type=kind)
        except (ValueError, RecursionError) as error:
            reason = self._client.quote(str(error))
            raise RemoteError(f"{self._client.host} does not answer {quoted(path)} as lcadb does: {reason}.") from None


def _collection_path(name: str) -> str:
    return "/collections/" + quote(name, safe="")
