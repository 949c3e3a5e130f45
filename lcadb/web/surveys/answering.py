"""A member's pages: the list of its plants, and the form of one plant."""

from collections import defaultdict
from contextlib import ExitStack

from lcadb.calc.surveys.form import (
    FLOW_TYPE_LABELS,
    FLOW_TYPES,
    MOST_ADDED_FLOWS,
    PRODUCTION,
    USUAL_UNITS,
    WHOLE_ANSWER,
    AddedFlow,
    AnswerForm,
    Entry,
    added_field,
    flow_type,
    item_field,
    unit_choices,
    written,
)
from lcadb.calc.surveys.form_dataset import dataset_of
from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.model.errors import ConflictError, InputError, OutdatedError, UsageError
from lcadb.model.findings import Finding
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.store.surveys.own_answers import FilledForm, OwnAnswers, warning_key
from lcadb.store.surveys.questionnaires import Surveys
from lcadb.store.surveys.questions import Question, Questions
from lcadb.web.pages import Context, Pages
from lcadb.web.surveys.frame import frame, survey_path
from lcadb.web.uploads import uploaded_files
from lcadb.web.visits import Visit, address

pages = Pages()

_NEW = "new"  # in a path, in place of the id of an answer


@pages.page("/surveys/{name}/answer", "surveys/plants.html", "contributor")
def own_plants(visit: Visit, name: str) -> Context:
    """Show the company's plants, with what is next for each."""
    plants = visit.store(OwnAnswers).plants(name)
    asked_ids = [question.answer for question in visit.store(Questions).all(name) if question.state == "open"]
    return frame(visit, name) | {"plants": plants, "asked_ids": asked_ids}


@pages.action(own_plants, "join")
def join(visit: Visit, name: str) -> None:
    """Accept the invitation."""
    visit.store(Collections).join(name)


@pages.action(own_plants, "delete")
def delete_draft(visit: Visit, name: str) -> None:
    """Delete the draft of a plant."""
    plants = visit.store(OwnAnswers).plants(name)
    if not any(plant.id == visit.text("id") and plant.status == "draft" for plant in plants):
        raise ConflictError("Only a draft can be deleted here.")
    visit.store(ReviewWorkflow).delete_drafts(visit.text("id"))


@pages.page("/surveys/{name}/answer/workbook", "surveys/answer.html", "contributor", upload_role="contributor")
def uploaded_answer(visit: Visit, name: str) -> Context:
    """Show an empty form, which the upload of a workbook fills."""
    return _context(visit, name, visit.store(OwnAnswers).get(name, None))


@pages.action(uploaded_answer, "upload")
def upload(visit: Visit, name: str) -> Context:
    """Show what a workbook holds in the form of its plant, to be looked through and sent from there."""
    with ExitStack() as cleanup:
        filled = visit.store(OwnAnswers).read_workbook(name, uploaded_files(visit, cleanup))
    return _context(visit, name, filled) | {"outcome": "uploaded"}


@pages.page("/surveys/{name}/answer/{id}", "surveys/answer.html", "contributor")
def plant_form(visit: Visit, name: str, id: str) -> Context:
    """Show a plant's form: as it is stored or, after one of its buttons, as it was typed."""
    own_answers = visit.store(OwnAnswers)
    answer_id = None if id == _NEW else id
    if "plant" not in visit.form:
        return _context(visit, name, own_answers.get(name, answer_id, visit.asked("plant") or ""))
    form = _typed_form(visit, visit.store(Surveys).get(name).questionnaire)
    filled = own_answers.check(name, answer_id, form, with_gaps=visit.text("action") in ("check", "submit"))
    return _context(visit, name, filled) | {"revision": visit.text("revision")}


@pages.action(plant_form, "check", "add", "refresh")
def show_again(visit: Visit, name: str, id: str) -> Context:
    """Show the typed form with its checks, and with an empty row for a further flow."""
    return {"outcome": visit.text("action")}


@pages.action(plant_form, "reply")
def reply(visit: Visit, name: str, id: str) -> str | Context:
    """Send the replies to the secretariat's questions. A form that was changed is submitted with them."""
    if not _typed_replies(visit, name, id):
        raise UsageError("The text is empty. Write a few words.")
    questionnaire = visit.store(Surveys).get(name).questionnaire
    stored = visit.store(OwnAnswers).get(name, id).form
    is_changed = dataset_of(_typed_form(visit, questionnaire), questionnaire) != dataset_of(stored, questionnaire)
    if is_changed and questionnaire.is_open:
        return _save(visit, name, id)
    _send_replies(visit, name, id)
    return {"outcome": "replied"}


@pages.action(plant_form, "draft", "submit")
def save(visit: Visit, name: str, id: str) -> str | Context:
    """Save the form as a draft or submit it, with any replies that were typed into it."""
    return _save(visit, name, id)


def _save(visit: Visit, name: str, id: str) -> str | Context:
    survey = visit.store(Surveys).get(name)
    if visit.text("asked") != str(survey.revision):
        raise ConflictError("The secretariat has just changed the questionnaire. Look through it, and send it again.")
    own_answers = visit.store(OwnAnswers)
    answer_id = None if id == _NEW else id
    form = _typed_form(visit, survey.questionnaire)
    is_submitted = visit.text("action") != "draft"
    try:
        saved = own_answers.save(
            name,
            answer_id,
            form,
            "submit" if is_submitted else "draft",
            revision=visit.text("revision"),
            seen=visit.texts("seen"),
        )
    except InputError as error:
        return {"outcome": "refused", "findings": _by_field(error.findings, form, survey.questionnaire)}
    except OutdatedError:
        return {"outcome": "outdated", "revision": own_answers.get(name, answer_id).revision}
    # If a reply is refused, the page comes back. The answer itself is stored by then.
    _send_replies(visit, name, id)
    if is_submitted:
        return address(survey_path(name, "answer"), submitted=1)
    return address(survey_path(name, f"answer/{saved.id}"), saved=1)


def _send_replies(visit: Visit, name: str, id: str) -> None:
    for number, text in _typed_replies(visit, name, id).items():
        visit.store(Questions).reply(name, id, number, text)


def _typed_replies(visit: Visit, name: str, id: str) -> dict[int, str]:
    """Return the replies that are typed into the form, by the number of their question."""
    texts = {
        question.number: visit.text(f"reply-{question.number}").strip()
        for question in visit.store(Questions).all(name)
        if question.answer == id and question.state == "open"
    }
    return {number: text for number, text in texts.items() if text}


def _typed_form(visit: Visit, questionnaire: Questionnaire) -> AnswerForm:
    form = AnswerForm(plant=visit.text("plant"), comment=visit.text(f"{WHOLE_ANSWER}.comment"))
    form.production = _typed_entry(visit, PRODUCTION)
    form.items = {item.id: _typed_entry(visit, item_field(item)) for item in questionnaire.items}
    for field in map(added_field, range(MOST_ADDED_FLOWS)):
        added = AddedFlow(**{part: visit.text(f"{field}.{part}") for part in AddedFlow.__struct_fields__})
        form.added.append(added)
    while form.added and form.added[-1].is_empty:
        form.added.pop()
    return form


def _typed_entry(visit: Visit, field: str) -> Entry:
    return Entry(
        amount=visit.text(f"{field}.amount"),
        unit=visit.text(f"{field}.unit"),
        not_measured=bool(visit.text(f"{field}.not_measured")),
        comment=visit.text(f"{field}.comment"),
    )


def _context(visit: Visit, name: str, filled: FilledForm) -> Context:
    context = frame(visit, name)
    questionnaire: Questionnaire = context["questionnaire"]
    added = filled.form.added + [AddedFlow()] * (len(filled.form.added) < MOST_ADDED_FLOWS)
    return context | {
        "filled": filled,
        "form_path": survey_path(name, f"answer/{filled.id or _NEW}"),
        "revision": filled.revision or "",
        "outcome": None,
        "sections": _sections(questionnaire),
        "added_rows": [(added_field(position), flow) for position, flow in enumerate(added)],
        "flow_types": [(key, FLOW_TYPE_LABELS[key]) for key in FLOW_TYPES],
        "usual_units": USUAL_UNITS,
        "findings": _by_field(filled.findings, filled.form, questionnaire),
        "questions": _questions_by_field(visit, name, filled.id, questionnaire),
        "item_field": item_field,
        "unit_choices": unit_choices,
        "warning_key": warning_key,
        "written": written,
    }


def _sections(questionnaire: Questionnaire) -> dict[str, list[Item]]:
    """Return the items under the label of their type of flow, in the questionnaire's order."""
    sections = defaultdict(list)
    for item in questionnaire.items:
        sections[FLOW_TYPE_LABELS[flow_type(item)]].append(item)
    return dict(sections)


def _by_field(findings: list[Finding], form: AnswerForm, questionnaire: Questionnaire) -> dict[str, list[Finding]]:
    """Return the findings by field. One that names no field of the form stands at the whole answer."""
    fields = {"plant", *form.comments(), *map(item_field, questionnaire.items)}
    by_field = defaultdict(list)
    for found in findings:
        by_field[found.place.path if found.place.path in fields else WHOLE_ANSWER].append(found)
    return {field or WHOLE_ANSWER: listed for field, listed in by_field.items()}


def _questions_by_field(
    visit: Visit, name: str, id: str | None, questionnaire: Questionnaire
) -> dict[str, list[Question]]:
    """Return the questions that are not closed. One on an item that is no longer asked stands at the whole answer."""
    fields = {None: PRODUCTION} | {item.id: item_field(item) for item in questionnaire.items}
    by_field = defaultdict(list)
    for question in visit.store(Questions).all(name):
        if question.answer == id and question.state != "closed":
            by_field[fields.get(question.item, WHOLE_ANSWER)].append(question)
    return dict(by_field)
