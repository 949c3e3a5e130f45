"""The options of the calculations: what is asked for, and the choices that a result depends on.

Each option is defined once, as a field here. Its flag (cli/calculation_flags.py), its query parameter or body field
(api/params/option_fields.py), its form field (web/templates/option_fields.html) and its Python keyword derive from it.
"""

import math
from functools import cache
from typing import Annotated, Any, Literal, Self

import msgspec

from lcadb.calc.options import About, CalculationName, Option, options_of, parse_pairs
from lcadb.model.errors import UsageError
from lcadb.model.exchange import Exchange
from lcadb.model.findings import quoted
from lcadb.model.life_cycle_modules import PRODUCTION_STAGE, chosen_modules

TransportAs = Literal["tkm", "fuel"]
BelowLimit = Literal["zero", "half", "limit"]
RecyclingRule = Literal["cut-off", "mass", "price"]

ALLOCATIONS = ("given", "mass", "economic", "physical", "causal", "substitution")
BY_PROPERTY = "property:"
MOST_RUNS = 10_000
LARGEST_VERSION = 2**31 - 1  # what the database's column holds

_ALLOCATION_METHODS = f"{', '.join(ALLOCATIONS)} or {BY_PROPERTY}NAME"
_PART_OF_LIMIT = {"zero": 0.0, "half": 0.5, "limit": 1.0}
# These give a dataset in its own amounts, and solve no product system.
_UNSCALED: tuple[CalculationName, ...] = ("allocate", "sum")
_WITHOUT_IMPACTS: tuple[CalculationName, ...] = (*_UNSCALED, "recycle", "compare", "average")
# A shared parameter is recalculated in every dataset that has it.
_MAX_PARAMETERS = 1000
# Each sector is looked for among all datasets of the scope.
_MAX_ESTIMATES = 200
_MAX_LENGTH_OF_ALL_FORMULAS = 10_000


class Choices(msgspec.Struct, kw_only=True, forbid_unknown_fields=True):
    """The modelling choices that a result depends on."""

    allocation: Annotated[
        str,
        About(
            "Allocation",
            f"How co-products share burdens: {_ALLOCATION_METHODS}. Several, such as given,mass, are tried in order.",
            not_for=("sum",),
            placeholder="METHOD",
            is_basic=True,
            suggestions=(*ALLOCATIONS, "given,mass"),
            value_labels={"given,mass": "Given, or else by mass"},
        ),
    ] = "given"
    keys: Annotated[
        dict[str, float],
        About(
            "Allocation key: PRODUCT=WEIGHT, one on each line",
            "Allocate by each product's amount times its weight.",
            not_for=("sum",),
            text_name="key",
            placeholder="PRODUCT=WEIGHT",
        ),
    ] = {}
    transport: Annotated[
        TransportAs,
        About(
            "Internal transport as",
            "Count transport between subsystems as tonne-kilometres or as fuel.",
            value_labels={"tkm": "Tonne-kilometres"},
        ),
    ] = "tkm"
    below_limit: Annotated[
        BelowLimit,
        About(
            "Below the detection limit",
            "What a value below the detection limit counts as.",
            not_for=("allocate",),
            value_labels={"zero": "Zero", "half": "Half the limit", "limit": "The limit"},
        ),
    ] = "half"
    background: Annotated[
        list[str],
        About(
            "Background collections, one on each line",
            "Link only to the dataset's own collection and to these collections, in this order. "
            "Another organisation's providers keep their own backgrounds.",
            not_for=(*_UNSCALED, "compare", "average"),
            placeholder="NAME",
        ),
    ] = []
    parameters: Annotated[
        dict[str, float | str],
        About(
            "Parameters: NAME=FORMULA, one on each line",
            "Give a parameter another value. For a provider's parameter, write ID:NAME=FORMULA.",
            not_for=("average",),
            text_name="parameter",
            other_flag="--set",
            placeholder="NAME=FORMULA",
        ),
    ] = {}
    estimates: Annotated[
        dict[str, str],
        About(
            "Estimates of cut-off inputs: FLOW=SECTOR@PRICE, one on each line",
            "Estimate a cut-off input from a sector of an input-output table, as in steel=262101@400JPY/kg. "
            "An input in yen needs no price.",
            not_for=_WITHOUT_IMPACTS,
            text_name="estimate",
            placeholder="FLOW=SECTOR@PRICE",
        ),
    ] = {}
    modules: Annotated[
        str,
        About(
            "Life-cycle modules of EPDs",
            "Which life-cycle modules of EPDs count in impacts, such as A1-A3,C3,C4.",
            not_for=_WITHOUT_IMPACTS,
            placeholder="MODULES",
        ),
    ] = PRODUCTION_STAGE
    scenarios: Annotated[
        list[str],
        About(
            "Scenarios of EPDs, one on each line",
            "The scenario that counts in impacts where an EPD has several for a module. Default: the EPD's own.",
            not_for=_WITHOUT_IMPACTS,
            text_name="scenario",
            placeholder="NAME",
        ),
    ] = []
    assume: Annotated[
        bool,
        About(
            "Make open choices by rule",
            "Make the choices that the data leaves open by the rules of a footprint, and list each one.",
            not_for=_WITHOUT_IMPACTS,
            is_basic=True,
        ),
    ] = False
    as_of: Annotated[
        str | None,
        About(
            "Data as of: a result's state, or a date",
            "Use the data as it was: give the `state` of an earlier result, or a date or time in ISO 8601.",
            not_for=("average",),
            placeholder="STATE",
        ),
    ] = None

    def __post_init__(self) -> None:
        chosen_modules(self.modules)
        for option in options_of(type(self)).values():
            if option.kind in ("integer", "number"):
                option.check_range(getattr(self, option.name))
        formula_length = sum(len(value) for value in self.parameters.values() if isinstance(value, str))
        if len(self.parameters) > _MAX_PARAMETERS or formula_length > _MAX_LENGTH_OF_ALL_FORMULAS:
            raise UsageError(
                f"A calculation takes up to {_MAX_PARAMETERS:,} parameters, whose formulas may have "
                f"{_MAX_LENGTH_OF_ALL_FORMULAS:,} characters in all. Give fewer, or give their values as numbers."
            )
        if len(self.estimates) > _MAX_ESTIMATES:
            raise UsageError(f"A calculation takes up to {_MAX_ESTIMATES} estimates. Store them with the collection.")
        for method in self.methods:
            if method not in ALLOCATIONS and not method.startswith(BY_PROPERTY):
                raise UsageError(
                    f"{quoted(method)} is not one of the allocation methods. Set `allocation` to {_ALLOCATION_METHODS}."
                )
        for product, weight in self.keys.items():
            if not 0 <= weight < math.inf:
                raise UsageError(
                    f"The allocation key of {quoted(product)} is {weight:g}. Set it to a number that is at least 0."
                )

    @classmethod
    def of(cls, **given: Any) -> Self:
        """Return the options for values that nothing has checked yet. None stands for the default.

        Raises `UsageError` for the first name or value that is wrong.
        """
        options = options_of(cls)
        values = {}
        for name, value in given.items():
            if value is None:
                continue
            if name not in options:
                raise UsageError(f"{quoted(name)} is not an option of this calculation. Use {', '.join(options)}.")
            values[name] = options[name].convert(value)
        return cls(**values)

    @classmethod
    def from_text(cls, **given: Any) -> Self:
        """Return the options as a command line or a query gives them, such as `key=["petrol=5"]`."""
        values = {}
        for option in options_of(cls).values():
            value = given.get(option.text_name)
            values[option.name] = parse_pairs(value) if option.kind == "pairs" else value
        return cls.of(**values)

    @property
    def methods(self) -> list[str]:
        """The allocation methods, in the order in which they are tried."""
        # A property's name may hold a comma, so it takes the rest of the text.
        simple_methods, prefix, property_name = self.allocation.partition(BY_PROPERTY)
        methods = [method.strip() for method in simple_methods.split(",") if method.strip()]
        if prefix:
            methods.append(prefix + property_name.strip())
        return methods or ["given"]

    def alone(self) -> "Choices":
        """Return the modelling choices without the fields that a subclass adds, and without `as_of`.

        That only picks the data, so the same data gives the same result with it and without.
        """
        return Choices(**{name: getattr(self, name) for name in Choices.__struct_fields__ if name != "as_of"})

    def counted(self, exchange: Exchange) -> float:
        """Return the exchange's amount or, below the detection limit, the part of the limit that stands for it."""
        return exchange.amount * (_PART_OF_LIMIT[self.below_limit] if exchange.below_detection_limit else 1)


class Demand(Choices, kw_only=True):
    """The functional unit, the modelling choices, and how much detail the result has."""

    product: Annotated[
        str | None,
        About(
            "Product",
            "The product to calculate for. Default: the reference flow, or every product when allocating.",
            not_for=("sum",),
            placeholder="NAME",
            is_basic=True,
        ),
    ] = None
    amount: Annotated[float, About("Amount", "How much of the product.", not_for=_UNSCALED, is_basic=True)] = 1.0
    unit: Annotated[
        str | None,
        About("Unit", "The amount's unit. Default: the product's.", not_for=_UNSCALED, is_basic=True),
    ] = None
    version: Annotated[
        int | None,
        About("Version", "Use this earlier version of the dataset.", minimum=1, maximum=LARGEST_VERSION),
    ] = None
    contributions: Annotated[
        int,
        About(
            "Largest contributors to list",
            "How many of the processes that contribute most to list.",
            not_for=_UNSCALED,
            minimum=0,
            http_maximum=100_000,
        ),
    ] = 0
    runs: Annotated[
        int,
        About(
            "Monte Carlo runs",
            "How many Monte Carlo runs to make, for percentiles.",
            not_for=_UNSCALED,
            other_flag="--monte-carlo",
            minimum=0,
            maximum=MOST_RUNS,
        ),
    ] = 0
    seed: Annotated[
        int,
        About(
            "Random seed",
            "The same seed gives the same Monte Carlo runs.",
            not_for=_UNSCALED,
            minimum=0,
            http_maximum=2**63 - 1,
        ),
    ] = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.amount == 0:
            raise UsageError("The option `amount` is 0. Set it to a number other than 0.")


class Averaging(Choices, kw_only=True):
    """Which answers an industry average is made of, what it may disclose, and where it is stored."""

    ids: Annotated[
        list[str],
        About(
            "Only these answers: one id on each line",
            "The answers to average. Default: all submitted and published answers in the collection.",
            is_stored_name=True,
        ),
    ] = []
    collection: Annotated[
        str | None,
        About("Collection", "Average this collection's submitted and published answers.", placeholder="NAME"),
    ] = None
    product: Annotated[
        str | None,
        About(
            "Product, if the answers differ",
            "The product to average. It is needed if the answers make different products.",
            placeholder="NAME",
            is_basic=True,
        ),
    ] = None
    name: Annotated[str | None, About("Name of the average", "The average's name.", is_basic=True)] = None
    equal_weights: Annotated[
        bool,
        About("Equal weights", "Weight the answers equally, and not by production.", is_basic=True),
    ] = False
    min_companies: Annotated[
        int | None,
        About(
            "Fewest companies behind a figure",
            "Withhold a figure that has fewer companies behind it. Default: the server's setting, or 3. "
            "Over HTTP it cannot be lower than that.",
            minimum=1,
            http_maximum=10_000,
        ),
    ] = None
    max_share: Annotated[
        float | None,
        About(
            "Largest share of one company, from 0 to 1",
            "Withhold a figure of which one company has a larger share. Default: the server's setting, or 0.8. "
            "Over HTTP it cannot be higher than that.",
            above=0,
            maximum=1,
        ),
    ] = None
    min_protection: Annotated[
        float | None,
        About(
            "Least error of a rival's estimate, from 0 to 1",
            "Withhold a figure from which one company could estimate another's more closely (the p % rule). "
            "Default: the server's setting, or 0.1. Over HTTP it cannot be lower than that.",
            minimum=0,
            maximum=1,
        ),
    ] = None
    digits: Annotated[
        int | None,
        About(
            "Significant digits",
            "Round the dataset's amounts to this many digits. Default: the server's setting, or 4. "
            "Over HTTP it cannot be higher than that.",
            minimum=1,
            maximum=17,
        ),
    ] = None
    save: Annotated[
        str | None,
        About(
            "Save in the collection",
            "The collection for the draft. Default: the survey's name, followed by -average.",
            placeholder="COLLECTION",
            is_stored_name=True,
        ),
    ] = None
    dry_run: Annotated[bool, About("Preview", "Work out the average, but store nothing.")] = False


OPTIONS_CLASS: dict[CalculationName, type[Choices]] = {
    "inventory": Demand,
    "allocate": Demand,
    "sum": Demand,
    "recycle": Choices,
    "compare": Choices,
    "average": Averaging,
}


@cache
def options_for(calculation: CalculationName) -> tuple[Option, ...]:
    """Return the options that have an effect on a calculation."""
    options = options_of(OPTIONS_CLASS[calculation]).values()
    return tuple(option for option in options if calculation not in option.about.not_for)
