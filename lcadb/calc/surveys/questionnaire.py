"""The questionnaire of one year's survey: what the members are asked, and by when."""

from datetime import date, datetime

import msgspec

from lcadb.model.exchange import Compartment, Direction, Kind


class Item(msgspec.Struct, frozen=True, kw_only=True):
    """A flow whose yearly total is asked for. Its `id` stays through edits and from one year to the next."""

    id: str = ""
    flow: str
    direction: Direction
    kind: Kind
    compartment: Compartment | None = None
    unit: str
    required: bool = False
    help: str = ""


class Questionnaire(msgspec.Struct, frozen=True, kw_only=True):
    """What a survey asks each plant: its production of `product` in `year`, and the yearly total of each item.

    `previous` names last year's survey. The deadline's own day is still in time. Answers are taken until the survey
    is closed, which ends `is_open`.
    """

    title: str
    product: str
    product_unit: str
    year: int
    deadline: date
    items: list[Item] = []
    help: str = ""
    previous: str | None = None
    is_open: bool = True

    def is_late(self, moment: datetime) -> bool:
        """Return whether the deadline had passed at that moment."""
        return self.days_left(moment) < 0

    def days_left(self, moment: datetime) -> int:
        """Return the days from that moment to the deadline, by the server's time zone. It is 0 on the day itself."""
        return (self.deadline - moment.astimezone().date()).days
