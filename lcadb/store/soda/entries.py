"""What lists say of each dataset, in ILCD's terms."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple
from weakref import WeakKeyDictionary

from lcadb.exporters.ilcd.process import classification_records
from lcadb.exporters.ilcd.supporting_datasets import SupportingDataset
from lcadb.exporters.kept_fields import record_of
from lcadb.formats.ilcd import FORMAT, fields
from lcadb.formats.xml.record import LANG, NO_LANG, XmlRecord
from lcadb.model import Classification, Dataset
from lcadb.schema import content
from lcadb.store.content.loader import parts_of
from lcadb.store.datasets.hidden_amounts import description_of
from lcadb.store.db.batches import key_batches
from lcadb.store.db.engine import Engine
from lcadb.store.soda.shelves import ServedProcess
from lcadb.store.soda.version_numbers import FIRST_VERSION, ilcd_version, served_versions

_MAX_CACHED_ENTRIES = 100_000
_FLOW = "flowInformation/dataSetInformation/"
_FLOW_CLASSES = _FLOW + "classificationInformation/"
# For each type: where a list's elements are found in the dataset.
_PATHS = {
    "processes": {
        "generalComment": fields.ABOUT + "generalComment",
        "synonyms": fields.ABOUT + "synonyms",
        "type": fields.METHOD + "typeOfDataSet",
        "location": "processInformation/geography/locationOfOperationSupplyOrProduction/@location",
        "referenceYear": "processInformation/time/referenceYear",
        "validUntil": "processInformation/time/dataSetValidUntil",
    },
    "flows": {
        "name": _FLOW + "name/baseName",
        "synonyms": _FLOW + "synonyms",
        "type": "modellingAndValidation/LCIMethod/typeOfDataSet",
        "casNumber": _FLOW + "CASNumber",
        "sumFormula": _FLOW + "sumFormula",
        "property": "flowProperties/flowProperty/referenceToFlowPropertyDataSet/shortDescription",
    },
    "flowproperties": {
        "name": "flowPropertiesInformation/dataSetInformation/name",
        "group": "flowPropertiesInformation/quantitativeReference/referenceToReferenceUnitGroup/shortDescription",
    },
    "unitgroups": {"name": "unitGroupInformation/dataSetInformation/name"},
    "sources": {
        "name": fields.SOURCE_ABOUT + "shortName",
        "generalComment": fields.SOURCE_ABOUT + "sourceDescriptionOrComment",
        "citation": fields.SOURCE_ABOUT + "sourceCitation",
    },
    "contacts": {
        "name": fields.CONTACT_ABOUT + "name",
        "shortName": fields.CONTACT_ABOUT + "shortName",
        "email": fields.CONTACT_ABOUT + "email",
        "phone": fields.CONTACT_ABOUT + "telephone",
    },
}

Texts = dict[str, str]  # by language


class ClassPath(NamedTuple):
    """A dataset's place in a category system, as the id and the name of each level."""

    system: str
    levels: list[tuple[str, str]]


class StockEntry(NamedTuple):
    """A dataset in a list. `texts` are by the name of the list's element."""

    uuid: str
    version: str
    texts: dict[str, Texts]
    classes: list[ClassPath]
    process: ServedProcess | None = None

    def text(self, name: str) -> str:
        """Return a text in the dataset's own language, or an empty one."""
        return next(iter(self.texts.get(name, {}).values()), "")


# A version never changes, so its entry is good for as long as the process runs.
_entries: WeakKeyDictionary[Engine, dict[ServedProcess, StockEntry]] = WeakKeyDictionary()


def process_entries(engine: Engine, processes: Sequence[ServedProcess]) -> list[StockEntry]:
    """Return the entries of processes. One whose amounts are hidden tells only what its description does."""
    if len(_entries.get(engine, ())) > max(_MAX_CACHED_ENTRIES, len(processes)):
        del _entries[engine]
    known = _entries.setdefault(engine, {})
    missing = {process.key: process for process in processes if process not in known}
    numbers = served_versions(engine, list(missing))
    for key, dataset in _descriptions(engine, list(missing)):
        process = missing[key]
        shown = description_of(dataset) if process.amounts_hidden else dataset
        known[process] = _process_entry(process, numbers[key], shown)
    return [known[process] for process in processes if process in known]


def supporting_entry(dataset: SupportingDataset) -> StockEntry:
    """Return the entry of a flow, a flow property, a unit group, a source or a contact."""
    record = dataset.record
    texts = _listed_texts(record, dataset.type.folder, dataset.language)
    texts["unit"] = {"en": dataset.unit}
    classes = [
        _class_path("ILCD", record, _FLOW_CLASSES + element)
        for element in ("elementaryFlowCategorization/category", "classification/class")
    ]
    version = ilcd_version(record.fields.get(fields.PUBLICATION + "dataSetVersion")) or FIRST_VERSION
    return StockEntry(dataset.uuid, version, texts, [path for path in classes if path.levels])


def _descriptions(engine: Engine, keys: list[int]) -> Iterator[tuple[int, Dataset]]:
    """Yield versions by key, with their classifications and no other parts."""
    for batch in key_batches(keys):
        with engine.reading() as connection:
            loaded = {row[0]: dataset for row, dataset in parts_of(connection, content.descriptions, Dataset, batch)}
            for row, part in parts_of(connection, content.OF_DATASET["classifications"], Classification, batch):
                loaded[row[0]].classifications.append(part)
        yield from loaded.items()


def _process_entry(process: ServedProcess, version: str, dataset: Dataset) -> StockEntry:
    language = dataset.language or "en"
    record = record_of(dataset, FORMAT)
    fields.DATASET.write(dataset, record)
    texts = _listed_texts(record, "processes", language)
    translated = {code: names["name"] for code, names in dataset.translations.items() if "name" in names}
    texts["name"] = {language: dataset.name} | translated
    texts["owner"] = {language: dataset.organisation or ""}
    if dataset.synonyms:
        texts["synonyms"] = {language: "; ".join(dataset.synonyms)}
    classes = [_class_path(part.fields["@name"], part, "class") for part in classification_records(dataset)]
    return StockEntry(process.uuid, version, texts, classes, process)


def _listed_texts(record: XmlRecord, folder: str, language: str) -> dict[str, Texts]:
    return {
        name: {
            record.fields.get(key + LANG, language).replace(NO_LANG, "en"): record.fields[key]
            for key in record.repeats(path)
        }
        for name, path in _PATHS[folder].items()
    }


def _class_path(system: str, record: XmlRecord, element: str) -> ClassPath:
    """Return the classes in a record. One without an id gets the names that lead to it."""
    levels = []
    names = []
    for key in record.repeats(element):
        names.append(record.fields[key])
        levels.append((record.fields.get(key + "/@classId") or "/".join(names), names[-1]))
    return ClassPath(system, levels)
