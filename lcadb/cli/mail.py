"""Commands for notices and mail."""

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.options import MAX_ROWS, command_group, engine_for, examples, store_for, window
from lcadb.cli.output import EXIT_REFUSED, counted, print_page, report, say
from lcadb.model.errors import UsageError

if TYPE_CHECKING:
    from lcadb.settings import Settings

app = typer.Typer()
mail_commands = command_group(app, "mail", "Test the mail server, and see unsent mail.", "mail test kim@example.org")


def _mail_settings() -> "Settings":
    from lcadb.settings import Settings

    settings = Settings.from_environment()
    if not settings.smtp_host:
        raise UsageError("No mail server is set up. Set LCADB_SMTP_HOST, LCADB_MAIL_FROM and LCADB_PUBLIC_URL.")
    return settings


@app.command(epilog=examples('notice "Maintenance" "The server is down on Friday."', 'notice "Fees" - --org JISF'))
def notice(
    context: typer.Context,
    subject: Annotated[str, typer.Argument(help="The subject.")],
    text: Annotated[str, typer.Argument(help="The text, or - to read it from standard input.")],
    org: Annotated[str | None, typer.Option("--org", "--organisation", help="Only this organisation's users.")] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Write to all users, or to those of one organisation.

    The notice waits on their pages. The running server mails it, and so does `lcadb mail send`.
    """
    from lcadb.store.accounts.outbox import Outbox

    sent = store_for(Outbox, context, db).send_notice(subject, sys.stdin.read() if text == "-" else text, org)
    report(
        sent, as_json, f"The notice went to {counted(sent.users, 'user')}, with {counted(sent.mails, 'mail')} queued."
    )


@mail_commands.command("test")
def send_test_mail(
    address: Annotated[str, typer.Argument(help="The address that gets it.")],
) -> None:
    """Send a test mail at once, and say why if that fails."""
    from lcadb.mail.letters import trial_letter
    from lcadb.mail.smtp import smtp_session

    settings = _mail_settings()
    letter = trial_letter(address, settings.mail_language)
    with smtp_session(settings) as session:
        session.send(letter)
    say(f"{settings.smtp_host} has taken a mail to {letter.address}.")


@mail_commands.command("list")
def list_unsent_mail(
    context: typer.Context, cursor: shared.Cursor = None, db: shared.Db = None, as_json: shared.Json = False
) -> None:
    """List the mail that is waiting or has failed."""
    from lcadb.store.accounts.outbox import Outbox

    page = store_for(Outbox, context, db).page(window(MAX_ROWS, cursor))
    print_page(page, as_json, ("id", "created_at", "address", "status", "subject", "error"))


@mail_commands.command("send")
def send_due_mail(
    context: typer.Context,
    retry: Annotated[bool, typer.Option("--retry", help="Also send the mail that has failed or is put off.")] = False,
    db: shared.Db = None,
) -> None:
    """Send the mail that is due. A running server does so by itself."""
    from lcadb.store.access import OPERATOR
    from lcadb.store.accounts.delivery import Courier
    from lcadb.store.accounts.outbox import Outbox

    settings = _mail_settings()
    engine = engine_for(context, db)
    if retry:
        Outbox(engine, OPERATOR).retry()
    courier = Courier(engine, settings)
    courier.deliver()
    say(f"{counted(courier.counts['sent'], 'mail')} sent, {courier.counts['failed']} not.")
    if courier.counts["failed"]:
        raise typer.Exit(EXIT_REFUSED)
