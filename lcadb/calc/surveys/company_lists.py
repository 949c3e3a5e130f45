"""Reads a list of companies that was typed, or pasted from a spreadsheet or a mail program."""

import re
from typing import NamedTuple

from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.model.mail_addresses import checked_address

MOST_COMPANIES = 300
_LONGEST_LINE = 500
_SEPARATORS = ' \t\u3000,;<>"、，；＜＞'
_WORD = re.compile(f"[^{_SEPARATORS}]+")
_HEADINGS = re.compile(
    r"(company( name)?|name|organi[sz]ation|会社名?|企業名|社名)\W+(e?-?mail.*|address|メール.*)", re.IGNORECASE
)


class Company(NamedTuple):
    """A company to invite, and the mail address that its link goes to."""

    name: str
    email: str | None = None


def companies_in(text: str) -> list[Company]:
    """Return the company on each line: its name, and maybe an address before or after it."""
    lines = [line.strip(_SEPARATORS) for line in text.splitlines()]
    return [_company(line) for line in lines if line and not _HEADINGS.fullmatch(line)]


def _company(line: str) -> Company:
    addresses = [word for word in _WORD.findall(line) if "@" in word or "＠" in word]
    name = line.replace(addresses[0], "").strip(_SEPARATORS) if addresses else line
    if not name or addresses[1:] or "\t" in name or len(line) > _LONGEST_LINE:
        raise UsageError(f"The line {quoted(line)} must have only a company's name and one mail address.")
    return Company(" ".join(name.split()), checked_address(addresses[0]) if addresses else None)
