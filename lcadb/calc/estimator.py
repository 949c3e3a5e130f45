"""Decides whether a cut-off input counts as a purchase from a sector, and of how many yen."""

import math
from typing import NamedTuple

from lcadb.calc.linking.offers import EXPLICIT_LINKS, DatasetVersion, Library, LinkResult, Offer
from lcadb.calc.sector_choices import is_purchase
from lcadb.model import Exchange
from lcadb.model.findings import quoted
from lcadb.model.sectors import YEN, Price, SectorChoice, table_in
from lcadb.model.text import name_key
from lcadb.model.units import converted


class Purchase(NamedTuple):
    """A sector's output, with the yen that one unit of an input costs."""

    offer: Offer
    yen_per_unit: float
    unit_factor: float  # the units of the sector's output in one unit of the input


class Estimator:
    """Applies a library's choices of sector: the calculation's own, then the dataset's, then its collection's."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._ids_with_choices = {dataset_id for _, dataset_id, _ in library.sector_choices}
        self._offers: dict[str, Offer | None] = {}  # by the sector's id

    def has_choices(self, source: DatasetVersion) -> bool:
        """Return whether sectors were chosen for this dataset alone."""
        return source.id in self._ids_with_choices

    def purchase(self, source: DatasetVersion, exchange: Exchange, link: LinkResult) -> Purchase | str | None:
        """Return what stands for an exchange, or else why its sector cannot, or None if it is linked or has none."""
        choice = None if link.offer else self._choice_for(source, exchange)
        if choice is None:
            return None
        if link.reason == "ambiguous" or (link.reason == "unit-mismatch" and link.by in EXPLICIT_LINKS):
            return "It is not estimated, since it has a provider. Settle its link, or cut it off by a choice."
        offer = self._offer_of(choice.sector_id)
        factor_of_yen = offer and converted(1, YEN, offer.product.unit)
        if not (offer and factor_of_yen):
            return "It stays cut off, since the sector that was chosen for it is not available."
        yen = yen_per_unit(exchange.unit, choice.price)
        if isinstance(yen, str):
            return yen
        return Purchase(offer, yen, yen * factor_of_yen)

    def remark(self, source: DatasetVersion, exchange: Exchange, link: LinkResult) -> str | None:
        """Return what a list of links says of an exchange that has a sector."""
        if link.offer and self._choice_for(source, exchange):
            return "It is linked, so the sector that was chosen for it is not used."
        purchase = self.purchase(source, exchange, link)
        if not isinstance(purchase, Purchase):
            return purchase
        price = Price(purchase.yen_per_unit, YEN, exchange.unit)
        return f"It is estimated from the sector {quoted(purchase.offer.source.name)}, at {price}."

    def _choice_for(self, source: DatasetVersion, exchange: Exchange) -> SectorChoice | None:
        asked = self._library.asked_sectors
        stored = self._library.sector_choices
        if not (asked or stored) or not is_purchase(exchange):
            return None
        flow = name_key(exchange.flow)
        own_choice = stored.get((source.collection, source.id, flow))
        return asked.get(flow) or own_choice or stored.get((source.collection, None, flow))

    def _offer_of(self, sector_id: str) -> Offer | None:
        if sector_id not in self._offers:
            self._offers[sector_id] = None
            # A block records this look-up, and is built again when the sector gets a new version.
            if sector := self._library.sources.get(sector_id):
                [outline] = self._library.load([sector], "products")
                if table_in(outline.completeness, sector.collection) and len(outline.products) == 1:
                    self._offers[sector_id] = Offer(sector, outline.products[0])
        return self._offers[sector_id]


def yen_per_unit(unit: str, price: Price | None) -> float | str:
    """Return what one unit of an input costs, or why that is not known."""
    if yen := converted(1, unit, YEN):
        if price:
            return "It stays cut off, since it is in yen and was also given a price. Give it only a sector."
        return yen
    if price is None:
        return f"It stays cut off, since it is in {quoted(unit)} and has no price in yen."
    yen = converted(price.amount, price.currency, YEN)
    if yen is None:
        return f"It stays cut off, since its price is in {quoted(price.currency)}, and the table is in yen."
    priced_units = 1.0 if unit == price.per else converted(1, unit, price.per)
    if not priced_units or not math.isfinite(yen * priced_units):
        return f"It stays cut off, since it is in {quoted(unit)}, and its price is for {quoted(price.per)}."
    return yen * priced_units
