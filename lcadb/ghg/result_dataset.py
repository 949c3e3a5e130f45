"""One year of a report as a dataset, per unit of product."""

import math
from typing import NamedTuple

from lcadb.ghg.factor_chain import unit_factor
from lcadb.ghg.gases import fluorinated_flow
from lcadb.ghg.methods import METHODS
from lcadb.ghg.results import Line, Report, Taken
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import UsageError
from lcadb.model.findings import finding, quoted

_MAX_SITES_IN_NAME = 10
_MIN_PRODUCTION = 1e-100  # dividing by less could overflow
_KG_PER_TONNE = 1000
# The methane of these sources comes from burning fuel, and so is fossil in every method.
_COMBUSTION_SOURCES = ("appliances", "engines and boilers", "vehicles", "ships")


class Production(NamedTuple):
    """How much of its product a plant made in the year."""

    product: str
    amount: float
    unit: str


def production_of(product: str | None, amount: float | None, unit: str | None) -> Production:
    """Return the year's production. Raise `UsageError` if a part is missing or the amount is not above 0."""
    if not (product and unit and amount and _MIN_PRODUCTION < amount < math.inf):
        raise UsageError("A dataset needs the product, the year's production as a number above 0, and its unit.")
    return Production(product, amount, unit)


def dataset_of(report: Report, production: Production, year: int | None, name: str | None) -> Dataset:
    """Return a year's inputs and direct emissions per unit of product. Each credit left out is added to the findings.

    Suppliers' emissions are left out, since linking the inputs brings them in.
    Raise `UsageError` if the report lacks the year, or has several and none is named.
    """
    year = _chosen_year(report, year)
    year_text = str(year) if year else None
    method = METHODS[report.method]
    lines = [line for line in report.lines if line.year == year]
    exchanges: list[Exchange] = []
    for line in lines:
        if line.takes:
            _add_or_merge(exchanges, _product_exchange(line.takes, is_exported=line.source.startswith("exported")))
        elif line.scope in ("indirect", "credit"):
            message = f"The dataset leaves out {quoted(line.activity)}, which is a credit and no flow."
            report.findings.append(finding("dropped", message, subject=line.activity))
    for line in lines:
        if line.scope in ("direct", "biogenic"):
            _add_or_merge(exchanges, _emission(line, method.methane))
    exchanges.insert(0, _reference_product(production))
    for exchange in exchanges:
        exchange.amount = (exchange.yearly_amount or 0) / production.amount
    return Dataset(
        name or _default_name(production, lines, year),
        location=method.location,
        process_type="unit-process",
        start_date=year_text,
        end_date=year_text,
        comment="Only the direct greenhouse gases are outputs. Those of power, heat and supplies come with linking.",
        sampling_procedure=f"Calculated from a year's activity data by the {method.title}, "
        f"with factors of {', '.join(report.factor_years) or 'its own'} (the set {report.factor_set}).",
        completeness="Greenhouse gases only, and the inputs that their calculation needs.",
        exchanges=exchanges,
    )


def _chosen_year(report: Report, year: int | None) -> int | None:
    years = {line.year for line in report.lines}
    if not years:
        raise UsageError("The sheet has no activities, so there is nothing to save.")
    if year is None and len(years) == 1:
        return years.pop()
    if year is None or year not in years:
        listed = ", ".join(map(str, sorted(filter(None, years))))
        raise UsageError(f"A dataset is of one year. Choose from {listed}.")
    return year


def _default_name(production: Production, lines: list[Line], year: int | None) -> str:
    sites = sorted({line.site for line in lines if line.site})
    words = [production.product, *sites[:_MAX_SITES_IN_NAME]]
    if year:
        words.append(str(year))
    return ", ".join(words)


def _reference_product(production: Production) -> Exchange:
    return Exchange(
        flow=production.product,
        direction="output",
        kind="product",
        amount=0.0,
        unit=production.unit,
        reference=True,
        yearly_amount=production.amount,
    )


def _product_exchange(taken: Taken, *, is_exported: bool) -> Exchange:
    """Return what a line takes as an input, or what it exports as an avoided product."""
    exchange = Exchange(
        flow=taken.flow, direction="input", kind="product", amount=0.0, unit=taken.unit, yearly_amount=taken.amount
    )
    if is_exported:
        exchange.direction = "output"
        exchange.group = "avoided-product"
        exchange.yearly_amount = -taken.amount
    elif taken.flow in ("electricity", "heat"):
        exchange.group = "electricity-heat"
    else:
        exchange.group = "materials-fuels"
    return exchange


def _emission(line: Line, methane_flow: str) -> Exchange:
    return Exchange(
        flow=_elementary_flow(line, methane_flow),
        direction="output",
        kind="elementary",
        amount=0.0,
        unit="kg",
        compartment="air",
        yearly_amount=line.tonnes * _KG_PER_TONNE,
    )


def _elementary_flow(line: Line, methane_flow: str) -> str:
    if line.gas == "CH4":
        return "Methane, fossil" if line.source in _COMBUSTION_SOURCES else methane_flow
    if line.gas == "N2O":
        return "Nitrous oxide"
    if line.gas != "CO2":
        return fluorinated_flow(line.gas)
    if line.scope == "biogenic":
        return "Carbon dioxide, biogenic"
    return "Carbon dioxide, fossil"


def _add_or_merge(exchanges: list[Exchange], new: Exchange) -> None:
    """Add the yearly amount to an exchange with the same flow, direction and dimension, or else append the exchange."""
    for exchange in exchanges:
        if exchange.flow != new.flow or exchange.direction != new.direction:
            continue
        if factor := unit_factor(new.unit, exchange.unit):
            exchange.yearly_amount = (exchange.yearly_amount or 0) + (new.yearly_amount or 0) * factor
            return
    exchanges.append(new)
