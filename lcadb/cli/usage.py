"""The command that adds up the server's views, downloads and searches."""

import sys
from typing import Annotated, Literal

import typer

from lcadb.cli import options as shared
from lcadb.cli.help_layout import Command
from lcadb.cli.output import print_page, say

app = typer.Typer()


@app.command(cls=Command, epilog=shared.examples("usage", "usage --by dataset --since 2026-04 --until 2027-03"))
def usage(
    context: typer.Context,
    by: Annotated[
        Literal["month", "dataset", "dataset-month", "user", "organisation", "all"],
        typer.Option(metavar="WHAT", help="One of month, dataset, dataset-month, user, organisation, all."),
    ] = "month",
    dataset: Annotated[str | None, typer.Option(metavar="ID", help=shared.DATASET_HELP)] = None,
    collection: shared.Collection = None,
    user: Annotated[str | None, typer.Option(metavar="NAME", help="Only what this user did.")] = None,
    organisation: Annotated[
        str | None, typer.Option("--org", "--organisation", metavar="ORG", help="Only what its users did.")
    ] = None,
    since: Annotated[str | None, typer.Option(metavar="MONTH", help="The first month, such as 2026-04.")] = None,
    until: Annotated[str | None, typer.Option(metavar="MONTH", help="The last month, which is included.")] = None,
    outside: Annotated[bool, typer.Option("--outside", help="Leave out the users of each dataset's owner.")] = False,
    limit: shared.Limit = shared.DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Give all rows as CSV.")] = False,
) -> None:
    """Count the views, downloads and searches that the server has had."""
    from lcadb.store.datasets.usage import Usage, UsageFilter, UsageTotal
    from lcadb.store.db.pages import Window

    wanted = UsageFilter(
        dataset=dataset,
        collection=collection,
        user=user,
        organisation=organisation,
        since=since,
        until=until,
        outside=outside,
    )
    page = shared.store_for(Usage, context, db).totals(by, wanted, Window(None) if as_csv else Window(limit, cursor))
    if as_csv:
        from lcadb.formats.tables.result_csv import csv_of

        sys.stdout.buffer.write(csv_of(page.items, UsageTotal))
    elif page.items or as_json:
        print_page(page, as_json)
    else:
        say("Nothing has been counted.")
