import re
import shutil
import subprocess

import msgspec
import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lcadb
from tests.support import strategies
from tests.support.corpus import corpus, datasets_to_export, is_process_file, manifest
from tests.support.needs import lacking
from tests.support.samples import BUTADIENE, DEMO, content, emission, full_dataset, process, product

BOTH = pytest.mark.parametrize("format", ["csv-blocks", "xlsx"])

# In the manner of the 1999 system: four blocks, Japanese headings, and no block for the dataset.
OF_1999 = """サブシステム情報
サブシステムID,名称,分類コード,ライフサイクルステージ,作成日,前提条件
1,ナフサ分解,302135,製造,1999/1/18,"一行目\\n二行目, ""引用""\"
2,ブタジエン抽出,302135,製造,1999/01/18,
入出力データ
サブシステムID,入出力,区分,物質名,単位,平均値,上限値,下限値,年間総量,年間総量単位
1,入力,素材,ナフサ,kL,3.2376,3.3,3.1,,
1,出力,大気,NOx,kg,< 0.02,,,,
2,出力,製品,ブタジエン,t,1.321,,,1321,t

内部輸送データ
サブシステムID,車種,積載量,積載量単位,輸送距離,距離単位,燃費,燃費単位
2,10tトラック,1.321,t,200,km,5,km/L
サブシステムフロー図
上流ID,下流ID
1,2
"""


def exactly(datasets):
    return [msgspec.json.encode(content(dataset), order="sorted") for dataset in datasets]


@BOTH
@pytest.mark.parametrize("row", manifest(is_process_file))
def test_the_corpus_is_equal_field_for_field(row, format, trip):
    datasets = datasets_to_export(row["file"])
    assert exactly(trip(datasets, format)) == exactly(datasets)


@BOTH
@pytest.mark.parametrize("language", ["en", "ja"])
def test_every_field_comes_back_in_both_languages(trip, format, language):
    datasets = [full_dataset(), *lcadb.read(DEMO)]
    assert exactly(trip(datasets, format, language=language)) == exactly(datasets)


@BOTH
@settings(max_examples=60)
@given(datasets=st.lists(strategies.datasets(), min_size=1, max_size=2), separator=st.sampled_from(",;\t"))
def test_any_dataset_comes_back_bit_for_bit(trip, format, datasets, separator):
    assert exactly(trip(datasets, format, separator=separator, decimal=".,"[separator == ";"])) == exactly(datasets)


@BOTH
def test_text_too_long_for_a_cell_survives(trip, format, tmp_path):
    dataset = process(
        "Steel",
        product(id="1", comment="=😀 \n" * 30_000),
        comment="x" * 32_768,
        translations={"ja": {"comment": "長" * 70_000}},
    )
    assert exactly(trip(dataset, format)) == exactly([dataset])
    assert format == "xlsx" or max(map(len, re.split("[,\n]", (tmp_path / "trip").read_text()))) < 32_767


def test_the_layout_of_1999(file):
    [dataset] = lcadb.read(file(OF_1999, encoding="cp932"))
    assert [dataset] == lcadb.read(file(OF_1999.replace("\\n", "¥n")))
    assert dataset.name == "ブタジエン抽出"
    assert (dataset.subsystems[0].date, dataset.subsystems[0].assumptions) == ("1999-01-18", '一行目\n二行目, "引用"')
    assert [
        (one.kind, one.group or one.compartment, one.amount, one.below_detection_limit) for one in dataset.exchanges
    ] == [
        ("product", "materials-fuels", 3.2376, False),
        ("elementary", "air", 0.02, True),
        ("product", None, 1.321, False),
    ]
    assert (dataset.transports[0].distance, dataset.subsystem_flows[0].destination) == (200, "2")


@pytest.mark.parametrize(
    ("changes", "places"),
    [
        ({"3.2376": "多い", ",200,": ",遠い,", "1999/01/18": "昨日"}, [(4, "E"), (7, "F"), (13, "E")]),
        ({"\n1,2\n": "\n1,3\n", "2,10t": "9,10t"}, [(13, "A"), (16, "B")]),
        ({"上流ID,下流ID\n": ""}, [(14, "")]),
    ],
)
def test_all_problems_come_at_once(file, refusal, changes, places):
    text = OF_1999
    for old, new in changes.items():
        text = text.replace(old, new)
    assert [(error.place.line, (error.place.column or "")[:1]) for error in refusal(file(text))] == places


def test_an_encoding_never_replaces_a_character(trip):
    assert trip(process("鉄鋼①"), "csv-blocks", encoding="shift_jis")[0].name == "鉄鋼①"
    for name in ("CO₂", "1〜2"):
        with pytest.raises(lcadb.ExportError, match=re.escape(name)):
            trip(process(name), "csv-blocks", encoding="shift_jis")


def test_a_workbook_holds_no_formula_and_numbers_as_numbers():
    lcadb.write(process("=1+1", product("<r><t>a</t></r>"), emission("@SUM(1)", 0.1 + 0.2)), "a.xlsx", "xlsx")
    cells = [cell for sheet in openpyxl.load_workbook("a.xlsx") for row in sheet for cell in row]
    assert "f" not in {cell.data_type for cell in cells}
    assert 0.1 + 0.2 in [cell.value for cell in cells]
    assert lcadb.read("a.xlsx")[0].exchanges[0].flow == "<r><t>a</t></r>"


def test_a_cell_formatted_means_what_it_shows():
    lcadb.write(process("A", product(id="a"), allocations=[lcadb.Allocation("a", 1.0)]), "a.xlsx", "xlsx")
    book = openpyxl.load_workbook("a.xlsx")
    book["Allocation"]["B2"].value, book["Allocation"]["B2"].number_format = 0.463, "0.0%"
    book["Input-output data"]["F2"].number_format = '"< "0.00'
    book.save("a.xlsx")
    [dataset] = lcadb.read("a.xlsx")
    assert (dataset.allocations[0].percent, dataset.exchanges[0].below_detection_limit) == (46.3, True)


def test_libreoffice_keeps_the_content_and_makes_no_version(new_location, tmp_path):
    office = shutil.which("soffice") or lacking("LibreOffice")
    awkward = process(
        "=Steel ", product(amount=2 / 3, cas="75-07-0"), emission(amount=-0.0), comment="a\r\n\tb _x000D_ " * 4000
    )
    with lcadb.Database(new_location("sqlite")) as db:
        db.import_files(
            DEMO, corpus("ecospold2/brightway-lca+pyecospold"), corpus("ecospold1/brightway-lca+pyecospold/00031.XML")
        )
        db.add([awkward, full_dataset()])
        stored = list(db.datasets())
        lcadb.write(stored, "ours.xlsx", "xlsx")
        command = [office, f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--headless", "--convert-to", "xlsx"]
        subprocess.run([*command, "--outdir", "saved", "ours.xlsx"], check=True, capture_output=True)

        def to_15_digits(datasets):
            return [
                re.sub(rb"(?<=:)-?\d[\d.e+-]*", lambda number: b"%.15g" % (float(number[0]) + 0), one)
                for one in exactly(datasets)
            ]

        assert to_15_digits(lcadb.read("saved/ours.xlsx")) == to_15_digits(stored)
        assert db.import_files("saved/ours.xlsx").unchanged == len(stored)


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize("format", ["xlsx", "csv-blocks", "csv"])
def test_an_untouched_template_has_no_fault_but_that_it_is_not_filled_in(cli, format, language):
    assert cli("template", "-o", "blank", "--to", format, "--language", language).code == 0
    findings = cli("check", "blank", "--json").json["findings"]
    assert [found["code"] for found in findings] == ["no-datasets", "template-example"]
    assert "has not been filled in" in findings[0]["message"]
    assert cli("template", "-o", "blank").code == 1


def test_the_full_template_has_help_and_drop_down_lists(cli):
    cli("template", "--full")
    book = openpyxl.load_workbook("template.xlsx")
    assert '"input,output"' in [rule.formula1 for rule in book["Input-output data"].data_validations.dataValidation]
    assert book["Help"].max_row > 100


@pytest.mark.parametrize(
    ("text", "old", "cell"), [(BUTADIENE, "2.4", "G3"), (OF_1999, "3.2376", "F7")], ids=["flat", "blocks"]
)
def test_a_refused_sheet_comes_back_marked_and_can_be_mended(cli, file, text, old, cell):
    assert cli("import", file(text.replace(old, "lots")), "--marked", "marked.xlsx").code == 1
    book = openpyxl.load_workbook("marked.xlsx")
    bad = book["Sheet1"][cell]
    assert (bad.value, bad.fill.fgColor.rgb, "not a number" in bad.comment.text) == ("lots", "FFF8C9C4", True)
    assert book["Findings"]["C2"].value == cell
    bad.value = float(old)
    book.save("marked.xlsx")
    assert lcadb.read("marked.xlsx") == lcadb.read(file(text))
