"""Writes small .ods and .xls files by hand, following ODF 1.3 and [MS-XLS]."""

import struct
import zipfile
from xml.sax.saxutils import escape, quoteattr

ODS_TYPE = "application/vnd.oasis.opendocument.spreadsheet"
_NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text")
)


def ods_cell(value, attributes=""):
    if value is None:
        return f"<table:table-cell {attributes}/>"
    if isinstance(value, int | float):
        return f'<table:table-cell office:value-type="float" office:value="{value!r}" {attributes}/>'
    lines = "".join(f"<text:p>{escape(line)}</text:p>" for line in str(value).split("\n"))
    return f'<table:table-cell office:value-type="string" {attributes}>{lines}</table:table-cell>'


def ods_row(cells, attributes=""):
    return f"<table:table-row {attributes}>{cells}</table:table-row>"


def ods_rows(rows):
    return "".join(ods_row("".join(map(ods_cell, row))) for row in rows)


def write_ods(path, rows_by_sheet):
    """Write sheets whose rows are given as XML. With the suffix .fods it is one XML file."""
    tables = "".join(
        f"<table:table table:name={quoteattr(name)}>{rows}</table:table>" for name, rows in rows_by_sheet.items()
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    if path.suffix == ".fods":
        path.write_text(
            f'<office:document {_NAMESPACES} office:mimetype="{ODS_TYPE}">{body}</office:document>', "utf-8"
        )
        return path
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("mimetype", ODS_TYPE)
        archive.writestr("content.xml", f"<office:document-content {_NAMESPACES}>{body}</office:document-content>")
    return path


def record(kind, content=b""):
    return struct.pack("<HH", kind, len(content)) + content


def xls_cells(rows):
    records = b""
    for row, values in enumerate(rows):
        for column, value in enumerate(values):
            start = struct.pack("<HHH", row, column, 0)
            if isinstance(value, int | float):
                records += record(0x203, start + struct.pack("<d", value))
            elif value is not None:
                text = str(value).encode("utf-16-le")
                records += record(0x204, start + struct.pack("<HB", len(text) // 2, 1) + text)
    return records


def write_xls(path, records_by_sheet, book_records=b""):
    """Write the records of an Excel 97 workbook, with no compound file around them."""

    def beginning(kind):
        return record(0x809, struct.pack("<HHHHII", 0x600, kind, 0, 1997, 0, 0))

    def listed(name, start):
        return record(0x85, struct.pack("<IHBB", start, 0, len(name), 1) + name.encode("utf-16-le"))

    end = record(0x0A)
    font = record(0x31, bytes(14) + b"\x01\x00A")
    head = beginning(5) + font + record(0xE0, struct.pack("<HHH", 0, 0, 0xFFF4) + bytes(14)) + book_records
    first_start = len(head) + sum(len(listed(name, 0)) for name in records_by_sheet) + len(end)
    sheets = b""
    for name, records in records_by_sheet.items():
        head += listed(name, first_start + len(sheets))
        sheets += beginning(0x10) + records + end
    path.write_bytes(head + end + sheets)
    return path


def compound_file(stream_name):
    """Return a compound file with one empty stream."""
    none = 0xFFFFFFFF
    end = 0xFFFFFFFE

    def entry(name, kind, child):
        return struct.pack(
            "<64sHBxIII36xII4x", name.encode("utf-16-le"), 2 * len(name) + 2, kind, none, none, child, end, 0
        )

    header = struct.pack(
        "<8s16xHHHHH10xII4xIIIIII",
        bytes.fromhex("d0cf11e0a1b11ae1"),
        62,
        3,
        0xFFFE,
        9,
        6,
        1,
        1,
        4096,
        end,
        0,
        end,
        0,
        0,
    )
    table = struct.pack("<II", 0xFFFFFFFD, end)
    directory = entry("Root Entry", 5, 1) + entry(stream_name, 2, none)
    return header.ljust(512, b"\xff") + table.ljust(512, b"\xff") + directory.ljust(512, b"\0")
