"""Footprints and assumptions on the command line."""

import pytest

from tests.support.calculating import add, co_product
from tests.support.samples import emission, process, product, purchase


@pytest.fixture
def engine_name():
    return "sqlite"


def test_the_tables_show_assumptions_and_no_zero_that_is_unknown(db, cli, location):
    add(
        db,
        process("Refinery", product("diesel"), co_product("tar", 3), emission(amount=8)),
        process("Haulage", product("haulage"), purchase("diesel", 3), purchase("tyres", 1), emission(amount=2)),
        process("Shop", product("shelf"), purchase("wood", 1)),
    )
    lines = cli("footprint", "--db", location).out.splitlines()
    assert [line.split()[1] for line in lines[2:]] == ["8", "2", "2", "unknown"]
    for command in (["footprint"], ["inventory", "--assume"], ["impact", "--assume", "--method", "AR6"]):
        shown = cli(*command, "Haulage", "--db", location).out
        assert "75 %   allocated-by-mass  Refinery: " in shown
        assert "tyres" in shown
    assert len(cli("footprint", "Haulage", "Refinery", "--json", "--db", location).json["items"]) == 3
    assert cli("footprint", "--csv", "--collection", "main", "--db", location).out.count("Climate change") == 4
    assert cli("footprint", "--collection", "other", "--db", location).code == 1


def test_many_findings_of_one_kind_take_one_line(db, cli, location):
    traces = [emission(f"Trace {number}", 1, below_detection_limit=True) for number in range(20)]
    add(db, process("Kiln", product("lime"), emission(), *traces))
    for command in (["footprint"], ["inventory", "--assume"]):
        [line] = cli(*command, "Kiln", "--db", location).err.splitlines()
        assert "19 more of this kind" in line


def test_each_figure_shows_what_is_cut_off_and_its_state(db, cli, location):
    add(db, process("Kiln", product("lime"), purchase("limestone", 2), emission(amount=1)))
    for command in ("footprint", "upstream", "stages"):
        shown = cli(command, "Kiln", "--db", location)
        assert "1 flow cut off, with 2 kg of inputs" in shown.out
        assert "State of the data: " in shown.out
        assert "may be far too low" in shown.err


def test_warnings_about_links_upstream_take_one_line(db, cli, location):
    mills = [process(f"Mill {number}", product(f"part {number}"), purchase("oil", 1, "m2")) for number in range(4)]
    parts = [purchase(f"part {number}", 1) for number in range(4)]
    add(db, *mills, process("Well", product("oil"), emission()), process("Shop", product("toy"), *parts, emission()))
    [line] = cli("footprint", "Shop", "--db", location).err.splitlines()
    assert "upstream: 4 [unconvertible-link]" in line


def test_the_tree_takes_a_word_for_a_category_and_has_the_assumptions(db, cli, location):
    add(db, process("Refinery", product("diesel"), co_product("tar", 3), emission(amount=8)))
    result = cli("upstream", "Refinery", "--category", "climate", "--json", "--db", location).json
    assert [(found["code"], found["share"]) for found in result["assumptions"]] == [("allocated-by-mass", 1)]


def test_outliers_counts_what_it_could_not_compare(db, cli, location):
    add(db, process("Kiln", product("lime"), emission()), process("Shop", product("shelf"), purchase("wood", 1)))
    assert "1 with too few public peers, 1 without a footprint" in cli("outliers", "--db", location).err
