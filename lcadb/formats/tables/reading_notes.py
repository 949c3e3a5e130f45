"""The notes in which readers say what they passed over, and why. They are shown to the user as what was understood."""

from collections import defaultdict
from collections.abc import Iterable

from lcadb.model.understood import Reason


class ReadingNotes:
    """What the tables of a book do not tell themselves. A note is no finding: a reader reports those as well.

    The rows and columns of a `Table` count as read, unless a note says otherwise. A sheet is named as in
    `Sheet.name`, a row by its number from 1, and a column by its position in the sheet from 0.
    """

    def __init__(self) -> None:
        self.passed_sheets: dict[str | None, Reason] = {}
        self.passed_rows: dict[str | None, dict[int, Reason]] = defaultdict(dict)
        self.passed_columns: dict[str | None, dict[int, Reason]] = defaultdict(dict)
        self.read_sheets: set[str | None] = set()
        self.read_columns: dict[str | None, dict[int, tuple[str, str]]] = defaultdict(dict)

    def pass_over_sheet(self, sheet: str | None, reason: Reason) -> None:
        """Note that nothing of a sheet was read."""
        self.passed_sheets[sheet] = reason

    def pass_over_rows(self, sheet: str | None, lines: Iterable[int], reason: Reason) -> None:
        """Note that these rows were not read."""
        self.passed_rows[sheet].update(dict.fromkeys(lines, reason))

    def pass_over_column(self, sheet: str | None, position: int, reason: Reason) -> None:
        """Note that a column was left unread on purpose, so that nobody is asked what it holds."""
        self.passed_columns[sheet][position] = reason

    def read_sheet(self, sheet: str | None) -> None:
        """Note that a sheet was read by other means than a `Table`."""
        self.read_sheets.add(sheet)

    def read_column(self, sheet: str | None, position: int, heading: str, field: str) -> None:
        """Note that a column was read in a way that its table does not show, such as the amounts of one plant."""
        self.read_columns[sheet][position] = (heading, field)
