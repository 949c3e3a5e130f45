"""The products of one collection, by each value that an exchange can match."""

from collections.abc import Iterable

from lcadb.calc.faults import DATA_FAULTS
from lcadb.calc.flow_identity import FlowIdentifier
from lcadb.calc.linking.ecoinvent_names import activity_name_in
from lcadb.calc.linking.offers import Offer
from lcadb.calc.results import LinkedBy
from lcadb.model.activity_names import names_in_words
from lcadb.model.identity import is_uuid
from lcadb.model.products import NO_PROVIDER
from lcadb.model.text import fold, name_key, spelled

INDEXED_WAYS: tuple[LinkedBy, ...] = ("provider", "flow-id", "name", "dictionary", "activity-name")


class OfferIndex:
    """Each way of linking is indexed when it is first used, since many databases need only one."""

    def __init__(self, offers: list[Offer], identifier: FlowIdentifier) -> None:
        self._offers = offers
        self._identifier = identifier
        self._by_way: dict[LinkedBy, dict[object, list[Offer]]] = {}

    def by(self, way: LinkedBy) -> dict[object, list[Offer]]:
        """Return the offers by the value that this way of linking matches."""
        if way not in self._by_way:
            by_value: dict[object, list[Offer]] = {}
            for offer in self._offers:
                for value in self._values_of(offer, way):
                    by_value.setdefault(value, []).append(offer)
            self._by_way[way] = by_value
        return self._by_way[way]

    def _values_of(self, offer: Offer, way: LinkedBy) -> Iterable[object]:
        source, product = offer
        if way == "provider":
            in_words = names_in_words(source.name, product.flow, source.location)
            return {source.id, source.uuid, source.given_id, *in_words, *_bare_name(source.name)}
        if way == "flow-id":
            return [product.flow_id.lower()] if product.flow_id else []
        if way == "name":
            return [name_key(product.flow)]
        if way == "activity-name":
            name = activity_name_in(product.flow)
            return [fold(name.product)] if name else []
        try:
            return [self._identifier.measure(product, source.organisation).identity]
        except DATA_FAULTS:
            return []  # it is raised again for an exchange that is linked to the product


def _bare_name(name: str) -> list[str]:
    """Return a dataset's name as a provider that is typed by name, or nothing if it could pass for something else."""
    provider = spelled(name).lower()
    return [] if provider == NO_PROVIDER or is_uuid(provider) or " | " in provider else [provider]
