"""Holds every spelling of the unit table to a value from outside lcadb: pint's, or a definition with its source."""

import pint
import pytest

from lcadb.model.unit_table import CURRENCIES, SCALES, SHORTHANDS
from lcadb.model.units import conversion, registry, unit_named

# What each of lcadb's base dimensions is measured in.
BASE_UNITS = {
    "mass": "kilogram",
    "length": "meter",
    "energy": "megajoule",
    "time": "hour",
    "activity": "becquerel",
    "amount of substance": "mole",
    "normal volume": "normal_cubic_metre",
    "standard volume": "standard_cubic_metre",
    "count": "counted_item",
    "person": "person",
    "vehicle": "vehicle",
    "guest night": "guest_night",
    "swu": "separative_work",
}

# Units that pint lacks.
DEFINED_BY_HAND = [
    # Each of these is a dimension of its own, so it has no factor.
    "normal_cubic_metre = [normal_volume]",
    "standard_cubic_metre = [standard_volume]",
    "counted_item = [counted_item]",
    "person = [person]",
    "vehicle = [vehicle]",
    "guest_night = [guest_night]",
    "separative_work = [separative_work]",
    # The conventional value in energy statistics, and China's standard coal in GB/T 2589: 7,000 kcal per kg.
    "tonne_of_coal_equivalent = 7e9 * international_calorie",
    # pint builds these on the US survey foot. The UK Weights and Measures Act 1985, Schedule 1, builds them on
    # the international yard: a chain is 22 yards, a furlong 220 yards, and an acre 4,840 square yards.
    "international_chain = 22 * yard",
    "international_furlong = 220 * yard",
    "international_acre = 4840 * yard ** 2",
    "international_fathom = 6 * foot",
]

# pint reads these spellings as lcadb does.
SAME_IN_PINT = """
    kg kilogram g gram mg milligram cg dg dag hg μg ug microgram ng pg Gg kilotonne Mt Tg megatonne t Mg tonne
    lb lbs pound cwt oz ounce ct carat grain gr dwt
    m metre meter km kilometre kilometer cm mm μm um dm dam hm ft foot feet in inch yd yard mi mile nmi
    ha hectare are
    kL kl kilolitre kiloliter L l litre liter mL ml cc μL μl ul cL cl dL dl daL dal hL hl pk gill
    MJ megajoule J joule kJ GJ gigajoule TJ PJ Wh kWh MWh GWh TWh cal kcal Mcal Gcal toe W kW MW GW
    h hr hour min minute s sec second d day week
    Bq kBq MBq GBq mBq μBq nBq Ci mol mole kmol cmol mmol dimensionless percent ppm
    millilitre milliliter megalitre megaliter GL kilojoule terajoule erg eV watt kilowatt megawatt
    becquerel kilobecquerel
""".split()

# The other spellings, by what they mean in pint's words.
SPELLINGS_BY_MEANING = {
    "kilogram": "kilogramme|キログラム|千克|公斤|Kilogramm",
    "gram": "gramme|グラム|克|公克|Gramm",
    "metric_ton": "ton|metric ton|metric tonne|トン|吨|噸|公吨|公噸|Tonnen",
    "kilotonne": "kt|kton",
    "megatonne": "Mtn",
    "carat": "metric carat",
    "pound": "lb av",
    "short_ton": "sh tn|tn.sh|short ton",
    "long_ton": "long tn|tn.lg|long ton",
    "avoirdupois_ounce": "oz av",
    "troy_ounce": "oz t",
    "avoirdupois_dram": "dr (Av)",
    "kilometer": "公里|千米|キロメートル",
    "micron": "u",
    "international_chain": "ch",
    "international_fathom": "ftm",
    "international_furlong": "fur",
    "hand": "hh",
    "meter ** 2": "m2|square metre|square meter|sqm|qm|平方米|平方公尺|平方メートル|Quadratmeter",
    "international_acre": "ac|acre",
    "acre": "acre (US)",
    "foot ** 2": "sq.ft|sq ft|sqft|square foot|square feet",
    "kilometer ** 2": "qkm|square kilometre|square kilometer",
    "inch ** 2": "sq.in",
    "yard ** 2": "sq.yd",
    "mile ** 2": "sq.mi",
    "meter ** 3": "m3|cubic metre|cubic meter|立方米|キロリットル|立方メートル|立米|立方公尺|公秉|Kubikmeter|cbm",
    "liter": "リットル|升|公升",
    "foot ** 3": "cu ft|cuft|cubic foot|cubic feet",
    "board_foot": "BoardFoot|board foot|board feet",
    "inch ** 3": "cu.in|cuin",
    "yard ** 3": "cu.yd",
    "oil_barrel": "bbl|barrel",
    "imperial_gallon": "gal (Imp)",
    "US_liquid_gallon": "gal (US liq)|gal (US fl)|gal*|US gal",
    "US_dry_gallon": "gal (US dry)",
    "imperial_bushel": "bsh (Imp)",
    "bushel": "bsh (US)",
    "US_fluid_ounce": "US fl oz",
    "imperial_fluid_ounce": "fl oz (Imp)",
    "imperial_pint": "pt (Imp)",
    "US_pint": "pt (US fl)",
    "US_dry_pint": "pt (US dry)",
    "US_liquid_quart": "qt (US liq)",
    "US_dry_quart": "qt (US dry)",
    "imperial_barrel": "bl (Imp)",
    "beer_barrel": "bl (US beer)",
    "barrel": "bl (US fl)",
    "US_dry_barrel": "bl (US dry)",
    "US_fluid_dram": "dr (Fl)",
    "imperial_minim": "Imp.min.",
    "normal_cubic_metre": "Nm3|normal cubic metre|normal cubic meter|m3N|m3(N)|标准立方米|標準立方米|Normkubikmeter",
    "standard_cubic_metre": "Sm3|standard cubic metre|standard cubic meter",
    "kilowatt_hour": "kilowatt hour|千瓦时|千瓦時|キロワット時|Kilowattstunde|Kilowattstunden",
    "megawatt_hour": "megawatt hour|兆瓦时|兆瓦時|メガワット時|Megawattstunde|Megawattstunden",
    "gigawatt_hour": "gigawatt hour",
    "watt_hour": "watt hour",
    "force_kilogram * meter": "kpm",
    "metric_horsepower * hour": "PSh",
    "kilobecquerel": "kilo Becquerel",
    # pint's plain Btu is the rounded one of ISO 31-4.
    "international_british_thermal_unit": "Btu|btu",
    "1e5 * international_british_thermal_unit": "therm",
    "1e6 * international_british_thermal_unit": "MMBtu",
    "tonne_of_oil_equivalent": "TOE",
    "tonne_of_coal_equivalent": "tce|TCE",
    "watt": "Wp",
    "kilowatt": "kWp",
    "megawatt": "MWp",
    "gigawatt": "GWp",
    "hour": "時間|小时|小時|Stunde|Stunden",
    "day": "日|天|Tag|Tage",
    # pint's plain year has 365.25 days.
    "common_year": "a|y|yr|year|年|Jahr|Jahre",
    "rutherford": "Rutherford",
    "counted_item": "unit|Item(s)|item|piece|pcs|p|個|台|本|枚|LU|livestock unit|pig place|个|件|Stück|Stk",
    "12 * counted_item": "dozen|Dozen(s)",
    "person": "person|pers|people|passenger|人",
    "vehicle": "vehicle",
    "guest_night": "guest night|guestnight",
    "dimensionless": "-",
    "percent": "%",
    "metric_ton * kilometer": "tkm|tonkm|トンキロ|吨公里|噸公里|延噸公里|tonnenkilometer",
    "kilogram * kilometer": "kgkm",
    "kilotonne * kilometer": "ktkm",
    "metric_ton * mile": "tmi",
    "person * kilometer": "pkm|personkm|p*km|人km|人キロ",
    "person * mile": "pmi|p*mi",
    "vehicle * kilometer": "vkm|v*km",
    "meter * common_year": "ma|my",
    "kilometer * common_year": "kmy",
    "mile * common_year": "miy",
    "kilogram * common_year": "kgy",
    "hectare * common_year": "ha a",
    "kilogram * separative_work": "kg sw|kilogram separative work unit",
    "milligram": "ミリグラム|毫克|Milligramm",
    "meter": "メートル|米|公尺",
    "hectare": "ヘクタール|公顷|公頃|Hektar",
    "milliliter": "ミリリットル|毫升",
    "megajoule": "メガジュール|兆焦|兆焦耳",
    "kilojoule": "千焦|千焦耳",
    "gigajoule": "ギガジュール|吉焦|吉焦耳",
}
MEANINGS = {spelling: spelling for spelling in SAME_IN_PINT}
for meaning, spellings in SPELLINGS_BY_MEANING.items():
    MEANINGS |= dict.fromkeys(spellings.split("|"), meaning)


@pytest.fixture(scope="module")
def pint_units():
    units = pint.UnitRegistry()
    for definition in DEFINED_BY_HAND:
        units.define(definition)
    return units


def disagreements(meanings, pint_units):
    """Return the spellings whose factor or dimension in lcadb is not that of their meaning in pint."""
    wrong = {}
    for spelling, meaning in meanings.items():
        unit = unit_named(spelling)
        ours = pint_units.Quantity(float(unit.factor))
        for base, power in unit.dimension:
            ours = ours * pint_units(BASE_UNITS[base]) ** power
        theirs = pint_units.Quantity(1.0) * pint_units(meaning)
        if not ours.is_compatible_with(theirs) or abs((ours / theirs).m_as("dimensionless") - 1) > 1e-14:
            wrong[spelling] = f"{ours} is not {theirs}"
    return wrong


def test_every_spelling_has_an_outside_value():
    spellings = set()
    for unit in registry():
        spellings.update([unit.name, *unit.spellings])
    for shorthands in SHORTHANDS.values():
        spellings.update(shorthands.split("|"))
    assert spellings == set(MEANINGS)


def test_every_spelling_agrees_with_its_outside_value(pint_units):
    assert disagreements(MEANINGS, pint_units) == {}


def test_products_as_other_tools_write_them_agree_with_their_outside_values(pint_units):
    meanings = {
        "ton kilometer": "metric_ton * kilometer",
        "Metric ton Kilometers": "metric_ton * kilometer",
        "t km": "metric_ton * kilometer",
        "t\u22c5km": "metric_ton * kilometer",
        "short ton mile": "short_ton * mile",
        "person kilometer": "person * kilometer",
        "vehicle kilometer": "vehicle * kilometer",
        "kilogram day": "kilogram * day",
        "square meter-year": "meter ** 2 * common_year",
        "cubic meter year": "meter ** 3 * common_year",
        "m2 a": "meter ** 2 * common_year",
        "kW h": "kilowatt_hour",
        "1000 pers": "1000 * person",
        "(cmol*m2)/kg": "centimole * meter ** 2 / kilogram",
    }
    assert disagreements(meanings, pint_units) == {}


@pytest.mark.parametrize(
    "spelling", ["gal", "Bushel", "MCF", "centner", "$", "Nm", "ML", "Ml", "TL", "Mton", "kg per year", "km km km"]
)
def test_a_spelling_with_several_meanings_or_none_stays_unknown(spelling):
    assert unit_named(spelling) is None


def test_ignoring_case_never_turns_an_si_prefix_into_another(pint_units):
    symbols = []
    for prefix in "p n μ m c d da h k M G T P".split():
        symbols += [prefix + unit for unit in "g m L l J Wh W cal Bq mol s".split()]
    known = {symbol: symbol for symbol in symbols if unit_named(symbol)}
    assert {"mg", "Mg", "MWh", "mBq", "mWh", "mJ", "pJ", "Mmol", "mW", "Pg"} <= known.keys()
    assert disagreements(known, pint_units) == {}


def test_a_prefix_keeps_its_size_in_every_spelling():
    watt_hours = {"mWH": 1e-3, "mWhs": 1e-3, "milliWh": 1e-3, "Mwh": 1e6, "MWH": 1e6, "mwh": 1e6, "mW*h": 1e-3}
    assert {spelling: float(conversion(spelling, "Wh")) for spelling in watt_hours} == watt_hours


def test_every_word_for_a_multiple_has_its_value():
    zeros = {"thousand": 3, "million": 6, "千": 3, "万": 4, "萬": 4, "百万": 6, "亿": 8, "億": 8}
    zeros |= {"Tausend": 3, "Tsd.": 3, "Tsd": 3, "Millionen": 6, "Mio.": 6, "Mio": 6}
    assert {word: conversion(f"{word} m3", "m3") for word in SCALES} == {word: 10**n for word, n in zeros.items()}


def test_no_currency_converts_to_another():
    assert len({unit_named(currency).dimension for currency in CURRENCIES}) == len(CURRENCIES)
