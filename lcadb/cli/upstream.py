"""Commands that show where a footprint comes from, and the footprint of a bill of materials."""

import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import msgspec
import typer

from lcadb.calc.choices import Choices, Demand
from lcadb.calc.footprints.results import DEFAULT_METHOD
from lcadb.calc.upstream.results import StageFlow, StagePart, Upstream, UpstreamRow, UpstreamTree
from lcadb.calc.upstream.text import cut_off_note, tree_lines
from lcadb.calc.upstream.view import (
    BILL_DEPTH,
    DEFAULT_DEPTH,
    DEFAULT_NODES,
    UPSTREAM_OPTIONS,
    VIEW_HELP,
    TreeView,
)
from lcadb.cli import footprint_tables
from lcadb.cli import options as shared
from lcadb.cli.calculation_flags import with_some_options
from lcadb.cli.file_flags import with_read_options
from lcadb.cli.options import engine_for, examples, store_for
from lcadb.cli.output import print_json, print_state, print_table, refusals, say
from lcadb.cli.understood import print_understood
from lcadb.formats.options import ReadOptions
from lcadb.model.errors import UsageError

if TYPE_CHECKING:
    from lcadb.calc.bills.results import BillFootprint, LineProvider
    from lcadb.model.bill import Bill

app = typer.Typer()

BILL_ALONE = (
    "A bill takes no dataset, --collection, --product, --amount, --unit or --version. "
    "Its lines give those, and --background says where to look for all of them."
)

_NO_RESULT = "Nothing was calculated."
_MOST_LISTED_ASSUMPTIONS = 15
_NO_STAGE = "(no stage)"

MethodName = Annotated[str, typer.Option(metavar="NAME", help="An impact method. `lcadb method list` lists them.")]
Csv = Annotated[bool, typer.Option("--csv", help="Give the result as CSV.")]
BillFile = Annotated[
    str | None,
    typer.Option(metavar="FILE", help="A bill of materials as CSV, a workbook or JSON, or - for standard input."),
]


@app.command(
    epilog=examples(
        'upstream "Steel coil" --depth 5 --threshold 0.01', "upstream 3fa85f64 --path 2.1", "upstream --bill chair.xlsx"
    )
)
@with_some_options(UPSTREAM_OPTIONS, "demand", Demand)
@with_read_options
def upstream(
    context: typer.Context,
    demand: Demand,
    reading: ReadOptions,
    id: Annotated[str | None, typer.Argument(help=f"{shared.DATASET_HELP} Or give --bill.")] = None,
    bill: BillFile = None,
    method: MethodName = DEFAULT_METHOD,
    category: Annotated[str | None, typer.Option(metavar="NAME", help=VIEW_HELP["category"])] = None,
    depth: Annotated[
        int | None, typer.Option(help=f"{VIEW_HELP['depth']} Default: {DEFAULT_DEPTH}, or {BILL_DEPTH} for a bill.")
    ] = None,
    threshold: Annotated[float, typer.Option(help=VIEW_HELP["threshold"])] = 0.0,
    path: Annotated[str, typer.Option(help=VIEW_HELP["path"], show_default=False)] = "",
    max_nodes: Annotated[int, typer.Option(help=VIEW_HELP["max_nodes"])] = DEFAULT_NODES,
    db: shared.Db = None,
    as_json: shared.Json = False,
    as_csv: Csv = False,
) -> None:
    """Show each input's share of a footprint, as a tree."""
    from lcadb.store.calculations.upstream import UpstreamResults

    _require_one_format(as_json, as_csv)
    if (id is None) == (bill is None):
        raise UsageError("Give either a dataset's id or name, or --bill.")
    if id is None and (demand.product or demand.amount != 1 or demand.unit or demand.version):
        raise UsageError(BILL_ALONE)
    if depth is None:
        depth = BILL_DEPTH if bill else DEFAULT_DEPTH
    view = TreeView(category=category, depth=depth, threshold=threshold, path=path, max_nodes=max_nodes)
    result: BillFootprint | Upstream
    with refusals(as_json, _NO_RESULT):
        if id is None:
            result = _bill_footprint(context, db, bill or "", reading, method, demand, view)
        else:
            result = store_for(UpstreamResults, context, db).upstream(id, method, demand, view)
    own_names = {result.dataset} if isinstance(result, Upstream) else set()
    footprint_tables.print_footprint_findings(result.findings, own_names)
    if as_json:
        print_json(result)
    elif as_csv:
        _print_csv(result.tree.rows(), UpstreamRow)
    else:
        _print_tree(result.tree)
    print_state(result.state, as_json=as_json, as_rows=as_csv)


@app.command(epilog=examples('stages "Copier"', "stages 3fa85f64 --method japan-dtt-1998 --csv"))
@with_some_options(UPSTREAM_OPTIONS, "demand", Demand)
def stages(
    context: typer.Context,
    id: shared.DatasetId,
    demand: Demand,
    method: MethodName = DEFAULT_METHOD,
    db: shared.Db = None,
    as_json: shared.Json = False,
    as_csv: Csv = False,
    flows: Annotated[bool, typer.Option("--flows", help="Also split each flow of the inventory.")] = False,
) -> None:
    """Split a footprint by life-cycle stage and by subsystem."""
    from lcadb.store.calculations.upstream import UpstreamResults

    _require_one_format(as_json, as_csv)
    with refusals(as_json, _NO_RESULT):
        result = store_for(UpstreamResults, context, db).stages(id, method, demand, flows=flows)
    footprint_tables.print_footprint_findings(result.findings, {result.dataset})
    if as_json:
        print_json(result)
    elif as_csv and flows:
        _print_csv(result.flows_by_subsystem, StageFlow)
    elif as_csv:
        _print_csv(result.by_subsystem, StagePart)
    else:
        say(f"{result.amount:g} {result.unit} {result.product}, from {result.dataset}, by {result.method}")
        if result.cut_off:
            say(f"Not counted: {cut_off_note(result.cut_off, result.cut_off_kg)}")
        _print_stages(result.by_stage)
        if any(part.subsystem for part in result.by_subsystem):
            _print_subsystems(result.by_subsystem)
        if flows:
            _print_flows(result.flows_by_stage, by_subsystem=False)
        if flows and any(part.subsystem for part in result.flows_by_subsystem):
            _print_flows(result.flows_by_subsystem, by_subsystem=True)
        footprint_tables.print_assumptions(result.assumptions, result.weighed_by)
    print_state(result.state, as_json=as_json, as_rows=as_csv)


def print_bill(
    context: typer.Context,
    db: str | None,
    file: str,
    reading: ReadOptions,
    method: str,
    choices: Choices,
    *,
    as_json: bool,
    as_csv: bool,
) -> None:
    """Work out the footprint of the bill in a file, and print it. As text, its tree shows only the larger inputs."""
    from lcadb.calc.bills.results import BillRow

    view = TreeView(depth=BILL_DEPTH, threshold=0.0 if as_json else 0.01)
    with refusals(as_json, _NO_RESULT):
        result = _bill_footprint(context, db, file, reading, method, choices, view)
    if result.understood and not as_json:
        print_understood(result.understood)
    footprint_tables.print_footprint_findings(result.findings, ())
    if as_json:
        print_json(result)
    elif as_csv:
        _print_csv(result.rows(), BillRow)
    else:
        _print_bill_tables(result)
    print_state(result.state, as_json=as_json, as_rows=as_csv)


def bill_in(file: str, reading: ReadOptions) -> "Bill":
    """Return the bill in a file, or for `-` the one on standard input."""
    from lcadb.files.bill_files import bill_of_bytes, read_bill
    from lcadb.files.reader import named_paths

    return bill_of_bytes(sys.stdin.buffer.read(), reading) if file == "-" else read_bill(named_paths([file]), reading)


def _bill_footprint(
    context: typer.Context,
    db: str | None,
    file: str,
    reading: ReadOptions,
    method: str,
    choices: Choices,
    view: TreeView,
) -> "BillFootprint":
    from lcadb.store.access import OPERATOR
    from lcadb.store.calculations.bills import Bills

    bill = bill_in(file, reading)
    return Bills(engine_for(context, db), OPERATOR, choices).footprint(bill, method, view)


def _require_one_format(as_json: bool, as_csv: bool) -> None:
    if as_json and as_csv:
        raise UsageError("Give either --json or --csv.")


def _print_csv(rows: Sequence[msgspec.Struct], row_type: type[msgspec.Struct]) -> None:
    from lcadb.formats.tables.result_csv import csv_of

    sys.stdout.buffer.write(csv_of(rows, row_type))


def _print_tree(tree: UpstreamTree) -> None:
    for line in tree_lines(tree):
        say(line)


def _print_stages(parts: list[StagePart]) -> None:
    say()
    rows = [(part.category, part.stage or _NO_STAGE, *_figures(part)) for part in parts]
    print_table(("category", "stage", "amount", "unit", "share"), rows, indent="  ")


def _print_subsystems(parts: list[StagePart]) -> None:
    say()
    rows = [
        (part.category, part.subsystem or "(no subsystem)", part.name, part.stage or _NO_STAGE, *_figures(part))
        for part in parts
    ]
    print_table(("category", "subsystem", "name", "stage", "amount", "unit", "share"), rows, indent="  ")


def _print_flows(parts: list[StageFlow], *, by_subsystem: bool) -> None:
    say()
    rows = []
    for part in parts:
        where = "cut off" if part.is_cut_off else ", ".join(filter(None, (part.compartment, part.subcompartment)))
        bearer = (part.subsystem or "(no subsystem)") if by_subsystem else (part.stage or _NO_STAGE)
        rows.append((part.flow, part.direction, where, bearer, f"{part.amount:.4g}", part.unit))
    headings = ("flow", "direction", "compartment", "subsystem" if by_subsystem else "stage", "amount", "unit")
    print_table(headings, rows, indent="  ")


def _figures(part: StagePart) -> tuple[str, str | None, str]:
    return f"{part.amount:.4g}", part.unit, footprint_tables.percentage(part.share)


def _print_bill_tables(result: "BillFootprint") -> None:
    say(f"{result.name}, by {result.method}")
    footprint_tables.print_categories(result.categories, result.cut_off, result.cut_off_kg)
    say()
    say(f"Lines, with their parts of {result.weighed_by}")
    rows = []
    has_sheets = len({line.sheet for line in result.lines}) > 1
    for line in result.lines:
        part = next(category for category in line.categories if category.category == result.weighed_by)
        figures = ("unknown" if part.is_unknown else f"{part.amount:.4g}", footprint_tables.percentage(line.share))
        transport = line.transport and f"{line.transport.amount:.4g} t*km, {_providers(line.transport.providers)}"
        labels = (line.sheet if has_sheets else None, line.name, f"{line.amount:g} {line.unit}")
        cut_off = footprint_tables.kilograms(line.cut_off_kg)
        rows.append((line.line, *figures, cut_off, *labels, _providers(line.providers), transport))
    headings = ("line", "result", "share", "kg cut off", "sheet", "name", "amount", "provider", "transport")
    print_table(headings, rows, indent="  ")
    if any(part.stage for part in result.by_stage):
        _print_stages(result.by_stage)
    footprint_tables.print_assumptions(result.assumptions[:_MOST_LISTED_ASSUMPTIONS], result.weighed_by)
    if smaller := result.assumptions[_MOST_LISTED_ASSUMPTIONS:]:
        say(f"  ... and {len(smaller):,} more; --json lists them.")
    say()
    _print_tree(result.tree)


def _providers(providers: "list[LineProvider]") -> str:
    if len(providers) > 1:
        return f"a mix of {len(providers):,}"
    return f"{providers[0].dataset_id[:8]} {providers[0].dataset}"
