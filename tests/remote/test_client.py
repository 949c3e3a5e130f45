import gzip
import itertools
import threading
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from lcadb import RemoteError, UsageError
from lcadb.remote.client import Client, Patience, checked_url
from tests.support.nodes import node_of

TOKEN = "only-for-this-test"


@pytest.fixture
def node():
    with node_of() as served:
        yield served


@pytest.fixture
def pauses(monkeypatch):
    seconds = []
    monkeypatch.setattr("lcadb.remote.client.time.sleep", seconds.append)
    return seconds


def answer_with(node, *answers):
    remaining = itertools.chain(answers, itertools.repeat(answers[-1]))
    node.instead = lambda path: next(remaining)


def test_it_waits_as_long_as_it_is_told(node, pauses):
    date = format_datetime(datetime.now(UTC) + timedelta(seconds=600), usegmt=True)
    answer_with(node, (429, {"Retry-After": "7"}, b""), (503, {"Retry-After": date}, b""), (200, {}, b"done"))
    assert Client(node.url).get(node.url) == b"done"
    assert pauses == [7, pytest.approx(600, abs=60)]


@pytest.mark.parametrize(("header", "count"), [("86400", 0), ("1", 10), ("soon", 3)])
def test_it_does_not_wait_for_ever(node, pauses, header, count):
    answer_with(node, (429, {"Retry-After": header}, b""))
    with pytest.raises(RemoteError):
        Client(node.url).get(node.url)
    assert len(pauses) == count


def test_it_follows_a_redirect_only_on_the_same_node(node):
    with node_of() as other:
        answer_with(node, (302, {"Location": "/here"}, b""), (302, {"Location": f"{other.url}/{TOKEN}"}, b""))
        with pytest.raises(RemoteError, match="another server") as raised:
            Client(node.url, TOKEN).get(node.url)
        assert other.asked == []
    assert node.asked == ["/", "/here"] and node.authorizations == [f"Bearer {TOKEN}"] * 2
    assert TOKEN not in str(raised.value)


@pytest.mark.parametrize(
    ("headers", "body"),
    [({}, itertools.repeat(b"x" * 999)), ({"Content-Encoding": "gzip"}, gzip.compress(bytes(10**6)))],
    ids=["endless", "packed"],
)
def test_an_answer_may_not_be_too_large(node, headers, body):
    answer_with(node, (200, headers, body))
    with pytest.raises(RemoteError, match="larger than 10,000 bytes"):
        Client(node.url, patience=Patience(answer_bytes=10_000)).get(node.url)


def test_an_answer_may_not_trickle(node):
    def trickle():
        while not threading.Event().wait(0.01):
            yield b" "

    answer_with(node, (200, {}, trickle()))
    with pytest.raises(RemoteError, match="timed out"):
        Client(node.url, patience=Patience(answer_seconds=0.1)).get(node.url)


def test_an_answer_that_breaks_off_is_asked_for_again(node, pauses):
    answer_with(node, (200, {"Content-Length": "9"}, b"half"), (200, {}, b"whole"))
    assert Client(node.url).get(node.url) == b"whole"


@pytest.mark.parametrize(
    "url", ["file:///data", "example.org", "https://me:secret@example.org", "https://a.org?t=secret"]
)
def test_a_bad_url_is_refused_without_being_repeated(url):
    with pytest.raises(UsageError) as raised:
        checked_url(url)
    assert "secret" not in str(raised.value)
