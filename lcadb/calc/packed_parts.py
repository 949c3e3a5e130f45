"""Turns the parts of a system into compressed bytes and back: the cells as arrays, and the rest as MessagePack."""

from array import array
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Generic, TypeVar, cast

import msgspec
import numpy as np
import zstandard

from lcadb.calc.assumptions import Assumption
from lcadb.calc.flow_identity import FlowMeasure
from lcadb.calc.linking.offers import DatasetVersion, Offer
from lcadb.calc.matrix_cells import InterventionRow, MatrixCells
from lcadb.calc.results import NoInventory, Unlinked
from lcadb.calc.system_parts import SystemParts
from lcadb.calc.ties import Tie
from lcadb.dictionary.substances import Substance
from lcadb.model import Exchange
from lcadb.model.findings import Finding
from lcadb.model.sectors import EstimatedInput
from lcadb.model.units import Dimension

Note = TypeVar("Note")

# The types of the rows, columns and values of cells. Machines of either byte order may share a database.
_STORED_TYPES = ("<i4", "<i4", "<f8")


class _PackedRow(msgspec.Struct, array_like=True):
    exchange: Exchange
    identity: int | str
    dimension: Dimension | str
    unit_size: float
    substance: Substance | None
    cut_off_reason: Unlinked | NoInventory | None


class _PackedNotes(msgspec.Struct, Generic[Note], array_like=True):
    """Findings or assumptions, of which many columns or cells share one."""

    distinct: list[Note]
    places: list[int]  # columns or positions of cells, once for each of their notes
    numbers: list[int]  # in `distinct`, parallel to `places`


class _PackedParts(msgspec.Struct, array_like=True):
    """The fields of `SystemParts`. Datasets go by their ids, since a version's status can change."""

    columns: list[tuple[str, str]]
    column_products: list[Exchange | int]  # a number stands for that one of its dataset's `products`
    products: dict[str, list[Exchange]]
    methods: dict[int, str]
    rows: list[_PackedRow]
    without_inventory: dict[int, tuple[str, Exchange]]
    requirement_cells: list[memoryview]
    intervention_cells: list[memoryview]
    warnings: _PackedNotes[Finding]
    errors: _PackedNotes[Finding]
    assumptions: _PackedNotes[Assumption]
    assumed_cells: _PackedNotes[Assumption]
    cut_off_assumptions: _PackedNotes[Assumption]
    estimates: _PackedNotes[EstimatedInput]
    ties: list[Tie]
    tied_cells: dict[int, int]


def pack(parts: SystemParts) -> bytes:
    """Return the parts as bytes. They must not be those of a system for Monte Carlo."""
    packed = _PackedParts(
        columns=list(parts.columns),
        column_products=[
            _packed_product(product, parts.products.get(source.id, []))
            for source, product in zip(parts.sources, parts.column_products, strict=True)
        ],
        products=parts.products,
        methods=parts.methods,
        rows=[_packed_row(row) for row in parts.rows],
        without_inventory={row: (offer.source.id, offer.product) for row, offer in parts.without_inventory.items()},
        requirement_cells=_packed_cells(parts.requirement_cells),
        intervention_cells=_packed_cells(parts.intervention_cells),
        warnings=_packed_notes(parts.warnings),
        errors=_packed_notes(parts.errors),
        assumptions=_packed_notes(parts.assumptions),
        assumed_cells=_packed_notes({cell: [assumption] for cell, assumption in parts.assumed_cells.items()}),
        cut_off_assumptions=_packed_notes(parts.cut_off_assumptions),
        estimates=_packed_notes(parts.estimates),
        ties=parts.ties,
        tied_cells=parts.tied_cells,
    )
    return zstandard.compress(msgspec.msgpack.encode(packed, enc_hook=_as_plain), level=1)


def unpack(data: bytes, sources: Mapping[str, DatasetVersion]) -> SystemParts:
    """Return the parts that `pack` was given. `sources` has the version of each dataset in them, by its id."""
    packed = msgspec.msgpack.decode(zstandard.decompress(data), type=_PackedParts)
    parts = SystemParts(
        products=packed.products, methods=packed.methods, ties=packed.ties, tied_cells=packed.tied_cells
    )
    parts.columns = {key: column for column, key in enumerate(packed.columns)}
    parts.sources = [sources[dataset_id] for dataset_id, _ in packed.columns]
    parts.column_products = [
        packed.products[dataset_id][product] if isinstance(product, int) else product
        for (dataset_id, _), product in zip(packed.columns, packed.column_products, strict=True)
    ]
    for row in packed.rows:
        measure = FlowMeasure(row.identity, row.dimension, row.unit_size, row.substance)
        parts.rows.append(InterventionRow(row.exchange, measure, row.cut_off_reason))
    for row_number, (dataset_id, product) in packed.without_inventory.items():
        parts.without_inventory[row_number] = Offer(sources[dataset_id], product)
    _unpack_cells(packed.requirement_cells, parts.requirement_cells)
    _unpack_cells(packed.intervention_cells, parts.intervention_cells)
    _unpack_notes(packed.warnings, parts.warnings)
    _unpack_notes(packed.errors, parts.errors)
    _unpack_notes(packed.assumptions, parts.assumptions)
    _unpack_notes(packed.cut_off_assumptions, parts.cut_off_assumptions)
    _unpack_notes(packed.estimates, parts.estimates)
    cells = packed.assumed_cells
    parts.assumed_cells = dict(zip(cells.places, map(cells.distinct.__getitem__, cells.numbers), strict=True))
    return parts


def _as_plain(value: object) -> object:
    """Return a value that MessagePack has a type for. Exchanges that were loaded to be linked have such mappings."""
    if isinstance(value, MappingProxyType):
        return dict(value)
    if isinstance(value, np.generic):
        return value.item()
    raise NotImplementedError(f"The parts of a system cannot hold a {type(value).__name__}.")


def _packed_product(product: Exchange, products: list[Exchange]) -> Exchange | int:
    return products.index(product) if product in products else product


def _packed_row(row: InterventionRow) -> _PackedRow:
    # The amount is that of the first dataset with the flow, and the row may outlast that dataset.
    exchange = msgspec.structs.replace(row.exchange, amount=1.0)
    identity, dimension, unit_size, substance = row.measure
    return _PackedRow(exchange, identity, cast(Dimension | str, dimension), unit_size, substance, row.cut_off_reason)


def _arrays_of(cells: MatrixCells) -> "list[array[Any]]":
    return [cells.rows, cells.columns, cells.values]


def _packed_cells(cells: MatrixCells) -> list[memoryview]:
    arrays = zip(_arrays_of(cells), _STORED_TYPES, strict=True)
    return [np.asarray(values, stored_type).view(np.uint8).data for values, stored_type in arrays]


def _unpack_cells(packed: list[memoryview], cells: MatrixCells) -> None:
    for values, data, stored_type in zip(_arrays_of(cells), packed, _STORED_TYPES, strict=True):
        values.frombytes(np.frombuffer(data, stored_type).astype(values.typecode, copy=False).view(np.uint8).data)


def _packed_notes(by_place: Mapping[int, list[Note]]) -> _PackedNotes[Note]:
    packed: _PackedNotes[Note] = _PackedNotes([], [], [])
    numbers: dict[int, int] = {}  # by the identity of a note, since a finding has no hash
    for place, notes in by_place.items():
        for note in notes:
            if id(note) not in numbers:
                numbers[id(note)] = len(packed.distinct)
                packed.distinct.append(note)
            packed.places.append(place)
            packed.numbers.append(numbers[id(note)])
    return packed


def _unpack_notes(packed: _PackedNotes[Note], by_column: dict[int, list[Note]]) -> None:
    for column, number in zip(packed.places, packed.numbers, strict=True):
        by_column.setdefault(column, []).append(packed.distinct[number])
