"""The words by which a title or a heading says that figures are in thousands, or gives their unit."""

import re
from typing import NamedTuple

from lcadb.model.text import spelled
from lcadb.model.units import unit_named

_LONGEST_TEXT = 300
_FACTORS = {
    10**9: r"billions?|milliarden|mrd\.?",
    10**8: "[億亿]",
    10**6: r"millions?|millionen|mio\.?|1[,. ]?000[,. ]?000|百[万萬]",
    10**4: "[万萬]|10,?000",
    10**3: r"thousands?|tausend(?:en)?|tsd\.?|['’‘]000s?|000['’]?s|1[,. ]?000s?|千",
}
_SCALE = "|".join(_FACTORS.values())
# A scale counts only after words such as these, since `per 1000 kg` and 千葉工場 state none.
_STATED_SCALE = re.compile(
    rf"(?P<lead>^|[(\[【] ?(?:in )?|\bin |\b(?:units?|einheit) ?: ?|[単单單]位 ?[:は为為]? ?|以|(?<![a-z])[x×] ?"
    rf"|(?<![\d ]) (?=['’‘]0))(?P<scale>{_SCALE})(?![\d]|[,.]\d) ?(?:of )?(?P<rest>[^()\[\]【】,;、。]*)",
    re.IGNORECASE,
).finditer
_IS_FILLER = re.compile(r"(?:[単单單]位|[计計]|[为為][单單]位|units?)?[ .]*", re.IGNORECASE).fullmatch
_STATED_UNIT = re.compile(
    r"(?:\b(?:units?|einheit) ?:|[単单單]位 ?:|\b(?:figures|amounts|values|angaben|mengen|werte)(?: are)? in )"
    r" ?([^()\[\]【】,;、。]+)",
    re.IGNORECASE,
).search
_IS_FOR_SOME = re.compile(
    r"except|unless|only|außer|sofern|\bnur\b|除|以外|のみ|cost|price|revenue|kosten|umsatz|金額|金额|費用|费用|^[*※†]",
    re.IGNORECASE,
).search


class Scale(NamedTuple):
    """What a text says of the figures: that they are `factor` times their rows' units, or that they are in `unit`."""

    factor: int = 1
    unit: str | None = None
    is_clear: bool = True  # false if it may hold for only some of the figures


def scale_in(text: str) -> Scale | None:
    """Return what a text such as `All figures in thousands` or `（単位：千L）` says, or None."""
    text = spelled(text[:_LONGEST_TEXT])
    for match in _STATED_SCALE(text):
        factor = next(factor for factor, words in _FACTORS.items() if re.fullmatch(words, match["scale"], re.I))
        rest = match["rest"].strip(" .")
        is_number = match["scale"][0] == "1"
        if is_number and not match["lead"].strip("([【 "):
            continue  # `Glass (1000 kg)` gives the size of a batch
        if _IS_FILLER(rest):
            return Scale(factor, is_clear=not _IS_FOR_SOME(text))
        if unit_named(rest):
            return Scale(unit=f"{factor} {rest}")
        if match["lead"].lower().endswith("in ") and not is_number and rest.isascii():
            return Scale(factor, is_clear=False)
    stated = _STATED_UNIT(text)
    unit = stated[1].strip(" .") if stated else ""
    return Scale(unit=unit) if unit_named(unit) else None


def without_scale(heading: str) -> str | None:
    """Return the `Amount` of a heading such as `Amount ('000)`, or None if the heading states no scale."""
    text = spelled(heading[:_LONGEST_TEXT])
    match = next(_STATED_SCALE(text), None)
    return text[: match.start()].strip(" ,") if match and scale_in(text) else None


def has_scale(unit: str) -> bool:
    """Return whether a unit starts with a scale, as 千kWh does."""
    return bool(re.match(_SCALE, spelled(unit), re.IGNORECASE))
