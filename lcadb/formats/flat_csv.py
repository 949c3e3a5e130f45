"""The columns of the flat CSV, which has a row for each exchange that starts with the exchange's dataset."""

from lcadb.formats.tables.layout import AVOIDED, Column, Layout
from lcadb.model import Dataset, Exchange
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.fields import fields_of

_DATASET_FIELDS = fields_of(Dataset)
_EXCHANGE_FIELDS = fields_of(Exchange)
_NESTED_TYPES = ("parts", "mapping")

# Exchange fields that are too nested for a cell of their own share the column `details`, as JSON.
DETAILS = "details"
NESTED_FIELDS = tuple(name for name, field in _EXCHANGE_FIELDS.items() if field.type in _NESTED_TYPES)


def _exchange_columns() -> dict[str, str]:
    columns = {}
    for name in _EXCHANGE_FIELDS:
        if name in ("id", "location"):
            columns[f"exchange_{name}"] = name
        elif name not in NESTED_FIELDS:
            columns[name] = name
    return columns


def _dataset_columns() -> dict[str, str]:
    columns = {"dataset": "name", "location": "location"}
    for name, field in _DATASET_FIELDS.items():
        # Of the fields that the store sets, only the first, the id, has a column.
        if field.type in _NESTED_TYPES or name in ("name", "location", *STORE_FIELDS[1:]):
            continue
        if name in _EXCHANGE_FIELDS or name in ("uuid", "number"):
            columns[f"dataset_{name}"] = name
        else:
            columns[name] = name
    return columns


# The field for each column. A column has a prefix where the field's name alone would be ambiguous.
EXCHANGE_COLUMNS = _exchange_columns()
DATASET_COLUMNS = _dataset_columns()

_LEADING = ("dataset", "location", "direction", "kind", "flow", "compartment", "amount", "unit", "reference")
_IDS = ("exchange_id", "dataset_id", "dataset_uuid", "dataset_number", "company_code")
# Further dataset columns are read, but not written: they would repeat in every row.
WRITTEN_COLUMNS = (*_LEADING, *(name for name in EXCHANGE_COLUMNS if name not in _LEADING + _IDS), *_IDS, DETAILS)

COLUMNS = {
    **{name: Column.of(_EXCHANGE_FIELDS[field], name) for name, field in EXCHANGE_COLUMNS.items()},
    **{name: Column.of(_DATASET_FIELDS[field], name) for name, field in DATASET_COLUMNS.items()},
}
LAYOUT = Layout([*COLUMNS.values(), Column.plain(DETAILS), AVOIDED])
