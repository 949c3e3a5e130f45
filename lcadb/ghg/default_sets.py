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

    def is_source_of(self, step: Step) -> bool:
        """Return whether a factor is known to be one of this set's own."""
        return self.own_source is not None and (step.source or "").startswith(self.own_source)


# The years in which a method's rules call for each set of GWPs. The first that fits a year is the one to advise.
GwpPeriods = tuple[tuple[str, Period], ...]

# Japan's Cabinet Order now has AR5's GWPs. Its text does not say since when, so these years are inferred. They overlap
# where a year may have been reported under the rules before or after a change.
JAPANESE_GWPS: GwpPeriods = (("AR5", Period(2023, None)), ("AR4", Period(None, 2023)), ("SAR", Period(None, 2014)))


def warn_of_unfit_factors(calculated: Iterable[CalculatedRow], chosen: DefaultSet, sets: Sequence[DefaultSet]) -> None:
    """Warn once of each year that takes default factors from a set for other years, and of factors that stand in."""
    warned: set[int | str] = set()  # the years and the activities
    for row, lines in calculated:
        steps = _dated_defaults(row, lines)
        if row.year and not chosen.years.has(row.year):
            fitting = next((other for other in sets if other.years.has(row.year)), None)
            if row.year not in warned and not all(fitting and fitting.is_source_of(step) for step in steps):
                warned.add(row.year)
                row.warn("unfit-factors", _unfit_set_message(row.year, chosen, fitting), "year")
        elif chosen.own_source and row.activity.name not in warned and not all(map(chosen.is_source_of, steps)):
            warned.add(row.activity.name)
            message = (
                f"The set {chosen.name} lacks a factor of {quoted(row.written_name)}, so an older one stands in. "
                "Check it against the rules in force, or give your own."
            )
            row.warn("unfit-factors", message, "activity")


def warn_of_unfit_gwps(calculated: Iterable[CalculatedRow], gwp_set: str, periods: GwpPeriods) -> None:
    """Warn once of each year that has a gas other than CO2, and for which the method's rules have other GWPs."""
    seen_years: set[int] = set()
    for row, lines in calculated:
        if not row.year or row.year in seen_years or all(line.gas == "CO2" for line in lines):
            continue
        seen_years.add(row.year)
        fitting = [name for name, period in periods if period.has(row.year)]
        if gwp_set not in fitting:
            message = (
                f"This report uses the GWPs of {gwp_set}, but the rules for {row.year} have those of {fitting[0]}. "
                "To follow them, choose that set as the GWP (--gwp)."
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


def _unfit_set_message(year: int, chosen: DefaultSet, fitting: DefaultSet | None) -> str:
    advice = "Check them against the rules of that year, or give your own."
    if fitting:
        advice = f"For that year, choose {fitting.name} as the default factors (--defaults)."
    misfit = f"The default factors of the set {chosen.name} are not those of {year}."
    return " ".join((misfit, advice))
