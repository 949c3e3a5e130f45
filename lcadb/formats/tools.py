"""The tools that users download datasets for, each with the format that it reads best."""

from dataclasses import dataclass

from lcadb.formats.registry import FORMATS, Format
from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted


@dataclass(frozen=True, kw_only=True)
class Tool:
    """A program that reads one of the formats. Its texts need their Japanese in translation/ja.po."""

    name: str
    label: str
    format: Format
    file_kind: str  # what the tool calls the format
    opening: str  # tells the user how to open the file
    calculates: bool = True


_TOOLS_IN_ORDER = (
    Tool(
        name="openlca",
        label="For openLCA",
        format=FORMATS["jsonld"],
        file_kind="JSON-LD",
        opening="Import the zip into a database in openLCA 2, without unpacking it.",
    ),
    Tool(
        name="simapro",
        label="For SimaPro",
        format=FORMATS["simapro"],
        file_kind="SimaPro CSV",
        opening="Import the file as SimaPro CSV, with the semicolon as separator.",
    ),
    Tool(
        name="brightway",
        label="For Brightway",
        format=FORMATS["brightway"],
        file_kind="Brightway Excel",
        opening="Read the file with bw2io's ExcelImporter, apply its strategies, and check what stays unlinked.",
    ),
    Tool(
        name="excel",
        label="Excel",
        format=FORMATS["xlsx"],
        file_kind="xlsx",
        opening="The workbook has a sheet for each kind of record, and can be uploaded again.",
        calculates=False,
    ),
)
TOOLS = {tool.name: tool for tool in _TOOLS_IN_ORDER}


def tool_named(name: str) -> Tool:
    """Return the tool of this name. Raise UsageError if there is none."""
    if name not in TOOLS:
        raise UsageError(f"{quoted(name)} is not a tool. Choose from {', '.join(TOOLS)}.")
    return TOOLS[name]
