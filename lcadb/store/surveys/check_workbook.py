"""A survey's check sheet as a workbook. It holds every company's answer, and is for the secretariat alone."""

import math
from collections.abc import Iterable, Iterator, Sequence

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.words import CHOICES
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes
from lcadb.store.surveys.check_sheet import CheckedRow, CheckSheet
from lcadb.store.surveys.check_words import MARK_LABELS, MEMBER_LABELS, QUESTION_LABELS, severity_of, standing_of
from lcadb.translation.messages import translate

_Row = Sequence[Cell | None]

# The title of each matrix, and the field of the cells that it shows.
_MATRICES = {"Per unit of product": "per_unit", "Yearly totals": "amount", "Last year per unit": "last_per_unit"}
_PRODUCTION_FIELDS = {"per_unit": "amount", "last_per_unit": "last_amount"}
# The width of each column, by its heading.
_PLACE = {"Company": 24, "Plant": 24, "Item": 28}
_MARKS = _PLACE | {"Mark": 22, "Why it is marked": 70, "The company's comment": 50}
_QUESTIONS = _PLACE | {"Status": 18, "Question": 50, "Reply": 50, "Amount when asked": 18, "Unit": 10}
_QUESTIONS |= {"Amount now": 18, "Unit now": 10}
_ANSWERS = {"Company": 24, "Plant": 24, "Status": 34, "Reason for leaving it out": 50, "The company's comment": 50}
_MEMBERS = {"Company": 24, "Status": 28, "Answered on": 14, "Past the deadline": 18}
_MOST_CELL_CHARACTERS = 32_000


def check_workbook(sheet: CheckSheet, language: str) -> bytes:
    """Return the workbook: the matrices with their marks in colour, then the marks, questions, answers and members."""
    return b"".join(workbook_bytes(lambda writer: _CheckWriter(writer, sheet, language).write()))


def _as_cell(amount: float | None) -> Cell:
    if amount is None:
        return ""
    return amount if math.isfinite(amount) else str(amount)


class _CheckWriter:
    def __init__(self, writer: WorkbookWriter, sheet: CheckSheet, language: str) -> None:
        self._writer = writer
        self._sheet = sheet
        self._language = language

    def write(self) -> None:
        for title, field in _MATRICES.items():
            self._write_matrix(title, field)
        self._write_list("Marks and comments", _MARKS, self._marks())
        self._write_list("Questions", _QUESTIONS, self._questions())
        self._write_list("Answers", _ANSWERS, self._answers())
        self._write_list("Member companies", _MEMBERS, self._members())

    def _translated(self, english: str) -> str:
        return translate(english, self._language)

    def _direction_of(self, row: CheckedRow) -> str:
        words = [word for word in (row.direction, row.compartment) if word]
        return ", ".join(CHOICES[word][0] if self._language == "ja" else word for word in words)

    def _write_matrix(self, title: str, field: str) -> None:
        answers = self._sheet.answers
        product = self._sheet.rows[0]
        headings = [self._translated(heading) for heading in ("Item", "Direction", "Unit")]
        headings += [f"{answer.company} / {answer.plant}" for answer in answers]
        table = self._writer.add_table(self._translated(title), headings, [30, 16, 12] + [22] * len(answers))
        table.freeze_panes(1, 3)
        standings = [self._translated(standing_of(answer)) for answer in answers]
        self._writer.write_row(table, 1, [self._translated("Status"), None, None, *standings], "wrapped")
        for position, row in enumerate(self._sheet.rows):
            shown_field = _PRODUCTION_FIELDS.get(field, field) if row is product else field
            unit = f"{row.unit}/{product.unit}" if shown_field.endswith("per_unit") else row.unit
            direction = self._translated("Production") if row is product else self._direction_of(row)
            self._writer.write_row(table, position + 2, [row.flow, direction, unit])
            for column, answer in enumerate(answers, start=3):
                cell = answer.cells[position]
                amount = getattr(cell, shown_field)
                style = None if field == "last_per_unit" else severity_of(cell.mark)
                is_limit = cell.is_last_limit if field.startswith("last_") else cell.is_limit
                shown = f"<{amount:.6g}" if is_limit and amount is not None else _as_cell(amount)
                self._writer.write_cell(table, position + 2, column, shown, style)

    def _write_list(self, title: str, widths: dict[str, int], rows: Iterable[_Row]) -> None:
        headings = [self._translated(heading) for heading in widths]
        table = self._writer.add_table(self._translated(title), headings, list(widths.values()))
        for number, row in enumerate(rows, start=1):
            cells = [cell[:_MOST_CELL_CHARACTERS] if isinstance(cell, str) else cell for cell in row]
            self._writer.write_row(table, number, cells, "wrapped")

    def _marks(self) -> Iterator[_Row]:
        for answer in self._sheet.answers:
            for row, cell in zip(self._sheet.rows, answer.cells, strict=True):
                words = (MARK_LABELS[cell.mark.kind], cell.mark.message) if cell.mark else ("", "")
                if cell.mark or cell.comment:
                    yield [answer.company, answer.plant, row.flow, *map(self._translated, words), cell.comment]

    def _questions(self) -> Iterator[_Row]:
        for answer in self._sheet.answers:
            for row, cell in zip(self._sheet.rows, answer.cells, strict=True):
                for question in cell.questions:
                    exchanged = [self._translated(QUESTION_LABELS[question.state]), question.text, question.reply]
                    amounts = [_as_cell(question.amount), question.unit, _as_cell(cell.amount), row.unit]
                    yield [answer.company, answer.plant, row.flow, *exchanged, *amounts]

    def _answers(self) -> Iterator[_Row]:
        for answer in self._sheet.answers:
            reason = answer.left_out.reason if answer.left_out else None
            yield [answer.company, answer.plant, self._translated(standing_of(answer)), reason, answer.comment]

    def _members(self) -> Iterator[_Row]:
        for member in self._sheet.members:
            day = member.answered_at.astimezone().date().isoformat() if member.answered_at else None
            state = self._translated(MEMBER_LABELS[member.state])
            yield [member.organisation, state, day, self._translated("Yes" if member.is_late else "No")]
