"""Every route of the OpenAPI document, asked about a private collection by people who may and may not know of it."""

from itertools import count

import pytest
from fastapi.testclient import TestClient

from lcadb.api.app import create_app
from lcadb.settings import Settings
from tests.support.people import Person
from tests.support.samples import BUTADIENE
from tests.support.sectors import SECTOR_TABLE

SECRET = BUTADIENE.replace("Butadiene", "Unobtainium").replace("NOx", "Secretium").replace("0.349", "0.31337")
DATASET = {
    "name": "New",
    "exchanges": [{"flow": "a", "direction": "output", "kind": "product", "amount": 1, "unit": "kg"}],
}

# What anonymous, a reader, a rival organisation's reviewer and the owner's reviewer get.
OPEN = (200, 200, 200, 200)
HIDDEN = (404, 404, 404, 200)
OWN = (401, 404, 404, 200)
OWN_AND_GONE = (401, 404, 404, 204)
ADMIN = (401, 403, 403, 403)

CALCULATIONS = {
    **{path: {} for path in ("inventory", "allocation", "sum")},
    "impact": {"method": "AR6"},
    "recycling": {"recycled": "{id}", "rule": "mass", "share": "0.5"},
}
SAVED_EMISSIONS = {"method": "jp-sewage", "save": "{name}", "product": "a", "production": "1", "production_unit": "t"}
ACCOUNT_REQUEST = {"name": "Aoki", "email": "aoki@example.org", "organisation": "Rival"}
# Those who cannot log in yet need these.
DOORS = ("/login", "/one-time-links/check", "/one-time-links/use", "/password-resets", "/account-requests")
ROUTES = {
    "GET /health": OPEN,
    **{f"GET /{path}": OPEN for path in ("datasets", "flows", "exchanges", "changes", "collections", "formats")},
    **{f"GET /{path}": OPEN for path in ("substances", "aliases", "units", "classifications")},
    **{f"GET /dictionary/{path}": OPEN for path in ("coverage", "unmatched")},
    "GET /flows/profile": (*OPEN, {"params": {"flow": "secretium"}}),
    "GET /spread": (*HIDDEN, {"params": {"product": "butadiene"}}),
    "GET /datasets/{id}/spread": (404, 404, 404, 400),  # it has no footprint
    "GET /outliers": OPEN,
    "GET /glad": OPEN,
    "GET /classifications/{name}": (404, 404, 404, 404),
    **dict.fromkeys(("POST /substances", "DELETE /substances/{name}"), ADMIN),
    **dict.fromkeys(("PUT /classifications/{name}", "DELETE /classifications/{name}"), ADMIN),
    "POST /aliases": (401, 403, 201, 201, {"json": {"alias": "Ours", "substance": "Methane"}}),
    "DELETE /aliases/{id}": (401, 403, 404, 204),
    "POST /dictionary": (401, 403, 200, 200, {"files": {"file": "alias,substance\nMine,Zinc\n"}}),
    "GET /export": HIDDEN,
    **{f"GET /datasets/{{id}}/{path}": (*HIDDEN, {"params": params}) for path, params in CALCULATIONS.items()},
    **{
        f"POST /datasets/{{id}}/{path}": (401, 404, 404, 201, {"params": params | {"save": "results"}})
        for path, params in CALCULATIONS.items()
    },
    "GET /collections/{name}/open-choices": HIDDEN,
    "GET /footprints": OPEN,
    "GET /datasets/{id}/footprint": HIDDEN,
    "GET /datasets/{id}/upstream": HIDDEN,
    "GET /datasets/{id}/citation": HIDDEN,
    "GET /datasets/{id}/origin": (404, 404, 404, 404),  # it is no mirror's
    "GET /datasets/{id}/stages": HIDDEN,
    "GET /compare": (*HIDDEN, {"params": {"id": ["{id}", "{id}:butadiene"]}}),
    "POST /calculations": (
        422,
        422,
        422,
        422,
        {"json": {"lines": [{"product": "Unobtain", "amount": 1, "unit": "t"}]}},
    ),
    "GET /datasets/{id}/comparison": (*HIDDEN, {"params": {"other": "{id}"}}),
    **dict.fromkeys(
        ("GET /datasets/{id}/links", "GET /collections/{name}/links", "GET /collections/{name}/providers"), HIDDEN
    ),
    "GET /collections/{name}/relinking": (*HIDDEN, {"params": {"background": "{name}"}}),
    "POST /collections/{name}/average": (401, 404, 404, 422),
    "POST /collections/{name}/providers": (401, 404, 404, 201, {"json": {"flow": "cracker product", "provider": None}}),
    "DELETE /collections/{name}/providers/{choice}": (401, 404, 404, 404),
    "GET /collections/{name}/allocations": HIDDEN,
    "POST /collections/{name}/sectors": (401, 403, 404, 201, {"files": {"file": ("table.csv", SECTOR_TABLE)}}),
    "GET /collections/{name}/estimates": HIDDEN,
    "POST /collections/{name}/estimates": (401, 404, 404, 400, {"json": {"flow": "cracker product", "sector": "9"}}),
    "DELETE /collections/{name}/estimates/{choice}": (401, 404, 404, 404),
    "POST /collections/{name}/allocations": (401, 404, 404, 400, {"json": {"dataset": "{id}", "allocation": "mass"}}),
    "DELETE /collections/{name}/allocations/{id}": (401, 404, 404, 404),
    "PUT /collections/{name}/background": (*OWN_AND_GONE, {"json": {"background": []}}),
    **dict.fromkeys(("GET /ghg/methods", "GET /ghg/factor-sets", "GET /template"), OPEN),
    **dict.fromkeys(("PUT /ghg/factor-sets/{name}", "DELETE /ghg/factor-sets/{name}"), ADMIN),
    "POST /ghg": (
        401,
        403,
        404,
        200,
        {"files": {"file": "activity,amount,unit\ndiesel,1,L\n"}, "params": SAVED_EMISSIONS},
    ),
    "GET /methods": OPEN,
    "GET /methods/{name}": (404, 404, 404, 404),
    **dict.fromkeys(("POST /methods", "DELETE /methods/{name}"), ADMIN),
    **{f"GET /datasets/{{id}}{path}": HIDDEN for path in ("", "/versions", "/diff", "/original")},
    "GET /datasets/{id}/losses": (*HIDDEN, {"params": {"format": "csv"}}),
    "GET /collections/{name}": HIDDEN,
    "GET /collections/{name}/export": HIDDEN,
    "POST /collections/{name}/uploads": (401, 403, 404, 201, {"files": {"file": SECRET}}),
    "POST /collections/{name}/datasets": (401, 403, 404, 201, {"json": DATASET}),
    "PUT /datasets/{id}": (*OWN, {"json": DATASET, "headers": {"If-Match": "*"}}),
    "PUT /datasets/{id}/access": (*OWN_AND_GONE, {"json": {"hide_amounts": True}}),
    "DELETE /datasets/{id}": OWN_AND_GONE,
    **{
        f"POST /{kind}/{{id}}/{step}": (*OWN, {"json": {"comment": "Why"}})
        for kind in ("datasets", "uploads")
        for step in ("submit", "publish", "reject")
    },
    "POST /datasets/{id}/withdraw": OWN,
    "POST /uploads/{id}/withdraw": (401, 404, 404, 409),
    # The collection is no survey, so even its owner finds none. test_survey_check.py has the rights in a survey.
    **dict.fromkeys(("GET /surveys/{name}/check", "GET /surveys/{name}/questions"), (401, 404, 404, 404)),
    "POST /surveys/{name}/answers/{id}/questions": (401, 404, 404, 404, {"json": {"text": "Why?"}}),
    "POST /surveys/{name}/answers/{id}/questions/{number}/reply": (401, 404, 404, 404, {"json": {"text": "So."}}),
    "POST /surveys/{name}/answers/{id}/questions/{number}/close": (401, 404, 404, 404),
    "PUT /surveys/{name}/answers/{id}/left-out": (401, 404, 404, 404, {"json": {"reason": "A slip"}}),
    "DELETE /surveys/{name}/answers/{id}/left-out": (401, 404, 404, 404),
    **dict.fromkeys(("GET /surveys/{name}/preview", "GET /surveys/{name}/comparison"), (401, 404, 404, 404)),
    "POST /surveys/{name}/publish": (401, 404, 404, 404, {"json": {"fingerprint": "0"}}),
    "GET /closed-results": (401, 200, 200, 200),
    "GET /columns": (401, 403, 200, 200),
    "POST /columns": (401, 403, 201, 201, {"json": {"heading": "Zahl", "field": "amount"}}),
    "DELETE /columns": (401, 403, 204, 204, {"params": {"heading": "Zahl"}}),
    "GET /uploads": (401, 200, 200, 200),
    "GET /uploads/{id}": OWN,
    "POST /collections": (401, 403, 201, 409, {"json": {"name": "new"}}),
    "PATCH /collections/{name}": (*OWN, {"json": {"description": "Ours"}}),
    **{f"POST /collections/{{name}}/{step}": (401, 403, 404, 409) for step in ("join", "leave")},
    "DELETE /collections/{name}": (401, 404, 404, 409),
    # The collection is no survey. The tests in routes/test_surveys_setup.py ask about one.
    **{f"GET /surveys/{{name}}/{path}": (401, 403, 404, 404) for path in ("plants", "plants/{id}", "workbook")},
    **dict.fromkeys(
        ("POST /surveys/{name}/plants", "PUT /surveys/{name}/plants/{id}", "POST /surveys/{name}/workbook"),
        (401, 403, 404, 404, {"json": {"plant": "Works"}}),
    ),
    "GET /surveys": (401, 200, 200, 200),
    "POST /surveys": (401, 403, 201, 201, {"json": {"title": "Ours", "product": "steel"}}),
    **{
        f"{verb} /surveys/{{name}}{path}": (401, 404, 404, 404, {"json": {}} if verb in ("POST", "PATCH") else {})
        for verb, paths in {
            "GET": ("", "/members"),
            "PATCH": ("",),
            "POST": ("/members", "/members/{member}/invitation", "/invitations", "/reminders"),
            "DELETE": ("/members/{member}", "/members/{member}/invitation"),
        }.items()
        for path in paths
    },
    "POST /login": (401, 401, 401, 401, {"json": {"name": "owner", "password": "not set at all"}}),
    "POST /one-time-links/check": (404, 404, 404, 404, {"json": {"link": "never made"}}),
    "POST /one-time-links/use": (404, 404, 404, 404, {"json": {"link": "never made", "password": "long enough"}}),
    "GET /one-time-links": (401, 200, 200, 200),
    "DELETE /one-time-links/{id}": (401, 404, 404, 404),
    "POST /password-resets": (204, 204, 204, 204, {"json": {"name": "owner"}}),
    "POST /account-requests": (204, 204, 204, 204, {"json": ACCOUNT_REQUEST}),
    **dict.fromkeys(("GET /account-requests", "POST /users/{name}/password-link"), ADMIN),
    **{f"POST /account-requests/{{id}}/{step}": ADMIN for step in ("approve", "decline")},
    "POST /logout": (401, 204, 204, 204),
    "GET /me": (401, 200, 200, 200),
    "PUT /me/password": (*ADMIN, {"json": {"old_password": "", "new_password": "long enough"}}),
    "PATCH /me": (401, 200, 200, 200, {"json": {"language": "ja"}}),
    "GET /usage": (401, 403, 200, 200),
    "GET /messages": (401, 200, 200, 200),
    "POST /messages/read": (401, 204, 204, 204),
    **dict.fromkeys(("POST /notices", "GET /outbox", "POST /outbox/retry", "DELETE /outbox/{id}"), ADMIN),
    "GET /tokens": (401, 200, 200, 200),
    "POST /tokens": (401, 403, 403, 201, {"json": {"user": "owner"}}),
    "DELETE /tokens/{id}": OWN_AND_GONE,
    "GET /organisations": (401, 403, 200, 200),
    **dict.fromkeys(("POST /organisations", "PATCH /organisations/{name}", "DELETE /organisations/{name}"), ADMIN),
    **dict.fromkeys(
        ("GET /users", "POST /users", "GET /users/{name}", "PATCH /users/{name}", "DELETE /users/{name}"), ADMIN
    ),
    **dict.fromkeys(("GET /audit-log", "GET /access-log"), ADMIN),
}


def documented(client):
    paths = client.get("/openapi.json").json()["paths"]
    return {
        f"{method.upper()} {path.removeprefix('/api/v1')}": path
        for path, methods in paths.items()
        for method in methods
    }


def filled_in(value, **fields):
    return [text.format(**fields) for text in value] if isinstance(value, list) else value.format(**fields)


def test_no_route_is_left_out(client):
    assert documented(client).keys() == ROUTES.keys()


def new_vault(owner, name):
    owner.post("/collections", json={"name": name, "access": "private"})
    id = owner.publish(SECRET, name)
    upload = owner.send(SECRET.replace("2.4", "2.5"), name).json()["upload"]
    ids = {"uploads": upload, "tokens": owner.post("/tokens").json()["id"]}
    if not owner.total("/aliases?q=unobtainium"):  # a route may have removed it
        owner.post("/aliases", json={"alias": f"Unobtainium {name}", "substance": "Zinc"})
    ids["aliases"] = owner.get("/aliases?q=unobtainium").json()["items"][0]["id"]
    return name, id, ids


@pytest.mark.prefers_postgresql
def test_each_gets_what_they_may_and_no_secret(client, people):
    owner, numbers = people.owner, count()
    is_changed = True
    for route, path in documented(client).items():
        # Each route meets a published dataset with a draft on top, in a private collection that nothing has changed.
        if is_changed:
            name, id, ids = new_vault(owner, f"vault-{next(numbers)}")
            tokens = [
                None,
                *(person.post("/tokens").json()["token"] for person in (people.reader, people.rival, owner)),
            ]
        url = "http://localhost" + path.format(
            id=ids.get(route.split("/")[1], id), name=name, choice=999, member="a", number=1
        )
        options = ROUTES[route][4] if ROUTES[route][4:] else {}
        options = options | {
            "params": {key: filled_in(value, id=id, name=name) for key, value in options.get("params", {}).items()}
        }
        if options.get("json", {}).get("dataset") == "{id}":
            options["json"] = options["json"] | {"dataset": id}
        answers = [Person(client, token).request(route.split()[0], url, **options) for token in tokens]
        assert tuple(answer.status_code for answer in answers) == ROUTES[route][:4], route
        is_changed = not route.startswith("GET") and any(answer.is_success for answer in answers)
        for answer in answers[:3]:
            told = answer.text + str(answer.headers)
            known_already = [secret for secret in (id, name) if secret in url + str(options["params"])]
            assert not [
                word
                for word in ("Unobtainium", "Secretium", "31337", id, name)
                if word in told and word not in known_already
            ], route


@pytest.mark.parametrize("engine_name", ["sqlite"])
def test_one_setting_closes_every_route(location):
    with TestClient(
        create_app(Settings(db=location, require_login=True)), base_url="http://localhost/api/v1"
    ) as client:
        for route, path in documented(client).items():
            answer = client.request(
                route.split()[0], "http://localhost" + path.format(id="a", name="a", choice=1, member="a", number=1)
            )
            open_routes = {"GET /health": 200} | {f"POST {door}": 400 for door in DOORS}
            assert answer.status_code == open_routes.get(route, 401), route
