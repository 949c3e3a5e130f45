"""A dataset is found by the stages, authors and organisations of its subsystems."""

import pytest
import sqlalchemy as sa

import lcadb
from lcadb.model.documentation import Person
from lcadb.schema.catalogue import terms
from lcadb.store.db.engine import Engine
from lcadb.store.maintenance.upgrade import upgrade_to_newest
from tests.support.calculating import add
from tests.support.code_trees import system_sheet
from tests.support.samples import process, product

MOULDING = system_sheet(["30", "30"], stage="distribution", author="Author Kappa", organisation="Kiso Moulders")
FILTERS = {"stage": "distribution", "author": "ａｕｔｈｏｒ kappa", "organisation": "KISO Moulders", "q": "kappa kiso"}


def facets(person):
    counted = person.get("/datasets", params={"facets": True}).json()["facets"]
    return {name: {entry["value"]: entry["count"] for entry in counted[name]} for name in FILTERS if name != "q"}


def test_each_finds_it_as_a_filter_and_a_facet_but_not_in_anothers_draft(people):
    people.owner.publish(MOULDING, hide_amounts=True)
    people.rival.upload(MOULDING.replace("Author Kappa", "author kappa", 1), "rival")
    people.rival.upload(system_sheet(["30"], stage="use", author="Secret", organisation="Rival"), "more")
    for name, value in FILTERS.items():
        assert people.reader.total(f"/datasets?{name}={value}") == 1
        assert people.rival.total(f"/datasets?{name}={value}") == 2
    assert people.reader.total("/datasets?author=Secret") == people.reader.total("/datasets?stage=use") == 0
    assert facets(people.reader) == {
        "stage": {"distribution": 1},
        "author": {"Author Kappa": 1},
        "organisation": {"Kiso Moulders": 1, "Steel Association": 1},
    }
    assert facets(people.rival) == {
        "stage": {"distribution": 2, "use": 1},
        "author": {"Author Kappa": 2, "Secret": 1},
        "organisation": {"Kiso Moulders": 2, "Rival": 2, "Steel Association": 1},
    }


@pytest.mark.one_engine
def test_python_and_the_command_line_have_the_filters(db, cli, file, location):
    cli("import", file(MOULDING, "moulding.csv"), "--db", location)
    people = [Person("1", "Generator Gamma"), Person("2", "Typist Tau")]
    add(db, process("Mill", product("flour"), people=people, generated_by="1", entered_by="2"))
    assert [hit.name for hit in db.search(author="generator gamma").items] == ["Mill"]
    assert db.search(author="Typist Tau").total == 0
    assert (
        cli("search", "--stage", "distribution", "--author", "Author Kappa", "--db", location, "--json").json["total"]
        == 1
    )
    with pytest.raises(lcadb.LcadbError, match="stage must be one of"):
        db.search(stage="birth")


def test_an_upgrade_adds_the_words_that_an_import_gives(people, location):
    people.owner.upload(MOULDING)
    engine = Engine(location)
    with engine.writing() as connection:
        imported = set(connection.execute(sa.select(terms)))
        assert connection.execute(terms.delete().where(terms.c.term.in_(["kappa", "kiso"]))).rowcount == 2
        upgrade_to_newest(connection, "0019")
        assert set(connection.execute(sa.select(terms))) == imported
    engine.close()


def test_japanese_stages_and_names_with_or_without_a_space_are_found(people, db):
    people.owner.publish(system_sheet(["30"], stage="廃棄", author="山田 太郎", organisation="緑化学"))
    people.rival.publish(system_sheet(["30"], stage="製造", author="山田太郎", organisation="緑成形"), "rival")
    assert people.reader.total("/datasets?author=山田太郎") == people.reader.total("/datasets?author=山田　太郎") == 2
    assert list(facets(people.reader)["author"].values()) == [2]
    assert people.reader.total("/datasets?stage=廃棄") == db.search(stage="製造").total == 1
