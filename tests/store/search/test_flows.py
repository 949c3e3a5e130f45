import pytest

import lcadb
from lcadb import Classification
from tests.support.samples import HEADINGS, emission, process, product, purchase

ISIC = "code,name,parent\nC,Manufacturing,\n24,Basic metals,C\n2410,Iron and steel,24\n20,Chemicals,C\n"


@pytest.fixture
def plants(db):
    db.add(
        [
            process(
                "A",
                product(amount=1.0, unit="t"),
                emission("CO2", 0.4772, "t", minimum=0.4, maximum=0.5),
                start_date="2019",
                end_date="2020",
            ),
            process(
                "B",
                product(amount=2.0),
                emission(amount=3.0),
                classifications=[Classification("2410", "ISIC rev.4")],
                start_date="2020",
            ),
            process(
                "C",
                product(),
                emission(amount=5.0, unit="m3"),
                location="DE",
                classifications=[Classification("2410", "CPC")],
            ),
            process(
                "Greenhouse",
                product("tomato"),
                purchase("CO2", 100.0, "g"),
                category="20: Chemicals",
                organisation="Growers",
            ),
        ]
    )


def amounts(db, **options):
    return [
        (row.dataset, row.amount, row.converted) for row in db.exchanges("CO2", direction="output", **options).items
    ]


def test_units_convert_amounts_and_bounds_and_drop_nothing(db, plants):
    assert amounts(db, unit="kg") == [("A", 477.2, True), ("B", 3, True), ("C", 5, False)]
    assert [(row.minimum, row.maximum) for row in db.exchanges("CO2", unit="kg", limit=1).items] == [(400, 500)]
    assert amounts(db, unit="kg", per="kg", sort="-amount") == [("B", 1.5, True), ("A", 0.4772, True), ("C", 5, False)]
    assert amounts(db, unit="kg", per="product", sort="amount")[:2] == [("B", 1.5, True), ("A", 477.2, True)]
    assert amounts(db, unit="kg", min=4, max=477.2) == [("A", 477.2, True), ("C", 5, False)]
    for options in ({"sort": "amount"}, {"unit": "bags"}):
        with pytest.raises(lcadb.UsageError):
            amounts(db, **options)


def test_sorted_pages_follow_each_other(client, plants):
    names, address = [], "/exchanges?flow=CO2&unit=kg&sort=-amount&limit=1"
    while address:
        page = client.get(address).json()
        names, address = names + [row["dataset"] for row in page["items"]], page["next"]
    assert names == ["A", "B", "Greenhouse", "C"]


def test_a_flows_profile(client, plants):
    profile = client.get("/flows/profile?flow=CO2&unit=kg").json()
    assert (profile["producers"], profile["consumers"], profile["left_out"]) == (3, 1, 1)
    expected = {"per": "kg", "datasets": 2, "minimum": 0.4772, "median": (0.4772 + 1.5) / 2, "maximum": 1.5}
    assert {name: profile["spreads"][0][name] for name in expected} == pytest.approx(expected)


def test_facets_flows_and_did_you_mean(db, plants):
    facets = {name: {one.value: one.count for one in values} for name, values in db.search(facets=True).facets.items()}
    assert facets == {
        "collection": {"main": 4},
        "location": {"JP": 3, "DE": 1},
        "organisation": {"Growers": 1},
        "publisher": {},
        "classification": {"2410": 2, "20: Chemicals": 1},
        "year": {"2020": 2, "2019": 1},
        "author": {},
        "stage": {},
    }
    assert [one.name for one in db.search(flow="二酸化炭素", direction="input").items] == ["Greenhouse"]
    assert [db.search(words).did_you_mean for words in ("grenhuose tomatto", "steel", "xylophone")] == [
        "greenhouse tomato",
        None,
        None,
    ]


def test_did_you_mean_gives_no_draft_away(people):
    people.author.upload()
    assert [one.get("/datasets?q=butadeine").json().get("did_you_mean") for one in (people.author, people.rival)] == [
        "butadiene",
        None,
    ]


def test_a_parent_class_finds_its_children(db, plants, cli, location, file, client):
    assert cli("classification", "load", file(ISIC), "--system", "ISIC", "--db", location).code == 0
    assert [[one.name for one in db.search(classification=code).items] for code in ("C", "basic metals")] == [
        ["B", "Greenhouse"],
        ["B"],
    ]
    for query, codes in {
        "": ["C"],
        "?parent=C": ["20", "24"],
        "?q=steel iron": ["2410"],
        "?q=24": ["24", "2410"],
    }.items():
        assert [one["code"] for one in client.get("/classifications/ISIC" + query).json()["items"]] == codes


def test_parents_follow_from_the_codes_or_are_checked(cli, file):
    cli(
        "classification",
        "load",
        file("分類コード,名称\n30,電気機械\n3021,民生用\n302135,洗濯機\n", encoding="cp932"),
        "--system",
        "census",
    )
    assert cli("classification", "list", "census", "洗濯", "--json").json["items"][0]["parent"] == "3021"
    refused = cli("classification", "load", file(ISIC.replace("Chemicals,C", "Chemicals,D")), "--system", "ISIC")
    assert (refused.code, "line 5" in refused.err) == (1, True)


def test_a_likely_unit_slip_is_flagged(db, plants, file, cli, location):
    def findings(unit):
        path = file(
            HEADINGS + f"New,JP,output,product,Steel,,1,kg,yes\nNew,JP,output,elementary,二酸化炭素,air,0.9,{unit},\n"
        )
        found = [
            (one.code, one.place.line) for one in db.import_files(path, dry_run=True).findings if "slip" in one.code
        ]
        assert bool(found) == ("likely-unit-slip" in cli("check", path, "--db", location).err)
        return found

    assert findings("t") == findings("g") == [("likely-unit-slip", 3)]
    assert findings("kg") == []


def test_hidden_amounts_are_no_yardstick(people):
    sheet = HEADINGS + "Plant,JP,output,product,steel,,1,kg,yes\nPlant,JP,output,elementary,CO2,air,2,kg,\n"
    people.owner.publish(sheet, hide_amounts=True)
    slipped = sheet.replace("2,kg", "2,t")
    assert [
        "unit-slip" in one.send(slipped, name, dry_run=True).text
        for one, name in ((people.author, "steel"), (people.rival, "theirs"))
    ] == [True, False]
