from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import date, timedelta

import msgspec
import pytest
import sqlalchemy as sa

from lcadb.schema.accounts import users
from lcadb.schema.messages import messages
from lcadb.store.db.engine import Engine
from lcadb.store.surveys.reminders import send_due_reminders
from tests.support.people import Person
from tests.support.questionnaires import ITEMS, make_survey, publish_average

SURVEY = "/surveys/steel-2025"
ANSWER = "dataset,direction,kind,flow,amount,unit,reference\nWorks,output,product,steel,{},t,yes\n"
ORE, POWER, CO2, SLAG = msgspec.to_builtins(ITEMS)
one_engine = pytest.mark.one_engine


def rows(location, query):
    with closing(Engine(location)) as engine, engine.reading() as connection:
        return connection.execute(query).all()


def subjects(location, user):
    query = sa.select(messages.c.subject).join(users).where(users.c.name == user).order_by(messages.c.number)
    return [row.subject for row in rows(location, query)]


def invite(person, *names, survey=SURVEY, **body):
    companies = [{"name": name, "email": "clerk@example.org"} for name in names]
    response = person.post(f"{survey}/members", json={"companies": companies} | body)
    assert response.status_code == 200, response.text
    return response.json()


def use(client, link, name="newcomer"):
    return client.post("/one-time-links/use", json={"link": link, "name": name, "password": "a long password"})


def submit(member):
    dataset_id = member.upload(ANSWER.format(1), "steel-2025")
    assert member.post(f"/datasets/{dataset_id}/submit").status_code == 200


def rivals_survey(people):
    assert people.rival.post("/surveys", json={"title": "Cement", "product": "cement"}).status_code == 201
    return "/surveys/cement"


def test_a_link_is_mailed_and_makes_an_account_that_has_joined(mail_server, people, client, location):
    make_survey(people, location, companies="")
    [first] = invite(people.owner, "North Steel")
    mail_server.wait_for(1, to="clerk@example.org")
    renewed = people.owner.post(f"{SURVEY}/members/North Steel/invitation", json={"language": "ja"}).json()
    mail = mail_server.wait_for(2, to="clerk@example.org")[-1]
    assert renewed["outcome"] == "mailed"
    assert renewed["link"].endswith(mail.path)
    assert "回答期限は2099-06-30です。" in mail.text

    assert use(client, first["link"]).status_code == 404
    newcomer = Person(client, use(client, renewed["link"]).json()["session"]["token"])
    assert newcomer.get(SURVEY).json()["member"]["step"] == "answer"
    again = people.owner.post(f"{SURVEY}/members/North Steel/invitation", json={}).json()
    assert (again["outcome"], again["link"]) == ("message", None)


@one_engine
def test_a_revoked_link_is_dead_and_a_mistyped_company_leaves_nothing(people, client, location):
    make_survey(people, location, companies="")
    north, south = invite(people.owner, "North Steel", "Suoth Iron")
    people.owner.delete(f"{SURVEY}/members/North Steel/invitation")
    people.owner.delete(f"{SURVEY}/members/Suoth Iron")
    assert [use(client, result["link"]).status_code for result in (north, south)] == [404, 404]
    assert "Suoth" not in people.admin.get("/organisations").text
    assert invite(people.owner, "Nroth Steel")[0]["similar"] == ["North Steel"]
    assert invite(people.owner, "Nroth Steel", distinct=True)[0]["outcome"] == "link"


@one_engine
def test_no_link_leads_into_somebody_elses_organisation(people, location):
    make_survey(people, location, companies="")
    people.admin.post("/organisations", json={"name": "Empty"})
    typed = invite(people.owner, "ＭＥＭＢＥＲ", "Empty", "Operator", distinct=True)
    assert [(result["outcome"], result["link"]) for result in typed] == [("exists", None)] * 3
    assert people.member.status(SURVEY) == 404

    chosen = invite(people.owner, organisations=["Member", "Empty"])
    assert [(result["outcome"], result["link"]) for result in chosen] == [("message", None), ("unreached", None)]
    assert subjects(location, "member") == ["You are invited to the survey 'Steel survey'."]
    assert people.member.get(SURVEY).json()["member"]["step"] == "join"
    for name in ("Member", "Empty"):
        path = f"{SURVEY}/members/{name}/invitation"
        assert people.owner.post(path, json={"email": "me@example.org"}).status_code == 403
        assert people.owner.post(path, json={}).json()["link"] is None


def test_two_secretariats_invite_the_same_name(people, client, location):
    make_survey(people, location, companies="")
    cement = rivals_survey(people)
    [ours] = invite(people.owner, "North Steel")
    theirs = invite(people.rival, "north steel", survey=cement, organisations=["North Steel"])
    assert [(result["outcome"], result["link"]) for result in theirs] == [("reserved", None)] * 2
    assert "North" not in people.rival.get(f"{cement}/members").text

    # Whoever opens the link, be it the first secretariat itself, is in no survey of the second.
    holder = Person(client, use(client, ours["link"]).json()["session"]["token"])
    assert invite(people.rival, "North Steel", survey=cement)[0]["outcome"] == "exists"
    assert holder.status(cement) == 404
    assert {"name": "North Steel", "is_unverified": True} in people.rival.get(f"{cement}/members").json()["others"]


@one_engine
def test_only_the_secretariat_manages_a_survey(people, location):
    member = make_survey(people, location, companies="AB")["A"]
    requests = [("PATCH", ""), ("GET", "/members"), ("DELETE", "/members/B"), ("DELETE", "/members/B/invitation")]
    requests += [("POST", path) for path in ("/members", "/members/B/invitation", "/invitations", "/reminders")]
    for person, status in ((member, 403), (people.author, 403), (people.rival, 404)):
        assert {person.request(verb, SURVEY + path, json={}).status_code for verb, path in requests} == {status}
    assert people.rival.post("/surveys", json={"previous": "steel-2025"}).status_code == 404


@one_engine
def test_a_rivals_answer_changes_nothing_that_a_member_sees(people, location):
    members = make_survey(people, location, companies="AB")
    people.owner.patch(SURVEY, json={"items": [ORE]})
    before = members["A"].get("/surveys").text
    submit(members["B"])
    assert members["A"].get("/surveys").text == before
    people.owner.patch(SURVEY, json={"items": [ORE, SLAG]})
    assert subjects(location, "user-a") == ["The questionnaire of 'Steel survey' has changed."] * 2


@one_engine
def test_no_edit_gives_answers_another_meaning(people, location):
    member = make_survey(people, location, companies="A")["A"]
    renamed = people.owner.patch(SURVEY, json={"items": [ORE, SLAG | {"flow": "dust"}]}).json()
    assert [
        item["id"] == old["id"] for item, old in zip(renamed["questionnaire"]["items"], (ORE, SLAG), strict=True)
    ] == [True, False]
    submit(member)
    items = [{"items": [ORE | change]} for change in ({"flow": "scrap"}, {"unit": "m3"}, {"id": "", "unit": "m3"})]
    for change in ({"product": "iron"}, {"year": 2024}, {"product_unit": "m3"}, *items):
        assert people.owner.patch(SURVEY, json=change).status_code == 409, change
    assert people.owner.patch(SURVEY, json={"revision": 1}).status_code == 412
    assert people.owner.patch(SURVEY, json={"items": [CO2, CO2 | {"id": "", "flow": "CO2"}]}).status_code == 400
    assert people.owner.patch(SURVEY, json={"items": [ORE | {"unit": "kg"}, POWER]}).status_code == 200
    assert people.owner.delete(f"{SURVEY}/members/A").status_code == 409


@one_engine
def test_a_late_answer_is_taken_until_the_survey_is_closed(people, location):
    members = make_survey(people, location, companies="AB", deadline=date(2020, 1, 1))
    submit(members["A"])
    [answer] = members["A"].get("/datasets?status=submitted").json()["items"]
    assert people.owner.get(SURVEY).json()["secretariat"]["late"] == 1
    draft = members["B"].upload(ANSWER.format(1), "steel-2025")
    people.owner.patch(SURVEY, json={"is_open": False})
    assert members["A"].send(ANSWER.format(2), "steel-2025").status_code == 409
    assert members["B"].post(f"/datasets/{draft}/submit").status_code == 409
    assert members["A"].delete(f"/datasets/{answer['id']}").status_code == 409
    people.owner.patch(SURVEY, json={"is_open": True})
    assert members["B"].post(f"/datasets/{draft}/submit").status_code == 200


def test_each_reminder_goes_once_to_those_who_have_not_answered(people, location):
    def remind_from_several_processes(days_left):
        people.owner.patch(SURVEY, json={"deadline": str(date.today() + timedelta(days_left))})
        with ThreadPoolExecutor() as pool:
            engines = [Engine(location) for _ in range(3)]
            list(pool.map(send_due_reminders, engines))
        for engine in engines:
            engine.close()
        reminder = "Please answer the survey 'Steel survey'."
        return [subjects(location, user).count(reminder) for user in ("user-a", "user-b")]

    submit(make_survey(people, location, companies="AB")["A"])
    invite(people.owner, "North Steel")
    counts = [remind_from_several_processes(days) for days in (8, 7, 7, -1, -1)]
    assert counts == [[0, 0], [0, 1], [0, 1], [0, 2], [0, 2]]
    assert people.owner.post(f"{SURVEY}/reminders", json={}).json() == {"reminded": ["B"], "unreached": ["North Steel"]}
    assert people.owner.post(f"{SURVEY}/reminders", json={}).status_code == 409


@one_engine
def test_next_year_carries_the_items_and_the_members_over(people, location):
    member = make_survey(people, location, companies="A", title="Steel 2025")["A"]
    survey = people.owner.post("/surveys", json={"previous": "steel-2025"}).json()
    assert (survey["name"], survey["secretariat"]["step"]) == ("steel-2026", "invite")
    assert survey["questionnaire"]["items"] == [ORE, POWER, CO2, SLAG]
    assert people.owner.post("/surveys/steel-2026/reminders", json={}).json()["reminded"] == []
    people.owner.post("/surveys/steel-2026/invitations", json={})
    assert subjects(location, "user-a") == ["You are invited to the survey 'Steel 2026'."]
    assert member.get("/surveys/steel-2026").json()["member"]["step"] == "join"


@one_engine
def test_a_survey_starts_from_a_dataset_that_one_may_read(people):
    draft = people.author.upload(ANSWER.format(1) + "Works,input,product,coke,3,kg,\n" * 2)
    body = {"title": "Steel", "dataset": draft}
    assert people.rival.post("/surveys", json=body).status_code == 404
    survey = people.owner.post("/surveys", json=body).json()
    asked = [(item["flow"], item["unit"]) for item in survey["questionnaire"]["items"]]
    assert (survey["name"], survey["questionnaire"]["product"], asked) == ("steel-2", "steel", [("coke", "kg")])


@one_engine
def test_the_next_steps_follow_the_average_once_it_is_published(people, location):
    def steps():
        return people.owner.get(SURVEY).json()["secretariat"]["step"], members["A"].get(SURVEY).json()["member"]["step"]

    members = make_survey(people, location)
    for member in members.values():
        answer = (
            "dataset,direction,flow,compartment,amount,unit,reference,yearly_amount\nWorks,output,steel,,1,t,yes,9\n"
        )
        answer_id = member.upload(answer + "Works,output,CO2,air,2,t,,\n", "steel-2025")
        member.post(f"/datasets/{answer_id}/submit")
    assert steps() == ("check", "submitted")
    assert publish_average(people.owner, "steel-2025").status_code == 200
    assert steps() == ("next-year", "compare")
