"""The fields and vocabularies of a descriptor, as GLAD's reference service of 2021 defines them."""

from typing import Literal

from msgspec import Struct

from lcadb.model.findings import Finding

DownloadFormat = Literal["ilcd", "ecospold1", "ecospold2", "jsonld"]
GladFormat = Literal["ILCD", "ECOSPOLD1", "ECOSPOLD2", "JSON_LD"]
GLAD_FORMATS: dict[DownloadFormat, GladFormat] = {
    "ilcd": "ILCD",
    "ecospold1": "ECOSPOLD1",
    "ecospold2": "ECOSPOLD2",
    "jsonld": "JSON_LD",
}


class GladDescriptor(Struct, kw_only=True, omit_defaults=True, rename="camel"):
    """One dataset as GLAD indexes it. A field that GLAD would fill with a claim of its own is never left out."""

    ref_id: str
    name: str
    data_set_url: str
    format: GladFormat
    description: str | None = None
    technology: str | None = None
    location: str | None = None
    categories: list[str] = []
    unspsc_code: str | None = None
    valid_from: int | None = None  # milliseconds since 1970
    valid_until: int | None = None
    valid_from_year: int | None = None
    valid_until_year: int | None = None
    dataprovider: str | None = None
    contact: str | None = None
    license: str | None = None
    copyright_holder: str | None = None
    copyright_protected: bool
    free: bool
    publicly_accessible: bool
    process_type: Literal["UNIT", "PARTIALLY_AGGREGATED", "FULLY_AGGREGATED", "UNKNOWN"]
    modeling_type: Literal["ATTRIBUTIONAL", "CONSEQUENTIAL", "BEFORE_MODELING", "UNKNOWN"]
    multifunctional_modeling: Literal["PHYSICAL", "ECONOMIC", "SYSTEM_EXPANSION", "NOT_APPLICABLE", "UNKNOWN"]
    end_of_life_modeling: Literal["CUT_OFF", "SUBSTITUTION", "UNKNOWN"]
    aggregation_type: Literal["UNKNOWN"]
    biogenic_carbon_modeling: Literal["UNKNOWN"]
    water_modeling: Literal["UNKNOWN"]
    infrastructure_modeling: Literal["UNKNOWN"]
    emission_modeling: Literal["UNKNOWN"]
    carbon_storage_modeling: Literal["UNKNOWN"]
    review_type: Literal["NONE", "INTERNAL", "EXTERNAL", "PANEL", "UNKNOWN"]
    review_system: Literal["NOT_APPLICABLE", "UNKNOWN"]
    reviewers: list[str] = []
    representativeness_type: Literal["EXPERT_BASED"]
    source_reliability: Literal["ESTIMATED_UNQUALIFIED"]
    completeness: float
    amount_deviation: float


class GladDescriptors(Struct):
    """The descriptors of public datasets. The findings say what was unknown, and what was written for it."""

    descriptors: list[GladDescriptor]
    findings: list[Finding]


# What is written where a dataset does not say.
UNKNOWN_WORDS = dict.fromkeys(
    """
    process_type modeling_type multifunctional_modeling end_of_life_modeling aggregation_type biogenic_carbon_modeling
    water_modeling infrastructure_modeling emission_modeling carbon_storage_modeling review_type review_system
    """.split(),
    "UNKNOWN",
)
# These fields have no word for unknown, so they get the value that promises least.
LEAST_PROMISES = {
    "completeness": 0.0,
    "amount_deviation": 100.0,
    "source_reliability": "ESTIMATED_UNQUALIFIED",
    "representativeness_type": "EXPERT_BASED",
    "copyright_protected": True,
}
# GLAD makes no claim of these when they are missing, but people search by them.
SEARCHED_FIELDS = ("location", "valid_from", "valid_until", "categories", "dataprovider", "license")
GLAD_NAMES = dict(zip(GladDescriptor.__struct_fields__, GladDescriptor.__struct_encode_fields__, strict=True))
