"""Previewing and publishing a survey's average, and each member's comparison with it."""

import html
import io
import re

import openpyxl
import pytest
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.web.app import create_app
from tests.api.test_audit import browser_headers
from tests.support.questionnaires import make_survey, publish_average, submit_plant
from tests.web.test_pages import page

SURVEY = "steel-2025"
ROOT = f"/surveys/{SURVEY}"
# 9,000 t in all, with 13,900 t of ore and 4,700 MWh. Only two report slag, and C has 91 % of the carbon dioxide.
TOTALS = {
    "A": {"production": 2000, "ore": 3000, "power": 1000, "co2": 100, "slag": 500},
    "B": {"production": 3000, "ore": 4500, "power": 1800, "co2": 100, "slag": 700},
    "C": {"production": 4000, "ore": 6400, "power": 1900, "co2": 2000},
}
on_one_engine = pytest.mark.one_engine


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="http://localhost/api/v1") as test_client:
        yield test_client


@pytest.fixture
def members(people, location):
    companies = make_survey(people, location)
    for company, totals in TOTALS.items():
        companies[company].answer = submit_plant(companies[company], SURVEY, **totals)
    return companies


def amounts(flows, field="amount"):
    return {flow["flow"]: flow[field] for flow in flows}


def test_what_is_previewed_is_published_and_members_compare_with_it(people, members):
    owner, member = people.owner, members["A"]
    owner.post(f"{ROOT}/answers/{member.answer}/questions", json={"item": "ore", "text": "Wet or dry?"})
    preview = owner.get(f"{ROOT}/preview").json()
    assert amounts(preview["flows"]) == {"electricity": 0.5222, "iron ore": 1.544}
    assert amounts(preview["withheld"], "reason") == {"slag": "too-few-companies", "carbon dioxide": "dominant-company"}
    assert (preview["unanswered"], amounts(preview["open_questions"], "company")) == (["D"], {"iron ore": "A"})
    assert member.get(f"{ROOT}/comparison").json()["average"] is None
    assert member.status(f"{ROOT}/comparison?format=xlsx") == 404
    assert owner.status(f"/collections/{SURVEY}-average") == 404

    publication = publish_average(owner, SURVEY).json()
    assert publication["accepted"] == 3
    path = f"/datasets/{publication['average']['id']}"
    assert amounts(member.get(path).json()["exchanges"]) == {"steel": 1} | amounts(preview["flows"])
    assert people.those(lambda person: person.status(path) == 200) == {"admin", "owner", "author", "colleague"}
    assert member.get(f"/datasets/{member.answer}").json()["status"] == "published"
    assert members["B"].status(f"/datasets/{member.answer}") == 404
    assert f"{ROOT}/comparison" in [message["link"] for message in members["D"].get("/messages").json()["items"]]
    overview = member.get(ROOT).json()
    assert (overview["member"]["step"], overview["questionnaire"]["is_open"]) == ("compare", False)

    comparison = member.get(f"{ROOT}/comparison").json()
    assert amounts(comparison["figures"], "average") == amounts(preview["flows"])
    [plant] = comparison["plants"]
    assert [own["amount"] for own in plant["figures"]] == [1.5, 0.5]  # in the questionnaire's order
    assert plant["figures"][0]["difference"] == pytest.approx(1.5 / 1.544 - 1, rel=1e-12)
    assert owner.get(f"{ROOT}/comparison?member=A").json() == comparison
    assert members["D"].get(f"{ROOT}/comparison").json()["plants"] == []
    sheet = openpyxl.load_workbook(io.BytesIO(member.get(f"{ROOT}/comparison?format=xlsx").content)).active
    assert [row[:7] for row in sheet.values][1:] == [
        ("Works", "iron ore", "Input", "t/t", 1.5, 1.544, -2.8),
        ("Works", "electricity", "Input", "MWh/t", 0.5, 0.5222, -4.3),
    ]
    assert [member.status(f"{ROOT}/{path}") for path in ("preview", "comparison?member=B")] == [403, 403]
    assert member.post(f"{ROOT}/publish", json={"fingerprint": preview["fingerprint"]}).status_code == 403

    owner.post(f"{path}/withdraw", json={"comment": "Wrong."})
    assert member.get(f"{ROOT}/comparison").json()["average"] is None
    assert publish_average(owner, SURVEY, "public").json()["average"]["readers"] == "public"
    assert people.anonymous.status(path) == 200


@on_one_engine
def test_a_changed_answer_outdates_the_preview_even_if_the_figures_stay(people, members):
    before = people.owner.get(f"{ROOT}/preview").json()
    submit_plant(members["A"], SURVEY, id=members["A"].answer, **TOTALS["A"] | {"ore": 3000.01})
    assert people.owner.get(f"{ROOT}/preview").json()["flows"] == before["flows"]
    assert people.owner.post(f"{ROOT}/publish", json={"fingerprint": before["fingerprint"]}).status_code == 409
    assert people.owner.status(f"/collections/{SURVEY}-average") == 404
    assert people.owner.status(f"{ROOT}/preview?without=input//electrcity") == 400


@on_one_engine
def test_a_slip_is_shown_until_its_answer_is_left_out(people, members):
    owner = people.owner
    slip = submit_plant(members["D"], SURVEY, 2500, ore=3800, power=1_300_000)
    [doubt] = [remark for remark in owner.get(f"{ROOT}/preview").json()["findings"] if "'D'" in remark["message"]]
    assert doubt["code"] == "doubtful-answer" and "electricity" in doubt["message"]
    owner.put(f"{ROOT}/answers/{slip}/left-out", json={"reason": "kWh"})
    preview = owner.get(f"{ROOT}/preview").json()
    assert [(answer["company"], answer["comment"]) for answer in preview["uncounted"]] == [("D", "kWh")]
    assert amounts(preview["flows"])["electricity"] == 0.5222

    owner.put(f"{ROOT}/answers/{members['A'].answer}/left-out", json={"reason": "Late"})
    assert "at least 3 companies" in owner.get(f"{ROOT}/preview").json()["obstacles"][0]["message"]
    assert publish_average(owner, SURVEY).status_code == 422


@on_one_engine
def test_a_late_answer_takes_an_override_and_gives_a_new_version(people, members):
    owner = people.owner
    members["B"].post("/collections", json={"name": f"{SURVEY}-average"})
    first = publish_average(owner, SURVEY).json()["average"]
    assert first["collection"] == f"{SURVEY}-average-2"
    owner.patch(ROOT, json={"is_open": True, "title": "Renamed"})
    submit_plant(members["D"], SURVEY, 1100, ore=1250, power=855)
    assert [warning["code"] for warning in owner.get(f"{ROOT}/preview").json()["warnings"]] == ["differencing"]
    assert publish_average(owner, SURVEY, "public").status_code == 409
    assert members["A"].get(f"{ROOT}/comparison").json()["average"] == first

    second = publish_average(owner, SURVEY, override="D consents.").json()
    assert (second["average"]["id"], second["average"]["version"], len(second["overridden"])) == (first["id"], 2, 1)
    assert amounts(members["A"].get(f"{ROOT}/comparison").json()["figures"], "average")["iron ore"] == 1.5
    for path in ("/messages", f"/datasets/{first['id']}", f"/datasets/{first['id']}/versions"):
        assert "consents" not in members["A"].get(path).text


@on_one_engine
def test_last_year_is_beside_this_year_in_this_years_units(people, location, members):
    publish_average(people.owner, SURVEY)
    make_survey(people, location, "steel-2026", year=2026, previous=SURVEY)
    rows = "dataset,direction,flow,kind,amount,unit\nWorks,output,steel,product,{},t\nWorks,input,electricity,product,{},kWh\n"
    for company, totals in {"A": (2000, 800_000), "B": (3000, 1_500_000)}.items():
        members[company].post(f"/datasets/{members[company].upload(rows.format(*totals), 'steel-2026')}/submit")
    submit_plant(members["C"], "steel-2026", 5000, ore=8000, power=2400, co2=2500)
    [flow] = people.owner.get("/surveys/steel-2026/preview").json()["flows"]
    assert (flow["unit"], flow["amount"], flow["last_year"]) == ("kWh", 470, pytest.approx(522.2))
    assert flow["change"] == pytest.approx(470 / 522.2 - 1)
    assert publish_average(people.owner, "steel-2026", override="All consent.").status_code == 200
    comparison = members["A"].get("/surveys/steel-2026/comparison").json()
    [own] = comparison["plants"][0]["figures"]
    assert (own["amount"], own["last_amount"]) == pytest.approx((400, 500))
    assert comparison["figures"][0]["last_average"] == pytest.approx(522.2)


@on_one_engine
def test_the_page_publishes_without_the_flows_that_were_withheld_on_it(client, people, members):
    def page(person, path, **form):
        cookie = {"Cookie": f"lcadb_session={person.token}"}
        if not form:
            return client.get(f"https://localhost{path}", headers=cookie)
        form["csrf"] = browser_headers(person)["X-CSRF-Token"]
        return client.post(f"https://localhost{path}", headers=cookie, data=form, follow_redirects=False)

    first = page(people.owner, f"{ROOT}/publish").text
    assert "Fewer than 3 companies" in first
    link = html.unescape(re.search(r'href="([^"]+)" aria-label="Withhold this: electricity"', first)[1])
    stale, fresh = (
        re.search(r'"fingerprint" value="(\w+)"', text)[1] for text in (first, page(people.owner, link).text)
    )
    assert page(people.owner, link, action="publish", fingerprint=stale).status_code == 409
    done = page(people.owner, link, action="publish", fingerprint=fresh)
    assert "The average is published." in page(people.owner, done.headers["location"]).text
    shown = page(members["A"], f"{ROOT}/comparison").text
    assert "1.544" in shown and "-2.8 %" in shown
    assert not [flow for flow in ("electricity", "slag", "carbon dioxide") if flow in shown]
    assert "1.544" in page(people.owner, f"{ROOT}/comparison?member=B").text

    # Publishing the same answers with other weights is warned of, and a reason without the tick does not override.
    link = f"{ROOT}/publish?equal_weights=true"
    fingerprint = re.search(r'"fingerprint" value="(\w+)"', page(people.owner, link).text)[1]
    form = {"action": "publish", "fingerprint": fingerprint, "override": "Agreed."}
    assert page(people.owner, link, **form).status_code == 409
    assert page(people.owner, link, **form, accept="1").status_code == 303


@on_one_engine
def test_the_preview_names_a_file_without_a_production_and_what_to_do(people, members):
    rows = ["dataset,direction,kind,flow,amount,unit,reference", "Mill,output,product,steel,1,t,yes"]
    answer = members["D"].upload("\n".join([*rows, "Mill,input,product,iron ore,1.5,t,"]), SURVEY)
    members["D"].post(f"/datasets/{answer}/submit")
    [obstacle] = people.owner.get(f"{ROOT}/preview").json()["obstacles"]
    assert obstacle["message"].startswith("The answer 'Mill' of 'D' does not give the year's production")
    assert people.owner.get(f"{ROOT}/preview?equal_weights=true").json()["plants"] == 4
    people.owner.put(f"{ROOT}/answers/{answer}/left-out", json={"reason": "It has no production."})
    assert people.owner.get(f"{ROOT}/preview").json()["plants"] == 3


@on_one_engine
def test_a_detection_limit_is_shown_as_one_and_raises_no_alarm(people, location):
    companies = make_survey(people, location)
    for company, slag in zip("ABCD", ["<50", 500, 520, 480], strict=True):
        submit_plant(companies[company], SURVEY, 2000, ore=3000, power=1000, slag=slag)
    cells = [answer["cells"][-1] for answer in people.owner.get(f"{ROOT}/check").json()["answers"]]
    assert (cells[0]["per_unit"], cells[0]["is_limit"], cells[1]["is_limit"]) == (0.025, True, False)
    assert not any(cell["mark"] for cell in cells)
    preview = people.owner.get(f"{ROOT}/preview").json()
    assert "doubtful-answer" not in [found["code"] for found in preview["findings"]]
    assert amounts(preview["flows"])["slag"] == 0.1906  # 1,525 t for 8,000 t
    assert amounts(preview["flows"], "below_detection_limit")["slag"] == 1
    publish_average(people.owner, SURVEY)
    [own] = [own for own in companies["A"].get(f"{ROOT}/comparison").json()["plants"][0]["figures"] if own["is_limit"]]
    assert (own["amount"], own["difference"]) == (0.025, None)
    for person, step in ((people.owner, "check"), (companies["A"], "comparison")):
        assert "< 0.025" in html.unescape(page(person.client, person, f"{ROOT}/{step}").text)


@on_one_engine
def test_a_detection_limit_that_is_far_too_large_is_marked(people, location):
    companies = make_survey(people, location, companies="ABC")
    for company, slag in zip("ABC", ["<1,000,000", 500, 520], strict=True):
        submit_plant(companies[company], SURVEY, 2000, ore=3000, power=1000, slag=slag)
    answers = people.owner.get(f"{ROOT}/check").json()["answers"]
    assert [bool(answer["cells"][-1]["mark"]) for answer in answers] == [True, False, False]


@on_one_engine
def test_answers_are_in_no_spread_unless_their_survey_is_named(people, location):
    members = make_survey(people, location, companies="ABC")
    for member, co2 in zip(members.values(), [900, 1000, 1100], strict=True):
        submit_plant(member, SURVEY, 2000, ore=3000, power=1000, co2=co2)
    average = publish_average(people.owner, SURVEY).json()["average"]["id"]
    for person in (people.owner, members["A"]):
        assert [spread["datasets"] for spread in person.get(f"/datasets/{average}/spread").json()["spreads"]] == [1]
        assert person.get("/flows/profile", params={"flow": "iron ore"}).json()["consumers"] == 1
    assert (
        people.owner.get("/flows/profile", params={"flow": "iron ore", "collection": SURVEY}).json()["consumers"] == 3
    )
