"""What a greenhouse-gas calculation gives. All masses are in tonnes."""

from typing import Literal

from msgspec import Struct

from lcadb.model.findings import Finding

Gas = Literal["CO2", "CH4", "N2O"]
GASES: tuple[Gas, ...] = ("CO2", "CH4", "N2O")
Basis = Literal["measured", "calculated", "default", "constant"]
# Direct emissions are the plant's own, and indirect ones its suppliers'. The last two are not in the total.
Scope = Literal["direct", "indirect", "credit", "biogenic"]


class Step(Struct, omit_defaults=True):
    """A number that the amount is multiplied or divided by. With `=`, it is where the working has got to."""

    operator: Literal["×", "÷", "="]
    name: str
    value: float
    unit: str
    basis: Basis
    source: str | None = None
    year: str | None = None

    def __str__(self) -> str:
        return f"{self.operator} {f'{self.value:.6g} {self.unit}'.strip()} ({self.name}, {self.basis})"


class Taken(Struct):
    """What a line takes from other processes. A negative amount is saved or sent out."""

    flow: str
    amount: float
    unit: str


class Line(Struct, kw_only=True):
    """One gas of one row."""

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

    @property
    def given(self) -> str:
        """A unit may start with a number, as `1000 m3` does."""
        return f"{self.amount:.12g} {'× ' * self.unit[:1].isdigit()}{self.unit}"


class Total(Struct):
    """`change_percent` is against the base year."""

    name: str
    year: int | None
    tonnes: dict[Gas, float]
    co2e: float
    change_percent: float | None = None


class Figure(Struct):
    name: str
    year: int | None
    value: float
    unit: str


class Report(Struct, kw_only=True):
    """`tonnes` and `co2e` are over all rows, without credits and biogenic CO2. The lists go year by year."""

    method: str
    title: str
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
