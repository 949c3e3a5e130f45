"""The citation of a dataset's version, as a sentence, as BibTeX and as RIS."""

import re
from datetime import date, datetime
from urllib.parse import quote

from msgspec import Struct

from lcadb.model import Dataset
from lcadb.model.roles import Status

_LONGEST_LICENCE = 300
# Where the formats that have terms of use keep them in a dataset's `extra`.
_LICENCE_FIELDS = (
    ("ilcd", "administrativeInformation/publicationAndOwnership/licenseType"),
    ("ilcd", "administrativeInformation/publicationAndOwnership/accessRestrictions"),
    ("jsonld", "processDocumentation.restrictionsDescription"),
)
_ACCESS_WORDS = {"licensees": "For licensees", "results-only": "Only results are public", "restricted": "Restricted"}
_LATEX = {character: "\\" + character for character in "#$%&_"} | {
    "\\": r"\textbackslash{}",
    # BibTeX counts even an escaped brace, so a single one would end the entry.
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


class MirrorOrigin(Struct, kw_only=True):
    """Where a mirror got a version. `source` is what it mirrors, and `address` leads to the dataset there.

    `id`, `version`, `collection` and `publisher` are as that node gave them.
    """

    kind: str
    source: str
    address: str
    id: str
    version: str
    collection: str | None
    publisher: str | None
    pulled_at: datetime

    def as_text(self) -> str:
        """Return the origin as a sentence of a citation."""
        details = [f"version {self.version}", self.publisher and f"published by {self.publisher}"]
        return f"Mirrored on {self.pulled_at:%F} from {self.address} ({', '.join(filter(None, details))})"


class Citation(Struct, kw_only=True):
    """What a reference list needs of one version of a dataset. `address` is null outside a server."""

    author: str
    year: int
    title: str
    version: int
    status: Status
    publisher: str
    identifier: str
    address: str | None
    accessed: date
    licence: str | None
    origin: MirrorOrigin | None = None

    @property
    def remark(self) -> str:
        """The licence, the origin of a mirror's version, and a warning if the version is not published."""
        sentences = [] if self.status == "published" else [f"Not published: {self.status}"]
        if self.origin:
            sentences.append(self.origin.as_text())
        if self.licence:
            sentences.append(f"Licence: {self.licence}")
        return _joined(sentences)

    def as_text(self) -> str:
        """Return the citation as a line of a reference list."""
        publisher = self.publisher if self.publisher != self.author else ""
        access = f"{self.address} (accessed {self.accessed})" if self.address else f"Accessed {self.accessed}"
        title = f"{self.title} (Version {self.version}) [Data set]"
        return _joined([f"{self.author} ({self.year})", title, publisher, f"ID {self.identifier}", access, self.remark])

    def as_bibtex(self) -> str:
        """Return a `misc` entry, which both BibTeX and biblatex know."""
        fields = {
            # The inner braces keep an organisation's name whole, and a title's capitals.
            "author": f"{{{_latex(self.author)}}}",
            "title": f"{{{_latex(self.title)}}}",
            "year": str(self.year),
            "version": str(self.version),
            "publisher": f"{{{_latex(self.publisher)}}}",
            "howpublished": _latex(f"Data set {self.identifier}, version {self.version}"),
            "url": quote(self.address or "", safe=":/?=&%[]"),
            "urldate": str(self.accessed),
            "note": _latex(self.remark),
        }
        key = re.sub(r"[^0-9A-Za-z-]", "", f"lcadb-{self.identifier}-v{self.version}")
        lines = [f"  {name} = {{{text}}},\n" for name, text in fields.items() if text]
        return f"@misc{{{key},\n{''.join(lines)}}}\n"

    def as_ris(self) -> str:
        """Return a record of the type DATA."""
        fields = {
            "TY": "DATA",
            "AU": self.author,
            "TI": self.title,
            "PY": str(self.year),
            "ET": str(self.version),
            "PB": self.publisher,
            "AN": self.identifier,
            "UR": self.address,
            "Y2": f"{self.accessed:%Y/%m/%d}",
            "N1": self.remark,
        }
        lines = [f"{tag}  - {single_line(text)}\r\n" for tag, text in fields.items() if text]
        return "".join(lines) + "ER  - \r\n"


def author_of(dataset: Dataset) -> str | None:
    """Return the name of whoever generated the data. Whoever only entered it is no author."""
    names = [single_line(person.name or "") for person in dataset.people if person.id == dataset.generated_by]
    return next((name for name in names if name.lower() not in ("", "unknown", "none", "n/a")), None)


def stated_terms(dataset: Dataset, *, whole: bool = False) -> str | None:
    """Return the terms of use that the dataset's source gives in words. Long ones are cut short, unless `whole`."""
    texts = [dataset.extra.get(format, {}).get(key, "") for format, key in _LICENCE_FIELDS]
    # JSON-LD's values are kept as JSON.
    terms = "; ".join(filter(None, (single_line(re.sub(r"\\[nrt]", " ", text).strip('"')) for text in texts)))
    if len(terms) > _LONGEST_LICENCE and not whole:
        return re.sub(r" \S{0,30}$", "", terms[:_LONGEST_LICENCE]) + "…"
    return terms or None


def licence_of(dataset: Dataset) -> str | None:
    """Return what the dataset says of its use. Returns None if it may say more than the viewer is shown."""
    terms = stated_terms(dataset) or (None if dataset.amounts_hidden else "not stated")
    statements = [terms, _ACCESS_WORDS.get(dataset.access or ""), "Copyright is claimed" if dataset.copyright else None]
    return _joined([statement for statement in statements if statement]).removesuffix(".") or None


def single_line(text: str) -> str:
    """Return the text with one space in place of each run of white space and control characters."""
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f]+", " ", text).strip()


def _joined(sentences: list[str]) -> str:
    return " ".join(sentence.removesuffix(".") + "." for sentence in sentences if sentence)


def _latex(text: str) -> str:
    return "".join(_LATEX.get(character, character) for character in single_line(text))
