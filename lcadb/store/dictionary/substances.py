"""Lists and changes the substances and aliases of the flow dictionary."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

import msgspec
import sqlalchemy as sa

from lcadb.dictionary.lists import SubstanceEntry, substance_entries
from lcadb.files.reader import entries_in
from lcadb.formats.options import ReadOptions
from lcadb.model.errors import ConflictError, NotFoundError
from lcadb.model.findings import Findings, quoted
from lcadb.model.text import plain_cas
from lcadb.schema.accounts import organisations
from lcadb.schema.dictionary import aliases, substance_classes, substances
from lcadb.store.access import Viewer
from lcadb.store.accounts.logs import audit
from lcadb.store.accounts.users import key_named
from lcadb.store.content.rows import folded_key
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Page, Window, page_of
from lcadb.store.dictionary.changes import DictionaryChange, DictionaryReport
from lcadb.store.dictionary.flow_matches import dictionary_of, rematch
from lcadb.store.dictionary.published_flows import guarding_published_flows
from lcadb.store.dictionary.shipped_entries import remember_removal

_LONGEST_AUDIT_TARGET = 200


class SubstanceSummary(msgspec.Struct):
    """A substance of the dictionary, with its common aliases. A search for its parent finds it too."""

    name: str
    cas: str | None
    formula: str | None
    unit: str | None
    parent: str | None
    aliases: list[str] = []
    classes: list[str] = []  # each as its tree and its code, such as Census:302135


class AliasSummary(msgspec.Struct):
    """Another name or an id of a substance. `factor` is how many of the substance's unit are in one `unit`."""

    id: int
    alias: str
    substance: str
    organisation: str | None
    is_id: bool
    language: str | None
    unit: str | None
    factor: float | None


class FlowDictionary:
    """The flow dictionary as one viewer may see and change it."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._engine = engine
        self._viewer = viewer

    def substances(self, words: str | None, window: Window) -> Page[SubstanceSummary]:
        """Return a page of the substances with these words in a name, or this CAS number. Exact names come first."""
        folded_words = folded_key(words or "")
        parents = substances.alias()
        query = sa.select(*substances.c["name", "cas", "formula", "unit"], parents.c.name.label("parent"))
        query = query.select_from(substances.outerjoin(parents, parents.c.key == substances.c.parent_key))
        names = sa.select(aliases.c.substance_key).where(self._viewer.sees_alias(), ~aliases.c.is_id)
        if folded_words:
            has_words = substances.c.key.in_(names.where(aliases.c.folded.contains(folded_words, autoescape=True)))
            query = query.where(has_words | (substances.c.cas == (plain_cas(folded_words) or "")))
        exact_first = sa.case((substances.c.key.in_(names.where(aliases.c.folded == folded_words)), 0), else_=1)
        order = [exact_first, substances.c.name, substances.c.key]
        with self._engine.reading() as connection:
            page = page_of(connection, query, order, window, SubstanceSummary)
            dictionary = dictionary_of(connection)
            ties = connection.execute(sa.select(substance_classes).order_by(*substance_classes.c)).all()

        class_codes = defaultdict(list)
        for key, system, code in ties:
            class_codes[dictionary.substances[key].name].append(f"{system}:{code}")
        common_aliases = defaultdict(list)
        for alias in dictionary.aliases.values():
            name = dictionary.substances[alias.substance_key].name
            if alias.organisation_key is None and not alias.is_id and alias.text != name:
                common_aliases[name].append(alias.text)
        for substance in page.items:
            substance.aliases = common_aliases[substance.name]
            substance.classes = class_codes[substance.name]
        return page

    def aliases(self, words: str | None, organisation: str | None, window: Window) -> Page[AliasSummary]:
        """Return a page of the common aliases and those of the viewer's organisation, newest first."""
        query = sa.select(
            aliases.c.key.label("id"),
            aliases.c.text.label("alias"),
            substances.c.name.label("substance"),
            organisations.c.name.label("organisation"),
            *aliases.c["is_id", "language", "unit", "factor"],
        )
        query = query.select_from(aliases.join(substances).outerjoin(organisations)).where(self._viewer.sees_alias())
        query = query.where(aliases.c.folded.contains(folded_key(words or ""), autoescape=True))
        if organisation:
            query = query.where(organisations.c.name_folded == folded_key(organisation))
        with self._engine.reading() as connection:
            return page_of(connection, query, [-aliases.c.key], window, AliasSummary)

    def load(
        self, paths: list[tuple[str, Path]], options: ReadOptions, organisation: str | None = None
    ) -> DictionaryReport:
        """Read lists of substances and aliases from files, and add them as `add` does."""
        self._viewer.require("contributor", "change the dictionary")
        findings = Findings()
        return self.add(entries_in(paths, substance_entries, options, findings), organisation, findings)

    def add(
        self, entries: Sequence[SubstanceEntry], organisation: str | None = None, findings: Findings | None = None
    ) -> DictionaryReport:
        """Add substances and aliases.

        An admin's entries hold for everyone, unless an organisation is named. Anyone else's hold for their own.
        It takes a reviewer to change what a published flow counts as.
        """
        viewer = self._viewer
        viewer.require("contributor", "change the dictionary")
        if viewer.role != "admin" and organisation in (None, viewer.organisation):
            organisation = viewer.organisation
        else:
            viewer.require("admin", "change another organisation's aliases")
        with self._engine.writing() as connection:
            organisation_key = key_named(connection, organisations, organisation) if organisation else None
            with guarding_published_flows(connection, viewer):
                report = DictionaryChange(connection, organisation_key, findings or Findings()).apply(entries)
            target = f"{len(entries)} rows"
            if len(entries) == 1:
                target = (entries[0].alias or entries[0].substance)[:_LONGEST_AUDIT_TARGET]
            audit(connection, viewer, "dictionary.add", target, organisation=organisation, aliases=report.aliases)
        return report

    def remove_alias(self, id: int) -> None:
        """Remove an alias of the viewer's organisation or, for an admin, any alias.

        It takes a reviewer to change what a published flow counts as.
        """
        self._viewer.require("contributor", "change the dictionary")
        with self._engine.writing() as connection:
            query = sa.select(aliases.c.text, aliases.c.organisation_key, substances.c.name)
            query = query.join_from(aliases, substances).where(aliases.c.key == id, self._viewer.sees_alias())
            alias = connection.execute(query).first()
            if alias is None:
                raise NotFoundError(f"There is no alias {id}.")
            if alias.organisation_key is None:
                self._viewer.require("admin", "remove a common alias")
                if alias.text == alias.name:
                    raise ConflictError(
                        f"{quoted(alias.name)} is the substance's own name. Remove the substance instead."
                    )
                remember_removal(connection, [alias.text])
            with guarding_published_flows(connection, self._viewer):
                connection.execute(aliases.delete().where(aliases.c.key == id))
                rematch(connection)
            audit(connection, self._viewer, "dictionary.remove", alias.text[:_LONGEST_AUDIT_TARGET])

    def remove_substance(self, name: str) -> None:
        """Remove a substance with its aliases. The substances below it stay, without a parent."""
        self._viewer.require("admin", "remove a substance")
        with self._engine.writing() as connection:
            common_names = sa.select(aliases.c.text).join_from(aliases, substances)
            common_names = common_names.where(substances.c.name == name, aliases.c.organisation_key.is_(None))
            remember_removal(connection, connection.scalars(common_names).all())
            key = connection.scalar(substances.delete().where(substances.c.name == name).returning(substances.c.key))
            if key is None:
                raise NotFoundError(f"There is no substance {quoted(name)}.")
            connection.execute(substances.update().where(substances.c.parent_key == key).values(parent_key=None))
            rematch(connection)
            audit(connection, self._viewer, "dictionary.remove", name[:_LONGEST_AUDIT_TARGET])
