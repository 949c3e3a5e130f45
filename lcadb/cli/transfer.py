"""Commands that move datasets: import, export and convert."""

import os
import shutil
import sys
from collections.abc import Callable, Iterator
from functools import cache, partial
from tempfile import TemporaryFile
from typing import TYPE_CHECKING, Annotated

import typer

from lcadb.cli import options as shared
from lcadb.cli.file_flags import with_read_options, with_write_options
from lcadb.cli.options import engine_for, examples, store_for
from lcadb.cli.output import (
    counted,
    print_findings,
    print_json,
    print_losses,
    progress_bars,
    refusals,
    refuse_to_overwrite,
    save_marked,
    say,
    tell,
)
from lcadb.formats.options import ReadOptions, WriteOptions
from lcadb.formats.registry import format_named
from lcadb.model import Dataset
from lcadb.model.errors import UsageError
from lcadb.model.findings import Finding
from lcadb.model.identity import DEFAULT_COLLECTION

if TYPE_CHECKING:
    from lcadb.files.writer import Export
    from lcadb.store.content.loader import Selection
    from lcadb.store.content.summaries import ImportReport

app = typer.Typer()

_MAX_LISTED_DATASETS = 10
_MAX_DEFAULT_PROCESSES = 8
_STANDARD_OUTPUT = (None, "-")


@app.command(
    "import",
    epilog=examples(
        "import uslci.zip --collection uslci", "import plant.csv --dry-run", "import folder --skip-invalid"
    ),
)
@with_read_options
def import_files(
    context: typer.Context,
    paths: shared.Paths,
    reading: ReadOptions,
    collection: Annotated[
        str, typer.Option(metavar="NAME", help="The collection to store them in. It is created if it is new.")
    ] = DEFAULT_COLLECTION,
    dry_run: Annotated[bool, typer.Option("--dry-run", help="Report what would happen, and store nothing.")] = False,
    skip_invalid: shared.SkipInvalid = False,
    draft: Annotated[bool, typer.Option("--draft", help="Store drafts for review, and publish nothing.")] = False,
    hide_amounts: Annotated[
        bool, typer.Option("--hide-amounts", help="Show other organisations only the descriptions.")
    ] = False,
    organisation: shared.Organisation = None,
    processes: Annotated[
        int | None,
        typer.Option(
            min=1, help=f"How many processes read at once. Default: one a core, up to {_MAX_DEFAULT_PROCESSES}."
        ),
    ] = None,
    remember_columns: Annotated[
        bool, typer.Option(help="Remember what --column says, for the next imports of the same organisation.")
    ] = True,
    marked: shared.Marked = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Store the datasets in files, and publish them unless --draft is given.

    The format is detected from the content.
    """
    from lcadb.files.reader import named_paths
    from lcadb.store.ingest.workers import intake

    open_engine = cache(lambda: engine_for(context, db))

    def with_answers(options: ReadOptions) -> ReadOptions:
        from lcadb.store.access import OPERATOR
        from lcadb.store.datasets.remembered_columns import RememberedColumns

        return RememberedColumns(open_engine(), OPERATOR).applied_to(options, organisation)

    processes = processes or _default_processes()
    mark_cells = partial(save_marked, marked, paths, reading)
    with (
        refusals(as_json, "Nothing was stored.", on_refusal=mark_cells),
        progress_bars() as progress,
        intake(named_paths(paths), reading, processes, progress, with_answers=with_answers) as files,
    ):
        # This is imported only now, so that the workers are already reading and do not inherit its memory.
        from lcadb.store.calculations.listed.upload_check import compare_results, returned_exports
        from lcadb.store.ingest.transaction import Import

        job = Import(
            engine=open_engine(),
            collection=collection,
            dry_run=dry_run,
            skip_invalid=skip_invalid,
            progress=progress,
            status="draft" if draft else "published",
            hide_amounts=hide_amounts,
            organisation=organisation,
            remember_columns=remember_columns,
            result_check=compare_results,
            return_check=returned_exports,
        )
        if dry_run:
            from lcadb.store.calculations.unsupplied_inputs import unsupplied_inputs

            job.link_check = unsupplied_inputs
        report = job.of_intake(files)
    print_findings(report.findings)
    mark_cells(report.findings)
    if as_json:
        print_json(report)
        return
    _print_import(report, collection, dry_run=dry_run)
    if draft and report.upload:
        say(f"To publish them: lcadb publish --upload {report.upload}")


def _default_processes() -> int:
    if hasattr(os, "sched_getaffinity"):
        usable_cores = len(os.sched_getaffinity(0))
    else:
        usable_cores = os.cpu_count() or 1
    return min(usable_cores, _MAX_DEFAULT_PROCESSES)


def _print_import(report: "ImportReport", collection: str, *, dry_run: bool) -> None:
    if len(report.datasets) <= _MAX_LISTED_DATASETS:
        for dataset in report.datasets:
            say(f"{dataset.id}  {dataset.outcome:9}  {dataset.name}")
    verb = "Would import" if dry_run else "Imported"
    say(
        f"{verb} {counted(len(report.datasets), 'dataset')} with {counted(report.exchanges, 'exchange')} "
        f"into {collection}: {report.created:,} new, {report.updated:,} updated, "
        f"{report.unchanged:,} unchanged, {report.refused:,} refused."
    )


@app.command(
    epilog=examples(
        "export --collection uslci --to csv -o uslci.csv",
        "export 3f2a9c --to ecospold2 -o steel.spold",
        "export --to ecospold1 -o everything.zip",
        'export "Steel coil" --providers --to jsonld -o steel.zip',
    )
)
@with_write_options()
def export(
    context: typer.Context,
    to: shared.To,
    writing: WriteOptions,
    ids: Annotated[
        list[str] | None, typer.Argument(metavar="[ID]...", help="The datasets' ids or names. Default: all datasets.")
    ] = None,
    collection: shared.Collection = None,
    status: shared.StatusFilter = None,
    providers: Annotated[
        bool, typer.Option("--providers", help="Add their providers, the providers of those, and so on.")
    ] = False,
    assume: Annotated[
        bool,
        typer.Option("--assume", help="Add their providers, and write in the allocations and mixes of footprints."),
    ] = False,
    measure: Annotated[
        bool, typer.Option("--measure", help="Measure how the format changes results, however large the export is.")
    ] = False,
    output: shared.Output = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Write stored datasets in a format, and list what that format cannot hold."""
    from lcadb.store.calculations.exports import Exports
    from lcadb.store.datasets.catalogue import Catalogue
    from lcadb.store.search.filters import DatasetFilter

    target_format = format_named(to)
    catalogue = store_for(Catalogue, context, db)
    refuse_to_overwrite(output, catalogue.engine.path)
    selection = catalogue.select(DatasetFilter(collection=collection, status=status), ids or ())
    exports = Exports(catalogue.engine, catalogue.viewer)
    selection = exports.linked(selection, target_format, providers=providers, assume=assume)
    with progress_bars() as progress:
        job = exports.export(_with_progress(selection, progress), target_format, writing)
        _write_export(job, output)
    job.losses.extend(exports.result_warnings(selection, target_format, list(job.losses), writing, measure=measure))
    _report_export(job, output, findings=[], as_json=as_json)
    if measure and not any(loss.code == "changed-result" for loss in job.losses):
        tell("No climate result changes when the export is read back.")


@app.command(
    epilog=examples("convert steel.xml --to ecospold2 -o steel.spold", "convert uslci.zip --to csv > uslci.csv")
)
@with_write_options(prefix="output_")
@with_read_options
def convert(
    paths: shared.Paths,
    to: shared.To,
    reading: ReadOptions,
    writing: WriteOptions,
    output: shared.Output = None,
    skip_invalid: shared.SkipInvalid = False,
    as_json: shared.Json = False,
) -> None:
    """Turn files into another format, with no database."""
    from lcadb.files.reader import DatasetStream, named_paths
    from lcadb.files.writer import Export

    target_format = format_named(to)
    refuse_to_overwrite(output, *paths)
    with refusals(as_json, "Nothing was written."), progress_bars() as progress:
        stream = DatasetStream(named_paths(paths), reading, skip_invalid=skip_invalid, progress=progress)
        job = Export(stream, target_format, writing)
        _write_export(job, output)
    _report_export(job, output, findings=list(stream.findings), as_json=as_json)


def _with_progress(selection: "Selection", progress: Callable[[str, int, int], None]) -> Iterator[Dataset]:
    for done, dataset in enumerate(selection):
        progress("Writing", done, len(selection))
        yield dataset


def _write_export(job: "Export", output: str | None) -> None:
    """Write the export to a path, or to standard output."""
    if output is not None and output not in _STANDARD_OUTPUT:
        job.save(output)
        return
    if job.format.suffix in (".xlsx", ".zip") and sys.stdout.isatty():
        raise UsageError("A workbook or a zip cannot be shown in a terminal. Name a file with -o.")
    # It is held back until it is whole, so that a pipe never gets half a file.
    with TemporaryFile() as whole:
        whole.writelines(job.chunks())
        whole.seek(0)
        shutil.copyfileobj(whole, sys.stdout.buffer)


def _report_export(job: "Export", output: str | None, *, findings: list[Finding], as_json: bool) -> None:
    """Print the findings of the reading and the losses of the writing, and say what was written."""
    print_findings(findings)
    print_losses(list(job.losses))
    if output in _STANDARD_OUTPUT:
        return
    if as_json:
        print_json(
            {"path": output, "format": job.format.name, "datasets": job.datasets, "findings": [*findings, *job.losses]}
        )
    else:
        tell(f"Wrote {counted(job.datasets, 'dataset')} to {output} as {job.format.name}.")
