"""The impact methods that ship with lcadb. Their factors are CSV files in the folder `methods`."""

import csv
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import cast

from msgspec.structs import replace

from lcadb.model.exchange import Compartment
from lcadb.model.findings import Findings
from lcadb.model.method import Category, Factor, Method

# A word such as AR6 fits several methods. It means one of these only if it fits no other, and the earlier one first.
NAMED_LAST = (
    ("ipcc-ar4-gwp100", "japan-elp-1998"),
    ("ipcc-ar4-gwp20", "ipcc-ar5-gwp20", "ipcc-ar6-gwp20", "japan-elp-1998-panels"),
)

_REPORT = "Japan's national LCA project (MITI and NEDO), report for fiscal 1998"
_LOAD_POINTS_SOURCE = f"{_REPORT}, table 1.2.3-2"
_PANELS = range(1, 7)
# What a result of a shipped category rests on, by the category's source.
CAVEATS = {
    f"{_REPORT}, tables 1.2.1-3 and 1.2.1-5, as a mean over the regions": (
        "The method weights eutrophication, oxidants and air pollution by region, but the regions' names are not "
        "legible. Each emission was spread over the regions as their own emissions are. Nitrogen, phosphorus, ammonia "
        "and their common ions in water count by their N or P, on top of any total that is given too."
    ),
    _LOAD_POINTS_SOURCE: (
        "Waste counts in the load points only as the elementary flow 'Solid waste' to soil, and not as a waste flow."
    ),
}

_FOLDER = Path(__file__).parent / "methods"
_IPCC_SOURCES = {
    "ar4": "IPCC (2007), AR4 Working Group I, chapter 2, table 2.14",
    "ar5": "IPCC (2013), AR5 Working Group I, chapter 8, table 8.A.1, without climate-carbon feedback",
    "ar6": "IPCC (2021), AR6 Working Group I, chapter 7, tables 7.15 and 7.SM.7",
}
_HORIZONS_IN_YEARS = (100, 20)


@cache
def built_in_methods() -> list[Method]:
    """Return the shipped methods. All callers get the same list, and must not change it."""
    return [*ipcc_methods().values(), *_methods_in(_FOLDER / "japan-dtt-1998.csv"), *_load_point_methods()]


@cache
def ipcc_methods() -> dict[str, Method]:
    """Return the shipped methods of global warming potentials, by name. They are quicker to read than the others."""
    return {method.name: method for method in _read_ipcc_methods()}


def _read_ipcc_methods() -> Iterator[Method]:
    """Yield a method for each column of the table of global warming potentials."""
    gases = _rows_in("ipcc-gwp.csv")
    for report, source in _IPCC_SOURCES.items():
        for years in _HORIZONS_IN_YEARS:
            column = f"{report}-gwp{years}"
            factors = [
                Factor(flow=gas["gas"], factor=float(gas[column]), unit="kg", compartment="air", cas=gas["cas"] or None)
                for gas in gases
                if gas[column]
            ]
            category = Category(name="Climate change", unit="kg CO2 eq", source=source, factors=factors)
            yield Method(f"ipcc-{column}", [category])


def _load_point_methods() -> list[Method]:
    """Return the first panel's load points by group, which add up to a score, and the totals of all six panels."""
    rows = _rows_in("japan-elp-1998.csv")
    groups = []
    for group in dict.fromkeys(row["group"] for row in rows):
        factors = _load_points([row for row in rows if row["group"] == group], panel=1)
        groups.append(Category(group, "ELP", weight=1.0, source=_LOAD_POINTS_SOURCE, factors=factors))
    panels = [
        Category(f"Panel {panel}", "ELP", source=_LOAD_POINTS_SOURCE, factors=_load_points(rows, panel))
        for panel in _PANELS
    ]
    return [Method("japan-elp-1998", groups), Method("japan-elp-1998-panels", panels)]


def _load_points(rows: list[dict[str, str]], panel: int) -> list[Factor]:
    factors = []
    for row in rows:
        factor = Factor(row["flow"], float(row[f"panel {panel}"]), "kg", cast(Compartment, row["compartment"]))
        factors.append(factor)
        # With a factor for the fossil gas, biogenic CO2 counts as 0, as in the other shipped methods.
        if factor.flow in ("Carbon dioxide", "Methane"):
            factors.append(replace(factor, flow=f"{factor.flow}, fossil"))
    return factors


def _rows_in(file_name: str) -> list[dict[str, str]]:
    lines = (_FOLDER / file_name).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))


def _methods_in(path: Path) -> list[Method]:
    # These load the readers of all kinds of table.
    from lcadb.formats.options import ReadOptions
    from lcadb.importers.input_files import InputFile
    from lcadb.importers.methods.lines import methods_of
    from lcadb.importers.methods.table import table_lines

    findings = Findings()
    file = InputFile(path.name, path.stat().st_size, path)
    methods = methods_of(table_lines(file, ReadOptions(), findings), findings)
    assert not list(findings), list(findings)
    return methods
