"""The secretariat's check of the answers: the matrix, and one cell of it with its questions."""

from lcadb.model.errors import NotFoundError
from lcadb.model.findings import quoted
from lcadb.store.surveys.check_sheet import CheckedAnswer, CheckedCell, CheckedRow, CheckSheet
from lcadb.store.surveys.check_words import MARK_LABELS, MEMBER_LABELS, QUESTION_LABELS, severity_of, standing_of
from lcadb.store.surveys.checking import AnswerChecks
from lcadb.store.surveys.leaving_out import LeavingOut
from lcadb.store.surveys.questions import LONGEST_REMARK, Questions
from lcadb.web.pages import Context, Pages
from lcadb.web.renderer import path_segment
from lcadb.web.surveys.frame import frame
from lcadb.web.visits import Visit, api_address

pages = Pages()

_WORDS = {
    "mark_labels": MARK_LABELS,
    "member_labels": MEMBER_LABELS,
    "question_labels": QUESTION_LABELS,
    "severity_of": severity_of,
    "standing_of": standing_of,
    "longest_remark": LONGEST_REMARK,
}


@pages.page("/surveys/{name}/check", "surveys/check.html", "reader")
def check_matrix(visit: Visit, name: str) -> Context:
    """Show who has answered, what needs a look, and all plants' amounts per unit of product."""
    sheet = visit.store(AnswerChecks).sheet(name)
    api = api_address(f"/surveys/{path_segment(name)}/check")
    return frame(visit, name) | _WORDS | {"sheet": sheet, "to_look_at": _to_look_at(sheet), "api": api}


@pages.page("/surveys/{name}/check/{id}", "surveys/check_cell.html", "reader")
def check_cell(visit: Visit, name: str, id: str) -> Context:
    """Show one amount of an answer, which is the production unless `item` is given, and whether the answer counts."""
    sheet = visit.store(AnswerChecks).sheet(name)
    answer = next((answer for answer in sheet.answers if answer.id == id), None)
    if answer is None:
        raise NotFoundError(f"No answer {quoted(id)} has been sent to this survey.")
    for row, cell in zip(sheet.rows, answer.cells, strict=True):
        if row.item == visit.asked("item"):
            return frame(visit, name) | _WORDS | {"answer": answer, "row": row, "cell": cell}
    raise NotFoundError(f"The questionnaire has no item {quoted(visit.asked('item'))}.")


@pages.action(check_cell, "ask")
def ask_question(visit: Visit, name: str, id: str) -> None:
    visit.store(Questions).ask(name, id, visit.asked("item"), visit.text("text"))


@pages.action(check_cell, "close")
def close_question(visit: Visit, name: str, id: str) -> None:
    number = visit.text("number")
    if not (number.isdecimal() and len(number) < 10):
        raise NotFoundError("There is no such question.")
    visit.store(Questions).close(name, id, int(number))


@pages.action(check_cell, "leave-out")
def leave_out_answer(visit: Visit, name: str, id: str) -> None:
    visit.store(LeavingOut).leave_out(name, id, visit.text("reason"))


@pages.action(check_cell, "take-in")
def take_in_answer(visit: Visit, name: str, id: str) -> None:
    visit.store(LeavingOut).take_in(name, id)


def _to_look_at(sheet: CheckSheet) -> list[tuple[CheckedAnswer, CheckedRow, CheckedCell]]:
    """Return the cells with a question that is not closed, or with a serious mark or a gap in a counted answer."""
    cells = []
    for answer in sheet.answers:
        for row, cell in zip(sheet.rows, answer.cells, strict=True):
            is_marked = cell.mark is not None and (cell.mark.is_serious or cell.mark.kind in ("missing", "unmeasured"))
            if (is_marked and answer.is_counted) or any(not question.closed_at for question in cell.questions):
                cells.append((answer, row, cell))
    return cells
