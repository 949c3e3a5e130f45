"""Puts a message into its reader's language, and makes the mail of it."""

import secrets
from datetime import UTC, datetime
from email.header import Header
from email.mime.text import MIMEText
from email.utils import format_datetime
from typing import NamedTuple

from lcadb.model.mail_addresses import checked_address
from lcadb.settings import Settings
from lcadb.translation.messages import translate

_LONGEST_SUBJECT = 250
_LONGEST_LINE = 998  # RFC 5322, 2.1.1


class Letter(NamedTuple):
    """One mail to one address. `subject` and `body` are still English, and `link` is a path."""

    address: str
    language: str
    subject: str
    body: str
    quote: str
    link: str
    mail_id: str
    created_at: datetime


def trial_letter(address: str, language: str) -> Letter:
    """Return a mail with which an operator tries the settings."""
    return Letter(
        address=checked_address(address),
        language=language,
        subject="This is a test mail from lcadb.",
        body="Mail is set up correctly. The link below should open your server.",
        quote="",
        link="/",
        mail_id=secrets.token_hex(16),
        created_at=datetime.now(UTC),
    )


def in_language(subject: str, body: str, language: str) -> tuple[str, str]:
    """Return the subject and the body in a language. A notice has no body, and its subject is its author's own."""
    if not body:
        return subject, body
    return translate(subject, language).removesuffix(".").removesuffix("。"), translate(body, language)


def mail_of(letter: Letter, settings: Settings) -> bytes:
    """Return the mail as SMTP carries it: plain text, in 7 bits."""
    subject, body = in_language(letter.subject, letter.body, letter.language)
    mail = _plain_text(_text_of(letter, body, settings))
    sender_name, sender_address = settings.sender
    mail["Subject"] = _header_text("Subject", subject[:_LONGEST_SUBJECT])
    mail["From"] = _sender(sender_name, sender_address)
    mail["To"] = spelled_address(letter.address)
    mail["Date"] = format_datetime(letter.created_at)
    # Each attempt has the same id, so that a mailbox can drop a mail that arrived although its answer was lost.
    mail["Message-ID"] = f"<{letter.mail_id}@{sender_address.rpartition('@')[2]}>"
    mail["Content-Language"] = letter.language
    mail["Auto-Submitted"] = "auto-generated"  # RFC 3834: no out-of-office replies
    return mail.as_bytes(policy=mail.policy.clone(linesep="\r\n"))


def spelled_address(address: str) -> str:
    """Return an address with the quotes that RFC 5322 asks for if its dots stand together or before the @."""
    mailbox, _, domain = address.rpartition("@")
    return f'"{mailbox}"@{domain}' if ".." in mailbox or mailbox.endswith(".") else address


def _text_of(letter: Letter, body: str, settings: Settings) -> str:
    root = settings.public_url.removesuffix("/")
    quote_lines = letter.quote.splitlines()
    if body:
        # The mark keeps a user's words apart from the server's own.
        quote_lines = [f"> {line}" for line in quote_lines]
    link = root + letter.link if letter.link else ""
    signature = translate("This mail was sent automatically by lcadb.", letter.language)
    paragraphs = [body, "\n".join(quote_lines), link, f"-- \n{signature}\n{root}"]
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _plain_text(text: str) -> MIMEText:
    lines = text.split("\n")
    if text.isascii() and all(line.isprintable() and len(line) <= _LONGEST_LINE for line in lines):
        return MIMEText(text, "plain", "us-ascii")
    return MIMEText("\r\n".join(lines), "plain", "utf-8")


def _one_line(text: str) -> str:
    return " ".join("".join(character if character.isprintable() else " " for character in text).split())


def _header_text(name: str, text: str) -> str:
    """Return a header's value that a reader sees as this text, on one line."""
    line = _one_line(text)
    # A mail program would decode what looks like an encoded word (RFC 2047), unless that is itself encoded.
    charset = "us-ascii" if line.isascii() and "=?" not in line else "utf-8"
    return Header(line, charset, header_name=name).encode()


def _sender(name: str, address: str) -> str:
    if not name:
        return spelled_address(address)
    encoded_name = Header(_one_line(name), "utf-8", header_name="From").encode()
    return f"{encoded_name} <{spelled_address(address)}>"
