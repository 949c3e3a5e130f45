"""Commands that load an input-output table, and store the sectors by which cut-off inputs are estimated."""

from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lcadb.cli import options as shared
from lcadb.cli.file_flags import with_read_options
from lcadb.cli.links import CollectionName
from lcadb.cli.options import command_group, store_for
from lcadb.cli.output import counted, print_findings, print_table, refusals, report, say
from lcadb.formats.options import ReadOptions

if TYPE_CHECKING:
    from lcadb.store.calculations.sectors import Estimates

app = typer.Typer()
sector_commands = command_group(
    app,
    "sector",
    "Estimate cut-off inputs from an input-output table.",
    "sector load 3eid.xlsx --collection 3eid-2015",
    'sector choose steel 262101 --price "400 JPY/kg" --collection fridges',
)


def _estimates(context: typer.Context, db: str | None) -> "Estimates":
    from lcadb.store.calculations.sectors import Estimates

    return store_for(Estimates, context, db)


@sector_commands.command("load")
@with_read_options
def load_sectors(
    context: typer.Context,
    file: Annotated[str, typer.Argument(help="A workbook or a CSV file with embodied intensities by sector.")],
    collection: Annotated[str, typer.Option(metavar="NAME", help="The collection for the table's sectors.")],
    reading: ReadOptions,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The sheet, if several have intensities.")] = None,
    year: Annotated[int | None, typer.Option(help="The table's year, if the file does not say.")] = None,
    prices: Annotated[
        Literal["producer", "purchaser"] | None, typer.Option(help="The price basis, if the file does not say.")
    ] = None,
    domestic: Annotated[bool, typer.Option("--domestic", help="Read the intensities without imports.")] = False,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Say what would be read, and store nothing.")] = False,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Load a table such as Japan's 3EID, with a dataset for each sector.

    Where the headings are unclear, name the columns: --column A=code --column B=name --column "F=co2 t".
    """
    from lcadb.files.reader import named_paths
    from lcadb.importers.sectors.table import SectorOptions
    from lcadb.store.ingest.sector_tables import import_sectors
    from lcadb.store.ingest.transaction import Import

    options = SectorOptions(sheet=sheet, year=year, price_basis=prices, domestic=domestic)
    job = Import(engine=shared.engine_for(context, db), collection=collection, dry_run=dry_run)
    with refusals(as_json, "Nothing was stored."):
        loaded = import_sectors(job, named_paths([file]), options, reading)
    if not as_json:
        print_findings(loaded.findings, every=True)
    verb = "Would load" if dry_run else "Loaded"
    report(loaded, as_json, f"{verb} {counted(len(loaded.datasets), 'sector')} into {collection}.")


@sector_commands.command("choose")
def choose_sector(
    context: typer.Context,
    flow: Annotated[str, typer.Argument(help="The name of the input that is cut off.")],
    sector: Annotated[str, typer.Argument(help="The sector's code, name or id, or COLLECTION/CODE.")],
    price: Annotated[
        str, typer.Option(metavar="PRICE", help="Such as '400 JPY/kg'. An input in yen needs none.", show_default=False)
    ] = "",
    dataset: Annotated[
        str | None, typer.Option(metavar="ID", help="Choose only for the dataset with this id or name.")
    ] = None,
    collection: shared.Collection = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Store the sector and the price of a cut-off input, in one dataset or in a whole collection."""
    choice = _estimates(context, db).store(dataset, collection, flow, sector, price)
    if not as_json:
        print_findings(choice.findings)
    price_text = f", at {choice.price}" if choice.price else ""
    report(choice, as_json, f"Stored as choice {choice.id}: {choice.sector}{price_text}.")


@sector_commands.command("list")
def list_sector_choices(
    context: typer.Context, collection: CollectionName, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """Show a collection's stored choices of sector."""
    page = _estimates(context, db).in_collection(collection)
    if page.items and not as_json:
        rows = (
            (
                choice.id,
                choice.dataset_id or "all",
                choice.flow,
                choice.sector or choice.sector_id,
                str(choice.price or ""),
            )
            for choice in page.items
        )
        print_table(("choice", "dataset", "flow", "sector", "price"), rows)
    report(page, as_json, f"{counted(page.total, 'choice')} of sector.")


@sector_commands.command("remove")
def remove_sector_choice(
    context: typer.Context,
    collection: CollectionName,
    choice: Annotated[int, typer.Argument(min=1, max=2**31 - 1, help="Its number in `lcadb sector list`.")],
    db: shared.Db = None,
) -> None:
    """Remove a stored choice of sector. Its input is then cut off again."""
    _estimates(context, db).remove(collection, choice)
    say(f"Removed choice {choice}.")
