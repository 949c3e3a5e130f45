"""Finds the English that users can be shown: the texts of the templates, and the messages in the code."""

import ast
import itertools
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import jinja2
from jinja2 import nodes

from lcadb.translation.wording import PLACEHOLDER, masked, sentences

PACKAGE = Path(__file__).parent.parent / "lcadb"

# The command line, the logs and the OpenAPI document are for operators and programmers, and stay in English.
_ENGLISH_ONLY = ("cli", "migrations", "demo", "translation", "__init__.py", "settings.py", "api/openapi.py")
_OPENAPI_KEYWORDS = ("description", "summary")
_LOG_METHODS = ("debug", "info", "warning", "error", "exception")
_MOST_VARIANTS = 16
_SENTENCE = re.compile(r"(?:[A-Z'`]|\{\}).* .*(?:[.?]|: \{\})")


class SourceMessage(NamedTuple):
    """A sentence or phrase with `{}` for each value, the whole text that it is part of, and its place."""

    pattern: str
    text: str
    path: Path
    line: int

    @property
    def is_sentence(self) -> bool:
        return bool(_SENTENCE.fullmatch(self.pattern) and re.search(r"[a-z]{2} ", masked(self.pattern) + " "))


def template_texts() -> Iterator[str]:
    """Yield each text that a template passes to `t`."""
    for path in sorted(PACKAGE.rglob("templates/**/*.*")):
        for call in jinja2.Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
            if isinstance(call.node, nodes.Name) and call.node.name == "t" and call.args:
                yield from _constants(call.args[0])


def _constants(node: nodes.Node | None) -> Iterator[str]:
    if isinstance(node, nodes.Const):
        yield node.value
    elif isinstance(node, nodes.CondExpr):
        yield from _constants(node.expr1)
        yield from _constants(node.expr2)


def code_messages() -> Iterator[SourceMessage]:
    """Yield each sentence, phrase and word of the strings in the code."""
    for path in sorted(PACKAGE.rglob("*.py")):
        name = path.relative_to(PACKAGE).as_posix()
        if name.startswith(_ENGLISH_ONLY):
            continue
        for node in _strings(ast.parse(path.read_text(encoding="utf-8")), is_api=name.startswith("api/")):
            for variant in _variants(node):
                text = re.sub(r"(\{\})+", PLACEHOLDER, variant)
                # A value right after a full stop is a further sentence.
                for sentence, _ in sentences(text.replace(".{}", ". {}") if text.endswith(".{}") else text):
                    if re.search("[A-Za-z]", sentence):
                        yield SourceMessage(sentence.strip(), text, path, node.lineno)


def _strings(node: ast.AST, *, is_api: bool) -> Iterator[ast.expr]:
    """Yield the expressions that make a string, without docstrings, patterns, and what the log or OpenAPI get."""
    if isinstance(node, ast.Expr) and (isinstance(node.value, ast.Constant) or _is_logged(node.value)):
        return
    if isinstance(node, ast.Call) and ast.unparse(node.func) == "re.compile":
        return
    if is_api and isinstance(node, ast.keyword) and node.arg in _OPENAPI_KEYWORDS:
        return
    if isinstance(node, ast.expr) and _is_string(node):
        yield node
        children: list[ast.AST] = [part for part in _parts(node) if not _is_spelled_out(part)]
    else:
        children = list(ast.iter_child_nodes(node))
    for child in children:
        yield from _strings(child, is_api=is_api)


def _is_logged(node: ast.expr) -> bool:
    if not (isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute)):
        return False
    return node.func.attr in _LOG_METHODS and "log" in ast.unparse(node.func.value).lower()


def _is_string(node: ast.expr) -> bool:
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add):
        return _is_string(node.left) or _is_string(node.right)
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def _parts(node: ast.expr) -> list[ast.expr]:
    """Return the fixed texts and the values that are joined to make a string."""
    if isinstance(node, ast.JoinedStr):
        return [part.value if isinstance(part, ast.FormattedValue) else part for part in node.values]
    if isinstance(node, ast.BinOp) and _is_string(node):
        return _parts(node.left) + _parts(node.right)
    return [node]


def _is_spelled_out(node: ast.expr) -> bool:
    """Return whether a part is a fixed text, or a choice between fixed texts."""
    if isinstance(node, ast.IfExp):
        return _is_spelled_out(node.body) and _is_spelled_out(node.orelse)
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def _variants(node: ast.expr) -> list[str]:
    """Return the patterns of a string: one for each outcome of choices such as `"is" if one else "are"`."""
    combinations = itertools.product(*map(_spellings, _parts(node)))
    return ["".join(combination) for combination in itertools.islice(combinations, _MOST_VARIANTS)]


def _spellings(part: ast.expr) -> list[str]:
    if not _is_spelled_out(part):
        return [PLACEHOLDER]
    if isinstance(part, ast.IfExp):
        return _spellings(part.body) + _spellings(part.orelse)
    # A text for `str.format` has names or formats in its placeholders.
    return [re.sub(r"\{[\w!:,.%]*\}", PLACEHOLDER, ast.literal_eval(part))]
