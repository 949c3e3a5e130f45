"""The flows, units, sources, contacts and attachments that an organisation has sent, for its processes to refer to.

They wait on its workbench. No dataset depends on them once it is stored, and only attachments are served to others.
"""

import base64
from datetime import datetime
from typing import NamedTuple

from lcadb.exporters.ilcd.on_demand import FileKey
from lcadb.store.access import Viewer
from lcadb.store.datasets.olca import Workbench
from lcadb.store.db.engine import Engine, now
from lcadb.store.soda.shelves import Shelf

_TYPE = "ilcd "  # with the folder, the type on the workbench


class SentFile(NamedTuple):
    """A file as it was sent. A source has its attachments, each with the time when it was first sent."""

    content: bytes
    attachments: dict[str, tuple[bytes, datetime]]


class SentFiles:
    """The sent files of the viewer's organisation. A viewer who may not upload has none."""

    def __init__(self, engine: Engine, viewer: Viewer) -> None:
        self._workbench = Workbench(engine, viewer, "soda")

    def get(self, key: FileKey) -> SentFile | None:
        """Return the file that was last sent under this UUID."""
        folder, uuid = key
        entity = self._workbench.entities(_TYPE + folder, uuid).get(uuid)
        if entity is None:
            return None
        attachments = {
            name: (base64.b64decode(content), datetime.fromisoformat(sent_at))
            for name, (content, sent_at) in entity["attachments"].items()
        }
        return SentFile(base64.b64decode(entity["content"]), attachments)

    def put(self, key: FileKey, content: bytes, attachments: dict[str, bytes]) -> None:
        """Store a file in place of any with its UUID. Earlier attachments stay, unless one has the same name."""
        earlier = self.get(key)
        kept = earlier.attachments if earlier else {}
        for name, attachment in attachments.items():
            if name not in kept or kept[name][0] != attachment:
                kept[name] = (attachment, now())
        # msgspec writes bytes in Base64.
        self._workbench.put(_TYPE + key[0], key[1], {"content": content, "attachments": kept})

    def delete(self, key: FileKey) -> None:
        """Delete a file with its attachments."""
        self._workbench.delete(_TYPE + key[0], key[1])


def cited_attachment(engine: Engine, viewer: Viewer, shelf: Shelf, source_uuid: str, name: str) -> bytes | None:
    """Return an attachment of the shelf's owner, if a process whose amounts the viewer may read cites its source.

    It must have been there when that version was stored. Otherwise it would reach readers without a review.
    """
    if shelf.organisation_key is None:
        return None
    owner = Viewer(role="contributor", organisation_key=shelf.organisation_key)
    source = SentFiles(engine, owner).get(("sources", source_uuid))
    if source is None or name not in source.attachments:
        return None
    content, sent_at = source.attachments[name]
    citing_ids = set(shelf.export(engine, viewer).citing_ids.get(source_uuid, ()))
    is_cited = any(process.id in citing_ids and process.created_at >= sent_at for process in shelf.processes.values())
    return content if is_cited else None
