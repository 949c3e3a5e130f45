"""Pulling from a soda4LCA node: a mock that follows its documentation, and lcadb's own `/resource`."""

import tempfile
from collections import Counter

import pytest

import lcadb
from lcadb.remote import soda_files, soda_node
from lcadb.store.mirrors import pull as pulling
from tests.support.nodes import node_of
from tests.support.samples import BUTADIENE
from tests.support.soda_node import CO2, PASSWORD, REPORT, SAPI, STOCKS, TOKEN, UNITS, flow, mock_node, process, uuid

SECOND = "02.00.000"
EMPTY_LIST = f'<dataSetList xmlns="{SAPI}" {{}}/>'


@pytest.fixture
def node():
    with mock_node() as node:
        for number in range(1, 6):
            node.add(number)
        yield node


@pytest.fixture
def mirror(tmp_path):
    with lcadb.Database(tmp_path / "mirror.sqlite") as db:
        yield db


@pytest.fixture
def pull(mirror, node):
    return lambda url=None, **options: mirror.pull(url or node.url, collection="copy", **options)


def counts(report):
    return report.created, report.updated, report.withdrawn, report.refused


def codes(report):
    return {found.code for found in report.findings}


def answering(path_end, *answer):
    return lambda path, _: answer if path.endswith(path_end) else None


def test_each_file_is_fetched_once_and_later_only_what_changed(node, mirror, pull, tmp_path):
    assert counts(pull()) == (5, 0, 0, 0)
    assert list(Counter(node.downloads()).values()) == [1] * (5 + 6)
    steel = mirror.get("Steel 5")
    exchanges = [(exchange.flow, exchange.kind, exchange.amount, exchange.unit) for exchange in steel.exchanges]
    assert exchanges == [("steel", "product", 1, "kg"), ("carbon dioxide", "elementary", 1.5, "kg")]
    assert (steel.organisation, steel.sources[0].title) == ("Steel Works", "Report")
    assert mirror.origin("Steel 5").address == f"{node.url}/processes/{uuid(5)}"
    assert not list(tmp_path.glob("*pull*"))

    assert (counts(pull()), node.downloads()) == ((0, 0, 0, 0), [])
    node.add(2, SECOND, amount=7)
    node.remove(3)
    assert counts(pull()) == (0, 1, 1, 0)
    assert [path for path in node.downloads() if "processes" in path] == [f"/processes/{uuid(2)}"]
    assert mirror.get("Steel 2").exchanges[1].amount == 7
    node.add(3)
    assert pull().datasets == 5


def test_a_resumed_pull_fetches_nothing_twice(node, pull, monkeypatch):
    monkeypatch.setattr(pulling, "_DATASETS_PER_BATCH", 2)
    node.hook = answering(uuid(4), 501, "")
    with pytest.raises(lcadb.RemoteError):
        pull()
    node.downloads()
    node.hook = None
    assert counts(pull()) == (3, 0, 0, 0)
    assert node.downloads() == [f"/processes/{uuid(4)}", f"/processes/{uuid(5)}"]


def test_a_stopped_pull_resumes_on_either_engine(node, db, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    node.hook = answering(uuid(5), 501, "")
    with pytest.raises(lcadb.RemoteError):
        db.pull(node.url, collection="copy")
    node.downloads()
    node.hook = None
    assert db.pull(node.url, collection="copy").created == 5
    assert node.downloads() == [f"/processes/{uuid(5)}"]
    assert not list(tmp_path.glob("*-pull-*"))


def test_a_stock_takes_its_flows_from_the_whole_node(node, mirror, pull):
    node.add(6, stock="default")
    assert pull(part="metals").datasets == 5
    assert (mirror.get("Steel 1").exchanges[1].unit, mirror.origin("Steel 1").collection) == ("kg", "metals")
    assert pull(f"{node.url}/datastocks/{STOCKS['metals'].upper()}/").unchanged == 5
    with pytest.raises(lcadb.RemoteError, match="include 'default', 'metals'"):
        pull(part="hidden")


def test_a_reference_gets_its_own_version_or_is_reported(node, mirror, pull):
    node.put("flows", CO2, flow(CO2, "newer", version=SECOND), SECOND)
    node.add(2, emission_version="09.00.000")
    node.add(3, emission="../../authenticate/logout")
    node.hook = answering(REPORT, 403, "")
    report = pull()
    assert [mirror.get(name).exchanges[1].flow for name in ("Steel 1", "Steel 2")] == ["carbon dioxide", "newer"]
    assert codes(report) >= {"assumed-value", "missing-flow", "unresolved-reference"}
    assert not [path for path in node.downloads() if "logout" in path]


@pytest.mark.parametrize(
    "page",
    [
        EMPTY_LIST.format('totalSize="5"'),
        EMPTY_LIST.format(""),
        EMPTY_LIST.format('totalSize="2"'),
        EMPTY_LIST.format('totalSize="3"><process><uuid>../x</uuid></process></dataSetList')[:-2] + ">",
        "the first page again",
    ],
)
def test_a_list_that_is_not_whole_withdraws_nothing(node, pull, page):
    pull()
    if "again" in page:
        page = node.answer("/processes", {}, None)[1]
    node.hook = lambda _, parameters: (200, page) if parameters.get("startIndex", "0") != "0" else None
    report = pull()
    assert (report.datasets, codes(report)) == (5, {"incomplete-list"})


def test_a_process_that_slips_between_two_pages_is_not_withdrawn(node, mirror, pull):
    def shift(_, parameters):
        if parameters.get("startIndex") == "2":
            node.remove(1)
            node.add(6)
            node.hook = None

    pull()
    node.hook = shift
    pull()
    assert mirror.get("Steel 3").status == "published"
    assert pull().withdrawn == 1


@pytest.mark.parametrize("answer", ["<html>Maintenance</html>", "", "{}", EMPTY_LIST.format('totalSize="5"')[:-3]])
def test_an_answer_that_is_no_list_stops_the_pull(node, mirror, pull, answer):
    pull()
    node.hook = answering("/processes", 200, answer)
    with pytest.raises(lcadb.RemoteError, match="not that of a soda4LCA node"):
        pull()
    assert mirror.search().total == 5


def test_endless_answers_are_cut_off(node, pull, monkeypatch):
    monkeypatch.setattr(soda_files, "_MAX_REFERENCES", 3)
    assert counts(pull()) == (0, 0, 0, 5)
    monkeypatch.setattr(soda_files, "_MAX_KEPT_BYTES", 10_000)
    with pytest.raises(lcadb.RemoteError, match="has sent over"):
        pull()
    monkeypatch.setattr(soda_node, "_MAX_PAGES", 2)
    with pytest.raises(lcadb.RemoteError, match="too long"):
        pull()


@pytest.mark.parametrize(
    ("id", "status", "body", "refused"),
    [
        (uuid(2), 200, process(3), 1),
        (uuid(2), 200, process(2, "00.01.000"), 1),
        (uuid(2), 200, process(2)[:-30], 1),
        (uuid(2), 200, process(2).replace("<processDataSet", '<!DOCTYPE x [<!ENTITY a "b">]><processDataSet'), 1),
        (uuid(2), 200, f'<process xmlns="{SAPI}/Process"/>', 1),
        (uuid(2), 403, "", 1),
        (UNITS, 500, "", 5),
        (CO2, 403, "", 5),
        (CO2, 200, "", 5),
        (REPORT, 500, "", 5),
    ],
    ids=range(10),
)
def test_a_bad_file_refuses_its_processes_until_it_is_mended(node, pull, id, status, body, refused):
    node.hook = answering(id, status, body)
    assert counts(pull()) == (5 - refused, 0, 0, refused)
    assert max(Counter(node.downloads()).values()) == 1
    node.hook = None
    assert counts(pull()) == (refused, 0, 0, 0)


def test_a_log_in_shows_more_and_keeps_the_mirror_private(node, mirror, pull, cli, tmp_path, monkeypatch):
    assert mirror.pull(node.url, collection="open", token=TOKEN).access == "public"
    assert max(Counter(node.downloads()).values()) == 1
    node.add(6, stock="hidden")
    monkeypatch.setenv("LCADB_PULL_USER", "aoki")
    monkeypatch.setenv("LCADB_PULL_PASSWORD", PASSWORD)
    report = cli("pull", node.url, "--collection", "copy", "--db", tmp_path / "mirror.sqlite", "--json").json
    assert (report["datasets"], report["access"]) == (6, "private")
    with pytest.raises(lcadb.RemoteError, match="does not accept the token"):
        pull(token="expired")
    assert counts(pull(token=TOKEN)) == (0, 0, 0, 0)


def test_what_visitors_find_but_may_not_download_is_not_public(node, pull):
    node.visitors_export = False
    report = pull(token=TOKEN)
    assert (report.datasets, report.access) == (5, "private")


def test_a_token_that_expires_half_way_leaves_no_process_without_its_flow(node, mirror, pull):
    node.put("flows", CO2, flow(CO2, "carbon dioxide"), stock="hidden")
    node.hook = lambda path, _: setattr(node, "token", "another") if path.endswith(CO2) else None
    with pytest.raises(lcadb.RemoteError, match="does not accept the token"):
        pull(token=TOKEN)
    node.hook, node.token = None, TOKEN
    pull(token=TOKEN)
    assert mirror.get("Steel 1").exchanges[1].unit == "kg"


@pytest.mark.parametrize(
    "answer",
    [(401, "permission denied"), (200, "incorrect password or user name"), (400, f'{{"detail": "{PASSWORD}"}}')],
)
def test_a_failed_log_in_never_shows_the_password(node, pull, answer):
    node.hook = answering("getToken", *answer)
    with pytest.raises(lcadb.RemoteError) as raised:
        pull(login=("aoki", PASSWORD))
    assert "horse" not in str(raised.value)
    assert len(node.requests) == 1


def test_a_mirror_is_not_offered_to_glad(mirror, pull):
    pull()
    described = mirror.glad("https://lca.example.org")
    assert (described.descriptors, [found.count for found in described.findings]) == ([], [5])


@pytest.mark.one_engine
def test_from_our_own_node(mirror, people, client):
    with node_of(client) as node:
        people.owner.post("/collections", json={"name": "steel", "access": "public"})
        id = people.owner.publish()
        url = node.url + "/resource"
        assert counts(mirror.pull(url, collection="copy", part="steel")) == (1, 0, 0, 0)
        amounts = [exchange["amount"] for exchange in people.owner.get(f"/datasets/{id}").json()["exchanges"]]
        assert [exchange.amount for exchange in mirror.get("Butadiene").exchanges] == amounts

        people.owner.upload(BUTADIENE.replace("1.321", "1.5"))
        report = mirror.pull(url, collection="copy", part="steel", token=people.owner.token)
        assert (counts(report), codes(report)) == ((0, 0, 0, 0), {"not-pulled", "lossy-route"})
        people.owner.put(f"/datasets/{id}/access", json={"hide_amounts": True})
        assert counts(mirror.pull(url, collection="copy", part="steel")) == (0, 0, 1, 0)


def test_refetch_finds_what_changed_under_the_same_version(node, mirror, pull):
    pull()
    node.add(2, amount=7)
    assert counts(pull(refetch=True)) == (0, 1, 0, 0)
