"""GLAD's descriptors. The vocabularies and defaults are those of its reference service's swagger.yaml."""

import io
import json
import zipfile

import openpyxl
import pytest

import lcadb
from lcadb.exporters.glad.descriptors import Describer
from lcadb.model import Allocation, Classification, Dataset, Exchange, Person, Review
from tests.support.samples import BUTADIENE

SITE = "https://lca.example.org"
METHOD = "modellingAndValidation/LCIMethodAndAllocation/"
LICENCE = "administrativeInformation/publicationAndOwnership/licenseType"
# GLAD would take these for NOT_APPLICABLE or NONE if they were missing.
CLAIMS = """
    aggregationType reviewSystem reviewType multifunctionalModeling biogenicCarbonModeling endOfLifeModeling
    waterModeling infrastructureModeling emissionModeling carbonStorageModeling
""".split()
STEEL = Exchange(flow="steel", direction="output", kind="product", amount=1, unit="kg", reference=True)


def ids_for(person, **params):
    return [descriptor["refId"] for descriptor in person.get("/glad", params=params).json()["descriptors"]]


def test_everyone_gets_only_what_a_visitor_sees(people):
    for access in ("public", "login", "private"):
        people.owner.post("/collections", json={"name": access, "access": access})
    public_id = people.owner.publish(collection="public")
    people.owner.publish(collection="login")
    people.owner.publish(collection="private")
    people.owner.upload(BUTADIENE.replace("Butadiene", "Secret"), "public")
    draft = people.owner.get(f"/datasets/{public_id}").json() | {"comment": "Secret"}
    assert people.owner.put(f"/datasets/{public_id}", json=draft, headers={"If-Match": "*"}).is_success

    for person in (people.anonymous, people.owner, people.admin):
        assert ids_for(person) == ids_for(person, collection="public") == [public_id]
        assert "Secret" not in person.get("/glad").text
        assert {person.status(f"/glad?collection={name}") for name in ("login", "private", "none")} == {404}
    [descriptor] = people.anonymous.get("/glad").json()["descriptors"]
    assert (descriptor["dataprovider"], descriptor["format"]) == ("Steel Association", "ILCD")
    download = people.anonymous.get(descriptor["dataSetUrl"])
    assert any("processes/" in name for name in zipfile.ZipFile(io.BytesIO(download.content)).namelist())
    people.owner.post(f"/datasets/{public_id}/withdraw")
    assert ids_for(people.admin) == []


@pytest.fixture
def stored(tmp_path):
    with lcadb.Database(tmp_path / "glad.sqlite") as db:
        yield db


def test_hidden_amounts_are_not_called_accessible(stored, tmp_path):
    lcadb.write([Dataset("Steel", exchanges=[STEEL], extra={"ilcd": {LICENCE: "Secret"}})], tmp_path / "a.json", "json")
    [summary] = stored.import_files(tmp_path / "a.json", hide_amounts=True).datasets
    [descriptor] = stored.glad(SITE).descriptors
    assert (descriptor.publicly_accessible, descriptor.free, descriptor.license) == (False, False, None)
    assert descriptor.data_set_url == f"{SITE}/datasets/{summary.id}"


def test_a_server_that_needs_a_log_in_has_nothing_public(stored, monkeypatch):
    stored.add(Dataset("Steel", exchanges=[STEEL]))
    monkeypatch.setenv("LCADB_REQUIRE_LOGIN", "true")
    with pytest.raises(lcadb.NotFoundError, match="needs a log-in"):
        stored.glad(SITE)


def test_what_is_unknown_never_reads_as_a_claim_and_is_told(stored, cli, tmp_path):
    stored.add([Dataset("Steel", exchanges=[STEEL]), Dataset("Iron", exchanges=[STEEL], copyright=False)])
    run = cli("glad", "--db", tmp_path / "glad.sqlite", "--url", SITE + "/", "--download", "jsonld")
    steel, iron = run.json["descriptors"]
    assert steel == {
        "refId": steel["refId"],
        "name": "Steel",
        "dataSetUrl": f"{SITE}/api/v1/datasets/{steel['refId']}?format=jsonld",
        "format": "JSON_LD",
        **dict.fromkeys([*CLAIMS, "processType", "modelingType"], "UNKNOWN"),
        **dict.fromkeys(["copyrightProtected", "free", "publiclyAccessible"], True),
        "completeness": 0,
        "amountDeviation": 100,
        "sourceReliability": "ESTIMATED_UNQUALIFIED",
        "representativenessType": "EXPERT_BASED",
    }
    assert iron["copyrightProtected"] is False
    counts = {found["subject"]: found.get("count", 1) for found in run.json["findings"]}
    assert (
        counts.items() >= {**dict.fromkeys([*CLAIMS, "completeness", "location"], 2), "copyrightProtected": 1}.items()
    )
    assert "'amountDeviation' is not known, and GLAD has no word for that. It is given as '100'" in run.err
    assert "LCADB_PUBLIC_URL" in cli("glad", "--db", tmp_path / "glad.sqlite").err


def test_the_workbook_holds_what_the_json_does(stored, tmp_path):
    dataset = Dataset(
        "=1+1",
        exchanges=[STEEL],
        comment="x" * 40_000,
        category="Metals",
        subcategory="Iron; steel",
        start_date="2020",
        end_date="2024-02",
        classifications=[Classification("11101704: Steel", "UNSPSC")],
        people=[Person("1", name="Aoki"), Person("2", name="Baba")],
        reviews=[Review(reviewer="2", extra={"ilcd": {"@type": "Independent external review"}})],
    )
    stored.add(dataset)
    stored.glad(SITE, tmp_path / "glad.json", provider="Node")
    described = stored.glad(SITE, tmp_path / "glad.xlsx", provider="Node")
    [descriptor] = json.loads((tmp_path / "glad.json").read_text())["descriptors"]
    # From `date -u -d 2020-01-01 +%s` and `date -u -d 2024-03-01 +%s`.
    assert (descriptor["validFrom"], descriptor["validUntil"]) == (1577836800_000, 1709251200_000 - 1)
    assert [descriptor[name] for name in ("unspscCode", "reviewType", "dataprovider")] == [
        "11101704",
        "EXTERNAL",
        "Node",
    ]
    workbook = openpyxl.load_workbook(tmp_path / "glad.xlsx")
    headings, row = workbook["Descriptors"].values
    cells = {heading: cell for heading, cell in zip(headings, row, strict=True) if cell is not None}
    assert cells == descriptor | {
        "categories": "Metals;Iron, steel",
        "reviewers": "Baba",
        "description": "x" * 16_000 + "…",
    }
    assert workbook["Descriptors"]["B2"].data_type == "s"
    assert described.findings[-1].code == "repaired"
    assert [note for _, _, note in workbook["Notes"].values][1:] == [found.message for found in described.findings]


def ilcd(**texts):
    return {"extra": {"ilcd": {METHOD + path.replace("_2", "[2]"): text for path, text in texts.items()}}}


def reviewed(*types):
    return {"reviews": [Review(extra={"ilcd": {"@type": type}}) for type in types]}


@pytest.mark.parametrize(
    ("stated", "field", "value"),
    [
        ({"process_type": "system"}, "process_type", "FULLY_AGGREGATED"),
        ({"system_model": "Allocation, cut-off by classification"}, "end_of_life_modeling", "CUT_OFF"),
        ({"system_model": "Allocation at the point of substitution"}, "end_of_life_modeling", "UNKNOWN"),
        ({"system_model": "Substitution, consequential, long-term"}, "modeling_type", "CONSEQUENTIAL"),
        ({"system_model": "not consequential"}, "modeling_type", "UNKNOWN"),
        (ilcd(LCIMethodPrinciple="Attributional"), "modeling_type", "ATTRIBUTIONAL"),
        (ilcd(LCIMethodPrinciple="Consequential with attributional components"), "modeling_type", "UNKNOWN"),
        ({"allocation_method": "mass"}, "multifunctional_modeling", "PHYSICAL"),
        ({"allocations": [Allocation("1", 100, "economic")]}, "multifunctional_modeling", "ECONOMIC"),
        (ilcd(LCIMethodApproaches="Substitution - BAT"), "multifunctional_modeling", "SYSTEM_EXPANSION"),
        (
            ilcd(LCIMethodApproaches="Allocation - mass", LCIMethodApproaches_2="Allocation - market value"),
            "multifunctional_modeling",
            "UNKNOWN",
        ),
        (reviewed("Not reviewed"), "review_type", "NONE"),
        (reviewed("Not reviewed", ""), "review_type", "UNKNOWN"),
        (reviewed("Independent internal review", "Independent review panel"), "review_type", "PANEL"),
        ({"extra": {"ilcd": {LICENCE: "License fee"}}}, "free", False),
        ({"access": "licensees"}, "free", False),
    ],
)
def test_only_what_a_dataset_states_is_claimed(stated, field, value):
    descriptor = Describer(SITE).describe(Dataset("Steel", id="1", **stated), publisher=None)
    assert getattr(descriptor, field) == value


def test_terms_of_use_are_given_whole_and_pointed_out():
    terms = "A non-exclusive licence. " * 20 + "Do not resell."
    texts = {LICENCE.replace("licenseType", "accessRestrictions"): terms}
    describer = Describer(SITE)
    descriptor = describer.describe(Dataset("Steel", id="1", exchanges=[STEEL], extra={"ilcd": texts}), None)
    assert (descriptor.license, descriptor.free) == (terms, True)
    assert "free" in [found.subject for found in describer.findings()]
