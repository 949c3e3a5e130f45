"""Gives one spelling to names that differ only by width, case or spaces, where a name groups a table's rows."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.table import Table
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import LONGEST_SYMBOL, spelled

_LONGEST_SUBJECT = 60


@dataclass
class _Spelling:
    """One way in which a name is written, with the rows that have it."""

    text: str
    rows: list[tuple[Table, Row]] = field(default_factory=list)
    is_fixed: bool = False


def loose_name(name: str) -> str:
    """Return a name without its width, case and spaces. A symbol keeps its case, since CO is not Co."""
    text = spelled(name).replace(" ", "").replace("\u200b", "")
    return text if len(text) <= LONGEST_SYMBOL else text.casefold()


def unify_spellings(
    tables: Iterable[Table],
    column: str,
    findings: Findings,
    *,
    fixes_name: Callable[[Table, Row], bool] = lambda table, row: False,
    listed_names: Iterable[str] = (),
) -> None:
    """Rewrite the cells of a column so that each name has one spelling, and report each spelling that was replaced.

    A spelling is kept if it is one of `listed_names`, or if `fixes_name` holds for one of its rows. Of the spellings
    of any other name, the commonest is kept.
    """
    spellings = {name: _Spelling(name, is_fixed=True) for name in listed_names}
    for table in tables:
        if column not in table.positions:
            continue
        for row in table.rows:
            cell = table.cell(row, column)
            if isinstance(cell, str) and (text := cell.strip()):
                if text not in spellings:
                    spellings[text] = _Spelling(text)
                spellings[text].rows.append((table, row))
    by_name: dict[str, list[_Spelling]] = defaultdict(list)
    for spelling in spellings.values():
        by_name[loose_name(spelling.text)].append(spelling)
    for alike in by_name.values():
        if len(alike) > 1:
            for spelling in alike:
                spelling.is_fixed |= any(fixes_name(table, row) for table, row in spelling.rows)
            _unify(alike, column, findings)


def _unify(alike: list[_Spelling], column: str, findings: Findings) -> None:
    kept = [spelling for spelling in alike if spelling.is_fixed]
    if not kept:
        kept = [max(alike, key=lambda spelling: len(spelling.rows))]
        kept[0].is_fixed = True
    kept_by_width = {spelled(spelling.text): spelling for spelling in kept}
    for spelling in alike:
        if spelling.is_fixed:
            continue
        meant = kept[0] if len(kept) == 1 else kept_by_width.get(spelled(spelling.text))
        first_table, (first_line, _) = spelling.rows[0]
        if meant:
            message = (
                f"{quoted(spelling.text)} is read as {quoted(meant.text)}, from which it differs only by width, case "
                "or spaces. If it is something else, give it another name."
            )
            for table, (_, cells) in spelling.rows:
                cells[table.positions[column]] = meant.text
        else:
            message = (
                f"{quoted(spelling.text)} could mean {quoted(kept[0].text)} or {quoted(kept[1].text)}, and is read as "
                "neither. Spell it as the one that is meant."
            )
        place = first_table.place(first_line, column)
        findings.add(finding("similar-name", message, place, subject=spelling.text[:_LONGEST_SUBJECT]))
