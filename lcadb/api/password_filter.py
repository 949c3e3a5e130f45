"""Keeps query strings that may hold a password out of uvicorn's logs, whoever starts it and at whatever level."""

import logging
from urllib.parse import unquote

_LOGGERS = ("uvicorn.access", "uvicorn.error", "uvicorn.asgi")


def keep_passwords_out_of_logs() -> None:
    """Add the filter to uvicorn's loggers. Doing so again changes nothing."""
    for name in _LOGGERS:
        logging.getLogger(name).addFilter(_remove_passwords)


def _remove_passwords(record: logging.LogRecord) -> bool:
    if isinstance(record.args, tuple):
        record.args = tuple(map(_without_password, record.args))
    return True


def _without_password(value: object) -> object:
    """Return an address, or the scope of a request, without its query if that may hold a password."""
    if isinstance(value, str) and "?" in value and _may_hold_password(value):
        return value.partition("?")[0]
    if isinstance(value, dict) and _may_hold_password(f"{value.get('path')}?{value.get('query_string')}"):
        return value | {"query_string": b""}
    return value


def _may_hold_password(address: str) -> bool:
    text = unquote(address).lower()
    return "password" in text or "authenticate" in text
