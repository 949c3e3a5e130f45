"""One dataset as an ILCD process."""

from copy import deepcopy
from typing import NamedTuple

from msgspec.structs import replace

from lcadb.exporters.ilcd import files
from lcadb.exporters.ilcd.exchanges import IlcdExchangeWriter
from lcadb.exporters.ilcd.supporting_datasets import SupportingDatasets, class_fields
from lcadb.exporters.kept_fields import record_of
from lcadb.exporters.linked import uncertainty
from lcadb.exporters.linked.signs import LinkedDataset
from lcadb.formats.ilcd import FORMAT, fields
from lcadb.formats.losses import Carried, Losses
from lcadb.formats.xml.record import XmlRecord
from lcadb.model import Classification, Dataset, Person
from lcadb.model.compartments import joined_path
from lcadb.model.products import given_factors

CARRIED: Carried = {
    "": {
        *fields.DATASET.carried,
        *fields.PEOPLE,
        "language",
        "category",
        "subcategory",
        "organisation",
        "allocation_method",
    },
    "exchanges": {
        *fields.EXCHANGE.carried,
        *("kind", "unit", "compartment", "subcompartment", "reference", "group", "category", "subcategory"),
        *("cas", "chemical_formula", "synonyms", "formula", "classifications"),
        *uncertainty.CARRIED,
    },
    "exchanges.classifications": {"value", "system"},
    "exchanges.properties": {"name", "amount", "unit"},
    "parameters": {*fields.PARAMETER.carried, *uncertainty.CARRIED},
    "allocations": {"product", "percent", "exchanges"},
    "classifications": {"value", "system"},
    "indicators": {"amount", "name", "unit", "method", "category"},
    "people": fields.PERSON.carried,
    "sources": fields.SOURCE.carried,
    "reviews": {*fields.REVIEW.carried, "reviewer"},
}
_CAUSAL_APPROACHES = ("other explicit assignment", "marginal causality", "ability to bear", "element content")
# The elements that hold each kind of part.
_CONTAINER_ELEMENTS = {
    "classification": fields.ABOUT + "classificationInformation",
    "variableParameter": "processInformation/mathematicalRelations",
    "referenceToDataSource": fields.DATA.removesuffix("/"),
    "review": "modellingAndValidation/validation",
}


class _ContactReference(NamedTuple):
    uuid: str
    name: str | None


class IlcdProcessWriter:
    """Writes one process, and adds the datasets that it refers to to `supporting`."""

    def __init__(self, linked: LinkedDataset, supporting: SupportingDatasets, losses: Losses) -> None:
        self._linked = linked
        self._supporting = supporting
        self._losses = losses
        self._dataset = linked.dataset
        self._language = linked.dataset.language or "en"
        self._contacts = {person.id: self._add_contact(person) for person in linked.dataset.people}

    def file(self) -> tuple[str, bytes]:
        """Return the path in the zip and the content of the process's file."""
        dataset = self._dataset
        record = record_of(dataset, FORMAT)
        fields.DATASET.write(replace(self._with_base_name(record), uuid=self._linked.uuid), record)
        self._report_shortened_dates()
        if dataset.allocation_method:
            record.discard(fields.APPROACHES)
            record.fields[fields.APPROACHES] = fields.APPROACH.encode(dataset.allocation_method) or ""
        self._add_approach_for_factors(record)
        self._write_exchanges(record)
        self._write_people_and_reviews(record)
        self._write_sources(record)
        self._write_classifications(record)
        record.fields |= {element: "" for name, element in _CONTAINER_ELEMENTS.items() if record.parts.get(name)}
        return files.file_of(files.PROCESS, self._linked.uuid, record, language=self._language, losses=self._losses)

    def add_supporting(self) -> None:
        """Add the datasets that the process refers to, in the order in which `file` would, without writing it."""
        for exchange in self._dataset.exchanges:
            self._supporting.add_flow(self._supporting.flows.flow_of(exchange, self._linked), self._language)
        self._owner()
        for source in self._dataset.sources:
            self._supporting.add_source(source, self._language)

    def _add_approach_for_factors(self, record: XmlRecord) -> None:
        """Put an approach first under which openLCA applies the factors, unless the dataset's own is one.

        Without an approach it applies none, and it applies factors by exchange only under a causal one.
        """
        factors = given_factors(self._dataset)
        approaches = [record.fields[key] for key in record.repeats(fields.APPROACHES)]
        is_by_exchange = any(factor.exchanges for factor in factors)
        if not factors or (approaches and (not is_by_exchange or approaches[0].endswith(_CAUSAL_APPROACHES))):
            return
        record.discard(fields.APPROACHES)
        for approach in (fields.EXPLICIT_APPROACH, *approaches):
            record.append(fields.APPROACHES, approach)
        record.fields[fields.ADDED_APPROACH] = "true"

    def _with_base_name(self, record: XmlRecord) -> Dataset:
        """Return the dataset without the further parts of its name, which the importer joined to the base name.

        If the dataset was renamed since, those parts are removed from the record instead.
        """
        dataset = self._dataset
        suffixes = fields.name_suffixes(record, self._language)
        suffix = suffixes.get(self._language, "")
        if not dataset.name.endswith(suffix):
            record.discard(tuple(fields.NAME_PARTS))
            return dataset
        translations = deepcopy(dataset.translations)
        for language, texts in translations.items():
            if "name" in texts:
                texts["name"] = texts["name"].removesuffix(suffixes.get(language, ""))
        return replace(dataset, name=dataset.name.removesuffix(suffix), translations=translations)

    def _report_shortened_dates(self) -> None:
        for name in ("start_date", "end_date"):
            date = getattr(self._dataset, name) or ""
            year = date[: len("YYYY")]
            if date != year:
                self._losses.repaired(name, f"ilcd has only years, so {date} became {year}.")

    def _write_exchanges(self, record: XmlRecord) -> None:
        writer = IlcdExchangeWriter(self._linked, self._supporting, language=self._language, losses=self._losses)
        writer.add_to(record)
        for exchange in self._dataset.exchanges:
            if exchange.reference:
                record.fields.setdefault(fields.REFERENCE + "@type", "Reference flow(s)")
                record.append(fields.REFERENCE + "referenceToReferenceFlow", str(writer.numbers[exchange.id]))

    def _write_people_and_reviews(self, record: XmlRecord) -> None:
        for role, key in fields.PEOPLE.items():
            _refer_to_contact(record, key, self._contacts.get(getattr(self._dataset, role)))
        _refer_to_contact(record, fields.OWNER, self._owner())
        reviews = []
        for review in self._dataset.reviews:
            review_record = record_of(review, FORMAT)
            fields.REVIEW.write(review, review_record)
            _refer_to_contact(review_record, fields.REVIEWER, self._contacts.get(review.reviewer or ""))
            reviews.append(review_record)
        record.parts["review"] = reviews
        written_texts = {text.lower() for part in (record, *reviews) for text in part.fields.values()}
        if any(contact.uuid not in written_texts for contact in self._contacts.values()):
            self._losses.dropped("people", "ilcd has no place for people who have no role in the dataset.")

    def _owner(self) -> _ContactReference | None:
        """Return the contact of the dataset's organisation. One is added if no person has that name."""
        organisation = self._dataset.organisation
        if not organisation:
            return None
        for contact in self._contacts.values():
            if contact.name == organisation:
                return contact
        return self._add_contact(Person("owner", organisation))

    def _add_contact(self, person: Person) -> _ContactReference:
        return _ContactReference(self._supporting.add_contact(person, self._language), person.name)

    def _write_sources(self, record: XmlRecord) -> None:
        references = []
        for source in self._dataset.sources:
            uuid = self._supporting.add_source(source, self._language)
            references.append(XmlRecord(fields=files.reference_fields("", files.SOURCE, uuid, source.title)))
        record.parts["referenceToDataSource"] = references

    def _write_classifications(self, record: XmlRecord) -> None:
        record.parts["classification"] = classification_records(self._dataset)


def classification_records(dataset: Dataset) -> list[XmlRecord]:
    """Return the records of a dataset's category and of its classifications."""
    classifications = list(dataset.classifications)
    if category_path := joined_path(dataset.category, dataset.subcategory):
        classifications.insert(0, Classification(category_path, "ILCD"))
    return list(map(_classification_record, classifications))


def _classification_record(classification: Classification) -> XmlRecord:
    record = record_of(classification, FORMAT)
    levels = record.fields.pop("steps", "").split("\n")
    # What the importer kept holds only while the value is unchanged.
    if "/".join(levels) != classification.value:
        levels = classification.value.split("/")
        record.fields = {}
    record.fields |= class_fields("class", levels)
    record.fields["@name"] = classification.system or "unnamed"
    return record


def _refer_to_contact(record: XmlRecord, key: str, contact: _ContactReference | None) -> None:
    """Make the element `key` refer to the contact, or to nobody. A kept reference to the same contact stays."""
    uuid = contact.uuid if contact else ""
    if record.fields.get(key + "/@refObjectId", "").lower() == uuid:
        return
    record.discard(key + "/")
    if contact:
        record.fields |= files.reference_fields(key, files.CONTACT, contact.uuid, contact.name)
