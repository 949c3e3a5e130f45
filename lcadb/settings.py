"""Settings. Each comes from the environment variable of its name: `db` from `LCADB_DB`."""

import os
import re
from typing import Annotated, Literal, Self

import msgspec

from lcadb.model.errors import UsageError
from lcadb.model.mail_addresses import checked_address
from lcadb.model.part import about

Positive = Annotated[int, msgspec.Meta(ge=1)]
Share = Annotated[float, msgspec.Meta(gt=0, le=1)]
Seconds = Annotated[float, msgspec.Meta(gt=0, le=1_000_000)]
SlotCount = Annotated[int, msgspec.Meta(ge=3)]
Fraction = Annotated[float, msgspec.Meta(ge=0, le=1)]
Digits = Annotated[int, msgspec.Meta(ge=1, le=17)]
Days = Annotated[int, msgspec.Meta(ge=0, le=100_000)]
Port = Annotated[int, msgspec.Meta(ge=0, le=65535)]
SmtpTls = Literal["starttls", "tls", "none"]

_PUBLIC_URL = re.compile(r"https?://([A-Za-z0-9._-]+|\[[0-9a-f:]+\])(:\d+)?/?")
_SENDER = re.compile(r"([^<>]*)<([^<>]*)>")
_ORIGIN = re.compile(r"\*|https?://([a-z0-9._-]+|\[[0-9a-f:]+\])(:\d+)?")
_DEFAULT_PORT = re.compile(r"^(http://.*):80$|^(https://.*):443$")
_FLAG_WORDS = {"yes": "1", "on": "1", "no": "0", "off": "0"}


class Settings(msgspec.Struct, kw_only=True, frozen=True):
    """The database, and the limits of the server and of imports."""

    db: Annotated[str, about("A SQLite file or a PostgreSQL URL.")] = "lcadb.sqlite"
    replica_db: Annotated[str, about("The URL of a PostgreSQL replica, for reads without a log-in.")] = ""
    require_login: Annotated[bool, about("Whether every request needs a log-in.")] = False
    account_requests: Annotated[bool, about("Whether visitors may ask for an account.")] = True
    cors_origins: Annotated[str, about("The origins whose pages may call the API, with commas between.")] = ""
    max_upload_bytes: Annotated[Positive, about("The size of an upload.")] = 2_500_000_000
    max_json_bytes: Annotated[Positive, about("The size of a dataset that is sent as JSON.")] = 50_000_000
    max_unpacked_bytes: Annotated[Positive, about("The size of all archives and workbooks, unpacked.")] = 8_000_000_000
    max_members: Annotated[Positive, about("How many files they may hold.")] = 200_000
    max_nesting: Annotated[Positive, about("How many archives may lie one inside the other.")] = 3
    max_rows: Annotated[Positive, about("How many rows a CSV file or a workbook may have.")] = 5_000_000
    max_uploads: Annotated[Positive, about("How many uploads one server process lets wait or run.")] = 64
    requests_per_minute: Annotated[Positive, about("From one address.")] = 100_000
    login_attempts: Annotated[Positive, about("Failures for one user from one address in 15 minutes.")] = 5
    session_hours: Annotated[Positive, about("How long a log-in lasts.")] = 12
    max_runs: Annotated[Positive, about("Monte Carlo runs in one request.")] = 1000
    max_work_seconds: Annotated[Seconds, about("The time for a calculation or other long work.")] = 1800
    max_export_seconds: Annotated[Seconds, about("The time for an export, with its download.")] = 3600
    max_work_bytes: Annotated[Positive, about("The memory that long work may take.")] = 4_000_000_000
    max_query_seconds: Annotated[Seconds, about("The time for one query that reads.")] = 120
    max_wait_seconds: Annotated[Seconds, about("How long to wait for a slot, or for a silent client.")] = 120
    work_slots: Annotated[SlotCount, about("How many worker processes one server process may have.")] = 6
    average_min_companies: Annotated[Positive, about("The fewest companies behind a figure of an average.")] = 3
    average_max_share: Annotated[Share, about("The most of such a figure that one company may have.")] = 0.8
    average_min_protection: Annotated[Fraction, about("The p of the p % rule for such a figure, from 0 to 1.")] = 0.1
    average_digits: Annotated[Digits, about("The significant digits of such a figure.")] = 4
    access_log_days: Annotated[Days, about("How long the access log is kept; 0 for ever.")] = 365
    audit_log_days: Annotated[Days, about("How long the audit log is kept; 0 for ever.")] = 0
    public_url: Annotated[str, about("The address at which users reach this server, for links in mail.")] = ""
    smtp_host: Annotated[str, about("The mail server. Without one, no mail is sent.")] = ""
    smtp_port: Annotated[Port, about("Its port; 0 for 587 with starttls, 465 with tls and 25 with none.")] = 0
    smtp_tls: Annotated[SmtpTls, about("How mail to it is encrypted: starttls, tls or none.")] = "starttls"
    smtp_user: Annotated[str, about("The name for logging in to it.")] = ""
    smtp_password: Annotated[str, about("The password for that.")] = ""
    mail_from: Annotated[str, about("The sender, as in LCA office <lca@example.org>.")] = ""
    mail_language: Annotated[str, about("The language of mail to users who have chosen none.")] = "en"

    def __post_init__(self) -> None:
        for origin in self.allowed_origins:
            if not _ORIGIN.fullmatch(origin):
                raise UsageError(f"LCADB_CORS_ORIGINS is not valid: {origin!r} is not like https://app.example.org.")
        if self.public_url and not _PUBLIC_URL.fullmatch(self.public_url):
            raise UsageError("LCADB_PUBLIC_URL is not valid: it is not like https://lca.example.org.")
        if self.smtp_host:
            self._check_mail()

    def _check_mail(self) -> None:
        if not (self.mail_from and self.public_url):
            raise UsageError("With LCADB_SMTP_HOST, set LCADB_MAIL_FROM and LCADB_PUBLIC_URL too.")
        if bool(self.smtp_user) != bool(self.smtp_password):
            raise UsageError("Set both LCADB_SMTP_USER and LCADB_SMTP_PASSWORD, or neither.")
        if not (self.smtp_user + self.smtp_password).isascii():
            raise UsageError("LCADB_SMTP_USER and LCADB_SMTP_PASSWORD may hold only ASCII characters.")
        try:
            checked_address(self.sender[1])
        except UsageError as error:
            raise UsageError(f"LCADB_MAIL_FROM is not valid: {error}") from None

    @property
    def sender(self) -> tuple[str, str]:
        """The name in `mail_from`, which may be empty, and its address."""
        named = _SENDER.fullmatch(self.mail_from)
        return (named[1].strip(' "'), named[2]) if named else ("", self.mail_from)

    @property
    def allowed_origins(self) -> list[str]:
        """The origins in `cors_origins`, spelled as browsers send them."""
        origins = self.cors_origins.lower().replace(",", " ").split()
        return [_DEFAULT_PORT.sub(r"\1\2", origin.removesuffix("/")) for origin in origins]

    @classmethod
    def from_environment(cls) -> Self:
        """Return the settings of the environment. Raise `UsageError` for a value that is not valid."""
        values = {}
        for field in msgspec.structs.fields(cls):
            variable = f"LCADB_{field.name.upper()}"
            text = os.environ.get(variable, "").strip()
            if not text:
                continue
            if isinstance(field.default, bool):
                text = _FLAG_WORDS.get(text.lower(), text)
            try:
                values[field.name] = msgspec.convert(text, field.type, strict=False)
            except msgspec.ValidationError as error:
                raise UsageError(f"{variable} is not valid: {error}.") from None
        return cls(**values)
