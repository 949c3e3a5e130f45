from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa
from alembic.script import ScriptDirectory

import lcadb
from lcadb.schema import metadata
from lcadb.store.db.engine import Engine
from lcadb.store.maintenance import upgrade as migration
from tests.support.samples import content, full_dataset
from tests.support.stored import newer_scripts

pytestmark = pytest.mark.real_set_up


@pytest.fixture
def newer_lcadb(tmp_path, monkeypatch):
    def install(then=""):
        monkeypatch.setattr(migration, "SCRIPTS", newer_scripts(tmp_path, then))

    return install


def structure(connection):
    inspector = sa.inspect(connection)
    return {
        table: (
            {column["name"]: (repr(column["type"]), column["nullable"]) for column in inspector.get_columns(table)},
            inspector.get_pk_constraint(table),
            *(
                sorted(map(repr, found(table)))
                for found in (inspector.get_foreign_keys, inspector.get_indexes, inspector.get_unique_constraints)
            ),
        )
        for table in inspector.get_table_names()
        if table != "alembic_version"
    }


def test_tables_and_migrations_agree(location, engine_name, new_location):
    with (
        Engine(location).reading() as migrated,
        Engine(new_location(engine_name, initialised=False)).writing() as fresh,
    ):
        metadata.create_all(fresh)
        assert structure(migrated) == structure(fresh)
        scripts = ScriptDirectory.from_config(migration.alembic_config(migrated))
        assert [script.revision for script in scripts.walk_revisions()][::-1] == migration.known_revisions()


def test_an_empty_database_sets_itself_up_even_if_several_start_at_once(engine_name, new_location):
    location = new_location(engine_name, initialised=False)
    with ThreadPoolExecutor(4) as threads:
        assert [db.search().total for db in threads.map(lcadb.Database, [location] * 4)] == [0] * 4


def test_an_older_database_asks_for_upgrade_and_keeps_its_data(
    db, location, engine_name, newer_lcadb, cli, monkeypatch
):
    [stored] = db.add(full_dataset()).datasets
    scripts = migration.SCRIPTS
    newer_lcadb()
    refused = cli("search", "--db", location)
    assert cli("backup", "old.zip", "--db", location).code == cli("restore", "old.zip", "--db", "restored").code == 0
    assert content(lcadb.Database("restored").get(stored.id)) == full_dataset()
    assert (refused.code, "lcadb upgrade" in refused.err) == (1, True)
    backup = cli("upgrade", "--db", location, "--json").json["backup"]
    with lcadb.Database(location) as upgraded:
        assert content(upgraded.get(stored.id)) == full_dataset()
    monkeypatch.setattr(migration, "SCRIPTS", scripts)
    for command in ("search", "upgrade"):
        assert "newer lcadb" in cli(command, "--db", location).err
    if engine_name == "sqlite":
        with lcadb.Database(backup) as old:
            assert content(old.get(stored.id)) == full_dataset()


def test_a_failed_upgrade_changes_nothing(location, newer_lcadb):
    with Engine(location).reading() as connection:
        before = structure(connection)
    newer_lcadb(then='op.execute("SELECT * FROM nowhere")')
    with pytest.raises(lcadb.StoreError, match="nowhere"):
        migration.upgrade(Engine(location))
    with Engine(location).reading() as connection:
        assert structure(connection) == before


def test_somebody_elses_database_is_left_alone(engine_name, new_location):
    location = new_location(engine_name, initialised=False)
    with Engine(location).writing() as connection:
        connection.exec_driver_sql("CREATE TABLE invoices (total INTEGER)")
    with pytest.raises(lcadb.StoreError, match="not lcadb's"):
        lcadb.Database(location)
