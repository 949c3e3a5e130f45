"""Commands that look at one stored dataset: show, versions and diff."""

import textwrap
from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.calc.choices import LARGEST_VERSION
from lcadb.cli import options as shared
from lcadb.cli.options import MAX_ROWS, examples, store_for, window
from lcadb.cli.output import counted, print_json, print_page, print_table, say
from lcadb.model import Dataset, Exchange
from lcadb.model.fields import part_lists, value_fields

if TYPE_CHECKING:
    from lcadb.model.diff import Diff
    from lcadb.store.datasets.catalogue import Catalogue
    from lcadb.store.datasets.named_providers import NamedProvider

app = typer.Typer()

_DESCRIPTION_WIDTH = 90
_MAX_CELL_CHARACTERS = 60
_SHOWN_ID_CHARACTERS = 8
_EXCHANGE_HEADINGS = ("amount", "unit", "flow", "reference", "subcompartment", "subsystem", "provider")
_CHANGE_MARKS = {"added": "+", "removed": "-", "changed": "~"}


def _catalogue(context: typer.Context, db: str | None) -> "Catalogue":
    from lcadb.store.datasets.catalogue import Catalogue

    return store_for(Catalogue, context, db)


@app.command(epilog=examples("show 3f2a9c", 'show "Steel coil" --version 1 --json'))
def show(
    context: typer.Context,
    id: shared.DatasetId,
    version: shared.Version = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Print one dataset: its documentation, inputs and outputs."""
    from lcadb.store.datasets.origins import origin_of

    catalogue = _catalogue(context, db)
    located = catalogue.locate(id, version)
    dataset = catalogue.load(located)
    if as_json:
        print_json(dataset)
        return
    _print_description(dataset)
    origin = origin_of(catalogue.engine, located.key)
    if located.publisher:
        say(f"  {'owner of the mirror' if origin else 'publisher':24} {located.publisher}")
    if origin:
        say(f"  {'origin':24} {origin.as_text()}")
    _print_other_lists(dataset)
    _print_exchanges(dataset.exchanges, catalogue.providers_named_by(dataset))


@app.command(epilog=examples("versions 3f2a9c"))
def versions(
    context: typer.Context,
    id: shared.DatasetId,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List a dataset's versions."""
    print_page(_catalogue(context, db).versions(id, window(MAX_ROWS, cursor)), as_json)


@app.command(epilog=examples("diff 3f2a9c", "diff 3f2a9c --from 1 --to 3"))
def diff(
    context: typer.Context,
    id: shared.DatasetId,
    from_version: Annotated[
        int | None,
        typer.Option(
            "--from", min=1, max=LARGEST_VERSION, help="The older version. Default: the last published before --to."
        ),
    ] = None,
    to_version: Annotated[
        int | None, typer.Option("--to", min=1, max=LARGEST_VERSION, help="The newer version. Default: the latest.")
    ] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Show what changed between two versions of a dataset."""
    changes = _catalogue(context, db).diff(id, from_version, to_version)
    if as_json:
        print_json(changes)
    else:
        _print_changes(changes)


def _print_description(dataset: Dataset) -> None:
    """Print the name, and then each field that has a value."""
    say(dataset.name)
    for field in value_fields(Dataset):
        value = getattr(dataset, field.name)
        if field.name == "name" or field.type == "mapping" or value == field.default:
            continue
        text = "; ".join(value) if isinstance(value, list) else str(value)
        label = field.name
        for line in textwrap.wrap(" ".join(text.split()), _DESCRIPTION_WIDTH):
            say(f"  {label:24} {line}")
            label = ""


def _print_other_lists(dataset: Dataset) -> None:
    """Print a table for each list but the exchanges: people, sources, subsystems and so on."""
    for list_name, part_type in part_lists(Dataset).items():
        parts = getattr(dataset, list_name)
        if part_type is Exchange or not parts:
            continue
        say()
        say(list_name.replace("_", " ").capitalize())
        fields = [field.name for field in value_fields(part_type) if field.type != "mapping"]
        rows = ([_shortened(getattr(part, field)) for field in fields] for part in parts)
        print_table(fields, rows, indent="  ")


def _print_exchanges(exchanges: list[Exchange], providers: dict[str, "NamedProvider"]) -> None:
    """Print a table for each direction and compartment, starting with that of the reference flow."""

    def order(exchange: Exchange) -> tuple[bool, str, str]:
        return not exchange.reference, exchange.direction, exchange.compartment or ""

    sections: dict[str, list[Exchange]] = {}
    for exchange in sorted(exchanges, key=order):
        title = f"{exchange.direction.capitalize()}s: {exchange.compartment or exchange.kind}"
        sections.setdefault(title, []).append(exchange)
    for title, section in sections.items():
        say()
        say(title)
        rows = ((*_exchange_row(exchange), _provider_of(exchange, providers)) for exchange in section)
        print_table(_EXCHANGE_HEADINGS, rows, indent="  ")


def _provider_of(exchange: Exchange, providers: dict[str, "NamedProvider"]) -> str | None:
    """Return the name of the provider that an exchange names or, if that dataset is not found, its id."""
    provider = providers.get(exchange.provider or "")
    if provider is None:
        return exchange.provider
    details = ", ".join(filter(None, (provider.location, provider.id[:_SHOWN_ID_CHARACTERS])))
    return f"{provider.name} ({details})"


def _exchange_row(exchange: Exchange) -> tuple[object, ...]:
    amount: object = exchange.amount
    if exchange.below_detection_limit:
        # N.D. means "not detected", for a value whose detection limit is not known.
        amount = f"< {exchange.amount}" if exchange.amount else "N.D."
    return amount, exchange.unit, exchange.flow, exchange.reference, exchange.subcompartment, exchange.subsystem


def _print_changes(changes: "Diff") -> None:
    if changes.from_version:
        say(f"Version {changes.from_version} to {changes.to_version}")
    else:
        say("The first version")
    for change in changes.fields:
        say(f"~ {change.field}: {_before_and_after(change.before, change.after)}")
    for exchange in changes.exchanges:
        flow = f"{exchange.direction} {exchange.flow} ({exchange.compartment or 'technosphere'})"
        say(f"{_CHANGE_MARKS[exchange.change]} {flow}: {exchange.amount} {exchange.unit}")
        for change in exchange.fields:
            say(f"    {change.field}: {_before_and_after(change.before, change.after)}")
    if changes.renumbered:
        say(f"{counted(changes.renumbered, 'further exchange')} changed only in their ids.")


def _before_and_after(before: object, after: object) -> str:
    return f"{_shortened(before)!r} -> {_shortened(after)!r}"


def _shortened(value: object) -> object:
    """Return a list as one text, and a long text cut short. Other values stay as they are."""
    if isinstance(value, list):
        value = "; ".join(map(str, value))
    if isinstance(value, str) and len(value) > _MAX_CELL_CHARACTERS:
        return value[: _MAX_CELL_CHARACTERS - 1] + "…"
    return value
