"""The JSON bodies that routes accept. The web pages check their forms against the same models."""

from typing import Annotated

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, FiniteFloat

from lcadb.formats.builtins import is_text
from lcadb.model.roles import CollectionAccess, Role
from lcadb.store.accounts.credentials import DEFAULT_TOKEN_DAYS, MOST_TOKEN_DAYS
from lcadb.store.accounts.passwords import LONGEST_PASSWORD, SHORTEST_PASSWORD


def _require_storable(text: str) -> str:
    if not is_text(text):
        raise ValueError("it holds a character that cannot be stored")
    return text


Name = Annotated[str, Field(min_length=1, max_length=100), AfterValidator(_require_storable)]
Text = Annotated[str, Field(max_length=10_000), AfterValidator(_require_storable)]
DictionaryName = Annotated[str, Field(min_length=1, max_length=500, pattern=r"\S"), AfterValidator(_require_storable)]
Password = Annotated[str, Field(max_length=LONGEST_PASSWORD, json_schema_extra={"format": "password"})]
NewPassword = Annotated[Password, Field(min_length=SHORTEST_PASSWORD)]


class Body(BaseModel):
    """The base of all request bodies. An unknown field is an error."""

    model_config = ConfigDict(extra="forbid")


class Login(Body):
    """A user's name and password."""

    name: Annotated[str, Field(max_length=LONGEST_PASSWORD), AfterValidator(_require_storable)]
    password: Password


class PasswordChange(Body):
    """Your present password and the one that replaces it."""

    old_password: Password
    new_password: NewPassword


class TokenRequest(Body):
    """The label and the lifetime of a new token."""

    label: Text = ""
    days: int = Field(DEFAULT_TOKEN_DAYS, ge=1, le=MOST_TOKEN_DAYS)
    user: Name | None = Field(None, description="The user who gets the token. For admins.")


class Named(Body):
    """A name."""

    name: Name


class NewUser(Named):
    """A user to add."""

    organisation: Name = Field(description="The user's organisation. It is added if it does not exist.")
    role: Role = "reader"
    password: NewPassword | None = None
    email: Text | None = None
    language: Name | None = Field(None, description="The language of the user's mail, such as `en` or `ja`.")


class UserChange(Body):
    """Changes to a user. A field that is left out stays as it is."""

    organisation: Name | None = None
    role: Role | None = None
    active: bool | None = None
    password: NewPassword | None = None
    email: Text | None = Field(None, description="An empty text removes the address.")
    language: Name | None = None


class CollectionChange(Body):
    """Changes to a collection. A field that is left out stays as it is."""

    access: CollectionAccess | None = None
    description: Text | None = None
    members: list[Name] | None = Field(None, description="The organisations that may read it, or answer the survey.")
    organisation: Name | None = Field(None, description="The organisation that owns it. For admins.")
    shared: bool | None = Field(None, description="Whether every collection links to it by default. For admins.")


class NewCollection(CollectionChange, Named):
    """A collection to add."""


class Verdict(Body):
    """The comment on a step of the review."""

    comment: Text | None = Field(None, description="Required for a rejection. The comment on a withdrawal is public.")


class DatasetAccess(Body):
    """Whether a dataset's amounts are hidden from other organisations."""

    hide_amounts: bool


class NewSubstance(Body):
    """A substance to add to the dictionary."""

    name: DictionaryName
    cas: Name | None = None
    formula: Name | None = None
    unit: Name | None = None
    parent: DictionaryName | None = None
    classification: DictionaryName | None = Field(None, description="The code of its class in a loaded tree.")
    aliases: list[DictionaryName] = []


class NewAlias(Body):
    """Another name for a substance of the dictionary."""

    alias: DictionaryName
    substance: DictionaryName
    language: Name | None = None
    unit: Name | None = Field(None, description="The alias's unit, if it is of another dimension than the substance's.")
    factor: FiniteFloat | None = Field(None, description="How many of the substance's unit are in one of `unit`.")
    organisation: Name | None = Field(None, description="Limits the alias to this organisation's data. For admins.")
