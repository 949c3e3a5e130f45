"""Enters the authors and organisations of subsystems into the search index, for versions stored without them."""

import sqlalchemy as sa

from lcadb.store.content.rows import label_terms
from lcadb.store.maintenance.product_classes import ADD_TERM

_CREDITS = sa.text("SELECT DISTINCT version_key, author, organisation FROM subsystems")


def index_subsystem_words(connection: sa.Connection) -> None:
    """Add the terms that an import gives for each subsystem's author and organisation."""
    rows = []
    for key, *names in connection.execute(_CREDITS).all():
        weights = label_terms(list(filter(None, names)))
        rows += [{"term": term, "key": key, "weight": weight} for term, weight in weights.items()]
    if rows:
        connection.execute(ADD_TERM, rows)
