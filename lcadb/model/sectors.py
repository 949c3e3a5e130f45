"""The sectors of input-output tables, and the estimates of cut-off inputs that are made with them.

A sector's dataset says what it is in a sentence of the field `completeness`, which stays with it in files and on other
servers.
"""

import re
from typing import Literal, NamedTuple

from msgspec import Struct

PriceBasis = Literal["producer", "purchaser"]

YEN = "JPY"
NOTICE_START = "It is the average of a sector, from an input-output table"
_NOTICE = re.compile(NOTICE_START + r" of (\d{4}) at (producer|purchaser)")


class SectorTable(Struct, frozen=True, order=True):
    """An input-output table: the collection that holds its sectors, and the year and the basis of its prices."""

    collection: str
    year: int
    price_basis: PriceBasis

    def __str__(self) -> str:
        return f"{self.collection} ({self.year}, {self.price_basis}'s prices)"


class Price(Struct, frozen=True):
    """What one `per` of an input costs."""

    amount: float
    currency: str
    per: str

    def __str__(self) -> str:
        return f"{self.amount:.10g} {self.currency}/{self.per}"


class SectorChoice(NamedTuple):
    """The sector by which a cut-off input is estimated. An input that is in yen needs no price."""

    sector_id: str
    price: Price | None


class EstimatedInput(Struct, frozen=True):
    """An input without a provider, which counts as a purchase of `yen` from a sector."""

    dataset_id: str
    dataset: str
    flow: str
    amount: float
    unit: str
    yen: float
    sector_id: str
    sector: str


class Estimate(Struct):
    """The tables from which a part of a result is estimated, and the cut-off inputs that were given a sector."""

    tables: list[SectorTable]
    inputs: list[EstimatedInput]


def sector_notice(year: int, price_basis: PriceBasis) -> str:
    """Return the sentence that marks a sector's dataset."""
    if price_basis == "producer":
        return f"It is the average of a sector, from an input-output table of {year} at producer's prices."
    return f"It is the average of a sector, from an input-output table of {year} at purchaser's prices."


def table_in(text: str | None, collection: str) -> SectorTable | None:
    """Return the table that a text's notice names, or None if it has no notice."""
    match = _NOTICE.search(text or "")
    if match is None:
        return None
    return SectorTable(collection, int(match[1]), "producer" if match[2] == "producer" else "purchaser")
