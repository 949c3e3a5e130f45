"""A unit in the heading of an activity's factor, as in `Emission factor (t CO2/kL)`."""

import re

from lcadb.formats.tables.table import Table
from lcadb.model.findings import Findings, finding, quoted

_FACTORS = ("factor", "ch4_factor", "n2o_factor", "heating_value", "carbon_factor", "carbon_content", "km_per_l")
_LONGEST_HEADING = 200
_NAME_AND_UNIT = re.compile(
    r"(.+?)(?:[(\[（［【]\s*(?:in |(?:単位|单位)[:：])?(.+)[)\]）］】]|(?: in |, )(.+))", re.DOTALL
).fullmatch
_IS_RATIO = re.compile("[/／%％]").search


def find_factor_units(table: Table, findings: Findings) -> None:
    """Read each column whose heading is a factor's with a unit, and note that unit in `heading_units`."""
    if "factor_unit" not in table.layout.columns:
        return
    for position, heading in enumerate(table.headings):
        match = _NAME_AND_UNIT(heading[:_LONGEST_HEADING])
        unit = (match[2] or match[3]).strip() if match else ""
        if not match or not _IS_RATIO(unit):
            continue
        if position in table.columns:
            name = table.columns[position].name
        elif position not in table.answered and (column := table.layout.column_for(match[1].strip(), {})):
            name = column[0]
        else:
            continue
        if name not in _FACTORS:
            continue
        chosen = table.positions.setdefault(name, position)
        if chosen == position:
            table.columns[position] = table.layout.columns[name]
            table.heading_units[name] = unit
        else:
            message = (
                f"{quoted(table.headings[chosen])} and {quoted(heading)} hold the same factor. "
                "Put the figures in one column, and their units in another."
            )
            findings.add(finding("ambiguous-column", message, table.place(table.line, position)))
            table.derived_positions.add(position)
