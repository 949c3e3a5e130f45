"""Makes the copy of a workbook that the library calamine reads, and refuses a workbook that is too large.

Two zip readers can see different contents in one odd file. So calamine gets only the parts that were measured here,
with a list of sheets that is written anew.
"""

import posixpath
import shutil
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from xml.sax.saxutils import quoteattr

from lcadb.formats.tables.allowance import MAX_COLUMNS, TableAllowance, refuse_table
from lcadb.formats.tables.workbooks.sheet_size import SheetSize, exact_size, quick_size, shared_text_lengths
from lcadb.formats.xml.parser import Node, parse_fragment
from lcadb.model.findings import Place

STYLES = "xl/styles.xml"
WORKBOOK = "xl/workbook.xml"
SHARED_TEXTS = "xl/sharedStrings.xml"

_LINKS = "xl/_rels/workbook.xml.rels"
_LINK_TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_MAX_SHEETS = 1000
_MAX_TAGS_IN_PART = 500_000  # of the styles or the list of sheets, which are held whole
_MAX_SHEET_CELLS = 60_000_000
# A workbook's sheets may span this many cells in all, and further ones only in proportion to the filled cells.
_SPARE_CELLS = 2_000_000
_CELLS_PER_FILLED_CELL = 50
# calamine holds a cell in this many bytes, so a text counts as one cell for each so many characters.
_CHARACTERS_PER_CELL = 32


@dataclass
class CopiedSheet:
    """A worksheet in the copy."""

    name: str
    path: str
    column_count: int
    original_path: str
    is_hidden: bool


def copy_workbook(
    original: zipfile.ZipFile, copy: zipfile.ZipFile, allowance: TableAllowance, file: str
) -> list[CopiedSheet]:
    """Copy the worksheets, texts and styles, and count their cells against the allowance.

    Raise `TooLargeError` past a limit, and ValueError or KeyError for a damaged workbook.
    """
    workbook = parse_part(original, WORKBOOK, file)
    names_and_paths = list(_worksheets(workbook, parse_part(original, _LINKS, file)))
    if len(names_and_paths) > _MAX_SHEETS:
        refuse_table(f"The workbook has more than {_MAX_SHEETS:,} sheets. Split it.", Place(file))
    if any(len(set(values)) < len(values) for values in zip(*names_and_paths, strict=True)):
        raise ValueError("it lists a sheet twice")

    paths_by_lower_case = {path.lower(): path for path in original.namelist()}
    for part in (STYLES, SHARED_TEXTS):
        if part.lower() in paths_by_lower_case:
            _copy_part(original, paths_by_lower_case[part.lower()], copy, part)
    guard = _SizeGuard(copy, allowance, file)
    states = {sheet.get("name"): sheet.get("state") for sheet in workbook.iterfind("{*}sheets/{*}sheet")}
    sheets = []
    for number, (name, path) in enumerate(names_and_paths, 1):
        new_path = f"xl/worksheets/sheet{number}.xml"
        _copy_part(original, path, copy, new_path)
        size = guard.admit(new_path, Place(file, sheet=name))
        is_hidden = states.get(name) in ("hidden", "veryHidden")
        sheets.append(CopiedSheet(name, new_path, size.last_column, original_path=path, is_hidden=is_hidden))
    _write_sheet_list(copy, sheets, workbook)
    return sheets


def parse_part(archive: zipfile.ZipFile, path: str, file: str) -> Node:
    """Return the root of one of the workbook's small parts."""
    with archive.open(path) as part:
        # Without a size, zipfile would unpack more than the member declares before it cuts the rest off.
        content = part.read(archive.getinfo(path).file_size + 1)
    if content.count(b"<") > _MAX_TAGS_IN_PART:
        refuse_table("The workbook has too many styles or names. Copy its values into a new one.", Place(file))
    return parse_fragment(content.decode("utf-8-sig"))


class _SizeGuard:
    """Measures the sheets of one workbook, and counts them against the limits."""

    def __init__(self, copy: zipfile.ZipFile, allowance: TableAllowance, file: str) -> None:
        self._copy = copy
        self._allowance = allowance
        self._spare_cells = _SPARE_CELLS
        self._text_lengths: list[int] = []
        if SHARED_TEXTS in copy.namelist():
            with copy.open(SHARED_TEXTS) as texts:
                byte_count = copy.getinfo(SHARED_TEXTS).file_size
                self._text_lengths = shared_text_lengths(texts, byte_count, allowance, Place(file))
        self._longest_text = max(self._text_lengths, default=0)

    def admit(self, path: str, place: Place) -> SheetSize:
        """Return the sheet's size, or raise `TooLargeError`."""
        size = self._measure(path, place)
        self._spare_cells += size.filled_cells * _CELLS_PER_FILLED_CELL - size.spanned_cells
        if self._spare_cells < 0 or size.spanned_cells > _MAX_SHEET_CELLS or size.last_column > MAX_COLUMNS:
            reach = f"row {size.last_row:,} and column {size.last_column:,}"
            refuse_table(f"The sheet reaches to {reach}. Remove stray cells, or split it.", place)
        text_cells = size.shared_characters // _CHARACTERS_PER_CELL
        self._spare_cells -= text_cells
        if self._spare_cells < 0:
            refuse_table("The sheet repeats long texts in too many cells. Shorten them, or split it.", place)
        self._allowance.take(rows=len(size.filled_rows), cells=size.spanned_cells + text_cells, place=place)
        return size

    def _measure(self, path: str, place: Place) -> SheetSize:
        with self._copy.open(path) as sheet:
            size = quick_size(sheet, self._allowance, place)
        if size is not None:
            # The slow count of the texts is needed only if the worst case would take much of what is left.
            worst_text_cells = size.filled_cells * self._longest_text // _CHARACTERS_PER_CELL
            room = min(self._allowance.cells_left, self._spare_cells + size.filled_cells * _CELLS_PER_FILLED_CELL)
            if size.spanned_cells + worst_text_cells <= room // 4:
                size.shared_characters = size.filled_cells * self._longest_text
                return size
        with self._copy.open(path) as sheet:
            return exact_size(sheet, self._text_lengths, self._allowance, place)


def _worksheets(workbook: Node, links: Node) -> Iterator[tuple[str, str]]:
    """Yield each worksheet's name with the path of its XML in the zip. Charts, dialogs and macros are left out."""
    links_by_id = {link.get("Id"): link for link in links}
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        link = links_by_id[next((value for name, value in sheet.items() if name.endswith("}id")), None)]
        if not link.get("Type", "").lower().endswith(("chartsheet", "dialogsheet", "macrosheet")):
            yield sheet.get("name", ""), posixpath.normpath(posixpath.join("/xl", link.get("Target", ""))).lstrip("/")


def _copy_part(original: zipfile.ZipFile, path: str, copy: zipfile.ZipFile, new_path: str) -> None:
    with original.open(path) as source, copy.open(new_path, "w", force_zip64=True) as target:
        shutil.copyfileobj(source, target)


def _write_sheet_list(copy: zipfile.ZipFile, sheets: list[CopiedSheet], workbook: Node) -> None:
    # Old Macintosh workbooks count their dates from 1904.
    properties = workbook.find("{*}workbookPr")
    date_system = "0" if properties is None else properties.get("date1904", "0")
    entries = ""
    links = ""
    for number, sheet in enumerate(sheets, 1):
        entries += f'<sheet name={quoteattr(sheet.name)} sheetId="{number}" r:id="rId{number}"/>'
        target = sheet.path.removeprefix("xl/")
        links += f'<Relationship Id="rId{number}" Type="{_LINK_TYPES}/worksheet" Target="{target}"/>'
    copy.writestr(
        WORKBOOK,
        f'<workbook xmlns:r="{_LINK_TYPES}"><workbookPr date1904={quoteattr(date_system)}/>'
        f"<sheets>{entries}</sheets></workbook>",
    )
    copy.writestr(_LINKS, f"<Relationships>{links}</Relationships>")
    root_link = f'<Relationship Id="rId1" Type="{_LINK_TYPES}/officeDocument" Target="{WORKBOOK}"/>'
    copy.writestr("_rels/.rels", f"<Relationships>{root_link}</Relationships>")
