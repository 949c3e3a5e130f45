"""Findings: the errors, warnings and notices about a file or a dataset, each with its place."""

from collections import Counter
from collections.abc import Iterable, Iterator

from msgspec import Struct, field
from msgspec.structs import replace

from lcadb.model.codes import SEVERITIES, Severity

# Findings past these limits are still counted, in the last one kept.
MOST_ERRORS_PER_CODE = 10_000
MOST_SUBJECTS_PER_CODE = 200
# Up to this many of a code, each warning keeps its own place.
MOST_UNGROUPED = 30

_SEVERITY_ORDER = {"error": 0, "warning": 1, "info": 2}

_WRITTEN_OUT_BELOW = 1e15


class Place(Struct, frozen=True, omit_defaults=True):
    """Where in the input something is. In a table, `line` is the row."""

    file: str | None = None
    line: int | None = None
    column: str | None = None
    sheet: str | None = None
    path: str | None = None

    def __str__(self) -> str:
        steps = []
        if self.file:
            steps.append(self.file)
        if self.sheet:
            steps.append(f"sheet {self.sheet}")
        if self.line:
            steps.append(f"row {self.line}" if self.sheet else f"line {self.line}")
        if self.column:
            steps.append(f"column {self.column}")
        if self.path:
            steps.append(self.path)
        return ", ".join(steps)


class Finding(Struct, omit_defaults=True):
    """A problem or a loss. Like ones share a `subject` and are reported once, with their `count`."""

    code: str
    severity: Severity
    message: str
    place: Place = Place()
    dataset: str | None = None
    subject: str | None = None
    count: int = field(default_factory=lambda: 1)  # a factory keeps the 1 in JSON
    mixed: bool = False  # the others that it counts have other messages, such as about other flows

    def __str__(self) -> str:
        text = f"{self.severity} [{self.code}] "
        where = str(self.place) or self.dataset
        if where:
            text += f"{where}: "
        text += self.message
        if self.mixed:
            text += f" (And {self.count - 1:,} more of this kind.)"
        elif self.count > 1:
            text += f" ({self.count:,} times)"
        return text


def finding(
    code: str,
    message: str,
    place: Place | None = None,
    *,
    dataset: str | None = None,
    subject: str | None = None,
    count: int = 1,
) -> Finding:
    """Return a finding with the severity that belongs to its code."""
    return Finding(
        code=code,
        severity=SEVERITIES[code],
        message=message,
        place=place or Place(),
        dataset=dataset,
        subject=subject,
        count=count,
    )


def quoted(text: object, limit: int = 60) -> str:
    """Return a user's value for a message: in quotes, short, and with control characters made visible."""
    shown = str(text)
    if len(shown) > limit:
        shown = shown[: limit - 1] + "…"
    return repr(shown)


def in_digits(value: float, digits: int = 3) -> str:
    """Return an amount for a message, with so many significant digits. A large one is written out, as in 1,000."""
    text = f"{value:.{digits}g}"
    return f"{float(text):,.0f}" if "e+" in text and abs(value) < _WRITTEN_OUT_BELOW else text


def _count_in(group: Finding, new: Finding) -> None:
    group.count += new.count
    if new.mixed or new.message != group.message:
        group.mixed = True


class Findings:
    """Collects findings in bounded memory, and yields them with the errors first.

    Each error is kept with its own place. So are the warnings and notices of a code while there are few.
    When there are many, they are grouped by subject and counted.
    """

    def __init__(self, findings: Iterable[Finding] = ()) -> None:
        # An error is grouped by its place and message, and any other finding by its subject.
        self._groups: dict[tuple[str, object], Finding] = {}
        self._group_count_by_code: Counter[str] = Counter()
        self._last_group_by_code: dict[str, Finding] = {}
        # None once a code has too many findings to list singly.
        self._ungrouped_by_code: dict[str, list[Finding] | None] = {}
        self.errors = 0
        self.extend(findings)

    def add(self, new: Finding) -> None:
        """Keep the finding, or count it in its group."""
        key: tuple[str, object]
        if new.severity == "error":
            self.errors += new.count
            key = (new.code, (new.place, new.message))
            most_groups = MOST_ERRORS_PER_CODE
        else:
            self._keep_ungrouped(new)
            key = (new.code, new.subject)
            most_groups = MOST_SUBJECTS_PER_CODE

        if key in self._groups:
            _count_in(self._groups[key], new)
        elif self._group_count_by_code[new.code] >= most_groups:
            _count_in(self._last_group_by_code[new.code], new)
        else:
            group = replace(new)  # a copy, since its count will change
            self._groups[key] = group
            self._last_group_by_code[new.code] = group
            self._group_count_by_code[new.code] += 1

    def _keep_ungrouped(self, new: Finding) -> None:
        ungrouped = self._ungrouped_by_code.setdefault(new.code, [])
        if ungrouped is None:
            return
        ungrouped.append(new)
        if new.count > 1 or len(ungrouped) > MOST_UNGROUPED:
            self._ungrouped_by_code[new.code] = None

    def extend(self, findings: Iterable[Finding]) -> None:
        """Add each of the findings."""
        for new in findings:
            self.add(new)

    def count_again(self, code: str, subject: str | None) -> bool:
        """Count one more finding of a known code and subject. Return False, and count nothing, if they are new.

        This spares hot loops the making of a message.
        """
        group = self._groups.get((code, subject))
        if group is None:
            return False
        group.count += 1
        self._ungrouped_by_code[code] = None
        return True

    def __iter__(self) -> Iterator[Finding]:
        findings = [group for group in self._groups.values() if not self._ungrouped_by_code.get(group.code)]
        for ungrouped in self._ungrouped_by_code.values():
            if ungrouped:
                findings += ungrouped
        return iter(sorted(findings, key=lambda finding: _SEVERITY_ORDER[finding.severity]))
