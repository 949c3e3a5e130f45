"""The made-up dataset that templates show.

The importers know a row that was left in a template by comparing it with these. Templates stay in use for years, so
the names and figures must not change.
"""

from functools import partial

from lcadb.model import Dataset, Exchange, Subsystem, SubsystemFlow, Transport

# The columns of the flat template, after the dataset's name and location.
FLAT_COLUMNS = "direction kind flow compartment amount unit reference below_detection_limit cas".split()
_JAPANESE = {
    "Example: resin pellets": "記入例: 樹脂ペレット",
    "Polymerisation": "重合",
    "Pelletising": "造粒",
    "resin": "樹脂",
    "resin pellets": "樹脂ペレット",
    "monomer": "モノマー",
    "electricity": "電力",
    "waste resin": "廃樹脂",
    "Carbon dioxide, fossil": "二酸化炭素",
    "10 t truck": "10トントラック",
    "diesel": "軽油",
}


def example(language: str = "en") -> Dataset:
    """Return the dataset with made-up figures that a template shows."""

    def word(text: str) -> str:
        return _JAPANESE[text] if language == "ja" else text

    transport = Transport(
        subsystem="2",
        vehicle=word("10 t truck"),
        cargo=word("resin"),
        load=1.01,
        load_unit="t",
        distance=200.0,
        distance_unit="km",
        fuel=word("diesel"),
        fuel_economy=5.0,
        fuel_economy_unit="km/L",
    )
    product_input = partial(Exchange, direction="input", kind="product")
    output = partial(Exchange, direction="output", unit="kg")
    emission = partial(output, kind="elementary", subsystem="1")
    return Dataset(
        name=word("Example: resin pellets"),
        location="JP",
        start_date="2024-04",
        end_date="2025-03",
        subsystems=[
            Subsystem("1", word("Polymerisation"), "production"),
            Subsystem("2", word("Pelletising"), "production"),
        ],
        subsystem_flows=[SubsystemFlow(origin="1", destination="2", flow=word("resin"), amount=1010.0, unit="kg")],
        transports=[transport],
        exchanges=[
            output(word("resin pellets"), kind="product", amount=1000.0, reference=True, subsystem="2"),
            product_input(word("monomer"), amount=1020.0, unit="kg", subsystem="1", minimum=1010.0, maximum=1040.0),
            product_input(word("electricity"), amount=350.5, unit="kWh", subsystem="2"),
            output(word("waste resin"), kind="waste", amount=10.0, subsystem="2"),
            emission(word("Carbon dioxide, fossil"), amount=30.0, compartment="air", cas="124-38-9"),
            emission("COD", amount=0.02, compartment="water", below_detection_limit=True),
        ],
    )
