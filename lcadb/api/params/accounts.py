"""The bodies of the routes for one-time links, requests for an account and forgotten passwords."""

from typing import Annotated

from pydantic import Field

from lcadb.api.params.bodies import Body, Name, NewPassword, Text
from lcadb.model.roles import Role

LARGEST_REQUEST_ID = 2**31 - 1

_Line = Annotated[Text, Field(min_length=1, max_length=254)]


class HeldLink(Body):
    """A one-time link."""

    link: Text = Field(description="The whole link, or the part after its `#`.")


class LinkUse(HeldLink):
    """A one-time link, and what its holder has chosen."""

    name: Name | None = Field(None, description="The user name, if the link makes an account.")
    password: NewPassword


class ResetRequest(Body):
    """Whose password has been forgotten."""

    name: _Line = Field(description="A user name, or a mail address.")


class NewAccountRequest(Body):
    """Who asks for an account."""

    name: _Line = Field(description="Your own name. You choose a user name later.")
    email: _Line
    organisation: _Line = Field(description="Its name in your own words. An admin chooses the account's organisation.")
    note: Annotated[Text, Field(max_length=1000)] = ""
    language: Name = Field("en", description="The language of the answer.")


class Approval(Body):
    """The account that a request gets."""

    organisation: Name = Field(description="An organisation that exists.")
    role: Role = "reader"


class Refusal(Body):
    """Why a request is declined."""

    reason: Text = ""
    notify: bool = Field(True, description="Whether to mail the refusal, with its reason.")


class NumberedRequest(Body):
    """The request that a form decides on."""

    id: int = Field(ge=1, le=LARGEST_REQUEST_ID)
