"""The home page, which is also the search for datasets."""

from dataclasses import replace
from typing import NamedTuple
from weakref import WeakKeyDictionary

from lcadb.api.params.listed_footprints import ScoredListQuery
from lcadb.api.routes.search import count_search
from lcadb.calc.footprints.results import DEFAULT_METHOD
from lcadb.model.checkpoints import WorkerNeeded
from lcadb.model.errors import NotFoundError
from lcadb.model.place_names import place_name
from lcadb.model.units import unit_named
from lcadb.store.accounts.requests import has_admin
from lcadb.store.calculations.listed.name_groups import GroupedPage, NameGroup, search_by_name
from lcadb.store.calculations.listed.ranking import FootprintOptions
from lcadb.store.calculations.listed.stored_scores import category_of
from lcadb.store.calculations.methods import Methods
from lcadb.store.db.cache import Recent, last_change
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Window
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.remarks import remarks_on
from lcadb.web.namesakes import ShownHit, told_apart
from lcadb.web.pages import Context, Pages
from lcadb.web.search_words import meant_words, wider_searches
from lcadb.web.visits import Visit, api_address

pages = Pages()

_GROUPS_PER_PAGE = 30
_MEMBERS_IN_PREVIEW = 3
_UNITS_TO_CHOOSE = ("kg", "t", "kWh", "MJ", "l", "m3", "m2", "t*km")
_MAX_CACHED_MENUS = 32
# These parameters have a field of their own, or no effect. The others are shown as conditions that can be removed.
_NO_CONDITIONS = {"q", "cursor", "limit", "format", "footprint", "method", "category", "per", "sort"}

_menu_caches: WeakKeyDictionary[Engine, Recent] = WeakKeyDictionary()


class _MethodMenu(NamedTuple):
    methods: list[str]
    method: str
    categories: list[str]
    category: str | None  # None for the method's main one


@pages.page("/", "search.html")
def dataset_search(visit: Visit) -> Context:
    """Show the datasets that meet the conditions, grouped by name, with their footprints and with facets."""
    # The page always counts the facets, but its link to the API does not ask for them.
    query = visit.query(ScoredListQuery, facets=False, footprint=False)
    typed = query.q
    if typed and not visit.asked("exact"):
        query.q = meant_words(typed)
    wanted = query.dataset_filter(query.q, having=query.flow_filter())
    conditions = query.model_dump(exclude_defaults=True, exclude=_NO_CONDITIONS)
    menu = _method_menu(visit, query.method, query.category)
    options = None
    if visit.asked("footprint") != "false":
        options = replace(query.footprint_options, category=menu.category)
    page = _page_in_time(visit, wanted, options)
    api_query = query.model_copy(update={"category": menu.category})
    if page.compared and not query.per and unit_named(page.compared.per or ""):
        api_query.per = page.compared.per
    context = {
        "page": page,
        "groups": _shown_groups(visit, page, query.q or ""),
        "meant": query.q if query.q != typed else None,
        "wider": [] if page.total else wider_searches(visit, wanted),
        "is_home": not (conditions or query.q or visit.asked("cursor")),
        "needs_first_admin": not page.total and not has_admin(visit.engine),
        "is_pending": options is not None and page.category is None,
        "conditions": conditions,
        "menu": menu,
        "units": list(dict.fromkeys(filter(None, (*_UNITS_TO_CHOOSE, query.per)))),
        "place_name": place_name,
        "api": api_address("/datasets", api_query, footprint="true" if options else None),
    }
    # With `calculate`, the page asks again for the same search.
    if not visit.asked("calculate"):
        count_search(visit, query)
    return context


def _page_in_time(visit: Visit, wanted: DatasetFilter, options: FootprintOptions | None) -> GroupedPage:
    """Return the page, without footprints if they are long work. Only a request with `calculate` waits for that."""
    window = Window(_GROUPS_PER_PAGE, visit.asked("cursor"))
    try:
        return search_by_name(visit.engine, visit.viewer, wanted, window, options)
    except WorkerNeeded:
        if visit.asked("calculate"):
            raise
    return search_by_name(visit.engine, visit.viewer, wanted, window, None)


def _shown_groups(visit: Visit, page: GroupedPage, words: str) -> list[tuple[NameGroup, list[ShownHit]]]:
    """Return each group with the members to show: a few, unless there is no other group."""
    remarks: dict[str, list[str]] = {}
    shown_groups = []
    is_preview = page.name_count > 1
    described = [hit for group in page.groups for hit in group.members if words or group.count > 1]
    if described:
        remarks = remarks_on(visit.engine, visit.viewer, described)
    for group in page.groups:
        hits = told_apart(group.members, remarks, words, keep_order=bool(page.compared), newest_first=is_preview)
        # A link to one more member would take as much room as that member.
        is_cut = is_preview and group.count > _MEMBERS_IN_PREVIEW + 1
        shown_groups.append((group, hits[:_MEMBERS_IN_PREVIEW] if is_cut else hits))
    return shown_groups


def _method_menu(visit: Visit, method_name: str | None, category_name: str | None) -> _MethodMenu:
    """Return the methods and categories to choose from. It is cached, since a loaded method is slow to read."""

    def read() -> _MethodMenu:
        methods = visit.store(Methods)
        method = methods.get(method_name or DEFAULT_METHOD)
        try:
            category = category_of(method, category_name).name if category_name else None
        except NotFoundError:
            # When another method is chosen, the form still sends the category of the one before.
            category = None
        return _MethodMenu(methods.names(), method.name, [known.name for known in method.categories], category)

    with visit.engine.reading() as connection:
        key = (last_change(connection), method_name, category_name)
    return _menu_caches.setdefault(visit.engine, Recent(_MAX_CACHED_MENUS)).get(key, read)
