"""Commands that report links, and that store which dataset provides an input."""

from collections import Counter
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lcadb.calc.results import Link
from lcadb.cli import options as shared
from lcadb.cli.calculation_flags import with_background
from lcadb.cli.options import command_group, examples, store_for
from lcadb.cli.output import print_table, report, say
from lcadb.model.errors import UsageError

if TYPE_CHECKING:
    from lcadb.store.calculations.links import Links

app = typer.Typer()
provider_commands = command_group(
    app,
    "provider",
    "Store which dataset provides an input.",
    "provider choose electricity 9c1e07b2 --collection plastics",
    "provider background plastics grid-2025",
)

_SHOWN_ID_CHARACTERS = 8
_DEFAULT_SCOPE = "its organisation's other collections and the shared backgrounds"

OptionalDataset = Annotated[
    str | None, typer.Argument(metavar="ID", help="A dataset's id or name. Or give --collection.")
]
CollectionName = Annotated[str, typer.Argument(help="A collection's name.")]


def _links(context: typer.Context, db: str | None) -> "Links":
    from lcadb.store.calculations.links import Links

    return store_for(Links, context, db)


def _describe_provider(link: Link) -> str:
    """Return the link's provider or candidates, after the reason why it is cut off if there is one."""
    descriptions = []
    name_counts = Counter(candidate.dataset for candidate in link.candidates)
    for provider in (link.provider, *link.candidates):
        if provider:
            place = provider.coverage if name_counts[provider.dataset] > 1 else provider.location
            place = place or provider.collection
            descriptions.append(f"{provider.dataset} ({place}, {provider.dataset_id[:_SHOWN_ID_CHARACTERS]})")
    if link.reason == "no-provider" and descriptions:
        descriptions[0] = f"did you mean {descriptions[0]}"
    if link.conversion:
        descriptions.append(link.conversion)
    if link.doubt:
        descriptions.append(link.doubt)
    if link.estimate:
        descriptions.append(link.estimate)
    if link.suggested_backgrounds:
        descriptions.append(f"found in {', '.join(link.suggested_backgrounds)}; see `lcadb provider background --add`")
    return ": ".join(part for part in (link.reason, "; ".join(descriptions)) if part)


@app.command(epilog=examples("links 3fa85f64", "links --collection plastics --state ambiguous"))
@with_background
def links(
    context: typer.Context,
    background: list[str],
    id: OptionalDataset = None,
    collection: shared.Collection = None,
    state: Annotated[
        Literal["linked", "ambiguous", "cut-off"] | None, typer.Option(help="List only the links in this state.")
    ] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Show which inputs are linked, ambiguous or cut off."""
    result = _links(context, db).report(id, collection, background, state)
    if result.links and not as_json:
        rows = ((link.dataset, link.flow, link.state, link.by, _describe_provider(link)) for link in result.links)
        print_table(("dataset", "flow", "state", "by", "provider"), rows)
    report(result, as_json, f"{result.linked:,} linked, {result.ambiguous:,} ambiguous, {result.cut_off:,} cut off.")


@app.command(epilog=examples("relink --collection plastics --background grid-2025"))
@with_background
def relink(
    context: typer.Context,
    background: list[str],
    id: OptionalDataset = None,
    collection: shared.Collection = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Preview linking to other background collections.

    Nothing is stored. To keep the new background, run `lcadb provider background`.
    """
    preview = _links(context, db).preview(id, collection, background)
    if preview.changes and not as_json:
        rows = []
        for change in preview.changes:
            before = change.before
            rows.append((before.dataset, before.flow, _describe_provider(before), _describe_provider(change.after)))
        print_table(("dataset", "flow", "before", "after"), rows)
    summary = (
        f"{preview.moved:,} moved, {preview.gained:,} gained, {preview.lost:,} lost, "
        f"{preview.unchanged:,} unchanged. Nothing was stored."
    )
    report(preview, as_json, summary)


@provider_commands.command("choose")
def choose_provider(
    context: typer.Context,
    flow: Annotated[str, typer.Argument(help="The input's name.")],
    id: Annotated[str | None, typer.Argument(help="The id or name of the dataset that provides it.")] = None,
    cut_off: Annotated[bool, typer.Option("--cut-off", help="Link the input to nothing.")] = False,
    dataset: Annotated[
        str | None, typer.Option(metavar="ID", help="Choose only for the dataset with this id or name.")
    ] = None,
    collection: shared.Collection = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Choose the provider of an input, in one dataset or in a whole collection."""
    if bool(id) == cut_off:
        raise UsageError("Give either the provider's id or --cut-off.")
    choice = _links(context, db).choose(dataset, collection, flow, id)
    report(choice, as_json, f"Stored as choice {choice.id}.")


@provider_commands.command("list")
def list_choices(
    context: typer.Context, collection: CollectionName, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """Show a collection's background and its stored choices of provider."""
    settings = _links(context, db).settings(collection)
    if settings.choices and not as_json:
        rows = (
            (choice.id, choice.dataset_id or "all", choice.flow, choice.provider_id or "cut off")
            for choice in settings.choices
        )
        print_table(("choice", "dataset", "flow", "provider"), rows)
    names = ", ".join(settings.background)
    descriptions = {
        "default": _DEFAULT_SCOPE,
        "named": names or "none, since the collections that were named have been removed",
        "recorded": f"{names} (recorded by an upgrade), besides {_DEFAULT_SCOPE}",
    }
    summary = f"Background: {descriptions[settings.scope]}."
    if settings.added:
        summary += f" After those: {', '.join(settings.added)}."
    report(settings, as_json, summary)


@provider_commands.command("remove")
def remove_choice(
    context: typer.Context,
    collection: CollectionName,
    choice: Annotated[int, typer.Argument(min=1, max=2**31 - 1, help="Its number in `lcadb provider list`.")],
    db: shared.Db = None,
) -> None:
    """Remove a stored choice of provider."""
    _links(context, db).forget(collection, choice)
    say(f"Removed choice {choice}.")


@provider_commands.command("background")
def set_background(
    context: typer.Context,
    collection: CollectionName,
    names: Annotated[
        list[str] | None,
        typer.Argument(help=f"The background collections, in the order to try. Default: {_DEFAULT_SCOPE}."),
    ] = None,
    add: Annotated[bool, typer.Option("--add", help="Keep the present scope, and search these after it.")] = False,
    db: shared.Db = None,
) -> None:
    """Set the collections in which a collection's datasets look for providers."""
    if add and not names:
        raise UsageError("Name the collections to add.")
    followed = _links(context, db).set_background(collection, names or [], add=add)
    listed = ", ".join(names or [_DEFAULT_SCOPE])
    if add:
        say(f"{collection} also links to {listed}.")
    else:
        say(f"{collection} links to {listed}, and to no other collection.")
    if followed:
        say(f"Choices stored to follow providers by their UUIDs: {followed:,}. `lcadb provider list` shows them.")
