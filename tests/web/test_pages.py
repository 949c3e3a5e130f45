"""What holds for every page, without a browser."""

import re

import pytest
from fastapi.testclient import TestClient

import lcadb.web
from lcadb.formats.registry import FORMATS
from lcadb.settings import Settings
from lcadb.translation.catalogues import translations
from lcadb.web import charts, diagram, visits
from lcadb.web.app import create_app
from lcadb.web.dataset_form import read_typed_dataset
from lcadb.web.visits import local_path
from tests.support.questionnaires import make_survey
from tests.support.samples import BUTADIENE, as_file, process

MARKUP = "<i>x</i>"
SECRET = (
    BUTADIENE.replace("Butadiene", "Unobtainium" + MARKUP)
    .replace("NOx", "Secretium" + MARKUP)
    .replace("0.349", "0.31337")
)
PARAMETERS = {"/flow": {"substance": "secretium" + MARKUP}, "/datasets/{id}/losses": {"format": "csv"}}


@pytest.fixture
def client(location):
    with TestClient(
        create_app(Settings(db=location)), base_url="https://localhost/api/v1", follow_redirects=False
    ) as one:
        yield one


def page(client, person, path, form=None, **options):
    headers = {"Cookie": f"lcadb_session={person.token or ''}"} | options.pop("headers", {})
    if form is None:
        return client.get("https://localhost" + path, headers=headers, **options)
    csrf = re.search(r'name="csrf" value="(\w+)"', page(client, person, "/account").text)[1]
    return client.post("https://localhost" + path, data={"csrf": csrf} | form, headers=headers, **options)


def paths_of(client):
    routes = [route for route in client.app.routes if getattr(route, "endpoint", None) and hasattr(route, "path")]
    return [route.path for route in routes if getattr(route.endpoint, "__module__", "") == "lcadb.web.pages"]


@pytest.mark.parametrize("setting", ["private", "hidden amounts"])
def test_every_page_shows_what_the_api_would_and_markup_as_text(client, people, location, setting):
    is_private = setting == "private"
    people.owner.post("/collections", json={"name": "vault", "access": "private" if is_private else "public"})
    id = people.owner.publish(SECRET, "vault", hide_amounts=True)
    upload = people.owner.send(SECRET.replace("2.4", "2.5"), "vault").json()["upload"]
    secrets, shown = ["Secretium", "31337", *["Unobtainium"] * is_private], set()
    survey_members = make_survey(people, location, "round", ["Operator"], title="Secretium" + MARKUP, help=MARKUP)
    answer_id = survey_members["Operator"].upload(SECRET, "round")
    survey_members["Operator"].post(f"/datasets/{answer_id}/submit")
    paths = paths_of(client)
    assert len(paths) > 30
    for path in paths:
        url = path.format(id=upload if "uploads" in path else id, name="owner" if "users" in path else "vault")
        if path.startswith("/surveys"):
            url = path.format(id=answer_id, name="round")
        for name in ("anonymous", "reader", "rival", "admin"):
            language = {"Accept-Language": "ja" if is_private else "en"}
            answer = page(client, getattr(people, name), url, params=PARAMETERS.get(path), headers=language)
            assert answer.status_code in ((200, 303) if name == "admin" else (200, 303, 403, 404)), (path, name)
            assert MARKUP not in answer.text, path
            if "html" in answer.headers.get("content-type", ""):
                assert "default-src 'none'" in answer.headers["content-security-policy"]
            told = [secret for secret in secrets if secret in answer.text]
            assert name == "admin" or not told, (path, name)
            shown |= {path} if told else set()
    assert {"/datasets/{id}", "/datasets/{id}/inventory", "/datasets/{id}/edit", "/flow", "/flows"} <= shown


def test_a_server_that_needs_a_log_in_shows_only_its_door(location):
    with TestClient(create_app(Settings(db=location, require_login=True)), follow_redirects=False) as client:
        answers = {path: client.get(path.format(id="a", name="a")) for path in paths_of(client)}
    assert [
        path for path, answer in answers.items() if not answer.headers.get("location", "").startswith("/login")
    ] == ["/login", "/language", "/welcome", "/forgot", "/register"]


def test_logging_in_and_out(client, people):
    people.admin.patch("/users/author", json={"password": "long enough"})
    door = "https://localhost/login?next=/review"
    form = {"action": "login", "name": "author", "password": "long enough"}
    assert client.post(door, data=form).status_code == 403
    form["csrf"] = re.search(r'name="csrf" value="(\w+)"', client.get(door).text)[1]
    wrong = client.post(door, data=form | {"password": "not my password"})
    assert (wrong.status_code, 'value="author"' in wrong.text, "not my password" in wrong.text) == (401, True, False)
    answer = client.post(door, data=form)
    assert answer.headers["location"] == "/review"
    assert {"HttpOnly", "Secure", "SameSite=lax"} <= set(answer.headers["set-cookie"].split("; "))
    # The API takes the cookie for reading, and for nothing else.
    assert (client.get("/me").status_code, client.post("/tokens").status_code) == (200, 401)
    people.author.token = client.cookies["lcadb_session"]
    assert page(client, people.author, "/login", {"action": "logout"}).status_code == 303
    assert people.author.status("/me") == 401


@pytest.mark.parametrize("target", ["//example.org", "/\\example.org", "https://example.org", "/\t/example.org", None])
def test_next_stays_on_this_server(target):
    assert local_path(target) == "/"


def test_a_form_from_elsewhere_changes_nothing(client, people):
    form = {"action": "add", "name": "Intruders"}
    for wrong, headers in (({"csrf": ""}, {}), ({"csrf": "0" * 64}, {}), ({}, {"Sec-Fetch-Site": "cross-site"})):
        assert page(client, people.admin, "/admin/organisations", form | wrong, headers=headers).status_code == 403
    editing = {
        "json": {"dataset": {"name": "a"}, "save": True, "collection": "a"},
        "headers": {"Cookie": f"lcadb_session={people.admin.token}"},
    }
    assert client.post("https://localhost/editor", **editing).status_code == 403
    assert page(client, people.owner, "/admin/organisations", form).status_code == 403
    assert "Intruders" not in people.admin.get("/organisations").text


def test_the_forms_of_administration(client, people):
    def send(path, **form):
        files = {"file": ("a.csv", form.pop("file"))} if "file" in form else None
        answer = page(client, people.admin, path, form, files=files)
        assert answer.status_code in (200, 303), answer.text
        return answer.text

    send("/admin/organisations", action="add", name="Old")
    send("/admin/organisations", action="rename", id="Old", name="New")
    send("/admin", action="add", name="newcomer", organisation="New", role="reader")
    send("/admin/users/newcomer", action="change", role="reviewer", active="1")
    assert [people.admin.get("/users/newcomer").json()[key] for key in ("organisation", "role")] == ["New", "reviewer"]
    token = re.search(r"lcadb_(\w{12})_[\w-]+", send("/admin/tokens", action="token", user="newcomer"))
    send("/collections", action="add", name="ours", access="private")
    send("/collections/ours", action="change", access="private", members=["New"])
    people.reader.token = token[0]
    assert people.reader.status("/collections/ours") == 200
    send("/admin/tokens", action="revoke", id=token[1])
    assert people.reader.status("/me") == 401
    send("/dictionary/unmatched", action="add", alias="Fizz", substance="CO2")
    send("/dictionary/aliases", action="remove", id=people.admin.get("/aliases?q=fizz").json()["items"][0]["id"])
    assert people.admin.total("/aliases?q=fizz") == 0
    send("/admin/codes", action="load-classification", name="Census", file="code,name\n30,Steel\n3021,Bars")
    assert "Bars" in page(client, people.anonymous, "/classifications?parent=30").text
    send("/admin/codes", action="load-method", name="Ours", file="category,flow,factor,unit\na,CO2,1,kg")
    assert people.admin.status("/methods/Ours") == 200
    odd_column = "category,flow,stack height,factor,unit\na,CO2,high,1,kg"
    assert "stack height" in send("/admin/codes", action="load-method", name="Ours", file=odd_column)
    refused = page(client, people.admin, "/admin", {"action": "add", "name": "Typed " + MARKUP, "organisation": "New"})
    assert refused.is_client_error
    assert 'value="Typed &lt;i&gt;x&lt;/i&gt;"' in refused.text
    assert '<option value="New" selected>' in refused.text


def test_a_member_joins_a_survey_on_its_page(client, people):
    people.rival.post("/collections", json={"name": "plants", "access": "survey", "members": ["Member"]})
    path = "/collections/plants"
    page(client, people.admin, path, {"action": "change", "access": "survey", "members": "Member", "description": "A"})
    assert people.member.get(path).json().items() >= {"description": "A", "membership": "invited"}.items()
    assert "Invited" in page(client, people.member, "/collections").text
    assert "Not joined yet" in page(client, people.rival, path).text
    assert "The reviewers of Rival read every answer" in page(client, people.member, path).text
    page(client, people.member, path, {"action": "join"})
    assert "Leave the survey" in page(client, people.member, path).text
    assert people.member.send(collection="plants").status_code == 201


def test_a_reviewer_frees_a_result_on_its_page(client, people):
    people.owner.post("/collections", json={"name": "steel", "access": "private"})
    id = people.owner.post(f"/datasets/{people.owner.publish()}/inventory?save=results").json()["saved_as"]
    people.owner.post(f"/datasets/{id}/publish")
    path = f"/datasets/{id}"
    assert page(client, people.anonymous, path).status_code == 404
    assert "Show it although" not in page(client, people.author, path).text
    assert "Show it although" in page(client, people.owner, path).text
    page(client, people.owner, path, {"action": "show"})
    assert "0.264" in page(client, people.anonymous, path).text  # 0.349 kg for 1.321 t


def test_what_each_format_keeps_has_its_japanese():
    assert {format.keeps for format in FORMATS.values()} - translations("ja").texts.keys() == set()


def test_a_reset_on_the_admins_page_unlocks_the_account_and_ends_its_tokens(client, people):
    def log_in(password):
        return client.post("/login", json={"name": "author", "password": password}).status_code

    people.admin.patch("/users/author", json={"password": "the forgotten one"})
    assert [log_in("a guess") for _ in range(6)][-1] == 429
    form = {"action": "change", "active": "1", "password": ""}
    assert page(client, people.admin, "/admin/users/author", form).status_code == 303
    assert (people.author.status("/me"), log_in("the forgotten one")) == (200, 429)
    page(client, people.admin, "/admin/users/author", form | {"password": "the new password"})
    assert (people.author.status("/me"), log_in("the new password")) == (401, 200)


def test_a_history_that_is_too_long_to_list_keeps_its_newest_versions(client, people, monkeypatch):
    monkeypatch.setattr(visits, "LARGEST_LIMIT", 2)
    id = people.owner.publish()
    people.owner.upload(BUTADIENE.replace("2.4", "2.5"))
    people.owner.post(f"/datasets/{id}/submit")
    people.owner.post(f"/datasets/{id}/reject", json={"comment": "Weigh it again"})
    for amount in ("2.6", "2.7"):
        people.owner.upload(BUTADIENE.replace("2.4", amount))

    latest = page(client, people.owner, f"/datasets/{id}").text
    assert re.findall(r'<li><a href="[^"]*">Version (\d)', latest) == ["4", "3"]
    for text in ("Only the newest 2 versions", "Changes since the published version 1", "Withdraw all published"):
        assert text in latest
    assert "There is a newer version" not in latest
    assert "Weigh it again" not in latest
    assert "There is a newer version" in page(client, people.owner, f"/datasets/{id}?version=2").text
    changes = page(client, people.owner, f"/datasets/{id}/diff?from=1&to=4").text
    assert re.findall(r'<option value="(\d)" selected', changes) == ["1", "4"]


def test_a_typed_number_is_refused_whole_and_without_advice_about_files():
    def message(amount):
        exchange = {"flow": "coal", "direction": "input", "amount": amount, "unit": "kg"}
        [error] = read_typed_dataset({"name": "A", "exchanges": [exchange]}).findings
        return error.message

    assert message("1,234").endswith(
        "could mean 1234 or 1 and 234 thousandths. Write it without the comma, or with a decimal point."
    )
    assert "2, and the file's 3" in message("2, and the file's 3")


def test_chart_geometry():
    assert charts.bars([3, -1, 0]) == [(25, 75), (0, 25), (25, 0)]
    assert charts.box_plot([1, 10, 100, 1000, 10_000]) == ([2, 26, 50, 74, 98], True)
    flows = [lcadb.SubsystemFlow(*ends) for ends in ((None, "a"), ("a", "b"), ("b", "a"), ("b", "b"))]
    drawn = diagram.lay_out(
        lcadb.Dataset("Loop", subsystems=[lcadb.Subsystem("a"), lcadb.Subsystem("b")], subsystem_flows=flows)
    )
    assert ([box.name for box in sorted(drawn.boxes)], len(drawn.arrows)) == (["", "a", "b"], 4)


def test_the_editor_keeps_no_hidden_field_that_an_edit_made_untrue(client, people):
    bought = {"id": "2", "flow": "coal power", "direction": "input", "kind": "product", "amount": 1000, "unit": "Wh"}
    stale = {"flow_id": "7", "formula": "10 * 100"}
    bought |= {"distribution": "normal", "spread": 100, "spread_measure": "sd"}
    made = {
        "id": "1",
        "flow": "a",
        "direction": "output",
        "kind": "product",
        "amount": 1,
        "unit": "kg",
        "reference": True,
    }
    dust = made | {"id": "3", "flow": "Dust", "kind": "elementary", "compartment": "air", "reference": False}
    dataset = {
        "name": "A",
        "exchanges": [made, bought | stale, dust],
        "allocations": [{"product": "1", "percent": 100, "exchanges": ["3"]}],
    }
    id = people.author.post("/collections/steel/datasets", json=dataset).json()["datasets"][0]["id"]
    csrf = re.search(r'name="csrf" value="(\w+)"', page(client, people.author, "/account").text)[1]

    def save(*rows):
        sent = {"dataset": dataset | {"exchanges": [made, *rows]}, "save": True, "id": id, "revision": "*"}
        headers = {"Cookie": f"lcadb_session={people.author.token}", "X-CSRF-Token": csrf}
        return client.post("https://localhost/editor", json=sent, headers=headers)

    methane = {"flow": "Methane", "direction": "output", "amount": "10", "unit": "kg"}
    assert "Choose a compartment" in save(methane).text
    assert save(
        bought | stale | {"flow": "wind power", "amount": "1", "unit": "kWh"}, methane | {"compartment": "air"}
    ).is_success
    saved = people.author.get(f"/datasets/{id}").json()
    assert not saved["exchanges"][1].keys() & stale.keys()
    assert saved["exchanges"][1]["spread"] == 0.1  # it has a column, and follows the unit from Wh to kWh
    assert (saved["exchanges"][2]["id"], saved.get("allocations")) == ("3~2", None)
    assert [
        page(client, people.author, path).status_code
        for path in ("/?path=x", f"/datasets/{id}/inventory?row=0000000009")
    ] == [200, 200]


@pytest.mark.one_engine
def test_pages_name_the_real_publisher(client, people):
    id = people.rival.publish(as_file(process(organisation="Steel Association")), "theirs")
    overview = page(client, people.anonymous, f"/datasets/{id}").text
    assert "Publisher: Rival" in overview and 'class="citation">Rival (' in overview
    assert "<small>steel · Rival</small>" in page(client, people.anonymous, "/?publisher=Rival").text
    assert "<small>Rival</small>" in page(client, people.anonymous, "/flow?substance=CO2").text
