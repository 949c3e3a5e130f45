"""The application that `lcadb serve` runs: the API together with the web pages."""

from fastapi import FastAPI

from lcadb.api.app import create_app as create_api
from lcadb.api.app import unguarded_app
from lcadb.api.context import Server
from lcadb.api.problems import set_error_handler
from lcadb.api.static_files import PackageFiles
from lcadb.settings import Settings
from lcadb.web import (
    accounts,
    administration,
    basket,
    builder,
    catalogue,
    collections,
    compare,
    dataset,
    dataset_footprint,
    dictionary,
    editor,
    entry,
    ghg,
    messages,
    picker,
    reports,
    results,
    search,
    uploads,
    upstream,
    usage,
    welcome,
)
from lcadb.web.pages import error_page
from lcadb.web.surveys import answering, check, members, overview, publish, questionnaire

_PAGE_MODULES = (
    picker,
    search,
    builder,
    catalogue,
    dataset,
    dataset_footprint,
    results,
    upstream,
    basket,
    reports,
    uploads,
    editor,
    ghg,
    answering,
    collections,
    questionnaire,  # before the overview, whose path /surveys/new would fit too
    overview,
    publish,
    members,
    check,
    compare,
    dictionary,
    messages,
    accounts,
    welcome,
    entry,
    usage,
    administration,
)


def create_served_app(settings: Settings | None = None) -> FastAPI:
    """Open the database and return the API with the web pages. The default settings come from the environment."""
    return _with_pages(create_api(settings, worker_app=worker_app))


def create_app(settings: Settings | None = None) -> FastAPI:
    """Return the same application without worker processes, and so without budgets for long work."""
    return _with_pages(create_api(settings))


def worker_app(server: Server) -> FastAPI:
    """Return the application of a worker process."""
    return _with_pages(unguarded_app(server))


def _with_pages(app: FastAPI) -> FastAPI:
    for module in _PAGE_MODULES:
        app.router.routes += module.pages.routes
    app.mount("/static", PackageFiles("lcadb.web"))
    set_error_handler(app, error_page)
    return app
