"""Headers and bodies are refused before they are kept or parsed."""

import socket
from contextlib import suppress

import pytest
from fastapi.testclient import TestClient

from lcadb.api import olca
from lcadb.api.app import create_app
from lcadb.settings import Settings
from tests.api.test_every_route import DOORS
from tests.support.samples import zipped
from tests.support.serving import serving

JSON = {"content-type": "application/json"}
ENDLESS_BYTES = 64_000_000


def sent_before_hang_up(server, start):
    """Send `start` and then letters, and return how many letters the server took."""
    sent = 0
    with socket.create_connection(("127.0.0.1", server.base_url.port), timeout=60) as connection:
        connection.sendall(start)
        with suppress(ConnectionError):
            while sent < ENDLESS_BYTES:
                sent += connection.send(b"a" * 65_536)
    return sent


@pytest.mark.parametrize("workers", [1, 2])
def test_the_server_hangs_up_on_a_request_line_header_or_trailer_without_end(new_location, workers):
    starts = [
        b"GET /",
        b"GET /health HTTP/1.1\r\nX-Note: ",
        b"GET /health HTTP/1.1\r\nHost: a\r\n\r\nGET /health HTTP/1.1\r\nX-",
        b"POST /api/v1/login HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n1\r\n{\r\n0\r\nX-Note: ",
    ]
    with serving(new_location("sqlite"), workers=workers) as server:
        for start in starts:
            assert sent_before_hang_up(server, start) < ENDLESS_BYTES, start
        assert server.get("/datasets", headers={"X-Note": "a" * 30_000}).status_code == 200
        assert server.get("/datasets", headers={"X-Note": "a" * 33_000}).status_code == 431
        assert server.post("/login", content=" " * 900_000, headers=JSON).status_code == 400


def test_no_json_body_is_parsed_before_the_log_in(people, client):
    operations = [
        (method, path.removeprefix("/api/v1").replace("{", "").replace("}", ""))
        for path, methods in client.get("/openapi.json").json()["paths"].items()
        for method, operation in methods.items()
        if "requestBody" in operation and path.removeprefix("/api/v1") not in (*DOORS, "/ghg", "/calculations")
    ]
    assert len(operations) > 15
    for method, path in operations:
        assert people.anonymous.request(method, path, content="{", headers=JSON).status_code == 401, path
    assert people.author.post("/users", content="{", headers=JSON).status_code == 403


def test_olca_parses_only_a_small_call_of_someone_who_may_not_come_in(location, monkeypatch):
    parsed = []
    parse = olca._parse
    monkeypatch.setattr(olca, "_parse", lambda body: parsed.append(len(body)) or parse(body))
    with TestClient(create_app(Settings(db=location, require_login=True))) as client:
        large = client.post("/olca", json={"id": 7, "method": "data/put", "params": [{}] * 10_000}).json()
        assert (large["error"]["code"], parsed) == (401, [])
        small = client.post("/olca", json={"id": 7, "method": "data/put"}).json()
        assert (small["error"]["code"], small["id"]) == (401, 7)


@pytest.mark.parametrize("path", ["/olca", "/olca/result/calculate"])
def test_only_a_contributor_may_send_olca_a_large_body(people, path):
    body = b"{}" + b" " * 1_000_000
    assert people.anonymous.post("http://localhost" + path, content=body).status_code == 413
    assert people.anonymous.post("http://localhost" + path, content=iter([body])).status_code == 413
    assert people.author.post("http://localhost" + path, content=body).status_code != 413


def test_olca_takes_no_batch(people):
    call = {"jsonrpc": "2.0", "id": 1, "method": "data/get/all", "params": {"@type": "Process"}}
    assert people.anonymous.post("http://localhost/olca", json=[call, call]).json()["error"]["code"] == -32600


def test_json_of_nothing_but_empty_values_is_refused(people):
    people.author.upload()
    body = '{"name": "Steel", "exchanges": [' + "{}," * 300_000 + "{}]}"
    assert people.author.post("/collections/steel/datasets", content=body, headers=JSON).status_code == 413
    assert people.author.put("http://localhost/olca/data/process", content=body).status_code == 413


def test_the_ghg_routes_take_1_mb(people):
    sheet = {"file": ("a.csv", "activity,amount,unit\n" + " " * 1_000_000)}
    assert people.anonymous.post("/ghg?method=jp-sewage", files=sheet).status_code == 413
    assert people.admin.put("/ghg/factor-sets/own?method=jp-sewage", files=sheet).status_code == 413


def test_a_visitors_zip_may_hold_less_than_a_users(people):
    sheet = "activity,amount,unit\nheavy oil A,2.2,kL\n"
    files = {"file": ("a.zip", zipped({"a.csv": sheet, ".padding": " " * 20_000_000}))}
    assert people.anonymous.post("/ghg?method=jp-sewage", files=files).status_code == 413
    assert people.author.post("/ghg?method=jp-sewage", files=files).status_code == 200
