"""Each result is asked of a new engine, as a new process would, so that only the database can have kept anything."""

import random
import sqlite3
from dataclasses import fields

import pytest
import sqlalchemy as sa

import lcadb
from lcadb.calc.choices import Demand
from lcadb.calc.linking.offers import Library
from lcadb.calc.packed_parts import _PackedParts
from lcadb.calc.system_parts import SystemParts
from lcadb.dictionary.lists import SubstanceEntry
from lcadb.files.reader import reading_of
from lcadb.schema.calculation import system_blocks
from lcadb.store.access import ANONYMOUS, OPERATOR
from lcadb.store.calculations import blocks
from lcadb.store.calculations.block_table import MOST_BLOCKS
from lcadb.store.calculations.calculator import Calculations
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.store.db.cache import last_change
from lcadb.store.db.engine import Engine
from lcadb.store.dictionary.substances import FlowDictionary
from lcadb.store.ingest.transaction import Import
from lcadb.store.maintenance.backup import back_up, restore
from tests.support.calculating import add, co_product
from tests.support.organisations import GRID_UUID, power, publish, steel
from tests.support.samples import emission, process, product, purchase

one_engine = pytest.mark.one_engine


@pytest.fixture
def linked(monkeypatch):
    """The names of the datasets that were linked for the last result."""
    names = []
    build = blocks.build_own_parts

    def build_and_note(library, choices, sources):
        names.extend(source.name for source in sources)
        names.sort()
        return build(library, choices, sources)

    monkeypatch.setattr(blocks, "build_own_parts", build_and_note)
    return names


@pytest.fixture
def inventory(location, linked):
    def calculate(id, viewer=OPERATOR, **options):
        linked.clear()
        engine = Engine(location)
        try:
            return Calculations(engine, viewer).inventory(id, Demand(**options))
        finally:
            engine.close()

    return calculate


@pytest.fixture
def carbon(inventory):
    return lambda *arguments, **options: sum(flow.amount for flow in inventory(*arguments, **options).flows)


def block_count(db):
    with db._engine.reading() as connection:
        return connection.scalar(sa.select(sa.func.count()).select_from(system_blocks))


def add_draft(db, dataset, collection="main"):
    report = Import(engine=db._engine, collection=collection, status="draft").of_readings([reading_of(dataset)])
    return report.datasets[0].id


def test_a_second_process_links_nothing_and_storing_is_no_change(db, inventory, linked):
    mill, _ = add(db, steel(purchase("ore", 3)), power(0.5))
    with db._engine.reading() as connection:
        change_before = last_change(connection)
    first = inventory(mill)
    assert linked == ["Power", "Steel"]
    assert inventory(mill) == first
    assert linked == []
    assert [flow.amount for flow in first.flows + first.cut_off] == [2, 3]
    with db._engine.reading() as connection:
        assert last_change(connection) == change_before


@one_engine
def test_an_upload_links_only_what_it_touches(db, carbon, linked):
    mill, _ = add(db, steel(), power(0.5))
    carbon(mill)
    add(db, power(9, name="Other power"), collection="other")
    [quarry] = add(db, process("Quarry", product("gravel"), purchase("electricity", 4, "kWh")))
    assert (carbon(mill), linked) == (2, [])
    assert (carbon(quarry), linked) == (2, ["Quarry"])
    assert (carbon(quarry), linked) == (2, [])
    add(db, power(2))
    assert (carbon(mill), linked) == (5, ["Power"])


@one_engine
def test_a_foreground_loads_the_block_of_its_background(db, carbon, linked):
    [grid] = add(db, power(0.5), collection="background")
    carbon(grid)
    [mill] = add(db, steel(), collection="foreground")
    assert (carbon(mill), linked) == (2, ["Steel"])
    add(db, power(1), collection="background")
    assert (carbon(mill), linked) == (3, ["Power"])


@one_engine
def test_a_provider_in_a_collection_that_is_new_is_found(db, carbon):
    [mill] = add(db, steel())
    assert carbon(mill) == 1
    add(db, power(0.5), collection="later")
    assert carbon(mill) == 2


@one_engine
def test_a_background_finds_a_new_dataset_of_the_foreground(db, carbon):
    [mill] = add(db, steel())
    add(db, power(0.5, purchase("coal", 1)), collection="background")
    assert carbon(mill) == 2
    add(db, process("Mine", product("coal"), emission(amount=3)))
    assert carbon(mill) == 8


@one_engine
def test_choices_backgrounds_and_the_dictionary_outdate_a_block(db, carbon):
    [mill] = add(db, steel(purchase("pig iron", 1)))
    add(db, power(0.5), process("Furnace", product("crude iron"), emission(amount=10)), collection="first")
    [second] = add(db, power(2), collection="second")
    assert carbon(mill) == 1
    db.set_background("main", ["first", "second"])
    assert carbon(mill) == 2
    assert carbon(mill, background=["second"]) == 5
    db.set_background("main", ["second", "first"])
    assert carbon(mill) == 5
    db.set_background("main", ["first"])
    assert carbon(mill) == 2
    db.choose_provider("electricity", second, collection="main")
    assert carbon(mill) == 5
    add(db, power(3), collection="second")
    assert carbon(mill) == 7
    entries = [SubstanceEntry(substance="Iron", alias=name) for name in ("crude iron", "pig iron")]
    FlowDictionary(db._engine, OPERATOR).add(entries)
    assert carbon(mill) == 17


@one_engine
def test_other_code_uses_no_block_and_replaces_it(db, carbon, linked, monkeypatch):
    mill, _ = add(db, steel(), power(0.5))
    carbon(mill)
    monkeypatch.setattr(blocks, "CODE_DIGEST", "of a later release")
    assert (carbon(mill), linked) == (2, ["Power", "Steel"])
    assert block_count(db) == 1


def test_hidden_amounts_and_drafts_stay_out_of_a_visitors_result(db, inventory, carbon, linked):
    mill = publish(db, "Works", "works", steel())
    grid = publish(db, "Works", "works", power(0.5))
    assert carbon(mill, ANONYMOUS) == 2
    ReviewWorkflow(db._engine, OPERATOR).hide_amounts(grid, True)
    add_draft(db, steel(emission(amount=100)), "works")
    assert carbon(mill) == 102
    result = inventory(mill, ANONYMOUS)
    assert linked == ["Steel"]
    assert [flow.amount for flow in result.flows] == [1]
    assert [flow.flow for flow in result.cut_off] == ["electricity"]
    assert (carbon(mill), linked) == (102, [])


def test_blocks_go_with_their_drafts(db, carbon):
    [mill] = add(db, steel(), collection="published")
    carbon(mill)
    draft = add_draft(db, power(0.5, purchase("steel", 0.1)))
    assert carbon(draft) == pytest.approx(0.6 / 0.8)
    assert block_count(db) == 3
    ReviewWorkflow(db._engine, OPERATOR).delete_drafts(draft)
    assert block_count(db) == 1
    assert carbon(mill) == 1


@pytest.mark.parametrize("column", ["parts", "dependencies"])
def test_a_damaged_block_is_built_again(db, carbon, linked, column):
    mill, _ = add(db, steel(), power(0.5))
    carbon(mill)
    with db._engine.writing() as connection:
        stored = connection.scalar(sa.select(system_blocks.c[column]))
        connection.execute(system_blocks.update().values({column: stored[:-2] + bytes([stored[-2] ^ 1, stored[-1]])}))
    assert (carbon(mill), linked) == (2, ["Power", "Steel"])
    assert (carbon(mill), linked) == (2, [])


def test_a_calculation_does_not_wait_for_a_writer(db, carbon):
    mill, _ = add(db, steel(), power(0.5))
    with db._engine.writing():
        assert carbon(mill) == 2
    assert block_count(db) == 0


@one_engine
def test_a_calculation_needs_no_right_to_write(db, carbon, monkeypatch):
    mill, _ = add(db, steel(), power(0.5))

    def refuse_writes(connection: sqlite3.Connection, _record):
        connection.execute("PRAGMA query_only = ON")

    monkeypatch.setattr("lcadb.store.db.engine._configure_sqlite", refuse_writes)
    assert carbon(mill) == 2
    assert block_count(db) == 0


@one_engine
def test_the_number_of_blocks_is_bounded(db, carbon):
    mill, _ = add(db, steel(), power(0.5))
    for weight in range(3):
        carbon(mill, keys={"steel": weight + 1})
    assert block_count(db) == 0
    for amount in range(MOST_BLOCKS + 2):
        add(db, power(amount))
        assert carbon(mill) == 1 + 2 * amount
    assert block_count(db) == MOST_BLOCKS


@one_engine
def test_a_backup_leaves_the_blocks_out(db, carbon, new_location, engine_name, tmp_path):
    mill, _ = add(db, steel(), power(0.5))
    carbon(mill)
    assert block_count(db) == 1
    assert back_up(db._engine, tmp_path / "backup.zip").tables["system_blocks"].rows == 0
    with lcadb.Database(new_location(engine_name)) as restored:
        restore(restored._engine, tmp_path / "backup.zip")
        assert block_count(restored) == 0
        assert restored.inventory(mill).flows[0].amount == 2


def random_dataset(chance):
    """Few names, so that uploads replace, tie with and supply each other."""
    number = chance.randrange(6)
    exchanges = [product(f"good {number % 4}"), emission(amount=chance.randint(1, 9))]
    for _ in range(chance.randrange(3)):
        provider = chance.choice([None, None, None, GRID_UUID])
        exchanges.append(purchase(f"good {chance.randrange(5)}", chance.choice([0.1, 0.2]), provider=provider))
    if chance.random() < 0.2:
        exchanges.append(co_product("good 4", 0.5))
    return process(f"Plant {number}", *exchanges, uuid=GRID_UUID if number == 0 else None)


@one_engine
@pytest.mark.parametrize("assume", [False, True])
def test_updated_blocks_give_what_linking_from_scratch_does(db, inventory, assume):
    def outcome(id, **options):
        try:
            result = inventory(id, assume=assume, **options)
        except lcadb.InputError as error:
            return sorted(map(str, error.findings))
        amounts = {(flow.flow, flow.reason, flow.provider): flow.amount for flow in result.flows + result.cut_off}
        amounts |= {(used.dataset_id, used.version, used.product): used.amount for used in result.processes}
        return {key: round(amount, 9) for key, amount in amounts.items()}, {found.code for found in result.findings}

    chance = random.Random(1)
    ids = []
    for step in range(25):
        collection = chance.choice(["first", "second", "third"])
        if chance.random() < 0.2:
            ids.append(add_draft(db, random_dataset(chance), collection))
        else:
            ids += add(db, random_dataset(chance), collection=collection)
        id = chance.choice(ids)
        # No amount is below a detection limit, but this choice has no blocks.
        assert outcome(id) == outcome(id, below_limit="zero"), f"at step {step}"


def test_blocks_cover_every_field_that_linking_reads_or_gives():
    assert {field.name for field in fields(SystemParts)} - set(_PackedParts.__struct_fields__) == {"sources", "varying"}
    # A new setting must also go into the rules in blocks.py, or into block_dependencies.py.
    settings = {field.name for field in fields(Library)} - {"load", "load_table", "note_search", "yardstick"}
    choices = {"provider_choices", "allocation_choices", "sector_choices", "asked_sectors"}
    assert settings == {"sources", "identifier", "scopes", "published_ids"} | choices
