"""One survey on two servers that differ only in the rivals' answers. A member must not be able to tell them apart."""

import difflib
import io
import re
from contextlib import ExitStack
from itertools import product

import openpyxl
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.web.app import create_app
from tests.api.test_audit import browser_headers, forms_of
from tests.api.test_every_route import ROUTES, documented, filled_in
from tests.support.people import People
from tests.support.questionnaires import make_survey, publish_average, submit_plant

SURVEY = "steel-2025"
NEXT_SURVEY = "steel-2026"
ROOT = f"/surveys/{SURVEY}"
SECRET_FLOW = {"flow": "Secretium", "type": "input", "amount": 31337, "unit": "kg", "comment": "Checked."}
# What the member also asks a survey's routes for. A parameter that a route lacks is refused, in both worlds alike.
QUERIES = {
    "comparison": [{"format": "xlsx"}, {"member": "B"}, {"member": "Nobody"}],
    "check": [{"format": "xlsx"}],
    "workbook": [{"id": "{id}"}, {"plant": "Second works"}],
    "new": [{"previous": SURVEY}],
}
TIME = re.compile(r"\d{4}-\d\d-\d\d[T ]\d\d:\d\d(:\d\d(\.\d+)?)?|\w{3}, \d\d \w{3} \d{4} [\d:]{8}")
# A result's state is a time, with digests that are keyed with the database's secret.
STATE = re.compile(r"\d{8}T\d{6}\.\d{6}Z-[a-z0-9]+")


class World:
    """A server with a survey of the companies A to E. A is the prying member, and has answered."""

    def __init__(self, stack, location, mail_server):
        app = create_app(Settings(db=location))
        self.client = stack.enter_context(TestClient(app, base_url="http://localhost/api/v1", follow_redirects=False))
        self.location = location
        self.mail_server = mail_server
        self.people = People(location, self.client)
        self.secretariat = self.people.owner
        self.members = make_survey(self.people, location, companies="ABCDE")
        self.prying = self.members["A"]
        self.people.admin.patch("/users/user-a", json={"email": "a@example.org"}).raise_for_status()

    def answer(self, company, production, ore, power, **more):
        return submit_plant(self.members[company], SURVEY, production, ore=ore, power=power, **more)

    def take_own_turn(self):
        """A answers, is asked a question and replies. It comes after the rivals, so shared counters would show."""
        self.own_id = self.answer("A", 2000, 3000, 1000, co2=400, slag=500)
        path = f"{ROOT}/answers/{self.own_id}/questions"
        self.secretariat.post(path, json={"item": "ore", "text": "Wet or dry?"}).raise_for_status()
        self.prying.post(f"{path}/1/reply", json={"text": "Dry."}).raise_for_status()
        self.secretariat.post(f"{ROOT}/reminders", json={}).raise_for_status()

    def publish(self):
        self.average = publish_average(self.secretariat, SURVEY).raise_for_status().json()["average"]
        make_survey(self.people, self.location, NEXT_SURVEY, "ABCDE", year=2026, previous=SURVEY)

    def view(self, routes, ids, names):
        """Return all that A gets to see, by request."""
        headers = browser_headers(self.prying)
        csrf = headers.pop("X-CSRF-Token")
        seen = {}
        for method, url, options in self._requests(routes, ids, names):
            label = f"{method} {url} {options}"
            if "/api/v1/" in url:
                seen[label] = shown(self.prying.request(method, url, **options))
            else:
                form = {"data": options["data"] | {"csrf": csrf}} if "data" in options else {}
                seen[label] = shown(self.client.request(method, url, headers=headers, **options | form))
        self.mail_server.mails.clear()
        mails = [mail for mail in self.mail_server.deliver(self.location) if "a@example.org" in mail.recipients]
        seen["mail"] = "\n".join(f"{mail.subject}\n{mail.text}" for mail in mails)
        tokens = [row["id"] for path in ("/tokens", "/uploads") for row in self.prying.get(path).json()["items"]]
        random_tokens = re.compile("|".join([csrf, *tokens]))
        return {
            label: TIME.sub("TIME", STATE.sub("STATE", random_tokens.sub("TOKEN", text)))
            for label, text in seen.items()
        }

    def _requests(self, routes, ids, names):
        """Yield every reading request that the application has, and every writing one under /surveys."""
        requests = []
        for route, path in routes.items():
            options = ROUTES[route][4] if ROUTES[route][4:] else {}
            if route.startswith("GET ") or "/surveys/" in path:
                requests.append((route.split()[0], path, options))
        pages = [route.path for route in self.client.app.routes if hasattr(owner_of(route), "template")]
        requests += [("GET", path, {}) for path in pages]
        for path, action in map(str.split, sorted(forms_of(self.client))):
            if path.startswith("/surveys/"):
                form = {"action": action, "id": ids[-1], "number": "1", "text": "So.", "fingerprint": "0"}
                requests.append(("POST", path, {"data": form}))
        for method, path, options in requests:
            queries = QUERIES.get(path.rsplit("/")[-1], []) if method == "GET" and "/surveys/" in path else []
            for query, id, name in product([options.get("params", {}), *queries], ids, names):
                url = "http://localhost" + re.sub(r"{(?!id}|name})[^}]+}", "1", path).format(id=id, name=name)
                params = {key: filled_in(value, id=id, name=name) for key, value in query.items()}
                template = path + str(query)
                is_repeat = ("{id}" not in template and id != ids[0]) or ("{name}" not in template and name != names[0])
                # Next year's survey has no answers, so only the survey's own routes are asked about it.
                if not is_repeat and (name == SURVEY or ("/surveys/" in path and id == ids[0])):
                    yield method, url, options | {"params": params}


def owner_of(route):
    return getattr(getattr(route, "endpoint", None), "__self__", None)


def shown(response):
    """Return a response as text. A workbook is opened, with its hidden sheets."""
    body = response.text
    if "spreadsheetml" in response.headers.get("content-type", ""):
        sheets = openpyxl.load_workbook(io.BytesIO(response.content))
        body = "\n".join(f"{sheet.title} {row}" for sheet in sheets for row in sheet.values)
    # The length and the tag of a body change with the times in it.
    headers = {name: value for name, value in response.headers.items() if name not in ("content-length", "etag")}
    return f"{response.status_code} {headers}\n{body}"


def differences(first, second):
    assert first.keys() == second.keys()
    told = []
    for label in first:
        lines = [re.split(r"\n|(?<=,)(?=\")", view[label]) for view in (first, second)]
        if first[label] != second[label]:
            told += [label, *[line[:200] for line in difflib.unified_diff(*lines, n=0)][2:10]]
    return "\n".join(told)


def test_a_member_learns_nothing_of_its_rivals_but_the_published_figures(new_location, mail_server):
    with ExitStack() as stack:
        quiet, busy = (World(stack, new_location("sqlite"), mail_server) for _ in range(2))
        # In one world no rival has answered yet. In the other, nearly everything has happened.
        busy.answer("B", 3000, 5000, 1700, co2=90_000, added=[SECRET_FLOW])
        second_plant = busy.answer("B", 1500, 2100, 800, plant="Second works", co2=50)
        busy.answer("C", 4500, 7000, 2100, co2=300)
        slip = busy.answer("D", 2500, 3800, 1_300_000)
        busy.secretariat.post(
            f"{ROOT}/answers/{slip}/questions", json={"item": "power", "text": "kWh?"}
        ).raise_for_status()
        busy.secretariat.put(f"{ROOT}/answers/{slip}/left-out", json={"reason": "A slip"}).raise_for_status()
        returned = busy.answer("E", 4000, 1, 1)
        busy.secretariat.post(f"/datasets/{returned}/reject", json={"comment": "Too low."}).raise_for_status()
        for world in (quiet, busy):
            world.take_own_turn()
        ids = [busy.own_id, second_plant]
        routes = documented(busy.client)
        before = [world.view(routes, ids, [SURVEY]) for world in (quiet, busy)]

        # 12,000 t and 15,000 t are made, and both give 1.55 t of ore and 0.5 MWh for each once they are rounded.
        quiet.answer("B", 3000, 4400, 1400, slag=700)
        quiet.answer("C", 4000, 6500, 2200)
        quiet.answer("D", 3000, 4700, 1400)
        busy.answer("E", 4000, 6150.4, 1900.2, id=returned)
        reasons = [world.secretariat.get(f"{ROOT}/preview").json()["withheld"] for world in (quiet, busy)]
        assert reasons[0] != reasons[1]
        for world in (quiet, busy):
            world.publish()
        ids.insert(1, busy.average["id"])
        after = [world.view(routes, ids, [SURVEY, NEXT_SURVEY]) for world in (quiet, busy)]

    assert not (told := differences(*before) + differences(*after)), told
    # The member has really been shown its pages, its workbooks and its mail.
    everything = "\n".join(after[1].values())
    assert "('Works', 'iron ore', 'Input', 't/t', 1.5, 1.55, -3.2, None, None)" in everything
    assert "Wet or dry?" in everything and "Secretium" not in everything and "31337" not in everything
    assert "1.55" not in before[1][f"GET http://localhost{ROOT}/comparison {{'params': {{}}}}"]
    assert "1.55" in after[1][f"GET http://localhost{ROOT}/comparison {{'params': {{}}}}"]
    assert "question" in before[1]["mail"] and f"{ROOT}/comparison" in after[1]["mail"]
    assert "1.55" not in after[1]["mail"]
