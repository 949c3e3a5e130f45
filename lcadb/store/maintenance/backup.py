"""Backups: a zip of every table's rows from one snapshot, the same for both engines."""

import os
import zipfile
import zlib
from datetime import datetime
from pathlib import Path
from tempfile import mkstemp
from typing import IO, Any

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import ConflictError, LcadbError
from lcadb.store.db.bulk_insert import BulkInserter, stored_time
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.private_files import close_database_to_others
from lcadb.store.maintenance.upgrade import alembic_config, known_revisions, revision_of_database, upgrade_to_newest

_MANIFEST = "lcadb-backup.json"
_ROWS_PER_MEMBER = 5000
# Their rows can each be megabytes.
_ROWS_PER_MEMBER_OF = {"file_chunks": 50, "uploads": 50}
# Their rows are worked out from the others, when they are next needed, or last only while a script runs.
_NOT_SAVED = ("system_blocks", "score_tables", "score_notes", "olca_simulations")
# A link in it would still let its holder in, long after its mail was sent.
_SECRET_TABLE = "outbox_secrets"


class _SavedTable(msgspec.Struct):
    """One table in a backup: its columns, its number of rows, and the zip members that hold the rows."""

    columns: list[str]
    rows: int
    members: list[str]


class Manifest(msgspec.Struct):
    """What a backup holds, and the schema revision of the database that it was made from."""

    revision: str
    created_at: datetime
    tables: dict[str, _SavedTable]


def back_up(engine: Engine, path: Path) -> Manifest:
    """Write the whole database to `path`, and return what was written.

    The file is readable only by its owner, and appears only once it is whole.
    """
    if engine.path and path.resolve() == engine.path.resolve():
        raise ConflictError("The backup cannot take the place of the database itself.")
    descriptor, name = mkstemp(dir=path.absolute().parent, prefix=".lcadb-")
    unfinished = Path(name)
    try:
        with os.fdopen(descriptor, "w+b") as file:
            manifest = _write_archive(engine, file)
            file.flush()
            os.fsync(file.fileno())
        # Windows can neither rename nor delete a file that is still open.
        unfinished.replace(path)
    finally:
        unfinished.unlink(missing_ok=True)
    return manifest


def restore(engine: Engine, path: str | Path, *, replace: bool = False) -> Manifest:
    """Fill the database from a backup in one transaction, and return what the backup held.

    A backup from an older lcadb is upgraded on the way. A database in use is refused, unless `replace` is set.
    """
    from alembic import command

    try:
        with zipfile.ZipFile(path) as archive:
            manifest = msgspec.json.decode(archive.read(_MANIFEST), type=Manifest)
            if manifest.revision not in known_revisions():
                raise LcadbError(f"{path} is from a newer lcadb (revision {manifest.revision}). Install that one.")
            engine.use_write_ahead_log()
            with engine.writing(enforce_references=False) as connection:
                _drop_tables(engine, connection, replace)
                close_database_to_others(engine.path)
                command.upgrade(alembic_config(connection), manifest.revision)
                _load_rows(connection, archive, manifest)
                upgrade_to_newest(connection, manifest.revision)
    except (zipfile.BadZipFile, zlib.error, KeyError, EOFError, msgspec.MsgspecError) as error:
        raise LcadbError(f"{path} is not a whole lcadb backup ({error}). Nothing was changed.") from None
    return manifest


def _existing_tables(connection: sa.Connection) -> list[sa.Table]:
    """Return the tables as the database has them, so that a database of any revision can be copied."""
    metadata = sa.MetaData()
    metadata.reflect(connection)
    return [table for table in metadata.sorted_tables if table.name != "alembic_version"]


def _write_archive(engine: Engine, file: IO[bytes]) -> Manifest:
    with engine.reading() as connection, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        revision = revision_of_database(engine, connection)
        if revision is None:
            raise ConflictError(f"{engine.name} is empty, so there is nothing to back up.")
        tables = {}
        for table in _existing_tables(connection):
            tables[str(table.name)] = _save_table(connection, table, archive)
        manifest = Manifest(revision, now(), tables)
        archive.writestr(_MANIFEST, msgspec.json.encode(manifest))
    return manifest


def _save_table(connection: sa.Connection, table: sa.Table, archive: zipfile.ZipFile) -> _SavedTable:
    saved = _SavedTable(columns=[str(column.name) for column in table.columns], rows=0, members=[])
    if table.name in (*_NOT_SAVED, _SECRET_TABLE):
        return saved
    has_times = any(isinstance(column.type, sa.DateTime) for column in table.columns)
    batch_size = _ROWS_PER_MEMBER_OF.get(table.name, _ROWS_PER_MEMBER)
    for batch in connection.execute(table.select().execution_options(yield_per=batch_size)).partitions():
        rows = [tuple(row) for row in batch]
        if has_times:
            rows = [_with_times_as_text(row) for row in rows]
        member = f"{table.name}/{len(saved.members)}.msgpack"
        archive.writestr(member, msgspec.msgpack.encode(rows))
        saved.members.append(member)
        saved.rows += len(rows)
    return saved


def _with_times_as_text(row: tuple[Any, ...]) -> tuple[Any, ...]:
    return tuple(stored_time(value) if isinstance(value, datetime) else value for value in row)


def _load_rows(connection: sa.Connection, archive: zipfile.ZipFile, manifest: Manifest) -> None:
    inserter = BulkInserter(connection)
    for table in _existing_tables(connection):
        connection.execute(table.delete())  # a migration may have put rows in it
        saved = manifest.tables[table.name]
        for member in saved.members:
            inserter.add(table.name, saved.columns, msgspec.msgpack.decode(archive.read(member)))
            inserter.flush()


def _drop_tables(engine: Engine, connection: sa.Connection, replace: bool) -> None:
    if revision_of_database(engine, connection) is None:
        return
    tables = _existing_tables(connection)
    if not replace and _is_in_use(connection, tables):
        raise ConflictError(f"{engine.name} is in use. Restore to a new database, or pass --replace to lose its data.")
    for table in reversed(tables):
        table.drop(connection)
    connection.exec_driver_sql("DROP TABLE alembic_version")


def _is_in_use(connection: sa.Connection, tables: list[sa.Table]) -> bool:
    """Return whether the database has a collection or a user. A new one holds only the shipped dictionary."""
    for table in tables:
        if table.name in ("collections", "users") and connection.execute(table.select().limit(1)).first():
            return True
    return False
