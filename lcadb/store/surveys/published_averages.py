"""Finds the published average of a survey, for those who may read it."""

from datetime import datetime
from typing import Literal

import msgspec
import sqlalchemy as sa

from lcadb.calc.averages.plants import Plant, plant_of
from lcadb.calc.choices import Choices
from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.model import Dataset
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.surveys import survey_averages
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.content.loader import load_versions

# Who may read an average: the survey's members, everyone with an account, or everyone.
Readers = Literal["members", "login", "public"]


class PublishedAverage(msgspec.Struct, frozen=True, kw_only=True):
    """The dataset that is a survey's average. `allocation` is how answers with several products were allocated."""

    id: str
    name: str
    version: int
    collection: str
    readers: Readers
    allocation: str
    published_at: datetime | None


def published_average(connection: sa.Connection, viewer: Viewer, survey: str | None) -> PublishedAverage | None:
    """Return the named survey's average, or None if it is not published, is withdrawn, or is closed to the viewer."""
    surveys = collections.alias("surveys")
    query = sa.select(
        datasets.c.id,
        *versions.c["name", "version"],
        collections.c.name.label("collection"),
        sa.case((collections.c.access == "private", "members"), else_=collections.c.access).label("readers"),
        survey_averages.c.allocation,
        versions.c.reviewed_at.label("published_at"),
    )
    query = query.select_from(
        VERSIONS.join(survey_averages, survey_averages.c.dataset_key == datasets.c.key).join(
            surveys, surveys.c.key == survey_averages.c.collection_key
        )
    )
    query = query.where(surveys.c.name == survey, versions.c.is_current, viewer.sees_version(), viewer.sees_amounts())
    row = connection.execute(query).first()
    return msgspec.convert(row, PublishedAverage, from_attributes=True) if row else None


def load_average(connection: sa.Connection, average: PublishedAverage, identifier: FlowIdentifier) -> Plant:
    """Return the published figures, as any reader of the dataset gets them."""
    query = sa.select(versions.c.key).join_from(versions, datasets)
    query = query.where(datasets.c.id == average.id, versions.c.version == average.version)
    [dataset] = load_versions(connection, [connection.execute(query).scalar_one()])
    return as_plant(dataset, identifier)


def as_plant(average: Dataset, identifier: FlowIdentifier) -> Plant:
    """Return an average's flows in the form in which they can be compared."""
    return plant_of(average, organisation=None, identifier=identifier, choices=Choices(), findings=[])
