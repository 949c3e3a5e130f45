"""A secretariat checks the answers to its survey, over the API and on its pages."""

import io
import re
import zipfile
from datetime import date

import pytest
from fastapi.testclient import TestClient
from typer.testing import CliRunner

from lcadb.cli.main import app
from lcadb.model.errors import InputError
from lcadb.settings import Settings
from lcadb.web.app import create_app
from tests.support.questionnaires import make_survey

SURVEY = "/surveys/steel-2025"
TONNES = {"A": 5000, "B": 6000, "C": 4000, "D": 7000}


def send(member, company, survey="steel-2025", *, tonnes=None, co2=2.0, power=0.5, comment="", submit=True):
    """Send yearly totals for `co2` t and `power` MWh per t. `tonnes` is the production as it is typed."""
    made = TONNES[company]
    rows = [
        f"output,product,steel,,{tonnes or made},t,yes,",
        f"input,product,iron ore,,{1.5 * made},t,,",
        f"output,elementary,carbon dioxide,air,{co2 * made * 1000},kg,,{comment}",
        *([f"input,product,electricity,,{power * made},MWh,,"] if power else []),
    ]
    headings = "dataset,direction,kind,flow,compartment,amount,unit,reference,comment\n"
    answer_id = member.upload(headings + "".join(f"Works {company},{row}\n" for row in rows), survey)
    if submit:
        assert member.post(f"/datasets/{answer_id}/submit").is_success
    return answer_id


@pytest.fixture
def client(location, request):
    has_mail = "mail_server" in request.fixturenames
    settings = request.getfixturevalue("mail_server").settings(location) if has_mail else Settings(db=location)
    with TestClient(create_app(settings), base_url="http://localhost/api/v1") as test_client:
        yield test_client


@pytest.fixture
def members(people, location):
    return make_survey(people, location)


@pytest.fixture
def ids(members):
    """D's carbon dioxide is 1,000 times too large."""
    return {name: send(member, name, co2=2000 if name == "D" else 2) for name, member in members.items()}


def cell(people, company, item):
    sheet = people.owner.get(f"{SURVEY}/check").json()
    [answer] = [answer for answer in sheet["answers"] if answer["company"] == company]
    return answer["cells"][[row["item"] for row in sheet["rows"]].index(item)]


def average(people, **body):
    return people.owner.post("/collections/steel-2025/average", json=body).json()


def messages(findings, code):
    return [finding["message"] for finding in findings if finding["code"] == code]


def page(person, path, language="en"):
    headers = {"Cookie": f"lcadb_session={person.token}", "Accept-Language": language}
    return person.client.get(f"http://localhost{path}", headers=headers)


@pytest.mark.one_engine
def test_the_sheet_has_progress_last_year_comments_and_marks(people, location):
    members = make_survey(people, location, "steel-2024", year=2024)
    send(members["A"], "A", "steel-2024", co2=1.9)
    make_survey(people, location, previous="steel-2024", deadline=date(2001, 6, 30))
    send(members["A"], "A", co2=19, comment="<i>New kiln</i>")
    send(members["B"], "B", power=None)
    send(members["C"], "C", submit=False)
    members["D"].post("/collections/steel-2025/leave")

    sheet = people.owner.get(f"{SURVEY}/check").json()
    assert [member["state"] for member in sheet["members"]] == ["answered", "answered", "draft", "invited"]
    assert all(member["is_late"] for member in sheet["members"])
    assert [answer["company"] for answer in sheet["answers"]] == ["A", "B"]
    co2 = cell(people, "A", "co2")
    assert (co2["amount"], co2["per_unit"], co2["last_per_unit"]) == pytest.approx((95_000, 19, 1.9))
    assert (co2["mark"]["kind"], co2["mark"]["factor"], co2["comment"]) == ("slip", 10, "<i>New kiln</i>")
    assert cell(people, "B", "power")["mark"]["kind"] == "missing"
    assert cell(people, "B", "slag")["mark"] is None

    for path in (f"{SURVEY}/check", f"{SURVEY}/check/{sheet['answers'][0]['id']}?item=co2"):
        shown = page(people.owner, path, "ja").text
        assert "この工場の前年の値の10倍です。" in shown and "&lt;i&gt;New kiln" in shown
        assert not re.findall(r"\b(?:the|is|of) \w+", re.sub(r"<[^>]*>", "", shown))
    workbook = zipfile.ZipFile(io.BytesIO(people.owner.get(f"{SURVEY}/check?format=xlsx&language=ja").content))
    assert "<v>19.0</v>" in workbook.read("xl/worksheets/sheet1.xml").decode()
    assert "単位ミスの疑い" in workbook.read("xl/worksheets/sheet4.xml").decode()


def test_a_question_goes_to_its_company_alone_and_the_correction_shows(people, members, ids):
    questions = f"{SURVEY}/answers/{ids['D']}/questions"
    people.owner.post(f"{SURVEY}/answers/{ids['A']}/questions", json={"text": "Crude steel?"})
    assert people.owner.post(questions, json={"item": "co2", "text": " "}).status_code == 400
    assert people.owner.post(questions, json={"item": "gold", "text": "Why?"}).status_code == 404
    assert people.owner.post(questions, json={"item": "co2", "text": "Is this in kg?"}).status_code == 201

    [asked] = members["D"].get(f"{SURVEY}/questions").json()
    assert (asked["number"], asked["amount"], asked["unit"], asked["state"]) == (1, 14_000_000, "t", "open")
    assert members["B"].get(f"{SURVEY}/questions").json() == []
    assert "asks about 'carbon dioxide'" in members["D"].get("/messages").text
    assert "asks about" not in members["B"].get("/messages").text
    reply = {"text": "Yes, sorry."}
    assert [who.post(f"{questions}/1/reply", json=reply).status_code for who in (members["B"], people.owner)] == [
        404,
        403,
    ]
    assert members["D"].post(f"{questions}/1/reply", json=reply).json()["state"] == "replied"
    assert "has replied" in people.owner.get("/messages").text

    send(members["D"], "D")
    corrected = cell(people, "D", "co2")
    assert (corrected["amount"], corrected["corrected_from"]["amount"], corrected["mark"]) == (14_000, 14_000_000, None)
    shown = page(people.owner, f"{SURVEY}/check").text
    assert "Corrected from 14,000,000 t to 14,000 t" in shown and "Yes, sorry." in shown
    assert members["D"].post(f"{questions}/1/close").status_code == 403
    assert people.owner.post(f"{questions}/1/close").json()["state"] == "closed"
    assert members["D"].post(f"{questions}/1/reply", json=reply).status_code == 409


@pytest.mark.one_engine
def test_only_the_secretariat_checks(people, members, ids):
    answer = f"{SURVEY}/answers/{ids['A']}"
    for person, status in ((members["A"], 403), (people.author, 403), (people.rival, 404)):
        responses = [
            person.get(f"{SURVEY}/check"),
            person.get(f"{SURVEY}/check?format=xlsx"),
            page(person, f"{SURVEY}/check"),
            page(person, f"{SURVEY}/check/{ids['A']}"),
            person.post(f"{answer}/questions", json={"text": "Why?"}),
            person.put(f"{answer}/left-out", json={"reason": "Mine"}),
            person.delete(f"{answer}/left-out"),
        ]
        assert [response.status_code for response in responses] == [status] * len(responses)


def test_a_left_out_answer_stays_out_on_every_route_until_it_is_taken_in(people, members, ids, db, location):
    left_out = f"{SURVEY}/answers/{ids['D']}/left-out"
    early_draft = average(people, name="Early")["dataset"]["id"]
    assert people.owner.put(left_out, json={"reason": ""}).status_code == 400
    assert people.owner.put(left_out, json={"reason": "Typed in kg"}).json()["decided_by"] == "owner"
    refusal = people.owner.post(f"/datasets/{early_draft}/publish", json={"comment": "Anyway"})
    assert refusal.status_code == 409 and "left out since" in refusal.text

    for made in (average(people, dry_run=True), average(people, dry_run=True, ids=list(ids.values()))):
        assert made["companies"] == 3 and "'Typed in kg'" in messages(made["findings"], "excluded-answer")[0]
        assert not messages(made["findings"], "doubtful-answer")
    assert db.average(list(ids.values()), dry_run=True).companies == 3
    printed = CliRunner().invoke(app, ["average", "--collection", "steel-2025", "--dry-run", "--db", location])
    assert printed.exit_code == 0 and "Typed in kg" in printed.output

    assert members["D"].delete(f"/datasets/{ids['D']}").status_code == 204
    assert send(members["D"], "D") == ids["D"]
    assert "has changed since" in messages(average(people, dry_run=True)["findings"], "excluded-answer")[0]
    assert "Changed since then" in page(people.owner, f"{SURVEY}/check/{ids['D']}").text
    assert people.owner.delete(left_out).status_code == 204
    assert average(people, dry_run=True)["companies"] == 4


@pytest.mark.one_engine
def test_the_remarks_do_not_reach_the_published_average(people, location):
    members = make_survey(people, location, companies="ABCD")
    ids = {name: send(member, name, power=0.0005 if name == "A" else 0.5) for name, member in members.items()}
    people.owner.put(f"{SURVEY}/answers/{ids['D']}/left-out", json={"reason": "Pilot line"})
    made = average(people)
    assert messages(made["findings"], "doubtful-answer") and messages(made["findings"], "excluded-answer")
    path = f"/datasets/{made['dataset']['id']}"
    assert people.owner.post(f"{path}/publish").status_code == 200
    for response in (people.owner.get(path), members["B"].get(f"{path}/versions"), page(members["B"], path)):
        assert response.is_success and not re.search("Works|Pilot|doubtful|wrong unit|secretariat", response.text)


@pytest.mark.one_engine
def test_a_survey_without_a_questionnaire_remarks_on_a_slip_and_can_leave_it_out(people, location):
    members = make_survey(people, location)
    people.admin.post(
        "/collections", json={"name": "plain", "access": "survey", "members": list("ABCD"), "organisation": "Rival"}
    )
    ids = {name: send(member, name, "plain", co2=2000 if name == "B" else 2) for name, member in members.items()}
    made = people.rival.post("/collections/plain/average", json={"dry_run": True}).json()
    [remark] = messages(made["findings"], "doubtful-answer")
    assert remark.startswith("Check 'carbon dioxide' in the answer 'Works B' of 'B'.") and "1,000 times" in remark
    assert people.rival.put(f"/surveys/plain/answers/{ids['B']}/left-out", json={"reason": "In kg"}).is_success
    assert people.rival.post("/collections/plain/average", json={"dry_run": True}).json()["companies"] == 3


@pytest.mark.one_engine
def test_named_datasets_are_remarked_on_even_if_no_average_can_be_made(people, db):
    ids = [send(people.owner, name, "own", tonnes=7_000_000 if name == "D" else None) for name in TONNES]
    with pytest.raises(InputError) as refusal:
        db.average(ids, dry_run=True)
    [error, remark] = refusal.value.findings
    assert error.code == "disclosure" and "The production is probably 1,000 times too large." in remark.message
    remarks = [
        remark for remark in db.average(ids, equal_weights=True, dry_run=True).findings if "Works D" in remark.message
    ]
    assert [remark.code for remark in remarks] == ["doubtful-answer"]


@pytest.mark.one_engine
def test_the_mail_about_a_question_holds_none_of_its_words(mail_server, people, location):
    member = make_survey(people, location, companies="A")["A"]
    people.admin.patch("/users/user-a", json={"email": "a@example.org"})
    answer_id = send(member, "A")
    people.owner.post(f"{SURVEY}/answers/{answer_id}/questions", json={"text": "Really 5000 t?"})
    [mail] = mail_server.wait_for(1, to="a@example.org")
    assert "asks about 'steel'" in mail.text and "5000 t" not in mail.text
    assert "Really 5000 t?" in page(member, mail.path).text


@pytest.mark.one_engine
def test_functional_units_of_other_sizes_and_absurd_amounts(people, db, location):
    headings = "dataset,direction,flow,compartment,amount,unit,reference\n"
    rows = {"A": ("t", 2000), "B": ("t", 2100), "C": ("kg", 1.9)}
    texts = [
        f"{name},output,steel,,1,{unit},yes\n{name},output,CO2,air,{kg},kg,\n" for name, (unit, kg) in rows.items()
    ]
    made = db.average([people.owner.upload(headings + text) for text in texts], equal_weights=True, dry_run=True)
    assert "doubtful-answer" not in [remark.code for remark in made.findings]

    for name, member in make_survey(people, location, companies="ABC").items():
        send(member, name, **({"tonnes": 1e-200, "co2": 1e200} if name == "A" else {}))
    assert cell(people, "A", None)["mark"]["kind"] == "production-slip"
    assert people.owner.get(f"{SURVEY}/check?format=xlsx").is_success
    assert page(people.owner, f"{SURVEY}/check").is_success


@pytest.mark.one_engine
def test_a_cell_shows_the_warning_that_its_company_confirmed(people, location):
    member = make_survey(people, location, "steel-2024", companies="A", year=2024)["A"]
    send(member, "A", "steel-2024")
    make_survey(people, location, companies="A", previous="steel-2024")
    items = {"ore": {"amount": 7500}, "power": {"amount": 25_000, "comment": "A new furnace"}}
    form = {"plant": "Works A", "production": {"amount": 5000}, "comment": "As measured"}
    form["items"] = items | {"co2": {"not_measured": True, "comment": "No meter"}}
    sent = member.post(f"{SURVEY}/plants?step=submit", json=form)
    assert sent.is_success, sent.text
    assert "last year" in cell(people, "A", "power")["confirmed"]
    assert "has not measured" in cell(people, "A", "co2")["mark"]["message"]
    [answer] = people.owner.get(f"{SURVEY}/check").json()["answers"]
    assert "It was warned:" in page(people.owner, f"{SURVEY}/check/{answer['id']}?item=power").text
