"""A life-cycle inventory database and data-exchange server. What this module exports is the public API."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from lcadb.model import (
    Allocation,
    AvoidedSystem,
    Classification,
    CutOffRule,
    Dataset,
    Exchange,
    Indicator,
    Parameter,
    Person,
    Property,
    Review,
    Screening,
    Source,
    Subsystem,
    SubsystemFlow,
    SupplyModel,
    Transport,
)
from lcadb.model.errors import (
    ConflictError,
    ExportError,
    InputError,
    LcadbError,
    NotFoundError,
    RemoteError,
    StoreError,
    UsageError,
)
from lcadb.model.findings import Finding, Place

if TYPE_CHECKING:
    from lcadb.database import Database
    from lcadb.files.functions import check, read, write, write_template
    from lcadb.ghg.form_workbook import write_ghg_form

__all__ = [
    "Allocation",
    "AvoidedSystem",
    "Classification",
    "ConflictError",
    "CutOffRule",
    "Database",
    "Dataset",
    "Exchange",
    "ExportError",
    "Finding",
    "Indicator",
    "InputError",
    "LcadbError",
    "NotFoundError",
    "Parameter",
    "Person",
    "Place",
    "Property",
    "RemoteError",
    "Review",
    "Screening",
    "Source",
    "StoreError",
    "Subsystem",
    "SubsystemFlow",
    "SupplyModel",
    "Transport",
    "UsageError",
    "check",
    "read",
    "write",
    "write_ghg_form",
    "write_template",
]

# Loaded on first use, so that `lcadb --help` does not wait for lxml and SQLAlchemy.
_LAZY_MODULES = {
    "Database": "database",
    "check": "files.functions",
    "read": "files.functions",
    "write": "files.functions",
    "write_ghg_form": "ghg.form_workbook",
    "write_template": "files.functions",
}


def __getattr__(name: str) -> Any:
    if name not in _LAZY_MODULES:
        raise AttributeError(f"module 'lcadb' has no attribute {name!r}")
    return getattr(import_module(f"lcadb.{_LAZY_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
