"""Printing. Results go to standard output, and findings and progress to standard error."""

import re
import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from pathlib import Path
from typing import Any

import msgspec
import typer
from rich.cells import cell_len

from lcadb.formats.options import ReadOptions
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Finding

EXIT_REFUSED = 1
EXIT_WRONG_USAGE = 2

_SHOWN_PER_CODE = {"error": 200, "warning": 3, "info": 2}
# A code with no more warnings than this has them all shown.
_FEW_WARNINGS = 10
_MAX_PADDED_WIDTH = 70
_SECONDS_BEFORE_BARS = 0.3
_SECONDS_BETWEEN_REFRESHES = 0.1
# Control characters, line and paragraph separators, and the marks that change the direction of text.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def printable(text: object) -> str:
    """Return the text with spaces for control characters, so that it cannot steer the terminal or fake a line."""
    return _CONTROL.sub(" ", str(text))


def say(text: str = "") -> None:
    """Print a line of the result, to standard output."""
    print(printable(text))


def tell(text: str) -> None:
    """Print a message for the user, to standard error."""
    print(printable(text), file=sys.stderr)


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """Return a text such as "1 dataset" or "1,200 datasets"."""
    if number == 1:
        return f"1 {noun}"
    return f"{number:,} {plural or noun + 's'}"


def print_state(state: str | None, *, as_json: bool, as_rows: bool) -> None:
    """Name the state of a result's data: after text, or beside bare rows on the standard error. JSON has it."""
    if as_json:
        return
    line = f"State of the data: {state}"
    if as_rows:
        tell(line)
    else:
        say()
        say(line)


def print_json(result: object) -> None:
    """Print a result as indented JSON, in UTF-8 whatever the terminal's encoding."""
    sys.stdout.flush()
    sys.stdout.buffer.write(msgspec.json.format(msgspec.json.encode(result)) + b"\n")


def print_table(headings: Sequence[str], rows: Iterable[Sequence[object]], indent: str = "") -> None:
    """Print rows in aligned columns, and leave out the columns that are empty.

    Nothing is cut short or wrapped, and numbers are shown in full.
    """
    body = [[_cell(value) for value in row] for row in rows]
    lines = [list(headings), *body]
    widths = {}
    for column in range(len(headings)):
        if any(line[column] for line in body):
            widths[column] = min(max(cell_len(line[column]) for line in lines), _MAX_PADDED_WIDTH)
    for line in lines:
        padded = (line[column] + " " * (width - cell_len(line[column])) for column, width in widths.items())
        print(indent + "  ".join(padded).rstrip())


def print_page(page: Any, as_json: bool, fields: Sequence[str] = ()) -> None:
    """Print a page of a list, and say how to get the next one. By default each field of a record is a column."""
    if as_json:
        print_json(page)
        return
    if page.items:
        fields = fields or page.items[0].__struct_fields__
        print_table(fields, ([getattr(record, field) for field in fields] for record in page.items))
    if page.next:
        tell(f"There are {page.total:,}. For more, add --cursor {page.next}")
    elif not page.items:
        tell("There are none.")


def report(result: object, as_json: bool, sentence: str) -> None:
    """Print the outcome of a command, as JSON or as a sentence."""
    if as_json:
        print_json(result)
    else:
        say(sentence)


def _cell(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, datetime):
        return f"{value:%F %T}"
    if isinstance(value, list):
        return printable("; ".join(map(str, value)))
    if isinstance(value, bool):
        return "yes" if value else ""
    if isinstance(value, float):
        return str(value).removesuffix(".0")
    return printable(value)


def print_findings(findings: Iterable[Finding], *, every: bool = False) -> None:
    """Print a few findings of each code and count the others, or print them all if `every` is set."""
    by_code: dict[str, list[Finding]] = {}
    for finding in findings:
        by_code.setdefault(finding.code, []).append(finding)
    for code, group in by_code.items():
        severity = group[0].severity
        is_few = severity == "warning" and sum(finding.count for finding in group) <= _FEW_WARNINGS
        shown = len(group) if every or is_few else _SHOWN_PER_CODE[severity]
        for finding in group[:shown]:
            tell(str(finding))
        if rest := group[shown:]:
            tell(f"  ... and {sum(finding.count for finding in rest):,} more [{code}]; --json lists them.")


def print_findings_by_kind(findings: Iterable[Finding]) -> None:
    """Print one line for each code that has many findings: the first of them, and how many more there are."""
    by_code: dict[str, list[Finding]] = {}
    for finding in findings:
        by_code.setdefault(finding.code, []).append(finding)
    for first, *rest in by_code.values():
        if len(rest) < _SHOWN_PER_CODE["warning"]:
            print_findings([first, *rest], every=True)
        else:
            tell(f"{first} (And {sum(finding.count for finding in rest):,} more of this kind; --json lists them.)")


def print_losses(losses: Sequence[Finding]) -> None:
    """Print every loss of an export. Placeholders for required fields lose nothing, so a few of those will do."""
    warnings = [loss for loss in losses if loss.severity == "warning"]
    unplaced = [loss for loss in warnings if loss.message.endswith(f" has no place for {loss.subject}.")]
    if len(unplaced) > _SHOWN_PER_CODE["warning"]:
        fields = ", ".join(loss.subject or "" for loss in unplaced)
        tell(f"warning [dropped] The format has no place for these fields: {fields}.")
        warnings = [loss for loss in warnings if loss not in unplaced]
    print_findings(warnings, every=True)
    print_findings(loss for loss in losses if loss.severity != "warning")


def tally(findings: Iterable[Finding]) -> str:
    """Return a text such as "1 error, 3 warnings"."""
    counts: Counter[str] = Counter()
    for finding in findings:
        counts[finding.severity] += finding.count
    return f"{counted(counts['error'], 'error')}, {counted(counts['warning'], 'warning')}"


@contextmanager
def progress_bars() -> Iterator[Callable[[str, int, int], None]]:
    """Yield a function `(stage, done, total)` that draws progress bars.

    The bars appear only on a terminal, and only once the work has taken a moment.
    """
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress, TaskID

    # There is no refresh thread, because an import forks its workers only while the process has a single thread.
    bars = Progress(console=Console(stderr=True), auto_refresh=False, transient=True, redirect_stdout=False)
    tasks: dict[str, TaskID] = {}
    next_refresh = time.monotonic() + _SECONDS_BEFORE_BARS

    def advance(stage: str, done: int, total: int) -> None:
        nonlocal next_refresh
        if stage not in tasks:
            tasks[stage] = bars.add_task(stage)
        bars.update(tasks[stage], completed=done, total=total)
        if time.monotonic() >= next_refresh:
            next_refresh = time.monotonic() + _SECONDS_BETWEEN_REFRESHES
            bars.start()
            bars.refresh()

    try:
        yield advance
    finally:
        if bars.live.is_started:
            bars.stop()


def refuse_to_overwrite(target: str | None, *sources: str | Path | None) -> None:
    """Raise `UsageError` if the file to be written is one of those being read."""
    if target and any(source and Path(target).resolve() == Path(source).resolve() for source in sources):
        raise UsageError(f"{target} is being read, so it cannot also be written. Choose another name.")


def save_marked(target: str | None, paths: list[str], reading: ReadOptions, findings: list[Finding]) -> None:
    """Write a workbook in which the cells with findings are marked, if the user named a `target`."""
    if target is None:
        return
    from lcadb.files.marked_workbook import marked_workbook
    from lcadb.files.reader import named_paths

    refuse_to_overwrite(target, *paths)
    Path(target).write_bytes(b"".join(marked_workbook(named_paths(paths), reading, findings)))
    tell(f"Wrote the marked workbook to {target}.")


@contextmanager
def refusals(
    as_json: bool, consequence: str, on_refusal: Callable[[list[Finding]], None] | None = None
) -> Iterator[None]:
    """Report input that the block refuses, and end the command with exit code 1.

    `consequence` is a sentence such as "Nothing was stored."
    """
    try:
        yield
    except InputError as error:
        print_findings(error.findings)
        summary = f"{tally(error.findings)}. {consequence}"
        if error.sound:
            summary += f" {counted(error.sound, 'dataset')} had no error; --skip-invalid takes those."
        tell(summary)
        if as_json:
            print_json({"datasets": [], "findings": error.findings} | _understood_in(error))
        if on_refusal:
            on_refusal(error.findings)
        raise typer.Exit(EXIT_REFUSED) from None


def _understood_in(error: InputError) -> dict[str, Any]:
    return {"understood": error.understood} if error.understood else {}
