"""A report as tables and as a workbook, and the activity sheet that users of each method fill in."""

from collections.abc import Iterator, Sequence

from lcadb.formats.options import WriteOptions
from lcadb.formats.tables.delimited import CsvWriter
from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.workbook_writer import WorkbookWriter, workbook_bytes
from lcadb.ghg import columns
from lcadb.ghg.catalogue import FactorCatalogue
from lcadb.ghg.example_rows import EXAMPLE_COMMENT, TEMPLATES
from lcadb.ghg.forms.filling import form_sheets
from lcadb.ghg.forms.layout import Filing, write_form
from lcadb.ghg.methods import AccountingMethod, activity_names
from lcadb.ghg.results import Report, Total

Table = tuple[Sequence[str], Sequence[Sequence[Cell | None]]]  # headings and rows

_ROWS_WITH_DROP_DOWN = 2000
_LINE_FIELDS = ("row", "site", "year", "activity", "use", "amount", "unit", "source", "scope", "gas", "tonnes", "co2e")
_STEP_FIELDS = ("operator", "name", "value", "unit", "basis", "source", "year")
# A column is as wide as the longest text in its first rows, within these bounds in characters.
_ROWS_MEASURED = 200
_MIN_TEXT_WIDTH = 12
_MARGIN = 2
_MAX_WIDTH = 50
_MAX_WIDTH_OF_ONLY_COLUMN = 110


def about(report: Report) -> str:
    """Return a line that names the report's method, its sets of factors with their years, and its GWPs."""
    gwps = ", ".join(f"{gas} {gwp:g}" for gas, gwp in report.gwp.items() if gas != "CO2")
    if report.factor_years:
        factors = f"The default factors are from {', '.join(report.factor_years)}."
    else:
        factors = "It uses no default factor."
    sets = f"Factor set {report.factor_set}: {report.factor_set_title}."
    if report.own_factor_set:
        sets += f" The factors of {report.own_factor_set} come first."
    return f"{report.title}. {sets} {factors} GWPs of {report.gwp_set}: {gwps}."


def totals_table(report: Report, heading: str, totals: list[Total]) -> Table:
    """Return a table of these totals. `heading` is that of the column with their names."""
    change_heading = f"% against {report.base_year}" if report.base_year else ""
    headings = [heading, "year", *(f"t {gas}" for gas in report.gwp), "t CO2e", change_heading]
    return headings, [
        [total.name, total.year, *total.tonnes.values(), total.co2e, total.change_percent] for total in totals
    ]


def summary_table(report: Report) -> Table:
    """Return a table of the method's summary figures, and of the figures that are not in the total."""
    figures = report.summary + report.apart
    rows: list[list[Cell | None]] = [[figure.name, figure.year, figure.value, figure.unit] for figure in figures]
    return ["figure", "year", "value", "unit"], rows


def report_workbook(report: Report, filing: Filing) -> bytes:
    """Return the whole report as an Excel workbook. Its last sheets are the method's form, if it has one."""
    tables = {
        "Summary": summary_table(report),
        "By gas": totals_table(report, "gas", report.by_gas + report.by_year),
        "By source": totals_table(report, "source", report.by_source),
    }
    if report.by_site:
        tables["By site"] = totals_table(report, "site", report.by_site)
    tables["Lines"] = (_LINE_FIELDS, [[getattr(line, name) for name in _LINE_FIELDS] for line in report.lines])
    tables["Working"] = _working_table(report)
    notes = [about(report), *map(str, report.findings)]
    tables["Notes"] = (["note"], [[note] for note in notes])

    def write_sheets(writer: WorkbookWriter) -> None:
        _write_tables(tables, writer)
        write_form(form_sheets(report, filing, about(report)), writer)

    return b"".join(workbook_bytes(write_sheets))


def template(method: AccountingMethod, options: WriteOptions, *, as_csv: bool) -> bytes:
    """Return a method's activity sheet with example rows. As a workbook it also has a sheet of help."""
    further_columns, examples = TEMPLATES[method.name]
    headings = [*columns.REQUIRED, "site", "year", *further_columns.split()]
    rows = []
    for example in examples:
        cells = example | {"comment": EXAMPLE_COMMENT}
        rows.append([cells.get(heading) for heading in headings])
    shown = {name: columns.JAPANESE_HEADINGS[name] if options.language == "ja" else name for name in headings}
    if as_csv:
        return CsvWriter(options).rows([list(shown.values()), *rows])
    catalogue = FactorCatalogue(method.files)
    help_rows = list(_help_rows(shown, catalogue, activity_names(method.name, options.language)))
    tables: dict[str, Table] = {
        "Activities": (list(shown.values()), rows),
        # The reader skips a sheet named Help.
        "Help": (["name", "meaning", "default factors"], help_rows),
    }

    def write_sheets(writer: WorkbookWriter) -> None:
        _write_tables(tables, writer)
        name_cells = f"=Help!$A$2:$A${len(catalogue.activities) + 1}"
        drop_down = {"validate": "list", "source": name_cells, "show_error": False}
        writer.workbook.worksheets()[0].data_validation(1, 0, _ROWS_WITH_DROP_DOWN, 0, drop_down)

    return b"".join(workbook_bytes(write_sheets))


def _working_table(report: Report) -> Table:
    rows: list[list[Cell | None]] = []
    for line in report.lines:
        for step in line.working:
            rows.append([line.row, line.activity, line.gas, *(getattr(step, name) for name in _STEP_FIELDS)])
    return ("row", "activity", "gas", *_STEP_FIELDS), rows


def _write_tables(tables: dict[str, Table], writer: WorkbookWriter) -> None:
    for title, (headings, rows) in tables.items():
        sheet = writer.add_table(title, headings, _column_widths(headings, rows))
        for number, row in enumerate(rows, 1):
            writer.write_row(sheet, number, row)


def _column_widths(headings: Sequence[str], rows: Sequence[Sequence[Cell | None]]) -> list[int]:
    max_width = _MAX_WIDTH_OF_ONLY_COLUMN if len(headings) == 1 else _MAX_WIDTH
    widths = []
    for column in zip(headings, *rows[:_ROWS_MEASURED], strict=True):
        longest = max(len(cell) for cell in column if isinstance(cell, str))
        widths.append(min(max(longest, _MIN_TEXT_WIDTH) + _MARGIN, max_width))
    return widths


def _help_rows(
    headings: dict[str, str], catalogue: FactorCatalogue, names: dict[str, str]
) -> Iterator[list[Cell | None]]:
    """Yield each activity with its aliases and default factors, and then the meaning of each column."""
    for activity in catalogue.activities:
        factors = [factor for factor in catalogue.factors if factor.activity == activity.name]
        listed = "; ".join(f"{factor.name} {factor.value:g} {factor.unit} ({factor.year})" for factor in factors)
        name = names.get(activity.name, activity.name)
        others = [other for other in (activity.name, *activity.aliases) if other != name]
        yield [name, "Also: " + "; ".join(others), listed]
    yield [None, None, None]
    for column, heading in headings.items():
        yield [heading, columns.HELP[column], None]
    yield [None, "The factors are as printed in damaged scans, and the English names are model-reconstructed.", None]
