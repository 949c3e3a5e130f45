"""Lists how the exchanges of a dataset are linked, and what other background collections would change."""

from collections.abc import Callable, Iterable, Iterator
from typing import Literal

from lcadb.calc.choices import Choices
from lcadb.calc.faults import process_for_linking
from lcadb.calc.linking.cut_off_wording import remark_on_link
from lcadb.calc.linking.linker import Linker
from lcadb.calc.linking.offers import DatasetVersion, LinkResult
from lcadb.calc.results import Link, Relinked, RelinkPreview
from lcadb.model import Dataset, Exchange


def linked_exchanges(dataset: Dataset, choices: Choices) -> list[Exchange]:
    """Return the exchanges that need a provider: those that are neither elementary flows nor the dataset's products."""
    dataset, products = process_for_linking(dataset, choices.transport)
    product_identities = set(map(id, products))
    return [
        exchange
        for exchange in dataset.exchanges
        if exchange.kind != "elementary" and id(exchange) not in product_identities
    ]


def links_of(
    source: DatasetVersion,
    dataset: Dataset,
    linker: Linker,
    choices: Choices,
    remark_on_estimate: Callable[[DatasetVersion, Exchange, LinkResult], str | None] | None = None,
) -> Iterator[Link]:
    """Yield a link for each exchange that is neither an elementary flow nor a product of the dataset."""
    for exchange in linked_exchanges(dataset, choices):
        result = linker.find(source, exchange)
        link = Link(
            dataset_id=source.id,
            dataset=source.name,
            exchange_id=exchange.id,
            flow=exchange.flow,
            direction=exchange.direction,
            amount=exchange.amount,
            unit=exchange.unit,
            state=_state_of(result),
            by=None,
            reason=result.reason,
            provider=None,
            candidates=[offer.source.candidate for offer in result.candidates],
            conversion=result.conversion,
            doubt=remark_on_link(exchange, result),
        )
        if remark_on_estimate:
            link.estimate = remark_on_estimate(source, exchange, result)
        if result.offer:
            link.by = result.by
            link.provider = result.offer.source.candidate
        elif result.reason in ("no-provider", "provider-unavailable"):
            link.suggested_backgrounds = linker.suggestions(source, exchange)
        if result.reason == "no-provider" and not link.candidates:
            link.candidates = [offer.source.candidate for offer in linker.near_misses(source, exchange)]
        yield link


def _state_of(result: LinkResult) -> Literal["linked", "ambiguous", "cut-off"]:
    if result.offer:
        return "linked"
    if result.reason == "ambiguous":
        return "ambiguous"
    return "cut-off"


def relink_preview(current: Iterable[Link], proposed: Iterable[Link]) -> RelinkPreview:
    """Return the differences between two linkings of the same exchanges."""
    preview = RelinkPreview(unchanged=0, moved=0, gained=0, lost=0, changes=[])
    for before, after in zip(current, proposed, strict=True):
        if before.provider == after.provider and before.state == after.state:
            preview.unchanged += 1
            continue
        preview.changes.append(Relinked(before, after))
        if before.provider and after.provider:
            preview.moved += 1
        elif after.provider:
            preview.gained += 1
        elif before.provider:
            preview.lost += 1
    return preview
