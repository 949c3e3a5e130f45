"""What a route gets besides its parameters."""

from typing import Annotated

from fastapi import Depends, Request

from lcadb.store.catalogue import Catalogue


async def _catalogue(request: Request) -> Catalogue:
    return Catalogue(request.app.state.engine)


Reader = Annotated[Catalogue, Depends(_catalogue)]
