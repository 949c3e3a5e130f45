"""The constraints of the ILCD 1.1 schemas. Of flows, flow properties and unit groups, only what lcadb writes."""

import re
from dataclasses import replace
from decimal import Decimal, InvalidOperation

from lcadb.formats.ilcd import COMMON
from lcadb.formats.xml.grammar import XML_LANG, Element, element
from lcadb.formats.xml.types import DOUBLE, TIMESTAMP, Type, boolean, cas, integer, pattern, text


def _words(values: str) -> Type:
    known = {value.lower(): value for value in re.split(r"\s*\|\s*", values)}
    return Type(
        "one of the schema's values", set(known.values()).__contains__, lambda value: known.get(value.strip().lower())
    )


def _is_percentage(value: str) -> bool:
    found = re.fullmatch(r"\s*[-+]?0*([0-9]*)(?:\.([0-9]*?)0*)?\s*", value)
    return bool(found and re.search("[0-9]", value) and len(found[2] or "") <= min(3, 5 - len(found[1])))


def percentage(value: str) -> str | None:
    try:
        number = Decimal(value)
        return f"{round(number, max(0, min(3, 4 - number.adjusted()))):f}"
    except InvalidOperation:
        return None


def _version(value: str) -> str | None:
    found = re.fullmatch(r"\s*(\d{1,2})(?:\.(\d{1,2}))?(?:\.(\d{1,3}))?\s*", value, re.ASCII)
    return found and f"{found[1]:0>2}.{found[2] or 0:0>2}.{found[3] or 0:0>3}"


ANY, STRING, SHORT = text(), text(500), text(1000)
PERCENTAGE = Type("a number of up to five digits, three of them decimals", _is_percentage, percentage)
UUID = pattern(
    r"[a-f0-9]{8}(-[a-f0-9]{4}){3}-[a-f0-9]{12}", "a UUID in lower case", lambda value: value.strip().lower()
)
VERSION = pattern(r"\d\d\.\d\d(\.\d{3})?", "a version such as 01.00.000", _version, "01.00.000")
URI = pattern(
    r"([^%#\[\]:]|%[0-9A-Fa-f]{2})*|[A-Za-z][A-Za-z0-9+.-]*:([^%#\[\]]|%[0-9A-Fa-f]{2})*(#[^#%\[\]]*)?", "an address"
)
GIS = pattern(r"\s*[-+]?[0-8]?\d(\.\d*)?\s*;\s*[-+]?(1[0-7]\d|\d?\d)(\.\d*)?\s*", "a latitude and a longitude")
YEAR, INDEX = integer(0, 9999), integer(0, 999_999)
DISTRIBUTION = _words("undefined|log-normal|normal|triangular|uniform")
_COMPLIANCE = _words("Fully compliant|Not compliant|Not defined")
_COMPLETENESS = _words("All relevant flows quantified|Relevant flows missing|Topic not relevant|No statement")
_REFERENCE = {
    "type!": _words("""source data set|process data set|flow data set|flow property data set|unit group data set
        |contact data set|LCIA method data set|other external file"""),
    "refObjectId": UUID,
    "version": VERSION,
    "uri": URI,
}


def _element(name: str, attributes: dict[str, Type] | None, *children: Element, part: bool = False) -> Element:
    """A name that starts with c: is in the common namespace."""
    made = element(name.removeprefix("c:"), attributes, *children, part=part)
    return replace(made, namespace=COMMON if name.startswith("c:") else "", foreign_attributes=bool(children))


def group(name: str, *children: Element, has: dict[str, Type] | None = None, part: bool = False) -> Element:
    return _element(name, has, *children, _OTHER, part=part)


def value(name: str, kind: Type, has: dict[str, Type] | None = None) -> Element:
    return replace(_element(name, has), text=kind)


def texts(names: str, kind: Type = ANY) -> list[Element]:
    """Each has one text for each language."""
    return [
        replace(value(name if name[-1] == "+" else name + "*", kind), localised=True, unique=(XML_LANG,))
        for name in names.split()
    ]


def references(names: str, part: bool = False) -> list[Element]:
    inside = [value("c:subReference*", STRING), *texts("c:shortDescription", SHORT)]
    return [group(name, *inside, has=_REFERENCE, part=part) for name in names.split()]


_OTHER = replace(_element("c:other?", None), open=True)
_LEVEL = {"level!": integer(0, 9)}
_CLASSIFICATION = group(
    "c:classification*", value("c:class+", ANY, _LEVEL | {"classId": ANY}), has={"name": ANY, "classes": URI}
)
_CLASSES = _element("classificationInformation?", None, _CLASSIFICATION)
_UUID, _SCHEMA = value("c:UUID", UUID), {"version!": replace(ANY, blank="1.1")}
_SPREAD = [value("uncertaintyDistributionType?", DISTRIBUTION), value("relativeStandardDeviation95In?", PERCENTAGE)]
_ENTERED = [value("c:timeStamp?", TIMESTAMP), *references("c:referenceToDataSetFormat*")]
_VERSIONS = [
    value("c:dataSetVersion", VERSION),
    *references("c:referenceToPrecedingDataSetVersion*"),
    value("c:permanentDataSetURI?", URI),
]
_ADMINISTRATION = group(
    "administrativeInformation",
    group("dataEntryBy?", *_ENTERED),
    group("publicationAndOwnership", *_VERSIONS, *references("c:referenceToOwnershipOfDataSet?")),
)

_PROCESS_INFORMATION = group(
    "processInformation",
    group(
        "dataSetInformation",
        _UUID,
        group(
            "name?",
            *texts("baseName+ treatmentStandardsRoutes mixAndLocationTypes functionalUnitFlowProperties", STRING),
        ),
        value("identifierOfSubDataSet?", STRING),
        *texts("c:synonyms"),
        _element("complementingProcesses?", None, *references("referenceToComplementingProcess+")),
        _element("classificationInformation?", None, replace(_CLASSIFICATION, part=True)),
        *texts("c:generalComment"),
        *references("referenceToExternalDocumentation*"),
    ),
    group(
        "quantitativeReference?",
        value("referenceToReferenceFlow*", INDEX),
        *texts("functionalUnitOrOther", STRING),
        has={"type": _words("Reference flow(s)|Functional unit|Other parameter|Production period")},
    ),
    group(
        "time?",
        value("c:referenceYear?", YEAR),
        value("c:dataSetValidUntil?", YEAR),
        *texts("c:timeRepresentativenessDescription"),
    ),
    group(
        "geography?",
        group(
            "locationOfOperationSupplyOrProduction?",
            *texts("descriptionOfRestrictions"),
            has={"location": STRING, "latitudeAndLongitude": GIS},
        ),
        group(
            "subLocationOfOperationSupplyOrProduction*",
            *texts("descriptionOfRestrictions"),
            has={"subLocation": STRING, "latitudeAndLongitude": GIS},
        ),
    ),
    group(
        "technology?",
        *texts("technologyDescriptionAndIncludedProcesses"),
        *references("referenceToIncludedProcesses*"),
        *texts("technologicalApplicability"),
        *references("referenceToTechnologyPictogramme? referenceToTechnologyFlowDiagrammOrPicture*"),
    ),
    group(
        "mathematicalRelations?",
        *texts("modelDescription"),
        group(
            "variableParameter*",
            value("formula?", ANY),
            *(value(name + "Value?", DOUBLE) for name in ("mean", "minimum", "maximum")),
            *_SPREAD,
            *texts("comment", STRING),
            has={"name!": text(50)},
            part=True,
        ),
    ),
)
_APPROACHES = _words("""Allocation - market value|Allocation - gross calorific value|Allocation - net calorific value
    |Allocation - exergetic content|Allocation - element content|Allocation - mass|Allocation - volume
    |Allocation - ability to bear|Allocation - marginal causality|Allocation - physical causality
    |Allocation - 100% to main function|Allocation - other explicit assignment|Allocation - equal distribution
    |Allocation - recycled content|Substitution - BAT|Substitution - average, market price correction
    |Substitution - average, technical properties correction|Substitution - recycling potential
    |Substitution - average, no correction|Substitution - specific|Consequential effects - other|Not applicable
    |Other""")
_REVIEW_METHODS = _words("""Validation of data sources|Sample tests on calculations|Energy balance|Element balance
    |Cross-check with other source|Cross-check with other data set|Expert judgement|Mass balance|Documentation
    |Compliance with legal limits|Compliance with ISO 14040 to 14044
    |Evidence collection by means of plant visits and/or interviews""")
_REVIEW_SCOPES = _words("""Raw data|Unit process(es), single operation|Unit process(es), black box|LCIA results
    |LCI results or Partly terminated system|Documentation|Life cycle inventory methods|LCIA results calculation
    |Goal and scope definition""")
_QUALITY = {
    "name!": _words("""Technological representativeness|Time representativeness|Geographical representativeness
        |Completeness|Precision|Methodological appropriateness and consistency|Overall quality"""),
    "value!": _words("Very good|Good|Fair|Poor|Very poor|Not evaluated / unknown|Not applicable"),
}
_TOPICS = _words("""Climate change|Ozone depletion|Summer smog|Eutrophication|Acidification|Human toxicity|Land use
    |Freshwater ecotoxicity|Seawater eco-toxicity|Terrestric eco-toxicity|Radioactivity|Species depletion|Noise
    |Non-renewable material resource depletion|Renewable material resource consumption
    |Non-renewable primary energy depletion|Renewable primary energy consumption
    |Particulate matter/respiratory inorganics""")
_REVIEW_TYPES = _words("""Dependent internal review|Independent internal review|Independent external review
    |Accredited third party review|Independent review panel|Not reviewed""")
_PROCESS_TYPES = _words("""Unit process, single operation|Unit process, black box|LCI result|Partly terminated system
    |Avoided product system""")
_PRINCIPLES = _words("Attributional|Consequential|Consequential with attributional components|Not applicable|Other")
_MODELLING = group(
    "modellingAndValidation?",
    group(
        "LCIMethodAndAllocation?",
        value("typeOfDataSet?", _PROCESS_TYPES),
        value("LCIMethodPrinciple?", _PRINCIPLES),
        *texts("deviationsFromLCIMethodPrinciple"),
        value("LCIMethodApproaches*", _APPROACHES),
        *texts("deviationsFromLCIMethodApproaches modellingConstants deviationsFromModellingConstants"),
        *references("referenceToLCAMethodDetails*"),
    ),
    group(
        "dataSourcesTreatmentAndRepresentativeness?",
        *texts("dataCutOffAndCompletenessPrinciples deviationsFromCutOffAndCompletenessPrinciples"),
        *texts("dataSelectionAndCombinationPrinciples deviationsFromSelectionAndCombinationPrinciples"),
        *texts("dataTreatmentAndExtrapolationsPrinciples deviationsFromTreatmentAndExtrapolationPrinciples"),
        *references("referenceToDataHandlingPrinciples*"),
        *references("referenceToDataSource*", part=True),
        value("percentageSupplyOrProductionCovered?", PERCENTAGE),
        *texts("annualSupplyOrProductionVolume", STRING),
        *texts("samplingProcedure"),
        *texts("dataCollectionPeriod", STRING),
        *texts("uncertaintyAdjustments useAdviceForDataSet"),
    ),
    group(
        "completeness?",
        value("completenessProductModel?", _COMPLETENESS),
        *references("referenceToSupportedImpactAssessmentMethods*"),
        _element("completenessElementaryFlows*", {"type": _TOPICS, "value": _COMPLETENESS}),
        *texts("completenessOtherProblemField"),
    ),
    group(
        "validation?",
        group(
            "review*",
            _element("c:scope*", {"name!": _REVIEW_SCOPES}, _element("c:method*", {"name!": _REVIEW_METHODS})),
            _element("c:dataQualityIndicators?", None, _element("c:dataQualityIndicator+", _QUALITY)),
            *texts("c:reviewDetails"),
            *references("c:referenceToNameOfReviewerAndInstitution*"),
            *texts("c:otherReviewDetails"),
            *references("c:referenceToCompleteReviewReport?"),
            has={"type": _REVIEW_TYPES},
            part=True,
        ),
    ),
    group(
        "complianceDeclarations?",
        group(
            "compliance+",
            *references("c:referenceToComplianceSystem"),
            value("c:approvalOfOverallCompliance?", _COMPLIANCE),
            *(
                value(f"c:{of}Compliance?", _COMPLIANCE)
                for of in ("nomenclature", "methodological", "review", "documentation", "quality")
            ),
        ),
    ),
)
_STATUSES = _words("""Working draft|Final draft for internal review|Final draft for external review|Under revision
    |Data set finalised; unpublished|Withdrawn|Data set finalised; subsystems published
    |Data set finalised; entirely published""")
_LICENCES = _words("""Free of charge for all users and uses|Free of charge for some user types or use types
    |Free of charge for members only|License fee|Other""")
_PROCESS_ADMINISTRATION = group(
    "administrativeInformation",
    group(
        "c:commissionerAndGoal?",
        *references("c:referenceToCommissioner*"),
        *texts("c:project", STRING),
        *texts("c:intendedApplications"),
    ),
    group("dataGenerator?", *references("c:referenceToPersonOrEntityGeneratingTheDataSet*")),
    group(
        "dataEntryBy?",
        *_ENTERED,
        *references("c:referenceToConvertedOriginalDataSetFrom? c:referenceToPersonOrEntityEnteringTheData?"),
        *references("c:referenceToDataSetUseApproval*"),
    ),
    group(
        "publicationAndOwnership",
        value("c:dateOfLastRevision?", TIMESTAMP),
        *_VERSIONS,
        value("c:workflowAndPublicationStatus?", _STATUSES),
        *references("c:referenceToUnchangedRepublication? c:referenceToRegistrationAuthority?"),
        value("c:registrationNumber?", STRING),
        *references("c:referenceToOwnershipOfDataSet?"),
        value("c:copyright?", boolean()),
        *references("c:referenceToEntitiesWithExclusiveAccess*"),
        value("c:licenseType?", _LICENCES),
        *texts("c:accessRestrictions"),
    ),
)
_SHARE = {"internalReferenceToCoProduct": INDEX, "allocatedFraction": PERCENTAGE}
_EXCHANGE = group(
    "exchange*",
    *references("referenceToFlowDataSet"),
    value("location?", STRING),
    value("functionType?", _words("General reminder flow|Allocation reminder flow|System expansion reminder flow")),
    value("exchangeDirection?", _words("Input|Output")),
    value("referenceToVariable?", ANY),
    *(value(name, DOUBLE) for name in ("meanAmount", "resultingAmount?", "minimumAmount?", "maximumAmount?")),
    *_SPREAD,
    _element("allocations?", None, _element("allocation+", _SHARE)),
    value("dataSourceType?", _words("Primary|> 90% primary|Mixed primary / secondary|Secondary")),
    value(
        "dataDerivationTypeStatus?",
        _words("Measured|Calculated|Estimated|Unknown derivation|Missing important|Missing unimportant"),
    ),
    group("referencesToDataSource?", *references("referenceToDataSource*")),
    *texts("generalComment", STRING),
    has={"dataSetInternalID!": INDEX},
    part=True,
)
_RESULT = [
    *references("referenceToLCIAMethodDataSet"),
    value("meanAmount", DOUBLE),
    *_SPREAD,
    *texts("generalComment", STRING),
]
PROCESS = group(
    "processDataSet",
    _PROCESS_INFORMATION,
    _MODELLING,
    replace(_PROCESS_ADMINISTRATION, required=False),
    group("exchanges?", _EXCHANGE),
    group("LCIAResults?", group("LCIAResult*", *_RESULT, part=True)),
    has=_SCHEMA | {"locations": STRING, "metaDataOnly": boolean()},
)

_PUBLICATION_TYPES = _words("""Undefined|Article in periodical|Chapter in anthology|Monograph|Direct measurement
    |Oral communication|Personal written communication|Questionnaire|Software or database
    |Other unpublished and grey literature""")
_NAMED = [_UUID, *texts("c:shortName", STRING)]
_LINKS = references("referenceToContact* referenceToLogo?")


def _dataset(
    name: str, information: str, *about: Element, then: tuple[Element, ...] = (), last: tuple[Element, ...] = ()
) -> Element:
    head = group(information, group("dataSetInformation", *about), *then[:1])
    return group(name, head, *then[1:], _ADMINISTRATION, *last, has=_SCHEMA)


SOURCE = _dataset(
    "sourceDataSet",
    "sourceInformation",
    *_NAMED,
    _CLASSES,
    value("sourceCitation?", SHORT),
    value("publicationType?", _PUBLICATION_TYPES),
    *texts("sourceDescriptionOrComment"),
    _element("referenceToDigitalFile*", {"uri": URI}),
    *_LINKS,
)
CONTACT = _dataset(
    "contactDataSet",
    "contactInformation",
    *_NAMED,
    *texts("c:name", STRING),
    _CLASSES,
    *texts("contactAddress", SHORT),
    *(value(name, STRING) for name in ("telephone?", "telefax?", "email?")),
    value("WWWAddress?", SHORT),
    *texts("centralContactPoint contactDescriptionOrComment", SHORT),
    *_LINKS,
)
_CATEGORIES = group("c:elementaryFlowCategorization*", value("c:category+", STRING, _LEVEL))
_FLOW_PROPERTY = [*references("referenceToFlowPropertyDataSet"), value("meanValue", DOUBLE)]
_NUMBERED = {"dataSetInternalID": INDEX}
FLOW = _dataset(
    "flowDataSet",
    "flowInformation",
    _UUID,
    group("name", *texts("baseName+", STRING)),
    *texts("c:synonyms"),
    _element("classificationInformation?", None, _CATEGORIES, _CLASSIFICATION),
    value("CASNumber?", cas(padded=True)),
    value("sumFormula?", STRING),
    then=(
        group("quantitativeReference?", value("referenceToReferenceFlowProperty", INDEX)),
        group("modellingAndValidation?", group("LCIMethod", value("typeOfDataSet", ANY))),
    ),
    last=(group("flowProperties?", group("flowProperty+", *_FLOW_PROPERTY, has=_NUMBERED)),),
)
FLOW_PROPERTY = _dataset(
    "flowPropertyDataSet",
    "flowPropertiesInformation",
    _UUID,
    *texts("c:name", STRING),
    then=(group("quantitativeReference", *references("referenceToReferenceUnitGroup")),),
)
UNIT_GROUP = _dataset(
    "unitGroupDataSet",
    "unitGroupInformation",
    _UUID,
    *texts("c:name", STRING),
    then=(group("quantitativeReference", value("referenceToReferenceUnit", INDEX)),),
    last=(group("units", group("unit+", value("name", STRING), value("meanValue", DOUBLE), has=_NUMBERED)),),
)
