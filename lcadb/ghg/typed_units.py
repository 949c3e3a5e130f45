"""Units as they come from a Japanese or Chinese keyboard."""

import re
from typing import Any

from lcadb.model.text import in_normal_form

# Superscripts and subscripts are kept, since 10⁴ is not 104.
_ON_THE_LINE = re.compile("[^⁰¹²³⁴-⁹₀-₉]+")
# The long-vowel mark is a hyphen only beside a Latin letter: it belongs to words such as メートル.
_HYPHEN = re.compile("[‐‑–—―−]|(?<=[A-Za-z0-9])ー|ー(?=[A-Z])")
_LITRES = str.maketrans({"ℓ": "L", "㎖": "mL", "㎘": "kL"})


def plain_unit(unit: str) -> str:
    """Return a unit in letters and signs of normal width, such as t-CO2/kL for ｔ－ＣＯ２／㎘."""
    text = _ON_THE_LINE.sub(lambda part: in_normal_form("NFKC", part[0]), unit.translate(_LITRES))
    return _HYPHEN.sub("-", text).strip()


def with_plain_units(values: dict[str, Any]) -> dict[str, Any]:
    """Return a row's values with each unit in normal width."""
    return {column: plain_unit(value) if column.endswith("unit") else value for column, value in values.items()}
