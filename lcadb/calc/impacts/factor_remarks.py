"""Turns the remarks on factors into a few findings, each for all the flows that a remark holds for."""

from collections import defaultdict

from lcadb.calc.impacts.characterisation import Remark
from lcadb.model import Exchange
from lcadb.model.findings import Finding, finding, quoted

_MAX_NAMED_FLOWS = 12
_MAX_NAMED_PLACES = 3


class FactorRemarks:
    """The remarks on the flows of one impact category."""

    def __init__(self, category: str) -> None:
        self._category = category
        self._weights: dict[Remark, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        self._amounts: dict[tuple[Remark, str], dict[str, float]] = defaultdict(lambda: defaultdict(float))

    def add(self, remark: Remark, exchange: Exchange, amount: float, factor: float) -> None:
        """Note a remark on an amount of a flow. The flows with the largest results are named first."""
        flow = exchange.flow.strip()
        self._weights[remark][flow] += abs(amount * factor)
        if remark.code == "unmatched-factor":
            self._amounts[remark, flow][_unit_and_place(exchange)] += amount

    def findings(self) -> list[Finding]:
        """Return a finding for each remark. It names the first flow, and then the others that it holds for."""
        findings = []
        for remark, weights in sorted(self._weights.items()):
            first, *others = sorted(weights, key=lambda flow: (-weights[flow], flow))
            message = f"For {quoted(self._category)}, {quoted(first)} {remark.predicate}."
            if amounts := self._amounts.get((remark, first)):
                largest = sorted(amounts, key=lambda place: (-abs(amounts[place]), place))
                parts = [f"{amounts[place]:.3g} {place}" for place in largest[:_MAX_NAMED_PLACES]]
                if largest[_MAX_NAMED_PLACES:]:
                    parts.append("smaller amounts elsewhere")
                message += f" This concerns {' and '.join(parts)}."
            if others:
                named = others[: _MAX_NAMED_FLOWS - 1]
                message += f" The same holds for {', '.join(map(quoted, named))}"
                if len(others) > len(named):
                    message += f" and {len(others) - len(named):,} more"
                message += "."
            findings.append(finding(remark.code, message, subject=message))
        return findings


def _unit_and_place(exchange: Exchange) -> str:
    """Return words such as "kg taken in (resource, in air)", which tell a flow from others of its name."""
    way = "taken in" if exchange.direction == "input" else "given off"
    compartment = ", ".join(filter(None, (exchange.compartment, exchange.subcompartment))) or "no compartment"
    return f"{exchange.unit} {way} ({compartment})".strip()
