"""The dated sets of default factors, and the warnings where a set or its GWPs do not fit a sheet's years."""

from collections.abc import Iterable, Sequence

from msgspec import Struct

from lcadb.ghg.activity_row import ActivityRow, CalculatedRow
from lcadb.ghg.results import Line, Step
from lcadb.model.findings import quoted


class Period(Struct, frozen=True):
    """The years from `first` to `last`. None leaves that end open."""

    first: int | None
    last: int | None

    def has(self, year: int) -> bool:
        return (self.first or year) <= year <= (self.last or year)


class DefaultSet(Struct, frozen=True):
    """A method's default factors as of some years."""

    name: str
    title: str
    years: Period
    gwp: str  # the default set of GWPs
    files: tuple[str, ...]  # its data files, of which a later one overrides an earlier
    # How the source of its own factors starts, if older ones stand in for those that it lacks.
    own_source: str | None = None


# The years in which a method's rules call for each set of GWPs. The first that fits a year is the one to advise.
GwpPeriods = tuple[tuple[str, Period], ...]

# Japan's Cabinet Order now has AR5's GWPs. Its text does not say since when, so these years are inferred. They overlap
# where a year may have been reported under the rules before or after a change.
JAPANESE_GWPS: GwpPeriods = (("AR5", Period(2023, None)), ("AR4", Period(None, 2023)), ("SAR", Period(None, 2014)))


def warn_of_unfit_factors(calculated: Iterable[CalculatedRow], chosen: DefaultSet, sets: Sequence[DefaultSet]) -> None:
    """Warn of each year that takes default factors from a set for other years, and of factors that stand in."""
    for row, lines in calculated:
        steps = _dated_defaults(row, lines)
        if steps and row.year and not chosen.years.has(row.year):
            row.warn("unfit-factors", _unfit_set_message(row.year, chosen, sets), "year")
        elif chosen.own_source and any(not (step.source or "").startswith(chosen.own_source) for step in steps):
            message = (
                f"The set {chosen.name} lacks a factor of {quoted(row.activity.name)}, so an older one stands in. "
                "Check it against the rules in force, or give your own."
            )
            row.warn("unfit-factors", message, "activity")


def warn_of_unfit_gwps(calculated: Iterable[CalculatedRow], gwp_set: str, periods: GwpPeriods) -> None:
    """Warn of each year that has a gas other than CO2, and for which the method's rules have other GWPs."""
    for row, lines in calculated:
        if not row.year or all(line.gas == "CO2" for line in lines):
            continue
        fitting = [name for name, period in periods if period.has(row.year)]
        if gwp_set not in fitting:
            message = (
                f"This report uses the GWPs of {gwp_set}, but the rules for {row.year} have those of {fitting[0]}. "
                "To follow them, choose that set under `gwp`."
            )
            row.warn("unfit-gwp", message, "year")


def _dated_defaults(row: ActivityRow, lines: list[Line]) -> list[Step]:
    """Return the steps that use one of the method's defaults, unless that is for the row's very year."""
    return [
        step
        for line in lines
        for step in line.working
        if step.basis == "default"
        and step.year not in (None, str(row.year))
        and step.name != "days"
        and (step.source, step.year) not in row.catalogue.own_sources
    ]


def _unfit_set_message(year: int, chosen: DefaultSet, sets: Sequence[DefaultSet]) -> str:
    advice = "Check them against the rules of that year, or give your own."
    for other in sets:
        if other.years.has(year):
            advice = f"For that year, choose {other.name} under `defaults`."
    misfit = f"The default factors of the set {chosen.name} are not those of {year}."
    return " ".join((misfit, advice))
