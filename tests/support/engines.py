"""Chooses the engines on which a test runs. Running each test on both takes longer than CI allows."""

import re
import zlib
from collections import defaultdict

# These test what differs between the engines: connections, migrations, backups, crashes and released databases.
ALWAYS_ON_BOTH = (
    "tests/faults/",
    "tests/migrations/",
    "tests/store/db/",
    "tests/store/maintenance/",
    "tests/test_released.py",
)


def engine_of(test):
    return test.callspec.params.get("engine_name") if hasattr(test, "callspec") else None


def without_twins(tests):
    """Of a test that can run on both engines, keeps one run. Its name decides which, so it is the same each time."""
    twins = defaultdict(list)
    for test in tests:
        if engine_of(test) and not test.nodeid.startswith(ALWAYS_ON_BOTH):
            name, _, parameters = test.nodeid.partition("[")
            twins[name + re.sub("sqlite|postgresql", "", parameters)].append(test)
    left_out = set()
    for name, pair in twins.items():
        if len(pair) == 2:
            takes_postgresql = pair[0].get_closest_marker("prefers_postgresql") or zlib.crc32(name.encode()) % 2
            engine = "postgresql" if takes_postgresql else "sqlite"
            left_out |= {test for test in pair if engine_of(test) != engine}
    return [test for test in tests if test not in left_out]
