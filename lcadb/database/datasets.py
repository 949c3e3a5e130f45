"""The methods of `Database` that store datasets and read them back."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Unpack

from lcadb.database.calls import Calls, as_list
from lcadb.exporters.glad.fields import DownloadFormat, GladDescriptors
from lcadb.files.reader import AnyPath, named_paths, reading_of
from lcadb.formats.options import ReadOptions, WriteOptions
from lcadb.formats.registry import format_named
from lcadb.model import Dataset
from lcadb.model.diff import Diff
from lcadb.model.findings import Finding
from lcadb.model.identity import DEFAULT_COLLECTION
from lcadb.store.access import OPERATOR
from lcadb.store.calculations.listed.upload_check import compare_results, returned_exports
from lcadb.store.content.summaries import ImportReport, VersionSummary
from lcadb.store.db.pages import Window
from lcadb.store.ingest.transaction import Import
from lcadb.store.search.filters import Conditions, filters_of


class DatasetCalls(Calls):
    def import_files(
        self,
        *paths: AnyPath,
        collection: str = DEFAULT_COLLECTION,
        dry_run: bool = False,
        skip_invalid: bool = False,
        draft: bool = False,
        hide_amounts: bool = False,
        organisation: str | None = None,
        encoding: str | None = None,
        decimal: str | None = None,
        columns: Mapping[str, str] | None = None,
        remember_columns: bool = True,
        processes: int = 1,
    ) -> ImportReport:
        """Store and publish the datasets in files, folders and zips, in one transaction.

        Raises `InputError`, and stores nothing, if a dataset has an error and `skip_invalid` is not set.
        What `columns` says is remembered for the next imports, unless `remember_columns` is false.
        With several `processes`, a script must keep its work under `if __name__ == "__main__":`.
        """
        job = Import(
            engine=self._engine,
            collection=collection,
            dry_run=dry_run,
            skip_invalid=skip_invalid,
            status="draft" if draft else "published",
            hide_amounts=hide_amounts,
            remember_columns=remember_columns,
            organisation=organisation,
            result_check=compare_results,
            return_check=returned_exports,
        )
        if dry_run:
            from lcadb.store.calculations.unsupplied_inputs import unsupplied_inputs

            job.link_check = unsupplied_inputs
        reading = ReadOptions(encoding=encoding, decimal=decimal, columns=columns or {})
        return job.of_files(named_paths(paths), reading, processes=processes)

    def add(self, datasets: Dataset | Iterable[Dataset], *, collection: str = DEFAULT_COLLECTION) -> ImportReport:
        """Store and publish datasets in one transaction. A dataset that is already stored gets a new version."""
        if isinstance(datasets, Dataset):
            datasets = [datasets]
        readings = map(reading_of, datasets)
        return Import(engine=self._engine, collection=collection).of_readings(readings)

    def get(self, id: str, *, version: int | None = None) -> Dataset:
        """Return a dataset, in its latest version unless another is named."""
        return self._catalogue.load(self._catalogue.locate(id, version))

    def datasets(
        self, ids: Sequence[str] = (), *, providers: bool = False, **conditions: Unpack[Conditions]
    ) -> Iterator[Dataset]:
        """Return an iterator over whole datasets, which loads a few at a time. They are as stored: see `export`.

        Without `ids` it has every dataset that meets the conditions. `providers` adds all that they are linked to.
        """
        flow_filter, dataset_filter = filters_of(**conditions)
        selection = self._catalogue.select(replace(dataset_filter, having=flow_filter), as_list(ids))
        if providers:
            from lcadb.store.calculations.providers import Providers

            selection = Providers(self._engine, OPERATOR).closure(selection)
        return iter(selection)

    def export(
        self,
        path: AnyPath,
        format: str,
        ids: Sequence[str] = (),
        *,
        providers: bool = False,
        assume: bool = False,
        measure: bool = False,
        own_flow_names: bool = False,
        **conditions: Unpack[Conditions],
    ) -> list[Finding]:
        """Write datasets with their links and stored allocations, and return what the format loses or changes.

        `assume` adds their providers and what footprints assume. `measure` compares results at any size.
        """
        from lcadb.store.calculations.exports import Exports

        file_format = format_named(format)
        flow_filter, dataset_filter = filters_of(**conditions)
        selection = self._catalogue.select(replace(dataset_filter, having=flow_filter), as_list(ids))
        exports = Exports(self._engine, OPERATOR)
        selection = exports.linked(selection, file_format, providers=providers, assume=assume)
        options = WriteOptions(own_flow_names=own_flow_names)
        export = exports.export(selection, file_format, options)
        export.save(path)
        return [
            *exports.result_warnings(selection, file_format, export.losses, options, measure=measure),
            *export.losses,
        ]

    def glad(
        self,
        url: str,
        path: AnyPath | None = None,
        *,
        collection: str | None = None,
        download: DownloadFormat = "ilcd",
        provider: str | None = None,
    ) -> GladDescriptors:
        """Return GLAD's `descriptors` of the public datasets, with `findings` on what was unknown.

        `url` is the address of this database's server. `path` names an .xlsx or .json file to write.
        """
        from lcadb.exporters.glad.descriptors import Describer
        from lcadb.exporters.glad.files import save_descriptors
        from lcadb.settings import Settings
        from lcadb.store.datasets.glad import public_descriptors

        describer = Describer(url, download, provider)
        described = public_descriptors(self._engine, Settings.from_environment(), describer, collection)
        if path is not None:
            save_descriptors(described, path)
        return described

    def versions(self, id: str) -> list[VersionSummary]:
        """Return a summary of each version of a dataset."""
        return self._catalogue.versions(id, Window(None)).items

    def diff(self, id: str, *, from_version: int | None = None, to_version: int | None = None) -> Diff:
        """Return what changed between two versions. By default the latest is set against the last published."""
        return self._catalogue.diff(id, from_version, to_version)
