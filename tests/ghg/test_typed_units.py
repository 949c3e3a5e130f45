import pytest


def own(value, unit, column="factor"):
    return {column: value, f"{column}_unit": unit}


@pytest.mark.parametrize(
    ("method", "row", "tonnes"),
    [
        ("jp-municipal", ("電気", "１０００", "ｋＷｈ", own(0.0006, "ｔ－ＣＯ２／ｋＷｈ")), 0.6),
        ("jp-municipal", ("電気", 1000, "㎾h", own(0.6, "㎏ーCO₂／kWh")), 0.6),
        ("jp-municipal", ("灯油", 1, "㎘", own(2.5, "㎏−CO2/ℓ")), 2.5),
        ("jp-municipal", ("灯油", 1, "ℓ／日", own(2, "ｔ／ℓ")), 730),
        ("jp-municipal", ("灯油", 1, "kℓ", own(30, "ＭＪ／Ｌ", "heating_value")), 30 * 0.0185 * 44 / 12),
        ("jp-municipal", ("灯油", 12, "ＧＪ", own(0.02, "ｋｇ－Ｃ／ＭＪ", "carbon_factor")), 0.88),
        ("jp-municipal", ("都市ガス", 1, "千Ｎ㎥", own(2, "㎏／Ｎ㎥")), 2),
        ("jp-municipal", ("街路灯", 1, "ｋＶＡ", own(1, "kg/kWh") | {"lamps": "１"}), 4.38),
        ("jp-sewage", ("composting", 1000, "ｗｅｔ－ｔ"), 4 * 25 + 0.3 * 298),
        ("jp-sewage", ("diesel engine，Ａ重油", 1, "㎘"), 39.1 * 0.0000017 * 298),
        ("gbt-32151-11", ("lignite", 3, "ｔ", own(50, "％", "carbon_content")), 1.5 * 0.96 * 44 / 12),
        ("gbt-32151-11", ("natural gas", 1, "10⁴ ㎥"), 389.31 * 0.0153 * 0.99 * 44 / 12),
        ("gbt-32151-11", ("underground mining", 1000, "ｔ", own(10, "㎥／ｔ")), 6.7 * 21),
        ("jp-housing", ("apartment", 1, "㎡"), 0.023377),
    ],
)
def test_a_unit_is_read_in_any_width(ghg, method, row, tonnes):
    assert ghg(method, row).co2e == pytest.approx(tonnes, rel=1e-3)
