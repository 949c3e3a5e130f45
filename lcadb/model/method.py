"""Impact methods."""

from msgspec import Struct

from lcadb.model.exchange import Compartment


class Factor(Struct, omit_defaults=True):
    """Per `unit` of the flow. Without a compartment it holds for all, and likewise for a subcompartment.

    `flow_id` and `subcategory` are the source's own. They settle which of several factors an exchange takes.
    """

    flow: str
    factor: float
    unit: str
    compartment: Compartment | None = None
    subcompartment: str | None = None
    cas: str | None = None
    flow_id: str | None = None
    subcategory: str | None = None


class Category(Struct):
    """The weighted result is the characterised one / `normalisation` x `weight` / `divisor`."""

    name: str
    unit: str | None = None
    normalisation: float | None = None
    weight: float | None = None
    divisor: float | None = None
    source: str | None = None
    factors: list[Factor] = []


class Method(Struct):
    name: str
    categories: list[Category]
