"""What lcadb has to say about a file or a dataset."""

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


class Place(Struct, frozen=True, omit_defaults=True):
    """Where in the input something is. In a table, `line` is the row."""

    file: str | None = None
    line: int | None = None
    column: str | None = None
    sheet: str | None = None
    path: str | None = None

    def __str__(self) -> str:
        steps = [
            self.file,
            self.sheet and f"sheet {self.sheet}",
            self.line and f"{'row' if self.sheet else 'line'} {self.line}",
            self.column and f"column {self.column}",
            self.path,
        ]
        return ", ".join(step for step in steps if step)


class Finding(Struct, omit_defaults=True):
    """A problem or a loss. Like ones share a `subject` and are reported once, with their `count`."""

    code: str
    severity: Severity
    message: str
    place: Place = Place()
    dataset: str | None = None
    subject: str | None = None
    count: int = field(default_factory=lambda: 1)  # a factory keeps the 1 in JSON

    def __str__(self) -> str:
        where = str(self.place) or self.dataset
        times = f" ({self.count:,} times)" if self.count > 1 else ""
        return f"{self.severity} [{self.code}] {where + ': ' if where else ''}{self.message}{times}"


def finding(
    code: str,
    message: str,
    place: Place | None = None,
    *,
    dataset: str | None = None,
    subject: str | None = None,
    count: int = 1,
) -> Finding:
    return Finding(code, SEVERITIES[code], message, place or Place(), dataset, subject, count)


def quoted(text: object, limit: int = 60) -> str:
    """A user's value for a message: short, and with control characters made visible."""
    shown = str(text)
    return repr(shown if len(shown) <= limit else shown[: limit - 1] + "…")


class Findings:
    """Collects findings in bounded memory: each error alone, and many warnings by code and subject."""

    def __init__(self, findings: Iterable[Finding] = ()) -> None:
        self._kept: dict[tuple[str, object], Finding] = {}
        self._per_code: Counter[str] = Counter()
        self._last: dict[str, Finding] = {}
        self._ungrouped: dict[str, list[Finding] | None] = {}
        self.errors = 0
        self.extend(findings)

    def add(self, new: Finding) -> None:
        is_error = new.severity == "error"
        self.errors += new.count if is_error else 0
        if not is_error and (each := self._ungrouped.setdefault(new.code, [])) is not None:
            each.append(new)
            if new.count > 1 or len(each) > MOST_UNGROUPED:
                self._ungrouped[new.code] = None
        key = (new.code, (new.place, new.message) if is_error else new.subject)
        limit = MOST_ERRORS_PER_CODE if is_error else MOST_SUBJECTS_PER_CODE
        if key in self._kept:
            self._kept[key].count += new.count
        elif self._per_code[new.code] >= limit:
            self._last[new.code].count += new.count
        else:
            self._kept[key] = self._last[new.code] = replace(new)
            self._per_code[new.code] += 1

    def extend(self, findings: Iterable[Finding]) -> None:
        for new in findings:
            self.add(new)

    def count_again(self, code: str, subject: str | None) -> bool:
        """Counts one more of a kind already seen, which spares hot loops the making of a message."""
        kept = self._kept.get((code, subject))
        if kept is not None:
            kept.count += 1
            self._ungrouped[code] = None
        return kept is not None

    def __iter__(self) -> Iterator[Finding]:
        rank = {"error": 0, "warning": 1, "info": 2}
        grouped = [kept for kept in self._kept.values() if not self._ungrouped.get(kept.code)]
        alone = [one for each in self._ungrouped.values() for one in each or ()]
        return iter(sorted(grouped + alone, key=lambda kept: rank[kept.severity]))
