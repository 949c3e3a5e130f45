"""The filters of lists and searches, and their SQL conditions. All the filters that are given must hold."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, TypedDict, get_args

import sqlalchemy as sa

from lcadb.dictionary.substances import Dictionary
from lcadb.formats.tables.words import choice_named
from lcadb.model import Exchange
from lcadb.model.compartments import subcompartment_named
from lcadb.model.errors import UsageError
from lcadb.model.exchange import Compartment, Direction, Kind
from lcadb.model.fields import fields_of
from lcadb.model.findings import quoted
from lcadb.model.roles import Status
from lcadb.model.system import Stage
from lcadb.model.text import plain_cas
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import collections, datasets, terms, versions
from lcadb.schema.content import exchanges, flows
from lcadb.schema.dictionary import classes
from lcadb.store.access import OPERATOR, Condition, Viewer
from lcadb.store.content.rows import classification_term, folded_key, well_known_system
from lcadb.store.db.conditions import starts_with
from lcadb.store.dictionary.class_codes import classes_meant
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.search.class_flows import is_in_classes, makers_of
from lcadb.store.search.query_text import cas_number_in, split_query
from lcadb.store.search.references import find_dataset_id
from lcadb.store.search.subsystem_values import AUTHORS, ORGANISATIONS, STAGES, has_value

_LAST_YEAR = 9999


@dataclass(frozen=True, kw_only=True)
class FlowFilter:
    """The filters on an exchange and its flow. Each but `words` compares a whole value."""

    words: str | None = None
    flow: str | None = None  # this name, and whatever the dictionary says is the same
    substance: str | None = None  # that, and the substances below it: fossil and biogenic CO2 under CO2
    cas: str | None = None
    kind: Kind | None = None
    compartment: Compartment | None = None
    subcompartment: str | None = None
    direction: Direction | None = None

    def __post_init__(self) -> None:
        for name in ("kind", "compartment", "direction"):
            choices = fields_of(Exchange)[name].choices
            if getattr(self, name) not in (None, *choices):
                raise UsageError(f"The {name} must be one of {', '.join(choices)}.")
        if self.cas and plain_cas(self.cas) is None:
            raise UsageError(f"{quoted(self.cas)} is not a CAS number. Write it like 124-38-9.")

    def __bool__(self) -> bool:
        return any(vars(self).values())

    def conditions(self, connection: sa.Connection, viewer: Viewer) -> list[Condition]:
        """Return the conditions over the join of exchanges and flows."""
        exact = {"kind": self.kind, "compartment": self.compartment}
        conditions = [flows.c[column] == value for column, value in exact.items() if value]
        if self.subcompartment:
            conditions.append(_is_in_subcompartment(self.subcompartment))
        if self.direction:
            conditions.append(exchanges.c.direction == self.direction)
        if not (self.words or self.flow or self.substance or self.cas):
            return conditions
        dictionary = dictionary_of(connection)
        if self.flow:
            conditions.append(_is_meant(connection, viewer, self.flow, with_children=False))
        if self.substance:
            conditions.append(_is_meant(connection, viewer, self.substance, with_children=True))
        if cas := plain_cas(self.cas or ""):
            conditions.append(has_cas(dictionary, cas))
        if self.words and folded_key(self.words).split():
            conditions.append(_has_words(dictionary, viewer, self.words))
        return conditions


def _is_meant(connection: sa.Connection, viewer: Viewer, text: str, *, with_children: bool) -> Condition:
    """Match the flows that a name or a class's code means. A substance's name is not taken for that of a class."""
    dictionary = dictionary_of(connection)
    condition = _is_named(dictionary, viewer, text, with_children=with_children)
    substance = dictionary.named(text, viewer.organisation_key)
    # A class may have a letter for its code, as ISIC's B has, which is also the symbol of boron.
    if substance and text.isalpha():
        return condition
    if roots := classes_meant(connection, text, by_name=substance is None):
        condition |= is_in_classes(connection, roots, with_children=with_children)
    return condition


def _is_named(dictionary: Dictionary, viewer: Viewer, name: str, *, with_children: bool) -> Condition:
    """Match the flows that have this name, or that are the substance which it names. It may be a CAS number."""
    has_name = flows.c.name_folded == folded_key(name)
    if cas := cas_number_in(name.strip()):
        return has_name | has_cas(dictionary, cas)
    substance = dictionary.named(name, viewer.organisation_key)
    if not substance:
        return has_name
    keys = dictionary.with_children([substance.key]) if with_children else [substance.key]
    # A name that differs only in case may be another substance, as Co is to CO.
    is_no_other_substance = flows.c.substance_key.is_(None) | (flows.c.flow == name)
    return flows.c.substance_key.in_(keys) | (has_name & is_no_other_substance)


def has_cas(dictionary: Dictionary, cas: str) -> Condition:
    """Match the flows that have this CAS number, or whose substance has it."""
    return (flows.c.cas_plain == cas) | flows.c.substance_key.in_(dictionary.with_cas(cas))


def _is_in_subcompartment(spelling: str) -> Condition:
    """Match the flows of a subcompartment, which may be spelled as any file spells it."""
    alternatives = [flows.c.subcompartment == spelling]
    for compartment in get_args(Compartment):
        # For `unspecified` this is None, and the comparison becomes IS NULL.
        subcompartment = subcompartment_named(compartment, spelling)
        alternatives.append((flows.c.compartment == compartment) & (flows.c.subcompartment == subcompartment))
    return sa.or_(*alternatives)


def _has_words(dictionary: Dictionary, viewer: Viewer, text: str) -> Condition:
    """Match the exchanges whose flow has all the words in its name, or is the substance which they name."""

    def in_name(word: str) -> Condition:
        return flows.c.name_folded.contains(folded_key(word), autoescape=True)

    query = split_query(text)
    conditions: list[Condition] = [has_cas(dictionary, cas) | in_name(cas) for cas in query.cas_numbers]
    conditions += [~in_name(word) for word in query.left_out]
    if query.words:
        substance = dictionary.named(" ".join(query.words), viewer.organisation_key)
        substance_keys = dictionary.with_children([substance.key] if substance else [])
        conditions.append(sa.and_(*map(in_name, query.words)) | flows.c.substance_key.in_(substance_keys))
    # A name may itself have a word that starts with a minus, and typing the whole name must find it.
    flow_keys = sa.select(flows.c.key).where(sa.and_(*conditions) | (flows.c.name_folded == folded_key(text)))
    # No index finds a piece of a name. With a subquery, the planner reads the few flows and not all exchanges.
    return exchanges.c.flow_key.in_(flow_keys.correlate(None))


def stage_named(word: Any) -> Any:
    """Return the stage that a word means in a spreadsheet, such as 製造. Anything else is returned as it is."""
    return (isinstance(word, str) and choice_named(word, get_args(Stage))) or word


@dataclass(frozen=True, kw_only=True)
class DatasetFilter:
    """The filters on a dataset. `q` holds the words of a text search; the others compare a whole value."""

    q: str | None = None
    name: str | None = None
    collection: str | None = None
    organisation: str | None = None  # one that the file names, also for a subsystem, or the publisher
    publisher: str | None = None
    location: str | None = None
    classification: str | None = None
    stage: Stage | None = None  # of any subsystem
    author: str | None = None
    year: int | None = None
    dataset: str | None = None
    status: Status | None = None
    having: FlowFilter | None = None  # the dataset has such an exchange
    among: Sequence[int] | None = None  # the keys of the versions to list, in place of those that are listed today

    def __post_init__(self) -> None:
        if self.status not in (None, *get_args(Status)):
            raise UsageError(f"The status must be one of {', '.join(get_args(Status))}.")
        object.__setattr__(self, "stage", stage_named(self.stage))
        if self.stage not in (None, *get_args(Stage)):
            raise UsageError(f"The stage must be one of {', '.join(get_args(Stage))}.")
        if not (self.year is None or (isinstance(self.year, int) and 1 <= self.year <= _LAST_YEAR)):
            raise UsageError("The year must be a whole number, such as 2020.")

    @property
    def is_wide(self) -> bool:
        """Whether the filter takes whole collections."""
        return replace(self, collection=None) == DatasetFilter()

    def conditions(self, connection: sa.Connection, viewer: Viewer) -> list[Condition]:
        """Return the conditions over `VERSIONS`, the viewer's access included. `q` is left to the caller."""
        folded = {"name": self.name, "location": self.location}
        conditions = [viewer.is_shown(self.status)]
        if self.among is not None:
            # They are written into the query, since there may be more than it can take as parameters.
            keys = sa.bindparam(None, list(self.among), sa.Integer, expanding=True, literal_execute=True)
            conditions = [viewer.sees_version(), versions.c.key.in_(keys)]
        conditions += [versions.c[f"{name}_folded"] == folded_key(text) for name, text in folded.items() if text]
        if self.organisation:
            name = folded_key(self.organisation)
            is_named = (versions.c.organisation_folded == name) | has_value(connection, ORGANISATIONS, name)
            conditions.append(is_named | _is_published_by(self.organisation))
        if self.stage:
            conditions.append(has_value(connection, STAGES, self.stage))
        if self.author:
            conditions.append(has_value(connection, AUTHORS, self.author))
        if self.publisher:
            conditions.append(_is_published_by(self.publisher))
        if self.collection:
            conditions.append(collections.c.name == self.collection)
        if self.dataset:
            # Over HTTP this filter takes a whole id only, and a list is never refused because of a tie.
            whole_id = find_dataset_id(connection, viewer, self.dataset) if viewer == OPERATOR else None
            conditions.append(datasets.c.id == (whole_id or self.dataset))
        if self.classification:
            conditions.append(_has_class(connection, self.classification))
        if self.year is not None:
            conditions.append(sa.literal(self.year).between(versions.c.first_year, versions.c.last_year))
        if self.having:
            with_flow = sa.select(exchanges.c.version_key).join_from(exchanges, flows).correlate(None)
            with_flow = with_flow.where(*self.having.conditions(connection, viewer))
            # Which flows a dataset has is hidden along with its amounts.
            conditions += [viewer.sees_amounts(), versions.c.key.in_(with_flow)]
        return conditions


def _has_class(connection: sa.Connection, code_or_name: str) -> Condition:
    """Match the versions that name a class or one below it, or whose main product is in it."""
    keys = sa.select(terms.c.version_key).where(terms.c.term.in_(_class_terms(connection, code_or_name)))
    if roots := classes_meant(connection, code_or_name, by_name=True):
        return versions.c.key.in_(keys.union(makers_of(connection, roots)))
    return versions.c.key.in_(keys)


def _is_published_by(organisation: str) -> Condition:
    keys = sa.select(organisations.c.key).where(organisations.c.name_folded == folded_key(organisation))
    return datasets.c.organisation_key.in_(keys.correlate(None))


class Conditions(TypedDict, total=False):
    """The filters of every list, by the names that they have in the HTTP API."""

    name: str | None
    collection: str | None
    organisation: str | None
    publisher: str | None
    location: str | None
    classification: str | None
    stage: Stage | None
    author: str | None
    year: int | None
    dataset: str | None
    status: Status | None
    flow: str | None
    cas: str | None
    kind: Kind | None
    compartment: Compartment | None
    subcompartment: str | None
    direction: Direction | None


def filters_of(**given: Any) -> tuple[FlowFilter, DatasetFilter]:
    """Split keyword arguments into the filters on flows and on datasets. Raises `UsageError` for an unknown one."""
    flow_values = {field.name: given.pop(field.name, None) for field in fields(FlowFilter)}
    unknown = given.keys() - {"q", *Conditions.__annotations__}
    if unknown:
        raise UsageError(f"{quoted(min(unknown))} is no filter. Use {', '.join(Conditions.__annotations__)}.")
    return FlowFilter(**flow_values), DatasetFilter(**given)


def _class_terms(connection: sa.Connection, code_or_name: str) -> set[str]:
    """Return the search terms of a class, and of the classes below it in every tree that has it."""
    class_terms = {classification_term(code_or_name)}
    folded = folded_key(code_or_name)
    is_named = (classes.c.code_folded == folded) | (classes.c.name_folded == folded)
    for system, path in connection.execute(sa.select(classes.c.system, classes.c.path).where(is_named)).all():
        short_name = well_known_system(system)
        below = sa.select(classes.c.code).where(classes.c.system == system, starts_with(classes.c.path, path))
        for code in connection.scalars(below):
            if short_name:
                # ISIC's 2011 is not CPC's. A dataset that names no well-known system may mean either.
                class_terms.add(classification_term(code, short_name))
                class_terms.add(classification_term(code, ""))
            else:
                class_terms.add(classification_term(code))
    return class_terms
