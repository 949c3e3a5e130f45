"""Numbers as people and spreadsheets write them."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from functools import cached_property

from lcadb.formats.numbers import parse_number
from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.grid import Cell, CellError
from lcadb.model.findings import quoted

_EXPONENT = r"(?:[eE][+-]?\d+)?"
_PLAIN = re.compile(rf"[+-]?(?:\d+\.?\d*|\.\d+){_EXPONENT}", re.ASCII).fullmatch
# 1,234 or 1.234: a decimal mark to some, a thousands separator to others.
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII).fullmatch
_FORMS = {
    mark: re.compile(
        rf"[+-]?(?:(?:\d+|[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|[1-9]\d?(?:{group}\d\d)+{group}\d{{3}})"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+){_EXPONENT}",
        re.ASCII,
    ).fullmatch
    for mark, group in ((".", ","), (",", r"\."))
}
_TO_PLAIN = {".": str.maketrans("", "", ",'’ "), ",": str.maketrans(",", ".", ".'’ ")}
_TIMES_TEN = re.compile(r" ?[x×*·] ?10 ?\^ ?\(?([+-]?\d+)\)?$")
_SUPERSCRIPT = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_SIGNS = str.maketrans("−–‐△▲", "-----")
_NOT_DETECTED = re.compile(
    r"n\.? ?d\.?|not detected|bdl|b\.d\.l\.?|< ?(lod|loq|dl|mdl)"
    r"|不検出|未検出|未检出|(検出|定量)(下限|限界)値?(未満|以下)",
    re.IGNORECASE,
).fullmatch
_BELOW = re.compile(r"(?:<=?|≤|≦) ?(.+)|(.+?) ?未満").fullmatch


def _cleaned(text: str) -> str:
    if not text.isascii():
        # Marked first, because NFKC would turn 10³ into 103.
        text = unicodedata.normalize("NFKC", _SUPERSCRIPT.sub(r"^\g<0>", text)).translate(_SIGNS)
    text = text.strip()
    text = text[2:-1] if text.startswith('="') and text.endswith('"') else text.removeprefix("'")
    return _TIMES_TEN.sub(r"e\1", text) if "^" in text else text


class NumberReader:
    """Reads a file's numbers. `1,234` is read as the file's other numbers show, or else refused."""

    def __init__(self, number_cells: Callable[[], Iterable[Cell]], decimal: str | None, usual: str | None) -> None:
        """`usual` is the mark that goes without saying in this kind of file, if one does."""
        self._number_cells, self._decimal, self._usual = number_cells, decimal, usual

    def read(self, cell: Cell) -> float:
        if isinstance(cell, int | float) and not isinstance(cell, bool) and math.isfinite(cell):
            return float(cell)
        text = _cleaned(cell) if isinstance(cell, str) else ""
        for mark in self._decimal or (self._settled_mark(text) if _EITHER(text) else ".,"):
            if _FORMS[mark](text):
                try:
                    return parse_number(text.translate(_TO_PLAIN[mark]))
                except ValueError:
                    break
        advice = f"with {self._decimal!r} as the decimal mark" if self._decimal else "such as 1.5 or 1.5E-3"
        what = quoted(cell) if isinstance(cell, str | bool | float) else f"The date or time {cell}"
        raise CellError("not-a-number", f"{what} is not a number. Write one {advice}.")

    def read_measured(self, cell: Cell) -> tuple[float, bool]:
        """The amount, and whether it is a detection limit that the true amount lies below."""
        if isinstance(cell, str) and not _PLAIN(cell):
            text = unicodedata.normalize("NFKC", cell).strip()
            if _NOT_DETECTED(text):
                return 0.0, True
            if limit := _limit_in(cell):
                return self.read(limit), True
        return self.read(cell), False

    def _settled_mark(self, text: str) -> str:
        own = text[-4]
        marks = self._evident_marks or ({own} if own == self._usual else set())
        # A stray decimal comma must not turn the usual 1.234 of a comma-separated file into 1234.
        if len(marks) == 1 and (own in marks or own != self._usual):
            return next(iter(marks))
        whole, fraction = text[:-4], text[-3:]
        raise CellError(
            "ambiguous-number",
            f"{quoted(text)} could mean {whole}{fraction} or {whole} and {fraction} thousandths, and the file's "
            "other numbers do not settle it. Name the decimal mark with --decimal . or --decimal ,",
        )

    @cached_property
    def _evident_marks(self) -> set[str]:
        marks: set[str] = set()
        for cell in self._number_cells():
            if isinstance(cell, str) and ("," in cell or "." not in marks or not _PLAIN(cell)):
                text = _cleaned(_limit_in(cell) or cell.rstrip("%％ "))
                fitting = [mark for mark, form in _FORMS.items() if form(text)]
                marks.update(fitting if len(fitting) == 1 else ())
        return marks


def _limit_in(cell: str) -> str | None:
    below = _BELOW(cell.strip().replace("＜", "<"))
    return below and (below[1] or below[2])


def written_number(number: float, options: WriteOptions) -> str:
    """The shortest text that reads back as the same float, and that cannot be taken for thousands."""
    text = repr(number)
    if _EITHER(text) and (options.separator, options.decimal) != (",", "."):
        text += "0"
    return text.replace(".", options.decimal)
