"""The layout of `--help`: commands grouped by task, and flags shown without a value."""

from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup, TyperOption

# `lcadb --help` lists the commands in this order.
COMMANDS_BY_TASK = {
    "Get started": ("demo", "serve"),
    "Prepare, import and export data": ("template", "check", "import", "export", "convert", "pull", "column"),
    "Look at data": ("search", "show", "flows", "exchanges", "versions", "diff"),
    "Get footprints": ("footprint", "upstream", "stages", "open-choices", "spread", "outliers"),
    "Calculate": ("inventory", "impact", "allocate", "sum", "recycle", "average", "compare", "method"),
    "Choose providers and allocations": ("links", "relink", "provider", "allocation", "sector"),
    "Account for greenhouse gases": ("ghg", "factors"),
    "Review and publish": ("uploads", "submit", "publish", "reject", "withdraw", "delete", "amounts", "glad"),
    "Name and classify": ("dictionary", "classification"),
    "Manage access": ("user", "token", "org", "collection"),
    "Write to users": ("notice", "mail"),
    "Maintain the database": ("backup", "restore", "upgrade", "log", "usage"),
}

_TASK_OF_COMMAND = {name: task for task, names in COMMANDS_BY_TASK.items() for name in names}


def _without_flag_values(parameters: list[Any]) -> list[Any]:
    """Typer shows a flag with the value `<bool>`, although a flag takes no value."""
    for parameter in parameters:
        if isinstance(parameter, TyperOption) and parameter.is_flag:
            parameter.metavar = ""
    return parameters


class Command(TyperCommand):
    """A command whose help shows its flags without a value."""

    def get_params(self, ctx: Any) -> list[Any]:
        return _without_flag_values(super().get_params(ctx))


class _Group(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return _without_flag_values(super().get_params(ctx))


class CommandsByTask(_Group):
    """The `lcadb` command itself, whose help has a panel for each task."""

    def list_commands(self, ctx: Any) -> list[str]:
        with_task = [name for name in _TASK_OF_COMMAND if name in self.commands]
        return with_task + [name for name in self.commands if name not in _TASK_OF_COMMAND]

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        command = super().get_command(ctx, cmd_name)
        if isinstance(command, TyperCommand | TyperGroup):
            command.rich_help_panel = _TASK_OF_COMMAND.get(cmd_name)
        return command


def hide_flag_values(app: typer.Typer) -> None:
    """Make every command and group that is registered below `app` show its flags without a value."""
    for command in app.registered_commands:
        if command.cls in (None, TyperCommand):
            command.cls = Command
    for group in app.registered_groups:
        group.cls = _Group
        if group.typer_instance:
            hide_flag_values(group.typer_instance)
