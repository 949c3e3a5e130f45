"""The options of a greenhouse-gas calculation."""

from collections.abc import Iterable
from pathlib import Path

from msgspec import Struct

from lcadb.factors import EmissionFactor
from lcadb.formats.options import ReadOptions
from lcadb.formats.understanding import noting
from lcadb.ghg.calculator import ReadFactors, calculate_report, factor_set_in
from lcadb.ghg.methods import method_named
from lcadb.ghg.results import Report
from lcadb.model.errors import UsageError
from lcadb.model.findings import Finding
from lcadb.model.understood import Understood


class Accounting(Struct, kw_only=True, forbid_unknown_fields=True):
    """The method and options of a greenhouse-gas calculation. docs/ghg.md explains each."""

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
    defaults: str | None = None

    def factors_on_disk(self, options: ReadOptions) -> ReadFactors | None:
        """Return the factors in the file that `factors` names, or None if it names no file.

        Never call this for a request over HTTP, which may name only a stored set.
        """
        if not (self.factors and Path(self.factors).is_file()):
            return None
        return factor_set_in([(self.factors, Path(self.factors))], options, method_named(self.method))

    def report(
        self,
        paths: list[tuple[str, Path]],
        options: ReadOptions,
        factors: list[EmissionFactor],
        factor_findings: Iterable[Finding] = (),
        *,
        is_for_visitor: bool = False,
    ) -> Report:
        """Return the report on these activity sheets. `factors` take the place of the method's defaults."""
        if not self.save and (self.product or self.production is not None):
            raise UsageError("Name the collection in which to save the dataset.")
        method = method_named(self.method)
        understood = Understood()
        with noting(options, understood) as noting_options:
            report = calculate_report(
                paths,
                noting_options,
                method,
                defaults=self.defaults,
                gwp=self.gwp,
                year=self.year,
                base_year=self.base_year,
                factors=factors,
                factor_findings=factor_findings,
                is_for_visitor=is_for_visitor,
            )
        if self.factors:
            report.own_factor_set = Path(self.factors).name
        report.understood = understood
        return report
