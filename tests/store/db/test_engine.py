import sqlite3

import pytest

import lcadb
from lcadb.model.errors import StoreError
from lcadb.store.db.engine import Engine

pytestmark = pytest.mark.real_set_up


def test_an_old_sqlite_is_refused_before_a_file_is_made(monkeypatch, tmp_path):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    with pytest.raises(StoreError, match=r"uses SQLite 3\.34\.1, and lcadb needs SQLite 3\.35\.0 or newer\. Update"):
        lcadb.Database(tmp_path / "new.sqlite")
    assert not (tmp_path / "new.sqlite").exists()


def test_the_oldest_supported_sqlite_is_accepted(monkeypatch, new_location):
    location = new_location("sqlite")
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 35, 0))
    with lcadb.Database(location) as db:
        assert db.search().total == 0


def test_an_old_sqlite_does_not_stop_an_engine_for_another_database(monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    engine = Engine("postgresql:///unused")  # an engine connects only when it is used
    assert not engine.is_sqlite
    engine.close()
