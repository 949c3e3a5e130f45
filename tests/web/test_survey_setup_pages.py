import re

import pytest
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.web.app import create_app
from tests.support.questionnaires import make_survey

pytestmark = pytest.mark.one_engine

BASICS = {"title": "鉄鋼調査 2025", "product": "粗鋼", "product_unit": "t", "year": "2025", "deadline": "2099-06-30"}
ROWS = {"flow-1": "", "flow-2": "CO2", "sort-2": "output elementary air", "unit-2": "kWh", "required-2": "1"}


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="http://localhost/api/v1") as test_client:
        yield test_client


def page(person, path, action=None, **fields):
    person.client.cookies.set("lcadb_session", person.token)
    shown = person.client.get("http://localhost" + path)
    if action is None:
        return shown
    csrf = re.search(r'name="csrf" value="(\w+)"', shown.text)[1]
    return person.client.post("http://localhost" + path, data={"csrf": csrf, "action": action} | fields)


def test_the_form_keeps_what_was_typed_and_makes_the_survey(people):
    refused = page(people.owner, "/surveys/new", "save", **BASICS | ROWS | {"unit-2": "kgg"})
    assert (refused.status_code, 'name="unit-2" value="kgg"' in refused.text) == (400, True)
    assert 'name="flow-7"' in page(people.owner, "/surveys/new", "more", **BASICS | ROWS).text

    made = page(people.owner, "/surveys/new", "save", **BASICS | ROWS)
    assert made.url.path == "/surveys/鉄鋼調査-2025"
    assert "Invite the companies" in made.text
    form = made.url.path + "/questionnaire"
    assert "CO2 is usually measured in kg" in page(people.owner, form).text
    page(people.owner, form, "save", **BASICS | ROWS | {"removed-2": "1"})
    assert people.owner.get(made.url.path).json()["questionnaire"]["items"] == []
    assert 'value="鉄鋼調査 2026"' in page(people.owner, "/surveys/new?previous=鉄鋼調査-2025").text


def test_inviting_shows_the_links_once_and_members_see_no_other_member(people, location):
    make_survey(people, location, companies="")
    members = "/surveys/steel-2025/members"
    invited = page(people.owner, members, "invite", companies="North Steel\ta@example.org\nMember\nRivl")
    assert invited.text.count("<code>http://localhost/welcome#") == 1
    assert 'value="Member" checked' in invited.text
    assert "Rivl\n</textarea>" in invited.text
    assert "/welcome#" not in page(people.owner, members, "choose", organisations="Member").text

    assert page(people.member, members).status_code == 403
    for path in ("/surveys", "/surveys/steel-2025", "/surveys/steel-2025/questionnaire"):
        shown = page(people.member, path).text
        assert "Steel survey" in shown
        assert "North" not in shown
    page(people.member, "/surveys/steel-2025", "join")
    assert "Enter your answer" in page(people.member, "/surveys").text


def test_a_survey_without_a_questionnaire_can_be_given_one(people):
    people.owner.post("/collections", json={"name": "old", "access": "survey", "members": ["Member"]})
    assert "/surveys/new?name=old" in page(people.owner, "/collections/old").text
    assert page(people.rival, "/surveys/new", "save", **BASICS, name="old").status_code == 409
    page(people.owner, "/surveys/new", "save", **BASICS, name="old")
    assert 'href="/surveys/old"' in page(people.member, "/collections/old").text


def test_a_collections_page_marks_the_organisations_that_another_secretariat_made(people, location):
    make_survey(people, location, companies="")
    page(people.owner, "/surveys/steel-2025/members", "invite", companies="North Steel")
    people.rival.post("/collections", json={"name": "theirs", "access": "private"})
    assert re.findall(r"(\w[\w ]*) \*", page(people.rival, "/collections/theirs").text) == ["North Steel"]
    assert "North Steel *" not in page(people.owner, "/collections/steel-2025").text
