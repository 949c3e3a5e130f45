"""The conditions that find the flows of a class, whatever each organisation calls them."""

import sqlalchemy as sa

from lcadb.schema.catalogue import versions
from lcadb.schema.content import OF_EXCHANGE, descriptions, exchanges, flows
from lcadb.schema.dictionary import aliases, classes, substance_classes
from lcadb.store.access import Condition
from lcadb.store.content.rows import folded_key
from lcadb.store.db.conditions import starts_with
from lcadb.store.db.pages import Query
from lcadb.store.dictionary.class_codes import TreeClass, code_in, tree_names, trees_meant
from lcadb.store.dictionary.flow_matches import dictionary_of

_exchange_classes = OF_EXCHANGE["classifications"]


def is_in_classes(connection: sa.Connection, roots: list[TreeClass], *, with_children: bool) -> Condition:
    """Match the exchanges whose flow is in one of these classes, over the join of exchanges and flows."""
    is_wanted = _is_among(roots, with_children=with_children)
    condition = _flow_is_in(connection, is_wanted)
    labelled = _labelled_exchanges(connection, is_wanted)
    if labelled is not None:
        condition |= sa.tuple_(exchanges.c.version_key, exchanges.c.position).in_(labelled)
    return condition


def makers_of(connection: sa.Connection, roots: list[TreeClass]) -> Query:
    """Return a query for the keys of the versions whose main product is in these classes, or below them.

    Other products do not count, since a dataset whose amounts are hidden does not show them.
    """
    maker = versions.alias("maker")
    is_output = (exchanges.c.direction == "output") & (flows.c.kind == "product")
    query = sa.select(maker.c.key).select_from(flows.join(exchanges).join(maker))
    query = query.where(flows.c.flow == maker.c.product, exchanges.c.reference | is_output)
    return query.where(_flow_is_in(connection, _is_among(roots, with_children=True))).correlate(None)


def _is_among(roots: list[TreeClass], *, with_children: bool) -> Condition:
    alternatives = []
    for root in roots:
        in_branch = starts_with(classes.c.path, root.path) if with_children else classes.c.code == root.code
        alternatives.append((classes.c.system == root.system) & in_branch)
    return sa.or_(*alternatives)


def _flow_is_in(connection: sa.Connection, is_wanted: Condition) -> Condition:
    """Match the flows that are a substance of the wanted classes, or that have the name or the code of one."""
    codes = sa.select(classes.c.code).where(is_wanted)
    folded_codes = sa.select(classes.c.code_folded).where(is_wanted)
    names = sa.select(classes.c.name_folded).where(is_wanted)
    is_tied = (classes.c.system == substance_classes.c.system) & (classes.c.code == substance_classes.c.code)
    tied = sa.select(substance_classes.c.substance_key).join(classes, is_tied).where(is_wanted)
    common = sa.select(aliases.c.substance_key).where(aliases.c.organisation_key.is_(None))
    coded = common.where(aliases.c.folded.in_(folded_codes), aliases.c.is_id)
    keys = dictionary_of(connection).with_children(connection.scalars(tied.union(coded)))
    # They are written into the query, since there may be more than it can take as parameters.
    written_keys = sa.bindparam(None, sorted(keys), sa.Integer, expanding=True, literal_execute=True)
    named = common.where(aliases.c.folded.in_(names))
    # The class "Lead" is one of products, and does not have the emissions of lead.
    has_name = (flows.c.kind != "elementary") & (flows.c.name_folded.in_(names) | flows.c.substance_key.in_(named))
    # EcoSpold 1 and SPOLD number their datasets and flows, and such a number is no code.
    is_numbered = sa.exists().where(descriptions.c.version_key == exchanges.c.version_key)
    is_numbered = is_numbered.where(descriptions.c.number.is_not(None)).correlate(exchanges)
    has_code = flows.c.flow_id.in_(codes)
    is_found = flows.c.substance_key.in_(written_keys) | has_name
    # With the subquery, the planner reads the few flows and not all exchanges.
    candidates = sa.select(flows.c.key).where(is_found | has_code).correlate(None)
    return exchanges.c.flow_key.in_(candidates) & (is_found | ~is_numbered)


def _labelled_exchanges(connection: sa.Connection, is_wanted: Condition) -> Query | None:
    """Return a query for the exchanges whose own classifications name a wanted class, or None if none does."""
    wanted = {tuple(row) for row in connection.execute(sa.select(*classes.c["system", "code_folded"]).where(is_wanted))}
    trees = tree_names(connection)
    system = sa.func.coalesce(_exchange_classes.c.system, "")
    labels = []
    for system_name, label in connection.execute(sa.select(system, _exchange_classes.c.value).distinct()):
        code = folded_key(code_in(label) or label)
        if any((tree, code) in wanted for tree in trees_meant(system_name, trees)):
            labels.append((system_name, label))
    if not labels:
        return None
    query = sa.select(*_exchange_classes.c["version_key", "exchange_position"])
    return query.where(sa.tuple_(system, _exchange_classes.c.value).in_(labels))
