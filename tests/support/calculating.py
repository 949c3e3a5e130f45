"""Short ways to set up a calculation and to read its result."""

from collections import defaultdict

import pytest

import lcadb
from tests.support.samples import product


def add(db, *datasets, collection="main"):
    return [one.id for one in db.add(datasets, collection=collection).datasets]


def co_product(flow, amount, unit="kg", **fields):
    return product(flow, amount, unit, reference=False, **fields)


def amounts(result, field="flows"):
    totals = defaultdict(float)
    for flow in getattr(result, field):
        totals[flow.flow] += flow.amount
    return pytest.approx(dict(totals), rel=1e-12)


def codes(result):
    return {found.code for found in result.findings}


def refused(calculate, *arguments, **options):
    with pytest.raises(lcadb.InputError) as raised:
        calculate(*arguments, **options)
    return str(raised.value)
