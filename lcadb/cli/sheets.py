"""Commands for those who prepare data: check and template."""

from contextlib import ExitStack
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from lcadb.cli import options as shared
from lcadb.cli.columns import Owner
from lcadb.cli.file_flags import with_read_options, with_write_options
from lcadb.cli.options import engine_for, examples, location_of
from lcadb.cli.output import (
    EXIT_REFUSED,
    counted,
    print_findings,
    print_json,
    progress_bars,
    save_marked,
    say,
    tally,
    tell,
)
from lcadb.cli.understood import print_understood
from lcadb.formats.options import ReadOptions, WriteOptions
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding

if TYPE_CHECKING:
    from lcadb.files.reader import DatasetStream

app = typer.Typer()


@app.command(epilog=examples("check plant.xlsx", "check plant.csv --marked problems.xlsx", "check uslci.zip --json"))
@with_read_options
def check(
    context: typer.Context,
    paths: shared.Paths,
    reading: ReadOptions,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 on warnings too.")] = False,
    marked: shared.Marked = None,
    organisation: Owner = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Say what was understood of files and what is wrong with them, and store nothing.

    If there is a database, the amounts and the footprints are also compared with those in it.
    """
    from lcadb.files.reader import DatasetStream, named_paths

    result_findings: list[Finding] = []
    with progress_bars() as progress, ExitStack() as cleanup:
        location = location_of(context, db)
        engine = engine_for(context, db) if "://" in location or Path(location).exists() else None
        if engine:
            from lcadb.store.access import OPERATOR
            from lcadb.store.datasets.remembered_columns import RememberedColumns

            reading = RememberedColumns(engine, OPERATOR).applied_to(reading, organisation)
        stream = DatasetStream(named_paths(paths), reading, progress=progress)
        if engine:
            from lcadb.store.calculations.listed.upload_check import compare_results
            from lcadb.store.ingest.checks import comparing

            stream.further_check = cleanup.enter_context(
                comparing(engine, stream.findings, compare_results, result_findings)
            )
        summaries, findings = _read_all(stream)
    findings += result_findings
    if not as_json:
        print_understood(stream.understood)
    print_findings(findings)
    save_marked(marked, paths, reading, findings)
    if as_json:
        understood = stream.understood if stream.understood.sheets else None
        print_json({"datasets": summaries, "refused": stream.refused, "findings": findings, "understood": understood})
    else:
        _print_outcome(stream, summaries, findings)
    failing_severities = ("error", "warning") if strict else ("error",)
    if any(finding.severity in failing_severities for finding in findings):
        raise typer.Exit(EXIT_REFUSED)


def _read_all(stream: "DatasetStream") -> tuple[list[dict[str, Any]], list[Finding]]:
    """Return a summary of each sound dataset, and the findings. Refused input does not raise."""
    from lcadb.checks.documentation import completeness, undocumented

    summaries = []
    try:
        for dataset in stream:
            summary = {
                "name": dataset.name,
                "exchanges": len(dataset.exchanges),
                "completeness": completeness(dataset),
                "undocumented": undocumented(dataset),
            }
            summaries.append(summary)
    except InputError as error:
        return summaries, error.findings
    return summaries, list(stream.findings)


def _print_outcome(stream: "DatasetStream", summaries: list[dict[str, Any]], findings: list[Finding]) -> None:
    sound = f"{counted(stream.datasets, 'sound dataset')} with {counted(stream.exchanges, 'exchange')}"
    outcome = f"{sound}; {tally(findings)}."
    if summaries:
        mean_percent = sum(summary["completeness"] for summary in summaries) / len(summaries)
        outcome += f" Documentation is {round(mean_percent, 1):g} % complete by ISO 14041."
    say(outcome)


@app.command(
    "template",
    epilog=examples("template -o plant.xlsx", "template -o plant.csv --language ja --encoding shift_jis"),
)
@with_write_options(has_flows=False)
def write_template(
    writing: WriteOptions,
    path: Annotated[str | None, typer.Argument(metavar="[PATH]", help="The same as --output.")] = None,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="PATH", help="The file to write. Default: template.xlsx.")
    ] = None,
    to: Annotated[str | None, typer.Option("--to", metavar="FORMAT", help="xlsx, csv-blocks or csv.")] = None,
    method: Annotated[
        str | None, typer.Option(metavar="NAME", help="Write the sheet for this method of `lcadb ghg`.")
    ] = None,
    full: Annotated[bool, typer.Option("--full", help="Give the workbook every sheet and column.")] = False,
) -> None:
    """Write a workbook or CSV file to fill in, with an example and help.

    An existing file is never replaced.
    """
    default_target = "template.csv" if to and to != "xlsx" else "template.xlsx"
    target = output or path or default_target
    format_of_target = "csv-blocks" if target.lower().endswith((".csv", ".txt", ".tsv")) else "xlsx"
    format_name = to or format_of_target
    if method:
        from lcadb.ghg import methods, sheets

        content = sheets.template(methods.method_named(method), writing, as_csv=format_name != "xlsx")
        next_command = f"ghg {target} --method {method}"
    else:
        from lcadb.files.template import template

        content = b"".join(template(format_name, writing, full=full))
        next_command = f"check {target}"
    with Path(target).open("xb") as file:
        file.write(content)
    tell(f"Wrote {target}. Fill it in, then run: lcadb {next_command}")
