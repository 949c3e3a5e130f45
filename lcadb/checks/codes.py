"""Whether units, CAS numbers, places and dates are ones that exist."""

import re
from functools import lru_cache

from lcadb.checks.notes import Notes
from lcadb.model import Dataset, dates
from lcadb.model.chemistry import is_blank_cas, is_valid_cas
from lcadb.model.findings import quoted
from lcadb.model.units import unit_named

# Regions of ecoinvent and ILCD that have no ISO code. A country's parts, such as US-WECC, go by their country.
_REGIONS = re.compile(
    r"GLO|RoW|RER|RNA|RLA|RAS|RAF|RME|ROE|RoE|OCE|WEU|EEU|CPA|PAO|PAS|SAS|FSU|MEA|AFR|LAC|NAM|UCTE|ENTSO-E|NORDEL|CENTREL"
    r"|NAFTA|OECD|EU(-?\d\d)?(\+\d)?|WECC|ASCC|FRCC|HICC|MRO|NPCC|RFC|SERC|SPP|TRE|XK"
    r"|(Europe|RER|IAI Area|UN-|Canada without|North America|UCTE without).*"
).fullmatch
_COUNTRY = re.compile(r"(?P<alpha_2>[A-Z]{2})(?:-[\w -]+)?|(?P<alpha_3>[A-Z]{3})").fullmatch
_TWO_MEANINGS = {
    **dict.fromkeys(("ML", "Ml"), ("1000 m3", "mL")),
    **dict.fromkeys(("MT", "mt", "mT"), ("t", "million t")),
    "Mm3": ("million m3", "1000 m3"),
}
_LONGEST_SUBJECT = 60


@lru_cache(maxsize=4096)
def is_known_location(code: str) -> bool:
    """Return whether the code is a country or a known region, or a list of such."""
    if _is_country_or_region(code):
        return True
    return all(_is_country_or_region(part) for part in re.split("[,; ]+", code.strip()))


def _is_country_or_region(code: str) -> bool:
    import pycountry

    if _REGIONS(code):
        return True
    country = _COUNTRY(code)
    if not country:
        return False
    if country["alpha_2"]:
        return pycountry.countries.get(alpha_2=country["alpha_2"]) is not None
    return pycountry.countries.get(alpha_3=country["alpha_3"]) is not None


def check_units(dataset: Dataset, notes: Notes) -> None:
    """Report the unknown units of exchanges and transports."""
    for position, exchange in enumerate(dataset.exchanges):
        if exchange.yearly_unit or not unit_named(exchange.unit):
            _check_unit(exchange.unit, position, notes)
            _check_unit(exchange.yearly_unit, position, notes)
    for transport in dataset.transports:
        for unit in (transport.load_unit, transport.distance_unit, transport.fuel_economy_unit):
            _check_unit(unit, None, notes)


def _check_unit(unit: str | None, position: int | None, notes: Notes) -> None:
    if unit and not unit_named(unit):
        message = f"The unit {quoted(unit)} is unknown, so its amounts cannot be converted. Use one such as kg."
        if unit in _TWO_MEANINGS:
            first, second = _TWO_MEANINGS[unit]
            message = (
                f"The unit {quoted(unit)} can mean {first} or {second}, so its amounts cannot be converted. "
                "Write the one that is meant."
            )
        notes.add("unknown-unit", message, position, subject=unit[:_LONGEST_SUBJECT], column="unit")


def check_cas_numbers(dataset: Dataset, notes: Notes) -> None:
    """Report CAS numbers that have the wrong form or check digit."""
    if dataset.cas:
        _check_cas_number(dataset.cas, None, notes)
    for position, exchange in enumerate(dataset.exchanges):
        if exchange.cas:
            _check_cas_number(exchange.cas, position, notes)


def _check_cas_number(cas: str, position: int | None, notes: Notes) -> None:
    if not is_valid_cas(cas) and not is_blank_cas(cas):
        message = f"{quoted(cas)} is not a CAS number with a right check digit. Correct or remove it."
        notes.add("invalid-cas", message, position, subject=cas[:_LONGEST_SUBJECT], column="cas")


def check_locations(dataset: Dataset, notes: Notes) -> None:
    """Report the unknown locations of the dataset, its people and its subsystems."""
    codes = [dataset.location]
    codes += [person.country for person in dataset.people]
    codes += [subsystem.location for subsystem in dataset.subsystems]
    for code in codes:
        if code and not is_known_location(code):
            message = f"{quoted(code)} is no ISO 3166 country code or known region. Use one such as JP, GB or GLO."
            notes.add("unknown-location", message, subject=code[:_LONGEST_SUBJECT])


def check_dates(dataset: Dataset, notes: Notes) -> None:
    """Report a period that starts after it ends."""
    start = dataset.start_date
    end = dataset.end_date
    if start and end and dates.first_day(start) > dates.last_day(end):
        notes.add("dates-out-of-order", f"The period starts in {start}, after it ends in {end}. Correct one of them.")
