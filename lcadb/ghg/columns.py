"""The columns of an activity sheet, and of a set of factors."""

from lcadb.formats.tables.layout import Column, Layout

# For each column: its other headings, separated by |, and its help text.
_TEXT_COLUMNS = {
    "activity": (
        "活動|活動の種類|項目|活动|活动类型|项目|排放源|Aktivität|Tätigkeit|Energieträger|Emissionsquelle",
        "One of the method's activities.",
    ),
    "unit": ("単位|单位|计量单位|Einheit", "Any unit of the right dimension."),
    "site": (
        "facility|plant|mine|施設|施設名|事業所|事業所名|拠点|工場|场所|设施|厂区|Standort|Anlage|Werk|Liegenschaft",
        "Optional.",
    ),
    "fuel": ("燃料|Brennstoff|Kraftstoff", "What an engine, a turbine or a home burns."),
    "supplier": (
        "供給事業者|電気事業者|供給者|電力会社|供应商|Versorger",
        "Of power, heat or city gas, such as supplier 2.",
    ),
    "emitted_gas": (
        "ガスの種類|ガス|ガス種|温室効果ガス|温室効果ガスの種類|gas|refrigerant|冷媒|排出ガス|气体|制冷剂|Kältemittel",
        "Which gas is released, such as HFC-134a.",
    ),
    "replaces": ("代替|替代|ersetzt", "The activity that a credit replaces."),
    "use": ("用途|Verwendung", "Of a credit: outside (default), on site, or feed-in tariff."),
    "composition": ("組成|组分|Zusammensetzung", "A gas's percentages by volume, such as CH4=90; C2H6=5; CO2=2."),
    "factor_unit": (
        "排出係数の単位|排放因子单位|Einheit des Emissionsfaktors|Faktoreinheit",
        "Of the three factors, such as t/MWh or m3/t.",
    ),
    "heating_value_unit": ("発熱量の単位|发热量单位|Einheit des Heizwerts", "Such as MJ/L or GJ/t."),
    "carbon_factor_unit": ("炭素排出係数の単位", "Such as kg C/GJ."),
    "carbon_content_unit": ("炭素含有率の単位|含碳量单位", "Such as t C/t, or %."),
    "factor_source": ("出典|来源|Quelle", "Where the row's own figures are from."),
    "comment": ("備考|备注|Bemerkung|Kommentar", "Not read."),
}
_NUMBER_COLUMNS = {
    "amount": ("活動量|使用量|活动数据|消耗量|消費量|用量|consumption|Menge|Verbrauch", "For the year."),
    "year": ("fiscal year|年度|年|年份|Jahr|Geschäftsjahr|Berichtsjahr", "The fiscal year."),
    "factor": (
        "co2 factor|emission factor|grid factor|排出係数|排放因子|Emissionsfaktor",
        "Your own, for CO2 or for the activity's only gas.",
    ),
    "ch4_factor": ("CH4排出係数", "Your own."),
    "n2o_factor": ("N2O排出係数", "Your own."),
    "heating_value": ("発熱量|低位发热量|Heizwert", "Your own."),
    "carbon_factor": ("炭素排出係数|单位热值含碳量", "Your own carbon per unit of energy."),
    "carbon_content": ("炭素含有率|含碳量|Kohlenstoffgehalt", "Measured carbon per unit of fuel."),
    "oxidation_percent": ("oxidation|酸化率|碳氧化率", "Your own."),
    "methane_percent": ("メタン濃度|甲烷浓度", "By volume, if the composition is not given."),
    "temperature_c": ("temperature|温度|Temperatur", "Of hot water, steam or metered gas, in °C."),
    "pressure_mpa": ("圧力(MPa)|压力MPa", "Of steam, absolute."),
    "pressure_atm": ("圧力(atm)", "Of metered gas, absolute."),
    "enthalpy_kj_per_kg": ("enthalpy|焓值|Enthalpie", "Of steam, in place of the tables."),
    "km_per_l": ("fuel economy|燃費", "To estimate a distance from litres."),
    "recovered": ("回収量|回收量", "Of the gas in scrapped equipment, in the amount's unit."),
    "lamps": ("灯数|Leuchten", "How many street lights there are of this wattage."),
    "hours_per_day": ("1日の時間数", "Of lighting, or of full sun."),
    "days": ("日数|天数|Tage", "Default: 365."),
    "performance_percent": ("総合設計係数(%)", "A solar array's output against its rating."),
    "kwh_per_kw": ("1kWあたりの年間発電量(kWh)", "A solar array's yearly yield."),
    "sunshine_mj_per_m2": ("日射量", "A year's sunshine on the panels, to work out kwh_per_kw."),
    "panel_m2_per_kw": ("", "The panels' area for each kW, to work out kwh_per_kw."),
    "panel_efficiency_percent": ("変換効率", "Of the panels, to work out kwh_per_kw."),
    "loss_percent": ("損失率", "Of the inverter, dirt and heat, to work out kwh_per_kw."),
    "nitrogen_mg_per_l": ("窒素濃度", "Of what a night-soil plant takes in."),
    "supplier_co2_t": ("", "The CO2 that the supplier of heat gave off in making it."),
    "supplier_waste_co2_t": ("", "The part of supplier_co2_t that is from burning waste."),
    "supplier_heat_gj": ("", "All the heat that the supplier delivered."),
    "saving_percent": ("削減率", "Your own."),
    "utilisation_percent": ("稼働率", "Of cogeneration."),
    "electric_efficiency_percent": ("発電効率", "Of cogeneration."),
    "heat_efficiency_percent": ("排熱回収効率", "Of cogeneration."),
}
REQUIRED = ("activity", "amount", "unit")
# Any row may have these. Every other filled column must be one that the row's calculation reads.
ALWAYS_ALLOWED = frozenset((*REQUIRED, "site", "year", "supplier", "comment", "factor_source"))
HELP = {name: help for name, (_, help) in (_TEXT_COLUMNS | _NUMBER_COLUMNS).items()}
JAPANESE_HEADINGS = {
    name: next((heading for heading in synonyms.split("|") if not heading.isascii()), name)
    for name, (synonyms, _) in (_TEXT_COLUMNS | _NUMBER_COLUMNS).items()
}

ACTIVITIES = Layout(
    [
        Column.plain(name, "number" if name in _NUMBER_COLUMNS else "text", synonyms, required=name in REQUIRED)
        for name, (synonyms, _) in (_TEXT_COLUMNS | _NUMBER_COLUMNS).items()
    ],
    words="activities",
)
FACTORS = Layout(
    [
        Column.plain("activity", synonyms=_TEXT_COLUMNS["activity"][0], required=True),
        Column.plain("factor", synonyms="gas|係数名|係数の種類|ガス|因子名称|因子类型|气体|Faktor", required=True),
        Column.plain("unit", synonyms=_TEXT_COLUMNS["unit"][0], required=True),
        Column.plain("year", synonyms="年度|年|年份|Jahr", required=True),
        Column.plain("source", synonyms="出所|来源|数据来源|Quelle", required=True),
        Column.plain("value", "number", "値|数値|係数値|数值|因子值|Wert", required=True),
        Column.plain("for_year", "number", "適用年度|対象年度|适用年份|für Jahr|gilt für Jahr"),
        Column.plain("like", synonyms="類似の活動|参照活动|wie"),
    ],
    words="factors",
)
