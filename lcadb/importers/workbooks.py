"""Tells the kinds of workbook apart by their content, and reads the sheets of each."""

import re
import struct
import zipfile
from typing import Literal

from lxml import etree

from lcadb.formats.tables.grid import Sheet
from lcadb.formats.tables.workbooks.compound_file import COMPOUND_MARK, CompoundFile
from lcadb.formats.tables.workbooks.workbook import read_workbook
from lcadb.importers.input_files import InputFile
from lcadb.model.errors import InputError
from lcadb.model.findings import Place, finding

WorkbookKind = Literal["xlsx", "xls", "ods"]

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlt", ".ods", ".ots", ".fods")
ZIP_MARK = b"PK\x03\x04"
PROTECTED = "This Office file is protected by a password or a sensitivity label. Save a copy without that protection."

_ODS_TYPE = b"application/vnd.oasis.opendocument.spreadsheet"
_FLAT_ODS_ROOT = ("urn:oasis:names:tc:opendocument:xmlns:office:1.0", "document")
# Excel 2 to 4 wrote their records with nothing around them, as some business software still does.
_BARE_XLS = re.compile(rb"\x09[\x00\x02\x04\x08][\x04-\x14]\x00").match
_LARGEST_OPENED_BYTES = 200_000_000


def workbook_kind(source: InputFile) -> WorkbookKind | None:
    """Return the kind of workbook that a file is, or None if it is none."""
    if source.head.startswith(ZIP_MARK):
        with source.open() as stream, zipfile.ZipFile(stream) as archive:
            if "xl/workbook.xml" in archive.namelist():
                return "xlsx"
            return "ods" if document_type(archive).startswith(_ODS_TYPE) else None
    if source.head.startswith(COMPOUND_MARK):
        names = stream_names(source)
        if names is None:  # reading it says what is wrong
            return "xls" if source.name.lower().endswith(WORKBOOK_SUFFIXES) else None
        return "xls" if names & {"workbook", "book"} else None
    if _BARE_XLS(source.head):
        return "xls"
    return "ods" if source.xml_root == _FLAT_ODS_ROOT and _ODS_TYPE in source.head else None


def document_type(archive: zipfile.ZipFile) -> bytes:
    """Return the media type that an OpenDocument file declares, or nothing for any other zip."""
    if "mimetype" not in archive.namelist():
        return b""
    with archive.open("mimetype") as member:
        return member.read(100)


def stream_names(source: InputFile) -> set[str] | None:
    """Return the names in a compound file in lower case, or None if it is damaged or very large."""
    if source.size > _LARGEST_OPENED_BYTES:
        return None
    with source.open() as stream:
        try:
            return CompoundFile(stream.read(source.size)).names
        except ValueError:
            return None


def read_sheets(source: InputFile) -> list[Sheet]:
    """Return a workbook's sheets. Raise InputError if it is damaged, protected or too large."""
    kind = workbook_kind(source)
    if kind not in ("xls", "ods"):
        with source.open() as stream:
            return read_workbook(stream, source.name, source.allowance)
    # Few files need these, so they are loaded late.
    from lcadb.formats.tables.workbooks.ods import read_ods
    from lcadb.formats.tables.workbooks.xls import read_xls
    from lcadb.formats.tables.workbooks.xls_records import PasswordError

    read = read_xls if kind == "xls" else read_ods
    try:
        with source.open() as stream:
            book = read(stream, source.name, source.allowance)
    except PasswordError:
        raise InputError([finding("unknown-format", PROTECTED, Place(source.name))]) from None
    except (LookupError, ValueError, OverflowError, struct.error, etree.XMLSyntaxError) as error:
        message = f"The workbook is damaged ({error}). Open it in a spreadsheet program and save it again."
        raise InputError([finding("malformed-file", message, Place(source.name))]) from None
    return book.shown_sheets()
