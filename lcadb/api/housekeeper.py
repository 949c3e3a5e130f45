"""The server's background writes: the access log, usage, request counts, the purge of old entries and reminders.

A thread does them, so that a read never waits for a write.
"""

import logging
import threading
import time
from collections import Counter, defaultdict, deque
from collections.abc import Sequence
from datetime import timedelta

from lcadb.model.errors import StoreError
from lcadb.settings import Settings
from lcadb.store.accounts.logs import AccessEntry, forget_old, record_access
from lcadb.store.accounts.usage_counts import Use, add_to_usage
from lcadb.store.db.engine import Engine
from lcadb.store.db.tallies import add_to_tally
from lcadb.store.surveys.reminders import send_due_reminders

_SECONDS_BETWEEN_ROUNDS = 0.5
_SECONDS_BETWEEN_PURGES = 3600
_MAX_QUEUED_ENTRIES = 200_000
# An address is reported to the other processes once it has used this share of its limit in this process.
_SHARE_WORTH_REPORTING = 0.02
_TALLY_LIFETIME = timedelta(minutes=2)

_log = logging.getLogger("lcadb")


class RateLimiter:
    """Counts the requests from each IP address in the current minute.

    Each server process counts in memory, and shares its counts with the others through the database.
    """

    def __init__(self, requests_per_minute: int) -> None:
        self._limit = requests_per_minute
        self._lock = threading.Lock()
        self._minute = 0
        self._shared_counts: Counter[str] = Counter()  # of all processes, as last read from the database
        self._unreported_counts: Counter[str] = Counter()

    def count_request(self, address: str) -> int:
        """Count a request and return the seconds that its sender must wait, which is 0 within the limit."""
        minute, second = divmod(int(time.time()), 60)
        with self._lock:
            if minute != self._minute:
                self._minute = minute
                self._shared_counts = Counter()
                self._unreported_counts = Counter()
            self._unreported_counts[address] += 1
            if self._shared_counts[address] + self._unreported_counts[address] > self._limit:
                return 60 - second
            return 0

    def share_counts(self, engine: Engine) -> None:
        """Add the counts of the busy addresses to the database, and read back the totals of all processes."""
        threshold = self._limit * _SHARE_WORTH_REPORTING
        with self._lock:
            # A new minute replaces the counters. Holding on to these keeps old counts out of the new ones.
            minute = self._minute
            shared_counts = self._shared_counts
            unreported_counts = self._unreported_counts
            busy_counts = {address: count for address, count in unreported_counts.items() if count >= threshold}
        for address, count in busy_counts.items():
            with engine.noting() as connection:
                total, _ = add_to_tally(connection, f"requests {address} {minute}", count, _TALLY_LIFETIME)
            with self._lock:
                shared_counts[address] = total
                unreported_counts[address] -= count


class Housekeeper:
    """Runs the background writes in a thread, from `start` until `stop`."""

    def __init__(self, engine: Engine, settings: Settings) -> None:
        self.rate_limiter = RateLimiter(settings.requests_per_minute)
        self._engine = engine
        self._settings = settings
        self._queued_entries: deque[AccessEntry] = deque(maxlen=_MAX_QUEUED_ENTRIES)
        self._queued_uses: deque[tuple[Use, Sequence[int]]] = deque()
        self._unwritten_counts: dict[Use, Counter[int]] = defaultdict(Counter)
        self._write_lock = threading.Lock()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="lcadb-housekeeping", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """End the thread after a last round of writes."""
        self._stopping.set()
        self._thread.join()

    def log_access(self, entry: AccessEntry) -> None:
        """Queue an entry for the access log."""
        self._queued_entries.append(entry)

    def write_access_log(self) -> None:
        """Write the queued entries now. If that raises `StoreError`, they stay in the queue."""
        with self._write_lock:
            entries = [self._queued_entries.popleft() for _ in range(len(self._queued_entries))]
            if not entries:
                return
            try:
                record_access(self._engine, entries)
            except StoreError:
                self._queued_entries.extendleft(reversed(entries))
                raise

    def count_use(self, use: Use, version_keys: Sequence[int]) -> None:
        """Queue one use of each of these versions."""
        self._queued_uses.append((use, version_keys))

    def write_usage(self) -> None:
        """Write the queued uses now. If that raises `StoreError`, they are kept as sums, which take little memory."""
        with self._write_lock:
            for _ in range(len(self._queued_uses)):
                use, version_keys = self._queued_uses.popleft()
                self._unwritten_counts[use].update(version_keys)
            if self._unwritten_counts:
                add_to_usage(self._engine, self._unwritten_counts)
                self._unwritten_counts.clear()

    def _run(self) -> None:
        next_purge = 0.0
        is_last_round = False
        while not is_last_round:
            is_last_round = self._stopping.wait(_SECONDS_BETWEEN_ROUNDS)
            try:
                self.write_usage()
                self.write_access_log()
                self.rate_limiter.share_counts(self._engine)
                if time.monotonic() >= next_purge:
                    forget_old(self._engine, self._settings)
                    send_due_reminders(self._engine)
                    next_purge = time.monotonic() + _SECONDS_BETWEEN_PURGES
            except StoreError as error:
                _log.warning("The logs cannot be written just now: %s", error)
