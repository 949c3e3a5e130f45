"""The flags that say how tables are read and written. A command gets them as `reading` or `writing`."""

from collections.abc import Callable
from typing import Annotated

import typer

from lcadb.cli.flag_groups import Command, flag, flag_group
from lcadb.formats.options import ReadOptions, WriteOptions

_READING = "Reading tables and text"
_WRITING = "Writing CSV"

# A mark may be given as a word, since a shell makes some of them hard to type.
_MARKS = {"comma": ",", "semicolon": ";", "tab": "\t", "\\t": "\t", "point": ".", "dot": ".", "period": "."}

Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="The text encoding, such as shift_jis or cp1252.", rich_help_panel=_READING),
]
DecimalMark = Annotated[
    str | None, typer.Option(metavar=".|,", help="The decimal mark, if 1,234 is unclear.", rich_help_panel=_READING)
]
Columns = Annotated[
    list[str] | None,
    typer.Option(
        metavar="HEADING=FIELD",
        help='Say what a column holds, such as "Menge=amount" or "Price=nothing". Repeatable.',
        rich_help_panel=_READING,
    ),
]
OutputEncoding = Annotated[
    str | None,
    typer.Option(
        metavar="NAME", help="The text encoding, such as utf-8-sig or shift_jis for Excel.", rich_help_panel=_WRITING
    ),
]
OutputDecimalMark = Annotated[str, typer.Option(metavar=".|,", help="The decimal mark.", rich_help_panel=_WRITING)]
Separator = Annotated[str, typer.Option(metavar=",|;|tab", help="What stands between cells.", rich_help_panel=_WRITING)]
OwnFlowNames = Annotated[
    bool, typer.Option("--own-flow-names", help="Keep the names of flows and units, in place of the receiving tool's.")
]
Language = Annotated[str, typer.Option(metavar="en|ja", help="The language of the headings in xlsx and csv-blocks.")]


def _mark(text: str) -> str:
    return _MARKS.get(text, text)


def _read_options(encoding: str | None, column: list[str] | None, decimal: str | None = None) -> ReadOptions:
    return ReadOptions.from_text(encoding, _mark(decimal) if decimal else decimal, column or [])


_ENCODING = flag("encoding", Encoding)
_COLUMN = flag("column", Columns)

with_read_options = flag_group("reading", [_ENCODING, flag("decimal", DecimalMark), _COLUMN], _read_options)
# For tables that hold no numbers.
with_text_read_options = flag_group("reading", [_ENCODING, _COLUMN], _read_options)


def with_write_options(prefix: str = "", *, has_flows: bool = True) -> Callable[[Command], Command]:
    """Return a decorator that adds the flags for writing.

    A command that also reads gives a `prefix`, to tell its two encodings and its two decimal marks apart.
    """
    flags = [
        flag("language", Language, "en"),
        flag(f"{prefix}encoding", OutputEncoding),
        flag("separator", Separator, ","),
        flag(f"{prefix}decimal", OutputDecimalMark, "."),
    ]
    if has_flows:
        flags.append(flag("own_flow_names", OwnFlowNames, False))

    def write_options(*, own_flow_names: bool = False, **values: str) -> WriteOptions:
        return WriteOptions(
            encoding=values[f"{prefix}encoding"],
            separator=_mark(values["separator"]),
            decimal=_mark(values[f"{prefix}decimal"]),
            language=values["language"],
            own_flow_names=own_flow_names,
        )

    return flag_group("writing", flags, write_options)
