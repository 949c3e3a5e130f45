"""Finds the organisations that a new name may have been meant for."""

import re

import sqlalchemy as sa

from lcadb.model.findings import Finding, finding, quoted
from lcadb.model.text import fold
from lcadb.schema.accounts import organisations

_MOST_SIMILAR = 5
# One slip in a shorter name often makes another real name, as with JFE and JRE.
_LENGTH_FOR_ONE_SLIP = 4
_LENGTH_FOR_TWO_SLIPS = 10
_LEGAL_FORMS = re.compile(
    r"株式会社|有限会社|合同会社|(一般|公益)?(社団|財団)法人|\((株|有|同|一社|公社|一財|公財)\)"
    r"|\b(the|and|co|company|corp|corporation|inc|incorporated|ltd|limited|llc|plc|gmbh|ag|k\.?k)\b"
)
_HIRAGANA_TO_KATAKANA = {code: code + 0x60 for code in range(ord("ぁ"), ord("ゖ") + 1)}
# Companies keep old characters in their names, and others type the usual ones.
_OLD_TO_USUAL = str.maketrans("鐵國學會廣澤濱髙﨑", "鉄国学会広沢浜高崎")


def findings_on_adding(connection: sa.Connection, name: str) -> list[Finding]:
    """Return what to tell an admin whose change names this organisation: nothing, unless the change adds it."""
    if connection.scalar(sa.select(organisations.c.key).where(organisations.c.name_folded == fold(name))):
        return []
    similar = similar_organisations(connection, name)
    if not similar:
        return [finding("new-organisation", f"There was no organisation {quoted(name)}, so this adds it.")]
    similar_list = ", ".join(map(quoted, similar))
    message = f"There was no organisation {quoted(name)}, so this adds it. Check that you did not mean {similar_list}."
    return [finding("similar-organisation", message)]


def similar_organisations(connection: sa.Connection, name: str) -> list[str]:
    """Return the names of the other organisations that are nearly this name, the nearest first."""
    others = sa.select(organisations.c.name).where(organisations.c.name_folded != fold(name))
    return similar_names(name, list(connection.scalars(others)))


def similar_names(name: str, names: list[str]) -> list[str]:
    """Return those of `names` that differ from `name` only by a slip, signs, a legal form or added words."""
    from rapidfuzz.distance import OSA

    core = _core(name)
    ranked = []
    for other in names:
        other_core = _core(other)
        shorter, longer = sorted((core, other_core), key=len)
        slips = OSA.distance(core, other_core)
        allowed_slips = (len(longer) >= _LENGTH_FOR_ONE_SLIP) + (len(shorter) >= _LENGTH_FOR_TWO_SLIPS)
        is_cut_short = len(shorter) >= _LENGTH_FOR_ONE_SLIP and longer.startswith(shorter)
        if slips <= allowed_slips or is_cut_short or _words(name) == _words(other):
            ranked.append((slips, other))
    return [other for _, other in sorted(ranked)[:_MOST_SIMILAR]]


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", fold(name)))


def _core(name: str) -> str:
    """Return the letters and digits of a name, without its legal form."""
    folded = fold(name).translate(_OLD_TO_USUAL | _HIRAGANA_TO_KATAKANA)
    return re.sub(r"[\W_]", "", _LEGAL_FORMS.sub("", folded)) or folded
