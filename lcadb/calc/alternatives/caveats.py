"""What weakens a comparison of products."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from lcadb.calc.alternatives.results import Alternative, Caveat, ComparedPart, SideBySide
from lcadb.calc.footprints.results import FootprintCategory, Gap
from lcadb.model.text import name_key

_GAP_WORDS: dict[Gap, str] = {
    "no-inventory": "a dataset in its supply chain has no inventory, and declares no whole result",
    "withheld-flows": "an average in its supply chain withholds flows",
    "cut-off": "nothing counts in this category, and flows are cut off",
    "no-factor": "none of its flows has a factor in this category",
    "no-share": "the allocation gives it no burdens",
}


def caveats_of(comparison: SideBySide, category: int, declaring: list[str], aggregated: list[str]) -> list[Caveat]:
    """Return the caveats for one category, the gravest first.

    `declaring` has the letters of those with declared results, and `aggregated` of those that are system processes.
    """
    compared = [alternative for alternative in comparison.alternatives if alternative.compared]
    caveats = list(_left_out(comparison))
    if not compared:
        return caveats
    caveats += _incomplete(compared, category)
    caveats += _overlaps(compared, category)
    caveats += _cut_offs(compared, comparison.cut_off)
    caveats += _assumed(compared)
    for alternative in compared:
        result = alternative.categories[category]
        if result.estimated is not None:
            tables = result.tables_in_words
            message = f"Of the result of {alternative.letter}, {result.estimated:.4g} is estimated from {tables}."
            caveats.append(Caveat("estimated-part", message, [alternative.letter]))
        if alternative.conversion:
            message = f"{alternative.letter} is converted by a property. {alternative.conversion}"
            caveats.append(Caveat("converted-by-property", message, [alternative.letter]))
    if declaring:
        message = f"Results are declared, and not calculated from flows, in {_listed(declaring)}."
        message += " They may follow other rules and factors than this method."
        caveats.append(Caveat("declared-results", message, declaring))
    if 0 < len(aggregated) < len(compared):
        message = f"The supply chain is summed into the dataset itself in {_listed(aggregated)}."
        message += " It counts as direct, so go by the flows and not by the inputs."
        caveats.append(Caveat("aggregated", message, aggregated))
    if len({name_key(alternative.product or "") for alternative in compared}) > 1:
        message = "The products have different names. Check that equal amounts of them do the same job."
        caveats.append(Caveat("different-products", message, _letters(compared)))
    return caveats


def _left_out(comparison: SideBySide) -> Iterator[Caveat]:
    calculated = [alternative for alternative in comparison.alternatives if not alternative.error]
    if comparison.unit is None and len(calculated) > 1:
        units = _listed([f"{each.letter} is per {each.unit or 'an unstated unit'}" for each in calculated])
        message = f"They have no common unit: {units}. Their figures cannot be compared."
        yield Caveat("no-common-unit", message, _letters(calculated))
    for alternative in comparison.alternatives:
        letter = alternative.letter
        if alternative.error:
            yield Caveat("not-compared", f"{letter} cannot be worked out. {alternative.error}", [letter])
        elif comparison.unit and not alternative.compared:
            unit = alternative.unit or "an unstated unit"
            message = f"{letter} is per {unit}, which does not convert to {comparison.unit}, so it is not compared."
            message = f"{message} {alternative.conversion or ''}".strip()
            yield Caveat("not-compared", message, [letter])


def _incomplete(compared: list[Alternative], category: int) -> Iterator[Caveat]:
    for alternative in compared:
        result = alternative.categories[category]
        if result.incomplete:
            reasons = "; ".join(_GAP_WORDS[gap] for gap in result.gaps)
            verdict = "unknown" if result.is_unknown else "incomplete"
            yield Caveat(
                "incomplete", f"The result of {alternative.letter} is {verdict}: {reasons}.", [alternative.letter]
            )


def spans_overlap(result: FootprintCategory, other: FootprintCategory) -> bool:
    """Return whether other providers could change the order of two known results."""
    has_span = result.low < result.high or other.low < other.high
    is_known = not (result.is_unknown or other.is_unknown)
    return is_known and has_span and result.low <= other.high and other.low <= result.high


def _overlaps(compared: list[Alternative], category: int) -> Iterator[Caveat]:
    pairs = [
        (first.letter, second.letter)
        for first, second in combinations(compared, 2)
        if spans_overlap(first.categories[category], second.categories[category])
    ]
    if pairs:
        listed = "; ".join(" and ".join(pair) for pair in pairs)
        message = f"The spans of {listed} overlap. With other providers, their order could change."
        yield Caveat("overlapping-spans", message, sorted({letter for pair in pairs for letter in pair}))


def _cut_offs(compared: list[Alternative], parts: list[ComparedPart]) -> Iterator[Caveat]:
    if not parts:
        return
    counts = _listed([f"{alternative.cut_off:,} in {alternative.letter}" for alternative in compared])
    uneven_count = sum(sum(part.cut_off) < len(compared) for part in parts)
    message = f"Flows are cut off, and so not counted: {counts}. "
    if uneven_count:
        message += f"The cut-offs differ in {uneven_count:,} of them, so a lower result may only be less complete."
    else:
        message += "They are the same flows, but their amounts may differ."
    yield Caveat("cut-offs", message, _letters([alternative for alternative in compared if alternative.cut_off]))


def _assumed(compared: list[Alternative]) -> Iterator[Caveat]:
    assuming = [alternative for alternative in compared if alternative.assumptions]
    shares = []
    for alternative in assuming:
        share = alternative.assumptions[0].share
        shares.append(f"{'an unknown part' if share is None else _percent(share)} of {alternative.letter}")
    if assuming:
        message = f"Open choices are made by rule. The weightiest bears on {_listed(shares)}."
        yield Caveat("assumptions", message, _letters(assuming))


def _percent(share: float) -> str:
    return "less than 1 %" if abs(share) < 0.01 else f"{100 * abs(share):,.0f} %"


def _letters(alternatives: Sequence[Alternative]) -> list[str]:
    return [alternative.letter for alternative in alternatives]


def _listed(texts: Sequence[str]) -> str:
    return f"{', '.join(texts[:-1])} and {texts[-1]}" if len(texts) > 1 else texts[0]
