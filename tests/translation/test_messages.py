import pytest
from hypothesis import given
from hypothesis import strategies as st

from lcadb.model.findings import quoted
from lcadb.translation.catalogues import accepted_language
from lcadb.translation.messages import MessageTranslator

TRANSLATOR = MessageTranslator(
    {
        "The unit {} of {} is unknown.": "{1}の単位{0}は不明です。",
        "The unit {} is unknown.": "単位{}は不明です。",
        "Look for a slip.": "入力ミスがないか確認してください。",
        "The file is kept back, because {}.": "{}ため、ファイルは渡せません。",
        "it is a workbook": "ブックである",
        "It cannot be read: {}": "読み取れません。{}",
        "The mass of {} is missing": "{}の質量がありません",
        "{} of {}": "{1}のうち{0}",
        "{} is 0, since {}.": "{}は0です。理由：{}。",
        "{} takes {}": "{}が{}を負います",
        "{} ({}, from {})": "{}（{}、換算前は{}）",
        "{} {}, and has no mass": "{}は{}うえ、質量がない",
        "is per {}": "{}あたりである",
        "{} does not convert to the unit {}": "{}は単位{}に換算できない",
        "{} is cut off, since {}.": "{1}ため、{0}はカットオフされます。",
        "{} cut off": "{}件をカットオフ",
        "{} (by the dictionary, {})": "{}（辞書により{}）",
        "For {}.": "対象：{}。",
        "For {}: {}.": "{}は{}ため、除きます。",
        "For {}, {}.": "{}では、{}。",
        "{} more": "ほか{}件",
        "and": "と",
        ",": "、",
        ".": "。",
    }
)


@pytest.mark.parametrize(
    ("english", "japanese"),
    [
        ("The unit 'kgs' is unknown. Look for a slip.", "単位'kgs'は不明です。入力ミスがないか確認してください。"),
        ("The unit 'x' of 'Coal' is unknown.", "'Coal'の単位'x'は不明です。"),
        ("The unit 'ton of coal' is unknown.", "単位'ton of coal'は不明です。"),
        ("The unit 'it is a workbook' is unknown.", "単位'it is a workbook'は不明です。"),
        ("The unit 'x' of Kiln No. 2 is unknown.", "Kiln No. 2の単位'x'は不明です。"),
        ("The file is kept back, because it is a workbook.", "ブックであるため、ファイルは渡せません。"),
        ("It cannot be read: The unit 'x' is unknown.", "読み取れません。単位'x'は不明です。"),
        ("The mass of 'a', 'b' and 3 more is missing.", "'a'、'b'とほか3件の質量がありません。"),
        ("The mass of Iron and steel is missing.", "Iron and steelの質量がありません。"),
        ("The mass of Carbonate of lime is missing.", "Carbonate of limeの質量がありません。"),
        ("'Heat' is 0, since it is a workbook.", "'Heat'は0です。理由：ブックである。"),
        ("'Heat' is 0, since nobody knows.", "'Heat'は0です。理由：nobody knows。"),
        (
            "'Heat' is cut off, since MJ does not convert to the unit kg.",
            "MJは単位kgに換算できないため、'Heat'はカットオフされます。",
        ),
        (
            "The mass of 'a' (From the north. Look for a slip. Or not) and 3 more is missing.",
            "'a' (From the north. Look for a slip. Or not)とほか3件の質量がありません。",
        ),
        ("The mass of 1 of A, 2 of B is missing.", "Aのうち1、Bのうち2の質量がありません。"),
        (
            "The mass of 'a' (by the dictionary, 1 kg), 'b' (2 kg) is missing.",
            "'a'（辞書により1 kg）、'b' (2 kg)の質量がありません。",
        ),
        ("For 'a': it is a workbook.", "'a'はブックであるため、除きます。"),
        ("For 'a', 'b' does not convert to the unit kg.", "'a'では、'b'は単位kgに換算できない。"),
        ("'Heat' takes 5 %.", "'Heat'が5 %を負います。"),
        (
            "The mass of 'a' (1 kg, from 1 L), 'b' (2 kg, from 3 L) is missing.",
            "'a'（1 kg、換算前は1 L）、'b'（2 kg、換算前は3 L）の質量がありません。",
        ),
        (
            "The file is kept back, because given: it is a workbook; mass: 'a' is per MJ, and has no mass.",
            "given: ブックである; mass: 'a'はMJあたりであるうえ、質量がないため、ファイルは渡せません。",
        ),
        (
            "error [unit] a.csv, line 2: Look for a slip.",
            "error [unit] a.csv, line 2: 入力ミスがないか確認してください。",
        ),
        ("The mass of 2 of 5 is missing.", "5のうち2の質量がありません。"),
        (
            "Nobody wrote this. Look for a slip. Nor this.",
            "Nobody wrote this. 入力ミスがないか確認してください。Nor this.",
        ),
    ],
)
def test_a_message_is_translated_and_its_names_are_kept(english, japanese):
    assert TRANSLATOR.message(english) == japanese


def test_a_translation_can_keep_the_words_that_a_user_has_to_type():
    translator = MessageTranslator({"Instead of {}, type {}.": "{0}ではなく{1!s}と入力します。", "draft": "下書き"})
    assert translator.message("Instead of draft, type draft.") == "下書きではなくdraftと入力します。"


def test_a_short_pattern_does_not_take_an_unknown_sentence():
    translator = MessageTranslator({"There are {}.": "あるのは{}です。"})
    assert translator.message("There are ef-3.1, traci.") == "あるのはef-3.1, traciです。"
    assert translator.message("There are no datasets to export.") == "There are no datasets to export."


def test_a_sentence_that_is_added_to_other_messages_is_translated():
    translator = MessageTranslator({"{} Correct it.": "{}修正してください。", "It is wrong.": "誤りです。"})
    assert translator.message("It is wrong. Correct it.") == "誤りです。修正してください。"
    assert translator.message("Correct it. Correct it.") == "修正してください。修正してください。"


def test_the_sentences_without_a_pattern_can_be_listed():
    assert TRANSLATOR.unknown_sentences("Look for a slip. Nobody wrote this.") == ["Nobody wrote this."]


@given(st.lists(st.sampled_from([" of ", ". ", "'", '"', "{}", "{0}", "\\", " is unknown.", "鉄", "a"]), max_size=5))
def test_any_quoted_text_comes_through_as_it_is(pieces):
    name = quoted("".join(pieces), limit=200)
    assert TRANSLATOR.message(f"The unit {name} of {name} is unknown.") == f"{name}の単位{name}は不明です。"


@pytest.mark.parametrize(
    ("header", "language"),
    [("ja-JP,en;q=0.8", "ja"), ("en;q=0.5, ja", "ja"), ("en-GB,ja", "en"), ("ja;q=0", "en"), ("tlh,ja;q=x", "en")],
)
def test_the_best_liked_language_is_taken(header, language):
    assert accepted_language(header) == language
