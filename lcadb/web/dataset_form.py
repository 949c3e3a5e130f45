"""Reads a dataset that was typed into the editor. Numbers, choices and dates are read as in a spreadsheet."""

import re
import unicodedata
from contextlib import suppress
from typing import Any

from lcadb.formats.builtins import part_from_builtins, path_text
from lcadb.formats.tables.dates import DateReader
from lcadb.formats.tables.grid import CellError
from lcadb.formats.tables.numbers import AmbiguousNumberError, NumberReader
from lcadb.formats.tables.words import KINDS_OF_1999, NO, YES, choice_spellings, normalise_heading
from lcadb.importers.read_result import ReadResult, code_key
from lcadb.model import Dataset
from lcadb.model.fields import Field, fields_of, part_lists
from lcadb.model.findings import Finding, Place, finding
from lcadb.model.part import Part

# Where a value is in the dataset, such as ("exchanges", 3, "amount").
_ValuePath = tuple[str | int, ...]

# No other numbers show what the decimal mark is, so 1,234 is refused.
_NUMBER_READER = NumberReader(number_cells=list, decimal=None, usual=".")
_DATE_READER = DateReader(date_cells=list)
# A year, and optionally a month and a day, such as 2025/4/1.
_DATE = re.compile(r"[0-9]{4}([-/.][0-9]{1,2}){0,2}")


def read_typed_dataset(typed: dict[str, Any]) -> ReadResult:
    """Return the dataset, or else the findings that keep it from being read.

    A finding has a path such as `exchanges[3].amount`, by which the page marks the cell.
    """
    findings: list[Finding] = []
    values = _read_row(typed, Dataset, path=(), findings=findings)
    for list_name, part_type in part_lists(Dataset).items():
        if isinstance(values.get(list_name), list):
            values[list_name] = _read_rows(values[list_name], part_type, list_name=list_name, findings=findings)

    dataset, misfits = part_from_builtins(values, Dataset)
    reported_paths = {earlier.place.path for earlier in findings}
    for code, path, message in misfits:
        # A form has labels, so the field's name is not quoted as a key.
        if code == "missing-value" and message.startswith("'"):
            field_name = message.split("'")[1].replace("_", " ")
            message = f"The {field_name} is missing."
        if path_text(path) not in reported_paths:
            findings.append(_finding_at(path, code, message))
    if dataset is None or findings:
        return ReadResult(None, findings)
    row_numbers: list[int | None] = list(range(1, len(dataset.exchanges) + 1))
    code_places: dict[str, list[Place]] = {}
    for index, subsystem in enumerate(dataset.subsystems):
        if subsystem.classification:
            place = Place(path=f"subsystems[{index}].classification")
            code_places.setdefault(code_key("subsystems", subsystem.classification), []).append(place)
    return ReadResult(dataset, exchange_lines=row_numbers, exchange_sheet="exchanges", code_places=code_places)


def _read_rows(rows: list[Any], part_type: type[Part], *, list_name: str, findings: list[Finding]) -> list[Any]:
    """Read the rows of a table. A row that is not an object is left for `part_from_builtins` to report."""
    read_rows = []
    for index, row in enumerate(rows):
        if isinstance(row, dict):
            row = _read_row(row, part_type, path=(list_name, index), findings=findings)
        read_rows.append(row)
    return read_rows


def _read_row(
    row: dict[str, Any], part_type: type[Part], *, path: _ValuePath, findings: list[Finding]
) -> dict[str, Any]:
    """Return the row without its empty cells, and with each text read as its field's type."""
    fields = fields_of(part_type)
    values = {name: value for name, value in row.items() if value not in (None, "")}
    for name, value in list(values.items()):
        if name not in fields or not isinstance(value, str):
            continue
        try:
            if name == "amount" and "below_detection_limit" in fields:
                values["amount"], values["below_detection_limit"] = _NUMBER_READER.read_measured(value)
            else:
                values[name] = _read_cell(value, fields[name])
        except AmbiguousNumberError as error:
            message = f"{error.readings}. Write it without the comma, or with a decimal point."
            findings.append(_finding_at((*path, name), error.code, message))
        except CellError as error:
            findings.append(_finding_at((*path, name), error.code, error.message))
    if "compartment" in fields:
        values = _expand_kind_of_1999(values)
        _settle_kind(values, path, findings)
    return values


def _read_cell(text: str, field: Field) -> object:
    """Return a text as its field's type. A choice, flag or date that is not recognised stays text, to be reported."""
    if field.type == "number":
        return _NUMBER_READER.read(text)
    if field.type == "integers":
        return _read_scores(text)
    if field.type == "choice":
        return choice_spellings(field.choices).get(normalise_heading(text), text)
    if field.type == "flag" and normalise_heading(text) in YES:
        return True
    if field.type == "flag" and normalise_heading(text) in NO:
        return False
    if field.type == "date" and _DATE.fullmatch(text.strip()):
        return "-".join(number.zfill(2) for number in re.split("[-/.]", text.strip()))
    if field.type == "date" and not text.strip().isdigit():
        with suppress(CellError):
            return _DATE_READER.read(text, is_end=field.name == "end_date")
    return text


def _read_scores(text: str) -> list[int]:
    """Return the scores of a pedigree, such as `1,2,3,4,5` or `(1;2;3;4;5)`."""
    scores = [score for score in re.split(r"[\s,;、()]+", unicodedata.normalize("NFKC", text)) if score]
    if not all(re.fullmatch("[0-9]", score) for score in scores):
        raise CellError("invalid-value", "Write the pedigree as five scores of 1 to 5, such as 1,2,1,3,2.")
    return [int(score) for score in scores]


def _expand_kind_of_1999(values: dict[str, Any]) -> dict[str, Any]:
    """Replace a kind from `KINDS_OF_1999` by the fields that it stands for. Other fields that were typed stay."""
    kind = choice_spellings(tuple(KINDS_OF_1999)).get(normalise_heading(str(values.get("kind"))), "")
    implied_values = KINDS_OF_1999.get(kind)
    if not implied_values:
        return values
    return implied_values | values | {"kind": implied_values["kind"]}


def _settle_kind(values: dict[str, Any], path: _ValuePath, findings: list[Finding]) -> None:
    """Give an exchange its default kind. Report it if the kind is unclear or does not go with a compartment."""
    compartment_path = (*path, "compartment")
    has_compartment = "compartment" in values
    is_described = has_compartment or "kind" in values or "subsystem" in values or values.get("reference")
    if values.get("direction") == "output" and not is_described:
        message = "Choose a compartment if this is an emission, and otherwise a kind."
        findings.append(_finding_at(compartment_path, "missing-value", message))
    values.setdefault("kind", "elementary" if has_compartment else "product")
    if has_compartment and values["kind"] in ("product", "waste"):
        findings.append(_finding_at(compartment_path, "invalid-value", "Only an elementary flow has a compartment."))


def _finding_at(path: _ValuePath, code: str, message: str) -> Finding:
    return finding(code, message, Place(path=path_text(path)))
