"""The registry of units. Factors are exact, from the units' definitions (SI, and NIST SP 811 for US units)."""

import re
import unicodedata
from collections import Counter, defaultdict
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct

Dimension = tuple[tuple[str, int], ...]


class Unit(NamedTuple):
    factor: Fraction  # base units in one of these
    dimension: Dimension


# By dimension: the factor to its base unit, then the spellings. Normal and standard cubic metres are amounts
# of gas and not volumes, and currencies have no fixed rate, so each of those is a dimension of its own.
_DEFINITIONS = {
    "mass": """1 kg|kilogram|kilogramme|キログラム|千克|公斤; 1e-3 g|gram|gramme|グラム|克; 1e-6 mg|milligram; 1e-5 cg
        1e-4 dg
        1e-2 dag; 0.1 hg; 1e-9 μg|ug|microgram; 1e-12 ng; 1e-15 pg; 1e6 kt|Gg|kton|kilotonne; 1e9 Mt|Mtn|Tg|megatonne
        1e3 t|Mg|tonne|ton|metric ton|metric tonne|トン|吨; 0.45359237 lb|lb av|lbs|pound; 45.359237 cwt
        907.18474 sh tn|tn.sh|short ton; 1016.0469088 long tn|tn.lg|long ton; 0.028349523125 oz|oz av|ounce
        0.0311034768 oz t; 2e-4 ct|carat; 6.479891e-5 grain|gr; 0.00155517384 dwt; 0.0017718451953125 dr (Av)""",
    "length": """1 m|metre|meter; 1e3 km|kilometre|kilometer|公里; 1e-2 cm; 1e-3 mm; 1e-6 μm|um|u; 0.1 dm; 10 dam
        100 hm
        0.3048 ft|foot|feet; 0.0254 in|inch; 0.9144 yd|yard; 1609.344 mi|mile; 1852 nmi; 20.1168 ch; 1.8288 ftm
        201.168 fur; 0.1016 hh""",
    "length^2": """1 m2|square metre|square meter|sqm|qm|平方米; 1e4 ha|hectare; 100 are; 4046.8564224 ac|acre
        4046.8726098742513 acre (US); 0.09290304 sq.ft|sq ft; 6.4516e-4 sq.in; 0.83612736 sq.yd
        2589988.110336 sq.mi""",
    "length^3": """1 m3|cubic metre|cubic meter|kL|kl|kilolitre|kiloliter|立方米|キロリットル
        1e-3 L|l|litre|liter|リットル|升
        1e-6 mL|ml|cc; 1e-9 μL|μl|ul; 1e-5 cL|cl; 1e-4 dL|dl; 1e-2 daL|dal; 0.1 hL|hl; 0.028316846592 cu ft|cuft
        1.6387064e-5 cu.in; 0.764554857984 cu.yd; 0.158987294928 bbl|barrel; 0.00454609 gal (Imp)
        0.003785411784 gal (US liq)|gal (US fl)|gal*|US gal; 0.00440488377086 gal (US dry); 0.03636872 bsh (Imp)
        0.03523907016688 bsh (US); 2.95735295625e-5 US fl oz; 2.84130625e-5 fl oz (Imp); 5.6826125e-4 pt (Imp)
        4.73176473e-4 pt (US fl); 5.506104713575e-4 pt (US dry); 9.46352946e-4 qt (US liq)
        0.001101220942715 qt (US dry)
        0.16365924 bl (Imp); 0.117347765304 bl (US beer); 0.119240471196 bl (US fl); 0.115627123584 bl (US dry)
        0.00880976754172 pk; 1.1829411825e-4 gill; 3.6966911953125e-6 dr (Fl); 5.91938802083e-8 Imp.min.""",
    "normal volume": "1 Nm3|m3N|m3(N)|标准立方米",
    "standard volume": "1 Sm3",
    # The calorie is the thermochemical one and the Btu the international one, as in openLCA's list.
    "energy": """1 MJ|megajoule; 1e-6 J|joule; 1e-3 kJ; 1e3 GJ|gigajoule; 1e6 TJ; 1e9 PJ; 3.6e-3 Wh
        3.6 kWh|kilowatt hour|千瓦时
        3600 MWh|兆瓦时; 3.6e6 GWh; 3.6e9 TWh; 4.184e-6 cal; 4.184e-3 kcal; 4.184 Mcal; 4184 Gcal
        0.00105505585262 Btu|btu
        1055.05585262 MMBtu; 105.505585262 therm; 41868 toe|TOE; 29307.6 tce|TCE""",
    "energy time^-1": "3.6e-3 W|Wp; 3.6 kW|kWp; 3600 MW|MWp; 3.6e6 GW|GWp",
    "time": """1 h|hr|hour|時間; 1/60 min|minute; 1/3600 s|sec|second; 24 d|day|日; 168 week
        8760 a|y|yr|year|年""",
    "activity": "1 Bq; 1e3 kBq; 1e6 MBq|Rutherford; 1e9 GBq; 1e-3 mBq; 1e-6 μBq; 1e-9 nBq; 3.7e10 Ci",
    "amount of substance": "1 mol|mole; 1e3 kmol; 1e-2 cmol; 1e-3 mmol",
    "count": "1 unit|Item(s)|item|piece|pcs|p|個|台|本|枚|LU|pig place; 12 dozen|Dozen(s)",
    "person": "1 person|people|passenger|人",
    "vehicle": "1 vehicle",
    "guest night": "1 guest night",
    "": "1 dimensionless|-; 1e-2 %|percent; 1e-6 ppm",
}
# Products that are written without a sign between their units, or whose letters mean something else alone.
_SHORTHANDS = {
    "t*km": "tkm|tonkm|トンキロ", "kg*km": "kgkm", "kt*km": "ktkm", "t*mi": "tmi",
    "person*km": "pkm|personkm|p*km|人km|人キロ",
    "person*mi": "pmi|p*mi", "vehicle*km": "vkm|v*km", "m*a": "ma|my", "km*a": "kmy", "mi*a": "miy", "kg*a": "kgy",
    "ha*a": "ha a",
}  # fmt: skip
_SCALES = {"thousand": 10**3, "million": 10**6, "千": 10**3, "万": 10**4, "百万": 10**6, "亿": 10**8, "億": 10**8}
_CURRENCIES = "EUR USD JPY CNY GBP CHF CAD AUD SEK HKD SGD ZAR KRW INR NOK DKK"

_SCALED = re.compile(rf"(?:10\^(\d{{1,2}})|(10{{1,12}}|1(?:,000){{1,4}})|({'|'.join(_SCALES)})) ?(\D.*)").fullmatch
_POWER = re.compile(r"(\D+?)\^?(-?[1-3])(a|y|d|day)?").fullmatch
_MONEY = re.compile(rf"({_CURRENCIES.replace(' ', '|')}) ?(\d{{4}})?").fullmatch
_OF_A_SUBSTANCE = re.compile(r"(\w+)[ -]([A-Z(].*|[\w.,-]+[ -](?:eq|Eq)\.?|swu)").fullmatch


def _dimension(powers: dict[str, int]) -> Dimension:
    return tuple(sorted((name, power) for name, power in powers.items() if power))


def _defined() -> dict[str, Unit]:
    units: dict[str, Unit] = {}
    for name, definitions in _DEFINITIONS.items():
        bases = name.split() if "^" in name else filter(None, [name])
        dimension = _dimension({base.partition("^")[0]: int(base.partition("^")[2] or 1) for base in bases})
        for definition in re.split("[;\n]", definitions):
            factor, spellings = definition.split(maxsplit=1)
            units |= dict.fromkeys(spellings.split("|"), Unit(Fraction(factor), dimension))
    return units


def _by_lower_case(units: dict[str, Unit]) -> dict[str, Unit]:
    """Case is ignored only where no two units differ by it alone: KWH is a unit, and MG is not."""
    meanings: dict[str, set[Unit]] = defaultdict(set)
    for spelling, unit in units.items():
        meanings[spelling.lower()].add(unit)
    # These too have a second meaning in use: megalitre, metric ton, millimetre, petagram, milliwatt.
    doubtful = {"ml", "mt", "mm", "pg", "mw", "a", "s", "u", "d", "h", "j", "p"}
    return {key: next(iter(found)) for key, found in meanings.items() if len(found) == 1 and key not in doubtful}


_UNITS = _defined()
_ANY_CASE = _by_lower_case(_UNITS)
_EXPANSIONS = {short: long for long, shorts in _SHORTHANDS.items() for short in shorts.split("|")}

MASS, ENERGY, VOLUME = (_UNITS[spelling].dimension for spelling in ("kg", "MJ", "L"))


@lru_cache(maxsize=4096)
def unit_named(spelling: str) -> Unit | None:
    """None if the registry does not know it. An empty unit is unknown, and never 1."""
    text = re.sub("(?<=10)[⁰¹²³⁴⁵⁶⁷⁸⁹]+", r"^\g<0>", spelling.replace("µ", "μ").replace("ℓ", "L"))
    text = " ".join(unicodedata.normalize("NFKC", text).split())
    return _parsed(re.sub(r" ?[*·・×] ?| x ", "*", text).replace("円", "JPY")) if 0 < len(text) < 60 else None


def _parsed(text: str) -> Unit | None:
    text = _EXPANSIONS.get(text.lower() if len(text) > 2 else text, text)
    if simple := _simple(text):
        return simple
    if scaled := _SCALED(text):
        scale = 10 ** int(scaled[1]) if scaled[1] else _SCALES.get(scaled[3]) or int(scaled[2].replace(",", ""))
        unit = _parsed(scaled[4].lstrip("*"))
        return unit and Unit(unit.factor * scale, unit.dimension)
    top, slash, bottom = text.rpartition("/")
    if slash:
        return _product([(_parsed(top.strip()), 1), (_parsed(bottom.strip(" ()")), -1)])
    for sign in "*-.":
        factors = text.split(sign)
        if len(factors) > 1 and (product := _product([(_parsed(factor.strip()), 1) for factor in factors])):
            return product
    if power := _POWER(text):
        return _product([(_simple(power[1]), int(power[2])), *([(_UNITS[power[3]], 1)] if power[3] else [])])
    # "kg CO2 eq" converts to "t CO2 eq", but it is not a mass.
    if (qualified := _OF_A_SUBSTANCE(text)) and (unit := _simple(qualified[1])) and not _parsed(qualified[2]):
        substance = re.sub(r"[\s.-]+", "", qualified[2].lower())
        return Unit(unit.factor, _dimension({**dict(unit.dimension), substance: 1}))
    return None


def _simple(text: str) -> Unit | None:
    if money := _MONEY(text):
        return Unit(Fraction(1), ((money[1] + (money[2] or ""), 1),))
    singular = text.lower().removesuffix("s") if len(text) > 3 else ""
    return _UNITS.get(text) or _ANY_CASE.get(text.lower()) or (_ANY_CASE.get(singular) if len(singular) > 2 else None)


def _product(factors: list[tuple[Unit | None, int]]) -> Unit | None:
    factor, powers = Fraction(1), Counter[str]()
    for unit, power in factors:
        if unit is None:
            return None
        factor *= unit.factor**power
        powers.update({name: own * power for name, own in unit.dimension})
    return Unit(factor, _dimension(powers))


@lru_cache(maxsize=4096)
def conversion(source: str, target: str) -> Fraction | None:
    """Target units per source unit. None across dimensions; an unknown unit converts only to itself."""
    if source == target and source:
        return Fraction(1)
    given, wanted = unit_named(source), unit_named(target)
    return given.factor / wanted.factor if given and wanted and given.dimension == wanted.dimension else None


def yearly_conversion(source: str, target: str) -> Fraction | None:
    """A year's total may be written as t or as t/year. A power, such as kW, is a capacity and no such total."""
    return conversion(source, target) or (conversion(source, f"{target}/a") if "/" in source else None)


def scaled(amount: float, factor: Fraction) -> float:
    """Worked in decimal, so that 0.4772 t is 477.2 kg and not 477.20000000000005."""
    if factor == 1:
        return amount
    try:
        return float(Fraction(repr(amount)) * factor)
    except (OverflowError, ValueError):
        return amount * float(factor)


def converted(amount: float, source: str, target: str) -> float | None:
    factor = conversion(source, target)
    return None if factor is None else scaled(amount, factor)


class UnitSummary(Struct):
    """`factor` is how many of the dimension's base unit are in one of these."""

    name: str
    dimension: str
    factor: float
    spellings: list[str]


def registry() -> list[UnitSummary]:
    spellings: dict[Unit, list[str]] = defaultdict(list)
    for spelling, unit in _UNITS.items():
        spellings[unit].append(spelling)
    return [
        UnitSummary(
            names[0],
            " ".join(f"{base}^{power}".removesuffix("^1") for base, power in unit.dimension),
            float(unit.factor),
            names[1:],
        )
        for unit, names in spellings.items()
    ]
