"""The four distributions that SimaPro, openLCA and ILCD all have."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from lcadb.formats.losses import Losses
from lcadb.model import Exchange, Parameter
from lcadb.model.part import Distribution, SpreadMeasure
from lcadb.model.uncertainty import spread_as

CARRIED = frozenset({"distribution", "spread", "spread_measure", "minimum", "maximum", "mode", "centre"})


class Written(NamedTuple):
    distribution: Distribution | None = None
    spread: float | None = None
    minimum: float | None = None
    maximum: float | None = None
    mode: float | None = None
    centre: float | None = None


def uncertainty_of(
    part: Exchange | Parameter,
    measures: Mapping[Distribution | None, SpreadMeasure],
    losses: Losses,
    also: Collection[str] = (),
) -> Written:
    """`also` names what a format holds besides a spread or bounds. The rest is listed as lost."""
    path, written = "exchanges" if isinstance(part, Exchange) else "parameters", Written()
    if part.distribution in measures:
        written = Written(part.distribution, spread_as(part, part.amount, measures[part.distribution]))
        written = written._replace(centre=part.centre) if "centre" in also else written
    elif part.distribution in ("triangular", "uniform"):
        mode = part.mode if "mode" in also and part.distribution == "triangular" else None
        written = Written(part.distribution, None, part.minimum, part.maximum, mode)
    written = written._replace(minimum=part.minimum, maximum=part.maximum) if "bounds" in also else written
    for name, value in zip(Written._fields, written, strict=True):
        given = getattr(part, name)
        if value is None and given is not None and not (name in ("mode", "centre") and given == part.amount):
            losses.dropped(f"{path}.{name}", f"The format has no place for {path}.{name} with this distribution.")
    return written
