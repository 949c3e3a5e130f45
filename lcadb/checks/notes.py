"""Where checks leave their findings."""

from collections.abc import Callable

from lcadb.model import Dataset
from lcadb.model.findings import Findings, Place, finding

# Gives the place of an exchange by its position, or of the dataset for None; in a table, also of a field.
Locate = Callable[[int | None, str | None], Place]


class Notes:
    def __init__(self, dataset: Dataset, locate: Locate) -> None:
        self.findings = Findings()
        self._name, self._locate = dataset.name, locate

    def add(
        self,
        code: str,
        message: str,
        exchange: int | None = None,
        *,
        subject: str | None = None,
        column: str | None = None,
    ) -> None:
        self.findings.add(finding(code, message, self._locate(exchange, column), dataset=self._name, subject=subject))
