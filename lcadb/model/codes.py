"""Every finding's code and severity. Scripts depend on these; docs/findings.md explains them."""

from typing import Literal

Severity = Literal["error", "warning", "info"]

_ERRORS = """
    unreadable-file too-large unknown-format malformed-file unsafe-xml unknown-encoding no-datasets not-a-number
    ambiguous-number invalid-value missing-value missing-column ambiguous-column conflicting-rows
    broken-reference unconfirmed-warning
    allocation-needed no-product zero-reference-amount mismatched-units singular-system unusable-formula
    disclosure no-production unknown-activity missing-factor outside-table excess-recovery
    unusable-answer
"""
_WARNINGS = """
    schema-departure not-a-process skipped-exchange no-exchanges guessed-encoding unknown-column ignored-value
    missing-unit unresolved-reference repeated-identity unmatched-dataset removed-rows stale-value
    other-organisation renamed likely-unit-slip unread-block converted-unit missing-flow missing-end assumed-link
    assumed-factor unmatched-factor resaved-file hidden-data unread-file template-example
    rounded-number filtered-rows estimated-part not-estimated
    exposed-token description-only lost-at-source unmirrored-provider different-link different-result results-unchecked
    doubtful-total glad-stand-in incomplete-list not-pulled lossy-route lost-in-transfer lost-provider
    no-reference-flow zero-reference-flow several-reference-flows unknown-unit invalid-cas unknown-location
    unknown-code
    dates-out-of-order outside-bounds impossible-uncertainty yearly-total allocation-sum mass-balance
    carbon-balance too-long unpublished dropped repaired unmapped-flows inexact-flows
    circular-formula
    not-a-provider consumed-reference substituted-input implausible-share older-version unsupplied-input
    unfit-allocation changed-result unmeasured-result unwritten-assumptions
    ambiguous-link unconvertible-link converted-link no-substitute unbalanced-internal-flow incomplete-transport
    incomplete-zero partial-result uncounted-gas maybe-biogenic large-cut-off unmet-location several-sheets assumed-unit
    missing-input large-change similar-organisation
    below-detection-limit sampled-as-fixed no-factor withheld-flow weighted-by-amount left-out-answers
    no-inventory incomplete-result approximate-result declared-modules unused-results
    incomplete-average visible-inputs outlying-result changed-state
    not-reported similar-name missing-compartment supplier-by-name misspelt-flow
    doubtful-answer excluded-answer
    unknown-company differencing fuel-co2 assumed-value new-version incomplete-activities unfit-factors unfit-gwp
    unusual-factor
"""
_NOTICES = """
    private-mirror changed-in-transfer withdrawn-at-source doubtful-at-source
    layout-row read-from-layout glad-unknown
    remembered-column skipped-column new-organisation
    sector-average repeated-factor same-links reshaped-value
    skipped-file master-data renumbered child-dataset duplicate-dataset no-allocation incomplete-documentation
    zero-result negative-result
    filled advice unmapped-flow unmatched-flows other-collection broader-factor not-an-exchange
    confidential-source results-not-compared unchecked-state stored-allocation
"""

SEVERITIES: dict[str, Severity] = {
    **dict.fromkeys(_ERRORS.split(), "error"),
    **dict.fromkeys(_WARNINGS.split(), "warning"),
    **dict.fromkeys(_NOTICES.split(), "info"),
}
