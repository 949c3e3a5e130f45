"""A generated table, edited as people edit it, gives the clean result or a finding that names the cause and the cell.

The edits are in tests/support/sheets/edits. LCADB_SHEET_SEEDS=500 tries more combinations.
"""

import os
import re
from random import Random
from typing import NamedTuple

import pytest

from lcadb.formats.tables.grid import column_letter
from lcadb.model.errors import InputError
from tests.support.sheets.draft import DoesNotApply, Draft, Page
from tests.support.sheets.edits import EDITS, Edit, Stage, Told
from tests.support.sheets.kinds import KINDS

SEEDS = int(os.environ.get("LCADB_SHEET_SEEDS", "20"))
MOST_EDITS = 5
CLEAN_READINGS = {}  # by the name of the kind and the seed
KIND_NAMED = {kind.name: kind for kind in KINDS}


class Reading(NamedTuple):
    result: list | None  # None if the file is refused
    findings: list


def read(draft, folder):
    path = draft.save(folder)
    try:
        result, findings = draft.kind.read([(path.name, path)])
    except InputError as error:
        return Reading(None, list(error.findings))
    is_refused = any(finding.severity == "error" for finding in findings)
    return Reading(None if is_refused else sorted(map(repr, result)), list(findings))


def edited(kind, seed, edits):
    """Return the draft after these edits, and what each edit that could be made expects."""
    draft = Draft(kind, kind.generate(Random(seed)))
    expected = {}
    for edit in sorted(edits, key=lambda edit: edit.stage):
        clashes = [made for made in expected if made.name in edit.never_with or edit.name in made.never_with]
        if clashes or (expected and edit.stage is Stage.SHAPE):
            continue
        try:
            if edit.format:
                draft.save_as(edit.format)
            expected[edit] = edit.make(draft, Random(f"{seed} {edit.name}"))
        except DoesNotApply:
            continue
    draft.format = draft.format or Random(seed).choice(["csv", "xlsx"])
    cells = [cell for page in draft.pages for row in page.rows for cell in row.cells.values()]
    # A third of the edited workbooks are saved as OpenDocument.
    if (
        edits
        and draft.format == "xlsx"
        and seed % 3 == 2
        and not any(cell.formula or cell.number_format for cell in cells)
    ):
        draft.format = "ods"
    return draft, expected


def points_at(finding, told, draft):
    if isinstance(told.where, Page):
        return finding.place.sheet == told.where.name
    page, line = draft.position_of(told.where)
    lines = [line, *(draft.position_of(row)[1] for row in told.also)]
    if finding.place.line not in lines or finding.place.sheet != (None if draft.format == "csv" else page.name):
        return False
    if told.column is None:
        return True
    return (finding.place.column or "").partition(" ")[0] == column_letter(page.columns.index(told.column))


def check(kind, seed, edits, folder):
    """Assert the property, and return the edits that were made."""
    if (kind.name, seed) not in CLEAN_READINGS:
        CLEAN_READINGS[kind.name, seed] = read(edited(kind, seed, [])[0], folder)
    clean = CLEAN_READINGS[kind.name, seed]
    assert clean.result, clean.findings
    draft, expected = edited(kind, seed, edits)
    reading = read(draft, folder)
    known = {(finding.code, finding.message) for finding in clean.findings}
    new = [finding for finding in reading.findings if (finding.code, finding.message) not in known]
    story = "\n".join([f"{kind.name}, seed {seed}, {draft.format}: {[edit.name for edit in expected]}", *map(str, new)])

    def findings_for(told):
        at_place = [finding for finding in new if points_at(finding, told, draft)]
        return [finding for finding in at_place if re.search(told.cause, finding.message, re.IGNORECASE)]

    doubtful = {edit: told for edit, told in expected.items() if told and told.instead}
    if reading.result == clean.result:
        for edit, told in expected.items():
            assert not told or told.instead or findings_for(told), f"nothing tells of {edit.name}\n{story}"
        return list(expected)
    telling = [finding for told in doubtful.values() for finding in findings_for(told) if finding.severity != "info"]
    difference = sorted(set(reading.result or clean.result) ^ set(clean.result))
    assert telling, f"the result differs, and no finding names the cause\n{story}\n{difference}"
    for error in (finding for finding in new if finding.severity == "error"):
        assert any(points_at(error, told, draft) for told in doubtful.values()), f"an error points elsewhere\n{story}"
    # The finding for one edit must not excuse what another did.
    excused = [edit for edit, told in doubtful.items() if any(finding in telling for finding in findings_for(told))]
    if len(expected) > len(excused):
        check(kind, seed, [edit for edit in expected if edit not in excused], folder)
    return list(expected)


@pytest.mark.parametrize("edit", EDITS, ids=lambda edit: edit.name)
def test_each_edit_alone(edit, tmp_path):
    for kind in filter(edit.suits, KINDS):
        assert any(check(kind, seed, [edit], tmp_path) for seed in range(10)), f"it never applies to {kind.name}"


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
def test_edits_combined(kind, tmp_path):
    edits = [edit for edit in EDITS if edit.suits(kind)]
    for seed in range(SEEDS):
        # An edit's rank depends on its name alone, so that a new edit leaves most combinations as they were.
        ranked = sorted(edits, key=lambda edit: Random(f"{kind.name} {seed} {edit.name}").random())
        check(kind, seed, ranked[: 2 + seed % (MOST_EDITS - 1)], tmp_path)


@pytest.mark.parametrize(
    ("typed", "cause", "row", "column"),
    [(123456, "", 0, None), ("abc", "abc", 1, None), ("abc", "abc", 0, "unit"), ("abc", "merged", 0, "amount")],
    ids=["no finding", "another row", "another column", "another cause"],
)
def test_a_changed_result_is_excused_only_by_a_finding_with_its_cause_and_cell(typed, cause, row, column, tmp_path):
    def spoil(draft, random):
        draft.page.data[0]["amount"].value = typed
        return Told(cause, draft.page.data[row], column, instead=True)

    with pytest.raises(AssertionError, match="no finding names the cause"):
        check(KIND_NAMED["bill"], 0, [Edit(spoil, Stage.CELLS, (), None, None, ())], tmp_path)
