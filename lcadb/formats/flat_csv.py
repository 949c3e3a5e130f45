"""The columns of the flat CSV: a row for each exchange, led by its dataset."""

from lcadb.formats.tables.layout import Column, Layout
from lcadb.model import Dataset, Exchange
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.fields import fields_of

_DATASET, _EXCHANGE = fields_of(Dataset), fields_of(Exchange)

# Exchange fields that are too nested for a cell of their own share the column `details`, as JSON.
DETAILS = "details"
NESTED = tuple(name for name, field in _EXCHANGE.items() if field.type in ("parts", "mapping"))

EXCHANGE_COLUMNS = {
    f"exchange_{name}" if name in ("id", "location") else name: name for name in _EXCHANGE if name not in NESTED
}
DATASET_COLUMNS = {"dataset": "name", "location": "location"} | {
    f"dataset_{name}" if name in _EXCHANGE or name in ("uuid", "number") else name: name
    for name, field in _DATASET.items()
    if field.type not in ("parts", "mapping") and name not in ("name", "location", *STORE_FIELDS[1:])
}

_LEADING = ("dataset", "location", "direction", "kind", "flow", "compartment", "amount", "unit", "reference")
_IDS = ("exchange_id", "dataset_id", "dataset_uuid", "dataset_number", "company_code")
# Further dataset columns are read, but not written: they would repeat in every row.
WRITTEN = (*_LEADING, *(name for name in EXCHANGE_COLUMNS if name not in _LEADING + _IDS), *_IDS, DETAILS)

COLUMNS = {name: Column.of(_EXCHANGE[field], name) for name, field in EXCHANGE_COLUMNS.items()} | {
    name: Column.of(_DATASET[field], name) for name, field in DATASET_COLUMNS.items()
}
LAYOUT = Layout([*COLUMNS.values(), Column.plain(DETAILS)])
