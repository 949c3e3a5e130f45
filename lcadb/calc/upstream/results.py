"""Upstream trees, and results by subsystem and stage, as the API, the command line and Python return them."""

from collections.abc import Iterator
from typing import Literal

from msgspec import Struct

from lcadb.calc.assumptions import Assumption, WeighedAssumption
from lcadb.calc.results import Result
from lcadb.model.exchange import Compartment, Direction
from lcadb.model.findings import Finding
from lcadb.model.system import Stage

NodeKind = Literal["process", "mix", "cut-off", "rest", "bill", "line"]


class UpstreamNode(Struct, kw_only=True):
    """An amount of a product, with the part of the result that it causes.

    `result` is `direct` plus the results of the `children`. A node that is `folded` has inputs that are not shown.
    A cut-off input has no result, and a `reason`. So has a process without an inventory, beside its result.
    A node without a path gathers `count` small inputs (`rest`) or cut-off flows. A mix has `count` providers.
    `in_loop` says that the same product of the same dataset is also further up the branch.
    `unknown` says that the result is 0 only because data is missing.
    """

    path: str | None = None
    kind: NodeKind
    name: str
    dataset_id: str | None = None
    location: str | None = None
    product: str | None = None
    amount: float | None = None
    unit: str | None = None
    result: float | None = None
    share: float | None = None  # of the whole result; None if that is 0
    direct: float | None = None
    direction: Direction | None = None  # of a cut-off flow
    reason: str | None = None
    count: int = 1
    in_loop: bool = False
    folded: bool = False
    unknown: bool = False
    assumptions: list[Assumption] = []
    children: list["UpstreamNode"] = []
    distinction: str | None = None  # what tells its dataset from others of that name

    def walk(self, level: int = 0) -> Iterator[tuple[int, "UpstreamNode"]]:
        """Yield this node and all below it, each with its level and before its children."""
        yield level, self
        for child in self.children:
            yield from child.walk(level + 1)


class UpstreamRow(Struct):
    """A node of a tree as a row of a table. `assumptions` holds their codes."""

    level: int
    path: str | None
    kind: NodeKind
    name: str
    dataset_id: str | None
    location: str | None
    product: str | None
    amount: float | None
    unit: str | None
    result: float | None
    result_unit: str | None
    share: float | None
    direct: float | None
    direction: Direction | None
    reason: str | None
    in_loop: bool
    folded: bool
    assumptions: list[str]
    unknown: bool


class UpstreamTree(Struct, kw_only=True):
    """The tree of one impact category. It is `truncated` if the limit on nodes has left some folded or gathered.

    `unknown`, `cut_off` and `cut_off_kg` are those of the whole footprint, whichever node is at the top.
    """

    category: str
    unit: str | None
    total: float
    truncated: bool
    root: UpstreamNode
    unknown: bool = False
    cut_off: int = 0
    cut_off_kg: float = 0.0

    def rows(self) -> list[UpstreamRow]:
        """Return a row for each node, in the order in which a tree is read."""
        copied = set(UpstreamRow.__struct_fields__) - {"level", "result_unit", "assumptions"}
        return [
            UpstreamRow(
                level=level,
                result_unit=self.unit,
                assumptions=list(dict.fromkeys(assumption.code for assumption in node.assumptions)),
                **{name: getattr(node, name) for name in copied},
            )
            for level, node in self.root.walk()
        ]


class Upstream(Result, kw_only=True):
    """The upstream tree of a dataset's product."""

    method: str
    tree: UpstreamTree
    incomplete: bool
    findings: list[Finding]


class StagePart(Struct, kw_only=True):
    """The part of a category's result that a stage or a subsystem causes, with all that is upstream of it.

    `stage` is None for what has no stage. In a list by subsystem, `subsystem` is None for what belongs to none.
    """

    category: str
    stage: Stage | None
    subsystem: str | None = None
    name: str | None = None
    amount: float
    unit: str | None
    share: float | None


class StageFlow(Struct, kw_only=True):
    """The part of an inventory's flow that a stage or a subsystem causes, with all that is upstream of it."""

    flow: str
    direction: Direction
    compartment: Compartment | None
    subcompartment: str | None
    is_cut_off: bool
    stage: Stage | None
    subsystem: str | None
    amount: float
    unit: str


class Stages(Result, kw_only=True):
    """A product's results by life-cycle stage and by subsystem. In each list, the parts add up to the total."""

    method: str
    by_stage: list[StagePart]
    by_subsystem: list[StagePart]
    weighed_by: str  # the category of which the assumptions have shares
    assumptions: list[WeighedAssumption]
    incomplete: bool
    cut_off: int = 0
    cut_off_kg: float = 0.0
    flows_by_stage: list[StageFlow] = []  # only if they were asked for, as is the next
    flows_by_subsystem: list[StageFlow] = []
    findings: list[Finding]
