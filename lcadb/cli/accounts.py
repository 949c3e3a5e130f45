"""Commands for users, their API tokens and their organisations."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Annotated, get_args

import typer

from lcadb.cli import options as shared
from lcadb.cli.options import MAX_ROWS, command_group, store_for, window
from lcadb.cli.output import print_findings, print_page, report, say, tell
from lcadb.model.errors import UsageError
from lcadb.model.roles import Role

if TYPE_CHECKING:
    from lcadb.store.accounts.credentials import Credentials
    from lcadb.store.accounts.users import Accounts

app = typer.Typer()
user_commands = command_group(
    app, "user", "Manage users.", "user add kim --org JISF --role reviewer", "user set kim --inactive"
)
token_commands = command_group(
    app, "token", "Manage API tokens.", "token create kim --days 30", "token revoke 3fa9c2d41b07"
)
organisation_commands = command_group(app, "org", "Manage organisations.", "org add JISF")

UserName = Annotated[str, typer.Argument(help="The user's name.")]
OrganisationName = Annotated[str, typer.Argument(help="The organisation's name.")]
_ROLE = typer.Option(metavar="ROLE", help=f"One of {', '.join(get_args(Role))}.")
Email = Annotated[str | None, typer.Option(metavar="ADDRESS", help="The mail address; empty for none.")]
MailLanguage = Annotated[str | None, typer.Option("--language", help="The language of mail, such as en or ja.")]
PasswordStdin = Annotated[bool, typer.Option("--password-stdin", help="Read the password from standard input.")]


def _accounts(context: typer.Context, db: str | None) -> "Accounts":
    from lcadb.store.accounts.users import Accounts

    return store_for(Accounts, context, db)


def _credentials(context: typer.Context, db: str | None) -> "Credentials":
    from lcadb.store.accounts.credentials import Credentials

    return store_for(Credentials, context, db)


@contextmanager
def telling_if_added(context: typer.Context, db: str | None, organisation: str | None) -> Iterator[None]:
    """Say afterwards that the block has added this organisation, if it was new, and name the similar ones."""
    findings = _accounts(context, db).findings_on_naming(organisation) if organisation else []
    yield
    print_findings(findings)


def _password(from_stdin: bool, *, ask: bool) -> str | None:
    """Return a password from standard input or from a prompt, or None.

    It is never an argument, where other users of the machine and the shell's history would see it.
    """
    if from_stdin:
        return sys.stdin.readline().rstrip("\r\n")
    if ask and sys.stdin.isatty():
        typed = typer.prompt(
            "Password (empty for none)", "", hide_input=True, confirmation_prompt=True, show_default=False
        )
        return str(typed) or None
    return None


@user_commands.command("add")
def add_user(
    context: typer.Context,
    name: UserName,
    org: Annotated[
        str, typer.Option("--org", "--organisation", help="The user's organisation. It is added if it is new.")
    ],
    role: Annotated[Role, _ROLE] = "reader",
    email: Email = None,
    language: MailLanguage = None,
    password_stdin: PasswordStdin = False,
    link: Annotated[bool, typer.Option("--link", help="Print a link with which the user chooses a password.")] = False,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Add a user.

    A password is asked for only on a terminal. A user without a password can use only tokens.
    """
    if link and password_stdin:
        raise UsageError("Give --link or --password-stdin, not both.")
    with telling_if_added(context, db, org):
        password = _password(password_stdin, ask=not link)
        user = _accounts(context, db).add_user(name, org, role, password, email=email, language=language)
    sentence = f"Added {user.name}, {user.role} of {user.organisation}."
    if not link:
        report(user, as_json, sentence)
        return
    tell(sentence)
    make_link(context, name, db, as_json)


@user_commands.command("link")
def make_link(context: typer.Context, name: UserName, db: shared.Db = None, as_json: shared.Json = False) -> None:
    """Print a one-time link with which a user chooses a password.

    It is mailed too, if mail is set up and the user has an address. It replaces the user's earlier links.
    """
    from lcadb.settings import Settings
    from lcadb.store.accounts.one_time_links import OneTimeLinks

    public_url = Settings.from_environment().public_url.rstrip("/")
    link = store_for(OneTimeLinks, context, db).for_password(name)
    url = public_url + link.path
    report({"id": link.id, "url": url, "expires_at": link.expires_at, "mailed": link.mailed}, as_json, url)
    tell(f"The link works once, until {link.expires_at:%F}.")
    if link.mailed:
        tell("The server will also mail it to the user.")
    if not public_url:
        tell("Put the server's address before it, since LCADB_PUBLIC_URL is not set.")


@user_commands.command("set")
def change_user(
    context: typer.Context,
    name: UserName,
    org: Annotated[str | None, typer.Option("--org", "--organisation", help="The user's new organisation.")] = None,
    role: Annotated[Role | None, _ROLE] = None,
    email: Email = None,
    language: MailLanguage = None,
    active: Annotated[bool | None, typer.Option("--active/--inactive", help="An inactive user cannot log in.")] = None,
    password: Annotated[bool, typer.Option("--password", help="Ask for a new password.")] = False,
    password_stdin: PasswordStdin = False,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Change a user's organisation, role, state, mail address, language or password.

    Replacing a password unlocks the account. It ends all the user's sessions and tokens, and so does --inactive.
    """
    # Without a terminal there is nobody to ask, so --password reads standard input too.
    from_stdin = password_stdin or (password and not sys.stdin.isatty())
    new_password = _password(from_stdin, ask=password)
    user = _accounts(context, db).change_user(
        name, organisation=org, role=role, active=active, password=new_password, email=email, language=language
    )
    position = user.role if user.active else f"an inactive {user.role}"
    report(user, as_json, f"{user.name} is {position} of {user.organisation}.")


@user_commands.command("list")
def list_users(
    context: typer.Context, cursor: shared.Cursor = None, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """List the users."""
    print_page(_accounts(context, db).users(window(MAX_ROWS, cursor)), as_json)


@user_commands.command("remove")
def remove_user(context: typer.Context, name: UserName, db: shared.Db = None) -> None:
    """Remove a user and their tokens. Their datasets and log entries stay."""
    _accounts(context, db).remove_user(name)
    say(f"Removed {name}.")


@token_commands.command("create")
def create_token(
    context: typer.Context,
    name: Annotated[str, typer.Argument(help="The user whose token it is.")],
    days: Annotated[int, typer.Option(min=1, max=3650, help="How many days it lasts.")] = 365,
    label: Annotated[str, typer.Option(help="What the token is for.")] = "",
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Print a new token. It cannot be shown again."""
    new_token = _credentials(context, db).create_token(name, label=label, days=days)
    report(new_token, as_json, new_token.token)
    if sys.stderr.isatty():
        tell(f"Its id is {new_token.id}, and it expires on {new_token.expires_at:%F}.")


@token_commands.command("list")
def list_tokens(
    context: typer.Context,
    name: Annotated[str | None, typer.Argument(help="List only this user's tokens.")] = None,
    cursor: shared.Cursor = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the tokens, by their ids."""
    print_page(_credentials(context, db).tokens(name, window(MAX_ROWS, cursor)), as_json)


@token_commands.command("revoke")
def revoke_token(
    context: typer.Context,
    id: Annotated[str, typer.Argument(help="The token's id, or the token itself.")],
    db: shared.Db = None,
) -> None:
    """Revoke a token, by its id or by the token itself."""
    _credentials(context, db).revoke_token(id)
    say("The token was revoked.")


@organisation_commands.command("add")
def add_organisation(
    context: typer.Context, name: OrganisationName, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """Add an organisation."""
    accounts = _accounts(context, db)
    findings = accounts.findings_on_naming(name)
    report(accounts.add_organisation(name), as_json, f"Added {name}.")
    print_findings(finding for finding in findings if finding.severity == "warning")


@organisation_commands.command("rename")
def rename_organisation(
    context: typer.Context,
    name: OrganisationName,
    new_name: Annotated[str, typer.Argument(help="Its new name.")],
    db: shared.Db = None,
) -> None:
    """Rename an organisation."""
    renamed = _accounts(context, db).rename_organisation(name, new_name)
    say(f"{name} is now {renamed.name}.")


@organisation_commands.command("list")
def list_organisations(
    context: typer.Context, cursor: shared.Cursor = None, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """List the organisations."""
    print_page(_accounts(context, db).organisations(window(MAX_ROWS, cursor)), as_json)


@organisation_commands.command("remove")
def remove_organisation(context: typer.Context, name: OrganisationName, db: shared.Db = None) -> None:
    """Remove an organisation that has no users, collections or datasets."""
    _accounts(context, db).remove_organisation(name)
    say(f"Removed {name}.")
