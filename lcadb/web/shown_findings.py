"""How pages show findings: many of one kind as one line, and the datasets in a message as links."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup

from lcadb.calc.assumptions import ASSUME_ADVICE
from lcadb.model.findings import Finding

# A name as `quoted` writes it, and then a dataset's id in brackets.
_NAMED_DATASET = re.compile(
    r"""(?P<name>'(?:[^'\\]|\\.){0,200}'|"(?:[^"\\]|\\.){0,200}")(?: \(|（)(?P<id>[0-9a-f]{8}-[0-9a-f-]{27})[)）]"""
)
_ESCAPED_SIGN = re.compile(r"\\(['\\])")
_END_OF_SENTENCE = re.compile(r"(?<=\.) (?=[A-Z'])|(?<=。)")


class FindingLine(NamedTuple):
    """The findings that take one line of a list. If there are several, the line unfolds."""

    findings: list[Finding]
    times: int


def finding_lines(findings: Iterable[Finding], most_ungathered: int) -> list[FindingLine]:
    """Return a line for each finding, or one for all of a code if it has many. Codes keep their order."""
    by_code: dict[str, list[Finding]] = defaultdict(list)
    for finding in findings:
        by_code[finding.code].append(finding)
    lines = []
    for alike in by_code.values():
        if len(alike) > most_ungathered:
            lines.append(FindingLine(alike, sum(finding.count for finding in alike)))
        else:
            lines += [FindingLine([finding], finding.count) for finding in alike]
    return lines


def with_dataset_links(message: object) -> Markup:
    """Return a message as HTML, in which each dataset's name is a link and its id is left out."""
    text = str(message)
    pieces: list[str] = []
    position = 0
    for match in _NAMED_DATASET.finditer(text):
        name = _ESCAPED_SIGN.sub(r"\1", match["name"][1:-1])
        pieces.append(text[position : match.start()])
        pieces.append(Markup('<a href="/datasets/{}">{}</a>').format(match["id"], name))
        position = match.end()
    pieces.append(text[position:])
    return Markup().join(pieces)


def without_ids(message: str) -> str:
    """Return a message that names datasets without their ids."""
    return _NAMED_DATASET.sub(r"\g<name>", message)


def first_sentence(message: str) -> str:
    return _END_OF_SENTENCE.split(message, maxsplit=1)[0]


def advise_assuming(findings: Iterable[Finding] | None) -> bool:
    """Return whether the option `assume` would settle one of the findings."""
    return any(ASSUME_ADVICE in finding.message for finding in findings or ())
