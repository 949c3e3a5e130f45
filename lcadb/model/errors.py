"""The one family of errors. Each message is fit to show to a user."""

from collections.abc import Iterable
from errno import EDQUOT, ENOSPC

from lcadb.model.findings import Finding
from lcadb.model.understood import Understood

_MAX_ERRORS_IN_MESSAGE = 10


class LcadbError(Exception):
    """The base of every error that lcadb raises on purpose."""


class InputError(LcadbError):
    """The input was refused, and nothing was stored or written. `findings` says why."""

    def __init__(self, findings: Iterable[Finding], sound: int = 0) -> None:
        self.findings = list(findings)
        self.sound = sound  # how many of its datasets had no error
        self.understood: Understood | None = None  # of its tables
        super().__init__(self.findings)

    def __str__(self) -> str:
        errors = [finding for finding in self.findings if finding.severity == "error"]
        lines = [str(error) for error in errors[:_MAX_ERRORS_IN_MESSAGE]]
        if len(errors) > _MAX_ERRORS_IN_MESSAGE:
            lines.append(f"... and {len(errors) - _MAX_ERRORS_IN_MESSAGE} more")
        return "\n".join(lines)


class TooLargeError(InputError):
    """The input is past a limit."""


class UsageError(LcadbError):
    """An argument makes no sense."""


class NotFoundError(LcadbError):
    """What was asked for does not exist, or the caller may not know of it."""


class WithdrawnError(NotFoundError):
    """The version was published once, and has been withdrawn."""


class ClosedResultError(NotFoundError):
    """A saved result is the caller's own, but one of its sources has been closed to them."""

    def __init__(self, message: str, id: str) -> None:
        super().__init__(message)
        self.id = id


class LoginError(LcadbError):
    """The caller has to log in, or what they logged in with is not valid."""


class ForbiddenError(LcadbError):
    """The caller may see this, but may not do this."""


class ConflictError(LcadbError):
    """The present state does not allow this."""


class OutdatedError(ConflictError):
    """Someone else has changed it since the caller read it."""


class ThrottledError(LcadbError):
    """Too many attempts. It may be tried again after `seconds`."""

    def __init__(self, message: str, seconds: int) -> None:
        super().__init__(message)
        self.seconds = seconds


class BudgetError(LcadbError):
    """The work took more time or memory than the server gives to one request, and was stopped."""


class ExportError(LcadbError):
    """The datasets cannot be written as asked."""


class RemoteError(LcadbError):
    """Another node cannot be reached, or its answer cannot be used. `status` is the HTTP status of a refusal."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


class StoreError(LcadbError):
    """The database cannot be opened, read or written."""


class DiskFullError(StoreError):
    """The database has no room for a change."""


def is_disk_full(error: BaseException) -> bool:
    """Return whether the error means that the disk of the database, or of the scratch files, is full."""
    return isinstance(error, DiskFullError) or (isinstance(error, OSError) and error.errno in (ENOSPC, EDQUOT))
