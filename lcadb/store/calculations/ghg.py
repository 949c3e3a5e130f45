"""Greenhouse-gas reports in a database: stored sets of emission factors, and reports that are saved as datasets."""

from pathlib import Path

import msgspec
import sqlalchemy as sa

from lcadb.factors import EmissionFactor
from lcadb.files.reader import reading_of
from lcadb.formats.options import ReadOptions
from lcadb.ghg.calculator import ReadFactors, factor_set_in
from lcadb.ghg.methods import method_named
from lcadb.ghg.request import Accounting
from lcadb.ghg.result_dataset import dataset_of, production_of
from lcadb.ghg.results import Report
from lcadb.model.errors import NotFoundError, UsageError
from lcadb.model.findings import Finding, finding, quoted
from lcadb.schema.calculation import factor_sets
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.users import check_name
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Page
from lcadb.store.ingest.transaction import Import


class FactorSet(msgspec.Struct):
    """Emission factors that an admin has loaded for an accounting method."""

    name: str
    method: str
    factors: list[EmissionFactor]


class LoadedFactorSet(FactorSet):
    """A set that was just stored, with the findings about its files."""

    findings: list[Finding]


class Ghg:
    """The greenhouse-gas reports and factor sets that one viewer may use."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def report(
        self,
        paths: list[tuple[str, Path]],
        options: ReadOptions,
        wanted: Accounting,
        own: ReadFactors | None = None,
    ) -> Report:
        """Return the report for these files, and store it as a draft if `wanted.save` names a collection.

        `own` holds emission factors to use in place of a stored set.
        """
        job = Import(engine=self._engine, viewer=self._viewer, collection=wanted.save or "", status="draft")
        if wanted.save:
            job.destination()  # raises before the work is done, if the viewer may not save there
        factors, findings = own or ReadFactors(self._stored_factors(wanted), [])
        report = wanted.report(paths, options, factors, findings, is_for_visitor=not self._viewer.role)
        if wanted.save:
            production = production_of(wanted.product, wanted.production, wanted.production_unit)
            dataset = dataset_of(report, production, wanted.year, wanted.name)
            [saved] = job.of_readings([reading_of(dataset)]).datasets
            report.saved_as = saved.id
            if saved.outcome == "updated":
                message = f"This is version {saved.version} of {quoted(saved.name)}. To keep two apart, name each."
                report.findings.append(finding("new-version", message))
        return report

    def sets(self) -> Page[FactorSet]:
        """Return all stored sets of factors, ordered by name."""
        with self._engine.reading() as connection:
            rows = connection.execute(sa.select(factor_sets).order_by(factor_sets.c.name)).all()
        sets = [
            FactorSet(row.name, row.method, msgspec.json.decode(row.factors, type=list[EmissionFactor])) for row in rows
        ]
        return Page(sets, len(sets), None)

    def load(self, name: str, method: str, paths: list[tuple[str, Path]], options: ReadOptions) -> LoadedFactorSet:
        """Store the factors in these files as a set, in place of any set of that name."""
        self._viewer.require("admin", "load a set of factors")
        checked_name = check_name(name, "a set of factors")
        factors, findings = factor_set_in(paths, options, method_named(method))
        factors_json = msgspec.json.encode(factors).decode()
        with self._engine.writing() as connection:
            connection.execute(factor_sets.delete().where(factor_sets.c.name == name))
            connection.execute(factor_sets.insert().values(name=name, method=method, factors=factors_json))
            audit(connection, self._viewer, "factors.load", name)
        return LoadedFactorSet(checked_name, method, factors, findings)

    def remove(self, name: str) -> None:
        """Remove a stored set. Raises NotFoundError if there is none of that name."""
        self._viewer.require("admin", "remove a set of factors")
        with self._engine.writing() as connection:
            if not connection.execute(factor_sets.delete().where(factor_sets.c.name == name)).rowcount:
                raise NotFoundError(f"There is no set of factors {quoted(name)}.")
            audit(connection, self._viewer, "factors.remove", name)

    def _stored_factors(self, wanted: Accounting) -> list[EmissionFactor]:
        """Return the factors of the set that the request names, if it names one."""
        if not wanted.factors:
            return []
        factor_set = next((stored for stored in self.sets().items if stored.name == wanted.factors), None)
        if factor_set is None:
            if any(dated.name == wanted.factors for dated in method_named(wanted.method).default_sets):
                raise UsageError(
                    f"{quoted(wanted.factors)} is one of the method's own sets. Choose it under `defaults`."
                )
            raise NotFoundError(f"There is no set of factors {quoted(wanted.factors)}.")
        if factor_set.method != wanted.method:
            raise UsageError(f"The factors {quoted(factor_set.name)} are for the method {factor_set.method}.")
        return factor_set.factors
