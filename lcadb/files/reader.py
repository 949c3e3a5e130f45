"""Reads files of any format into datasets, and runs the checks on each."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from os import PathLike, fspath
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, TypeVar

import msgspec
from msgspec.structs import replace

from lcadb.checks import check_dataset
from lcadb.dictionary.receivers.flow_lists import RECEIVERS
from lcadb.files.discovery import UNREADABLE, Discovery, Limits, unreadable
from lcadb.files.strays import unrecognised, why_not_read
from lcadb.formats.builtins import part_from_builtins, path_text
from lcadb.formats.options import ReadOptions
from lcadb.formats.registry import FORMATS, Format
from lcadb.formats.source_notes import restore_source_flows
from lcadb.formats.understanding import noting
from lcadb.importers.edits.formulas import stale_formulas
from lcadb.importers.input_files import InputFile
from lcadb.importers.read_result import ReadResult
from lcadb.model import Dataset
from lcadb.model.compartments import classify
from lcadb.model.errors import InputError, TooLargeError, UsageError
from lcadb.model.findings import Findings, Place, finding
from lcadb.model.identity import UniqueIds
from lcadb.model.understood import Understood
from lcadb.settings import Settings

T = TypeVar("T")
AnyPath = str | PathLike[str]
# Called with what is being done, how much of it is done, and how much there is.
Progress = Callable[[str, int, int], None]

_UNFILLED_TEMPLATE = "This template has not been filled in. Its example is not data: enter your own figures."


def no_progress(stage: str, done: int, total: int) -> None:
    """Do nothing. This is the `Progress` of callers that show none."""


def named_paths(paths: Iterable[AnyPath]) -> list[tuple[str, Path]]:
    """Return each path with the name that findings show for it, which is the path as it was typed."""
    return [(fspath(path) or ".", Path(path)) for path in paths]


@contextmanager
def opened(
    paths: Iterable[tuple[str, Path]], findings: Findings, limits: Limits | None = None
) -> Iterator[tuple[list[InputFile], Path]]:
    """Yield the files behind these paths, and a folder for scratch files. Both last until the context ends."""
    limits = limits or Limits.of(Settings.from_environment())
    with ExitStack() as cleanup:
        scratch = Path(cleanup.enter_context(TemporaryDirectory(prefix="lcadb-")))
        discovery = Discovery(scratch=scratch, cleanup=cleanup, findings=findings, limits=limits)
        yield discovery.sources(paths), scratch


def entries_in(
    paths: list[tuple[str, Path]],
    read: Callable[[InputFile, ReadOptions, Findings], Iterable[T]],
    options: ReadOptions,
    findings: Findings,
    limits: Limits | None = None,
) -> list[T]:
    """Return what `read` finds in files that hold something other than datasets. Raise `InputError` if nothing.

    The entries are held all at once, so the limit on rows is for all the files together.
    """
    entries: list[T] = []
    with opened(paths, findings, limits) as (sources, _):
        for source in sources:
            source.allowance = sources[0].allowance
            try:
                entries += read(source, options, findings)
            except TooLargeError:
                raise
            except InputError as error:
                findings.extend(error.findings)
            except UNREADABLE as error:
                findings.add(unreadable(source.name, error))
    if not entries:
        if not findings.errors:
            message = _UNFILLED_TEMPLATE if _has_example(findings) else "There is no row to read here."
            findings.add(finding("missing-value", message, Place(paths[0][0])))
        raise InputError(findings)
    return entries


def _has_example(findings: Findings) -> bool:
    return any(found.code == "template-example" for found in findings)


def format_of(source: InputFile) -> Format | None:
    """Return the first format that recognises the file's content."""
    return next((format for format in FORMATS.values() if format.importer.recognises(source)), None)


def readings_of(source: InputFile, options: ReadOptions) -> Iterator[ReadResult]:
    """Yield the datasets of a file, not yet checked. Whatever is wrong with the file comes as a finding."""
    try:
        if refusal := why_not_read(source):
            yield ReadResult(None, [refusal])
        elif (format := format_of(source)) is None:
            yield ReadResult(None, [unrecognised(source, options)])
        else:
            for reading in format.importer.read(source, options):
                format_name = reading.format or format.name
                if reading.dataset and format_name in RECEIVERS:
                    restore_source_flows(reading.dataset, format_name)
                yield reading
    except InputError as error:
        yield ReadResult(None, error.findings)
    except UNREADABLE as error:
        yield ReadResult(None, [unreadable(source.name, error)])


def noted_readings(source: InputFile, options: ReadOptions, understood: Understood) -> Iterator[ReadResult]:
    """Yield the datasets of a file as `readings_of` does, and then add what was understood of its tables."""
    with noting(options, understood) as noting_options:
        yield from readings_of(source, noting_options)


def reading_of(dataset: Dataset) -> ReadResult:
    """Return a copy of a dataset that a program made, with a finding for each value of the wrong type."""
    if not isinstance(dataset, Dataset):
        raise UsageError(f"Expected a Dataset, not {type(dataset).__name__}.")
    copy, faults = part_from_builtins(msgspec.to_builtins(dataset, enc_hook=_to_builtin), Dataset)
    findings = [
        finding(code, message, Place(path=path_text(path)), dataset=str(dataset.name)) for code, path, message in faults
    ]
    return ReadResult(copy, findings)


def _to_builtin(value: Any) -> Any:
    # NumPy's numbers are the usual foreign values.
    if hasattr(value, "item"):
        return value.item()
    return repr(value)


def examined(reading: ReadResult) -> ReadResult:
    """Return the reading with its gaps filled and its checks run. If it is refused it has no dataset."""
    dataset = reading.dataset
    findings = reading.findings
    if dataset is not None:
        if not reading.refused:
            _fill_exchange_ids(dataset)
            _fill_compartments(dataset)
            findings = findings + check_dataset(dataset, reading.place_of)
            if reading.rounded:
                findings += stale_formulas(reading)
        for new_finding in findings:
            new_finding.dataset = new_finding.dataset or dataset.name
    reading = replace(reading, findings=findings)
    if reading.refused:
        return replace(reading, dataset=None)
    return reading


def _fill_exchange_ids(dataset: Dataset) -> None:
    """Give a new id to each exchange that has none, or has that of an earlier exchange."""
    given_ids = [exchange.id for exchange in dataset.exchanges]
    if "" not in given_ids and len(set(given_ids)) == len(given_ids):
        return
    unique_ids = UniqueIds(given_ids)
    used_ids = {""}
    for position, exchange in enumerate(dataset.exchanges, 1):
        if exchange.id in used_ids:
            exchange.id = unique_ids.claim(exchange.id or str(position))
        used_ids.add(exchange.id)


def _fill_compartments(dataset: Dataset) -> None:
    """Give each elementary flow without a compartment the one that its categories name."""
    for exchange in dataset.exchanges:
        if exchange.compartment is None and exchange.kind == "elementary":
            compartment, subcompartment = classify(exchange.direction, exchange.category, exchange.subcategory)
            exchange.compartment = compartment
            exchange.subcompartment = exchange.subcompartment or subcompartment


def refuse_if_unsound(findings: Findings, sound: int, paths: list[tuple[str, Path]], skip_invalid: bool) -> None:
    """Raise `InputError` if no dataset is sound, or if there is an error and `skip_invalid` is not set.

    `sound` counts the datasets without an error.
    """
    if not sound and not findings.errors:
        first_name = paths[0][0] if paths else None
        message = _UNFILLED_TEMPLATE if _has_example(findings) else "There is no process dataset here."
        findings.add(finding("no-datasets", message, Place(first_name)))
    if findings.errors and not (skip_invalid and sound):
        raise InputError(findings, sound)


class DatasetStream:
    """Yields the sound datasets of some paths, one at a time. At its end it raises `InputError` if they are refused.

    `findings` and the counts `datasets`, `exchanges` and `refused` grow as it is read.
    """

    def __init__(
        self,
        paths: list[tuple[str, Path]],
        options: ReadOptions,
        *,
        skip_invalid: bool = False,
        progress: Progress = no_progress,
    ) -> None:
        self._paths = paths
        self._options = options
        self._skip_invalid = skip_invalid
        self._progress = progress
        self.findings = Findings()
        self.understood = Understood()
        self.further_check: Callable[[ReadResult], None] | None = None  # called for each sound dataset
        self.datasets = 0
        self.exchanges = 0
        self.refused = 0

    def __iter__(self) -> Iterator[Dataset]:
        with opened(self._paths, self.findings) as (sources, _):
            bytes_done = 0
            bytes_in_all = sum(source.size for source in sources)
            while sources:
                source = sources.pop(0)  # a source holds on to its bytes once it has been read
                for reading in map(examined, noted_readings(source, self._options, self.understood)):
                    self.findings.extend(reading.findings)
                    self.refused += reading.refused
                    self._progress("Reading", bytes_done + source.bytes_read, bytes_in_all)
                    if reading.dataset is None:
                        continue
                    if self.further_check:
                        self.further_check(reading)
                    self.datasets += 1
                    self.exchanges += len(reading.dataset.exchanges)
                    yield reading.dataset
                bytes_done += source.size
        refuse_if_unsound(self.findings, self.datasets, self._paths, self._skip_invalid)
