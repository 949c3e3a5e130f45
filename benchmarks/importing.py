"""Imports, beside bw2io."""

import json
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import LCADB, SHARED, generated, measure, new_database

USLCI = SHARED / "corpus/ecospold1/FLCAC-admin+uslci-content/uslci_fy21_q3_01_olca_10_3_ecospold2.zip"


def beside_bw2io(work: Path, datasets: int) -> Iterator[str]:
    """Our whole process, against only bw2io's extract, strategies and write."""
    for format in ("ecospold2", "ecospold1"):
        corpus = generated(work, format, datasets)
        ours = measure(*LCADB, "import", corpus, "--db", new_database(work, corpus.name), "--json")
        peer = measure(sys.executable, SHARED / "bench/peer_brightway.py", corpus, "--import-only", "--timeout", 3000)
        theirs = json.loads(peer.output)["import"]
        assert json.loads(ours.output)["exchanges"] == sum(theirs["exchanges"].values())
        ratio = theirs["total_s"] / ours.seconds
        yield (
            f"import {datasets:,} {format}: {ours.seconds:.1f} s, {ours.megabytes:.0f} MB; "
            f"bw2io {theirs['total_s']:.1f} s, {peer.megabytes:.0f} MB; {ratio:.1f} times faster"
        )


def us_lci(work: Path, datasets: int) -> Iterator[str]:
    ours = measure(*LCADB, "import", USLCI, "--db", new_database(work, "uslci"))
    yield f"import US LCI 2021: {ours.seconds:.1f} s, {ours.megabytes:.0f} MB; bw2io cannot read it"
