"""The doubts about a figure of an answer, each with its words. They speak of rivals, so no member may read them."""

from typing import Literal

import msgspec

DoubtKind = Literal["slip", "production-slip", "column-slip", "shifted", "outlier", "change", "missing", "unmeasured"]

_SERIOUS_RATIO = 10


class Doubt(msgspec.Struct, frozen=True):
    """Why a figure may be wrong. `factor` is how many times too large it may be, such as 1000 or 0.001.

    A `production-slip` and a `column-slip` put all of a plant's amounts per unit off, and those are then `shifted`.
    An average remarks on a doubt that `is_serious`.
    """

    kind: DoubtKind
    message: str
    factor: float | None = None
    is_serious: bool = False


def ratio_text(ratio: float) -> str:
    """Return a ratio with two digits, as in 1,000, 3.6 or 1/1,000."""
    if ratio < 1:
        return f"1/{ratio_text(1 / ratio)}" if ratio <= 1 / 2 else f"{ratio:.2g}"
    rounded = float(f"{ratio:.2g}")
    return f"{rounded:g}" if rounded < 10 or rounded >= 1e15 else f"{rounded:,.0f}"


def slip_among_others(ratio: float, factor: float) -> Doubt:
    """Return the doubt about an amount that a slip's factor parts from the other companies."""
    return Doubt("slip", f"{_against_others(ratio)} {_likely_cause(factor)}", factor, is_serious=True)


def slip_since_last_year(ratio: float, factor: float) -> Doubt:
    """Return the doubt about an amount that a slip's factor parts from the plant's last year."""
    return Doubt("slip", f"{_against_last_year(ratio)} {_likely_cause(factor)}", factor, is_serious=True)


def outlier(ratio: float, *, is_steady: bool) -> Doubt:
    """Return the doubt about an amount that is far from the other companies'."""
    sentences = [_against_others(ratio)]
    if is_steady:
        sentences.append("It was much the same last year.")
    return Doubt("outlier", " ".join(sentences), ratio, is_serious=max(ratio, 1 / ratio) >= _SERIOUS_RATIO)


def change(ratio: float, *, is_mended: bool) -> Doubt:
    """Return the doubt about a figure that has changed much."""
    sentences = [_against_last_year(ratio)]
    if is_mended:
        sentences.append("Last year's figure stood out from the others, and may be the wrong one.")
    return Doubt("change", " ".join(sentences), ratio)


def not_positive(*, is_zero: bool, is_alone: bool) -> Doubt:
    """Return the doubt about a zero or a negative amount."""
    sentences = ["This amount is zero." if is_zero else "This amount is negative."]
    if is_alone:
        sentences.append("All the other companies give an amount above zero.")
    else:
        sentences.append("Last year it was above zero.")
    return Doubt("outlier" if is_alone else "change", " ".join(sentences), is_serious=is_alone and not is_zero)


def production_slip(shift: float) -> Doubt:
    """Return the doubt about a production that would explain why all amounts per unit are `shift` times the usual."""
    if shift > 1:
        cause = f"The production is probably {ratio_text(shift)} times too small."
    else:
        cause = f"The production is probably {ratio_text(1 / shift)} times too large."
    return Doubt("production-slip", f"{_whole_column(shift)} {cause}", 1 / shift, is_serious=True)


def all_amounts_slip(shift: float) -> Doubt:
    """Return the doubt about a plant whose amounts are all off, although its production looks right."""
    cause = "The production looks plausible, so check the units of the amounts as well as that of the production."
    return Doubt("column-slip", f"{_whole_column(shift)} {cause}", shift, is_serious=True)


def in_shifted_column(own: Doubt | None) -> Doubt:
    """Return the doubt about an amount of a shifted column. `own` is what is left once the column is set right."""
    if own is None or own.kind == "change":
        return Doubt("shifted", "This amount is off together with the plant's other amounts. Check the production.")
    sentences = [own.message, "That is after allowing for the shift of all the plant's amounts."]
    return msgspec.structs.replace(own, message=" ".join(sentences))


def unlikely_size(ratio: float) -> Doubt:
    """Return the doubt about a production that is far from the other companies'."""
    size = f"The production is {ratio_text(ratio)} times that of the other companies."
    return Doubt("outlier", f"{size} {_wrong_weight()}", ratio, is_serious=True)


def unlikely_growth(ratio: float) -> Doubt:
    """Return the doubt about a production that is far from last year's, although the amounts per unit are not."""
    return Doubt("slip", f"{_against_last_year(ratio)} {_wrong_weight()}", ratio, is_serious=True)


def _wrong_weight() -> str:
    return "If it is in the wrong unit, the plant gets the wrong weight in the average."


def _against_others(ratio: float) -> str:
    return f"Per unit of product, it is {ratio_text(ratio)} times the median of the other companies."


def _against_last_year(ratio: float) -> str:
    return f"It is {ratio_text(ratio)} times the plant's own figure of last year."


def _whole_column(shift: float) -> str:
    return f"Nearly all of the plant's amounts per unit of product are about {ratio_text(shift)} times the usual."


def _likely_cause(factor: float) -> str:
    size = round(max(factor, 1 / factor), 1)
    if size == 1000:
        return "A factor of 1,000 suggests a wrong unit, such as kg for t, or kWh for MWh."
    if size in (3.6, 277.8, 3600):
        return f"A factor of {ratio_text(size)} suggests that joules and watt-hours were mixed up, such as MJ and kWh."
    return f"A factor of {ratio_text(size)} suggests a wrong unit or a misplaced digit."
