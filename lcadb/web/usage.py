"""The page that shows how often datasets were viewed and downloaded."""

from lcadb.api.routes.usage import UsageQuery, usage_for
from lcadb.store.datasets.usage import Grouping, UsageTotal
from lcadb.store.db.engine import now
from lcadb.store.db.pages import Window
from lcadb.web.pages import Context, Pages
from lcadb.web.visits import Visit, api_address

pages = Pages()

_MONTHS_IN_YEAR = 12
_MONTHS_IN_CHART = 12


@pages.page("/usage", "usage.html", "contributor")
def usage(visit: Visit) -> Context:
    """Show the totals, the latest months as charts, and a list by month, dataset, user or organisation."""
    query = visit.query(UsageQuery)
    counts = usage_for(visit)
    by: Grouping = query.by if query.by in ("dataset", "user", "organisation") else "month"
    months = counts.totals("month", query.usage_filter, Window(None)).items
    dataset_name = None
    if query.dataset:
        dataset_name = visit.catalogue.load(visit.catalogue.locate(query.dataset)).name
    return {
        "query": query,
        "by": by,
        "dataset_name": dataset_name,
        "total": counts.totals("all", query.usage_filter, visit.largest_window).items[0],
        "charted_months": _latest_months(months, until=query.until),
        "page": counts.totals(by, query.usage_filter, visit.window),
        "api": api_address("/usage", query, by=by, format=None),
    }


def _latest_months(months: list[UsageTotal], until: str | None) -> list[UsageTotal]:
    """Return up to a year of months without gaps. They start no earlier than the first that has a count."""
    if not months:
        return []
    by_name = {total.month or "": total for total in months}
    this_month = f"{now():%Y-%m}"
    year, month = map(int, min(until or this_month, this_month).split("-"))
    last = year * _MONTHS_IN_YEAR + month - 1
    numbers = range(last - _MONTHS_IN_CHART + 1, last + 1)
    names = [f"{number // _MONTHS_IN_YEAR:04}-{number % _MONTHS_IN_YEAR + 1:02}" for number in numbers]
    return [by_name.get(name) or UsageTotal(month=name, views=0, downloads=0) for name in names if name >= min(by_name)]
