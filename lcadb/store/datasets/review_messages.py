"""Tells reviewers of what was submitted, and contributors of what was decided. One step gives a user one message."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple
from urllib.parse import quote

import sqlalchemy as sa

from lcadb.model.findings import quoted
from lcadb.model.roles import Action
from lcadb.schema.accounts import organisations, users
from lcadb.schema.catalogue import collections, datasets, versions
from lcadb.schema.surveys import questionnaires
from lcadb.store.access import VERSIONS, Viewer
from lcadb.store.accounts.messages import admins, send, users_of
from lcadb.store.db.batches import key_batches
from lcadb.store.db.pages import AnyRow

_LONGEST_NAME = 100
_QUEUES: dict[Action, str] = {"submit": "submitted", "reject": "rejected", "withdraw": "withdrawn"}

_REVIEWED = sa.select(
    datasets.c.id,
    datasets.c.hide_amounts,
    versions.c.name,
    collections.c.name.label("collection"),
    collections.c.access,
    organisations.c.name.label("owner"),
    questionnaires.c.title,
).select_from(
    VERSIONS.outerjoin(organisations, organisations.c.key == datasets.c.organisation_key).outerjoin(
        questionnaires, questionnaires.c.collection_key == collections.c.key
    )
)


class _Announcement(NamedTuple):
    subject: str
    body: str
    link: str


def tell_of_step(
    connection: sa.Connection,
    actor: str,
    action: Action,
    keys: Sequence[int],
    comment: str | None = None,
    *,
    has_new_answer: bool = True,
) -> None:
    """Send the messages of a step that the user named `actor` took for these versions, which are of one collection."""
    for viewer, user_keys in _recipients(connection, actor, action, keys).items():
        # A message names and counts only what its reader may see.
        query = _REVIEWED.where(viewer.sees_version(), viewer.reviews() if action == "submit" else viewer.edits())
        rows = [
            row for batch in key_batches(keys) for row in connection.execute(query.where(versions.c.key.in_(batch)))
        ]
        if not rows:
            continue
        announcement = _of_answers(action, rows, has_new_answer) if rows[0].title else _of_datasets(action, rows)
        # A comment may cite an amount, and mail is not confidential.
        is_open = all(row.access in ("public", "login") and not row.hide_amounts for row in rows)
        send(connection, to=user_keys, quote=comment or "", is_quote_mailed=is_open, **announcement._asdict())


def _recipients(connection: sa.Connection, actor: str, action: Action, keys: Sequence[int]) -> dict[Viewer, list[int]]:
    """Return the keys of the users to tell, grouped by their rights. Whoever took the step knows of it already."""
    owner = collections.c.organisation_key if action == "submit" else datasets.c.organisation_key
    owner_keys: set[int | None] = set()
    for batch in key_batches(keys):
        query = sa.select(owner).select_from(VERSIONS).where(versions.c.key.in_(batch))
        owner_keys.update(connection.scalars(query.distinct()))
    user_keys: list[int] = []
    for owner_key in owner_keys:
        if action == "submit":
            user_keys += users_of(connection, owner_key, "reviewer") or admins(connection)
        else:
            user_keys += users_of(connection, owner_key, "contributor")
    recipients = defaultdict(list)
    for user in connection.execute(sa.select(users).where(users.c.key.in_(user_keys))):
        if user.name != actor:
            recipients[Viewer(role=user.role, organisation_key=user.organisation_key)].append(user.key)
    return recipients


def _of_datasets(action: Action, rows: Sequence[AnyRow]) -> _Announcement:
    collection = quoted(rows[0].collection, _LONGEST_NAME)
    if len(rows) == 1:
        name = quoted(rows[0].name, _LONGEST_NAME)
        subjects = {
            "submit": f"The dataset {name} was submitted for review.",
            "publish": f"The dataset {name} was published.",
            "reject": f"The dataset {name} was rejected.",
            "withdraw": f"The dataset {name} was withdrawn.",
        }
        body = f"It is in the collection {collection}."
        link = f"/datasets/{quote(rows[0].id, safe='')}"
    else:
        count = f"{len(rows):,}"
        subjects = {
            "submit": f"{count} datasets were submitted for review.",
            "publish": f"{count} datasets were published.",
            "reject": f"{count} datasets were rejected.",
            "withdraw": f"{count} datasets were withdrawn.",
        }
        body = f"They are in the collection {collection}."
        link = f"/collections/{quote(rows[0].collection, safe='')}"
        if action in _QUEUES:
            link = f"/review?status={_QUEUES[action]}"
    next_steps = {
        "submit": "Please review the data, and publish or reject it.",
        "reject": "Please read the reviewer's comment, correct the data and submit it again.",
    }
    return _Announcement(subjects[action], f"{body} {next_steps.get(action, '')}".strip(), link)


def _of_answers(action: Action, rows: Sequence[AnyRow], has_new_answer: bool) -> _Announcement:
    survey = quoted(rows[0].title, _LONGEST_NAME)
    root = f"/surveys/{quote(rows[0].collection, safe='')}"
    if action == "submit":
        company = quoted(rows[0].owner, _LONGEST_NAME)
        subject = f"{company} has corrected its answer to the survey {survey}."
        if has_new_answer:
            subject = f"{company} has answered the survey {survey}."
        body = "Please look through its amounts, and ask the company about any that you doubt."
        return _Announcement(subject, body, f"{root}/check")
    subjects = {
        "publish": f"Your answer to the survey {survey} was accepted.",
        "reject": f"Your answer to the survey {survey} was sent back.",
        "withdraw": f"Your answer to the survey {survey} was withdrawn.",
    }
    bodies = {
        "publish": "Thank you for your answer.",
        "reject": "Please read the secretariat's comment, correct the answer and submit it again.",
        "withdraw": "It no longer counts towards the industry average.",
    }
    return _Announcement(subjects[action], bodies[action], f"{root}/answer")
