"""Names the well-known files that lcadb cannot read, and says what to send instead."""

import re
import zipfile
from collections.abc import Collection
from typing import NamedTuple

from lcadb.formats.tables.workbooks.compound_file import COMPOUND_MARK
from lcadb.importers.input_files import InputFile, member_path
from lcadb.importers.workbooks import PROTECTED, WORKBOOK_SUFFIXES, ZIP_MARK, document_type, stream_names, workbook_kind
from lcadb.model.findings import Finding, Place, finding


class ForeignFile(NamedTuple):
    """A kind of file that lcadb does not read."""

    message: str
    may_hold_data: bool = True  # if so, passing it over in a folder deserves a warning


LINK = ForeignFile(
    "This is only a link to a file on the web, such as a Google Sheet. Download that as .xlsx, and give the download."
)
_EMPTY = ForeignFile("The file is empty. Save, copy or download it again.")
_PROTECTED = ForeignFile(PROTECTED)
_XLSB = ForeignFile("This is a binary Excel workbook (.xlsb). Save it as .xlsx.")
_XML_2003 = ForeignFile("This is an XML Spreadsheet 2003, whatever its name says. Save it from Excel as .xlsx.")
_WEB_PAGE = ForeignFile(
    "This is a web page (HTML), whatever its name says. If it shows the table, open it in Excel and save it as .xlsx. "
    "If it is a login page, download the file again."
)
_NUMBERS = ForeignFile("This is an Apple Numbers spreadsheet. In Numbers, choose File, Export To, Excel.")
_WORD = ForeignFile("This is a text document, as of Word or Pages. Copy its table into a workbook.")
_SLIDES = ForeignFile("This is a presentation, as of PowerPoint or Keynote. Copy its table into a workbook.")
_PDF = ForeignFile("This is a PDF. Ask for the workbook that it was made from, or type its figures into the template.")
_ACCESS = ForeignFile("This is an Access database. Export its table as .xlsx.")
_SQLITE = ForeignFile("This is an SQLite database. Export its datasets with the program that made it.")
_ZOLCA = ForeignFile("This is a database of openLCA (.zolca). Restore it in openLCA, and export it as JSON-LD.")
_GABI = ForeignFile("This is a file of GaBi (LCA for Experts). Export the processes from there as ILCD.")
_SIMAPRO = ForeignFile("This is a SimaPro database. Export the processes from there as SimaPro CSV.")
_BRIGHTWAY = ForeignFile("This is a Brightway package. Export the database from there as a workbook.")
_MAIL = ForeignFile("This is a mail message. Save its attachment, and give that.")
_ARCHIVE = ForeignFile("This is an archive of a kind that lcadb does not unpack. Unpack it, or pack it as a zip.")
_DATA_FRAME = ForeignFile("This is a data file of Python, R or a statistics program. Write its table as CSV or .xlsx.")
_OFFICE = ForeignFile("This is an Office file that is damaged or holds no workbook. Save its table as .xlsx.")
_OTHER_ZIP = ForeignFile("This is a zip that holds no workbook. If it is an archive of data, end its name in .zip.")
_SHORTCUT = ForeignFile("This is only a shortcut to a file. Give the file itself.")
_UNFINISHED = ForeignFile("This file has not been downloaded in full. Download it again.")
_PICTURE = ForeignFile("This is a picture. Type its figures into the template.", may_hold_data=False)
_THUMBNAILS = ForeignFile("This is a file that Windows keeps about a folder, and holds no data.", may_hold_data=False)
_LOCK = ForeignFile(
    "This is the lock file of a document that is open in an office program. Save and close that document, "
    "so that its latest changes are read.",
    may_hold_data=False,
)

_STARTS = {
    rb"%PDF-": _PDF,
    rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|RIFF....WEBP|BM....\x00{4}": _PICTURE,
    rb"\x00...ftyp(?:hei|mif|avif)": _PICTURE,
    rb"\{\\rtf": _WORD,
    rb"\x00\x01\x00\x00Standard (?:Jet|ACE) DB": _ACCESS,
    rb"SQLite format 3\x00": _SQLITE,
    rb"Rar!\x1a\x07|\xfd7zXZ\x00|BZh[1-9]1AY&SY|\x28\xb5\x2f\xfd|..-lh[0-7d]-.{13}[\x00-\x03]|MSCF\x00": _ARCHIVE,
    rb"PAR1\x15|ARROW1\x00|\x89HDF\r\n|RDX[23]\n|\$FL[23]@|<stata_dta>": _DATA_FRAME,
    rb"L\x00\x00\x00\x01\x14\x02\x00|book\x00{4}mark": _SHORTCUT,
    rb"\[InternetShortcut\]|https?://[^\s,;]++\s*+\Z": LINK,
    rb"(?:Return-Path|Received|Delivered-To): |\x78\x9f\x3e\x22|!BDN": _MAIL,
}
_START = re.compile(b"|".join(b"(%s)" % start for start in _STARTS), re.DOTALL).match
_KINDS_OF_STARTS = list(_STARTS.values())
# Files with these endings have no mark at their start that would tell them from data.
_SUFFIXES = {
    **dict.fromkeys((".gsheet", ".gdoc", ".url", ".webloc"), LINK),
    **dict.fromkeys((".gbx", ".gabidb", ".gbmx"), _GABI),
    **dict.fromkeys((".eml", ".emlx", ".mbox"), _MAIL),
    **dict.fromkeys((".crdownload", ".icloud"), _UNFINISHED),
    **dict.fromkeys((".mht", ".mhtml"), _WEB_PAGE),
    **dict.fromkeys((".rds", ".pkl", ".pickle"), _DATA_FRAME),
    ".nx1": _SIMAPRO,
    ".bw2package": _BRIGHTWAY,
    ".svg": _PICTURE,
}
_MEMBERS = {"xl/workbook.bin": _XLSB, "word/document.xml": _WORD, "ppt/presentation.xml": _SLIDES}
_STREAMS = {
    "encryptedpackage": _PROTECTED,
    "worddocument": _WORD,
    "powerpoint document": _SLIDES,
    "__properties_version1.0": _MAIL,
}
_DATA_SUFFIXES = (*WORKBOOK_SUFFIXES, ".csv", ".tsv", ".zip", ".xml", ".json", ".spd", ".spold")
_APPLE_SUFFIXES = {".pages": _WORD, ".key": _SLIDES}
# ILCD and openLCA keep the documents that their sources cite in these folders.
_ATTACHMENT_FOLDER = re.compile(r"(?:^|[/\\])(?:external_docs|bin[/\\]sources)[/\\]", re.IGNORECASE).search


def foreign_file(source: InputFile) -> ForeignFile | None:
    """Return what a file is, if it is of a well-known kind that lcadb cannot read."""
    name = source.name.replace("\\", "/").rpartition("/")[2].lower()
    if is_lock_file(name):
        return _LOCK
    if name in ("thumbs.db", "desktop.ini"):
        return _THUMBNAILS
    if not source.size:
        return _EMPTY._replace(may_hold_data=name.endswith(_DATA_SUFFIXES))
    if kind := _SUFFIXES.get(name[name.rfind(".") :]):
        return kind
    if start := _START(source.head):
        return _KINDS_OF_STARTS[(start.lastindex or 0) - 1]
    if source.head.startswith(ZIP_MARK):
        with source.open() as stream, zipfile.ZipFile(stream) as archive:
            known = foreign_zip(archive, name) or _foreign_open_document(archive)
        return known or (None if workbook_kind(source) else _OTHER_ZIP)
    if source.head.startswith(COMPOUND_MARK):
        names = stream_names(source) or set()
        known = next((kind for stream, kind in _STREAMS.items() if stream in names), None)
        return known or (None if workbook_kind(source) else _OFFICE)
    if source.head.startswith(b"MIME-Version:"):
        return _WEB_PAGE if b"multipart/related" in source.head[:1000] else _MAIL
    namespace, root = source.xml_root or ("", "")
    if namespace == "urn:schemas-microsoft-com:office:spreadsheet":
        return _XML_2003
    if root.lower() in ("html", "table", "head", "body", "meta", "style"):
        return _WEB_PAGE._replace(may_hold_data=".xls" in name or name.endswith((".csv", ".ods")))
    return None


def foreign_zip(archive: zipfile.ZipFile, name: str) -> ForeignFile | None:
    """Return what a zip is by its members, if it is one program's file and no archive of files."""
    members = set(archive.namelist())
    if "service.properties" in members and _has_folder(members, "seg0/"):  # the database Derby
        return _ZOLCA
    if "Index/Document.iwa" in members:
        return _APPLE_SUFFIXES.get(member_path(name).suffix.lower(), _NUMBERS)
    return next((kind for member, kind in _MEMBERS.items() if member in members), None)


def is_lock_file(name: str) -> bool:
    """Return whether this is the name of the file with which Office or LibreOffice marks a document as open."""
    return name.startswith(("~$", ".~lock."))


def is_attachment(source: InputFile) -> bool:
    """Return whether the file is a document that a package's datasets cite, and so no data of its own."""
    return not source.named_by_user and _ATTACHMENT_FOLDER(source.name) is not None


def foreign_finding(source: InputFile, kind: ForeignFile) -> Finding:
    """Return an error if the user named the file or it should be a dataset, and else a warning or a notice."""
    place = Place(source.name)
    if source.named_by_user or (kind.may_hold_data and source.name.lower().endswith(".spold")):
        return finding("unknown-format", kind.message, place)
    if kind.may_hold_data and not is_attachment(source):
        return finding("unread-file", kind.message, place, subject=source.name)
    return finding("skipped-file", kind.message, place, subject=kind.message[:30])


def _has_folder(members: Collection[str], folder: str) -> bool:
    return any(member.replace("\\", "/").startswith(folder) for member in members)


def _foreign_open_document(archive: zipfile.ZipFile) -> ForeignFile | None:
    media_type = document_type(archive)
    if b"opendocument.text" in media_type:
        return _WORD
    if b"opendocument.presentation" in media_type:
        return _SLIDES
    if media_type and "META-INF/manifest.xml" in archive.namelist():
        with archive.open("META-INF/manifest.xml") as manifest:
            return _PROTECTED if b":encryption-data" in manifest.read(100_000) else None
    return None
