"""Long work in real worker processes, behind a real HTTP server."""

import os
import socket
from contextlib import contextmanager
from pathlib import Path
from uuid import uuid4

import httpx
import psutil
import pytest
from fastapi.testclient import TestClient

import lcadb
from lcadb.settings import Settings
from lcadb.web.app import create_app
from tests.support.endless import serving_endless
from tests.support.people import People
from tests.support.samples import BUTADIENE, HEADINGS, emission, process, product
from tests.support.serving import wait_for

WORK = "/datasets/none/inventory"


def marker():
    return Path(uuid4().hex).absolute()


def worker_id(client):
    """The process that answers the next request."""
    begun = marker()
    assert client.get(WORK, headers={"X-Begun": str(begun)}).status_code == 404
    return int(begun.read_text())


@contextmanager
def running(client, work, path=WORK):
    """Starts work, yields its process id, and hangs up without having read anything."""
    begun = marker()
    with socket.create_connection(("127.0.0.1", client.base_url.port)) as connection:
        head = f"GET /api/v1{path} HTTP/1.1\r\nHost: localhost\r\nX-Work: {work}\r\nX-Begun: {begun}\r\n\r\n"
        connection.sendall(head.encode())
        yield int(wait_for(lambda: begun.exists() and begun.read_text()))


def test_a_worker_answers_as_the_server_itself_would(location):
    with serving_endless(location) as client, TestClient(create_app(Settings(db=location))) as plain:
        people = People(location, client)
        id = people.owner.publish()
        people.owner.publish(
            HEADINGS + "".join(BUTADIENE.removeprefix(HEADINGS).replace("Buta", f"N{n}") for n in range(250)), "many"
        )
        export = "/api/v1/collections/many/export?format=ecospold2&zip=false"
        assert len(plain.get(export).content) > 550_000  # several pieces
        for path in (f"/api/v1/datasets/{id}/inventory", f"/datasets/{id}/links", "/olca/data/processes", export):
            relayed = client.get(client.root + path, headers={"Accept-Encoding": "identity"})
            assert (relayed.status_code, relayed.content) == (200, plain.get(path).content)
            assert relayed.headers["x-content-type-options"] == "nosniff"

        sheet = {"file": "activity,amount,unit\ndiesel,1,L\n" + "\n" * 300_000}
        assert client.post("/ghg?method=jp-sewage", files=sheet).status_code == 200
        assert client.post(f"/datasets/{id}/inventory?save=results").status_code == 401
        assert people.owner.post(f"/datasets/{id}/inventory?save=results").status_code == 201
        assert client.get(f"/datasets/{id}?format=csv").status_code == 200
        assert f"{id} version 1 as csv" in people.admin.get("/access-log").text
        before = people.admin.get("/usage?by=all").json()["items"][0]["downloads"]
        assert client.get("/collections/many/export").status_code == 200
        assert people.admin.get("/usage?by=all").json()["items"][0]["downloads"] == before + 250


@pytest.mark.one_engine
def test_work_past_its_time_is_refused_in_the_form_that_its_client_reads(location):
    endless = {"X-Work": "checkpoints"}
    with serving_endless(location, max_work_seconds=0.05, max_export_seconds=0.1) as client:
        problem = client.get(WORK, headers=endless)
        assert (problem.status_code, problem.headers["content-type"]) == (422, "application/problem+json")
        assert "limit of 0.05 s" in problem.json()["detail"]
        assert "limit of 0.1 s" in client.get("/export", headers=endless).json()["detail"]
        page = client.get(client.root + WORK, headers=endless)
        assert (page.status_code, "<html" in page.text, "limit of 0.05 s" in page.text) == (422, True, True)
        assert client.post(client.root + "/olca", json={}, headers=endless).json()["error"]["code"] == 422
        # A download that is cut off must not look whole.
        with pytest.raises(httpx.RemoteProtocolError):
            client.get("/export", headers={"X-Work": "stream"})


@pytest.mark.one_engine
def test_work_past_its_memory_is_ended_and_a_dead_worker_is_replaced(location):
    with serving_endless(location, max_work_bytes=300_000_000) as client:
        first = worker_id(client)
        refused = client.get(WORK, headers={"X-Work": "hoard"})
        assert (refused.status_code, "300,000,000 bytes" in refused.json()["detail"]) == (422, True)
        wait_for(lambda: not psutil.pid_exists(first))
        assert client.get(WORK, headers={"X-Work": "die"}).status_code == 500
        assert worker_id(client) != first


@pytest.mark.one_engine
def test_work_stops_when_its_client_goes_and_keeps_its_caches_if_it_can(location):
    # A visitor has one of three slots, so each request begins only when the one before has stopped.
    with serving_endless(location, work_slots=3) as client:
        with running(client, "checkpoints") as first:
            assert first != os.getpid()
        with running(client, "no checkpoints") as second:
            assert second == first
        wait_for(lambda: not psutil.pid_exists(second))


@pytest.mark.one_engine
def test_a_visitor_who_has_used_their_share_holds_up_nobody_else(location):
    with serving_endless(location, work_slots=3, max_wait_seconds=0.1) as client:
        people = People(location, client)
        id = people.owner.publish()
        emissions = [emission(f"substance {number}", id=str(number)) for number in range(1001)]
        lcadb.write([process("Large", product("large"), *emissions)], "large.json", "json")
        large_id = people.owner.publish(Path("large.json").read_bytes(), "large")
        with running(client, "no checkpoints"):
            refused = client.get(WORK)
            assert (refused.status_code, refused.headers["retry-after"]) == (429, "30")
            assert client.get(WORK, headers={"Authorization": "Bearer made-up"}).status_code == 429
            for path in ("/health", "/api/v1/datasets?q=butadiene", f"/api/v1/datasets/{id}", f"/datasets/{id}"):
                assert client.get(client.root + path).status_code == 200
            assert client.get(f"{client.root}/datasets/{large_id}").status_code == 429
            assert client.put(f"/datasets/{id}", content="{}").status_code == 401
            assert client.put(f"/datasets/{id}", content="{}" + " " * 100_000).status_code == 429
            assert people.reader.status(WORK) == 404


@pytest.mark.one_engine
def test_a_client_that_stops_reading_loses_its_slot(location):
    with serving_endless(location, work_slots=3, max_wait_seconds=0.2) as client, running(client, "stream", "/export"):
        wait_for(lambda: client.get(WORK).status_code == 404)
