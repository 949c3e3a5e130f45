from contextlib import closing
from datetime import UTC, date, datetime

from lcadb.store.access import OPERATOR
from lcadb.store.datasets import survey_answers
from lcadb.store.db.engine import Engine
from lcadb.store.surveys.access import find_survey
from lcadb.store.surveys.progress import progress_of
from tests.support.questionnaires import make_survey

ANSWER = "dataset,direction,kind,flow,amount,unit,reference\nWorks,output,product,steel,{},t,yes\n"


def test_an_answer_is_late_by_its_first_submission(people, location, monkeypatch):
    members = make_survey(people, location, companies="ABCDE", deadline=date(2020, 6, 30))
    ids = {company: members[company].upload(ANSWER.format(1), "steel-2025") for company in "ABCD"}
    with monkeypatch.context() as earlier:
        earlier.setattr(survey_answers, "now", lambda: datetime(2020, 6, 30, 12).astimezone(UTC))
        members["A"].post(f"/datasets/{ids['A']}/submit")
    members["A"].upload(ANSWER.format(2), "steel-2025")
    for company in "ABC":
        assert members[company].post(f"/datasets/{ids[company]}/submit").status_code == 200
    people.owner.post(f"/datasets/{ids['C']}/reject", json={"comment": "Why"})

    with closing(Engine(location)) as engine, engine.reading() as connection:
        progress = progress_of(connection, find_survey(connection, OPERATOR, "steel-2025"))
    assert [(member.state, member.is_late) for member in progress] == [
        ("answered", False),
        ("answered", True),
        ("returned", True),
        ("draft", False),
        ("joined", False),
    ]
