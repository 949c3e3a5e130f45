"""Turns the simpler formulas of an Excel 97-2003 workbook back into text.

They are stored in reverse Polish notation ([MS-XLS] 2.5.198). xlrd's own routine for this loses brackets.
"""

import struct

from lcadb.formats.tables.grid import column_letter

UNKNOWN_FORMULA = "…"

_CODE_START = 22  # in a formula's record
_LONGEST_CODE = 1800  # as in Excel
_OPERATORS = dict(zip(range(0x03, 0x0F), "+ - * / ^ & < <= = >= > <>".split(), strict=True))
_WRAPPERS = {0x12: "+{}", 0x13: "-{}", 0x14: "{}%", 0x15: "({})"}
_ATTRIBUTE = 0x19
_INTEGER = 0x1E
_NUMBER = 0x1F
_FIXED_FUNCTION = 0x21
_LIST_FUNCTION = 0x22
_CELL = 0x24
_RANGE = 0x25
_ON_OTHER_SHEET = {0x3A: _CELL, 0x3B: _RANGE}
_IS_SUM = 0x10
_HAS_JUMP_TABLE = 0x04
_LIST_FUNCTIONS = {1: "IF", 4: "SUM", 5: "AVERAGE", 6: "MIN", 7: "MAX", 183: "PRODUCT", 344: "SUBTOTAL"}
# Each with its number of arguments.
_FIXED_FUNCTIONS = {20: ("SQRT", 1), 24: ("ABS", 1), 25: ("INT", 1), 27: ("ROUND", 2), 337: ("POWER", 2)}


def formula_text(record: bytes, linked_sheets: dict[int, str]) -> str:
    """Return the formula in a record without its =, or `UNKNOWN_FORMULA` if it has more than arithmetic.

    `linked_sheets` has the names of the workbook's sheets by the numbers with which formulas refer to them.
    """
    length = int.from_bytes(record[_CODE_START - 2 : _CODE_START], "little")
    if length > _LONGEST_CODE:
        return UNKNOWN_FORMULA
    code = record[_CODE_START : _CODE_START + length]
    operands: list[str] = []
    position = 0
    try:
        while position < len(code):
            position += 1 + _take_token(code, position, operands, linked_sheets)
        [text] = operands
    except (LookupError, ValueError, struct.error):
        return UNKNOWN_FORMULA
    return text


def has_placeholder(record: bytes) -> bool:
    """Return whether a formula's saved result is what scripts put there: 0, or an empty text that it never names."""
    result = record[6:14]
    is_empty_text = result.startswith(b"\x03") and result.endswith(b"\xff\xff")
    return not any(result) or (is_empty_text and b"\x17\x00" not in record[_CODE_START:])


def _take_token(code: bytes, position: int, operands: list[str], linked_sheets: dict[int, str]) -> int:
    """Apply the token to the operands, and return how many bytes follow it. Raise LookupError if it is unknown."""
    token = code[position]
    start = position + 1
    if token >= 0x20:  # these come in three classes, which are written alike
        token = 0x20 | (token & 0x1F)
    if token in _OPERATORS:
        right = operands.pop()
        operands[-1] += _OPERATORS[token] + right
        return 0
    if token in _WRAPPERS:
        operands[-1] = _WRAPPERS[token].format(operands[-1])
        return 0
    if token == _INTEGER:
        operands.append(str(struct.unpack_from("<H", code, start)[0]))
        return 2
    if token == _NUMBER:
        operands.append(repr(struct.unpack_from("<d", code, start)[0]))
        return 8
    if token in (_CELL, _RANGE):
        return _add_reference(token, code, start, operands)
    if token in _ON_OTHER_SHEET:
        sheet = linked_sheets[struct.unpack_from("<H", code, start)[0]].replace("'", "''")
        length = _add_reference(_ON_OTHER_SHEET[token], code, start + 2, operands)
        operands[-1] = f"'{sheet}'!{operands[-1]}"
        return 2 + length
    if token == _FIXED_FUNCTION:
        _call(*_FIXED_FUNCTIONS[struct.unpack_from("<H", code, start)[0]], operands)
        return 2
    if token == _LIST_FUNCTION:
        count, function = struct.unpack_from("<BH", code, start)
        _call(_LIST_FUNCTIONS[function], count, operands)
        return 3
    if token == _ATTRIBUTE and not code[start] & _HAS_JUMP_TABLE:
        if code[start] & _IS_SUM:
            _call("SUM", 1, operands)
        return 3
    raise LookupError(token)


def _add_reference(token: int, code: bytes, start: int, operands: list[str]) -> int:
    """Add a cell or a range to the operands, and return its length in bytes."""
    if token == _CELL:
        operands.append(_reference(*struct.unpack_from("<HBx", code, start)))
        return 4
    first_row, last_row, first_column, last_column = struct.unpack_from("<HHBxBx", code, start)
    operands.append(f"{_reference(first_row, first_column)}:{_reference(last_row, last_column)}")
    return 8


def _reference(row: int, column: int) -> str:
    return f"{column_letter(column)}{row + 1}"


def _call(function: str, count: int, operands: list[str]) -> None:
    arguments = [operands.pop() for _ in range(count)]
    operands.append(f"{function}({','.join(reversed(arguments))})")
