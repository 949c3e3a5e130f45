"""Compares the two ways of linking a collection, whatever numbers they give to rows, columns and cells."""

from collections import Counter
from dataclasses import fields

from msgspec.structs import replace

from lcadb.calc.collection_builder import CollectionBuilder
from lcadb.calc.system_builder import SystemBuilder
from lcadb.store.access import OPERATOR
from lcadb.store.calculations.library import ReadableDatasets


def _described(parts):
    """Each field of the parts, with names in place of numbers. A field that it does not know is an error."""
    columns = list(parts.columns)
    rows = [_described_row(row) for row in parts.rows]
    requirements = _cells(parts.requirement_cells, columns, columns)
    ties = [replace(tie, columns=tuple(columns[column] for column in tie.columns)) for tie in parts.ties]
    described = {
        "columns": set(columns),
        "sources": dict(zip(columns, parts.sources, strict=True)),
        "column_products": dict(zip(columns, map(_described_product, parts.column_products), strict=True)),
        "products": {id: list(map(_described_product, products)) for id, products in parts.products.items()},
        "rows": Counter(rows),
        "without_inventory": {(rows[row], offer.product.id) for row, offer in parts.without_inventory.items()},
        "requirement_cells": Counter(requirements),
        "intervention_cells": Counter(_cells(parts.intervention_cells, rows, columns)),
        "assumed_cells": Counter((requirements[cell], found) for cell, found in parts.assumed_cells.items()),
        "ties": set(ties),
        "tied_cells": Counter((requirements[cell], ties[tie]) for cell, tie in parts.tied_cells.items()),
        "varying": parts.varying,
    }
    for name in ("methods", "warnings", "errors", "assumptions", "cut_off_assumptions", "estimates"):
        described[name] = {columns[column]: value for column, value in getattr(parts, name).items() if value}
    assert set(described) == {field.name for field in fields(parts)}
    return described


def _described_product(product):
    return product.id, product.flow, product.amount, product.unit, product.direction, product.kind, product.location


def _described_row(row):
    exchange, measure, reason = row
    names = ("flow", "compartment", "subcompartment", "subcategory", "direction", "unit", "cas", "flow_id", "location")
    return *(getattr(exchange, name) for name in names), reason and exchange.provider, measure[:3], reason


def _cells(cells, rows, columns):
    triples = zip(cells.rows, cells.columns, cells.values, strict=True)
    return [(rows[row], columns[column], value) for row, column, value in triples]


def assert_same_parts(db, choices, collection="main"):
    """Returns how many datasets were filled in bulk, and the parts."""
    readable = ReadableDatasets(db._engine, OPERATOR)
    scope = readable.scope(readable.shown_in(collection)[0])
    library = readable.library(scope.sources)
    one_by_one = SystemBuilder(library, choices, scope.siblings, "amounts")
    one_by_one._add_datasets(scope.siblings, library.load(scope.siblings, "amounts"))
    builder = CollectionBuilder(library, choices, scope.siblings)
    parts = builder.build()
    expected = _described(one_by_one.parts)
    for name, value in _described(parts).items():
        assert value == expected[name], name
    return sum(builder._is_in_bulk), parts
