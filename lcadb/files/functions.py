"""The functions `read`, `write`, `write_template` and `check` of the Python API. They need no database."""

from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from lcadb.files.reader import AnyPath, DatasetStream, examined, named_paths, reading_of
from lcadb.files.writer import Export
from lcadb.formats.options import ReadOptions, WriteOptions
from lcadb.formats.registry import format_named
from lcadb.model import Dataset
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding, Findings


def read(
    *paths: AnyPath,
    skip_invalid: bool = False,
    encoding: str | None = None,
    decimal: str | None = None,
    columns: Mapping[str, str] | None = None,
    findings: list[Finding] | None = None,
) -> list[Dataset]:
    """Return the datasets in files, folders and zips.

    Raise `InputError` if there is an error. With `skip_invalid`, return the sound datasets if there are any.
    The findings of an input that is not refused are added to the list `findings`.
    """
    options = ReadOptions(encoding=encoding, decimal=decimal, columns=columns or {})
    stream = DatasetStream(named_paths(paths), options, skip_invalid=skip_invalid)
    datasets = list(stream)
    if findings is not None:
        findings.extend(stream.findings)
    return datasets


def write(
    datasets: Dataset | Iterable[Dataset],
    path: AnyPath,
    format: str,
    *,
    encoding: str | None = None,
    separator: str = ",",
    decimal: str = ".",
    language: str = "en",
    own_flow_names: bool = False,
) -> list[Finding]:
    """Write a file, a zip or a folder, and return what the format made it drop, repair or fill in."""
    options = WriteOptions(
        encoding=encoding, separator=separator, decimal=decimal, language=language, own_flow_names=own_flow_names
    )
    if isinstance(datasets, Dataset):
        datasets = [datasets]
    export = Export(_checked_copies(datasets), format_named(format), options)
    export.save(path)
    return list(export.losses)


def write_template(path: AnyPath, format: str = "xlsx", *, language: str = "en", full: bool = False) -> None:
    """Write a template to fill in, as xlsx, csv-blocks or csv. `full` gives a workbook every sheet and column.

    Raise `FileExistsError` rather than replace a file.
    """
    from lcadb.files.template import template

    content = b"".join(template(format, WriteOptions(language=language), full=full))
    with Path(path).open("xb") as file:
        file.write(content)


def check(
    *subjects: Dataset | AnyPath,
    encoding: str | None = None,
    decimal: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> list[Finding]:
    """Return all findings about datasets or files, errors first. Bad input raises no exception."""
    findings = Findings()
    paths = [subject for subject in subjects if not isinstance(subject, Dataset)]
    if paths:
        findings = _findings_in_files(paths, ReadOptions(encoding=encoding, decimal=decimal, columns=columns or {}))
    for subject in subjects:
        if isinstance(subject, Dataset):
            findings.extend(examined(reading_of(subject)).findings)
    return list(findings)


def _findings_in_files(paths: list[AnyPath], options: ReadOptions) -> Findings:
    stream = DatasetStream(named_paths(paths), options)
    try:
        for _ in stream:
            pass
    except InputError as error:
        return Findings(error.findings)
    return stream.findings


def _checked_copies(datasets: Iterable[Dataset]) -> Iterator[Dataset]:
    """Yield a checked copy of each dataset. Raise `InputError` at the first that has an error."""
    for dataset in datasets:
        reading = examined(reading_of(dataset))
        if reading.dataset is None:
            raise InputError(reading.findings)
        yield reading.dataset
