"""The query parameters of the routes, as pydantic models. The web pages use the same models."""

from datetime import datetime
from typing import Annotated, Any, Literal

from fastapi import Path
from pydantic import BaseModel, ConfigDict, Field, FiniteFloat, field_validator, model_validator

from lcadb.formats.options import ReadOptions, WriteOptions
from lcadb.formats.registry import FORMATS
from lcadb.model.exchange import Compartment, Direction, Kind
from lcadb.model.roles import Status
from lcadb.model.system import Stage
from lcadb.model.years import year_in
from lcadb.store.accounts.logs import LogFilter, parse_time
from lcadb.store.db.pages import DEFAULT_LIMIT, LARGEST_LIMIT, Window
from lcadb.store.search.amount_options import AmountOptions
from lcadb.store.search.filters import DatasetFilter, FlowFilter, stage_named

# The database's integer columns hold numbers below this.
INTEGER_BOUND = 2**31

DatasetId = Annotated[
    str, Path(description="The dataset's id. The start of the id, or the source's UUID, will do if it is unique.")
]
NumericId = Annotated[int, Path(ge=1, lt=INTEGER_BOUND)]
FormatName = Annotated[str, Field(json_schema_extra={"enum": sorted(FORMATS)})]

_MAX_TEXT_LENGTH = 2000
_STATUS_DESCRIPTION = "Editors see their latest version by default. `published` gives what readers see."


def named_year(value: object) -> object:
    """Return the year of a text such as 令和5年度. Any other value is returned as it is, to be checked."""
    return (year_in(value) or value) if isinstance(value, str) else value


def text(description: str) -> Any:
    """Return the field of an optional text parameter."""
    return Field(None, description=description, max_length=_MAX_TEXT_LENGTH)


def parameter_names(model: type[BaseModel]) -> set[str]:
    """Return the names that a model's fields have in a URL."""
    return {field.alias or name for name, field in model.model_fields.items()}


class Parameters(BaseModel):
    """The base of all query models. An unknown parameter is an error."""

    model_config = ConfigDict(extra="forbid")

    @model_validator(mode="before")
    @classmethod
    def _drop_empty(cls, values: dict[str, Any]) -> dict[str, Any]:
        """Treat an empty parameter as not given, because an HTML form sends its empty fields too."""
        known_names = parameter_names(cls)
        return {name: value for name, value in values.items() if value != "" or name not in known_names}


class ListQuery(Parameters):
    """The paging and the format of a list."""

    limit: int = Field(DEFAULT_LIMIT, ge=1, le=LARGEST_LIMIT)
    cursor: str | None = text("Where the page starts. The `next` URL of the previous page sets it.")
    format: Literal["json", "csv"] | None = Field(None, description="`Accept: text/csv` also gives CSV.")

    @property
    def window(self) -> Window:
        return Window(self.limit, self.cursor)


class DatasetConditions(Parameters):
    """The conditions that a dataset must meet."""

    name: str | None = text("The dataset's whole name. Case, accents and character width do not matter.")
    collection: str | None = text("A collection's name.")
    organisation: str | None = text("The whole name of its organisation, of a subsystem's, or of the publisher.")
    publisher: str | None = text("The whole name of the organisation that owns the dataset on this server.")
    location: str | None = text("A location code, such as JP.")
    classification: str | None = text("A class's code or whole name, or a category. A class includes its subclasses.")
    stage: Stage | None = Field(None, description="The life-cycle stage of one of its subsystems.")
    author: str | None = text("The whole name of a subsystem's author, or of the person who generated the dataset.")
    year: int | None = Field(None, ge=1, le=9999, description="A year that the data is valid for.")
    dataset: str | None = text("A dataset's id.")
    status: Status | None = Field(None, description=_STATUS_DESCRIPTION)

    _read_stage = field_validator("stage", mode="before")(stage_named)

    def dataset_filter(self, words: str | None = None, having: FlowFilter | None = None) -> DatasetFilter:
        """Return the store's filter for these conditions, with search words and a flow that the dataset must have."""
        conditions = self.model_dump(include=set(DatasetConditions.model_fields))
        return DatasetFilter(q=words, having=having, **conditions)


class DatasetSearch(DatasetConditions):
    """The conditions on a dataset, and words to search for."""

    q: str | None = text("Words in the dataset's names, products and comments, or a CAS number. -WORD leaves out.")


class FlowConditions(Parameters):
    """The conditions that a flow must meet."""

    flow: str | None = text("The flow's whole name, any name that the dictionary has for it, or a class's code.")
    substance: str | None = text("Like `flow`, but with the substances or classes below it: CO2 finds fossil CO2.")
    cas: str | None = text("A CAS number, with or without leading zeros.")
    kind: Kind | None = None
    compartment: Compartment | None = None
    subcompartment: str | None = text("A subcompartment, such as urban, ocean or unspecified.")
    direction: Direction | None = None

    def flow_filter(self, words: str | None = None) -> FlowFilter:
        """Return the store's filter for these conditions, with words that the flow's name must contain."""
        conditions = self.model_dump(include=set(FlowConditions.model_fields))
        return FlowFilter(words=words, **conditions)


class DatasetListQuery(ListQuery, DatasetSearch, FlowConditions):
    facets: bool = Field(False, description="Also count the hits by location, publisher, year and more.")


class FlowListQuery(ListQuery, DatasetConditions, FlowConditions):
    q: str | None = text("Parts of the flow's name.")


class UnmatchedListQuery(FlowListQuery):
    kind: Kind | None = "elementary"


class FlowQuery(DatasetSearch, FlowConditions):
    unit: str | None = text("Convert amounts and bounds to this unit.")


class ExchangeListQuery(ListQuery, FlowQuery):
    per: str | None = text("Give amounts per this unit of the product. `product` means the product's own unit.")
    sort: Literal["amount", "-amount"] | None = None
    min: FiniteFloat | None = Field(None, description="The smallest amount, in `unit`.")
    max: FiniteFloat | None = Field(None, description="The largest amount, in `unit`.")

    @property
    def amount_options(self) -> AmountOptions:
        return AmountOptions(unit=self.unit, per=self.per, sort=self.sort, minimum=self.min, maximum=self.max)


class NameListQuery(ListQuery):
    q: str | None = text("A part of a name.")


class AliasListQuery(NameListQuery):
    organisation: str | None = text("List only this organisation's own aliases.")


class ClassListQuery(NameListQuery):
    parent: str | None = text("List the children of the class with this code.")


class VersionQuery(Parameters):
    version: int | None = Field(None, ge=1, lt=INTEGER_BOUND, description="Default: the current version.")


class TemplateQuery(Parameters):
    language: Literal["en", "ja"] = Field("en", description="The language of the headings and the help.")
    full: bool = Field(False, description="Give the workbook every sheet and column of the block layout.")


class WriteOptionsQuery(Parameters):
    """How a downloaded file is written."""

    encoding: str | None = text("The encoding of a CSV file, such as utf-8-sig or shift_jis.")
    separator: Literal[",", ";", "tab"] = ","
    decimal: Literal[".", ","] = "."
    language: Literal["en", "ja"] = Field("en", description="The language of the headings in xlsx and csv-blocks.")
    own_flow_names: bool = Field(False, description="Keep the names of flows and units, in place of the tool's.")

    @property
    def options(self) -> WriteOptions:
        separator = self.separator.replace("tab", "\t")
        return WriteOptions(
            encoding=self.encoding,
            separator=separator,
            decimal=self.decimal,
            language=self.language,
            own_flow_names=self.own_flow_names,
        )


class DatasetQuery(WriteOptionsQuery, VersionQuery):
    format: FormatName | None = Field(None, description="Download the dataset as a file of this format.")


class LossQuery(VersionQuery):
    format: FormatName
    providers: bool = Field(False, description="Those of an export with its providers.")
    assume: bool = Field(False, description="Those of an export with its providers and its footprint's assumptions.")


class DownloadQuery(WriteOptionsQuery):
    """How several datasets are put into one download."""

    format: FormatName = "json"
    zip: bool | None = Field(None, description="Default: zip only the formats that have a file for each dataset.")
    providers: bool = Field(False, description="Add the providers that they are linked to, if you may read them.")
    assume: bool = Field(False, description="Add the providers, and write in the allocations and mixes of footprints.")


class ExportQuery(DownloadQuery, DatasetSearch):
    id: list[str] = Field([], max_length=LARGEST_LIMIT, description="Only these datasets. Repeatable.")


class CollectionExportQuery(DownloadQuery):
    status: Status | None = Field(None, description=_STATUS_DESCRIPTION)


class DiffQuery(Parameters):
    from_version: int | None = Field(
        None, alias="from", ge=1, lt=INTEGER_BOUND, description="Default: the last published version before `to`."
    )
    to_version: int | None = Field(
        None, alias="to", ge=1, lt=INTEGER_BOUND, description="Default: the version that you see."
    )


class ChangeListQuery(ListQuery):
    since: str | None = text("The `since` of the last response that you got, or a time such as 2026-01-31T00:00:00Z.")
    collection: str | None = text("A collection's name.")

    @property
    def start(self) -> int | datetime:
        """The number of the change, or the time, after which the list starts."""
        since = self.since or "0"
        if since.isdecimal():
            return min(int(since), INTEGER_BOUND - 1)
        return parse_time(since)


class LogListQuery(ListQuery):
    user: str | None = text("A user's name.")
    action: str | None = text("An action, such as login, download or dataset.publish.")
    q: str | None = text("A part of any column.")
    since: str | None = text("The start, as a date or a time. It is in UTC unless it gives a time zone.")
    until: str | None = text("The end, as a date or a time. The end itself is not included.")

    @property
    def log_filter(self) -> LogFilter:
        return LogFilter.from_text(self.user, self.action, self.q, self.since, self.until)


class TokenListQuery(ListQuery):
    user: str | None = text("A user's name.")


class UploadListQuery(ListQuery):
    collection: str | None = text("A collection's name.")


class DryRunQuery(Parameters):
    dry_run: bool = Field(False, description="Report what would happen, and store nothing.")


class ReadOptionsQuery(Parameters):
    """How an uploaded file is read, where the file itself leaves that unclear."""

    encoding: str | None = text("The file's encoding, such as shift_jis, if it is unclear.")
    decimal: Literal[".", ","] | None = Field(None, description="The decimal mark, if 1,234 is unclear.")
    column: list[str] = Field(
        [], max_length=200, description="`HEADING=FIELD`, such as Menge=amount or Price=nothing. Repeatable."
    )

    @property
    def options(self) -> ReadOptions:
        return ReadOptions.from_text(self.encoding, self.decimal, self.column)


class DictionaryUploadQuery(ReadOptionsQuery):
    organisation: str | None = text("Limits the entries to this organisation's data. For admins.")


class UploadQuery(ReadOptionsQuery, DryRunQuery):
    skip_invalid: bool = Field(False, description="Store the valid datasets, and list the others.")
    hide_amounts: bool = Field(False, description="Show other organisations only the descriptions.")
    remember_columns: bool = Field(True, description="Remember what `column` says, for your organisation's uploads.")
    marked: bool = Field(False, description="Store nothing, and return the sheet with its bad cells marked.")
    organisation: str | None = text("The organisation whose data this is. For admins.")

    @model_validator(mode="after")
    def _marked_implies_dry_run(self) -> "UploadQuery":
        if self.marked:
            self.dry_run = True
        return self
