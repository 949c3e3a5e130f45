"""The footprints of one collection's products in one impact category, in the form in which they are stored."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from itertools import groupby

import msgspec

from lcadb.model.sectors import SectorTable


class ProductScore(msgspec.Struct, array_like=True, frozen=True, gc=False):
    """The footprint of one `unit` of a dataset's product, and in brief what it rests on.

    `amount` is None if there is none, and `error` then says why. `is_taken_in` is true for a waste that is treated.
    """

    version_key: int
    product: str
    unit: str
    is_taken_in: bool = False
    amount: float | None = None
    low: float = 0.0
    high: float = 0.0
    assumptions: tuple[str, ...] = ()  # their codes
    assumed_share: float | None = None
    cut_off: int = 0
    incomplete: bool = False
    error: str | None = None
    estimated: float | None = None
    estimated_from: tuple[SectorTable, ...] = ()


_decode_score = msgspec.msgpack.Decoder(ProductScore).decode


class ScoreRun(msgspec.Struct, array_like=True):
    """The footprints per one unit, in ascending order, of either main products or co-products.

    A position is that of the product among those of its dataset.
    """

    unit: str
    is_main: bool
    amounts: list[float] = []
    version_keys: list[int] = []
    positions: list[int] = []


class ScoreTable(msgspec.Struct, array_like=True):
    """A row for each product, by version key and with each dataset's main product first.

    `runs` have the footprints sorted already, so that no list has to. A whole row is decoded only when it is shown.
    """

    version_keys: list[int]
    encoded_rows: list[msgspec.Raw]
    runs: list[ScoreRun]
    unscored: list[tuple[int, int]]  # the version's key and the position of each product without a footprint

    @classmethod
    def of(cls, scores: Iterable[ProductScore]) -> "ScoreTable":
        """Return the table of these scores. Those of one dataset keep their order."""
        ordered = sorted(scores, key=lambda score: score.version_key)
        figures = []
        unscored = []
        for key, of_dataset in groupby(ordered, lambda score: score.version_key):
            for position, score in enumerate(of_dataset):
                if score.amount is None:
                    unscored.append((key, position))
                else:
                    figures.append((score.amount, key, position, score.unit))
        runs: dict[tuple[str, bool], ScoreRun] = {}
        for amount, key, position, unit in sorted(figures):
            run = runs.setdefault((unit, position == 0), ScoreRun(unit, position == 0))
            run.amounts.append(amount)
            run.version_keys.append(key)
            run.positions.append(position)
        return cls(
            version_keys=[score.version_key for score in ordered],
            encoded_rows=[msgspec.Raw(msgspec.msgpack.encode(score)) for score in ordered],
            runs=list(runs.values()),
            unscored=unscored,
        )

    def rows_of(self, version_key: int) -> range:
        """Return the rows of a dataset's products."""
        return range(bisect_left(self.version_keys, version_key), bisect_right(self.version_keys, version_key))

    def score(self, row: int) -> ProductScore:
        return _decode_score(self.encoded_rows[row])
