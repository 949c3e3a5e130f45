"""ilcdlib's client, unmodified, against a real server whose access log is on."""

import subprocess
import sys
import zipfile

import httpx
import pytest
from ilcdlib.dto import IlcdReference
from ilcdlib.soda4lca.api_client import Soda4LcaXmlApiClient

from tests.support.postgres import free_port
from tests.support.serving import wait_for


@pytest.mark.one_engine
def test_ilcdlib_lists_and_downloads_and_no_password_is_logged(people, location, tmp_path, monkeypatch):
    for name in ("Crude steel", "粗鋼", "Pig iron"):
        product = {"flow": name, "direction": "output", "kind": "product", "reference": True, "amount": 2, "unit": "kg"}
        dataset = {"name": name, "category": "Metals", "subcategory": "Iron", "exchanges": [product]}
        report = people.owner.post("/collections/steel/datasets", json=dataset).json()
        people.owner.post(f"/uploads/{report['upload']}/publish")
    port = free_port()
    root = f"http://127.0.0.1:{port}"
    monkeypatch.setenv("LCADB_DB", location)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    command = [sys.executable, "-m", "uvicorn", "--factory", "lcadb.web.app:create_served_app", "--port", str(port)]
    log = tmp_path / "log"
    with log.open("w") as out, subprocess.Popen([*command, "--log-level", "trace"], stdout=out, stderr=out) as server:
        try:
            wait_for(lambda: httpx.get(root + "/health").is_success)
            assert httpx.get(root + "/resource/authenticate/login?userName=a&password=sesame").status_code == 401
            client = Soda4LcaXmlApiClient(root, requests_per_sec=1000)
            found, total = client.get_processes_iter(page_size=2, lang="en")
            processes = list(found)
            assert (total, [process.name for process in processes]) == (3, ["Crude steel", "Pig iron", "粗鋼"])
            assert client.get_total_size(name="steel crude", dataStocks="steel") == 1
            assert {category.name for category in client.list_categories("ILCD")} == {"Metals", "Iron"}
            assert client.get_download_epd_document_link(processes[0].uuid) is None
            download = client.export_to_zip(IlcdReference("processes", processes[0].uuid, processes[0].version))
        finally:
            server.terminate()
    folders = sorted(name.split("/")[1] for name in zipfile.ZipFile(download).namelist())
    assert folders == ["flowproperties", "flows", "processes", "unitgroups"]
    assert "GET /resource/authenticate/login HTTP" in log.read_text()
    assert "sesame" not in log.read_text()
