"""Each kind of table: how a clean one is generated, and how lcadb reads it."""

from collections.abc import Callable
from dataclasses import asdict, dataclass

import msgspec

from lcadb.dictionary.lists import class_entries, substance_entries
from lcadb.files.bill_files import read_bill
from lcadb.files.method_files import read_methods
from lcadb.files.reader import DatasetStream, entries_in
from lcadb.formats.options import ReadOptions
from lcadb.ghg.calculator import calculate_report
from lcadb.ghg.catalogue import FactorCatalogue
from lcadb.ghg.methods import METHODS
from lcadb.model.findings import Findings
from tests.support.sheets.draft import Page, Row

MUNICIPAL = METHODS["jp-municipal"]
EXCHANGE_COLUMNS = ["direction", "kind", "flow", "compartment", "amount", "unit", "reference"]
EMISSIONS = ["Carbon dioxide, fossil", "Methane, fossil", "Nitrogen oxides", "Sulfur dioxide", "Ammonia"]
MATERIALS = ["steel", "glass", "sand", "soda ash", "copper", "paper"]


@dataclass(frozen=True)
class TableKind:
    name: str
    generate: Callable  # takes a random generator, and returns the pages; the last is the one to edit
    read: Callable  # takes the paths, and returns the result, free of places and order, and the findings
    label: str  # the column that names a row
    number: str | None  # the column of figures
    repeating: tuple[str, ...]  # the columns in which neighbouring rows often have the same value
    adds_up: bool = False  # whether people put totals below it
    has_fixed_headings: bool = False  # as the keys of another program


def _amount(random):
    return random.choice([random.randint(2, 950), random.randint(1001, 99999) + 0.5, random.randint(1, 99) / 100])


def _exchanges(random, product):
    rows = [["output", "product", product, None, 1, "t", "yes"]]
    rows += [["input", "product", name, None, _amount(random), "kg"] for name in random.sample(MATERIALS, 3)]
    return rows + [["output", "elementary", name, "air", _amount(random), "kg"] for name in random.sample(EMISSIONS, 3)]


def _flat(random):
    rows = []
    for name in random.sample(["Bottles", "Cans", "Tiles"], random.randint(1, 2)):
        rows += [[name, "DE", *row] for row in _exchanges(random, name.lower())]
    return [Page.of("Plant", ["dataset", "location", *EXCHANGE_COLUMNS], rows)]


def _blocks(random):
    datasets = Page.of("Datasets", ["name", "location"], [["Bottles", "DE"]])
    return [datasets, Page.of("Input-output data", EXCHANGE_COLUMNS, _exchanges(random, "bottles"))]


def _brightway(random):
    rows = [["bottles", 1, "kilogram", "production", None, "DE"]]
    rows += [[name, _amount(random), "kg", "technosphere", None, "DE"] for name in random.sample(MATERIALS, 3)]
    rows += [[name, _amount(random), "kg", "biosphere", "air"] for name in random.sample(EMISSIONS, 3)]
    page = Page.of("Plant", ["name", "amount", "unit", "type", "categories", "location"], rows)
    fields = [
        ("Database", "works"),
        ("Activity", "bottles"),
        ("location", "DE"),
        ("unit", "kilogram"),
        ("Exchanges", None),
    ]
    page.rows[:0] = [Row.of({"name": name, "amount": value}) for name, value in fields]
    return [page]


def _activities(random):
    rows = []
    for site in random.sample(["Town hall", "Library", "School"], 2):
        for activity, unit in random.sample([("kerosene", "L"), ("diesel", "L"), ("electricity", "kWh")], 3):
            rows.append([activity, _amount(random), unit, site, 2019])
    return [Page.of("Town", ["activity", "amount", "unit", "site", "year"], rows)]


def _factors(random):
    years = sorted(random.sample(range(2015, 2024), 4))
    rows = [["electricity", "CO2", random.randint(30, 60) / 100, "kg/kWh", "2024", year, "Notice"] for year in years]
    return [Page.of("Factors", ["activity", "factor", "value", "unit", "year", "for_year", "source"], rows)]


def _methods(random):
    rows = []
    for category in ("Warming", "Acidification"):
        rows += [["Own", category, flow, "air", _amount(random), "kg"] for flow in random.sample(EMISSIONS, 3)]
    return [Page.of("Factors", ["method", "category", "flow", "compartment", "factor", "unit"], rows)]


def _aliases(random):
    rows = []
    for substance in random.sample(EMISSIONS, 2):
        rows += [[substance, f"{substance}, {origin}", "kg", _amount(random)] for origin in ("stack", "kiln")]
    return [Page.of("Aliases", ["substance", "alias", "unit", "factor"], rows)]


def _classes(random):
    rows = [["Own", "M", "Materials", None]]
    rows += [["Own", f"M{number}", name, "M"] for number, name in enumerate(random.sample(MATERIALS, 4), 1)]
    return [Page.of("Classes", ["system", "code", "name", "parent"], rows)]


def _bill(random):
    rows = [[name, _amount(random), "kg", "DE"] for name in random.sample(MATERIALS, 5)]
    return [Page.of("Bill", ["product", "amount", "unit", "location"], rows)]


def _read_datasets(paths):
    stream = DatasetStream(paths, ReadOptions())
    fields = ("flow", "direction", "kind", "compartment", "amount", "unit", "reference", "below_detection_limit")
    result = []
    for number, dataset in enumerate(sorted(stream, key=lambda dataset: dataset.name)):
        for exchange in dataset.exchanges:
            result.append((number, dataset.name, dataset.location, *(getattr(exchange, name) for name in fields)))
    return result, stream.findings


def _read_activities(paths):
    report = calculate_report(paths, ReadOptions(), MUNICIPAL)
    lines = [(line.activity, line.site, line.year, line.amount, line.unit, line.co2e) for line in report.lines]
    return lines, report.findings


def _read_methods(paths):
    findings = Findings()
    result = []
    for method in read_methods(paths, ReadOptions(), None, findings):
        result += [(method.name, group.name, factor) for group in method.categories for factor in group.factors]
    return result, findings


def _read_bill(paths):
    bill = read_bill(paths, ReadOptions())
    return bill.lines, bill.findings


def _entries(read, as_mapping):
    def read_entries(paths):
        findings = Findings()
        entries = entries_in(paths, read, ReadOptions(), findings)
        return [as_mapping(entry) | {"place": None} for entry in entries], findings

    return read_entries


_read_factors = _entries(FactorCatalogue(MUNICIPAL.files).factors_in, msgspec.structs.asdict)
KINDS = [
    TableKind("flat", _flat, _read_datasets, "flow", "amount", ("dataset", "direction", "compartment", "unit"), True),
    TableKind("blocks", _blocks, _read_datasets, "flow", "amount", ("direction", "kind", "compartment", "unit"), True),
    TableKind("activities", _activities, _read_activities, "activity", "amount", ("site", "year"), True),
    TableKind("factors", _factors, _read_factors, "activity", "value", ("activity", "factor", "unit", "source")),
    TableKind("methods", _methods, _read_methods, "flow", "factor", ("method", "category", "compartment", "unit")),
    TableKind("aliases", _aliases, _entries(substance_entries, asdict), "alias", "factor", ("substance", "unit")),
    TableKind("classes", _classes, _entries(class_entries, asdict), "name", None, ("system", "parent")),
    TableKind("bill", _bill, _read_bill, "product", "amount", ("unit", "location"), True),
    TableKind("brightway", _brightway, _read_datasets, "name", "amount", ("unit", "type", "categories"), True, True),
]
