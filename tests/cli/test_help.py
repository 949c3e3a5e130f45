import re

import pytest
from typer.main import get_command

from lcadb.cli import options
from lcadb.cli.conditions import FILTER_FLAGS
from lcadb.cli.ghg import ACCOUNTING_FLAGS
from lcadb.cli.main import app
from lcadb.ghg.methods import METHODS
from lcadb.ghg.request import Accounting
from lcadb.store.db.pages import LARGEST_LIMIT
from lcadb.store.search.filters import Conditions


@pytest.fixture(autouse=True)
def _wide_plain_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    monkeypatch.setenv("TERM", "dumb")


def commands_below(command, words=()):
    yield words, command
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from commands_below(subcommand, (*words, word))


def test_the_help_lists_each_command_once_under_a_task(cli):
    panels = {}
    for title, body in re.findall(r"(?s)╭─ (.+?) ─+╮(.*?)╰", cli("--help").out):
        panels[title] = re.findall(r"(?m)^│ ([a-z][a-z-]*) ", body)
    assert "Commands" not in panels
    assert panels["Choose providers and allocations"] == ["links", "relink", "provider", "allocation", "sector"]
    assert sorted(name for names in panels.values() for name in names) == sorted(get_command(app).commands)


def test_no_flag_shows_a_value(capfd):
    root = get_command(app)
    for words, _ in commands_below(root):
        with pytest.raises(SystemExit):
            root.main([*words, "--help"], prog_name="lcadb")
        shown = capfd.readouterr().out
        assert "Show this message" in shown, words
        assert "bool" not in shown.lower(), words


def test_every_argument_and_option_is_explained():
    for words, command in commands_below(get_command(app)):
        assert [parameter.name for parameter in command.params if not parameter.help] == [], words


def test_what_the_command_line_repeats_for_a_quick_start_agrees_with_its_source(cli):
    assert {flag.name for flag in FILTER_FLAGS} == {*Conditions.__annotations__, "substance"}
    assert {flag.name for flag in ACCOUNTING_FLAGS} == set(Accounting.__struct_fields__)
    assert options.MAX_ROWS == LARGEST_LIMIT
    shown = cli("ghg", "--help").out
    assert [name for name in METHODS if name not in shown] == []
