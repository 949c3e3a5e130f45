"""The findings about a table that holds no datasets reach the user on every route."""

import re

import pytest
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.web.app import create_app

pytestmark = pytest.mark.one_engine

ACTIVITIES = "activity,amount,unit,year\nelectricity,1000,kWh,2020\n"
FACTORS = "activity,factor,value,unit,year,source,colour\nelectricity,CO2,0.4,kg/kWh,2020,Notice,red\n"
CLASSES = "code,name,colour\n30,Steel,red\n"
ALIASES = "alias,substance,colour\nFizz,CO2,red\n"
MESSAGE = "'colour' was not read"


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="https://localhost/api/v1") as with_pages:
        yield with_pages


def test_a_report_has_the_findings_of_its_file_of_factors(db, cli, file):
    activities = file(ACTIVITIES, "town.csv")
    factors = file(FACTORS, "factors.csv")
    report = db.ghg(activities, method="jp-municipal", factors=factors)
    assert [finding.place.file for finding in report.findings if MESSAGE in finding.message] == [str(factors)]
    assert MESSAGE in cli("ghg", activities, "--method", "jp-municipal", "--factors", factors).err


def test_the_commands_that_load_print_them(cli, file, location):
    assert MESSAGE in cli("factors", "load", "ours", file(FACTORS), "--method", "jp-municipal", "--db", location).err
    assert MESSAGE in cli("classification", "load", file(CLASSES), "--system", "ours", "--db", location).err
    assert MESSAGE in cli("dictionary", "load", file(ALIASES), "--db", location).err


def test_the_routes_that_load_return_them(people):
    for path, table in (("/ghg/factor-sets/ours?method=jp-municipal", FACTORS), ("/classifications/ours", CLASSES)):
        [finding] = people.admin.request("PUT", path, files={"file": ("a.csv", table)}).json()["findings"]
        assert MESSAGE in finding["message"]


def test_the_pages_that_load_show_them(client, people):
    headers = {"Cookie": f"lcadb_session={people.admin.token}"}
    csrf = re.search(r'name="csrf" value="(\w+)"', client.get("https://localhost/account", headers=headers).text)[1]
    for path, action, table in (
        ("admin/codes", "load-classification", CLASSES),
        ("dictionary/aliases", "load", ALIASES),
    ):
        form = {"csrf": csrf, "action": action, "name": "ours"}
        answer = client.post(f"https://localhost/{path}", data=form, files={"file": ("a.csv", table)}, headers=headers)
        assert "colour&#39; was not read" in answer.text
