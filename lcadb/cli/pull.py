"""The command that mirrors another node."""

import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Literal

import typer

from lcadb.cli import options as shared
from lcadb.cli.options import engine_for, examples
from lcadb.cli.output import EXIT_REFUSED, counted, print_findings, progress_bars, report, tell

app = typer.Typer()

_SECONDS_BETWEEN_LINES = 10


@app.command(
    epilog=examples(
        "pull https://lca.example.org --collection partner",
        "pull https://lca.example.org --from steel --collection steel --token-file token.txt",
    )
)
def pull(
    context: typer.Context,
    url: Annotated[str, typer.Argument(metavar="URL", help="Another lcadb, or a soda4LCA node.", show_default=False)],
    collection: Annotated[str, typer.Option(metavar="NAME", help="The mirror. It is created if it is new.")],
    part: Annotated[
        str | None, typer.Option("--from", metavar="NAME", help="Only this collection or data stock of the node.")
    ] = None,
    token_file: Annotated[
        Path | None,
        typer.Option(
            metavar="PATH", dir_okay=False, help="A file with a token of the node. Default: LCADB_PULL_TOKEN."
        ),
    ] = None,
    access: Annotated[
        Literal["public", "login", "private"] | None,
        typer.Option(help="Who may see the mirror. A new one is public only if all its datasets are."),
    ] = None,
    organisation: shared.Organisation = None,
    moved: Annotated[bool, typer.Option("--moved", help="The mirror's node now has this URL.")] = False,
    refetch: Annotated[bool, typer.Option("--refetch", help="Fetch the unchanged datasets again too.")] = False,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Mirror another node in a read-only collection. Run it again to resume, or to get what has changed."""
    from lcadb.store.mirrors.pull import pull as pull_mirror

    token = token_file.read_text("utf-8-sig", "replace") if token_file else os.environ.get("LCADB_PULL_TOKEN")
    user = os.environ.get("LCADB_PULL_USER")
    login = (user, os.environ.get("LCADB_PULL_PASSWORD", "")) if user and not token else None
    with _progress() as progress:
        pulled = pull_mirror(
            engine_for(context, db),
            url,
            collection,
            part=part,
            token=token,
            login=login,
            access=access,
            organisation=organisation,
            moved=moved,
            refetch=refetch,
            progress=progress,
            on_wait=lambda seconds: tell(f"The node is busy. Trying again in {counted(round(seconds), 'second')}."),
        )
    print_findings(pulled.findings)
    sentence = (
        f"{collection} mirrors {counted(pulled.datasets, 'dataset')} of {pulled.source}: {pulled.created:,} new, "
        f"{pulled.updated:,} updated, {pulled.unchanged:,} unchanged, {pulled.withdrawn:,} withdrawn, "
        f"{pulled.refused:,} refused."
    )
    report(pulled, as_json, sentence)
    if pulled.refused:
        raise typer.Exit(EXIT_REFUSED)


@contextmanager
def _progress() -> Iterator[Callable[[str, int, int], None]]:
    """Yield a function that draws bars on a terminal, and that writes a line now and then into a log."""
    next_line = time.monotonic() + _SECONDS_BETWEEN_LINES

    def write_line(stage: str, done: int, total: int) -> None:
        nonlocal next_line
        if time.monotonic() >= next_line or done == total:
            next_line = time.monotonic() + _SECONDS_BETWEEN_LINES
            tell(f"{stage}: {done:,} of {total:,}")

    with progress_bars() as draw_bars:
        yield draw_bars if sys.stderr.isatty() else write_line
