"""The forms in which people save one and the same table."""

import datetime

import openpyxl
import pytest

import lcadb
from tests.support.samples import HEADINGS

ROWS = [
    ["dataset", "location", "direction", "kind", "flow", "compartment", "amount", "unit", "reference", "start_date"],
    ["{name}", "JP", "output", "product", "butadiene, crude", "", "1.321", "t", "yes", "1999-01-18"],
    ["{name}", "JP", "input", "product", "steam", "", "12500.5", "MJ", "no", ""],
    ["{name}", "JP", "output", "elementary", "NOx", "air", "0.349", "kg", "", ""],
]


def table(separator=",", name="Butadiene", end="\n", change=None, pad=""):
    def cell(text):
        text = (change or {}).get(text, text).format(name=name)
        return pad + (f'"{text}"' if separator in text else text) + pad

    return "".join(separator.join(map(cell, row)) + end for row in ROWS)


COMMAS = {"1.321": "1,321", "12500.5": "12.500,5", "0.349": "0,349"}
JAPANESE = {
    "dataset": "プロセス名", "location": "地域", "direction": "入出力", "kind": "種別", "flow": "物質名", "compartment": "排出先",
    "amount": "平均値", "unit": "単位", "reference": "基準フロー", "start_date": "開始日", "output": "出力", "input": "入力",
    "product": "製品", "elementary": "基本フロー", "air": "大気", "yes": "○", "no": "×", "1999-01-18": "平成11年1月18日",
}  # fmt: skip
SAVED = {
    "semicolons": table(";"),
    "tabs": table("\t"),
    "sep line": "sep=;\r\n" + table(";", end="\r\n"),
    "old Mac line ends": table(end="\r"),
    "decimal commas": table(";", change=COMMAS),
    "quoted decimal commas": table(",", change=COMMAS),
    "thousands": table(change={"12500.5": "12,500.5"}),
    "thin spaces": table(";", change=COMMAS | {"12500.5": "12\u202f500,5"}),
    "full-width digits": table(change={"12500.5": "１２，５００．５", "1999-01-18": "１９９９／１／１８"}),
    "powers of ten": table(change={"0.349": "3.49×10⁻¹", "12500.5": "1.25005E+04"}),
    "title and empty rows": "Plant survey 1999,,,\n\n,,,\n" + table(end="\n\n") + ",,,,,,,,,\n",
    "padded cells": table(pad=" "),
    "trailing separators": table(end=",,\n"),
    "headings in other words": table(
        change={"dataset": "Process Name", "amount": " VALUE ", "flow": "Substance", "unit": "Unit*"}
    ),
    "columns in another order": "".join(",".join(f'"{cell}"' for cell in row[::-1]) + "\n" for row in ROWS).format(
        name="Butadiene"
    ),
    "repeated headings": table() + ",".join(ROWS[0]) + "\n",
    "Japanese": table(change=JAPANESE),
    **{
        f"yes as {yes}": table(change={"yes": yes, "no": no})
        for yes, no in [("TRUE", "FALSE"), ("1", "0"), ("Y", "N"), ("x", "-")]
    },
    **{
        f"date as {date}": table(change={"1999-01-18": date})
        for date in [
            "1999/1/18",
            "19990118",
            "18.01.1999",
            "1/18/1999",
            "18-Jan-1999",
            "January 18, 1999",
            "1999-01-18 00:00:00",
            "36178",
        ]
    },
}


@pytest.mark.parametrize("form", SAVED)
def test_each_form_gives_the_same_result(file, form):
    assert lcadb.read(file(SAVED[form])) == lcadb.read(file(table()))


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("ブタジエン", "utf-8-sig"), ("ブタジエン", "utf-16"), ("ブタジエン", "utf-16-be"), ("ブタジエン①", "cp932"), ("鉄鋼製造", "cp932"), ("電力", "cp932"), ("軽油", "cp932"),
        ("ﾌﾞﾀｼﾞｴﾝ", "cp932"), ("ブタジエン", "euc_jp"), ("Wärme à 80 °C", "cp1252"), ("Plant’s “µ” m³", "cp1252"),
        ("Производство стали", "cp1251"),
    ],
)  # fmt: skip
def test_encodings_are_found(file, name, encoding):
    assert lcadb.read(file(table(name=name), encoding=encoding)) == lcadb.read(file(table(name=name)))


def test_japanese_headings_in_shift_jis(file):
    assert lcadb.read(file(table(change=JAPANESE), "folder/a.csv", "cp932").parent) == lcadb.read(file(table()))


@pytest.mark.parametrize(
    ("name", "encoding"), [("钢铁生产", "gbk"), ("Stal łożyskowa", "cp1250"), ("철강 생산", "cp949")]
)
def test_an_unclear_encoding_is_never_guessed_in_silence(file, name, encoding):
    path = file(table(name=name), encoding=encoding)
    assert any("--encoding" in found.message for found in lcadb.check(path))
    assert lcadb.read(path, encoding=encoding)[0].name == name


@pytest.mark.parametrize(
    ("separator", "cells"),
    [(",", ['"1,234"', "2"]), (";", ["1.234", "2"]), (";", ["1,234", "2"]), (",", ["1.234", '"0,5"'])],
)
def test_an_ambiguous_number_names_its_option(file, refusal, separator, cells):
    rows = [f"A,JP,output,product,a,,{{}},kg,{yes}\n" for yes in ("yes", "")]
    path = file((HEADINGS + "".join(rows)).replace(",", separator).format(*cells))
    [error] = refusal(path)
    assert (error.code, error.place.line, "--decimal" in error.message) == ("ambiguous-number", 2, True)
    assert lcadb.read(path, decimal=",")[0].exchanges[0].amount == (1.234 if "," in cells[0] else 1234)


def test_an_unknown_heading_names_its_option(file, refusal):
    path = file(table(change={"amount": "Ilość"}))
    assert '--column "Ilość=amount"' in refusal(path)[0].message
    assert lcadb.read(path, columns={"Ilość": "amount"}) == lcadb.read(file(table(), "clean"))
    assert any("'amuont'" in one.message for one in lcadb.check(file(table(), "clean"), columns={"amount": "amuont"}))


def test_two_columns_for_one_field_are_refused(file, refusal):
    assert refusal(file(table(change={"start_date": "quantity", "amount": "value"})))[0].code == "ambiguous-column"


@pytest.mark.parametrize(
    ("cell", "amount"),
    [("< 0.02", 0.02), ("＜０．０２", 0.02), ("0.02未満", 0.02), ("N.D.", 0), ("nd", 0), ("不検出", 0)],
)
def test_below_the_detection_limit(file, cell, amount):
    nox = lcadb.read(file(table(change={"0.349": cell})))[0].exchanges[2]
    assert (nox.amount, nox.below_detection_limit) == (amount, True)


@pytest.mark.parametrize("date", ["01/02/1999", "1999-02-30", "18-Jan-99"])
def test_an_unclear_date_is_refused(file, refusal, date):
    assert refusal(file(table(change={"1999-01-18": date})))[0].place.column == "J (start_date)"


def workbook(path, change=None):
    typed = {"{name}": "Butadiene", "yes": True, "": None, "1.321": 1.321, "1999-01-18": datetime.date(1999, 1, 18)}
    book = openpyxl.Workbook()
    book.active["B1"] = "Plant survey"
    for row in ROWS:
        book.active.append([None, *((typed | (change or {})).get(cell, cell) for cell in row)])
    book.save(path)
    return path


def test_a_flat_table_in_a_workbook(file):
    assert lcadb.read(workbook("a.xlsx")) == lcadb.read(file(table()))


@pytest.mark.parametrize(
    "change",
    [
        {"0.349": "#DIV/0!"},
        {"0.349": "=1/0"},
        {"0.349": datetime.date(2024, 3, 4)},
        {"0.349": True},
        {"air": "#REF!"},
        {"compartment": "CAS No.", "air": datetime.date(7440, 1, 9)},
    ],
    ids=str,
)
def test_mangled_cells_are_refused_by_sheet_row_and_column(refusal, change):
    [error] = refusal(workbook("a.xlsx", change))
    assert (error.place.sheet, error.place.line, error.place.column[0]) == (
        "Sheet",
        5,
        "H" if "0.349" in change else "G",
    )


def test_a_stray_cell_far_away_is_refused_before_memory_runs_out(refusal):
    book = openpyxl.load_workbook(workbook("a.xlsx"))
    book.active["XFD1048576"] = 1
    book.save("a.xlsx")
    assert refusal("a.xlsx")[0].code == "too-large"
