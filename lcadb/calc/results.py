"""What calculations give."""

from typing import Literal

from msgspec import Struct

from lcadb.calc.choices import Choices, RecyclingRule
from lcadb.model import Dataset
from lcadb.model.exchange import Compartment, Direction
from lcadb.model.findings import Finding
from lcadb.model.roles import Status

Unlinked = Literal["no-provider", "ambiguous", "provider-unavailable", "unit-mismatch", "chosen"]
LinkedBy = Literal["choice", "provider", "flow-id", "name", "dictionary"]


class Contribution(Struct, gc=False):
    """What one process gives off or takes in itself. The last, without an id, stands for all the others."""

    dataset_id: str | None
    dataset: str
    amount: float


class Spread(Struct, gc=False):
    """Over the Monte Carlo runs: p5 is the 5th percentile."""

    mean: float
    sd: float
    p2_5: float
    p5: float
    p50: float
    p95: float
    p97_5: float


class InventoryFlow(Struct, omit_defaults=True, gc=False):
    """`reason` says why a flow was cut off, and `location` and `provider` where it was to come from."""

    flow: str
    substance: str | None
    direction: Direction
    compartment: Compartment | None
    subcompartment: str | None
    amount: float
    unit: str
    reason: Unlinked | None = None
    location: str | None = None
    provider: str | None = None
    spread: Spread | None = None
    contributions: list[Contribution] | None = None


class Supply(Struct, gc=False):
    """How much of a process's product is needed. A negative amount is a credit."""

    dataset_id: str
    dataset: str
    version: int
    status: Status
    collection: str
    product: str
    allocation: str | None
    unit: str
    amount: float


class Result(Struct, kw_only=True):
    dataset_id: str
    dataset: str
    version: int
    product: str
    amount: float
    unit: str
    choices: Choices
    runs: int = 0
    seed: int = 0
    saved_as: str | None = None


class Inventory(Result, kw_only=True):
    flows: list[InventoryFlow]
    cut_off: list[InventoryFlow]
    processes: list[Supply]
    findings: list[Finding]


class CharacterisedFlow(Struct):
    """`factor` is per `unit`. It is the method's for `factor_of`, which may be a broader substance."""

    flow: str
    compartment: Compartment | None
    subcompartment: str | None
    amount: float
    unit: str
    factor_of: str
    factor: float
    result: float


class CategoryResult(Struct):
    category: str
    amount: float
    unit: str | None
    normalised: float | None
    weighted: float | None
    spread: Spread | None
    flows: list[CharacterisedFlow]
    contributions: list[Contribution]


class Impact(Result, kw_only=True):
    """`score` is the sum of the weighted results."""

    method: str
    score: float | None
    categories: list[CategoryResult]
    without_factor: list[InventoryFlow]
    cut_off: list[InventoryFlow]
    processes: list[Supply]
    findings: list[Finding]


class Derived(Struct):
    """Datasets that were worked out from stored ones. They have ids once they are saved."""

    datasets: list[Dataset]
    findings: list[Finding]


class RecycledFlow(Struct):
    flow: str
    direction: Direction
    compartment: Compartment | None
    subcompartment: str | None
    unit: str
    primary: float
    recycled: float


class Recycling(Struct):
    """The burdens of one `unit` of the primary material and of the recycled one."""

    rule: RecyclingRule
    share: float
    price_ratio: float | None
    unit: str
    flows: list[RecycledFlow]
    cut_off: list[RecycledFlow]
    findings: list[Finding]
    saved_as: list[str] = []


class Candidate(Struct, frozen=True):
    dataset_id: str
    dataset: str
    location: str | None
    collection: str


class Link(Struct):
    """An input, or an output to be treated or credited, and the dataset that is behind it."""

    dataset_id: str
    dataset: str
    exchange_id: str
    flow: str
    direction: Direction
    amount: float
    unit: str
    state: Literal["linked", "ambiguous", "cut-off"]
    by: LinkedBy | None
    reason: Unlinked | None
    provider: Candidate | None
    candidates: list[Candidate]


class LinkReport(Struct):
    linked: int
    ambiguous: int
    cut_off: int
    links: list[Link]


class Relinked(Struct):
    before: Link
    after: Link


class RelinkPreview(Struct):
    """`lost` counts the links that would be cut off or ambiguous, and `gained` the reverse."""

    unchanged: int
    moved: int
    gained: int
    lost: int
    changes: list[Relinked]


class AveragedFlow(Struct):
    """For the reviewer alone. `coverage` is the share of the production whose answers report the flow."""

    flow: str
    direction: Direction
    compartment: Compartment | None
    amount: float
    unit: str
    companies: int
    coverage: float
    below_detection_limit: int
    withheld: Literal["too-few-companies", "dominant-company"] | None


class Average(Struct):
    """Only `dataset` is meant to be published."""

    dataset: Dataset
    answers: int
    companies: int
    flows: list[AveragedFlow]
    withheld: list[AveragedFlow]
    findings: list[Finding]


class ComparedFlow(Struct):
    """Null means not reported, which is not zero."""

    flow: str
    direction: Direction
    compartment: Compartment | None
    unit: str
    amount: float | None
    other: float | None
    ratio: float | None


class Comparison(Struct):
    dataset: str
    other: str
    unit: str
    flows: list[ComparedFlow]
    findings: list[Finding]
