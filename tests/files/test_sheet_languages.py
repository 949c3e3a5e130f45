"""The help in templates and marked workbooks is in the reader's language."""

import csv
import io

import openpyxl

import lcadb
from lcadb.files.marked_workbook import marked_workbook
from lcadb.files.template import template
from lcadb.formats.options import ReadOptions, WriteOptions

PLANT = "dataset,direction,kind,flow,amount,unit,reference\nPlant,output,product,steel,lots,kg,yes\n"


def mark(path, target, language):
    findings = list(lcadb.check(path))
    target.write_bytes(b"".join(marked_workbook([(str(path), path)], ReadOptions(), findings, language)))
    return openpyxl.load_workbook(target)


def test_the_help_of_a_japanese_template_is_japanese():
    text = b"".join(template("csv-blocks", WriteOptions(language="ja"))).decode("utf-8-sig")
    rows = list(csv.reader(io.StringIO(text.partition("[説明]")[2].strip())))
    assert [row[2:4] for row in rows if row[:2] == ["入出力データ", "平均値"]] == [["はい", "数値"]]
    assert [row[4] for row in rows if row[4] and row[4].isascii()] == []


def test_a_workbook_is_marked_in_japanese_and_can_be_mended_or_marked_again(tmp_path):
    plant = tmp_path / "plant.csv"
    plant.write_text(PLANT)
    book = mark(plant, tmp_path / "marked.xlsx", "ja")
    assert book["Sheet1"]["E2"].comment.text.startswith("'lots'は数値ではありません。")
    assert [cell.value for cell in book["指摘事項"]["A"][:2]] == ["重要度", "エラー"]
    assert mark(tmp_path / "marked.xlsx", tmp_path / "again.xlsx", "en").sheetnames == ["Sheet1", "Findings"]

    book["Sheet1"]["E2"] = 1
    book.save(tmp_path / "mended.xlsx")
    assert [found for found in lcadb.check(tmp_path / "mended.xlsx") if found.place.sheet == "指摘事項"] == []
    assert [dataset.name for dataset in lcadb.read(tmp_path / "mended.xlsx")] == ["Plant"]
