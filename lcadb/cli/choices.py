"""The options of the commands that calculate."""

from typing import Annotated, Any, TypeVar

import typer

from lcadb.calc.choices import BelowLimit, Choices, TransportAs, pairs

C = TypeVar("C", bound=Choices)


def _choice(*names: str, help: str, metavar: str | None = None) -> Any:
    return typer.Option(*names, help=help, metavar=metavar, rich_help_panel="Choices", show_default=False)


Allocation = Annotated[
    str | None,
    _choice(
        metavar="METHOD",
        help="given (the default), mass, economic, physical, substitution or property:NAME. "
        "Several, as in given,mass, are tried in order.",
    ),
]
Keys = Annotated[list[str] | None, _choice("--key", metavar="PRODUCT=WEIGHT", help="Allocate by amount times weight.")]
Transport = Annotated[TransportAs | None, _choice(help="What internal transport becomes. Default: tkm.")]
Below = Annotated[BelowLimit | None, _choice(help="What a value below the detection limit counts as. Default: half.")]
Background = Annotated[list[str] | None, _choice(metavar="NAME", help="Link only to its own collection and this one.")]
Parameters = Annotated[
    list[str] | None,
    _choice("--parameter", "--set", metavar="NAME=FORMULA", help="Override a parameter; a provider's as ID:NAME."),
]
Amount = Annotated[float, typer.Option(help="How much of the product.")]
Unit = Annotated[str | None, typer.Option(help="The amount's unit. Default: the product's.")]
Product = Annotated[str | None, typer.Option(metavar="NAME", help="Default: the reference flow.")]
Contributions = Annotated[int, typer.Option(metavar="N", help="List the N processes that contribute most.")]
Runs = Annotated[int, typer.Option("--runs", "--monte-carlo", help="Monte Carlo runs, for percentiles.")]
Seed = Annotated[int, typer.Option(help="The same seed gives the same runs.")]
Save = Annotated[str | None, typer.Option(metavar="COLLECTION", help="Store the result there, as a draft.")]


def chosen(kind: type[C], context: typer.Context) -> C:
    """From the command's options of the same names."""
    given = {name: value for name, value in context.params.items() if name in kind.__struct_fields__ and value != ()}
    return kind.of(**given | {name: pairs(given.get(name)) for name in ("keys", "parameters")})
