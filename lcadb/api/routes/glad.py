"""The route that describes the public datasets for GLAD."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from pydantic import Field

from lcadb.api.context import Caller
from lcadb.api.openapi import answers
from lcadb.api.params.queries import Parameters, text
from lcadb.api.responses import json_response, workbook_response
from lcadb.exporters.glad.descriptors import Describer
from lcadb.exporters.glad.fields import DownloadFormat, GladDescriptors
from lcadb.exporters.glad.files import glad_workbook
from lcadb.store.datasets.glad import public_descriptors

router = APIRouter(tags=["Download"])


class GladQuery(Parameters):
    """Which datasets are described, and how."""

    collection: str | None = text("Only this collection.")
    format: Literal["json", "xlsx"] = "json"
    download: DownloadFormat = Field("ilcd", description="The format of the files that the descriptors link to.")
    provider: str | None = text("The provider's name, for datasets that no organisation owns.")


@router.get("/glad", responses=answers(GladDescriptors, workbook=True))
def describe_for_glad(call: Caller, query: Annotated[GladQuery, Query()]) -> Response:
    """Return GLAD's descriptors of the datasets that a visitor sees, whoever asks.

    The findings say what was unknown, and what was written for it.
    """
    describer = Describer(call.full_address(""), query.download, query.provider)
    described = public_descriptors(call.catalogue.engine, call.server.settings, describer, query.collection)
    if query.format == "xlsx":
        return workbook_response(glad_workbook(described), "glad.xlsx")
    return json_response(call, described)
