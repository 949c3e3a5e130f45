"""Checks a dataset's classification codes against the loaded trees."""

from collections.abc import Iterator
from functools import cache

import sqlalchemy as sa

from lcadb.dictionary.substances import Dictionary
from lcadb.importers.read_result import ReadResult, code_key
from lcadb.model.findings import Finding, Place, finding, quoted
from lcadb.model.layout import DESCRIPTIONS, FLOW_FIELDS
from lcadb.store.access import Viewer
from lcadb.store.content.rows import DatasetRows, rows_with_places
from lcadb.store.db.engine import Engine
from lcadb.store.dictionary.class_codes import classes_meant, code_in, tree_names, trees_meant
from lcadb.store.dictionary.flow_matches import dictionary_of

_FLOW_ID = FLOW_FIELDS.index("flow_id")
_LONGEST_SUBJECT = 60
_CLASSIFICATION_TABLES = {"classifications": "classifications", "exchanges.classifications": "exchange_classifications"}


class UnknownCodes:
    """Finds the codes that no loaded tree has. Where no tree is loaded, it finds none."""

    def __init__(self, connection: sa.Connection, dictionary: Dictionary, organisation_key: int | None) -> None:
        self._connection = connection
        self._dictionary = dictionary
        self._organisation_key = organisation_key
        self._trees = tree_names(connection)
        self._trees_having = cache(self._find_trees_having)

    def findings(self, name: str, dataset_place: Place, rows: DatasetRows) -> Iterator[Finding]:
        """Yield a warning for each row with an unknown code."""
        if not self._trees:
            return
        for path, label, system in dict.fromkeys(self._codes(rows)):
            trees = trees_meant(system, self._trees)
            if not trees or not self._trees_having(label).isdisjoint(trees):
                continue
            message = (
                f"The code {quoted(label)} is not in the classification {', '.join(map(quoted, trees))}. "
                "Correct it, or ask an admin to add it."
            )
            for place in rows.code_places.get(code_key(path, label, system), [dataset_place]):
                yield finding("unknown-code", message, place, dataset=name, subject=label[:_LONGEST_SUBJECT])

    def _find_trees_having(self, label: str) -> set[str]:
        found = classes_meant(self._connection, label, by_name=True)
        if not found and (code := code_in(label)):
            found = classes_meant(self._connection, code)
        return {tree_class.system for tree_class in found}

    def _codes(self, rows: DatasetRows) -> Iterator[tuple[str, str, str | None]]:
        """Yield each code between the path of its list and the system that the file names for it."""
        subsystem_codes = list(filter(None, rows.tables.get("subsystems", {}).get("classification", ())))
        for label in subsystem_codes:
            yield "subsystems", label, None
        for path, table in _CLASSIFICATION_TABLES.items():
            columns = rows.tables.get(table, {})
            labels = columns.get("value", ())
            for label, system in zip(labels, columns.get("system") or [None] * len(labels), strict=True):
                # Words without a code are a category, which need be in no tree.
                if code_in(label) or (system and " " not in label and any(map(str.isdecimal, label))):
                    yield path, label, system
        # The 1999 layout takes its flows' codes from the same tables. A numbered dataset numbers its flows itself.
        if subsystem_codes and "number" not in rows.tables[DESCRIPTIONS]:
            for flow in rows.flows:
                if (code := flow[_FLOW_ID]) and code.isdecimal() and not self._is_known_id(code):
                    yield "exchanges", code, None

    def _is_known_id(self, flow_id: str) -> bool:
        owners = (None, self._organisation_key)
        return any(self._dictionary.lookup(flow_id, owner, is_id=True) for owner in owners)


def unknown_codes_in(engine: Engine, viewer: Viewer, reading: ReadResult) -> list[Finding]:
    """Return the warnings about the codes of a dataset that is not being stored."""
    rows = rows_with_places(reading)
    with engine.reading() as connection:
        check = UnknownCodes(connection, dictionary_of(connection), viewer.organisation_key)
        return list(check.findings(rows.summary["name"], reading.place, rows))
