"""Keeps deleted secrets out of a SQLite database's files. PostgreSQL keeps a deleted row until its next vacuum."""

import sqlalchemy as sa

from lcadb.store.db.engine import Engine

_WAIT_FOR_OTHERS_MILLISECONDS = 100


def overwrite_what_is_freed(connection: sa.Connection) -> None:
    """Have SQLite write zeros over what this connection deletes or moves."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("PRAGMA secure_delete = ON")


def empty_write_ahead_log(engine: Engine) -> bool:
    """Return whether the log, which has the earlier states of pages, is now empty. A long read prevents that."""
    if not engine.is_sqlite:
        return True
    with engine.autocommitting() as connection:
        connection.exec_driver_sql(f"PRAGMA busy_timeout = {_WAIT_FOR_OTHERS_MILLISECONDS}")
        is_busy = connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").scalar()
        return not is_busy
