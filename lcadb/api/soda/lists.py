"""The lists of datasets, and the category systems."""

from fastapi import Response
from lxml import etree

from lcadb.api.context import Call
from lcadb.api.soda.calls import ROOT, node_of
from lcadb.api.soda.elements import SERVICE, XLINK, add, service_root, xml_response
from lcadb.api.soda.searches import ListRequest
from lcadb.formats.ilcd import BASE, OURS
from lcadb.formats.xml.parser import Node
from lcadb.formats.xml.renderer import printable
from lcadb.model.errors import NotFoundError
from lcadb.model.findings import quoted
from lcadb.store.soda.entries import ClassPath, StockEntry, process_entries, supporting_entry
from lcadb.store.soda.node import PROCESSES

# The element of each type in a list. Its namespace ends in the same name, with a capital.
ITEM_NAMES = {
    PROCESSES: "process",
    "flows": "flow",
    "flowproperties": "flowProperty",
    "unitgroups": "unitGroup",
    "sources": "source",
    "contacts": "contact",
    "lciamethods": "LCIAMethod",
    "lifecyclemodels": "lifeCycleModel",
}
_CATEGORIES = BASE + "Categories"


def list_datasets(call: Call) -> Response:
    """Return a page of the datasets of one type."""
    folder = call.request.path_params["type"]
    asked = ListRequest(call.request.query_params)
    node = node_of(call)
    if folder == PROCESSES:
        entries = process_entries(call.engine, node.processes())
    else:
        entries = [supporting_entry(node.export(shelf).supporting[key]) for key, shelf in node.supporting(folder)]
    entries = asked.matches(entries)

    name = ITEM_NAMES[folder]
    namespace = f"{SERVICE}/{name[0].upper()}{name[1:]}"
    root = service_root("dataSetList", p=namespace)
    # openLCA stops paging, without an error, unless the last two are just what it sent.
    for attribute, number in (("totalSize", len(entries)), ("startIndex", asked.start), ("pageSize", asked.page_size)):
        root.set(f"{{{SERVICE}}}{attribute}", str(number))
    if folder == PROCESSES:
        root.set(f"{{{OURS}}}state", node.state())
    address = call.full_address(f"{ROOT}/datastocks/{node.stock.uuid}" if node.stock else ROOT)
    for entry in [] if asked.count_only else entries[asked.start : asked.start + asked.page_size]:
        item = add(root, name, namespace=namespace)
        item.set(f"{{{XLINK}}}href", f"{address}/{folder}/{entry.uuid}?version={entry.version}")
        _describe(item, entry)
        _add_details(item, entry, folder, namespace)
    if asked.filters and not asked.start:
        call.count_use("searches")
    return xml_response(call, root)


def _describe(item: Node, entry: StockEntry) -> None:
    """Add what the items of all types have."""
    if process := entry.process:
        item.set(f"{{{SERVICE}}}accessRestricted", str(process.amounts_hidden).lower())
        for name in ("id", "version", "status"):
            item.set(f"{{{OURS}}}{name}", str(getattr(process, name)))
    add(item, "uuid", entry.uuid)
    add(item, "dataSetVersion", entry.version)
    for name in ("name", "generalComment", "synonyms"):
        for language, text in entry.texts.get(name, {}).items():
            add(item, name, text, language=language)
    if short_name := entry.text("shortName"):
        add(item, "shortName", short_name)
    if entry.text("type") != "Elementary flow":
        for path in entry.classes:
            classification = add(item, "classification")
            classification.set("name", printable(path.system))
            _add_levels(classification, "class", path)


def _add_levels(parent: Node, element: str, path: ClassPath) -> None:
    for level, (id, name) in enumerate(path.levels):
        step = add(parent, element, name)
        step.set("level", str(level))
        step.set("classId", printable(id))


def _add_details(item: Node, entry: StockEntry, folder: str, namespace: str) -> None:
    """Add the elements in the namespace of the item's own type."""

    def add_texts(parent: Node, *names: str) -> None:
        for name in filter(entry.text, names):
            add(parent, name, entry.text(name), namespace)

    if entry.text("type") == "Elementary flow" and entry.classes:
        _add_levels(add(item, "flowCategorization", namespace=namespace), "category", entry.classes[0])
    add_texts(item, "type", "location", "casNumber", "sumFormula", "citation", "phone", "email")
    if entry.text("referenceYear") or entry.text("validUntil"):
        add_texts(add(item, "time", namespace=namespace), "referenceYear", "validUntil")
    for element, name in (("referenceFlowProperty", "property"), ("unitGroup", "group")):
        if entry.text(name):
            reference = add(item, element, namespace=namespace)
            add(reference, "name", entry.text(name), namespace, language="en")
            add(reference, "defaultUnit", entry.text("unit"), namespace)
    if folder == "unitgroups":
        add(item, "referenceUnit", entry.text("unit"), namespace)


def list_category_systems(call: Call) -> Response:
    """List the systems by which the caller's visible processes are classified."""
    root = service_root("categorySystems")
    for name in sorted({path.system for path in _class_paths(call)}):
        add(root, "categorySystem").set("name", printable(name))
    return xml_response(call, root)


def get_category_system(call: Call) -> Response:
    """Return the tree of those classes of a system that hold a visible process."""
    name = call.request.path_params["name"]
    paths = sorted({tuple(path.levels) for path in _class_paths(call) if path.system == name})
    if not paths:
        raise NotFoundError(f"There is no category system {quoted(name)}.")
    root = etree.Element(f"{{{_CATEGORIES}}}CategorySystem", name=printable(name), nsmap={None: _CATEGORIES})
    elements: dict[tuple[tuple[str, str], ...], Node] = {(): add(root, "categories", namespace=_CATEGORIES)}
    elements[()].set("dataType", "Process")
    for levels in paths:
        for depth, (id, class_name) in enumerate(levels, 1):
            if levels[:depth] not in elements:
                category = add(elements[levels[: depth - 1]], "category", namespace=_CATEGORIES)
                category.set("id", printable(id))
                category.set("name", printable(class_name))
                elements[levels[:depth]] = category
    return xml_response(call, root)


def _class_paths(call: Call) -> list[ClassPath]:
    return [path for entry in process_entries(call.engine, node_of(call).processes()) for path in entry.classes]
