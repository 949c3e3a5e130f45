"""Warnings about averages that would disclose a company's data, through an edit or beside other averages.

docs/confidentiality.md has the threat model.
"""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.calc.averages.differencing import (
    AveragedFigure,
    Exposure,
    connected_figures,
    differ_too_little,
    exposures,
    unshared_companies,
)
from lcadb.calc.averages.disclosure_rules import DisclosureRules
from lcadb.model import Dataset
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.text import fold, name_key
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections
from lcadb.store.access import Viewer
from lcadb.store.content.loader import load_versions
from lcadb.store.datasets.average_records import (
    MEMBER_PREFIX,
    AverageRecord,
    RecordedAnswer,
    answers_by_version,
    average_versions,
    load_records,
    numbers_of,
)

_LOWEST_MINIMUM = 2  # a difference of one company gives a warning, whatever the setting
_MAX_LISTED = 5  # earlier averages in one message
_EXACT = 1e-5  # a smaller error is that of the solver

# A row of `average_versions`.
_Version = sa.Row[Any]


class _ShownAverage(NamedTuple):
    """What one version of an average shows, by one of its records. Members go by their organisations' names."""

    answers: set[tuple[str, str]]  # the company and the content hash of each
    figures: list[AveragedFigure]
    is_complete: bool
    owners: set[int | None]  # of the collections that hold the answers and the average
    is_of_surveys: bool
    version: _Version | None  # None until it is stored
    is_public: bool
    names: dict[str, str]  # what to call each company; empty unless the viewer reviews all the answers


def for_new_average(
    connection: sa.Connection, viewer: Viewer, dataset: Dataset, record: AverageRecord, rules: DisclosureRules
) -> list[Finding]:
    """Return warnings about a new average beside those that were published, and beside its owner's drafts."""
    history = _History(connection, viewer)
    release = history.release(dataset, record)
    others = []
    for version in history.versions:
        is_own_draft = (
            version.is_latest and history.owners_of(history.answers[version.record_key], version) & release.owners
        )
        if _was_public(version) or is_own_draft:
            others += history.releases_of(version)
    return _warnings(release, others, rules)


def beside_published(
    connection: sa.Connection, viewer: Viewer, dataset: Dataset, record: AverageRecord, rules: DisclosureRules
) -> list[Finding]:
    """Return the warnings that publishing an average would give, before it is stored. Drafts do not count."""
    history = _History(connection, viewer)
    public = [shown for version in history.versions if _was_public(version) for shown in history.releases_of(version)]
    return _warnings(history.release(dataset, record), public, rules)


def for_publishing(
    connection: sa.Connection, viewer: Viewer, version_keys: Iterable[int], rules: DisclosureRules
) -> dict[int, list[Finding]]:
    """Return warnings by version key about the averages among these, beside each other and all published ones."""
    keys = set(version_keys)
    if not any(version.key in keys for version in average_versions(connection)):
        return {}
    history = _History(connection, viewer)
    public = []
    for version in history.versions:
        if _was_public(version) and version.key not in keys:
            public += history.releases_of(version)
    warnings_by_key = {}
    for version in history.versions:
        if version.key not in keys:
            continue
        strictest = rules
        for record in history.records_of(version):
            strictest = strictest.at_least(record.rules or rules)
        releases = history.releases_of(version)
        warnings = []
        for release in releases:
            warnings += _warnings(release, public, strictest)
        warnings += _unchecked_numbers(history, version)
        public += [release._replace(is_public=True) for release in releases]
        if warnings:
            warnings_by_key[version.key] = warnings
    return warnings_by_key


class _History:
    """Reads the stored averages, each at most once."""

    def __init__(self, connection: sa.Connection, viewer: Viewer) -> None:
        self._connection = connection
        self._viewer = viewer
        self.versions = average_versions(connection)
        self.answers = answers_by_version(connection)
        self._owners = {row.key: row.organisation_key for row in connection.execute(sa.select(collections))}
        members = connection.execute(sa.select(organisations.c.key, organisations.c.name)).all()
        self._spellings = {fold(member.name): member.name for member in members}
        self._member_names = {f"{MEMBER_PREFIX}{member.key}": fold(member.name) for member in members}
        self._records: dict[int, list[AverageRecord]] = {}
        self._datasets: dict[int, Dataset] = {}

    def owners_of(self, answers: list[RecordedAnswer], version: _Version | None) -> set[int | None]:
        collection_keys = {answer.collection_key for answer in answers}
        if version:
            collection_keys.add(version.collection_key)  # the answers' collection may have been deleted
        return {self._owners[key] for key in collection_keys if key in self._owners}

    def records_of(self, version: _Version) -> list[AverageRecord]:
        key = version.record_key
        if key not in self._records:
            self._records[key] = load_records(self._connection, key, self.answers[key])
        return self._records[key]

    def dataset_of(self, version: _Version) -> Dataset:
        if version.key not in self._datasets:
            [self._datasets[version.key]] = load_versions(self._connection, [version.key])
        return self._datasets[version.key]

    def releases_of(self, version: _Version) -> list[_ShownAverage]:
        return [self.release(self.dataset_of(version), record, version) for record in self.records_of(version)]

    def release(self, dataset: Dataset, record: AverageRecord, version: _Version | None = None) -> _ShownAverage:
        figures = []
        for figure in _figures_shown(dataset, record):
            parts = [msgspec.structs.replace(part, company=self._name(part.company)) for part in figure.contributions]
            figures.append(msgspec.structs.replace(figure, contributions=parts))
        owners = self.owners_of(record.answers, version)
        names = {}
        if self._viewer.role == "admin" or owners == {self._viewer.organisation_key}:
            companies = [self._name(answer.company) for answer in record.answers]
            names = {company: self._spellings.get(company, company) for company in companies}
        return _ShownAverage(
            answers={(self._name(answer.company), answer.answer_hash) for answer in record.answers},
            figures=figures,
            is_complete=record.is_complete,
            owners=owners,
            is_of_surveys=all(answer.company in self._member_names for answer in record.answers),
            version=version,
            is_public=version is not None and _was_public(version),
            names=names,
        )

    def _name(self, company: str) -> str:
        return self._member_names.get(company, company)


def _figures_shown(dataset: Dataset, record: AverageRecord) -> list[AveragedFigure]:
    """Return the figures that the dataset has exchanges for. An exchange of an unknown flow may be any of them."""
    shown = {
        (name_key(exchange.flow), exchange.direction, exchange.compartment)
        for exchange in dataset.exchanges
        if not exchange.reference
    }
    keys = [(name_key(figure.flow), figure.direction, figure.compartment) for figure in record.figures]
    if not shown.issubset(keys):
        return record.figures
    return [figure for figure, key in zip(record.figures, keys, strict=True) if key in shown]


def _unchecked_numbers(history: _History, version: _Version) -> list[Finding]:
    """Return a warning if the version has numbers that neither passed the rules nor are public already."""
    records = history.records_of(version)
    checked = {numbers for record in records for numbers in record.exchanges}
    for other in history.versions:
        if other.id == version.id and _was_public(other):
            checked.update(numbers_of(exchange) for exchange in history.dataset_of(other).exchanges)
    exchanges = history.dataset_of(version).exchanges
    unchecked = [exchange.flow for exchange in exchanges if numbers_of(exchange) not in checked]
    if not unchecked:
        return []
    if records[0].rules:
        message = f"An edit has added or changed {_listed(unchecked)}, which no disclosure rule has checked."
    else:
        message = "It was made by an earlier lcadb, whose disclosure rules were weaker."
    return [finding("disclosure", f"{message} Make the average again.")]


def _warnings(release: _ShownAverage, others: list[_ShownAverage], rules: DisclosureRules) -> list[Finding]:
    rules = rules._replace(min_companies=max(rules.min_companies, _LOWEST_MINIMUM))
    # Outside a survey, anyone can state any company. A stranger could use that to test guesses at its amounts, or to
    # block an average. So such averages meet only those of their own owner, also within a sum of several.
    circles = [[other for other in others if other.owners & release.owners]]
    if release.is_of_surveys and any(other.is_of_surveys and not other.owners & release.owners for other in others):
        circles.append([other for other in others if other.is_of_surveys])
    warnings: dict[str, Finding] = {}
    reported: set[tuple[str, str]] = set()  # flows and companies
    for circle in circles:
        public = [other for other in circle if other.is_public]
        certain = [other for other in public if other.is_complete]
        new_figures = [figure for figure in release.figures if not any(map(figure.repeats, _like(figure, certain)))]
        is_near_public = False
        for other in circle:
            if warning := _pair_warning(release._replace(figures=new_figures), other, rules):
                warnings[warning.message] = warning
                is_near_public = is_near_public or other.is_public
        if is_near_public:
            continue
        exposed = []
        for figure in new_figures:
            for exposure in exposures(figure, _like(figure, public), rules):
                if (figure.flow, exposure.company) not in reported:
                    reported.add((figure.flow, exposure.company))
                    exposed.append((figure, exposure))
        if exposed:
            warning = _combination_warning(release, exposed, public)
            warnings[warning.message] = warning
    return list(warnings.values())


def _combination_warning(
    release: _ShownAverage, exposed: list[tuple[AveragedFigure, Exposure]], public: list[_ShownAverage]
) -> Finding:
    """Return the warning about several averages together. It has details only if all are of the viewer's surveys."""
    figures = [figure for figure, _ in exposed]
    used = {id(other) for figure in figures for other in connected_figures(figure, _like(figure, public))}
    earlier = [other for other in public if any(id(figure) in used for figure in other.figures)]
    names = _names_to_tell(release, earlier)
    flows = _listed([figure.flow for figure in figures])
    message = f"Together with the averages that were published before, it gives away a company's {flows}."
    if not names:
        return finding("differencing", f"{message} Delete that from the draft.")
    estimates = defaultdict(list)
    for figure, exposure in exposed:
        closeness = "exactly" if exposure.error < _EXACT else f"to within {exposure.error * 100:.2g} %"
        subject = f"the change in {quoted(figure.flow)}" if exposure.is_change else quoted(figure.flow)
        estimates[names[exposure.company]].append(f"{subject} {closeness}")
    for name, details in estimates.items():
        message += f" Of {quoted(name)}, a rival can work out {', '.join(details)}."
    labels = [_label(other.version) for other in reversed(earlier) if other.version]
    message += f" The earlier averages are {_first_of(labels)}. Delete that from the draft, or ask for consent."
    return finding("differencing", message)


def _pair_warning(release: _ShownAverage, other: _ShownAverage, rules: DisclosureRules) -> Finding | None:
    """Return a warning if subtracting one of two averages from the other tells too much."""
    label = "a published average of another organisation"
    subject = None
    if other.version and other.owners & release.owners:
        label = _label(other.version)
        subject = f"{other.version.id}/{other.version.version}"
    names = _names_to_tell(release, [other])
    differing = {company for company, _ in release.answers ^ other.answers}
    if 0 < len(differing) < rules.min_companies:
        companies = "one company" if len(differing) == 1 else f"{len(differing)} companies"
        message = (
            f"It differs from {label} by {companies} only. "
            "Whoever sees both can work out the difference, so do not publish both."
        )
        return finding("differencing", message + _concerned(differing, names), subject=subject)
    if not other.is_complete and release.figures and release.answers & other.answers:
        message = f"It shares answers with {label}, whose figures are not on record. Compare the two flow by flow."
        return finding("differencing", message, subject=subject)
    flows = []
    concerned: set[str] = set()
    for figure in release.figures:
        for theirs in _like(figure, [other]):
            if differ_too_little(figure, theirs, rules):
                flows.append(figure.flow)
                concerned |= unshared_companies(figure, theirs)
    if not flows:
        return None
    message = (
        f"In {_listed(flows)}, it differs from {label} only in its weights or options, or by too few companies. "
        "Whoever sees both can work out a company's amount, so delete that from the draft."
    )
    return finding("differencing", message + _concerned(concerned, names), subject=subject)


def _names_to_tell(release: _ShownAverage, others: list[_ShownAverage]) -> dict[str, str]:
    """Return the names of the companies in these averages, or none if that would tell of another's survey."""
    names: dict[str, str] = {}
    for other in (release, *others):
        if not other.names or other.owners != release.owners:
            return {}
        names |= other.names
    return names


def _concerned(companies: set[str], names: dict[str, str]) -> str:
    if not names:
        return ""
    return f" This concerns {_listed(sorted(names[company] for company in companies))}."


def _label(version: _Version) -> str:
    return f"version {version.version} of {quoted(version.name)} ({version.id}, {version.status})"


def _first_of(labels: list[str]) -> str:
    labels = list(dict.fromkeys(labels))
    listed = ", ".join(labels[:_MAX_LISTED])
    if len(labels) > _MAX_LISTED:
        listed += f" and {len(labels) - _MAX_LISTED} more"
    return listed


def _like(figure: AveragedFigure, releases: list[_ShownAverage]) -> list[AveragedFigure]:
    """Return the figures of the same flow in these releases."""
    return [other for release in releases for other in release.figures if figure.is_same_flow(other)]


def _listed(flows: list[str]) -> str:
    return ", ".join(quoted(flow) for flow in dict.fromkeys(flows))


def _was_public(version: _Version) -> bool:
    return version.status in ("published", "withdrawn")
