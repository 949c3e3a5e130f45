"""A footprint with all that a report needs of it, whether it is a dataset's or a bill's."""

from collections.abc import Iterable
from datetime import date

from msgspec import Struct

from lcadb.calc.assumptions import WeighedAssumption
from lcadb.calc.bills.results import LineResult
from lcadb.calc.choices import Choices
from lcadb.calc.footprints.results import FootprintCategory, Uncounted
from lcadb.calc.results import Supply
from lcadb.calc.upstream.results import StagePart, UpstreamTree
from lcadb.formats.citations import Citation
from lcadb.model.findings import Finding

# Their Japanese is in translation/ja.po.
GAP_SENTENCES = {
    "no-inventory": "A dataset in the supply chain has no inventory.",
    "withheld-flows": "Some flows are withheld.",
    "cut-off": "Inputs are cut off.",
    "no-factor": "No flow has a factor.",
    "no-share": "The product bears no share of the burdens.",
}
# These warnings say that the figure itself may be wrong, so they are shown beside it.
_DOUBTS_ABOUT_FIGURE = (
    "estimated-part",
    "not-estimated",
    "missing-input",
    "large-cut-off",
    "mass-balance",
    "maybe-biogenic",
    "uncounted-gas",
    "implausible-share",
    "likely-unit-slip",
    "unmet-location",
    "partial-result",
    "incomplete-result",
    "approximate-result",
    "declared-modules",
)


def doubts_among(findings: Iterable[Finding]) -> list[Finding]:
    """Return the findings that cast doubt on the figure itself, the gravest first."""
    doubts = [found for found in findings if found.code in _DOUBTS_ABOUT_FIGURE]
    return sorted(doubts, key=lambda found: _DOUBTS_ABOUT_FIGURE.index(found.code))


class ReportPart(Struct):
    """The part of a category's result that one dataset's own flows, or one flow, cause. The rest has no name."""

    category: str
    name: str | None
    detail: str | None  # a dataset's id, or a flow's compartment
    amount: float
    unit: str | None
    share: float | None


class ChainDetails(Struct, kw_only=True):
    """What a result's supply chain holds. In each category, either list of parts adds up to the result."""

    by_process: list[ReportPart]
    by_flow: list[ReportPart]
    uncounted: Uncounted
    processes: list[Supply]


class ResultReport(Struct, kw_only=True):
    """A result to hand on. The tree and the shares of lines and assumptions are of the category `weighed_by`.

    `citations` are those of the datasets that were asked for. `site` is the address of the server, if there is one.
    """

    name: str
    functional_unit: str
    method: str
    state: str | None
    date: date
    site: str | None
    choices: Choices
    categories: list[FootprintCategory]
    weighed_by: str
    assumptions: list[WeighedAssumption]
    lines: list[LineResult] = []
    by_stage: list[StagePart] = []
    tree: UpstreamTree
    chain: ChainDetails
    citations: list[Citation]
    findings: list[Finding]

    @property
    def main_result(self) -> FootprintCategory:
        return next(result for result in self.categories if result.category == self.weighed_by)

    @property
    def own_choices(self) -> dict[str, str]:
        """The modelling choices that differ from a footprint's usual ones, each as a text."""
        usual = Choices(assume=True)
        texts = {}
        for name in Choices.__struct_fields__:
            value = getattr(self.choices, name)
            if name == "assume" or value == getattr(usual, name):
                continue
            if isinstance(value, dict):
                value = [f"{key} = {entry}" for key, entry in value.items()]
            texts[name] = "; ".join(map(str, value)) if isinstance(value, list | tuple) else str(value)
        return texts
