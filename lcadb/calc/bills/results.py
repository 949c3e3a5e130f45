"""The footprint of a bill of materials, as the API, the command line and Python return it."""

from msgspec import Struct
from msgspec.structs import replace

from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.choices import Choices
from lcadb.calc.footprints.results import FootprintCategory
from lcadb.calc.upstream.results import StagePart, UpstreamTree
from lcadb.model.findings import Finding
from lcadb.model.system import Stage
from lcadb.model.text import fold
from lcadb.model.understood import Understood


class LineProvider(Struct, kw_only=True):
    """A dataset that provides a line or its transport. `amount` is of its product, and `share` its part in a mix."""

    dataset_id: str
    dataset: str
    location: str | None
    collection: str
    version: int
    product: str
    amount: float
    unit: str
    share: float
    years: str | None = None
    geography: str | None = None  # the start of its geography comment
    distinction: str | None = None  # what tells its dataset from others of that name

    @property
    def label(self) -> str:
        return f"{self.dataset} ({self.distinction})" if self.distinction else self.dataset


def providers_in_words(providers: list[LineProvider]) -> str:
    """Return the label of the only provider, or the product and the size of a mix."""
    first = providers[0]
    return f"{first.product} (mix of {len(providers):,})" if providers[1:] else first.label


class LineTransport(Struct, kw_only=True):
    """The transport of a line, in tonne-kilometres. Its results are a part of the line's."""

    name: str
    amount: float
    unit: str
    providers: list[LineProvider]
    categories: list[FootprintCategory]


class LineResult(Struct, kw_only=True):
    """A line's part of a bill's footprint. The shares of its assumptions are shares of this part.

    `line` counts from 1, and is also the path of its node in the tree. `place` says where the source has it.
    """

    line: int
    place: str
    name: str
    amount: float
    unit: str
    stage: Stage | None
    providers: list[LineProvider]
    transport: LineTransport | None
    categories: list[FootprintCategory]
    share: float | None
    assumptions: list[WeighedAssumption]
    sheet: str | None = None
    cut_off_kg: float = 0.0

    @property
    def label(self) -> str:
        """What the line is calculated with, after its own name if it has one."""
        first = self.providers[0]
        provided = providers_in_words(self.providers)
        is_own_name = fold(self.name) not in (fold(first.dataset), fold(first.product), first.dataset_id)
        return f"{self.name}: {provided}" if is_own_name else provided


class BillFootprint(Struct, kw_only=True):
    """The footprint of a bill. The shares of lines and assumptions are shares of the category `weighed_by`.

    `cut_off` is the number of different flows that are cut off anywhere in the supply chain.
    """

    name: str
    method: str
    state: str | None = None
    choices: Choices
    categories: list[FootprintCategory]
    weighed_by: str
    assumptions: list[WeighedAssumption]
    cut_off: int
    cut_off_kg: float = 0.0  # of the inputs among them, without water and air
    lines: list[LineResult]
    by_stage: list[StagePart]
    tree: UpstreamTree
    findings: list[Finding]
    understood: Understood | None = None  # of the bill's sheets

    def rows(self) -> list["BillRow"]:
        """Return a row for each line and category, and then one for each category's total. Unknown is left empty."""
        rows = []
        for line in self.lines:
            for result in line.categories:
                row = _row(line.name, result, line.assumptions)
                row.line = line.line
                row.line_amount = line.amount
                row.line_unit = line.unit
                row.stage = line.stage
                row.dataset_ids = [provider.dataset_id for provider in line.providers]
                row.sheet = line.sheet
                row.cut_off_kg = line.cut_off_kg
                rows.append(row)
        totals = [_row("Total", result, self.assumptions) for result in self.categories]
        return rows + [replace(row, cut_off_kg=self.cut_off_kg) for row in totals]


class BillRow(Struct, kw_only=True):
    """One category of one line, or of the whole bill, as a row of a CSV file."""

    line: int | None = None
    name: str
    line_amount: float | None = None
    line_unit: str | None = None
    stage: Stage | None = None
    dataset_ids: list[str] = []
    category: str
    amount: float | None = None
    low: float | None = None
    high: float | None = None
    unit: str | None
    incomplete: bool
    assumptions: list[str]
    sheet: str | None = None
    cut_off_kg: float = 0.0
    estimated: float | None = None
    estimated_from: str | None = None


def _row(name: str, result: FootprintCategory, assumptions: list[WeighedAssumption]) -> BillRow:
    codes: list[str] = list(dict.fromkeys(assumption.code for assumption in assumptions))
    row = BillRow(
        name=name, category=result.category, unit=result.unit, incomplete=result.incomplete, assumptions=codes
    )
    if not result.is_unknown:
        row.amount = result.amount
        row.low = result.low
        row.high = result.high
        row.estimated = result.estimated
        row.estimated_from = result.tables_in_words
    return row
