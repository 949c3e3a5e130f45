"""The layout of a dataset's flow diagram: a box for each subsystem, and an arrow for each flow between two.

Lengths are in pixels, and y grows downwards. The template `diagram.html` draws the layout as SVG.
"""

import unicodedata
from collections import Counter, defaultdict
from typing import NamedTuple

from lcadb.model import Dataset, SubsystemFlow

# The template draws the boxes at this size.
_BOX_WIDTH = 230
_BOX_HEIGHT = 48
_COLUMN_STEP = 270
_ROW_STEP = 124
_MARGIN = 8
_MAX_BOXES_PER_ROW = 4

_CORNER_INSET = 10  # how far from a box's corner its arrows start and end
_TIP_GAP = 2  # between an arrow's tip and its box
_DOWNWARD_ARROW_STEP = 14
_SIDE_LANE_STEP = 24
_LABEL_WIDTH = 250
_LABEL_LINE_HEIGHT = 16
_LABEL_LINES_BETWEEN_ROWS = 4
_LABEL_LINES_AT_THE_SIDE = 3

# The ids of the boxes for what is outside the system. No subsystem's id can hold a NUL character.
_OUTSIDE_ORIGIN = "\0from"
_OUTSIDE_DESTINATION = "\0to"


class Box(NamedTuple):
    """A subsystem, or the world outside the system, by its top left corner."""

    x: int
    y: int
    name: str
    stage: str | None
    is_outside: bool
    number: int = 0  # the subsystem's place in the dataset, from 1


class Arrow(NamedTuple):
    """A flow between two boxes, as an SVG path."""

    path: str
    label_x: float
    label_y: float
    flow: SubsystemFlow


class Diagram(NamedTuple):
    width: float
    height: int
    boxes: list[Box]
    arrows: list[Arrow]


def clipped(text: str, max_width: int = 30) -> str:
    """Cut a text to the width of so many letters, because SVG does not wrap text. A kanji is as wide as two."""
    width = 0
    for index, character in enumerate(text):
        is_wide = unicodedata.east_asian_width(character) in ("W", "F")
        width += 2 if is_wide else 1
        if width > max_width:
            return text[: index - 1] + "…"
    return text


def lay_out(dataset: Dataset) -> Diagram:
    """Return the diagram of a dataset that has subsystems.

    It runs from top to bottom. An arrow that skips a row, or runs back, goes round the right side.
    """
    boxes = _place_boxes(dataset)
    boxes_width = max(box.x for box in boxes.values()) + _BOX_WIDTH + _MARGIN
    height = max(box.y for box in boxes.values()) + _BOX_HEIGHT + _MARGIN

    arrows = []
    arrows_leaving_row: Counter[int] = Counter()
    side_arrow_count = 0
    for flow in dataset.subsystem_flows:
        origin_id, destination_id = _box_ids(flow)
        start = boxes[origin_id]
        end = boxes[destination_id]
        if end.y - start.y == _ROW_STEP:
            arrows_leaving_row[start.y] += 1
            arrows.append(_downward_arrow(flow, start, end, number=arrows_leaving_row[start.y]))
        else:
            side_arrow_count += 1
            arrows.append(_side_arrow(flow, start, end, number=side_arrow_count, boxes_width=boxes_width))

    label_ends = [arrow.label_x + _LABEL_WIDTH for arrow in arrows]
    return Diagram(width=max([boxes_width, *label_ends]), height=height, boxes=list(boxes.values()), arrows=arrows)


def _box_ids(flow: SubsystemFlow) -> tuple[str, str]:
    """Return the ids of the boxes at which a flow starts and ends."""
    return flow.origin or _OUTSIDE_ORIGIN, flow.destination or _OUTSIDE_DESTINATION


def _place_boxes(dataset: Dataset) -> dict[str, Box]:
    subsystems = {subsystem.id: subsystem for subsystem in dataset.subsystems}
    numbers = {subsystem.id: number for number, subsystem in enumerate(dataset.subsystems, 1)}
    boxes = {}
    for row, row_ids in enumerate(_rows(dataset)):
        for column, id in enumerate(row_ids):
            x = _MARGIN + column * _COLUMN_STEP
            y = _MARGIN + row * _ROW_STEP
            subsystem = subsystems.get(id)
            if subsystem is None:
                boxes[id] = Box(x, y, name="", stage=None, is_outside=True)
            else:
                boxes[id] = Box(x, y, subsystem.name or id, subsystem.stage, is_outside=False, number=numbers[id])
    return boxes


def _rows(dataset: Dataset) -> list[list[str]]:
    """Return the ids of the boxes in each row. A box comes below the boxes that supply it, except in a loop."""
    ids = [subsystem.id for subsystem in dataset.subsystems]
    suppliers: dict[str, set[str]] = defaultdict(set)
    for flow in dataset.subsystem_flows:
        origin_id, destination_id = _box_ids(flow)
        ids += [origin_id, destination_id]
        if origin_id != destination_id:
            suppliers[destination_id].add(origin_id)

    rows = []
    placed_ids: set[str] = set()
    waiting_ids = list(dict.fromkeys(ids))
    while waiting_ids:
        row = [id for id in waiting_ids if suppliers[id] <= placed_ids][:_MAX_BOXES_PER_ROW]
        if not row:
            # In a loop every box waits for another, so the first in the list begins.
            row = waiting_ids[:1]
        rows.append(row)
        placed_ids.update(row)
        for id in row:
            waiting_ids.remove(id)
    return rows


def _downward_arrow(flow: SubsystemFlow, start: Box, end: Box, *, number: int) -> Arrow:
    """Return a curve to a box in the next row. `number` counts the row's arrows from 1, to keep them apart."""
    offset = _CORNER_INSET + _DOWNWARD_ARROW_STEP * number
    start_x = start.x + offset
    start_y = start.y + _BOX_HEIGHT
    end_x = end.x + offset
    path = f"M{start_x} {start_y} C{start_x} {end.y} {end_x} {start_y} {end_x} {end.y - _TIP_GAP}"
    label_line = 1 + (number - 1) % _LABEL_LINES_BETWEEN_ROWS
    label_y = start_y + 4 + _LABEL_LINE_HEIGHT * label_line
    return Arrow(path, label_x=max(start_x, end_x) + 22, label_y=label_y, flow=flow)


def _side_arrow(flow: SubsystemFlow, start: Box, end: Box, *, number: int, boxes_width: int) -> Arrow:
    """Return an arrow that runs in a lane of its own to the right of the boxes. `number` counts the lanes from 1."""
    lane_x = boxes_width + _SIDE_LANE_STEP * number
    start_y = start.y + _BOX_HEIGHT - _CORNER_INSET
    end_y = end.y + _CORNER_INSET
    path = f"M{start.x + _BOX_WIDTH} {start_y} H{lane_x} V{end_y} H{end.x + _BOX_WIDTH + _TIP_GAP}"
    label_line = number % _LABEL_LINES_AT_THE_SIDE
    label_y = (start_y + end_y) / 2 + _LABEL_LINE_HEIGHT * label_line - 12
    return Arrow(path, label_x=lane_x + 6, label_y=label_y, flow=flow)
