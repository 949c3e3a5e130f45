"""Sets up an empty database, upgrades an older one, and refuses any other."""

import glob
import os
import sqlite3
from contextlib import closing
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import sqlalchemy as sa

from lcadb import migrations
from lcadb.model.errors import StoreError
from lcadb.model.findings import Findings
from lcadb.settings import Settings
from lcadb.store.db.engine import Engine
from lcadb.store.db.private_files import close_database_to_others, close_to_others, create_private

if TYPE_CHECKING:
    from alembic.config import Config

SCRIPTS = Path(migrations.__file__).parent
_REVISION_OF_PRODUCT_CLASSES = "0012"
_REVISION_OF_RESULT_SOURCES = "0003"
_REVISION_OF_SUBSYSTEM_WORDS = "0021"


class Upgrade(NamedTuple):
    """The revisions before and after an upgrade, and the copy of the SQLite file if one was made."""

    before: str | None
    after: str
    backup: Path | None


def known_revisions() -> list[str]:
    """Return the schema revisions, oldest first.

    They are read from the file names, because loading Alembic would slow every command.
    """
    return sorted(script.name[1:5] for script in (SCRIPTS / "versions").glob("r[0-9][0-9][0-9][0-9]_*.py"))


def alembic_config(connection: sa.Connection) -> "Config":
    """Return Alembic's settings for running our migrations on this connection."""
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(SCRIPTS).replace("%", "%%"))
    config.set_main_option("file_template", "r%%(rev)s_%%(slug)s")
    return config


def open_engine(location: str | os.PathLike[str] | None = None) -> Engine:
    """Return the engine of a database at the newest revision. An empty database is set up first."""
    engine = Engine(location or Settings.from_environment().db)
    try:
        ensure_current(engine)
    except BaseException:
        engine.close()
        raise
    return engine


def ensure_current(engine: Engine) -> None:
    """Set up an empty database, and refuse one that needs an upgrade. An open SQLite file is closed to others."""
    with engine.reading() as connection:
        revision = revision_of_database(engine, connection)
    close_database_to_others(engine.path)
    if revision is None:
        upgrade(engine)
    elif revision != known_revisions()[-1]:
        raise StoreError(f"The database {engine.name} is from an older lcadb. Run `lcadb upgrade` to update it.")


def upgrade(engine: Engine) -> Upgrade:
    """Bring the database to the newest revision in one transaction. If that fails, it stays as it was.

    The dictionary gets what it lacks of the shipped lists, even if the revision is the newest already.
    """
    from lcadb.store.dictionary.shipped_entries import lacks_shipped_entries

    newest = known_revisions()[-1]
    with engine.reading() as connection:
        revision_of_database(engine, connection)  # before anything is changed in a file that is not ours
    close_database_to_others(engine.path)
    _close_earlier_copies(engine.path)
    engine.use_write_ahead_log()
    with engine.writing(enforce_references=False) as connection:
        before = revision_of_database(engine, connection)
        backup = None
        if engine.path and before is not None and (before != newest or lacks_shipped_entries(connection)):
            backup = _copy_sqlite_file(engine.path, before)
        upgrade_to_newest(connection, before)
    return Upgrade(before, newest, backup)


def upgrade_to_newest(connection: sa.Connection, revision: str | None) -> None:
    """Run the migrations after `revision`, and then the steps that need today's code and tables."""
    from alembic import command

    from lcadb.dictionary.lists import starter_entries
    from lcadb.store.datasets.result_sources import index_results
    from lcadb.store.db.history import record_moment
    from lcadb.store.dictionary.changes import DictionaryChange
    from lcadb.store.dictionary.shipped_entries import add_shipped_entries
    from lcadb.store.maintenance.product_classes import index_product_classes
    from lcadb.store.maintenance.subsystem_words import index_subsystem_words

    command.upgrade(alembic_config(connection), "head")
    if revision is not None and revision < _REVISION_OF_RESULT_SOURCES:
        index_results(connection)
    if revision is not None and revision < _REVISION_OF_PRODUCT_CLASSES:
        index_product_classes(connection)
    if revision is not None and revision < _REVISION_OF_SUBSYSTEM_WORDS:
        index_subsystem_words(connection)
    if revision is None:
        DictionaryChange(connection, None, Findings()).apply(starter_entries())
    add_shipped_entries(connection)
    record_moment(connection)


def revision_of_database(engine: Engine, connection: sa.Connection) -> str | None:
    """Return the database's schema revision, or None if it has no tables.

    Another program's database is refused, and so is one from a newer lcadb.
    """
    tables = set(sa.inspect(connection).get_table_names())
    if not tables:
        return None
    revision = None
    if "alembic_version" in tables:
        revision = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
    if revision is None or "counters" not in tables:
        raise StoreError(f"{engine.name} has tables that are not lcadb's. Choose an empty database or a new file.")
    if revision not in known_revisions():
        raise StoreError(f"The database {engine.name} is from a newer lcadb (revision {revision}). Install that one.")
    return str(revision)


def _close_earlier_copies(path: Path | None) -> None:
    """Close the copies that earlier upgrades made. They may have the open mode that the database had then."""
    if path is not None:
        for copy in path.parent.glob(f"{glob.escape(path.name)}.[0-9][0-9][0-9][0-9]-*.backup"):
            close_to_others(copy)


def _copy_sqlite_file(path: Path, revision: str | None) -> Path:
    backup = path.with_name(f"{path.name}.{revision}-{datetime.now(UTC):%Y%m%dT%H%M%S}.backup")
    create_private(backup)
    with closing(sqlite3.connect(path)) as source, closing(sqlite3.connect(backup)) as target:
        source.backup(target)
    return backup
