"""Messages on users' pages, their addresses, and the events that send them."""

import re

import pytest
from fastapi.testclient import TestClient

from lcadb.model.errors import StoreError
from lcadb.store.datasets import review
from lcadb.web.app import create_app
from tests.api.test_audit import browser_headers
from tests.support.people import Person
from tests.support.questionnaires import make_survey
from tests.support.samples import BUTADIENE, HEADINGS

PASSWORD = "a long password"
THREE = HEADINGS + "".join(f"Works {number},JP,output,product,steel,,1,t,yes\n" for number in range(3))


@pytest.fixture
def client(location, mail_server):
    with TestClient(create_app(mail_server.settings(location)), base_url="https://localhost/api/v1") as test_client:
        yield test_client


def subjects(person, **options):
    return [message["subject"] for message in person.get("/messages", **options).json()["items"]]


def told(people):
    return people.those(lambda person: person.token and subjects(person))


def post_form(person, path, **fields):
    headers = browser_headers(person)
    fields["csrf"] = headers.pop("X-CSRF-Token")
    return person.client.post(f"https://localhost{path}", data=fields, headers=headers)


def test_a_review_is_told_to_the_other_side_in_its_language(people, mail_server):
    people.admin.patch("/users/author", json={"email": "author@example.org", "language": "ja"})
    id = people.author.upload()
    assert told(people) == set()
    people.author.post(f"/datasets/{id}/submit")
    assert told(people) == {"owner"}
    assert subjects(people.owner) == ["The dataset 'Butadiene' was submitted for review"]

    people.owner.patch("/collections/steel", json={"access": "public"})
    people.owner.post(f"/datasets/{id}/reject", json={"comment": "The dataset 'X' was published."})
    [mail] = mail_server.wait_for(1)
    assert mail.recipients == ["author@example.org"]
    assert mail.subject == "データセット'Butadiene'が差し戻されました"
    assert "\n> The dataset 'X' was published.\n" in mail.text
    assert f"\nhttps://lca.example.org/datasets/{id}\n" in mail.text
    assert not re.search(r"[A-Za-z]+ [A-Za-z]+", re.sub(r"> .*", "", mail.text))
    assert subjects(people.author, headers={"Accept-Language": "ja"}) == [mail.subject]

    people.author.post(f"/datasets/{id}/submit")
    people.owner.post(f"/datasets/{id}/publish")
    people.owner.post(f"/datasets/{id}/withdraw")
    assert [subject.split()[-1] for subject in subjects(people.author)] == ["withdrawn", "published", "rejected"]
    assert told(people) == {"owner", "author"}


@pytest.mark.one_engine
def test_an_upload_gives_one_message_and_so_does_an_import(people, location, cli, file):
    upload = people.author.send(THREE).json()["upload"]
    people.author.post(f"/uploads/{upload}/submit")
    assert subjects(people.owner) == ["3 datasets were submitted for review"]
    assert cli("publish", "--upload", upload, "--db", location).code == 0
    assert cli("import", file(BUTADIENE, "a.csv"), "--collection", "steel", "--db", location).code == 0
    assert subjects(people.author) == ["The dataset 'Butadiene' was published", "3 datasets were published"]


@pytest.mark.one_engine
def test_a_step_that_fails_leaves_no_message(people, monkeypatch):
    tell = review.tell_of_step

    def tell_and_fail(*arguments, **options):
        tell(*arguments, **options)
        raise StoreError("The disk is gone.")

    monkeypatch.setattr(review, "tell_of_step", tell_and_fail)
    assert people.author.post(f"/datasets/{people.author.upload()}/submit").is_server_error
    assert told(people) == set()


@pytest.mark.one_engine
def test_an_answer_is_known_to_no_rival_and_its_comment_is_not_mailed(people, location, mail_server):
    members = make_survey(people, location, companies="AB")
    people.admin.patch("/users/user-b", json={"email": "b@example.org"})
    for company, member in members.items():
        id = member.upload(collection="steel-2025")
        member.post(f"/datasets/{id}/submit")
        people.owner.post(f"/datasets/{id}/reject", json={"comment": f"Is 31337 t right, {company}?"})
    assert subjects(people.owner)[0] == "'B' has answered the survey 'Steel survey'"
    [message] = members["B"].get("/messages").json()["items"]
    assert (message["number"], message["quote"]) == (1, "Is 31337 t right, B?")
    [mail] = mail_server.wait_for(1)
    assert mail.path == "/surveys/steel-2025/answer"
    assert "31337" not in mail.text


@pytest.mark.one_engine
def test_a_notice_reaches_the_active_users_that_it_is_for(people):
    people.admin.patch("/users/colleague", json={"active": False})
    notice = {"subject": "Friday", "text": "We are closed.", "organisation": "Steel Association"}
    assert people.admin.post("/notices", json=notice).json() == {"users": 2, "mails": 0}
    assert [subjects(person) for person in (people.owner, people.author, people.rival)] == [["Friday"], ["Friday"], []]
    assert people.admin.post("/notices", json=notice | {"organisation": "Steel"}).status_code == 404
    assert people.admin.post("/notices", json=notice | {"subject": " "}).status_code == 400
    assert people.admin.post("/notices", json=notice | {"organisation": None}).json()["users"] == 6


@pytest.mark.one_engine
def test_the_pages_show_and_count_messages_as_text(people):
    def page():
        return people.reader.client.get("https://localhost/messages", headers=browser_headers(people.reader)).text

    def unread():
        return re.findall(r'id="unread"[^>]*>(\d+)<', page())

    for subject in ("First", "Second", "<b>Third</b>"):
        assert post_form(people.admin, "/admin/mail", action="notice", subject=subject, text="<i>a</i>").is_success
    assert "&lt;b&gt;Third" in page() and "<i>" not in page()
    assert unread() == ["3"]
    post_form(people.reader, "/messages", action="read", first=2, last=2)
    assert subjects(people.reader, params={"unread": True}) == ["<b>Third</b>", "First"]
    people.reader.post("/messages/read")
    assert unread() == []
    assert people.rival.total("/messages?unread=true") == 3


def test_changing_an_address_needs_the_password_and_tells_the_old_one(people, mail_server):
    people.admin.patch("/users/reader", json={"password": PASSWORD, "email": "old@example.org"})
    for password in ("", "not the password"):
        for email in ("new@example.org", ""):
            assert people.reader.patch("/me", json={"email": email, "password": password}).status_code == 403
    assert people.reader.patch("/me", json={"email": "old@example.org", "language": "ja"}).json()["language"] == "ja"
    assert people.reader.patch("/me", json={"language": "xx"}).status_code == 400
    changed = people.reader.patch("/me", json={"email": " ｎｅｗ＠Example.ORG", "password": PASSWORD})
    assert changed.json()["email"] == "new@example.org"
    [mail] = mail_server.wait_for(1)
    assert (mail.recipients, mail.subject) == (["old@example.org"], "メールアドレスが変更されました")
    post_form(people.reader, "/account", action="contact", email="", password=PASSWORD)
    assert people.reader.get("/me").json()["email"] is None


@pytest.mark.one_engine
def test_mail_follows_the_language_in_which_a_user_reads_the_pages(people, client):
    people.admin.patch("/users/reader", json={"password": PASSWORD})
    form = client.get("https://localhost/login").text
    login = {"action": "login", "name": "reader", "password": PASSWORD}
    login["csrf"] = re.search(r'name="csrf" value="(\w+)"', form)[1]
    client.post("https://localhost/login", data=login, headers={"Accept-Language": "ja"})
    visitor = Person(client)
    assert visitor.get("/me").json()["language"] == "ja"
    client.get("https://localhost/language?to=en", headers={"Sec-Fetch-Site": "cross-site"})
    assert visitor.get("/me").json()["language"] == "ja"
    client.get("https://localhost/language?to=en")
    assert visitor.get("/me").json()["language"] == "en"
