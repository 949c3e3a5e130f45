"""Commands for the flow dictionary, which says which substance each flow name means."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.file_flags import with_read_options
from lcadb.cli.options import DEFAULT_ROWS, MAX_ROWS, command_group, store_for, window
from lcadb.cli.output import counted, print_findings, print_page, refusals, report, say
from lcadb.formats.options import ReadOptions
from lcadb.model.exchange import Kind

if TYPE_CHECKING:
    from lcadb.store.dictionary.changes import DictionaryReport
    from lcadb.store.dictionary.substances import FlowDictionary

app = typer.Typer()
dictionary_commands = command_group(
    app,
    "dictionary",
    "Say which substance each flow name means.",
    "dictionary unmatched --csv > flows.csv",
    "dictionary load flows.csv",
    'dictionary alias 炭酸 "Carbon dioxide" --org JISF',
)

# A longer number would not fit the database's integers, so it is taken for a name.
_MAX_ALIAS_ID_DIGITS = 9

NamePiece = Annotated[str | None, typer.Argument(help="A piece of a name.")]
ForOrganisation = Annotated[
    str | None, typer.Option("--org", "--organisation", help="Only for this organisation's data.")
]


def _dictionary(context: typer.Context, db: str | None) -> "FlowDictionary":
    from lcadb.store.dictionary.substances import FlowDictionary

    return store_for(FlowDictionary, context, db)


def _report_change(change: "DictionaryReport", as_json: bool) -> None:
    print_findings(change.findings)
    added = f"{counted(change.substances, 'substance')} and {counted(change.aliases, 'alias', 'aliases')}"
    report(change, as_json, f"Added {added}; {counted(change.rematched_flows, 'stored flow')} matched anew.")


@dictionary_commands.command()
@with_read_options
def load(
    context: typer.Context,
    paths: shared.Paths,
    reading: ReadOptions,
    org: ForOrganisation = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Load substances or aliases from a table, or from EcoSpold 2 master data."""
    from lcadb.files.reader import named_paths

    with refusals(as_json, "Nothing was changed."):
        change = _dictionary(context, db).load(named_paths(paths), reading, org)
    _report_change(change, as_json)


@dictionary_commands.command()
def alias(
    context: typer.Context,
    name: Annotated[str, typer.Argument(help="The flow's name, as it stands in the data.")],
    substance: Annotated[str, typer.Argument(help="The substance that it means, or the code of a class.")],
    org: ForOrganisation = None,
    unit: Annotated[
        str | None, typer.Option(help="The alias's unit, if it is of another dimension than the substance's.")
    ] = None,
    factor: Annotated[float | None, typer.Option(help="How many of the substance's unit are in one --unit.")] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Say which substance a name means."""
    from lcadb.dictionary.lists import SubstanceEntry

    with refusals(as_json, "Nothing was changed."):
        entry = SubstanceEntry(substance=substance, alias=name, unit=unit, factor=factor)
        change = _dictionary(context, db).add([entry], org)
    _report_change(change, as_json)


@dictionary_commands.command()
def substances(
    context: typer.Context,
    words: NamePiece = None,
    limit: shared.Limit = DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List substances, by any of their names or by CAS number."""
    print_page(_dictionary(context, db).substances(words, window(limit, cursor)), as_json)


@dictionary_commands.command()
def aliases(
    context: typer.Context,
    words: NamePiece = None,
    org: ForOrganisation = None,
    limit: shared.Limit = DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List aliases, newest first."""
    print_page(_dictionary(context, db).aliases(words, org, window(limit, cursor)), as_json)


@dictionary_commands.command()
def remove(
    context: typer.Context,
    what: Annotated[str, typer.Argument(help="An alias's id, or a substance's name.")],
    db: shared.Db = None,
) -> None:
    """Remove an alias or a substance."""
    dictionary = _dictionary(context, db)
    if what.isdecimal() and len(what) <= _MAX_ALIAS_ID_DIGITS:
        dictionary.remove_alias(int(what))
    else:
        dictionary.remove_substance(what)
    say(f"Removed {what}.")


@dictionary_commands.command()
def coverage(
    context: typer.Context, collection: shared.Collection = None, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """Say how many elementary flows the dictionary knows."""
    from lcadb.store.search.filters import DatasetFilter
    from lcadb.store.search.flows import FlowQueries

    counts = store_for(FlowQueries, context, db).coverage(DatasetFilter(collection=collection))
    matched_share = counts.matched_exchanges / (counts.exchanges or 1)
    sentence = (
        f"{counts.matched_exchanges:,} of {counts.exchanges:,} elementary exchanges match ({matched_share:.1%}), "
        f"and {counts.matched_flows:,} of {counts.flows:,} names."
    )
    report(counts, as_json, sentence)


@dictionary_commands.command()
def unmatched(
    context: typer.Context,
    collection: shared.Collection = None,
    kind: Annotated[Kind, typer.Option(help="The kind of flow to list.")] = "elementary",
    as_csv: Annotated[bool, typer.Option("--csv", help="Give a table to fill in and load.")] = False,
    limit: shared.Limit = MAX_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the flows that the dictionary does not know, with suggestions."""
    from lcadb.formats.tables.result_csv import csv_of
    from lcadb.store.search.filters import DatasetFilter, FlowFilter
    from lcadb.store.search.flows import FlowQueries, UnmatchedFlow

    queries = store_for(FlowQueries, context, db)
    page = queries.unmatched(FlowFilter(kind=kind), DatasetFilter(collection=collection), window(limit, cursor))
    if as_csv:
        sys.stdout.buffer.write(csv_of(page.items, UnmatchedFlow))
    else:
        print_page(page, as_json)
