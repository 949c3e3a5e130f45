"""A real SMTP server on loopback. The fixture `mail_server` also points lcadb's settings at it.

The fixture `client` then sends mail, and so does a process that starts later. An application of your own needs
`mail_server.settings(location)`.

    [mail] = mail_server.wait_for(1, to="kim@example.org")  # or, without a server: mail_server.deliver(location)
    mail.subject, mail.text, mail.path
"""

import email
import email.policy
import re
import socket
import time
from typing import NamedTuple

import msgspec
from aiosmtpd.controller import Controller

from lcadb.settings import Settings
from lcadb.store.accounts.delivery import Courier
from lcadb.store.db.engine import Engine

PUBLIC_URL = "https://lca.example.org"


class Mail(NamedTuple):
    recipients: list[str]
    raw: bytes

    @property
    def parsed(self):
        return email.message_from_bytes(self.raw, policy=email.policy.default)

    @property
    def subject(self):
        return str(self.parsed["Subject"])

    @property
    def text(self):
        return self.parsed.get_content().replace("\r\n", "\n")

    @property
    def path(self):
        """The mail's link, without the server's address."""
        return re.search(r"^https?://[^/\s]+(/\S*)$", self.text, re.MULTILINE)[1]


class MailServer:
    """`refusals` has the answer to RCPT for an address (None hangs up), and `data_refusal` that to every DATA."""

    def __init__(self):
        self.mails = []
        self.refusals = {}
        self.data_refusal = None
        self._controller = None
        with socket.create_server(("127.0.0.1", 0)) as probe:
            self.port = probe.getsockname()[1]
        self.environment = {
            "LCADB_SMTP_HOST": "127.0.0.1",
            "LCADB_SMTP_PORT": str(self.port),
            "LCADB_SMTP_TLS": "none",
            "LCADB_MAIL_FROM": "LCA事務局 <office@example.org>",
            "LCADB_PUBLIC_URL": PUBLIC_URL,
        }

    def start(self, **options):
        """The options are aiosmtpd's."""
        self.stop()
        self._controller = Controller(
            self, hostname="127.0.0.1", port=self.port, server_hostname="localhost", ready_timeout=30, **options
        )
        self._controller.start()

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None

    def settings(self, location, **changes):
        return msgspec.structs.replace(Settings.from_environment(), db=location, **changes)

    def deliver(self, location, **changes):
        """Sends what is due, in this thread, and returns all the mail so far."""
        engine = Engine(location)
        Courier(engine, self.settings(location, **changes)).deliver()
        engine.close()
        return self.mails

    def wait_for(self, count, to=None, seconds=30):
        """Returns the mail so far, or that to one address, as soon as there is this much."""
        deadline = time.monotonic() + seconds
        while len(mails := [mail for mail in self.mails if to is None or to in mail.recipients]) < count:
            assert time.monotonic() < deadline, f"Only {len(mails)} of {count} mails came."
            time.sleep(0.02)
        return mails

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address in self.refusals:
            if self.refusals[address] is None:
                server.transport.close()
            return self.refusals[address] or ""
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        if self.data_refusal:
            return self.data_refusal
        self.mails.append(Mail(list(envelope.rcpt_tos), envelope.content))
        return "250 OK"
