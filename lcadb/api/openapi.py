"""The OpenAPI document, typed from the same structs that the routes send, and docs that load offline."""

from importlib.resources import files
from typing import Any

import msgspec
from fastapi import FastAPI
from fastapi.responses import HTMLResponse, Response
from fastapi.staticfiles import StaticFiles

from lcadb.api.problems import MEDIA_TYPE, Problem
from lcadb.formats.registry import FORMATS

PREFIX = "/api/v1"

_OPEN_TO_ALL = ("Search", "Download", "Dictionary", "Calculate")
_REFERENCE = "#/components/schemas/{name}"
_described: list[Any] = [Problem]
_FILE = {"schema": {"type": "string", "format": "binary"}}

_DOCS = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>lcadb API</title><link rel="icon" href="docs/assets/favicon.png">
<link rel="stylesheet" href="docs/assets/swagger-ui.css"></head>
<body><div id="docs"></div>
<script src="docs/assets/swagger-ui-bundle.js"></script><script src="docs/start.js"></script></body></html>"""
_START = 'SwaggerUIBundle({url: "openapi.json", dom_id: "#docs", deepLinking: true, validatorUrl: null});'


def schema_of(kind: Any) -> dict[str, Any]:
    _described.append(kind)
    return msgspec.json.schema_components([kind], ref_template=_REFERENCE)[0][0]


def answers(
    kind: Any = None, *, status: int = 200, csv: bool = False, files: bool = False
) -> dict[int | str, dict[str, Any]]:
    """A route's `responses`: JSON of this type, and perhaps CSV or a file of any format."""
    media_types = [*(entry.media_type for entry in FORMATS.values()), "application/zip"] if files else []
    content: dict[str, Any] = dict.fromkeys([*media_types, *["text/csv"] * csv], _FILE)
    if kind is not None:
        content["application/json"] = {"schema": schema_of(kind)}
    failure = {"description": "What went wrong", "content": {MEDIA_TYPE: {"schema": schema_of(Problem)}}}
    return {status: {"description": "Done", "content": content}, "4XX": failure, "5XX": failure}


def add_documentation(app: FastAPI) -> None:
    generate = app.openapi

    def document() -> dict[str, Any]:
        if app.openapi_schema is None:
            structs = msgspec.json.schema_components(list(dict.fromkeys(_described)), ref_template=_REFERENCE)[1]
            generate().setdefault("components", {}).setdefault("schemas", {}).update(structs)
            for operation in (one for path in generate()["paths"].values() for one in path.values()):
                if operation.get("tags", [""])[0] in _OPEN_TO_ALL and operation["operationId"].startswith(
                    ("list", "get", "export", "calculate")
                ):
                    operation["security"].append({})  # the token is optional
        return generate()

    app.openapi = document  # type: ignore[method-assign]
    app.mount(PREFIX + "/docs/assets", StaticFiles(directory=str(files("fastapi_offline") / "static")))
    app.add_route(PREFIX + "/docs", lambda _: HTMLResponse(_DOCS), include_in_schema=False)
    app.add_route(
        PREFIX + "/docs/start.js", lambda _: Response(_START, media_type="text/javascript"), include_in_schema=False
    )
