"""Keeps a language's gettext catalogue in step with the code.

python -m scripts.translations update de                 # make or update de.po, with empty entries to fill in
python -m scripts.translations missing ja [PATH ...]     # list what lacks a translation, with its place
python -m scripts.translations add ja FILE               # add lines of English, a tab and the translation
"""

import argparse
import io
import re
from collections.abc import Iterable
from pathlib import Path

from babel.messages.catalog import Catalog
from babel.messages.pofile import read_po, write_po

from lcadb.translation.catalogues import MESSAGE_CONTEXT
from scripts.source_messages import PACKAGE, SourceMessage, code_messages, template_texts

# It has the labels and phrases that no rule finds in the code, so a new language starts from its entries.
_FULLEST_LANGUAGE = "ja"
# These join phrases. The code has them only as parts of longer strings.
JOINTS = (".", ",", ";", ":", "and", "or", ", and", ", or")
_DATE_HEADER = re.compile(
    r'"(POT-Creation-Date|PO-Revision-Date|Generated-By|Last-Translator|Report-|Language-Team).*\n'
)


def catalogue_path(language: str) -> Path:
    return PACKAGE / "translation" / f"{language}.po"


def load(path: Path) -> Catalog:
    if not path.exists():
        comment = (
            "# The texts of lcadb. Each {} is a value; write {0}, {1} and so on to change their order.\n"
            "# In a message, {!s} or {0!s} keeps a value in English, such as one that the user has to type."
        )
        return Catalog(path.stem.replace("-", "_"), project="lcadb", version="1", header_comment=comment, fuzzy=False)
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def save(catalogue: Catalog, path: Path) -> None:
    """Write a catalogue in a fixed order and without dates or places, so that a change shows only itself."""
    content = io.BytesIO()
    for entry in catalogue:
        entry.flags &= {"fuzzy"}
    write_po(content, catalogue, width=0, no_location=True, sort_output=True, ignore_obsolete=True)
    path.write_text(_DATE_HEADER.sub("", content.getvalue().decode()).rstrip() + "\n", encoding="utf-8", newline="\n")


def is_translated(catalogue: Catalog, english: str, context: str | None = None) -> bool:
    entry = catalogue.get(english, context)
    return bool(entry and entry.string)


def missing_messages(catalogue: Catalog, messages: Iterable[SourceMessage], *, phrases: bool) -> list[SourceMessage]:
    """Return the sentences that lack a translation and, with `phrases`, all other strings of several words too."""
    missing: dict[str, SourceMessage] = {}
    for message in messages:
        is_wanted = message.is_sentence or (phrases and re.search(r"[a-z]{2} | [a-z]{2}", message.pattern))
        is_known = is_translated(catalogue, message.pattern, MESSAGE_CONTEXT) or is_translated(catalogue, message.text)
        if is_wanted and not is_known:
            missing.setdefault(message.pattern, message)
    return list(missing.values())


def outdated_patterns(catalogue: Catalog, messages: Iterable[SourceMessage]) -> list[str]:
    """Return the catalogue's patterns that the code no longer has. One with a comment is kept on purpose."""
    present = {*JOINTS, *(message.pattern for message in messages)}
    patterns = [str(entry.id) for entry in catalogue if entry.context == MESSAGE_CONTEXT and not entry.user_comments]
    return [pattern for pattern in patterns if pattern not in present]


def update(catalogue: Catalog) -> None:
    """Drop what is outdated, and add an empty entry for each text that needs a translation."""
    messages = list(code_messages())
    for entry in load(catalogue_path(_FULLEST_LANGUAGE)):
        if entry.id and catalogue.get(entry.id, entry.context) is None:
            catalogue.add(entry.id, "", context=entry.context, user_comments=entry.user_comments)
    for pattern in outdated_patterns(catalogue, messages):
        catalogue.delete(pattern, MESSAGE_CONTEXT)
    for text in template_texts():
        if catalogue.get(text) is None:
            catalogue.add(text, "")
    for message in missing_messages(catalogue, messages, phrases=False):
        if catalogue.get(message.pattern, MESSAGE_CONTEXT) is None and catalogue.get(message.text) is None:
            catalogue.add(message.pattern, "", context=MESSAGE_CONTEXT)


def add(catalogue: Catalog, lines: Iterable[str]) -> None:
    """Add translations. A third column says `text` for a label, or where a message from elsewhere arises."""
    patterns = {*JOINTS, *(message.pattern for message in code_messages())}
    texts = set(template_texts())
    for line in filter(str.strip, lines):
        english, translation, *remarks = line.split("\t")
        is_text = remarks == ["text"] or (not remarks and (english in texts or english not in patterns))
        is_message = remarks != ["text"] and (english in patterns or bool(remarks))
        for context in [None] * is_text + [MESSAGE_CONTEXT] * is_message:
            catalogue.delete(english, context)
            catalogue.add(english, translation, context=context, user_comments=remarks if context else ())
        if is_text and not remarks and english not in texts:
            print(f"Added as a whole text, since the code has no such pattern: {english}")


def print_missing(catalogue: Catalog, paths: list[Path], *, phrases: bool) -> None:
    for text in dict.fromkeys(template_texts()):
        if not is_translated(catalogue, text):
            print(f"template\t{text}")
    wanted = [path.resolve() for path in paths] or [PACKAGE]
    messages = [message for message in code_messages() if any(map(message.path.is_relative_to, wanted))]
    for message in missing_messages(catalogue, messages, phrases=phrases):
        print(f"{message.path.relative_to(PACKAGE)}:{message.line}\t{message.pattern}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("command", choices=["update", "missing", "add"])
    parser.add_argument("language")
    parser.add_argument("paths", nargs="*", type=Path)
    parser.add_argument("--phrases", action="store_true", help="also list strings that are no whole sentences")
    arguments = parser.parse_args()
    path = catalogue_path(arguments.language)
    catalogue = load(path)
    if arguments.command == "missing":
        print_missing(catalogue, arguments.paths, phrases=arguments.phrases)
        return
    if arguments.command == "update":
        update(catalogue)
    for source in arguments.paths:
        add(catalogue, source.read_text(encoding="utf-8").splitlines())
    save(catalogue, path)


if __name__ == "__main__":
    main()
