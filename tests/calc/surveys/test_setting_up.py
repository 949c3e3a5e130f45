from datetime import date

import pytest
from msgspec.structs import replace

from lcadb.calc.surveys.company_lists import companies_in
from lcadb.calc.surveys.definition import checked
from lcadb.calc.surveys.starting_points import for_next_year
from lcadb.model.errors import UsageError
from tests.support.questionnaires import ITEMS, steel_questionnaire


def test_a_pasted_list_gives_names_and_addresses():
    pasted = (
        '会社名\tメールアドレス\r\n東西製鉄\tａ＠tozai.example\r\n\n"North Co., Ltd." <b@north.example>;\n'
        "c@south.example, South Steel\n南北鋼業　d@nanboku.example\nWest Steel"
    )
    assert companies_in(pasted) == [
        ("東西製鉄", "a@tozai.example"),
        ("North Co., Ltd.", "b@north.example"),
        ("South Steel", "c@south.example"),
        ("南北鋼業", "d@nanboku.example"),
        ("West Steel", None),
    ]


@pytest.mark.parametrize("line", ["a@a.example", "A a@a.example b@b.example", "A\tSato\ta@a.example", "A, a@"])
def test_a_doubtful_line_is_refused(line):
    with pytest.raises(UsageError):
        companies_in(line)


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"unit": "kgg"}, "unit 'kgg' of 'slag' is unknown"),
        ({"flow": "Iron  Ore", "direction": "input"}, "twice"),
        ({"flow": "steel"}, "is the product"),
        ({"kind": "elementary"}, "needs a compartment"),
        ({"id": "ore"}, "unique"),
    ],
)
def test_a_faulty_item_is_refused(change, fault):
    with pytest.raises(UsageError, match=fault):
        checked(steel_questionnaire(items=[ITEMS[0], replace(ITEMS[3], **change)]))


def test_next_year_moves_the_years_in_the_title_and_the_deadline():
    last = steel_questionnaire(title="2027年度（令和9年度） ISO 9001", year=2027, deadline=date(2028, 2, 29))
    following = for_next_year("last", last, date(2028, 12, 1))
    assert (following.title, following.year) == ("2028年度（令和10年度） ISO 9001", 2028)
    assert following.deadline == date(2029, 2, 28)
