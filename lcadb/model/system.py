"""The system behind a dataset's exchanges: subsystems, transport, boundaries and allocation."""

from typing import Annotated, Literal

from lcadb.model.exchange import SourceId
from lcadb.model.part import Described, Part, Uncertain, about

Stage = Literal["production", "distribution", "use", "recycling", "disposal"]
AllocationMethod = Literal["physical", "economic", "mass", "other"]

SubsystemId = Annotated[str | None, about("The id of one of the dataset's subsystems.")]
ReferenceCode = Annotated[str | None, about("The code of the dataset that describes it, such as JAR00001.")]
Availability = Annotated[str | None, about("SPOLD's code for whether its data can be had.")]


class Subsystem(Described):
    """One step of a product system."""

    id: str
    name: str | None = None
    stage: Stage | None = None
    classification: Annotated[str | None, about("A code, such as 302135 in the Census of Manufactures.")] = None
    location: str | None = None
    reference_code: ReferenceCode = None
    data_availability: Availability = None
    author: str | None = None
    contact: str | None = None
    review: Annotated[str | None, about("Third-party review.")] = None
    literature: str | None = None
    comment: str | None = None


class SubsystemFlow(Uncertain):
    """An arrow in the diagram of subsystems. An end left empty lies outside the dataset."""

    origin: SubsystemId = None
    destination: SubsystemId = None
    flow: str | None = None
    amount: float | None = None
    unit: str | None = None
    location: str | None = None
    transport_type: str | None = None
    reference_code: ReferenceCode = None
    data_availability: Availability = None
    comment: str | None = None


class Transport(Part):
    """Transport inside the system."""

    subsystem: SubsystemId = None
    vehicle: str | None = None
    cargo: str | None = None
    load: float | None = None
    load_unit: str | None = None
    distance: float | None = None
    distance_unit: str | None = None
    fuel: str | None = None
    fuel_economy: float | None = None
    fuel_economy_unit: Annotated[str | None, about("Such as km/L.")] = None
    comment: str | None = None


class Allocation(Uncertain):
    """One co-product's share of some or all of the exchanges."""

    product: Annotated[str, about("The id of the co-product's exchange.")]
    percent: float
    method: AllocationMethod | None = None
    exchanges: Annotated[list[str], about("The ids of the exchanges shared so; empty means all others.")] = []
    formula: Annotated[str | None, about("How the percentage is calculated.")] = None
    source: SourceId = None
    comment: str | None = None


class CutOffRule(Part):
    """What was left out of the system, and why."""

    topic: Annotated[str, about("Such as packaging or maintenance.")]
    degree: str | None = None
    criteria: str | None = None
    threshold: str | None = None
    rationale: str | None = None
    source: SourceId = None


class Screening(Part):
    """A search for things that are too small to count and too harmful to leave out."""

    performed: bool | None = None
    toxic_substances_method: str | None = None
    toxic_substances: str | None = None
    topic: str | None = None
    method: str | None = None


class AvoidedSystem(Uncertain):
    """Production elsewhere that a co-product replaces."""

    name: str | None = None
    product: Annotated[str | None, about("The id of the co-product's exchange.")] = None
    amount: float | None = None
    unit: str | None = None
    location: str | None = None
    transport_type: str | None = None
    reference_code: ReferenceCode = None
    data_availability: Availability = None
    source: SourceId = None
    comment: str | None = None


class SupplyModel(Part):
    """How energy supply, transport or waste treatment was modelled."""

    kind: Literal["energy", "transport", "waste"]
    id: str | None = None
    name: str | None = None
    amount: Annotated[float | None, about("Primary energy, or the waste that enters.")] = None
    unit: str | None = None
    system_type: str | None = None
    efficiency_percent: float | None = None
    energy_per_tkm: float | None = None
    energy_per_tkm_unit: str | None = None
    product_amount: Annotated[float | None, about("What a waste treatment yields.")] = None
    product_unit: str | None = None
    location: str | None = None
    allocation_method: str | None = None
    allocation_comment: str | None = None
    source: SourceId = None


class Indicator(Part):
    """An impact result that came with the dataset. It is not an exchange."""

    amount: float
    name: str | None = None
    unit: str | None = None
    method: str | None = None
    category: str | None = None
