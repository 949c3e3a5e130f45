"""What one viewer may read, as openLCA entities. Datasets whose amounts are hidden from the viewer are left out.

A descriptor is openLCA's short form of an entity: its type, @id and name, and a few more fields.
"""

from collections.abc import Iterator
from functools import cached_property

import msgspec

from lcadb.api.context import Call
from lcadb.api.olca import methods
from lcadb.api.olca.origins import Origin, Origins
from lcadb.api.olca.stored_entities import StoredEntities, first_of_each_id
from lcadb.api.olca.stored_system import StoredSystem
from lcadb.calc.linking.offers import DatasetVersion
from lcadb.exporters.jsonld.entities import Json, SupportingEntities, process_type_name, reference_to, without_empty
from lcadb.exporters.jsonld.process import process_of
from lcadb.exporters.linked.bundle import ProductIndex
from lcadb.formats.losses import Losses
from lcadb.importers.jsonld.entities import Entity
from lcadb.model.compartments import joined_path
from lcadb.model.errors import NotFoundError, TooLargeError, UsageError
from lcadb.model.findings import finding, quoted
from lcadb.model.identity import derived_uuid
from lcadb.store.calculations.library import ReadableDatasets
from lcadb.store.calculations.methods import Methods
from lcadb.store.calculations.providers import Providers, write_providers
from lcadb.store.datasets.olca import Workbench, filing_of, selection_of
from lcadb.store.datasets.publishers import free_collection_name, publishers_for

SUPPORTING_TYPES = ("Flow", "FlowProperty", "UnitGroup", "Location", "Actor", "Source", "Parameter")
PUBLISHER_PROPERTY = "lcadbPublisher"  # in the `otherProperties` of a process
_PROCESS_TYPES = ("Process", "ProductSystem")
_MAX_EXCHANGES_PER_ANSWER = 200_000
_MAX_ORGANISATION_LENGTH = 90  # in the name of the default collection


class OlcaData:
    """The data that one call of the protocol works on.

    `collection` narrows the lists, and receives the processes that are put.
    """

    def __init__(self, call: Call, collection: str | None) -> None:
        self.call = call
        self._collection = collection
        self.readable = ReadableDatasets(call.engine, call.viewer)
        self.workbench = Workbench(call.engine, call.viewer)
        self.methods = Methods(call.engine, call.viewer)
        self._origins = Origins(call.viewer, publishers_for(call.engine, call.viewer), collection)
        self.stored = StoredEntities(call, self.readable, self._origins, collection)
        # A contributor may name a collection that their first process is about to create.
        if collection and not call.viewer.has_role("contributor"):
            self.readable.require_collections([collection])

    @cached_property
    def destination(self) -> str:
        """The collection that receives new processes."""
        if self._collection:
            return self._collection
        organisation = self.call.viewer.organisation or ""
        wanted = f"{organisation[:_MAX_ORGANISATION_LENGTH]}-olca"
        return free_collection_name(self.call.engine, self.call.viewer, wanted)

    @cached_property
    def process_ids(self) -> dict[str, str]:
        """Each dataset's @id, by its id in lcadb."""
        return self._origins.process_ids(self.readable.shown(), self.destination)

    @cached_property
    def processes(self) -> dict[str, DatasetVersion]:
        """The listed datasets, by @id."""
        return {
            self.process_ids[version.id]: version
            for version in self.readable.shown()
            if self._collection in (None, version.collection)
        }

    def descriptors(self, type: str) -> list[Json]:
        """Return the descriptors of all entities of a type."""
        if type == "Process":
            return self.process_descriptors(list(self.processes.values()))
        if type == "ProductSystem":
            return [reference_to(stored["entity"]) for stored in self.workbench.entities(type).values()]
        if type == "ImpactMethod":
            put_methods = map(_descriptor_of, self.workbench.entities(type).values())
            return [*map(methods.method_reference, self.methods.names()), *put_methods]
        return list(map(_descriptor_of, self.entities(type)))

    def descriptor(self, type: str, reference: Entity) -> Json:
        """Return the descriptor of the entity with the reference's @id or, if it has none, with its name.

        Raise `NotFoundError` if there is none, and `UsageError` if the name is ambiguous.
        """
        id = reference.id
        name = reference.text("name")
        matches = self._matching_descriptors(type, id, name)
        if not matches:
            raise NotFoundError(f"There is no {type} {quoted(id or name or '')}.")
        if len(matches) > 1:
            matches = self._preferred_namesakes(type, matches)
        if len(matches) != 1:
            raise UsageError(f"{len(matches)} of the type {type} are named {quoted(name)}. Ask for one by its id.")
        return matches[0]

    def entities(self, type: str) -> list[Json]:
        """Return all entities of a type, whole. Of several with one @id, the one nearest to the caller is listed."""
        if type == "Process":
            return self._downloaded_processes(list(self.processes.values()))
        if type == "ProductSystem":
            return [msgspec.convert(stored, StoredSystem).whole() for stored in self.workbench.entities(type).values()]
        if type in SUPPORTING_TYPES:
            groups = [*self._trusted_groups(type), *self.stored.listed(type, Origin.STRANGER)]
            return list(first_of_each_id(groups).values())
        return [*methods.loaded_entities(self.methods, type), *self.workbench.entities(type).values()]

    def stored_system(self, id: str) -> StoredSystem | None:
        """Return the product system with this @id, if the organisation has put or created it."""
        stored = self.workbench.entities("ProductSystem", id).get(id) if id else None
        return msgspec.convert(stored, StoredSystem) if stored else None

    def entity(self, type: str, id: str) -> Json:
        """Return a whole entity. The @id must be one that `descriptor` returned."""
        if type == "ProductSystem" and (system := self.stored_system(id)):
            return system.whole()
        if type == "Process":
            [process] = self._downloaded_processes(self._find_versions(type, id))
            return process
        if type == "ProductSystem":
            [process] = self._whole_processes(self._find_versions(type, id))
            return self._whole_system(process)
        if type in SUPPORTING_TYPES and (supporting := self._supporting_entity(type, id)):
            return supporting
        if on_workbench := self.workbench.entities(type, id):
            return on_workbench[id]
        for entity in self.entities(type):
            if entity["@id"] == id:
                return entity
        raise NotFoundError(f"There is no {type} {quoted(id)}.")

    def processes_with_parameters(self, versions: list[DatasetVersion]) -> tuple[list[Json], list[Json]]:
        """Return the versions as processes, and the global parameters that they use."""
        entities = SupportingEntities(Losses())
        processes = list(self._whole_processes(versions, entities=entities))
        return processes, list(entities.of_type("Parameter").values())

    def providers(self) -> list[Json]:
        """Return each pair of a process and one of its products."""
        versions = list(self.processes.values())
        product_flows = self.stored.products()
        providers = []
        for version, descriptor in zip(versions, self.process_descriptors(versions), strict=True):
            providers += [{"provider": descriptor, "flow": flow} for flow in product_flows.get(version.id, ())]
        return providers

    def dropped_fields(self, version: DatasetVersion) -> list[str]:
        """Return the fields of a dataset that a script never gets, and so cannot put back."""
        losses = Losses()
        list(self._whole_processes([version], losses=losses))
        return [loss.subject or "" for loss in losses if loss.code == "dropped"]

    def system_of(self, process: Json) -> Json:
        """Return the descriptor of the product system that is only another name for a process.

        It is for those who may store nothing.
        """
        return {"@type": "ProductSystem", "@id": derived_uuid("system", process["@id"]), "name": process["name"]}

    def version_of(self, reference: Entity) -> DatasetVersion:
        """Return the dataset version that a reference to a process or a product system stands for."""
        type = "ProductSystem" if reference.text("@type") == "ProductSystem" else "Process"
        id = self.descriptor(type, reference)["@id"]
        if type == "ProductSystem" and (system := self.stored_system(id)):
            return self.readable.source(system.dataset_ids[0])
        return self._find_versions(type, id)[0]

    def process_version(self, reference: Entity) -> DatasetVersion:
        """Return the version of a process, quickly enough for each link of a product system."""
        if version := self._versions_by_id.get(reference.id.lower()):
            return version
        return self._find_versions("Process", self.descriptor("Process", reference)["@id"])[0]

    def process_reference(self, version: DatasetVersion) -> Json:
        return {"@type": "Process", "@id": self.process_ids.get(version.id, version.id), "name": version.name}

    @cached_property
    def _versions_by_id(self) -> dict[str, DatasetVersion]:
        """The readable datasets, by @id and by their id in lcadb."""
        return {id: version for version in self.readable.shown() for id in (version.id, self.process_ids[version.id])}

    def process_descriptors(self, versions: list[DatasetVersion]) -> list[Json]:
        filings = filing_of(self.call.engine, [version.key for version in versions])
        descriptors = []
        for version in versions:
            filing = filings.get(version.key)
            if not filing:
                continue
            descriptor = {
                "@type": "Process",
                "@id": self.process_ids.get(version.id, version.id),
                "name": version.name,
                "location": version.location,
                "category": joined_path(filing.category, filing.subcategory),
                "processType": process_type_name(filing.process_type),
                "publisher": self._origins.publisher_of(version),
            }
            descriptors.append(without_empty(descriptor))
        return descriptors

    def _preferred_namesakes(self, type: str, matches: list[Json]) -> list[Json]:
        """Return the one that is meant of several with one name, or several if a guess could give a wrong figure.

        A script that is run again puts its entities under new @ids, and means those of its last run.
        """
        if type == "Process":
            versions = [self._versions_by_id[match["@id"]] for match in matches]
            is_put = all(version.collection == self.destination for version in versions)
            is_own = all(self._origins.of(version) == Origin.OWN for version in versions)
            if is_put and is_own and len({version.location for version in versions}) == 1:
                return [matches[versions.index(max(versions, key=lambda version: version.key))]]
            return matches
        put = self.workbench.entities(type)
        put_matches = [match for match in matches if match["@id"] in put]
        if type == "ImpactMethod" and len(put_matches) < len(matches):
            # What a colleague has put must not change the results of a script that names a method of the server.
            return [match for match in matches if match["@id"] not in put]
        if put_matches:
            return [max(put_matches, key=lambda match: _last_change(type, put[match["@id"]]))]
        if type in SUPPORTING_TYPES:
            for entities in self._trusted_groups(type):
                if nearest := [match for match in matches if match["@id"] in entities]:
                    return nearest if type in ("Flow", "Parameter") else nearest[:1]
        return matches[:1] if type == "Location" else matches

    def _trusted_groups(self, type: str) -> Iterator[dict[str, Json]]:
        """Yield the entities of the workbench, of the caller's listed datasets and of the shared ones, by @id."""
        yield self.workbench.entities(type)
        yield from self.stored.listed(type, Origin.OWN)
        yield from self.stored.listed(type, Origin.SHARED)

    def _supporting_entity(self, type: str, id: str) -> Json | None:
        """Return the nearest entity with this @id. Raise `UsageError` if only strangers have it, and they disagree."""
        if on_workbench := self.workbench.entities(type, id):
            return on_workbench[id]
        for origin in Origin:
            matches = [entities[id] for entities in self.stored.listed(type, origin) if id in entities]
            if any(_meaning_of(match) != _meaning_of(matches[0]) for match in matches):
                raise UsageError(
                    f"Organisations use the @id {quoted(id)} for different things. "
                    "Ask at the address of one collection, /olca/collections/NAME/."
                )
            if matches:
                return matches[0]
        return None

    def _matching_descriptors(self, type: str, id: str, name: str | None) -> list[Json]:
        if type == "ProductSystem":
            stored = [found["entity"] for found in self.workbench.entities(type, id).values()]
            if matches := [reference_to(entity) for entity in stored if id or entity.get("name") == name]:
                return matches
        elif type != "Process" and id and (on_workbench := self.workbench.entities(type, id)):
            return [_descriptor_of(on_workbench[id])]
        if type in _PROCESS_TYPES:
            processes = self.process_descriptors(self._find_versions(type, id, name))
            return processes if type == "Process" else list(map(self.system_of, processes))
        if not id:
            return [descriptor for descriptor in self.descriptors(type) if descriptor.get("name") == name]
        if type in SUPPORTING_TYPES:
            entity = self._supporting_entity(type, id)
            return [_descriptor_of(entity)] if entity else []
        return [descriptor for descriptor in self.descriptors(type) if descriptor["@id"] == id]

    def _find_versions(self, type: str, id: str, name: str | None = None) -> list[DatasetVersion]:
        """Return the versions with this @id or, without one, with this name.

        A process is also found by its id in lcadb, and failing that by the UUID from its source.
        """
        if not id:
            return [version for version in self.processes.values() if version.name == name]
        if type == "ProductSystem":
            return [
                version for process_id, version in self.processes.items() if derived_uuid("system", process_id) == id
            ]
        id = id.lower()
        if id in self._versions_by_id:
            return [self._versions_by_id[id]]
        with_uuid = [version for version in self.processes.values() if (version.uuid or "").lower() == id]
        with_uuid = list(filter(self._origins.may_go_by_uuid, with_uuid))
        nearest = min(map(self._origins.of, with_uuid), default=None)
        return [version for version in with_uuid if self._origins.of(version) == nearest]

    def _whole_system(self, process: Json) -> Json:
        exchanges = process.get("exchanges", ())
        reference: Json = next((exchange for exchange in exchanges if exchange["isQuantitativeReference"]), {})
        target = {
            "targetAmount": reference.get("amount"),
            "targetUnit": reference.get("unit"),
            "targetFlowProperty": reference.get("flowProperty"),
            "refProcess": reference_to(process),
            "refExchange": {"internalId": reference["internalId"]} if reference else None,
        }
        return self.system_of(process) | without_empty(target)

    def _downloaded_processes(self, versions: list[DatasetVersion]) -> list[Json]:
        """Return the versions as processes that go to the caller, and count each as a download."""
        processes = list(self._whole_processes(versions))
        self.call.count_use("downloads", [version.key for version in versions])
        return processes

    def _whole_processes(
        self,
        versions: list[DatasetVersion],
        *,
        entities: SupportingEntities | None = None,
        losses: Losses | None = None,
    ) -> Iterator[Json]:
        """Yield the versions as processes, each with the providers that a calculation would use, and log the download.

        Raise `TooLargeError` if there are several and they have too many exchanges.
        """
        engine = self.call.engine
        selection = selection_of(engine, [version.key for version in versions])
        providers = Providers(engine, self.call.viewer)
        if len(versions) > 1 and sum(selection.sizes.values()) > _MAX_EXCHANGES_PER_ANSWER:
            message = f"These have over {_MAX_EXCHANGES_PER_ANSWER:,} exchanges. Ask for them singly, or export a zip."
            raise TooLargeError([finding("too-large", message)])
        subject = versions[0].id if len(versions) == 1 else f"datasets ({len(versions)})"
        self.call.log_download(f"{subject} by the openLCA protocol")
        datasets = list(selection)
        version_by_id = {version.id: version for version in versions}
        links = {dataset.id: providers.of(version_by_id[dataset.id or ""], dataset) for dataset in datasets}
        linked: set[DatasetVersion] = set()
        for providers_by_exchange in links.values():
            linked.update(filter(None, providers_by_exchange.values()))
        products = self._product_index(linked, consumers=versions)
        if losses is None:
            losses = Losses()
        for dataset in datasets:
            write_providers(dataset, links[dataset.id])
            uuid = self.process_ids[dataset.id or ""]
            process = process_of(
                dataset, uuid, products=products, entities=entities or SupportingEntities(losses), losses=losses
            )
            set_publisher(process, self._origins.publisher_of(version_by_id[dataset.id or ""]))
            yield process

    def _product_index(self, providers: set[DatasetVersion], consumers: list[DatasetVersion]) -> ProductIndex:
        """Return the providers' products, with the @id by which the consumers refer to each provider.

        The caller's own processes refer to a stranger's by its id in lcadb. Only that keeps the link when they are put.
        """
        by_lcadb_id = set()
        if any(self._origins.of(consumer) == Origin.OWN for consumer in consumers):
            by_lcadb_id = {provider.id for provider in providers if self._origins.of(provider) == Origin.STRANGER}
        products = ProductIndex()
        for dataset in selection_of(self.call.engine, [provider.key for provider in providers]):
            id = dataset.id or ""
            products.add(dataset, id if id in by_lcadb_id else self.process_ids.get(id, id))
        return products


def set_publisher(process: Json, publisher: str | None) -> None:
    """Write the publisher into a process's `otherProperties`, or with None take it out. A file's claim never stays."""
    given = process.get("otherProperties")
    properties = dict(given) if isinstance(given, dict) else {}
    if publisher is None and PUBLISHER_PROPERTY not in properties:
        return
    process["otherProperties"] = without_empty(properties | {PUBLISHER_PROPERTY: publisher})
    if not process["otherProperties"]:
        del process["otherProperties"]


def _last_change(type: str, stored: Json) -> str:
    entity = stored["entity"] if type == "ProductSystem" else stored
    return str(entity.get("lastChange") or "")


def _meaning_of(entity: Json) -> Json:
    """Return what equal entities share: the descriptor, and a parameter's value or a group's units."""
    return _descriptor_of(entity) | {key: entity.get(key) for key in ("value", "formula", "units")}


def _descriptor_of(entity: Json) -> Json:
    """Return an entity's descriptor with its reference unit. A flow's is that of its first flow property."""
    descriptor = reference_to(entity)
    unit_holder: object = entity
    factors = entity.get("flowProperties")
    # An entity that a script put may have any shape.
    if isinstance(factors, list) and factors and isinstance(factors[0], dict):
        unit_holder = factors[0].get("flowProperty")
    if isinstance(unit_holder, dict):
        descriptor |= without_empty({"refUnit": unit_holder.get("refUnit")})
    return descriptor
