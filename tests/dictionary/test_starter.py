import xml.etree.ElementTree as ElementTree
from collections import defaultdict

from lcadb.dictionary.lists import starter_entries
from tests.support.corpus import corpus

ECOINVENT_FLOWS = "ecospold2/brightway-lca+brightway2-io/ecoinvent elementary flows 3.1.xml"


def test_every_cas_number_has_a_right_check_digit():
    entries = starter_entries()
    assert len(entries) >= 200
    assert all(any(language == "ja" for _, language in entry.names) for entry in entries)
    for cas in {entry.cas for entry in entries} - {None}:
        *digits, check = map(int, cas.replace("-", ""))
        assert sum(place * digit for place, digit in enumerate(reversed(digits), 1)) % 10 == check, cas


def test_the_cas_numbers_are_ecoinvents():
    theirs = defaultdict(set)
    for flow in ElementTree.parse(corpus(ECOINVENT_FLOWS)).iterfind("{*}elementaryExchange[@casNumber]"):
        theirs[flow.findtext("{*}name").lower()].add(flow.get("casNumber").lstrip("0"))
    compared = {
        name: entry.cas in theirs[name.lower()]
        for entry in starter_entries()
        for name in (entry.substance, *(text for text, _ in entry.names))
        if entry.cas and name.lower() in theirs
    }
    assert len(compared) > 130
    # For sodium ecoinvent gives the number of the ion, 17341-25-2. The element has 7440-23-5.
    assert [name for name, agrees in compared.items() if not agrees] == ["Sodium"]
