"""No page shows English to a Japanese visitor whose data is Japanese."""

import re

import pytest

from tests.support.english import english_in, english_on
from tests.support.people import CAST
from tests.web.test_pages import client, page, paths_of  # noqa: F401

pytestmark = pytest.mark.one_engine

GLASS = """dataset,direction,kind,flow,compartment,amount,unit,reference
びんの製造,output,product,ガラスびん,,1,t,yes
びんの製造,input,product,電力,,400,kWh,
びんの製造,input,product,けい砂,,1.2,t,
びんの製造,output,elementary,二酸化炭素,air,450,kg,
びんの製造,output,elementary,謎の粉じん,air,2,kg,
発電,output,product,電力,,1,kWh,yes
発電,output,elementary,二酸化炭素,air,0.5,kg,
"""
# Names of people and organisations, the file's own headings, a finding's code, and a language in its own words.
NAMES = (
    *CAST,
    *(organisation for organisation, _ in CAST.values()),
    *GLASS.split()[0].split(","),
    "unpublished",
    "English",
)
# These show data that is English: the shipped substances and units, formats' titles, an example, and the logs' entries.
ENGLISH_DATA = {
    "/dictionary": "<tbody>.*?</tbody>",
    "/dictionary/aliases": "<tbody>.*?</tbody>",
    "/dictionary/unmatched": "Particulate matter[^<]*",
    "/flows": "<tbody>.*?</tbody>",
    "/admin/codes": "<tbody>.*?</tbody>|Global warming[^<]*",
    "/admin/access-log": "<tbody>.*?</tbody>",
    "/admin/audit-log": "<tbody>.*?</tbody>",
    "/upload": "対応形式:[^。]*",
    "/build": 'electricity texas|placeholder="product[^"]*"',
}


def test_no_page_has_an_english_word(client, people):  # noqa: F811
    people.admin.post("/collections", json={"name": "ガラス", "access": "public"})
    report = people.owner.send(GLASS, "びん").json()
    people.owner.post(f"/uploads/{report['upload']}/publish")
    bottles, power = (dataset["id"] for dataset in sorted(report["datasets"], key=lambda dataset: dataset["name"]))
    people.owner.send(GLASS.replace("450", "460"), "びん")
    parameters = {
        "/flow": {"flow": "二酸化炭素"},
        "/datasets/{id}/losses": {"format": "csv"},
        "/datasets/{id}": {"calculate": 1},
        "/compare": {"id": [bottles, power]},
        "/basket": {"id": bottles},
    }
    urls = {"/?q=びん&calculate=1": None, "/datasets/0000": None, "/どこにもない": None}
    for path in paths_of(client):
        # The walk through a survey reads the pages of a survey.
        if not path.startswith("/surveys/{name}"):
            name = "owner" if "users" in path else "びん"
            urls[path.format(id=report["upload"] if "uploads" in path else bottles, name=name)] = parameters.get(path)
    english = {}
    for url, query in urls.items():
        answer = page(client, people.admin, url, params=query, headers={"Accept-Language": "ja"})
        if "html" not in answer.headers.get("content-type", ""):
            continue
        html = re.sub(ENGLISH_DATA.get(url, "$^"), "", answer.text, flags=re.DOTALL)
        if texts := english_on(html, NAMES):
            english[url] = sorted(set(texts))
    assert len(urls) > 40
    assert not english, english


@pytest.mark.parametrize(
    "html",
    [
        "<p>保存しました。Try again.</p>",
        "<th>Output</th>",
        "<p>4 of 5</p>",
        '<input placeholder="Search">',
        '<button data-ask="Are you sure?">削除</button>',
        "<details><code>lcadb user add</code><p>数量はmissingです。</p></details>",
    ],
)
def test_english_is_found_wherever_it_can_be_read(html):
    assert len(english_on(html)) == 1


def test_units_formulas_and_addresses_are_no_english():
    assert english_in("CO2は1.5 kg/MWhです。https://lca.example.org/welcome#The clerk@example.org") == []


def test_the_greenhouse_gas_page_tells_a_visitor_why_to_log_in(client):  # noqa: F811
    response = client.get("https://localhost/ghg", headers={"Accept-Language": "ja"})
    assert "排出量を算定するには、ログインしてください" in response.text
