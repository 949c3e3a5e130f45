"""The citations of stored datasets, made of only what one viewer is shown."""

from lcadb.formats.citations import Citation, author_of, licence_of, single_line
from lcadb.model import Dataset
from lcadb.store.datasets.catalogue import Catalogue, Located
from lcadb.store.datasets.origins import origin_of
from lcadb.store.db.engine import now
from lcadb.store.db.pages import Window
from lcadb.store.search.namesake_notes import NamesakeNote, namesake_notes


def version_address(site: str | None, id: str, version: int) -> str | None:
    """Return the address of a version's page. `site` is that of the home page, or None outside a server."""
    return f"{site.rstrip('/')}/datasets/{id}?version={version}" if site else None


def citation_of(
    catalogue: Catalogue,
    located: Located,
    site: str | None,
    dataset: Dataset | None = None,
    *,
    notes: dict[str, NamesakeNote] | None = None,
) -> Citation:
    """Return the citation of a version. Give `dataset` and its `notes` if they are loaded already."""
    if notes is None:
        notes = namesake_notes(catalogue.engine, catalogue.viewer, [located.id])
    dataset = dataset or catalogue.load(located)
    publisher = single_line(located.publisher or dataset.organisation or f"Collection {located.collection}")
    origin = origin_of(catalogue.engine, located.key)
    return Citation(
        # Anyone can write any organisation into a dataset, so the real publisher goes before it.
        author=author_of(dataset) or (origin and origin.publisher) or publisher,
        year=_year_of(catalogue, located, dataset),
        title=single_line(_title_of(dataset, located, notes.get(located.id))),
        version=located.version,
        status=located.status,
        publisher=publisher,
        identifier=located.id,
        address=version_address(site, located.id, located.version),
        accessed=now().date(),
        licence=licence_of(dataset),
        origin=origin,
    )


def _title_of(dataset: Dataset, located: Located, note: NamesakeNote | None) -> str:
    """Return the name and the place, or all that tells the version from its namesakes."""
    if note and note.version == located.version and (note.remark or note.years):
        return f"{dataset.name} ({note})"
    return ", ".join(filter(None, (dataset.name, dataset.location)))


def _year_of(catalogue: Catalogue, located: Located, dataset: Dataset) -> int:
    """Return the year of the dataset's own date, or else the one in which this version was published here."""
    if dataset.date and dataset.date[:4].isdecimal():
        return int(dataset.date[:4])
    [summary] = catalogue.newest_versions(located.id, Window(1), up_to=located.version).items
    return (summary.reviewed_at or summary.created_at).year
