"""What makes two datasets the same dataset, and two versions the same content."""

import hashlib
import re
import uuid
import zlib
from collections.abc import Iterable
from typing import TypeGuard
from unicodedata import normalize

import msgspec
from msgspec.structs import replace

from lcadb.model.dataset import STORE_FIELDS, Dataset
from lcadb.model.text import fold

DEFAULT_COLLECTION = "main"

_NAMESPACE = uuid.UUID("5d0f6a3e-6c0b-4f5e-9a57-1cadb0001999")
_UUID = re.compile(r"[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}").fullmatch
_canonical_json = msgspec.json.Encoder(order="sorted").encode


def derived_uuid(*key: object) -> str:
    """The same UUID for the same key, on any machine."""
    return str(uuid.uuid5(_NAMESPACE, "\x1f".join(map(str, key))))


def is_uuid(text: str | None) -> TypeGuard[str]:
    return text is not None and _UUID(text) is not None


def as_uuid(id: str) -> str:
    return id.lower() if is_uuid(id) else derived_uuid(id)


def derived_number(key: object) -> int:
    """The same ten-digit number for the same key, for formats that number things."""
    return 10**9 + zlib.crc32(repr(key).encode()) % 10**9


def identity_of(dataset: Dataset) -> str:
    """The source's own identity for a dataset. It starts with its kind: uuid, number or name."""
    product = dataset.reference_exchange
    if dataset.uuid:
        # A linked EcoSpold 2 database has one dataset for each product of an activity, under one UUID.
        linked = "ecospold2" in dataset.extra and fold(dataset.system_model or "") != "undefined"
        return _key("uuid", dataset.uuid, (product.flow_id or product.flow) if product and linked else None)
    if dataset.number:
        return _key("number", dataset.number, dataset.company_code, dataset.name)
    return _key("name", dataset.name, product.flow if product else None, fold(dataset.location or ""))


def _key(kind: str, *values: str | None) -> str:
    # Case is kept in names, since CO is not Co.
    spelled = [fold(value or "") if kind == "uuid" else normalize("NFKC", value or "").split() for value in values]
    return f"{kind}:{hashlib.sha256(_canonical_json(spelled)).hexdigest()[:32]}"


def dataset_id(identity: str, collection: str = DEFAULT_COLLECTION, repeat: int = 0) -> str:
    return derived_uuid("dataset", collection, identity, repeat)


def content_hash(dataset: Dataset) -> str:
    content = replace(dataset, **dict.fromkeys(STORE_FIELDS))
    return hashlib.sha256(_canonical_json(content)).hexdigest()


class UniqueIds:
    """Hands out the ids of one list of parts. A repeat of `7` becomes `7~2`, and a missing one `~1`."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = {"", *taken}
        self._repeats: dict[str, int] = {"": 0}

    def claim(self, wanted: str | None) -> str:
        stem = given = wanted or ""
        while given in self._taken:
            self._repeats[stem] = self._repeats.get(stem, 1) + 1
            given = f"{stem}~{self._repeats[stem]}"
        self._taken.add(given)
        return given


def source_id(part_id: str) -> str:
    """The id as the source gave it, without what `UniqueIds` added."""
    stem, mark, repeat = part_id.rpartition("~")
    return stem if mark and repeat.isdigit() else part_id
