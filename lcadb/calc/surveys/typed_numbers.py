"""Amounts as clerks type them into a form. The point is the decimal mark, and commas part the thousands."""

import re
from fractions import Fraction

from lcadb.checks.balances import mass_and_formula
from lcadb.formats.tables.grid import CellError
from lcadb.formats.tables.marks import is_not_reported
from lcadb.formats.tables.numbers import NumberReader
from lcadb.model.findings import quoted
from lcadb.model.text import fold, in_normal_form
from lcadb.model.units import scaled, unit_named

_LONGEST_AMOUNT = 60
# Within these, no conversion or ratio overflows.
_SMALLEST = 1e-30
_LARGEST = 1e30
# A Japanese keyboard gives these for the comma and the point.
_PUNCTUATION = str.maketrans("、。", ",.")
_IN_MYRIADS = re.compile(r"(?:([\d,.，．]+)億)?(?:([\d,.，．]+)万)?(?:([\d,.，．]+)千)?([\d,.，．]+)?").fullmatch
_MYRIAD_FACTORS = (10**8, 10**4, 10**3, 1)

_reader = NumberReader(list, ".", None)


def typed_amount(typed: str) -> tuple[float, bool]:
    """Return an amount, and whether it is a detection limit, as in `<0.5`. Raises `CellError` if it is no number."""
    text = typed.strip().translate(_PUNCTUATION)
    if is_not_reported(text):
        message = (
            f"{quoted(typed)} could mean zero or not measured. "
            "Enter 0 if there was none, or else empty the field and mark it as not measured."
        )
        raise CellError("ambiguous-number", message)
    measured = _read(text) if len(text) <= _LONGEST_AMOUNT else None
    if measured is None or (measured[0] and not _SMALLEST <= abs(measured[0]) <= _LARGEST):
        message = f"{quoted(typed)} cannot be read as a number. Enter one such as 1,250.5, without its unit."
        raise CellError("not-a-number", message)
    return measured


def _read(text: str) -> tuple[float, bool] | None:
    try:
        if myriads := _IN_MYRIADS(text):
            parts = zip(myriads.groups(), _MYRIAD_FACTORS, strict=True)
            return sum(scaled(_reader.read(digits), Fraction(factor)) for digits, factor in parts if digits), False
        return _reader.read_measured(text)
    except CellError:
        return None


def plain_unit(typed: str, flow: str) -> str:
    """Return a unit without the name of the flow's own substance: `t-CO2` of carbon dioxide is `t`."""
    unit, _, substance = in_normal_form("NFKC", typed).strip().replace("-", " ").partition(" ")
    formula = mass_and_formula(flow, unit)[1]
    is_own = fold(substance) == fold(flow) or (formula and formula == mass_and_formula(substance, unit)[1])
    return unit if substance and is_own and unit_named(unit) else typed.strip()
