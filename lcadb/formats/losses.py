"""The list of what an export dropped, repaired or filled in."""

from collections.abc import Collection, Mapping

from lcadb.model import Dataset
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.fields import fields_of
from lcadb.model.findings import Findings, finding
from lcadb.model.part import Part

# The fields that a format holds, by the path of their part: "", "exchanges", "exchanges.properties".
# `name*` means the field with its translations.
Carried = Mapping[str, Collection[str]]


class Losses(Findings):
    dataset: str | None = None  # the one being written

    def dropped(self, subject: str, message: str) -> None:
        self._note("dropped", subject, message)

    def repaired(self, subject: str, message: str) -> None:
        self._note("repaired", subject, message)

    def filled(self, subject: str, message: str) -> None:
        self._note("filled", subject, message)

    def _note(self, code: str, subject: str, message: str) -> None:
        if not self.count_again(code, subject):
            self.add(finding(code, message, dataset=self.dataset, subject=subject))

    def begin(self, dataset: Dataset, format: str, carried: Carried) -> None:
        """Lists every value of this dataset for which the format has no place."""
        self.dataset = dataset.name
        self._compare(dataset, "", format, carried)

    def _compare(self, part: Part, path: str, format: str, carried: Carried) -> None:
        held, prefix = carried[path], path + "." if path else ""
        if "*" in held:
            return
        for name, field in fields_of(type(part)).items():
            value = getattr(part, name)
            if value == field.default or name in held or name + "*" in held:
                continue
            if name == "extra":
                lost = [f"extra.{other}" for other in value if other != format]
            elif name == "translations":
                lost = [f"translations.{key}" for texts in value.values() for key in texts if key + "*" not in held]
            elif prefix + name in carried:
                lost = []
                for child in value:
                    self._compare(child, prefix + name, format, carried)
            else:
                lost = [] if not path and name in STORE_FIELDS else [name]
            for subject in lost:
                self.dropped(prefix + subject, f"{format} has no place for {prefix}{subject}.")
