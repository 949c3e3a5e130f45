"""The engine: a row's amount, taken through a chain of factors, with every step and its unit on record."""

import re
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from lcadb.factors import Activity
from lcadb.ghg.catalogue import Catalogue
from lcadb.ghg.results import GASES, Basis, Gas, Line, Scope, Step, Taken
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.units import conversion, yearly_conversion

_LABELLED = re.compile(r"(.*?)[ -]?(CO[2₂](?:[ -]?eq?)?|CH[4₄]|N[2₂]O|C)", re.IGNORECASE).fullmatch
_MOISTURE = re.compile(r"\b(wet|dry|ds)\b[ -]?|[ -]?\((wet|dry)\)", re.IGNORECASE)
_SUBSTANCES = {"carbon_factor": "C", "carbon_content": "C", "heat_factor": "CO2"} | {gas: gas for gas in GASES}
_LARGEST = 1e100  # leaves room for any sum of rows
_GAS_COLUMNS = {"CO2": "factor", "CH4": "ch4_factor", "N2O": "n2o_factor"}
# The units of the columns that have no column for theirs.
_FIXED_UNITS = {"km_per_l": "km/L", "hours_per_day": "h", "days": "d", "kwh_per_kw": "kWh/kW", "lamps": ""}


class RowError(Exception):
    def __init__(self, code: str, message: str, column: str | None = None) -> None:
        self.code, self.message, self.column = code, message, column


def size(source: str, target: str) -> float | None:
    """Target units per source unit. A year's figure may say that it is per year, or leave the year out."""
    moistures = {
        found.strip(" -()").lower().replace("ds", "dry")
        for unit in (source, target)
        for found in (one[0] for one in _MOISTURE.finditer(unit))
    }
    if len(moistures) > 1:
        return None
    source, target = (_MOISTURE.sub("", unit).strip().replace("VA", "W") for unit in (source, target))
    found = yearly_conversion(source, target)
    found = found or (conversion(f"{source}*a", target) if conversion(source, "person") else None)
    return None if found is None else float(found)


def _bare(unit: str, name: str) -> str:
    """`kg CO2` as `kg`. Raises if it is a mass of something else than the factor is of."""
    found = _LABELLED(unit.strip()) if name in _SUBSTANCES else None
    if not found:
        return unit.strip()
    said = found[2].upper().translate({0x2082: "2", 0x2084: "4"})
    if said != _SUBSTANCES[name] and not (_SUBSTANCES[name] == "CO2" and said.startswith("CO2")):
        raise RowError(
            "mismatched-units",
            f"{quoted(unit)} is an amount of {said}, and this factor is of {_SUBSTANCES[name]}.",
            "factor_unit",
        )
    return found[1]


class Amount(NamedTuple):
    value: float
    unit: str
    steps: tuple[Step, ...] = ()

    def fits(self, unit: str) -> bool:
        return size(self.unit, unit) is not None

    def to(self, unit: str) -> float:
        if (factor := size(self.unit, unit)) is None:
            raise RowError(
                "mismatched-units",
                f"{quoted(self.unit)} does not convert to {unit}, which this activity needs.",
                "unit",
            )
        return self.value * factor

    def times(self, step: Step) -> "Amount":
        """By a factor such as MJ/L, by a percentage, or by a plain number."""
        top, slash, bottom = step.unit.partition("/")
        if not slash:
            return Amount(self.value * step.value / (100 if top == "%" else 1), self.unit, (*self.steps, step))
        return Amount(self.to(bottom.strip()) * step.value, _bare(top, step.name), (*self.steps, step))

    def over(self, step: Step) -> "Amount":
        if not step.value:
            raise RowError("invalid-value", f"The {step.name} cannot be 0.", step.name)
        top, slash, bottom = step.unit.partition("/")
        value = self.to(top.strip()) if slash else self.value * (100 if top == "%" else 1)
        divisor = Step("÷", step.name, step.value, step.unit, step.basis, step.source, step.year)
        return Amount(value / step.value, bottom.strip() or self.unit, (*self.steps, divisor))

    def shown(self, name: str, unit: str | None = None) -> "Amount":
        """The same, with its value as a step of its own."""
        value, unit = (self.to(unit), unit) if unit else (self.value, self.unit)
        return Amount(value, unit, (*self.steps, Step("=", name, value, unit, "calculated")))


def step(name: str, value: float, unit: str = "", basis: Basis = "constant", source: str | None = None) -> Step:
    return Step("×", name, value, unit, basis, source)


CARBON_TO_CO2 = step("44/12", 44 / 12)


class Row:
    """It notes which columns were read, so that a figure that somebody entered is never ignored."""

    def __init__(
        self,
        activity: Activity,
        values: dict[str, Any],
        place: Callable[[str | None], Place],
        catalogue: Catalogue,
        findings: Findings,
    ) -> None:
        self.activity, self.values, self.place, self.catalogue = activity, values, place, catalogue
        self.year: int | None = values.get("year")
        self.site: str | None = values.get("site")
        self.amount = Amount(values["amount"], values["unit"])
        self.read, self._findings = set[str](), findings

    def get(self, column: str) -> Any:
        self.read.add(column)
        return self.values.get(column)

    def need(self, column: str, why: str = "") -> Any:
        if (value := self.get(column)) is None:
            raise RowError("missing-value", f"{quoted(self.activity.name)} needs the column {column}{why}.", column)
        return value

    def named(self, column: str, usual: str = "") -> Activity:
        """The activity that this column names."""
        name = self.get(column) or usual or self.need(column)
        if found := self.catalogue.find(name):
            return found
        raise RowError("unknown-activity", self.catalogue.unknown(name), column)

    def own(self, name: str, column: str | None = None) -> Step | None:
        column = column or _GAS_COLUMNS.get(name, name)
        if (value := self.get(column)) is None:
            return None
        unit = "%" if column.endswith("_percent") else _FIXED_UNITS.get(column)
        if unit is None:
            unit = self.need(
                "factor_unit" if column in _GAS_COLUMNS.values() else f"{column}_unit", ", such as t/MWh or MJ/L"
            )
            if "/" not in unit and not (unit == "%" and name == "carbon_content"):
                raise RowError(
                    "mismatched-units",
                    f"{quoted(unit)} does not say what the factor is per. Write it as in t/MWh.",
                    column,
                )
        if value < 0 or (unit == "%" and value > 100):
            raise RowError("invalid-value", f"The {column} cannot be {value:g}.", column)
        if column.endswith("_percent") and 0 < value <= 1 and column != "methane_percent":
            raise RowError(
                "invalid-value", f"The {column} is in per cent. Write {value * 100:g}, not {value:g}.", column
            )
        return step(name, value, unit, "measured", self.values.get("factor_source", "the sheet"))

    def has(self, name: str, of: Activity | None = None) -> bool:
        return _GAS_COLUMNS.get(name, name) in self.values or bool(
            self.catalogue.by_year((of or self.activity).name, name)
        )

    def factor(self, name: str, of: Activity | str | None = None, column: str | None = None) -> Step:
        """The row's own, or else the default of its activity or of the one named."""
        if own := self.own(name, column):
            return own
        by_year = self.catalogue.by_year(of if isinstance(of, str) else (of or self.activity).name, name)
        if found := by_year.get(self.year) or by_year.get(None):
            return Step("×", name, found.value, found.unit, "default", found.source, found.year)
        column = column or _GAS_COLUMNS.get(name, name)
        give = (
            f"the columns {column} and {'factor' if name in GASES else column}_unit"
            if name in (*_SUBSTANCES, "heating_value")
            else f"the column {column}"
        )
        if by_year:
            years, given = sorted(filter(None, by_year)), f"has none for {self.year}" if self.year else "needs a year"
            message = (
                f"The table of this factor covers {years[0]} to {years[-1]}, and {given}. Fill in the year, or {give}."
            )
            raise RowError("missing-factor", message, "year")
        raise RowError("missing-factor", f"The method has no default for this, so fill in {give}.", column)

    def line(
        self,
        gas: Gas,
        mass: Amount,
        scope: Scope = "direct",
        *,
        source: str | None = None,
        takes: tuple[str, Amount] | None = None,
        energy: Amount | None = None,
        use: str | None = None,
    ) -> Line:
        if not mass.fits("t"):
            raise RowError(
                "mismatched-units", f"The factor gives {quoted(mass.unit)}, which is no mass.", "factor_unit"
            )
        if not all(
            abs(value) < _LARGEST for value in (mass.to("t"), self.amount.value, *(one.value for one in mass.steps))
        ):
            raise RowError("not-a-number", "The result is too large to be a number.", "amount")
        return Line(
            row=self.place(None).line or 0,
            site=self.site,
            year=self.year,
            activity=self.activity.name,
            amount=self.amount.value,
            unit=self.amount.unit,
            source=source or self.activity.source,
            scope=scope,
            gas=gas,
            tonnes=mass.to("t") + 0.0,
            working=list(mass.steps),
            use=use,
            takes=takes and Taken(takes[0], takes[1].value, takes[1].unit),
            energy_gj=energy and energy.to("GJ"),
        )

    def warn(
        self, code: Literal["assumed-value", "incomplete-activities"], message: str, column: str | None = None
    ) -> None:
        self._findings.add(finding(code, message, self.place(column), subject=message))
