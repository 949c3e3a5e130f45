"""SimaPro, openLCA and ILCD files: the real ones, and what goes wrong in others."""

import json
import zipfile

import pytest

import lcadb
from tests.support.calculating import add, amounts, codes
from tests.support.corpus import corpus, datasets_in, is_broken, manifest
from tests.support.samples import emission, process, product, zipped
from tests.support.systems import system

pytestmark = pytest.mark.one_engine
TOOLS = ("simapro-csv", "jsonld", "ilcd")
SIMAPRO = "simapro-csv/brightway-lca+bw_simapro_csv/"
# The manifest's counts for SimaPro come from a heuristic. These were counted by reading the files.
RECOUNTED = {"comments.txt": (1, 3), "missing.txt": (2, 3), "simple.txt": (2, 6)}


def has_processes(row):
    is_method = "LCIA method" in row["remarks"] or any(word in row["file"] for word in ("lcia", "IPCC", "nw_set"))
    return row["datasets"] != "0" and not is_method and "BROKEN" not in row["remarks"]


@pytest.mark.parametrize("row", manifest(has_processes, TOOLS))
def test_counts_are_the_manifests_or_a_finding_explains_them(row):
    findings = []
    datasets = lcadb.read(corpus(row["file"]), findings=findings)
    wanted = RECOUNTED.get(row["file"].rpartition("/")[2], (int(row["datasets"]), int(row["exchanges"])))
    exchanges = sum(len(one.exchanges) for one in datasets)
    if len(datasets) == wanted[0]:
        assert (
            exchanges + sum(one.count for one in findings if one.code in ("skipped-exchange", "not-an-exchange"))
            == wanted[1]
        )
    else:
        left_out = sum(one.count for one in findings if one.code in ("unread-block", "not-a-process"))
        assert len(datasets) < wanted[0] <= len(datasets) + left_out


@pytest.mark.parametrize(
    "row", manifest(lambda row: is_broken(row) or "BROKEN" in row["remarks"] or row["datasets"] == "0", TOOLS)
)
def test_files_without_processes_are_refused_with_a_place(row, refusal):
    assert refusal(corpus(row["file"]))[0].place.file


def test_simapro_with_decimal_commas():
    [one] = datasets_in(SIMAPRO + "process.csv")
    assert [(it.amount, it.unit) for it in one.exchanges][::4] == [(0.5, "kg"), (0.1, "kWh"), (1, "kg"), (1, "kg")]
    air = one.exchanges[5]
    assert (air.subcompartment, air.cas, air.spread, air.spread_measure, air.pedigree) == (
        "rural",
        "026489-01-0",
        2,
        "gsd-squared",
        [1, 2, 3, 4, 5],
    )
    assert [(it.name, it.amount) for it in one.parameters] == [
        ("input_param", 23.4),
        ("calc_param", pytest.approx(547.56)),
    ]
    assert (one.date, one.start_date, one.sources[0].title) == ("2014-02-24", "2005", "Ecoinvent 3")
    treated = datasets_in(SIMAPRO + "waste.csv")[0].reference_exchange
    assert (treated.direction, treated.kind, treated.amount) == (
        "input",
        "waste",
        pytest.approx(1034 * 0.6684 * 0.59 * 0.03),
    )
    assert datasets_in(SIMAPRO + "project_params.csv")[1].exchanges[1].amount == pytest.approx(4.8 / 3.3)
    assert [(it.amount, it.unit) for it in datasets_in(SIMAPRO + "weird_units.csv")[0].exchanges] == [
        (1, "p"),
        (1e-12, "kg"),
    ]
    old = datasets_in("simapro-csv/brightway-lca+brightway2-io/comments.txt")[0]
    assert (old.exchanges[1].amount, old.exchanges[2].comment) == (
        2.5e-10,
        "first line of the comment\nsecond line of the comment",
    )


def simapro(*processes, after=""):
    blocks = "".join(f"Process\n\nCategory type\nmaterial\n\n{one}\n\nEnd\n\n" for one in processes)
    return "{SimaPro 9.1}\n{CSV separator: Semicolon}\n{Decimal separator: ,}\n\n" + blocks + after


MILL = "Products\na;kg;1;share*100;;;\nb;kg;1;100-share*100;;;\n\nMaterials/fuels\nc;kg;1\n\nEmissions to air\nCO2;;kg;rate*2,5;Lognormal;1+0,5"
SHARED = "Database Input parameters\nrate;1\nshare;0,2\n\nEnd\n\nProject Input parameters\nrate;4\n\nEnd\n"


def test_a_shared_parameter_changes_every_process_and_the_allocation(db, file, trip):
    datasets = lcadb.read(file(simapro(MILL, "Products\nc;kg;1;100\n\nEmissions to air\nCO2;;kg;rate", after=SHARED)))
    assert datasets[0].exchanges[-1].spread == 1.5
    id = add(db, *trip(datasets, "simapro"))[0]
    assert amounts(db.inventory(id)) == {"CO2": 0.2 * (10 + 4)}
    assert amounts(db.inventory(id, parameters={"rate": 2, "share": 0.5})) == {"CO2": 0.5 * (5 + 2)}


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ("CO2;;kg;nothing*2", "unusable-formula"),
        ("CO2;;kg;#N/A", "unusable-formula"),
        ("CO2;;kg;x\n\nCalculated parameters\nx;y\ny;x", "unusable-formula"),
        ("CO2;;kg;1.234", "ambiguous-number"),
        ("CO2;;kg;1e999", "not-a-number"),
        ("CO2;;kg", "missing-value"),
        ("CO2;;kg;1;5;Undefined", "invalid-value"),
        ('"CO2;;kg;1', "malformed-file"),
    ],
)
def test_a_bad_simapro_row_is_refused_with_its_line(file, refusal, row, code):
    [error] = refusal(file(simapro(f"Products\na;kg;1;100\n\nEmissions to air\n{row}")))
    assert (error.code, error.place.line) == (code, 14)


def test_a_simapro_file_that_is_cut_short_is_refused(file, refusal):
    assert refusal(file(simapro(MILL).partition("Emissions")[0].replace("share*100", "50")))[0].code == "malformed-file"


def test_a_files_own_ton_counts_but_not_its_own_gram(file):
    findings, units = [], "Units\nton;Mass;907,18;kg\ng;Mass;1;kg\n\nEnd\n"
    [one] = lcadb.read(
        file(simapro("Products\na;ton;2;100\n\nEmissions to air\nCO2;;g;3", after=units)), findings=findings
    )
    assert [(it.amount, it.unit) for it in one.exchanges] == [(1814.36, "kg"), (3, "g")]
    assert {"converted-unit", "ignored-value"} <= {it.code for it in findings}


def members(format):
    lcadb.write(system(), "whole.zip", format)
    with zipfile.ZipFile("whole.zip") as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


@pytest.mark.parametrize(("format", "old", "new"), [("jsonld", "14.4", '"many"'), ("ilcd", ">14.4<", ">many<")])
def test_a_bad_amount_in_an_archive_stores_nothing(db, file, format, old, new):
    with pytest.raises(lcadb.InputError, match=r"not-a-number.*processes/.*exchange"):
        db.import_files(file(zipped({name: text.replace(old, new) for name, text in members(format).items()})))
    assert db.search().total == 0


@pytest.mark.parametrize("format", ["jsonld", "ilcd"])
def test_a_damaged_flow_is_named(file, refusal, format):
    damaged = {name: text[:-30] if "flows/" in name else text for name, text in members(format).items()}
    assert {(one.code, "flows/" in one.place.file) for one in refusal(file(zipped(damaged)))} == {
        ("malformed-file", True)
    }


@pytest.mark.parametrize("lacking", ["flows/", "flowproperties/", "unitgroups/"])
def test_an_ilcd_amount_is_never_given_a_unit(file, lacking, trip):
    findings = []
    datasets = lcadb.read(
        file(zipped({name: text for name, text in members("ilcd").items() if lacking not in name})), findings=findings
    )
    for read in (datasets, trip(datasets, "ilcd")):
        assert {it.unit for one in read for it in one.exchanges} == {""}
        assert 14.4 in {it.amount for one in read for it in one.exchanges}
    assert "missing-unit" in {one.code for one in findings}


def test_an_ilcd_file_finds_its_flows_in_the_folders_beside_it(tmp_path):
    lcadb.write(process(), "out/", "ilcd")
    assert [one.unit for one in lcadb.read(*(tmp_path / "out/ILCD/processes").iterdir())[0].exchanges] == ["kg", "kg"]


def test_an_epds_modules_are_indicators():
    [one] = datasets_in("ilcd/cchangelabs+ilcdlib/oekobau_with_dependencies.zip")
    assert (len(one.exchanges), one.language, "de" in one.translations) == (1, "en", True)
    assert {"A1-A3", "D"} <= {it.category for it in one.indicators}


def test_an_amount_in_another_flow_property_is_converted(file):
    files = members("jsonld")
    [name] = [name for name, text in files.items() if name.startswith("flows/") and '"name":"steel"' in text]
    flow, energy = json.loads(files[name]), {"@id": "f6811440-ee37-11de-8a39-0800200c9a66"}
    flow["flowProperties"].append({"flowProperty": energy, "conversionFactor": 40})
    bought = {
        "flow": {"@id": flow["@id"]},
        "flowProperty": energy,
        "unit": {"name": "kWh"},
        "amount": 100,
        "isInput": True,
    }
    files |= {
        name: json.dumps(flow),
        "processes/x.json": json.dumps({"@type": "Process", "name": "X", "exchanges": [bought]}),
    }
    [one] = next(it for it in lcadb.read(file(zipped(files))) if it.name == "X").exchanges
    assert (one.amount, one.unit) == (pytest.approx(100 * 3.6 / 40), "kg")


def test_a_process_is_known_again_in_another_zip(db):
    folder = "jsonld/GreenDelta+olca-modules/"
    db.import_files(corpus(folder + "exchange_sync-all.zip"))
    report = db.import_files(corpus(folder + "exchange_sync-process.zip"))
    assert (report.created, report.unchanged) == (0, 1)


def test_workers_read_an_archive_as_one_process_does(db):
    path = corpus("ilcd/linancn+TianGong-LCA-Data/tiangong_subset.zip")
    assert db.import_files(path, processes=2).created == 517
    assert db.import_files(path).unchanged == 517


def test_simapros_methods(db):
    [name] = db.load_methods(corpus("simapro-csv/GreenDelta+olca-modules/method.csv"))
    [id] = add(db, process("A", product(), emission("Methane, fossil", 2), emission("Lead-210", 1000, "Bq", "water")))
    assert db.impact(id, name).score == pytest.approx(2 * 28 * 1.92e-13 * 0.3 + 2 * 0.006 * 5.78e-10 * 0.05)
    assert db.load_methods(corpus(SIMAPRO + "method_end.csv")) == ["some method (ws 1)", "some method (ws 2)"]
    assert db.load_methods(corpus(SIMAPRO + "damagecategory.txt")) == ["DC Test", "DC Test, damage"]
    damages = [one.amount for one in db.impact(id, "DC Test, damage").categories]
    assert damages == pytest.approx([4.03e-9 * 1.51, (4.17e-3 + 4.59 + 7.85e-5) / 2])
    assert db.load_methods(corpus(SIMAPRO + "method.csv"))


def test_openlcas_factors_fit_by_id_where_the_file_has_no_flows(db):
    path = corpus("jsonld/FLCAC-admin+uslci-content/IPCC_json_v1.0.3.zip")
    [name] = db.load_methods(path)
    with zipfile.ZipFile(path) as archive:
        category = json.loads(
            archive.read(
                next(one for one in archive.namelist() if one.startswith("lcia_categories/") and one.endswith("json"))
            )
        )
    factor = category["impactFactors"][0]
    [id] = add(db, process("A", product(), emission("Some gas", 2, "t", flow_id=factor["flow"]["@id"]), emission()))
    result = db.impact(id, name)
    assert next(one.amount for one in result.categories if one.category == category["name"]) == pytest.approx(
        2000 * factor["value"]
    )
    assert [one.flow for one in result.without_factor] == ["Carbon dioxide"]


def test_ilcds_methods(db):
    [name] = db.load_methods(corpus("ilcd/linancn+TianGong-LCA-Data/tiangong_lcia_subset.zip"))
    [id] = add(
        db,
        process(
            "A",
            product(),
            emission("Methane, fossil", 1),
            emission("Carbon dioxide, fossil", 5, subcompartment="urban"),
        ),
    )
    result = db.impact(id, name)
    assert {one.category: one.amount for one in result.categories}["Climate change"] == pytest.approx(29.8 + 5)
    assert not codes(result)
