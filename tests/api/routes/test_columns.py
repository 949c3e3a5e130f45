"""An organisation's answers to "what does this column hold?"."""

import json

import pytest

from lcadb.store.datasets import remembered_columns

SHEET = """dataset,direction,flow,compartment,Zahl,unit,reference,Cena
Glass,output,glass,,1,t,yes,4711
Glass,output,CO2,air,600,kg,,
"""
ANSWERS = ["Zahl=amount", "Cena=nothing"]


def codes(answer):
    return {finding["code"] for finding in answer.json()["findings"]}


def columns(document):
    return {column["heading"]: column for column in document["understood"]["sheets"][0]["tables"][0]["columns"]}


def remembered(person, **params):
    return {item["heading"]: item["field"] for item in person.get("/columns", params=params).json()["items"]}


def amounts(person, answer):
    dataset = person.get(f"/datasets/{answer.json()['datasets'][0]['id']}").json()
    return [exchange["amount"] for exchange in dataset["exchanges"]]


def test_an_answer_serves_its_organisation_only_until_it_is_forgotten(people):
    refused = people.author.send(SHEET)
    assert (refused.status_code, columns(refused.json())["Zahl"]["passed_over"]) == (422, "unknown")
    assert people.author.send(SHEET, column=ANSWERS, dry_run=True).status_code == 200
    assert people.author.send(SHEET, column=ANSWERS, remember_columns=False).status_code == 201
    assert remembered(people.owner) == {}

    assert "remembered-column" in codes(people.author.send(SHEET, column=ANSWERS))
    assert remembered(people.owner) == {"Cena": "nothing", "Zahl": "amount"}
    assert remembered(people.admin, organisation="Steel Association") == remembered(people.owner)
    next_year = people.owner.send(SHEET.replace("600", "580").replace("Zahl", "ZAHL"))
    assert amounts(people.owner, next_year) == [1, 580]
    assert codes(next_year) >= {"remembered-column", "skipped-column"}
    assert "unknown-column" not in codes(next_year)
    assert columns(next_year.json())["ZAHL"]["answer"] == "remembered"

    assert remembered(people.rival) == remembered(people.admin) == {}
    assert people.rival.send(SHEET, "theirs").status_code == 422
    assert people.rival.get("/columns", params={"organisation": "Steel Association"}).status_code == 403
    assert people.rival.delete("/columns", params={"heading": "Zahl"}).status_code == 404
    people.rival.post("/columns", json={"heading": "Zahl", "field": "comment"})
    assert people.author.send(SHEET).status_code == 201

    assert people.author.delete("/columns", params={"heading": "zahl"}).status_code == 204
    assert people.author.send(SHEET).status_code == 422
    assert remembered(people.rival) == {"Zahl": "comment"}


@pytest.mark.one_engine
def test_a_remembered_answer_yields_to_a_proper_heading_and_to_a_new_answer(people):
    author = people.author
    author.send(SHEET, column=ANSWERS)
    both = author.send(SHEET.replace("Cena", "amount").replace("kg,,", "kg,,7"))
    assert amounts(author, both) == [4711, 7]
    assert "unknown-column" in codes(both)
    author.send(SHEET, column=["Cena=comment"])
    assert remembered(author) == {"Cena": "comment", "Zahl": "amount"}

    author.send(SHEET.replace("Zahl", "2024"), column=["2024=amount"])
    author.send(SHEET.replace("Cena", "Quantity"), column=["Quantity=comment"])
    assert remembered(author) == {"Cena": "comment", "Zahl": "amount"}
    for heading, field in [("Quantity", "comment"), ("Ours", "no such field"), ("--", "amount"), ("a\0", "amount")]:
        assert author.post("/columns", json={"heading": heading, "field": field}).status_code == 400


@pytest.mark.one_engine
def test_what_was_passed_over_reaches_nobody_else(people):
    report = people.owner.send(SHEET, column=ANSWERS).json()
    stored = people.owner.get(f"/uploads/{report['upload']}").json()["report"]
    assert columns(report)["Cena"]["examples"] == ["4711"]
    assert "examples" not in columns(stored)["Cena"]
    people.owner.post(f"/uploads/{report['upload']}/publish")
    assert people.rival.status(f"/datasets/{report['datasets'][0]['id']}/original") == 403


@pytest.mark.one_engine
def test_a_file_with_a_row_that_was_passed_over_is_not_handed_out(people):
    sheet = "dataset,direction,flow,compartment,amount,unit,reference\nGlass,output,glass,,1,t,yes\n"
    whole = people.owner.publish(sheet, "whole")
    partly_read = people.owner.publish(sheet + "Glass,output,Secretium,air,n.a.,kg,\n", "partly")
    assert [people.rival.status(f"/datasets/{id}/original") for id in (whole, partly_read)] == [200, 403]


@pytest.mark.one_engine
def test_the_oldest_answer_makes_room(people, monkeypatch):
    monkeypatch.setattr(remembered_columns, "MOST_REMEMBERED", 2)
    for heading in ("Jeden", "Dwa", "Trzy"):
        people.author.post("/columns", json={"heading": heading, "field": "comment"})
    assert remembered(people.author).keys() == {"Dwa", "Trzy"}


def test_the_command_line_remembers_for_the_operator_or_an_organisation(cli, file):
    path = file(SHEET, "glass.csv")
    answers = ["--column", ANSWERS[0], "--column", ANSWERS[1]]
    cli("import", path, *answers, "--org", "Glassworks")
    assert "E Zahl as amount (remembered)" in cli("check", path, "--org", "Glassworks").err
    assert "1 unchanged" in cli("import", path, "--org", "Glassworks").out
    assert json.loads(cli("column", "list", "--json").out)["items"] == []
    cli("column", "remember", "Zahl", "quantity")
    assert "1 sound dataset" in cli("check", path).out
    cli("column", "forget", "Zahl", "--org", "Glassworks")
    assert "Zahl" not in cli("column", "list", "--org", "Glassworks").out
    assert "amount" in cli("column", "list").out
