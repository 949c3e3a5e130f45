"""The review workflow: submitting, publishing, rejecting and withdrawing versions, and deleting drafts."""

import hashlib
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Any, NamedTuple

import msgspec
import sqlalchemy as sa

from lcadb.model.errors import (
    ClosedResultError,
    ConflictError,
    ForbiddenError,
    NotFoundError,
    OutdatedError,
    UsageError,
)
from lcadb.model.findings import Finding, quoted
from lcadb.model.roles import Action, Status
from lcadb.schema.calculation import score_tables, system_blocks
from lcadb.schema.catalogue import datasets, files, result_restrictions, terms, upload_versions, versions
from lcadb.settings import Settings
from lcadb.store.access import IS_MIRROR, VERSIONS, Viewer
from lcadb.store.accounts.logs import audit, audit_each
from lcadb.store.content.loader import load_versions
from lcadb.store.datasets import result_sources
from lcadb.store.datasets.catalogue import Catalogue, revision_of
from lcadb.store.datasets.change_feed import announce
from lcadb.store.datasets.left_out import refuse_averages_of_left_out
from lcadb.store.datasets.lost_access import announcing_losses
from lcadb.store.datasets.origins import refuse_if_mirror
from lcadb.store.datasets.review_messages import tell_of_step
from lcadb.store.datasets.survey_answers import note_submissions, refuse_if_closed
from lcadb.store.datasets.uploads import Uploads
from lcadb.store.db.batches import key_batches
from lcadb.store.db.engine import Engine, now

_ONCE_PUBLISHED = ("published", "withdrawn")


class _Transition(NamedTuple):
    allowed_from: tuple[Status, ...]
    leads_to: Status


_TRANSITIONS: dict[Action, _Transition] = {
    "submit": _Transition(("draft", "rejected"), "submitted"),
    "publish": _Transition(("draft", "submitted", "withdrawn"), "published"),
    "reject": _Transition(("draft", "submitted"), "rejected"),
    "withdraw": _Transition(("published",), "withdrawn"),
}


class Rights(NamedTuple):
    """What the viewer may do with a dataset."""

    edits: bool
    reviews: bool
    amounts_are_hidden: bool  # from other organisations
    has_confidential_sources: bool  # it is a saved result, and they restrict it
    releases: bool  # the viewer may free it from some of them


class Reviewed(msgspec.Struct, omit_defaults=True):
    """A version with the status that a step of review gave it.

    `overridden` has the disclosure warnings in spite of which an average was published.
    """

    id: str
    name: str
    version: int
    status: Status
    overridden: list[Finding] = []


class ReviewedUpload(msgspec.Struct):
    """The versions of an upload that a step of review changed.

    `skipped` counts those that did not have the right status, or that have a newer version by now.
    """

    datasets: list[Reviewed]
    skipped: int


def fingerprint_of(warnings: Sequence[Finding]) -> str:
    """Return a text by which a form says which warnings the reviewer has read."""
    return hashlib.sha256("\n".join(warning.message for warning in warnings).encode()).hexdigest()


def set_status(connection: sa.Connection, keys: Sequence[int], status: Status, comment: str | None = None) -> None:
    """Give a status to versions, at most one of each dataset. Withdrawing takes earlier published versions too."""
    with ExitStack() as announcements:
        for batch in key_batches(keys) if status == "published" else ():
            # A saved result may be closed to some who could see the version before it.
            restricted = sa.select(versions.c.dataset_key).join(result_restrictions).where(versions.c.key.in_(batch))
            if dataset_keys := connection.scalars(restricted.distinct()).all():
                announcements.enter_context(announcing_losses(connection, datasets.c.key.in_(dataset_keys)))
        _update_status(connection, keys, status, comment)


def _update_status(connection: sa.Connection, keys: Sequence[int], status: Status, comment: str | None) -> None:
    verdict = {} if status == "submitted" else {"reviewed_at": now(), "review_comment": comment}
    for batch in key_batches(keys):
        update = versions.update().where(versions.c.key.in_(batch))
        if status in _ONCE_PUBLISHED:
            dataset_keys = connection.scalars(sa.select(versions.c.dataset_key).where(versions.c.key.in_(batch))).all()
            is_published = versions.c.status == "published"
            update_published = versions.update().where(versions.c.dataset_key.in_(dataset_keys), is_published)
            connection.execute(update_published.values(is_current=False))
            if status == "withdrawn":
                update = update_published
        connection.execute(update.values(status=status, is_current=status == "published", **verdict))
    if status == "published":
        announce(connection, keys, "published")
    elif status == "withdrawn":
        announce(connection, keys, "withdrawn")


class ReviewWorkflow:
    """Takes the steps of review on behalf of one viewer."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        viewer.require("reader", "change a dataset")
        self._engine = engine
        self._viewer = viewer

    def of_dataset(
        self,
        action: Action,
        id: str,
        *,
        comment: str | None = None,
        revision: str | None = None,
        accepted: str | None = None,
    ) -> Reviewed:
        """Take a step for one dataset. With `revision`, refuse if it has changed since the reviewer read it.

        A comment overrides disclosure warnings. With `accepted`, it does so only if that is their `fingerprint_of`.
        """
        id = self._whole_id(id, even_if_closed=action == "withdraw")
        with self._engine.writing() as connection:
            candidates = self._versions_to_act_on(connection, action, datasets.c.id == id)
            refuse_if_mirror(connection, self._dataset_with_rights(connection, id).collection_key)
            if not candidates and action != "withdraw":
                raise ForbiddenError("The latest version is a result of data that you may not read.")
            if not candidates:
                raise ConflictError("The dataset is not published, so it cannot be withdrawn.")
            _check_step(action, candidates, comment)
            [row] = candidates
            if revision and revision != revision_of(row.version, row.content_hash):
                raise OutdatedError(f"The dataset has changed since you read it, and is at version {row.version}.")
            if row.status not in _TRANSITIONS[action].allowed_from:
                raise ConflictError(f"Version {row.version} has the status {row.status}, so you cannot {action} it.")
            return self._take_step(connection, action, candidates, comment, accepted)[0]

    def of_upload(
        self, action: Action, id: str, *, comment: str | None = None, accepted: str | None = None
    ) -> ReviewedUpload:
        """Take a step for every version of an upload that is ready for it. `accepted` is as for one dataset."""
        upload_key = Uploads(self._engine, self._viewer).key_of(id)
        version_keys = sa.select(upload_versions.c.version_key).where(upload_versions.c.upload_key == upload_key)
        with self._engine.writing() as connection:
            candidates = self._versions_to_act_on(connection, action, versions.c.key.in_(version_keys))
            if candidates:
                refuse_if_mirror(connection, candidates[0].collection_key)
            _check_step(action, candidates, comment)
            ready = [row for row in candidates if row.status in _TRANSITIONS[action].allowed_from]
            if not ready:
                raise ConflictError(f"The upload has no dataset left to {action}.")
            skipped = len(connection.scalars(version_keys).all()) - len(ready)
            return ReviewedUpload(self._take_step(connection, action, ready, comment, accepted), skipped)

    def publish_within(
        self,
        connection: sa.Connection,
        which: sa.ColumnElement[bool],
        *,
        comment: str | None = None,
        accepted: str | None = None,
    ) -> list[Reviewed]:
        """Publish, in the caller's transaction, the latest versions that meet `which` and are ready for it."""
        candidates = self._versions_to_act_on(connection, "publish", which)
        _check_step("publish", candidates, comment)
        ready = [row for row in candidates if row.status in _TRANSITIONS["publish"].allowed_from]
        return self._take_step(connection, "publish", ready, comment, accepted) if ready else []

    def disclosure_warnings(self, id: str) -> list[Finding]:
        """Return the warnings that publishing the latest version would give. Only its reviewers get any."""
        id = self._whole_id(id)
        with self._engine.reading() as connection:
            rows = self._versions_to_act_on(connection, "publish", (datasets.c.id == id) & self._viewer.reviews())
            keys = [row.key for row in rows if row.status in _TRANSITIONS["publish"].allowed_from]
            return [warning for warnings in self._warnings_by_key(connection, keys).values() for warning in warnings]

    def delete_drafts(self, id: str) -> None:
        """Delete all versions since the last published one, and the dataset itself if it was never published."""
        id = self._whole_id(id, even_if_closed=True)
        with self._engine.writing() as connection:
            dataset = self._dataset_with_rights(connection, id)
            refuse_if_mirror(connection, dataset.collection_key)
            if not dataset.edits:
                raise ForbiddenError("Only contributors of the organisation that owns a dataset may delete its drafts.")
            query = sa.select(versions).where(versions.c.dataset_key == dataset.key).order_by(versions.c.version)
            history = connection.execute(query).all()
            published = [row for row in history if row.status in _ONCE_PUBLISHED]
            drafts = [row for row in history if not published or row.version > published[-1].version]
            if not drafts:
                raise ConflictError("The dataset has no draft. A published version can be withdrawn, but not deleted.")
            if any(draft.status == "submitted" for draft in drafts):
                refuse_if_closed(connection, self._viewer, dataset.collection_key)
            _delete_versions(connection, drafts)
            connection.execute(
                system_blocks.delete().where(system_blocks.c.draft_collection_key == dataset.collection_key)
            )
            is_in_collection = score_tables.c.collection_key == dataset.collection_key
            connection.execute(score_tables.delete().where(is_in_collection, ~score_tables.c.is_published))
            if published:
                connection.execute(versions.update().where(versions.c.key == published[-1].key).values(is_latest=True))
            else:
                connection.execute(datasets.delete().where(datasets.c.key == dataset.key))
            numbers = [draft.version for draft in drafts]
            audit(connection, self._viewer, "dataset.delete", id, name=drafts[-1].name, versions=numbers)

    def hide_amounts(self, id: str, hidden: bool) -> list[Finding]:
        """Hide the amounts of all a dataset's versions from other organisations, or show them again.

        Showing also frees a saved result from the confidential sources that the viewer's organisation owns. The
        reviewer of a source may do that for another organisation's result too. Return warnings of what that shows.
        """
        located = Catalogue(self._engine, self._viewer).locate(id)
        id = located.id
        warnings: list[Finding] = []
        with self._engine.writing() as connection:
            dataset = self._dataset_with_rights(connection, id)
            refuse_if_mirror(connection, dataset.collection_key)
            has_released = not hidden and result_sources.release(connection, self._viewer, dataset.key)
            if has_released:
                audit(connection, self._viewer, "dataset.release", id)
                for result in load_versions(connection, [located.key]):
                    warnings += result_sources.visible_input_findings(result)
                if not dataset.reviews:
                    return warnings
            # Hiding harms nobody, but showing is a kind of publishing.
            if not (dataset.reviews or (dataset.edits and hidden)):
                raise ForbiddenError(
                    "Only the owner's contributors may hide amounts, and only its reviewers show them."
                )
            changes_nothing = not (hidden or has_released or dataset.hide_amounts)
            if changes_nothing and result_sources.has_confidential_sources(connection, dataset.key):
                raise ForbiddenError(
                    "This result comes from another organisation's confidential data. Ask one of its reviewers, or an "
                    "admin, to show it."
                )
            connection.execute(datasets.update().where(datasets.c.key == dataset.key).values(hide_amounts=hidden))
            version_keys = sa.select(versions.c.key).where(versions.c.dataset_key == dataset.key)
            result_sources.update_search_terms(connection, connection.scalars(version_keys).all())
            result_sources.follow_hiding(connection, [dataset.key], hidden=hidden)
            announce(connection, connection.scalars(version_keys.where(versions.c.is_current)).all(), "access")
            audit(connection, self._viewer, "dataset.access", id, hide_amounts=hidden)
        return warnings

    def rights(self, id: str) -> Rights:
        """Return what the viewer may do with a dataset."""
        id = self._whole_id(id)
        with self._engine.reading() as connection:
            dataset = self._dataset_with_rights(connection, id)
            return Rights(
                edits=bool(dataset.edits),
                reviews=bool(dataset.reviews),
                amounts_are_hidden=dataset.hide_amounts,
                has_confidential_sources=result_sources.has_confidential_sources(connection, dataset.key),
                releases=result_sources.has_confidential_sources(connection, dataset.key, self._viewer.releases()),
            )

    def _whole_id(self, reference: str, *, even_if_closed: bool = False) -> str:
        """Return the id of the dataset that is meant. Raises unless the viewer may see it.

        With `even_if_closed`, it may be a result of the viewer's organisation that a source has closed to them.
        """
        try:
            return Catalogue(self._engine, self._viewer).locate(reference).id
        except ClosedResultError as error:
            if not even_if_closed:
                raise
            return error.id

    def _rights_columns(self) -> list[sa.Label[bool]]:
        return [
            (self._viewer.edits() & ~IS_MIRROR).label("edits"),
            (self._viewer.reviews() & ~IS_MIRROR).label("reviews"),
        ]

    def _dataset_with_rights(self, connection: sa.Connection, id: str) -> sa.Row[Any]:
        query = sa.select(*datasets.c["key", "collection_key", "hide_amounts"], *self._rights_columns()).select_from(
            VERSIONS
        )
        dataset = connection.execute(query.where(datasets.c.id == id).limit(1)).first()
        if dataset is None:
            raise NotFoundError(f"There is no dataset {quoted(id)}.")
        return dataset

    def _versions_to_act_on(
        self, connection: sa.Connection, action: Action, condition: sa.ColumnElement[bool]
    ) -> Sequence[sa.Row[Any]]:
        """Return the current versions for withdrawing, and else the latest ones, with the viewer's rights to each."""
        columns = versions.c["key", "name", "version", "status", "content_hash"]
        query = sa.select(*datasets.c["id", "collection_key"], *columns, *self._rights_columns()).select_from(VERSIONS)
        is_acted_on = versions.c.is_current if action == "withdraw" else versions.c.is_latest
        is_known = self._viewer.sees_dataset()
        if action == "withdraw":
            is_known |= self._viewer.edits()
        query = query.where(condition, is_acted_on, is_known)
        return connection.execute(query.order_by(versions.c.key)).all()

    def _warnings_by_key(self, connection: sa.Connection, keys: list[int]) -> dict[int, list[Finding]]:
        # These load NumPy, which most commands do without.
        from lcadb.store.datasets.average_records import server_rules
        from lcadb.store.datasets.disclosure import for_publishing

        return for_publishing(connection, self._viewer, keys, server_rules(Settings.from_environment()))

    def _take_step(
        self,
        connection: sa.Connection,
        action: Action,
        rows: Sequence[sa.Row[Any]],
        comment: str | None,
        accepted: str | None,
    ) -> list[Reviewed]:
        status = _TRANSITIONS[action].leads_to
        keys = [row.key for row in rows]
        warnings_by_key = {}
        if action == "publish":
            refuse_averages_of_left_out(connection, keys)
            warnings_by_key = self._warnings_by_key(connection, keys)
        for warnings in warnings_by_key.values():
            _check_override(warnings, comment, accepted)
        first_answers = note_submissions(connection, self._viewer, keys) if action == "submit" else 0
        set_status(connection, keys, status, comment)
        details = {}
        reviewed = []
        for row in rows:
            overridden = warnings_by_key.get(row.key, [])
            codes = sorted({warning.code for warning in overridden})
            details[row.id] = {"version": row.version, "comment": comment, "overridden": codes or None}
            reviewed.append(
                Reviewed(id=row.id, name=row.name, version=row.version, status=status, overridden=overridden)
            )
        audit_each(connection, self._viewer, f"dataset.{action}", details)
        tell_of_step(connection, self._viewer.name, action, keys, comment, has_new_answer=first_answers > 0)
        return reviewed


def _check_override(warnings: list[Finding], comment: str | None, accepted: str | None) -> None:
    """Raise unless the reviewer has chosen to publish in spite of these warnings."""
    messages = " ".join(warning.message for warning in warnings)
    if accepted is not None and accepted != fingerprint_of(warnings):
        raise ConflictError(f"{messages} To publish it all the same, tick the box under the warnings on its page.")
    if _is_blank(comment):
        raise ConflictError(f"{messages} To publish it all the same, give a comment that says why.")


def _check_step(action: Action, rows: Sequence[sa.Row[Any]], comment: str | None) -> None:
    """Raise unless the viewer may take the step for all these versions, and a rejection has its reason."""
    if action == "submit":
        role = "contributor"
        is_allowed = all(row.edits for row in rows)
    else:
        role = "reviewer"
        is_allowed = all(row.reviews for row in rows)
    if not is_allowed:
        raise ForbiddenError(f"Only a {role} of the owning organisation, or an admin, may {action} a dataset.")
    if action == "reject" and _is_blank(comment):
        raise UsageError("Give a comment that says why it is rejected.")


def _is_blank(comment: str | None) -> bool:
    return not (comment or "").strip()


def _delete_versions(connection: sa.Connection, rows: Sequence[sa.Row[Any]]) -> None:
    """Delete versions with their search terms, and those of their files that no other version came from."""
    keys = [row.key for row in rows]
    connection.execute(terms.delete().where(terms.c.version_key.in_(keys)))
    connection.execute(versions.delete().where(versions.c.key.in_(keys)))
    is_unused = ~sa.exists().where(versions.c.file_sha256 == files.c.sha256)
    connection.execute(files.delete().where(files.c.sha256.in_([row.file_sha256 for row in rows]), is_unused))
