"""Systems in which parameters have other values, for a demand of several datasets at once."""

from collections import defaultdict

from lcadb.calc.choices import Choices
from lcadb.calc.labels import LabelledSystem
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.parameters import with_parameters
from lcadb.calc.sector_choices import with_asked_sectors
from lcadb.calc.system import LinkedSystem
from lcadb.calc.system_builder import build_parts
from lcadb.model import Dataset
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import quoted
from lcadb.store.access import Viewer
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.loader import versions_with_parameter
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.db.engine import Engine


def systems_with_parameters(
    engine: Engine, viewer: Viewer, readable: ReadableDatasets, groups: list[list[DatasetVersion]], choices: Choices
) -> list[tuple[LabelledSystem, list[DatasetVersion]]]:
    """Return a system for each group of datasets, which has one collection and scope.

    Raises `UsageError` for a parameter that would change none of the systems.
    """
    owners = {name: _owners(engine, readable, groups, name) for name in choices.parameters}
    overrides: dict[DatasetVersion, dict[str, float | str]] = defaultdict(dict)
    # Those with an id come last, and so win over a bare name.
    for qualified_name in sorted(choices.parameters, key=lambda name: ":" in name):
        for owner in owners[qualified_name]:
            overrides[owner][qualified_name.rpartition(":")[2]] = choices.parameters[qualified_name]
    catalogue = Catalogue(engine, viewer)
    changed: dict[int, Dataset] = {}
    formula_errors = {}
    for owner, values in overrides.items():
        try:
            dataset = catalogue.load(catalogue.locate(owner.id, owner.version).require_amounts())
            changed[owner.key] = with_parameters(dataset, values)
        except InputError as error:
            # A shared parameter is also set in datasets that the demand does not reach.
            formula_errors[owner] = error
    systems = [(_system_of(readable, group, changed, choices), group) for group in groups]
    reached = {source for labelled, _ in systems for source in labelled.system.sources}
    for owner, formula_error in formula_errors.items():
        if owner in reached:
            raise formula_error
    for name, sources in owners.items():
        if reached.isdisjoint(sources):
            raise UsageError(
                f"The parameter {quoted(name)} would change nothing. Give one that the dataset of a line has, "
                "or that of a dataset further upstream as ID:NAME."
            )
    return systems


def _owners(
    engine: Engine, readable: ReadableDatasets, groups: list[list[DatasetVersion]], qualified_name: str
) -> set[DatasetVersion]:
    """Return the datasets that a parameter is for. A bare name is a demanded dataset's, or shared in its collection."""
    dataset_id, _, name = qualified_name.rpartition(":")
    if dataset_id:
        named = readable.source(dataset_id)
        return {readable.scope(group[0]).sources.get(named.id, named) for group in groups}
    with engine.reading() as connection:
        is_shared = versions_with_parameter(connection, name)
    owners = set()
    for group in groups:
        owners |= {source for source in group if source.key in is_shared}
        owners |= {source for source in readable.scope(group[0]).siblings if is_shared.get(source.key)}
    return owners


def _system_of(
    readable: ReadableDatasets, group: list[DatasetVersion], changed: dict[int, Dataset], choices: Choices
) -> LabelledSystem:
    sources = readable.scope(group[0]).sources | {source.id: source for source in group}
    library = readable.library(sources, changed, is_causal="causal" in choices.methods)
    library = with_asked_sectors(library, group[0], choices, is_shared=True)
    return LabelledSystem(LinkedSystem(library, choices, build_parts(library, choices, group, "amounts")))
