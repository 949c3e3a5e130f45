"""The records that lists and import reports are made of."""

from datetime import datetime
from typing import Literal

from msgspec import Struct

from lcadb.model.dataset import ProcessType
from lcadb.model.exchange import Compartment, Direction, Kind
from lcadb.model.findings import Finding
from lcadb.model.roles import Status
from lcadb.model.understood import Understood


class ImportedDataset(Struct):
    """What an import did with one dataset. `exchanges` is its number of exchanges."""

    id: str
    name: str
    version: int
    outcome: Literal["created", "updated", "unchanged"]
    status: Status
    exchanges: int


class ImportReport(Struct, kw_only=True):
    """What an import did or, in a dry run, would do. `upload` is the id by which it is reviewed as a whole."""

    collection: str
    upload: str | None = None
    dry_run: bool
    created: int = 0
    updated: int = 0
    unchanged: int = 0
    refused: int = 0
    exchanges: int = 0
    datasets: list[ImportedDataset] = []
    findings: list[Finding] = []
    understood: Understood | None = None  # of its CSV files and workbooks


class DatasetSummary(Struct):
    """A dataset as lists show it. The product is the reference flow. The years are those that the data is valid for.

    `publisher` is the organisation that owns it on this server, and is null for the operator's own imports.
    `organisation` is the one that its file names, or else the publisher.
    `process_type` tells a unit process from a system, which includes its supply chain.
    """

    id: str
    name: str
    location: str | None
    collection: str
    organisation: str | None
    classification: str | None
    version: int
    status: Status
    amounts_hidden: bool
    product: str | None
    product_amount: float | None
    product_unit: str | None
    first_year: int | None
    last_year: int | None
    exchange_count: int
    publisher: str | None = None
    process_type: ProcessType | None = None


class VersionSummary(Struct):
    """One version in a dataset's history. Its author, file name and review comment are shown only to its editors."""

    version: int
    status: Status
    created_at: datetime
    reviewed_at: datetime | None
    name: str
    exchange_count: int
    created_by: str | None
    file_name: str | None
    review_comment: str | None


class FlowSummary(Struct):
    """A flow, with the numbers of datasets and exchanges in which it occurs."""

    flow: str
    substance: str | None
    kind: Kind
    compartment: Compartment | None
    subcompartment: str | None
    cas: str | None
    datasets: int
    exchanges: int


class ExchangeRow(Struct, gc=False):
    """An exchange with its dataset. The amount is per `product_amount` of the dataset's product.

    `converted` is false if the amount cannot be converted to the unit that was asked for. It then keeps its own unit.
    """

    dataset_id: str
    dataset: str
    location: str | None
    collection: str
    status: Status
    flow: str
    substance: str | None
    direction: Direction
    kind: Kind
    compartment: Compartment | None
    subcompartment: str | None
    cas: str | None
    amount: float
    unit: str
    minimum: float | None
    maximum: float | None
    below_detection_limit: bool
    reference: bool
    exchange_id: str
    subsystem: str | None
    product: str | None
    product_amount: float | None
    product_unit: str | None
    converted: bool | None
    given_amount: float
    given_unit: str
    publisher: str | None = None
