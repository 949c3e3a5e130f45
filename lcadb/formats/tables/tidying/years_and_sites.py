"""A year or a site that holds for a run of rows: as a section heading, or in a column that datasets do not have."""

import re
from collections import defaultdict
from collections.abc import Sequence

from lcadb.formats.tables.answers import given_answer, heading_key
from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.heading_rows import heading_text, is_year
from lcadb.formats.tables.row_words import DITTO_MARKS, is_footer, section_named, total_label
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import cell_at, set_cell
from lcadb.formats.tables.tidying.periods import period_named
from lcadb.formats.tables.tidying.series import is_plant, period_of
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import fold

_HEADINGS = {
    "year": r"(?:(?:fiscal|financial|reporting|reference|data) )?year|fy|period|(?:geschafts|berichts|bezugs)?jahr"
    r"|(?:対象|会計|报告|報告)?年度?|年份|财年",
    "site": r"(?:plant|site|works|factory|facility|mill)(?: name)?|werk|anlage"
    r"|(?:工場|事業所|拠点|施設)名?|工[厂廠]|[厂廠][区區]",
}
_IS_BUILDING = re.compile(
    r"\b(?:school|library|depot|hospital|warehouse|branch|headquarters)\b|schule|rathaus|bibliothek"
    r"|本庁|支所|[本支]店|学校|図書館|病院|センター|营业部|分公司|[总總]部|医院"
).search
_LABELLED = re.compile(r"([^:：]{1,30})[:：] ?(.+)").fullmatch
_DECORATION = " ■□●○◆◇▼▶[]【】<>"

Labels = dict[int, str]  # a year or a site, by line


def take_section_labels(table: Table, title_rows: Sequence[Row], findings: Findings) -> dict[str, Labels]:
    """Take out the section headings that name a year or a site. Return what they say of the rows below them."""
    labels: dict[str, Labels] = {"year": {}, "site": {}}
    fields = _open_fields(table)
    headings = {row[0]: named for row in table.rows if (named := _named_by(table, row)) and named[0] in fields}
    if not headings:
        return labels
    # Where each section repeats the column headings, the first one's name stands above the table.
    used = {name for name, _ in headings.values()}
    current = dict(named for row in title_rows[-2:] if (named := _named_by(table, row)) and named[0] in used)
    for row in table.rows:
        line = row[0]
        if line in headings:
            name, label = headings[line]
            current[name] = label
            message = f"{quoted(current[name])} was read as the site or year of the rows below it."
            findings.add(finding("read-from-layout", message, table.place(line), subject=current[name]))
            table.pass_over(line, "section")
        elif (text := _only_text(row)) and not (section_named(text) or is_footer(text) or total_label(text)):
            current.pop("site", None)  # it may name a further site
        else:
            for name, label in current.items():
                labels[name][line] = label
    table.rows = [row for row in table.rows if row[0] not in headings]
    return labels


def _open_fields(table: Table) -> set[str]:
    """Return which of the year and the site a section heading may give. The columns of amounts may give one."""
    if "site" not in table.layout.columns:
        return {"year"} if "dataset_id" in table.layout.columns and not table.series else set()
    label = next(iter(table.series.values()), None)
    if label is None or period_named(label):
        return {"year", "site"}
    return {"site"} if is_year(label) else {"year"}


def _only_text(row: Row) -> str:
    _, cells = row
    if len(cells) - cells.count("") != 1:
        return ""
    return heading_text(next(cell for cell in cells if cell != "")).strip(_DECORATION)


def _named_by(table: Table, row: Row) -> tuple[str, str] | None:
    """Return whether a row that holds a single text names a year or a site, and which."""
    text = _only_text(row)
    if not text or is_footer(text) or total_label(text) or (text.isdigit() and table.cell(row, "amount") != ""):
        return None
    name = None
    if (match := _LABELLED(text)) and (name := _field_named(match[1])):
        text = match[2]
    if is_year(text):
        return "year", text
    is_site = name == "site" or table.cell(row, "site") != "" or is_plant(text) or _IS_BUILDING(fold(text))
    return ("site", text) if is_site else None


def _field_named(heading: str) -> str | None:
    return next((name for name, words in _HEADINGS.items() if re.fullmatch(words, fold(heading))), None)


def apply_years_and_sites(table: Table, sections: dict[str, Labels], findings: Findings) -> None:
    """Give activities the year and site of their section. Give datasets their period, and part those of each."""
    if "site" in table.layout.columns:
        for name, labels in sections.items():
            for line, label in labels.items():
                table.supply(line, {name: label})
    elif "flow" in table.layout.columns and "direction" in table.layout.columns:
        for name in ("site", "year"):
            position = _column_of(table, name)
            if position is not None:
                _label_datasets(table, _labels_in(table, position), name, position, findings)
            elif sections.get(name):
                _label_datasets(table, sections[name], name, None, findings)
    elif "start_date" in table.layout.columns and (position := _column_of(table, "year")) is not None:
        years = _labels_in(table, position)
        if all(map(is_year, years.values())) and not table.has("start_date") and not table.has("end_date"):
            for line, year in years.items():
                table.supply(line, period_of(table, year))
            _note_as_read(table, position, "start_date")


def _column_of(table: Table, name: str) -> int | None:
    for position, heading in enumerate(table.headings):
        answer = given_answer(heading_key(heading), table.book.options.columns)
        if position not in table.columns and position not in table.answered and _field_named(answer or heading) == name:
            return position
    return None


def _labels_in(table: Table, position: int) -> Labels:
    texts = ((row[0], heading_text(cell_at(row, position))) for row in table.rows)
    return {line: text for line, text in texts if text and text not in DITTO_MARKS}


def _note_as_read(table: Table, position: int | None, field: str) -> None:
    if position is not None:
        table.derived_positions.add(position)
        table.book.notes.read_column(table.sheet, position, table.headings[position], field)


def _label_datasets(table: Table, labels: Labels, name: str, position: int | None, findings: Findings) -> None:
    datasets: dict[object, list[Row]] = defaultdict(list)
    for row in table.rows:
        datasets[table.cell(row, "dataset"), table.cell(row, "location")].append(row)
    for rows in datasets.values():
        own = [labels[row[0]] for row in rows if row[0] in labels]
        if len(set(own)) == 1 and name == "year" and (period := period_of(table, own[0])):
            table.supply(rows[0][0], period)
            _note_as_read(table, position, "start_date")
        elif len(set(own)) > 1 and sum(map(table.is_reference, rows)) > 1:
            _part_dataset(table, rows, labels, position, findings)
        elif len(set(own)) > 1 and len({table.cell(row, "flow") for row in rows}) < len(rows):
            message = (
                "The rows of several years or sites were read as one dataset, and are added up. "
                "If each is a dataset of its own, give each a reference flow."
            )
            findings.add(finding("assumed-value", message, table.place(rows[0][0], position), subject=name))


def _part_dataset(table: Table, rows: list[Row], labels: Labels, position: int | None, findings: Findings) -> None:
    """Add each row's year or site to the name of its dataset. A row without one has that of the row above."""
    _note_as_read(table, position, "dataset")
    is_flat = "dataset_id" in table.layout.columns and "dataset" in table.positions
    if not is_flat or rows[0][0] not in labels or any(map(table.has_ids, rows)):
        message = "These rows are of several years or sites. Give each year or site a dataset with a name of its own."
        findings.add(finding("conflicting-rows", message, table.place(rows[0][0], position)))
        return
    label = ""
    for row in rows:
        is_new = labels.get(row[0], label) != label
        label = labels.get(row[0], label)
        if name := heading_text(table.cell(row, "dataset")):
            set_cell(row, table.positions["dataset"], f"{name}, {label}")
        table.supply(row[0], period_of(table, label))
        if is_new:
            message = f"The rows of {quoted(label)} were read as a dataset of their own."
            findings.add(finding("read-from-layout", message, table.place(row[0], position), subject=label))
