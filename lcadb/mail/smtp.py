"""Hands mail to the mail server of the settings."""

import re
import smtplib
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

from lcadb.mail.letters import Letter, mail_of, spelled_address
from lcadb.model.errors import LcadbError
from lcadb.settings import Settings

_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}
_SECONDS_TO_ANSWER = 30
_FIRST_PERMANENT_CODE = 500  # RFC 5321, 4.2.1
_LONGEST_REASON = 300
_WORD_OF_LINK = re.compile(r"[\w-]{8,}")


class MailError(LcadbError):
    """A mail was not sent. If `is_permanent`, the mail server has refused it for good."""

    def __init__(self, message: str, *, is_permanent: bool = False) -> None:
        super().__init__(message)
        self.is_permanent = is_permanent


class MailServerError(MailError):
    """The mail server takes no mail at all just now."""


class SmtpSession:
    """An open connection to the mail server."""

    def __init__(self, client: smtplib.SMTP, settings: Settings) -> None:
        self._client = client
        self._settings = settings

    def send(self, letter: Letter) -> None:
        """Send one mail. Raises `MailError` if it is refused, and `MailServerError` if the connection is of no use."""
        sender = spelled_address(self._settings.sender[1])
        try:
            self._client.sendmail(sender, [spelled_address(letter.address)], mail_of(letter, self._settings))
        except smtplib.SMTPRecipientsRefused as error:
            [(code, answer)] = error.recipients.values()
            raise _refusal(code, answer, letter.link) from None
        except smtplib.SMTPDataError as error:
            raise _refusal(error.smtp_code, error.smtp_error, letter.link) from None
        except OSError as error:
            raise _server_fault(error, letter.link) from None


@contextmanager
def smtp_session(settings: Settings) -> Iterator[SmtpSession]:
    """Connect and log in. Raises `MailServerError` if that fails: it never goes on without the TLS that is set."""
    client = None
    try:
        try:
            client = _connect(settings)
            if settings.smtp_tls == "starttls":
                client.starttls(context=ssl.create_default_context())
            if settings.smtp_user:
                client.login(settings.smtp_user, settings.smtp_password)
        except (OSError, UnicodeError) as error:  # smtplib's and ssl's errors are OSErrors
            raise _server_fault(error) from None
        yield SmtpSession(client, settings)
        with suppress(OSError):
            client.quit()
    finally:
        if client:
            client.close()


def _connect(settings: Settings) -> smtplib.SMTP:
    port = settings.smtp_port or _USUAL_PORTS[settings.smtp_tls]
    own_name = urlsplit(settings.public_url).hostname
    if settings.smtp_tls == "tls":
        context = ssl.create_default_context()
        return smtplib.SMTP_SSL(settings.smtp_host, port, own_name, timeout=_SECONDS_TO_ANSWER, context=context)
    return smtplib.SMTP(settings.smtp_host, port, own_name, timeout=_SECONDS_TO_ANSWER)


def _refusal(code: int, answer: bytes | str, link: str) -> MailError:
    reason = _fit_to_keep(f"{code} {_decoded(answer)}", link)
    return MailError(f"The mail server refused the mail: {reason}", is_permanent=code >= _FIRST_PERMANENT_CODE)


def _server_fault(error: Exception, link: str = "") -> MailServerError:
    reason = str(error)
    if isinstance(error, smtplib.SMTPResponseException):
        reason = f"{error.smtp_code} {_decoded(error.smtp_error)}"
    return MailServerError(f"The mail server cannot be used: {_fit_to_keep(reason, link)}")


def _decoded(answer: bytes | str) -> str:
    return answer.decode(errors="replace") if isinstance(answer, bytes) else answer


def _fit_to_keep(reason: str, link: str) -> str:
    """Return a server's words for the log. A spam filter may cite the link that it dislikes, with its secret."""
    for word in _WORD_OF_LINK.findall(link):
        reason = reason.replace(word, "…")
    return "".join(filter(str.isprintable, " ".join(reason.split())))[:_LONGEST_REASON]
