import json
import subprocess
import sys

import msgspec
import pytest
from fastapi.testclient import TestClient

import lcadb
from lcadb.model.errors import ForbiddenError
from lcadb.settings import Settings
from lcadb.store.access import OPERATOR
from lcadb.store.calculations.allocations import Allocations
from lcadb.store.calculations.links import Links
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.web.app import create_app
from tests.support.calculating import add, co_product, codes
from tests.support.nodes import downloads, node_of
from tests.support.people import People
from tests.support.samples import BUTADIENE, content, emission, full_dataset, process, product, purchase

on_sqlite = pytest.mark.one_engine


@pytest.fixture
def node(client):
    with node_of(client) as served:
        yield served


@pytest.fixture
def mirror_location(new_location, engine_name):
    return new_location(engine_name)


@pytest.fixture
def mirror(mirror_location):
    with lcadb.Database(mirror_location) as database:
        yield database


@pytest.fixture
def mirror_people(mirror_location):
    with TestClient(create_app(Settings(db=mirror_location)), base_url="http://localhost/api/v1") as client:
        yield People(mirror_location, client)


def contents(database):
    return sorted(msgspec.json.encode(content(dataset)) for dataset in database.datasets(status="published"))


def footprint(database, name):
    return database.footprint(name).items[0].categories[0].amount


def counts(report):
    return report.created, report.updated, report.unchanged, report.withdrawn, report.refused


def only_id(database):
    [hit] = database.search().items
    return hit.id


@on_sqlite
def test_a_pull_that_is_killed_half_way_resumes_and_ends_equal_to_its_source(db, node, mirror, mirror_location):
    db.add([full_dataset(), *(process(f"Works {n}", product(f"p{n}"), emission(amount=n / 7)) for n in range(109))])
    command = [sys.executable, "-m", "lcadb", "pull", node.url, "--collection", "copy", "--db", mirror_location]
    node.instead = lambda path: pulling.kill() if len(node.asked) == 105 else None
    with subprocess.Popen(command) as pulling:
        assert pulling.wait() < 0
    assert len(contents(mirror)) == 100
    downloads(node)
    node.instead = lambda path: None

    report = mirror.pull(node.url, collection="copy")

    assert counts(report) == (10, 0, 100, 0, 0) and report.findings == []
    assert len(downloads(node)) == 10
    assert contents(mirror) == contents(db)


def test_a_later_pull_follows_changes_withdrawals_and_lost_access(people, node, mirror):
    butadiene = people.owner.publish()
    people.owner.publish(BUTADIENE.replace("JP", "DE"), collection="other")
    assert counts(mirror.pull(node.url, collection="copy")) == (2, 0, 0, 0, 0)
    downloads(node)
    assert counts(mirror.pull(node.url, collection="copy")) == (0, 0, 2, 0, 0)
    assert not [path for path in node.asked if "version=" in path or "/links" in path or "since=0" in path]

    people.owner.publish(BUTADIENE.replace("0.349", "0.35"))
    assert counts(mirror.pull(node.url, collection="copy")) == (0, 1, 1, 0, 0)
    assert downloads(node) == [f"/api/v1/datasets/{butadiene}?version=2"]

    people.owner.post(f"/datasets/{butadiene}/withdraw")
    people.owner.patch("/collections/other", json={"access": "private"})
    report = mirror.pull(node.url, collection="copy")
    assert counts(report) == (0, 0, 0, 2, 0) and codes(report) == {"lost-at-source", "withdrawn-at-source"}
    assert all(found.dataset for found in report.findings)
    assert not [path for path in node.asked if "since=0" in path]

    people.owner.patch("/collections/other", json={"access": "public"})
    assert counts(mirror.pull(node.url, collection="copy")) == (0, 1, 0, 0, 0)
    assert mirror.get(only_id(mirror)).location == "DE"


def test_amounts_that_the_source_hides_are_hidden_in_every_version_and_from_the_operator(people, node, mirror):
    id = people.owner.publish()
    mirror.pull(node.url, collection="copy")
    people.owner.send(hide_amounts=True)

    assert codes(mirror.pull(node.url, collection="copy")) == {"description-only"}
    copy = only_id(mirror)
    for version in (1, 2):
        assert mirror.get(copy, version=version).amounts_hidden and not mirror.get(copy, version=version).exchanges
    with pytest.raises(ForbiddenError):
        mirror.inventory(copy)

    people.owner.put(f"/datasets/{id}/access", json={"hide_amounts": False})
    mirror.pull(node.url, collection="copy")
    assert [bool(mirror.get(copy, version=version).amounts_hidden) for version in (1, 2, 3)] == [False, True, False]


@on_sqlite
def test_what_only_a_token_shows_stays_confidential(people, node, mirror, mirror_people, cli, mirror_location, file):
    people.owner.publish(hide_amounts=True)
    token_file = file(people.owner.token + "\n")
    run = cli("pull", node.url, "--collection", "copy", "--token-file", token_file, "--db", mirror_location)
    assert run.code == 0 and "Pulling: 1 of 1" in run.err and people.owner.token not in run.out + run.err
    copy = only_id(mirror)
    assert mirror.get(copy).exchanges
    assert mirror_people.reader.get(f"/datasets/{copy}").json()["amounts_hidden"]

    people.owner.patch("/collections/steel", json={"access": "private"})
    with pytest.raises(lcadb.ConflictError, match="--access"):
        mirror.pull(node.url, collection="copy", token=people.owner.token)
    assert mirror.pull(node.url, collection="second", token=people.owner.token).access == "private"
    assert mirror_people.reader.status("/collections/second") == 404
    assert mirror.pull(node.url, collection="second", token=people.reader.token).withdrawn == 1


@on_sqlite
def test_the_links_of_an_editors_draft_are_not_copied(db, people, node, mirror):
    def works(provider):
        return process("Works", product(), purchase("power", 1, provider=provider))

    coal, wind = add(db, *(process(name, product("power"), emission(amount=n)) for n, name in enumerate(["A", "B"], 1)))
    [id] = add(db, works(coal))
    assert people.admin.put(
        f"/datasets/{id}", json=msgspec.to_builtins(works(wind)), headers={"If-Match": "*"}
    ).is_success
    assert mirror.pull(node.url, collection="copy", token=people.admin.token).findings == []
    assert footprint(mirror, "Works") == 1


def test_links_and_stored_choices_give_the_results_of_the_source(db, node, mirror):
    def grid(name, amount):
        return process(name, product("power", 1, "kWh"), emission(amount=amount))

    coal, _ = add(db, grid("Coal", 1), grid("Wind", 0.1), collection="energy")
    works = process("Works", product(), co_product("slag", 1), purchase("power", 8, "kWh"), purchase("ore", 1))
    add(db, works, process("Mine", product("ore"), emission(amount=100)))
    add(db, process("Mill", product("coil"), purchase("power", 3, "kWh", provider=coal)))
    links = Links(db._engine, OPERATOR)
    links.choose(None, "main", "power", "Wind")
    links.choose("Works", None, "ore", None)
    Allocations(db._engine, OPERATOR).choose("Works", keys={"steel": 3, "slag": 1})

    report = mirror.pull(node.url, collection="main", part="main")
    assert codes(report) == {"unmirrored-provider", "different-result"}
    assert codes(mirror.pull(node.url, collection="main", part="main")) == codes(report)

    mirror.pull(node.url + "/collections/energy", collection="energy")
    assert mirror.pull(node.url, collection="main", part="main").findings == []
    assert footprint(mirror, "Works") == pytest.approx(8 * 0.1 * 0.75)
    assert footprint(mirror, "Mill") == pytest.approx(3)

    Links(db._engine, OPERATOR).choose(None, "main", "power", "Coal")
    assert mirror.pull(node.url, collection="main", part="main").findings == []
    assert footprint(mirror, "Works") == pytest.approx(8 * 0.75)


@on_sqlite
def test_a_mirror_is_a_background_only_by_choice_and_takes_no_local_provider(db, node, mirror):
    add(db, process("Works", product(), purchase("ore", 1), emission(amount=2)))
    add(mirror, process("Mine", product("ore"), emission(amount=100)))
    add(mirror, process("Car", product("car"), purchase("steel", 5), emission(amount=1)))
    assert mirror.pull(node.url, collection="copy").findings == []
    assert footprint(mirror, "Car") == 1
    Links(mirror._engine, OPERATOR).set_background("main", ["copy"])
    assert footprint(mirror, "Car") == 11


@on_sqlite
def test_a_mirror_is_read_only_and_shows_its_origin(people, node, mirror, mirror_people):
    id = people.owner.publish()
    mirror.pull(node.url, collection="steel")
    copy = only_id(mirror)
    admin = mirror_people.admin
    [upload] = admin.get("/uploads").json()["items"]
    dataset = admin.get(f"/datasets/{copy}").json()
    answers = [
        admin.send(),
        admin.post("/collections/steel/datasets", json=dataset | {"name": "New"}),
        admin.put(f"/datasets/{copy}", json=dataset | {"comment": "x"}, headers={"If-Match": "*"}),
        admin.delete(f"/datasets/{copy}"),
        admin.post(f"/datasets/{copy}/withdraw"),
        admin.post(f"/uploads/{upload['id']}/withdraw"),
        admin.put(f"/datasets/{copy}/access", json={"hide_amounts": True}),
        admin.post(f"/datasets/{copy}/inventory", params={"save": "steel"}),
        admin.post("/collections/steel/providers", json={"flow": "naphtha", "provider": None}),
        admin.put("/collections/steel/background", json={"background": []}),
        admin.post("/collections/steel/allocations", json={"dataset": copy, "allocation": "mass"}),
    ]
    assert [(answer.status_code, "read-only" in answer.text) for answer in answers] == [(403, True)] * len(answers)
    with pytest.raises(ForbiddenError, match="read-only"):
        mirror.add(process(), collection="steel")

    visitor = mirror_people.anonymous
    address = f"{node.url}/datasets/{id}?version=1"
    origin = visitor.get(f"/datasets/{copy}/origin").json()
    assert (origin["id"], origin["address"], origin["publisher"]) == (id, address, "Steel Association")
    assert visitor.get("/collections/steel").json()["mirror_of"] == node.url
    assert address in visitor.get(f"/datasets/{copy}/citation?format=text").text
    assert f'href="{address}"' in visitor.get(f"http://localhost/datasets/{copy}").text
    assert "read-only mirror" in visitor.get("http://localhost/collections/steel").text


@on_sqlite
def test_a_pull_takes_over_no_other_collection(db, node, mirror):
    add(db, process())
    add(mirror, process())
    with pytest.raises(lcadb.ConflictError, match="own"):
        mirror.pull(node.url, collection="main")
    with pytest.raises(lcadb.NotFoundError, match="no collection 'typo'"):
        mirror.pull(node.url, collection="copy", part="typo")
    mirror.pull(node.url, collection="copy")
    with pytest.raises(lcadb.ConflictError, match="--moved"):
        mirror.pull(node.url, collection="copy", part="main")
    assert counts(mirror.pull(node.url, collection="copy", part="main", moved=True)) == (0, 0, 1, 0, 0)
    # Both databases gave their own dataset the same id.
    assert mirror.origin(only_id(db)) is None
    assert Collections(mirror._engine, OPERATOR).get("main").datasets == 1


@on_sqlite
def test_a_bad_dataset_is_refused_and_tried_again(db, node, mirror, client):
    good, bad = add(db, process("Good"), process("Bad"))
    sound = client.get(f"/datasets/{bad}").json()
    for body in (
        "[" * 100_000,
        json.dumps(sound | {"id": good}),
        json.dumps(sound | {"name": "a\0b"}),
        json.dumps(sound | {"name": "\ud800", "market_share_percent": float("nan")}),
        json.dumps(sound | {"name": "\x1b[2J", "\x1b[2J": 1}),
        json.dumps(sound | {"amounts_hidden": True, "start_date": "soon"}),
    ):
        node.instead = lambda path, body=body: (200, {}, body.encode()) if bad in path else None
        report = mirror.pull(node.url, collection="copy")
        assert (report.datasets, report.refused) == (1, 1)
        assert report.findings and all(str(found).isprintable() for found in report.findings)
    node.instead = lambda path: None
    assert counts(mirror.pull(node.url, collection="copy")) == (1, 0, 1, 0, 0)


@on_sqlite
def test_a_bad_feed_stops_the_pull_and_withdraws_nothing(db, node, mirror, client):
    [id] = add(db, process())
    mirror.pull(node.url, collection="copy")
    [entry] = client.get("/changes").json()["items"]

    def page(**fields):
        return json.dumps({"items": [entry | fields], "total": 2, "next": "/more"}).encode()

    for body, reason in [
        (lambda: page(sequence=len(node.asked)), "does not come to an end"),
        (page, "out of order"),
        (lambda: page(id="../users"), "as lcadb does"),
        (lambda: b'{"x":' + b"[" * 100_000, "as lcadb does"),
        (lambda: b"<html>", "as lcadb does"),
    ]:
        node.instead = lambda path, body=body: (200, {}, body())
        with pytest.raises(lcadb.RemoteError, match=reason):
            mirror.pull(node.url, collection="copy")
    assert mirror.search().total == 1

    # An older lcadb says nothing of lost access.
    node.instead = lambda path: None
    ReviewWorkflow(db._engine, OPERATOR).of_dataset("withdraw", id)
    node.instead = lambda path: (200, {}, b'{"items": [], "total": 0}') if "/changes" in path else None
    assert mirror.pull(node.url, collection="copy").withdrawn == 1
