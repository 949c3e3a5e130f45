"""The parameters and bodies of the routes for messages and mail."""

from pydantic import Field

from lcadb.api.params.bodies import Body, Name, Password, Text
from lcadb.api.params.queries import ListQuery

_LARGEST_NUMBER = 2**31 - 1


class MessageListQuery(ListQuery):
    """Which of your messages to list."""

    unread: bool = Field(False, description="Only those that you have not marked as read.")


class MessageRange(Body):
    """The numbers of the first and the last message that are meant. One that is left out sets no bound."""

    first: int | None = Field(None, ge=1, le=_LARGEST_NUMBER)
    last: int | None = Field(None, ge=1, le=_LARGEST_NUMBER)


class ContactChange(Body):
    """Changes to your mail address and your language. A field that is left out stays as it is."""

    email: Text | None = Field(None, description="An empty text removes the address.")
    language: Name | None = Field(None, description="The language of your mail, such as `en` or `ja`.")
    password: Password = Field("", description="Your present password. It is needed to change the address.")


class NewNotice(Body):
    """A notice from the operator. It is shown and mailed as it is written."""

    subject: Text
    text: Text
    organisation: Name | None = Field(None, description="The organisation whose users get it. Default: all users.")
