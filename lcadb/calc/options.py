"""How an option of a calculation is described and checked. The options themselves are in `choices.py`."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from types import NoneType
from typing import Any, Literal, get_args, get_origin

import msgspec

from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted

# An impact assessment takes the options of an inventory.
CalculationName = Literal["inventory", "allocate", "sum", "recycle", "compare", "average"]
OptionKind = Literal["text", "choice", "integer", "number", "switch", "list", "pairs"]

_KIND_OF_TYPE: dict[object, OptionKind] = {
    str: "text",
    Literal: "choice",
    int: "integer",
    float: "number",
    bool: "switch",
    list: "list",
    dict: "pairs",
}


@dataclass(frozen=True, eq=False)
class About:
    """What the interfaces need to know about an option, beyond its name, type and default."""

    label: str  # in forms; translation/ja.po has the Japanese
    help: str  # in `--help` and in the API's documentation
    not_for: tuple[CalculationName, ...] = ()  # the calculations on which it has no effect
    text_name: str | None = None  # of its flag and query parameter, if that is not the field's name
    other_flag: str | None = None
    placeholder: str | None = None  # stands for the value in `--help`
    minimum: int | None = None
    above: int | None = None  # a lower bound that is not allowed itself
    maximum: int | None = None
    http_maximum: int | None = None  # bounds the work that a stranger can ask of a server
    is_stored_name: bool = False  # a collection's name or a dataset's id, and so short
    is_basic: bool = False  # a form shows it at once, and not under "More choices"
    suggestions: tuple[str, ...] = ()  # what a form offers for a text
    value_labels: Mapping[str, str] = field(default_factory=dict)  # for values that do not read well in a form


@dataclass(frozen=True)
class Option:
    """One field of `Choices`, `Demand` or `Averaging`."""

    name: str
    value_type: Any  # without None
    default: Any
    kind: OptionKind
    about: About

    @property
    def text_name(self) -> str:
        """The name of its flag, its query parameter and its form field."""
        return self.about.text_name or self.name

    @property
    def is_repeated(self) -> bool:
        """Whether a command line or a query gives it once for each entry."""
        return self.kind in ("list", "pairs")

    @property
    def values(self) -> tuple[str, ...]:
        """The values that a form offers. It is empty if the user types the value."""
        return get_args(self.value_type) if self.kind == "choice" else self.about.suggestions

    @property
    def description(self) -> str:
        """The help text, with the default if there is one to name."""
        if self.default is None or self.is_repeated or self.kind == "switch":
            return self.about.help
        return f"{self.about.help} Default: {_shown(self.default, in_quotes=False)}."

    def convert(self, value: object) -> Any:
        """Return the value as this option's type. A number may be given as text, or be one of NumPy's."""
        try:
            plain = msgspec.to_builtins(value, enc_hook=lambda numpy_number: numpy_number.item())
            return msgspec.convert(plain, self.value_type | None, strict=False)
        except (msgspec.ValidationError, AttributeError, TypeError, ValueError):
            raise UsageError(self.refusal(value)) from None

    def check_range(self, value: float | None) -> None:
        """Raise `UsageError` if a number is outside this option's bounds, or is not finite."""
        if value is None:
            return
        about = self.about
        too_low = (about.minimum is not None and value < about.minimum) or (
            about.above is not None and value <= about.above
        )
        too_high = about.maximum is not None and value > about.maximum
        if too_low or too_high or (isinstance(value, float) and not math.isfinite(value)):
            raise UsageError(self.refusal(value))

    def refusal(self, value: object, *, over_http: bool = False) -> str:
        """Return the message for a value that this option does not take."""
        return f"The option `{self.name}` is {_shown(value)}. Set it to {self._allowed(over_http)}."

    def _allowed(self, over_http: bool) -> str:
        match self.kind:
            case "text":
                return "a text"
            case "choice":
                return f"one of {', '.join(self.values)}"
            case "switch":
                return "true or false"
            case "list":
                return "a list of texts"
            case "pairs":
                return f"pairs of the form {self.about.placeholder}"
            case "integer":
                return "a whole number" + self._range(over_http)
            case "number":
                return "a number" + self._range(over_http)

    def _range(self, over_http: bool) -> str:
        about = self.about
        maximum = about.maximum
        if over_http and about.http_maximum is not None:
            maximum = about.http_maximum
        bounds = {"at least": about.minimum, "above": about.above, "at most": maximum}
        phrases = [f"{words} {bound:,}" for words, bound in bounds.items() if bound is not None]
        return f" that is {' and '.join(phrases)}" if phrases else ""


@cache
def options_of(struct: type[msgspec.Struct]) -> dict[str, Option]:
    """Return the options that a struct's fields define, by name, with inherited ones first."""
    return {struct_field.name: _option(struct_field) for struct_field in msgspec.structs.fields(struct)}


def _option(struct_field: msgspec.structs.FieldInfo) -> Option:
    value_type, about = get_args(struct_field.type)
    if NoneType in get_args(value_type):
        [value_type] = [member for member in get_args(value_type) if member is not NoneType]
    default = struct_field.default
    if default is msgspec.NODEFAULT:
        default = struct_field.default_factory()
    kind = _KIND_OF_TYPE[get_origin(value_type) or value_type]
    return Option(name=struct_field.name, value_type=value_type, default=default, kind=kind, about=about)


def _shown(value: object, *, in_quotes: bool = True) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{value:,}".removesuffix(".0")
    return quoted(value) if in_quotes else str(value)


def parse_pairs(texts: list[str] | None) -> dict[str, str]:
    """Return the names and values in texts of the form `NAME=VALUE`. A value may hold further equals signs."""
    pairs = {}
    for text in texts or ():
        name, _, value = text.partition("=")
        if not name.strip() or not value.strip():
            raise UsageError(f"Write {quoted(text)} as NAME=VALUE.")
        pairs[name.strip()] = value.strip()
    return pairs
