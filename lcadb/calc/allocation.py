"""Shares a process's inputs and outputs among its products."""

import math
from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.calc.choices import BY_PROPERTY, Choices
from lcadb.calc.faults import fault, note
from lcadb.calc.subsystems import as_one_process, with_products_merged
from lcadb.model import Allocation, Dataset, Exchange
from lcadb.model.errors import UsageError
from lcadb.model.findings import Finding, quoted
from lcadb.model.products import ROUNDED_PERCENT, Shares, given_factors, percents_of, products_of
from lcadb.model.text import fold, name_key
from lcadb.model.units import converted

_MASS = ("wet mass", "mass", "density")
_PRICE = ("price", "market price", "economic value", "価格", "単価")


class Share(NamedTuple):
    """One product, and the part of each other exchange that it bears."""

    product: Exchange
    method: str | None
    exchanges: list[Exchange]
    parts: list[float] | None  # None if it bears the whole of each


class _NotPossibleError(Exception):
    """Says why a method does not fit a dataset."""


def prepared(dataset: Dataset, choices: Choices, notes: list[Finding]) -> tuple[Dataset, list[Exchange]]:
    """The dataset as one process, and its products."""
    dataset = as_one_process(dataset, choices.transport, notes)
    if len(products := products_of(dataset)) > 1:
        dataset = with_products_merged(dataset, products)
        products = products_of(dataset)
    return dataset, products


def product_named(dataset: Dataset, products: list[Exchange], name: str | None) -> Exchange:
    if not products:
        raise fault("no-product", "It has no product to calculate for.", dataset)
    if name is None:
        found = [one for one in products if one.reference] or products
    else:
        found = [one for one in products if name_key(one.flow) == name_key(name)]
        found = found or [one for one in products if one.id == name]
    if len(found) == 1:
        return found[0]
    listed = ", ".join(quoted(one.flow) for one in products)
    if name is None:
        raise fault("no-product", f"Say which product is meant: {listed}.", dataset)
    raise UsageError(f"{quoted(name)} is not one product of {quoted(dataset.name)}, which makes {listed}.")


def allocate(dataset: Dataset, products: list[Exchange], choices: Choices, notes: list[Finding]) -> list[Share]:
    """One share for each product, by the first of the chosen methods that fits."""
    if len(products) == 1 and all(
        one.product == products[0].id and abs(one.percent - 100) <= ROUNDED_PERCENT for one in dataset.allocations
    ):
        return [Share(products[0], None, [one for one in dataset.exchanges if one is not products[0]], None)]
    keys = {name_key(name): weight for name, weight in choices.keys.items()}
    reasons = []
    is_keyed = any(name_key(one.flow) in keys for one in products)
    for method in ["key"] if is_keyed else choices.methods:
        try:
            return _Allocator(dataset, products, keys, notes).by(method)
        except _NotPossibleError as error:
            reasons.append(f"{method}: {error}")
    listed = ", ".join(quoted(one.flow) for one in products[:30]) + ", ..." * (len(products) > 30)
    message = (
        f"It makes {listed}, and cannot be allocated as asked ({'; '.join(reasons)}). "
        "Choose an allocation: mass, economic, substitution, a property or a key."
    )
    raise fault("allocation-needed", message, dataset)


class _Allocator:
    def __init__(
        self, dataset: Dataset, products: list[Exchange], keys: dict[str, float], notes: list[Finding]
    ) -> None:
        self._dataset, self._products, self._keys, self._notes = dataset, products, keys, notes

    def by(self, method: str) -> list[Share]:
        stored = self._stored(method)
        if method == "given":
            return self._given()
        if method == "substitution":
            return [self._substituted(product) for product in self._products]
        if method == "physical" or (method == "economic" and stored):
            return self._by_factors(stored, method)
        if method == "key":
            return self._by_weight(self._key, method)
        if method == "mass":
            try:
                return self._by_weight(self._mass, method)
            except _NotPossibleError:
                if not stored:
                    raise
                return self._by_factors(stored, method)
        names = _PRICE if method == "economic" else (fold(method.removeprefix(BY_PROPERTY)),)
        first = next((one for one in self._products[0].properties if fold(one.name) in names), None)
        return self._by_weight(lambda product: _total(product, names, first.unit if first else None), method)

    def _stored(self, method: str) -> list[Allocation]:
        dataset = self._dataset
        found = [one for one in dataset.allocations if (one.method or dataset.allocation_method) == method]
        if found or method != "physical":
            return found
        # openLCA shows as physical whatever holds for a whole process and is not economic.
        given = given_factors(dataset)
        return (
            []
            if any(one.exchanges or (one.method or dataset.allocation_method) == "economic" for one in given)
            else given
        )

    def _given(self) -> list[Share]:
        dataset = self._dataset
        factors, stated = given_factors(dataset), dataset.allocation_method
        if dataset.allocations and not factors:
            raise _NotPossibleError("it has factors for several methods, and does not say which holds")
        if factors:
            return self._by_factors(factors, "given")
        if stated in ("mass", "economic"):
            return self.by(stated)
        if {one.id for one in self._products[1:]} <= {one.product for one in dataset.avoided_systems}:
            return self.by("substitution")
        raise _NotPossibleError("it has no factors of its own")

    def _by_factors(self, factors: list[Allocation], method: str) -> list[Share]:
        if not factors:
            raise _NotPossibleError("it has no such factors")
        bearers = {one.id for one in self._products} | {one.product for one in factors}
        others = [one for one in self._dataset.exchanges if one.id not in bearers]
        settled: dict[tuple[tuple[str, float], ...], Shares] = {}
        rows = []
        for exchange, percents in zip(others, percents_of(factors, others), strict=True):
            if (key := tuple(percents.items())) not in settled:
                settled[key] = self._whole(percents, exchange)
            rows.append(settled[key])
        return [Share(one, method, others, [row.get(one.id, 0.0) for row in rows]) for one in self._products]

    def _whole(self, percents: Shares, exchange: Exchange) -> Shares:
        total = math.fsum(percents.values())
        if abs(total - 100) > ROUNDED_PERCENT:
            raise _NotPossibleError(f"its factors for {quoted(exchange.flow)} add up to {total:g} %")
        if abs(total - 100) > 1e-6:
            message = f"Its allocation factors add up to {total:g} %, and were scaled to 100 %."
            self._notes.append(note("allocation-sum", message, self._dataset))
        return {product: percent / total for product, percent in percents.items()}

    def _by_weight(self, weigh: Callable[[Exchange], float], method: str) -> list[Share]:
        weights = [weigh(product) for product in self._products]
        if min(weights) < 0 or not 0 < (total := sum(weights)) < math.inf:
            raise _NotPossibleError("the products' weights are negative, or all 0")
        products = set(map(id, self._products))
        others = [one for one in self._dataset.exchanges if id(one) not in products]
        return [
            Share(product, method, others, [weight / total] * len(others))
            for product, weight in zip(self._products, weights, strict=True)
        ]

    def _key(self, product: Exchange) -> float:
        if name_key(product.flow) not in self._keys:
            raise _NotPossibleError(f"{quoted(product.flow)} has no key")
        return self._keys[name_key(product.flow)] * product.amount

    def _mass(self, product: Exchange) -> float:
        if (mass := converted(product.amount, product.unit, "kg")) is not None:
            return mass
        for one in product.properties:
            for unit in ("kg", f"kg/{product.unit}") if fold(one.name) in _MASS else ():
                if (each := converted(one.amount, one.unit or "", unit)) is not None:
                    return each * product.amount
        raise _NotPossibleError(f"{quoted(product.flow)} is in {product.unit}, and has no property that gives its mass")

    def _substituted(self, product: Exchange) -> Share:
        others = set(map(id, self._products)) - {id(product)}
        exchanges = []
        for one in self._dataset.exchanges:
            if one is not product:
                exchanges += self._avoided_by(one) if id(one) in others else [one]
        return Share(product, "substitution", exchanges, None)

    def _avoided_by(self, product: Exchange) -> list[Exchange]:
        avoided = [
            Exchange(
                one.name or product.flow,
                "output",
                "product",
                product.amount if one.amount is None else one.amount,
                product.unit if one.amount is None else one.unit or product.unit,
                id=product.id,
                group="avoided-product",
                location=one.location,
            )
            for one in self._dataset.avoided_systems
            if one.product == product.id
        ]
        is_made = product.direction == "output" and product.amount > 0
        return avoided or [
            replace(product, reference=False, location=None, group="avoided-product" if is_made else None)
        ]


def _total(product: Exchange, names: tuple[str, ...], unit: str | None) -> float:
    """The product's amount times its property, in one unit for all products."""
    found = next((one for one in product.properties if fold(one.name) in names), None)
    if found is None:
        raise _NotPossibleError(f"{quoted(product.flow)} has no property {quoted(names[0])}")
    # A property is per unit of its exchange, unless its own unit says otherwise, as JPY/kg does.
    measured, _, per = (found.unit or "").partition("/")
    wanted = (unit or "").partition("/")[0]
    each = found.amount if measured == wanted else converted(found.amount, measured, wanted)
    amount = converted(product.amount, product.unit, per) if per else product.amount
    if each is None or amount is None:
        raise _NotPossibleError(f"the {names[0]} of {quoted(product.flow)} is in {found.unit}, which does not fit")
    return each * amount
