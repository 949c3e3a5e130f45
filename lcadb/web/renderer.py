"""The Jinja environment of each language, with the filters that write numbers, labels and field values."""

import re
from datetime import datetime
from decimal import Decimal
from functools import cache
from typing import Any
from urllib.parse import quote

import jinja2
import msgspec
from babel import Locale

from lcadb.calc.reports.chain_details import collections_of, largest_flows
from lcadb.calc.reports.results import GAP_SENTENCES, doubts_among
from lcadb.calc.withheld_flows import AVERAGE_SAMPLING
from lcadb.formats.registry import FORMATS
from lcadb.formats.tables.words import CHOICES, HEADINGS
from lcadb.formats.tools import TOOLS
from lcadb.ghg.methods import activity_names
from lcadb.model.findings import Place
from lcadb.model.part import Part
from lcadb.translation.catalogues import ENGLISH, language_name, languages, translations
from lcadb.translation.messages import translate
from lcadb.web.charts import bars
from lcadb.web.citations import cite, dataset_markup, origin
from lcadb.web.shown_findings import advise_assuming, finding_lines, first_sentence, with_dataset_links, without_ids
from lcadb.web.upstream_views import printed_rows, sankey_rows
from lcadb.web.visits import address, api_address

# The address of a full basket has 4,000 characters, which proxies still pass on.
BASKET_SIZE = 100
_TEXTS_OF_AVERAGE = ("comment", "completeness", "allocation_comment", "sampling_procedure")

# Any other field is labelled with its own name.
_ENGLISH_LABELS = {
    "cas": "CAS",
    "uuid": "UUID",
    "id": "ID",
    "sd": "Standard deviation",
    "two-sd": "Twice the standard deviation",
    "gsd": "Geometric standard deviation",
    "gsd-squared": "Square of the geometric standard deviation",
    "log-variance": "Variance of the logarithm",
    "cv-percent": "Coefficient of variation (%)",
    "time_comment": "Time coverage",
    "geography_comment": "Geographical coverage",
    "technology_comment": "Technical coverage",
}
# Rounded numbers in this range are written out with thousands separators, and not with an exponent.
_WRITTEN_OUT_FROM = 1e3
_WRITTEN_OUT_BELOW = 1e7


class Translator:
    """Writes texts, labels and values in one language."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._texts = translations(language).texts

    def text(self, english: str, *values: object) -> str:
        """Return the translation of a text, with the values in place of its `{}`."""
        if not values:
            return translate(english, self._language)
        return self._texts.get(english, english).format(*values)

    def label(self, name: str) -> str:
        """Return the label of a field, or of one of a field's choices.

        If the pages have no Japanese label of their own for it, they use the spreadsheets' heading.
        """
        english = _ENGLISH_LABELS.get(name) or name.replace("_", " ").replace("-", " ").capitalize()
        if english in self._texts or self._language != "ja":
            return self._texts.get(english, english)
        spellings = HEADINGS.get(name) or CHOICES.get(name)
        return spellings[0] if spellings else english

    def place(self, place: Place) -> str:
        """Return where a finding is, in the words and order of `Place`'s own text."""
        steps = (
            place.file,
            place.sheet and self.text("sheet {}", place.sheet),
            place.line and self.text("row {}" if place.sheet else "line {}", place.line),
            place.column and self.text("column {}", place.column),
            place.path and self.message(place.path),
        )
        return ", ".join(str(step) for step in steps if step)

    def message(self, english: object) -> str:
        """Return the translation of a finding's or an error's message."""
        return translate(str(english), self._language)

    def country(self, code: str | None, english: str) -> str:
        """Return the name of a country in this language. Any other place keeps its English name."""
        if self._language == ENGLISH:
            return english
        return str(Locale.parse(self._language, sep="-").territories.get(code or "", english))

    def category(self, name: str) -> str:
        """Return an impact category's name. Only that of the built-in methods is ours to translate."""
        return self.text("Climate change") if name == "Climate change" else name

    def lookup(self, code: str, wording: dict[str, str]) -> str:
        """Return a template's own words for a code, or the code's label if it has none."""
        return wording.get(code) or self.label(code)

    def translated(self, part: Part, field: str, dataset: Part | None = None) -> Any:
        """Return a field in this language if the data has a translation, and otherwise as it is.

        The texts that lcadb has written into an average are translated as messages are. `dataset` is the part's.
        """
        if translation := part.translations.get(self._language, {}).get(field):
            return translation
        value = getattr(part, field)
        is_average = getattr(dataset or part, "sampling_procedure", None) == AVERAGE_SAMPLING
        return self.message(value) if value and is_average and field in _TEXTS_OF_AVERAGE else value

    def cell(self, value: object) -> str:
        """Return a value as the text of a table cell. Numbers keep every digit."""
        if value is None:
            return ""
        if isinstance(value, bool):
            return self.text("Yes" if value else "No")
        if isinstance(value, float):
            return repr(value).removesuffix(".0")
        if isinstance(value, datetime):
            return f"{value:%F %H:%M} UTC"
        if isinstance(value, list):
            return "; ".join(map(self.cell, value))
        if isinstance(value, dict | msgspec.Struct):
            return msgspec.json.encode(value).decode()
        return str(value)


def rounded(value: float | None) -> str:
    """Return a calculated amount with four significant digits. Downloads have every digit."""
    if value is None:
        return ""
    four_digits = f"{value:.4g}"
    if _WRITTEN_OUT_FROM <= abs(value) < _WRITTEN_OUT_BELOW:
        return f"{float(four_digits):,.0f}"
    return four_digits


def figure(value: float) -> str:
    """Return a figure with six significant digits. Only a tiny or a huge one has an exponent."""
    six_digits = f"{value:.6g}"
    return f"{Decimal(six_digits):,f}" if 1e-12 <= abs(value) < 1e15 else six_digits


def short_ids(text: object) -> str:
    """Cut each dataset id in brackets to its first eight characters, which are enough to find the dataset."""
    return re.sub(r"(?<=[(（][0-9a-f]{8})[0-9a-f-]{28}(?=[)）])", "", str(text))


def path_segment(text: str) -> str:
    """Return a name escaped for use between two slashes of a URL."""
    return quote(text, safe="")


@cache
def templates(language: str) -> jinja2.Environment:
    """Return the Jinja environment whose `t` and filters write in this language."""
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("lcadb.web"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    translator = Translator(language)
    environment.globals |= {
        "t": translator.text,
        "language": language,
        "other_languages": {code: language_name(code) for code in languages() if code != language},
        "address": address,
        "api_address": api_address,
        "cite": cite,
        "origin_of": origin,
        "dataset_markup": dataset_markup,
        "gap_sentences": GAP_SENTENCES,
        "collections_of": collections_of,
        "largest_flows": largest_flows,
        "basket_size": BASKET_SIZE,
        "tools": list(TOOLS.values()),
        "all_formats": [FORMATS[name] for name in sorted(FORMATS)],
        "advise_assuming": advise_assuming,
        "finding_lines": finding_lines,
        "doubts_among": doubts_among,
        "printed_rows": printed_rows,
        "ghg_activity_names": activity_names,
        "bars": bars,
        "sankey_rows": sankey_rows,
    }
    environment.filters |= {
        "t": translator.message,
        "place": translator.place,
        "country": translator.country,
        "category": translator.category,
        "label": translator.label,
        "cell": translator.cell,
        "translated": translator.translated,
        "short_ids": short_ids,
        "with_dataset_links": with_dataset_links,
        "without_ids": without_ids,
        "first_sentence": first_sentence,
        "lookup": translator.lookup,
        "rounded": rounded,
        "figure": figure,
        "count": "{:,}".format,
        "segment": path_segment,
    }
    return environment
