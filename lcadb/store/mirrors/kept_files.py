"""The folder in which a pull keeps what it has fetched, so that it need not fetch that again after a stop."""

import hashlib
import os
import shutil
import tempfile
import time
from pathlib import Path

from lcadb.model.errors import UsageError
from lcadb.store.db.engine import Engine

# A file that names no version may have changed at the node since.
_KEPT_SECONDS = 7 * 24 * 3600


class KeptFiles:
    """A mirror's folder. `asked` holds what the node's answers depend on, such as the URL and the user."""

    def __init__(self, engine: Engine, collection: str, asked: object) -> None:
        if engine.path:
            self._folder = engine.path.with_name(f"{engine.path.name}-pull-{_digest(collection)}")
        else:
            self._folder = Path(tempfile.gettempdir(), f"lcadb-pull-{_digest((engine.name, collection))}")
        self._files = self._folder / _digest(asked)

    def open(self) -> Path:
        """Return a folder that only this user can read. It has the files of a recent, unfinished pull of the same."""
        self._folder.mkdir(mode=0o700, exist_ok=True)
        if self._folder.is_symlink() or (hasattr(os, "getuid") and self._folder.stat().st_uid != os.getuid()):
            raise UsageError(f"{self._folder} belongs to another user. Remove it, and pull again.")
        for earlier in list(self._folder.iterdir()):
            if earlier != self._files or time.time() - earlier.stat().st_mtime > _KEPT_SECONDS:
                shutil.rmtree(earlier)
        self._files.mkdir(exist_ok=True)
        return self._files

    def remove(self) -> None:
        """Remove the folder, if there is one."""
        shutil.rmtree(self._folder, ignore_errors=True)

    def remove_if_empty(self) -> None:
        """Remove the folder unless it holds something to resume with."""
        if self._files.is_dir() and not any(self._files.iterdir()):
            self.remove()


def _digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:16]
