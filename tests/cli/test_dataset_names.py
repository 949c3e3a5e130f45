"""Wherever a command or a method of `Database` takes a dataset's id, it takes its name, and lists a tie."""

import inspect
import shlex
import shutil

import pytest
from typer.main import get_command

import lcadb
from lcadb import Parameter
from lcadb.cli.main import app
from tests.cli.test_help import commands_below
from tests.support.calculating import co_product
from tests.support.samples import emission, process, product, purchase
from tests.support.sectors import SECTOR_TABLE

ALONE = "--min-companies 1 --max-share 1 --equal-weights --dry-run"
# The dataset under test stands at {}. It is the coal mine, whose latest version is a draft.
COMMAND_LINES = [
    "show {}",
    "show {} --version 1",
    "versions {}",
    "diff {}",
    "search --dataset {}",
    "flows --dataset {}",
    "usage --dataset {}",
    "exchanges --dataset {}",
    "export {} --to csv",
    "inventory {}",
    "inventory Steel --parameter {}:leak=5",
    "impact {} --method AR6",
    "footprint {}",
    "spread --of {}",
    "upstream {}",
    "stages {}",
    "allocate {}",
    "sum {}",
    "recycle {} Steel --rule mass --share 0.5",
    "recycle Steel {} --rule mass --share 0.5",
    "compare {} Steel",
    "compare Steel {}",
    f"average {{}} {ALONE} --allocation mass",
    "links {}",
    "relink {} --background main",
    "provider choose coal {} --collection main",
    "provider choose diesel --cut-off --dataset {}",
    "allocation choose {} --key coal=1 --key gas=2",
    "allocation remove {}",
    "sector choose diesel 011101 --price 100 --dataset {}",
    "submit {}",
    "publish {}",
    "reject {} --comment why",
    "withdraw {}",
    "delete {}",
    "amounts {} --hide",
]
METHOD_CALLS = [
    ("get", lambda db, mine: db.get(mine)),
    ("versions", lambda db, mine: db.versions(mine)),
    ("origin", lambda db, mine: [db.origin(mine)]),
    ("diff", lambda db, mine: db.diff(mine)),
    ("datasets", lambda db, mine: list(db.datasets([mine]))),
    ("datasets", lambda db, mine: list(db.datasets(mine))),
    ("datasets", lambda db, mine: list(db.datasets(dataset=mine))),
    ("export", lambda db, mine: db.export("mine.json", "json", [mine]) or lcadb.read("mine.json")),
    ("search", lambda db, mine: db.search(dataset=mine).items),
    ("flows", lambda db, mine: db.flows(dataset=mine).items),
    ("exchanges", lambda db, mine: db.exchanges(dataset=mine).items),
    ("inventory", lambda db, mine: db.inventory(mine)),
    ("inventory", lambda db, mine: db.inventory("Steel", parameters={f"{mine}:leak": 5}).flows),
    ("impact", lambda db, mine: db.impact(mine, "AR6")),
    ("upstream", lambda db, mine: db.upstream(mine)),
    ("stages", lambda db, mine: db.stages(mine)),
    ("footprint", lambda db, mine: db.footprint(mine)),
    ("scores", lambda db, mine: list(db.scores(dataset=mine))),
    ("spread", lambda db, mine: db.spread(of=mine)),
    ("outliers", lambda db, mine: db.outliers(dataset=mine) == []),
    ("allocate", lambda db, mine: db.allocate(mine)),
    ("sum", lambda db, mine: db.sum(mine)),
    ("recycle", lambda db, mine: db.recycle(mine, "Steel", rule="mass", share=0.5)),
    ("recycle", lambda db, mine: db.recycle("Steel", mine, rule="mass", share=0.5)),
    ("compare", lambda db, mine: db.compare(mine, "Steel")),
    ("compare", lambda db, mine: db.compare("Steel", mine)),
    (
        "average",
        lambda db, mine: db.average(
            [mine], allocation="mass", min_companies=1, max_share=1, equal_weights=True, dry_run=True
        ),
    ),
    ("choose_allocation", lambda db, mine: db.choose_allocation(mine, keys={"coal": 1, "gas": 2})),
    ("remove_allocation", lambda db, mine: db.remove_allocation(mine) or not db.allocation_choices("main")),
    ("choose_sector", lambda db, mine: db.choose_sector("diesel", "011101", 100, dataset=mine)),
    ("links", lambda db, mine: db.links(mine)),
    ("relink", lambda db, mine: db.relink(mine, background=["main"])),
    ("choose_provider", lambda db, mine: db.choose_provider("coal", mine, collection="main") or db.links("Steel")),
    ("choose_provider", lambda db, mine: db.choose_provider("diesel", None, dataset=mine) or db.links(mine)),
]


def coal_mine(leak):
    exchanges = (
        product("coal"),
        co_product("gas", 0.1),
        purchase("diesel", 0.1),
        emission(amount=leak, formula="leak"),
    )
    return process("Coal mine", *exchanges, parameters=[Parameter(name="leak", amount=leak)])


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    """A database's path, the coal mine's id, and the ids of two datasets that are both named Twin."""
    folder = tmp_path_factory.mktemp("names")
    with lcadb.Database(folder / "names.sqlite") as db:
        steel = process("Steel", product(), purchase("coal", 2), emission())
        twins = [process("Twin", product("twin"), location=location) for location in ("DE", "FR")]
        mine_id, _, *twin_ids = (dataset.id for dataset in db.add([coal_mine(3), steel, *twins]).datasets)
        lcadb.write(coal_mine(4), folder / "draft.json", "json")
        assert db.import_files(folder / "draft.json", draft=True).updated == 1
        db.choose_allocation(mine_id, "mass")
        (folder / "sectors.csv").write_text(SECTOR_TABLE)
        db.load_sectors(folder / "sectors.csv", collection="io")
    return folder / "names.sqlite", mine_id, twin_ids


@pytest.mark.parametrize("command_line", COMMAND_LINES)
def test_a_command_takes_a_name_and_lists_a_tie(command_line, stored, cli):
    path, mine_id, twin_ids = stored

    def run(reference):
        arguments = [word.format(reference) for word in shlex.split(command_line)]
        return cli(*arguments, "--db", shutil.copy(path, f"{reference}.sqlite"))

    by_id = run(mine_id)
    assert (by_id.code, bool(by_id.out)) == (0, True), by_id.err
    assert run("coal mine") == by_id
    tie = run("Twin")
    assert (tie.code, tie.out) == (2, "")
    assert all(id in tie.err for id in twin_ids)


@pytest.mark.parametrize(("method", "call"), METHOD_CALLS, ids=[method for method, _ in METHOD_CALLS])
def test_a_method_takes_a_name_and_lists_a_tie(method, call, stored):
    path, mine_id, twin_ids = stored

    def run(reference):
        with lcadb.Database(shutil.copy(path, f"{reference}.sqlite")) as db:
            return call(db, reference)

    by_id = run(mine_id)
    assert by_id
    assert run("coal mine") == by_id
    with pytest.raises(lcadb.UsageError) as raised:
        run("Twin")
    assert all(id in str(raised.value) for id in twin_ids)


def test_no_command_or_method_that_takes_a_dataset_is_left_out():
    dataset_parameters = {"id", "ids", "dataset", "primary", "conditions"}
    for words, command in commands_below(get_command(app)):
        if dataset_parameters & {parameter.name for parameter in command.params} and words != ("token", "revoke"):
            assert any(line.startswith(" ".join(words) + " ") for line in COMMAND_LINES), words
    for name, method in inspect.getmembers(lcadb.Database, inspect.isfunction):
        if dataset_parameters & inspect.signature(method).parameters.keys():
            assert name in dict(METHOD_CALLS)
