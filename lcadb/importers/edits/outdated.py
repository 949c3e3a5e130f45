"""The fields of an exchange that an edit of another field makes untrue. Each is converted, removed or reported."""

import math
from fractions import Fraction

from msgspec.structs import replace

from lcadb.formats.quantities import QUANTITY_KEY
from lcadb.importers.edits.reshaped import PlaceOf
from lcadb.model import Exchange
from lcadb.model.fields import fields_of
from lcadb.model.findings import Findings, finding, quoted
from lcadb.model.text import name_key
from lcadb.model.uncertainty import change_unit
from lcadb.model.units import conversion, scaled

_UNCERTAINTY = ("minimum", "maximum", "mode", "centre", "distribution", "spread", "spread_measure", "basic_variance")
_FLOW_DETAILS = ("flow_id", "cas", "chemical_formula", "synonyms", "provider", "translations")
# For each field, the fields that a change to it makes untrue. They are removed if the person could not see them.
_OUTDATED_BY = {
    "unit": (*_UNCERTAINTY, "formula", "properties", "yearly_amount"),
    "amount": ("formula", "centre"),
    "flow": (*_FLOW_DETAILS, "properties", "classifications"),
    "compartment": ("subcompartment", "category", "subcategory", "flow_id"),
    "kind": ("compartment", "subcompartment", "group"),
    "direction": ("group",),
}
# For each field, the ids and derived fields that would overrule a change to it. They are removed in any case.
_OVERRULING = {
    "flow": _FLOW_DETAILS,
    "compartment": ("subcompartment", "category", "subcategory", "flow_id"),
    "subcompartment": ("subcategory", "flow_id"),
    "location": ("provider",),
    "kind": ("group",),
    "direction": ("group",),
}
# For each field, the fields that may still hold after a change to it. They stay, with a warning.
# A formula needs none, since it can be worked out and compared.
_DOUBTFUL = {
    "unit": ("minimum", "maximum", "mode", "centre", "spread", "properties", "yearly_amount"),
    "amount": ("mode", "centre", "spread", "below_detection_limit"),
    "flow": (*_FLOW_DETAILS, "properties", "classifications"),
    "cas": ("flow_id",),
    "direction": ("provider",),
    "kind": ("provider",),
}
_IN_THE_UNIT = (*_UNCERTAINTY, "formula", "properties", "yearly_unit")
_ABSOLUTE_SPREADS = ("sd", "two-sd", "variance")
_KEYS_ABOUT_THE_FLOW = (QUANTITY_KEY, "flow")  # in an exchange's `extra`


def without_outdated(
    edited: Exchange, old: Exchange, *, seen_fields: list[str], place_of: PlaceOf, findings: Findings
) -> Exchange:
    """Return the edited exchange with the fields that were left behind converted or removed, and report them."""
    changed = {name for name in fields_of(Exchange) if getattr(edited, name) != getattr(old, name)}
    if not changed:
        return edited
    causes = _causes(edited, old, changed)
    left = {name for name, field in fields_of(Exchange).items() if getattr(old, name) != field.default} - changed
    flow = quoted(edited.flow)
    changes: dict[str, object] = {}

    def report(name: str, message: str) -> None:
        findings.add(finding("stale-value", message, place_of(name), subject=name))
        left.discard(name)

    for name in sorted(_dependants(_OUTDATED_BY, causes) & left - set(seen_fields)):
        changes[name] = fields_of(Exchange)[name].default
        report(name, f"{flow} was changed, and its {name}, which has no column here, was removed.")
    if factor := _unit_factor(edited, old):
        converted = replace(old)
        change_unit(converted, edited.unit, factor)
        for name in _IN_THE_UNIT:
            if name not in changed | changes.keys() and getattr(converted, name) != getattr(old, name):
                changes[name] = getattr(converted, name)
                report(name, f"{flow} is now in {quoted(edited.unit)}, so its {name} was converted with it.")
        causes.remove("unit")
        if math.isclose(edited.amount, converted.amount):
            causes.discard("amount")
        old = converted
    if "flow" in causes and edited.reference:
        left_to_remove = left - {"flow_id"}  # other datasets link to a product by its id
    else:
        left_to_remove = left
    for name in sorted(_dependants(_OVERRULING, causes) & left_to_remove):
        changes[name] = fields_of(Exchange)[name].default
        report(
            name,
            f"{flow} was changed, but its {name} {quoted(getattr(old, name))} was not, so that was removed. "
            "If it still holds, enter it again.",
        )
    for name in sorted(_dependants(_DOUBTFUL, causes) & left):
        if name != "spread" or _is_spread_doubtful(edited, old, causes):
            report(name, f"{flow} was changed, but its {name} was not. Empty it if it no longer holds.")
    if "flow" in causes and not edited.reference and "extra" not in changed:
        changes["extra"] = _without_notes_on_flow(old.extra)
    return replace(edited, **changes)


def _causes(edited: Exchange, old: Exchange, changed: set[str]) -> set[str]:
    """Return the changed fields whose meaning has changed too. Another spelling or a filled gap outdates nothing."""
    causes = set(changed)
    if name_key(edited.flow) in map(name_key, (old.flow, *old.synonyms)):
        causes.discard("flow")
    if "unit" in changed and conversion(old.unit, edited.unit) == 1:
        causes.remove("unit")
    for name in ("cas", "subcompartment", "location"):
        if not (getattr(old, name) and getattr(edited, name)):
            causes.discard(name)
    return causes


def _dependants(dependants_by_field: dict[str, tuple[str, ...]], causes: set[str]) -> set[str]:
    return {name for cause in causes for name in dependants_by_field.get(cause, ())}


def _unit_factor(edited: Exchange, old: Exchange) -> Fraction | None:
    """Return the new units per old unit if the amount was converted, or None if a wrong unit was corrected.

    The amount counts as converted if it is nearer to the converted amount than to the old number.
    """
    factor = conversion(old.unit, edited.unit)
    if not factor or factor == 1:
        return None
    amounts = (edited.amount, old.amount, scaled(old.amount, factor))
    if not all(amounts):
        return None
    new_size, old_size, converted_size = (math.log(abs(amount)) for amount in amounts)
    return factor if abs(new_size - converted_size) < abs(new_size - old_size) else None


def _is_spread_doubtful(edited: Exchange, old: Exchange, causes: set[str]) -> bool:
    """Return whether the spread is in the exchange's unit, and that changed or the amount was halved or doubled."""
    if edited.spread_measure not in _ABSOLUTE_SPREADS:
        return False
    return "unit" in causes or not math.isclose(edited.amount, old.amount, rel_tol=0.5)


def _without_notes_on_flow(extra: dict[str, dict[str, str]]) -> dict[str, dict[str, str]]:
    remaining = {}
    for format, notes in extra.items():
        other_notes = {key: text for key, text in notes.items() if key not in _KEYS_ABOUT_THE_FLOW}
        if other_notes:
            remaining[format] = other_notes
    return remaining
