"""Reads what a user says of a cut-off input: its sector, and its price."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from lcadb.calc.choices import Choices
from lcadb.calc.linking.link_report import linked_exchanges
from lcadb.calc.linking.offers import DatasetVersion, Library
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.model.sectors import YEN, Price, SectorChoice, table_in
from lcadb.model.text import fold, in_normal_form, name_key

_PRICE = re.compile(r"(?P<sign>¥?) ?(?P<amount>(?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?(?:e[+-]?\d+)?)(?P<unit>\D.*)?")
_LONGEST_PRICE = 100
_SHORTEST_ID = 8
_MOST_LISTED = 5


def is_purchase(exchange: Exchange) -> bool:
    """Return whether an exchange is of the kind that a sector can stand for."""
    return exchange.direction == "input" and exchange.group != "avoided-product"


def purchases_named(dataset: Dataset, flow: str) -> list[Exchange]:
    """Return a dataset's inputs of this name."""
    exchanges = linked_exchanges(dataset, Choices())
    return [exchange for exchange in exchanges if is_purchase(exchange) and name_key(exchange.flow) == name_key(flow)]


def price_in(text: str, purchases: Sequence[Exchange], *, is_one_dataset: bool) -> Price | None:
    """Return the price in a text such as `400 JPY/kg`, or None for an empty text.

    A bare number is yen for each unit of the purchases. A sum such as `20000 JPY` is what they cost together.
    """
    if not text.strip():
        return None
    match = _PRICE.fullmatch(in_normal_form("NFKC", text).strip()) if len(text) <= _LONGEST_PRICE else None
    if match is None or (match["unit"] or "").startswith((",", ".")):
        raise UsageError(f"{quoted(text)} is not a price. Write it as 400 JPY/kg.")
    amount = float(match["amount"].replace(",", ""))
    currency, _, per = (part.strip() for part in (match["unit"] or "").partition("/"))
    if not per:
        units = {exchange.unit for exchange in purchases}
        is_sum = bool(currency or match["sign"])
        if len(units) != 1 or (is_sum and not is_one_dataset):
            raise UsageError(f"Say which unit the price {quoted(text)} is for, as in 400 JPY/kg.")
        [per] = units
        if is_sum:
            amount /= math.fsum(exchange.amount for exchange in purchases) or math.nan
    if not 0 < amount < math.inf:
        raise UsageError(f"{quoted(text)} does not give a price above 0.")
    return Price(amount, YEN if currency.lower() in ("", "yen", "jpy", "円") else currency, per)


def sector_named(library: Library, user: DatasetVersion, text: str, background: Sequence[str] = ()) -> DatasetVersion:
    """Return the sector with this code, name or id, from the nearest collection in the scope of the dataset `user`.

    `COLLECTION/CODE` looks in only that one. Raises UsageError unless there is exactly one.
    """
    collection, _, rest = text.strip().partition("/")
    tiers = library.scopes.tiers(user.collection, user.organisation, background)
    wanted = fold(text.strip())
    if rest and any(collection in tier for tier in tiers):
        tiers = [[collection]]
        wanted = fold(rest)
    for tier in tiers:
        named = [source for source in library.sources.values() if source.collection in tier and _is(source, wanted)]
        outlines = zip(named, library.load(named, "products"), strict=True)
        sectors = [source for source, outline in outlines if table_in(outline.completeness, source.collection)]
        if len(sectors) == 1:
            return sectors[0]
        if sectors:
            listed = ", ".join(
                f"{quoted(sector.name)} ({sector.collection}, {sector.id})" for sector in sectors[:_MOST_LISTED]
            )
            raise UsageError(f"Several sectors fit {quoted(text)}: {listed}. Write COLLECTION/CODE, or give the id.")
    raise UsageError(
        f"There is no sector {quoted(text)} in the collections that {quoted(user.collection)} links to. "
        "Load a table with `lcadb sector load`, publish it, and make its collection a background."
    )


def with_asked_sectors(library: Library, root: DatasetVersion, choices: Choices, *, is_shared: bool = False) -> Library:
    """Return the library with the sectors that the option `estimates` gives.

    In a system that `is_shared` between datasets, a price cannot go by the amounts and units of the root.
    """
    if not choices.estimates:
        return library
    [dataset] = library.load([root], "amounts")
    asked = {}
    for flow, text in choices.estimates.items():
        sector_text, _, price_text = text.partition("@")
        purchases = [] if is_shared else purchases_named(dataset, flow)
        sector = sector_named(library, root, sector_text, choices.background)
        asked[name_key(flow)] = SectorChoice(sector.id, price_in(price_text, purchases, is_one_dataset=True))
    return replace(library, asked_sectors=asked)


def _is(source: DatasetVersion, wanted: str) -> bool:
    """Return whether a folded text names a dataset that is called `CODE NAME (YEAR, BASIS)`."""
    if len(wanted) >= _SHORTEST_ID and source.id.startswith(wanted):
        return True
    whole_name = fold(source.name)
    label = whole_name.rpartition(" (")[0]
    code, _, name = label.partition(" ")
    if wanted.isdecimal():
        return wanted.lstrip("0") == code.lstrip("0") and bool(code)
    return bool(wanted) and wanted in (whole_name, label, code, name)
