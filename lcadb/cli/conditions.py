"""The filters that `search`, `flows` and `exchanges` take, by the names that they have in the HTTP API."""

import inspect
from typing import Annotated, Any

import typer

from lcadb.cli.flag_groups import flag, flag_group
from lcadb.model.exchange import Compartment, Direction, Kind
from lcadb.model.roles import Status


def _dataset_filter(name: str, value_type: Any, help: str, *flag_names: str, **bounds: Any) -> inspect.Parameter:
    declaration = typer.Option(*flag_names, help=help, rich_help_panel="Datasets", **bounds)
    return flag(name, Annotated[value_type | None, declaration])


def _flow_filter(name: str, value_type: Any, help: str) -> inspect.Parameter:
    return flag(name, Annotated[value_type | None, typer.Option(help=help, rich_help_panel="Flows")])


# These match `Conditions` in the store. Deriving them from it would make `--help` wait for SQLAlchemy.
FILTER_FLAGS = (
    _dataset_filter("name", str, "The dataset's whole name."),
    _dataset_filter("collection", str, "A collection's name."),
    _dataset_filter(
        "organisation", str, "Its organisation, a subsystem's, or the publisher.", "--org", "--organisation"
    ),
    _dataset_filter("publisher", str, "The organisation that owns the dataset here, whatever its file says."),
    _dataset_filter("location", str, "A location code, such as JP."),
    _dataset_filter("classification", str, "A class's code or name. The classes below it are found too."),
    _dataset_filter("stage", str, "A subsystem's stage: production, distribution, use, recycling or disposal."),
    _dataset_filter("author", str, "A subsystem's author, or the person who generated the dataset."),
    _dataset_filter("year", int, "A year that the data is valid for.", min=1, max=9999),
    _dataset_filter("dataset", str, "One dataset, by its id or name."),
    _dataset_filter("status", Status, "Only versions with this status. Default: each dataset's latest, even a draft."),
    _flow_filter("flow", str, "A flow, by any name that the dictionary has for it."),
    _flow_filter("substance", str, "Like --flow, but with the substances or classes below it: CO2 finds fossil CO2."),
    _flow_filter("cas", str, "A CAS number, such as 124-38-9."),
    _flow_filter("kind", Kind, "The kind of flow."),
    _flow_filter("compartment", Compartment, "The compartment of an elementary flow."),
    _flow_filter("subcompartment", str, "The subcompartment of an elementary flow, or unspecified."),
    _flow_filter("direction", Direction, "Only inputs, or only outputs."),
)

with_conditions = flag_group("conditions", FILTER_FLAGS, dict)
