"""The stages, authors and organisations that datasets name in their parts, for filters and facets.

A dataset whose amounts are hidden shows all of these, so whoever may list it may find it by them.
"""

import re
from collections import Counter
from collections.abc import Callable, Sequence

import sqlalchemy as sa

from lcadb.schema.catalogue import versions
from lcadb.schema.content import OF_DATASET, descriptions
from lcadb.store.access import Condition
from lcadb.store.content.rows import folded_key
from lcadb.store.db.pages import Query

_subsystems = OF_DATASET["subsystems"]
_people = OF_DATASET["people"]
# Japanese and Chinese names are written with or without a space between their parts.
_OPTIONAL_GAP = re.compile(r"(?<=[\u3040-\u9fff])[ ・]+(?=[\u3040-\u9fff])")


def _of_subsystems(field: str) -> Query:
    column = _subsystems.c[field]
    return sa.select(_subsystems.c.version_key, column.label("value")).where(column.is_not(None))


_is_generator = (_people.c.version_key == descriptions.c.version_key) & (_people.c.id == descriptions.c.generated_by)
_GENERATORS = sa.select(_people.c.version_key, _people.c.name).join(descriptions, _is_generator)

# Each has the columns `version_key` and `value`.
STAGES = _of_subsystems("stage").subquery("stages")
AUTHORS = _of_subsystems("author").union_all(_GENERATORS.where(_people.c.name.is_not(None))).subquery("authors")
ORGANISATIONS = _of_subsystems("organisation").subquery("subsystem_organisations")


def _author_key(name: str) -> str:
    return _OPTIONAL_GAP.sub("", folded_key(name))


def _key_for(values: sa.Subquery) -> Callable[[str], str]:
    """Return the function that gives the form in which these values are compared."""
    return _author_key if values is AUTHORS else folded_key


def has_value(connection: sa.Connection, values: sa.Subquery, text: str) -> Condition:
    """Match the versions that have this whole value. Case, accents and character width do not matter."""
    key_of = _key_for(values)
    folded = key_of(text)
    stored = connection.scalars(sa.select(values.c.value).distinct())
    spellings = [value for value in stored if key_of(value) == folded]
    return versions.c.key.in_(sa.select(values.c.version_key).where(values.c.value.in_(spellings)))


def count_by_value(connection: sa.Connection, values: sa.Subquery, hits: Query) -> Counter[str]:
    """Return the number of hits that have each value. Spellings that a filter takes for one count as one."""
    query = sa.select(values.c.value, values.c.version_key).distinct()
    query = query.where((values.c.version_key + 0).in_(hits.with_only_columns(versions.c.key)))
    return _counted([(value, key) for value, key in connection.execute(query)], _key_for(values))


def add_subsystem_organisations(
    connection: sa.Connection, counts: Counter[str], hits: Query, listed_under: sa.ColumnElement[str]
) -> None:
    """Add to the counts the hits that have an organisation only in a subsystem."""
    query = hits.with_only_columns(ORGANISATIONS.c.value, versions.c.key, listed_under)
    query = query.join(ORGANISATIONS, ORGANISATIONS.c.version_key == versions.c.key)
    rows = connection.execute(query.distinct())
    further = [(name, key) for name, key, own in rows if folded_key(name) != folded_key(own or "")]
    spellings = {folded_key(name): name for name in counts} if further else {}
    for name, count in _counted(further).items():
        counts[spellings.get(folded_key(name), name)] += count


def _counted(pairs: Sequence[tuple[str, int]], key_of: Callable[[str], str] = folded_key) -> Counter[str]:
    """Return how many version keys each value has, under the first of its spellings."""
    first_spellings: dict[str, str] = {}
    shown = {}
    for value in sorted({value for value, _ in pairs}):
        shown[value] = first_spellings.setdefault(key_of(value), value)
    distinct = {(shown[value], key) for value, key in pairs if value.strip()}
    return Counter(value for value, _ in distinct)
