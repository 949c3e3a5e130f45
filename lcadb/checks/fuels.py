"""Whether a dataset's CO2 is anywhere near what its fuels give when they burn."""

from functools import cache, lru_cache

from lcadb.checks.balances import known_by_name
from lcadb.checks.notes import Notes
from lcadb.factors import activities_of, factors_of
from lcadb.model import Dataset
from lcadb.model.findings import quoted
from lcadb.model.text import fold
from lcadb.model.units import conversion

_TOO_LITTLE, _TOO_MUCH = 1 / 3, 3
_CO2_PER_CARBON = 44 / 12
_FEEDSTOCKS = ("crude oil", "tar", "crude benzene", "other petroleum products")
# After a comma these say only where a fuel is from. `Diesel, combusted in boiler` brings its CO2 from its provider.
_PLAIN = ("", "at ", "low-sulfur", "unleaded", "high pressure", "low pressure", "processed", "delivered")


@cache
def _fuels() -> dict[str, list[tuple[float, str]]]:
    """By name: kilograms of CO2 per unit, in each unit that a method gives it for."""
    fuels: dict[str, list[tuple[float, str]]] = {}
    for method in ("jp-fuels", "jp-sewage", "gbt-32151-11"):
        factors = {(one.activity, one.name): one for one in factors_of(method)}
        for fuel in activities_of(method):
            if fuel.calculation not in ("fuel", "combustion") or fuel.name in _FEEDSTOCKS:
                continue
            if direct := factors.get((fuel.name, "CO2")):
                rates = [(direct.value * 1000, direct.unit.partition("/")[2])]
            else:
                carbon, heat = factors[fuel.name, "carbon_factor"], factors[fuel.name, "heating_value"]
                energy, per = heat.unit.split("/")  # the carbon factor is in kg per that unit of energy
                rates = [(carbon.value * _CO2_PER_CARBON, energy), (carbon.value * _CO2_PER_CARBON * heat.value, per)]
            rates += [
                (rate, unit.replace("Nm3", "m3") if "Nm3" in unit else unit.replace("m3", "Nm3"))
                for rate, unit in rates
            ]
            for name in (fuel.name, *fuel.aliases):
                fuels.setdefault(fold(name), []).extend(rates)
    return fuels


@lru_cache(maxsize=1 << 14)
def _co2_per_unit(flow: str, unit: str) -> float:
    """0 unless it is a known fuel in a unit that fits."""
    name, _, rest = fold(flow).partition(",")
    if rest.strip() and not rest.strip().startswith(_PLAIN[1:]):
        return 0.0
    return next((rate * float(size) for rate, per in _fuels().get(name, ()) if (size := conversion(unit, per))), 0.0)


def check_fuels(dataset: Dataset, notes: Notes) -> None:
    fuels = [
        (at, one)
        for at, one in enumerate(dataset.exchanges)
        if one.kind == "product" and _co2_per_unit(one.flow, one.unit)
    ]
    # One that makes or passes on a fuel does not burn all that it takes in.
    if (
        not fuels
        or dataset.process_type not in (None, "unit-process")
        or any(one.direction == "output" for _, one in fuels)
    ):
        return
    expected, reported, other_carbon = sum(one.amount * _co2_per_unit(one.flow, one.unit) for _, one in fuels), 0.0, 0.0
    for one in dataset.exchanges:
        kilograms, formula = known_by_name(one.flow, one.unit)
        if (
            one.kind == "elementary"
            and one.direction == "output"
            and formula == "CO2"
            and "biogenic" not in one.flow.lower()
        ):
            reported += one.amount * kilograms
        elif one.direction == "input" and one.amount > 0 and formula is None and not _co2_per_unit(one.flow, one.unit):
            other_carbon += one.amount * kilograms  # at most, if it is all carbon
    if expected > 0 and not _TOO_LITTLE * expected <= reported <= _TOO_MUCH * expected + other_carbon * _CO2_PER_CARBON:
        at, largest = max(fuels, key=lambda fuel: fuel[1].amount * _co2_per_unit(fuel[1].flow, fuel[1].unit))
        advice = "unless it is a feedstock" if reported < expected else "or a fuel that is missing"
        message = (
            f"Burning {quoted(largest.flow)}{' and its other fuels' * (len(fuels) > 1)} "
            f"gives about {expected:.3g} kg of "
            f"CO2, and {quoted(dataset.name)} reports {reported:.3g} kg. Look for a wrong amount or unit, {advice}."
        )
        notes.add("fuel-co2", message, at, column="amount")
