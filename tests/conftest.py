import gc
import itertools
import json
import shutil
import sqlite3
from contextlib import closing
from typing import NamedTuple

import pytest
from argon2 import PasswordHasher
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, settings

import lcadb
from lcadb.api import postman
from lcadb.api.app import create_app
from lcadb.cli.main import main
from lcadb.settings import Settings
from lcadb.store.accounts import passwords
from lcadb.store.maintenance import upgrade
from tests.support.engines import without_twins
from tests.support.mail import MailServer
from tests.support.people import People
from tests.support.postgres import Postgres, find_initdb

settings.register_profile(
    "seeded", derandomize=True, deadline=None, max_examples=80, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

_numbers = itertools.count()


@pytest.fixture(autouse=True)
def _away_from_real_databases(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("LCADB_DB", raising=False)
    monkeypatch.delenv("LCADB_SMTP_HOST", raising=False)


@pytest.fixture(scope="session")
def postgres():
    with Postgres() as server:
        server.execute("CREATE DATABASE initialised")
        lcadb.Database(server.url("initialised")).close()
        yield server


@pytest.fixture(scope="session")
def _initialised_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "initialised.sqlite"
    lcadb.Database(path).close()
    return path


@pytest.fixture(autouse=True)
def _quick_set_up(request, monkeypatch, _initialised_file):
    """Copies a new SQLite file and hashes passwords cheaply, except in tests that are marked `real_set_up`."""
    if request.node.get_closest_marker("real_set_up"):
        return
    migrate = upgrade.upgrade

    def copy_or_migrate(engine):
        if not (engine.path and engine.path.exists() and engine.path.stat().st_size == 0):
            return migrate(engine)
        with closing(sqlite3.connect(_initialised_file)) as source, closing(sqlite3.connect(engine.path)) as target:
            source.backup(target)
        return engine.use_write_ahead_log()

    monkeypatch.setattr(upgrade, "upgrade", copy_or_migrate)
    monkeypatch.setattr(passwords, "_hasher", PasswordHasher(time_cost=1, memory_cost=64, parallelism=1))


@pytest.fixture
def new_location(request, tmp_path, _initialised_file):
    """Makes a database on an engine: with lcadb's tables, or with none."""
    made = []

    def make(engine, *, initialised=True):
        name = f"test_{next(_numbers)}"
        if engine == "sqlite":
            path = tmp_path / f"{name}.sqlite"
            return str(shutil.copy(_initialised_file, path) if initialised else path)
        server = request.getfixturevalue("postgres")
        server.execute(f"CREATE DATABASE {name}" + " TEMPLATE initialised" * initialised)
        made.append((server, name))
        return server.url(name)

    yield make
    for server, name in made:
        server.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture(params=["sqlite", "postgresql"])
def engine_name(request):
    return request.param


@pytest.fixture
def location(engine_name, new_location):
    return new_location(engine_name)


@pytest.fixture
def db(location):
    with lcadb.Database(location) as database:
        yield database


@pytest.fixture
def mail_server(monkeypatch):
    server = MailServer()
    for variable, value in server.environment.items():
        monkeypatch.setenv(variable, value)
    monkeypatch.setattr(postman, "_SECONDS_BETWEEN_ROUNDS", 0.05)
    server.start()
    yield server
    server.stop()


@pytest.fixture
def client(request, location):
    app_settings = Settings(db=location)
    if "mail_server" in request.fixturenames:
        app_settings = request.getfixturevalue("mail_server").settings(location)
    with TestClient(create_app(app_settings), base_url="http://localhost/api/v1") as test_client:
        yield test_client


@pytest.fixture
def people(location, client):
    return People(location, client)


@pytest.fixture
def file(tmp_path):
    def write(content, name="input", encoding="utf-8"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return path

    return write


@pytest.fixture
def trip(tmp_path):
    """Writes datasets in a format and reads them back."""

    def there_and_back(datasets, format, **options):
        lcadb.write(datasets, tmp_path / "trip", format, **options)
        return lcadb.read(tmp_path / "trip")

    return there_and_back


@pytest.fixture
def refusal():
    """The errors with which a file is refused."""

    def errors(path, **options):
        with pytest.raises(lcadb.InputError) as raised:
            lcadb.read(path, **options)
        return [found for found in raised.value.findings if found.severity == "error"]

    return errors


class Run(NamedTuple):
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capfd):
    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Run(stopped.value.code, *capfd.readouterr())

    return run


def pytest_addoption(parser):
    parser.addoption("--both-engines", action="store_true", help="run each test on SQLite and on PostgreSQL")


@pytest.hookimpl(trylast=True)  # after -k, which may have chosen an engine
def pytest_collection_modifyitems(config, items):
    """For a test marked `one_engine`, the engine makes no difference, and SQLite is enough."""
    items[:] = [one for one in items if not (one.get_closest_marker("one_engine") and "postgresql" in one.name)]
    if find_initdb() and not config.getoption("both_engines"):
        items[:] = without_twins(items)


def pytest_collection_finish():
    """The imported libraries live to the end, so the garbage collector need not walk through them again and again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(200_000)  # as the command line does
