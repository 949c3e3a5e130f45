"""Settings. Each comes from the environment variable of its name: `db` from `LCADB_DB`."""

import os
from typing import Annotated, Self

import msgspec

from lcadb.model.errors import UsageError
from lcadb.model.part import about


class Settings(msgspec.Struct, kw_only=True, frozen=True):
    db: Annotated[str, about("A SQLite file or a PostgreSQL URL.")] = "lcadb.sqlite"

    @classmethod
    def from_environment(cls) -> Self:
        given = {}
        for field in msgspec.structs.fields(cls):
            variable = f"LCADB_{field.name.upper()}"
            if text := os.environ.get(variable, "").strip():
                try:
                    given[field.name] = msgspec.convert(text, field.type, strict=False)
                except msgspec.ValidationError as error:
                    raise UsageError(f"{variable} is not valid: {error}.") from None
        return cls(**given)
