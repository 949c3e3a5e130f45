import xml.etree.ElementTree as ElementTree
from collections import defaultdict

import pytest

from lcadb.dictionary.shipped_lists import read_shipped_list, shipped_dictionary, shipped_lists
from lcadb.model.text import fold
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.maintenance.upgrade import open_engine
from tests.dictionary.test_starter import ECOINVENT_FLOWS
from tests.support.corpus import corpus


@pytest.fixture(scope="module")
def dictionary(tmp_path_factory):
    engine = open_engine(tmp_path_factory.mktemp("dictionary") / "new.sqlite")
    with engine.reading() as connection:
        yield dictionary_of(connection)
    engine.close()


def test_each_row_is_one_substance_of_a_new_database(dictionary):
    """Adding a list passes over a name that is taken. No shipped name may be lost in that way."""
    for path in shipped_lists():
        for row in read_shipped_list(path):
            substance = dictionary.named(row.name)
            assert [alias for alias in row.aliases if dictionary.named(alias) != substance] == [], row
            assert row.cas in (None, substance.cas), row
            if row.parent:
                assert substance.parent_key == dictionary.named(row.parent).key, row


def test_every_cas_number_has_a_right_check_digit(dictionary):
    for cas in {substance.cas for substance in dictionary.substances.values()} - {None}:
        *digits, check = map(int, cas.replace("-", ""))
        assert sum(place * digit for place, digit in enumerate(reversed(digits), 1)) % 10 == check, cas


def test_the_cas_numbers_agree_with_the_flow_list_of_ecoinvent_3_1(dictionary):
    theirs = defaultdict(set)
    for flow in ElementTree.parse(corpus(ECOINVENT_FLOWS)).iterfind("{*}elementaryExchange[@casNumber]"):
        theirs[fold(flow.findtext("{*}name"))].add(flow.get("casNumber").lstrip("0"))
    ours = {name: substance.cas for name in theirs if (substance := dictionary.named(name)) and substance.cas}
    differing = sorted(name for name, cas in ours.items() if cas not in theirs[name])
    assert len(ours) > 700
    assert len(differing) < 0.04 * len(ours), differing


@pytest.mark.parametrize(
    "names",
    [
        ["Particulates, < 2.5 um", "Particulate Matter, < 2.5 um", "particles (PM2.5)", "Particulate matter, ≤ 2.5μm"],
        ["Particulates, > 10 um", "Particulate Matter, > 10 um", "particles (> PM10)"],
        ["Particulates, > 2.5 um, and < 10um", "Particulate Matter, > 2.5 um and < 10um"],
        ["Cadmium, ion", "Cadmium II", "Cadmium(II)"],
        ["Cesium-137", "Caesium-137"],
        ["Benzene, 1,2-dichloro-", "1,2-Dichlorobenzene", "o-Dichlorobenzene"],
        ["Ethane, 1,2-dibromo-", "1,2-Dibromoethane", "Ethylene dibromide"],
        ["Hydrogen-3, Tritium", "Tritium", "hydrogen-3"],
        ["Copper", "Copper, in ground", "Copper, 0.99% in sulfide, Cu 0.36% and Mo 8.2E-3% in crude ore, in ground"],
        ["Methane, from soil or biomass stock", "methane (land use change)"],
        ["Water, river", "river water"],
        ["Occupation, forest, intensive", "forest, intensive"],
    ],
    ids=lambda names: names[0],
)
def test_the_names_of_other_tools_and_releases_are_one_substance(dictionary, names):
    [substance] = {dictionary.named(name) for name in names}
    assert substance is not None


@pytest.mark.parametrize(
    "names",
    [
        ["Carbon dioxide, fossil", "Carbon dioxide, non-fossil", "Carbon dioxide, to soil or biomass stock"],
        ["Chromium", "Chromium III", "Chromium VI", "Chromium, ion"],
        ["Copper", "Copper ion", "Copper(I)", "Copper(II)"],
        ["Cresol", "o-Cresol", "m-Cresol", "p-Cresol"],
        ["Benzene, dichloro", "o-Dichlorobenzene", "m-Dichlorobenzene", "p-Dichlorobenzene"],
        ["PM2.5", "PM10", "Particulate Matter, > 10 um", "Particulate Matter, > 2.5 um and < 10um", "Particulates"],
        ["Uranium", "Uranium-234", "Uranium-235", "Uranium-238", "Uranium alpha", "Uranium ore"],
        ["Thorium", "Thorium-232"],
        # A public mapping gives each of these sets as equal.
        ["Nitrogen", "Nitrogen, organic bound", "Nitrogen, total"],
        ["Metiram", "Zineb"],
        ["Titanium", "TiO2, 54% in ilmenite, 18% in crude ore"],
        ["Land use", "Occupation, arable", "Occupation, industrial area"],
        ["Hydrocarbons, chlorinated", "1,1,2-Trichloroethane"],
    ],
    ids=lambda names: names[0],
)
def test_what_differs_stays_apart(dictionary, names):
    assert len({dictionary.named(name).key for name in names}) == len(names)


def test_an_ion_lies_under_its_element(dictionary):
    for ion, element in {"Cadmium II": "Cadmium", "Arsenic ion": "Arsenic", "Aluminium III": "Aluminum"}.items():
        assert dictionary.named(ion).parent_key == dictionary.named(element).key
    assert dictionary.named("Copper(II)").parent_key == dictionary.named("Copper ion").key
    assert dictionary.named("Copper ion").cas is None
    assert dictionary.named("Hydrogen ion").parent_key is None


@pytest.mark.parametrize(
    ("names", "substance"),
    [
        ("SPM|Dust (SPM)|浮遊粒子状物質", "Suspended particulate matter"),
        ("NMHC|ＮＭ－ＨＣ|非メタン炭化水素", "Non-methane hydrocarbons"),
        ("総窒素|N total|TN", "Total nitrogen"),
        ("総リン|総りん|P total", "Total phosphorus"),
        ("固形廃棄物", "Solid waste"),
    ],
)
def test_the_names_of_japanese_pollution_records_are_known(names, substance):
    assert {shipped_dictionary().named(name).name for name in names.split("|")} == {substance}
