"""Commands for collections, with their owners, access and members."""

from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.accounts import telling_if_added
from lcadb.cli.options import MAX_ROWS, command_group, engine_for, store_for, window
from lcadb.cli.output import print_page, report, say
from lcadb.model.roles import CollectionAccess

if TYPE_CHECKING:
    from lcadb.store.datasets.collections import Collections

app = typer.Typer()
collection_commands = command_group(
    app, "collection", "Manage collections.", "collection add plants --org JISF --access survey --member A"
)

CollectionName = Annotated[str, typer.Argument(help="The collection's name.")]
Members = Annotated[
    list[str] | None,
    typer.Option("--member", metavar="ORG", help="An organisation that may read it, or answer the survey. Repeatable."),
]
Member = Annotated[str, typer.Option("--org", metavar="ORG", help="The organisation that was invited.")]
_ACCESS = typer.Option(help="Who may read it.")
_SHARED = typer.Option("--shared/--not-shared", help="Whether every collection links to it by default.")
_DESCRIPTION = typer.Option(help="What it holds.")


def _collections(context: typer.Context, db: str | None) -> "Collections":
    from lcadb.store.datasets.collections import Collections

    return store_for(Collections, context, db)


@collection_commands.command("add")
def add_collection(
    context: typer.Context,
    name: CollectionName,
    org: shared.Organisation = None,
    access: Annotated[CollectionAccess, _ACCESS] = "public",
    member: Members = None,
    description: Annotated[str, _DESCRIPTION] = "",
    is_shared: Annotated[bool, _SHARED] = False,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Add a collection.

    It can be public, open to those who log in, private to its members, or a survey that its members answer.
    """
    with telling_if_added(context, db, org):
        added = _collections(context, db).add(
            name, access=access, description=description, members=member or (), organisation=org, shared=is_shared
        )
    report(added, as_json, f"Added {name}, with the access {access}.")


@collection_commands.command("set")
def change_collection(
    context: typer.Context,
    name: CollectionName,
    org: shared.Organisation = None,
    access: Annotated[CollectionAccess | None, _ACCESS] = None,
    member: Members = None,
    no_members: Annotated[bool, typer.Option("--no-members", help="Remove all members.")] = False,
    description: Annotated[str | None, _DESCRIPTION] = None,
    is_shared: Annotated[bool | None, _SHARED] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Change a collection's owner, access, description or sharing. `--member` replaces the whole list."""
    # None leaves the members as they are.
    members = member or None
    if no_members:
        members = []
    with telling_if_added(context, db, org):
        changed = _collections(context, db).change(
            name, access=access, description=description, members=members, organisation=org, shared=is_shared
        )
    report(changed, as_json, f"{name} has the access {changed.access}.")


@collection_commands.command("join")
def join_survey(
    context: typer.Context, name: CollectionName, org: Member, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """Accept an organisation's invitation to a survey, so that it can answer."""
    report(_collections(context, db).join(name, org), as_json, f"{org} has joined {name}.")


@collection_commands.command("leave")
def leave_survey(
    context: typer.Context, name: CollectionName, org: Member, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """Stop an organisation from answering a survey until it joins again. Its answers stay."""
    report(_collections(context, db).leave(name, org), as_json, f"{org} has left {name}.")


@collection_commands.command("list")
def list_collections(
    context: typer.Context, cursor: shared.Cursor = None, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """List the collections."""
    print_page(_collections(context, db).page(window(MAX_ROWS, cursor)), as_json)


@collection_commands.command("remove")
def remove_collection(context: typer.Context, name: CollectionName, db: shared.Db = None) -> None:
    """Remove an empty collection, or a mirror that no other collection uses."""
    collections = _collections(context, db)
    if collections.get(name).mirror_of:
        from lcadb.store.mirrors.removal import remove_mirror

        remove_mirror(engine_for(context, db), name)
    else:
        collections.remove(name)
    say(f"Removed {name}.")
