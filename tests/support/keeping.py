"""What each format keeps, found by writing and reading back. `python -m tests.support.keeping` prints the table."""

import math
from pathlib import Path
from tempfile import TemporaryDirectory

import lcadb
from lcadb import (
    Allocation,
    Classification,
    Exchange,
    Indicator,
    Parameter,
    Person,
    Property,
    Review,
    Source,
    Subsystem,
    Transport,
)
from lcadb.formats.registry import FORMATS
from lcadb.model.uncertainty import deviation
from tests.support.samples import emission, process, product, purchase
from tests.support.systems import GRID, LOGNORMAL

_TWO = [product(id="1"), product("slag", reference=False, id="2"), emission(id="3"), emission("Dust", id="4")]


def _with(**fields):
    return process("A", product(), emission(**fields))


def _emitted(field):
    return lambda one: getattr(one.exchanges[-1], field)


def _shares(one):
    names = {it.id: it.flow for it in one.exchanges}
    return sorted(
        (names[it.product], it.percent, names[id])
        for it in one.allocations
        for id in it.exchanges or "34"
        if id in names
    )


# A dataset that has it, and what must come back.
FEATURES = {
    "amounts, bit for bit": (_with(amount=0.1 + 0.2, unit="t"), lambda one: (one.exchanges[-1].amount, one.exchanges[-1].unit)),
    "subcompartment, CAS number": (_with(subcompartment="urban", cas="000124-38-9"), lambda one: (one.exchanges[-1].subcompartment, one.exchanges[-1].cas)),
    "location": (process(), lambda one: one.location),
    "lognormal spread": (_with(**LOGNORMAL), lambda one: round(deviation(one.exchanges[-1], 2) or math.inf, 12)),
    "pedigree scores": (_with(pedigree=[1, 2, 3, 4, 5], **LOGNORMAL), _emitted("pedigree")),
    "bounds alone": (_with(minimum=1, maximum=3), _emitted("maximum")),
    "below the detection limit": (_with(below_detection_limit=True), _emitted("below_detection_limit")),
    "named provider": (process("A", product(), purchase("coal", 1, provider=GRID)), _emitted("provider")),
    "avoided product": (process("A", product(), Exchange("heat", "output", "product", 1, "MJ", group="avoided-product")), _emitted("group")),
    "allocation factors": (process("A", *_TWO, allocations=[Allocation("1", 75), Allocation("2", 25)]), _shares),
    "factors by exchange": (
        process("A", *_TWO, allocations=[Allocation(*one, exchanges=[id]) for id, pair in (("3", (75, 25)), ("4", (10, 90))) for one in zip("12", pair, strict=True)]),
        _shares,
    ),
    "parameters, formulas": (
        process("A", product(), emission(formula="x*2"), parameters=[Parameter("x", 1, variable="x")]),
        lambda one: (one.exchanges[-1].formula, [it.amount for it in one.parameters]),
    ),
    "properties of a product": (process("A", product(properties=[Property("dry mass", 0.5, "kg")])), lambda one: [(it.name, it.amount) for it in one.exchanges[0].properties]),
    "a second language": (process(language="en", translations={"ja": {"name": "鋼"}}), lambda one: one.translations.get("ja", {}).get("name")),
    "period, in years": (process(start_date="1998", end_date="1999"), lambda one: [(date or "")[:4] for date in (one.start_date, one.end_date)]),
    "technology": (process(technology_comment="Arc"), lambda one: one.technology_comment),
    "classification": (process(classifications=[Classification("2410", "ISIC")]), lambda one: [(it.system, it.value) for it in one.classifications]),
    "author, source, review": (
        process(people=[Person("1", "Sato")], generated_by="1", sources=[Source("1", title="Report")], reviews=[Review(details="Sound", reviewer="1")]),
        lambda one: ("Sato" in [it.name for it in one.people], [it.title for it in one.sources], [it.details for it in one.reviews]),
    ),
    "impact results": (process(indicators=[Indicator(2, "GWP", "kg")]), lambda one: [it.amount for it in one.indicators]),
    "subsystems": (process("A", product(subsystem="1"), subsystems=[Subsystem("1", "Kiln")]), lambda one: [it.name for it in one.subsystems]),
    "internal transport": (process(transports=[Transport(vehicle="Truck")]), lambda one: [it.vehicle for it in one.transports]),
}  # fmt: skip


def table():
    names = [name for name in FORMATS if name not in ("json", "xlsx", "csv-blocks")]
    columns = ["json", "xlsx", "csv-blocks", *sorted(names)]
    lines = ["| | " + " | ".join(f"`{name}`" for name in columns) + " |", "|---" * (len(columns) + 1) + "|"]
    with TemporaryDirectory() as folder:
        for feature, (dataset, seen) in FEATURES.items():
            kept = []
            for format in columns:
                lcadb.write(dataset, Path(folder, format), format)
                back = lcadb.read(Path(folder, format))
                kept.append("yes" if len(back) == 1 and seen(back[0]) == seen(dataset) else "-")
            lines.append(f"| {feature} | {' | '.join(kept)} |")
    return "\n".join(lines)


if __name__ == "__main__":
    print(table())
