"""Enters the classes of their products into the search index, for versions that were stored without them."""

from collections import defaultdict

import sqlalchemy as sa

from lcadb.model import Classification, Dataset, Exchange
from lcadb.schema.catalogue import versions
from lcadb.store.content.rows import main_product, product_class_terms
from lcadb.store.db.batches import key_batches

_VERSIONS_PER_QUERY = 500
_KEYS: sa.BindParameter[int] = sa.bindparam("keys", expanding=True)
_PRODUCTS = sa.text(
    'SELECT e.version_key, e.position, e.direction, e.reference, e."group", f.kind, f.category, f.subcategory '
    "FROM exchanges e JOIN flows f ON f.key = e.flow_key WHERE e.version_key IN :keys "
    "AND (e.reference OR (e.direction = 'output' AND f.kind = 'product')) ORDER BY e.version_key, e.position"
).bindparams(_KEYS)
_CLASSES = sa.text(
    "SELECT version_key, exchange_position, value, system FROM exchange_classifications WHERE version_key IN :keys"
).bindparams(_KEYS)
ADD_TERM = sa.text(
    "INSERT INTO terms (term, version_key, weight) VALUES (:term, :key, :weight) "
    "ON CONFLICT (term, version_key) DO UPDATE SET weight = excluded.weight WHERE terms.weight < excluded.weight"
)


def index_product_classes(connection: sa.Connection) -> None:
    """Add the terms that an import gives for the classes of each version's main product."""
    all_keys = list(connection.scalars(sa.select(versions.c.key)))
    for keys in key_batches(all_keys, _VERSIONS_PER_QUERY):
        rows = []
        for key, products in _products_of(connection, list(keys)).items():
            weights = product_class_terms(main_product(Dataset("", exchanges=products)))
            rows += [{"term": term, "key": key, "weight": weight} for term, weight in weights.items()]
        if rows:
            connection.execute(ADD_TERM, rows)


def _products_of(connection: sa.Connection, keys: list[int]) -> dict[int, list[Exchange]]:
    """Return the exchanges that may be products, by version key, with no more than their roles and classes."""
    classes = defaultdict(list)
    for key, position, value, system in connection.execute(_CLASSES, {"keys": keys}):
        classes[key, position].append(Classification(value, system))
    products = defaultdict(list)
    for row in connection.execute(_PRODUCTS, {"keys": keys}):
        product = Exchange(
            flow="",
            direction=row.direction,
            kind=row.kind,
            amount=0.0,
            unit="",
            reference=bool(row.reference),
            group=row.group,
            category=row.category,
            subcategory=row.subcategory,
            classifications=classes[row.version_key, row.position],
        )
        products[row.version_key].append(product)
    return products
