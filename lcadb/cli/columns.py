"""Commands for the remembered answers to "what does this column hold?"."""

from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.options import command_group, store_for
from lcadb.cli.output import print_page, report, say

if TYPE_CHECKING:
    from lcadb.store.datasets.remembered_columns import RememberedColumns

app = typer.Typer()
column_commands = command_group(
    app,
    "column",
    "Remember what the columns of your tables hold.",
    'column remember "Verbr. 2024" amount --org "Steel Association"',
    "column remember Price nothing",
)

Heading = Annotated[str, typer.Argument(help="The column's heading in your files.")]
Owner = Annotated[
    str | None,
    typer.Option("--org", "--organisation", metavar="ORG", help="Use this organisation's remembered columns."),
]


def _columns(context: typer.Context, db: str | None) -> "RememberedColumns":
    from lcadb.store.datasets.remembered_columns import RememberedColumns

    return store_for(RememberedColumns, context, db)


@column_commands.command("remember")
def remember_column(
    context: typer.Context,
    heading: Heading,
    field: Annotated[str, typer.Argument(help="The field that it holds, such as amount, or nothing to pass it over.")],
    organisation: Owner = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Say what the columns with a heading hold, for later checks and imports."""
    answer = _columns(context, db).remember(heading, field, organisation)
    report(answer, as_json, f"Remembered that {answer.heading!r} holds {answer.field}.")


@column_commands.command("list")
def list_columns(
    context: typer.Context, organisation: Owner = None, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """Show the remembered columns."""
    print_page(_columns(context, db).page(organisation), as_json)


@column_commands.command("forget")
def forget_column(context: typer.Context, heading: Heading, organisation: Owner = None, db: shared.Db = None) -> None:
    """Forget what the columns with a heading hold."""
    _columns(context, db).forget(heading, organisation)
    say(f"Forgot what {heading!r} holds.")
