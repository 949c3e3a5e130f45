"""The tables. A change here needs a migration; docs/architecture.md says how to make one."""

from lcadb.schema import accounts, calculation, catalogue, content, dictionary, history, messages, mirrors, surveys
from lcadb.schema.columns import metadata

__all__ = [
    "accounts",
    "calculation",
    "catalogue",
    "content",
    "dictionary",
    "history",
    "messages",
    "metadata",
    "mirrors",
    "surveys",
]
