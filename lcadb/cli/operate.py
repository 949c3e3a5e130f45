"""Commands for whoever runs the database: serve and upgrade."""

import os
import socket
from typing import Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.options import engine_for, examples, location_of
from lcadb.cli.output import print_json, say, tell
from lcadb.model.errors import LcadbError

app = typer.Typer()


@app.command(epilog=examples("serve", "serve --host 0.0.0.0 --port 8080 --workers 4"))
def serve(
    context: typer.Context,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=1, max=65535)] = 8000,
    workers: Annotated[int, typer.Option(min=1, help="How many processes answer requests.")] = 1,
    db: shared.Db = None,
) -> None:
    """Answer queries over HTTP."""
    import uvicorn

    engine_for(context, db).close()  # a database that cannot be used is reported once, and plainly
    try:
        socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET).close()
    except OSError as error:
        raise LcadbError(f"Cannot listen on {host}:{port} ({error.strerror}). Choose another --port.") from None
    os.environ["LCADB_DB"] = location_of(context, db)  # the workers are processes of their own
    address = f"http://{f'[{host}]' if ':' in host else host}:{port}"
    tell(f"Serving on {address}/ with API docs at {address}/api/v1/docs")
    uvicorn.run("lcadb.api.app:create_app", factory=True, host=host, port=port, workers=workers, log_level="warning")


@app.command(epilog=examples("upgrade", "upgrade --db postgresql://lcadb@db.example.org/lcadb"))
def upgrade(context: typer.Context, db: shared.Db = None, as_json: shared.Json = False) -> None:
    """Bring a database from an older lcadb up to date. A SQLite file is copied first."""
    from lcadb.store import migration
    from lcadb.store.engine import Engine

    engine = Engine(location_of(context, db))
    context.call_on_close(engine.close)
    before, after, backup = migration.upgrade(engine)
    if as_json:
        print_json({"before": before, "after": after, "backup": backup and str(backup)})
    elif before == after:
        say(f"{engine.name} is up to date.")
    else:
        say(f"{engine.name} is now at revision {after}." + (f" The old file was copied to {backup}." if backup else ""))
