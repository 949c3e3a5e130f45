"""The conditions of a search, as SQL. Each compares a whole value, and all must hold."""

from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa

from lcadb.model import Exchange
from lcadb.model.errors import UsageError
from lcadb.model.exchange import Compartment, Direction, Kind
from lcadb.model.fields import fields_of
from lcadb.model.findings import quoted
from lcadb.model.roles import Status
from lcadb.model.text import plain_cas, query_terms
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, terms, versions
from lcadb.schema.content import flows
from lcadb.store.access import Condition
from lcadb.store.rows import classification_term, folded_key

_MOST_TERMS = 64
_SHORTEST_PREFIX = 3
_AFTER_ALL_TEXT = "\U0010ffff"


@dataclass(frozen=True, kw_only=True)
class DatasetFilter:
    q: str | None = None
    name: str | None = None
    collection: str | None = None
    organisation: str | None = None
    location: str | None = None
    classification: str | None = None
    year: int | None = None
    dataset: str | None = None
    status: Status | None = None

    def conditions(self) -> list[Condition]:
        """All but `q`, which also ranks, and `status`, which also chooses the version."""
        folded = {"name": self.name, "location": self.location}
        conditions = [versions.c[f"{name}_folded"] == folded_key(text) for name, text in folded.items() if text]
        if self.organisation:
            name = folded_key(self.organisation)
            owners = sa.select(organisations.c.key).where(organisations.c.name_folded == name).correlate(None)
            conditions.append((versions.c.organisation_folded == name) | datasets.c.organisation_key.in_(owners))
        if self.collection:
            conditions.append(collections.c.name == self.collection)
        if self.dataset:
            conditions.append(datasets.c.id == self.dataset)
        if self.classification:
            classed = sa.select(terms.c.version_key).where(terms.c.term == classification_term(self.classification))
            conditions.append(versions.c.key.in_(classed))
        if self.year is not None:
            conditions.append(sa.literal(self.year).between(versions.c.first_year, versions.c.last_year))
        return conditions


@dataclass(frozen=True, kw_only=True)
class FlowFilter:
    words: str | None = None
    flow: str | None = None
    cas: str | None = None
    kind: Kind | None = None
    compartment: Compartment | None = None
    subcompartment: str | None = None
    direction: Direction | None = None

    def __post_init__(self) -> None:
        for name in ("kind", "compartment", "direction"):
            if getattr(self, name) not in (None, *(choices := fields_of(Exchange)[name].choices)):
                raise UsageError(f"The {name} must be one of {', '.join(choices)}.")

    def conditions(self) -> list[Condition]:
        """All but `direction`, which is the exchange's and not the flow's."""
        name = flows.c.name_folded
        conditions = [name.contains(word, autoescape=True) for word in folded_key(self.words or "").split()]
        if self.flow:
            conditions.append(name == folded_key(self.flow))
        if self.cas:
            if plain_cas(self.cas) is None:
                raise UsageError(f"{quoted(self.cas)} is not a CAS number. Write it like 124-38-9.")
            conditions.append(flows.c.cas_plain == plain_cas(self.cas))
        exact = {"kind": self.kind, "compartment": self.compartment, "subcompartment": self.subcompartment}
        return conditions + [flows.c[column] == value for column, value in exact.items() if value]


def starts_with(column: sa.ColumnElement[str], start: str) -> Condition:
    """As a range, which uses an index on both engines where LIKE would not."""
    return (column >= start) & (column < start + _AFTER_ALL_TEXT)


def word_hits(words: str, *, by_prefix: bool) -> sa.Subquery:
    """The versions that have every word, each with the sum of its words' weights."""
    wanted = [folded_key(term) for term in query_terms(words)]
    if len(wanted) > _MOST_TERMS:
        raise UsageError(f"A search may have at most {_MOST_TERMS} words.")
    each: list[sa.Select[Any]] = []
    for term in wanted:
        is_prefix = by_prefix and len(term) >= _SHORTEST_PREFIX and not term[-1].isdigit()
        hits = sa.select(terms.c.version_key, sa.func.max(terms.c.weight).label("weight")).group_by(terms.c.version_key)
        matching = starts_with(terms.c.term, term) if is_prefix else terms.c.term == term
        each.append(hits.where(matching, terms.c.weight > 0))
    found = sa.union_all(*each or [sa.select(terms.c.version_key, terms.c.weight).where(sa.false())]).subquery()
    total = sa.cast(sa.func.sum(found.c.weight), sa.Integer).label("weight")
    grouped = sa.select(found.c.version_key, total).group_by(found.c.version_key)
    return grouped.having(sa.func.count() == len(wanted)).subquery()
