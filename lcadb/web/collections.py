"""The review queue, the list of uploads, and the pages of collections and surveys."""

from lcadb.api.params import bodies
from lcadb.formats.registry import FORMATS
from lcadb.model.roles import Status
from lcadb.store.accounts.users import Accounts
from lcadb.store.calculations.averages import Averages
from lcadb.store.calculations.links import Links
from lcadb.store.datasets.closed_results import closed_results
from lcadb.store.datasets.collections import Collections
from lcadb.store.datasets.review import ReviewWorkflow
from lcadb.store.datasets.uploads import Uploads
from lcadb.store.db.pages import Window
from lcadb.store.search.datasets import search
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.surveys.questionnaires import Surveys
from lcadb.web.administration import chosen_organisation
from lcadb.web.option_forms import SURVEY_OPTIONS, averaging_from_form
from lcadb.web.pages import Context, Pages
from lcadb.web.renderer import path_segment
from lcadb.web.visits import Visit, address, api_address

pages = Pages()

_QUEUE_STATUSES: tuple[Status, ...] = ("submitted", "draft", "rejected", "withdrawn")


@pages.page("/review", "review.html", "contributor")
def review_queue(visit: Visit) -> Context:
    """Show the unpublished datasets of one status, with a tab for each status."""
    shown_status = visit.asked("status")
    if shown_status not in _QUEUE_STATUSES:
        shown_status = "submitted"
    queues = {}
    for status in _QUEUE_STATUSES:
        # The other tabs show only their totals.
        window = visit.window if status == shown_status else Window(limit=1)
        queues[status] = search(visit.engine, visit.viewer, DatasetFilter(status=status), window)
    collections = visit.store(Collections).page(visit.largest_window).items
    return {
        "queues": queues,
        "status": shown_status,
        "api": api_address("/datasets", status=shown_status),
        "surveys": [collection for collection in collections if collection.access == "survey"],
        "closed_results": closed_results(visit.engine, visit.viewer, visit.largest_window).items,
    }


@pages.action(review_queue, "withdraw")
def withdraw_closed_result(visit: Visit) -> None:
    visit.store(ReviewWorkflow).of_dataset("withdraw", visit.text("id"))


@pages.action(review_queue, "delete")
def delete_closed_drafts(visit: Visit) -> None:
    visit.store(ReviewWorkflow).delete_drafts(visit.text("id"))


@pages.page("/uploads", "uploads.html", "contributor")
def upload_list(visit: Visit) -> Context:
    """Show the earlier uploads."""
    return {"page": visit.store(Uploads).page(None, visit.window)}


@pages.page("/collections", "collections.html")
def collection_list(visit: Visit) -> Context:
    """Show the collections that the viewer may see."""
    return {"page": visit.store(Collections).page(visit.window)}


@pages.action(collection_list, "add")
def add_collection(visit: Visit) -> str:
    new_collection = visit.body(bodies.NewCollection)
    collection = visit.store(Collections).add(**new_collection.model_dump(exclude_none=True))
    return address(f"/collections/{path_segment(collection.name)}", done=1)


@pages.page("/collections/{name}", "collection.html")
def collection_page(visit: Visit, name: str) -> Context:
    """Show a collection. Those who manage it also see its access and, for a survey, who has answered."""
    collections = visit.store(Collections)
    collection = collections.get(name)
    context: Context = {
        "collection": collection,
        "formats": sorted(FORMATS),
        "survey_options": SURVEY_OPTIONS,
        "takes_uploads": name in collections.open_for_upload(),
        "has_questionnaire": collection.access == "survey" and visit.store(Surveys).exists(name),
    }
    # The store gives the members only to those who manage the collection.
    if collection.members is not None:
        context["organisations"] = visit.store(Accounts).organisations(visit.largest_window).items
        context["unverified"] = visit.store(Surveys).unverified_organisations()
        context["link_settings"] = visit.store(Links).settings(name)
        context["answers"] = collections.answers(name) if collection.access == "survey" else []
    return context


@pages.action(collection_page, "change")
def change_collection(visit: Visit, name: str) -> None:
    # These two are passed even if they are empty, so that they can be cleared.
    if visit.text("organisation"):
        chosen_organisation(visit)
    change = visit.body(bodies.CollectionChange, members=visit.texts("members"), description=visit.text("description"))
    collections = visit.store(Collections)
    # An admin who names the members enrols them. Saving the form for another reason must not do that.
    if set(change.members or ()) == set(collections.get(name).members or ()):
        change = change.model_copy(update={"members": None})
    collections.change(name, **change.model_dump())


@pages.action(collection_page, "join")
def join_survey(visit: Visit, name: str) -> None:
    visit.store(Collections).join(name)


@pages.action(collection_page, "leave")
def leave_survey(visit: Visit, name: str) -> None:
    visit.store(Collections).leave(name)


@pages.action(collection_page, "share", "unshare")
def share_collection(visit: Visit, name: str) -> None:
    visit.viewer.require("admin", "change whether a collection is a shared background")
    visit.store(Collections).change(name, shared=visit.text("action") == "share")


@pages.action(collection_page, "default-scope")
def remove_backgrounds(visit: Visit, name: str) -> None:
    visit.store(Links).set_background(name, [])


@pages.action(collection_page, "remove")
def remove_collection(visit: Visit, name: str) -> str:
    visit.store(Collections).remove(name)
    return "/collections?done=1"


@pages.action(collection_page, "preview", "average")
def make_average(visit: Visit, name: str) -> Context:
    """Average a survey's answers and show the result. A preview stores nothing."""
    averages = Averages(visit.engine, visit.viewer, visit.server.settings)
    return {"average": averages.make(averaging_from_form(visit, name))}
