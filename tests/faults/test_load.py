"""Many clients at once. `python -m benchmarks load` keeps the first test going for five minutes."""

from tests.support.crowd import Crowd
from tests.support.people import People
from tests.support.postgres import Postgres
from tests.support.serving import serving, wait_for


def test_readers_and_writers_meet_no_error_and_lose_no_write(location):
    with serving(location) as client:
        with Crowd([client], People(location, client).owner).running(64) as crowd:
            wait_for(lambda: len(crowd.published) >= 8 and len(crowd.raises) >= 2, 120)
        assert crowd.statuses.keys() <= {200, 201, 412}
        crowd.assert_nothing_lost()


def test_postgresql_crashes_and_comes_back_under_load():
    with Postgres() as postgres, serving(location := postgres.url("postgres")) as client:
        with Crowd([client], People(location, client).owner).running(16) as crowd:
            wait_for(lambda: len(crowd.published) >= 3 and crowd.raises)
            postgres.stop()
            down = client.get("/datasets")
            assert (down.status_code, down.headers["retry-after"], client.get(client.root + "/health").status_code) == (
                503,
                "5",
                503,
            )
            postgres.start()
            published, raised = len(crowd.published), len(crowd.raises)
            wait_for(lambda: len(crowd.published) >= published + 3 and len(crowd.raises) > raised)
        assert crowd.statuses.keys() <= {200, 201, 412, 503}
        crowd.assert_nothing_lost()
