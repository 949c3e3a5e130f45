"""The activities and factors of the greenhouse-gas methods, from the data files beside this one."""

import csv
import re
from functools import cache
from importlib.resources import files

from msgspec import Struct

from lcadb.model.text import fold

_SPELLINGS = {"fluidized": "fluidised", "oxidized": "oxidised", "carbonization": "carbonisation", "sulfate": "sulphate"}
_SPELLINGS |= {"aluminum": "aluminium", "polyaluminum": "polyaluminium", "purchased": "bought"}


class Activity(Struct, frozen=True):
    """`flow` is what it takes in or, for equipment, what it usually burns, or for a saving, the use that it lowers."""

    name: str
    calculation: str
    source: str
    flow: str
    aliases: tuple[str, ...]


class EmissionFactor(Struct, frozen=True, omit_defaults=True):
    """Without an activity it holds for the whole method. With `for_year`, it holds for that year alone."""

    activity: str
    name: str
    value: float
    unit: str
    year: str
    source: str
    for_year: int | None = None
    like: str | None = None  # for an activity that a factor set adds: the one that it is calculated like


def table(name: str) -> list[dict[str, str]]:
    lines = (files(__package__) / f"{name}.csv").read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


@cache
def activities_of(name: str) -> list[Activity]:
    return [
        Activity(row["activity"], row["calculation"], row["source"], row["flow"], tuple(row["aliases"].split(";")))
        for row in table(f"{name}.activities")
    ]


@cache
def factors_of(name: str) -> list[EmissionFactor]:
    return [
        EmissionFactor(
            row["activity"],
            row["factor"],
            float(row["value"]),
            row["unit"],
            row["year"],
            row["source"],
            int(row["for_year"] or 0) or None,
        )
        for row in table(f"{name}.factors")
    ]


def activity_key(name: str) -> str:
    """Case, signs and the order of words make no difference."""
    return " ".join(
        sorted(_SPELLINGS.get(word, word) for word in re.findall(r"[0-9]+|[a-z]+|[^\W0-9a-z_]+", fold(name)))
    )
