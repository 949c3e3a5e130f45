"""One tree of compartments, and the spellings by which files name its branches."""

import re
from functools import lru_cache

from lcadb.model.exchange import Compartment, Direction
from lcadb.model.text import fold

_TOP_LEVEL: dict[Compartment, str] = {
    "air": "air|emission to air|emissions to air|airborne emissions|to air|atmosphere|luft"
    "|emission output to atmosphere|大気|大気圏|大气|空气",
    "water": "water|emission to water|emissions to water|waterborne emissions|to water|wasser"
    "|emission output to freshwater|水|水域|水圏|水体",
    "soil": "soil|ground|emission to soil|emissions to soil|to soil|boden|土壌|陸圏|土壤",
    "resource": "resource|resources|natural resource|natural resources|raw|raw materials|land use|ressource|資源|资源",
    "non-material": "non-material|non material|non mat.|non material emissions|非物質",
    "other": "other|others|other elementary flows|その他",
}
TOP_LEVEL = {name: compartment for compartment, names in _TOP_LEVEL.items() for name in names.split("|")}
USUAL_DIRECTION: dict[Compartment | None, Direction] = {
    "resource": "input",
    "air": "output",
    "water": "output",
    "soil": "output",
}

# Each subcompartment, with its other spellings. The first of them is the one of EcoSpold 2.
SUBCOMPARTMENTS: dict[Compartment, dict[str, str]] = {
    "air": {
        "urban": "urban air close to ground|high population density|high. pop.|emissions to urban air close to ground",
        "rural": "non-urban air or from high stacks|low population density|low. pop.|high stacks"
        "|emissions to non-urban air or from high stacks",
        "long-term": "low population density, long-term|low. pop., long-term|emissions to air, unspecified (long-term)",
        "stratosphere": "lower stratosphere + upper troposphere|lower stratosphere|stratosphere + troposphere"
        "|emissions to lower stratosphere and upper troposphere",
        "indoor": "indoor|emissions to air, indoor",
    },
    "water": {
        "surface water": "surface water|river|lake|fresh water|fresh water body|emissions to fresh water",
        "ocean": "ocean|sea water|saline water body|emissions to sea water",
        "groundwater": "ground-|ground water|subterranean|fossil-|fossilwater",
        "long-term": "ground-, long-term|groundwater, long-term|river, long-term"
        "|emissions to water, unspecified (long-term)",
    },
    "soil": {
        "agricultural": "agricultural|emissions to agricultural soil",
        "forest": "forestry",
        "industrial": "industrial",
    },
    "resource": {
        "in ground": "in ground|ground|soil|resources from ground",
        "in water": "in water|water|resources from water",
        "in air": "in air|air|resources from air",
        "biotic": "biotic|resources from biosphere",
        "land": "land|land occupation|land transformation",
    },
}
_BRANCHES = {
    (compartment, spelling): branch
    for compartment, branches in SUBCOMPARTMENTS.items()
    for branch, spellings in branches.items()
    for spelling in (branch, *spellings.split("|"))
}

# openLCA cuts the US federal flow list's paths to their last two levels, so these must stand for the medium.
_CUT_LEVELS: dict[Compartment, str] = {
    "air": "troposphere|stratosphere|rural|urban|indoor",
    "water": "fresh water body|saline water body|brackish water body",
    "soil": "human-dominated|terrestrial",
}
_CUT_MEDIA = {name: medium for medium, names in _CUT_LEVELS.items() for name in names.split("|")}
_UNSPECIFIED = re.compile(r"|\(?unspecified\)?|emissions to \w+, unspecified|troposphere")
_PREFIXES = ("emission", "emissions", "elementary flows", "elementary flow")


@lru_cache(maxsize=4096)
def classify(direction: Direction, *path: str | None) -> tuple[Compartment, str | None]:
    """The compartment and subcompartment of an elementary flow, from the categories that its file gives."""
    said = [step.strip() for level in path if level for step in level.split("/") if step.strip()]
    emitted = False
    while said and fold(said[0]) in _PREFIXES:
        emitted = fold(said.pop(0)).startswith("emission")
    steps = [fold(step) for step in said]
    if not steps:
        return ("resource" if direction == "input" and not emitted else "other"), None
    if not _CUT_MEDIA.keys() & steps:
        # A database may file its flows under folders of its own, such as Elementary flows/NETL/air.
        start = next((at for at, step in enumerate(steps) if step in TOP_LEVEL), 0)
        steps, said = steps[start:], said[start:]
    cut_medium = next((_CUT_MEDIA[step] for step in steps if step in _CUT_MEDIA), None)
    compartment = TOP_LEVEL.get(steps[0])
    was_cut = compartment != "resource" and (cut_medium is not None or "subterranean" in steps)
    if compartment is not None:
        steps, said = steps[1:], said[1:]
    compartment = compartment or cut_medium or "other"
    if was_cut and direction == "input" and not emitted:
        is_land = cut_medium == "soil"
        return "resource", "land" if is_land else _BRANCHES.get(("resource", compartment))
    known = next((_BRANCHES[compartment, step] for step in steps if (compartment, step) in _BRANCHES), None)
    return compartment, known or (None if not steps or _UNSPECIFIED.fullmatch(steps[-1]) else said[-1])


def split_path(path: str | None) -> tuple[str | None, str | None]:
    """A path of categories as a category and a subcategory, which is its last step."""
    above, _, last = (path or "").rpartition("/")
    return (above, last or None) if above else (last or None, None)


def joined_path(category: str | None, subcategory: str | None) -> str | None:
    return "/".join(filter(None, (category, subcategory))) or None


def standard_subcompartment(compartment: Compartment, spelling: str) -> str:
    """The tree's name for a subcompartment, or the spelling itself if the tree has none."""
    return _BRANCHES.get((compartment, fold(spelling)), spelling)
