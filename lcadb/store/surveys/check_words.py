"""The short labels that the check's pages and its workbook share. They are translated where they are shown."""

from lcadb.calc.averages.doubt_words import Doubt
from lcadb.store.surveys.check_sheet import CheckedAnswer

MARK_LABELS = {
    "slip": "Unit slip?",
    "production-slip": "Production wrong?",
    "column-slip": "All amounts wrong?",
    "shifted": "Shifted with the rest",
    "outlier": "Far from the others",
    "change": "Large change",
    "missing": "Amount missing",
    "unmeasured": "Not measured",
}
MEMBER_LABELS = {
    "invited": "Not joined yet",
    "joined": "No answer yet",
    "draft": "Has an unsent draft",
    "returned": "Sent back for correction",
    "answered": "Has answered",
}
QUESTION_LABELS = {"open": "Question sent", "replied": "Reply received", "closed": "Question closed"}


def standing_of(answer: CheckedAnswer) -> str:
    """Return whether the average takes an answer, or why it does not."""
    if answer.left_out:
        return "Left out of the average"
    if answer.is_counted:
        return "In the average"
    if answer.status == "submitted":
        return "Not counted while it is being revised"
    return "Not counted: sent back or withdrawn"


def severity_of(mark: Doubt | None) -> str | None:
    """Return the colour of a marked cell, as the name of a finding's severity."""
    if mark is None:
        return None
    return "error" if mark.is_serious else "warning"
