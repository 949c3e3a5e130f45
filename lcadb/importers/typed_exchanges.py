"""What people type into a row of exchanges in place of lcadb's own terms: a supplier's name, or that it is avoided."""

import re
from typing import Any
from weakref import WeakKeyDictionary

from lcadb.formats.tables.marks import is_not_reported, unreported_cell
from lcadb.formats.tables.table import Book, Table
from lcadb.formats.tables.tidying.spellings import loose_name
from lcadb.formats.tables.words import MARKS
from lcadb.model.activity_names import activity_named_by
from lcadb.model.compartments import classify
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.products import NO_PROVIDER
from lcadb.model.text import fold, spelled
from lcadb.model.units import conversion

_AVOIDED = "avoided-product"
_LONGEST_SUBJECT = 60
_IS_ID = re.compile(r"(?=.*\d)[0-9a-f-]+", re.IGNORECASE).fullmatch  # a UUID, the start of one, or a number
_MASS_OF_SUBSTANCE = re.compile(r"(\w{1,10}?)[ -]?(CO2|CH4|N2O|SF6|NOx|SOx|SO2|COD|BOD)").fullmatch
_NAMES_OF_CO2 = ("carbon dioxide", "二酸化炭素", "二氧化碳", "kohlendioxid", "kohlenstoffdioxid")
_LEGAL_FORMS = "|".join(re.escape(fold(form)) for form in MARKS["company"])
_HAS_LEGAL_FORM = re.compile(rf"(?<![a-z])(?:{_LEGAL_FORMS})\.?$|^(?:{_LEGAL_FORMS})(?<![a-z])").search

_names_by_book: WeakKeyDictionary[Book, dict[str, set[str]]] = WeakKeyDictionary()


def read_avoided(table: Table, line: int, values: dict[str, Any], findings: Findings) -> None:
    """Turn the column `avoided` into the exchange's group. An avoided product is an output unless the row says."""
    if "avoided" in values:
        is_avoided = values.pop("avoided")
        if is_avoided and values.get("kind") != "elementary" and not values.get("reference"):
            values["group"] = _AVOIDED
        elif is_avoided:
            message = "Neither an elementary flow nor the reference flow can be avoided. Empty this cell."
            findings.add(finding("invalid-value", message, table.place(line, "avoided")))
        elif is_avoided is False and values.get("group") == _AVOIDED:
            message = "This cell says that the flow is not avoided, and another says that it is. Change one of the two."
            findings.add(finding("invalid-value", message, table.place(line, "avoided")))
    if values.get("group") == _AVOIDED:
        values.setdefault("direction", "output")


def report_missing_compartment(table: Table, line: int, values: dict[str, Any], findings: Findings) -> None:
    """Report an elementary flow whose compartment neither its own cell nor its categories give."""
    if values["kind"] != "elementary" or "compartment" in values:
        return
    compartment, _ = classify(values["direction"], values.get("category"), values.get("subcategory"))
    flow = quoted(values["flow"])
    if compartment == "other":
        message = (
            f"{flow} has no compartment, so it goes to 'other', where most impact methods do not count it. "
            "Write air, water or soil."
        )
    elif compartment == "resource" and "category" not in values:
        message = f"{flow} has no compartment, and is taken for a resource because it is an input."
    else:
        return
    findings.add(finding("missing-compartment", message, table.place(line, "compartment"), subject=compartment))


def report_assumed_product(table: Table, line: int, values: dict[str, Any], findings: Findings) -> None:
    """Report a further output that is a product only because its compartment is empty and no column gives its kind."""
    is_telling = "reference" in table.positions or not (table.has("kind") or table.has("compartment"))
    is_further_output = values["direction"] == "output" and is_telling
    if is_further_output and not values.get("reference") and "group" not in values:
        message = (
            f"{quoted(values['flow'])} has no compartment, so it is taken for a product. "
            "If it is an emission, write air, water or soil."
        )
        findings.add(finding("missing-compartment", message, table.place(line, "compartment"), subject="product"))


def read_unit_of_substance(table: Table, line: int, values: dict[str, Any], findings: Findings) -> None:
    """Read a unit such as t-CO2 as a plain mass, if the flow is the very substance that it names."""
    match = _MASS_OF_SUBSTANCE(spelled(values["unit"]))
    if not match or not conversion(match[1], "kg"):
        return
    name = fold(re.split("[,(（]", values["flow"])[0])
    if name == fold(match[2]) or (match[2] == "CO2" and name in _NAMES_OF_CO2):
        message = f"The unit {quoted(values['unit'])} was read as {quoted(match[1])}, since the flow is that substance."
        findings.add(finding("read-from-layout", message, table.place(line, "unit"), subject=values["unit"]))
        values["unit"] = match[1]


def read_supplier(table: Table, line: int, values: dict[str, Any], findings: Findings, *, is_lcadb_row: bool) -> None:
    """Settle a provider that is typed by name: keep a dataset's name, and move a company's name to the comment.

    A row that lcadb wrote stays as it is, so that an unedited export is unchanged.
    """
    provider = values.get("provider")
    if not provider or provider == NO_PROVIDER or _IS_ID(provider) or activity_named_by(provider, values["flow"]):
        return
    names = _dataset_names(table.book).get(loose_name(provider), set())
    if provider in names:
        return
    if not is_lcadb_row and is_not_reported(provider):
        del values["provider"]
        findings.add(unreported_cell(provider, table.place(line, "provider")))
        return
    if len(names) == 1 and not is_lcadb_row:
        [values["provider"]] = names
        return
    if _HAS_LEGAL_FORM(fold(provider)) and not is_lcadb_row:
        del values["provider"]
        values["comment"] = "\n".join(filter(None, (values.get("comment"), f"Supplier: {provider}")))
        message = (
            f"The supplier {quoted(provider)} seems to be a company and not a dataset. It is kept in the comment, and "
            f"{quoted(values['flow'])} is linked like any other flow. To choose a dataset, give its id."
        )
    else:
        values["provider"] = provider if is_lcadb_row else spelled(provider)
        message = (
            f"The supplier {quoted(provider)} is no dataset of this file. {quoted(values['flow'])} is cut off unless "
            "the collection or its background has a dataset of that name. If it is a company, move it to the comment."
        )
    findings.add(
        finding("supplier-by-name", message, table.place(line, "provider"), subject=provider[:_LONGEST_SUBJECT])
    )


def _dataset_names(book: Book) -> dict[str, set[str]]:
    """Return the names and ids that a file gives to its datasets, by their `loose_name`."""
    if book not in _names_by_book:
        texts = set()
        for table in book.tables:
            is_list_of_datasets = "system_model" in table.layout.columns and "flow" not in table.layout.columns
            columns = ("name", "id", "uuid") if is_list_of_datasets else ("dataset", "dataset_id", "dataset_uuid")
            for column in table.positions.keys() & columns:
                texts |= {str(table.cell(row, column)).strip() for row in table.rows}
        names: dict[str, set[str]] = {}
        for text in texts:
            names.setdefault(loose_name(text), set()).add(text)
        _names_by_book[book] = names
    return _names_by_book[book]
