"""Makes GLAD's descriptors of datasets, and counts what the datasets do not say."""

import re
from collections import Counter
from datetime import date
from typing import Any

from lcadb.exporters.glad.fields import (
    GLAD_FORMATS,
    GLAD_NAMES,
    LEAST_PROMISES,
    SEARCHED_FIELDS,
    UNKNOWN_WORDS,
    DownloadFormat,
    GladDescriptor,
)
from lcadb.exporters.glad.modelling import stated_modelling
from lcadb.formats.citations import author_of, single_line, stated_terms
from lcadb.formats.ilcd import fields as ilcd_fields
from lcadb.model import Dataset
from lcadb.model.compartments import joined_path
from lcadb.model.dates import first_day, is_date, last_day
from lcadb.model.documentation import leading_code
from lcadb.model.errors import UsageError
from lcadb.model.findings import Finding, finding, quoted

_SITE = re.compile(r"https?://[^\s/?#@]+(/[^\s?#]*)?").fullmatch
_MILLISECONDS_PER_DAY = 86_400_000
_FREE_LICENCE = "free of charge for all users and uses"


class Describer:
    """Describes datasets one by one. `site` is the server's address, and links lead to files in `download`."""

    def __init__(self, site: str, download: DownloadFormat = "ilcd", provider: str | None = None) -> None:
        if not _SITE(site):
            raise UsageError("The server's address must be like https://lca.example.org.")
        if download not in GLAD_FORMATS:
            raise UsageError(f"GLAD knows only these formats: {', '.join(GLAD_FORMATS)}.")
        self._site = site.rstrip("/")
        self._download = download
        self._provider = provider
        self._unknown: Counter[str] = Counter()  # datasets, by field
        self._hidden_count = 0
        self._free_with_terms_count = 0

    def describe(self, dataset: Dataset, publisher: str | None) -> GladDescriptor:
        """Return the descriptor of a stored dataset, which must hold only what a visitor is shown."""
        values: dict[str, Any] = {
            "ref_id": dataset.id,
            "name": single_line(dataset.name),
            "format": GLAD_FORMATS[self._download],
            "description": dataset.comment,
            "technology": dataset.technology_comment,
            "location": dataset.location,
            "categories": _categories(dataset),
            "unspsc_code": _unspsc_code(dataset),
            # Anyone can write any organisation into a dataset, so that is never taken for the provider.
            "dataprovider": publisher or self._provider,
            "contact": author_of(dataset),
            "reviewers": _reviewers(dataset),
        }
        values |= _validity(dataset) | self._access(dataset) | stated_modelling(dataset)
        for name, stand_in in (UNKNOWN_WORDS | LEAST_PROMISES).items():
            if values.get(name) is None:
                values[name] = stand_in
                self._unknown[name] += 1
        self._unknown.update(name for name in SEARCHED_FIELDS if values.get(name) in (None, []))
        self._hidden_count += bool(dataset.amounts_hidden)
        self._free_with_terms_count += bool(values["free"] and _states_terms(dataset))
        return GladDescriptor(**values)

    def findings(self) -> list[Finding]:
        """Return a finding for each field that was unknown, with the number of datasets as its count."""
        findings = []
        for name in (*LEAST_PROMISES, *UNKNOWN_WORDS, *SEARCHED_FIELDS):
            if count := self._unknown[name]:
                findings.append(_unknown_finding(name, count))
        if self._hidden_count:
            message = "The amounts are hidden, so the descriptor links to the page and says that it is not public."
            findings.append(finding("advice", message, subject="publiclyAccessible", count=self._hidden_count))
        if self._free_with_terms_count:
            message = (
                "The dataset is given as free of charge, although it states terms of use. "
                "Read them in `license`, and correct `free` if they ask for a fee."
            )
            findings.append(finding("advice", message, subject="free", count=self._free_with_terms_count))
        return findings

    def _access(self, dataset: Dataset) -> dict[str, object]:
        """Return the fields that say where the dataset is, and on which terms."""
        ilcd_texts = dataset.extra.get("ilcd", {})
        licence_type = ilcd_texts.get(ilcd_fields.PUBLICATION + "licenseType", _FREE_LICENCE)
        has_free_terms = licence_type.strip().lower() == _FREE_LICENCE and dataset.access in (None, "public")
        address = f"{self._site}/api/v1/datasets/{dataset.id}?format={self._download}"
        if dataset.amounts_hidden:
            address = f"{self._site}/datasets/{dataset.id}"
        return {
            "data_set_url": address,
            "publicly_accessible": not dataset.amounts_hidden,
            "free": has_free_terms and not dataset.amounts_hidden,
            "license": stated_terms(dataset, whole=True),
            "copyright_protected": dataset.copyright,
            # Only in ILCD is the organisation the owner. Elsewhere it is whoever compiled the data.
            "copyright_holder": dataset.organisation if dataset.copyright and ilcd_texts else None,
        }


def _states_terms(dataset: Dataset) -> bool:
    """Return whether a dataset says more of its use than that it is free."""
    return (stated_terms(dataset) or "").lower() not in ("", "none", _FREE_LICENCE)


def _unknown_finding(name: str, count: int) -> Finding:
    field = quoted(GLAD_NAMES[name])
    if name in LEAST_PROMISES:
        value = quoted(str(LEAST_PROMISES[name]).removesuffix(".0").replace("True", "true"))
        message = f"{field} is not known, and GLAD has no word for that. It is given as {value}, which promises least."
        return finding("glad-stand-in", message, subject=GLAD_NAMES[name], count=count)
    message = f"{field} is not known, and is left out."
    if name in UNKNOWN_WORDS:
        message = f"{field} is not known, and is given as UNKNOWN."
    return finding("glad-unknown", message, subject=GLAD_NAMES[name], count=count)


def _categories(dataset: Dataset) -> list[str]:
    """Return the steps of the dataset's category, or else those of its first classification."""
    path = joined_path(dataset.category, dataset.subcategory)
    if not path and dataset.classifications:
        path = dataset.classifications[0].value
    return [single_line(step) for step in (path or "").split("/") if step.strip()]


def _unspsc_code(dataset: Dataset) -> str | None:
    for classification in dataset.classifications:
        code = leading_code(classification.value) or ""
        if (classification.system or "").upper().startswith("UNSPSC") and re.fullmatch("[0-9]{8}", code):
            return code
    return None


def _reviewers(dataset: Dataset) -> list[str]:
    reviewer_ids = {review.reviewer for review in dataset.reviews}
    names = [single_line(person.name or "") for person in dataset.people if person.id in reviewer_ids]
    return [name for name in dict.fromkeys(names) if name.lower() not in ("", "unknown", "none", "n/a")]


def _validity(dataset: Dataset) -> dict[str, int]:
    """Return the first and the last moment of the dataset's period, in UTC, and their years."""
    validity = {}
    if dataset.start_date and is_date(dataset.start_date):
        validity["valid_from"] = _milliseconds(first_day(dataset.start_date))
        validity["valid_from_year"] = int(dataset.start_date[:4])
    if dataset.end_date and is_date(dataset.end_date):
        validity["valid_until"] = _milliseconds(last_day(dataset.end_date)) + _MILLISECONDS_PER_DAY - 1
        validity["valid_until_year"] = int(dataset.end_date[:4])
    return validity


def _milliseconds(day: str) -> int:
    return (date.fromisoformat(day) - date(1970, 1, 1)).days * _MILLISECONDS_PER_DAY
