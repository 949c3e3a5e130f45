"""Commands that look across the stored datasets: search, exchanges and flows."""

import re
import sys
from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, Any, Literal

import typer
from typer.core import TyperOption

from lcadb.cli import options as shared
from lcadb.cli.conditions import with_conditions
from lcadb.cli.help_layout import Command
from lcadb.cli.options import DEFAULT_ROWS, engine_for, examples, store_for, window
from lcadb.cli.output import counted, print_json, print_page, print_table, say, tell
from lcadb.cli.spreads import FOOTPRINT_PANEL, Per, ScoredCategoryName, ScoredMethod, figure, tell_what_is_compared
from lcadb.model.errors import UsageError

if TYPE_CHECKING:
    from lcadb.store.calculations.listed.footprint_search import ScoredDataset, ScoredPage
    from lcadb.store.search.datasets import SearchPage

app = typer.Typer()

_VALUES_PER_FACET = 15
_EXCHANGE_FIELDS = (
    "amount unit below_detection_limit product_amount product_unit direction compartment flow dataset dataset_id"
).split()
_WORD_TO_LEAVE_OUT = re.compile(r"-[^\W\d_]").match


class _CommandWithWords(Command):
    """A command among whose words `-market` is a word to leave out, and not a run of short options."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        options = [parameter for parameter in self.get_params(ctx) if isinstance(parameter, TyperOption)]
        takes_value = {name: not option.is_flag for option in options for name in option.opts}
        arguments = []
        previous = ""
        for argument in args:
            is_word = argument not in takes_value and not takes_value.get(previous)
            # With a space in front, the parser takes it for an argument.
            arguments.append(f" {argument}" if is_word and _WORD_TO_LEAVE_OUT(argument) else argument)
            previous = argument
        return super().parse_args(ctx, arguments)


def _footprint_option(name: str, help: str) -> Any:
    return typer.Option(name, help=help, rich_help_panel=FOOTPRINT_PANEL)


@app.command(
    "search",
    cls=_CommandWithWords,
    epilog=examples(
        "search steel coil",
        "search apple -market",
        "search electricity --location US --year 2010",
        "search cement --sort footprint --per t --max 900",
        "search ブタジエン --json",
    ),
)
@with_conditions
def search_datasets(
    context: typer.Context,
    conditions: dict[str, Any],
    words: Annotated[list[str] | None, typer.Argument(metavar="[WORDS]...", help="Default: all datasets.")] = None,
    facets: Annotated[bool, typer.Option("--facets", help="Also count the hits by location and more.")] = False,
    footprint: Annotated[bool, _footprint_option("--footprint", "Show footprints. The flags below do too.")] = False,
    method: ScoredMethod = None,
    category: ScoredCategoryName = None,
    per: Per = None,
    sort: Annotated[
        Literal["footprint", "-footprint"] | None, _footprint_option("--sort", "With the minus, the largest is first.")
    ] = None,
    minimum: Annotated[float | None, _footprint_option("--min", "The smallest footprint to list.")] = None,
    maximum: Annotated[float | None, _footprint_option("--max", "The largest footprint to list.")] = None,
    limit: shared.Limit = DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
    as_csv: Annotated[bool, typer.Option("--csv", help="Give the result as CSV.")] = False,
) -> None:
    """Find datasets by the words in their names, products and comments, or by a CAS number.

    A minus before a word leaves out the datasets that have it.
    """
    from lcadb.store.access import OPERATOR
    from lcadb.store.content.summaries import DatasetSummary
    from lcadb.store.search.datasets import search
    from lcadb.store.search.filters import filters_of

    flow_filter, dataset_filter = filters_of(q=" ".join(words or ()), **conditions)
    dataset_filter = replace(dataset_filter, having=flow_filter)
    if as_json and as_csv:
        raise UsageError("Give either --json or --csv.")
    engine = engine_for(context, db)
    if not footprint and all(value is None for value in (method, category, per, sort, minimum, maximum)):
        page = search(engine, OPERATOR, dataset_filter, window(limit, cursor), facets=facets)
        _print_search(page, DatasetSummary, _print_hits, as_json=as_json, as_csv=as_csv)
        return

    from lcadb.store.calculations.listed.footprint_search import ScoredDataset, search_with_footprints
    from lcadb.store.calculations.listed.ranking import FootprintOptions

    options = FootprintOptions(method=method, category=category, per=per, sort=sort, minimum=minimum, maximum=maximum)
    scored = search_with_footprints(engine, OPERATOR, dataset_filter, window(limit, cursor), options, facets=facets)
    _print_search(scored, ScoredDataset, _print_scored_hits, as_json=as_json, as_csv=as_csv)
    if scored.compared and not as_json:
        tell_what_is_compared(scored.compared)


def _print_search(
    page: "SearchPage", row_type: type[Any], print_hits: Callable[[Any], None], *, as_json: bool, as_csv: bool
) -> None:
    if as_json:
        print_json(page)
        return
    if as_csv:
        from lcadb.formats.tables.result_csv import csv_of

        sys.stdout.buffer.write(csv_of(page.items, row_type))
    else:
        print_hits(page)
        for facet, counts in (page.facets or {}).items():
            if counts:
                say(f"{facet}: " + ", ".join(f"{count.value} ({count.count})" for count in counts[:_VALUES_PER_FACET]))
    summary = f"{counted(page.total, 'dataset')} found."
    if page.next:
        summary += f" For those after these {len(page.items)}, add --cursor {page.next}"
    if page.did_you_mean:
        summary += f" Did you mean: {page.did_you_mean}"
    tell(summary)


def _print_scored_hits(page: "ScoredPage") -> None:
    rows = []
    for hit in page.items:
        span = None
        if hit.footprint_low != hit.footprint_high:
            span = f"{figure(hit.footprint_low)} to {figure(hit.footprint_high)}"
        assumed = f"{hit.assumed_share:.0%}" if hit.assumed_share else len(hit.assumptions) > 0
        basis = (span, assumed, hit.cut_off or None, hit.incomplete, _estimated_part(hit))
        rows.append(
            (hit.id, figure(hit.footprint), hit.footprint_per, *basis, hit.location, hit.name, hit.no_footprint)
        )
    if rows:
        unit = next((hit.footprint_unit for hit in page.items if hit.footprint_unit), "footprint")
        say(f"{page.category} ({page.method})")
        basis_headings = ("span", "assumed", "cut off", "incomplete", "of it estimated")
        print_table(("id", unit, "per", *basis_headings, "location", "name", "no footprint"), rows)


def _estimated_part(hit: "ScoredDataset") -> str | None:
    if hit.footprint_estimated is None:
        return None
    return f"{figure(hit.footprint_estimated)} from {'; '.join(map(str, hit.estimated_from))}"


def _print_hits(page: "SearchPage") -> None:
    rows = []
    for hit in page.items:
        unusual_status = "" if hit.status == "published" else hit.status
        origin = (hit.collection, hit.publisher, hit.location)
        rows.append((hit.id, *origin, hit.process_type, hit.exchange_count, unusual_status, hit.name))
    if rows:
        print_table(("id", "collection", "publisher", "location", "type", "exchanges", "status", "name"), rows)


@app.command(
    epilog=examples("exchanges CO2 --compartment air --unit kg --per kg --sort -amount", "exchanges --cas 124-38-9")
)
@with_conditions
def exchanges(
    context: typer.Context,
    conditions: dict[str, Any],
    substance: Annotated[
        str | None, typer.Argument(metavar="[SUBSTANCE]", help="Or a class's code. Those below it are found too.")
    ] = None,
    q: Annotated[str | None, typer.Option("--q", metavar="WORDS", help="Only datasets with these words.")] = None,
    unit: Annotated[str | None, typer.Option(help="Convert the amounts to this unit.")] = None,
    per: Annotated[
        str | None, typer.Option(help="Give amounts per this unit of product. Write `product` for its own unit.")
    ] = None,
    sort: Annotated[
        Literal["amount", "-amount"] | None, typer.Option(help="Sort by amount. With the minus, the largest is first.")
    ] = None,
    minimum: Annotated[float | None, typer.Option("--min", help="The smallest amount to list.")] = None,
    maximum: Annotated[float | None, typer.Option("--max", help="The largest amount to list.")] = None,
    limit: shared.Limit = DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the datasets that take in or give off a substance, with the amounts."""
    from lcadb.store.search.amount_options import AmountOptions
    from lcadb.store.search.filters import filters_of
    from lcadb.store.search.flows import FlowQueries

    flow_filter, dataset_filter = filters_of(q=q, substance=substance, **conditions)
    amounts = AmountOptions(unit=unit, per=per, sort=sort, minimum=minimum, maximum=maximum)
    page = store_for(FlowQueries, context, db).exchanges(flow_filter, dataset_filter, window(limit, cursor), amounts)
    print_page(page, as_json, _EXCHANGE_FIELDS)
    if unconverted := sum(row.converted is False for row in page.items):
        tell(f"{counted(unconverted, 'row')} could not be converted, and kept the units that are shown.")


@app.command(
    cls=_CommandWithWords, epilog=examples("flows carbon --compartment air", "flows --collection uslci --kind waste")
)
@with_conditions
def flows(
    context: typer.Context,
    conditions: dict[str, Any],
    words: Annotated[
        list[str] | None,
        typer.Argument(metavar="[WORDS]...", help="Pieces of the flow's name, or a CAS number. -WORD leaves out."),
    ] = None,
    limit: shared.Limit = DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the flows that occur, with how many datasets and exchanges have each."""
    from lcadb.store.search.filters import filters_of
    from lcadb.store.search.flows import FlowQueries

    flow_filter, dataset_filter = filters_of(words=" ".join(words or ()), **conditions)
    page = store_for(FlowQueries, context, db).flows(flow_filter, dataset_filter, window(limit, cursor))
    print_page(page, as_json)
