"""Commands for whoever runs the database: serve, upgrade, backup, restore and log."""

import os
import shlex
import socket
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from lcadb.cli import options as shared
from lcadb.cli.options import DEFAULT_ROWS, engine_for, examples, location_of, window
from lcadb.cli.output import print_json, print_page, report, say, tell
from lcadb.model.errors import LcadbError

if TYPE_CHECKING:
    from lcadb.store.db.engine import Engine

app = typer.Typer()


@app.command(epilog=examples("serve", "serve --host 0.0.0.0 --port 8080 --workers 4"))
def serve(
    context: typer.Context,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535, help="The port to listen on.")] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="How many processes answer requests.")] = 1,
    db: shared.Db = None,
) -> None:
    """Serve the pages and the API."""
    import uvicorn

    from lcadb.settings import Settings
    from lcadb.store.accounts.requests import has_admin

    # The settings, the database and the port are tried first, so that a fault is reported once, and plainly.
    Settings.from_environment()
    engine = engine_for(context, db)
    needs_first_admin = not has_admin(engine)
    engine.close()
    _require_free_port(host, port)
    # The workers are processes of their own, and read their settings from the environment.
    os.environ["LCADB_DB"] = location_of(context, db)
    address = f"http://[{host}]:{port}" if _is_ipv6(host) else f"http://{host}:{port}"
    tell(f"Serving on {address}/ with API docs at {address}/api/v1/docs")
    if needs_first_admin:
        tell("This server has no admin yet. To make one, enter this in another terminal, and then log in:")
        tell(f"    lcadb user add admin --org Operator --role admin --db {_typed_location(engine)}")
    uvicorn.run(
        "lcadb.web.app:create_served_app",
        factory=True,
        http="lcadb.api.http_protocol:LimitedHttpProtocol",
        host=host,
        port=port,
        workers=workers,
        log_level="warning",
    )


def _typed_location(engine: "Engine") -> str:
    """Return what to type after `--db`. A URL is only hinted at, since it may hold a password."""
    if engine.path is None:
        return "URL"
    path = str(engine.path.resolve())
    return f'"{path}"' if os.name == "nt" else shlex.quote(path)


def _is_ipv6(host: str) -> bool:
    return ":" in host


def _require_free_port(host: str, port: int) -> None:
    family = socket.AF_INET6 if _is_ipv6(host) else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise LcadbError(f"Cannot listen on {host}:{port} ({error.strerror}). Choose another --port.") from None


@app.command(epilog=examples("upgrade", "upgrade --db postgresql://lcadb@db.example.org/lcadb"))
def upgrade(context: typer.Context, db: shared.Db = None, as_json: shared.Json = False) -> None:
    """Bring a database from an older lcadb up to date.

    A SQLite file is copied first.
    """
    from lcadb.store.maintenance import upgrade as migration

    engine = _engine_of_any_revision(context, db)
    before, after, copy_path = migration.upgrade(engine)
    if as_json:
        print_json({"before": before, "after": after, "backup": str(copy_path) if copy_path else None})
    elif before == after and copy_path:
        say(f"{engine.name} now has the dictionary's new entries. The old file was copied to {copy_path}.")
    elif before == after:
        say(f"{engine.name} is up to date.")
    elif copy_path:
        say(f"{engine.name} is now at revision {after}. The old file was copied to {copy_path}.")
    else:
        say(f"{engine.name} is now at revision {after}.")
    if before == "0001":
        tell("Collections now link only within their scope, and links between organisations were kept as backgrounds.")
        tell("See `lcadb provider list COLLECTION`, and Upgrades in the operators' guide for the other changes.")


@app.command(epilog=examples("backup monday.zip"))
def backup(
    context: typer.Context,
    path: Annotated[Path, typer.Argument(help="The backup file to write.")],
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Copy the whole database to a file.

    This is safe while the database is being served.
    """
    from lcadb.store.maintenance.backup import back_up

    engine = _engine_of_any_revision(context, db)
    if engine.path and not engine.path.exists():
        raise LcadbError(f"There is no database {engine.name}.")
    manifest = back_up(engine, path)
    rows = {name: table.rows for name, table in manifest.tables.items()}
    report({"path": str(path), "rows": rows}, as_json, f"Backed up {rows['datasets']:,} datasets to {path}.")


@app.command(
    epilog=examples("restore monday.zip --db new.sqlite", "restore monday.zip --db postgresql://lcadb@host/lcadb")
)
def restore(
    context: typer.Context,
    path: Annotated[str, typer.Argument(help="The backup file to read.")],
    replace: Annotated[bool, typer.Option("--replace", help="Throw away what the database holds now.")] = False,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Fill a new SQLite or PostgreSQL database from a backup."""
    from lcadb.store.maintenance import backup

    engine = _engine_of_any_revision(context, db)
    manifest = backup.restore(engine, path, replace=replace)
    rows = {name: table.rows for name, table in manifest.tables.items()}
    report({"rows": rows}, as_json, f"Restored {rows['datasets']:,} datasets to {engine.name}.")


@app.command(epilog=examples("log audit --user kim --since 2026-01-01", "log access --action login-failed"))
def log(
    context: typer.Context,
    which: Annotated[Literal["audit", "access"], typer.Argument(help="The log to search.")],
    words: Annotated[str | None, typer.Argument(help="A piece of any column.")] = None,
    user: Annotated[str | None, typer.Option(help="Only this user's entries.")] = None,
    action: Annotated[str | None, typer.Option(help="Only this action, such as login-failed.")] = None,
    since: Annotated[str | None, typer.Option(help="The start of the period: a date or a time, in UTC.")] = None,
    until: Annotated[str | None, typer.Option(help="The end of the period: a date or a time, in UTC.")] = None,
    limit: shared.Limit = DEFAULT_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Search the audit log of changes, or the access log of log-ins and downloads.

    The newest entries come first.
    """
    from lcadb.store.access import OPERATOR
    from lcadb.store.accounts import logs

    read_entries = logs.audit_entries if which == "audit" else logs.access_entries
    log_filter = logs.LogFilter.from_text(user, action, words, since, until)
    print_page(read_entries(engine_for(context, db), OPERATOR, log_filter, window(limit, cursor)), as_json)


def _engine_of_any_revision(context: typer.Context, db: str | None) -> "Engine":
    """Open the database as it is, without setting it up or checking its revision."""
    from lcadb.store.db.engine import Engine

    engine = Engine(location_of(context, db))
    context.call_on_close(engine.close)
    return engine
