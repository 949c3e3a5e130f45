"""An export that a person edited, or that a spreadsheet, pandas or R saved again."""

import csv
from pathlib import Path

import pytest

import lcadb
from lcadb import Allocation, Parameter, Property
from tests.support.samples import HEADINGS, emission, process, product

UUID = "00000000-0000-4000-8000-00000000000a"


def exported(db, format="csv"):
    lcadb.write(db.datasets(), "sheet.csv", format)
    with Path("sheet.csv").open(newline="", encoding="utf-8") as sheet:
        return list(csv.DictReader(sheet))


def send_back(db, rows):
    with Path("sheet.csv").open("w", newline="", encoding="utf-8") as sheet:
        writer = csv.DictWriter(sheet, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return db.import_files("sheet.csv")


def edit(db, dataset, row=1, **cells):
    """Returns the dataset and the report after some cells of one exported row were changed."""
    [stored] = db.add(dataset).datasets
    rows = exported(db)
    rows[row].update(cells)
    report = send_back(db, rows)
    return db.get(stored.id), report


def told(report, code):
    return {(found.subject, found.place.line) for found in report.findings if found.code == code}


@pytest.mark.one_engine
def test_a_converted_amount_takes_its_bounds_spread_and_price_along(db):
    lime = emission(amount=1.5, unit="t", minimum=1.0, maximum=2.0, properties=[Property("price", 500.0, "EUR")])
    lime.distribution, lime.spread, lime.spread_measure = "normal", 0.1, "sd"
    dataset, report = edit(db, process("Lime", product(), lime), amount="1500", unit="kg", maximum="1800")
    new = dataset.exchanges[1]
    assert (new.minimum, new.maximum, new.spread, new.properties[0].amount) == (1000, 1800, 100, 0.5)
    assert told(report, "stale-value") == {("minimum", 3), ("spread", 3), ("properties", 3)}


@pytest.mark.one_engine
def test_a_corrected_unit_converts_nothing(db):
    dataset, report = edit(db, process("Lime", product(), emission(amount=1.5, unit="t", minimum=1.0)), unit="kg")
    assert (dataset.exchanges[1].minimum, told(report, "stale-value")) == (1, {("minimum", 3)})


@pytest.mark.one_engine
def test_another_flow_loses_the_ids_of_the_old_one_also_in_a_copied_row(db):
    [stored] = db.add(
        process("Lime", product(), emission(flow_id=UUID, cas="124-38-9"), emission("CO", cas="630-08-0"))
    ).datasets
    rows = exported(db)
    rows[2]["flow"] = "Methane"
    report = send_back(db, [*rows, rows[1] | {"flow": "Ammonia"}])
    ids = [(exchange.flow_id, exchange.cas) for exchange in db.get(stored.id).exchanges[1:]]
    assert ids == [(UUID, "124-38-9"), (None, None), (None, None)]
    assert told(report, "stale-value") == {("cas", 4), ("cas", 5), ("flow_id", 5)}


@pytest.mark.one_engine
def test_another_spelling_keeps_the_ids_and_another_compartment_does_not(db):
    dataset = process("Lime", product(), emission(flow_id=UUID, subcompartment="urban"))
    assert edit(db, dataset, flow="CARBON DIOXIDE")[0].exchanges[1].flow_id == UUID
    moved = edit(db, dataset, compartment="water")[0].exchanges[1]
    assert (moved.flow_id, moved.subcompartment) == (None, None)


@pytest.mark.one_engine
def test_amounts_follow_an_edited_parameter_unless_they_were_typed(db):
    parameters = [Parameter("coke", 2.0), Parameter("carbon", 4.0, formula="coke * 2")]
    emissions = [emission(amount=12.0, formula="carbon * 3"), emission("CO", 0.25, formula="coke / 8")]
    [stored] = db.add(process("Lime", product(), *emissions, parameters=parameters)).datasets
    lcadb.write(db.datasets(), "sheet.csv", "csv-blocks")
    sheet = Path("sheet.csv")
    sheet.write_bytes(sheet.read_bytes().replace(b"\ncoke,2.0", b"\ncoke,20").replace(b",0.25,", b",7,"))
    report = db.import_files("sheet.csv")
    assert [exchange.amount for exchange in db.get(stored.id).exchanges[1:]] == [120, 7]
    assert any("is 7, but its formula 'coke / 8' gives 2.5" in found.message for found in report.findings)


@pytest.mark.one_engine
def test_a_new_sheets_amount_is_compared_with_its_formula(db, file):
    rows = "Lime,JP,output,product,lime,,0.333,t,yes,1/3\nLime,JP,input,product,coke,,850,kg,,1800/2\n"
    report = db.import_files(file(HEADINGS.replace("\n", ",formula\n") + rows))
    assert told(report, "stale-value") == {("formula", 3)}


@pytest.mark.one_engine
def test_allocation_factors_are_doubted_when_the_products_change(db):
    products = [product(id="a"), product("slag", id="b", reference=False)]
    dataset = process("Steel", *products, allocations=[Allocation("a", 60.0), Allocation("b", 40.0)])
    assert told(edit(db, dataset, amount="1000", unit="g")[1], "stale-value") == set()
    assert told(edit(db, dataset, amount="3")[1], "stale-value") == {("allocations", 2)}


@pytest.mark.one_engine
def test_what_programs_make_of_numbers_and_codes_is_no_change(db):
    saved_as = [
        ({"amount": 1.23456789e-05}, {"amount": "1.23E-05"}),
        ({"amount": 1234.56789012345}, {"amount": "1234.56789"}),
        ({"amount": 0.00012345678901234567}, {"amount": "0.0001234567890123"}),
        ({"flow_id": "007"}, {"flow_id": "7.0"}),
        ({"flow_id": "4006381333931"}, {"flow_id": "4.00638E+12"}),
        ({"flow_id": "3-1"}, {"flow_id": "1-Mar"}),
        ({"cas": "7446-09-5"}, {"cas": "9/5/7446"}),
        ({"cas": "75-09-2"}, {"cas": "1975/9/2"}),
        ({"cas": "007446-09-5"}, {"cas": "7446-09-05"}),
        ({"cas": "012125-02-9"}, {"cas": "12125-02-09"}),
        ({"cas": "66230-04-4"}, {"cas": "0694-04-04"}),
        ({"comment": "N/A"}, {"comment": ""}),
    ]
    # One dataset for each, since a number that keeps its digits shows that no spreadsheet rounded the others.
    db.add([process(f"Plant {number}", product(), emission(**fields)) for number, (fields, _) in enumerate(saved_as)])
    rows = exported(db)
    for row in rows:
        if not row["reference"]:
            row.update(saved_as[int(row["dataset"].split()[1])][1], exchange_id=row["exchange_id"] + ".0")
    assert send_back(db, rows).unchanged == len(saved_as)


@pytest.mark.one_engine
def test_a_short_number_was_typed_if_others_kept_their_digits(db):
    dataset = process("Lime", product(), emission(amount=1.23456e-05), emission("Hg", 9.87654e-07))
    assert edit(db, dataset, amount="1.23E-05")[0].exchanges[1].amount == 1.23e-05


@pytest.mark.one_engine
def test_amounts_that_a_cell_format_rounded_are_reported(db):
    db.add(process("Lime", product(), emission(amount=1.2345), emission("Hg", 0.0004)))
    rows = [row | {"amount": f"{float(row['amount']):.2f}"} for row in exported(db)]
    assert told(send_back(db, rows), "rounded-number") == {("taken", 3), ("taken", 4)}


@pytest.mark.one_engine
def test_an_export_that_r_sorted_and_wrote_with_row_names_is_unchanged(db):
    db.add(process("Salt", product(), emission(), emission("Hg"), location="NA"))
    rows = [
        {"": number} | {column: cell or "NA" for column, cell in row.items()}
        for number, row in enumerate(exported(db), 1)
    ]
    report = send_back(db, rows[::-1])
    assert (report.unchanged, told(report, "unknown-column")) == (1, set())


@pytest.mark.one_engine
def test_a_sorted_export_keeps_its_order_and_the_places_of_its_findings(db):
    [stored] = db.add(process("Lime", product(), emission(), emission("Hg", maximum=5.0))).datasets
    rows = exported(db)[::-1]
    rows[0]["amount"] = "6"
    assert told(send_back(db, rows), "outside-bounds") == {(None, 2)}
    assert [exchange.flow for exchange in db.get(stored.id).exchanges] == ["steel", "Carbon dioxide", "Hg"]


@pytest.mark.one_engine
def test_an_extract_without_the_reference_flow_removes_nothing(db):
    [stored] = db.add(process("Lime", product(), emission(), emission("Hg", 3.0))).datasets
    report = send_back(db, [exported(db)[1] | {"amount": "9"}])
    assert [exchange.amount for exchange in db.get(stored.id).exchanges] == [1, 9, 3]
    assert told(report, "filtered-rows") == {(None, 2)}


@pytest.mark.parametrize("cells", [{"dataset": "Brown glass"}, {"location": "FR"}])
@pytest.mark.one_engine
def test_a_copy_that_keeps_the_uuid_is_reported(db, cells):
    db.add(process("Clear glass", product(), uuid=UUID))
    assert told(send_back(db, [row | cells | {"dataset_id": ""} for row in exported(db)]), "renamed")


def test_the_ids_in_a_copied_dataset_are_compared_with_the_database(db):
    power = lcadb.Exchange("coal power", "input", "product", 1.0, "kg", provider=UUID)
    db.add(process("Coal plant", product("coal power"), uuid=UUID))
    db.add(process("Bottles", product(), power, emission(flow_id=UUID.replace("a", "b"))))
    rows = [row | {"dataset": "Jars", "dataset_id": ""} for row in exported(db) if row["dataset"] == "Bottles"]
    assert told(send_back(db, rows), "stale-value") == set()
    rows = [row | {"dataset": "Green bottles"} for row in rows]
    rows[1]["flow"], rows[2]["flow"] = "wind power", "Methane"
    assert told(send_back(db, rows), "stale-value") == {("provider", 3), ("flow_id", 4)}


@pytest.mark.one_engine
def test_a_sheet_that_only_states_its_links_is_unchanged_in_a_dry_run(db):
    db.add(process("Coal plant", product("coal power"), uuid=UUID))
    db.add(process("Bottles", product(), lcadb.Exchange("coal power", "input", "product", 1.0, "kg")))
    rows = [row | {"provider": UUID if row["direction"] == "input" else ""} for row in exported(db)]
    assert told(send_back(db, rows), "same-links")
    assert db.import_files("sheet.csv", dry_run=True).unchanged == 2
