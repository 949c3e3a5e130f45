"""What the routes for input-output tables take."""

from typing import Literal

from pydantic import Field

from lcadb.api.params.bodies import Body, Name, Text
from lcadb.api.params.queries import ReadOptionsQuery, text


class SectorTableQuery(ReadOptionsQuery):
    """How a table of sectors is read. `column` takes a letter or a heading, as in `A=code` or `F=co2 t`."""

    sheet: str | None = text("The sheet, if several have intensities.")
    year: int | None = Field(None, description="The table's year, if the file does not say.")
    prices: Literal["producer", "purchaser"] | None = Field(None, description="The price basis, if it does not say.")
    domestic: bool = Field(False, description="Read the intensities without imports.")
    dry_run: bool = Field(False, description="Say what would be read, and store nothing.")


class NewEstimate(Body):
    """A choice of the sector and the price of a cut-off input."""

    flow: Text
    sector: Text = Field(description="The sector's code, name or id, or COLLECTION/CODE.")
    price: str | float | None = Field(None, description="Such as `400 JPY/kg`. An input in yen needs none.")
    dataset: Name | None = Field(None, description="Default: every dataset in the collection.")
