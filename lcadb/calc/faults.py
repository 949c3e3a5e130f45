"""Findings that name their dataset, and the exchange in it."""

from lcadb.model import Dataset, Exchange
from lcadb.model.errors import InputError
from lcadb.model.findings import Finding, Place, finding, quoted


def note(code: str, message: str, dataset: Dataset, exchange: Exchange | None = None) -> Finding:
    where = quoted(dataset.name) + (f" ({dataset.id})" if dataset.id else "")
    where += f", exchange {quoted(exchange.flow)}" if exchange else ""
    return finding(
        code, message, Place(path=where), dataset=dataset.name, subject=(exchange and exchange.flow) or where
    )


def fault(code: str, message: str, dataset: Dataset, exchange: Exchange | None = None) -> InputError:
    return InputError([note(code, message, dataset, exchange)])
