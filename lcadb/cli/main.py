"""The entry point of the `lcadb` command. It registers the commands, and turns errors into messages and exit codes."""

import atexit
import gc
import io
import os
import sys
from typing import Annotated

import typer

from lcadb.cli import (
    accounts,
    allocations,
    calculations,
    classifications,
    collections,
    columns,
    datasets,
    demo,
    dictionary,
    footprints,
    ghg,
    glad,
    links,
    mail,
    maintenance,
    methods,
    pull,
    review,
    search,
    sectors,
    sheets,
    spreads,
    transfer,
    upstream,
    usage,
)
from lcadb.cli.help_layout import CommandsByTask, hide_flag_values
from lcadb.cli.options import Db, examples
from lcadb.cli.output import EXIT_REFUSED, EXIT_WRONG_USAGE, say, tell
from lcadb.model.errors import LcadbError, UsageError, is_disk_full

# An import makes millions of short-lived objects and hardly a cycle, so the collector can run rarely.
_ALLOCATIONS_BETWEEN_COLLECTIONS = 200_000

app = typer.Typer(
    name="lcadb",
    cls=CommandsByTask,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
    epilog=examples("import uslci.zip", "search steel", "export --to csv -o all.csv", "serve"),
)
# A new command also needs a place in `COMMANDS_BY_TASK`.
app.add_typer(accounts.app)
app.add_typer(allocations.app)
app.add_typer(columns.app)
app.add_typer(calculations.app)
app.add_typer(classifications.app)
app.add_typer(collections.app)
app.add_typer(datasets.app)
app.add_typer(demo.app)
app.add_typer(dictionary.app)
app.add_typer(footprints.app)
app.add_typer(ghg.app)
app.add_typer(glad.app)
app.add_typer(links.app)
app.add_typer(mail.app)
app.add_typer(maintenance.app)
app.add_typer(methods.app)
app.add_typer(pull.app)
app.add_typer(review.app)
app.add_typer(search.app)
app.add_typer(sectors.app)
app.add_typer(sheets.app)
app.add_typer(spreads.app)
app.add_typer(transfer.app)
app.add_typer(upstream.app)
app.add_typer(usage.app)
hide_flag_values(app)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        say(f"lcadb {version('lcadb')}")
        raise typer.Exit


@app.callback()
def _before_any_command(
    db: Db = None,
    version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print lcadb's version.")] = False,
) -> None:
    """A life-cycle inventory database and data-exchange server."""


def main(arguments: list[str] | None = None) -> None:
    """Run a command, and exit with 0 if it is done, 1 if it was refused and 2 for wrong usage."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A name that the terminal cannot show is no reason to fail.
            stream.reconfigure(errors="backslashreplace")
    gc.set_threshold(_ALLOCATIONS_BETWEEN_COLLECTIONS)
    # This spares the process a last walk through all its objects when it ends.
    atexit.register(gc.freeze)
    try:
        app(arguments, prog_name="lcadb")
    except LcadbError as error:
        for line in str(error).splitlines():
            tell(f"lcadb: {line}")
        sys.exit(EXIT_WRONG_USAGE if isinstance(error, UsageError) else EXIT_REFUSED)
    except OSError as error:
        _report_os_error(error)
        sys.exit(EXIT_REFUSED)


def _report_os_error(error: OSError) -> None:
    message = f"{error.strerror or error}"
    if error.filename:
        message += f": {os.fsdecode(error.filename)}"
    tell(f"lcadb: {message}.")
    if is_disk_full(error):
        tell("lcadb: Scratch files need room too. TMPDIR says where they go.")
