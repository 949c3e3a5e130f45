"""A dataset's citation and its schema.org markup, for the templates."""

from typing import Any

from lcadb.formats.citations import Citation, MirrorOrigin, author_of, single_line, stated_terms
from lcadb.formats.tools import TOOLS
from lcadb.model import Dataset
from lcadb.store.datasets.catalogue import Located
from lcadb.store.datasets.citations import citation_of
from lcadb.store.datasets.origins import origin_of
from lcadb.web.visits import Visit, api_address

# Google's dataset search takes no longer description.
_LONGEST_DESCRIPTION = 5000


def origin(visit: Visit, located: Located) -> MirrorOrigin | None:
    """Return where a mirror got the version that a page shows."""
    return origin_of(visit.engine, located.key)


def cite(visit: Visit, located: Located, dataset: Dataset) -> Citation:
    """Return the citation of the version that a page shows."""
    return citation_of(visit.catalogue, located, str(visit.request.base_url), dataset)


def dataset_markup(visit: Visit, located: Located, dataset: Dataset) -> dict[str, Any]:
    """Return a schema.org Dataset. It has only fields of the description, and no exchange or amount."""
    citation = cite(visit, located, dataset)
    description = f"Life-cycle inventory data for {citation.title}. {single_line(dataset.comment or '')}"
    terms = stated_terms(dataset)
    markup = {
        "@context": "https://schema.org",
        "@type": "Dataset",
        "name": dataset.name,
        "alternateName": dataset.synonyms,
        "description": description.strip()[:_LONGEST_DESCRIPTION],
        "identifier": citation.identifier,
        "url": citation.address,
        "version": citation.version,
        "datePublished": str(citation.year),
        "creator": {"@type": "Person" if author_of(dataset) else "Organization", "name": citation.author},
        "publisher": {"@type": "Organization", "name": citation.publisher},
        "license": {"@type": "CreativeWork", "name": terms} if terms else None,
        "inLanguage": dataset.language,
        "keywords": [word for word in (*dataset.tags, dataset.category, dataset.subcategory) if word],
        "spatialCoverage": dataset.location,
        "temporalCoverage": _period(dataset),
        "includedInDataCatalog": {"@type": "DataCatalog", "name": located.collection},
        "distribution": [] if located.amounts_hidden else _downloads(visit, located),
    }
    return {key: value for key, value in markup.items() if value}


def _period(dataset: Dataset) -> str | None:
    """Return the time that the data is valid for as an ISO 8601 interval, which may be open at one end."""
    if not (dataset.start_date or dataset.end_date):
        return None
    return f"{dataset.start_date or '..'}/{dataset.end_date or '..'}"


def _downloads(visit: Visit, located: Located) -> list[dict[str, str]]:
    site = str(visit.request.base_url).rstrip("/")
    return [
        {
            "@type": "DataDownload",
            "name": format.name,
            "encodingFormat": format.media_type,
            "contentUrl": site + api_address(f"/datasets/{located.id}", version=located.version, format=format.name),
        }
        for format in dict.fromkeys(tool.format for tool in TOOLS.values())
    ]
