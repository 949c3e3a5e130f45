"""Whether a dataset's parts fit together."""

from collections import Counter

from lcadb.checks.notes import Notes
from lcadb.model import Dataset
from lcadb.model.findings import quoted
from lcadb.model.variables import circle_in, dependencies_of, variables_of


def check_names(dataset: Dataset, notes: Notes) -> None:
    if not dataset.name.strip():
        notes.add("missing-value", "The dataset has no name. Give it one.")
    if dataset.amounts_hidden:
        notes.add(
            "missing-value", "This is only a description: its amounts were hidden. Ask its owner for the dataset."
        )
    elif not dataset.exchanges:
        notes.add("no-exchanges", f"{quoted(dataset.name)} has no inputs or outputs. Ask its author for them.")
    for position, exchange in enumerate(dataset.exchanges):
        if not exchange.flow.strip():
            notes.add("missing-value", "This exchange names no flow. Fill it in.", position)
        if not exchange.unit:
            notes.add("missing-unit", f"{quoted(exchange.flow)} has no unit. Add it.", position)
        if exchange.compartment and exchange.kind != "elementary":
            message = f"{quoted(exchange.flow)} is a {exchange.kind}, and only an elementary flow has a compartment."
            notes.add("invalid-value", message + " Change one of the two.", position)


def check_references(dataset: Dataset, notes: Notes) -> None:
    for name in ("subsystems", "people", "sources"):
        for repeated, count in Counter(part.id for part in getattr(dataset, name)).items():
            if count > 1:
                notes.add("broken-reference", f"{count} {name} have the id {quoted(repeated)}. Give each its own.")
    known = {
        "subsystem": {subsystem.id for subsystem in dataset.subsystems},
        "source": {source.id for source in dataset.sources},
        "person": {person.id for person in dataset.people},
        "exchange": {exchange.id for exchange in dataset.exchanges},
    }

    def check(kind: str, wanted: str | None, by: str, position: int | None = None) -> None:
        if wanted is not None and wanted not in known[kind]:
            # Sums over subsystems would be wrong, so that is refused; a lost source only weakens the documentation.
            code = "broken-reference" if kind == "subsystem" else "unresolved-reference"
            message = f"{by} refers to the {kind} {quoted(wanted)}, which the dataset does not have. Add or correct it."
            notes.add(code, message, position, subject=kind)

    for position, exchange in enumerate(dataset.exchanges):
        if exchange.subsystem or exchange.source:
            check("subsystem", exchange.subsystem, quoted(exchange.flow), position)
            check("source", exchange.source, quoted(exchange.flow), position)
    for flow in dataset.subsystem_flows:
        check("subsystem", flow.origin, "A flow of the diagram")
        check("subsystem", flow.destination, "A flow of the diagram")
    for transport in dataset.transports:
        check("subsystem", transport.subsystem, "An internal transport")
    for factor in dataset.allocations:
        for wanted in (factor.product, *factor.exchanges):
            check("exchange", wanted, "An allocation factor")
    for avoided in dataset.avoided_systems:
        check("exchange", avoided.product, "An avoided system")
    for name in ("allocations", "avoided_systems", "cut_off_rules", "supply_models"):
        for part in getattr(dataset, name):
            check("source", part.source, f"One of the {name.replace('_', ' ')}")
    check("source", dataset.published_source, "published_source")
    check("person", dataset.entered_by, "entered_by")
    check("person", dataset.generated_by, "generated_by")
    for review in dataset.reviews:
        check("person", review.reviewer, "A review")


def check_formulas(dataset: Dataset, notes: Notes) -> None:
    if dataset.parameters and (circle := circle_in(dependencies_of(variables_of(dataset)))):
        notes.add("circular-formula", f"Its formulas are circular: {circle}. The amounts are kept as they are given.")
