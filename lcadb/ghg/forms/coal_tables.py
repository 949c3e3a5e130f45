"""Tables 1 to 11 of the coal standard's report form. Mine gas is in 10^4 m3 at 20 °C."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache

from lcadb.factors import activities_of
from lcadb.ghg import coal
from lcadb.ghg.activity_row import yearly_amount
from lcadb.ghg.factor_chain import TracedAmount
from lcadb.ghg.forms.layout import FormCell, FormContent, FormRow, FormSheet, cell_rows, paragraph, tonnes_of, wording
from lcadb.ghg.gas_composition import GAS_UNIT
from lcadb.ghg.results import Line, Step

_M3_PER_GAS_UNIT = 10_000
_LABEL_WIDTH = 36
_FIGURE_WIDTH = 19
_NARROW_FIGURE_WIDTH = 15  # in a table of many columns
_MAX_WIDE_COLUMNS = 6
_POST_MINING = (coal.OUTBURST_MINE, "post-mining, high-gas mine", "post-mining, low-gas mine")
_DESTROYED = ("gas flared", "gas oxidised")
_USED = ("gas used", "gas burned on site")

_Groups = Iterable[tuple[str, list[Line]]]


def tables(content: FormContent) -> list[FormSheet]:
    """Return the eleven tables, each on a sheet."""
    lines = content.lines
    rows_of_tables = [
        _summary(lines),
        _fuels(lines),
        _mine_methane(_by_mine(_of_kinds(lines, "underground mining"))),
        _mine_methane(_by_mine(_of_kinds(lines, "surface mining"))),
        _mine_methane([(_label(kind), _of_kinds(lines, kind)) for kind in _POST_MINING]),
        _destroyed_gas(lines),
        _used_gas(lines),
        _fugitive_methane(lines),
        _fugitive_co2(lines),
        _traded_energy(lines, "power", "MWh"),
        _traded_energy(lines, "heat", "GJ"),
    ]
    return [_sheet(number, rows) for number, rows in enumerate(rows_of_tables, 1)]


def activity_label(activity: str) -> str:
    """Return an activity's name, after its Chinese one if the standard has the activity."""
    chinese = _chinese_names().get(activity)
    return f"{chinese}\n{activity}" if chinese else activity


@cache
def _chinese_names() -> dict[str, str]:
    """Return each activity's first alias that is not in Latin letters. The data file has Chinese before Japanese."""
    return {
        activity.name: next(alias for alias in activity.aliases if not alias.isascii())
        for activity in activities_of("gbt-32151-11")
    }


def _sheet(number: int, rows: list[FormRow]) -> FormSheet:
    words = wording("coal")[str(number)]
    count = len(words["headings"])
    width = _FIGURE_WIDTH if count <= _MAX_WIDE_COLUMNS else _NARROW_FIGURE_WIDTH
    heading_rows = [paragraph(words["title"], "title"), FormRow("headings", words["headings"])]
    return FormSheet(f"Table {number}", [_LABEL_WIDTH] + [width] * (count - 1), heading_rows + rows)


def _label(name: str) -> str:
    label: str = wording("coal")["labels"][name]
    return label


def _place(line: Line) -> str:
    return line.site or _label("row").format(line.row)


def _of_kinds(lines: list[Line], *kinds: str) -> list[Line]:
    return [line for line in lines if line.kind in kinds]


def _methane_of(lines: list[Line], *kinds: str) -> list[Line]:
    return [line for line in _of_kinds(lines, *kinds) if line.gas == "CH4"]


def _step(line: Line, *names: str) -> Step | None:
    """Return the factor of one of these names that a line's working has."""
    return next((step for step in line.working if step.name in names and step.operator != "="), None)


def _value(line: Line, name: str) -> float | None:
    step = _step(line, name)
    return step.value if step else None


def _basis(step: Step | None) -> str | None:
    return _label(step.basis) if step else None


def _amount(line: Line) -> TracedAmount:
    return yearly_amount(line.amount, line.unit)


def _volume(lines: Iterable[Line]) -> float:
    """Return the pure CH4 or CO2 that these lines release or recover, which their working has as a subtotal."""
    return math.fsum(step.value for line in lines for step in line.working if step.operator == "=")


def _mine_gas_volume(line: Line) -> float:
    amount = _amount(line)
    if amount.converts_to("Nm3"):
        amount = amount.times(coal.TO_20_CELSIUS)
    return amount.value_in(GAS_UNIT)


def _with_sum(rows: Sequence[Sequence[FormCell]], width: int, *columns: int) -> list[FormRow]:
    """Return the rows, and one with the sums of these columns."""
    sums: list[FormCell] = [_label("sum"), *[None] * (width - 1)]
    for column in columns:
        cells = [row[column] for row in rows]
        sums[column] = math.fsum(cell for cell in cells if isinstance(cell, float))
    return [*cell_rows(rows), FormRow("total", sums)]


def _summary(lines: list[Line]) -> list[FormRow]:
    rows = []
    for figure in coal.summary(lines, None):
        if figure.name.startswith("total"):
            rows.append(FormRow("total", [_label(figure.name), None, figure.value]))
        else:
            tonnes = abs(tonnes_of(line for line in lines if line.source == figure.name))
            rows.append(FormRow("cells", [_label(figure.name), tonnes, figure.value]))
    return rows


def _fuels(lines: list[Line]) -> list[FormRow]:
    """Return a row for each fuel and each different analysis of it."""
    groups: dict[tuple[str, str, tuple[FormCell, ...]], list[Line]] = defaultdict(list)
    for line in lines:
        if line.source == "combustion":
            unit = _fuel_unit(line)
            groups[line.activity, unit, _analysis(line, unit)].append(line)
    rows = []
    for (activity, unit, analysis), group in groups.items():
        amount = math.fsum(coal.in_plain_m3(_amount(line)).value_in(unit) for line in group)
        rows.append([activity_label(activity), amount, unit, *analysis, tonnes_of(group)])
    return _with_sum(rows, 11, 10)


def _fuel_unit(line: Line) -> str:
    """Return the form's unit for a fuel, t or 10^4 m3. A fuel that was given in another way keeps to that."""
    amount = coal.in_plain_m3(_amount(line))
    is_gas = "gas" in (line.kind or "").split()
    units = ("t", GAS_UNIT, "GJ") if is_gas else ("t", "GJ")
    return next((unit for unit in units if amount.converts_to(unit)), amount.unit)


def _analysis(line: Line, unit: str) -> tuple[FormCell, ...]:
    """Return the seven cells of table 2 from the carbon content to the basis of the oxidation."""
    if own_factor := _step(line, "CO2"):
        return (None, _label("own_co2_factor").format(own_factor.value, own_factor.unit), *[None] * 5)
    content = _step(line, "carbon_content")
    heating_value = _step(line, "heating_value")
    carbon_factor = _step(line, "carbon_factor")
    oxidation = _step(line, "oxidation_percent")
    return (
        _per_unit(unit, "t", content, heating_value, carbon_factor),
        _basis(content) or _label("calculated"),
        _per_unit(unit, "GJ", heating_value),
        _basis(heating_value),
        _per_unit("GJ", "t", carbon_factor),
        oxidation.value if oxidation else None,
        _basis(oxidation),
    )


def _per_unit(unit: str, result_unit: str, *factors: Step | None) -> float | None:
    """Return what 1 `unit` gives through those of the factors that there are, or None if there is none."""
    amount = TracedAmount(1.0, unit)
    for factor in filter(None, factors):
        amount = amount.times(factor)
    # Rounded, so that the same factor in two units is one row.
    return float(f"{amount.value_in(result_unit):.14g}") if amount.steps else None


def _by_mine(lines: list[Line]) -> _Groups:
    """Return each site's lines. A row without a site is a mine of its own."""
    mines = defaultdict(list)
    for index, line in enumerate(lines):
        mines[line.site or index].append(line)
    return [(_place(group[0]), group) for group in mines.values()]


def _mine_cells(name: str, lines: list[Line]) -> list[FormCell]:
    """Return a mine's name, its raw coal, its gas per tonne, and its gas. Several rows give their weighted mean."""
    amounts = list(map(_amount, lines))
    volume = _volume(lines)
    if not all(amount.converts_to("t") for amount in amounts):
        return [name, None, None, volume]
    coal_tonnes = math.fsum(amount.value_in("t") for amount in amounts)
    return [name, coal_tonnes, volume * _M3_PER_GAS_UNIT / coal_tonnes if coal_tonnes else None, volume]


def _mine_methane(mines: _Groups) -> list[FormRow]:
    return _with_sum([_mine_cells(name, lines) for name, lines in mines], 4, 1, 3)


def _destroyed_gas(lines: list[Line]) -> list[FormRow]:
    destroyed = _of_kinds(lines, *_DESTROYED)
    rows = []
    for methane, co2 in zip(destroyed[::2], destroyed[1::2], strict=True):
        volume = _mine_gas_volume(methane)
        carbon = _value(co2, "carbon_content")
        if carbon and _amount(co2).converts_to("Nm3"):
            carbon /= coal.TO_20_CELSIUS.value  # the table's volumes are at 20 °C
        volumes = [volume if methane.kind == kind else None for kind in _DESTROYED]
        analysis = [_value(methane, "methane_percent"), carbon, _value(methane, "oxidation_percent")]
        rows.append([_place(methane), *volumes, *analysis, _volume([methane]), co2.tonnes])
    return _with_sum(rows, 8, 1, 2, 6, 7)


def _used_gas(lines: list[Line]) -> list[FormRow]:
    rows: list[list[FormCell]] = [
        [_place(line), _mine_gas_volume(line), _value(line, "methane_percent"), _volume([line])]
        for line in _methane_of(lines, *_USED)
    ]
    return _with_sum(rows, 4, 1, 3)


def _fugitive_methane(lines: list[Line]) -> list[FormRow]:
    terms = [("underground mining",), ("surface mining",), _POST_MINING, _DESTROYED, _USED]
    co2e = math.fsum(line.co2e for line in lines if line.source == "fugitive CH4")
    return cell_rows([[*(_volume(_methane_of(lines, *kinds)) for kinds in terms), co2e]])


def _fugitive_co2(lines: list[Line]) -> list[FormRow]:
    mines = [[*_mine_cells(name, group), tonnes_of(group)] for name, group in _by_mine(_of_kinds(lines, "mine CO2"))]
    fugitive = [line for line in lines if line.source == "fugitive CO2"]
    return [
        *_with_sum(mines, 5, 1, 3, 4),
        FormRow("cells", [_label("flaring_co2"), None, None, None, tonnes_of(_of_kinds(fugitive, *_DESTROYED))]),
        FormRow("total", [_label("total_co2"), None, None, None, tonnes_of(fugitive)]),
    ]


def _traded_energy(lines: list[Line], energy: str, unit: str) -> list[FormRow]:
    """Return a row for each different factor of what is bought, and then of what is exported."""
    rows: list[list[FormCell]] = []
    for direction in ("bought", "exported"):
        by_factor = defaultdict(list)
        for line in lines:
            if line.source == f"{direction} {energy}":
                by_factor[_per_unit(unit, "t", _step(line, "CO2", "heat_factor"))].append(line)
        for factor, group in (by_factor or {None: []}).items():
            taken = [TracedAmount(line.takes.amount, line.takes.unit) for line in group if line.takes]
            total = math.fsum(amount.value_in(unit) for amount in taken)
            rows.append([_label(direction), abs(total), factor, abs(tonnes_of(group))])
    return cell_rows(rows)
