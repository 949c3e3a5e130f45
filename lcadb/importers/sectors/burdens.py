"""Tells from a column's heading which burden it holds, in which unit, and whether the figure is an embodied one."""

import re
from typing import Literal, NamedTuple

from lcadb.model import Exchange
from lcadb.model.text import in_normal_form
from lcadb.model.units import converted

# The first two are embodied: with imports counted as if they were made at home, and for domestic supply alone.
Intensity = Literal["with-imports", "domestic", "direct"]

CO2_EQUIVALENTS = "kg CO2 eq"
MILLION = 1e6
_CO2_PER_CARBON = 44 / 12

# By the name that a user gives a column: the words of its heading, and the flow. The first that fits counts.
_BURDENS = {
    "ch4": (r"ch4|methane|メタン", "Methane"),
    "n2o": (r"n2o|nitrous|一酸化二窒素", "Dinitrogen monoxide"),
    "hfcs": (r"hfc", "HFCs"),
    "pfcs": (r"pfc", "PFCs"),
    "sf6": (r"sf6", "Sulfur hexafluoride"),
    "nf3": (r"nf3", "Nitrogen trifluoride"),
    "nox": (r"nox|窒素酸化物", "Nitrogen oxides"),
    "sox": (r"sox|硫黄酸化物", "Sulfur oxides"),
    "spm": (r"spm|粒子状物質", "Particulates"),
    "co2-non-energy": (r"非エネ|non-?(energy|fuel)", "Carbon dioxide, fossil"),
    "co2": (r"co2|carbondioxide|二酸化炭素", "Carbon dioxide, fossil"),
    "ghg": (r"ghg|greenhouse|温室効果ガス", "Greenhouse gases"),
    "energy": (r"energy|エネルギー", "Primary energy"),
}
BURDEN_NAMES = tuple(_BURDENS)
CO2_BURDENS = ("co2", "co2-non-energy")
OTHER_GASES = ("ch4", "n2o", "hfcs", "pfcs", "sf6", "nf3")

_QUANTITY = r"(?P<size>[kMGT]?J|[kMG]?g|k?t)(?:[ -]?(?P<of>CO2[ -]?e(?:q\.?)?|CO2換算|CO2|C|NOx|SOx|SPM|CH4|N2O))?"
_QUANTITY_ALONE = re.compile(_QUANTITY).fullmatch
_MONEY = r"(?P<money>百万円|千円|(?i:(?:million|mil\.?|m)[ -]?(?:yen|jpy)|my\b))"
_PER_YEN = re.compile(rf"(?<![A-Za-z]){_QUANTITY}(?: ?\(NET\))? ?/ ?{_MONEY}")
_DIRECT_AND_INDIRECT = re.compile(r"直接.{0,3}間接|direct(and|&|\+|/)?indirect")
_DIRECT = re.compile(r"直接|(?<!in)direct")
_DOMESTIC = re.compile(r"i-\(i-m|i-ad|国内|国産|domestic|輸入.{0,3}(含まない|除)|(excluding|without)import")
_EMBODIED = re.compile(r"\(i-a\)|embodied|内包|原単位|intensit")


class Measure(NamedTuple):
    """A column's unit. `factor` turns its figures into `unit` for a million yen."""

    unit: str
    factor: float


def measure_in(heading: str) -> Measure | None:
    """Return the unit in a heading such as `t-CO2eq/百万円`, or None if it has no amount per yen."""
    match = _PER_YEN.search(_plain(heading))
    if match is None:
        return None
    return _measure_of(match, 1000 if match["money"] == "千円" else 1)


def measure_named(unit: str) -> Measure | None:
    """Return the unit that a user has given for a million yen, such as `t-CO2eq`."""
    match = _QUANTITY_ALONE(_plain(unit))
    return _measure_of(match, 1) if match else measure_in(unit)


def burden_in(heading: str) -> str | None:
    """Return the burden that a heading names. Its unit counts only if its words name none."""
    words = _squeezed(_PER_YEN.sub("", _plain(heading)))
    words = re.sub(r"co2-?(eq|換算)", "", words)
    if re.search(r"non-?co2|co2以外|otherghg|othergreenhouse", words):
        return None
    named = [name for name, (pattern, _) in _BURDENS.items() if re.search(pattern, words)]
    gases = [name for name in named if name in ("co2", *OTHER_GASES)]
    if len(gases) > 1 or named == ["ghg", "energy"]:
        return None  # it is some sum or some part, which another column may hold too
    match = _PER_YEN.search(_plain(heading))
    if named or match is None:
        return named[0] if named else None
    if match["size"].endswith("J"):
        return "energy"
    return "co2" if match["of"] in ("CO2", "C") else None


def is_from_energy(heading: str) -> bool:
    """Return whether a heading limits its CO2 to that from fuels."""
    return bool(re.search(r"エネ|燃料|energy|fuel", _squeezed(heading)))


def intensity_in(heading: str) -> Intensity | None:
    """Return the kind of intensity that a heading names, or None if it does not say."""
    words = _DIRECT_AND_INDIRECT.sub("embodied", _squeezed(heading))
    if _DIRECT.search(words):
        return "direct"
    if _DOMESTIC.search(words):
        return "domestic"
    return "with-imports" if _EMBODIED.search(words) else None


def fitted(burden: str, measure: Measure) -> Measure | None:
    """Return the measure in which a burden is stored, or None if it cannot have this unit."""
    if (burden == "energy") != (measure.unit == "MJ"):
        return None
    if burden == "energy":
        return measure
    if burden in CO2_BURDENS:
        return measure._replace(unit="kg")
    if burden == "ghg" or (burden in OTHER_GASES and measure.unit != "kg"):
        return measure._replace(unit=CO2_EQUIVALENTS)
    # A group of gases has no single GWP, so its mass would count for nothing.
    return measure if measure.unit == "kg" and burden not in ("hfcs", "pfcs") else None


def exchanges_of(amounts: dict[str, tuple[float, str]]) -> list[Exchange]:
    """Return a sector's flows, given the amount and the unit of each burden.

    A total of the greenhouse gases holds the CO2, so only its rest is a flow. The other gases must not be beside it.
    """
    flows = []
    co2 = [amounts[burden][0] for burden in CO2_BURDENS if burden in amounts]
    if co2:
        flows.append((_BURDENS["co2"][1], sum(co2), "kg"))
    for burden, (amount, unit) in amounts.items():
        name = _BURDENS[burden][1]
        if burden == "ghg" and co2:
            flows.append(("Other greenhouse gases, in CO2 equivalents", amount - sum(co2), unit))
        elif unit == CO2_EQUIVALENTS:
            flows.append((f"{name}, in CO2 equivalents", amount, unit))
        elif burden not in CO2_BURDENS:
            flows.append((name, amount, unit))
    return [
        Exchange(name, "input", "elementary", amount, unit, "resource")
        if unit == "MJ"
        else Exchange(name, "output", "elementary", amount, unit, "air")
        for name, amount, unit in flows
    ]


def _measure_of(match: re.Match[str], per_million: float) -> Measure | None:
    is_energy = match["size"].endswith("J")
    given_unit = "t" if match["size"] == "Mg" else match["size"]
    size = converted(per_million, given_unit, "MJ" if is_energy else "kg")
    if size is None:
        return None
    if is_energy:
        return Measure("MJ", size)
    if match["of"] == "C":
        return Measure(CO2_EQUIVALENTS, size * _CO2_PER_CARBON)
    return Measure(CO2_EQUIVALENTS if (match["of"] or "").startswith("CO2") else "kg", size)


def _plain(text: str) -> str:
    return " ".join(re.sub("[−–‐ー](?=[A-Za-z(])", "-", in_normal_form("NFKC", text)).split())


def _squeezed(text: str) -> str:
    return _plain(text).lower().replace(" ", "")
