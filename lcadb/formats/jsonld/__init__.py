"""openLCA JSON-LD: what its reader and writer share."""

from lcadb.model.dataset import ProcessType
from lcadb.model.exchange import Kind
from lcadb.model.part import Distribution, SpreadMeasure
from lcadb.model.system import AllocationMethod

FORMAT = "jsonld"
DOCUMENTATION = "processDocumentation"

FOLDERS = {
    "Process": "processes",
    "Flow": "flows",
    "FlowProperty": "flow_properties",
    "UnitGroup": "unit_groups",
    "Location": "locations",
    "Actor": "actors",
    "Source": "sources",
    "Parameter": "parameters",
    "Category": "categories",
    "ImpactMethod": "lcia_methods",
    "ImpactCategory": "lcia_categories",
    "NwSet": "nw_sets",
}
KINDS: dict[str | None, Kind] = {"PRODUCT_FLOW": "product", "WASTE_FLOW": "waste", "ELEMENTARY_FLOW": "elementary"}
PROCESS_TYPES: dict[str | None, ProcessType] = {"UNIT_PROCESS": "unit-process", "LCI_RESULT": "system"}
CAUSAL = "CAUSAL_ALLOCATION"
ALLOCATIONS: dict[str | None, AllocationMethod] = {
    "PHYSICAL_ALLOCATION": "physical",
    "ECONOMIC_ALLOCATION": "economic",
    CAUSAL: "other",
}
# Each with its keys, by field.
DISTRIBUTIONS: dict[str, tuple[Distribution, dict[str, str]]] = {
    "LOG_NORMAL_DISTRIBUTION": ("lognormal", {"centre": "geomMean", "spread": "geomSd"}),
    "NORMAL_DISTRIBUTION": ("normal", {"centre": "mean", "spread": "sd"}),
    "TRIANGLE_DISTRIBUTION": ("triangular", {"minimum": "minimum", "mode": "mode", "maximum": "maximum"}),
    "UNIFORM_DISTRIBUTION": ("uniform", {"minimum": "minimum", "maximum": "maximum"}),
}
SPREAD_MEASURES: dict[Distribution | None, SpreadMeasure] = {"lognormal": "gsd", "normal": "sd"}

# Fields, and their keys.
PROCESS_TEXTS = {"comment": "description", "source_version": "version"}
DOCUMENTATION_TEXTS = {
    "time_comment": "timeDescription",
    "geography_comment": "geographyDescription",
    "technology_comment": "technologyDescription",
    "completeness": "completenessDescription",
    "sampling_procedure": "samplingDescription",
    "extrapolations": "dataTreatmentDescription",
    "assumptions": "modelingConstantsDescription",
    "representativeness": "dataSelectionDescription",
    "allocation_comment": "inventoryMethodDescription",
}
DATES = {"start_date": "validFrom", "end_date": "validUntil", "date": "creationDate"}
PEOPLE = {"entered_by": "dataDocumentor", "generated_by": "dataGenerator"}
PERSON_TEXTS = {"name": "name", "fax": "telefax"} | {
    name: name for name in ("address", "telephone", "email", "country")
}
SOURCE_TEXTS = {"title": "name", "comment": "description"}
