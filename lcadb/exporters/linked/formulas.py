"""Formulas for tools that work them out again, and that know no names but those of parameters."""

import math
import re
from collections.abc import Iterable

from msgspec.structs import replace

from lcadb.formats.losses import Losses
from lcadb.model import Allocation, Dataset, Exchange, Parameter
from lcadb.model.findings import quoted
from lcadb.model.formulas import FormulaError, evaluate, names_in
from lcadb.model.variables import circle_in, dependencies_of, variables_of

_SAME_AMOUNT = 1e-12
_PERCENT = re.compile(r"((?<![\w.])[0-9.]+(?:[eE][-+]?[0-9]+)?)\s*%")
_IS_NAME = re.compile(r"[^\W\d]\w*").fullmatch


def with_portable_formulas(dataset: Dataset, losses: Losses) -> Dataset:
    """A formula stays only if it gives its amount. An amount that formulas refer to becomes a parameter."""
    parts: list[Parameter | Exchange | Allocation] = [*dataset.parameters, *dataset.exchanges, *dataset.allocations]
    formulas = [one.formula for one in parts if one.formula]
    if not (formulas or dataset.parameters):
        return dataset
    variables = {name: one for name, one in variables_of(dataset).items() if _IS_NAME(name)}
    dependencies = dependencies_of(variables)
    is_circular = circle_in(dependencies) is not None

    def portable(formula: str | None, amount: float, path: str) -> str | None:
        if not formula:
            return None
        text = _PERCENT.sub(r"(\1/100)", formula).replace("**", "^").replace(",", ";")
        try:
            value = evaluate(text, lambda name: variables[name].amount if name in variables else None)
            fault = None if math.isclose(value, amount, rel_tol=_SAME_AMOUNT) else f"gives {value!r}, not {amount!r}"
        except FormulaError as error:
            fault = str(error)
        if fault := "may be circular" if is_circular else fault:
            losses.dropped(f"{path}.formula", f"The formula {quoted(formula)} {fault}. Only the amount is written.")
            return None
        if text != formula:
            losses.repaired(f"{path}.formula spelling", f"The formula {quoted(formula)} became {quoted(text)}.")
        return text

    wanted = _reached((name for formula in formulas for name in names_in(formula)), dependencies)
    parameters, promoted = [], {}
    for name, one in variables.items():
        if isinstance(one, Parameter):
            if one.variable and one.variable != one.name:
                losses.repaired("parameters.name", f"The parameter {quoted(one.name)} goes by {quoted(one.variable)}.")
            formula = portable(one.formula, one.amount, "parameters")
            parameters.append(replace(one, name=one.variable or one.name, formula=formula))
        elif name in wanted:
            promoted[id(one)] = one.variable or name
            parameters.append(
                Parameter(promoted[id(one)], one.amount, formula=portable(one.formula, one.amount, "exchanges"))
            )
    if len(parameters) - len(promoted) < len(dataset.parameters):
        losses.dropped("parameters", "A parameter was left out, since its name is taken or cannot stand in a formula.")
    return replace(
        dataset,
        parameters=parameters,
        exchanges=[
            replace(one, formula=promoted.get(id(one)) or portable(one.formula, one.amount, "exchanges"))
            for one in dataset.exchanges
        ],
        allocations=[
            replace(one, formula=portable(one.formula, one.percent, "allocations")) for one in dataset.allocations
        ],
    )


def _reached(names: Iterable[str], dependencies: dict[str, set[str]]) -> set[str]:
    reached, waiting = set[str](), list(names)
    while waiting:
        if (name := waiting.pop()) not in reached:
            reached.add(name)
            waiting += dependencies.get(name, ())
    return reached


class SharedParameters:
    """Those that came from a database or a project, and go back to that level while all datasets agree on them."""

    def __init__(self, format: str, key: str) -> None:
        self._format, self._key = format, key
        self.by_name: dict[str, Parameter] = {}

    def level_of(self, parameter: Parameter) -> str | None:
        return parameter.extra.get(self._format, {}).get(self._key)

    def take(self, parameters: list[Parameter]) -> list[Parameter]:
        """Returns those that stay with the dataset."""
        shared = {one.name.casefold(): one for one in parameters if self.level_of(one)}
        own = {one.name.casefold() for one in parameters} - shared.keys()
        if any(self.by_name.get(name, one) != one or names_in(one.formula or "") & own for name, one in shared.items()):
            return parameters
        self.by_name |= shared
        return [one for one in parameters if not self.level_of(one)]
