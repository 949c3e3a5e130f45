"""The findings for files from which no dataset is read."""

from lcadb.formats.flat_csv import LAYOUT
from lcadb.formats.options import ReadOptions
from lcadb.formats.registry import FORMATS
from lcadb.importers.foreign_files import foreign_file, foreign_finding, is_attachment
from lcadb.importers.input_files import InputFile
from lcadb.importers.tables import head_rows
from lcadb.importers.workbooks import WORKBOOK_SUFFIXES, workbook_kind
from lcadb.model.findings import Finding, Place, finding, quoted

_TABLE_SUFFIXES = (".csv", ".tsv", *WORKBOOK_SUFFIXES)
_MIN_KNOWN_HEADINGS = 3  # in a file whose name does not say that it is a table


def why_not_read(source: InputFile) -> Finding | None:
    """Return the finding for a file that is offered to no importer, or None."""
    if foreign := foreign_file(source):
        return foreign_finding(source, foreign)
    if is_attachment(source) and workbook_kind(source):
        message = "This workbook is a document that the package's datasets cite. It was passed over."
        return finding("skipped-file", message, Place(source.name), subject="attachment")
    return None


def unrecognised(source: InputFile, options: ReadOptions) -> Finding:
    """Return the finding for a file of no known format: an error, or less if it was only found in a folder or zip."""
    namespace, root = source.xml_root or ("", "")
    is_master_data = root.startswith("valid") or root in ("categories", "activityIndex")
    if is_master_data:
        reason = f"This is a list of master data ({root}), and holds no datasets."
    elif root:
        reason = f"The XML root element {quoted(root)} is of no format that lcadb reads."
    else:
        reason = "The content is of no format that lcadb reads."
    # In a folder or a zip a stray is passed over, but not what is plainly a damaged dataset.
    looks_like_dataset = "EcoSpold" in namespace or source.name.lower().endswith(".spold")
    if source.named_by_user or (looks_like_dataset and not is_master_data):
        message = f"{reason} The formats are {', '.join(sorted(FORMATS))}."
        return finding("unknown-format", message, Place(source.name, 1))
    if _looks_like_table(source, options):
        message = "This file seems to be a table, but lacks the columns of a dataset. Check it by itself to see which."
        return finding("unread-file", message, Place(source.name), subject=source.name)
    return finding("skipped-file", reason + " It was passed over.", Place(source.name), subject=root)


def _looks_like_table(source: InputFile, options: ReadOptions) -> bool:
    if is_attachment(source):
        return False
    if source.name.lower().endswith(_TABLE_SUFFIXES):
        return True
    return any(LAYOUT.headings_in(row, options.columns) >= _MIN_KNOWN_HEADINGS for row in head_rows(source))
