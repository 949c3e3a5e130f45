"""Commands that set footprints beside those of the other providers of their product."""

from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.options import DEFAULT_ROWS, engine_for, examples, window
from lcadb.cli.output import counted, print_json, print_table, say, tell
from lcadb.model.errors import UsageError

if TYPE_CHECKING:
    from lcadb.store.calculations.listed.ranking import FootprintComparison
    from lcadb.store.calculations.listed.spreads import ProductSpreads

app = typer.Typer()

FOOTPRINT_PANEL = "Footprints"
_MAX_NAMED_PRODUCTS = 10

ScoredMethod = Annotated[
    str | None,
    typer.Option("--method", metavar="NAME", help="Default: ipcc-ar6-gwp100.", rich_help_panel=FOOTPRINT_PANEL),
]
ScoredCategoryName = Annotated[
    str | None,
    typer.Option(
        "--category",
        metavar="NAME",
        help="Default: climate change, or else the first.",
        rich_help_panel=FOOTPRINT_PANEL,
    ),
]
Per = Annotated[
    str | None,
    typer.Option(
        metavar="UNIT", help="Per this unit of product. Default: kg, MJ, m3 and so on.", rich_help_panel=FOOTPRINT_PANEL
    ),
]


def figure(number: float | None) -> str | None:
    """Return a footprint with four significant digits."""
    return None if number is None else f"{number:.4g}"


def tell_what_is_compared(compared: "FootprintComparison") -> None:
    """Say which unit a list is sorted by, and what could not be compared."""
    if compared.per:
        tell(f"Footprints are compared per {compared.per}. --per names another unit.")
    if compared.in_other_units or compared.without_footprint:
        fate = "Left out" if compared.left_out else "Listed last"
        tell(f"{fate}: {compared.in_other_units:,} in other units, {compared.without_footprint:,} without a footprint.")


@app.command(epilog=examples("spread steel", "spread electricity --per kWh --location CN", "spread --of 3fa85f64"))
def spread(
    context: typer.Context,
    product: Annotated[
        str | None, typer.Argument(metavar="[PRODUCT]", help="Its name or, if none has that name, words in it.")
    ] = None,
    of: Annotated[
        str | None,
        typer.Option("--of", metavar="ID", help="Say where this dataset lies among its product's providers."),
    ] = None,
    collection: shared.Collection = None,
    location: Annotated[str | None, typer.Option(help="Only providers with this location code.")] = None,
    method: ScoredMethod = None,
    category: ScoredCategoryName = None,
    per: Per = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Give the quartiles of the footprints of a product's providers."""
    from lcadb.store.access import OPERATOR
    from lcadb.store.calculations.listed.spreads import Spreads
    from lcadb.store.search.filters import DatasetFilter

    if not (product or of):
        raise UsageError("Name a product, or a dataset with --of.")
    spreads = Spreads(engine_for(context, db), OPERATOR, method, category)
    wanted = DatasetFilter(collection=collection, location=location)
    result = spreads.of_dataset(of, wanted, per, product) if of else spreads.of_product(product or "", wanted, per)
    if as_json:
        print_json(result)
    else:
        _print_spreads(result)


def _print_spreads(result: "ProductSpreads") -> None:
    say(f"{result.category} ({result.method})" + (f", in {result.unit}" if result.unit else ""))
    for row in result.spreads:
        treated = " taken in" if row.treated else ""
        quartiles = f"{figure(row.lower_quartile)}, {figure(row.median)} and {figure(row.upper_quartile)}"
        say(
            f"{result.product}, per {row.per}{treated}: {counted(row.datasets, 'dataset')}, quartiles {quartiles}, "
            f"from {figure(row.minimum)} to {figure(row.maximum)}; "
            f"{row.with_assumptions:,} with assumptions, {row.incomplete:,} incomplete, "
            f"{row.with_cut_off:,} with flows cut off."
            + (f" {row.with_estimate:,} are partly estimated from input-output tables." if row.with_estimate else "")
        )
    if place := result.place:
        say(
            f"{place.dataset}: {figure(place.footprint)} per {place.per}. "
            f"Lower: {place.lower:,}. Higher: {place.higher:,}."
        )
    if result.matched_by == "words" or len(result.products) > 1:
        more = "; ..." if len(result.products) > _MAX_NAMED_PRODUCTS else ""
        say(f"Counted as this product: {'; '.join(result.products[:_MAX_NAMED_PRODUCTS])}{more}")
    if result.without_footprint:
        say(f"Left out for lack of a footprint: {counted(result.without_footprint, 'dataset')}.")


@app.command(epilog=examples("outliers", "outliers --collection uslci --json"))
def outliers(
    context: typer.Context,
    collection: shared.Collection = None,
    method: ScoredMethod = None,
    category: ScoredCategoryName = None,
    limit: shared.Limit = DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the datasets whose footprint is far from those of their product's public providers."""
    from lcadb.store.access import OPERATOR
    from lcadb.store.calculations.listed.outliers import stored_outliers
    from lcadb.store.search.filters import DatasetFilter

    engine = engine_for(context, db)
    wanted = DatasetFilter(collection=collection)
    page = stored_outliers(engine, OPERATOR, wanted, window(limit, cursor), method=method, category=category)
    if as_json:
        print_json(page)
        return
    rows = []
    for row in page.items:
        figures = (figure(row.footprint), row.unit, row.per, figure(row.median), figure(row.times_median), row.peers)
        rows.append((row.dataset_id, *figures, row.cut_off or None, row.product, row.dataset))
    if rows:
        print_table(
            ("id", "footprint", "unit", "per", "median", "times", "peers", "cut off", "product", "dataset"), rows
        )
    summary = (
        f"{counted(page.total, 'outlier')} found among {counted(page.compared, 'dataset')}. Not compared: "
        f"{page.too_few_peers:,} with too few public peers, {page.without_footprint:,} without a footprint."
    )
    if page.next:
        summary += f" For more, add --cursor {page.next}"
    tell(summary)
