"""Views, downloads and searches: what is counted, and who may know."""

import csv
import io
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest
from fastapi.testclient import TestClient

from lcadb.api import context, housekeeper
from lcadb.api.housekeeper import Housekeeper
from lcadb.model.errors import StoreError
from lcadb.settings import Settings
from lcadb.store.accounts.logs import forget_old
from lcadb.store.accounts.usage_counts import NO_DATASET, Use
from lcadb.web.app import create_app
from tests.support.samples import BUTADIENE


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="https://localhost/api/v1") as test_client:
        yield test_client


@pytest.fixture
def ids(people):
    return [people.owner.publish(BUTADIENE.replace("Butadiene", name), "steel") for name in ("Xylene", "Yarn")]


def page(person, path, **params):
    headers = {"Cookie": f"lcadb_session={person.token or ''}"}
    return person.client.get("https://localhost" + path, headers=headers, params=params)


def totals(person, *fields, **params):
    person.client.app.state.server.housekeeper.write_usage()
    return [tuple(row[name] for name in fields) for row in person.get("/usage", params=params).json()["items"]]


def test_the_operator_gets_totals_by_dataset_user_and_organisation(people, ids, cli, location):
    x, y = ids
    for person, id in ((people.rival, x), (people.rival, x), (people.rival, y), (people.author, x)):
        person.get(f"/datasets/{id}")
    assert totals(people.admin, "dataset", "downloads", "users", by="dataset") == [(x, 3, 2), (y, 1, 1)]
    assert totals(people.admin, "user", "downloads", by="user") == [("rival", 3), ("author", 1)]
    assert totals(people.admin, "organisation", "downloads", by="organisation")[0] == ("Rival", 3)
    assert totals(people.admin, "downloads", by="dataset", organisation="rival") == [(2,), (1,)]
    assert totals(people.admin, "downloads", "users", by="all", outside=True) == [(3, 1)]
    first = people.admin.get("/usage?by=dataset&limit=1").json()
    assert (first["total"], people.admin.get(first["next"]).json()["items"][0]["name"][:4]) == (2, "Yarn")
    assert cli("usage", "--by", "user", "--json", "--db", location).json["items"][0]["downloads"] == 3
    assert ",rival,,0,3,0,1" in cli("usage", "--by", "user", "--csv", "--db", location).out
    assert ">rival</a>" in page(people.admin, "/usage", by="user").text


@pytest.mark.one_engine
def test_every_way_of_reading_counts_once(client, people, ids):
    x, y = ids
    visitor = people.anonymous
    page(visitor, f"/datasets/{x}")
    for path in (f"/datasets/{x}?format=csv", f"/export?id={x}", "/collections/steel/export"):
        assert visitor.status(path) == 200
    people.owner.get(f"/datasets/{x}/original")
    for path in (f"processes/{x}", "processes/all"):
        assert page(visitor, f"/olca/data/{path}").is_success
    # None of these hands out a dataset.
    client.head(f"/datasets/{x}")
    page(visitor, f"/olca/data/processes/{x}/parameters")
    page(visitor, "/olca/data/processes")
    visitor.get(f"/datasets/{x}/losses?format=csv")
    assert totals(people.owner, "dataset", "views", "downloads", by="dataset") == [(x, 1, 6), (y, 0, 2)]

    for params in ({"q": "yarn"}, {}, {"q": "yarn", "calculate": "1"}):
        page(visitor, "/", **params)
    visitor.get("/datasets")
    visitor.get(visitor.get("/datasets?collection=steel&limit=1").json()["next"])
    assert totals(people.admin, "searches", "views", "downloads") == [(2, 1, 8)]


def test_months_outlast_the_access_log(client, people, ids, monkeypatch):
    for moment in ("2020-03-31T23:59", "2020-05-01T00:00", "2020-05-31T12:00"):
        monkeypatch.setattr(context, "now", lambda moment=moment: datetime.fromisoformat(moment).replace(tzinfo=UTC))
        people.rival.get(f"/datasets/{ids[0]}")
    people.admin.get("/access-log")
    forget_old(client.app.state.server.engine, Settings(access_log_days=1))
    assert people.admin.total("/access-log?action=download") == 0
    assert totals(people.author, "month", "downloads") == [("2020-03", 1), ("2020-05", 2)]
    assert totals(people.author, "downloads", by="dataset-month", since="2020-05", until="2020-05") == [(2,)]
    rows = csv.DictReader(io.StringIO(people.author.get("/usage?format=csv").content.decode("utf-8-sig")))
    assert [(row["month"], row["downloads"]) for row in rows] == [("2020-03", "1"), ("2020-05", "2")]
    chart = page(people.author, "/usage", until="2020-05").text
    assert "<span>2020-04</span>" in chart and "2020-02" not in chart and 'width="50.0%"' in chart
    assert people.author.status("/usage?since=2020-13") == 400


def test_an_association_is_told_neither_who_looked_nor_about_others(people, ids):
    theirs = people.rival.publish(BUTADIENE, "theirs")
    for id in (ids[0], theirs):
        people.rival.get(f"/datasets/{id}")
    people.rival.get("/datasets?q=yarn")
    fields = ("dataset", "downloads", "user", "organisation", "users", "searches")
    assert totals(people.owner, *fields, by="dataset") == [(ids[0], 1, None, None, None, None)]
    assert totals(people.owner, *fields) == [(None, 1, None, None, None, None)]
    assert (
        totals(people.owner, "downloads", dataset=theirs)
        == totals(people.owner, "downloads", collection="theirs")
        == []
    )
    for params in ({"by": "user"}, {"by": "organisation"}, {"user": "rival"}, {"organisation": "Rival"}):
        assert people.owner.get("/usage", params=params).status_code == 403
        assert page(people.owner, "/usage", **params).status_code == 403
    assert "rival" not in page(people.owner, "/usage", by="dataset").text.lower()
    assert (people.anonymous.status("/usage"), people.reader.status("/usage")) == (401, 403)


@pytest.mark.one_engine
def test_the_answers_to_a_survey_are_counted_for_the_operator_alone(people):
    people.owner.post("/collections", json={"name": "survey", "access": "survey", "members": ["Rival"]})
    people.rival.post("/collections/survey/join")
    id = people.rival.send(BUTADIENE, "survey").json()["datasets"][0]["id"]
    assert people.owner.status(f"/datasets/{id}") == 200
    assert totals(people.admin, "dataset", "downloads", by="dataset") == [(id, 1)]
    assert totals(people.rival, "downloads") == totals(people.owner, "downloads") == []


def test_several_servers_add_up_and_a_failed_write_is_made_up_for(client, people, monkeypatch):
    engine = client.app.state.server.engine
    servers = [Housekeeper(engine, Settings()) for _ in range(3)]
    searches = [Use("searches", "2026-01", name, 0) for name in ("a", "b")]

    def fail(*_):
        raise StoreError("The database is busy.")

    servers[0].count_use(searches[0], [NO_DATASET])
    with monkeypatch.context() as patch, pytest.raises(StoreError):
        patch.setattr(housekeeper, "add_to_usage", fail)
        servers[0].write_usage()

    def serve(server):
        for turn in range(10):
            for search in searches[:: (-1) ** turn]:
                server.count_use(search, [NO_DATASET])
            server.write_usage()

    with ThreadPoolExecutor() as pool:
        list(pool.map(serve, servers))
    assert totals(people.admin, "user", "searches", by="user") == [("a", 31), ("b", 30)]
