"""A bill of materials: what a product that is not stored is made of."""

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from msgspec import Struct

from lcadb.model.findings import Finding, Place
from lcadb.model.system import Stage
from lcadb.model.understood import Understood

MAX_BILL_LINES = 1000


class BillLine(Struct, kw_only=True, forbid_unknown_fields=True):
    """An amount of a dataset's product. docs/footprints.md explains the fields."""

    name: str | None = None  # a label; without `product` and `dataset`, it is looked up as either
    product: str | None = None
    dataset: str | None = None  # the provider's id or name
    amount: float
    unit: str
    location: str | None = None
    collection: str | None = None
    stage: Stage | None = None
    transport: str | None = None  # a dataset or a product that is measured in t*km
    distance: float | None = None
    distance_unit: str | None = None  # by default km
    mass_kg: float | None = None  # of the whole line; for the transport of what is not measured by mass
    comment: str | None = None

    @property
    def label(self) -> str:
        return self.name or self.product or self.dataset or ""


# A file's path, a text of several lines, or the lines themselves.
BillSource = str | PathLike[str] | Iterable[BillLine | Mapping[str, Any]]


class Bill(Struct, kw_only=True):
    """The lines of a bill, the place of each in its source, and what was noticed in reading them."""

    name: str = "Bill of materials"
    lines: list[BillLine]
    places: list[Place]
    findings: list[Finding] = []
    understood: Understood | None = None  # if it was read from a table
