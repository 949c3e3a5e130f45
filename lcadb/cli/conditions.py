"""The filters that every list takes, by the names that they have in the HTTP API."""

import inspect
from collections.abc import Callable
from typing import Annotated, Any

import typer

from lcadb.model.exchange import Compartment, Direction, Kind
from lcadb.model.roles import Status


def _option(kind: Any, help: str = "", panel: str = "Datasets", *names: str, **bounds: Any) -> Any:
    return Annotated[kind | None, typer.Option(*names, help=help, rich_help_panel=panel, **bounds)]


_OPTIONS = {
    "name": _option(str, "The whole name."),
    "collection": _option(str),
    "organisation": _option(str, "", "Datasets", "--org", "--organisation"),
    "location": _option(str),
    "classification": _option(str, "A class's code or name, with the classes below it."),
    "year": _option(int, "Valid in this year.", min=1, max=9999),
    "dataset": _option(str, "A whole id."),
    "status": _option(Status, "Default: each dataset's latest version, drafts included."),
    "flow": _option(str, "By any name that the dictionary has for it.", "Flows"),
    "substance": _option(str, "The same, with the substances below it: CO2 finds fossil CO2.", "Flows"),
    "cas": _option(str, panel="Flows"),
    "kind": _option(Kind, panel="Flows"),
    "compartment": _option(Compartment, panel="Flows"),
    "subcompartment": _option(str, panel="Flows"),
    "direction": _option(Direction, panel="Flows"),
}


def with_conditions(command: Callable[..., None]) -> Callable[..., None]:
    """Shows Typer these options in the place of the command's `**conditions`."""
    signature = inspect.signature(command)
    *own, _ = signature.parameters.values()
    added = {name: kind for name, kind in _OPTIONS.items() if name not in signature.parameters}
    own += [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=added[name]) for name in added
    ]
    command.__annotations__ |= added
    vars(command)["__signature__"] = signature.replace(parameters=own)
    return command
