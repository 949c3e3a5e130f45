"""One small system with all that formats disagree about, and its inventory worked by hand."""

from lcadb import Allocation, Exchange, Parameter
from tests.support.samples import emission, process, product, purchase

LANDFILL, GRID = "1" * 8 + "-1111-4111-8111-" + "1" * 12, "2" * 8 + "-2222-4222-8222-" + "2" * 12
LOGNORMAL = {"distribution": "lognormal", "spread": 1.2345678, "spread_measure": "gsd"}
WASTE_STYLES = {
    "openLCA": (("output", "waste", 2), ("input", "waste", 1)),
    "EcoSpold 2": (("input", "product", -2), ("output", "product", -1)),
    "EcoSpold 1": (("output", "waste", 2), ("output", "product", 1)),
}

# A kg of steel bears 0.75 of the works: 1.5 kg CO2, 3 kWh, 1.5 kg of ash, and a credit for 0.75 kg of gravel.
# A kWh needs 0.01 kg of steel, so s = 1 + 0.03 s. Each kg gives 1.5 + 3 x 0.5 + 1.5 x 3 - 0.75 x 0.2 = 7.35 kg.
CO2_PER_KG = 7.35 / 0.97


def system(style="openLCA", allocated=True):
    sent, taken = WASTE_STYLES[style]
    works = process(
        "Steelworks",
        product("steel", 1, id="s"),
        *([product("slag", 250, "g", reference=False, id="g", group="co-product")] if allocated else []),
        purchase("electricity", 14.4 if allocated else 10.8, "MJ", provider=GRID),
        Exchange("ash", *sent[:2], sent[2] * (1 if allocated else 0.75), "kg", provider=LANDFILL),
        Exchange("gravel", "output", "product", 1 if allocated else 0.75, "kg", group="avoided-product"),
        emission(
            amount=0.002 if allocated else 0.0015, unit="t", formula="carbon*2" if allocated else None, **LOGNORMAL
        ),
        parameters=[Parameter("carbon", 0.001)],
        allocations=[Allocation("s", 75), Allocation("g", 25)] if allocated else [],
    )
    return [
        works,
        process("Grid", product("electricity", 1, "kWh"), purchase("steel", 10, "g"), emission(amount=0.5), uuid=GRID),
        process("Landfill", Exchange("ash", *taken, "kg", reference=True), emission(amount=3), uuid=LANDFILL),
        process("Quarry", product("gravel"), emission(amount=0.2)),
    ]
