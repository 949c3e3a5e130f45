"""The words that mark a total, a section heading, a footer or a ditto, in English, Japanese, Chinese and German."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from lcadb.model.text import fold

DITTO_MARKS = frozenset(
    {"〃", "々", "仝", "″", "同上", "上に同じ", '-"-', '- " -', "-„-"}
    | {
        spelling
        for word in ("ditto", "dito", "dto.", "do.", "idem", "same as above", "as above", "wie oben")
        for spelling in (word, word.capitalize())
    }
)
# These may also be data, such as the sign for inches.
DITTO_QUOTES = frozenset({'"', "''", "„", "“", "”", "＂"})

_LONGEST_LABEL = 80
_NUMBERING = re.compile(r"^(?:\(?(?:\d{1,2}(?:\.\d{1,2})*|[a-h]|[ivx]{1,4}|[一二三四五六七八九十])[.)、] ?|\d{1,2} ?)")
_REMARK_IN_BRACKETS = re.compile(r"(?<=\S) ?\([^()]*\)$")
_DECORATION = " :.*-–—=_#■□●○◆◇▼▶・<>[]【】《》〈〉()"
_SPACE_BETWEEN_CHARACTERS = re.compile(r"(?<=[\u3041-\u9fff]) (?=[\u3041-\u9fff])")

_TOTAL_WORDS = r"(?:(?:grand|sub|overall)[ -]?)?totals?|sum|(?:zwischen|gesamt|end|jahres)?summe|(?:ins)?gesamt"
_TOTAL_CHARACTERS = "総合計|合計|小計|中計|総計|累計|合计|小计|总计|共计|累计|总和|總計|汇总"
_MAY_BE_TOTAL = re.compile(r"tot|sum|gesamt|all|[σ∑計计総总總全]").search
_IS_BARE_TOTAL = re.compile(
    rf"(?:{_TOTAL_WORDS}|sum total|in total|σ|∑|{_TOTAL_CHARACTERS}|計|计|総量|总量|全体|全社)"
    r"(?: mass| weight| amount)?"
    r"|all (?:sites|plants|facilities)|alle standorte"
).fullmatch
_QUALIFIED_TOTAL = re.compile(
    rf"(?:{_TOTAL_WORDS})[ :,-]+(?:of |for |der |aller )?(.+)|(.+?)[ ,(-]+(?:{_TOTAL_WORDS})\)?|gesamt(.+)"
    rf"|(.+?)[ の(]?(?:{_TOTAL_CHARACTERS}|(?<![会設時統度量家])計|总量|総量)\)?"
    rf"|(?:{_TOTAL_CHARACTERS}|[総总](?![合務务部社]))[ :]?(.+)"
).fullmatch
_IS_SUBTOTAL = re.compile("sub[ -]?total|zwischensumme|小計|小计").search
# What a laboratory measures as one quantity. It is a flow even where it equals the rows above it.
_IS_SUM_PARAMETER = re.compile(
    r"\b(?:[np]|toc|voc|nmvoc|pahs?|pcbs?|tss|tds|cod|bod)\b|nitrogen|phosph|carbon(?! ?dioxide)|solids|suspended"
    r"|partic|dust|sul[fp]|chrom|chlor|cyanid|phenol|mercury|hardness|organi|alpha|beta|stickstoff|kohlenstoff|staub"
    r"|schwefel|窒素|りん|リン|燐|水銀|クロム|有機|[氮磷铬汞砷铅镉镍铜锌氰]|有机|悬浮"
).search

_IS_FOOTER = re.compile(
    r"[※*†‡]|\(?注|(?:出典|出所|資料|備考|作成者?|作成日|記入者|担当者?|単位"
    r"|(?:数据|资料)?来源|备注|说明|填表人|填表日期|单位) ?[:)]"
    r"|(?:(?:data )?sources?|(?:foot)?notes?|remarks?|n\.?b\.?|contact|date|legend|(?:daten)?quellen?|anmerkung(?:en)?"
    r"|hinweise?|stand|datum|units?|einheit|checked|author|signature)"
    r" ?\d? ?:"
    r"|(?:prepared|compiled|checked|approved) by|erstellt (?:von|am)|(?:page|seite) \d"
    r"|以上$|以下余白|end of (?:table|data)"
).match
_IS_SUMMARY = re.compile(
    r"summary|overview|consolidat|\btotals?\b|ubersicht|zusammenfassung|gesamt|summe"
    r"|合計|集計|総括|まとめ|全社|汇总|合计|总表"
).search


class Section(NamedTuple):
    """What a section heading says of the rows below it."""

    direction: str | None = None
    kind: str | None = None
    compartment: str | None = None


_SECTION_WORDS = {
    Section("input"): "input|inputs|input flows|入力|投入|投入物|インプット|输入|eingang|eingange|einsatz|inputflusse",
    Section(
        "output"
    ): "output|outputs|output flows|出力|産出|産出物|アウトプット|输出|产出|ausgang|ausgange|outputflusse",
    Section("input", "product"): "materials|raw materials|material inputs|materials and fuels|materials/fuels|fuels"
    "|energy|energy inputs|electricity/heat|utilities|auxiliaries|auxiliary materials|packaging|transport|services"
    "|inputs from technosphere|原材料|原料|副資材|燃料|エネルギー|ユーティリティ|用役|能源|辅料|原辅材料|rohstoffe"
    "|hilfsstoffe|betriebsstoffe|materialien|energie|brennstoffe",
    Section("output", "product"): "product|products|reference product|main product|co-products|by-products"
    "|products and co-products|outputs to technosphere|製品|主製品|副製品|副産物|产品|副产品"
    "|produkt|produkte|nebenprodukte",
    Section(
        "output", "waste"
    ): "waste|wastes|solid waste|waste to treatment|廃棄物|废物|废弃物|固体废物|abfall|abfalle",
    Section("input", "elementary", "resource"): "resources|natural resources|inputs from nature|資源|天然資源|资源"
    "|自然资源|ressourcen",
    Section("output", "elementary"): "emissions|direct emissions|outputs to nature|排出|排出物|環境負荷物質|排放|排放物"
    "|emissionen",
    Section("output", "elementary", "air"): "emissions to air|emission to air|air emissions|airborne emissions|to air"
    "|大気への排出|大気排出|大気排出物|大気圏排出物|大气排放|空气排放|排放到空气|废气|废气排放|emissionen in die luft"
    "|emissionen in luft|luftemissionen",
    Section("output", "elementary", "water"): "emissions to water|emission to water|water emissions|to water"
    "|waterborne emissions|水域への排出|水域排出|水域排出物|水圏排出物|水質排出物|水体排放|排放到水体|废水排放"
    "|emissionen ins wasser|emissionen in wasser|emissionen in das wasser|wasseremissionen",
    Section("output", "elementary", "soil"): "emissions to soil|emission to soil|soil emissions|to soil|土壌への排出"
    "|土壌排出|土壌排出物|陸圏排出物|土壤排放|排放到土壤|emissionen in den boden|emissionen in boden|bodenemissionen",
    # These name a compartment only below a heading for emissions.
    Section(compartment="air"): "air|大気|大气|空气|luft",
    Section(compartment="water"): "water|水|水域|水体|wasser",
    Section(compartment="soil"): "soil|土壌|土壤|boden",
}
_SECTIONS = {word: section for section, words in _SECTION_WORDS.items() for word in words.split("|")}


def _label(text: str) -> str:
    """Return a label as it is compared: folded, and without its number, its decoration and a remark in brackets."""
    label = _SPACE_BETWEEN_CHARACTERS.sub("", fold(text))
    label = _REMARK_IN_BRACKETS.sub("", _NUMBERING.sub("", label.lstrip("■□●○◆◇▼▶・[【< ")))
    return label.strip(_DECORATION)


def section_named(text: str) -> Section | None:
    """Return what a heading such as `2. Emissions to air` says of its rows, or None if it is not known."""
    return _SECTIONS.get(_label(text)) if len(text) <= _LONGEST_LABEL else None


@lru_cache(maxsize=4096)
def total_label(text: str) -> Literal["certain", "possible"] | None:
    """Return how sure it is that a label names a total.

    `Total` and `Total inputs` are certain, `Total energy` is possible, and `Total nitrogen` is none.
    """
    if len(text) > _LONGEST_LABEL or not _MAY_BE_TOTAL(text.lower() if text.isascii() else fold(text)):
        return None
    label = _label(text)
    if _IS_BARE_TOTAL(label):
        return None if _IS_SUM_PARAMETER(fold(text)) else "certain"
    match = _QUALIFIED_TOTAL(label) or _QUALIFIED_TOTAL(fold(text))
    if not match:
        return None
    subject = next(filter(None, match.groups()))
    if _SECTIONS.get(subject) in (Section("input"), Section("output")) or _IS_SUBTOTAL(label):
        return "certain"
    return None if _IS_SUM_PARAMETER(subject) else "possible"


def is_footer(text: str) -> bool:
    """Return whether a text starts as a note below a table does, such as `Source:` or `※`."""
    return bool(_IS_FOOTER(fold(text[:_LONGEST_LABEL])))


def is_summary_name(sheet_name: str | None) -> bool:
    """Return whether a sheet's name says that it sums up other sheets."""
    return bool(_IS_SUMMARY(fold(sheet_name or "")))
