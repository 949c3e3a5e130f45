"""What a calculation is asked for, and the choices that its result depends on."""

import math
from typing import Any, Literal, Self

import msgspec

from lcadb.model.errors import UsageError
from lcadb.model.exchange import Exchange
from lcadb.model.findings import quoted

TransportAs = Literal["tkm", "fuel"]
BelowLimit = Literal["zero", "half", "limit"]
RecyclingRule = Literal["cut-off", "mass", "price"]

ALLOCATIONS = ("given", "mass", "economic", "physical", "substitution")
BY_PROPERTY = "property:"
MOST_RUNS = 10_000

_PART_OF_LIMIT = {"zero": 0.0, "half": 0.5, "limit": 1.0}


class Choices(msgspec.Struct, kw_only=True, forbid_unknown_fields=True):
    """docs/calculations.md explains each."""

    allocation: str = "given"
    keys: dict[str, float] = {}
    transport: TransportAs = "tkm"
    below_limit: BelowLimit = "half"
    background: list[str] = []
    parameters: dict[str, float | str] = {}

    def __post_init__(self) -> None:
        for method in self.methods:
            if method not in ALLOCATIONS and not method.startswith(BY_PROPERTY):
                raise UsageError(f"{quoted(method)} is not one of {', '.join(ALLOCATIONS)} or {BY_PROPERTY}NAME.")
        if not all(0 <= weight < math.inf for weight in self.keys.values()):
            raise UsageError("An allocation key must be a number of 0 or more.")

    @classmethod
    def of(cls, **given: Any) -> Self:
        """From values that nothing has checked. None means the default."""
        try:
            plain = msgspec.to_builtins(given, enc_hook=lambda value: value.item())  # NumPy's numbers
            return msgspec.convert({name: one for name, one in plain.items() if one is not None}, cls, strict=False)
        except (msgspec.ValidationError, AttributeError) as error:
            raise UsageError(f"The calculation's options are not valid: {error}.") from None

    @property
    def methods(self) -> list[str]:
        """Tried in this order. A property's name may hold a comma, so it comes last."""
        plain, mark, name = self.allocation.partition(BY_PROPERTY)
        return [*filter(None, map(str.strip, plain.split(","))), *([mark + name.strip()] if mark else [])] or ["given"]

    def alone(self) -> "Choices":
        return Choices(**{name: getattr(self, name) for name in Choices.__struct_fields__})

    def counted(self, exchange: Exchange) -> float:
        """The amount, or the part of the detection limit that stands for it."""
        return exchange.amount * (_PART_OF_LIMIT[self.below_limit] if exchange.below_detection_limit else 1)


class Demand(Choices, kw_only=True):
    amount: float = 1.0
    unit: str | None = None
    product: str | None = None
    version: int | None = None
    contributions: int = 0
    runs: int = 0
    seed: int = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if not math.isfinite(self.amount) or not self.amount:
            raise UsageError("The amount must be a number other than 0.")
        if not 0 <= self.runs <= MOST_RUNS or self.seed < 0 or self.contributions < 0:
            raise UsageError(f"Runs go from 0 to {MOST_RUNS:,}, and neither seed nor contributions can be negative.")


def pairs(texts: list[str] | None) -> dict[str, str]:
    """From `NAME=VALUE`. A formula may hold further equals signs."""
    for text in texts or ():
        if not all(part.strip() for part in text.partition("=")):
            raise UsageError(f"Write {quoted(text)} as NAME=VALUE.")
    return {text.partition("=")[0].strip(): text.partition("=")[2].strip() for text in texts or ()}
