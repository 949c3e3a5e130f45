"""Flow properties and unit groups, as openLCA and ILCD have them. The standard ones go by openLCA's reference ids."""

import csv
from contextlib import suppress
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

import msgspec

from lcadb.model import Exchange, Property
from lcadb.model.identity import as_uuid, derived_uuid
from lcadb.model.units import conversion, unit_named

# The reference unit of each group, as in openLCA's own databases. Its other groups are for LANCA and for money.
_REFERENCE_UNITS = "kg MJ m3 m2 m d kBq Item(s) t*km p*km v*km m2*a m3*a m*a kg*a m3*km Items*km"
KEPT = "quantity"  # the key in an exchange's `extra`


class Quantity(NamedTuple):
    property_id: str
    property: str
    group_id: str
    group: str
    unit: str  # the group's reference unit; empty if the source lacked the group


class ListedUnit(NamedTuple):
    id: str
    names: list[str]
    factor: float


@cache
def _reference_rows() -> dict[str, dict[str, str]]:
    table = (files("olca_schema") / "units" / "units.csv").read_text(encoding="utf-8")
    return {row["unit name"]: row for row in csv.DictReader(table.splitlines())}


@cache
def standard_quantities() -> list[Quantity]:
    names = ("flow property uuid", "flow property name", "unit group uuid", "unit group name", "unit name")
    return [Quantity(*(_reference_rows()[unit][name] for name in names)) for unit in _REFERENCE_UNITS.split()]


@lru_cache(maxsize=1024)
def _quantity_for(unit: str) -> Quantity | None:
    known = unit_named(unit)
    standard = next((one for one in standard_quantities() if known and conversion(unit, one.unit)), None)
    if standard or not unit:
        return standard
    # Units of one dimension must share a group, or an input in one could not be linked to a product in another.
    base = next((one for one in _bases(unit) if conversion(unit, one)), unit)
    return Quantity(
        derived_uuid("property", base), f"Amount in {base}", derived_uuid("units", base), f"Units of {base}", base
    )


def _bases(unit: str) -> list[str]:
    money = [name for name, _ in known.dimension] if (known := unit_named(unit)) else []
    return ["Nm3", "Sm3", "mol", "kW", "person", *money[:1]]


def quantity_of(part: Exchange | Property) -> Quantity | None:
    """The one that its source named, while its unit still belongs to that."""
    unit = part.unit or ""
    for kept in part.extra.values():
        with suppress(msgspec.MsgspecError):
            quantity = msgspec.json.decode(kept[KEPT], type=Quantity) if KEPT in kept else None
            if quantity and (unit == quantity.unit or conversion(unit, quantity.unit)):
                return quantity._replace(property_id=as_uuid(quantity.property_id), group_id=as_uuid(quantity.group_id))
    usual = _quantity_for(unit)
    if usual and isinstance(part, Property) and part.name != usual.property:
        return usual._replace(property_id=derived_uuid("property", part.name, usual.unit), property=part.name)
    return usual


def properties_of(measures: list[tuple[Quantity, float]], exchange: Exchange, format: str) -> list[Property]:
    """A flow's further flow properties. Only those of products and wastes are of use, for allocation."""
    return [
        Property(one.property, amount, one.unit or None, extra={format: {KEPT: msgspec.json.encode(one).decode()}})
        for one, amount in measures
        if exchange.kind != "elementary"
    ]


def kept_quantity(quantity: Quantity, unit: str) -> dict[str, str]:
    """For `extra`. Empty if it is the one that the unit gives anyway."""
    usual = _quantity_for(unit)
    is_usual = usual and (usual.property_id, usual.group_id) == (quantity.property_id, quantity.group_id)
    return {} if is_usual else {KEPT: msgspec.json.encode(quantity).decode()}


@lru_cache(maxsize=256)
def units_of(quantity: Quantity) -> list[ListedUnit]:
    """The reference unit first. A standard group is whole, since importing a part could take units from it."""
    spellings: dict[str, list[str]] = {}
    for name, row in _reference_rows().items():
        if row["unit group uuid"] == quantity.group_id:
            spellings.setdefault(row["unit uuid"], []).append(name)
    units = []
    for id, names in spellings.items():
        names.sort(key=lambda name: (name != quantity.unit, "*" not in name, not name.isascii(), len(name), name))
        # openLCA counts kg SWU as kg.
        factor = next(filter(None, (conversion(name.removesuffix(" SWU"), quantity.unit) for name in names)), None)
        units += [ListedUnit(id, names, float(factor))] if factor else []
    units.sort(key=lambda one: one.names[0] != quantity.unit)
    if units and units[0].names[0] == quantity.unit:
        return units
    return [ListedUnit(derived_uuid("unit", quantity.group_id, quantity.unit), [quantity.unit], 1.0)]


@lru_cache(maxsize=1024)
def listed_unit(unit: str, quantity: Quantity) -> ListedUnit | None:
    """Under this name or, failing that, under another."""
    units = units_of(quantity)
    same = [one for one in units if conversion(unit, one.names[0]) == 1]
    return next((one for one in units if unit in one.names), same[0] if same else None)


def reference_unit(*, id: str | None = None, property_id: str | None = None) -> str | None:
    """The name of the standard unit with this id, or of this standard flow property's reference unit."""
    for quantity in standard_quantities():
        if quantity.property_id == property_id:
            return quantity.unit
        if found := next((one for one in units_of(quantity) if one.id == id), None):
            return found.names[0]
    return None
