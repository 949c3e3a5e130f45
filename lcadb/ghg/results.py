"""The report of a greenhouse-gas calculation, and its parts. All masses are in tonnes."""

from typing import Literal

from msgspec import Struct

from lcadb.model.findings import Finding
from lcadb.model.understood import Understood

# The gases of Japan's Cabinet Order. Those after the first three are in factors/fluorinated-gases.csv.
Gas = Literal[
    "CO2", "CH4", "N2O",
    "HFC-23", "HFC-32", "HFC-41", "HFC-125", "HFC-134", "HFC-134a", "HFC-143", "HFC-143a", "HFC-152", "HFC-152a",
    "HFC-161", "HFC-227ea", "HFC-236fa", "HFC-236ea", "HFC-236cb", "HFC-245ca", "HFC-245fa", "HFC-365mfc",
    "HFC-43-10mee", "PFC-14", "PFC-116", "PFC-218", "PFC-c216", "PFC-31-10", "PFC-c318", "PFC-41-12", "PFC-51-14",
    "PFC-91-18", "SF6", "NF3",
]  # fmt: skip
GASES: tuple[Gas, ...] = ("CO2", "CH4", "N2O")
Basis = Literal["measured", "calculated", "default", "constant"]
# Direct emissions are the plant's own, and indirect ones its suppliers'. Only these count in the total.
Scope = Literal["direct", "indirect", "credit", "biogenic"]
COUNTED_SCOPES: tuple[Scope, ...] = ("direct", "indirect")


class Step(Struct, omit_defaults=True):
    """One step of the working: a number that the amount is multiplied or divided by. With `=`, it is a subtotal."""

    operator: Literal["×", "÷", "="]
    name: str
    value: float
    unit: str
    basis: Basis
    source: str | None = None
    year: str | None = None

    def __str__(self) -> str:
        quantity = f"{self.value:.6g} {self.unit}".strip()
        return f"{self.operator} {quantity} ({self.name}, {self.basis})"


class Taken(Struct):
    """The fuel, power, heat or supply that a line takes in. A negative amount is saved or exported."""

    flow: str
    amount: float
    unit: str


class Line(Struct, kw_only=True):
    """The emission of one gas from one row of the activity sheet, with its working."""

    row: int
    site: str | None
    year: int | None
    activity: str
    amount: float
    unit: str
    source: str
    scope: Scope
    gas: Gas
    tonnes: float
    co2e: float = 0.0
    working: list[Step]
    use: str | None = None
    takes: Taken | None = None
    energy_gj: float | None = None
    kind: str | None = None  # what the line counts as in its method's report form

    @property
    def given(self) -> str:
        """The row's amount and unit as text."""
        if self.unit[:1].isdigit():  # a unit such as 1000 m3
            return f"{self.amount:.12g} × {self.unit}"
        return f"{self.amount:.12g} {self.unit}"


class Total(Struct):
    """The emissions of one gas, source or site, or of all, in one year. `change_percent` is against the base year."""

    name: str
    year: int | None
    tonnes: dict[Gas, float]
    co2e: float
    change_percent: float | None = None


class Figure(Struct):
    """A named figure of a report's summary."""

    name: str
    year: int | None
    value: float
    unit: str


class Report(Struct, kw_only=True):
    """The greenhouse-gas emissions of an activity sheet.

    `tonnes` and `co2e` are summed over all rows, without credits and biogenic CO2. The lists go year by year.
    `tonnes` and `gwp` have CO2, CH4 and N2O, and then each fluorinated gas that occurs.
    """

    method: str
    title: str
    factor_set: str  # the method's dated set of default factors
    factor_set_title: str
    own_factor_set: str | None = None  # the stored set or the file that was laid over it
    factor_years: list[str]
    gwp_set: str
    gwp: dict[Gas, float]
    tonnes: dict[Gas, float]
    co2e: float
    credits_co2e: float
    biogenic_co2: float
    base_year: int | None
    summary: list[Figure]
    apart: list[Figure]
    by_year: list[Total]
    by_gas: list[Total]
    by_source: list[Total]
    by_site: list[Total]
    lines: list[Line]
    findings: list[Finding]
    saved_as: str | None = None
    understood: Understood | None = None  # of the sheets of activities
