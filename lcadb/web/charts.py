"""The geometry of charts and diagrams. Templates draw them as SVG."""

import math
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from lcadb.model import Dataset, SubsystemFlow

BOX_WIDTH, BOX_HEIGHT = 230, 48
_ACROSS, _DOWN, _MARGIN = 270, 124, 8


def bars(amounts: Sequence[float]) -> list[tuple[float, float]]:
    """The start and the length of each, in percent. Negative ones run to the left of a common zero."""
    low, high = min([0, *amounts]), max([0, *amounts])
    scale = 100 / (high - low) if high > low else 0
    return [(round((min(one, 0) - low) * scale, 2), round(abs(one) * scale, 2)) for one in amounts]


class Plot(NamedTuple):
    places: list[float]  # in percent
    is_logarithmic: bool


def plot(values: Sequence[float]) -> Plot:
    """Of values in ascending order."""
    is_logarithmic = values[0] > 0 and values[-1] > 100 * values[0]
    points = list(map(math.log, values)) if is_logarithmic else values
    span = points[-1] - points[0]
    return Plot([round(2 + 96 * (one - points[0]) / span, 2) if span else 50 for one in points], is_logarithmic)


class Box(NamedTuple):
    x: int
    y: int
    name: str
    stage: str | None
    is_outside: bool


class Arrow(NamedTuple):
    path: str
    x: float
    y: float
    flow: SubsystemFlow


class Diagram(NamedTuple):
    width: float
    height: int
    boxes: list[Box]
    arrows: list[Arrow]


def clipped(text: str, room: int = 30) -> str:
    """SVG does not wrap text, and a kanji is twice as wide as a letter."""
    for at, character in enumerate(text):
        room -= 2 if unicodedata.east_asian_width(character) in "WF" else 1
        if room < 0:
            return text[: at - 1] + "…"
    return text


def diagram(dataset: Dataset) -> Diagram:
    """From top to bottom. An arrow that skips a row, or runs back, goes round the side."""
    ends = [(one.origin or "\0from", one.destination or "\0to") for one in dataset.subsystem_flows]
    known = {one.id: one for one in dataset.subsystems}
    waiting = list(dict.fromkeys([*known, *(id for pair in ends for id in pair)]))
    origins: dict[str, set[str]] = defaultdict(set)
    for origin, destination in ends:
        origins[destination] |= {origin} - {destination}
    boxes: dict[str, Box] = {}
    row = 0
    while waiting:
        # In a loop nothing is ready, and the first in the list begins.
        ready = [id for id in waiting if origins[id] <= boxes.keys()][:4] or waiting[:1]
        for column, id in enumerate(ready):
            one = known.get(id)
            place = _MARGIN + column * _ACROSS, _MARGIN + row * _DOWN
            boxes[id] = Box(*place, (one.name or id) if one else "", one.stage if one else None, one is None)
            waiting.remove(id)
        row += 1
    arrows, width = [], max(box.x for box in boxes.values()) + BOX_WIDTH + _MARGIN
    side, leaving = width, defaultdict[int, int](int)
    for flow, (origin, destination) in zip(dataset.subsystem_flows, ends, strict=True):
        start, end = boxes[origin], boxes[destination]
        if end.y - start.y == _DOWN:
            turn = leaving[start.y] = leaving[start.y] + 1
            x1, x2, top = start.x + 10 + 14 * turn, end.x + 10 + 14 * turn, start.y + BOX_HEIGHT
            path = f"M{x1} {top} C{x1} {end.y} {x2} {top} {x2} {end.y - 2}"
            arrows.append(Arrow(path, max(x1, x2) + 22, top + 4 + 16 * (1 + (turn - 1) % 4), flow))
        else:
            side += 24
            y1, y2 = start.y + BOX_HEIGHT - 10, end.y + 10
            path = f"M{start.x + BOX_WIDTH} {y1} H{side} V{y2} H{end.x + BOX_WIDTH + 2}"
            arrows.append(Arrow(path, side + 6, (y1 + y2) / 2 + (side - width) % 72 * 2 / 3 - 12, flow))
    return Diagram(
        max([width, *(one.x + 250 for one in arrows)]),
        (row - 1) * _DOWN + BOX_HEIGHT + 2 * _MARGIN,
        list(boxes.values()),
        arrows,
    )
