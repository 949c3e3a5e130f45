"""Which table holds which field of the model. It is here so that workers can make rows without SQLAlchemy."""

from lcadb.model.dataset import STORE_FIELDS, Dataset
from lcadb.model.exchange import Exchange
from lcadb.model.fields import Field, value_fields
from lcadb.model.part import Part

DESCRIPTIONS = "descriptions"
# A dataset's list has a table of its own name, and an exchange's list one with this before it.
OF_EXCHANGE_PREFIX = "exchange_"

# These say what flows. They are stored once per collection, in `flows`, and not with each exchange.
FLOW_FIELDS = (
    "flow",
    "kind",
    "compartment",
    "subcompartment",
    "category",
    "subcategory",
    "flow_id",
    "cas",
    "chemical_formula",
)


def stored_fields(part: type[Part]) -> list[Field]:
    elsewhere = {Dataset: STORE_FIELDS, Exchange: FLOW_FIELDS}.get(part, ())
    return [field for field in value_fields(part) if field.name not in elsewhere]
