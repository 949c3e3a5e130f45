"""What a pull tells the operator, how a mirror of `/resource` stays fresh, and how a mirror is removed."""

from pathlib import Path

import pytest
from fastapi.testclient import TestClient

import lcadb
from lcadb.model.errors import ConflictError
from lcadb.settings import Settings
from lcadb.store.access import OPERATOR
from lcadb.store.calculations.allocations import Allocations
from lcadb.store.calculations.links import Links
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.web.app import create_app
from tests.support.calculating import add, co_product, codes
from tests.support.nodes import downloads, node_of
from tests.support.samples import emission, process, product, purchase

DEMO = Path(__file__).parents[3] / "examples" / "demo.json"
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


def footprint(database, name):
    return database.footprint(name).items[0].categories[0].amount


def named(report, code):
    return sorted(found.dataset for found in report.findings if found.code == code)


@on_sqlite
@pytest.mark.parametrize("part", [None, "main"])
def test_a_mirror_of_resource_follows_an_allocation_that_makes_no_version(db, node, mirror, part):
    add(db, process("Works", product(), co_product("slag", 1), emission()), process("Other", product("other")))
    mirror.pull(node.url + "/resource", collection="copy", part=part)
    node.asked.clear()
    assert codes(mirror.pull(node.url + "/resource", collection="copy", part=part)) == {"lossy-route"}
    assert not [path for path in node.asked if "/processes/" in path] + downloads(node)

    Allocations(db._engine, OPERATOR).choose("Works", keys={"steel": 3, "slag": 1})
    report = mirror.pull(node.url + "/resource", collection="copy", part=part)

    assert (report.updated, report.unchanged) == (1, 1)
    assert footprint(mirror, "Works") == footprint(db, "Works") == 1.5


@on_sqlite
def test_a_pull_of_resource_passes_losses_on_and_gives_no_advice_to_authors(db, node, mirror):
    db.import_files(DEMO)
    report = mirror.pull(node.url + "/resource", collection="copy")
    losses = {found.dataset: found.message for found in report.findings if found.code == "lost-in-transfer"}
    assert "not cancelled" in losses["Butadiene chain, as a product system"]
    assert f"{node.url} loses nothing" in report.findings[0].message
    assert not codes(report) & {"incomplete-documentation", "mass-balance", "fuel-co2"}


@on_sqlite
@pytest.mark.parametrize(("path", "code"), [("", "description-only"), ("/resource", "not-pulled")])
def test_a_pull_names_what_became_hidden_and_what_used_it(db, node, mirror, path, code):
    steel, _ = add(db, process(), process("Car", product("car"), purchase("steel", 2)))
    mirror.pull(node.url + path, collection="copy")
    add(mirror, process("Bike", product("bike"), purchase("steel", 1)), collection="own")
    Links(mirror._engine, OPERATOR).set_background("own", ["copy"])
    ReviewWorkflow(db._engine, OPERATOR).hide_amounts(steel, True)

    report = mirror.pull(node.url + path, collection="copy")

    assert (named(report, code), named(report, "lost-provider")) == (["Steel"], ["Bike", "Car"])
    assert "lost-at-source" not in codes(report)


def test_a_mirror_is_removed_unless_results_rest_on_it(db, node, mirror, mirror_location, cli):
    add(db, process())
    mirror.pull(node.url, collection="copy")
    add(mirror, process("Bike", product("bike"), purchase("steel", 1), emission()), collection="own")
    collections = Collections(mirror._engine, OPERATOR)
    collections.change("copy", shared=True)
    with pytest.raises(ConflictError, match="results of 'own' rest on it"):
        mirror.remove_mirror("copy")
    with pytest.raises(ConflictError, match="Only the operator"):
        collections.remove("copy")
    with pytest.raises(ConflictError, match="not a mirror"):
        mirror.remove_mirror("own")
    collections.change("copy", shared=False)

    assert cli("collection", "remove", "copy", "--db", mirror_location).code == 0
    assert (mirror.search().total, footprint(mirror, "Bike")) == (1, 2)
    assert mirror.pull(node.url, collection="copy").created == 1


@on_sqlite
def test_a_mirror_shows_one_publisher_and_asks_for_no_additions(people, node, mirror, mirror_location, cli):
    people.owner.publish()
    mirror.pull(node.url, collection="copy")
    [hit] = mirror.search().items
    with TestClient(create_app(Settings(db=mirror_location)), base_url="http://localhost") as client:
        page = client.get(f"/datasets/{hit.id}").text
    assert page.count("Publisher: ") == 1 and "Add: " not in page
    assert "publisher " not in cli("show", hit.id, "--db", mirror_location).out
