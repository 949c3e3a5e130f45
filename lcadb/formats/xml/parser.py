"""Streams the elements of an XML file. No entity, DTD or other file is ever loaded."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, islice
from typing import Any, BinaryIO

from lxml import etree

from lcadb.formats.encoding import CHUNK, decoded_chunks, marked_encoding
from lcadb.formats.options import python_encoding
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding, Place, finding, quoted

Node = etree._Element

SAFE_PARSER_OPTIONS: dict[str, Any] = {
    "encoding": "utf-8",
    "resolve_entities": False,
    "no_network": True,
    "load_dtd": False,
    "remove_comments": True,
    "remove_pis": True,
}
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_PROLOGUE = re.compile(r"\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>", re.DOTALL)
_START_TAG = re.compile(r"<(?:([\w.-]+):)?([\w.-]+)([^>]*)")
_LATE_DECLARATION = re.compile(rb"(?:\xef\xbb\xbf)?(\s+)(<\?xml\s.*?\?>)", re.DOTALL)
_HEAD_BYTES = 1024  # enough to hold the XML declaration


def root_of(head: str) -> tuple[str, str] | None:
    """Return the namespace and the name of the root element, or None if the start of the file shows none."""
    position = 0
    while skipped := _PROLOGUE.match(head, position):
        position = skipped.end()
    tag = _START_TAG.match(head, position)
    if tag is None:
        return None
    prefix = f":{re.escape(tag[1])}" if tag[1] else ""
    declaration = re.search(rf"""\sxmlns{prefix}\s*=\s*["']([^"']*)""", tag[3])
    namespace = declaration[1] if declaration else ""
    return namespace, tag[2]


def parse_fragment(text: str) -> Node:
    """Return the element in this text. Raise XMLSyntaxError if it is malformed, and ValueError if it has a DOCTYPE."""
    node: Node = etree.fromstring(text.encode(), etree.XMLParser(**SAFE_PARSER_OPTIONS))
    if node.getroottree().docinfo.doctype:
        raise ValueError("a fragment has no document type")
    return node


def stream_elements(
    open_file: Callable[[], BinaryIO], names: tuple[str, ...], file: str, encoding: str | None
) -> Iterator[Node]:
    """Yield each child of the root that has one of these names, and last the root without them.

    A child is emptied when the next is asked for. Raise InputError if the XML is damaged or declares entities.
    """
    tags = ["{*}" + name for name in names]
    chunks = _utf8_chunks(open_file, file, encoding)
    first_chunks = list(islice(chunks, 2))
    try:
        root = _parse_at_once(first_chunks[0]) if len(first_chunks) == 1 else None
        if root is None:
            yield from _parse_in_chunks(chain(first_chunks, chunks), tags, file)
            return
        _refuse_entities(root, file)
        for node in list(root.iterchildren(*tags)):
            yield node
            node.clear()  # or removing it would walk through all that it holds
            root.remove(node)
        yield root
    except etree.XMLSyntaxError as error:
        raise InputError([_syntax_finding(error, file)]) from None


def _parse_at_once(content: bytes) -> Node | None:
    """Return the root of a small file. This is twice as quick as streaming.

    Return None for a damaged file, which is then streamed to get the datasets before the damage.
    """
    try:
        root: Node = etree.fromstring(content, etree.XMLParser(**SAFE_PARSER_OPTIONS))
    except etree.XMLSyntaxError:
        return None
    return root


def _parse_in_chunks(chunks: Iterator[bytes], tags: list[str], file: str) -> Iterator[Node]:
    """Yield what `stream_elements` does, without holding the whole file in memory."""
    parser = etree.XMLPullParser(events=("end",), tag=tags, **SAFE_PARSER_OPTIONS)
    previous: Node | None = None
    for chunk in chunks:
        parser.feed(chunk)
        for _, node in parser.read_events():
            root = node.getparent()
            if root is None or root.getparent() is not None:
                continue
            _refuse_entities(root, file)
            # The parser may still append to the last element's tail, so removal lags by one.
            if previous is not None:
                root.remove(previous)
            yield node
            node.clear(keep_tail=True)
            previous = node
    final_root: Node = parser.close()
    _refuse_entities(final_root, file)
    if previous is not None:
        final_root.remove(previous)
    yield final_root


def _syntax_finding(error: etree.XMLSyntaxError, file: str) -> Finding:
    place = Place(file, error.lineno or None)
    reason = re.sub(r", line \d+, column \d+$", "", error.msg or "").strip()
    if re.search("encod|UTF-8", reason):
        return finding("unknown-encoding", "This is not UTF-8 text. Name the encoding with --encoding.", place)
    return finding("malformed-file", f"The XML is cut short or damaged ({reason}). Export it again.", place)


def _utf8_chunks(open_file: Callable[[], BinaryIO], file: str, given: str | None) -> Iterator[bytes]:
    """Yield the file as UTF-8, in at least one chunk."""
    with open_file() as stream:
        head = stream.read(_HEAD_BYTES)
        encoding = marked_encoding(head) or _declared_encoding(head, file, given)
        stream.seek(0)
        chunks: Iterator[bytes] = iter(partial(stream.read, CHUNK), b"")
        if encoding not in ("utf-8", "utf-8-sig"):
            chunks = (text.encode() for text in decoded_chunks(stream, encoding, file))
        first = next(chunks, b"")
        # Blank lines before the declaration move behind it, which keeps the line numbers.
        if late := _LATE_DECLARATION.match(first):
            blank_lines, declaration = late.groups()
            first = declaration + blank_lines + first[late.end() :]
        yield first
        yield from chunks


def _declared_encoding(head: bytes, file: str, given: str | None) -> str:
    """Return the encoding that the user gave, or else the one that the file declares, or else UTF-8."""
    declared = _DECLARED_ENCODING.match(head)
    declared_name = declared[1].decode() if declared else "utf-8"
    name = given or declared_name
    try:
        encoding = python_encoding(name)
    except (LookupError, ValueError):
        message = f"The declared encoding {quoted(name)} is unknown. Name the right one with --encoding."
        raise InputError([finding("unknown-encoding", message, Place(file, 1))]) from None
    # A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    if encoding.startswith(("utf-16", "utf-32")):
        return "utf-8"
    return encoding


def _refuse_entities(root: Node, file: str) -> None:
    document = root.getroottree().docinfo
    dtd = document.internalDTD
    if document.system_url or (dtd is not None and dtd.entities()):
        message = "The file declares entities or an external DTD, which are never loaded. Remove its DOCTYPE."
        raise InputError([finding("unsafe-xml", message, Place(file, 1))])
