"""The database's files are closed to the machine's other users, whatever the umask."""

import os
import sqlite3
import stat
import uuid
from contextlib import closing
from pathlib import Path

import pytest

import lcadb
from lcadb.store.datasets.uploads import upload_lock
from lcadb.store.db.engine import Engine
from lcadb.store.maintenance.upgrade import alembic_config, open_engine

pytestmark = pytest.mark.real_set_up

pytestmark = pytest.mark.skipif(os.name != "posix", reason="Windows has no file modes.")


@pytest.fixture(autouse=True)
def _open_umask():
    earlier = os.umask(0)
    yield
    os.umask(earlier)


def modes(pattern):
    return {path.name: stat.S_IMODE(path.stat().st_mode) for path in Path().glob(pattern)}


@pytest.mark.parametrize("name", ["new.db", "link"])
def test_a_new_database_and_the_files_beside_it_are_never_open(name, caplog):
    Path("link").symlink_to("new.db")
    id = str(uuid.uuid4())
    with closing(open_engine(name)) as engine, upload_lock(engine, id):
        engine.ping()
        assert modes("new.db") | modes("*-*") == dict.fromkeys(
            ["new.db", "new.db-wal", "new.db-shm", f"{name}-upload-{id}"], 0o600
        )
    assert not caplog.messages


@pytest.mark.parametrize(("before", "after"), [(0o644, 0o600), (0o664, 0o660), (0o660, 0o660), (0o640, 0o640)])
def test_an_open_database_is_closed_but_a_chosen_group_stays(new_location, before, after, caplog):
    path = Path(new_location("sqlite"))
    path.chmod(before)
    with lcadb.Database(path):
        assert modes(f"{path.name}*") == {path.name + suffix: after for suffix in ("", "-wal", "-shm")}
    assert ("was open to every user" in caplog.text) == (before != after)


def test_a_database_that_cannot_be_closed_opens_with_a_warning(new_location, monkeypatch, caplog):
    path = Path(new_location("sqlite"))
    path.chmod(0o666)

    def refuse(path, mode):
        raise PermissionError(1, "Operation not permitted")

    monkeypatch.setattr(Path, "chmod", refuse)
    lcadb.Database(path).close()
    assert "Run chmod 600 as its owner" in caplog.text


def test_another_programs_file_keeps_its_mode(cli):
    with closing(sqlite3.connect("other.db")) as connection:
        connection.execute("CREATE TABLE notes (text)")
    assert cli("upgrade", "--db", "other.db").code != 0
    assert modes("other.db") == {"other.db": 0o644}


def test_an_upgrade_a_backup_and_a_restore_leave_nothing_open(cli):
    from alembic import command

    with closing(Engine("old.db")) as engine, engine.writing(enforce_references=False) as connection:
        command.upgrade(alembic_config(connection), "0001")
    Path("old.db").chmod(0o644)
    Path("old.db.0001-20260101T000000.backup").touch(0o644)
    Path("empty.db").touch(0o644)
    assert cli("upgrade", "--db", "old.db").code == 0
    assert cli("backup", "copy.zip", "--db", "old.db").code == 0
    for target in ("new.db", "empty.db"):
        assert cli("restore", "copy.zip", "--db", target).code == 0
    assert len(modes("*.backup")) == 2
    assert set(modes("*").values()) == {0o600}
