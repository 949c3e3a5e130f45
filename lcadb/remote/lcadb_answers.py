"""The parts of another lcadb's answers that a pull reads. Decoding checks their types, and skips all else."""

from datetime import datetime
from typing import Annotated, Generic, TypeVar

from msgspec import Meta, Struct

T = TypeVar("T")

Id = Annotated[str, Meta(pattern=r"^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}\Z")]
Name = Annotated[str, Meta(min_length=1, max_length=200, pattern=r"^[^\x00-\x1f\x7f-\x9f/]+\Z")]
Count = Annotated[int, Meta(ge=0, le=2**62)]


class RemotePage(Struct, Generic[T]):
    items: list[T]
    total: Count
    next: str | None = None
    state: str | None = None


class FeedEntry(Struct):
    """An entry of the change feed. An older lcadb gives none of the fields that have a default."""

    sequence: Count
    change: str
    id: Id
    version: Count
    collection: Name
    time: datetime
    lost: bool = False
    public: bool | None = None
    hide_amounts: bool | None = None
    publisher: Name | None = None


class Account(Struct):
    role: str
    organisation: str | None


class Provider(Struct):
    dataset_id: Id


class RemoteLink(Struct):
    dataset_id: Id
    exchange_id: str
    flow: str
    state: str
    by: str | None
    reason: str | None
    provider: Provider | None
    candidates: list[Provider]


class RemoteLinks(Struct):
    links: list[RemoteLink]


class RemoteKey(Struct):
    product: str
    weight: Annotated[float, Meta(ge=0)]
    unit: str


class RemoteAllocation(Struct):
    dataset_id: Id
    allocation: Annotated[str, Meta(max_length=200)] | None
    keys: list[RemoteKey]
    misfit: str | None


class RemoteAllocations(Struct):
    items: list[RemoteAllocation]


class RemoteHit(Struct):
    id: Id
    footprint: float | None = None
