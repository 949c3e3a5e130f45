"""One-time links, requests for an account, forgotten passwords, the first admin and the choice of an organisation."""

import re
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
import sqlalchemy as sa
from fastapi.testclient import TestClient

from lcadb.model.errors import ForbiddenError
from lcadb.schema import metadata
from lcadb.schema.accounts import one_time_links, organisations, users
from lcadb.schema.catalogue import counters
from lcadb.schema.messages import messages, outbox, outbox_secrets
from lcadb.settings import Settings
from lcadb.store.accounts import resets
from lcadb.store.accounts.credentials import viewer_of
from lcadb.store.accounts.messages import SERVER_SENDS_MAIL
from lcadb.store.accounts.one_time_links import issue_account_link
from lcadb.store.accounts.organisation_names import similar_names
from lcadb.store.accounts.users import key_named
from lcadb.store.db.engine import now
from lcadb.web.app import create_app
from tests.support.people import Person

PASSWORD = "a long password"
REQUEST = {"name": "青木 <b>", "email": "aoki@example.org", "organisation": "Steel Asociation"}
SITE = "https://localhost"


@pytest.fixture
def client(location, monkeypatch):
    """A server that needs a log-in. It is not started, so queued mail stays in the outbox."""
    monkeypatch.setattr(resets, "_SECONDS_TO_ANSWER", 0)
    app = create_app(Settings(db=location, require_login=True, public_url="https://lca.example.org/"))
    yield TestClient(app, base_url=SITE + "/api/v1")
    app.state.server.engine.close()


@pytest.fixture
def engine(client):
    return client.app.state.server.engine


def run(engine, statement):
    with engine.writing() as connection:
        result = connection.execute(statement)
        return result.all() if result.returns_rows else None


def set_up_mail(engine):
    run(engine, counters.insert().values(name=SERVER_SENDS_MAIL, value=1))


def mailed_links(engine):
    return run(engine, sa.select(outbox.c.address, outbox_secrets.c.link).join_from(outbox, outbox_secrets))


def browser_of(client, person=None):
    return TestClient(client.app, base_url=SITE, cookies={"lcadb_session": person.token} if person else None)


def send(browser, path, action, **fields):
    csrf = re.search(r'name="csrf" value="(\w+)"', browser.get(path).text)[1]
    return browser.post(path, data={"csrf": csrf, "action": action} | fields)


def shown_link(page):
    return re.search(r'id="new-link"[^>]*>(.*?)<', page.text)[1]


def use(client, link, **fields):
    return client.post("/one-time-links/use", json={"link": link, "password": PASSWORD} | fields)


def status_of(client, link):
    return client.post("/one-time-links/check", json={"link": link}).status_code


def invite(engine, person, organisation, **options):
    viewer = viewer_of(engine, person.token)
    with engine.writing() as connection:
        return issue_account_link(
            connection, viewer, key_named(connection, organisations, organisation), **options
        ).path


def test_a_visitor_asks_is_approved_and_gets_in(client, people, engine):
    visitor = browser_of(client)
    admin = browser_of(client, people.admin)
    thanks = send(visitor, "/register", "ask", **REQUEST)
    assert "An admin will read" in thanks.text
    assert "Steel Association" not in thanks.text + visitor.get("/register").text
    assert run(engine, sa.select(messages.c.link)) == [("/admin/requests",)]
    [request] = people.admin.get("/account-requests").json()["items"]
    assert request["organisations"] == ["Steel Association"]
    assert "青木 &lt;b&gt;" in admin.get("/admin/requests").text

    decision = {"id": request["id"], "role": "contributor"}
    assert send(admin, "/admin/requests", "approve", organisation="Steel Asociation", **decision).status_code == 404
    link = shown_link(send(admin, "/admin/requests", "approve", organisation="Steel Association", **decision))
    assert link.startswith("https://lca.example.org/welcome#")
    assert people.admin.total("/account-requests") == 0

    assert "belong to Steel Association" in send(visitor, "/welcome", "open", link=link).text
    form = {"link": link, "name": "aoki", "password": PASSWORD, "password_again": PASSWORD}
    for slip, status in (({"password_again": "another one"}, 400), ({"name": "OWNER"}, 409), ({"name": ""}, 400)):
        assert send(visitor, "/welcome", "use", **form | slip).status_code == status
    assert send(visitor, "/welcome", "use", **form).url.path == "/"
    account = visitor.get("/api/v1/me").json()
    assert (account["name"], account["organisation"], account["role"]) == ("aoki", "Steel Association", "contributor")
    assert run(engine, sa.select(users.c.email).where(users.c.name == "aoki")) == [("aoki@example.org",)]
    assert use(client, link, name="second").status_code == 404
    everything = [run(engine, table.select()) for table in metadata.sorted_tables if "substance" not in table.name]
    assert link.partition("#")[2] not in str(everything)


@pytest.mark.one_engine
def test_decisions_are_mailed_and_requests_are_throttled(client, people, engine):
    set_up_mail(engine)
    statuses = [client.post("/account-requests", json=REQUEST | {"language": "ja"}).status_code for _ in range(6)]
    assert statuses == [204] * 5 + [429]
    assert run(engine, outbox.select()) == []
    approved = people.admin.post("/account-requests/1/approve", json={"organisation": "Rival"}).json()
    assert approved["mailed"]
    assert mailed_links(engine) == [("aoki@example.org", approved["url"].removeprefix("https://lca.example.org"))]
    assert people.admin.post("/account-requests/1/decline").status_code == 404
    people.admin.post("/account-requests/2/decline", json={"reason": "Members only"})
    people.admin.post("/account-requests/3/decline", json={"notify": False})
    assert run(engine, sa.select(*outbox.c["language", "quote"])) == [("ja", ""), ("ja", "Members only")]


@pytest.mark.one_engine
def test_a_setting_turns_requests_off(location, people):
    with TestClient(create_app(Settings(db=location, account_requests=False))) as closed:
        assert closed.post("/api/v1/account-requests", json=REQUEST).status_code == 403
        assert "/register" not in closed.get("/login").text
        assert 'name="email"' not in closed.get("/register").text


def test_a_reset_answers_alike_and_ends_the_tokens(client, people, engine):
    set_up_mail(engine)
    people.admin.patch("/users/author", json={"password": "the old password"})
    run(engine, users.update().where(users.c.name == "author").values(email="Author@example.org"))
    visitor = browser_of(client)
    pages = [send(visitor, "/forgot", "ask", name=name) for name in ("author@example.org", "nobody", "author")]
    assert len({(page.status_code, page.text) for page in pages}) == 1
    [(address, link), (_, other_link)] = mailed_links(engine)
    assert address == "Author@example.org"
    assert people.author.status("/me") == 200

    session = use(client, link).json()["session"]["token"]
    assert (people.author.status("/me"), Person(client, session).status("/me")) == (401, 200)
    assert client.post("/login", json={"name": "author", "password": PASSWORD}).status_code == 200
    assert status_of(client, other_link) == 404

    statuses = [client.post("/password-resets", json={"name": "author"}).status_code for _ in range(8)]
    assert statuses == [204] * 7 + [429]
    assert len(mailed_links(engine)) == 3
    assert "nobody" not in people.admin.get("/access-log").text


@pytest.mark.one_engine
def test_mailed_links_have_the_public_address_and_the_readers_language(mail_server, client, people, location):
    user = {"email": "author@example.org", "language": "ja", "password": "the old password"}
    people.admin.patch("/users/author", json=user)
    client.post("/password-resets", json={"name": "author"}, headers={"Host": "other.example"})
    people.admin.patch("/users/reader", json={"email": "reader@example.org", "language": "ja"})
    people.admin.post("/users/reader/password-link")
    assert client.post("/account-requests", json=REQUEST | {"language": "xx"}).status_code == 400
    client.post("/account-requests", json=REQUEST | {"language": "ja"})
    people.admin.post("/account-requests/1/approve", json={"organisation": "Rival"})
    mails = mail_server.deliver(location)
    assert len(mails) == 3
    for mail in mails:
        assert "https://lca.example.org/welcome#" in mail.text
        assert "other.example" not in mail.text
        assert not re.search("[a-z]+ [a-z]+ [a-z]+", mail.subject + mail.text), mail.text
        assert use(client, mail.path, name="aoki").status_code == 200


@pytest.mark.one_engine
def test_without_mail_an_admin_is_told_once_and_copies_a_link(client, people, engine):
    for _ in range(2):
        client.post("/password-resets", json={"name": "author"})
    [(path,)] = run(engine, sa.select(messages.c.link))
    assert run(engine, one_time_links.select()) == []
    link = shown_link(send(browser_of(client, people.admin), path, "link"))
    assert use(client, link).json()["user"] == "author"


@pytest.mark.one_engine
def test_what_ends_a_link(client, people, engine):
    admin = people.admin
    run(engine, users.update().values(email="old@example.org"))
    endings = {
        "expiry": lambda id: run(engine, one_time_links.update().values(expires_at=now() - timedelta(seconds=1))),
        "revocation": lambda id: admin.delete(f"/one-time-links/{id}"),
        "a newer link": lambda id: admin.post("/users/author/password-link"),
        "a new password": lambda id: admin.patch("/users/author", json={"password": PASSWORD}),
        "a new address": lambda id: run(engine, users.update().values(email="new@example.org")),
        "deactivation": lambda id: [admin.patch("/users/author", json={"active": on}) for on in (False, True)],
        "its maker's demotion": lambda id: run(engine, users.update().values(role="reviewer")),
    }
    for name, end in endings.items():
        link = admin.post("/users/author/password-link").json()
        assert people.rival.delete(f"/one-time-links/{link['id']}").status_code == 404
        assert (admin.total("/one-time-links"), people.rival.total("/one-time-links")) == (1, 0)
        assert status_of(client, link["url"]) == 200, name
        end(link["id"])
        assert use(client, link["url"]).status_code == 404, name


def test_of_two_who_use_a_link_at_once_one_gets_in(client, people, engine):
    link = invite(engine, people.admin, "Rival")
    with ThreadPoolExecutor() as pool:
        statuses = pool.map(lambda name: use(client, link, name=name).status_code, ["first", "second"])
    assert sorted(statuses) == [200, 404]


@pytest.mark.one_engine
def test_a_reviewer_cannot_invite_themselves_into_another_organisation(client, people, engine):
    for name in ("Fresh", "Owning", "Trusted"):
        people.admin.post("/organisations", json={"name": name})
    people.admin.post("/collections", json={"name": "theirs", "organisation": "Owning"})
    people.rival.post("/collections", json={"name": "vault", "access": "private", "members": ["Trusted"]})
    for organisation, role in (("Member", "reader"), ("Owning", "reader"), ("Trusted", "reader"), ("Fresh", "admin")):
        with pytest.raises(ForbiddenError):
            invite(engine, people.owner, organisation, role=role)
    sent = invite(engine, people.owner, "Fresh")
    kept = invite(engine, people.owner, "Fresh")
    people.rival.patch("/collections/vault", json={"members": ["Fresh"]})
    assert use(client, kept, name="spy").status_code == 409
    people.rival.patch("/collections/vault", json={"members": []})
    assert use(client, sent, name="clerk").status_code == 200
    assert use(client, kept, name="spy").status_code == 409


@pytest.mark.one_engine
def test_a_new_server_says_how_to_make_the_first_admin(client, location, cli):
    command = "lcadb user add admin --org Operator --role admin"
    assert command in client.get(SITE).text
    with TestClient(create_app(Settings(db=location))) as public:
        assert command in public.get("/").text
    assert client.post("/account-requests", json=REQUEST).status_code == 403
    link = cli(*command.split()[1:], "--link", "--db", location).out
    assert use(client, link).json()["user"] == "admin"
    assert command not in client.get(SITE).text


@pytest.mark.one_engine
def test_the_pages_add_an_organisation_only_as_a_step_of_its_own(client, people):
    admin = browser_of(client, people.admin)
    before = people.admin.total("/organisations")
    assert send(admin, "/admin", "add", name="kim", organisation="Rivall").status_code == 404
    assert send(admin, "/upload", "store", collection="new", organisation="Rivall").status_code == 404
    assert "<li>Rival</li>" in send(admin, "/admin/organisations", "add", name="Rivall").text
    assert people.admin.total("/organisations") == before
    assert (
        send(admin, "/admin/organisations?next=/admin", "add", name="Rivall", confirmed="Rivall").url.path == "/admin"
    )
    assert send(admin, "/admin/organisations", "add", name="(株)山田製鉄").status_code == 200
    link = shown_link(send(admin, "/admin", "add-by-link", name="kim", organisation="Rivall"))
    assert use(client, link).json()["user"] == "kim"


@pytest.mark.one_engine
def test_programs_are_told_when_they_add_an_organisation(people, location, cli):
    admin = people.admin

    def codes(answer):
        return [finding["code"] for finding in answer.json().get("findings", []) if "organisation" in finding["code"]]

    assert codes(admin.post("/users", json={"name": "a", "organisation": "RIVAL"})) == []
    assert codes(admin.post("/users", json={"name": "b", "organisation": "Glass"})) == ["new-organisation"]
    for answer in (
        admin.post("/organisations", json={"name": "Glass Ltd"}),
        admin.post("/collections", json={"name": "c", "organisation": "Membre"}),
        admin.patch("/collections/c", json={"organisation": "Univercity"}),
        admin.send(collection="d", organisation="Rivals"),
    ):
        assert codes(answer) == ["similar-organisation"]
    assert "did not mean 'Operator'" in cli("user", "add", "e", "--org", "Operater", "--db", location).err
    assert "no organisation 'Paper'" in cli("collection", "add", "f", "--org", "Paper", "--db", location).err


@pytest.mark.parametrize(
    ("typed", "known", "is_similar"),
    [
        ("JSIF", "JISF", True),
        ("Nippon Steel Co., Ltd.", "NipponSteel Corporation", True),
        ("(株)山田製鐵", "山田製鉄株式会社", True),
        ("あさひ", "アサヒ", True),
        ("日本鉄鋼連盟", "一般社団法人日本鉄鋼連名", True),
        ("Association Steel", "Steel Association", True),
        ("Nippon Paper", "Nippon Steel", False),
        ("山田化学", "山田製鉄", False),
        ("JFE", "JRE", False),
    ],
)
def test_similar_names(typed, known, is_similar):
    assert similar_names(typed, [known]) == [known] * is_similar
