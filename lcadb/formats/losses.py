"""The list of what an export dropped, repaired or filled in."""

from collections.abc import Collection, Mapping

from lcadb.model import Dataset
from lcadb.model.dataset import STORE_FIELDS
from lcadb.model.fields import fields_of
from lcadb.model.findings import Findings, finding
from lcadb.model.part import Part

# The fields that a format holds, by the path of their part: "", "exchanges", "exchanges.properties".
# `name*` means the field with its translations, and `*` alone means every field.
Carried = Mapping[str, Collection[str]]

# In the comment at the end of a served process, this marks a loss of something that calculations use.
CHANGES_RESULTS = "May change results: "


class Losses(Findings):
    """The findings of an export. A loss that occurs again with the same subject is only counted."""

    dataset: str | None = None  # the name of the dataset that is being written

    def dropped(self, subject: str, message: str) -> None:
        """Report a value that was left out."""
        self._note("dropped", subject, message)

    def repaired(self, subject: str, message: str) -> None:
        """Report a value that was changed to fit the format."""
        self._note("repaired", subject, message)

    def filled(self, subject: str, message: str) -> None:
        """Report a stand-in for a value that the format requires and the dataset lacks."""
        self._note("filled", subject, message)

    def _note(self, code: str, subject: str, message: str) -> None:
        if not self.count_again(code, subject):
            self.add(finding(code, message, dataset=self.dataset, subject=subject))

    def begin(self, dataset: Dataset, format: str, carried: Carried) -> None:
        """Start on a dataset, and report each of its values for which the format has no place."""
        self.dataset = dataset.name
        self._report_uncarried(dataset, "", format, carried)

    def _report_uncarried(self, part: Part, path: str, format: str, carried: Carried) -> None:
        carried_names = carried[path]
        if "*" in carried_names:
            return
        prefix = path + "." if path else ""
        for name, field in fields_of(type(part)).items():
            value = getattr(part, name)
            if value == field.default or name in carried_names or name + "*" in carried_names:
                continue
            lost_names = []
            if name == "extra":
                lost_names = [f"extra.{source_format}" for source_format in value if source_format != format]
            elif name == "translations":
                for texts in value.values():
                    lost_names += [f"translations.{key}" for key in texts if key + "*" not in carried_names]
            elif prefix + name in carried:
                for child in value:
                    self._report_uncarried(child, prefix + name, format, carried)
            elif path or name not in STORE_FIELDS:
                lost_names = [name]
            for lost_name in lost_names:
                self.dropped(prefix + lost_name, f"{format} has no place for {prefix}{lost_name}.")
