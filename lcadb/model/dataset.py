"""The dataset: what every importer makes, the store keeps and every exporter takes."""

from typing import Annotated, Literal

from msgspec import field

from lcadb.model.documentation import Classification, Person, Review, Source
from lcadb.model.exchange import Exchange, Parameter, SourceId
from lcadb.model.part import Date, Described, about
from lcadb.model.roles import Status
from lcadb.model.system import (
    Allocation,
    AllocationMethod,
    AvoidedSystem,
    CutOffRule,
    Indicator,
    Screening,
    Subsystem,
    SubsystemFlow,
    SupplyModel,
    Transport,
)

ProcessType = Literal["unit-process", "system", "partly-terminated-system"]
EnergyValues = Literal["undefined", "net", "gross"]
Publication = Literal["none", "partly", "entirely"]
Access = Literal["public", "licensees", "results-only", "restricted"]

PersonId = Annotated[str | None, about("The id of one of the dataset's people.")]

# A database sets these. They are not content, so changing them makes no version.
STORE_FIELDS = ("id", "collection", "version", "status", "amounts_hidden")


class Dataset(Described):
    """A process or product system, with its documentation and its inputs and outputs."""

    name: str
    id: Annotated[str | None, about("The dataset's id in lcadb.")] = None
    location: Annotated[str | None, about("An ISO 3166 code, GLO, or a region.")] = field(
        default_factory=lambda: None  # a factory keeps the null in JSON
    )
    collection: str | None = None
    version: Annotated[int | None, about("Counts from 1 in a database.")] = None
    status: Annotated[Status | None, about("Where this version stands in review.")] = None
    amounts_hidden: Annotated[bool | None, about("True if only the description is shown to you.")] = None

    uuid: Annotated[str | None, about("The source's own UUID.")] = None
    number: Annotated[str | None, about("The source's own dataset number.")] = None
    company_code: str | None = None
    source_version: Annotated[str | None, about("The source's own version number.")] = None
    language: Annotated[str | None, about("The language of the texts, such as en or ja.")] = None
    synonyms: list[str] = []
    tags: list[str] = []
    category: str | None = None
    subcategory: str | None = None
    cas: str | None = None
    process_type: ProcessType | None = None
    system_model: Annotated[str | None, about("The rules by which it was linked and allocated.")] = None
    infrastructure: bool | None = None
    energy_values: Annotated[EnergyValues | None, about("Which heating values are used.")] = None
    comment: str | None = None
    boundary_start: Annotated[str | None, about("Where the included processes begin.")] = None
    included_processes: str | None = None
    start_date: Annotated[Date | None, about("The start of the period that the data is valid for.")] = None
    end_date: Date | None = None
    valid_for_entire_period: bool | None = None
    market_share_percent: Annotated[float | None, about("The share of production that it represents.")] = None
    production_volume: str | None = None
    sampling_procedure: str | None = None
    extrapolations: str | None = None
    uncertainty_adjustments: str | None = None
    allocation_method: AllocationMethod | None = None
    entered_by: PersonId = None
    generated_by: PersonId = None
    publication: Annotated[Publication | None, about("How much of it was published elsewhere.")] = None
    published_source: SourceId = None
    copyright: bool | None = None
    access: Annotated[Access | None, about("As the source states it. lcadb does not enforce it.")] = None

    classifications: list[Classification] = []
    people: list[Person] = []
    sources: list[Source] = []
    reviews: list[Review] = []
    subsystems: list[Subsystem] = []
    subsystem_flows: list[SubsystemFlow] = []
    transports: list[Transport] = []
    cut_off_rules: list[CutOffRule] = []
    screenings: list[Screening] = []
    avoided_systems: list[AvoidedSystem] = []
    supply_models: list[SupplyModel] = []
    allocations: list[Allocation] = []
    parameters: list[Parameter] = []
    indicators: list[Indicator] = []
    exchanges: list[Exchange] = field(default_factory=lambda: [])  # noqa: PIE807  (keeps [] in JSON)

    @property
    def reference_exchange(self) -> Exchange | None:
        return next((exchange for exchange in self.exchanges if exchange.reference), None)

    @property
    def products(self) -> list[Exchange]:
        """The reference flows and the co-products."""
        return [
            exchange
            for exchange in self.exchanges
            if exchange.reference
            or (
                exchange.direction == "output"
                and exchange.kind == "product"
                and exchange.group not in ("avoided-product", "stock-addition")
            )
        ]
