import pytest

import lcadb
from tests.support.samples import ecospold1, ecospold1_file, ecospold2_file


def air(value="2", more="", group="<outputGroup>4</outputGroup>"):
    return f'<exchange number="2" name="CO2" category="air" unit="kg" meanValue="{value}" {more}>{group}</exchange>\n'


@pytest.mark.parametrize("value", ["abc", "NaN", "INF", "1,5", "1_0", "1e999", "1e-999", ""])
def test_a_non_number_is_refused_with_its_line(file, refusal, value):
    [error] = refusal(file(ecospold1_file(ecospold1(air(value)))))
    assert (error.place.line, error.place.path) == (7, "exchange/@meanValue")


def test_lines_are_right_beyond_65535(file, refusal):
    [error] = refusal(file(ecospold1_file(ecospold1("\n" * 70000 + air("abc")))))
    assert error.place.line == 70007


def test_every_problem_is_reported_at_once(file, refusal):
    rows = air("x") + air(more='minValue="y"') + air(group="") + air(group="<outputGroup>9</outputGroup>")
    assert [error.place.line for error in refusal(file(ecospold1_file(ecospold1(rows))))] == [7, 8, 9, 10]


@pytest.mark.parametrize("whole", [ecospold1_file(ecospold1(air())), ecospold2_file()], ids=["1", "2"])
def test_a_file_cut_anywhere_is_refused(file, refusal, whole):
    for length in range(1, len(whole) - 1, 7):
        assert refusal(file(whole[:length]))[0].place.line


@pytest.mark.parametrize(
    "doctype",
    [
        '[<!ENTITY name SYSTEM "{uri}">]',
        '[<!ENTITY name "inside">]',
        'SYSTEM "{uri}"',
        '[<!ENTITY % p SYSTEM "{uri}"> %p;]',
    ],
)
def test_entities_are_never_loaded(file, refusal, doctype):
    secret = file('<!ENTITY name "the secret">', "secret")
    text = f"<!DOCTYPE ecoSpold {doctype.format(uri=secret.as_uri())}>" + ecospold2_file().replace("steel", "&name;")
    errors = refusal(file(text))
    assert errors[0].code in ("unsafe-xml", "malformed-file")
    assert "the secret" not in str(errors)


@pytest.mark.parametrize(
    ("declared", "encoding"), [("UTF-8", "utf-8-sig"), ("UTF-8", "utf-16"), ("Shift_JIS", "cp932"), ("UTF-16", "utf-8")]
)
def test_encodings(file, declared, encoding):
    text = "\n" + ecospold1_file(ecospold1(name="鉄鋼①")).replace("UTF-8", declared)
    assert lcadb.read(file(text, encoding=encoding))[0].name == "鉄鋼①"


@pytest.mark.parametrize("text", [ecospold1_file(), ecospold2_file()], ids=["1", "2"])
def test_the_namespace_may_be_missing(file, text):
    bare = text.replace(' xmlns="http://www.EcoInvent.org/EcoSpold0', ' x="')
    assert lcadb.read(file(bare))[0].exchanges == lcadb.read(file(text))[0].exchanges


def test_nothing_is_invented_and_departures_are_warnings(file):
    findings = []
    [dataset] = lcadb.read(file(ecospold2_file()), findings=findings)
    assert (dataset.location, dataset.start_date) == (None, None)
    assert {found.severity for found in findings if found.code == "schema-departure"} == {"warning"}


def test_loose_dates_and_booleans(file):
    period = (
        '<timePeriod dataValidForEntirePeriod="True"><startDate>2021-02</startDate><endDate>2022-12-31-07:00</endDate>'
    )
    [dataset] = lcadb.read(file(ecospold1_file().replace("</processI", period + "</timePeriod></processI")))
    assert (dataset.start_date, dataset.end_date, dataset.valid_for_entire_period) == ("2021-02", "2022-12-31", True)


def test_languages_paragraphs_and_variables(file):
    activity = """<activityName xml:lang="ja">製鋼</activityName><generalComment>
        <text xml:lang="en" index="2">Second.</text><text xml:lang="en" index="1">In {{place}}.</text>
        <text xml:lang="ja" index="3">日本。</text><variable xml:lang="en" name="place">Japan</variable></generalComment>"""
    [dataset] = lcadb.read(file(ecospold2_file(activity=activity)))
    assert (dataset.name, dataset.comment) == ("steel production", "In Japan.\nSecond.")
    assert dataset.translations == {"ja": {"name": "製鋼", "comment": "日本。"}}


def test_a_long_variable_that_is_used_many_times_is_refused(file, refusal):
    paragraph = '<text index="1">' + "{{a}}" * 1000 + "</text>"
    activity = f'<generalComment>{paragraph}<variable name="a">{"a" * 1000}</variable></generalComment>'
    assert refusal(file(ecospold2_file(activity=activity)))[0].code == "too-large"


def test_parameters_properties_and_indicators(file):
    flow_data = """<intermediateExchange amount="-2" mathematicalRelation="-Share*4" activityLinkId="b">
        <name>slag</name><unitName>kg</unitName>
        <uncertainty><lognormal meanValue="-2" mu="0.69" varianceWithPedigreeUncertainty="Infinity"/></uncertainty>
        <property amount="0.3"><name>carbon content</name></property><inputGroup>5</inputGroup></intermediateExchange>
        <parameter variableName="Share" amount="0.5"><name>share</name></parameter>
        <impactIndicator amount="7"><name>GWP 100a</name></impactIndicator>"""
    [dataset] = lcadb.read(file(ecospold2_file(flow_data)))
    _, slag = dataset.exchanges
    assert (slag.direction, slag.amount, slag.formula, slag.provider) == ("input", -2.0, "-Share*4", "b")
    assert (slag.distribution, slag.spread, slag.properties[0].amount) == ("lognormal", None, 0.3)
    assert [(one.variable, one.amount) for one in dataset.parameters] == [("Share", 0.5)]
    assert [(one.name, one.amount) for one in dataset.indicators] == [("GWP 100a", 7.0)]
