"""Words the warnings that a format changes results, or may."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from lcadb.formats.registry import Format
from lcadb.model.findings import Finding, finding, quoted

if TYPE_CHECKING:
    from lcadb.calc.exports.trip import TripResult
    from lcadb.calc.footprints.results import Footprint

# Measuring takes about three times as long as the export itself.
MOST_MEASURED_EXCHANGES = 20_000
_MOST_LISTED = 5
# What a calculation uses, by the start of the subject under which an export reports its loss.
_CAUSES = {
    "allocation_method": "the allocation",
    "allocations": "the allocation",
    "avoided_systems": "what co-products replace",
    "subsystems": "subsystems",
    "transports": "internal transport",
    "indicators": "declared results",
    "datasets": "some datasets",
    "exchanges.below_detection_limit": "detection limits",
    "exchanges.provider": "named providers",
    "exchanges.properties": "the properties of products",
    "exchanges.group": "the groups of exchanges",
}
_HARMLESS_SUBJECTS = ("allocations.", "indicators.", "exchanges.properties.")
# A file holds these only with --assume. Another tool would drop the input, pick a provider or not allocate.
_UNWRITTEN_ASSUMPTIONS = ("provider-mix", "provider-by-location", "converted-by-density", "allocated-by-")
_SMALLEST_ASSUMED_SHARE = 0.01


def assumption_warnings(footprints: "Iterable[Footprint]") -> list[Finding]:
    """Return a warning if footprints rest on assumptions that an export without --assume does not hold.

    Reading the file back cannot show this, since lcadb would make the same assumptions again.
    """
    affected = []
    for footprint in footprints:
        unwritten = [made for made in footprint.assumptions if made.code.startswith(_UNWRITTEN_ASSUMPTIONS)]
        share = max((abs(made.share or 0) for made in unwritten), default=0)
        if share >= _SMALLEST_ASSUMED_SHARE:
            affected.append(f"{100 * share:.0f} % of {quoted(footprint.product or footprint.dataset)}")
    if not affected:
        return []
    message = (
        "Another tool will not get these footprints from this file, since they rest on assumed providers or "
        f"allocations: {', '.join(affected[:_MOST_LISTED])}"
    )
    if len(affected) > _MOST_LISTED:
        message += f", and parts of {len(affected) - _MOST_LISTED:,} more"
    return [finding("unwritten-assumptions", f"{message}. Export with --assume to write them in.")]


def change_warnings(results: "list[TripResult]", format: Format, losses: Iterable[Finding]) -> list[Finding]:
    """Return a warning that counts the changed results, and one for each of the largest changes."""
    changed = sorted(
        (result for result in results if result.is_changed), key=lambda result: -abs(result.relative_change)
    )
    if not changed:
        return []
    summary = f"Read back from {format.name}, {len(changed):,} of {len(results):,} climate results change."
    if causes := _causes_in(losses):
        summary += f" A likely cause is that it cannot hold {causes}."
    if footprints := sum(result.is_footprint for result in changed):
        summary += f" Of these, {footprints:,} rest on assumptions, which an export holds only with --assume."
    if len(changed) > _MOST_LISTED:
        summary += f" The {_MOST_LISTED} largest changes follow."
    warnings = [finding("changed-result", summary, subject="all")]
    for result in changed[:_MOST_LISTED]:
        subject = f"{result.dataset.id} {result.product}"
        warnings.append(finding("changed-result", _described(result), dataset=result.dataset.name, subject=subject))
    return warnings


def _described(result: "TripResult") -> str:
    start = f"1 {result.unit or 'unit'} of {quoted(result.product)} has {result.before:.6g} kg CO2-eq before the export"
    if result.after is None:
        if not result.is_footprint:
            return f"{start}. After it, it is missing, or cannot be calculated without assumptions."
        return f"{start}, and no result after it."
    if math.isinf(result.relative_change):
        return f"{start}, and {result.after:.6g} after it."
    percent = 100 * result.relative_change
    size = f"{percent:+.3g}" if abs(percent) < 100 else f"{percent:+,.0f}"
    return f"{start}, and {result.after:.6g} after it ({size} %)."


def unmeasured_finding(format: Format, losses: Iterable[Finding]) -> Finding:
    """Return what is said of an export that is too large to measure: a warning if it loses what results depend on."""
    advice = (
        f"The change in results is measured only up to {MOST_MEASURED_EXCHANGES:,} exchanges. "
        "`lcadb export --measure` does it for any number."
    )
    if causes := _causes_in(losses):
        return finding("unmeasured-result", f"Results may change, since {format.name} cannot hold {causes}. {advice}")
    return finding("advice", advice, subject="measure")


def may_change_results(loss: Finding) -> bool:
    """Return whether an export's loss is of something that calculations use."""
    return bool(_causes_in([loss]))


def _causes_in(losses: Iterable[Finding]) -> str:
    subjects = [loss.subject or "" for loss in losses if loss.code == "dropped"]
    causes = [
        cause
        for start, cause in _CAUSES.items()
        if any(subject.startswith(start) and not subject.startswith(_HARMLESS_SUBJECTS) for subject in subjects)
    ]
    return ", ".join(dict.fromkeys(causes))
