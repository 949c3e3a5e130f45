"""The datasets that static/picker.js offers for what was typed, each with what tells it from its namesakes."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import msgspec
from fastapi import Response

from lcadb.api.params.listed_footprints import CategoryChoice
from lcadb.model.units import converted
from lcadb.store.calculations.listed.footprint_search import ScoredDataset
from lcadb.store.calculations.listed.name_groups import GroupedPage, search_by_name
from lcadb.store.calculations.listed.ranking import FootprintOptions
from lcadb.store.content.summaries import DatasetSummary
from lcadb.store.db.pages import Window
from lcadb.store.search.filters import DatasetFilter
from lcadb.store.search.remarks import remarks_on
from lcadb.web.namesakes import told_apart
from lcadb.web.pages import Pages
from lcadb.web.renderer import Translator, rounded
from lcadb.web.search_words import meant_words, wider_searches
from lcadb.web.visits import Visit

pages = Pages()

_MAX_OPTIONS = 30
_FEWEST_PER_NAME = 3
_MAX_TYPED_LENGTH = 300
_REMARK_LENGTH = 150
# The search takes the start of a word only if it is longer than this.
_LONGEST_UNFINISHED_WORD = 2


class PickerOption(msgspec.Struct):
    """A dataset to pick. `facts`, `remark` and `footprint` are texts to show."""

    id: str
    name: str
    product: str | None
    unit: str | None
    location: str | None
    facts: str
    remark: str
    footprint: str


class FoundOptions(NamedTuple):
    words: str  # that were searched for
    options: list[PickerOption]
    total: int


@pages.page("/picker", "error.html")
def picker_options(visit: Visit) -> Response:
    """Return the options for the words `q` as JSON. With `plain` they have no footprints, and so need no worker."""
    translator = Translator(visit.language)
    typed = (visit.asked("q") or "")[:_MAX_TYPED_LENGTH].strip()
    choice = visit.query(CategoryChoice)
    footprints = None if visit.asked("plain") else FootprintOptions(method=choice.method, category=choice.category)
    words, options, total = found_options(visit, typed, footprints)
    if not options:
        status = translator.text("No dataset has these words.")
    elif total > len(options):
        status = translator.text("{} of {}. Add a place or another word.", len(options), f"{total:,}")
    else:
        status = translator.text("{} found", total)
    if options and words != typed:
        status = f"“{words}”: {status}"
    # As in the JSON that pages embed, no text can be taken for markup.
    content = msgspec.json.encode({"options": options, "status": status}).replace(b"<", b"\\u003c")
    return Response(content, media_type="application/json", headers={"Cache-Control": "no-store"})


def found_options(visit: Visit, typed: str, footprints: FootprintOptions | None) -> FoundOptions:
    """Return the first options for some words, in the order of the search page."""
    words, page = _nearest_search(visit, meant_words(typed[:_MAX_TYPED_LENGTH]), footprints)
    per_name = max(_FEWEST_PER_NAME, _MAX_OPTIONS // max(len(page.groups), 1))
    remarks = remarks_on(visit.engine, visit.viewer, [hit for group in page.groups for hit in group.members])
    hits = []
    for group in page.groups:
        shown = told_apart(group.members, remarks, words, keep_order=False, newest_first=page.name_count > 1)
        hits += [hit.dataset for hit in shown[:per_name]]
    options = options_of(visit, hits[:_MAX_OPTIONS], words, with_footprints=footprints is not None)
    return FoundOptions(words, options, page.total)


def options_of(
    visit: Visit, hits: Sequence[DatasetSummary], words: str = "", *, with_footprints: bool = False
) -> list[PickerOption]:
    """Return the hits as options. Each has a passage of its comments with one of the words, or that others lack."""
    translator = Translator(visit.language)
    remarks = remarks_on(visit.engine, visit.viewer, hits)
    repeats = Counter((hit.name, remark) for hit in hits for remark in remarks.get(hit.id, ()))
    units = [unit for unit, _ in Counter(hit.product_unit for hit in hits).most_common() if unit]
    options = []
    for hit in hits:
        own_remarks = sorted(remarks.get(hit.id, ()), key=lambda remark: repeats[hit.name, remark] > 1)
        remark = _telling_remark(hit, own_remarks, words)
        footprint = (
            _footprint_text(hit, units, translator) if with_footprints and isinstance(hit, ScoredDataset) else ""
        )
        options.append(_option(hit, remark, footprint, translator))
    return options


def _telling_remark(hit: DatasetSummary, remarks: list[str], words: str) -> str:
    """Return the passage of a remark with a word that the hit's labels lack. By default it is the first."""
    labels = f"{hit.name} {hit.product} {hit.location} {hit.collection}".lower()
    wanted = [word for word in words.lower().split() if word not in labels]
    found = [(remark.lower().find(word), remark) for remark in remarks for word in wanted if word in remark.lower()]
    position, remark = min(found, default=(-1, remarks[0] if remarks else ""))
    start = max(0, position - _REMARK_LENGTH // 2)
    end = start + _REMARK_LENGTH
    opening = "…" if start else ""
    closing = "…" if remark[end:] else ""
    return opening + remark[start:end] + closing


def _option(hit: DatasetSummary, remark: str, footprint: str, translator: Translator) -> PickerOption:
    years = "–".join(str(year) for year in dict.fromkeys((hit.first_year, hit.last_year)) if year)
    product = hit.product if hit.product != hit.name else None
    status = translator.label(hit.status) if hit.status != "published" else None
    facts = (product, hit.product_unit, hit.location, years, hit.collection, status)
    return PickerOption(
        id=hit.id,
        name=hit.name,
        product=hit.product,
        unit=hit.product_unit,
        location=hit.location,
        facts=" · ".join(filter(None, facts)),
        remark=remark,
        footprint=footprint,
    )


def _nearest_search(visit: Visit, typed: str, footprints: FootprintOptions | None) -> tuple[str, GroupedPage]:
    """Return the words that were searched for and their hits: as typed, respelt, or only some of them."""
    page = _search(visit, typed, footprints)
    if page.total:
        return typed, page
    start, _, last_word = typed.rpartition(" ")
    words = start if start and len(last_word) <= _LONGEST_UNFINISHED_WORD else page.did_you_mean
    if not words:
        words = next((wider.words for wider in wider_searches(visit, DatasetFilter(q=typed))), None)
    return (words, _search(visit, words, footprints)) if words else (typed, page)


def _search(visit: Visit, words: str, footprints: FootprintOptions | None) -> GroupedPage:
    return search_by_name(visit.engine, visit.viewer, DatasetFilter(q=words or None), Window(_MAX_OPTIONS), footprints)


def _footprint_text(hit: ScoredDataset, units: list[str], translator: Translator) -> str:
    """Return a hit's footprint per the first of these units that fits, so that the options can be compared."""
    if hit.footprint is None or hit.footprint_per is None:
        return translator.text("no footprint")
    sizes = ((unit, converted(1.0, unit, hit.footprint_per)) for unit in units)
    per, size = next(((unit, size) for unit, size in sizes if size), (hit.footprint_per, 1.0))
    text = f"{rounded(hit.footprint * size)} {hit.footprint_unit or ''} / {per}"
    if hit.footprint_estimated is not None:
        text += f" ({translator.text('partly estimated')})"
    return f"{text} ({translator.text('incomplete')})" if hit.incomplete else text
