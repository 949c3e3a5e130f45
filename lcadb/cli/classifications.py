"""Commands for classification trees, such as ISIC."""

from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.file_flags import with_text_read_options
from lcadb.cli.options import MAX_ROWS, command_group, store_for, window
from lcadb.cli.output import print_findings, print_page, refusals, report, say
from lcadb.formats.options import ReadOptions

if TYPE_CHECKING:
    from lcadb.store.dictionary.classifications import Classifications

app = typer.Typer()
classification_commands = command_group(
    app, "classification", "Load and browse classification trees.", "classification load isic.csv --system ISIC"
)


def _classifications(context: typer.Context, db: str | None) -> "Classifications":
    from lcadb.store.dictionary.classifications import Classifications

    return store_for(Classifications, context, db)


@classification_commands.command("load")
@with_text_read_options
def load_classification(
    context: typer.Context,
    paths: shared.Paths,
    reading: ReadOptions,
    system: Annotated[str | None, typer.Option(help="The tree's name, unless a column `system` gives it.")] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Load a tree from a table with the columns code, name and perhaps parent."""
    from lcadb.files.reader import named_paths

    with refusals(as_json, "Nothing was changed."):
        trees = _classifications(context, db).load(named_paths(paths), reading, system)
    print_findings(trees[0].findings)
    report(trees, as_json, " ".join(f"Loaded {tree.classes:,} classes of {tree.name}." for tree in trees))


@classification_commands.command("list")
def list_classes(
    context: typer.Context,
    system: Annotated[str | None, typer.Argument(help="A tree's name. Default: list the trees.")] = None,
    words: Annotated[str | None, typer.Argument(help="A piece of a class's name.")] = None,
    parent: Annotated[str | None, typer.Option(help="List the children of this code.")] = None,
    limit: shared.Limit = MAX_ROWS,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the trees, or browse or search one of them."""
    classifications = _classifications(context, db)
    if system:
        print_page(classifications.classes(system, parent, words, window(limit, cursor)), as_json)
    else:
        print_page(classifications.systems(window(limit, cursor)), as_json)


@classification_commands.command("remove")
def remove_classification(
    context: typer.Context, system: Annotated[str, typer.Argument(help="The tree's name.")], db: shared.Db = None
) -> None:
    """Remove a tree. Datasets keep their codes."""
    _classifications(context, db).remove(system)
    say(f"Removed {system}.")
