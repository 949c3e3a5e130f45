"""Pages for the flow dictionary, and the admin's page for classifications, impact methods and units."""

from contextlib import ExitStack

from lcadb.api.params import bodies, queries
from lcadb.dictionary.lists import SubstanceEntry
from lcadb.formats.options import ReadOptions
from lcadb.model.errors import UsageError
from lcadb.model.units import registry
from lcadb.store.calculations.methods import Methods
from lcadb.store.dictionary.classifications import Classifications
from lcadb.store.dictionary.substances import FlowDictionary
from lcadb.store.search.flows import FlowQueries
from lcadb.web.pages import Context, Pages
from lcadb.web.uploads import uploaded_files
from lcadb.web.visits import Visit, api_address

pages = Pages()

# A longer number may not fit the database's integers.
_MAX_ID_DIGITS = 9


@pages.page("/dictionary", "substances.html")
def substances(visit: Visit) -> Context:
    """Show the substances."""
    words = visit.query(queries.NameListQuery).q
    return {"page": visit.store(FlowDictionary).substances(words, visit.window)}


@pages.page("/dictionary/aliases", "aliases.html", upload_role="contributor")
def aliases(visit: Visit) -> Context:
    """Show the aliases, with the forms that add some."""
    words = visit.query(queries.NameListQuery).q
    return {"page": visit.store(FlowDictionary).aliases(words, None, visit.window), "table_findings": []}


@pages.page("/dictionary/unmatched", "unmatched.html")
def unmatched_flows(visit: Visit) -> Context:
    """Show the flows that the dictionary does not know, with suggestions."""
    query = visit.query(queries.UnmatchedListQuery)
    flow_queries = visit.store(FlowQueries)
    dataset_filter = query.dataset_filter()
    return {
        "page": flow_queries.unmatched(query.flow_filter(query.q), dataset_filter, visit.window),
        "coverage": flow_queries.coverage(dataset_filter),
        "api": api_address("/dictionary/unmatched", query),
    }


@pages.action(aliases, "add")
@pages.action(unmatched_flows, "add")
def add_alias(visit: Visit) -> None:
    new_alias = visit.body(bodies.NewAlias)
    entry = SubstanceEntry(**new_alias.model_dump(exclude={"organisation"}))
    visit.store(FlowDictionary).add([entry], new_alias.organisation)


@pages.action(aliases, "remove")
def remove_alias(visit: Visit) -> None:
    alias_id = visit.text("id")
    if not alias_id.isdecimal() or len(alias_id) > _MAX_ID_DIGITS:
        raise UsageError("An alias goes by its number.")
    visit.store(FlowDictionary).remove_alias(int(alias_id))


@pages.action(aliases, "load")
def load_dictionary(visit: Visit) -> Context | None:
    with ExitStack() as cleanup:
        change = visit.store(FlowDictionary).load(uploaded_files(visit, cleanup), ReadOptions())
    return {"table_findings": change.findings} if change.findings else None


@pages.page("/admin/codes", "codes.html", "admin", upload_role="admin")
def code_tables(visit: Visit) -> Context:
    """Show the classification systems, the impact methods and the units."""
    return {
        "systems": visit.store(Classifications).systems(visit.largest_window),
        "methods": visit.store(Methods).page(),
        "method_findings": [],
        "table_findings": [],
        "units": registry(),
    }


@pages.action(code_tables, "load-classification")
def load_classification(visit: Visit) -> Context | None:
    with ExitStack() as cleanup:
        trees = visit.store(Classifications).load(uploaded_files(visit, cleanup), ReadOptions(), _typed_name(visit))
    return {"table_findings": trees[0].findings} if trees[0].findings else None


@pages.action(code_tables, "load-method")
def load_method(visit: Visit) -> Context | None:
    with ExitStack() as cleanup:
        loaded = visit.store(Methods).load(uploaded_files(visit, cleanup), ReadOptions(), _typed_name(visit))
    return {"method_findings": loaded.findings} if loaded.findings else None


@pages.action(code_tables, "remove-classification")
def remove_classification(visit: Visit) -> None:
    visit.store(Classifications).remove(visit.text("name"))


@pages.action(code_tables, "remove-method")
def remove_method(visit: Visit) -> None:
    visit.store(Methods).remove(visit.text("name"))


def _typed_name(visit: Visit) -> str | None:
    return visit.text("name").strip() or None
