"""Whole public databases, each imported once for a test run and shared by its processes."""

import os
import shutil
from pathlib import Path

import pytest
from filelock import FileLock

import lcadb
from tests.support.needs import shared

SOURCES = {
    "tiangong": "databases/tiangong.zip",
    "uslci-2021": "corpus/ecospold1/FLCAC-admin+uslci-content/uslci_fy21_q3_01_olca_10_3_ecospold2.zip",
    "uslci-json": "corpus/jsonld/FLCAC-admin+uslci-content/uslci_olca1_5_0_json_ld.zip",
    "uslci-2018-q1": "corpus/ecospold2/FLCAC-admin+uslci-content/uslci_fy18_q1_01_olca1_5_ecospold2.zip",
    "uslci-2018-q3": "corpus/ecospold2/FLCAC-admin+uslci-content/uslci_fy18_q3_01_olca1_7_2.ecospold2.zip",
    "beef": "corpus/jsonld/brightway-lca+brightway2-io/beef-cattle-finishing.zip",
    "forest-products": "corpus/jsonld/brightway-lca+brightway2-io/US-FPL.zip",
    "ecobalyse": "corpus/simapro-csv/MTES-MCT+ecobalyse-data/simapro_export.csv",
}


@pytest.fixture(scope="session")
def _imports_folder(tmp_path_factory, worker_id):
    """LCADB_TEST_IMPORTS names a folder that keeps the imports between runs. Empty it after changing an importer."""
    if kept := os.environ.get("LCADB_TEST_IMPORTS"):
        return Path(kept)
    own_folder = tmp_path_factory.getbasetemp()
    return own_folder if worker_id == "master" else own_folder.parent


@pytest.fixture
def real_database(_imports_folder, tmp_path):
    """Opens a copy of a database in `SOURCES`, which the test may change."""
    opened = []

    def open_copy(name):
        source = shared(SOURCES[name])
        imported = _imports_folder / f"{name}.sqlite"
        with FileLock(f"{imported}.lock"):
            if not imported.exists():
                with lcadb.Database(tmp_path / "importing.sqlite") as db:
                    db.import_files(source)
                shutil.move(tmp_path / "importing.sqlite", imported)
        opened.append(lcadb.Database(shutil.copy(imported, tmp_path)))
        return opened[-1]

    yield open_copy
    for db in opened:
        db.close()
