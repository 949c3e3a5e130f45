"""Every writing route, form and openLCA call leaves an entry in the audit log under its user's name.

The caches depend on this too: they are kept until the audit log moves.
"""

import re
import time
from itertools import count

import pytest
from fastapi.testclient import TestClient

from lcadb.settings import Settings
from lcadb.store.accounts import messages
from lcadb.store.db.cache import last_change
from lcadb.store.db.engine import Engine
from lcadb.web.app import create_app
from tests.api.test_every_route import ACCOUNT_REQUEST, DATASET, ROUTES, SAVED_EMISSIONS, documented
from tests.support.people import Person
from tests.support.questionnaires import make_survey, submit_plant
from tests.support.samples import BUTADIENE, HEADINGS
from tests.support.sectors import SECTOR_TABLE

PASSWORD = "a long password"
CODES = "code,name\n30,Steel"
METHOD = "category,flow,factor,unit\na,CO2,1,kg"
FACTORS = "activity,factor,value,unit,year,for_year,source\nelectricity,CO2,0.4,kg/kWh,2020,2020,Notice\n"
ANSWER = (
    "dataset,direction,flow,compartment,amount,unit,reference,yearly_amount\n"
    "Works,output,steel,,1,t,yes,100\nWorks,output,CO2,air,2,t,,\n"
)
REVIEW_STEPS = ("submit", "publish", "reject", "withdraw")

# A request is made with its options in `ROUTES`, unless it needs others to succeed. `Scene` fills in the braces.
REQUESTS = {
    "POST /substances": {"json": {"name": "Fizzium"}},
    "DELETE /substances/{name}": {"path": "/substances/{substance}"},
    "PUT /classifications/{name}": {"files": {"file": CODES}},
    "DELETE /classifications/{name}": {"path": "/classifications/{classification}"},
    "DELETE /aliases/{id}": {"path": "/aliases/{alias}"},
    "DELETE /columns": {"params": {"heading": "{heading}"}},
    "POST /methods": {"files": {"file": ("ours.csv", METHOD)}},
    "DELETE /methods/{name}": {"path": "/methods/{method}"},
    "PUT /ghg/factor-sets/{name}": {"files": {"file": FACTORS}, "params": {"method": "jp-municipal"}},
    "DELETE /ghg/factor-sets/{name}": {"path": "/ghg/factor-sets/{factor_set}"},
    "POST /collections/{name}/average": {"path": "/collections/{survey}/average", "json": {}},
    "POST /collections/{name}/allocations": {"json": {"dataset": "{cracker}", "allocation": "mass"}},
    "DELETE /collections/{name}/allocations/{id}": {"path": "/collections/{name}/allocations/{allocated}"},
    "POST /collections/{name}/estimates": {
        "json": {"flow": "cracker product", "sector": "{sector}", "dataset": "{id}"}
    },
    "DELETE /collections/{name}/estimates/{choice}": {"path": "/collections/{name}/estimates/{estimate}"},
    "POST /collections/{name}/providers": {"json": {"flow": "cracker product", "provider": None, "dataset": "{id}"}},
    **{
        f"POST /collections/{{name}}/{step}": {"path": f"/collections/{{invitation}}/{step}"}
        for step in ("join", "leave")
    },
    "POST /surveys/{name}/answers/{id}/questions": {"path": "{answer_route}/questions", "json": {"text": "Why?"}},
    "POST /surveys/{name}/answers/{id}/questions/{number}/reply": {"path": "{question}/reply", "json": {"text": "So."}},
    "POST /surveys/{name}/answers/{id}/questions/{number}/close": {"path": "{question}/close"},
    "PUT /surveys/{name}/answers/{id}/left-out": {"path": "{answer_route}/left-out", "json": {"reason": "A slip"}},
    "POST /surveys/{name}/publish": {"path": "/surveys/{answered}/publish", "json": {"fingerprint": "{fingerprint}"}},
    "DELETE /surveys/{name}/answers/{id}/left-out": {"path": "{left_out}"},
    "DELETE /collections/{name}": {"path": "/collections/{empty}"},
    **{
        f"POST /uploads/{{id}}/{step}": {"path": f"/uploads/{{upload}}/{step}", "json": {"comment": "Why"}}
        for step in REVIEW_STEPS
    },
    "POST /uploads/{id}/withdraw": {"path": "/uploads/{published_upload}/withdraw", "json": {"comment": "Why"}},
    "POST /surveys/{name}/plants": {"path": "/surveys/{asked}/plants", "json": {"plant": "Works"}},
    "PUT /surveys/{name}/plants/{id}": {"path": "/surveys/{asked}/plants/{own_plant}", "json": {"plant": "Mill"}},
    "POST /surveys/{name}/workbook": {"path": "/surveys/{asked}/workbook", "files": {"file": "{workbook}"}},
    "PATCH /surveys/{name}": {"path": "/surveys/{round}", "json": {"title": "Ours"}},
    "POST /surveys/{name}/members": {"path": "/surveys/{round}/members", "json": {"organisations": ["Member"]}},
    "DELETE /surveys/{name}/members/{member}": {"path": "/surveys/{round}/members/Rival"},
    "POST /surveys/{name}/members/{member}/invitation": {
        "path": "/surveys/{round}/members/Rival/invitation",
        "json": {},
    },
    "DELETE /surveys/{name}/members/{member}/invitation": {"path": "/surveys/{round}/members/Rival/invitation"},
    **{
        f"POST /surveys/{{name}}/{what}": {"path": f"/surveys/{{round}}/{what}", "json": {}}
        for what in ("invitations", "reminders")
    },
    "PUT /me/password": {"json": {"old_password": "{password}", "new_password": PASSWORD}},
    "POST /notices": {"json": {"subject": "Friday", "text": "We are closed."}},
    "DELETE /outbox/{id}": {"path": "/outbox/{mail}"},
    "DELETE /tokens/{id}": {"path": "/tokens/{token}"},
    "POST /one-time-links/use": {"json": {"link": "{own_link}", "password": PASSWORD}},
    "DELETE /one-time-links/{id}": {"path": "/one-time-links/{link_id}"},
    "POST /users/{name}/password-link": {"path": "/users/{user}/password-link"},
    "POST /account-requests/{id}/approve": {
        "path": "/account-requests/{request}/approve",
        "json": {"organisation": "Rival"},
    },
    "POST /account-requests/{id}/decline": {"path": "/account-requests/{request}/decline"},
    "POST /organisations": {"json": {"name": "Newcomers"}},
    "PATCH /organisations/{name}": {"path": "/organisations/{organisation}", "json": {"name": "Renamed"}},
    "DELETE /organisations/{name}": {"path": "/organisations/{organisation}"},
    "POST /users": {"json": {"name": "newcomer", "organisation": "Rival"}},
    "PATCH /users/{name}": {"path": "/users/{user}", "json": {"role": "reviewer"}},
    "DELETE /users/{name}": {"path": "/users/{user}"},
}
# A log-in goes into the access log.
ROUTES_WITHOUT_A_CHANGE = {"POST /login", "POST /calculations"}
# So does what a visitor asks for: a visitor must not be able to empty the caches.
ROUTES_WITHOUT_A_CHANGE |= {"POST /password-resets", "POST /account-requests", "POST /one-time-links/check"}
# What a user has read is nobody else's business.
ROUTES_WITHOUT_A_CHANGE |= {"POST /messages/read"}

# The fields of each form, by its page and its action.
FORMS = {
    "/login logout": {},
    "/account token": {},
    "/account contact": {"language": "ja"},
    "/admin/mail notice": {"subject": "Friday", "text": "We are closed."},
    "/admin/mail retry": {},
    "/admin/mail discard": {"id": "{mail}"},
    "/account revoke": {"id": "{token}"},
    "/account password": {"old_password": "{password}", "new_password": PASSWORD},
    **{f"/datasets/{{id}} {step}": {"comment": "Why", "revision": "{revision}"} for step in REVIEW_STEPS},
    **{f"/datasets/{{id}} {action}": {"revision": "{revision}"} for action in ("delete", "hide")},
    "/datasets/{id} show": {"path": "/datasets/{hidden}"},
    **{f"/review {action}": {"id": "{id}"} for action in ("withdraw", "delete")},
    "/datasets/{id}/inventory save": {"save": "results"},
    "/datasets/{id}/links choose": {"flow": "cracker product", "provider": "{provider}"},
    "/datasets/{id}/links estimate": {"flow": "cracker product", "sector": "{sector}", "price": "400"},
    "/datasets/{id}/links forget-estimate": {"choice": "{estimate}"},
    "/datasets/{id}/links add-background": {"background": "{name}"},
    "/collections/{name} default-scope": {},
    "/datasets/{id}/links forget": {"choice": "{choice}"},
    "/upload/columns forget": {"heading": "{heading}"},
    "/upload store": {"collection": "uploaded", "file": BUTADIENE},
    **{f"/uploads/{{id}} {step}": {"path": "/uploads/{upload}", "comment": "Why"} for step in REVIEW_STEPS},
    "/uploads/{id} withdraw": {"path": "/uploads/{published_upload}", "comment": "Why"},
    "/ghg dataset": SAVED_EMISSIONS | {"file": "activity,amount,unit\ndiesel,1,L\n"},
    "/collections add": {"name": "added"},
    "/collections/{name} change": {"description": "Ours"},
    **{f"/collections/{{name}} {action}": {} for action in ("share", "unshare")},
    **{f"/collections/{{name}} {action}": {"path": "/collections/{invitation}"} for action in ("join", "leave")},
    "/collections/{name} remove": {"path": "/collections/{empty}"},
    "/collections/{name} average": {"path": "/collections/{survey}"},
    "/surveys/{name}/answer join": {"path": "/surveys/{invitation}/answer"},
    "/surveys/{name}/answer delete": {"path": "/surveys/{asked}/answer", "id": "{own_plant}"},
    **{
        f"/surveys/{{name}}/answer/{{id}} {action}": {"path": "/surveys/{asked}/answer/new", "asked": "1"}
        | {"plant": "Works", "production.amount": "5"}
        for action in ("draft", "submit")
    },
    "/surveys/{name}/answer/{id} reply": {"path": "/surveys/{asked}/answer/{questioned_plant}", "reply-1": "Yes"}
    | {"asked": "1", "plant": "Works", "production.amount": "5"},
    "/surveys/new save": {"title": "Ours", "product": "steel"},
    "/surveys/{name} join": {"path": "/surveys/{invitation}"},
    **{f"/surveys/{{name}} {action}": {"path": "/surveys/{round}"} for action in ("close", "reopen")},
    "/surveys/{name}/questionnaire save": {"path": "/surveys/{round}/questionnaire", "title": "Ours"},
    **{
        f"/surveys/{{name}}/members {action}": {
            "path": "/surveys/{round}/members",
            "member": "Rival",
            "organisations": "Member",
        }
        for action in ("invite", "choose", "announce", "renew", "revoke", "remove", "remind")
    },
    "/surveys/{name}/publish publish": {"path": "/surveys/{answered}/publish", "fingerprint": "{fingerprint}"},
    "/surveys/{name}/check/{id} ask": {"path": "{answer_page}", "text": "Why?"},
    "/surveys/{name}/check/{id} close": {"path": "{answer_page}", "number": "1", "question": "{question}"},
    "/surveys/{name}/check/{id} leave-out": {"path": "{answer_page}", "reason": "A slip"},
    "/surveys/{name}/check/{id} take-in": {"path": "{answer_page}", "decision": "{left_out}"},
    "/dictionary/aliases add": {"alias": "Fizz", "substance": "CO2"},
    "/dictionary/unmatched add": {"alias": "Buzz", "substance": "CO2"},
    "/dictionary/aliases remove": {"id": "{alias}"},
    "/dictionary/aliases load": {"file": "alias,substance\nMine,Zinc\n"},
    "/admin/codes load-classification": {"name": "Census", "file": CODES},
    "/admin/codes load-method": {"name": "Ours", "file": METHOD},
    "/admin/codes remove-classification": {"name": "{classification}"},
    "/admin/codes remove-method": {"name": "{method}"},
    "/admin add": {"name": "newcomer", "organisation": "Rival"},
    "/admin/users/{name} change": {"path": "/admin/users/{user}", "role": "reviewer"},
    "/admin/users/{name} remove": {"path": "/admin/users/{user}"},
    "/admin add-by-link": {"name": "linked", "organisation": "Rival"},
    "/admin/users/{name} link": {"path": "/admin/users/{user}"},
    "/admin/requests approve": {"id": "{request}", "organisation": "Rival"},
    "/admin/requests decline": {"id": "{request}"},
    "/admin/requests revoke": {"id": "{link_id}"},
    "/welcome use": {"link": "{own_link}", "password": PASSWORD, "password_again": PASSWORD},
    "/admin/organisations add": {"name": "Newcomers"},
    "/admin/organisations rename": {"id": "{organisation}", "name": "Renamed"},
    "/admin/organisations remove": {"id": "{organisation}"},
    "/admin/tokens token": {"user": "reader"},
    "/admin/tokens revoke": {"id": "{token}"},
}
FORMS_WITHOUT_A_CHANGE = {
    *(f"/surveys/{{name}}/answer/{{id}} {action}" for action in ("check", "add", "refresh")),
    "/surveys/{name}/answer/workbook upload",
    *("/surveys/new more", "/surveys/{name}/questionnaire more"),
    *("/welcome open", "/forgot ask", "/register ask"),
    "/messages read",
    *("/login login", "/upload check", "/upload marked"),
    *("/ghg report", "/ghg xlsx", "/ghg form", "/collections/{name} preview"),
}

_numbers = count()


class Scene(dict):
    """What one request acts on. Each thing is made when a pair of braces first names it."""

    def __init__(self, client, people):
        self.people = people
        self.admin = people.admin
        self.label = f"scene-{next(_numbers)}"
        # The request has a user of its own, because it may end that user's token.
        self.admin.post("/users", json={"name": self.label, "organisation": "Steel Association", "role": "admin"})
        self.actor = Person(client, self.admin.post("/tokens", json={"user": self.label}).json()["token"])

    def __missing__(self, key):
        self[key] = getattr(self, f"make_{key}")()
        return self[key]

    def filled(self, value):
        if isinstance(value, dict):
            return {key: self.filled(inner) for key, inner in value.items()}
        if value == "{workbook}":
            return self["workbook"]
        return value.format_map(self) if isinstance(value, str) else value

    def entries(self):
        return self.admin.total(f"/audit-log?user={self.label}")

    def make_name(self):
        self.people.owner.post("/collections", json={"name": self.label})
        return self.label

    make_empty = make_name

    def make_published_upload(self):
        report = self.people.owner.send(BUTADIENE, self["name"]).json()
        self.people.owner.post(f"/uploads/{report['upload']}/publish")
        return report["upload"]

    def make_draft(self):
        assert self["published_upload"]
        return self.people.owner.send(BUTADIENE.replace("2.4", "2.5"), self["name"]).json()

    def make_id(self):
        return self["draft"]["datasets"][0]["id"]

    def make_upload(self):
        return self["draft"]["upload"]

    def make_revision(self):
        page = self.admin.client.get(f"https://localhost/datasets/{self['id']}", headers=browser_headers(self.admin))
        return re.search(r'name="revision" value="([^"]+)"', page.text)[1]

    def make_hidden(self):
        self.admin.put(f"/datasets/{self['id']}/access", json={"hide_amounts": True})
        return self["id"]

    def make_provider(self):
        return self.people.owner.publish(HEADINGS + "Cracker,JP,output,product,cracker product,,1,t,yes", self["name"])

    def make_choice(self):
        choice = {"flow": "cracker product", "provider": None, "dataset": self["id"]}
        self.admin.post(f"/collections/{self['name']}/providers", json=choice)
        return self.admin.get(f"/collections/{self['name']}/providers").json()["choices"][0]["id"]

    def make_sector(self):
        table = f"{self.label}-table"
        report = self.people.owner.post(
            f"/collections/{table}/sectors", files={"file": ("io.csv", SECTOR_TABLE)}
        ).json()
        self.people.owner.post(f"/uploads/{report['upload']}/publish")
        self.people.owner.post(
            f"/collections/{self['name']}/providers",
            json={"flow": "cracker product", "provider": None, "dataset": self["id"]},
        )
        return f"{table}/011101"

    def make_estimate(self):
        choice = {"flow": "cracker product", "sector": self["sector"], "dataset": self["id"]}
        return self.people.owner.post(f"/collections/{self['name']}/estimates", json=choice).json()["id"]

    def make_cracker(self):
        rows = "Cracker,JP,output,product,ethylene,,2,t,yes\nCracker,JP,output,product,propylene,,1,t,\n"
        return self.people.owner.send(HEADINGS + rows, self["name"]).json()["datasets"][0]["id"]

    def make_allocated(self):
        choice = {"dataset": self["cracker"], "allocation": "mass"}
        return self.admin.post(f"/collections/{self['name']}/allocations", json=choice).json()["dataset_id"]

    def make_survey(self):
        members = [f"Works {letter}" for letter in "ABCDE"]
        for member in members:
            self.admin.post("/organisations", json={"name": member})
        survey = {"name": self.label, "access": "survey", "members": members, "organisation": "Steel Association"}
        self.admin.post("/collections", json=survey)
        for member in members:
            self.admin.publish(ANSWER, self.label, organisation=member)
        return self.label

    def make_answer_route(self):
        location = self.admin.client.app.state.server.settings.db
        member = make_survey(self.people, location, self.label, companies="A")["A"]
        answer_id = member.upload(ANSWER, self.label)
        member.post(f"/datasets/{answer_id}/submit")
        return f"/surveys/{self.label}/answers/{answer_id}"

    def make_answered(self):
        location = self.admin.client.app.state.server.settings.db
        for member in make_survey(self.people, location, self.label, companies="XYZ").values():
            submit_plant(member, self.label, 2000, ore=3000, power=1000)
        return self.label

    def make_fingerprint(self):
        return self.admin.get(f"/surveys/{self['answered']}/preview").json()["fingerprint"]

    def make_answer_page(self):
        return self["answer_route"].replace("/answers/", "/check/")

    def make_question(self):
        self.admin.post(f"{self['answer_route']}/questions", json={"text": "Why?"})
        return f"{self['answer_route']}/questions/1"

    def make_left_out(self):
        self.admin.put(f"{self['answer_route']}/left-out", json={"reason": "A slip"})
        return f"{self['answer_route']}/left-out"

    def make_invitation(self):
        survey = {"name": self.label, "access": "survey", "members": ["Steel Association"]}
        return self.people.rival.post("/collections", json=survey).json()["name"]

    def make_round(self):
        self.people.owner.post("/surveys", json={"name": self.label, "title": "Steel", "product": "steel"})
        self.people.owner.post(f"/surveys/{self.label}/members", json={"organisations": ["Rival"]})
        return self.label

    def make_asked(self):
        self.people.rival.post("/surveys", json={"name": self.label, "title": "Steel", "product": "steel"})
        self.admin.patch(f"/collections/{self.label}", json={"members": ["Steel Association"]})
        return self.label

    def make_own_plant(self):
        form = {"plant": "Works", "production": {"amount": 5}}
        return self.people.author.post(f"/surveys/{self['asked']}/plants", json=form).json()["id"]

    def make_questioned_plant(self):
        self.people.author.post(f"/datasets/{self['own_plant']}/submit")
        self.people.rival.post(f"/surveys/{self['asked']}/answers/{self['own_plant']}/questions", json={"text": "Why?"})
        return self["own_plant"]

    def make_workbook(self):
        return self.people.author.get(f"/surveys/{self['asked']}/workbook?plant=Works").content

    def make_heading(self):
        self.actor.post("/columns", json={"heading": self.label, "field": "comment"})
        return self.label

    def make_substance(self):
        self.admin.post("/substances", json={"name": self.label})
        return self.label

    def make_alias(self):
        self.admin.post("/aliases", json={"alias": self.label, "substance": "Zinc"})
        return self.admin.get(f"/aliases?q={self.label}").json()["items"][0]["id"]

    def make_classification(self):
        self.admin.put(f"/classifications/{self.label}", files={"file": CODES})
        return self.label

    def make_method(self):
        return self.admin.post("/methods", files={"file": ("theirs.csv", METHOD)}).json()["items"][0]["name"]

    def make_factor_set(self):
        self.admin.put(f"/ghg/factor-sets/{self.label}?method=jp-municipal", files={"file": FACTORS})
        return self.label

    def make_password(self):
        self.admin.patch(f"/users/{self.label}", json={"password": PASSWORD})
        return PASSWORD

    def make_own_link(self):
        return self.admin.post(f"/users/{self.label}/password-link").json()["url"]

    def make_link_id(self):
        return self.admin.post(f"/users/{self.label}/password-link").json()["id"]

    def make_request(self):
        self.people.anonymous.post("/account-requests", json=ACCOUNT_REQUEST)
        return self.admin.get("/account-requests").json()["items"][-1]["id"]

    def make_mail(self):
        self.admin.patch(f"/users/{self.label}", json={"email": "kim@example.org"})
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(messages, "is_mail_set_up", lambda connection: True)
            self.admin.post("/notices", json={"subject": "Friday", "text": "We are closed."})
        return self.admin.get("/outbox").json()["items"][0]["id"]

    def make_token(self):
        return self.admin.post("/tokens").json()["id"]

    def make_organisation(self):
        return self.admin.post("/organisations", json={"name": self.label}).json()["name"]

    def make_user(self):
        return self.admin.post("/users", json={"name": f"{self.label}-other", "organisation": "Rival"}).json()["name"]


@pytest.fixture
def client(location):
    app = create_app(Settings(db=location))
    with TestClient(app, base_url="https://localhost/api/v1", follow_redirects=False) as test_client:
        yield test_client


def browser_headers(person):
    """The headers with which a page's form or script would send a request."""
    cookie = {"Cookie": f"lcadb_session={person.token}"}
    account = person.client.get("https://localhost/account", headers=cookie)
    return cookie | {"X-CSRF-Token": re.search(r'name="csrf" value="(\w+)"', account.text)[1]}


def forms_of(client):
    pages = [getattr(getattr(route, "endpoint", None), "__self__", None) for route in client.app.routes]
    return {f"{page.path} {action}" for page in pages for action in getattr(page, "actions", ())}


@pytest.mark.one_engine
def test_every_writing_route_is_audited(client, people):
    routes = [route for route in documented(client) if not route.startswith("GET ")]
    assert set(routes) > REQUESTS.keys() | ROUTES_WITHOUT_A_CHANGE
    faults = {}
    for route in routes:
        if route in ROUTES_WITHOUT_A_CHANGE:
            continue
        verb, path = route.split()
        scene = Scene(client, people)
        usual_options = ROUTES[route][4] if ROUTES[route][4:] else {}
        options = scene.filled({"path": path} | REQUESTS.get(route, usual_options))
        answer = scene.actor.request(verb, **options)
        if not answer.is_success:
            faults[route] = f"Give it a request that succeeds: {answer.text}"
        elif not scene.entries():
            faults[route] = "not audited"
    assert faults == {}


@pytest.mark.one_engine
def test_every_form_is_audited(client, people):
    assert forms_of(client) == FORMS.keys() | FORMS_WITHOUT_A_CHANGE
    faults = {}
    for form, fields in FORMS.items():
        path, action = form.split()
        scene = Scene(client, people)
        data = scene.filled({"path": path, "action": action} | fields)
        url = "https://localhost" + data.pop("path")
        files = {"file": ("a.csv", data.pop("file"))} if "file" in data else None
        answer = client.post(url, data=data, files=files, headers=browser_headers(scene.actor))
        # An upload goes on after its form has been answered.
        while people.admin.get("/uploads").text.count('"running"'):
            time.sleep(0.05)
        if answer.is_error:
            faults[form] = f"Give it fields that succeed: {answer.text}"
        elif not scene.entries():
            faults[form] = "not audited"
    assert faults == {}


@pytest.mark.one_engine
def test_saving_in_the_editor_is_audited(client, people):
    scene = Scene(client, people)
    state = {"dataset": DATASET, "save": True, "collection": "typed"}
    assert client.post("https://localhost/editor", json=state, headers=browser_headers(scene.actor)).is_success
    assert scene.entries()


@pytest.mark.parametrize("protocol", ["rest", "rpc"])
def test_every_put_and_delete_over_olca_is_audited(client, people, location, protocol):
    id = people.author.upload()
    [reference] = people.author.get("https://localhost/olca/data/processes").json()
    process = people.author.get(f"https://localhost/olca/data/processes/{reference['@id']}").json()

    def newest_entry_after(verb, type, path, entity):
        before = people.admin.total("/audit-log")
        if protocol == "rpc":
            call = {"id": 1, "method": f"data/{verb}", "params": entity | {"@type": type}}
            assert "error" not in people.author.post("https://localhost/olca", json=call).json()
        elif verb == "put":
            assert people.author.put(f"https://localhost/olca/data/{path}", json=entity).is_success
        else:
            assert people.author.delete(f"https://localhost/olca/data/{path}/{entity['@id']}").is_success
        log = people.admin.get("/audit-log").json()
        assert log["total"] > before
        return tuple(log["items"][0][field] for field in ("user", "action", "target"))

    def cache_key():
        engine = Engine(location)
        with engine.reading() as connection:
            key = last_change(connection)
        engine.close()
        return key

    key_at_start = cache_key()
    for type, path in (("Parameter", "parameters"), ("UnitGroup", "unit-groups"), ("Actor", "actors")):
        entity = {"@id": "ours", "name": "loss", "value": 0.2, "isInputParameter": True}
        assert newest_entry_after("put", type, path, entity) == ("author", "olca.put", "ours")
        assert newest_entry_after("delete", type, path, entity) == ("author", "olca.delete", "ours")
    assert cache_key() == key_at_start
    process["description"] = "Changed"
    assert newest_entry_after("put", "Process", "processes", process) == ("author", "dataset.save", id)
    assert newest_entry_after("delete", "Process", "processes", reference) == ("author", "dataset.delete", id)
    assert cache_key() > key_at_start
