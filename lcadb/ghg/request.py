"""What a greenhouse-gas calculation is asked for."""

from pathlib import Path

from msgspec import Struct

from lcadb.factors import EmissionFactor
from lcadb.formats.options import ReadOptions
from lcadb.ghg.accounting import account
from lcadb.ghg.methods import method_named
from lcadb.ghg.results import Report
from lcadb.model.errors import UsageError


class Accounting(Struct, kw_only=True):
    """docs/ghg.md explains each."""

    method: str
    gwp: str | None = None
    year: int | None = None
    base_year: int | None = None
    factors: str | None = None
    save: str | None = None
    product: str | None = None
    production: float | None = None
    production_unit: str | None = None
    name: str | None = None

    def report(self, paths: list[tuple[str, Path]], options: ReadOptions, factors: list[EmissionFactor]) -> Report:
        if not self.save and (self.product or self.production is not None):
            raise UsageError("Name the collection in which to save the dataset.")
        method = method_named(self.method)
        return account(paths, options, method, gwp=self.gwp, year=self.year, base_year=self.base_year, factors=factors)
