"""A member answers a survey through the pages, the workbook and the API."""

import io
from contextlib import closing

import lxml.html
import openpyxl
import pytest
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.store.accounts.credentials import viewer_of
from lcadb.store.db.engine import Engine
from lcadb.store.surveys.questions import Questions
from lcadb.web.app import create_app
from tests.support.questionnaires import make_survey, submit_plant
from tests.support.samples import HEADINGS
from tests.web.test_pages import page

pytestmark = pytest.mark.one_engine

ROOT = "/surveys/steel-2025"
TYPED = {"plant": "East", "production.amount": "２，０００", "item-ore.amount": "3,000", "item-power.amount": "1000"}


@pytest.fixture
def client(location):
    app = create_app(Settings(db=location))
    with TestClient(app, base_url="https://localhost/api/v1", follow_redirects=False) as test_client:
        yield test_client


@pytest.fixture
def members(people, location):
    """Two companies. A's plant East has answered last year."""
    members = make_survey(people, location, "steel-2024", "AB", year=2024)
    assert answer(members["A"], "/surveys/steel-2024").status_code == 200
    make_survey(people, location, companies="AB", previous="steel-2024")
    return members


def answer(person, root=ROOT, step="submit", ore=3000):
    items = {"ore": {"amount": ore}, "power": {"amount": 1000}}
    form = {"plant": "East", "production": {"amount": 2000}, "items": items}
    return person.post(f"{root}/plants", params={"step": step}, json=form)


def press(person, shown, action, fields=()):
    """Send the form on a page as a browser would, with these fields changed."""
    form = lxml.html.fromstring(shown.text).get_element_by_id("answer-form")
    return page(person.client, person, form.action, dict(form.form_values()) | dict(fields) | {"action": action})


def opened(person, path=f"{ROOT}/answer/new"):
    return page(person.client, person, path)


def text_at(shown, field):
    return lxml.html.fromstring(shown.text).get_element_by_id(field).text_content()


def stored(person):
    [plant] = person.get(f"{ROOT}/plants").json()["items"]
    return person.get(f"{ROOT}/plants/{plant['id']}").json() if plant["id"] else None


def test_a_draft_is_continued_submitted_and_corrected(members, people):
    member = members["A"]
    saved = press(member, opened(member), "draft", {"plant": "East", "item-ore.amount": "3,000"})
    draft = opened(member, saved.headers["location"])
    assert "Last year: 3,000 t" in text_at(draft, "item-ore")
    refused = press(member, draft, "submit", {"production.amount": "2000"})
    assert "This item is required" in text_at(refused, "item-power")
    assert press(member, refused, "submit", {"item-power.amount": "1000"}).status_code == 303
    assert "/surveys/steel-2025" in people.owner.get("/messages").json()["items"][0]["link"]

    given = opened(member, f"{ROOT}/answer/{stored(member)['id']}")
    assert press(member, given, "draft", {"item-ore.amount": "3100"}).status_code == 409
    assert press(member, given, "submit", {"item-ore.amount": "3100"}).status_code == 303
    assert (stored(member)["status"], stored(member)["form"]["items"]["ore"]["amount"]) == ("submitted", "3,100")
    outdated = press(member, given, "submit", {"item-ore.amount": "3200"})
    assert "A colleague has saved" in outdated.text
    assert press(member, outdated, "submit").status_code == 303
    assert stored(member)["form"]["items"]["ore"]["amount"] == "3,200"


def test_an_error_stands_at_its_field_and_nothing_typed_is_lost(members):
    fields = TYPED | {"item-ore.amount": "3,0", "item-ore.unit": "kg", "item-co2.not_measured": "1"}
    fields |= {"item-slag.comment": "<i>sold</i>", "added-1.flow": "zinc", "added-1.type": "water"}
    refused = press(members["A"], opened(members["A"]), "draft", fields)
    assert "cannot be read as a number" in text_at(refused, "item-ore")
    assert "Enter the amount" in text_at(refused, "added-1")
    form = lxml.html.fromstring(refused.text).get_element_by_id("answer-form")
    assert fields.items() <= dict(form.form_values()).items()
    assert stored(members["A"]) is None


def test_a_warning_must_be_seen_and_explained(members, people):
    member = members["A"]
    slip = TYPED | {"item-power.amount": "1,000,000"}
    warned = press(member, opened(member), "submit", slip | {"item-power.comment": "Bought"})
    assert "in kWh rather than MWh" in text_at(warned, "item-power")
    assert "say why" in text_at(press(member, warned, "submit", {"item-power.comment": ""}), "item-power")
    assert stored(member) is None
    assert press(member, warned, "submit", {"item-power.comment": "A new furnace"}).status_code == 303
    dataset = people.owner.get(f"/datasets/{stored(member)['id']}").json()
    assert dataset["exchanges"][2]["comment"] == "A new furnace"
    assert "1,000 times" in dataset["extra"]["questionnaire"]["warning/item-power"]


def test_a_workbook_goes_out_and_comes_back(members):
    member = members["A"]
    download = member.get(f"{ROOT}/workbook", params={"plant": "East", "language": "ja"})
    book = openpyxl.load_workbook(io.BytesIO(download.content))
    rows = {row[9].value: row for row in book.active.iter_rows()}
    assert (rows["行コード"][2].value, rows["item-ore"][5].value) == ("年間合計", 3000)
    rows["production"][2].value = "２千"
    rows["item-ore"][2].value, rows["item-ore"][3].value = 3_100_000, "kg"
    rows["item-power"][2].value = "some"
    rows["item-slag"][4].value = "○"
    for cell, value in zip(rows[None], ["zinc", "水域への排出", 0.5, "kg"], strict=False):
        cell.value = value
    book.save(content := io.BytesIO())
    files = {"file": ("east.xlsx", content.getvalue())}

    assert member.post(f"{ROOT}/workbook", files=files).json()["findings"][0]["place"] == {"path": "item-power"}
    assert "another survey" in member.post("/surveys/steel-2024/workbook", files=files).text
    assert "not the survey's workbook" in member.post(f"{ROOT}/workbook", files={"file": "a,b\n1,2"}).text
    shown = page(member.client, member, f"{ROOT}/answer/workbook", {"action": "upload"}, files=files)
    assert "cannot be read" in text_at(shown, "item-power")
    assert press(member, shown, "submit", {"item-power.amount": "1000"}).status_code == 303
    form = stored(member)["form"]
    assert (form["production"]["amount"], form["items"]["ore"]["unit"]) == ("2,000", "kg")
    assert (form["items"]["slag"]["not_measured"], form["added"][0]["type"]) == (True, "water")

    again = member.get(f"{ROOT}/workbook", params={"id": stored(member)["id"]}).content
    read = member.post(f"{ROOT}/workbook?step=check", files={"file": ("east.xlsx", again)}).json()
    assert (read["id"], read["form"]["added"]) == (stored(member)["id"], form["added"])


def test_an_answer_from_a_file_can_be_corrected_in_the_form(members):
    member = members["B"]
    rows = "Mill,JP,output,product,steel,,500,t,yes\nMill,JP,output,elementary,CO2,air,900000,kg,\n"
    id = member.upload(HEADINGS + rows + "Mill,JP,input,waste,scrap,,600,t,\n", "steel-2025")
    shown = opened(member, f"{ROOT}/answer/{id}")
    assert "came from a file" in shown.text
    assert press(member, shown, "draft", {"item-power.amount": "7"}).status_code == 303
    amounts = {exchange["flow"]: exchange["amount"] for exchange in member.get(f"/datasets/{id}").json()["exchanges"]}
    assert amounts == {"steel": 500, "electricity": 7, "carbon dioxide": 900000, "scrap": 600}


def test_a_file_per_unit_is_not_taken_for_totals(members):
    member = members["B"]
    rows = "Mill,JP,output,product,steel,,1,t,yes\nMill,JP,input,waste,scrap,,1.5,t,\n"
    id = member.upload(HEADINGS + rows, "steel-2025")
    shown = opened(member, f"{ROOT}/answer/{id}")
    assert "for 1 t of product" in text_at(shown, "production")
    assert press(member, shown, "draft", {"production.amount": "200"}).status_code == 303
    assert [exchange["amount"] for exchange in member.get(f"/datasets/{id}").json()["exchanges"]] == [200, 300]


def test_gaps_are_not_reported_while_the_form_is_being_filled_in(members):
    member = members["A"]
    fields = TYPED | {"item-ore.amount": "", "item-power.amount": "9,000"}
    typing, checked = (press(member, opened(member), action, fields) for action in ("refresh", "check"))
    assert "9 times" in text_at(typing, "item-power")
    assert [bool(text_at(shown, "item-ore-findings")) for shown in (typing, checked)] == [False, True]


def test_nothing_that_a_member_sees_depends_on_a_rival(members, people):
    def seen():
        member = members["A"]
        shown = [opened(member, f"{ROOT}/answer"), press(member, opened(member), "check", TYPED)]
        shown += [answer(member, step="check"), member.get(f"{ROOT}/workbook?plant=East")]
        ordinary = "East,JP,output,product,steel,,2000,t,yes\nEast,JP,input,product,iron ore,,3000,t,\n"
        shown.append(member.send(HEADINGS + ordinary, "steel-2025", dry_run=True))
        return [response.content for response in shown]

    before = seen()
    for root in ("/surveys/steel-2024", ROOT):
        items = {"ore": {"amount": 3e6}, "power": {"amount": 1}}
        form = {"plant": "East", "production": {"amount": 2000}, "items": items, "comment": "Lean ore"}
        id = members["B"].post(f"{root}/plants?step=submit", json=form).json()["id"]
        assert people.owner.post(f"/datasets/{id}/publish").status_code == 200
    assert seen() == before
    theirs, unknown = (members["A"].get(f"{ROOT}/plants/{asked}") for asked in (id, "0" * 36))
    assert (theirs.status_code, theirs.text) == (404, unknown.text)


def test_a_question_is_answered_at_its_item(members, people, location):
    member = members["A"]
    id = answer(member).json()["id"]
    with closing(Engine(location)) as engine:
        questions = Questions(engine, viewer_of(engine, people.owner.token))
        questions.ask("steel-2025", id, "ore", "With pellets?")
        shown = opened(member, f"{ROOT}/answer/{id}")
        assert "With pellets?" in text_at(shown, "item-ore")
        replied = press(member, shown, "reply", {"reply-1": "Yes"})
        assert "Your reply has been sent" in replied.text
        assert [question.reply for question in questions.all("steel-2025")] == ["Yes"]


def test_a_changed_figure_is_submitted_with_the_reply(members, people):
    member = members["A"]
    id = answer(member).json()["id"]
    people.owner.post(f"{ROOT}/answers/{id}/questions", json={"item": "ore", "text": "With pellets?"})
    shown = opened(member, f"{ROOT}/answer/{id}")
    refused = press(member, shown, "reply", {"reply-1": "Corrected", "item-ore.amount": "3,1,1"})
    assert "Nothing has been saved yet" in refused.text
    assert press(member, refused, "reply", {"item-ore.amount": "3,111"}).status_code == 303
    cell = people.owner.get(f"{ROOT}/check").json()["answers"][0]["cells"][1]
    assert (cell["amount"], cell["questions"][0]["reply"]) == (3111, "Corrected")


def test_the_secretariat_is_told_whether_an_answer_is_new_or_corrected(members, people):
    id = submit_plant(members["B"], "steel-2025", 2000, ore=3000, power=1000)
    submit_plant(members["B"], "steel-2025", 2000, id=id, ore=3100, power=1000)
    assert [message["subject"] for message in people.owner.get("/messages").json()["items"][:2]] == [
        "'B' has corrected its answer to the survey 'Steel survey'",
        "'B' has answered the survey 'Steel survey'",
    ]


def test_the_upload_page_does_not_choose_a_survey(people, location):
    member = make_survey(people, location, companies="A")["A"]
    assert lxml.html.fromstring(opened(member, "/upload").text).xpath("//input[@name='collection']")[0].value in (
        "",
        None,
    )
