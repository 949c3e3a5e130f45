import json
import subprocess
import sys

import pytest

from tests.support.samples import BUTADIENE, DEMO, ecospold1_file


def test_import_search_show_export(cli, tmp_path):
    assert "6 datasets" in cli("import", DEMO, "--collection", "demo").out
    assert (tmp_path / "lcadb.sqlite").exists()
    [hit] = cli("search", "naphtha", "cracking", "--json").json["items"]
    assert hit["id"] in cli("search", "ナフサ").out
    assert "0.4772" in cli("show", hit["id"][:8]).out
    assert cli("show", hit["id"], "--json").json["name"] == "Steam cracking of naphtha"
    exported = cli("export", hit["id"], "--to", "csv")
    assert (exported.code, len(exported.out.splitlines())) == (0, 9)
    assert "[dropped]" in exported.err


def test_the_database_comes_from_the_option_or_the_environment(cli, file, monkeypatch, tmp_path):
    monkeypatch.setenv("LCADB_DB", "from-environment.sqlite")
    for options in ([], ["--db", "before.sqlite"]):
        cli(*options, "import", file(BUTADIENE))
    cli("import", file(BUTADIENE), "--db", "after.sqlite")
    assert {path.stem for path in tmp_path.glob("*.sqlite")} == {"from-environment", "before", "after"}


def test_convert_needs_no_database(cli, file, tmp_path):
    converted = cli("convert", file(ecospold1_file()), "--to", "json")
    assert json.loads(converted.out)["datasets"][0]["name"] == "Steel"
    assert not list(tmp_path.glob("*.sqlite"))


@pytest.mark.parametrize("command", [["import"], ["convert", "--to", "json"]])
def test_refused_input_gives_its_place_and_exit_1(cli, file, command):
    file(BUTADIENE, "good.csv")
    file(BUTADIENE.replace("2.4", "two"), "bad.csv")
    refused = cli(*command, "good.csv", "bad.csv")
    assert (refused.code, refused.out) == (1, "")
    assert "bad.csv, line 3, column G (amount): 'two' is not a number" in refused.err
    assert cli(*command, "bad.csv", "--json").json["findings"][0]["place"]["line"] == 3
    assert cli("search", "--json").json["total"] == 0
    assert cli(*command, "good.csv", "bad.csv", "--skip-invalid").code == 0


@pytest.mark.parametrize(
    ("arguments", "code"),
    [
        (["export", "--to", "pdf"], 2),
        (["import"], 2),
        (["import", DEMO, "--collection", "a/b"], 2),
        (["import", DEMO, "--encoding", "nonsense"], 2),
        (["search", "--db", "mysql://host/name"], 2),
        (["export", "--to", "csv", "-o", "lcadb.sqlite"], 2),
        (["convert", "a.csv", "--to", "csv", "-o", "./a.csv"], 2),
        (["show", "nothing"], 1),
        (["export", "--to", "csv"], 1),
        (["search", "--db", "no/such/folder/a.sqlite"], 1),
        (["search", "--db", DEMO], 1),
        (["convert", DEMO, "--to", "csv", "-o", DEMO / "below"], 1),
    ],
)
def test_exit_codes(cli, arguments, code):
    failed = cli(*arguments)
    assert (failed.code, bool(failed.err), failed.out) == (code, True, "")


def test_a_password_in_the_url_is_not_shown(cli, postgres):
    failed = cli("search", "--db", postgres.url("missing").replace("lcadb@", "lcadb:hunter2@") + "?password=hunter2")
    assert (failed.code, "hunter2" in failed.err) == (1, False)


def test_names_cannot_steer_the_terminal(cli, file):
    cli("import", file(BUTADIENE.replace("Butadiene", "Buta\x1b[2Jdiene")))
    assert "Buta [2Jdiene" in cli("search").out


def test_help_loads_no_heavy_library():
    done = subprocess.run([sys.executable, "-X", "importtime", "-m", "lcadb", "--help"], capture_output=True, text=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded
    assert not loaded & {"sqlalchemy", "fastapi", "scipy", "numpy", "lxml", "psycopg"}
