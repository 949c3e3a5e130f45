"""The greenhouse gases: their names, their elementary flows and their global warming potentials (GWPs)."""

from functools import cache
from typing import cast

from lcadb.factors import table
from lcadb.ghg.results import Gas
from lcadb.model.text import fold

_OTHER_NAMES: dict[Gas, tuple[str, ...]] = {
    "CO2": ("carbon dioxide", "二酸化炭素"),
    "CH4": ("methane", "メタン"),
    "N2O": ("nitrous oxide", "一酸化二窒素"),
}


@cache
def _fluorinated_gases() -> dict[Gas, dict[str, str]]:
    return {cast(Gas, row["gas"]): row for row in table("fluorinated-gases")}


@cache
def gwp_sets() -> dict[str, dict[Gas, float]]:
    """Return the GWP of each gas, by the name of the set. The result is shared, so do not change it."""
    sets: dict[str, dict[Gas, float]] = {}
    for row in table("gwp"):
        name = row["set"]
        fluorinated = {gas: float(cells[name]) for gas, cells in _fluorinated_gases().items() if cells[name]}
        sets[name] = {"CO2": 1.0, "CH4": float(row["CH4"]), "N2O": float(row["N2O"]), **fluorinated}
    return sets


def gas_named(name: str) -> Gas | None:
    """Return the gas that has this formula, name or refrigerant number."""
    return _gas_by_key().get(_key_of(name))


def fluorinated_flow(gas: Gas) -> str:
    """Return the name of a fluorinated gas's elementary flow."""
    return _fluorinated_gases()[gas]["flow"]


@cache
def _gas_by_key() -> dict[str, Gas]:
    names = {gas: (cells["flow"], *cells["aliases"].split(";")) for gas, cells in _fluorinated_gases().items()}
    return {_key_of(name): gas for gas, others in (_OTHER_NAMES | names).items() for name in (gas, *others) if name}


def _key_of(name: str) -> str:
    # A Japanese keyboard gives the long-vowel mark, which counts as a letter, for a hyphen.
    return "".join(filter(str.isalnum, fold(name).replace("ー", "")))
