"""The JSON bodies for setting up a survey. The web pages check their forms against the same models."""

from datetime import date
from typing import Any

from pydantic import Field

from lcadb.api.params.bodies import Body, Name, Text
from lcadb.calc.surveys.company_lists import MOST_COMPANIES
from lcadb.calc.surveys.definition import MOST_ITEMS
from lcadb.calc.surveys.questionnaire import Item
from lcadb.model.exchange import Compartment, Direction, Kind


class AskedItem(Body):
    """A flow whose yearly total is asked for."""

    id: Text = Field("", description="Left out for a new item.")
    flow: Text
    direction: Direction
    kind: Kind
    compartment: Compartment | None = Field(None, description="Only for an elementary flow.")
    unit: Text
    required: bool = False
    help: Text = ""


class QuestionnaireFields(Body):
    """The fields of a questionnaire."""

    title: Text | None = None
    product: Text | None = None
    product_unit: Text | None = None
    year: int | None = Field(None, description="The year whose totals are asked for.")
    deadline: date | None = Field(None, description="The last day on which an answer is in time.")
    help: Text | None = None
    items: list[AskedItem] | None = Field(None, max_length=MOST_ITEMS, description="Replaces all items.")

    def given(self) -> dict[str, Any]:
        """Return the questionnaire's fields that were given, with their values as the store takes them."""
        fields = self.model_dump(exclude_none=True, include=set(QuestionnaireFields.model_fields))
        if self.items is not None:
            fields["items"] = [Item(**item.model_dump()) for item in self.items]
        return fields


class NewSurvey(QuestionnaireFields):
    """A survey to set up. A field that is left out comes from `previous` or `dataset`, or has its default."""

    name: Name | None = Field(None, description="The name of its collection. By default it is made of the title.")
    previous: Name | None = Field(None, description="Last year's survey, whose members are carried over.")
    dataset: Name | None = Field(None, description="The id of a dataset whose product and flows are asked for.")


class SurveyChange(QuestionnaireFields):
    """Changes to a survey. A field that is left out stays as it is."""

    is_open: bool | None = Field(None, description="False closes the survey to answers, and true opens it again.")
    revision: int | None = Field(None, description="The change is refused unless the survey is at this revision.")


class NewCompany(Body):
    """A company that is not on the server yet."""

    name: Name
    email: Text | None = None


class MailLanguage(Body):
    """The language of mail to those who have no account yet."""

    language: str = Field("en", pattern=r"^[a-z]{2,3}([_-][A-Za-z]{2,4})?$")


class NewInvitations(MailLanguage):
    """The companies to invite."""

    companies: list[NewCompany] = Field([], max_length=MOST_COMPANIES)
    organisations: list[Name] = Field([], max_length=MOST_COMPANIES, description="Those that are on the server.")
    distinct: bool = Field(False, description="Add a company even if another has a similar name.")


class RenewedInvitation(MailLanguage):
    """Where a new link goes. By default it goes to the address of the last one."""

    email: Text | None = None


class ReminderNote(Body):
    """Your own words, which go below the reminder."""

    note: Text = ""
