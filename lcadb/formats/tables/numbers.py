"""Numbers as people and spreadsheets write them."""

import math
import re
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import cached_property

from lcadb.formats.numbers import parse_number
from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.grid import Cell, CellError, UnreadableCell
from lcadb.formats.tables.marks import is_not_detected, is_not_reported
from lcadb.formats.tables.text_guard import ERROR_MARKER
from lcadb.model.findings import quoted
from lcadb.model.text import in_normal_form
from lcadb.model.unit_table import SCALES
from lcadb.model.units import scaled

_IS_ERROR = re.compile(ERROR_MARKER).fullmatch
_EXPONENT = r"(?:[eE][+-]?\d+)?"
_PLAIN = re.compile(rf"[+-]?(?:\d+(?:\.\d*)?|\.\d+){_EXPONENT}", re.ASCII).fullmatch
# 1,234 or 1.234: a decimal mark to some, a thousands separator to others.
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII).fullmatch


def _number_pattern(decimal_mark: str, thousands_mark: str) -> re.Pattern[str]:
    """Return the pattern of a number with this decimal mark. `thousands_mark` is a regular expression."""
    in_threes = rf"[1-9]\d{{0,2}}(?:[{thousands_mark} '’]\d{{3}})+"  # 1,234,567
    in_lakhs = rf"[1-9]\d?(?:{thousands_mark}\d\d)+{thousands_mark}\d{{3}}"  # 12,34,567, as in India
    mantissa = rf"(?:\d+|{in_threes}|{in_lakhs})(?:[{decimal_mark}]\d*)?|[{decimal_mark}]\d+"
    return re.compile(rf"[+-]?(?:{mantissa}){_EXPONENT}", re.ASCII)


# Both are by the decimal mark.
_IS_NUMBER = {".": _number_pattern(".", ",").fullmatch, ",": _number_pattern(",", r"\.").fullmatch}
_TO_PLAIN = {".": str.maketrans("", "", ",'’ "), ",": str.maketrans(",", ".", ".'’ ")}
_TIMES_TEN = re.compile(r" ?[x×*·] ?10 ?\^ ?\(?([+-]?\d+)\)?$")
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_MINUS_SIGNS = str.maketrans("−–‐△▲", "-----")  # Japanese accounts mark a negative number with a triangle
_BELOW = re.compile(
    r"(?:<=?|≤|≦|less than|below|unter|kleiner als|小于|小於|低于|低於) ?(.+)|(.+?) ?(?:未満|以下)", re.IGNORECASE
).fullmatch
_WITH_SCALE = re.compile(rf"([+-]?[\d.,]+) ?({'|'.join(map(re.escape, SCALES))})").fullmatch  # such as 1.2万
_WITH_BRACKETS = re.compile(r"([^(（]+)[(（]([^()（）]+)[)）]").fullmatch


def _normalise(text: str) -> str:
    """Return a number's text in ASCII, with an exponent for `× 10³` and without a spreadsheet's quoting."""
    if not text.isascii():
        # Superscripts are marked first, because NFKC would turn 10³ into 103.
        text = in_normal_form("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", text)).translate(_MINUS_SIGNS)
    text = text.strip()
    if text.startswith('="') and text.endswith('"'):
        text = text[2:-1]
    else:
        text = text.removeprefix("'")
    if "^" in text:
        return _TIMES_TEN.sub(r"e\1", text)
    return text


class AmbiguousNumberError(CellError):
    """A number such as 1,234 can be read in two ways. `readings` gives both, without the advice about files."""

    def __init__(self, readings: str) -> None:
        super().__init__(
            "ambiguous-number",
            f"{readings}, and the file's other numbers do not settle it. "
            "Name the decimal mark with --decimal . or --decimal ,",
        )
        self.readings = readings


class NumberReader:
    """Reads the numbers of one file. `1,234` is read as the file's other numbers show, or else refused."""

    def __init__(self, number_cells: Callable[[], Iterable[Cell]], decimal: str | None, usual: str | None) -> None:
        """`decimal` is the decimal mark that the user named. `usual` is the one that this kind of file implies."""
        self._number_cells = number_cells
        self._named_mark = decimal
        self._usual_mark = usual

    def read(self, cell: Cell) -> float:
        """Return the cell's number. Raise CellError if it is none, or if it could be read in two ways."""
        if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
            return float(cell)
        if isinstance(cell, UnreadableCell):
            raise cell.error()
        text = _normalise(cell) if isinstance(cell, str) else ""
        if not text[-1:].isdigit() and (match := _WITH_SCALE(text)):
            return self._read_scaled(match[1], SCALES[match[2]], cell)
        if self._named_mark:
            possible_marks = self._named_mark
        elif _AMBIGUOUS(text):
            possible_marks = self._decimal_mark_for(text)
        else:
            possible_marks = ".,"
        for mark in possible_marks:
            if _IS_NUMBER[mark](text):
                try:
                    return parse_number(text.translate(_TO_PLAIN[mark]))
                except ValueError:
                    break
        raise self._not_a_number(cell)

    def _read_scaled(self, digits: str, scale: int, cell: Cell) -> float:
        number = scaled(self.read(digits), Fraction(scale))
        if not math.isfinite(number):
            raise self._not_a_number(cell)
        return number

    def read_measured(self, cell: Cell) -> tuple[float, bool]:
        """Return the amount, and whether it is a detection limit that the true amount lies below.

        A cell that only says "not detected" gives a limit of 0.
        """
        if isinstance(cell, str) and not _PLAIN(cell) and not isinstance(cell, UnreadableCell):
            if is_not_detected(cell):
                return 0.0, True
            if limit := _limit_in(cell):
                return self.read(limit), True
        return self.read(cell), False

    def _not_a_number(self, cell: Cell) -> CellError:
        if isinstance(cell, str) and _IS_ERROR(cell.strip()):
            return CellError("not-a-number", f"The cell holds the spreadsheet error {cell.strip()}. Give its value.")
        if is_not_reported(cell):
            return CellError("not-a-number", f"{quoted(cell)} means not reported, but this figure is needed. Give it.")
        if isinstance(cell, str) and (is_not_detected(cell) or _limit_in(cell)):
            message = (
                f"{quoted(cell)} says only that the figure is below a limit, which this column cannot hold. "
                "Write the figure to be counted, such as the limit or 0."
            )
            return CellError("not-a-number", message)
        advice = "such as 1.5 or 1.5E-3"
        if self._named_mark:
            advice = f"with {self._named_mark!r} as the decimal mark"
        if isinstance(cell, str | bool | float):
            return CellError("not-a-number", f"{quoted(cell)} is not a number. Write one {advice}.")
        message = (
            f"The date or time {cell} is not a number. A spreadsheet may have made it of what was typed, such as 1.5. "
            "Give the cell the format General, and type the number again."
        )
        return CellError("not-a-number", message)

    def _decimal_mark_for(self, text: str) -> str:
        """Return the decimal mark by which to read a text such as 1,234. Raise CellError if the file does not tell."""
        whole = text[:-4]
        mark_in_text = text[-4]
        fraction = text[-3:]
        if mark_in_text == self._usual_mark:
            # A stray decimal comma must not turn the usual 1.234 of a comma-separated file into 1234.
            if self._evident_marks <= {mark_in_text}:
                return mark_in_text
        elif len(self._evident_marks) == 1:
            return next(iter(self._evident_marks))
        raise AmbiguousNumberError(f"{quoted(text)} could mean {whole}{fraction} or {whole} and {fraction} thousandths")

    @cached_property
    def _evident_marks(self) -> set[str]:
        """The decimal marks of those of the file's numbers that can be read in only one way."""
        marks: set[str] = set()
        for cell in self._number_cells():
            if not isinstance(cell, str):
                continue
            if "." in marks and "," not in cell and _PLAIN(cell):
                continue  # it can show nothing new
            text = _normalise(_limit_in(cell) or cell.rstrip("%％ "))
            fitting_marks = [mark for mark, is_number in _IS_NUMBER.items() if is_number(text)]
            if len(fitting_marks) == 1:
                marks.add(fitting_marks[0])
        return marks


def _limit_in(cell: str) -> str | None:
    """Return the detection limit in a text such as `< 0.02`, `0.02未満` or `ND (0.02)`, or None."""
    if parts := _WITH_BRACKETS(cell.strip()):
        if is_not_detected(parts[1]):
            return _limit_in(parts[2]) or parts[2]
        if is_not_detected(parts[2]):
            return _limit_in(parts[1])
    match = _BELOW(cell.strip().replace("＜", "<"))
    if not match:
        return None
    return match[1] or match[2]


def written_number(number: float, options: WriteOptions) -> str:
    """Return the shortest text that reads back as the same float, and that cannot be taken for thousands."""
    text = repr(number)
    if _AMBIGUOUS(text) and (options.separator, options.decimal) != (",", "."):
        text += "0"
    return text.replace(".", options.decimal)
