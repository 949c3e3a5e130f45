"""The command that describes the public datasets for GLAD."""

from typing import Annotated, Literal

import typer

from lcadb.cli import options as shared
from lcadb.cli.help_layout import Command
from lcadb.cli.output import counted, print_findings, print_json, refuse_to_overwrite, tell
from lcadb.model.errors import UsageError

app = typer.Typer()


@app.command(cls=Command, epilog=shared.examples("glad --url https://lca.example.org -o glad.xlsx"))
def glad(
    context: typer.Context,
    url: Annotated[
        str | None, typer.Option("--url", metavar="URL", help="This server's address. Default: LCADB_PUBLIC_URL.")
    ] = None,
    collection: shared.Collection = None,
    download: Annotated[
        Literal["ilcd", "ecospold1", "ecospold2", "jsonld"],
        typer.Option(metavar="FORMAT", help="What the links give: ilcd, ecospold1, ecospold2 or jsonld."),
    ] = "ilcd",
    provider: Annotated[
        str | None, typer.Option(metavar="NAME", help="The provider of datasets that no organisation owns.")
    ] = None,
    output: Annotated[
        str | None,
        typer.Option("--output", "-o", metavar="PATH", help="An .xlsx or .json file. Default: standard output."),
    ] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Describe the public datasets for the GLAD network, as JSON or as a workbook to hand in."""
    from lcadb.exporters.glad.descriptors import Describer
    from lcadb.exporters.glad.files import save_descriptors
    from lcadb.settings import Settings
    from lcadb.store.datasets.glad import public_descriptors

    settings = Settings.from_environment()
    site = url or settings.public_url
    if not site:
        raise UsageError("Descriptors link to this server. Give its address with --url, or in LCADB_PUBLIC_URL.")
    describer = Describer(site, download, provider)
    engine = shared.engine_for(context, db)
    refuse_to_overwrite(output, engine.path)
    described = public_descriptors(engine, settings, describer, collection)
    if output:
        save_descriptors(described, output)
    if as_json or not output:
        print_json(described)
    if not as_json:
        print_findings(described.findings, every=True)
        tell(f"Described {counted(len(described.descriptors), 'public dataset')}.")
