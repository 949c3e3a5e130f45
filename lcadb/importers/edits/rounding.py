"""The ways in which spreadsheets and pandas round a number."""

import math
from collections.abc import Callable
from decimal import Decimal

_SPREADSHEET_DIGITS = 15
# Excel's format General shows ten digits, or six with an exponent outside this range.
_GENERAL_DIGITS = 10
_GENERAL_RANGE = (1e-4, 1e11)
# pandas' default parser is off in the last bits, and reads 17 digits of which the zeros in front are some.
_PANDAS_RELATIVE_ERROR = 1e-15
_PANDAS_DECIMALS = 16

# Gives the number that a spreadsheet shows for a number, and so saves in a CSV file.
Display = Callable[[float], float]


def is_same_number(new: float, old: float) -> bool:
    """Return whether the new number is the old one, apart from digits that a spreadsheet or pandas cannot hold."""
    if new == old:
        return True
    if not (math.isfinite(new) and math.isfinite(old)):
        return False
    if _fits_spreadsheet(new) and _fits_spreadsheet(old) and decimals_of(old) <= _PANDAS_DECIMALS:
        return False
    if math.isclose(new, old, rel_tol=_PANDAS_RELATIVE_ERROR):
        return True
    if abs(old) >= _GENERAL_RANGE[0] and abs(new - old) < 1.1 * 10**-_PANDAS_DECIMALS:
        return True
    if not _fits_spreadsheet(new) or _fits_spreadsheet(old):
        return False
    # Excel cuts after 15 digits and LibreOffice rounds, so the last digit may differ by one.
    last_digit: float = 10 ** (Decimal(old).adjusted() - _SPREADSHEET_DIGITS + 1)
    return abs(new - old) < last_digit


def possible_displays(numbers: list[tuple[float, float]]) -> list[Display]:
    """Return the displays that may have made a CSV file, given its numbers as pairs of new and old.

    A spreadsheet rounds all numbers alike. So if one came back with digits that a display hides, a short one was typed.
    """
    kept = [old for new, old in numbers if is_same_number(new, old)]
    displays: list[Display] = []
    if all(is_same_number(_general(number), number) for number in kept):
        displays.append(_general)
    if all(is_same_number(_scientific(number), number) for number in kept):
        displays.append(_scientific)
    return displays


def is_shortened(new: float, old: float) -> bool:
    """Return whether the new number is the old one with fewer decimals."""
    decimals = decimals_of(new)
    return decimals < decimals_of(old) and abs(new - old) <= 0.5000001 * 10.0**-decimals


def decimals_of(number: float) -> int:
    """Return how many digits a number has after its decimal mark."""
    return max(-int(Decimal(repr(number)).normalize().as_tuple().exponent), 0)


def _general(number: float) -> float:
    smallest, largest = _GENERAL_RANGE
    if not smallest <= abs(number) < largest:
        return _rounded(number, Decimal(repr(number)).adjusted() - 5)
    return _rounded(number, min(len(str(int(abs(number)))) - _GENERAL_DIGITS, 0))


def _scientific(number: float) -> float:
    """Return a number in the format 0.00E+00, which a cell gets if the file has it with an exponent."""
    if "e" not in repr(number):
        return number
    return _rounded(number, Decimal(repr(number)).adjusted() - 2)


def _rounded(number: float, power_of_ten: int) -> float:
    # Spreadsheets round a decimal 5 up, where Python would go by the binary value.
    return float(Decimal(repr(number)).quantize(Decimal(1).scaleb(power_of_ten), "ROUND_HALF_UP"))


def _fits_spreadsheet(number: float) -> bool:
    return number == float(f"{number:.{_SPREADSHEET_DIGITS}g}")
