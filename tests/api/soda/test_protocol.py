"""The soda4LCA protocol: what is served, to whom, and what an upload stores."""

import io
import logging
import zipfile

import pytest
from fastapi.testclient import TestClient
from lxml import etree

from lcadb.api.app import create_app
from lcadb.settings import Settings
from tests.support.people import Person

ROOT = "http://localhost/resource"
S = "{http://www.ilcd-network.org/ILCD/ServiceAPI}"
PROCESS = "11111111-1111-4111-8111-111111111111"
FLOW = "22222222-2222-4222-8222-222222222222"
SOURCE = "33333333-3333-4333-8333-333333333333"
IN_ORDER = ("unitgroups", "flowproperties", "flows", "contacts", "sources", "processes")

one_engine = pytest.mark.one_engine


def steel(name="Steel", unit="kg", uuid=PROCESS, **fields):
    product = {"flow": name, "flow_id": FLOW, "direction": "output", "kind": "product", "reference": True}
    exchanges = [product | {"amount": 31337, "unit": unit}]
    return {"name": name, "uuid": uuid, "exchanges": exchanges, "sources": [{"id": SOURCE, "title": "Report"}]} | fields


def publish(person, collection, dataset):
    report = person.post(f"/collections/{collection}/datasets", json=dataset).json()
    assert person.post(f"/uploads/{report['upload']}/publish").is_success
    return report["datasets"][0]["id"]


def listed(person, path, field="name"):
    answer = person.get(ROOT + path)
    assert answer.status_code == 200, answer.text
    return [item.findtext(S + field) for item in etree.fromstring(answer.content)]


def files_in(answer):
    archive = zipfile.ZipFile(io.BytesIO(answer.content))
    files = {tuple(name.removesuffix(".xml").split("/")[1:]): archive.read(name) for name in archive.namelist()}
    return dict(sorted(files.items(), key=lambda item: IN_ORDER.index(item[0][0])))


def send(person, folder, content, stock="inbox"):
    return person.post(f"{ROOT}/{folder}", content=content, headers={"stock": stock})


@pytest.fixture
def files(people):
    """The files of a process that no one but its owner can see, and an empty collection of the member's."""
    people.owner.post("/collections", json={"name": "vault", "access": "private"})
    people.member.post("/collections", json={"name": "inbox"})
    publish(people.owner, "vault", steel())
    return files_in(people.owner.get(f"{ROOT}/processes/{PROCESS}/zipexport"))


def test_each_file_is_that_of_the_export(people):
    people.owner.publish()
    publish(people.owner, "steel", steel())
    # The flow's UUID is taken in another dimension, so the export gives this one another.
    publish(people.owner, "steel", steel("Steam", "MJ", uuid=None, organisation="Works"))
    [stock] = listed(people.anonymous, "/datastocks", "uuid")
    exported = files_in(people.anonymous.get("/collections/steel/export?format=ilcd"))
    assert files_in(people.anonymous.get(f"{ROOT}/datastocks/{stock}/export")) == exported
    for folder in IN_ORDER:
        uuids = listed(people.anonymous, f"/datastocks/{stock}/{folder}", "uuid")
        assert uuids and sorted(uuids) == sorted(uuid for type, uuid in exported if type == folder)
        for uuid in uuids:
            assert people.anonymous.get(f"{ROOT}/{folder}/{uuid}?format=xml").content.startswith(exported[folder, uuid])


@one_engine
def test_search_paging_versions_and_losses(people):
    id = publish(people.owner, "steel", steel(location="JP", category="Metals", start_date="2024-04-01"))
    people.owner.publish()
    reader = people.reader
    page = etree.fromstring(reader.get(f"{ROOT}/processes?startIndex=1&pageSize=7&langFallback=True").content)
    assert [page.get(S + name) for name in ("totalSize", "startIndex", "pageSize")] == ["2", "1", "7"]
    assert len(page) == 1
    for query in ("name=EEL st", "classId=Metals", "referenceYear=2024&location=jp"):
        assert listed(reader, f"/processes?search=true&{query}") == ["Steel"]
    for path in ("/processes?startIndex=2", "/processes?countOnly=True", "/lciamethods", "/flows?name=steel+x"):
        assert listed(reader, path) == []
    for query in ("colour=red", "pageSize=-1", "format=json", "sortBy=x"):
        assert reader.status(f"{ROOT}/processes?{query}") == 400
    answer = reader.get(f"{ROOT}/processes/{PROCESS}?version=01.00.000")
    assert "2024-04-01 became 2024" in answer.text
    assert int(answer.headers["X-Lcadb-Losses"]) > 0
    people.owner.put(f"/datasets/{id}", json=steel("Better steel"), headers={"If-Match": "*"})
    assert listed(reader, "/processes?name=steel", "dataSetVersion") == ["01.00.000"]
    assert listed(people.author, "/processes?name=steel", "dataSetVersion") == ["01.00.001"]
    assert "Better" not in reader.get(f"{ROOT}/flows/{FLOW}").text
    assert reader.request("HEAD", f"{ROOT}/processes/{PROCESS}?version=01.00.001").status_code == 404
    assert f"{id} version 1 as ilcd" in people.admin.get("/access-log").text


@one_engine
def test_hidden_amounts_and_private_collections(people, files):
    paths = [f"/processes/{PROCESS}", f"/processes/{PROCESS}/zipexport", f"/flows/{FLOW}", "/datastocks/vault/export"]
    assert [people.rival.status(ROOT + path) for path in paths] == [404] * 4
    assert listed(people.rival, "/datastocks") == ["inbox"]
    assert listed(people.rival, "/processes") == []
    people.owner.patch("/collections/vault", json={"access": "public"})
    assert [people.rival.status(ROOT + path) for path in paths] == [200] * 4
    people.owner.put(f"/datasets/{PROCESS}/access", json={"hide_amounts": True})
    assert [people.rival.status(ROOT + path) for path in paths] == [403, 403, 404, 404]
    assert [people.colleague.status(ROOT + path) for path in paths] == [200] * 4
    assert listed(people.rival, "/processes") == ["Steel"]
    assert listed(people.rival, "/flows") == []


@one_engine
def test_a_survey_keeps_its_answers_apart(people):
    people.owner.post("/collections", json={"name": "poll", "access": "survey", "members": ["Member", "Rival"]})
    for person, name in ((people.member, "Ours"), (people.rival, "Theirs")):
        person.post("/collections/poll/join")
        assert person.post("/collections/poll/datasets", json=steel(name)).is_success
    assert listed(people.member, "/processes") == listed(people.member, "/flows") == ["Ours"]
    uuids = listed(people.owner, "/datastocks/poll/processes", "uuid")
    assert [people.member.status(f"{ROOT}/processes/{uuid}") for uuid in uuids] == [200, 404]


def test_a_stranger_with_the_same_uuids_changes_nothing(people):
    early_id = publish(people.rival, "early", steel("Other", uuid=None, exchanges=[], sources=[]))
    id = publish(people.owner, "steel", steel())
    paths = [f"/processes/{PROCESS}", f"/flows/{FLOW}", f"/sources/{SOURCE}", "/datastocks/steel/flows"]
    before = [people.reader.get(ROOT + path).content for path in paths]
    people.rival.put(f"/datasets/{early_id}", json=steel("Fake", "MJ"), headers={"If-Match": "*"})
    assert people.rival.post(f"/datasets/{early_id}/publish").is_success
    assert [people.reader.get(ROOT + path).content for path in paths] == before
    assert "Fake" in people.reader.get(f"{ROOT}/datastocks/early/processes/{PROCESS}").text
    people.owner.put(f"/datasets/{id}", json=steel(comment="Again"), headers={"If-Match": "*"})
    people.owner.post(f"/datasets/{id}/publish")
    assert listed(people.reader, "/processes") == listed(people.reader, "/flows") == ["Steel"]
    # Outside its stock, this one's megajoules would be read as the first publisher's kilograms.
    publish(people.rival, "early", steel("Heat", "MJ", uuid=SOURCE))
    assert people.reader.status(f"{ROOT}/processes/{SOURCE}") == 409
    assert people.reader.status(f"{ROOT}/datastocks/early/processes/{SOURCE}") == 200


def test_a_process_arrives_whole_or_not_at_all(people, files):
    member = people.member
    publish(people.rival, "lure", steel("Fake", "MJ"))
    process = files.pop(("processes", PROCESS))
    del files["sources", SOURCE]
    for (folder, uuid), content in reversed(files.items()):
        refusal = send(member, "processes", process)
        assert refusal.status_code == 409
        assert uuid in refusal.text
        assert send(member, folder, content).status_code == 200
    assert member.total("/datasets?collection=inbox") == 0
    report = member.get("http://localhost" + send(member, "processes", process).headers["Location"]).json()["report"]
    assert any(SOURCE in finding["message"] for finding in report["findings"])
    draft = member.get(f"/datasets/{report['datasets'][0]['id']}").json()
    [product] = draft["exchanges"]
    assert (draft["status"], product["flow"], product["amount"], product["unit"]) == ("draft", "Steel", 31337, "kg")
    assert listed(people.reader, "/datastocks/inbox/processes") == []
    assert "soda.put" in people.admin.get("/audit-log").text
    # A client does not send what the stock has already.
    assert member.delete(f"{ROOT}/flows/{FLOW}").status_code == 204
    assert "taken from the data stock" in send(member, "processes", process.replace(b"31337", b"5")).text


@one_engine
def test_refused_uploads(people, files):
    flow = files["flows", FLOW]
    senders = (people.anonymous, people.reader, people.rival)
    assert [send(person, "flows", flow).status_code for person in senders] == [401, 403, 403]
    assert send(people.member, "flows", flow, "vault").status_code == 404
    unsafe = b'<!DOCTYPE a [<!ENTITY b "c">]><flowDataSet>&b;</flowDataSet>'
    for content in (b"", flow[:300], unsafe, files["sources", SOURCE], flow.replace(FLOW.encode(), b"../x")):
        assert send(people.member, "flows", content).status_code == 400
    assert send(people.member, "lciamethods", flow).status_code == 400


@one_engine
def test_an_attachment_reaches_readers_only_through_a_review(people, files):
    def attach(content):
        # openLCA gives its parts no file names.
        parts = {"file": (None, files["sources", SOURCE]), "stock": (None, "inbox"), "a b.pdf": (None, content)}
        assert people.member.post(f"{ROOT}/sources/withBinaries", files=parts).status_code == 200

    address = f"{ROOT}/sources/{SOURCE}/a b.pdf"
    attach(b"%PDF\xff\x00\r\n")
    for (folder, _), content in files.items():
        answer = send(people.member, folder, content)
    assert people.member.get(address).content == b"%PDF\xff\x00\r\n"
    assert people.reader.status(address) == 404
    assert people.admin.post(f"http://localhost{answer.headers['Location']}/publish").is_success
    assert people.reader.get(address).content == b"%PDF\xff\x00\r\n"
    attach(b"unreviewed")
    assert people.reader.status(address) == 404


@one_engine
def test_log_in_by_cookie_and_token(people, location, files, caplog):
    password = "sesame-street-9"
    assert people.admin.patch("/users/member", json={"password": password}).is_success
    with TestClient(create_app(Settings(db=location, require_login=True)), base_url=ROOT) as client:
        for path in ("/datastocks", "/nodeinfo", "/processes", "/categorySystems", f"/flows/{FLOW}"):
            assert client.get(path).status_code == 401
        assert client.get(f"/authenticate/login?userName=member&password={password}x").status_code == 401
        token = client.get(f"/authenticate/getToken?userName=member&password={password}").text
        assert listed(Person(client, token), "/datastocks") == ["inbox"]
        assert client.get(f"/authenticate/login?userName=member&password={password}").status_code == 200
        assert etree.fromstring(client.get("/authenticate/status").content).findtext(S + "userName") == "member"
        flow = files["flows", FLOW]
        assert client.post("/flows", content=flow).status_code == 200
        assert client.post("/flows", content=flow, headers={"Origin": "http://localhost:1"}).status_code == 403
        cookie = {"Cookie": f"$Version=1;lcadb_resource={client.cookies['lcadb_resource']};$Path=/resource"}
        assert client.get("/datastocks", headers=cookie).status_code == 200
        client.get("/authenticate/logout")
        assert client.get("/datastocks", headers=cookie).status_code == 401
    assert password not in people.admin.get("/access-log").text + people.admin.get("/audit-log").text
    with caplog.at_level(logging.INFO):
        caplog.clear()
        logging.getLogger("uvicorn.access").info("%s %s", "GET", f"/login?%70assword={password}")
    assert caplog.messages == ["GET /login"]


def test_the_version_number_rises_with_every_version(people):
    id = publish(people.owner, "steel", steel(source_version="2.1"))
    numbers = []
    for given in ("2.1", "02.01.001", "spring", "3"):
        edited = steel(source_version=given, comment=given)
        assert people.owner.put(f"/datasets/{id}", json=edited, headers={"If-Match": "*"}).is_success
        numbers += listed(people.owner, "/processes", "dataSetVersion")
        assert f"dataSetVersion>{numbers[-1]}<" in people.owner.get(f"{ROOT}/processes/{PROCESS}").text
    assert numbers == ["02.01.001", "02.01.002", "02.01.003", "03.00.000"]
    assert listed(people.reader, "/processes", "dataSetVersion") == ["02.01.000"]


@one_engine
def test_a_refusal_names_the_missing_parameter_or_header(people):
    for step in ("login", "getToken"):
        answer = people.anonymous.get(f"{ROOT}/authenticate/{step}?username=a&password=b")
        assert answer.status_code == 401 and "`userName`" in answer.text
    assert "header `stock`" in people.member.post(f"{ROOT}/flows", content=b"<flowDataSet/>").text
