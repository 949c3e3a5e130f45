"""The enthalpy of steam, interpolated in the tables of GB/T 32151.11 and never across the boiling line."""

from bisect import bisect_left
from functools import cache

from lcadb.factors import table

Points = list[tuple[float, float]]

_AT_BOILING = 1.0  # in °C: gauges are no more exact than this


@cache
def _saturated(known: str, wanted: str) -> Points:
    return [(float(row[known]), float(row[wanted])) for row in table("steam-saturated")]


@cache
def _superheated() -> dict[float, Points]:
    """By pressure. Each column starts at its boiling point, if it has one."""
    rows, columns = table("steam-superheated"), {}
    for name in list(rows[0])[1:]:
        boiling, enthalpy = (_between(_saturated("mpa", wanted), float(name)) for wanted in ("celsius", "kj_per_kg"))
        start = [(boiling, enthalpy)] if boiling and enthalpy else []
        columns[float(name)] = start + [(float(row["celsius"]), float(row[name])) for row in rows if row[name]]
    return columns


def _between(points: Points, x: float) -> float | None:
    if not points or not points[0][0] <= x <= points[-1][0]:
        return None
    at = bisect_left(points, x, key=lambda point: point[0])
    (left, low), (right, high) = points[max(at - 1, 0)], points[at]
    return high if x == right else low + (high - low) * (x - left) / (right - left)


def enthalpy(mpa: float | None, celsius: float | None) -> float:
    """In kJ/kg. With only one of the two, the steam is saturated. Raises `ValueError` outside the tables."""
    if mpa is None or celsius is None:
        known, value = ("celsius", celsius) if mpa is None else ("mpa", mpa)
        found = None if value is None else _between(_saturated(known, "kj_per_kg"), value)
        if found is None:
            raise ValueError("The table of saturated steam goes from 0.001 to 22 MPa, or from 7 to 373 °C.")
        return found
    boiling = _between(_saturated("mpa", "celsius"), mpa)
    if boiling is not None and celsius <= boiling:
        if celsius < boiling - _AT_BOILING:
            raise ValueError(f"At {mpa:g} MPa water boils at {boiling:.1f} °C, so this is hot water and not steam.")
        return enthalpy(mpa, None)
    points = [(pressure, found) for pressure, column in _superheated().items() if (found := _between(column, celsius))]
    # The next column may be water at this temperature. The last steam before it is then the saturated one.
    highest, there = (_between(_saturated("celsius", wanted), celsius) for wanted in ("mpa", "kj_per_kg"))
    points += [(highest, there)] if highest and there and (not points or highest > points[-1][0]) else []
    if (found := _between(points, mpa)) is None:
        raise ValueError(
            "The table of superheated steam goes from 0.01 to 30 MPa and up to 600 °C; past 20 MPa, from 400 °C."
        )
    return found
