"""What linking works with: the readable datasets, the products that they offer, and the outcome for an exchange."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal, NamedTuple

from lcadb.calc.exchange_table import ExchangeTable
from lcadb.calc.flow_identity import FlowIdentifier, FlowMeasure
from lcadb.calc.linking.link_scope import PublishedId, Scopes
from lcadb.calc.products.settings import StoredAllocation
from lcadb.calc.results import Candidate, LinkedBy, Unlinked
from lcadb.model import Dataset, Exchange
from lcadb.model.roles import Status
from lcadb.model.sectors import SectorChoice
from lcadb.model.source_versions import is_older

# How much of a dataset a calculation needs to load.
Detail = Literal["products", "properties", "amounts", "uncertainty", "results"]


# Links that somebody asked for, as opposed to those that were found by matching fields.
EXPLICIT_LINKS = ("choice", "provider")
GEOGRAPHY_LENGTH = 80


class DatasetVersion(NamedTuple):
    """A version of a dataset whose amounts the caller may read."""

    key: int
    id: str
    name: str
    version: int
    status: Status
    collection: str
    organisation: int | None
    location: str | None
    uuid: str | None
    given_id: str | None
    is_calculated: bool  # it is a saved result
    source_version: str | None = None
    first_year: int | None = None
    last_year: int | None = None
    geography_start: str | None = None  # of its geography comment, with a character more than is shown

    @property
    def years(self) -> str | None:
        return "-".join(str(year) for year in dict.fromkeys((self.first_year, self.last_year)) if year) or None

    @property
    def geography(self) -> str | None:
        """The start of its geography comment, on one line."""
        text = self.geography_start or ""
        printable = "".join(character if character.isprintable() else " " for character in text[:GEOGRAPHY_LENGTH])
        return " ".join(printable.split()) + ("…" if text[GEOGRAPHY_LENGTH:] else "") or None

    @property
    def candidate(self) -> Candidate:
        return Candidate(self.id, self.name, self.location, self.collection, self.years, self.geography)


@dataclass(frozen=True)
class Library:
    """The datasets that a calculation may use, and the stored settings for linking them."""

    sources: Mapping[str, DatasetVersion]  # by dataset id
    load: Callable[[Sequence[DatasetVersion], Detail], Iterable[Dataset]]
    identifier: FlowIdentifier
    # Gives the factors of elementary flows by which a footprint compares providers.
    yardstick: Callable[[list[tuple[Exchange, FlowMeasure]]], list[float]]
    scopes: Scopes
    published_ids: Mapping[str, PublishedId]
    # By collection, dataset id or None, and flow name: the provider's id, or None to cut the flow off.
    provider_choices: Mapping[tuple[str, str | None, str], str | None] = field(default_factory=dict)
    allocation_choices: Mapping[str, StoredAllocation] = field(default_factory=dict)  # by dataset id
    # The sectors of cut-off inputs: those that are stored, by the same keys as providers, and the calculation's own.
    sector_choices: Mapping[tuple[str, str | None, str], SectorChoice] = field(default_factory=dict)
    asked_sectors: Mapping[str, SectorChoice] = field(default_factory=dict)  # by flow name
    # None if `load` does not give the datasets as they are stored.
    load_table: Callable[[Sequence[DatasetVersion]], ExchangeTable] | None = None
    # If it is given, it is told of each search: the collections, what was matched with which value, and the offers.
    note_search: "Callable[[Sequence[str], str, object, list[Offer]], None] | None" = None


class _OfferRank(IntEnum):
    """The lowest wins. A saved result repeats a process, and must not tie with it."""

    REFERENCE_PRODUCT = 0
    CO_PRODUCT = 1
    SAVED_RESULT = 2


class Offer(NamedTuple):
    """A product of a dataset, to which an exchange could be linked."""

    source: DatasetVersion
    product: Exchange

    @property
    def rank(self) -> _OfferRank:
        if self.source.is_calculated:
            return _OfferRank.SAVED_RESULT
        if self.product.reference:
            return _OfferRank.REFERENCE_PRODUCT
        return _OfferRank.CO_PRODUCT

    @property
    def location(self) -> str | None:
        return self.product.location or self.source.location


class LinkResult(NamedTuple):
    """The offer that an exchange is linked to, or the reason why it is cut off."""

    offer: Offer | None = None
    by: LinkedBy | None = None
    unit_factor: float = 0.0  # the product's units per unit of the exchange
    reason: Unlinked | None = None
    candidates: Sequence[Offer] = ()
    doubt: str | None = None  # why the link, or the lack of one, may not be what was meant
    conversion: str | None = None  # what the provider's properties say of a unit of another dimension


def without_older_versions(offers: list[Offer]) -> list[Offer]:
    """Return the offers without those whose dataset is among them in a newer version, under the same UUID."""
    newest: dict[str | None, str | None] = {}  # the source version, by UUID
    for source, _ in offers:
        if source.uuid and (not newest.get(source.uuid) or is_older(newest[source.uuid], source.source_version)):
            newest[source.uuid] = source.source_version
    return [offer for offer in offers if not is_older(offer.source.source_version, newest.get(offer.source.uuid))]
