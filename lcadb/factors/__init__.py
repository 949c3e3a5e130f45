"""The activities and factors of the greenhouse-gas methods, from the data files beside this one."""

import csv
import re
from functools import cache
from importlib.resources import files

from msgspec import Struct

from lcadb.model.text import fold

# Words that count as the same in the name of an activity.
_SPELLINGS = {
    "fluidized": "fluidised",
    "oxidized": "oxidised",
    "carbonization": "carbonisation",
    "sulfate": "sulphate",
    "aluminum": "aluminium",
    "polyaluminum": "polyaluminium",
    "purchased": "bought",
}
# A run of digits, of Latin letters, or of the letters of other scripts.
_WORD = re.compile(r"[0-9]+|[a-z]+|[^\W0-9a-z_]+")


class Activity(Struct, frozen=True):
    """Something that a method has factors for, such as burning a fuel.

    `flow` is what it takes in. For equipment it is what that usually burns, and for a saving the use that it lowers.
    """

    name: str
    calculation: str
    source: str
    flow: str
    aliases: tuple[str, ...]


class EmissionFactor(Struct, frozen=True, omit_defaults=True):
    """One factor of a method, with its source.

    Without an activity it holds for the whole method. With `for_year`, it holds for that year alone.
    """

    activity: str
    name: str
    value: float
    unit: str
    year: str
    source: str
    for_year: int | None = None
    like: str | None = None  # for an activity that a factor set adds: the one that it is calculated like


def table(name: str) -> list[dict[str, str]]:
    """Return the rows of the data file `NAME.csv`, without its comment lines."""
    lines = (files(__package__) / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


@cache
def activities_of(name: str) -> list[Activity]:
    """Return the activities of a built-in method. The list is shared, so do not change it."""
    return [
        Activity(
            name=row["activity"],
            calculation=row["calculation"],
            source=row["source"],
            flow=row["flow"],
            aliases=tuple(row["aliases"].split(";")),
        )
        for row in table(f"{name}.activities")
    ]


@cache
def japanese_names(*names: str) -> dict[str, str]:
    """Return the Japanese name of each activity of a Japanese method. Its files have Japanese before Chinese."""
    return {
        activity.name: next((alias for alias in activity.aliases if not alias.isascii()), activity.name)
        for name in names
        for activity in activities_of(name)
    }


@cache
def factors_of(name: str) -> list[EmissionFactor]:
    """Return the factors of a built-in method. The list is shared, so do not change it."""
    return [
        EmissionFactor(
            activity=row["activity"],
            name=row["factor"],
            value=float(row["value"]),
            unit=row["unit"],
            year=row["year"],
            source=row["source"],
            for_year=int(row["for_year"]) if row["for_year"] else None,
        )
        for row in table(f"{name}.factors")
    ]


def activity_key(name: str) -> str:
    """Return the form in which activity names are compared. Case, signs and the order of words make no difference."""
    words = [_SPELLINGS.get(word, word) for word in _WORD.findall(fold(name))]
    return " ".join(sorted(words))
