import pytest

from lcadb.store.access import OPERATOR
from lcadb.store.accounts.credentials import Credentials
from lcadb.store.accounts.users import Accounts
from tests.support.people import Person
from tests.support.samples import BUTADIENE


def told_after(people, change):
    """The ids that a change makes the feed call lost, by who is told."""
    since = people.admin.get("/changes").json()["since"]
    assert change().is_success
    feeds = {name: person.get(f"/changes?since={since}").json()["items"] for name, person in vars(people).items()}
    lost = {name: [entry["id"] for entry in feed if entry["lost"]] for name, feed in feeds.items()}
    return {name: ids for name, ids in lost.items() if ids}


def test_lost_access_is_told_to_just_those_who_had_it(people, db):
    def set_access(**fields):
        return told_after(people, lambda: people.owner.patch("/collections/steel", json=fields))

    first = people.owner.publish()
    assert set_access(access="login") == {"anonymous": [first]}
    second = people.owner.publish(BUTADIENE.replace("JP", "DE"))
    assert set_access(access="private", members=["Member"]) == {name: [first, second] for name in ("rival", "reader")}
    third = people.owner.publish(BUTADIENE.replace("JP", "FR"))
    people.owner.post(f"/datasets/{third}/withdraw")
    assert set_access(members=[]) == {"member": [first, second, third]}

    [entry] = people.anonymous.get("/changes").json()["items"]
    assert (entry["id"], entry["change"], entry["publisher"]) == (first, "access", None)
    Accounts(db._engine, OPERATOR).add_user("newcomer", "Member", "reader")
    newcomer = Person(people.admin.client, Credentials(db._engine, OPERATOR).create_token("newcomer").token)
    assert [entry["id"] for entry in newcomer.get("/changes").json()["items"]] == [first]

    assert set_access(access="public") == {}
    assert not any(entry["lost"] for entry in people.anonymous.get("/changes").json()["items"])


@pytest.mark.one_engine
def test_a_result_is_lost_with_its_source(people):
    source = people.owner.publish()
    people.rival.post(f"/datasets/{source}/inventory", params={"save": "results"})
    [result] = people.rival.get("/datasets?collection=results").json()["items"]
    assert people.rival.post(f"/datasets/{result['id']}/publish").is_success
    told = told_after(people, lambda: people.owner.patch("/collections/steel", json={"access": "login"}))
    assert told == {"anonymous": [source, result["id"]]}
