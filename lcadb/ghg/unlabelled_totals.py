"""Finds the rows of an activity sheet that equal the sum of the others, although no label calls them a total."""

import math
from collections import defaultdict

from lcadb.ghg.activity_row import ActivityRow
from lcadb.model.findings import Findings, finding, quoted

_LEAST_LINES = 2  # in a total


def report_unlabelled_totals(rows: list[ActivityRow], findings: Findings) -> None:
    """Warn of each first or last row of an activity that equals its other rows together, at one site or at all."""
    groups: dict[tuple[object, ...], list[ActivityRow]] = defaultdict(list)
    for row in rows:
        if row.values["amount"]:
            place = row.place("amount")
            key = (place.file, place.sheet, place.column, row.activity.name, row.year, row.values["unit"])
            groups[key].append(row)
            groups[*key, row.site].append(row)
    totals: dict[ActivityRow, None] = {}
    for group in groups.values():
        if len(group) > _LEAST_LINES:
            half = sum(row.values["amount"] for row in group) / 2
            totals |= dict.fromkeys(row for row in (group[0], group[-1]) if math.isclose(row.values["amount"], half))
    for row in totals:
        message = (
            f"This amount equals the sum of other rows of {quoted(row.activity.name)}, and was counted as well. "
            "If it is their total, remove it, or write Total as its site."
        )
        findings.add(finding("doubtful-total", message, row.place("amount"), subject=row.activity.name))
