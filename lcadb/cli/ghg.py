"""Commands for greenhouse-gas accounting, and for its sets of emission factors."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import msgspec
import typer

from lcadb.cli import options as shared
from lcadb.cli.file_flags import with_read_options
from lcadb.cli.flag_groups import REQUIRED, flag, flag_group
from lcadb.cli.ghg_report import REPORT_SUFFIXES, print_report, write_report, write_report_form
from lcadb.cli.options import command_group, examples, store_for
from lcadb.cli.output import (
    counted,
    print_findings,
    print_json,
    print_table,
    refusals,
    refuse_to_overwrite,
    report,
    say,
)
from lcadb.cli.understood import print_understood
from lcadb.formats.options import ReadOptions, WriteOptions
from lcadb.model.errors import UsageError
from lcadb.model.years import year_in

if TYPE_CHECKING:
    from lcadb.ghg.forms.layout import Filing
    from lcadb.ghg.request import Accounting
    from lcadb.store.calculations.ghg import Ghg

app = typer.Typer()
factor_commands = command_group(
    app,
    "factors",
    "Manage sets of emission factors for `lcadb ghg`.",
    "factors load grid-2025 grid.csv --method jp-municipal",
)

_FORM_PANEL = "The report form"
_FACTOR_HEADINGS = ("activity", "factor", "value", "unit", "year", "source", "for_year", "like")

MethodName = Annotated[
    str,
    typer.Option(metavar="NAME", help="The accounting method: jp-municipal, jp-sewage, gbt-32151-11 or jp-housing."),
]
SetName = Annotated[str, typer.Argument(metavar="NAME", help="The name of the set of factors.", show_default=False)]


def _optional(value_type: Any, help: str, **settings: Any) -> Any:
    return Annotated[value_type | None, typer.Option(help=help, **settings)]


def _for_saving(value_type: Any, help: str, metavar: str | None = None) -> Any:
    return _optional(value_type, help, metavar=metavar, rich_help_panel="Saving a dataset")


def _year_of(text: str) -> int:
    year = year_in(text)
    if year is None or not 1900 <= year <= 2200:
        raise typer.BadParameter("Write a year from 1900 to 2200, such as 2023, FY2023 or R5.")
    return year


_AS_YEAR: dict[str, Any] = {"parser": _year_of, "metavar": "YEAR"}

# There is a flag for each field of `Accounting`.
ACCOUNTING_FLAGS = (
    flag("method", MethodName, REQUIRED),
    flag("gwp", _optional(str, "SAR, AR4, AR5 or AR6. Default: the method's.", metavar="SET")),
    flag("year", _optional(int, "The year of the rows that have none, and of the dataset.", **_AS_YEAR)),
    flag("base_year", _optional(int, "The year that the others are compared with. Default: the earliest.", **_AS_YEAR)),
    flag("factors", _optional(str, "A set of emission factors, stored or in a file.", metavar="NAME|PATH")),
    flag("defaults", _optional(str, "A dated set of the method's factors, such as jp-order-2024.", metavar="SET")),
    flag("save", _for_saving(str, "Store a draft there.", metavar="COLLECTION")),
    flag("product", _for_saving(str, "The dataset's product.", metavar="NAME")),
    flag("production", _for_saving(float, "How much of the product was made in the year.")),
    flag("production_unit", _for_saving(str, "The unit of --production.", metavar="UNIT")),
    flag("name", _for_saving(str, "The dataset's name.")),
)
FILING_FLAGS = (
    flag("entity", _optional(str, "Who files the form.", metavar="NAME", rich_help_panel=_FORM_PANEL)),
    flag("form_date", _optional(str, "The date, as it is to be printed.", metavar="DATE", rich_help_panel=_FORM_PANEL)),
    flag("homes", _optional(int, "For the housing form's figures per home.", min=1, rich_help_panel=_FORM_PANEL)),
)


def _filing(entity: str | None, form_date: str | None, homes: int | None) -> "Filing":
    from lcadb.ghg.forms.layout import Filing

    return Filing(entity, form_date, homes)


def _check_form_path(path: str, method: str, *other_paths: str | None) -> None:
    from lcadb.ghg.form_workbook import require_form

    require_form(method)
    if Path(path).suffix.lower() != ".xlsx":
        raise UsageError("The form is a .xlsx file.")
    refuse_to_overwrite(path, *other_paths)


def _accounting(**values: Any) -> "Accounting":
    from lcadb.ghg.request import Accounting

    return msgspec.convert(values, Accounting)


def _ghg_store(context: typer.Context, db: str | None) -> "Ghg":
    from lcadb.store.calculations.ghg import Ghg

    return store_for(Ghg, context, db)


@app.command(
    epilog=examples(
        "template works.xlsx --method jp-sewage",
        "ghg works.xlsx --method jp-sewage -o report.html",
        'ghg mine.csv --method gbt-32151-11 --form report.xlsx --entity "North Mine"',
        'ghg mine.csv --method gbt-32151-11 --save coal --product "raw coal" --production 1e6 --production-unit t',
    )
)
@with_read_options
@flag_group("accounting", ACCOUNTING_FLAGS, _accounting)
@flag_group("filing", FILING_FLAGS, _filing)
def ghg(
    context: typer.Context,
    paths: shared.Paths,
    accounting: "Accounting",
    filing: "Filing",
    reading: ReadOptions,
    output: Annotated[
        str | None, typer.Option("--output", "-o", metavar="PATH", help="Write a .xlsx, .html or .json report.")
    ] = None,
    form: Annotated[
        str | None,
        typer.Option(metavar="PATH", help="Write the coal or housing form as .xlsx.", rich_help_panel=_FORM_PANEL),
    ] = None,
    language: Annotated[str, typer.Option(metavar="en|ja", help="The language of the .html report.")] = "en",
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Work out greenhouse-gas emissions from a sheet of fuel, power and other activities."""
    from lcadb.files.reader import named_paths

    if output and Path(output).suffix.lower() not in REPORT_SUFFIXES:
        raise UsageError("The output is a .xlsx, .html or .json file.")
    refuse_to_overwrite(output, *paths, accounting.factors)
    if form:
        _check_form_path(form, accounting.method, *paths, accounting.factors)
        if output and Path(output).resolve() == Path(form).resolve():
            raise UsageError("The report and the form need a file each.")
    filing = filing._replace(year=accounting.year)
    sheets = named_paths(paths)
    with refusals(as_json, "Nothing was calculated."):
        factors_from_file = accounting.factors_on_disk(reading)
        # The database is opened only to save a dataset, or to find a stored set of factors.
        if accounting.save or (accounting.factors and factors_from_file is None):
            result = _ghg_store(context, db).report(sheets, reading, accounting, factors_from_file)
        else:
            factors, factor_findings = factors_from_file or ([], [])
            result = accounting.report(sheets, reading, factors, factor_findings)
    if result.understood and not as_json:
        print_understood(result.understood)
    print_findings(result.findings)
    if output:
        write_report(result, Path(output), WriteOptions(language=language), filing)
    if form:
        write_report_form(result, Path(form), filing)
    if as_json:
        print_json(result)
    else:
        print_report(result, with_working=not (output or form))


@factor_commands.command("load", epilog=examples("factors load grid-2025 grid.csv --method jp-municipal"))
@with_read_options
def load_factors(
    context: typer.Context,
    name: SetName,
    paths: shared.Paths,
    method: MethodName,
    reading: ReadOptions,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """Store a table of factors that replace a method's defaults, or add to them."""
    from lcadb.files.reader import named_paths

    with refusals(as_json, "Nothing was stored."):
        factor_set = _ghg_store(context, db).load(name, method, named_paths(paths), reading)
    print_findings(factor_set.findings)
    report(factor_set, as_json, f"Stored {counted(len(factor_set.factors), 'factor')} as {name}.")


@factor_commands.command("list", epilog=examples("factors list", "factors list --method jp-sewage"))
def list_factors(
    context: typer.Context,
    method: Annotated[str | None, typer.Option(metavar="NAME", help="List this method's defaults instead.")] = None,
    defaults: Annotated[str | None, typer.Option(metavar="SET", help="Which dated set of that method.")] = None,
    db: shared.Db = None,
    as_json: shared.Json = False,
) -> None:
    """List the stored sets, or a method's own factors."""
    if method:
        _print_default_factors(method, defaults, as_json)
        return
    if defaults:
        raise UsageError("Name the set's method with --method.")
    page = _ghg_store(context, db).sets()
    if as_json:
        print_json(page)
    else:
        rows = ((factor_set.name, factor_set.method, len(factor_set.factors)) for factor_set in page.items)
        print_table(("name", "method", "factors"), rows)


def _print_default_factors(method_name: str, defaults: str | None, as_json: bool) -> None:
    from lcadb.ghg.methods import described, method_named

    method = described(method_named(method_name), defaults)
    if as_json:
        print_json(method)
    else:
        print_table(_FACTOR_HEADINGS, map(msgspec.structs.astuple, method.factors))


@factor_commands.command("remove", epilog=examples("factors remove grid-2025"))
def remove_factors(context: typer.Context, name: SetName, db: shared.Db = None) -> None:
    """Remove a stored set."""
    _ghg_store(context, db).remove(name)
    say(f"Removed {name}.")
