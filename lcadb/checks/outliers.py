"""Whether an amount is so far from those of comparable datasets that its unit is probably wrong."""

import statistics
from collections.abc import Sequence

_FROM_THE_MEDIAN = 100
# Where comparable datasets themselves range that widely, one more is nothing special.
_FROM_THE_NEAREST = 10


def times_the_usual(amount: float, comparable: Sequence[float]) -> float | None:
    """How many times the median this amount is, if that is a likely slip. All are positive, in one unit."""
    ratio = amount / statistics.median(comparable)
    is_far = max(ratio, 1 / ratio) >= _FROM_THE_MEDIAN * (1 - 1e-9) if ratio else True
    is_alone = amount >= max(comparable) * _FROM_THE_NEAREST or amount * _FROM_THE_NEAREST <= min(comparable)
    return ratio if is_far and is_alone else None
