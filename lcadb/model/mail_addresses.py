"""Checks mail addresses. One that passes is plain ASCII, and can stand in a header or an SMTP command as it is."""

import re
import unicodedata

from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted

# Dots may stand anywhere after the first character: Japanese mobile carriers gave out such addresses.
_MAILBOX = re.compile(r"[A-Za-z0-9_+#$&'*/=^{}~-][A-Za-z0-9_+#$&'*/=^{}~.-]{0,63}")
_DOMAIN = re.compile(r"([a-z0-9]([a-z0-9-]*[a-z0-9])?\.)+[a-z]([a-z0-9-]*[a-z0-9])?|localhost")
_LONGEST_ADDRESS = 254  # RFC 5321, 4.5.3.1.3


def checked_address(text: str) -> str:
    """Return one bare address, with full-width characters made narrow. Raises `UsageError` for anything else."""
    mailbox, _, domain = unicodedata.normalize("NFKC", text).strip().rpartition("@")
    address = f"{mailbox}@{domain.lower()}"
    if len(address) > _LONGEST_ADDRESS or not (_MAILBOX.fullmatch(mailbox) and _DOMAIN.fullmatch(domain.lower())):
        raise UsageError(f"{quoted(text)} is not a mail address. Write one address, like name@example.org.")
    return address
