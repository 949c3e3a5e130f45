"""The bodies of the routes for one-time links, requests for an account and forgotten passwords."""

from pydantic import Field

from lcadb.api.params.bodies import Body, Name, NewPassword, Text


class HeldLink(Body):
    """A one-time link."""

    link: Text = Field(description="The whole link, or the part after its `#`.")


class LinkUse(HeldLink):
    """A one-time link, and what its holder has chosen."""

    name: Name | None = Field(None, description="The user name, if the link makes an account.")
    password: NewPassword
