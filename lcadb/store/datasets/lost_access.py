"""Finds who can no longer see a dataset after a change, so that the feed tells them and nobody else."""

from collections.abc import Iterator
from contextlib import contextmanager

import sqlalchemy as sa

from lcadb.schema.accounts import organisations, users
from lcadb.schema.catalogue import changes, datasets, lost_readers, versions
from lcadb.store.access import ANONYMOUS, NO_ORGANISATION, VERSIONS, Condition, Viewer
from lcadb.store.db.engine import now, take_keys

LOST = "lost"  # in the table `changes`; the feed shows it as `access`
_NO_ROLE = ""
_ANY_USER = Viewer(role="reader", organisation_key=-1)  # of an organisation that owns nothing

# By dataset key, the key of the version by which some viewers know it.
_Known = dict[int, int]


@contextmanager
def announcing_losses(connection: sa.Connection, affected: Condition) -> Iterator[None]:
    """Put into the feed each of the affected datasets that the block hides from someone who could see it."""
    before = _known_by_widest_groups(connection, affected)
    yield
    groups_by_version: dict[int, list[Viewer]] = {}
    for group, known in before.items():
        for dataset_key in known.keys() - _known(connection, group, affected).keys():
            groups_by_version.setdefault(known[dataset_key], []).append(group)
    if groups_by_version:
        _announce(connection, groups_by_version)


def is_lost_to(viewer: Viewer) -> Condition:
    """Match the rows of `changes` that say the viewer lost sight of a dataset, unless they have it back."""
    is_in_group: Condition = lost_readers.c.role == _NO_ROLE
    if viewer.role:
        # An account that is newer than the change never saw the dataset.
        account_made = sa.select(users.c.created_at).where(users.c.key == viewer.user_key).scalar_subquery()
        roles = ["reader", "reviewer"] if viewer.has_role("reviewer") else ["reader"]
        is_in_group |= sa.and_(
            lost_readers.c.role.in_(roles),
            lost_readers.c.organisation_key.in_([NO_ORGANISATION, viewer.organisation_key or NO_ORGANISATION]),
            account_made <= changes.c.time,
        )
    was_reader = sa.exists().where(lost_readers.c.change_key == changes.c.key, is_in_group).correlate(changes)
    listed = sa.select(datasets.c.key).select_from(VERSIONS).where(viewer.is_shown("published")).correlate(None)
    knows_of_withdrawal = viewer.sees_dataset() & (versions.c.status == "withdrawn")
    return sa.and_(changes.c.change == LOST, was_reader, datasets.c.key.not_in(listed), ~knows_of_withdrawal)


def _known_by_widest_groups(connection: sa.Connection, affected: Condition) -> dict[Viewer, _Known]:
    """Return what each group of viewers knows, without what a wider group knows too."""
    unplaced = set(_known(connection, Viewer(role="admin"), affected))
    by_group = {}
    for group in (ANONYMOUS, _ANY_USER):
        if unplaced:
            by_group[group] = _among(_known(connection, group, affected), unplaced)
            unplaced -= by_group[group].keys()
    for key in connection.scalars(sa.select(organisations.c.key)).all() if unplaced else ():
        readers = Viewer(role="reader", organisation_key=key)
        reviewers = Viewer(role="reviewer", organisation_key=key)
        by_group[readers] = _among(_known(connection, readers, affected), unplaced)
        by_group[reviewers] = _among(_known(connection, reviewers, affected), unplaced - by_group[readers].keys())
    return {group: known for group, known in by_group.items() if known}


def _among(known: _Known, dataset_keys: set[int]) -> _Known:
    return {key: known[key] for key in known.keys() & dataset_keys}


def _known(connection: sa.Connection, viewer: Viewer, affected: Condition) -> _Known:
    """Return the published and the withdrawn datasets. A client may not have read of the withdrawal yet."""
    has_current = sa.select(versions.c.dataset_key).where(versions.c.is_current).correlate(None)
    is_withdrawn = (versions.c.status == "withdrawn") & datasets.c.key.not_in(has_current)
    query = sa.select(datasets.c.key, sa.func.max(versions.c.key)).select_from(VERSIONS).group_by(datasets.c.key)
    return dict(
        connection.execute(query.where(affected, versions.c.is_current | is_withdrawn, viewer.sees_dataset())).all()
    )


def _announce(connection: sa.Connection, groups_by_version: dict[int, list[Viewer]]) -> None:
    time = now()
    entries = []
    readers = []
    first_key = take_keys(connection, changes, len(groups_by_version))
    for key, version_key in enumerate(sorted(groups_by_version), first_key):
        entries.append({"key": key, "version_key": version_key, "change": LOST, "time": time})
        for group in groups_by_version[version_key]:
            organisation_key = NO_ORGANISATION if group in (ANONYMOUS, _ANY_USER) else group.organisation_key
            readers.append({"change_key": key, "role": group.role or _NO_ROLE, "organisation_key": organisation_key})
    connection.execute(changes.insert(), entries)
    connection.execute(lost_readers.insert(), readers)
