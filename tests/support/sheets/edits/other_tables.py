"""Edits of the tables that hold no datasets."""

from tests.support.sheets.draft import DoesNotApply, Page, Row
from tests.support.sheets.edits import Stage, Told, edit

# For each kind of table, its headings in Japanese, Chinese and German, in the order of its columns.
_HEADINGS = {
    "activities": (
        "活動|使用量|単位|施設名|年度",
        "活动|消耗量|单位|设施|年份",
        "Energieträger|Verbrauch|Einheit|Standort|Jahr",
    ),
    "factors": (
        "活動|係数名|値|単位|年度|適用年度|出典",
        "活动|因子名称|数值|单位|年份|适用年份|来源",
        "Aktivität|Faktor|Wert|Einheit|Jahr|gilt für Jahr|Quelle",
    ),
    "methods": (
        "手法|影響領域|物質名|排出先|特性化係数|単位",
        "评价方法|影响类别|物质|环境介质|特征化因子|单位",
        "Methode|Wirkungskategorie|Stoff|Kompartiment|Charakterisierungsfaktor|Einheit",
    ),
    "aliases": ("物質名|別名|単位|換算係数", "物质|别名|单位|换算系数", "Stoff|Alias|Einheit|Umrechnungsfaktor"),
    "classes": (
        "分類体系|コード|分類名|親コード",
        "分类体系|代码|名称|上级代码",
        "System|Code|Bezeichnung|Übergeordneter Code",
    ),
    "bill": ("材料|数量|単位|地域", "物料|数量|单位|地区", "Werkstoff|Menge|Einheit|Land"),
}


@edit(Stage.HEADINGS, kinds=_HEADINGS)
def own_headings_in_another_language(draft, random):
    cells = draft.page.headings.cells
    clean_columns = draft.kind.generate(random)[-1].columns
    for column, heading in zip(clean_columns, random.choice(_HEADINGS[draft.kind.name]).split("|"), strict=True):
        if column in cells and cells[column].value == column:
            cells[column].value = heading


def _clean_rows(draft):
    """Return the values of the table's rows, if no edit has changed one."""
    rows = draft.page.data
    if any(cell.is_edited for row in rows for cell in row.cells.values()):
        raise DoesNotApply
    return [row.values() for row in rows]


def _sums(draft):
    """Return a row for each activity or product, with the sum of its amounts and without a site."""
    sums = {}
    for values in _clean_rows(draft):
        total = sums.setdefault(values[draft.kind.label], values | {"site": None, "amount": 0})
        total["amount"] += values["amount"]
    return list(sums.values())


@edit(Stage.SHAPE, kinds=("activities",), format="xlsx")
def a_sheet_for_each_site(draft, random):
    first_site = draft.page.data[0]["site"].value
    moved = [row for row in draft.page.data if row["site"].value == first_site]
    draft.page.rows = [row for row in draft.page.rows if row not in moved]
    draft.pages.append(Page.of(first_site, draft.page.columns, [row.values() for row in moved]))


@edit(Stage.SHEETS, kinds=("activities", "bill"), format="xlsx", never_with=("a_sheet_for_each_site",))
def summary_sheet(draft, random):
    page = Page.of(
        random.choice(["Summary", "集計", "汇总", "Gesamt"]), [draft.kind.label, "amount", "unit"], _sums(draft)
    )
    draft.pages.insert(random.randint(0, 1), page)
    return Told("summary", page)


@edit(Stage.ROWS, kinds=("activities",), never_with=("a_sheet_for_each_site",))
def total_of_all_sites(draft, random):
    values = random.choice(_sums(draft)) | {"site": random.choice(["Total", "合計", "合计", "Gesamt"])}
    return Told("total", draft.page.insert(Row.of(values), below=draft.page.data[-1]))


@edit(
    Stage.ROWS,
    kinds=("activities",),
    never_with=("a_sheet_for_each_site", "total_of_all_sites", "summary_sheet", "total_below"),
)
def total_without_a_label(draft, random):
    row = draft.page.insert(Row.of(random.choice(_sums(draft))), below=draft.page.data[-1])
    return Told("equals the sum", row, "amount", instead=True)


def _spread(draft, key, figure, heading_of=str):
    """Give the table a column of figures for each value of the column `key`."""
    kept = [column for column in draft.page.columns if column not in (key, figure)]
    headings = {}
    rows = {}
    for values in _clean_rows(draft):
        heading = headings.setdefault(values[key], heading_of(values[key]))
        row = rows.setdefault(tuple(values[column] for column in kept), {column: values[column] for column in kept})
        row[heading] = values[figure]
    draft.page = Page.of(draft.page.name, [*kept, *headings.values()], list(rows.values()))
    draft.pages = [draft.page]


# These need the columns that a spread table lacks, or would change the names that its headings hold.
_OF_ONE_COLUMN = (
    *("total_below", "total_of_all_sites", "summary_sheet", "headings_over_two_rows", "equal_texts_merged_down"),
    *("headings_in_other_languages", "own_headings_in_another_language", "ditto_mark", "row_that_is_not_reported"),
    *("year_by_era", "headings_in_capitals", "total_without_a_label"),
)


@edit(Stage.SHAPE, kinds=("activities",), never_with=_OF_ONE_COLUMN)
def a_column_for_each_site(draft, random):
    _spread(draft, "site", "amount")
    return Told("side by side", draft.page.headings, instead=True)


@edit(Stage.SHAPE, kinds=("methods",), never_with=_OF_ONE_COLUMN)
def a_column_for_each_category(draft, random):
    _spread(draft, "category", "factor")
    return Told("impact category", draft.page.headings, "Warming")


@edit(Stage.SHAPE, kinds=("factors",), never_with=_OF_ONE_COLUMN)
def a_column_for_each_year(draft, random):
    _spread(draft, "for_year", "value", random.choice([str, "FY{}".format, "{}年度".format]))
