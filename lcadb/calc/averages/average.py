"""The production-weighted average of confidential answers. Nothing in its dataset gives an answer away."""

import math
from collections import Counter, defaultdict
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.calc.averages.differencing import AnswerPart, AveragedFigure
from lcadb.calc.averages.disclosure_rules import DisclosureRules
from lcadb.calc.averages.plants import Plant, ReportedFlow
from lcadb.calc.choices import Choices
from lcadb.calc.flow_identity import FlowMeasure
from lcadb.calc.results import Average, AveragedFlow
from lcadb.calc.withheld_flows import AVERAGE_NOTICE
from lcadb.model import Dataset, Exchange
from lcadb.model.dataset_findings import dataset_error, dataset_finding
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.model.text import name_key
from lcadb.model.units import scaled, yearly_conversion

BELOW_LIMIT_WORDS = {"zero": "zero", "half": "half of the limit", "limit": "the limit"}
# A product amount such as 1 t or 1,000 kg is a functional unit, and says nothing about production.
PER_UNIT_AMOUNTS = (1, 1000)
_COVERAGE_BANDS = 4


class Answer(NamedTuple):
    """The figures of one plant. A company may have several."""

    company: str
    plant: Plant
    content_hash: str


class _Weighting(NamedTuple):
    """For each answer: its weight, and the size of its product's unit in the unit of the average."""

    weights: list[float]
    unit_sizes: list[float]


class _FlowReport(NamedTuple):
    """A flow as one answer reports it."""

    answer_index: int
    flow: ReportedFlow


class Averager:
    """Makes one average of a list of answers."""

    def __init__(self, answers: list[Answer], choices: Choices, rules: DisclosureRules) -> None:
        self._answers = answers
        self._choices = choices
        self._rules = rules
        self._findings: list[Finding] = []
        self.figures: list[AveragedFigure] = []  # what is behind each flow, once the average is made

    def average(self, name: str | None, product_name: str | None, equal_weights: bool) -> Average:
        """Return the average per unit of product. Raises InputError if it would break the disclosure rules."""
        plants = [answer.plant for answer in self._answers]
        products = [ReportedFlow(plant.product, plant.measure, 1.0) for plant in plants]
        usual_product = self._in_commonest_unit([_FlowReport(*indexed) for indexed in enumerate(products)])
        weighting = self._weighting(usual_product.measure, equal_weights)
        production: dict[str, float] = defaultdict(float)
        for answer, weight in zip(self._answers, weighting.weights, strict=True):
            production[answer.company] += weight
        self._require_disclosable(production)
        product = self._product_exchange(product_name or _product_name(products), usual_product.exchange.unit)

        flows = []
        withheld = []
        exchanges = [product]
        for reports in self._reports_by_flow():
            flow, exchange = self._average_flow(reports, weighting)
            self.figures.append(self._figure(flow, reports, weighting))
            if flow.withheld:
                withheld.append(flow)
                message = f"{quoted(flow.flow)} is left out of the average: {flow.withheld.replace('-', ' ')}."
                self._findings.append(finding("withheld-flow", message, subject=flow.flow))
            else:
                flows.append(flow)
                exchanges.append(exchange)

        dataset = self._description(
            name or f"{product.flow}, industry average",
            company_count=len(production),
            has_withheld=bool(withheld),
            equal_weights=equal_weights,
        )
        # The order of the exchanges would otherwise be that of the first member's answer.
        dataset.exchanges = sorted(exchanges, key=_neutral_order)
        return Average(
            dataset=dataset,
            answers=len(self._answers),
            companies=len(production),
            flows=flows,
            withheld=withheld,
            findings=list(Findings(self._findings)),
        )

    def _weighting(self, product_measure: FlowMeasure, equal_weights: bool) -> _Weighting:
        unit_sizes = [answer.plant.measure.unit_size / product_measure.unit_size for answer in self._answers]
        if equal_weights:
            return _Weighting([1.0] * len(self._answers), unit_sizes)
        weights = [amount * unit_size for amount, unit_size in zip(self._production(), unit_sizes, strict=True)]
        return _Weighting(weights, unit_sizes)

    def _production(self) -> list[float]:
        """Return each plant's production, in the unit of its own product."""
        plants = [answer.plant for answer in self._answers]
        if any(plant.product.yearly_amount is not None for plant in plants):
            return [_yearly_production(plant) for plant in plants]
        if all(abs(plant.product.amount) in PER_UNIT_AMOUNTS for plant in plants):
            message = (
                "The answers are per unit of product and give no yearly amount of it, so there is nothing to "
                "weight them by. Have that added, or ask for equal weights."
            )
            raise InputError([finding("no-production", message)])
        message = "No answer gives a yearly amount, so each one's amount of product is taken as its production."
        self._findings.append(finding("weighted-by-amount", message))
        return [abs(plant.product.amount) for plant in plants]

    def _require_disclosable(self, production: dict[str, float]) -> None:
        rules = self._rules
        objection = rules.objection(production)
        if objection is None:
            return
        if objection == "dominant-company" and rules.is_dominated(production):
            message = f"One company is dominant: it makes more than {rules.max_share * 100:g} % of the total."
        elif objection == "dominant-company":
            message = (
                f"Two companies are dominant: the rest make less than {rules.protection * 100:g} % of what the largest "
                "does, so the second could work out its figures. Add more answers."
            )
        else:
            message = (
                f"An average needs at least {rules.min_companies} companies, "
                f"and these answers are from {len(production)}."
            )
        raise InputError([finding("disclosure", message)])

    def _product_exchange(self, name: str, unit: str) -> Exchange:
        if self._answers[0].plant.is_treatment:
            return Exchange(name, direction="input", kind="waste", amount=1.0, unit=unit, reference=True)
        return Exchange(name, direction="output", kind="product", amount=1.0, unit=unit, reference=True)

    def _reports_by_flow(self) -> list[list[_FlowReport]]:
        reports: dict[object, list[_FlowReport]] = defaultdict(list)
        for index, answer in enumerate(self._answers):
            for flow in answer.plant.flows:
                reports[flow.key].append(_FlowReport(index, flow))
        return list(reports.values())

    def _in_commonest_unit(self, reports: list[_FlowReport]) -> ReportedFlow:
        """Return one of the flows that have the commonest unit. Raises if another cannot be converted to that."""
        flows = [report.flow for report in reports]
        unit_counts = Counter(flow.exchange.unit for flow in flows)
        usual = min(flows, key=lambda flow: (-unit_counts[flow.exchange.unit], flow.exchange.unit))
        errors = []
        for index, flow in reports:
            if flow.measure.dimension != usual.measure.dimension:
                message = (
                    f"It is in {flow.exchange.unit}, and other answers give it in {usual.exchange.unit}. "
                    "Give its alias a factor."
                )
                dataset = self._answers[index].plant.dataset
                errors.append(dataset_finding("mismatched-units", message, dataset, flow.exchange))
        if errors:
            raise InputError(errors)
        return usual

    def _average_flow(self, reports: list[_FlowReport], weighting: _Weighting) -> tuple[AveragedFlow, Exchange]:
        """Return a flow's average over the answers that report it: for the reviewer, and for the dataset."""
        weights = weighting.weights
        usual = self._in_commonest_unit(reports)
        flow_by_company: dict[str, float] = defaultdict(float)
        for index, flow in reports:
            per_unit = flow.amount * (flow.measure.unit_size / usual.measure.unit_size) / weighting.unit_sizes[index]
            flow_by_company[self._answers[index].company] += per_unit * weights[index]
        reporting_indices = {report.answer_index for report in reports}
        production_by_company: dict[str, float] = defaultdict(float)
        for index in reporting_indices:
            production_by_company[self._answers[index].company] += weights[index]
        covered_production = math.fsum(production_by_company.values())
        coverage = 1.0
        if len(reporting_indices) < len(weights):
            coverage = covered_production / math.fsum(weights)
        flows = [report.flow for report in reports]
        averaged = AveragedFlow(
            flow=_common_name(flows),
            direction=usual.exchange.direction,
            compartment=usual.exchange.compartment,
            amount=math.fsum(flow_by_company.values()) / covered_production,
            unit=usual.exchange.unit,
            companies=len(flow_by_company),
            coverage=coverage,
            below_detection_limit=len({index for index, flow in reports if flow.exchange.below_detection_limit}),
            withheld=self._rules.objection(flow_by_company) or self._rules.objection(production_by_company),
        )
        # With all its digits, an amount is a fraction whose denominator is the production behind it.
        exchange = _published_exchange(averaged, usual, flows, amount=self._rules.rounded(averaged.amount))
        exchange.comment = self._flow_comment(averaged, reports)
        return averaged, exchange

    def _figure(self, averaged: AveragedFlow, reports: list[_FlowReport], weighting: _Weighting) -> AveragedFigure:
        """Return what each answer adds to a flow. It is in base units, so that other averages can be compared."""
        amounts: dict[int, float] = defaultdict(float)
        identities = set()
        for index, flow in reports:
            amounts[index] += flow.amount * flow.measure.unit_size / self._answers[index].plant.measure.unit_size
            identities.add(f"name {name_key(flow.exchange.flow)}")
            if flow.measure.substance:
                identities.add(f"substance {flow.measure.substance.key}")
        total_weight = math.fsum(weighting.weights[index] for index in amounts)
        contributions = []
        for index, amount in amounts.items():
            answer = self._answers[index]
            weight = weighting.weights[index] / total_weight
            contributions.append(AnswerPart(answer.company, answer.content_hash, amount=amount, weight=weight))
        return AveragedFigure(
            flow=averaged.flow,
            direction=averaged.direction,
            compartment=averaged.compartment,
            identities=frozenset(identities),
            contributions=contributions,
        )

    def _flow_comment(self, averaged: AveragedFlow, reports: list[_FlowReport]) -> str:
        min_companies = self._rules.min_companies
        reporting = {report.answer_index for report in reports}
        silent = {answer.company for index, answer in enumerate(self._answers) if index not in reporting}
        share = _coverage_band(averaged.coverage, has_few_silent=len(silent) < min_companies) if silent else "all"
        comment = f"Reported by {averaged.companies} companies, with {share} of the production."
        below_limit = {self._answers[index].company for index, flow in reports if flow.exchange.below_detection_limit}
        if len(below_limit) >= min_companies:
            comment += " Some values were below the detection limit."
        return comment

    def _allocation_comment(self) -> str:
        """Return the allocation methods that enough companies used. The text does not tell whether others did."""
        companies_by_method = defaultdict(set)
        for answer in self._answers:
            if answer.plant.allocation_method:
                companies_by_method[answer.plant.allocation_method].add(answer.company)
        min_companies = self._rules.min_companies
        methods = sorted(method for method, users in companies_by_method.items() if len(users) >= min_companies)
        if methods:
            return (
                f"Answers with several products were allocated first: {', '.join(methods)}. Rare methods are not named."
            )
        return "Any answers with several products were allocated first."

    def _description(self, name: str, *, company_count: int, has_withheld: bool, equal_weights: bool) -> Dataset:
        """Return the average's dataset, as yet without exchanges."""
        plants = [answer.plant for answer in self._answers]
        weighting = "unweighted" if equal_weights else "production-weighted"
        # The limits of the rules are not given: a strict limit that was met tells how large the companies are.
        comment = (
            f"The {weighting} average of {company_count} companies, "
            "per unit of product. Each flow is averaged over the answers that report it. A value below the "
            f"detection limit counts as {BELOW_LIMIT_WORDS[self._choices.below_limit]}. "
            f"Amounts are rounded to {self._rules.digits} significant digits."
        )
        dataset = Dataset(name, comment=comment, process_type="unit-process")
        if has_withheld:
            dataset.completeness = AVERAGE_NOTICE
        dataset.allocation_comment = self._allocation_comment()
        # Only what all answers share can be told without pointing at one of them.
        for field in ("location", "start_date", "end_date"):
            values = {getattr(plant.dataset, field) for plant in plants}
            if len(values) == 1:
                setattr(dataset, field, values.pop())
        return dataset


def with_yearly_amount(plant: Plant, findings: list[Finding]) -> Plant:
    """Return the plant with its amount of product as its production, unless it has one or that is a functional unit."""
    product = plant.product
    if product.yearly_amount is not None or abs(product.amount) in PER_UNIT_AMOUNTS:
        return plant
    message = "It gives no yearly amount, so its amount of product is taken as the year's production."
    findings.append(dataset_finding("weighted-by-amount", message, plant.dataset, product))
    return plant._replace(product=replace(product, yearly_amount=abs(product.amount), yearly_unit=None))


def _yearly_production(plant: Plant) -> float:
    """Return the yearly amount of the plant's product, in the product's unit. Raises if it has none."""
    product = plant.product
    factor = yearly_conversion(product.yearly_unit or product.unit, product.unit)
    yearly_amount = scaled(product.yearly_amount or 0, factor) if factor else 0
    if not yearly_amount:
        message = f"It needs a yearly amount in a unit like {product.unit}, as the other answers have."
        raise dataset_error("no-production", message, plant.dataset, product)
    return abs(yearly_amount)


def _published_exchange(
    averaged: AveragedFlow, usual: ReportedFlow, flows: list[ReportedFlow], *, amount: float
) -> Exchange:
    """Return an averaged flow as an exchange that holds only what all of its reports have in common."""
    exchange = Exchange(
        flow=averaged.flow,
        direction=averaged.direction,
        kind=usual.exchange.kind,
        amount=amount,
        unit=averaged.unit,
        compartment=averaged.compartment,
    )
    if usual.measure.substance:
        exchange.cas = usual.measure.substance.cas
    for field in ("subcompartment", "group", "location", "provider"):
        values = {getattr(flow.exchange, field) for flow in flows}
        if len(values) == 1:
            setattr(exchange, field, values.pop())
    is_product_output = exchange.kind == "product" and exchange.direction == "output"
    if is_product_output and not exchange.group and not exchange.provider:
        exchange.group = "recyclable"  # it bore no share in the answers, and must not become a co-product
    return exchange


def _coverage_band(coverage: float, *, has_few_silent: bool) -> str:
    """Return the coverage as a range. An exact one would tell the production of those who did not report the flow."""
    band = min(int(coverage * _COVERAGE_BANDS), _COVERAGE_BANDS - 1)
    if has_few_silent and band < _COVERAGE_BANDS // 2:
        # The lowest band would put a silent company between 75 % and the largest allowed share.
        return "0 to 50 %"
    band_percent = 100 // _COVERAGE_BANDS
    return f"{band * band_percent} to {(band + 1) * band_percent} %"


def _neutral_order(exchange: Exchange) -> tuple[bool, str, str, str]:
    return not exchange.reference, exchange.direction, exchange.compartment or "", exchange.flow.casefold()


def _product_name(products: list[ReportedFlow]) -> str:
    """Return the name of the answers' product. Raises UsageError if they are about different products."""
    if len({product.measure.identity for product in products}) > 1:
        listed = ", ".join(sorted({quoted(product.exchange.flow) for product in products}))
        raise UsageError(f"The answers are about {listed}. Name the product, or make these aliases of one.")
    return _common_name(products)


def _common_name(flows: list[ReportedFlow]) -> str:
    """Return the name that all answers use, or else the substance's. A name that few use may be a company's own."""
    substance = flows[0].measure.substance
    names_differ = len({name_key(flow.exchange.flow) for flow in flows}) > 1
    if substance and names_differ:
        return substance.name
    return min(flow.exchange.flow for flow in flows)
