"""The four accounting methods, each with its data files and the module that holds its calculations."""

from types import ModuleType
from typing import NamedTuple

from msgspec import Struct

from lcadb.factors import Activity, EmissionFactor, japanese_names
from lcadb.ghg import coal, housing, municipal, sewage
from lcadb.ghg.catalogue import FactorCatalogue
from lcadb.ghg.default_sets import JAPANESE_GWPS, DefaultSet, GwpPeriods, Period
from lcadb.model.errors import UsageError
from lcadb.model.findings import quoted
from lcadb.model.text import fold


class AccountingMethod(NamedTuple):
    """A published method of accounting for greenhouse gases."""

    name: str
    title: str
    default_sets: tuple[DefaultSet, ...]  # the first is used unless another is chosen
    # The module has `CALCULATIONS` for single rows, `finish_year` for what spans a year's rows, and `summary`.
    rules: ModuleType
    gwp_periods: GwpPeriods
    location: str  # of a dataset that is made from a report
    methane: str  # the elementary flow for its fugitive or process methane

    @property
    def files(self) -> tuple[str, ...]:
        """The data files with its activities and its first set of factors."""
        return self.default_sets[0].files

    def default_set(self, name: str | None) -> DefaultSet:
        """Return the set of this name, or the first if none is named. Raise `UsageError` if there is no such set."""
        for default_set in self.default_sets:
            if not name or default_set.name == fold(name):
                return default_set
        names = ", ".join(default_set.name for default_set in self.default_sets)
        raise UsageError(f"{quoted(name)} is not a set of default factors of this method. Choose from {names}.")


METHODS = {
    method.name: method
    for method in (
        AccountingMethod(
            name="jp-municipal",
            title="Japanese local-government plan",
            default_sets=(
                DefaultSet(
                    name="jp-plan-2013-2019",
                    title="a local government's plan for fiscal 2013-2019, completed from the Cabinet Order",
                    years=Period(2013, 2019),
                    gwp="AR4",
                    files=("jp-fuels", "jp-order", "jp-municipal"),
                ),
                DefaultSet(
                    name="jp-order-2024",
                    title="Cabinet Order 143 of 1999 as amended, without its appended tables",
                    years=Period(2024, None),
                    gwp="AR5",
                    files=("jp-fuels", "jp-municipal", "jp-order"),
                    own_source="Cabinet Order",
                ),
            ),
            rules=municipal,
            gwp_periods=JAPANESE_GWPS,
            location="JP",
            methane="Methane, biogenic",
        ),
        AccountingMethod(
            name="jp-sewage",
            title="Japanese sewage-works manual",
            default_sets=(
                DefaultSet(
                    name="jp-sewage-2014-2015",
                    title="the sewage-works manual, for fiscal 2014-2015",
                    years=Period(2014, 2015),
                    gwp="AR4",
                    files=("jp-fuels", "jp-sewage"),
                ),
            ),
            rules=sewage,
            gwp_periods=JAPANESE_GWPS,
            location="JP",
            methane="Methane, biogenic",
        ),
        AccountingMethod(
            name="gbt-32151-11",
            title="GB/T 32151.11-2018, coal production enterprises",
            default_sets=(
                DefaultSet(
                    name="gbt-32151-11-2018",
                    title="the standard's defaults of 2018",
                    years=Period(2018, None),
                    gwp="SAR",
                    files=("gbt-32151-11",),
                ),
            ),
            rules=coal,
            gwp_periods=(("SAR", Period(None, None)),),
            location="CN",
            methane="Methane, fossil",
        ),
        AccountingMethod(
            name="jp-housing",
            title="Japanese housing-development method",
            default_sets=(
                DefaultSet(
                    name="jp-housing-2013",
                    title="the housing method of 2013, with the base year 2005",
                    years=Period(2005, 2013),
                    gwp="AR4",
                    files=("jp-housing",),
                ),
            ),
            rules=housing,
            gwp_periods=JAPANESE_GWPS,
            location="JP",
            methane="Methane, fossil",
        ),
    )
}


class DatedFactors(Struct):
    """One of a method's sets of default factors, with the years that it fits."""

    name: str
    title: str
    first_year: int | None
    last_year: int | None
    gwp_set: str
    factors: list[EmissionFactor]


class GhgMethod(Struct):
    """A greenhouse-gas method with its activities. `gwp_set` and `factors` are those of its first set of defaults."""

    name: str
    title: str
    gwp_set: str
    activities: list[Activity]
    factors: list[EmissionFactor]
    default_sets: list[DatedFactors]


def method_named(name: str) -> AccountingMethod:
    """Return the method with this name. Raise `UsageError` if there is none."""
    if name not in METHODS:
        raise UsageError(f"{quoted(name)} is not a greenhouse-gas method. Choose from {', '.join(METHODS)}.")
    return METHODS[name]


def activity_names(method_name: str, language: str) -> dict[str, str]:
    """Return the names of a method's activities in a language, by their English. Only Japan's methods have any."""
    method = method_named(method_name)
    return japanese_names(*method.files) if language == "ja" and method.location == "JP" else {}


def described(method: AccountingMethod, defaults: str | None = None) -> GhgMethod:
    """Return the method as it is shown to users. `defaults` names a set to show in place of the first."""
    chosen = method.default_set(defaults)
    catalogue = FactorCatalogue(chosen.files)
    return GhgMethod(
        name=method.name,
        title=method.title,
        gwp_set=chosen.gwp,
        activities=catalogue.activities,
        factors=catalogue.factors,
        default_sets=list(map(_dated_factors, method.default_sets)),
    )


def _dated_factors(default_set: DefaultSet) -> DatedFactors:
    return DatedFactors(
        name=default_set.name,
        title=default_set.title,
        first_year=default_set.years.first,
        last_year=default_set.years.last,
        gwp_set=default_set.gwp,
        factors=FactorCatalogue(default_set.files).factors,
    )
