"""The methods of `Database` that mirror other nodes."""

from typing import TYPE_CHECKING, Literal

from lcadb.database.calls import Calls
from lcadb.files.reader import Progress, no_progress
from lcadb.formats.citations import MirrorOrigin
from lcadb.store.datasets.origins import origin_of

if TYPE_CHECKING:
    from lcadb.store.mirrors.pull import PullReport


class MirrorCalls(Calls):
    def pull(
        self,
        url: str,
        *,
        collection: str,
        part: str | None = None,
        token: str | None = None,
        login: tuple[str, str] | None = None,
        access: Literal["public", "login", "private"] | None = None,
        organisation: str | None = None,
        moved: bool = False,
        refetch: bool = False,
        progress: Progress = no_progress,
    ) -> "PullReport":
        """Mirror another node, or its collection or data stock `part`, in a read-only collection.

        Raises `RemoteError` if the node fails. What was stored by then stays, and the next call goes on from there.
        `login` is a user's name and password, which a soda4LCA node takes in place of a token.
        `progress` is called with what is being done, how much of it is done, and how much there is.
        """
        from lcadb.store.mirrors.pull import pull

        return pull(
            self._engine,
            url,
            collection,
            part=part,
            token=token,
            login=login,
            access=access,
            organisation=organisation,
            moved=moved,
            refetch=refetch,
            progress=progress,
        )

    def remove_mirror(self, name: str) -> None:
        """Remove a mirror with its datasets. Raises `ConflictError` if other collections' results rest on it."""
        from lcadb.store.mirrors.removal import remove_mirror

        remove_mirror(self._engine, name)

    def origin(self, id: str, *, version: int | None = None) -> MirrorOrigin | None:
        """Return where a mirror got a dataset, or None if it is one of this database's own."""
        return origin_of(self._engine, self._catalogue.locate(id, version).key)
