"""The dataset and its parts. This package imports nothing else of lcadb."""

from lcadb.model.dataset import Dataset
from lcadb.model.documentation import Classification, Person, Review, Source
from lcadb.model.exchange import Exchange, Parameter, Property
from lcadb.model.system import (
    Allocation,
    AvoidedSystem,
    CutOffRule,
    Indicator,
    Screening,
    Subsystem,
    SubsystemFlow,
    SupplyModel,
    Transport,
)

__all__ = [
    "Allocation",
    "AvoidedSystem",
    "Classification",
    "CutOffRule",
    "Dataset",
    "Exchange",
    "Indicator",
    "Parameter",
    "Person",
    "Property",
    "Review",
    "Screening",
    "Source",
    "Subsystem",
    "SubsystemFlow",
    "SupplyModel",
    "Transport",
]
