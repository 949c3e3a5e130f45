"""One dataset over HTTP, beside Datasette on the same database. One worker each, on loopback."""

import asyncio
import re
import sqlite3
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import cycle, islice
from pathlib import Path

import httpx

from benchmarks.importing import imported
from benchmarks.measuring import medians
from tests.support.postgres import free_port
from tests.support.serving import serving, wait_for

_CONNECTIONS = 16
_ROUNDS, _REPEATS = 5, 5000


def requests_a_second(port: int, paths: list[str]) -> float:
    """Plain sockets, because an HTTP library would be slower than the server."""
    waiting = iter(paths)

    async def ask() -> None:
        reader, writer = await asyncio.open_connection("127.0.0.1", port)
        for path in waiting:
            writer.write(f"GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
            head = await reader.readuntil(b"\r\n\r\n")
            assert head.startswith(b"HTTP/1.1 200"), head
            if length := re.search(rb"content-length: (\d+)", head):
                await reader.readexactly(int(length[1]))
            else:
                while await reader.readexactly(int(await reader.readline(), 16) + 2) != b"\r\n":
                    pass
        writer.close()

    async def together() -> None:
        await asyncio.gather(*(ask() for _ in range(_CONNECTIONS)))

    start = time.perf_counter()
    asyncio.run(together())
    return len(paths) / (time.perf_counter() - start)


@contextmanager
def _datasette(database: Path) -> Iterator[int]:
    """Without its suggestions of facets, which would make it several times slower."""
    port = free_port()
    command = [sys.executable, "-m", "datasette", database, "--port", str(port), "--setting", "suggest_facets", "off"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        try:
            wait_for(lambda: httpx.get(f"http://127.0.0.1:{port}/-/versions.json", trust_env=False))
            yield port
        finally:
            process.terminate()


def beside_datasette(work: Path, datasets: int) -> Iterator[str]:
    database = imported(work, datasets)
    with closing(sqlite3.connect(database)) as connection:
        query = "SELECT id, versions.key, exchange_count FROM versions JOIN datasets ON datasets.key = dataset_key"
        stored = connection.execute(query).fetchall()
    of_forty = min(stored, key=lambda row: abs(row[2] - 40))
    cases = {
        "each dataset for the first time": stored,
        "one of 40 exchanges": list(islice(cycle([of_forty]), _REPEATS)),
    }
    rounds: dict[str, list[tuple[float, ...]]] = {case: [] for case in cases}
    for _ in range(_ROUNDS):
        with serving(str(database)) as client, _datasette(database) as port:
            for case, rows in cases.items():
                ours = requests_a_second(client.base_url.port, [f"/api/v1/datasets/{id}" for id, _, _ in rows])
                table = f"/{database.stem}/exchanges.json?_size=max&version_key="
                rounds[case].append((ours, requests_a_second(port, [f"{table}{key}" for _, key, _ in rows[:500]])))
    for case, (ours, theirs) in zip(rounds, map(medians, rounds.values()), strict=True):
        yield f"{case}: {ours:.0f} requests/s; Datasette {theirs:.0f}; {ours / theirs:.1f} times as fast"
