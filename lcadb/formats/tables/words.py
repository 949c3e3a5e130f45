"""The headings, choices and marks of tables, in English, Japanese, Chinese and German.

They are listed in `words.tsv`, with a column for each language and | between spellings. Its column `of` says what a
line is for: a heading of any table, a choice, a subcompartment, a mark, or a heading of one kind of table, such as
`bills`. The first Japanese spelling is the one that lcadb writes. A field's or a choice's own name always works.
"""

import csv
import re
from collections import defaultdict
from functools import lru_cache
from pathlib import Path

from lcadb.model.compartments import SUBCOMPARTMENTS, TOP_LEVEL, standard_subcompartment
from lcadb.model.exchange import Compartment
from lcadb.model.text import fold

LANGUAGES = ("ja", "en", "zh-Hans", "zh-Hant", "de")

_WITHOUT_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
# Such as `Menge / amount`, `数量 (Amount)`, `数量 amount`, or two lines.
_BETWEEN_LANGUAGES = re.compile(r"[/／(（\n]|(?<=[\u3041-\u9fff]) ?(?=[A-Za-z])|(?<=[A-Za-z]) ?(?=[\u3041-\u9fff])")

# The 1999 system sorts exchanges into these. Each may stand in the column for the kind, as may an avoided product.
KINDS_OF_1999: dict[str, dict[str, str]] = {
    **{name: {"kind": "product", "group": name} for name in ("materials-fuels", "electricity-heat", "co-product")},
    **{name: {"kind": "elementary", "compartment": name} for name in ("resource", "air", "water", "soil")},
    "recyclable": {"kind": "waste", "group": "recyclable"},
    "other": {"kind": "product"},
    "avoided-product": {"kind": "product", "group": "avoided-product"},
}


def _read_words() -> dict[str, dict[str, list[str]]]:
    """Return the spellings in `words.tsv`, by what they are for and then by name. The Japanese ones come first."""
    words: dict[str, dict[str, list[str]]] = defaultdict(dict)
    with Path(__file__).with_suffix(".tsv").open(encoding="utf-8", newline="") as file:
        for line in csv.DictReader(file, delimiter="\t", restval=""):
            lists = [*(line[language] for language in LANGUAGES), line["de"].translate(_WITHOUT_UMLAUTS)]
            spellings = filter(None, "|".join(lists).split("|"))
            words[line["of"]][line["name"]] = list(dict.fromkeys(spellings))
    return dict(words)


WORDS = _read_words()
HEADINGS = WORDS["heading"]
CHOICES = WORDS["choice"]
MARKS = WORDS["mark"]

YES = frozenset(map(fold, MARKS["yes"]))
NO = frozenset(map(fold, MARKS["no"]))


@lru_cache(maxsize=4096)
def normalise_heading(word: str) -> str:
    """Return a heading or a choice without its case, spaces and punctuation."""
    return re.sub(r"[\s_\-.:*/#・()\[\]【】\ufeff\u200b]+", "", fold(word))


def meaning_in_two_languages(text: str, meanings: dict[str, str]) -> str | None:
    """Return what both halves of a text such as `Menge / amount` mean, or None unless they mean the same.

    The keys of `meanings` are in the form that `normalise_heading` gives.
    """
    halves = _BETWEEN_LANGUAGES.split(text, maxsplit=1)
    if len(halves) == 1:
        return None
    first, second = (meanings.get(normalise_heading(half)) for half in halves)
    return first if first == second else None


@lru_cache
def choice_spellings(choices: tuple[str, ...]) -> dict[str, str]:
    """Return the choice that each accepted spelling means. The keys are in the form that `normalise_heading` gives."""
    spellings = {}
    for choice in choices:
        for word in (*CHOICES.get(choice, ()), choice):
            spellings[normalise_heading(word)] = choice
    if "non-material" in choices:  # the choices are the compartments
        spellings |= {normalise_heading(word): compartment for word, compartment in TOP_LEVEL.items()}
    return spellings


def choice_named(text: str, choices: tuple[str, ...]) -> str | None:
    """Return the choice that a text means, or None."""
    spellings = choice_spellings(choices)
    return spellings.get(normalise_heading(text)) or meaning_in_two_languages(text, spellings)


@lru_cache(maxsize=256)
def subcompartment_meant(compartment: Compartment, text: str) -> str:
    """Return the standard name of a subcompartment in any of the languages, or the text itself if it has none."""
    for name in SUBCOMPARTMENTS.get(compartment, ()):
        if fold(text) in map(fold, WORDS["subcompartment"].get(name, ())):
            return name
    return standard_subcompartment(compartment, text)
