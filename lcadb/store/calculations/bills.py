"""The footprints of bills of materials, for one viewer. Nothing is stored."""

from collections import defaultdict
from contextlib import suppress

import msgspec
from msgspec.structs import replace

from lcadb.calc.bills.draft import dataset_of_bill
from lcadb.calc.bills.footprint import bill_footprint
from lcadb.calc.bills.matching import NameFinder, NameMatch, Nominee, consumer
from lcadb.calc.bills.results import BillFootprint
from lcadb.calc.bills.supplies import LineError, LineNeed, SuppliedLine, needs_of, supply
from lcadb.calc.choices import Choices
from lcadb.calc.footprints.results import DEFAULT_METHOD
from lcadb.calc.footprints.table import FootprintTable, table_of
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.calc.upstream.view import BILL_DEPTH, TreeView
from lcadb.model import Dataset
from lcadb.model.bill import Bill, BillLine
from lcadb.model.checkpoints import checkpoint
from lcadb.model.errors import ForbiddenError, InputError, NotFoundError, TooLargeError, UsageError
from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.identity import is_uuid
from lcadb.model.method import Method
from lcadb.store.access import Viewer
from lcadb.store.calculations.changed_systems import systems_with_parameters
from lcadb.store.calculations.distinctions import distinguish
from lcadb.store.calculations.footprints import Footprints
from lcadb.store.db.engine import Engine
from lcadb.store.search.references import looks_like_id

MAX_PROVIDERS = 20_000  # of all lines together, with each member of a mix
_MAX_LINES_WITH_ADVICE = 20

_Matches = list[tuple[LineNeed, NameMatch]]  # of one line


class Bills:
    """Calculates bills with one set of choices. Open choices are always made by rule."""

    def __init__(self, engine: Engine, viewer: Viewer, choices: Choices | None = None) -> None:
        choices = choices or Choices()
        self._engine = engine
        self._viewer = viewer
        self._choices = replace(choices.alone(), assume=True)
        self._footprints = Footprints(engine, viewer, choices.as_of)
        self._readable_datasets = self._footprints.readable_datasets
        self._readable_datasets.require_collections(choices.background)
        self._finder = self._shared_finder()

    def footprint(self, bill: Bill, method: str = DEFAULT_METHOD, view: TreeView | None = None) -> BillFootprint:
        """Return a bill's footprint, its lines' parts and its tree. Raises InputError with every faulty line."""
        return self.footprint_and_lines(bill, method, view)[0]

    def footprint_and_lines(
        self, bill: Bill, method: str, view: TreeView | None
    ) -> tuple[BillFootprint, list[SuppliedLine]]:
        """Return a bill's footprint, and its lines with the systems that supply them."""
        impact_method = self._readable_datasets.method(method)
        lines = self._supplied_lines(bill, impact_method)
        result = bill_footprint(bill.name, lines, impact_method, self._choices, view or TreeView(depth=BILL_DEPTH))
        distinguish(self._engine, self._viewer, result.tree, result.lines)
        result.state, findings = self._readable_datasets.state
        result.findings[:0] = [*findings, *bill.findings]
        result.understood = bill.understood
        return result, lines

    def dataset(self, bill: Bill) -> Dataset:
        """Return the bill as a dataset that names each provider, ready to be saved as a draft."""
        return dataset_of_bill(bill.name, self._supplied_lines(bill, self._readable_datasets.method(DEFAULT_METHOD)))

    def near_names(self, line: BillLine) -> dict[str, list[str]]:
        """Return names to try for a line's `dataset` and for its `transport`, where nothing has the line's own."""
        collections = [line.collection] if line.collection else self._usual_collections()
        names = {}
        with suppress(LineError, NotFoundError):
            self._readable_datasets.require_collections([line.collection] if line.collection else [])
            for field, need in zip(("dataset", "transport"), needs_of(line), strict=False):
                if not (is_uuid(need.name) or self._finder.find(need.name, need.unit, collections, is_dataset=True)):
                    names[field] = self._finder.near_names(need.name, need.unit, collections)
        return names

    def _shared_finder(self) -> NameFinder:
        readable = self._readable_datasets
        organisation = self._viewer.organisation_key
        scope = readable.scope(consumer(organisation))
        choices = replace(self._choices, parameters={}, background=[])

        def make() -> NameFinder:
            library = readable.library(scope.sources, is_causal="causal" in choices.methods)
            return NameFinder(library, choices, organisation)

        return readable.cached((NameFinder, scope.fingerprint, msgspec.json.encode(choices)), make)

    def _supplied_lines(self, bill: Bill, method: Method) -> list[SuppliedLine]:
        errors: dict[int, Finding] = {}  # by the line's position
        matches: dict[int, _Matches] = {}
        provider_count = 0
        for position, line in enumerate(bill.lines):
            checkpoint()
            try:
                matches[position] = self._matches(line, with_advice=len(errors) < _MAX_LINES_WITH_ADVICE)
                provider_count += sum(len(match.candidates) for _, match in matches[position])
            except LineError as error:
                errors[position] = finding(error.code, str(error), bill.places[position])
            if provider_count > MAX_PROVIDERS:
                message = f"More than {MAX_PROVIDERS:,} datasets fit the lines up to here. Name their providers by id."
                raise TooLargeError([finding("too-large", message, bill.places[position])])
        sources = [nominee.source for pairs in matches.values() for _, match in pairs for nominee in match.candidates]
        tables = self._tables(list(dict.fromkeys(sources)), method, is_whole_bill=not errors)
        lines = []
        for position, pairs in matches.items():
            checkpoint()
            line = bill.lines[position]
            try:
                supplies = [supply(need, match, tables, self._finder, line.label) for need, match in pairs]
                lines.append(SuppliedLine(line, bill.places[position], supplies))
            except LineError as error:
                advice = self._other_names(line, error) if len(errors) < _MAX_LINES_WITH_ADVICE else ""
                errors[position] = finding(error.code, f"{error}{advice}", bill.places[position])
        if errors:
            raise InputError([*(errors[position] for position in sorted(errors)), *bill.findings])
        return lines

    def _usual_collections(self) -> list[str | None]:
        return [*self._choices.background] or [None]

    def _other_names(self, line: BillLine, error: LineError) -> str:
        """Return a sentence with names to try in place of one whose provider has another unit, or an empty text."""
        if error.code != "mismatched-units" or not error.need:
            return ""
        collections = [line.collection] if line.collection else self._usual_collections()
        near = self._finder.near(error.need.name, error.need.unit, collections)
        return f" {near}" if near else ""

    def _matches(self, line: BillLine, *, with_advice: bool) -> _Matches:
        """Return the datasets that fit a line's material and its transport. Raises `LineError`."""
        usual = self._usual_collections()
        own = usual
        if line.collection:
            try:
                self._readable_datasets.require_collections([line.collection])
            except NotFoundError as error:
                raise LineError("broken-reference", str(error)) from None
            own = [line.collection]
        # A line's collection need not have transport.
        searched = (own, list(dict.fromkeys([*own, *usual])))
        return [
            (need, self._match(need, collections, with_advice=with_advice))
            for need, collections in zip(needs_of(line), searched, strict=False)
        ]

    def _match(self, need: LineNeed, collections: list[str | None], *, with_advice: bool) -> NameMatch:
        if is_uuid(need.name) or looks_like_id(need.name):
            try:
                return NameMatch([Nominee(self._readable_datasets.source(need.name))])
            except (ForbiddenError, UsageError) as error:
                raise LineError("broken-reference", str(error)) from None
            except NotFoundError:
                pass  # a name such as "100200" looks like the start of an id
        match = self._finder.find(need.name, need.unit, collections, is_dataset=need.is_dataset)
        if match:
            return match
        message = f"No published dataset or product has the name or id {quoted(need.name, 200)}."
        if users := self._finder.users(need.name, need.unit, collections):
            message = f"No published dataset makes {quoted(need.name)}. {quoted(users[0])} only takes it in."
        if with_advice:
            message += " " + self._finder.advice(need.name, need.unit, collections)
        raise LineError("broken-reference", message)

    def _tables(
        self, sources: list[DatasetVersion], method: Method, *, is_whole_bill: bool
    ) -> dict[DatasetVersion, FootprintTable]:
        """Return the table that holds each dataset. One whose supply chain is too large to be a number has none."""
        tables: dict[DatasetVersion, FootprintTable] = {}
        if not (self._choices.parameters and is_whole_bill):
            for table, members in self._footprints.tables(sources, method, replace(self._choices, parameters={})):
                tables |= dict.fromkeys(members, table)
            return tables
        groups = defaultdict(list)
        for source in sources:
            groups[source.collection, source.organisation, source.status == "published"].append(source)
        with suppress(OverflowError):
            for labelled, members in systems_with_parameters(
                self._engine, self._viewer, self._readable_datasets, list(groups.values()), self._choices
            ):
                tables |= dict.fromkeys(members, table_of(labelled, method))
        return tables
