"""The tables. A change here needs a migration; docs/architecture.md says how to make one."""

from lcadb.schema import accounts, catalogue, content, dictionary
from lcadb.schema.columns import metadata

__all__ = ["accounts", "catalogue", "content", "dictionary", "metadata"]
