"""The grammar of formulas. Names ignore case, `^` is power, and `;` or `,` stands between arguments."""

import math
import operator
import re
from collections.abc import Callable

Lookup = Callable[[str], float]
Expression = Callable[[Lookup], float]

_DEEPEST = 60
_TOKEN = re.compile(r"\s*(?:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)|([^\W\d]\w*)|(\*\*|<=|>=|<>|!=|==|\S))")
# Each level binds tighter than the one before, and works from left to right.
_LEVELS: list[dict[str, Callable[[float, float], float]]] = [
    {"or": lambda left, right: bool(left or right)},
    {"and": lambda left, right: bool(left and right)},
    {"=": operator.eq, "==": operator.eq, "<>": operator.ne, "!=": operator.ne}
    | {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": operator.truediv},
]
_CONSTANTS = {"pi": math.pi, "true": 1.0, "false": 0.0}
# There is no `log`, since tools disagree about its base.
_OF_ONE: dict[str, Callable[[float], float]] = {
    "abs": abs,
    "ln": math.log,
    "lg": math.log10,
    "sqr": lambda value: value * value,
    "not": operator.not_,
    **{name: getattr(math, name) for name in "sqrt exp log10 sin cos tan asin acos atan floor ceil trunc".split()},  # noqa: SIM905
}
_OF_MANY: dict[str, Callable[[list[float]], float]] = {"min": min, "max": max, "sum": math.fsum}


class FormulaError(ValueError):
    """The message completes "The formula ..."."""


def names_in(formula: str) -> set[str]:
    """In lower case. This works for a formula that cannot be parsed, too."""
    return {name.casefold() for _, name, _ in _TOKEN.findall(formula) if name}


def evaluate(formula: str, values: Callable[[str], float | None]) -> float:
    """`values` gets each name in lower case, and gives None for one that it does not know."""

    def lookup(name: str) -> float:
        value = values(name)
        if value is None and name not in _CONSTANTS:
            raise FormulaError(f"uses {name!r}, which is not defined")
        return _CONSTANTS[name] if value is None else value

    expression = _Parser(formula).whole()
    try:
        result = float(expression(lookup))
    except FormulaError:
        raise
    except ZeroDivisionError:
        raise FormulaError("divides by zero") from None
    except (ValueError, OverflowError):
        result = math.nan
    if not math.isfinite(result):
        raise FormulaError("has no finite result")
    return result


class _Parser:
    def __init__(self, formula: str) -> None:
        self._tokens: list[tuple[str, str, str]] = [("", "", ""), *reversed(_TOKEN.findall(formula))]
        self._depth = 0

    def whole(self) -> Expression:
        expression = self._chain(0)
        self._expect("")
        return expression

    def _next(self) -> str:
        return "".join(self._tokens[-1]).casefold()

    def _accept(self, *wanted: str) -> str | None:
        found = self._next()
        if found not in wanted:
            return None
        if found:
            self._tokens.pop()
        return found

    def _expect(self, wanted: str) -> None:
        if self._accept(wanted) is None:
            raise self._unexpected()

    def _unexpected(self) -> FormulaError:
        return FormulaError(f"has an unexpected {self._next()[:20]!r}" if self._next() else "ends too early")

    def _chain(self, level: int) -> Expression:
        if level == len(_LEVELS):
            return self._signed()
        first, rest = self._chain(level + 1), []
        while sign := self._accept(*_LEVELS[level]):
            rest.append((_LEVELS[level][sign], self._chain(level + 1)))

        def worked(lookup: Lookup) -> float:
            value = first(lookup)
            for apply, operand in rest:
                value = apply(value, operand(lookup))
            return value

        return worked if rest else first

    def _signed(self) -> Expression:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise FormulaError("is nested too deeply")
        sign = self._accept("-", "+")
        operand = self._signed() if sign else self._power()
        self._depth -= 1
        return (lambda lookup: -operand(lookup)) if sign == "-" else operand

    def _power(self) -> Expression:
        atom = self._atom()
        base: Expression = (lambda lookup: atom(lookup) / 100) if self._accept("%") else atom
        if not self._accept("^", "**"):
            return base
        exponent = self._signed()
        return lambda lookup: math.pow(base(lookup), exponent(lookup))

    def _atom(self) -> Expression:
        if self._accept("("):
            inner = self._chain(0)
            self._expect(")")
            return inner
        number, name = self._tokens[-1][0], self._tokens[-1][1].casefold()
        if not (number or name):
            raise self._unexpected()
        self._tokens.pop()
        if number:
            return lambda _: float(number)
        if not self._accept("("):
            return lambda lookup: lookup(name)
        arguments = [self._chain(0)]
        while self._accept(";", ","):
            arguments.append(self._chain(0))
        self._expect(")")
        return _call(name, arguments)


def _call(name: str, arguments: list[Expression]) -> Expression:
    if name in _OF_MANY:
        return lambda lookup: _OF_MANY[name]([argument(lookup) for argument in arguments])
    if name in _OF_ONE and len(arguments) == 1:
        return lambda lookup: _OF_ONE[name](arguments[0](lookup))
    if name in ("if", "iif", "iff") and len(arguments) == 3:
        return lambda lookup: arguments[1 if arguments[0](lookup) else 2](lookup)
    if name in ("pow", "power") and len(arguments) == 2:
        return lambda lookup: math.pow(arguments[0](lookup), arguments[1](lookup))
    raise FormulaError(f"calls {name!r} with {len(arguments)} arguments, and there is no such function")
