"""Tables of embodied intensities are read without counting anything twice."""

import pytest
import xlsxwriter

from lcadb.model.errors import InputError
from tests.support.sectors import SECTOR_TABLE

pytestmark = pytest.mark.one_engine

KINDS = ("直接排出量", "単位直接排出量", "排出原単位 (I-A)-1", "排出原単位 (I-(I-M)A)-1")
# Each burden's heading, its unit, and a figure of each kind.
BURDENS = (
    ("エネルギー", "GJ", (900, 10, 40, 30)),
    ("CO₂（エネルギー起源）", "t-CO2", (800, 2, 3, 2.5)),
    ("CO₂（非エネルギー起源）", "t-CO2", (80, 0.1, 0.5, 0.25)),
    ("CH4", "t-CO2eq", (70, 0.2, 0.75, 0.5)),
    ("GHG合計", "t-CO2eq", (990, 2.4, 4.5, 3.5)),
)


def write_workbook(path, sheet_names=("E",)):
    with xlsxwriter.Workbook(path) as workbook:
        workbook.add_worksheet("説明").write(0, 0, "この表は架空のものです。")
        for name in sheet_names:
            sheet = workbook.add_worksheet(name)
            sheet.merge_range(0, 0, 0, 22, "平成27年 直接・間接GHG排出原単位（生産者価格基準）")
            sheet.write_row(2, 0, ["No.", "列コード", "部門名"])
            sheet.write_row(5, 0, [1, 11101, "米"])
            sheet.write_row(6, 0, [2, "721100", "家計消費支出", 5])
            sheet.write(7, 0, "注：架空の値")
            for number, (burden, unit, figures) in enumerate(BURDENS):
                first = 3 + 4 * number
                sheet.merge_range(2, first, 2, first + 3, burden)
                sheet.write_row(3, first, KINDS)
                sheet.write_row(4, first, [unit, *[f"{unit}／百万円"] * 3])
                sheet.write_row(5, first, figures)
    return path


def flows_of(db, report):
    return [(flow.flow, flow.amount, flow.unit) for flow in db.get(report.datasets[0].id).exchanges]


def refusal_of(db, path, **options):
    with pytest.raises(InputError) as refused:
        db.load_sectors(path, collection="io", **options)
    return [found for found in refused.value.findings if found.severity == "error"]


def test_a_workbook_gives_the_embodied_figures_and_no_gas_twice(db, tmp_path):
    report = db.load_sectors(write_workbook(tmp_path / "table.xlsx"), collection="io")
    assert [dataset.name for dataset in report.datasets] == ["011101 米 (2015, producer's prices)"]
    assert flows_of(db, report) == [
        ("011101 米", 1e6, "JPY"),
        ("Carbon dioxide, fossil", 3500, "kg"),
        ("Primary energy", 40_000, "MJ"),
        ("Other greenhouse gases, in CO2 equivalents", 1000, "kg CO2 eq"),
    ]
    assert sum(found.code == "layout-row" for found in report.findings) == 2
    for method in ("ipcc-ar6-gwp100", "ipcc-ar6-gwp20"):
        assert db.impact(report.datasets[0].id, method, amount=1e6).categories[0].amount == pytest.approx(4500)


def test_domestic_intensities_are_read_when_asked_for(db, tmp_path):
    report = db.load_sectors(write_workbook(tmp_path / "table.xlsx"), collection="io", domestic=True)
    assert report.datasets[0].name.endswith("domestic)")
    assert [amount for _, amount, _ in flows_of(db, report)] == [1e6, 2750, 30_000, 750]


@pytest.mark.parametrize(("unit", "expected"), [("t-CO2eq", 2000), ("kg", 2 * 27.9)])
def test_named_methane_gets_a_gwp_only_as_a_mass(db, file, unit, expected):
    path = file("a,b,c\nRice,S1,2\n", "table.csv")
    columns = {"B": "code", "a": "name", "C": f"ch4 {unit}"}
    report = db.load_sectors(path, collection="io", columns=columns, year=2011, prices="purchaser")
    result = db.impact(report.datasets[0].id, "ipcc-ar6-gwp100", amount=1e6)
    assert result.categories[0].amount == pytest.approx(expected, rel=0.08)  # AR6 has 27.0 to 29.8, by origin
    assert str(result.estimate.tables[0]) == "io (2011, purchaser's prices)"


def test_several_sheets_need_a_choice(db, tmp_path):
    path = write_workbook(tmp_path / "table.xlsx", ("E1", "E2"))
    assert "Several sheets" in refusal_of(db, path)[0].message
    assert db.load_sectors(path, collection="io", sheet="e2").created == 1


@pytest.mark.parametrize(
    ("content", "options", "code"),
    [
        (SECTOR_TABLE, {"columns": {"C": "co2"}}, "invalid-value"),
        (SECTOR_TABLE.replace("2015", ""), {}, "missing-value"),
        (SECTOR_TABLE.replace("producer", ""), {}, "missing-value"),
        (SECTOR_TABLE.replace("Direct", "Embodied"), {}, "ambiguous-column"),
        (SECTOR_TABLE.replace("Direct", "Non-energy"), {}, "ambiguous-column"),
        (SECTOR_TABLE.replace("yen", "USD"), {}, "missing-column"),
        (SECTOR_TABLE + "011101,Again,1,2\n", {}, "conflicting-rows"),
        (SECTOR_TABLE + "311101,Glass,1,much\n", {}, "not-a-number"),
        ("", {}, "missing-column"),
    ],
)
def test_an_unclear_table_is_refused_whole(db, file, content, options, code):
    assert [found.code for found in refusal_of(db, file(content, "table.csv"), **options)] == [code]
    assert not db.search().total
