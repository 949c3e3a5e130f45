"""Commands for footprints."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.calc.choices import Choices, Demand
from lcadb.calc.footprints.results import DEFAULT_CHOICES, DEFAULT_METHOD, MOST_CHOICES, FootprintRow, rows_of
from lcadb.calc.upstream.view import BILL_OPTIONS
from lcadb.cli import footprint_tables, result_workbooks, upstream
from lcadb.cli import options as shared
from lcadb.cli.calculation_flags import with_some_options
from lcadb.cli.file_flags import with_read_options
from lcadb.cli.options import engine_for, examples
from lcadb.cli.output import print_findings, print_json, print_state, refusals
from lcadb.formats.options import ReadOptions
from lcadb.model.errors import UsageError
from lcadb.model.identity import DEFAULT_COLLECTION

if TYPE_CHECKING:
    from lcadb.store.calculations.footprints import Footprints

app = typer.Typer()

MethodName = Annotated[str, typer.Option(metavar="NAME", help="An impact method. `lcadb method list` lists them.")]
Csv = Annotated[bool, typer.Option("--csv", help="Give the result as CSV.")]


def _footprints(context: typer.Context, db: str | None, as_of: str | None = None) -> "Footprints":
    from lcadb.store.access import OPERATOR
    from lcadb.store.calculations.footprints import Footprints

    return Footprints(engine_for(context, db), OPERATOR, as_of)


@app.command(
    epilog=examples(
        'footprint "Steel coil"',
        "footprint 3fa85f64 --amount 2 --unit t",
        "footprint --collection uslci --csv",
        "footprint --bill chair.xlsx --workbook result.xlsx",
    )
)
@with_some_options(BILL_OPTIONS, "bill_choices", Choices)
@with_read_options
def footprint(
    context: typer.Context,
    bill_choices: Choices,
    reading: ReadOptions,
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help=f"{shared.DATASET_HELP} Default: every dataset.")
    ] = None,
    bill: upstream.BillFile = None,
    collection: shared.Collection = None,
    method: MethodName = DEFAULT_METHOD,
    product: Annotated[str | None, typer.Option(metavar="NAME", help="Only this product of the dataset.")] = None,
    amount: Annotated[float, typer.Option(help="How much of the product.")] = 1.0,
    unit: Annotated[str | None, typer.Option(help="The amount's unit. Default: the product's.")] = None,
    version: shared.Version = None,
    as_of: Annotated[
        str | None, typer.Option(metavar="STATE", help="Use the data as it was at a state or a date.")
    ] = None,
    workbook: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the results in full to this xlsx file instead.")
    ] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
    as_csv: Csv = False,
) -> None:
    """Give the footprints of datasets, or of a bill of materials. Open choices are made by rule, and listed.

    The modelling choices are for a bill. For a dataset, give them to `impact --assume`.
    """
    from lcadb.store.search.filters import DatasetFilter

    if as_json and as_csv:
        raise UsageError("Give either --json or --csv.")
    if workbook and (as_json or as_csv or collection or not (ids or bill)):
        raise UsageError(
            "--workbook needs a dataset's id or name, or --bill. It takes no --json, --csv or --collection."
        )
    demand = Demand.of(product=product, amount=amount, unit=unit, version=version)
    if bill is not None:
        if ids or collection or demand != Demand():
            raise UsageError(upstream.BILL_ALONE)
        bill_choices.as_of = as_of
        if workbook:
            result_workbooks.save_of_bill(engine_for(context, db), workbook, bill, reading, method, bill_choices)
        else:
            upstream.print_bill(context, db, bill, reading, method, bill_choices, as_json=as_json, as_csv=as_csv)
        return
    if bill_choices != Choices() or reading != ReadOptions():
        raise UsageError(
            "Modelling choices and the flags for reading need --bill. `impact --assume` takes choices too."
        )
    if workbook:
        demand.as_of = as_of
        result_workbooks.save_of_datasets(engine_for(context, db), workbook, ids or [], method, demand)
        return
    with refusals(as_json, "Nothing was calculated."):
        footprints = _footprints(context, db, as_of).select(
            ids or [], DatasetFilter(collection=collection), method, demand
        )
    print_findings(footprints.findings)
    if as_json:
        print_json(footprints)
    elif as_csv:
        from lcadb.formats.tables.result_csv import csv_of

        sys.stdout.buffer.write(csv_of(rows_of(footprints), FootprintRow))
    elif ids:
        footprint_tables.print_in_full(footprints)
    else:
        footprint_tables.print_overview(footprints)
    print_state(footprints.state, as_json=as_json, as_rows=as_csv or not ids)


@app.command("open-choices", epilog=examples("open-choices uslci", "open-choices uslci --limit 100 --json"))
def list_open_choices(
    context: typer.Context,
    collection: Annotated[str, typer.Argument(help="A collection's name.")] = DEFAULT_COLLECTION,
    method: MethodName = DEFAULT_METHOD,
    limit: Annotated[int, typer.Option(min=1, max=MOST_CHOICES, help="How many to list.")] = DEFAULT_CHOICES,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the choices that weigh most in a collection's footprints, with the commands that settle them."""
    choices = _footprints(context, db).open_choices(collection, method, limit)
    if as_json:
        print_json(choices)
    else:
        footprint_tables.print_open_choices(choices)
