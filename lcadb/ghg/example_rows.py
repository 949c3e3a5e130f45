"""The columns and example rows of each method's template, and how such a row is known when it is left in.

Templates stay in use for years, so the examples and their comment must not change.
"""

from typing import Any

from lcadb.formats.tables.grid import Cell
from lcadb.formats.tables.table import Table
from lcadb.model.findings import Findings, finding

EXAMPLE_COMMENT = "An example: replace it."
_OWN_FACTOR_COLUMNS = "factor factor_unit factor_source comment"
_JAPANESE_COLUMNS = (
    "fuel km_per_l temperature_c pressure_atm heating_value heating_value_unit ch4_factor n2o_factor "
    + _OWN_FACTOR_COLUMNS
)
# For each method: the columns after those that all have, and the example rows.
TEMPLATES: dict[str, tuple[str, list[dict[str, Cell]]]] = {
    "jp-municipal": (
        f"supplier emitted_gas recovered lamps days {_JAPANESE_COLUMNS}",
        [
            {"activity": "kerosene", "amount": 1200, "unit": "L", "year": 2019},
            {"activity": "electricity", "amount": 85000, "unit": "kWh", "year": 2019},
            {"activity": "street lights", "amount": 40, "unit": "W", "year": 2019, "lamps": 120},
        ],
    ),
    "jp-sewage": (
        f"replaces use hours_per_day performance_percent nitrogen_mg_per_l {_JAPANESE_COLUMNS}",
        [
            {"activity": "heavy oil A", "amount": 2.2, "unit": "kL"},
            {"activity": "stationary diesel engine", "amount": 2.2, "unit": "kL", "fuel": "heavy oil A"},
            {"activity": "electricity", "amount": 520, "unit": "MWh", "factor": 0.555, "factor_unit": "t/MWh"},
            {"activity": "treatment, conventional activated sludge", "amount": 8000, "unit": "1000 m3"},
        ],
    ),
    "gbt-32151-11": (
        "heating_value heating_value_unit carbon_content carbon_content_unit oxidation_percent composition "
        f"methane_percent pressure_mpa temperature_c {_OWN_FACTOR_COLUMNS}",
        [
            {"activity": "diesel", "amount": 300, "unit": "t"},
            {"activity": "underground mining", "amount": 1000000, "unit": "t", "factor": 8, "factor_unit": "m3/t"},
            {"activity": "post-mining, low-gas mine", "amount": 1000000, "unit": "t"},
            {"activity": "gas flared", "amount": 100, "unit": "10^4 m3", "composition": "CH4=40; CO2=3"},
            {"activity": "bought power", "amount": 30000, "unit": "MWh", "factor": 0.6, "factor_unit": "t/MWh"},
            {"activity": "bought steam", "amount": 5000, "unit": "t", "pressure_mpa": 1, "temperature_c": 200},
        ],
    ),
    "jp-housing": (
        "fuel kwh_per_kw saving_percent utilisation_percent electric_efficiency_percent "
        f"heat_efficiency_percent {_OWN_FACTOR_COLUMNS}",
        [
            {"activity": "detached house", "amount": 100, "unit": "m2"},
            {"activity": "grade-4 insulation", "amount": 100, "unit": "m2"},
            {"activity": "solar", "amount": 4, "unit": "kW"},
        ],
    ),
}


def is_example_row(table: Table, line: int, values: dict[str, Any], findings: Findings) -> bool:
    """Return whether the row has an example's comment, activity and amount. Report any row with that comment."""
    if EXAMPLE_COMMENT not in (values.get("comment") or ""):
        return False
    examples = [example for _, rows in TEMPLATES.values() for example in rows]
    is_example = any(
        all(values.get(column) == example[column] for column in ("activity", "amount", "unit")) for example in examples
    )
    if is_example:
        table.pass_over(line, "example")
        message = "This row is the template's example, and was not counted. If it is yours, empty its comment."
    else:
        message = (
            "This row was counted, but it still has the comment of the template's example. "
            "Check that its year and factors are yours, and empty the comment."
        )
    subject = "passed over" if is_example else "partly overwritten"
    findings.add(finding("template-example", message, table.place(line, "comment"), subject=subject))
    return is_example
