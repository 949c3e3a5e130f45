from contextlib import closing
from datetime import UTC, datetime, timedelta

from alembic.migration import MigrationContext
from alembic.operations import Operations

from lcadb.migrations.versions import r0019_usage_counts as revision
from lcadb.schema.accounts import usage_counts
from lcadb.store.access import OPERATOR
from lcadb.store.accounts.logs import AccessEntry, record_access
from lcadb.store.datasets.usage import Usage, UsageFilter
from lcadb.store.db.engine import Engine
from lcadb.store.db.pages import Window
from tests.support.samples import BUTADIENE

JANUARY = datetime(2100, 1, 31, 23, 59, tzinfo=UTC)
FEBRUARY = JANUARY + timedelta(minutes=1)


def test_the_counts_are_filled_from_the_access_log(location, people, monkeypatch):
    id = people.owner.publish(BUTADIENE, "steel")
    logged = [
        (datetime(2000, 1, 1, tzinfo=UTC), "rival", "download", f"{id} version 1 as json"),  # before it was made
        (JANUARY, "rival", "login", ""),
        (JANUARY, "rival", "download", f"{id} version 1 as a page"),
        (JANUARY, "rival", "download", f"{id} version 1 as uploaded"),
        (FEBRUARY, None, "download", f"{id} by the openLCA protocol"),
        (FEBRUARY, None, "download", f"{id} version 2 as ecospold2"),
        (FEBRUARY, "rival", "download", "steel (2020) (30) as csv"),
        (FEBRUARY, "rival", "download", "datasets (4) by the openLCA protocol"),
        (FEBRUARY, None, "download", "deleted version 1 as a page"),
    ]
    monkeypatch.setattr(revision, "_ENTRIES_PER_READ", 3)
    with closing(Engine(location)) as engine:
        record_access(engine, [AccessEntry(*entry, "", "") for entry in logged])
        with engine.writing() as connection:
            usage_counts.drop(connection)
            with Operations.context(MigrationContext.configure(connection)):
                revision.upgrade()

        def totals(by, field):
            page = Usage(engine, OPERATOR).totals(by, UsageFilter(), Window())
            return [(getattr(total, field), total.views, total.downloads) for total in page.items]

        assert totals("month", "month") == [("2000-01", 0, 1), ("2100-01", 1, 1), ("2100-02", 1, 36)]
        assert totals("dataset", "dataset") == [(id, 1, 3)]
        assert totals("organisation", "organisation") == [("Rival", 1, 36), ("", 1, 2)]
