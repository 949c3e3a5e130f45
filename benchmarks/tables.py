"""How the time and memory of `lcadb check` grow with a table."""

import random
from collections.abc import Iterator
from pathlib import Path

import lcadb
from benchmarks.measuring import LCADB, measure

_ROWS = (50_000, 500_000)
_ROWS_PER_DATASET = 50


def _datasets(rows: int) -> Iterator[lcadb.Dataset]:
    chance = random.Random(1)
    for number in range(rows // _ROWS_PER_DATASET):
        exchanges = [lcadb.Exchange(f"product {number}", "output", "product", 1.0, "kg", reference=True)]
        for _ in range(_ROWS_PER_DATASET - 1):
            flow = f"substance {chance.randrange(2000)}"
            exchanges.append(lcadb.Exchange(flow, "output", "elementary", chance.random(), "kg", "air"))
        yield lcadb.Dataset(f"process {number}", location="JP", exchanges=exchanges)


def growth(work: Path, datasets: int) -> Iterator[str]:
    for format in ("csv", "csv-blocks", "xlsx"):
        runs = []
        for rows in _ROWS:
            if not (path := work / f"{rows}.{format}").exists():
                lcadb.write(_datasets(rows), path, format)
            runs.append(measure(*LCADB, "check", path))
            assert f"{rows:,} exchanges" in runs[-1].output
        sizes = [
            f"{rows:,} rows {run.seconds:.1f} s, {run.megabytes:.0f} MB" for rows, run in zip(_ROWS, runs, strict=True)
        ]
        yield f"check {format}: {'; '.join(sizes)}; {runs[1].seconds / runs[0].seconds:.1f} times as long"
