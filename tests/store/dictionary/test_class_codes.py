"""Codes are checked against the loaded trees, and classes are tied to substances."""

import pytest

from tests.support.code_trees import CENSUS, load_tree, system_sheet

FLAT = "dataset,direction,kind,flow,amount,unit,reference,flow_id\n"


def maker(name, product, bought="steel", code=""):
    return f"{FLAT}{name},output,product,{product},1,kg,yes,\n{name},input,product,{bought},2,kg,,{code}\n"


def unknown(answer):
    findings = answer.json()["findings"]
    return [(found["subject"], found["place"].get("line")) for found in findings if found["code"] == "unknown-code"]


def names(person, path="/datasets", field="name", **query):
    return sorted(item[field] for item in person.get(path, params=query).json()["items"])


@pytest.mark.one_engine
def test_each_row_with_an_unknown_code_is_reported_once_a_tree_is_loaded(people):
    codes = ["999999", "３０２１３５", "302135 冷蔵庫", "Appliances", "999999"]
    sheet = system_sheet(codes, flow_code="888888")
    sheet += "\nClassifications\nvalue,system\n777,census\n777,NAICS\n3021:Any words,\nHousehold goods,\n"
    assert unknown(people.author.send(sheet, dry_run=True)) == []
    load_tree(people.admin)
    answer = people.author.send(sheet)
    assert answer.status_code == 201
    assert unknown(answer) == [("999999", 3), ("999999", 7), ("777", 15), ("888888", 11)]


@pytest.mark.one_engine
def test_the_commands_check_codes_too(cli, file, location):
    cli("classification", "load", file(CENSUS, "tree.csv"), "--system", "Census", "--db", location)
    sheet = file(system_sheet(["999999"]), "fridge.csv")
    for command in ("check", "import"):
        findings = cli(command, sheet, "--db", location, "--json").json["findings"]
        [warning] = [found for found in findings if found["code"] == "unknown-code"]
        assert "'999999'" in warning["message"]
        assert (warning["place"]["line"], warning["place"]["column"][0]) == (3, "C")


def test_a_class_finds_every_organisations_alias_of_a_code_below_it(people):
    load_tree(people.admin)
    people.owner.publish(maker("Line A", "fridge A"))
    people.rival.publish(maker("Line B", "冷蔵庫"), "rival")
    people.rival.publish(maker("Shop", "meal", bought="冷蔵庫"), "rival")
    people.rival.publish(maker("Other", "fridge A"), "rival")  # the first company's alias does not hold here
    people.rival.publish(maker("Hotel", "night", bought="cooler", code="302135"), "rival")
    people.rival.upload(maker("Draft", "冷蔵庫"), "rival")
    assert people.owner.post("/aliases", json={"alias": "fridge A", "substance": "302135"}).status_code == 201
    assert people.rival.post("/aliases", json={"alias": "冷蔵庫", "substance": "Census:302135"}).status_code == 201
    load_tree(people.admin)  # the ties outlast this

    for asked in ("3021", "30", "appliances"):
        assert names(people.anonymous, classification=asked) == ["Line A", "Line B"]
        assert names(people.anonymous, "/exchanges", "dataset", substance=asked) == [
            "Hotel",
            "Line A",
            "Line B",
            "Shop",
        ]
    assert names(people.anonymous, substance="3021", direction="input") == ["Hotel", "Shop"]
    assert names(people.anonymous, flow="3021") == names(people.anonymous, substance="302111") == []
    assert names(people.anonymous, "/flows", "flow", flow="302135") == ["cooler", "fridge A", "冷蔵庫"]


def test_hidden_amounts_show_only_the_class_of_the_main_product(people):
    load_tree(people.admin)
    sheet = maker("Line", "Refrigerators", bought="Cookers") + "Line,output,product,Cookers,1,kg,,\n"
    people.owner.publish(sheet, hide_amounts=True)
    assert names(people.reader, classification="302135") == ["Line"]
    assert names(people.reader, classification="302111") == names(people.reader, substance="302111") == []
    assert names(people.owner, substance="302111") == ["Line"]


@pytest.mark.one_engine
def test_an_exchanges_own_classification_counts(people):
    load_tree(people.admin)
    sheet = system_sheet(["30"]) + "\nExchange classifications\nexchange,value,system\nfridge,302135: Cold,Census\n"
    people.owner.publish(sheet)
    assert names(people.reader, substance="3021") == ["Step 1"]
    assert names(people.reader, substance="302111") == []


@pytest.mark.one_engine
def test_only_the_common_dictionary_gives_a_substance_a_class(people):
    load_tree(people.admin)
    people.owner.publish(maker("Kiln", "brick", bought="LPG"))

    def load(person, code):
        return person.post("/dictionary", files={"file": ("a.csv", f"substance,classification\nLPG,{code}\n")})

    assert load(people.owner, "302111").status_code == load(people.admin, "5").status_code == 422
    assert names(people.reader, substance="30") == []
    assert load(people.admin, "302111").status_code == 200
    assert names(people.reader, substance="30") == ["Kiln"]
    assert people.reader.get("/substances", params={"q": "LPG"}).json()["items"][0]["classes"] == ["Census:302111"]

    load_tree(people.admin, "Second")
    refusal = people.owner.post("/aliases", json={"alias": "box", "substance": "302135"})
    assert "several classes" in refusal.text


@pytest.mark.one_engine
def test_the_code_of_a_class_with_a_substances_name_means_that_substance(people):
    people.admin.put("/classifications/Emissions", files={"file": ("tree.csv", "code,name\n9,大気\n91,二酸化炭素\n")})
    assert people.owner.post("/aliases", json={"alias": "stack gas", "substance": "91"}).json()["substances"] == 0
    people.owner.publish("dataset,direction,flow,compartment,amount,unit\nKiln,output,stack gas,air,1,kg\n")
    assert names(people.reader, substance="CO2") == names(people.reader, substance="9") == ["Kiln"]


@pytest.mark.one_engine
def test_a_strangers_alias_of_a_code_changes_neither_a_result_nor_its_state(people):
    load_tree(people.admin)
    id = people.owner.publish(maker("Shop", "meal", bought="302135:Refrigerators"))
    before = people.reader.get(f"/datasets/{id}/inventory").json()
    assert people.member.post("/aliases", json={"alias": "box", "substance": "302135"}).json()["substances"] == 1
    assert before["state"]
    assert people.reader.get(f"/datasets/{id}/inventory").json() == before
