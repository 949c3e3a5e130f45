"""A flat CSV that is imported over the dataset that it came from."""

import csv

import pytest
from msgspec.structs import replace

import lcadb
from tests.support.samples import HEADINGS, content, emission, full_dataset, process, product


@pytest.fixture
def edited(db, tmp_path):
    def export_edit_import(dataset, edit):
        [stored] = db.add(dataset).datasets
        lcadb.write(db.get(stored.id), "sheet.csv", "csv")
        with (tmp_path / "sheet.csv").open(newline="", encoding="utf-8") as sheet:
            rows = list(csv.DictReader(sheet))
        edit(rows)
        with (tmp_path / "sheet.csv").open("w", newline="", encoding="utf-8") as sheet:
            writer = csv.DictWriter(sheet, list(rows[0]))
            writer.writeheader()
            writer.writerows(rows)
        report = db.import_files("sheet.csv")
        assert [one.id for one in report.datasets] == [stored.id]
        return content(db.get(stored.id)), report

    return export_edit_import


def test_an_unedited_sheet_changes_nothing(edited):
    assert edited(full_dataset(), lambda rows: None)[1].unchanged == 1


def test_an_edit_changes_only_what_the_sheet_holds(edited):
    expected = full_dataset()
    expected.exchanges[2].amount = 7.5
    assert edited(full_dataset(), lambda rows: rows[2].update(amount="7.5"))[0] == expected


def test_fifteen_digits_are_no_edit_but_a_change_in_the_fourteenth_is(edited):
    dataset = process("Steel", product(), emission(amount=0.1 + 0.2), emission(amount=2 / 3))
    assert edited(dataset, lambda rows: rows[1].update(amount="0.3"))[1].unchanged == 1
    assert edited(dataset, lambda rows: rows[2].update(amount="0.666666666666666"))[1].unchanged == 1
    assert edited(dataset, lambda rows: rows[2].update(amount="0.66666666666667"))[1].updated == 1


def test_rows_can_be_added_copied_and_removed(edited):
    def edit(rows):
        added = {"dataset": "Steel", "direction": "input", "kind": "product", "flow": "ore", "amount": "3", "unit": "t"}
        rows[1:] = [rows[0] | {"flow": "slag", "reference": ""}, added]

    dataset, report = edited(process(), edit)
    assert [one.flow for one in dataset.exchanges] == ["steel", "slag", "ore"]
    assert len({one.id for one in dataset.exchanges}) == 3
    assert "removed-exchanges" in {found.code for found in report.findings}


def test_bounds_do_not_outlive_a_change_of_unit(db, file):
    bounded = emission(minimum=1.0, maximum=3.0, comment="Measured")
    [stored] = db.add(replace(process("Steel", product(), bounded), comment="Kept")).datasets
    rows = "Steel,JP,output,product,steel,,1,kg,yes\nSteel,JP,output,elementary,Carbon dioxide,air,2000,g,\n"
    report = db.import_files(file(HEADINGS + rows))
    dataset = db.get(stored.id)
    assert (dataset.comment, dataset.exchanges[1].comment, dataset.exchanges[1].minimum) == ("Kept", "Measured", None)
    assert {found.subject for found in report.findings if found.code == "stale-value"} == {"minimum", "maximum"}
