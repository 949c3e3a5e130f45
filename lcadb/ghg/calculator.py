"""The calculation of a report from activity sheets. If one row cannot be calculated, there is no report."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from lcadb.factors import Activity, EmissionFactor, activity_key
from lcadb.files.discovery import Limits
from lcadb.files.reader import entries_in
from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.reading_notes import ReadingNotes
from lcadb.formats.tables.table import Table
from lcadb.ghg import columns
from lcadb.ghg.activity_row import ActivityRow, CalculatedRow, RowFault, heading_unit_key
from lcadb.ghg.catalogue import FactorCatalogue
from lcadb.ghg.default_sets import warn_of_unfit_factors, warn_of_unfit_gwps
from lcadb.ghg.example_rows import is_example_row
from lcadb.ghg.factor_chain import RowError
from lcadb.ghg.gases import gas_named, gwp_sets
from lcadb.ghg.methods import AccountingMethod
from lcadb.ghg.plausibility import is_year
from lcadb.ghg.results import Line, Report
from lcadb.ghg.totals import report_of
from lcadb.ghg.typed_units import with_plain_units
from lcadb.ghg.unlabelled_totals import report_unlabelled_totals
from lcadb.ghg.unusual_factors import warn_of_unusual_factors
from lcadb.importers.input_files import InputFile
from lcadb.importers.summary_sheets import SheetFigure, without_summaries
from lcadb.importers.tables import rows_of_table
from lcadb.model.errors import InputError, TooLargeError, UsageError
from lcadb.model.findings import Finding, Findings, Place, finding, quoted
from lcadb.model.text import spelled
from lcadb.model.years import year_in

_MAX_ROWS = 50_000
# Looking for a similar name takes far longer than reading a row.
_MAX_SUGGESTING_ERRORS = 100
_LIMITS = Limits(unpacked_bytes=100_000_000, members=1000, nesting=2, rows=_MAX_ROWS)
# For someone who has not logged in. A workbook of 1 MB unpacks to about 10 MB.
_VISITOR_LIMITS = Limits(unpacked_bytes=20_000_000, members=200, nesting=2, rows=_MAX_ROWS)


class ReadFactors(NamedTuple):
    """The emission factors of some files, with the warnings and notices about how they were read."""

    factors: list[EmissionFactor]
    findings: list[Finding]


def factor_set_in(paths: list[tuple[str, Path]], options: ReadOptions, method: AccountingMethod) -> ReadFactors:
    """Return the emission factors in these files. Raise `InputError` if one is invalid or two conflict."""
    findings = Findings()
    factors = entries_in(paths, FactorCatalogue(method.files).factors_in, options, findings, _LIMITS)
    first_by_key: dict[object, EmissionFactor] = {}
    for factor in factors:
        key = (activity_key(factor.activity), factor.name, factor.for_year)
        if first_by_key.setdefault(key, factor) != factor:
            message = f"{quoted(factor.activity)} has two factors for {factor.name}."
            findings.add(finding("conflicting-rows", message, Place(paths[0][0])))
    if findings.errors:
        raise InputError(findings)
    return ReadFactors(factors, list(findings))


def calculate_report(
    paths: list[tuple[str, Path]],
    options: ReadOptions,
    method: AccountingMethod,
    *,
    defaults: str | None = None,
    gwp: str | None = None,
    year: int | None = None,
    base_year: int | None = None,
    factors: Iterable[EmissionFactor] = (),
    factor_findings: Iterable[Finding] = (),
    is_for_visitor: bool = False,
) -> Report:
    """Return the report on these activity sheets. Raise `InputError` with every row that cannot be calculated.

    `year` is the year of the rows that have none. `factors` take the place of those in the set `defaults`.
    """
    default_set = method.default_set(defaults)
    gwp_set = spelled(gwp or default_set.gwp).upper()
    if gwp_set not in gwp_sets():
        raise UsageError(f"{quoted(gwp_set)} is not a set of GWPs. Choose from {', '.join(gwp_sets())}.")
    findings = Findings(factor_findings)
    notes: dict[str | None, ReadingNotes] = {}
    catalogue = FactorCatalogue(default_set.files, factors)
    read_rows = partial(_rows_in, catalogue=catalogue, default_year=year, notes=notes)
    rows = entries_in(paths, read_rows, options, findings, _VISITOR_LIMITS if is_for_visitor else _LIMITS)
    if len(rows) > _MAX_ROWS:
        raise TooLargeError([finding("too-large", f"There are more than {_MAX_ROWS:,} rows.", Place(paths[0][0]))])
    rows = without_summaries(rows, _figure_of, notes, findings)
    report_unlabelled_totals(rows, findings)
    calculated, faults = _calculate_rows(rows, method)
    faults += _gases_without_gwp(calculated, gwp_set)
    if not faults and not findings.errors:  # with a row missing, the rules across rows would only mislead
        faults = _finish_years(calculated, method)
    findings.extend(finding(error.code, error.message, row.place(error.column)) for row, error in faults)
    if findings.errors:
        raise InputError(sorted(findings, key=lambda fault: (fault.severity != "error", fault.place.line or 0)))
    lines = [line for _, row_lines in calculated for line in row_lines]
    warn_of_unfit_factors(calculated, default_set, method.default_sets)
    warn_of_unfit_gwps(calculated, gwp_set, method.gwp_periods)
    return report_of(
        lines,
        method,
        default_set=default_set,
        gwp_set=gwp_set,
        gwps=gwp_sets()[gwp_set],
        base_year=base_year,
        findings=findings,
    )


def _rows_in(
    source: InputFile,
    options: ReadOptions,
    findings: Findings,
    *,
    catalogue: FactorCatalogue,
    default_year: int | None,
    notes: dict[str | None, ReadingNotes],
) -> Iterator[ActivityRow]:
    """Yield the valid rows of one file, and add a finding for each of the others. Its notes go into `notes`."""
    sheet_years: dict[Table, int | None] = {}
    for sheet, line, values in rows_of_table(source, options, columns.ACTIVITIES, findings):
        if is_example_row(sheet, line, values, findings):
            continue
        if not values or not sheet.require(line, values, columns.REQUIRED, findings):
            continue
        place = partial(sheet.place, line)
        activity = _activity_of(values, catalogue)
        if sheet not in sheet_years:
            notes[sheet.book.file] = sheet.book.notes
            sheet_years[sheet] = _year_of_sheet(sheet, findings)
        year = values.get("year", sheet_years[sheet] or default_year)
        if activity is None:
            message = catalogue.unknown_message(values["activity"], suggest=findings.errors < _MAX_SUGGESTING_ERRORS)
            findings.add(finding("unknown-activity", message, place("activity")))
        elif values["amount"] < 0:
            message = "An amount cannot be negative. Exports and credits are activities."
            findings.add(finding("invalid-value", message, place("amount")))
        elif year is not None and not is_year(year):
            findings.add(finding("invalid-value", "This is not a year. Write one such as 2019.", place("year")))
        else:
            if year is not None:
                values["year"] = int(year)
            values |= {heading_unit_key(column): unit for column, unit in sheet.heading_units.items()}
            yield ActivityRow(activity, with_plain_units(values), place=place, catalogue=catalogue, findings=findings)


def _year_of_sheet(sheet: Table, findings: Findings) -> int | None:
    """Return the year that names a sheet, if the workbook has a sheet for each year and no column for it."""
    year = year_in(sheet.sheet or "")
    if year is None or not is_year(year) or sheet.has("year") or "year" in sheet.common_values:
        return None
    if all(year_in(table.sheet or "") in (None, year) for table in sheet.book.tables):
        return None
    message = f"The rows of this sheet were counted for the year {year}, as its name says."
    findings.add(finding("read-from-layout", message, Place(sheet.book.file, sheet=sheet.sheet), subject=sheet.sheet))
    return year


def _activity_of(values: dict[str, Any], catalogue: FactorCatalogue) -> Activity | None:
    """Return the activity that a row names. If it is written as `ACTIVITY, FUEL`, the fuel is added to `values`."""
    activity = catalogue.find(values["activity"])
    if activity is None and "fuel" not in values:
        name, _, fuel = spelled(values["activity"]).replace("、", ",").rpartition(",")
        if catalogue.find(fuel) and (activity := catalogue.find(name)):
            values["fuel"] = fuel
    return activity


def _figure_of(row: ActivityRow) -> SheetFigure:
    values = row.values
    return SheetFigure(
        row.activity.name, row.year, values["amount"], values["unit"], row.place("amount"), bool(row.site)
    )


def _calculate_rows(rows: list[ActivityRow], method: AccountingMethod) -> tuple[list[CalculatedRow], list[RowFault]]:
    calculated = []
    faults = []
    needs_year = any(row.year for row in rows)
    for row in rows:
        try:
            calculated.append((row, _lines_of(row, method, needs_year=needs_year)))
        except RowError as error:
            faults.append((row, _with_way_out(row, error)))
    return calculated, faults


def _with_way_out(row: ActivityRow, error: RowError) -> RowError:
    """Return the error, with advice if it is about a fuel's volume where the defaults are by mass, or the reverse."""
    is_metered = any(map(row.amount.converts_to, ("t", "m3", "Nm3")))
    if (error.code, error.column) != ("mismatched-units", "unit") or not is_metered or row.own_factors:
        return error
    unit = row.amount.unit
    if "heating_value" in row.columns_read:
        advice = f"Or fill in heating_value with the supplier's figure, and heating_value_unit as MJ/{unit}."
    elif row.activity.calculation == "fuel":
        advice = f"Or fill in factor with the supplier's figure, and factor_unit as kg CO2/{unit}."
    else:
        return error
    reason = "The method has no density of this fuel, so convert the amount by the figure that its supplier gives."
    return RowError(error.code, " ".join((error.message, reason, advice)), error.column)


def _lines_of(row: ActivityRow, method: AccountingMethod, *, needs_year: bool) -> list[Line]:
    """Return a row's emissions. Raise `RowError` if it lacks a figure, or has one that its calculation did not use."""
    if needs_year and not row.year:
        raise RowError("missing-value", "Other rows have a year, so this one needs it too.", "year")
    lines: list[Line] = method.rules.CALCULATIONS[row.activity.calculation](row)
    unread = row.values.keys() - row.columns_read - columns.ALWAYS_ALLOWED
    if gas_named(row.values.get("emitted_gas", "")) in {line.gas for line in lines}:
        unread.discard("emitted_gas")  # it only says what the row gives anyway
    # A sheet may have a unit in every row of a column that only some rows use.
    unused = sorted(column for column in unread if not column.endswith("_unit"))
    if unused:
        message = f"This row does not use its {unused[0]}. Empty it, or another of its figures."
        raise RowError("invalid-value", message, unused[0])
    row.warn_of_unused_factors()
    warn_of_unusual_factors(row)
    return lines


def _gases_without_gwp(calculated: list[CalculatedRow], gwp_set: str) -> Iterator[RowFault]:
    for row, lines in calculated:
        for line in lines:
            if line.gas not in gwp_sets()[gwp_set]:
                message = f"There is no GWP of {line.gas} in the set {gwp_set}. The set AR5 has every gas."
                yield row, RowError("missing-factor", message, "emitted_gas")


def _finish_years(calculated: list[CalculatedRow], method: AccountingMethod) -> list[RowFault]:
    """Apply the method's rules that span the rows of a year, and return the faults that they find."""
    by_year = defaultdict(list)
    for row, lines in calculated:
        by_year[row.year].append((row, lines))
    faults: list[RowFault] = []
    for rows_of_year in by_year.values():
        faults += method.rules.finish_year(rows_of_year)
    return faults
