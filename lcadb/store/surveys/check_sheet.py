"""What a secretariat sees when it checks the answers: who has answered, and each plant's amounts with their marks."""

from datetime import datetime

import msgspec

from lcadb.calc.averages.doubt_words import Doubt
from lcadb.model.exchange import Compartment, Direction
from lcadb.model.roles import Status
from lcadb.store.datasets.left_out import LeftOut
from lcadb.store.surveys.progress import MemberState
from lcadb.store.surveys.questions import Question


class CheckedMember(msgspec.Struct, kw_only=True):
    """A member company. It `is_late` if it answered after the deadline, or if that has passed without its answer."""

    organisation: str
    state: MemberState
    answered_at: datetime | None
    is_late: bool


class CheckedRow(msgspec.Struct, kw_only=True):
    """An item, or the production if `item` is null. `median` is per unit of product, over the counted plants."""

    item: str | None
    flow: str
    direction: Direction
    compartment: Compartment | None = None
    unit: str
    median: float | None = None


class CheckedCell(msgspec.Struct, kw_only=True):
    """One plant's yearly `amount` of a row, and that per unit of product, before any allocation.

    `confirmed` is the warning that the company's `comment` replies to, if it was given one.
    `corrected_from` is the question since which the amount has changed, if there is one.
    `is_limit` says that the amounts are a detection limit, half of which is counted. `is_last_limit` is last year's.
    """

    amount: float | None
    per_unit: float | None
    last_amount: float | None
    last_per_unit: float | None
    is_limit: bool = False
    is_last_limit: bool = False
    comment: str
    confirmed: str
    mark: Doubt | None
    questions: list[Question]
    corrected_from: Question | None


class UnaskedFlow(msgspec.Struct, kw_only=True):
    """A flow of an answer that no item asks for, or whose unit cannot be converted to its item's."""

    flow: str
    direction: Direction
    amount: float
    unit: str


class CheckedAnswer(msgspec.Struct, kw_only=True):
    """One plant's answer, with a cell for each row. The average takes it if it `is_counted`.

    It does not while the answer is left out, rejected or withdrawn, or while its company has a newer draft.
    `is_changed` says that a left-out answer is no longer the one that was left out.
    """

    id: str
    company: str
    plant: str
    status: Status
    is_counted: bool
    left_out: LeftOut | None
    is_changed: bool
    comment: str
    confirmed: str
    cells: list[CheckedCell]
    unasked: list[UnaskedFlow]


class CheckSheet(msgspec.Struct, kw_only=True):
    """A survey's members, and its answers by its rows. The first row is the production."""

    survey: str
    members: list[CheckedMember]
    rows: list[CheckedRow]
    answers: list[CheckedAnswer]
