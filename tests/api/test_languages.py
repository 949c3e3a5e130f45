import re

import pytest
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.web.app import create_app
from tests.support.samples import BUTADIENE

pytestmark = pytest.mark.one_engine

JAPANESE = {"Accept-Language": "ja"}
KANA = re.compile("[ぁ-ん]")
# Enough faults for the answer to be compressed.
FAULTY = "dataset,direction,kind,flow,amount,unit\n" + "Kiln,input,product,Coal,much,kg\n" * 20


def test_json_is_english_until_a_language_is_asked_for(people):
    english = people.author.send(FAULTY)
    japanese = people.author.send(FAULTY, headers=JAPANESE)
    assert not KANA.search(english.text)
    assert (japanese.headers["content-language"], japanese.headers["content-encoding"]) == ("ja", "gzip")
    assert KANA.search(japanese.json()["detail"])
    for before, after in zip(english.json()["findings"], japanese.json()["findings"], strict=True):
        assert KANA.search(after["message"])
        assert after | {"message": before["message"]} == before
    assert "'much'" in japanese.json()["findings"][0]["message"]


def test_a_refusal_by_the_servers_limits_is_translated(client):
    assert KANA.search(client.get("/datasets?q=" + "a" * 50_000, headers=JAPANESE).json()["detail"])


def test_a_users_own_data_is_never_translated(people):
    id = people.owner.publish(BUTADIENE)
    stored = people.owner.get(f"/datasets/{id}")
    edited = stored.json() | {"extra": {"jsonld": {"message": "Too many requests from this address."}}}
    assert people.owner.put(f"/datasets/{id}", json=edited, headers={"If-Match": stored.headers["etag"]}).is_success
    answer = people.owner.get(f"/datasets/{id}", headers=JAPANESE)
    assert answer.json()["extra"] == edited["extra"]
    assert "etag" in answer.headers


def test_the_language_chosen_on_a_page_does_not_reach_the_api(location):
    with TestClient(create_app(Settings(db=location))) as browser:
        browser.get("/language?to=ja")
        assert KANA.search(re.search('role="alert">(.*)</p>', browser.get("/datasets/abcdef12").text)[1])
        assert not KANA.search(browser.get("/api/v1/datasets/abcdef12").text)
