"""Whether units, CAS numbers, places and dates are ones that exist."""

import re
from functools import lru_cache

from lcadb.checks.notes import Notes
from lcadb.model import Dataset, dates
from lcadb.model.chemistry import is_valid_cas
from lcadb.model.findings import quoted
from lcadb.model.units import unit_named

# Regions of ecoinvent and ILCD that have no ISO code. A country's parts, such as US-WECC, go by their country.
_REGIONS = re.compile(
    r"GLO|RoW|RER|RNA|RLA|RAS|RAF|RME|ROE|RoE|OCE|WEU|EEU|CPA|PAO|PAS|SAS|FSU|MEA|AFR|LAC|NAM|UCTE|ENTSO-E|NORDEL|CENTREL"
    r"|NAFTA|OECD|EU(-?\d\d)?(\+\d)?|WECC|ASCC|FRCC|HICC|MRO|NPCC|RFC|SERC|SPP|TRE|XK"
    r"|(Europe|RER|IAI Area|UN-|Canada without|North America|UCTE without).*"
).fullmatch


@lru_cache(maxsize=4096)
def is_known_location(code: str) -> bool:
    import pycountry

    def is_known(one: str) -> bool:
        country = re.fullmatch(r"([A-Z]{2})(?:-[\w -]+)?|([A-Z]{3})", one)
        if _REGIONS(one) or not country:
            return bool(_REGIONS(one))
        return bool(pycountry.countries.get(alpha_2=country[1]) if country[1] else pycountry.countries.get(alpha_3=one))

    return is_known(code) or all(map(is_known, re.split("[,; ]+", code.strip())))


def check_units(dataset: Dataset, notes: Notes) -> None:
    def check(unit: str | None, exchange: int | None = None) -> None:
        if unit and not unit_named(unit):
            message = f"The unit {quoted(unit)} is unknown, so its amounts cannot be converted. Use one such as kg."
            notes.add("unknown-unit", message, exchange, subject=unit[:60], column="unit")

    for position, exchange in enumerate(dataset.exchanges):
        if exchange.yearly_unit or not unit_named(exchange.unit):
            check(exchange.unit, position)
            check(exchange.yearly_unit, position)
    for transport in dataset.transports:
        for unit in (transport.load_unit, transport.distance_unit, transport.fuel_economy_unit):
            check(unit)


def check_cas_numbers(dataset: Dataset, notes: Notes) -> None:
    given = [(None, dataset.cas), *((position, one.cas) for position, one in enumerate(dataset.exchanges) if one.cas)]
    for position, cas in given:
        if cas and not is_valid_cas(cas):
            message = f"{quoted(cas)} is not a CAS number with a right check digit. Correct or remove it."
            notes.add("invalid-cas", message, position, subject=cas[:60], column="cas")


def check_locations(dataset: Dataset, notes: Notes) -> None:
    codes = [dataset.location, *(person.country for person in dataset.people)]
    codes += [subsystem.location for subsystem in dataset.subsystems]
    for code in codes:
        if code and not is_known_location(code):
            message = f"{quoted(code)} is no ISO 3166 country code or known region. Use one such as JP, GB or GLO."
            notes.add("unknown-location", message, subject=code[:60])


def check_dates(dataset: Dataset, notes: Notes) -> None:
    start, end = dataset.start_date, dataset.end_date
    if start and end and dates.first_day(start) > dates.last_day(end):
        notes.add("dates-out-of-order", f"The period starts in {start}, after it ends in {end}. Correct one of them.")
