import pytest

import lcadb
from tests.support.corpus import USLCI_2021, corpus, datasets_in, is_broken, is_process_file, manifest


@pytest.mark.parametrize("row", manifest(is_process_file))
def test_counts_are_the_manifests_or_a_finding_explains_them(row):
    findings = []
    datasets = lcadb.read(corpus(row["file"]), findings=findings)
    explained = sum(found.count for found in findings if found.code in ("master-data", "skipped-exchange"))
    exchanges = sum(len(dataset.exchanges) for dataset in datasets)
    assert len(datasets) == int(row["datasets"])
    assert int(row["exchanges"]) in (exchanges, exchanges + explained)


@pytest.mark.parametrize("row", manifest(is_broken))
def test_files_broken_on_purpose_are_refused_with_a_line(row, refusal):
    [error] = refusal(corpus(row["file"]))
    assert error.place.line
    assert "notecoSpold" in error.message or "{timeperiod}" in error.message


@pytest.mark.parametrize("row", manifest(lambda row: row["datasets"] == "0"))
def test_master_data_is_named_as_such(row, refusal):
    assert "master data" in refusal(corpus(row["file"]))[0].message


def test_datasets_published_without_exchanges_are_pointed_out():
    findings = lcadb.check(corpus("ecospold2/FLCAC-admin+uslci-content/uslci_fy18_q3_01_olca1_7_2.ecospold2.zip"))
    # 702 have an empty flowData, and 24 more have only parameters in it.
    assert [found.count for found in findings if found.code == "no-exchanges"] == [726]


def test_us_lci_keeps_its_quirks():
    exchanges = [exchange for dataset in datasets_in(USLCI_2021) for exchange in dataset.exchanges]
    assert sum(exchange.amount < 0 for exchange in exchanges) == 507
    assert sum("~" in exchange.id for exchange in exchanges) == 7676
    assert sum(exchange.distribution == "lognormal" and exchange.spread == 1 for exchange in exchanges) == 5118
    assert not [exchange for exchange in exchanges if exchange.compartment == "other"]


def test_allocation_factors_point_at_exchanges():
    [dataset] = datasets_in("ecospold1/brightway-lca+pyecospold/00031.XML")
    assert dataset.reference_exchange is None
    assert [product.id for product in dataset.products] == ["1080", "5859"]
    assert [(factor.product, factor.percent) for factor in dataset.allocations if factor.exchanges == ["6027"]] == [
        ("1080", 64.0),
        ("5859", 36.0),
    ]
