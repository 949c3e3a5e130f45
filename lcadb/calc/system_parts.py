"""What linking gives, as plain data. Each product of each dataset has a column, per unit of that product."""

from collections import defaultdict
from dataclasses import dataclass, field

from lcadb.calc.assumptions import Assumption
from lcadb.calc.linking.offers import DatasetVersion, Offer
from lcadb.calc.matrix_cells import InterventionRow, MatrixCells
from lcadb.calc.ties import Tie
from lcadb.calc.varying_datasets import VaryingDataset
from lcadb.model import Exchange
from lcadb.model.findings import Finding
from lcadb.model.sectors import EstimatedInput

# Added to a co-product's id, for the column in which substitution gives it all burdens. No stored id has a NUL.
AS_MAIN_PRODUCT = "\0"
# The fields that have a list of findings, assumptions or estimates for some columns.
NOTES_BY_COLUMN = ("warnings", "errors", "assumptions", "cut_off_assumptions", "estimates")


@dataclass
class SystemParts:
    """The columns, rows and cells of linked datasets, with what was noticed and assumed on the way."""

    columns: dict[tuple[str, str], int] = field(default_factory=dict)  # by dataset id and the product's exchange id
    sources: list[DatasetVersion] = field(default_factory=list)  # by column
    column_products: list[Exchange] = field(default_factory=list)
    products: dict[str, list[Exchange]] = field(default_factory=dict)  # by dataset id
    methods: dict[int, str] = field(default_factory=dict)  # the allocation method, by column
    rows: list[InterventionRow] = field(default_factory=list)
    without_inventory: dict[int, Offer] = field(default_factory=dict)  # by row
    requirement_cells: MatrixCells = field(default_factory=MatrixCells)
    intervention_cells: MatrixCells = field(default_factory=MatrixCells)
    varying: dict[DatasetVersion, VaryingDataset] = field(default_factory=dict)  # only in a system for Monte Carlo
    warnings: dict[int, list[Finding]] = field(default_factory=lambda: defaultdict(list))  # by column
    errors: dict[int, list[Finding]] = field(default_factory=lambda: defaultdict(list))  # by column
    # By column: the assumptions that all of its result rests on, such as an allocation.
    assumptions: dict[int, list[Assumption]] = field(default_factory=lambda: defaultdict(list))
    # By position in `requirement_cells`: the assumption that only this link rests on.
    assumed_cells: dict[int, Assumption] = field(default_factory=dict)
    # By column: the assumptions that name an exchange which linking has cut off.
    cut_off_assumptions: dict[int, list[Assumption]] = field(default_factory=lambda: defaultdict(list))
    # By column: the cut-off inputs that count as purchases from sectors, per unit of its product.
    estimates: dict[int, list[EstimatedInput]] = field(default_factory=lambda: defaultdict(list))
    ties: list[Tie] = field(default_factory=list)
    # By position in `requirement_cells`: the number of its tie. Such a cell is in the tie's unit and its first row.
    tied_cells: dict[int, int] = field(default_factory=dict)

    def demand_column(self, dataset_id: str, product: Exchange) -> int:
        """Return the column for a product that is the functional unit, and not another dataset's input."""
        usual_column = self.columns[dataset_id, product.id]
        return self.columns.get((dataset_id, product.id + AS_MAIN_PRODUCT), usual_column)
