"""Flows as records of their own, which openLCA and ILCD refer to by UUID."""

import math
from collections.abc import Callable
from typing import NamedTuple

from lcadb.exporters.linked.signs import LinkedDataset
from lcadb.formats import ilcd
from lcadb.formats.losses import Losses
from lcadb.formats.quantities import Quantity, quantity_of
from lcadb.model import Exchange
from lcadb.model.compartments import classify, joined_path
from lcadb.model.findings import quoted
from lcadb.model.identity import derived_uuid, is_uuid
from lcadb.model.products import NO_PROVIDER
from lcadb.model.text import name_key
from lcadb.model.units import conversion, scaled

# Returns a format's category path for a compartment and a subcompartment.
CompartmentPath = Callable[[str, str | None], str]


class ExportedFlow(NamedTuple):
    """A flow as it is written."""

    uuid: str
    exchange: Exchange  # describes the flow; it is the provider's product if there is a provider
    quantity: Quantity | None
    category_path: str | None
    properties: dict[Quantity, float]  # in their reference units, per reference unit of the flow


class ExportedFlows:
    """The flows of one export. A UUID always stands for one kind of flow, in one compartment and one dimension."""

    def __init__(self, format: str, compartment_path: CompartmentPath, losses: Losses) -> None:
        self._format = format
        self._compartment_path = compartment_path
        self._losses = losses
        self._signatures: dict[str, tuple[object, ...]] = {}
        self._properties: dict[str, dict[Quantity, float]] = {}

    def continued(self, losses: Losses) -> "ExportedFlows":
        """Return flows that know all that these have met, and that report to other `losses`."""
        flows = ExportedFlows(self._format, self._compartment_path, losses)
        flows._signatures = self._signatures
        flows._properties = self._properties
        return flows

    def flow_of(self, exchange: Exchange, linked: LinkedDataset) -> ExportedFlow:
        """Return the flow of an exchange. A linked exchange gets the flow of its provider's product."""
        provider = linked.providers.get(exchange.id)
        template = provider.exchange if provider else exchange
        if template.flow != exchange.flow:
            message = f"{quoted(exchange.flow)} takes its provider's name for it, {quoted(template.flow)}."
            self._losses.repaired("exchanges.flow", message)
        quantity = quantity_of(template)
        uuid = self._uuid(template, quantity, is_namesake=exchange.id in linked.unlinked_namesakes)
        if exchange.flow_id and exchange.flow_id.lower() != uuid:
            self._losses.repaired("exchanges.flow_id", f"The flow {quoted(exchange.flow_id)} became {uuid}.")
        properties = self._properties.setdefault(uuid, _properties_of(template, quantity))
        self._report_lost_properties(exchange, quantity, properties)
        path = self._category_path(template, is_native=self._format in linked.dataset.extra)
        return ExportedFlow(uuid=uuid, exchange=template, quantity=quantity, category_path=path, properties=properties)

    def _uuid(self, exchange: Exchange, quantity: Quantity | None, *, is_namesake: bool) -> str:
        """Return the exchange's own flow id, or a derived one if that is no UUID or stands for another flow."""
        signature = (exchange.kind, exchange.compartment, exchange.subcompartment, quantity.unit if quantity else None)
        if is_uuid(exchange.flow_id) and not (is_namesake and exchange.provider in (None, NO_PROVIDER)):
            flow_id = exchange.flow_id.lower()
            # ILCD can refer to a flow that it does not describe, as the file that this came from did.
            if not exchange.unit and self._format == ilcd.FORMAT:
                return flow_id
            if self._signatures.setdefault(flow_id, signature) == signature:
                return flow_id
        # Other tools link by flow, so this keeps it apart from the exported product of the same name.
        location = (NO_PROVIDER, exchange.location) if is_namesake else None
        return derived_uuid("flow", name_key(exchange.flow), *signature, location)

    def _report_lost_properties(
        self, exchange: Exchange, quantity: Quantity | None, written: dict[Quantity, float]
    ) -> None:
        own = _properties_of(exchange, quantity)
        agree = all(math.isclose(written.get(name, 0), amount) for name, amount in own.items())
        if len(own) < len(exchange.properties) or not agree:
            self._losses.dropped(
                "exchanges.properties",
                "Only the properties of a product or a waste are kept, with a unit and with one value for the flow.",
            )

    def _category_path(self, exchange: Exchange, *, is_native: bool) -> str | None:
        """Return the flow's categories. An elementary flow from another format gets this format's."""
        own_path = joined_path(exchange.category, exchange.subcategory)
        compartments = (exchange.compartment, exchange.subcompartment)
        if exchange.compartment is None:
            return own_path
        if is_native and classify(exchange.direction, own_path) == compartments:
            return own_path
        path = self._compartment_path(exchange.compartment, exchange.subcompartment)
        if own_path and own_path != path:
            self._losses.repaired("exchanges.category", f"The categories {quoted(own_path)} became {quoted(path)}.")
        if classify(exchange.direction, path) != compartments:
            self._losses.repaired("exchanges.subcompartment", f"{quoted(path)} reads back as another place.")
        return path


def _properties_of(exchange: Exchange, reference: Quantity | None) -> dict[Quantity, float]:
    """Return the properties of a product or waste, per unit of the flow's reference quantity."""
    if not reference or exchange.kind == "elementary":
        return {}
    per_reference_unit = conversion(reference.unit, exchange.unit)
    if not per_reference_unit:
        return {}
    properties = {}
    for property in exchange.properties:
        unit = property.unit or ""
        if "/" in unit:  # a unit such as JPY/kg says for itself what it is per
            continue
        quantity = quantity_of(property)
        if quantity and quantity.property_id != reference.property_id and property.amount:
            factor = per_reference_unit * (conversion(unit, quantity.unit) or 1)
            properties[quantity] = scaled(property.amount, factor)
    return properties
