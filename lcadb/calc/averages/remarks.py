"""The findings about doubtful answers that go into an average. They name companies, and are for the reviewer alone."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

from lcadb.calc.averages.average import PER_UNIT_AMOUNTS, Answer
from lcadb.calc.averages.doubts import PRODUCTION, PlantFigures, doubts_about, is_energy_unit
from lcadb.calc.averages.plants import Plant, ReportedFlow
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.units import scaled, yearly_conversion


def doubtful_answers(answers: Sequence[Answer], company_names: Sequence[str]) -> list[Finding]:
    """Return a finding for each likely slip and each far outlier. `company_names` has a name for each answer."""
    flows = {_key_of(flow): flow.exchange for answer in answers for flow in answer.plant.flows}
    energy_flows = {key for key, exchange in flows.items() if is_energy_unit(exchange.unit)}
    figures = list(map(_figures_of, answers, _productions([answer.plant for answer in answers])))
    findings = []
    for answer, company, doubts in zip(answers, company_names, doubts_about(figures, energy_flows), strict=True):
        plant = answer.plant.dataset
        own_names = {_key_of(flow): flow.exchange.flow for flow in answer.plant.flows}
        for key, doubt in doubts.items():
            if not doubt.is_serious:
                continue
            flow = answer.plant.product.flow if key is PRODUCTION else own_names[key]
            place = f"Check {quoted(flow)} in the answer {quoted(plant.name)} of {quoted(company)}."
            subject = f"{company}: {plant.name}: {flow}"
            findings.append(finding("doubtful-answer", f"{place} {doubt.message}", subject=subject))
    return findings


def _key_of(flow: ReportedFlow) -> Hashable:
    return flow.key, flow.measure.dimension


def _figures_of(answer: Answer, production: float) -> PlantFigures:
    """Return the answer's figures in base units."""
    plant = answer.plant
    per_unit: dict[Hashable, float] = defaultdict(float)
    for flow in plant.flows:
        per_unit[_key_of(flow)] += flow.amount * flow.measure.unit_size / plant.measure.unit_size
    measured = {_key_of(flow) for flow in plant.flows if not flow.exchange.below_detection_limit}
    size = abs(production) * plant.measure.unit_size or None
    return PlantFigures(answer.company, size, dict(per_unit), limits=per_unit.keys() - measured)


def _productions(plants: list[Plant]) -> list[float]:
    """Return what an average would take for each plant's production, in its product's unit, or 0 if nothing."""
    if any(plant.product.yearly_amount for plant in plants):
        return [_yearly_amount(plant) for plant in plants]
    if all(abs(plant.product.amount) in PER_UNIT_AMOUNTS for plant in plants):
        return [0.0] * len(plants)
    return [plant.product.amount for plant in plants]


def _yearly_amount(plant: Plant) -> float:
    product = plant.product
    factor = yearly_conversion(product.yearly_unit or product.unit, product.unit)
    return scaled(product.yearly_amount or 0, factor) if factor else 0
