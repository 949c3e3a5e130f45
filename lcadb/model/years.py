"""Years as offices write them: by a Japanese era, by the calendar of Taiwan, or as a fiscal year."""

import re
from typing import NamedTuple

from lcadb.model.text import fold

# The year before the first of each era, by its name and its abbreviations.
_ERAS = {
    **dict.fromkeys(("昭和", "昭", "showa", "s"), 1925),
    **dict.fromkeys(("平成", "平", "heisei", "h"), 1988),
    **dict.fromkeys(("令和", "令", "reiwa", "r"), 2018),
    **dict.fromkeys(("中華民國", "民國", "民国"), 1911),
}
_DIGITS = str.maketrans("〇零元一二三四五六七八九", "001123456789")  # 元 is an era's first year
_LONGEST_YEAR = 60
_FIRST_SHORT_YEAR = 1970  # FY70 is 1970, and FY69 is 2069

_ERA_YEAR = re.compile(
    rf"(?<![a-z])({'|'.join(_ERAS)})[ .]?"
    r"((?<=[國国])1\d\d|\d\d?(?!\d)|元|[二三四五六]?十[一二三四五六七八九]?|[一二三四五六七八九])"
)
_IN_CHARACTERS = re.compile("[一二][〇零一二三四五六七八九]{3}")
_REPEATED = re.compile(r"(\d{4})(年度?)? ?\((?:fy ?)?\1(年度?)?\)")  # what is left of 令和5(2023)年度
_FISCAL = r"fy|f\.y\.|fiscal(?: year)?|financial year|cy|gj|wj|geschaftsjahr|wirtschaftsjahr|[财財]年|[会會][計计]年度"
_YEAR = re.compile(
    rf"(?:(?P<before>{_FISCAL})[ '’-]?)?(?P<first>\d{{4}}|\d\d)(?: ?[-/–~〜] ?(?P<last>\d{{4}}|\d\d))?"
    rf" ?(?:年度?|(?P<after>{_FISCAL}))?"
).fullmatch


class YearSpan(NamedTuple):
    """The calendar years that a year's name mentions. They differ only for a name such as 2023/24."""

    first: int
    last: int


def year_in(text: str) -> int | None:
    """Return the year that a text such as 2023, 令和5年度, R5, FY2023 or 2023/24 names, or None.

    A fiscal year is known by the first calendar year in its name.
    """
    span = year_span_in(text)
    return span.first if span else None


def year_span_in(text: str) -> YearSpan | None:
    """Return the calendar years that the name of one year mentions, or None if the text is no such name."""
    match = _YEAR(with_western_years(fold(text))) if len(text) <= _LONGEST_YEAR else None
    if not match:
        return None
    first = int(match["first"])
    if len(match["first"]) == 2:
        if not (match["before"] or match["after"]):
            return None  # 27年度 does not say which era it is in
        first = _FIRST_SHORT_YEAR + (first - _FIRST_SHORT_YEAR) % 100
    if not match["last"]:
        return YearSpan(first, first)
    is_next_year = str(first + 1).endswith(match["last"])
    return YearSpan(first, first + 1) if is_next_year else None


def with_western_years(folded_text: str) -> str:
    """Return a text with four digits in place of each year of an era, so that 令和5年4月 becomes 2023年4月."""
    text = _IN_CHARACTERS.sub(lambda year: year[0].translate(_DIGITS), folded_text)
    text = _ERA_YEAR.sub(_western_year, text)
    return _REPEATED.sub(lambda years: years[1] + (years[2] or years[3] or ""), text)


def _western_year(match: re.Match[str]) -> str:
    tens, ten_sign, ones = match[2].translate(_DIGITS).rpartition("十")
    year_of_era = int(ones or 0)
    if ten_sign:
        year_of_era += 10 * int(tens or 1)
    return str(_ERAS[match[1]] + year_of_era) if year_of_era else match[0]
