"""Finds the English that is left on a Japanese page, or in a Japanese mail."""

import re
import unicodedata
from html.parser import HTMLParser

from lcadb.formats.registry import FORMATS

_READ_ATTRIBUTES = {"alt", "aria-label", "aria-description", "label", "placeholder", "title"}
# What a user types or copies stays as it is in every language. A datalist offers a substance under all its names.
_VERBATIM_TAGS = {"script", "style", "code", "pre", "kbd", "datalist"}
_VERBATIM = re.compile(r"`[^`]*`|https?://[!-~]+|[\w.-]+@[\w.-]+", re.ASCII)
# Units, formulas and abbreviations are shorter, or have digits or further capitals.
_WORD = re.compile(
    r"(?<![\w-])(?:[A-Za-z][a-z]{3,}|an?d|are|has|is|its?|[Nn]ot?|of|or|[Tt]he|to|Yes)(?![\w-])", re.ASCII
)
# Enter is the key.
_NAMES = ("lcadb", "Excel", "Brightway", "Enter", ".xlsm", *FORMATS)


def english_in(text, names=()):
    """Return the lines of a text that have an English word. `names` are the same in every language."""
    lines = []
    for line in text.splitlines():
        rest = _VERBATIM.sub("・", unicodedata.normalize("NFKC", line))
        for name in sorted((*_NAMES, *names), key=len, reverse=True):
            rest = rest.replace(name, "・")
        if _WORD.search(rest):
            lines.append(line.strip())
    return lines


def english_on(html, names=()):
    """Return the English texts of a page, also those that are folded away or are in an attribute."""
    reader = _TextReader()
    reader.feed(html)
    return [line for text in reader.texts for line in english_in(text, names)]


class _TextReader(HTMLParser):
    def __init__(self):
        super().__init__()
        self.texts = []
        self._verbatim_tag = None

    def handle_starttag(self, tag, attributes):
        values = dict(attributes)
        # The link to another language is in that language, and a citation is in English for any reference list.
        is_foreign = (tag == "a" and "lang" in values) or values.get("class") == "citation"
        if not self._verbatim_tag and (tag in _VERBATIM_TAGS or is_foreign):
            self._verbatim_tag = tag
        for name, value in attributes:
            # Scripts take their dialogs and messages from data attributes, which also hold keys and JSON.
            is_message = name.startswith("data-") and re.match(r"[A-Z][a-z]+[ .…?]|[^\x00-\x7f]", value or "")
            if value and not self._verbatim_tag and (name in _READ_ATTRIBUTES or is_message):
                self.texts.append(value)

    def handle_endtag(self, tag):
        if tag == self._verbatim_tag:
            self._verbatim_tag = None

    def handle_data(self, data):
        if not self._verbatim_tag:
            self.texts.append(data)
