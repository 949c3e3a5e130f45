"""Turns the rows of a table of sectors into datasets of a million yen, with embodied flows and no inputs."""

import re
from dataclasses import dataclass

from lcadb.formats.options import ReadOptions
from lcadb.formats.tables.grid import Cell, CellError, Sheet, column_letter
from lcadb.formats.tables.numbers import NumberReader
from lcadb.importers.input_files import InputFile
from lcadb.importers.read_result import ReadResult
from lcadb.importers.sectors.burdens import MILLION, exchanges_of, intensity_in
from lcadb.importers.sectors.layout import BurdenColumn, SectorLayout, cell_text
from lcadb.importers.tables import read_csv
from lcadb.importers.workbooks import read_sheets, workbook_kind
from lcadb.model import Dataset, Exchange
from lcadb.model.errors import InputError, UsageError
from lcadb.model.findings import Finding, Findings, Place, finding, quoted
from lcadb.model.sectors import YEN, PriceBasis, sector_notice
from lcadb.model.text import fold
from lcadb.model.years import with_western_years

FIRST_YEAR = 1950
LAST_YEAR = 2099
_CODE_DIGITS = 6
_YEAR = re.compile(r"(?<!\d)(?:19[5-9]\d|20\d\d)(?!\d)")
_BASES: dict[PriceBasis, str] = {"producer": "producer|生産者", "purchaser": "purchaser|consumer|購入者"}
_NOT_A_SECTOR = re.compile(
    r"^(grand )?total\b|^(合計|総計|計)$|部門計|家計消費|^(consumption expenditure of )?households?( cons|$)"
)


@dataclass(frozen=True, kw_only=True)
class SectorOptions:
    """What the user says of a table. Whatever is None is looked for in the file."""

    sheet: str | None = None
    year: int | None = None
    price_basis: PriceBasis | None = None
    domestic: bool = False  # to read the intensities of domestic supply alone

    def __post_init__(self) -> None:
        if self.year is not None and not FIRST_YEAR <= self.year <= LAST_YEAR:
            raise UsageError(f"The table's year must be from {FIRST_YEAR} to {LAST_YEAR}.")
        if self.price_basis is not None and self.price_basis not in _BASES:
            raise UsageError("The price basis must be `producer` or `purchaser`.")


def read_sectors(source: InputFile, options: SectorOptions, reading: ReadOptions) -> list[ReadResult]:
    """Return the findings on the table as a whole, and then each sector. Raises InputError for an unclear layout."""
    if workbook_kind(source):
        sheets = read_sheets(source)
        findings = []
    else:
        noticed = Findings()
        sheets = read_csv(source, reading, lambda _: False, noticed).sheets
        findings = list(noticed)
    layout = _layout_of(sheets, source.name, options, reading)
    columns = layout.burden_columns(domestic=options.domestic, findings=findings)
    for column in columns:
        heading = column.heading or column_letter(column.position)
        message = f"The column {quoted(heading, 120)} is taken for the burden {quoted(column.burden)}."
        findings.append(finding("read-from-layout", message, layout.place(position=column.position), subject=message))
    reader = _SectorRows(layout, columns, reading, _described(layout, source.name, options, columns, findings))
    sectors = reader.results(findings)
    return [ReadResult(None, findings, layout.place()), *sectors]


def _layout_of(sheets: list[Sheet], file: str, options: SectorOptions, reading: ReadOptions) -> SectorLayout:
    """Return the layout of the sheet that was named, or of the only one that has embodied intensities."""
    names = ", ".join(quoted(sheet.name) for sheet in sheets if sheet.name)
    if options.sheet and names:
        sheets = [sheet for sheet in sheets if fold(sheet.name or "") == fold(options.sheet)]
        if not sheets:
            message = f"There is no sheet {quoted(options.sheet)}. The sheets are {names}."
            raise InputError([finding("missing-value", message, Place(file))])
    layouts = []
    faults: list[Finding] = []
    for sheet in sheets:
        try:
            layout = SectorLayout(sheet, file, reading.columns)
            layout.burden_columns(domestic=options.domestic, findings=[])
            layouts.append(layout)
        except InputError as error:
            faults += error.findings
    if not layouts:
        raise InputError(faults or [finding("no-datasets", "There is no process dataset here.", Place(file))])
    # A sheet whose columns are unclear may be the one that is meant.
    unclear = [fault.place.sheet for fault in faults if fault.code == "ambiguous-column"]
    if len(layouts) + len(unclear) > 1:
        listed = ", ".join(map(quoted, [*(layout.sheet.name for layout in layouts), *unclear]))
        message = f"Several sheets have intensities by sector: {listed}. Name one with the option `sheet`."
        raise InputError([finding("ambiguous-column", message, Place(file))])
    return layouts[0]


def _described(
    layout: SectorLayout, file: str, options: SectorOptions, columns: list[BurdenColumn], findings: list[Finding]
) -> SectorOptions:
    """Return the options with the year and the price basis, which the titles or the file's name may give."""
    texts = [cell_text(cells, position) for _, cells in layout.top_rows for position in range(len(cells))]
    titles = with_western_years(fold(" ".join([*texts, layout.sheet.name or ""])))
    file_name = fold(re.split(r"[/\\]", file)[-1])
    years = {options.year} if options.year else set(map(int, _YEAR.findall(titles) or _YEAR.findall(file_name)))
    bases = [basis for basis, words in _BASES.items() if re.search(words, f"{titles} {file_name}")]
    bases = [options.price_basis] if options.price_basis else bases
    messages = []
    if len(years) != 1:
        messages.append("The file does not name just one year. Give the table's year with the option `year`.")
    if len(bases) != 1:
        messages.append("The file does not name just one price basis. Set `prices` to `producer` or `purchaser`.")
    if messages:
        raise InputError([finding("missing-value", message, layout.place(), subject=message) for message in messages])
    [year] = years
    if not (options.year and options.price_basis):
        message = f"The table is taken to be of {year}, with the price basis {quoted(bases[0])}."
        findings.append(finding("read-from-layout", message, layout.place(), subject=message))
    domestic = options.domestic or any(intensity_in(column.heading) == "domestic" for column in columns)
    return SectorOptions(year=year, price_basis=bases[0], domestic=domestic)


class _SectorRows:
    """Reads the rows below a sheet's headings."""

    def __init__(
        self, layout: SectorLayout, columns: list[BurdenColumn], reading: ReadOptions, table: SectorOptions
    ) -> None:
        self._layout = layout
        self._columns = columns
        self._table = table
        cells = [cell for _, row in layout.rows for cell in self._figures(row)]
        self._numbers = NumberReader(lambda: cells, reading.decimal, ".")
        self._lines_by_code: dict[str, int] = {}

    def results(self, findings: list[Finding]) -> list[ReadResult]:
        """Return a result for each sector, and add a finding for each other row."""
        layout = self._layout
        results = []
        for line, cells in layout.rows:
            code = layout.code_in(cells)
            name = cell_text(cells, layout.names_at)
            has_figures = any(str(cell).strip() for cell in self._figures(cells))
            is_summary = bool(_NOT_A_SECTOR.search(fold(name or cell_text(cells, layout.codes_at))))
            if code and name and has_figures and not is_summary:
                results.append(self._sector(line, cells, code, name))
            elif is_summary or not (code or has_figures):
                message = f"The row {quoted(name or cell_text(cells, 0))} is no sector, and is not read."
                findings.append(finding("layout-row", message, layout.place(line), subject=message))
            else:
                message = f"The row {quoted(name or code)} lacks a code, a name or its figures, and is not read."
                findings.append(finding("ignored-value", message, layout.place(line), subject=message))
        return results

    def _figures(self, cells: list[Cell]) -> list[Cell]:
        return [cells[column.position] if column.position < len(cells) else "" for column in self._columns]

    def _sector(self, line: int, cells: list[Cell], code: str, name: str) -> ReadResult:
        place = self._layout.place(line)
        if code.isdecimal() and len(code) == _CODE_DIGITS - 1:
            code = f"0{code}"  # a spreadsheet drops the leading zero of a number
        faults = []
        if self._lines_by_code.setdefault(code, line) != line:
            message = f"The code {quoted(code)} is also in row {self._lines_by_code[code]}."
            faults.append(finding("conflicting-rows", message, place))
        amounts = {}
        for column, cell in zip(self._columns, self._figures(cells), strict=True):
            try:
                amounts[column.burden] = (self._numbers.read(cell) * column.measure.factor, column.measure.unit)
            except CellError as error:
                faults.append(finding(error.code, error.message, self._layout.place(line, column.position)))
        if faults:
            return ReadResult(None, faults, place)
        return ReadResult(self._dataset(f"{code} {name}", exchanges_of(amounts)), [], place)

    def _dataset(self, label: str, flows: list[Exchange]) -> Dataset:
        table = self._table
        assert table.year
        assert table.price_basis
        imports = "Imports are left out." if table.domestic else "Imports count as if they were made at home."
        return Dataset(
            f"{label} ({table.year}, {table.price_basis}'s prices{', domestic' * table.domestic})",
            location="JP",
            category="Input-output sectors",
            process_type="system",
            start_date=f"{table.year}-01-01",
            end_date=f"{table.year}-12-31",
            comment=f"The burdens of a million yen of the sector's output, with its whole supply chain. {imports}",
            completeness=sector_notice(table.year, table.price_basis),
            exchanges=[Exchange(label, "output", "product", MILLION, YEN, reference=True), *flows],
        )
