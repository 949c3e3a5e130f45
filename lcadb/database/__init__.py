"""`Database`, the Python interface to stored datasets. Each module here has its methods for one job."""

from types import TracebackType
from typing import Self

from lcadb.database.calculations import CalculationCalls
from lcadb.database.choices import ChoiceCalls
from lcadb.database.datasets import DatasetCalls
from lcadb.database.footprints import FootprintCalls
from lcadb.database.mirrors import MirrorCalls
from lcadb.database.searches import SearchCalls
from lcadb.files.reader import AnyPath
from lcadb.store.access import OPERATOR
from lcadb.store.datasets.catalogue import Catalogue
from lcadb.store.maintenance.upgrade import open_engine


class Database(DatasetCalls, SearchCalls, FootprintCalls, CalculationCalls, ChoiceCalls, MirrorCalls):
    """An open lcadb database. Close it when you are done, or use it in a `with` block.

    `location` is a SQLite file or a PostgreSQL URL. The default is `LCADB_DB`, or else `lcadb.sqlite`.
    A new database is set up on first use.

    Wherever a method takes a dataset's id, it also takes the start of the id, the source's UUID or the whole name.
    If several datasets fit, it raises a `UsageError` that lists them.

    The methods that calculate take the options in docs/calculations.md as keywords, such as `amount=5` or
    `allocation="mass"`. Their `save` names a collection, in which the result is stored as a draft.
    """

    def __init__(self, location: AnyPath | None = None) -> None:
        self._engine = open_engine(location)
        self._catalogue = Catalogue(self._engine, OPERATOR)

    def close(self) -> None:
        """Close the connections to the database."""
        self._engine.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        self.close()
