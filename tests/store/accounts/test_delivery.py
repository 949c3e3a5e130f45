"""The outbox, against a real SMTP server on loopback."""

import shutil
import socket
import ssl
import subprocess
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from datetime import timedelta
from pathlib import Path

import pytest
import sqlalchemy as sa
from aiosmtpd.smtp import AuthResult

from lcadb.model.errors import StoreError, UsageError
from lcadb.model.mail_addresses import checked_address
from lcadb.schema.messages import outbox_secrets
from lcadb.settings import Settings
from lcadb.store.access import OPERATOR
from lcadb.store.accounts import delivery
from lcadb.store.accounts.delivery import Courier, note_mail_settings
from lcadb.store.accounts.messages import send_to_address
from lcadb.store.accounts.outbox import Outbox
from lcadb.store.accounts.users import Accounts
from lcadb.store.db.engine import Engine, now
from lcadb.store.db.pages import Window
from lcadb.store.maintenance.backup import back_up, restore
from tests.support.needs import lacking

SECRET = "k7Qw-Zp3_secret_9xYv2LmN"


@pytest.fixture
def engine(location):
    with closing(Engine(location)) as engine:
        yield engine


def invite(engine, to="kim@example.org", subject="Welcome."):
    with engine.writing() as connection:
        link = f"/welcome#{SECRET}"
        return send_to_address(connection, to=to, language=None, subject=subject, body="Come in.", link=link)


def unsent(engine):
    return Outbox(engine, OPERATOR).page(Window()).items


def holds_secret(engine):
    if engine.path:
        # Closing a database's file would drop this process's locks on it, so another process reads it.
        files = engine.path.parent.glob(engine.path.name + "*")
        return SECRET.encode() in subprocess.run(["cat", *files], capture_output=True, check=True).stdout
    with engine.reading() as connection:
        return bool(connection.scalars(sa.select(outbox_secrets.c.link)).all())


def move_clock(monkeypatch, **span):
    monkeypatch.setattr(delivery, "now", lambda: now() + timedelta(**span))


def test_a_mail_waits_for_the_server_and_then_loses_its_secret(engine, location, mail_server, monkeypatch):
    mail_server.stop()
    assert invite(engine)
    assert mail_server.deliver(location) == []
    [waiting] = unsent(engine)
    assert (waiting.status, waiting.attempts) == ("waiting", 1)
    assert "cannot be used" in waiting.error
    assert holds_secret(engine)
    mail_server.start()
    move_clock(monkeypatch, seconds=-60)
    assert mail_server.deliver(location) == []
    move_clock(monkeypatch, minutes=1)
    [mail] = mail_server.deliver(location)
    assert mail.path == f"/welcome#{SECRET}"
    assert unsent(engine) == []
    assert not holds_secret(engine)


@pytest.mark.one_engine
@pytest.mark.parametrize("ending", ["refused", "expired", "discarded"])
def test_a_mail_that_never_goes_loses_its_secret_too(engine, location, mail_server, monkeypatch, caplog, ending):
    invite(engine)
    mail_server.data_refusal = f"554 Spam: https://lca.example.org/welcome#{SECRET}"
    if ending == "expired":
        move_clock(monkeypatch, days=5)
    if ending == "discarded":
        Outbox(engine, OPERATOR).discard(str(unsent(engine)[0].id))
    mail_server.deliver(location)
    assert Outbox(engine, OPERATOR).retry() == 0
    assert [mail.status for mail in unsent(engine)] == ([] if ending == "discarded" else ["failed"])
    assert ("554 Spam" in caplog.text) == (ending == "refused")
    assert SECRET not in "".join(record.getMessage() for record in caplog.records if record.name == "lcadb")
    assert not holds_secret(engine)


def test_a_backup_has_no_secret_and_its_mail_is_not_sent_without_one(engine, mail_server, new_location, engine_name):
    invite(engine)
    back_up(engine, Path("backup.zip"))
    with zipfile.ZipFile("backup.zip") as archive:
        assert not [name for name in archive.namelist() if SECRET.encode() in archive.read(name)]
    copy = new_location(engine_name, initialised=False)
    with closing(Engine(copy)) as restored:
        restore(restored, "backup.zip")
        assert mail_server.deliver(copy) == []
        assert [mail.status for mail in unsent(restored)] == ["failed"]


def test_several_senders_send_each_mail_once(engine, location, mail_server):
    addresses = [f"user{number:02}@example.org" for number in range(20)]
    for address in addresses:
        invite(engine, address)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(mail_server.deliver, [location] * 4))
    assert sorted(mail.recipients[0] for mail in mail_server.mails) == addresses


@pytest.mark.one_engine
def test_a_mail_is_not_sent_again_if_the_database_fails_after_it(engine, location, mail_server, monkeypatch):
    def fail(*arguments):
        raise StoreError("The database is locked.")

    invite(engine)
    courier = Courier(engine, mail_server.settings(location))
    with monkeypatch.context() as patch, pytest.raises(StoreError):
        patch.setattr(delivery, "overwrite_what_is_freed", fail)
        courier.deliver()
    move_clock(monkeypatch, hours=2)
    courier.deliver()
    assert (len(mail_server.mails), unsent(engine)) == (1, [])


@pytest.mark.one_engine
def test_one_bad_address_holds_up_no_other_and_can_be_corrected(engine, location, mail_server, cli):
    for name in ("gone", "full", "kim"):
        cli("user", "add", name, "--org", "Works", "--email", f"{name}@example.org", "--db", location)
    mail_server.refusals = {"gone@example.org": "550 No such user", "full@example.org": "452 Mailbox full"}
    assert "3 users, with 3 mails" in cli("notice", "Friday", "We are closed.", "--db", location).out
    assert cli("mail", "send", "--db", location)[:2] == (1, "1 mail sent, 2 not.\n")
    listed = cli("mail", "list", "--json", "--db", location).json["items"]
    assert [(mail["status"], mail["error"].rpartition(": ")[2]) for mail in listed] == [
        ("waiting", "452 Mailbox full"),
        ("failed", "550 No such user"),
    ]
    Accounts(engine, OPERATOR).change_user("gone", email="back@example.org")
    Accounts(engine, OPERATOR).change_user("full", active=False)
    cli("mail", "send", "--retry", "--db", location)
    assert [mail.recipients for mail in mail_server.mails] == [["kim@example.org"], ["back@example.org"]]


@pytest.mark.one_engine
def test_a_mail_at_which_the_server_hangs_up_holds_up_no_other(engine, location, mail_server):
    mail_server.refusals = {"odd@example.org": None}
    invite(engine, "odd@example.org")
    invite(engine, "kim@example.org")
    assert [mail.recipients for mail in mail_server.deliver(location)] == [["kim@example.org"]]
    assert [(mail.address, mail.status) for mail in unsent(engine)] == [("odd@example.org", "waiting")]


@pytest.mark.one_engine
def test_a_command_without_settings_queues_mail_only_for_a_server_that_sends_it(
    engine, location, mail_server, monkeypatch
):
    with_mail = mail_server.settings(location)
    monkeypatch.delenv("LCADB_SMTP_HOST")
    assert not invite(engine)
    assert not holds_secret(engine)
    note_mail_settings(engine, with_mail)
    assert invite(engine)
    note_mail_settings(engine, Settings())
    assert not invite(engine)


@pytest.mark.one_engine
def test_no_request_waits_for_a_silent_mail_server(people, mail_server):
    people.admin.patch("/users/owner", json={"email": "owner@example.org"})
    id = people.author.upload()
    mail_server.stop()
    with socket.create_server(("127.0.0.1", mail_server.port)) as silent:
        silent.settimeout(20)
        people.author.post(f"/datasets/{id}/submit")
        with silent.accept()[0]:
            assert people.owner.post(f"/datasets/{id}/publish").is_success
            assert people.admin.get("/outbox").json()["items"][0]["attempts"] == 0


@pytest.mark.one_engine
def test_users_text_stays_text(engine, location, mail_server):
    subjects = ["Hello\r\nBcc: other@example.org", "=?utf-8?q?a=0D=0AX-Own:_b?=", "長い件名、" * 30, "x" * 200]
    for subject in subjects:
        invite(engine, "a..b.@example.org", subject)
    Accounts(engine, OPERATOR).add_user("kim", "Works", "reader", email="kim@example.org")
    Outbox(engine, OPERATOR).send_notice("Users", "One\n.\nQUIT\nFrom here")
    *mails, notice = mail_server.deliver(location, mail_language="ja")
    assert [mail.subject.strip() for mail in mails] == ["Hello Bcc: other@example.org", *subjects[1:]]
    for mail in mails:
        assert (len(mail.recipients), mail.parsed.keys()) == (1, notice.parsed.keys())
        assert mail.raw.isascii()
        assert mail.parsed["To"].addresses[0].username == "a..b."
    assert notice.subject == "Users"
    assert notice.text.startswith("One\n.\nQUIT\nFrom here\n")
    assert notice.parsed["From"].addresses[0].display_name == "LCA事務局"


@pytest.mark.parametrize(
    "text",
    ["kim", "kim@", "a@example.org, b@example.org", "Kim <a@example.org>", "a@example.org\nBcc: b", "金@example.org"],
)
def test_only_one_bare_address_is_an_address(text):
    with pytest.raises(UsageError, match="not a mail address"):
        checked_address(text)


@pytest.mark.parametrize(
    ("variable", "value"),
    [("MAIL_FROM", "office"), ("PUBLIC_URL", ""), ("PUBLIC_URL", "lca.example.org"), ("SMTP_USER", "kim")],
)
def test_settings_that_cannot_work_are_refused(mail_server, monkeypatch, variable, value):
    monkeypatch.setenv(f"LCADB_{variable}", value)
    with pytest.raises(UsageError, match=f"LCADB_{variable}"):
        Settings.from_environment()


@pytest.fixture
def certificate(tmp_path):
    if not shutil.which("openssl"):
        lacking("openssl")
    command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem -out cert.pem"
    names = ["-subj", "/CN=test", "-addext", "subjectAltName=IP:127.0.0.1"]
    subprocess.run([*command.split(), *names], check=True, capture_output=True)
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain("cert.pem", "key.pem")
    return context


@pytest.mark.filterwarnings("ignore:Session.login_data")
@pytest.mark.parametrize("tls", ["starttls", "tls"])
def test_a_test_mail_needs_a_trusted_certificate_and_the_password(mail_server, certificate, cli, monkeypatch, tls):
    def log_in(server, session, envelope, mechanism, given):
        return AuthResult(success=(given.login, given.password) == (b"kim", b"yes"), handled=False)

    def try_mail():
        return cli("mail", "test", "kim@example.org")

    for variable, value in {"TLS": tls, "USER": "kim", "PASSWORD": "wrong"}.items():
        monkeypatch.setenv(f"LCADB_SMTP_{variable}", value)
    if tls == "starttls":
        assert "STARTTLS extension not supported" in try_mail().err
    encryption = {"tls_context": certificate} if tls == "starttls" else {"ssl_context": certificate}
    mail_server.start(authenticator=log_in, auth_require_tls=tls == "starttls", **encryption)
    assert "certificate verify failed" in try_mail().err
    monkeypatch.setenv("SSL_CERT_FILE", "cert.pem")
    assert "535" in try_mail().err
    assert mail_server.mails == []
    monkeypatch.setenv("LCADB_SMTP_PASSWORD", "yes")
    assert try_mail().code == 0
    assert mail_server.mails[0].subject == "This is a test mail from lcadb"
