from string import Formatter

import pytest

from lcadb.translation.catalogues import languages
from scripts import translations
from scripts.source_messages import code_messages, template_texts

ADVICE = "see `python -m scripts.translations --help`"


@pytest.fixture(scope="module", params=languages()[1:])
def catalogue(request):
    return translations.load(translations.catalogue_path(request.param))


@pytest.fixture(scope="module")
def messages():
    return list(code_messages())


def values_used(text):
    names = [name for _, name, _, _ in Formatter().parse(text) if name is not None]
    return {int(name) for name in names} if all(names) else set(range(len(names)))


def test_a_translation_keeps_every_value(catalogue):
    for entry in catalogue:
        if entry.string and "{}" in entry.id:
            count = entry.id.count("{}")
            assert values_used(entry.string) == set(range(count)), entry.id
            entry.string.format(*["value"] * count)


def test_every_text_of_a_template_is_translated(catalogue):
    texts = set(template_texts())
    assert len(texts) > 500
    assert [text for text in texts if not translations.is_translated(catalogue, text)] == [], ADVICE


def test_every_sentence_in_the_code_is_translated(catalogue, messages):
    assert sum(message.is_sentence for message in messages) > 1500
    missing = translations.missing_messages(catalogue, messages, phrases=False)
    assert [message.pattern for message in missing] == [], ADVICE


def test_no_pattern_has_outlived_its_message(catalogue, messages):
    assert translations.outdated_patterns(catalogue, messages) == [], ADVICE
