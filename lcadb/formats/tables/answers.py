"""The answers to "what does this column hold?": those given with a file, and those remembered from earlier ones."""

from collections.abc import Mapping

from lcadb.formats.tables.words import normalise_heading
from lcadb.model.understood import NOTHING

LONGEST_HEADING = 200


class ColumnAnswers(dict[str, str]):
    """The field that the user gave for each heading. The `remembered` fields are by the key of their heading."""

    def __init__(self, given: Mapping[str, str], remembered: Mapping[str, str]) -> None:
        super().__init__(given)
        self.remembered = {heading_key(heading): field_name for heading, field_name in remembered.items()}


def heading_key(heading: object) -> str:
    """Return the form in which two spellings of a heading are equal."""
    return normalise_heading(str(heading)[:LONGEST_HEADING])


def given_answer(key: str, answers: Mapping[str, str]) -> str | None:
    """Return the field that was given with the file for the heading with this key, or None."""
    return next((field_name for heading, field_name in answers.items() if heading_key(heading) == key), None)


def remembered_answer(key: str, answers: Mapping[str, str]) -> str | None:
    """Return the field that is remembered for the heading with this key, unless another answer was given."""
    if not isinstance(answers, ColumnAnswers) or key not in answers.remembered or given_answer(key, answers):
        return None
    return answers.remembered[key]


def is_nothing(field_name: str | None) -> bool:
    """Return whether an answer says that the column is to be passed over."""
    return field_name is not None and normalise_heading(field_name) == NOTHING
