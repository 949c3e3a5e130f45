"""Calculates every dataset of each public database, and asks why a climate result is zero or negative.

That the product explains a result is not enough. The cause must also be found in the datasets themselves.
"""

import re
from collections import defaultdict

import pytest

import lcadb

# The least number of datasets that must have a result, so that refusing them cannot pass the sweep.
ANSWERED = {
    "tiangong": 3900,
    "uslci-json": 760,
    "uslci-2021": 620,
    "uslci-2018-q1": 740,
    "uslci-2018-q3": 45,
    "beef": 8,
    "forest-products": 4,
    "ecobalyse": 76,
}
# The last of these fits any dataset, so none is refused for its allocation.
ALLOCATION = "given,mass,substitution"
MAIN_GAS = re.compile(
    r"\s*(carbon dioxide|co2|methane|ch4|nitrous oxide|dinitrogen monoxide|n2o|greenhouse gas(es)?)"
    r"(,? \(?(fossil|land use change|land transformation)\)?)?\s*( \[.*)?",
    re.IGNORECASE,
)
CARBON_GAS = re.compile(r"carbon dioxide|co2|methane", re.IGNORECASE)


def _is_among_more(exchange, result):
    """Return whether a flow is one of those that a long warning about missing factors counts, but does not name."""
    is_cut_short = any(
        found.code == "unmatched-factor" and found.message.endswith(" more.") for found in result.findings
    )
    return is_cut_short and exchange.compartment != "air" and exchange.kind == "elementary"


class Sweep:
    """One database, and what its datasets state."""

    def __init__(self, db):
        self.db = db
        self.datasets = {dataset.id: dataset for dataset in db.datasets()}
        self.providers = defaultdict(dict)  # by dataset id and exchange id
        for link in db.links(collection="main").links:
            if link.provider:
                self.providers[link.dataset_id][link.exchange_id] = link.provider.dataset_id

    def results(self):
        for id in self.datasets:
            try:
                yield self.db.impact(id, "ipcc-ar6-gwp100", allocation=ALLOCATION, contributions=1000)
            except lcadb.InputError:
                continue

    def faults_of_zero(self, result):
        """Yield what is wrong with a result of 0."""
        expected_code = "incomplete-zero" if any(flow.amount for flow in result.cut_off) else "zero-result"
        if result.incomplete:
            expected_code = "no-inventory"
        if expected_code not in {found.code for found in result.findings}:
            yield f"it lacks the finding {expected_code}"
        if "allocation gives its product no burdens" in str(result.findings):
            if not self._has_no_share(result):
                yield "its product has a share of the burdens"
            return
        warnings = " ".join(
            str(found) for found in result.findings if found.severity == "warning" and found.code != "incomplete-zero"
        )
        for process in result.processes:
            if self._is_free_co_product(process, result):
                continue
            for exchange in self._emitted_gases(process):
                if exchange.flow.strip().lower() not in warnings.lower() and not _is_among_more(exchange, result):
                    yield f"{process.dataset!r} gives off {exchange.flow!r}, and no warning names that"

    def _is_free_co_product(self, process, result):
        """Return whether a warning says that substitution leaves this very co-product without burdens."""
        places = [found.place.path for found in result.findings if found.code == "substituted-input"]
        is_named = any(process.dataset_id in place and process.product[:50] in place for place in places)
        return process.allocation == "substitution" and is_named

    def _has_no_share(self, result):
        dataset = self.datasets[result.dataset_id]
        product_ids = {product.id for product in dataset.products if product.flow == result.product}
        return bool(dataset.allocations) and not any(
            factor.percent and factor.product in product_ids and factor.method == dataset.allocation_method
            for factor in dataset.allocations
        )

    def _emitted_gases(self, process):
        for exchange in self.datasets[process.dataset_id].exchanges:
            is_sold = exchange.kind == "product" and (exchange.reference or "methane" in exchange.flow.lower())
            is_emitted = exchange.direction == "output" and exchange.compartment not in ("water", "soil")
            if exchange.amount and is_emitted and not is_sold and MAIN_GAS.fullmatch(exchange.flow):
                yield exchange

    def faults_of_negative(self, result):
        """Yield what is wrong with a negative result. Each process that subtracts must have a stated reason to."""
        takers, credited = self._stated_credits(result)
        subtracting = {share.dataset_id for share in result.categories[0].contributions if share.amount < 0}
        removers = {id for id in subtracting if id and self._removes_gas(id, result)}
        for id in subtracting - credited - removers:
            yield f"{self.datasets[id].name!r} subtracts, though no dataset states a credit for it or a removal"
        places = [found.place.path for found in result.findings if found.code == "negative-result"]
        if not any(id in place for place in places for id in takers | removers):
            yield "no finding names a dataset that states a credit or a removal"

    def _stated_credits(self, result):
        """Return the datasets that state a credit, and all that are upstream of those credits."""
        takers = set()
        pending = []
        for process in result.processes:
            dataset = self.datasets[process.dataset_id]
            providers = self.providers[dataset.id]
            replaced = [
                providers[exchange.id]
                for exchange in dataset.exchanges
                if exchange.id in providers and (exchange.amount < 0 or exchange.group == "avoided-product")
            ]
            if process.allocation == "substitution":
                co_products = {product.flow.lower() for product in dataset.products} - {process.product.lower()}
                replaced += [other.dataset_id for other in result.processes if other.product.lower() in co_products]
            if replaced:
                takers.add(dataset.id)
                pending += replaced
        credited = set()
        while pending:
            id = pending.pop()
            if id not in credited:
                credited.add(id)
                pending += self.providers[id].values()
        return takers, credited

    def _removes_gas(self, id, result):
        """Return whether a dataset takes a counted gas out of the air, or gives off a negative amount of one."""
        counted = {flow.flow.strip().lower() for flow in result.categories[0].flows if flow.factor}
        for exchange in self.datasets[id].exchanges:
            if exchange.kind == "elementary" and (
                exchange.flow.strip().lower() in counted or CARBON_GAS.match(exchange.flow)
            ):
                emitted = exchange.amount if exchange.direction == "output" else -exchange.amount
                is_uptake_by_plants = re.search("in air|biogenic", exchange.flow) and exchange.direction == "input"
                if emitted < 0 and not is_uptake_by_plants:
                    return True
        return False


@pytest.mark.parametrize("name", ANSWERED)
def test_each_zero_or_negative_climate_result_has_a_cause_that_the_user_is_told(real_database, name):
    sweep = Sweep(real_database(name))
    faults = []
    signs = []
    for result in sweep.results():
        amount = result.categories[0].amount
        signs.append((amount > 0) - (amount < 0))
        if amount == 0:
            faults += [f"{result.dataset!r} is 0: {fault}" for fault in sweep.faults_of_zero(result)]
        elif amount < 0:
            faults += [f"{result.dataset!r} is {amount:.3g}: {fault}" for fault in sweep.faults_of_negative(result)]
    print(f"{name}: {len(signs)} of {len(sweep.datasets)}, {signs.count(0)} zero, {signs.count(-1)} negative")
    assert not faults, f"{len(faults)} faults:\n" + "\n".join(faults[:20])
    assert len(signs) >= ANSWERED[name]
