"""A member's plants beside the published average. It reads only that member's answers and published datasets."""

import msgspec
import sqlalchemy as sa

from lcadb.calc.averages.plants import Plant, plant_of
from lcadb.calc.choices import Choices
from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.calc.surveys.side_by_side import (
    amounts_beside,
    figures_of,
    in_asked_order,
    limits_beside,
    relative_difference,
)
from lcadb.calc.withheld_flows import lacks_flows
from lcadb.model.errors import ForbiddenError, InputError, NotFoundError, UsageError
from lcadb.model.exchange import Compartment, Direction
from lcadb.model.findings import Finding, quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import organisations
from lcadb.schema.catalogue import datasets, members
from lcadb.store.access import Viewer
from lcadb.store.content.loader import load_versions
from lcadb.store.db.engine import Engine
from lcadb.store.dictionary.flow_matches import dictionary_of
from lcadb.store.surveys.access import Survey, find_survey, survey_key
from lcadb.store.surveys.given_answers import given_answers
from lcadb.store.surveys.published_averages import PublishedAverage, load_average, published_average


class PublishedFigure(msgspec.Struct, kw_only=True):
    """A flow's published average, and last year's in the same units."""

    flow: str
    direction: Direction
    compartment: Compartment | None
    unit: str
    average: float | None
    last_average: float | None


class OwnFigure(msgspec.Struct, kw_only=True):
    """A plant's amount per unit of product. `difference` is from the average, as a fraction of that.

    If `is_limit`, the amount is a detection limit, and has no difference. `is_last_limit` says so of last year's.
    """

    amount: float | None
    difference: float | None
    last_amount: float | None
    is_limit: bool = False
    is_last_limit: bool = False


class ComparedPlant(msgspec.Struct, kw_only=True):
    """A plant with an entry in `figures` for each published one. `findings` say why it cannot be compared, if so."""

    id: str
    plant: str
    figures: list[OwnFigure]
    findings: list[Finding]


class MemberComparison(msgspec.Struct, kw_only=True):
    """A member's plants beside the published figures, per `product_unit`. `average` is null until it is published.

    A withheld flow has no entry. `is_incomplete` repeats the average's own notice that there are some.
    """

    survey: str
    member: str
    average: PublishedAverage | None = None
    product_unit: str
    is_incomplete: bool = False
    figures: list[PublishedFigure] = []
    plants: list[ComparedPlant] = []


class MemberComparisons:
    """Compares members' plants with published averages, on behalf of one viewer."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def get(self, name: str, member: str | None = None) -> MemberComparison:
        """Return the comparison of the viewer's own organisation. The secretariat may name any member."""
        with self._engine.reading() as connection:
            survey = find_survey(connection, self._viewer, name)
            member_key, member = self._member(connection, survey, member)
            comparison = MemberComparison(survey=name, member=member, product_unit=survey.questionnaire.product_unit)
            # The secretariat gets the averages that the member may read, and so the same page.
            reader = Viewer(role="reader", organisation_key=member_key)
            comparison.average = published_average(connection, reader, name)
            if comparison.average:
                previous = published_average(connection, reader, survey.questionnaire.previous)
                own = _OwnPlants(connection, self._viewer, member_key, survey.questionnaire.product)
                _fill(connection, comparison, survey, own, comparison.average, previous)
        return comparison

    def _member(self, connection: sa.Connection, survey: Survey, named: str | None) -> tuple[int, str]:
        """Return the key and the name of the member. A refusal does not tell whether a rival is one."""
        own_name = self._viewer.organisation or ""
        wanted = named or own_name
        if not survey.is_secretariat and not (survey.membership and fold(wanted) == fold(own_name)):
            raise ForbiddenError("Only a member itself and the survey's secretariat may see its comparison.")
        query = sa.select(organisations.c.key, organisations.c.name).join_from(members, organisations)
        query = query.where(members.c.collection_key == survey_key(connection, survey))
        member = connection.execute(query.where(organisations.c.name_folded == fold(wanted))).first()
        if member is None:
            raise NotFoundError(f"{quoted(wanted)} is not a member of this survey. Choose one of its members.")
        return member.key, member.name


class _OwnPlants:
    """Reads one member's answers per unit of product, allocated as in an average. A detection limit stays whole."""

    def __init__(self, connection: sa.Connection, viewer: Viewer, member_key: int, product: str) -> None:
        self._connection = connection
        self._viewer = viewer
        self._member_key = member_key
        self._product = product
        self.identifier = FlowIdentifier(dictionary_of(connection))

    def of(self, survey: str, allocation: str) -> list[tuple[ComparedPlant, Plant | None]]:
        """Return each plant's entry, as yet without figures, and its flows if they can be worked out."""
        is_own = datasets.c.organisation_key == self._member_key
        answers = [
            answer for answer in given_answers(self._connection, self._viewer, survey, is_own) if answer.is_ready
        ]
        loaded = load_versions(self._connection, [answer.version_key for answer in answers])
        plants = []
        for answer, dataset in zip(answers, loaded, strict=True):
            entry = ComparedPlant(id=answer.id, plant=answer.plant, figures=[], findings=[])
            plant = None
            try:
                plant = plant_of(
                    dataset,
                    organisation=self._member_key,
                    identifier=self.identifier,
                    choices=Choices.of(allocation=allocation, below_limit="limit"),
                    findings=[],
                    product_name=self._product,
                )
            except InputError as error:
                entry.findings = list(error.findings)
            except UsageError:
                pass  # it has several products, and the survey's is not among them
            if plant and plant.measure.identity != self.identifier.measure_by_name(self._product).identity:
                plant = None
            plants.append((entry, plant))
        return plants


def _fill(
    connection: sa.Connection,
    comparison: MemberComparison,
    survey: Survey,
    own: _OwnPlants,
    published: PublishedAverage,
    previous: PublishedAverage | None,
) -> None:
    average = in_asked_order(load_average(connection, published, own.identifier), survey.questionnaire, own.identifier)
    last_average = load_average(connection, previous, own.identifier) if previous else None
    comparison.product_unit = average.product.unit
    comparison.is_incomplete = lacks_flows(average.dataset)
    comparison.figures = [
        PublishedFigure(
            flow=flow.flow,
            direction=flow.direction,
            compartment=flow.compartment,
            unit=flow.unit,
            average=flow.other,
            last_average=last_figure,
        )
        for flow, last_figure in zip(figures_of(average), amounts_beside(average, last_average), strict=True)
    ]
    last_survey = survey.questionnaire.previous
    earlier = own.of(last_survey, (previous or published).allocation) if last_survey else []
    earlier_by_name = {fold(entry.plant): plant for entry, plant in earlier}
    for entry, plant in own.of(survey.name, published.allocation):
        entry.figures = _own_figures(average, plant, earlier_by_name.get(fold(entry.plant)))
        comparison.plants.append(entry)


def _own_figures(average: Plant, plant: Plant | None, last_plant: Plant | None) -> list[OwnFigure]:
    this_year = zip(amounts_beside(average, plant), limits_beside(average, plant), strict=True)
    last_year = zip(amounts_beside(average, last_plant), limits_beside(average, last_plant), strict=True)
    rows = zip(figures_of(average), this_year, last_year, strict=True)
    return [
        OwnFigure(
            amount=amount,
            difference=None if is_limit else relative_difference(amount, figure.other),
            last_amount=last_amount,
            is_limit=is_limit,
            is_last_limit=is_last_limit,
        )
        for figure, (amount, is_limit), (last_amount, is_last_limit) in rows
    ]
