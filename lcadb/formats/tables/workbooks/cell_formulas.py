"""Works out the formulas of a workbook whose saved results are missing or cannot be trusted.

It knows arithmetic, references and the common functions. Any other formula without a result is refused by its cell.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from lcadb.formats.tables.grid import Cell, Position, Sheet, UnreadableCell, column_index, column_letter, set_cells
from lcadb.model.findings import quoted
from lcadb.model.formula_dialects import ECOSPOLD2
from lcadb.model.formulas import MAX_LENGTH, FormulaError, evaluate

_NO_RESULT = "#CALC!"
_MOST_STEPS = 3_000_000  # for a workbook: a step is a cell that is looked up, or a character of a formula
_MOST_CHECKED = 5000  # of the formulas whose saved results give no cause for doubt
_DEEPEST_REFERENCE = 60
_TOLERANCE = 1e-6  # relative; a writer may have saved fewer digits
_CANCELLED = 1e-9  # a spreadsheet gives 0 for a difference that is only an error of rounding

_LIST_FUNCTIONS = {"SUM", "AVERAGE", "MIN", "MAX", "PRODUCT", "MEDIAN"}
_FUNCTIONS = _LIST_FUNCTIONS | set("IF ABS SQRT POWER EXP LN LOG LOG10 PI INT MOD ROUND ROUNDUP ROUNDDOWN".split())
_CELL = r"\$?[A-Z]{1,3}\$?[0-9]{1,7}"
_REFERENCE = rf"(?:(?P<sheet>'(?:[^']|''){{1,62}}'|[\w.]{{1,31}})!)?(?P<first>{_CELL})(?::(?P<last>{_CELL}))?(?![\w(])"
_WHOLE_REFERENCE = re.compile(_REFERENCE).fullmatch
_TEXT_LITERAL = re.compile(r'"([^"]*)"').fullmatch
_TOKEN = re.compile(
    rf"\s*(?:{_REFERENCE}|(?P<function>[A-Za-z][A-Za-z0-9]{{0,9}})\(|"
    r"(?P<plain>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?|<=|>=|<>|[-+*/^%(),<>=]))\s*"
).match
_CELL_PARTS = re.compile(r"""'[^']*'|"[^"]*"|(?<![\w.$])(\$?)([A-Z]{1,3})(\$?)([0-9]{1,7})(?![\w(!])""")
# Where a formula rounds or compares, the last digit of a float can decide, and so our result may differ from Excel's.
_IS_SENSITIVE = re.compile(r"ROUND|INT|MOD|[<>=]", re.IGNORECASE).search


class Calculation(NamedTuple):
    """What a workbook says about its saved results."""

    is_due: bool = False  # it asks to be calculated on opening, as scripts do that cannot calculate
    is_rounded: bool = False  # it calculates with numbers as they are shown


class _DoubtfulInputError(Exception):
    """A formula uses another that is refused, so its own saved result is no better."""


def moved_formula(formula: str, *, rows: int, columns: int) -> str:
    """Return a formula as it reads when it is copied this far down and to the right."""

    def moved(match: re.Match[str]) -> str:
        fixed_column, letters, fixed_row, digits = match.groups()
        if not letters:
            return match[0]
        if not fixed_column:
            letters = column_letter(column_index(letters) + columns) or "#REF!"
        return f"{fixed_column}{letters}{fixed_row}{digits if fixed_row else int(digits) + rows}"

    return _CELL_PARTS.sub(moved, formula)


def settle_formulas(sheets: list[Sheet], calculation: Calculation) -> None:
    """Give each formula without a trustworthy result its value, or else make its cell unreadable."""
    if not any(sheet.extras.formulas for sheet in sheets):
        return
    calculator = _WorkbookCalculator(sheets, calculation)
    for sheet in sheets:
        changed = {}
        for position in sheet.extras.formulas:
            value = calculator.value(sheet, position)
            if value != calculator.saved(sheet, position):
                changed[position] = value
                if not isinstance(value, UnreadableCell):
                    sheet.extras.worked_out.add(position)
        set_cells(sheet, changed)


class _WorkbookCalculator:
    """Gives the values of a workbook's cells, within one budget of steps."""

    def __init__(self, sheets: list[Sheet], calculation: Calculation) -> None:
        self._calculation = calculation
        self._sheets = {(sheet.name or "").casefold(): sheet for sheet in sheets}
        self._rows = {sheet.name: dict(sheet.rows) for sheet in sheets}
        self._values: dict[tuple[str | None, Position], Cell] = {}
        self._open_cells: set[tuple[str | None, Position]] = set()
        self._steps_left = _MOST_STEPS
        self._checks_left = _MOST_CHECKED

    def saved(self, sheet: Sheet, position: Position) -> Cell:
        """Return what the file holds for a cell."""
        line, column = position
        cells = self._rows[sheet.name].get(line, ())
        return cells[column] if column < len(cells) else ""

    def value(self, sheet: Sheet, position: Position) -> Cell:
        """Return a cell's value. Raise FormulaError if it is itself being worked out."""
        if position not in sheet.extras.formulas:
            return self.saved(sheet, position)
        key = (sheet.name, position)
        if key not in self._values:
            if key in self._open_cells or len(self._open_cells) > _DEEPEST_REFERENCE:
                raise FormulaError("refers to itself, or through too many cells")
            self._open_cells.add(key)
            self._values[key] = self._settled(sheet, position)
            self._open_cells.remove(key)
        return self._values[key]

    def _settled(self, sheet: Sheet, position: Position) -> Cell:
        formula = sheet.extras.formulas[position]
        saved = self.saved(sheet, position)
        if position in sheet.extras.uncalculated or (self._calculation.is_due and saved == 0):
            result = self._result(sheet, formula)
            return _without_result(formula) if result is None else result
        if not isinstance(saved, float | int) or isinstance(saved, bool) or not self._takes_check(formula, saved):
            return saved
        result = self._result(sheet, formula)
        if isinstance(result, UnreadableCell):
            return result
        if not isinstance(result, float) or math.isclose(result, saved, rel_tol=_TOLERANCE):
            return saved
        if abs(result - saved) < _CANCELLED and ("-" in formula.upper().replace("E-", "") or "SUM" in formula):
            return saved
        if saved == 0 or self._calculation.is_due:
            return result
        reason = (
            f"The formula {quoted('=' + formula)} gives {result:.15g}, but was saved with the result {saved:.15g}. "
            "Calculate the workbook again and save it, or type the value."
        )
        return UnreadableCell(_NO_RESULT, reason)

    def _takes_check(self, formula: str, saved: float) -> bool:
        """Return whether a formula's saved result is to be compared with ours, and count it if so."""
        if saved != 0:  # which may be a placeholder that another program kept
            self._checks_left -= 1
            if self._checks_left < 0:
                return False
        return self._calculation.is_due or not (self._calculation.is_rounded or _IS_SENSITIVE(formula))

    def _result(self, sheet: Sheet, formula: str) -> Cell | None:
        """Return a formula's result, or None if it cannot be worked out here."""
        if len(formula) > MAX_LENGTH:
            return None
        if formula.removesuffix("()") in ("TRUE", "FALSE"):  # LibreOffice saves these values as formulas
            return formula.startswith("TRUE")
        if literal := _TEXT_LITERAL(formula):
            return literal[1]
        try:
            self._spend(len(formula))
            reference = _WHOLE_REFERENCE(formula)
            if reference and not reference["last"]:
                [cell] = self._cells_at(sheet, reference)
                return 0.0 if cell == "" else cell
            text, numbers = self._with_names(sheet, formula)
            return evaluate(text, numbers.get, ECOSPOLD2)  # whose formulas are those of spreadsheets
        except _DoubtfulInputError:
            reason = (
                f"The formula {quoted('=' + formula)} uses another formula whose result is missing or out of date. "
                "Calculate the workbook again and save it, or type the value."
            )
            return UnreadableCell(_NO_RESULT, reason)
        except (FormulaError, OverflowError):
            return None

    def _with_names(self, sheet: Sheet, formula: str) -> tuple[str, dict[str, float]]:
        """Return the formula with names in the place of references, and the numbers for those names."""
        pieces: list[str] = []
        numbers: dict[str, float] = {}
        functions = [""]  # for each open bracket, the function that it belongs to
        for token in _tokens(formula):
            if token["first"]:
                is_argument = (
                    bool(pieces) and pieces[-1][-1:] in ("(", ",") and formula.startswith((",", ")"), token.end())
                )
                values = self._numbers_at(sheet, token, functions[-1] if is_argument else "")
                named = {f"_{index}": number for index, number in enumerate(values, len(numbers))}
                numbers |= named
                pieces.append(",".join(named))
                continue
            piece = token[0].strip().upper()
            if piece.endswith("("):
                functions.append(piece[:-1])
            elif piece == ")" and len(functions) > 1:
                functions.pop()
            pieces.append(piece)
        return " ".join(pieces), numbers

    def _numbers_at(self, sheet: Sheet, reference: re.Match[str], function: str) -> list[float]:
        """Return the numbers that a reference stands for. `function` takes it as a whole argument, or is empty."""
        cells = self._cells_at(sheet, reference)
        if function in _LIST_FUNCTIONS:
            cells = [cell for cell in cells if not isinstance(cell, str | bool)]
        elif reference["last"]:
            raise FormulaError("has a range where one number belongs")
        elif cells == [""]:
            return [0.0]
        numbers = [float(cell) for cell in cells if isinstance(cell, int | float)]
        if len(numbers) < len(cells):
            raise FormulaError("calculates with a text or a date")
        return [math.fsum(numbers)] if function == "SUM" else numbers

    def _cells_at(self, sheet: Sheet, reference: re.Match[str]) -> list[Cell]:
        if name := reference["sheet"]:
            name = name.removeprefix("'").removesuffix("'").replace("''", "'").casefold()
            if name not in self._sheets:
                raise FormulaError("refers to another workbook")
            sheet = self._sheets[name]
        corners = _CELL_PARTS.findall(f"{reference['first']}:{reference['last'] or reference['first']}")
        top, bottom = sorted(int(digits) for *_, digits in corners)
        left, right = sorted(column_index(letters) for _, letters, *_ in corners)
        self._spend((bottom - top + 1) * (right - left + 1))
        lines = range(top, bottom + 1)
        cells = [self.value(sheet, (line, column)) for line in lines for column in range(left, right + 1)]
        unreadable = [cell for cell in cells if isinstance(cell, UnreadableCell)]
        if _NO_RESULT in unreadable:
            raise _DoubtfulInputError
        if unreadable:
            raise FormulaError("uses a cell without a value")
        return cells

    def _spend(self, steps: int) -> None:
        if steps > self._steps_left:
            raise FormulaError("takes too long")
        self._steps_left -= steps


def _tokens(formula: str) -> Iterator[re.Match[str]]:
    """Yield a formula's tokens. Raise FormulaError at a text, a name, or a function that is not known here."""
    start = 0
    while start < len(formula):
        token = _TOKEN(formula, start)
        if not token or (token["function"] and token["function"].upper() not in _FUNCTIONS):
            raise FormulaError("has more than arithmetic")
        yield token
        start = token.end()


def _without_result(formula: str) -> UnreadableCell:
    reason = (
        f"The formula {quoted('=' + formula)} was saved without its result, and lcadb cannot work it out. "
        "Open the workbook in a spreadsheet program, calculate it and save it, or type the value."
    )
    return UnreadableCell(_NO_RESULT, reason)
