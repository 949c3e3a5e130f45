"""The workbook from which LibreOffice made the files in tests/formats/tables/workbooks.

To make them again, run `python -m tests.support.tricky_workbook`, and then for xls and for ods
`soffice --headless --convert-to xls --outdir tests/formats/tables/workbooks tricky.xlsx`.
"""

import datetime

import xlsxwriter

GLASS = [
    ["dataset", "direction", "kind", "flow", "reference", "compartment", "amount", "unit"],
    ["Glass", "output", "product", "板ガラス", "yes", None, 1, "t"],
    ["Glass", "input", "product", "electricity", None, None, 850.123456789012, "kWh"],
    ["Glass", "output", "elementary", "Carbon dioxide, fossil", None, "air", 450, "kg"],
]


def write_tricky_workbook(path):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Glass")
        for number, row in enumerate(GLASS):
            sheet.write_row(number, 0, row)
        _write_cells(book, book.add_worksheet("Notes"))
        old = book.add_worksheet("Last year")
        old.write("A1", 3)
        old.hide()


def _write_cells(book, sheet):
    struck = book.add_format({"font_strikeout": True})
    sheet.write_rich_string("A1", "850", book.add_format({"font_script": 1}), "2")
    sheet.write_rich_string("B1", "CO", book.add_format({"font_script": 2}), "2")
    sheet.write_rich_string("C1", struck, "850", book.add_format(), "900")
    sheet.write("D1", 7, struck)
    sheet.write("E1", " two  spaces\nand a line")
    for column, (number, code) in enumerate([(0.463, "0.0%"), (0.02, '"< "0.00'), (5, '0" kg"'), (1.2345, "0.0")]):
        sheet.write(1, column, number, book.add_format({"num_format": code}))
    sheet.write("E2", 850000, book.add_format({"num_format": "#,##0,"}))
    sheet.write("A3", datetime.date(2024, 4, 1), book.add_format({"num_format": "dd/mm/yyyy"}))
    sheet.write("B3", datetime.datetime(2024, 4, 1, 6, 30), book.add_format({"num_format": "yyyy-mm-dd hh:mm"}))
    sheet.write("C3", True)
    sheet.write_row("A4", [10, 10, 10])
    sheet.write_row("A5", [10, 10, 10])
    sheet.write_formula("A6", "=SUM(A4:C5)")
    sheet.write_formula("B6", "=A4-(B4-2.5)*$C$4")
    sheet.write_formula("C6", "=1/0", None, "#DIV/0!")
    sheet.write_formula("D6", "='Last year'!A1*2")
    sheet.merge_range("A8:B9", "merged")
    sheet.write_comment("A8", "a remark")
    sheet.write("A10", "hidden")
    sheet.set_row(9, options={"hidden": True})
    sheet.set_column("C:C", options={"hidden": True})
    sheet.write("A11", "長い" * 5000)  # in an .xls file, this runs over several records


if __name__ == "__main__":
    write_tricky_workbook("tricky.xlsx")
