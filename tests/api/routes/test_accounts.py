import io
import json
import sys
from datetime import timedelta

import pytest
import sqlalchemy as sa

from lcadb.model.errors import LoginError, ThrottledError
from lcadb.schema import metadata
from lcadb.schema.accounts import access_log, tokens
from lcadb.settings import Settings
from lcadb.store.access import OPERATOR
from lcadb.store.accounts import credentials
from lcadb.store.accounts.logs import forget_old
from lcadb.store.accounts.users import Accounts
from lcadb.store.db.engine import Engine, now
from tests.support.people import Person

PASSWORD = "correct horse battery"


def log_in(client, name="kim", password=PASSWORD):
    return client.post("/login", json={"name": name, "password": password})


def test_a_users_life(client, people):
    admin = people.admin
    assert (
        admin.post("/users", json={"name": "kim", "organisation": "New", "password": PASSWORD}).json()["role"]
        == "reader"
    )
    assert admin.post("/users", json={"name": "KIM", "organisation": "New"}).status_code == 409
    kim, elsewhere = (Person(client, log_in(client).json()["token"]) for _ in range(2))
    assert kim.send().status_code == 403
    admin.patch("/users/kim", json={"role": "contributor"})
    assert kim.send().status_code == 201
    assert kim.put("/me/password", json={"old_password": PASSWORD, "new_password": "another one"}).status_code == 204
    assert (kim.status("/me"), elsewhere.status("/me"), log_in(client).status_code) == (200, 401, 401)
    admin.patch("/users/kim", json={"active": False})
    assert (kim.status("/me"), log_in(client, password="another one").status_code) == (401, 401)
    assert (admin.delete("/users/kim").status_code, admin.delete("/users/admin").status_code) == (204, 409)
    assert admin.delete("/organisations/New").status_code == 409


def test_tokens_expire_and_can_be_revoked(client, people, location):
    new = people.reader.post("/tokens", json={"label": "laptop"}).json()
    assert Person(client, new["token"]).status("/me") == 200
    people.reader.delete(f"/tokens/{new['id']}")
    refused = Person(client, new["token"]).get("/datasets")
    assert (refused.status_code, refused.headers["www-authenticate"]) == (401, "Bearer")
    with Engine(location).writing() as connection:
        connection.execute(tokens.update().values(expires_at=now() - timedelta(seconds=1)))
    assert people.reader.status("/me") == 401


def test_failed_log_ins_are_throttled_whether_or_not_the_user_exists(client, people):
    people.admin.patch("/users/owner", json={"password": PASSWORD})
    assert [log_in(client, "owner").status_code for _ in range(6)] == [200] * 6
    for name in ("owner", "nobody"):
        assert [log_in(client, name, "wrong").status_code for _ in range(6)] == [401] * 5 + [429]
    assert int(log_in(client, "owner").headers["retry-after"]) > 800


@pytest.mark.real_set_up
def test_the_logs_tell_who_did_what_and_hold_no_secret(client, people, location):
    people.admin.patch("/users/owner", json={"password": PASSWORD})
    session = log_in(client, "owner").json()["token"]
    log_in(client, PASSWORD, PASSWORD)
    id = people.owner.publish()
    people.reader.get(f"/datasets/{id}?format=csv", headers={"User-Agent": "openLCA"})
    client.get(f"/datasets/{id}?token={session}")
    [download] = people.admin.get("/access-log?action=download").json()["items"]
    assert (download["user"], download["address"], download["client"], id in download["target"]) == (
        "reader",
        "testclient",
        "openLCA",
        True,
    )
    assert [one["action"] for one in people.admin.get("/access-log?q=LOGIN").json()["items"]] == [
        "login-failed",
        "login",
    ]
    assert [one["action"] for one in people.admin.get(f"/audit-log?user=owner&q={id}").json()["items"]] == [
        "dataset.publish",
        "dataset.save",
    ]
    engine = Engine(location)
    with engine.writing() as connection:
        everything = str([connection.execute(sa.select(table)).all() for table in metadata.sorted_tables])
        connection.execute(access_log.update().where(access_log.c.action == "login").values(time=now() - timedelta(31)))
    assert not [secret for secret in (PASSWORD, session, people.owner.token) if secret in everything]
    assert "$argon2id$v=19$m=65536,t=3,p=4$" in everything
    assert forget_old(engine, Settings(access_log_days=30)) == 1


def test_everything_from_the_command_line(client, cli, location, monkeypatch, file):
    def run(*arguments):
        done = cli("--db", location, *arguments)
        assert done.code == 0, done.err
        return done

    monkeypatch.setattr(sys, "stdin", io.StringIO(PASSWORD + "\n"))
    run("user", "add", "lee", "--org", "Member", "--role", "contributor")
    run("user", "add", "kim", "--org", "JISF", "--role", "reviewer", "--password-stdin")
    assert (log_in(client).status_code, log_in(client, "lee", "").status_code) == (200, 401)
    token = run("token", "create", "lee").out.strip()
    run("collection", "add", "plants", "--org", "JISF", "--access", "survey", "--member", "Member")
    id = Person(client, token).upload(collection="plants")
    run("publish", "--upload", run("uploads", "--json").json["items"][0]["id"])
    run("withdraw", id[:8], "--comment", "Wrong")
    assert "withdrawn" in run("versions", id).out
    assert "dataset.withdraw" in run("log", "audit", "wrong").out
    run("token", "revoke", token)
    assert Person(client, token).status("/me") == 401
    run("org", "rename", "Member", "Works")
    assert "Works" in run("collection", "list").out + run("user", "list").out
    assert token not in run("token", "list").out


NEW_PASSWORD = "a wholly new password"


@pytest.fixture
def kim(client, people):
    """A user's session, and a client with a token that was made in that session."""
    people.admin.post("/users", json={"name": "kim", "organisation": "Member", "password": PASSWORD})
    session = Person(client, log_in(client).json()["token"])
    return session, Person(client, session.post("/tokens").json()["token"])


@pytest.mark.parametrize("way", ["api", "command"])
def test_a_reset_unlocks_the_account_and_ends_its_tokens(client, people, kim, way, cli, location, monkeypatch):
    assert [log_in(client, "KIM", "wrong").status_code for _ in range(6)][-1] == 429
    if way == "api":
        people.admin.patch("/users/Kim", json={"password": NEW_PASSWORD})
    else:
        monkeypatch.setattr(sys, "stdin", io.StringIO(NEW_PASSWORD + "\n"))
        assert cli("--db", location, "user", "set", "kim", "--password-stdin").code == 0
    assert [person.status("/me") for person in (*kim, people.member)] == [401, 401, 200]
    assert (log_in(client).status_code, log_in(client, password=NEW_PASSWORD).status_code) == (401, 200)
    assert people.admin.get("/tokens?user=kim").json()["items"][0]["revoked_at"]
    [entry] = people.admin.get("/audit-log?action=user.change").json()["items"]
    assert json.loads(entry["detail"]) == {"new_password": True, "tokens_revoked": 1}


@pytest.mark.one_engine
def test_a_reset_lifts_that_users_locks_at_every_address_and_no_others(people, location):
    engine = Engine(location)
    people.admin.patch("/users/owner", json={"password": PASSWORD})

    def attempt(name, password, address):
        return credentials.log_in(engine, Settings(login_attempts=1), name, password, address=address, client="")

    # Ten failures from ten addresses lock the user out everywhere.
    for name, address in [("rival", "place 0"), *(("owner", f"place {number}") for number in range(10))]:
        with pytest.raises(LoginError):
            attempt(name, "wrong", address)
    with pytest.raises(ThrottledError):
        attempt("owner", PASSWORD, "elsewhere")
    people.admin.patch("/users/owner", json={"password": PASSWORD})
    assert attempt("owner", PASSWORD, "elsewhere").token
    assert attempt("owner", PASSWORD, "place 3").token
    with pytest.raises(ThrottledError):
        attempt("rival", "wrong", "place 0")


def test_a_first_password_leaves_the_tokens_and_the_second_ends_them(people):
    people.admin.patch("/users/reader", json={"password": PASSWORD})
    assert people.reader.status("/me") == 200
    people.admin.patch("/users/reader", json={"password": NEW_PASSWORD})
    assert people.reader.status("/me") == 401


def test_ones_own_change_of_password_keeps_only_the_token_in_use(kim):
    session, script = kim
    session.put("/me/password", json={"old_password": PASSWORD, "new_password": NEW_PASSWORD})
    assert (session.status("/me"), script.status("/me")) == (200, 401)


def test_tokens_follow_a_new_role_but_do_not_return_after_a_deactivation(people, kim):
    people.admin.patch("/users/kim", json={"role": "reviewer", "organisation": "Rival", "active": True})
    for person in kim:
        account = person.get("/me").json()
        assert (account["role"], account["organisation"]) == ("reviewer", "Rival")
    people.admin.patch("/users/kim", json={"active": False})
    people.admin.patch("/users/kim", json={"active": True})
    assert [person.status("/me") for person in kim] == [401, 401]


def test_requests_that_are_under_way_during_a_reset_get_no_token(client, people, kim, location, monkeypatch):
    engine = Engine(location)
    waiting = credentials.Credentials(engine, credentials.viewer_of(engine, kim[1].token))

    def accept_during_a_reset(password, hashed):
        Accounts(engine, OPERATOR).change_user("kim", password=NEW_PASSWORD)
        return True

    monkeypatch.setattr(credentials, "is_password", accept_during_a_reset)
    assert log_in(client).status_code == 401
    with pytest.raises(LoginError):
        waiting.create_token()
    with pytest.raises(LoginError):
        waiting.change_password(Settings(), PASSWORD, "chosen too late", address="here")
