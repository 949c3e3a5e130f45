"""The table of units. Factors are exact, from the units' definitions (SI, and NIST SP 811 for US units).

`tests/model/test_unit_table.py` holds every spelling to an outside value, so a new one needs an entry there too.
"""

# By dimension, a line for each unit: its factor to the dimension's base unit, then its spellings.
# Normal and standard cubic metres are amounts of gas and not volumes, so each is a dimension of its own.
DEFINITIONS = {
    "mass": """
        1                  kg|kilogram|kilogramme|キログラム|千克|公斤|Kilogramm
        1e-3               g|gram|gramme|グラム|克|公克|Gramm
        1e-6               mg|milligram|ミリグラム|毫克|Milligramm
        1e-5               cg
        1e-4               dg
        1e-2               dag
        0.1                hg
        1e-9               μg|ug|microgram
        1e-12              ng
        1e-15              pg
        1e6                kt|Gg|kton|kilotonne
        1e9                Mt|Mtn|Tg|megatonne
        1e3                t|Mg|tonne|ton|metric ton|metric tonne|トン|吨|噸|公吨|公噸|Tonnen
        0.45359237         lb|lb av|lbs|pound
        45.359237          cwt
        907.18474          sh tn|tn.sh|short ton
        1016.0469088       long tn|tn.lg|long ton
        0.028349523125     oz|oz av|ounce
        0.0311034768       oz t
        2e-4               ct|carat|metric carat
        6.479891e-5        grain|gr
        0.00155517384      dwt
        0.0017718451953125 dr (Av)
    """,
    "length": """
        1        m|metre|meter|メートル|米|公尺
        1e3      km|kilometre|kilometer|公里|千米|キロメートル
        1e-2     cm
        1e-3     mm
        1e-6     μm|um|u
        0.1      dm
        10       dam
        100      hm
        0.3048   ft|foot|feet
        0.0254   in|inch
        0.9144   yd|yard
        1609.344 mi|mile
        1852     nmi
        20.1168  ch
        1.8288   ftm
        201.168  fur
        0.1016   hh
    """,
    "length^2": """
        1                  m2|square metre|square meter|sqm|qm|平方米|平方公尺|平方メートル|Quadratmeter
        1e4                ha|hectare|ヘクタール|公顷|公頃|Hektar
        1e6                qkm|square kilometre|square kilometer
        100                are
        4046.8564224       ac|acre
        62726400000/15499969 acre (US)
        0.09290304         sq.ft|sq ft|sqft|square foot|square feet
        6.4516e-4          sq.in
        0.83612736         sq.yd
        2589988.110336     sq.mi
    """,
    "length^3": """
        1                  m3|cubic metre|cubic meter|kL|kl|kilolitre|kiloliter|立方米|キロリットル
        1                  立方メートル|立米|立方公尺|公秉|Kubikmeter|cbm
        1e-3               L|l|litre|liter|リットル|升|公升
        1e-6               mL|ml|cc|millilitre|milliliter|ミリリットル|毫升
        1e3                megalitre|megaliter
        1e6                GL
        0.002359737216     BoardFoot|board foot|board feet
        1e-9               μL|μl|ul
        1e-5               cL|cl
        1e-4               dL|dl
        1e-2               daL|dal
        0.1                hL|hl
        0.028316846592     cu ft|cuft|cubic foot|cubic feet
        1.6387064e-5       cu.in|cuin
        0.764554857984     cu.yd
        0.158987294928     bbl|barrel
        0.00454609         gal (Imp)
        0.003785411784     gal (US liq)|gal (US fl)|gal*|US gal
        0.00440488377086   gal (US dry)
        0.03636872         bsh (Imp)
        0.03523907016688   bsh (US)
        2.95735295625e-5   US fl oz
        2.84130625e-5      fl oz (Imp)
        5.6826125e-4       pt (Imp)
        4.73176473e-4      pt (US fl)
        5.506104713575e-4  pt (US dry)
        9.46352946e-4      qt (US liq)
        0.001101220942715  qt (US dry)
        0.16365924         bl (Imp)
        0.117347765304     bl (US beer)
        0.119240471196     bl (US fl)
        0.115627123584     bl (US dry)
        0.00880976754172   pk
        1.1829411825e-4    gill
        3.6966911953125e-6 dr (Fl)
        454609/7680000000000   Imp.min.
    """,
    "normal volume": "1 Nm3|normal cubic metre|normal cubic meter|m3N|m3(N)|标准立方米|標準立方米|Normkubikmeter",
    "standard volume": "1 Sm3|standard cubic metre|standard cubic meter",
    # The calorie is the thermochemical one and the Btu the international one, as in openLCA's list.
    "energy": """
        1                MJ|megajoule|メガジュール|兆焦|兆焦耳
        1e-6             J|joule
        1e-3             kJ|kilojoule|千焦|千焦耳
        1e3              GJ|gigajoule|ギガジュール|吉焦|吉焦耳
        1e6              TJ|terajoule
        1e-13            erg
        1.602176634e-25  eV
        9.80665e-6       kpm
        2.6477955        PSh
        1e9              PJ
        3.6e-3           Wh|watt hour
        3.6              kWh|kilowatt hour|千瓦时|千瓦時|キロワット時|Kilowattstunde|Kilowattstunden
        3600             MWh|megawatt hour|兆瓦时|兆瓦時|メガワット時|Megawattstunde|Megawattstunden
        3.6e6            GWh|gigawatt hour
        3.6e9            TWh
        4.184e-6         cal
        4.184e-3         kcal
        4.184            Mcal
        4184             Gcal
        0.00105505585262 Btu|btu
        1055.05585262    MMBtu
        105.505585262    therm
        41868            toe|TOE
        29307.6          tce|TCE
    """,
    # The base unit is MJ/h.
    "energy time^-1": """
        3.6e-3 W|Wp|watt
        3.6    kW|kWp|kilowatt
        3600   MW|MWp|megawatt
        3.6e6  GW|GWp
    """,
    "time": """
        1      h|hr|hour|時間|小时|小時|Stunde|Stunden
        1/60   min|minute
        1/3600 s|sec|second
        24     d|day|日|天|Tag|Tage
        168    week
        8760   a|y|yr|year|年|Jahr|Jahre
    """,
    "activity": """
        1      Bq|becquerel
        1e3    kBq|kilobecquerel|kilo Becquerel
        1e6    MBq|Rutherford
        1e9    GBq
        1e-3   mBq
        1e-6   μBq
        1e-9   nBq
        3.7e10 Ci
    """,
    "amount of substance": """
        1    mol|mole
        1e3  kmol
        1e-2 cmol
        1e-3 mmol
    """,
    "count": """
        1  unit|Item(s)|item|piece|pcs|p|個|台|本|枚|个|件|Stück|Stk|LU|livestock unit|pig place
        12 dozen|Dozen(s)
    """,
    "person": "1 person|pers|people|passenger|人",
    "vehicle": "1 vehicle",
    "guest night": "1 guest night|guestnight",
    "": """
        1    dimensionless|-
        1e-2 %|percent
        1e-6 ppm
    """,
}

# Products that are written without a sign between their units, or whose letters mean something else alone.
SHORTHANDS = {
    "t*km": "tkm|tonkm|トンキロ|吨公里|噸公里|延噸公里|tonnenkilometer",
    "kg*km": "kgkm",
    "kt*km": "ktkm",
    "t*mi": "tmi",
    "person*km": "pkm|personkm|p*km|人km|人キロ",
    "person*mi": "pmi|p*mi",
    "vehicle*km": "vkm|v*km",
    "m*a": "ma|my",
    "km*a": "kmy",
    "mi*a": "miy",
    "kg*a": "kgy",
    "kg swu": "kg sw|kilogram separative work unit",
    "ha*a": "ha a",
}

# Words that may stand before a unit, as in 千m3.
SCALES = {
    "thousand": 10**3,
    "million": 10**6,
    "Tausend": 10**3,
    "Tsd.": 10**3,
    "Tsd": 10**3,
    "Millionen": 10**6,
    "Mio.": 10**6,
    "Mio": 10**6,
    "千": 10**3,
    "万": 10**4,
    "萬": 10**4,
    "百万": 10**6,
    "亿": 10**8,
    "億": 10**8,
}

# Currencies have no fixed rate, so each is a dimension of its own.
CURRENCIES = "EUR USD JPY CNY GBP CHF CAD AUD SEK HKD SGD ZAR KRW INR NOK DKK CZK HUF ISK EEK LTL LVL".split()
