from lcadb.model.findings import MOST_ERRORS_PER_CODE, Findings, Place, finding


def test_like_warnings_are_counted_and_errors_listed_first():
    findings = Findings(finding("schema-departure", "long", Place("a", line), subject="name") for line in range(3, 43))
    findings.extend(finding("not-a-number", "bad", Place("a", line)) for line in (7, 8))
    assert [(found.code, found.place.line, found.count) for found in findings] == [
        ("not-a-number", 7, 1),
        ("not-a-number", 8, 1),
        ("schema-departure", 3, 40),
    ]


def test_a_few_warnings_keep_their_places():
    findings = Findings(finding("outside-bounds", "high", Place("a", line)) for line in (3, 4, 5))
    assert [(found.place.line, found.count) for found in findings] == [(3, 1), (4, 1), (5, 1)]


def test_errors_past_the_limit_are_still_counted():
    total = MOST_ERRORS_PER_CODE + 5
    findings = Findings(finding("not-a-number", "bad", Place("a", line)) for line in range(total))
    assert len(list(findings)) == MOST_ERRORS_PER_CODE
    assert findings.errors == sum(found.count for found in findings) == total
