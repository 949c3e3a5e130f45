"""The form as a workbook: writes it for one plant, and reads it back once it is filled in."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from lcadb.calc.surveys.answers import PlantAnswer
from lcadb.calc.surveys.form import (
    FLOW_TYPE_LABELS,
    FLOW_TYPES,
    PLANT,
    PRODUCTION,
    WHOLE_ANSWER,
    AddedFlow,
    AnswerForm,
    Entry,
    flow_type,
    item_field,
    unit_choices,
    written,
)
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.calc.surveys.typed_numbers import typed_amount
from lcadb.files.reader import entries_in
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.form_writer import FormColumn, FormWriter
from lcadb.formats.tables.grid import Cell, CellError, NumberWithUnit, Sheet, UnreadableCell, column_letter
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes
from lcadb.importers.input_files import InputFile
from lcadb.importers.workbooks import read_sheets, workbook_kind
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Findings, Place, finding, quoted
from lcadb.model.text import fold
from lcadb.translation.catalogues import languages
from lcadb.translation.messages import translate

# Columns are found by their headings and rows by their codes, so a member may move either.
_COLUMNS = {
    "flow": FormColumn("Item", 30, is_given=True),
    "type": FormColumn("Kind of item", 27, is_given=True),
    "amount": FormColumn("Total for the year", 20, is_number=True, is_required=True),
    "unit": FormColumn("Unit", 11, is_required=True),
    "not_measured": FormColumn("Not measured", 15),
    "last": FormColumn("Last year", 15, is_number=True, is_given=True),
    "last_unit": FormColumn("Last year's unit", 16, is_given=True),
    "comment": FormColumn("Comment", 34),
    "help": FormColumn("Guidance", 44, is_given=True),
    "code": FormColumn("Row code", 16, is_given=True),
}
_READ_COLUMNS = ("flow", "type", "amount", "unit", "not_measured", "comment", "code")
_POSITIONS = {name: position for position, name in enumerate(_COLUMNS)}
_SURVEY_CODE = "survey:"  # with the survey's name
_TICK = "x"
_NO_TICKS = ("", "0", "false", "no", "いいえ")
_EMPTY_ROWS = 5
_ROW_HEIGHT = 32
_ADVICE = (
    "Fill in the yellow cells for one plant, and upload this workbook on the survey's page.",
    "Enter 0 if there was none. If you do not know an amount, choose x under Not measured.",
    "You can choose another unit, and add items of your own in the empty rows at the end.",
)


def workbook_of(
    survey_name: str, questionnaire: Questionnaire, form: AnswerForm, last: PlantAnswer | None, language: str
) -> bytes:
    """Return the workbook of a plant's form, with its last answer beside each item."""

    def fill(writer: WorkbookWriter) -> None:
        _FormSheet(FormWriter(writer), questionnaire, language).write(survey_name, form, last or PlantAnswer(plant=""))

    return b"".join(workbook_bytes(fill))


class _FormSheet:
    def __init__(self, forms: FormWriter, questionnaire: Questionnaire, language: str) -> None:
        self._forms = forms
        self._questionnaire = questionnaire
        self._language = language
        self._columns = [replace(column, heading=self._t(column.heading)) for column in _COLUMNS.values()]
        self._sheet: Any = forms.add_page(self._t("Your answer"), self._columns)
        self._row = 0

    def write(self, survey_name: str, form: AnswerForm, last: PlantAnswer) -> None:
        questionnaire = self._questionnaire
        self._write_opening()
        self._row = self._forms.write_table(self._sheet, self._row, self._columns, [])
        self._sheet.repeat_rows(self._row - 1)
        self._write_row({"flow": self._t("Survey"), "help": questionnaire.help, "code": _SURVEY_CODE + survey_name}, ())
        self._write_row({"flow": self._t("Name of the plant"), "amount": form.plant, "code": PLANT}, ("amount",))
        product = Item(
            flow=questionnaire.product,
            direction="output",
            kind="product",
            unit=questionnaire.product_unit,
            required=True,
        )
        self._write_item(product, PRODUCTION, form.production, last.production if last.is_yearly else None)
        for item in questionnaire.items:
            self._write_item(
                item, item_field(item), form.entry(item), last.amounts.get(item.id) if last.is_yearly else None
            )
        comment_row: dict[str, Cell | None] = {"flow": self._t("Comment on the whole answer"), "comment": form.comment}
        self._write_row(comment_row | {"code": WHOLE_ANSWER}, ("comment",))
        for added in [*form.added, *[AddedFlow()] * _EMPTY_ROWS]:
            self._write_added(added)

    def _write_opening(self) -> None:
        questionnaire = self._questionnaire
        dates = f"Give the totals for the survey year {questionnaire.year}. The deadline is {questionnaire.deadline}."
        self._row = self._forms.write_line(self._sheet, 0, questionnaire.title, "title")
        self._row = self._forms.write_line(self._sheet, self._row, self._t(dates), "subtitle")
        for line in _ADVICE:
            self._row = self._forms.write_line(self._sheet, self._row, self._t(line))
        self._row += 1

    def _write_item(self, item: Item, code: str, entry: Entry, last_amount: float | None) -> None:
        is_product = code == PRODUCTION
        self._offer("unit", unit_choices(item.unit))
        if not is_product:
            self._offer("not_measured", [_TICK])
        cells: dict[str, Cell | None] = {
            "flow": item.flow,
            "type": self._t("Production" if is_product else FLOW_TYPE_LABELS[flow_type(item)]),
            "amount": _amount_cell(entry.amount),
            "unit": entry.unit or item.unit,
            "not_measured": _TICK if entry.not_measured else None,
            "last": None if last_amount is None else _amount_cell(written(last_amount)),
            "last_unit": None if last_amount is None else item.unit,
            "comment": entry.comment,
            "help": " ".join(filter(None, [self._t("This is required.") if item.required else "", item.help])),
            "code": code,
        }
        self._write_row(
            cells, ("amount", "unit", "comment") if is_product else ("amount", "unit", "not_measured", "comment")
        )

    def _write_added(self, added: AddedFlow) -> None:
        self._offer("type", [self._t(FLOW_TYPE_LABELS[name]) for name in FLOW_TYPES])
        cells: dict[str, Cell | None] = {"flow": added.flow, "amount": _amount_cell(added.amount), "unit": added.unit}
        cells |= {"type": self._t(FLOW_TYPE_LABELS[added.type]) if added.type else None, "comment": added.comment}
        self._write_row(cells, tuple(cells))

    def _offer(self, column: str, choices: list[str]) -> None:
        validation = {"validate": "list", "source": choices, "show_error": False}
        self._sheet.data_validation(self._row, _POSITIONS[column], self._row, _POSITIONS[column], validation)

    def _write_row(self, cells: dict[str, Cell | None], open_columns: tuple[str, ...]) -> None:
        help_lines = len(str(cells.get("help") or "").encode()) // _COLUMNS["help"].width + 1
        self._sheet.set_row(self._row, min(max(_ROW_HEIGHT, 15 * help_lines), 400))
        for name, position in _POSITIONS.items():
            cell = cells.get(name)
            is_number = _COLUMNS[name].is_number and cells.get("code") != PLANT
            access = "open" if name in open_columns else "given"
            content = "number" if is_number else "text"
            style = f"{access} {content}"
            self._forms.writer.write_cell(self._sheet, self._row, position, "" if cell is None else cell, style)
        self._row += 1

    def _t(self, english: str) -> str:
        return translate(english, self._language)


def _amount_cell(text: str) -> Cell:
    """Return a typed amount as a number, unless it is empty or a detection limit."""
    try:
        amount, is_limit = typed_amount(text)
    except CellError:
        return text
    return text if is_limit or not text else amount


def read_form(paths: list[tuple[str, Path]], survey_name: str, questionnaire: Questionnaire) -> AnswerForm:
    """Return what was typed into a workbook. Raises unless it is one workbook, made for this survey."""

    def read(source: InputFile, options: ReadOptions, findings: Findings) -> Iterator[AnswerForm]:
        sheets = read_sheets(source) if workbook_kind(source) else []
        tables = [rows for sheet in sheets if (rows := list(_rows_of(sheet, source.name)))]
        if not tables:
            message = "This is not the survey's workbook, or its headings were changed. Download it, and fill that in."
            raise InputError([finding("unknown-format", message, Place(source.name))])
        for rows in tables:
            yield _form_of(rows, survey_name, questionnaire)

    findings = Findings()
    forms = entries_in(paths, read, ReadOptions(), findings)
    if findings.errors:
        raise InputError(findings)
    if len(forms) > 1:
        raise UsageError("This holds the forms of several plants. Upload one workbook with one form for each plant.")
    return forms[0]


def _rows_of(sheet: Sheet, file_name: str) -> Iterator[dict[str, str]]:
    """Yield the texts of each row below the headings, by column."""
    positions: dict[str, int] = {}
    for line, cells in sheet.rows:
        if not positions:
            named = {_meanings().get(fold(str(cell))): position for position, cell in enumerate(cells)}
            if all(name in named for name in _READ_COLUMNS):
                positions = {name: named[name] for name in _READ_COLUMNS}
            continue
        row = {}
        for name, position in positions.items():
            cell = cells[position] if position < len(cells) else ""
            if isinstance(cell, UnreadableCell):
                place = Place(file_name, line, column_letter(position), sheet.name)
                raise InputError([finding("invalid-value", cell.reason, place)])
            row[name] = _text_of(cell)
        yield row


def _text_of(cell: Cell) -> str:
    if isinstance(cell, NumberWithUnit):
        return f"{written(cell)} {cell.unit}"  # the member must say which of the two units holds
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        return written(cell)
    return str(cell).strip()


@cache
def _meanings() -> dict[str, str]:
    """Return the names of the columns and of the types of flow, by their folded labels in every language."""
    labels = {name: column.heading for name, column in _COLUMNS.items()} | FLOW_TYPE_LABELS
    return {fold(translate(label, language)): name for name, label in labels.items() for language in languages()}


def _form_of(rows: list[dict[str, str]], survey_name: str, questionnaire: Questionnaire) -> AnswerForm:
    form = AnswerForm()
    items = {item_field(item): item for item in questionnaire.items}
    flows = {PRODUCTION: questionnaire.product} | {code: item.flow for code, item in items.items()}
    for row in rows:
        code = row["code"]
        entry = Entry(amount=row["amount"], unit=row["unit"], comment=row["comment"])
        entry.not_measured = fold(row["not_measured"]) not in _NO_TICKS
        if code.startswith(_SURVEY_CODE) and code != _SURVEY_CODE + survey_name:
            other = quoted(code.removeprefix(_SURVEY_CODE))
            raise UsageError(f"This workbook was made for another survey, {other}. Download this survey's workbook.")
        if code == PLANT:
            form.plant = row["amount"]
        elif code == WHOLE_ANSWER:
            form.comment = " ".join(filter(None, [row["amount"], row["comment"]]))
        elif code in flows and fold(row["flow"]) == fold(flows[code]):
            del flows[code]
            if code == PRODUCTION:
                form.production = entry
            else:
                form.items[items[code].id] = entry
        elif row["amount"] or row["comment"] or (row["flow"] and not code):
            # A row that was copied or renamed, or that is no longer asked for, becomes an added flow too.
            type_name = _meanings().get(fold(row["type"]), "")
            added = AddedFlow(flow=row["flow"], amount=entry.amount, unit=entry.unit, comment=entry.comment)
            added.type = type_name if type_name in FLOW_TYPES else ""
            form.added.append(added)
    return form
