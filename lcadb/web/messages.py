"""The page of a user's messages, and the admin's page for notices and unsent mail."""

from lcadb.api.params.messages import MessageRange, NewNotice
from lcadb.store.accounts.inbox import Inbox
from lcadb.store.accounts.outbox import Outbox
from lcadb.store.accounts.users import Accounts
from lcadb.web.pages import Context, Pages
from lcadb.web.visits import Visit, local_path

pages = Pages()


@pages.page("/messages", "messages.html", "reader")
def message_list(visit: Visit) -> Context:
    """Show the user's messages, newest first."""
    return {
        "page": visit.store(Inbox).page(visit.window, visit.language),
        "user": visit.store(Accounts).user(visit.viewer.name),
    }


@pages.action(message_list, "read")
def mark_read(visit: Visit) -> str:
    """Mark messages as read, and go on to the page that one of them is about."""
    visit.store(Inbox).mark_read(**visit.body(MessageRange).model_dump())
    return local_path(visit.text("next") or "/messages")


@pages.page("/admin/mail", "mail.html", "admin")
def mail_page(visit: Visit) -> Context:
    """Show the form for a notice, and the mail that has not gone out."""
    return {
        "page": visit.store(Outbox).page(visit.window),
        "organisations": visit.store(Accounts).organisations(visit.largest_window).items,
    }


@pages.action(mail_page, "notice")
def send_notice(visit: Visit) -> None:
    notice = visit.body(NewNotice, subject=visit.text("subject"), text=visit.text("text").replace("\r\n", "\n"))
    visit.store(Outbox).send_notice(**notice.model_dump())


@pages.action(mail_page, "retry")
def retry_mail(visit: Visit) -> None:
    visit.store(Outbox).retry()


@pages.action(mail_page, "discard")
def discard_mail(visit: Visit) -> None:
    visit.store(Outbox).discard(visit.text("id"))
