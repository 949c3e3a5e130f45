"""Adds a list of substances and aliases to the dictionary. A list with errors is refused whole."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import msgspec
import sqlalchemy as sa

from lcadb.dictionary.lists import SubstanceEntry, starter_entries
from lcadb.dictionary.shipped_lists import shipped_meanings
from lcadb.dictionary.substances import Alias, Substance
from lcadb.model.chemistry import is_valid_cas
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding, Findings, finding, quoted
from lcadb.model.text import fold, plain_cas
from lcadb.model.units import conversion
from lcadb.schema.dictionary import aliases, substances
from lcadb.store.content.rows import folded_key
from lcadb.store.db.batches import key_batches
from lcadb.store.db.engine import KeyRange
from lcadb.store.dictionary.class_codes import TreeClass, classes_meant, tie_to_classes
from lcadb.store.dictionary.flow_matches import read_dictionary, rematch


class DictionaryReport(msgspec.Struct):
    """How many substances and aliases were added, and how many stored flows now match differently."""

    substances: int
    aliases: int
    rematched_flows: int
    findings: list[Finding]


class DictionaryChange:
    """One change to the dictionary. With an organisation, it adds that organisation's own aliases only."""

    def __init__(self, connection: sa.Connection, organisation_key: int | None, findings: Findings) -> None:
        self._connection = connection
        self._organisation_key = organisation_key
        self._findings = findings
        self._dictionary = read_dictionary(connection)
        self._keys = {table: KeyRange(connection, table) for table in (substances, aliases)}
        self._new_substances: list[int] = []
        self._new_aliases: list[Alias] = []
        self._replaced_aliases: list[int] = []
        self._ties: list[tuple[int, TreeClass]] = []

    def apply(self, entries: Sequence[SubstanceEntry]) -> DictionaryReport:
        """Add the entries and match the stored flows again. Raises `InputError` if any entry has an error."""
        # Substances come first and synonyms last, so that a row may refer to a later one and no synonym takes a name.
        resolved = []
        for entry in entries:
            if substance := self._find_or_add_substance(entry):
                resolved.append((entry, substance))
        for entry, substance in resolved:
            self._set_parent(entry, substance)
            self._add_names(entry, substance)
            self._set_class(entry, substance)
        self._add_synonyms(resolved)
        if self._findings.errors:
            raise InputError(self._findings)
        self._store_rows()
        return DictionaryReport(
            substances=len(self._new_substances),
            aliases=len(self._new_aliases) - len(self._new_substances),  # a substance's own name is an alias too
            rematched_flows=rematch(self._connection),
            findings=list(self._findings),
        )

    def _store_rows(self) -> None:
        for batch in key_batches(self._replaced_aliases):
            self._connection.execute(aliases.delete().where(aliases.c.key.in_(batch)))
        if self._new_substances:
            rows = [self._dictionary.substances[key]._asdict() for key in self._new_substances]
            self._connection.execute(substances.insert(), rows)
        if self._new_aliases:
            rows = [alias._asdict() | {"folded": folded_key(alias.text)} for alias in self._new_aliases]
            self._connection.execute(aliases.insert(), rows)
        tie_to_classes(self._connection, self._ties)
        for keys in self._keys.values():
            keys.save()

    def _report(self, code: str, message: str, entry: SubstanceEntry) -> None:
        self._findings.add(finding(code, message, entry.place))

    def _find_or_add_substance(self, entry: SubstanceEntry) -> Substance | None:
        """Return the entry's substance, or None if it is unknown and this entry may not define it."""
        cas = self._valid_cas(entry)
        if alias := self._dictionary.lookup(entry.substance):
            substance = self._dictionary.substances[alias.substance_key]
            if cas and substance.cas and cas != substance.cas:
                message = f"{quoted(substance.name)} keeps its CAS number {substance.cas}, and not {cas}."
                self._report("ignored-value", message, entry)
            # Aliases' factors are in the substance's unit. Master data, which has ids, has no factors.
            gives_unit = entry.unit and not (entry.alias or entry.flow_id)
            if gives_unit and substance.unit and conversion(entry.unit or "", substance.unit) != 1:
                message = f"{quoted(substance.name)} keeps its unit {substance.unit}, and not {quoted(entry.unit)}."
                self._report("ignored-value", message, entry)
            return substance
        if not entry.defines or self._organisation_key is not None:
            return self._substance_of_class(entry)
        substance = Substance(
            key=self._keys[substances].take(),
            name=entry.substance,
            cas=cas,
            formula=entry.formula,
            unit=entry.unit,
            parent_key=None,
        )
        self._dictionary.substances[substance.key] = substance
        self._new_substances.append(substance.key)
        self._add_alias(entry, substance, entry.substance)
        return substance

    def _substance_of_class(self, entry: SubstanceEntry) -> Substance | None:
        """Return the substance that stands for the class which an entry gives in place of a substance.

        That is the one with the class's code as its id, or with its name. Failing both, one is added under the class's
        label, such as `302135:Refrigerators`.
        """
        candidates = classes_meant(self._connection, entry.substance, by_name=True)
        if not candidates:
            self._report_unknown_substance(entry)
            return None
        tree_class = self._only_class(candidates, entry.substance, entry)
        if tree_class is None:
            return None
        alias = self._dictionary.lookup(tree_class.code, is_id=True) or self._dictionary.lookup(tree_class.name)
        if alias and tree_class.label not in self._substances_by_name:
            substance = self._dictionary.substances[alias.substance_key]
        else:
            substance = self._labelled_substance(tree_class.label, entry)
        self._ties.append((substance.key, tree_class))
        return substance

    def _labelled_substance(self, label: str, entry: SubstanceEntry) -> Substance:
        """Return the substance that has a class's label as its name. It is added if there is none."""
        if label not in self._substances_by_name:
            added = Substance(self._keys[substances].take(), label, cas=None, formula=None, unit=None, parent_key=None)
            self._substances_by_name[label] = added
            self._dictionary.substances[added.key] = added
            self._new_substances.append(added.key)
        substance = self._substances_by_name[label]
        # For an organisation, even this name is an alias of its own, so that nothing changes for the others.
        self._add_alias(entry, substance, label)
        return substance

    @cached_property
    def _substances_by_name(self) -> dict[str, Substance]:
        return {substance.name: substance for substance in self._dictionary.substances.values()}

    def _set_class(self, entry: SubstanceEntry, substance: Substance) -> None:
        """Tie the substance to the entry's class. That changes everyone's searches, so it takes an admin."""
        code = entry.classification
        if not code:
            return
        if self._organisation_key is not None:
            message = "Only the common dictionary gives a substance a class. Give the code in place of the substance."
            self._report("invalid-value", message, entry)
        elif not (candidates := classes_meant(self._connection, code, by_name=True)):
            message = f"No loaded classification has the code {quoted(code)}. Correct it, or load its tree first."
            self._report("broken-reference", message, entry)
        elif tree_class := self._only_class(candidates, code, entry):
            self._ties.append((substance.key, tree_class))

    def _only_class(self, candidates: list[TreeClass], text: str, entry: SubstanceEntry) -> TreeClass | None:
        """Return the one candidate. If there are several, report that and return None."""
        if len(candidates) == 1:
            return candidates[0]
        example = f"{candidates[0].system}:{candidates[0].code}"
        message = f"{quoted(text)} can mean several classes. Give the tree and the code, as in {quoted(example)}."
        self._report("broken-reference", message, entry)
        return None

    def _valid_cas(self, entry: SubstanceEntry) -> str | None:
        if not entry.cas:
            return None
        cas = plain_cas(entry.cas) if is_valid_cas(entry.cas) else None
        if not cas:
            message = f"{quoted(entry.cas)} is not a CAS number with a right check digit, and was left out."
            self._report("invalid-cas", message, entry)
        return cas

    def _report_unknown_substance(self, entry: SubstanceEntry) -> None:
        similar = [quoted(substance.name) for substance, _ in self._dictionary.suggestions(entry.substance)]
        advice = f"Did you mean {' or '.join(similar)}?" if similar else "An admin can add it."
        self._report("broken-reference", f"The dictionary has no substance {quoted(entry.substance)}. {advice}", entry)

    def _set_parent(self, entry: SubstanceEntry, substance: Substance) -> None:
        """Put a new substance under its parent. A substance that was stored before keeps its place."""
        if not entry.parent or substance.key not in self._new_substances:
            return
        parent = self._dictionary.lookup(entry.parent)
        if parent is None or parent.substance_key in self._dictionary.with_children([substance.key]):
            message = f"The parent {quoted(entry.parent)} is unknown, or is its own child."
            self._report("broken-reference", message, entry)
        else:
            self._dictionary.substances[substance.key] = substance._replace(parent_key=parent.substance_key)

    def _add_names(self, entry: SubstanceEntry, substance: Substance) -> None:
        """Add the entry's alias, its flow id, and its names in other languages."""
        # An alias in a unit of another dimension, such as m3 of a gas that is kept in kg, needs a factor.
        other_unit = None
        if entry.alias and entry.unit and substance.unit and conversion(entry.unit, substance.unit) is None:
            other_unit = entry.unit
        if other_unit and entry.factor is None:
            message = (
                f"{quoted(other_unit)} does not convert to {substance.unit}, the unit of {quoted(substance.name)}. "
                f"Give a factor: how many {substance.unit} are in one {other_unit}."
            )
            self._report("missing-value", message, entry)
        elif entry.factor is not None and not (other_unit and entry.factor > 0):
            message = "A factor must be above 0, and is only for an alias whose unit is of another dimension."
            self._report("invalid-value", message + " Correct or remove it.", entry)
        elif entry.alias:
            self._add_alias(entry, substance, entry.alias, language=entry.language, unit=other_unit)
        if entry.flow_id:
            self._add_alias(entry, substance, entry.flow_id, is_id=True)
        for text, language in entry.names:
            self._add_alias(entry, substance, text, language=language)

    def _add_synonyms(self, resolved: list[tuple[SubstanceEntry, Substance]]) -> None:
        """Add the synonyms that mean one substance only, in this list and in the dictionary."""
        meanings: dict[str, set[int]] = defaultdict(set)
        for entry, substance in resolved:
            for text, _ in entry.synonyms:
                meanings[fold(text)].add(substance.key)
        for entry, substance in resolved:
            for text, language in entry.synonyms:
                existing = self._dictionary.lookup(text)
                if len(meanings[fold(text)]) > 1 or (existing and existing.substance_key != substance.key):
                    message = f"The synonym {quoted(text)} has two meanings, and was left out."
                    self._report("ignored-value", message, entry)
                else:
                    self._add_alias(entry, substance, text, language=language)

    def _add_alias(
        self,
        entry: SubstanceEntry,
        substance: Substance,
        text: str,
        *,
        language: str | None = None,
        is_id: bool = False,
        unit: str | None = None,
    ) -> None:
        """Add an alias unless it is there already. It is an error if it is there with another meaning or factor."""
        factor = entry.factor if unit else None
        existing = self._dictionary.rival(text, self._organisation_key, is_id)
        if existing and (existing.substance_key != substance.key or unit) and self._is_shipped(existing):
            self._replace(existing, entry)
            existing = None
        if existing is None:
            alias = Alias(
                key=self._keys[aliases].take(),
                substance_key=substance.key,
                organisation_key=self._organisation_key,
                text=text,
                is_id=is_id,
                language=language,
                unit=unit,
                factor=factor,
            )
            self._dictionary.add(alias)
            self._new_aliases.append(alias)
        elif existing.substance_key != substance.key:
            other = self._dictionary.substances[existing.substance_key].name
            message = (
                f"{quoted(text)} would mean both {quoted(other)} and {quoted(substance.name)}. Remove one of them."
            )
            self._report("conflicting-rows", message, entry)
        elif unit and (existing.unit, existing.factor) != (unit, factor):
            message = f"{quoted(text)} is there already, with another factor. Remove it first."
            self._report("conflicting-rows", message, entry)

    def _is_shipped(self, alias: Alias) -> bool:
        """Return whether a common alias is as a shipped list has it. Such an alias gives way to an admin's."""
        if alias.organisation_key is not None or alias.is_id or alias.unit or alias in self._new_aliases:
            return False
        meaning = self._shipped_meanings.get(alias.text)
        return meaning == self._dictionary.substances[alias.substance_key].name

    @cached_property
    def _shipped_meanings(self) -> dict[str, str]:
        """Return the meanings of the shipped names. Those of the starter list never give way."""
        meanings = shipped_meanings()
        for entry in starter_entries():
            meanings.pop(entry.substance, None)
            for name, _ in entry.names:
                meanings.pop(name, None)
        return meanings

    def _replace(self, alias: Alias, entry: SubstanceEntry) -> None:
        """Take a shipped name away. Its substance stays, since other aliases may refer to it."""
        self._dictionary.remove(alias)
        self._replaced_aliases.append(alias.key)
        meaning = self._dictionary.substances[alias.substance_key].name
        message = f"{quoted(alias.text)} meant {quoted(meaning)} in the shipped list. Your meaning replaces that."
        self._report("ignored-value", message, entry)
