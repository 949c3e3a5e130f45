"""A column that says what each amount is for, such as `per year` in one row and `per tonne` in the next."""

import re
from collections import defaultdict
from fractions import Fraction
from functools import partial

from lcadb.formats.tables.grid import Row
from lcadb.formats.tables.table import Table
from lcadb.formats.tables.tidying.figures import cell_at
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import spelled
from lcadb.model.units import conversion, unit_named

_LONGEST_BASIS = 60
_PERIODS = {
    "year": r"a|y|yr|year|annum|annual(?:ly)?|yearly|p\.a\.|jahr|jährlich|年間?|年度|全年",
    "month": "month(?:ly)?|monat(?:lich)?|[かヶ]?月間?",
    "week": "week(?:ly)?|woche|wöchentlich|[週周]",
    "day": "d|day|daily|tag|täglich|日|天",
}
_PER = re.compile(r"(?:(?:per|pro|je) |[/每毎]) ?(.+)|(.+?) ?(?:あたり|当た?り)", re.IGNORECASE).fullmatch
_PRODUCT = re.compile(r"^(?:製品|产品|產品)|(?: of)? (?:product|produkt|output)$|(?:製品|产品|產品)$", re.IGNORECASE)
_IS_HEADING = re.compile(r"basis|per|bezug|bezugsgröße|基準|基准", re.IGNORECASE).fullmatch


def apply_bases(table: Table, findings: Findings) -> None:
    """Bring each amount that is per unit of product to the product's amount, and refuse a basis that does not fit."""
    position = _basis_column(table)
    if position is None:
        return
    is_dataset = "direction" in table.layout.columns
    groups: dict[object, list[Row]] = defaultdict(list)
    for row in table.rows:
        groups[(table.cell(row, "dataset"), table.cell(row, "location")) if is_dataset else None].append(row)
    for rows in groups.values():
        reference = next(filter(table.is_reference, rows), None)
        bases = {row[0]: _basis(str(cell_at(row, position))) for row in rows}
        usual = _usual_basis(table, bases, reference)
        for row in rows:
            basis = bases[row[0]]
            text = quoted(cell_at(row, position))
            place = table.place(row[0], position)
            share = conversion(str(table.cell(reference, "unit")).strip(), basis) if reference else None
            if reference and row is not reference and share:
                table.row_factors[row[0]] = partial(_product_amount, reference=reference, share=share)
                message = f"This amount is {text}, so it was multiplied by the amount of the reference flow."
                findings.add(finding("read-from-layout", message, place, subject="basis"))
            elif row is not reference and basis != usual and (basis or is_dataset):
                message = (
                    f"The basis {text} does not fit the other figures. "
                    "Convert the amount so that all rows are for the same period or the same amount of product."
                )
                findings.add(finding("conflicting-rows", message, place))
    table.derived_positions.add(position)
    table.book.notes.read_column(table.sheet, position, table.headings[position], "amount")


def _usual_basis(table: Table, bases: dict[int, str], reference: Row | None) -> str:
    """Return the basis on which an amount can be read as it stands."""
    if "site" in table.layout.columns:
        return "year"
    if reference and not bases[reference[0]] and any(map(unit_named, set(bases.values()) - _PERIODS.keys())):
        return ""
    return (bases[reference[0]] if reference else "") or next(filter(None, bases.values()), "")


def _product_amount(table: Table, *, reference: Row, share: Fraction) -> Fraction:
    """Return the amount of the reference flow in the unit of a basis. Raises CellError if it has none."""
    return Fraction(repr(table.book.cells.numbers.read(table.cell(reference, "amount")))) * share * table.scale


def _basis(text: str) -> str:
    """Return the period or the unit that a text such as `per tonne` names, or else the text."""
    text = spelled(text[:_LONGEST_BASIS])
    if match := _PER(text):
        text = re.sub(r"^1 ?(?![\d.,])", "", _PRODUCT.sub("", match[1] or match[2]).strip())
    return next((period for period, words in _PERIODS.items() if re.fullmatch(words, text, re.IGNORECASE)), text)


def _basis_column(table: Table) -> int | None:
    """Return the position of the unread column in which most cells state a basis, or None."""
    for position, heading in enumerate(table.headings if "amount" in table.positions else ()):
        if position in table.columns or position in table.answered:
            continue
        texts = {spelled(str(cell_at(row, position))[:_LONGEST_BASIS]) for row in table.rows} - {""}
        is_named = _IS_HEADING(heading)
        stated = [text for text in texts if _PER(text) or (is_named and (_basis(text) in _PERIODS or unit_named(text)))]
        if 2 * len(stated) > len(texts):
            return position
    return None
