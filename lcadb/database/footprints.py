"""The methods of `Database` that give footprints, which make open choices by rule."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Unpack

from lcadb.calc.bills.results import BillFootprint
from lcadb.calc.choices import Choices, Demand
from lcadb.calc.footprints.results import DEFAULT_CHOICES, DEFAULT_METHOD, FootprintList, OpenChoices
from lcadb.calc.upstream.results import Stages, Upstream
from lcadb.calc.upstream.view import BILL_DEPTH, TreeView
from lcadb.database.calls import Calls, as_list
from lcadb.model import Dataset
from lcadb.model.bill import BillSource
from lcadb.model.identity import DEFAULT_COLLECTION
from lcadb.store.access import OPERATOR
from lcadb.store.db.pages import Window
from lcadb.store.search.filters import Conditions, filters_of

if TYPE_CHECKING:
    from lcadb.store.calculations.listed.outliers import Outlier
    from lcadb.store.calculations.listed.score_list import ScoreList
    from lcadb.store.calculations.listed.spreads import ProductSpreads


class FootprintCalls(Calls):
    def footprint(
        self,
        ids: Sequence[str] = (),
        method: str = DEFAULT_METHOD,
        *,
        product: str | None = None,
        amount: float = 1.0,
        unit: str | None = None,
        version: int | None = None,
        as_of: str | None = None,
        q: str | None = None,
        **conditions: Unpack[Conditions],
    ) -> FootprintList:
        """Return the footprints of these datasets in full, or else those of all datasets that meet the conditions.

        Open choices are made by the rules in docs/footprints.md, and listed. A single id need not be in a list.
        """
        from lcadb.store.calculations.footprints import Footprints

        demand = Demand.of(product=product, amount=amount, unit=unit, version=version)
        flow_filter, dataset_filter = filters_of(q=q, **conditions)
        dataset_filter = replace(dataset_filter, having=flow_filter)
        return Footprints(self._engine, OPERATOR, as_of).select(as_list(ids), dataset_filter, method, demand)

    def scores(
        self,
        method: str = DEFAULT_METHOD,
        *,
        category: str | None = None,
        q: str | None = None,
        **conditions: Unpack[Conditions],
    ) -> "ScoreList":
        """Return the footprints of all products that meet the conditions, as bare figures in one impact category.

        They are stored, so only the first call after a change links and solves. `scores[id].amount` is one figure.
        """
        from lcadb.store.calculations.listed.score_list import score_list

        flow_filter, dataset_filter = filters_of(q=q, **conditions)
        return score_list(self._engine, OPERATOR, replace(dataset_filter, having=flow_filter), method, category)

    def upstream(self, id: str, method: str = DEFAULT_METHOD, **options: Any) -> Upstream:
        """Return a product's upstream tree. It also takes `category`, `depth`, `threshold`, `path` and `max_nodes`."""
        from lcadb.store.calculations.upstream import UpstreamResults

        view = TreeView.taken_from(options)
        return UpstreamResults(self._engine, OPERATOR).upstream(id, method, Demand.of(**options), view)

    def stages(self, id: str, method: str = DEFAULT_METHOD, *, flows: bool = False, **options: Any) -> Stages:
        """Return a product's footprint by life-cycle stage and by subsystem. With `flows`, each flow is split too."""
        from lcadb.store.calculations.upstream import UpstreamResults

        return UpstreamResults(self._engine, OPERATOR).stages(id, method, Demand.of(**options), flows=flows)

    def bill_footprint(self, bill: BillSource, method: str = DEFAULT_METHOD, **options: Any) -> BillFootprint:
        """Return the footprint and the tree of a bill of materials: a file, a pasted table, or a list of lines."""
        from lcadb.files.bill_files import take_bill
        from lcadb.store.calculations.bills import Bills

        view = TreeView.taken_from(options, BILL_DEPTH)
        lines = take_bill(bill, options)
        return Bills(self._engine, OPERATOR, Choices.of(**options)).footprint(lines, method, view)

    def bill_dataset(self, bill: BillSource, **options: Any) -> Dataset:
        """Return a bill of materials as a dataset that names each provider. It is not stored."""
        from lcadb.files.bill_files import take_bill
        from lcadb.store.calculations.bills import Bills

        lines = take_bill(bill, options)
        return Bills(self._engine, OPERATOR, Choices.of(**options)).dataset(lines)

    def open_choices(
        self, collection: str = DEFAULT_COLLECTION, method: str = DEFAULT_METHOD, *, limit: int = DEFAULT_CHOICES
    ) -> OpenChoices:
        """Return the choices that weigh most in a collection's footprints, with the commands that settle them."""
        from lcadb.store.calculations.footprints import Footprints

        return Footprints(self._engine, OPERATOR).open_choices(collection, method, limit)

    def spread(
        self,
        product: str | None = None,
        *,
        of: str | None = None,
        method: str | None = None,
        category: str | None = None,
        per: str | None = None,
        **conditions: Unpack[Conditions],
    ) -> "ProductSpreads":
        """Return the quartiles of the footprints of a product's providers, and where the dataset `of` lies in them."""
        from lcadb.store.calculations.listed.spreads import Spreads

        flow_filter, dataset_filter = filters_of(**conditions)
        wanted = replace(dataset_filter, having=flow_filter)
        spreads = Spreads(self._engine, OPERATOR, method, category)
        if of:
            return spreads.of_dataset(of, wanted, per, product)
        return spreads.of_product(product or "", wanted, per)

    def outliers(
        self, *, method: str | None = None, category: str | None = None, **conditions: Unpack[Conditions]
    ) -> list["Outlier"]:
        """Return the datasets whose footprint is far outside the spread of their product's public providers."""
        from lcadb.store.calculations.listed.outliers import stored_outliers

        flow_filter, dataset_filter = filters_of(**conditions)
        wanted = replace(dataset_filter, having=flow_filter)
        return stored_outliers(self._engine, OPERATOR, wanted, Window(None), method=method, category=category).items
