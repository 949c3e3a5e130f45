"""One row of an activity sheet: its figures, the factors that apply to it, and the lines that it gives."""

import re
from collections.abc import Callable
from typing import Any, Literal, NamedTuple

from lcadb.factors import Activity, EmissionFactor
from lcadb.ghg.catalogue import FactorCatalogue
from lcadb.ghg.factor_chain import FACTOR_SUBSTANCES, RowError, TracedAmount, multiplier
from lcadb.ghg.plausibility import fault_in_unit, fault_in_value, fixed_unit
from lcadb.ghg.results import GASES, Gas, Line, Scope, Step, Taken
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.text import fold
from lcadb.model.units import conversion

_MAX_VALUE = 1e100  # leaves room for any sum of rows
_GAS_COLUMNS = {"CO2": "factor", "CH4": "ch4_factor", "N2O": "n2o_factor", "leakage": "factor"}
_BOUGHT_FROM_SUPPLIERS = ("electricity", "bought heat", "city gas")  # the Cabinet Order has these by supplier

WarningCode = Literal[
    "assumed-value", "ignored-value", "incomplete-activities", "unfit-factors", "unfit-gwp", "unusual-factor"
]


class OwnFactor(NamedTuple):
    """A factor that is the user's, with the activity that it is of. `column` is None if it is from a set."""

    step: Step
    activity: str
    column: str | None


class ActivityRow:
    """A row with its activity. It notes which columns were read, so that an entered figure is never ignored.

    Where a method takes `activity`, it looks up that activity's factor in place of the row's own activity's.
    """

    def __init__(
        self,
        activity: Activity,
        values: dict[str, Any],
        *,
        place: Callable[[str | None], Place],
        catalogue: FactorCatalogue,
        findings: Findings,
    ) -> None:
        self.activity = activity
        self.values = values
        self.place = place
        self.catalogue = catalogue
        self.year: int | None = values.get("year")
        self.site: str | None = values.get("site")
        self.amount = yearly_amount(values["amount"], values["unit"])
        self.columns_read: set[str] = set()
        self.own_factors: dict[tuple[str, str], OwnFactor] = {}  # those that were used, by activity and name
        self._factors_used: set[str] = set()
        self._findings = findings

    @property
    def written_name(self) -> str:
        """The activity's name as the sheet has it."""
        name: str = self.values["activity"]
        return name

    @property
    def factor_source(self) -> str:
        """Where the row's own figures are from."""
        source: str = self.values.get("factor_source", "the sheet")
        return source

    def get(self, column: str) -> Any:
        """Return a column's value, or None, and note that it was read."""
        self.columns_read.add(column)
        return self.values.get(column)

    def require(self, column: str, hint: str = "") -> Any:
        """Return a column's value. Raise `RowError` if it is empty, with `hint` at the end of the message."""
        value = self.get(column)
        if value is None:
            raise RowError("missing-value", f"{quoted(self.written_name)} needs the column {column}{hint}.", column)
        return value

    def activity_in(self, column: str, default: str = "") -> Activity:
        """Return the activity that a column names. Raise `RowError` if it names none."""
        name = self.get(column) or default or self.require(column)
        activity = self.catalogue.find(name)
        if activity is None:
            raise RowError("unknown-activity", self.catalogue.unknown_message(name), column)
        return activity

    def default_factor(self, name: str, activity: Activity | str | None = None) -> EmissionFactor | None:
        """Return the catalogue's factor for the row's year, or else the one for all years."""
        by_year = self._factors_by_year(name, activity)
        return by_year.get(self.year) or by_year.get(None)

    def has_factor(self, name: str, activity: Activity | None = None) -> bool:
        """Return whether the row or the catalogue has this factor."""
        return _column_of(name) in self.values or self.default_factor(name, activity) is not None

    def has_own_factor(self, name: str, activity: Activity) -> bool:
        """Return whether the row or a factor set gives this factor, and not the method."""
        return _column_of(name) in self.values or self.default_factor(name, activity) in self.catalogue.own_factors

    def factor(self, name: str, activity: Activity | str | None = None, *, column: str | None = None) -> Step:
        """Return the row's own factor, or else the catalogue's. Raise `RowError` if neither has it."""
        column = column or _column_of(name)
        activity_name = activity if isinstance(activity, str) else (activity or self.activity).name
        if entered := self._entered_factor(name, column):
            self.own_factors[activity_name, name] = OwnFactor(entered, activity_name, column)
            self._factors_used.add(name)
            return entered
        default = self.default_factor(name, activity)
        if default is None:
            raise self._missing_factor_error(name, activity, column)
        if default.activity == self.activity.name:
            self._factors_used.add(name)
        if default.activity in _BOUGHT_FROM_SUPPLIERS and name in ("CO2", "carbon_factor"):
            self._warn_of_unknown_supplier(default.activity)
        step = Step(
            operator="×",
            name=name,
            value=default.value,
            unit=default.unit,
            basis="default",
            source=default.source,
            year=default.year,
        )
        if default in self.catalogue.own_factors:
            self.own_factors[activity_name, name] = OwnFactor(step, activity_name, None)
        return step

    def line(
        self,
        gas: Gas,
        mass: TracedAmount,
        scope: Scope = "direct",
        *,
        source: str | None = None,
        takes: tuple[str, TracedAmount] | None = None,
        energy: TracedAmount | None = None,
        use: str | None = None,
    ) -> Line:
        """Return the row's line for this mass of a gas. `takes` is the flow and amount that the row takes in.

        Raise `RowError` if `mass` is no mass, or is too large.
        """
        if not mass.converts_to("t"):
            raise RowError(
                "mismatched-units", f"The factor gives {quoted(mass.unit)}, which is no mass.", "factor_unit"
            )
        tonnes = mass.value_in("t")
        numbers = (tonnes, self.amount.value, *(step.value for step in mass.steps))
        if not all(abs(number) < _MAX_VALUE for number in numbers):
            raise RowError("not-a-number", "The result is too large to be a number.", "amount")
        taken = None
        if takes:
            flow, amount = takes
            taken = Taken(flow, amount.value, amount.unit)
        return Line(
            row=self.place(None).line or 0,
            site=self.site,
            year=self.year,
            activity=self.activity.name,
            amount=self.values["amount"],
            unit=self.values["unit"],
            source=source or self.activity.source,
            scope=scope,
            gas=gas,
            tonnes=tonnes + 0.0,  # turns -0.0 into 0.0
            working=list(mass.steps),
            use=use,
            takes=taken,
            energy_gj=energy.value_in("GJ") if energy else None,
        )

    def warn(self, code: WarningCode, message: str, column: str | None = None) -> None:
        self._findings.add(finding(code, message, self.place(column), subject=message))

    def warn_of_unused_factors(self) -> None:
        """Warn of each factor that a set has for this activity and year, and that the calculation did not use."""
        for factor in self.catalogue.own_factors_of(self.activity):
            if factor is self.default_factor(factor.name) and factor.name not in self._factors_used:
                message = f"The set's {factor.name} of {quoted(factor.activity)} is not used for this row."
                self.warn("ignored-value", message)

    def _factors_by_year(self, name: str, activity: Activity | str | None) -> dict[int | None, EmissionFactor]:
        activity_name = activity if isinstance(activity, str) else (activity or self.activity).name
        if supplied := self._from_supplier(activity_name):
            return self.catalogue.by_year(supplied.name, name) or self.catalogue.by_year(activity_name, name)
        return self.catalogue.by_year(activity_name, name)

    def _from_supplier(self, activity_name: str) -> Activity | None:
        """Return the activity `ACTIVITY, SUPPLIER`, if the row names a supplier and the catalogue has it."""
        supplier = self.values.get("supplier")
        return self.catalogue.find(f"{activity_name}, {supplier}") if supplier else None

    def _warn_of_unknown_supplier(self, activity_name: str) -> None:
        """Warn that the row takes the activity's general factor, if it names a supplier who does not have that."""
        supplier = self.values.get("supplier")
        if supplier and self._from_supplier(activity_name) is not self.catalogue.find(activity_name):
            message = (
                f"There is no factor of the supplier {quoted(supplier)}, so the general one of "
                f"{quoted(activity_name)} is used. Fill in the columns factor and factor_unit."
            )
            self.warn("assumed-value", message, "supplier")

    def _entered_factor(self, name: str, column: str) -> Step | None:
        """Return the factor in the row's column, or None if that is empty. Raise `RowError` if it is implausible."""
        value = self.get(column)
        if value is None:
            return None
        unit = self._unit_of(column)
        if name == "leakage" and "co2" in fold(unit):
            raise RowError("mismatched-units", "This factor is the mass of the gas itself, and not CO2.", "factor_unit")
        # A heading such as "CO2 factor" also stands for the column `factor`, but cannot hold another gas's.
        if name in ("CH4", "N2O") and re.search("co2|grid", fold(self.place(column).column or "")):
            raise RowError("invalid-value", f"This activity gives {name}. Use the column {_GAS_COLUMNS[name]}.", column)
        if fault := fault_in_unit(column, unit):
            raise RowError("mismatched-units", fault, column)
        if fault := fault_in_value(column, value, unit):
            raise RowError("invalid-value", fault, column)
        return multiplier(name, value, unit, basis="measured", source=self.factor_source)

    def _unit_of(self, column: str) -> str:
        """Return the unit of the row's factor. Raise `RowError` if it has none, or another than its heading."""
        in_heading: str | None = self.values.get(heading_unit_key(column))
        fixed = fixed_unit(column)
        if fixed is not None:
            return fixed if in_heading is None or fold(in_heading) == fold(fixed) else in_heading
        unit_column = "factor_unit" if column in _GAS_COLUMNS.values() else f"{column}_unit"
        if in_heading and unit_column not in self.values:
            return in_heading
        unit: str = self.require(unit_column, ", such as t/MWh or MJ/L")
        if in_heading and re.sub("[ -]|CO2", "", unit) != re.sub("[ -]|CO2", "", in_heading):
            message = f"The unit is {quoted(unit)} here, but {quoted(in_heading)} in the factor's heading. Remove one."
            raise RowError("mismatched-units", message, unit_column)
        return unit

    def _missing_factor_error(self, name: str, activity: Activity | str | None, column: str) -> RowError:
        if name in GASES:
            to_fill = f"the columns {column} and factor_unit"
        elif name in FACTOR_SUBSTANCES or name == "heating_value":
            to_fill = f"the columns {column} and {column}_unit"
        else:
            to_fill = f"the column {column}"
        years = sorted(filter(None, self._factors_by_year(name, activity)))
        if not years:
            return RowError("missing-factor", f"The method has no default for this, so fill in {to_fill}.", column)
        if self.year:
            message = (
                f"The table of this factor covers {years[0]} to {years[-1]}, and has none for {self.year}. "
                f"Give that year's factor in {to_fill}."
            )
            return RowError("missing-factor", message, column)
        message = (
            f"The table of this factor covers {years[0]} to {years[-1]}, and needs a year. "
            f"Fill in the year, or {to_fill}."
        )
        return RowError("missing-factor", message, "year")


CalculatedRow = tuple[ActivityRow, list[Line]]
RowFault = tuple[ActivityRow, RowError]


def heading_unit_key(column: str) -> str:
    """Return the key under which a row's values hold the unit that is in a column's heading."""
    return f"{column}_heading_unit"


def _column_of(factor_name: str) -> str:
    return _GAS_COLUMNS.get(factor_name, factor_name)


def yearly_amount(value: float, unit: str) -> TracedAmount:
    """Return an amount per day or per another period as that of a year. Any other is returned as it is."""
    numerator, _, period = unit.rpartition("/")
    period = period.strip()
    periods_per_year = conversion("a", period) if numerator else None
    if periods_per_year and periods_per_year != 1:
        return TracedAmount(value, numerator.strip()).times(multiplier(f"{period} in a year", float(periods_per_year)))
    return TracedAmount(value, unit)
