"""What the parts of a dataset have in common."""

from typing import Annotated, Literal, TypeVar

from msgspec import Meta, Struct

Distribution = Literal["lognormal", "normal", "triangular", "uniform", "beta", "gamma", "binomial", "undefined"]
SpreadMeasure = Literal["sd", "two-sd", "variance", "gsd", "gsd-squared", "log-variance", "cv-percent"]

Date = Annotated[str, Meta(description="A year, month or day: 1999, 1999-03 or 1999-03-31.", title="Date")]


def about(description: str) -> Meta:
    """A field's meaning, shown in OpenAPI and in spreadsheet help."""
    return Meta(description=description)


# The fields of these bases are keyword-only, which puts them after a part's own fields in JSON and in tables.
class Part(Struct, kw_only=True, omit_defaults=True, forbid_unknown_fields=True, repr_omit_defaults=True):
    translations: Annotated[
        dict[str, dict[str, str]], about("Texts in further languages, by language code and then field.")
    ] = {}
    extra: Annotated[
        dict[str, dict[str, str]], about("What only one format has a place for, by format and then path.")
    ] = {}


P = TypeVar("P", bound=Part)


class Uncertain(Part, kw_only=True):
    """A part whose number may have bounds and a distribution."""

    minimum: Annotated[float | None, about("Lower bound, also of a triangular or uniform distribution.")] = None
    maximum: Annotated[float | None, about("Upper bound, also of a triangular or uniform distribution.")] = None
    distribution: Distribution | None = None
    spread: Annotated[float | None, about("The distribution's width as the source gave it.")] = None
    spread_measure: Annotated[SpreadMeasure | None, about("What `spread` measures; formats differ.")] = None
    mode: Annotated[float | None, about("The most likely value of a triangular or beta distribution.")] = None
    centre: Annotated[
        float | None, about("The distribution's mean (geometric if lognormal), where it is not the amount.")
    ] = None
    basic_variance: Annotated[float | None, about("The variance before pedigree uncertainty is added.")] = None
    pedigree: Annotated[
        list[int], about("Five scores of 1 to 5: reliability, completeness, time, geography, technology.")
    ] = []
    uncertainty_comment: str | None = None


class Described(Part, kw_only=True):
    """The ISO 14041 documentation of a dataset or of one of its subsystems."""

    function: Annotated[str | None, about("The function or functional unit, in words.")] = None
    function_amount: Annotated[float | None, about("Given only where it is not the reference flow's.")] = None
    function_unit: Annotated[str | None, about("Given only where it is not the reference flow's.")] = None
    time_comment: Annotated[str | None, about("Time coverage.")] = None
    geography_comment: Annotated[str | None, about("Geographical coverage.")] = None
    technology_comment: Annotated[str | None, about("Technical coverage.")] = None
    precision: str | None = None
    completeness: str | None = None
    representativeness: str | None = None
    consistency: str | None = None
    reproducibility: str | None = None
    assumptions: str | None = None
    allocation_comment: str | None = None
    organisation: Annotated[str | None, about("The organisation that compiled the data.")] = None
    date: Annotated[Date | None, about("When the data was entered.")] = None
