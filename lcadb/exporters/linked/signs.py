"""Signs as SimaPro, openLCA and ILCD have them: a treatment takes its waste in, and others give it off."""

from typing import NamedTuple

from msgspec.structs import replace

from lcadb.exporters.linked.bundle import Made, Products
from lcadb.exporters.linked.formulas import with_portable_formulas
from lcadb.formats.losses import Losses
from lcadb.model import Dataset, Exchange
from lcadb.model.exchange import Direction, Kind
from lcadb.model.findings import quoted
from lcadb.model.identity import is_uuid
from lcadb.model.products import NO_PROVIDER, orientation, products_of, signed


class Linked(NamedTuple):
    """A dataset in those conventions. The mappings go by exchange id."""

    dataset: Dataset
    uuid: str
    products: dict[str, Exchange]  # the reference first
    providers: dict[str, Made]
    strangers: set[str]  # have the name of an exported product, and yet are not linked to it


def linked(dataset: Dataset, uuid: str, products: Products, losses: Losses, is_native: bool = False) -> Linked:
    """`is_native` says that it came from this format, whose flows it names by UUID. Those go back as they came."""
    dataset = with_portable_formulas(dataset, losses)
    if dataset.uuid and dataset.uuid.lower() != uuid:
        losses.repaired("uuid", f"{quoted(dataset.uuid)} is no UUID, or is another dataset's, and became {uuid}.")
    own = dict.fromkeys(one.id for one in products_of(dataset))
    exchanges, providers, strangers = [], {}, set()
    for one in dataset.exchanges:
        came_so = is_native and is_uuid(one.flow_id) and not one.provider and one.group in (None, "avoided-product")
        if one.kind == "elementary" or came_so:
            written = one
        elif one.id in own:
            written = as_made(one)
        elif len(found := products.behind(one, uuid)) == 1:
            providers[one.id] = found[0]._replace(product=as_made(found[0].product))
            written = _as_needed(one, found[0].product)
        else:
            strangers |= {one.id} if not found and products.named(one.flow) else set()
            written = _as_unlinked(one)
            if one.id in strangers and one.group == "recyclable" and not one.provider:
                written = replace(written, provider=NO_PROVIDER)  # as a plain waste, its maker would treat it
        if written.direction != one.direction:
            message = (
                f"The {one.direction} {quoted(one.flow)} is written as an {written.direction} of {written.amount:g}."
            )
            losses.repaired("exchanges.amount with the other direction", message)
        if written.kind != one.kind:
            losses.repaired("exchanges.kind", f"The {one.kind} {quoted(one.flow)} is written as a {written.kind}.")
        exchanges.append(written)
    if any(one.subsystem for one in exchanges):
        losses.dropped(
            "subsystems summed", "Flows between subsystems are not cancelled. Export `lcadb sum` of it instead."
        )
    by_id = {one.id: one for one in exchanges}
    return Linked(replace(dataset, exchanges=exchanges), uuid, {id: by_id[id] for id in own}, providers, strangers)


def as_made(product: Exchange) -> Exchange:
    if product.kind == "elementary":
        return product
    return _facing(product, "input", "waste") if signed(product) < 0 else _facing(product, "output", "product")


def _facing(exchange: Exchange, direction: Direction, kind: Kind) -> Exchange:
    return replace(exchange if exchange.direction == direction else exchange.flipped(), kind=kind)


def _as_needed(exchange: Exchange, product: Exchange) -> Exchange:
    kind = as_made(product).kind
    if exchange.group == "avoided-product":
        return replace(exchange, direction="output", kind=kind)
    needed = exchange if orientation(exchange, product) > 0 else exchange.flipped()
    return replace(needed, direction="output" if kind == "waste" else "input", kind=kind)


def _as_unlinked(exchange: Exchange) -> Exchange:
    """An output of a product or an input of a waste would be taken for something that the dataset makes."""
    if exchange.group == "avoided-product":
        return replace(exchange, direction="output")
    if exchange.direction == "output":
        if exchange.kind == "product" and exchange.provider:
            return exchange.flipped()
        return replace(exchange, kind="waste") if exchange.amount else exchange
    is_waste = exchange.kind == "waste" or any(one.value == "Waste" for one in exchange.classifications)
    return (
        _facing(exchange, "output", "waste") if is_waste and exchange.amount < 0 else replace(exchange, kind="product")
    )
