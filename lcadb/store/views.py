"""What lists are made of."""

from datetime import datetime

from msgspec import Struct

from lcadb.model.exchange import Compartment, Direction, Kind


class CollectionSummary(Struct):
    name: str
    datasets: int


class DatasetSummary(Struct):
    """The product is the reference flow. The years are those that the data is valid for."""

    id: str
    name: str
    location: str | None
    collection: str
    organisation: str | None
    classification: str | None
    version: int
    product: str | None
    product_amount: float | None
    product_unit: str | None
    first_year: int | None
    last_year: int | None
    exchange_count: int


class VersionSummary(Struct):
    version: int
    created_at: datetime
    name: str
    exchange_count: int
    content_hash: str
    file_name: str | None


class FlowSummary(Struct):
    flow: str
    kind: Kind
    compartment: Compartment | None
    subcompartment: str | None
    cas: str | None
    datasets: int
    exchanges: int


class ExchangeRow(Struct):
    """An exchange with its dataset. The amount is per `product_amount` of the dataset's product."""

    dataset_id: str
    dataset: str
    location: str | None
    collection: str
    flow: str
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
