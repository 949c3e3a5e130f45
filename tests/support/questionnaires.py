"""A survey with a questionnaire, which `people.owner` of the Steel Association runs."""

from contextlib import closing
from datetime import date

from lcadb.calc.surveys.questionnaire import Item, Questionnaire
from lcadb.store.access import OPERATOR
from lcadb.store.accounts.credentials import Credentials, viewer_of
from lcadb.store.accounts.users import Accounts
from lcadb.store.datasets.collections import Collections
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Window
from lcadb.store.surveys.questionnaires import Surveys
from tests.support.people import Person

ITEMS = [
    Item(id="ore", flow="iron ore", direction="input", kind="product", unit="t", required=True),
    Item(id="power", flow="electricity", direction="input", kind="product", unit="MWh", required=True, help="Bought"),
    Item(id="co2", flow="carbon dioxide", direction="output", kind="elementary", compartment="air", unit="t"),
    Item(id="slag", flow="slag", direction="output", kind="waste", unit="t"),
]


def steel_questionnaire(**changes):
    fields = {"title": "Steel survey", "product": "steel", "product_unit": "t", "year": 2025, "items": ITEMS}
    return Questionnaire(**fields | {"deadline": date(2099, 6, 30)} | changes)


def make_survey(people, location, name="steel-2025", companies="ABCD", **changes):
    """Make the survey, and return a contributor of each company, by company. All have joined.

    `changes` are fields of the questionnaire. The user of the company A is `user-a`.
    """
    members = {}
    with closing(Engine(location)) as engine:
        Surveys(engine, viewer_of(engine, people.owner.token)).add(name, steel_questionnaire(**changes))
        accounts = Accounts(engine, OPERATOR)
        known_users = {user.name for user in accounts.users(Window(1000)).items}
        for company in companies:
            user = f"user-{company.split()[0].lower()}"
            if user not in known_users:
                accounts.add_user(user, company, "contributor")
            members[company] = Person(people.owner.client, Credentials(engine, OPERATOR).create_token(user).token)
        Collections(engine, OPERATOR).change(name, members=list(companies))
    return members


def submit_plant(member, survey, production, plant="Works", id=None, added=(), **totals):
    """Submit a plant's yearly totals, by item id, and return the answer's id. All warnings are confirmed."""
    form = {
        "plant": plant,
        "production": {"amount": production, "comment": "Checked."},
        "items": {item: {"amount": total, "comment": "Checked."} for item, total in totals.items()},
        "added": list(added),
        "comment": "Checked.",
    }
    send = member.put if id else member.post
    response = send(f"/surveys/{survey}/plants" + (f"/{id}" if id else ""), params={"step": "submit"}, json=form)
    assert response.status_code == 200, response.text
    return response.json()["id"]


def publish_average(secretariat, survey, readers="members", override="", **choices):
    """Preview the survey's average, and return the response to publishing that."""
    fingerprint = secretariat.get(f"/surveys/{survey}/preview", params=choices).json()["fingerprint"]
    request = {"fingerprint": fingerprint or "none", "readers": readers, "override": override} | choices
    return secretariat.post(f"/surveys/{survey}/publish", json=request)
