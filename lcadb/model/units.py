"""Reads units as files write them, and converts amounts between them. The factors are in `unit_table.py`."""

import re
from collections import Counter, defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

from lcadb.model.text import by_spelling, in_normal_form
from lcadb.model.unit_table import CURRENCIES, DEFINITIONS, SCALES, SHORTHANDS

# The base dimensions with their powers, sorted by name. An area is (("length", 2),).
Dimension = tuple[tuple[str, int], ...]


class Unit(NamedTuple):
    """A unit's size and dimension. Units of the same dimension convert to each other."""

    factor: Fraction  # base units in one of these
    dimension: Dimension


_LONGEST_UNIT = 59
# Case is not ignored in these, since they have a second meaning in use: megalitre, metric ton, megametre,
# petagram, milliwatt, glass, electric vehicle.
_CASE_MATTERS = {"ml", "mt", "mm", "pg", "mw", "a", "s", "u", "d", "h", "j", "p", "gl", "ev"}
# With case ignored these would be other units. A millicalorie is as likely to be Mcal in lower case.
_UNKNOWN_SYMBOLS = {"Nm", "mcal"}

# The powers of ten of the SI prefixes. A prefix may also be written out, as in milliWh.
_PREFIXES = {"p": -12, "n": -9, "μ": -6, "u": -6, "m": -3, "k": 3, "M": 6, "G": 9, "T": 12, "P": 15, "E": 18}
_PREFIX_WORDS = {"pico": "p", "milli": "m", "mega": "M", "peta": "P"}
# Metres and litres are left out, since Mm3 and ML are often a million cubic metres and a millilitre.
_PREFIXED = re.compile(rf"({'|'.join([*_PREFIX_WORDS, *_PREFIXES])})(g|J|W|(?ai:Wh|Wp|Bq|Ci|mol|cal))")
_WORD_OF_PREFIX = {prefix: word for word, prefix in _PREFIX_WORDS.items()}
# The prefixes of the units that differ only by case from one that LCA tools have.
_EASILY_MISREAD = re.compile(r"\b(?:m(?=J|W)|p(?=J|Wh)|M(?=g|mol|Bq)|P(?=g))(?=(?:g|J|W|Wh|Wp|Bq|mol)s?\b)")

# What may end a product that is written with a space.
_LAST_FACTORS = {"km", "mi", "a", "y", "yr", "d", "h"}
_LAST_FACTOR_WORDS = {"kilometer", "kilometre", "mile", "year", "day", "hour"}

# Such as 10^4 m3, 1000 m3, 1,000 m3 or 千m3.
_SCALED = re.compile(
    r"(?:10\^(?P<exponent>\d{1,2})|(?P<number>10{1,12}|1(?:,000){1,4})"
    rf"|(?P<word>{'|'.join(map(re.escape, SCALES))})) ?(?P<unit>\D.*)"
)
# Such as km2, m^-1 or m2a.
_POWER = re.compile(r"(?P<unit>\D+?)\^?(?P<power>-?[1-3])(?P<time>a|y|d|day)?")
# Such as EUR or EUR 2005.
_MONEY = re.compile(rf"(?P<currency>{'|'.join(CURRENCIES)}) ?(?P<year>\d{{4}})?")
# Such as kg N or kg CO2 eq.
_OF_A_SUBSTANCE = re.compile(r"(?P<unit>\w+)[ -](?P<substance>[A-Z(].*|[\w.,-]+[ -](?:eq|Eq)\.?|swu)")


def _dimension(powers: dict[str, int]) -> Dimension:
    return tuple(sorted((base, power) for base, power in powers.items() if power))


def _dimension_named(name: str) -> Dimension:
    """Return the dimension for a heading of the table, such as `normal volume` or `energy time^-1`."""
    if not name:
        return ()
    if "^" not in name:
        return ((name, 1),)
    powers = {}
    for term in name.split():
        base, _, power = term.partition("^")
        powers[base] = int(power or 1)
    return _dimension(powers)


def _read_table() -> dict[str, Unit]:
    """Return the units of the table by spelling."""
    units: dict[str, Unit] = {}
    for dimension_name, lines in DEFINITIONS.items():
        dimension = _dimension_named(dimension_name)
        for line in lines.strip().splitlines():
            factor, spellings = line.split(maxsplit=1)
            units |= dict.fromkeys(spellings.split("|"), Unit(Fraction(factor), dimension))
    return units


def _by_lower_case(units: dict[str, Unit]) -> dict[str, Unit]:
    """Return the units whose case may be ignored, since no other differs by case alone: KWH is a unit, MG is not."""
    meanings: dict[str, set[Unit]] = defaultdict(set)
    for spelling, unit in units.items():
        meanings[spelling.lower()].add(unit)
    unambiguous = {}
    for spelling, candidates in meanings.items():
        if len(candidates) == 1 and spelling not in _CASE_MATTERS:
            unambiguous[spelling] = candidates.pop()
    return unambiguous


_UNITS = _read_table()
_ANY_CASE = _by_lower_case(_UNITS)
_EXPANSIONS = by_spelling(SHORTHANDS)

MASS = _UNITS["kg"].dimension
ENERGY = _UNITS["MJ"].dimension
VOLUME = _UNITS["L"].dimension


@lru_cache(maxsize=4096)
def unit_named(spelling: str) -> Unit | None:
    """Return the unit that a text spells, or None if it is unknown. An empty unit is unknown, and never 1."""
    text = spelling.replace("µ", "μ").replace("ℓ", "L")
    # This comes before NFKC, which would turn 10⁴ into 104.
    text = re.sub("(?<=10)[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", text)
    text = " ".join(in_normal_form("NFKC", text).split())
    if not text or len(text) > _LONGEST_UNIT:
        return None
    text = re.sub(r" ?[*·⋅∙•・×] ?| x ", "*", text)
    return _parse(text.replace("円", "JPY"))


def _parse(text: str) -> Unit | None:
    """Return a unit of the table, or a multiple, quotient, product or power of such units."""
    # In two letters case matters: ma is a metre-year, and Ma is not.
    shorthand = text.lower() if len(text) > 2 else text
    text = _EXPANSIONS.get(shorthand, text)
    if unit := _look_up(text):
        return unit
    if match := _SCALED.fullmatch(text):
        return _parse_scaled(match)
    if "/" in text:
        numerator, _, denominator = text.rpartition("/")
        return _product([(_parse(_without_brackets(numerator)), 1), (_parse(denominator.strip(" ()")), -1)])
    if unit := _parse_product(text):
        return unit
    if _POWER.fullmatch(text):
        return _parse_power(text)
    return _parse_words(text) or _parse_unit_of_substance(text)


def _look_up(text: str) -> Unit | None:
    """Return a currency or a unit of the table, which may be in another case or in the plural."""
    if match := _MONEY.fullmatch(text):
        currency = match["currency"] + (match["year"] or "")
        return Unit(Fraction(1), ((currency, 1),))
    if text in _UNKNOWN_SYMBOLS:
        return None
    if unit := _UNITS.get(text) or _with_prefix(text) or _ANY_CASE.get(text.lower()):
        return unit
    # A shorter text is no plural: ms is not metres.
    if len(text) > 3:
        return _with_prefix(text.removesuffix("s")) or _ANY_CASE.get(text.lower().removesuffix("s"))
    return None


def _with_prefix(text: str) -> Unit | None:
    """Return a unit with an SI prefix, whose case decides its size: mWh is a billionth of MWh."""
    match = _PREFIXED.fullmatch(text)
    if not match:
        return None
    prefix, symbol = match.groups()
    if symbol not in _UNITS and (text.islower() or text.isupper()):
        return None  # such a text, as mwh or MMOL, has lost its case and is taken for the usual unit
    unit = _UNITS.get(symbol) or _ANY_CASE[symbol.casefold()]
    return Unit(unit.factor * Fraction(10) ** _PREFIXES[_PREFIX_WORDS.get(prefix, prefix)], unit.dimension)


def with_prefixes_written_out(spelling: str) -> str:
    """Return a unit for a tool that ignores case. It would take mWh for MWh, so that becomes milliWh."""
    return _EASILY_MISREAD.sub(lambda prefix: _WORD_OF_PREFIX[prefix[0]], spelling)


def _parse_scaled(match: re.Match[str]) -> Unit | None:
    unit = _parse(match["unit"].lstrip("*"))
    if unit is None:
        return None
    if match["exponent"]:
        scale = 10 ** int(match["exponent"])
    elif match["word"]:
        scale = SCALES[match["word"]]
    else:
        scale = int(match["number"].replace(",", ""))
    return Unit(unit.factor * scale, unit.dimension)


def _parse_product(text: str) -> Unit | None:
    """Return a unit such as t*km, t-km or t.km."""
    for sign in "*-.":
        if sign in text:
            product = _product([(_parse(factor.strip()), 1) for factor in text.split(sign)])
            if product:
                return product
    return None


def _parse_words(text: str) -> Unit | None:
    """Return a product that is written with a space, such as ton kilometer, t km or square meter year.

    Only a distance or a time may come last. Other words may be a substance or a remark, as in kg N or kg p.
    """
    first, _, last = text.rpartition(" ")
    if last not in _LAST_FACTORS and last.lower().removesuffix("s") not in _LAST_FACTOR_WORDS:
        return None
    return _product([(_look_up(first) or _parse_power(first), 1), (_look_up(last), 1)])


def _parse_power(text: str) -> Unit | None:
    """Return a unit such as km2, m^-1 or m2a."""
    match = _POWER.fullmatch(text)
    if not match:
        return None
    factors = [(_look_up(match["unit"]), int(match["power"]))]
    if match["time"]:
        factors.append((_UNITS[match["time"]], 1))
    return _product(factors)


def _without_brackets(text: str) -> str:
    """Return a numerator such as (mm*m2) without the brackets around it. Those of gal (Imp) stay."""
    text = text.strip()
    if text.startswith("(") and text.endswith(")"):
        return text[1:-1]
    return text


def _parse_unit_of_substance(text: str) -> Unit | None:
    """Return a unit such as kg CO2 eq. The substance is a dimension, so it converts to t CO2 eq and not to kg."""
    match = _OF_A_SUBSTANCE.fullmatch(text)
    if not match:
        return None
    unit = _look_up(match["unit"])
    if not unit or _parse(match["substance"]):
        return None
    substance = re.sub(r"[\s.-]+", "", match["substance"].lower())
    return Unit(unit.factor, _dimension({**dict(unit.dimension), substance: 1}))


def _product(factors: list[tuple[Unit | None, int]]) -> Unit | None:
    """Return the product of units, each raised to its power. Return None if any of them is unknown."""
    factor = Fraction(1)
    powers: Counter[str] = Counter()
    for unit, power in factors:
        if unit is None:
            return None
        factor *= unit.factor**power
        powers.update({base: base_power * power for base, base_power in unit.dimension})
    return Unit(factor, _dimension(powers))


@lru_cache(maxsize=4096)
def conversion(source: str, target: str) -> Fraction | None:
    """Return the target units per source unit, or None across dimensions. An unknown unit converts only to itself."""
    if source == target and source:
        return Fraction(1)
    source_unit = unit_named(source)
    target_unit = unit_named(target)
    if source_unit and target_unit and source_unit.dimension == target_unit.dimension:
        return source_unit.factor / target_unit.factor
    return None


def yearly_conversion(source: str, target: str) -> Fraction | None:
    """Return the target units per source unit for a year's total, which may be written as t or as t/year.

    A power, such as kW, is a capacity and no such total.
    """
    factor = conversion(source, target)
    if factor is None and "/" in source:
        return conversion(source, f"{target}/a")
    return factor


def scaled(amount: float, factor: Fraction) -> float:
    """Return amount times factor, worked in decimal so that 0.4772 t is 477.2 kg and not 477.20000000000005."""
    if factor == 1:
        return amount
    try:
        return float(Fraction(repr(amount)) * factor)
    except (OverflowError, ValueError):
        return amount * float(factor)


def converted(amount: float, source: str, target: str) -> float | None:
    """Return the amount in the target unit, or None if the units do not convert."""
    factor = conversion(source, target)
    if factor is None:
        return None
    return scaled(amount, factor)


class UnitSummary(Struct):
    """A unit that lcadb knows. `factor` is how many of the dimension's base unit are in one of these."""

    name: str
    dimension: str
    factor: float
    spellings: list[str]


def registry() -> list[UnitSummary]:
    """Return every unit of the table, under its first spelling."""
    spellings_by_unit: dict[Unit, list[str]] = defaultdict(list)
    for spelling, unit in _UNITS.items():
        spellings_by_unit[unit].append(spelling)
    summaries = []
    for unit, (name, *spellings) in spellings_by_unit.items():
        dimension = " ".join(f"{base}^{power}".removesuffix("^1") for base, power in unit.dimension)
        summaries.append(UnitSummary(name=name, dimension=dimension, factor=float(unit.factor), spellings=spellings))
    return summaries
