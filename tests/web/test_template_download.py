"""The template as a download."""

import io

import openpyxl
import pytest
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.web.app import create_app


@pytest.fixture
def client(location):
    with TestClient(create_app(Settings(db=location)), base_url="https://localhost") as client:
        yield client


@pytest.mark.parametrize("url", ["/api/v1/template", "/template.xlsx"])
def test_the_api_and_the_pages_give_the_short_workbook_or_the_full_one(client, url):
    def sheet_names(**params):
        return openpyxl.load_workbook(io.BytesIO(client.get(url, params=params).content)).sheetnames

    assert sheet_names() == ["Datasets", "Input-output data", "Example (not imported)"]
    assert "Internal transport data" in sheet_names(full="true")
