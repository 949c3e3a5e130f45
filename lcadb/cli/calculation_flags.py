"""Turns the options in `calc/choices.py` into the flags of the commands that calculate."""

import inspect
from collections.abc import Callable, Iterable
from typing import Annotated, Any

import typer

from lcadb.calc.choices import OPTIONS_CLASS, Choices, options_for
from lcadb.calc.options import CalculationName, Option, options_of
from lcadb.cli.flag_groups import Command, flag, flag_group


def with_options(calculation: CalculationName, parameter: str) -> Callable[[Command], Command]:
    """Return a decorator that gives a command a flag for each option of a calculation, gathered in `parameter`."""
    return with_some_options(options_for(calculation), parameter, OPTIONS_CLASS[calculation])


def with_some_options(
    options: Iterable[Option], parameter: str, options_class: type[Choices]
) -> Callable[[Command], Command]:
    """Return a decorator that gives a command a flag for each of these options, gathered in `parameter`."""
    return flag_group(parameter, map(_flag_for, options), options_class.from_text)


def _flag_for(option: Option) -> inspect.Parameter:
    names = ["--" + option.text_name.replace("_", "-")]
    if option.about.other_flag:
        names.append(option.about.other_flag)
    value_type: Any = option.value_type
    help_text = option.description
    if option.is_repeated:
        value_type = list[str]
        help_text += " Repeatable."
    declaration = typer.Option(
        *names,
        help=help_text,
        metavar=option.about.placeholder,
        show_default=False,
        rich_help_panel="Modelling choices" if option.name in options_of(Choices) else None,
    )
    # A flag that is not given is None, for which the option's own default holds.
    return flag(option.text_name, Annotated[value_type | None, declaration])


# The commands that report links take this option alone.
with_background = flag_group(
    "background", [_flag_for(options_of(Choices)["background"]).replace(name="names")], lambda names: names or []
)
