"""Units that a file defines for itself."""

import math
from fractions import Fraction

from lcadb.model import Exchange
from lcadb.model.findings import Finding, Place, finding, quoted
from lcadb.model.uncertainty import change_unit
from lcadb.model.units import conversion, unit_named

# Tools round their factors, and differ in which calorie or Btu they mean.
_SAME_UNIT = 5e-3
# These names have more than one meaning in use. A file that redefines any other is wrong, as real ones are.
_AMBIGUOUS = frozenset(("ton", "tons", "kton", "oz", "ounce", "cwt", "bbl", "barrel", "gal*", "mtn"))


def needs_converting(unit: str, factor: float, reference: str) -> bool:
    """Whether lcadb would misread this unit, which the file defines as `factor` times `reference`."""
    if unit == reference or not 0 < factor < math.inf or unit_named(reference) is None:
        return False
    if conversion(unit, reference) is not None:
        return unit.lower() in _AMBIGUOUS and _is_contradicted(unit, factor, reference)
    # Tools file Nm3 under volumes and all money under one currency. Those names say more than their group does.
    return unit_named(unit) is None or not (factor == 1 or reference[:3].isupper())


def _is_contradicted(unit: str, factor: float, reference: str) -> bool:
    known = conversion(unit, reference)
    return known is not None and not math.isclose(known, factor, rel_tol=_SAME_UNIT)


def reconcile(exchange: Exchange, factor: float, reference: str, place: Place) -> list[Finding]:
    """With the file's definition of its unit."""
    unit = exchange.unit
    if needs_converting(unit, factor, reference):
        return [convert(exchange, factor, reference, place)]
    if _is_contradicted(unit, factor, reference):
        message = (
            f"The file says that 1 {unit} is {factor:g} {reference}. lcadb keeps to the standard "
            f"{float(conversion(unit, reference) or 0):g}, so its results will differ from that tool's."
        )
        return [finding("ignored-value", message, place, subject=unit)]
    return []


def convert(exchange: Exchange, factor: float, reference: str, place: Place) -> Finding:
    message = (
        f"{exchange.amount:g} {exchange.unit} of {quoted(exchange.flow)} was converted to {reference}, "
        f"by the file's own factor of {factor:g}."
    )
    found = finding("converted-unit", message, place, subject=exchange.unit)
    change_unit(exchange, reference, Fraction(repr(factor)))
    return found
