import json
import math
from statistics import NormalDist

import numpy as np
import pytest

import lcadb
from lcadb.calc import solver as solving
from lcadb.calc.monte_carlo import spreads_of
from tests.support.calculating import add, amounts, codes, refused
from tests.support.samples import DEMO, emission, process, product, purchase


def loop(coal=0.5):
    return [
        process("Power", product("electricity", 1, "kWh"), purchase("coal", coal), emission("CO2", 1)),
        process(
            "Mine",
            product("coal", 1, "t"),
            purchase("electricity", 720, "MJ"),
            purchase("timber", 3),
            emission("二酸化炭素", 0.1, "t"),
        ),
    ]


def test_a_loop_across_units_and_names(db):
    # Each kWh needs 0.5 kg of coal, which needs 0.1 kWh: 1 / 0.9 kWh in all.
    power, mine = add(db, *loop())
    result = db.inventory(power, amount=9, contributions=1)
    assert (amounts(result), amounts(result, "cut_off")) == ({"CO2": 10.5}, {"timber": 0.015})
    assert [(one.dataset_id, one.amount) for one in result.processes] == [
        (power, pytest.approx(10)),
        (mine, pytest.approx(0.005)),
    ]
    assert [(one.dataset, round(one.amount, 9)) for one in result.flows[0].contributions] == [
        ("Power", 10),
        ("1 more", 0.5),
    ]
    [flow] = db.inventory(mine, amount=0.9).flows
    assert (flow.flow, flow.substance, flow.amount, flow.unit) == (
        "二酸化炭素",
        "Carbon dioxide",
        pytest.approx(0.3),
        "t",
    )


def test_the_factorisation_is_kept_until_the_data_changes(db, monkeypatch):
    calls, factorise = [], solving.splu
    monkeypatch.setattr(solving, "splu", lambda *given, **named: calls.append(1) or factorise(*given, **named))
    power, mine = add(db, *loop())
    for id in (power, mine, power):
        db.inventory(id)
    assert len(calls) == 1
    add(db, loop(coal=0)[0])
    assert amounts(db.inventory(power)) == {"CO2": 1}
    assert amounts(db.inventory(power, amount=9, version=1)) == {"CO2": 10.5}


def test_a_bad_dataset_stops_only_what_reaches_it(db):
    def user(flow):
        return process(f"User of {flow}", product(f"good {flow}"), purchase(flow, 1))

    ids = add(
        db,
        *loop(),
        *map(user, ("egg", "nothing", "greed", "huge")),
        process("Hen", product("egg", 3), purchase("hen", 1)),
        process("Hatchery", product("hen", 0.1), purchase("egg", 0.3)),
        process("Idle", product("nothing", 0), emission()),
        process("Greedy", product("greed"), purchase("greed", 2), emission()),
        process("Huge", product("huge", 1e-300), purchase("coal", 1e300)),
        process("Empty", emission()),
    )
    assert amounts(db.inventory(ids[0], amount=9)) == {"CO2": 10.5}
    singular = refused(db.inventory, ids[2])
    assert all(word in singular for word in ("singular", "'Hen'", "'Hatchery'", ids[7]))
    assert "Power" not in singular
    assert f"'Idle' ({ids[8]}), exchange 'nothing': Its amount is 0" in refused(db.inventory, ids[3])
    assert "or more: 'Greedy'" in refused(db.inventory, ids[4])
    assert "too large" in refused(db.inventory, ids[5])
    assert "no product" in refused(db.inventory, ids[-1])


def test_below_the_detection_limit_is_counted_by_a_stated_rule(db):
    [id] = add(db, process("Plant", product(), emission("Mercury", 0.02, below_detection_limit=True)))
    assert (amounts(db.inventory(id)), codes(db.inventory(id))) == ({"Mercury": 0.01}, {"below-detection-limit"})
    assert amounts(db.inventory(id, below_limit="limit")) == {"Mercury": 0.02}
    assert db.inventory(id, below_limit="zero").flows == []


@pytest.mark.parametrize(
    ("fields", "low", "high"),
    [
        ({"distribution": "lognormal", "spread": 4, "spread_measure": "gsd-squared"}, 10 / 2**1.96, 10 * 2**1.96),
        (
            {"distribution": "lognormal", "spread": math.log(2) ** 2, "spread_measure": "log-variance"},
            10 / 2**1.96,
            10 * 2**1.96,
        ),
        (
            {"distribution": "normal", "spread": 2, "spread_measure": "two-sd"},
            *map(NormalDist(10).inv_cdf, (0.025, 0.975)),
        ),
        ({"distribution": "uniform", "minimum": 4, "maximum": 24}, 4.5, 23.5),
        ({"distribution": "triangular", "minimum": 0, "maximum": 20}, 5**0.5, 20 - 5**0.5),
    ],
)
def test_monte_carlo_gives_the_distributions_own_percentiles(new_location, fields, low, high):
    with lcadb.Database(new_location("sqlite")) as db:
        id, _ = add(
            db,
            process("User", product(), purchase("fuel", 10, **fields)),
            process("Fuel", product("fuel"), emission(amount=-1)),
        )
        [flow] = db.inventory(id, runs=3000, seed=1).flows
    assert (flow.amount, flow.spread.p2_5, flow.spread.p97_5) == pytest.approx((-10, -high, -low), rel=0.1)


def test_the_statistics_of_the_runs_as_worked_by_hand():
    # Of the 201 numbers from 0 to 200, the p-th percentile is 2 p, and the sample variance is 201 x 202 / 12.
    [spread] = spreads_of(np.arange(201.0).reshape(-1, 1))
    assert (spread.p2_5, spread.p5, spread.p50, spread.p95, spread.p97_5) == pytest.approx((5, 10, 100, 190, 195))
    assert (spread.mean, spread.sd) == pytest.approx((100, math.sqrt(3383.5)))


def test_a_total_that_overflows_is_refused_although_the_supply_is_finite(db):
    [id] = add(db, process("Plant", product(), emission(amount=1e300)))
    assert "too large to be a number" in refused(db.inventory, id, amount=1e10)


def test_a_seed_repeats_and_impossible_parameters_stay_fixed(db):
    sound = emission(distribution="lognormal", spread=2, spread_measure="gsd")
    [id] = add(
        db,
        process(
            "Plant", product(), sound, emission("NOx", 5, distribution="lognormal", spread=0.5, spread_measure="gsd")
        ),
    )
    first, again, other = (db.inventory(id, runs=20, seed=seed) for seed in (1, 1, 2))
    assert first.flows == again.flows != other.flows
    assert (first.flows[1].spread.p5, first.flows[1].spread.sd, codes(first)) == (5, 0, {"sampled-as-fixed"})
    assert db.impact(id, "AR6", runs=20, seed=1).categories[0].spread.p95 == first.flows[0].spread.p95


def test_a_saved_inventory_records_its_versions_and_does_not_tie_with_its_process(db, cli, location):
    power, mine = add(db, *loop())
    saved = db.impact(mine, "AR5", save="main").saved_as
    dataset = db.get(saved)
    assert {key for key in dataset.extra["calculation"] if "/" in key} == {f"dataset/{power}", f"dataset/{mine}"}
    assert (dataset.status, dataset.indicators[0].amount) == ("draft", pytest.approx(1000 / 3))
    assert cli("publish", saved, "--db", location).code == 0
    assert amounts(db.inventory(saved, amount=0.9)) == {"二酸化炭素": 0.3}
    assert [one.dataset_id for one in db.inventory(power).processes] == [power, mine]


def test_the_commands_and_routes_give_what_python_gives(db, cli, location, client):
    db.import_files(DEMO)
    chain, salt = (db.search(words).items[0].id for words in ("chain", "chlor"))
    expected = db.inventory(salt, product="hydrogen", allocation="economic", amount=2)
    run = cli(
        "inventory",
        salt[:8],
        "--product",
        "hydrogen",
        "--allocation",
        "economic",
        "--amount",
        2,
        "--json",
        "--db",
        location,
    )
    answer = client.get(f"/datasets/{salt}/inventory?product=hydrogen&allocation=economic&amount=2")
    assert run.json == answer.json()
    assert [(one["flow"], one["compartment"], one["amount"]) for one in run.json["flows"]] == [
        (one.flow, one.compartment, one.amount) for one in expected.flows
    ]
    assert "naphtha,Naphtha,input,,,2.45" in client.get(f"/datasets/{chain}/inventory?format=csv").text
    for words, shown in {
        f"inventory {chain} --runs 5 --contributions 2": "Cut off, and so not counted",
        # In 1e-9: warming 0.751, acidification 0.294, 0.732 kg NOx at 1.113, and 0.0176 kg COD at 1.804.
        f"impact {chain} --method japan --runs 5": "Weighted score: 1.89",
        f"allocate {salt} --key chlorine=1 --key hydrogen=1 --allocation mass": "",
        f"sum {chain} --transport fuel": "diesel",
        f"recycle {chain} {salt} --rule mass --share 0.5": "Per t",
        f"compare {chain} {salt}": "naphtha",
        "links --collection main": "6 linked, 0 ambiguous, 6 cut off.",
        "method list": "ipcc-ar6-gwp100",
        "method show ar5": "table 8.A.1",
    }.items():
        run = cli(*words.split(), "--db", location)
        assert (run.code, shown in run.out) == (0 if shown else 1, True), words + run.err
    assert cli("inventory", chain, "--amount", "nan", "--db", location).code == 2
    assert (
        json.loads(client.get(f"/datasets/{salt}/inventory?key=chlorine=1").text)["findings"][0]["code"]
        == "allocation-needed"
    )
