"""Who made a dataset, from which sources, and how it is classified."""

import re
from typing import Annotated, Literal

from lcadb.model.part import Date, Part, about

# In the order of the EcoSpold codes 0 to 7.
SourceType = Literal[
    "undefined",
    "article",
    "chapter",
    "publication",
    "measurement",
    "oral-communication",
    "written-communication",
    "questionnaire",
]
ReviewKind = Literal["on-site", "recalculation", "mass-balance", "cross-check", "proof-reading", "other"]

_LEADING_CODE = re.compile(r"\s*([A-Za-z]?[\d.-]*\d[a-z]?|[A-Z])\s*(?::|$)")


def leading_code(label: str) -> str | None:
    """The `0112` of `0112:Growing of rice`."""
    found = _LEADING_CODE.match(label)
    return found[1] if found else None


class Classification(Part):
    """A place in a classification system."""

    value: Annotated[str, about("A code, a name, or both as `0112:Growing of rice`.")]
    system: Annotated[str | None, about("Such as ISIC, NAICS or CPC.")] = None


class Person(Part):
    """An author, editor or reviewer."""

    id: str
    name: str | None = None
    organisation: str | None = None
    address: str | None = None
    telephone: str | None = None
    fax: str | None = None
    email: str | None = None
    company_code: str | None = None
    country: str | None = None


class Source(Part):
    """A publication, measurement or communication behind the data."""

    id: str
    type: SourceType | None = None
    first_author: str | None = None
    additional_authors: str | None = None
    year: str | None = None
    title: str | None = None
    pages: str | None = None
    editors: str | None = None
    anthology: str | None = None
    place: str | None = None
    publisher: str | None = None
    journal: str | None = None
    volume: str | None = None
    issue: str | None = None
    comment: str | None = None


class Review(Part):
    """A validation of the dataset."""

    kind: ReviewKind | None = None
    reviewer: Annotated[str | None, about("The id of one of the dataset's people.")] = None
    date: Date | None = None
    scope: Annotated[str | None, about("What was examined, such as the elements of a mass balance.")] = None
    details: str | None = None
    comment: str | None = None
