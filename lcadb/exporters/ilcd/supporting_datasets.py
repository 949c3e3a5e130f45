"""What ILCD processes refer to: flows, flow properties, unit groups, sources and contacts. Each is written once."""

from collections.abc import Callable
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.exporters.ilcd import files
from lcadb.exporters.kept_fields import record_of
from lcadb.exporters.linked.citations import citation_of
from lcadb.exporters.linked.flow_location import flow_location_of
from lcadb.exporters.linked.flows import ExportedFlow, ExportedFlows
from lcadb.formats.ilcd import FORMAT, fields
from lcadb.formats.ilcd.product_classes import is_product_system
from lcadb.formats.losses import Losses
from lcadb.formats.quantities import Quantity, units_of
from lcadb.formats.xml.record import LANG, XmlRecord, nth
from lcadb.model import Person, Source
from lcadb.model.identity import derived_uuid, is_uuid

_FLOW_TYPES = {kind: name for name, kind in fields.KINDS.items()}
_FLOW_INFORMATION = "flowInformation/dataSetInformation/"
# ILCD's own categories.
_SUBCATEGORIES = {
    ("air", "urban"): "Emissions to urban air close to ground",
    ("air", "rural"): "Emissions to non-urban air or from high stacks",
    ("air", "long-term"): "Emissions to air, unspecified (long-term)",
    ("air", "stratosphere"): "Emissions to lower stratosphere and upper troposphere",
    ("air", "indoor"): "Emissions to air, indoor",
    ("water", "surface water"): "Emissions to fresh water",
    ("water", "ocean"): "Emissions to sea water",
    ("water", "long-term"): "Emissions to water, unspecified (long-term)",
    ("soil", "agricultural"): "Emissions to agricultural soil",
    ("resource", "in ground"): "Resources from ground",
    ("resource", "in water"): "Resources from water",
    ("resource", "in air"): "Resources from air",
    ("resource", "biotic"): "Resources from biosphere",
}
_CATEGORIES = {"resource": "Resources", "other": "Other elementary flows"}
_MAX_CLASS_LEVELS = 10


def _compartment_path(compartment: str, subcompartment: str | None) -> str:
    subcategory = _SUBCATEGORIES.get((compartment, subcompartment or ""), subcompartment)
    if compartment in ("air", "water", "soil"):
        subcategory = subcategory or f"Emissions to {compartment}, unspecified"
        return f"Emissions/Emissions to {compartment}/{subcategory}"
    category = _CATEGORIES.get(compartment, compartment)
    return f"{category}/{subcategory}" if subcategory else category


def class_fields(key: str, levels: list[str]) -> dict[str, str]:
    """Return an element `key` for each level of a classification. Levels beyond ILCD's ten are joined to the last."""
    if len(levels) > _MAX_CLASS_LEVELS:
        last = _MAX_CLASS_LEVELS - 1
        levels = [*levels[:last], "/".join(levels[last:])]
    texts = {}
    for level, name in enumerate(levels):
        element = nth(key, level + 1)
        texts[element] = name
        texts[element + "/@level"] = str(level)
    return texts


class SupportingDataset(NamedTuple):
    """A dataset that a process refers to. `unit` is what the amounts of a flow, property or unit group are in."""

    type: files.IlcdDatasetType
    uuid: str
    record: XmlRecord
    language: str
    unit: str


class SupportingDatasets:
    """The datasets that the exported processes refer to. Adding one a second time does nothing."""

    def __init__(self, losses: Losses) -> None:
        self._losses = losses
        self.flows = ExportedFlows(FORMAT, _compartment_path, losses)
        self._added: set[tuple[str, str]] = set()
        self._new: list[SupportingDataset] = []

    def take_new(self) -> list[SupportingDataset]:
        """Return the datasets that were added since the last call."""
        new = self._new
        self._new = []
        return new

    def take_new_files(self) -> list[tuple[str, bytes]]:
        """Return the same as files."""
        return [
            files.file_of(new.type, new.uuid, new.record, language=new.language, losses=self._losses)
            for new in self.take_new()
        ]

    def add_flow(self, flow: ExportedFlow, language: str) -> None:
        """Add a flow with its flow properties and unit groups, unless its own file did not describe it either."""
        if fields.NO_FLOW not in flow.exchange.extra.get(FORMAT, {}) or flow.exchange.unit:
            unit = flow.quantity.unit if flow.quantity else ""
            self._add(files.FLOW, flow.uuid, lambda: self._flow_record(flow), language, unit)

    def add_contact(self, person: Person, language: str) -> str:
        """Add a person as a contact, and return its UUID."""
        person = replace(person, id=self._uuid(person, "people.id"))
        record = record_of(person, FORMAT)
        fields.PERSON.write(person, record)
        if person.name and not record.fields.get(fields.CONTACT_ABOUT + "shortName"):
            record.fields[fields.CONTACT_ABOUT + "shortName"] = person.name
        self._add(files.CONTACT, person.id, lambda: record, language)
        return person.id

    def add_source(self, source: Source, language: str) -> str:
        """Add a source, and return its UUID."""
        source = replace(source, id=self._uuid(source, "sources.id"))
        record = record_of(source, FORMAT)
        fields.SOURCE.write(source, record)
        if source.first_author:
            record.fields.setdefault(fields.SOURCE_ABOUT + "sourceCitation", citation_of(source))
        self._add(files.SOURCE, source.id, lambda: record, language)
        return source.id

    def _flow_record(self, flow: ExportedFlow) -> XmlRecord:
        record = _flow_description(flow)
        self._add_classifications(flow, record)
        if not flow.quantity:
            return record
        record.fields["flowInformation/quantitativeReference/referenceToReferenceFlowProperty"] = "0"
        amounts = {flow.quantity: 1.0} | flow.properties
        for number, (quantity, amount) in enumerate(amounts.items()):
            texts = files.reference_fields(
                "referenceToFlowPropertyDataSet", files.FLOW_PROPERTY, quantity.property_id, quantity.property
            )
            texts |= {"@dataSetInternalID": str(number), "meanValue": repr(amount)}
            record.fields |= _under(nth("flowProperties/flowProperty", number + 1), texts)
            self._add_quantity(quantity)
        return record

    def _add_classifications(self, flow: ExportedFlow, record: XmlRecord) -> None:
        element = f"{_FLOW_INFORMATION}classificationInformation/classification"
        count = int(f"{element}/class" in record.fields)  # the category comes first
        for entry in flow.exchange.classifications:
            if is_product_system(entry.system):
                count += 1
                texts = {"@name": entry.system or ""} | class_fields("class", [entry.value])
                record.fields |= _under(nth(element, count), texts)
            else:
                message = "Of a flow's classifications, only public ones such as CPC and HS are written."
                self._losses.dropped("exchanges.classifications", message)

    def _add_quantity(self, quantity: Quantity) -> None:
        if unit := quantity.unit:
            self._add(files.FLOW_PROPERTY, quantity.property_id, lambda: _flow_property_record(quantity), "en", unit)
            self._add(files.UNIT_GROUP, quantity.group_id, lambda: _unit_group_record(quantity), "en", unit)

    def _uuid(self, part: Person | Source, subject: str) -> str:
        if is_uuid(part.id):
            return part.id.lower()
        self._losses.repaired(subject, f"Each of {subject} became a UUID.")
        return derived_uuid(subject, replace(part, id=""))

    def _add(
        self,
        type: files.IlcdDatasetType,
        uuid: str,
        make_record: Callable[[], XmlRecord],
        language: str,
        unit: str = "",
    ) -> None:
        if (type.folder, uuid) not in self._added:
            self._added.add((type.folder, uuid))
            self._new.append(SupportingDataset(type, uuid, make_record(), language, unit))


def _flow_description(flow: ExportedFlow) -> XmlRecord:
    """Return a flow's record with its names, categories and type, but without its flow properties."""
    exchange = flow.exchange
    texts = {
        "UUID": flow.uuid,
        "name/baseName": exchange.flow,
        "synonyms": "; ".join(exchange.synonyms),
        "CASNumber": exchange.cas,
        "sumFormula": exchange.chemical_formula,
    }
    record = XmlRecord(fields={_FLOW_INFORMATION + key: text for key, text in texts.items() if text})
    for language, translated in exchange.translations.items():
        if "flow" in translated:
            key = record.append(_FLOW_INFORMATION + "name/baseName", translated["flow"])
            record.fields[key + LANG] = language
    if flow.category_path:
        element = "elementaryFlowCategorization/category" if exchange.kind == "elementary" else "classification/class"
        key = f"{_FLOW_INFORMATION}classificationInformation/{element}"
        record.fields |= class_fields(key, flow.category_path.split("/"))
    if location := flow_location_of(exchange):
        record.fields["flowInformation/geography/locationOfSupply"] = location
    record.fields["modellingAndValidation/LCIMethod/typeOfDataSet"] = _FLOW_TYPES[exchange.kind]
    return record


def _flow_property_record(quantity: Quantity) -> XmlRecord:
    texts = {"dataSetInformation/UUID": quantity.property_id, "dataSetInformation/name": quantity.property}
    texts |= files.reference_fields(
        "quantitativeReference/referenceToReferenceUnitGroup", files.UNIT_GROUP, quantity.group_id, quantity.group
    )
    return XmlRecord(fields=_under("flowPropertiesInformation", texts))


def _unit_group_record(quantity: Quantity) -> XmlRecord:
    information = {
        "dataSetInformation/UUID": quantity.group_id,
        "dataSetInformation/name": quantity.group,
        "quantitativeReference/referenceToReferenceUnit": "0",
    }
    record = XmlRecord(fields=_under("unitGroupInformation", information))
    for number, unit in enumerate(units_of(quantity)):
        texts = {"@dataSetInternalID": str(number), "name": unit.names[0], "meanValue": repr(unit.factor)}
        record.fields |= _under(nth("units/unit", number + 1), texts)
    return record


def _under(element: str, texts: dict[str, str]) -> dict[str, str]:
    return {f"{element}/{key}": text for key, text in texts.items()}
