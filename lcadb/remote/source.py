"""What a pull asks of the node that it mirrors. Each kind of node has a class that fits `PullSource`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, Protocol

from lcadb.importers.read_result import ReadResult
from lcadb.model.findings import Finding

SourceKind = Literal["lcadb", "soda4lca"]
# A `closed` dataset is still listed, but cannot be downloaded. The source reports that itself.
GoneCause = Literal["withdrawn", "lost", "closed"]

# A list that goes on after this many entries is taken to be endless.
MAX_LISTED = 2_000_000


class Offered(NamedTuple):
    """A dataset that the node has now. It is fetched unless the mirror holds it with the same `stamp`."""

    id: str  # its id at the node
    version: str  # as the node writes it
    stamp: str  # changes whenever the dataset has to be fetched again
    address: str  # where people find it; made from the operator's URL, and never taken from an answer
    collection: str | None = None  # or data stock
    is_public: bool = True  # a visitor of the node can see it
    hide_amounts: bool = False  # the node hides its amounts from other organisations
    publisher: str | None = None


@dataclass
class Listing:
    """What has changed at the node. With `is_complete`, a dataset that is not offered is gone."""

    offered: list[Offered]
    is_complete: bool
    gone: dict[str, GoneCause] = field(default_factory=dict)  # by id
    cursor: str = ""  # given back to `Source.changes` once all of this is stored
    findings: list[Finding] = field(default_factory=list)


class PullSource(Protocol):
    """Another node, or a part of it. Its methods raise `RemoteError` if the pull cannot go on."""

    @property
    def kind(self) -> SourceKind: ...

    @property
    def address(self) -> str:
        """The URL that the mirror records. It is the same for every spelling, and holds no secret."""

    def changes(self, cursor: str, held: Mapping[str, str]) -> Listing:
        """Return what has changed. `cursor` is empty at first, and `held` has the mirror's stamps by id."""

    def fetch(self, batch: Sequence[Offered]) -> Iterator[tuple[Offered, ReadResult | None]]:
        """Yield each dataset as it was read, not yet checked, or None if it has gone since it was listed.

        A dataset that cannot be read has a `ReadResult` with an error, and is tried again by the next pull.
        """
