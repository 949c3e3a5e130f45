"""The XML of the service API."""

from fastapi import Response
from lxml import etree

from lcadb.api.context import Call
from lcadb.api.responses import etag_response
from lcadb.formats.ilcd import OURS
from lcadb.formats.xml.grammar import XML_LANG
from lcadb.formats.xml.parser import Node
from lcadb.formats.xml.renderer import printable
from lcadb.store.soda.shelves import DataStock

SERVICE = "http://www.ilcd-network.org/ILCD/ServiceAPI"
XLINK = "http://www.w3.org/1999/xlink"
# Without the charset, ilcdlib guesses the encoding of a list.
XML = "application/xml; charset=utf-8"


def service_root(name: str, **further_namespaces: str) -> Node:
    """Return a root element in the namespace of the service API."""
    namespaces = {"sapi": SERVICE, "xlink": XLINK, "lcadb": OURS, **further_namespaces}
    return etree.Element(f"{{{SERVICE}}}{name}", nsmap=namespaces)


def add(parent: Node, name: str, text: str | None = None, namespace: str = SERVICE, language: str = "") -> Node:
    """Add an element and return it."""
    element = etree.SubElement(parent, f"{{{namespace}}}{name}")
    element.text = printable(text) if text else None
    if language:
        element.set(XML_LANG, printable(language))
    return element


def describe_stock(element: Node, stock: DataStock) -> None:
    """Fill a `dataStock` element."""
    # soda4LCA writes this with a namespace, and openLCA reads it without one.
    element.set("root", "true")
    element.set(f"{{{SERVICE}}}root", "true")
    add(element, "uuid", stock.uuid)
    add(element, "shortName", stock.name)
    add(element, "name", stock.name, language="en")
    add(element, "description", stock.description, language="en")


def as_bytes(root: Node) -> bytes:
    """Return a document."""
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def xml_response(call: Call, root: Node) -> Response:
    """Return a document with an ETag."""
    return etag_response(call, as_bytes(root), XML)
