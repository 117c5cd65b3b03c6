"""What all routers share: reading bodies, the store, the caller's organisation and paging."""

import base64
import json
from collections.abc import Callable, Coroutine, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime
from http import HTTPStatus
from typing import Annotated, Any, TypeVar

from fastapi import APIRouter, Depends, HTTPException, Path, Query, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.routing import APIRoute
from pydantic import AwareDatetime, Field, TypeAdapter

from hullwise.api.json_input import LARGEST_INPUT_BYTES, UnreadableJsonError, read_json
from hullwise.api.problems import documented
from hullwise.store.database import Database
from hullwise.store.models import FIRST_ORGANISATION_ID

Key = TypeVar("Key")
Row = TypeVar("Row")


class JsonRequest(Request):
    _content: bytes | None = None

    async def body(self) -> bytes:
        if self._content is None:
            self._content = await self._read_within_limit()
        return self._content

    async def _read_within_limit(self) -> bytes:
        too_large = HTTPException(
            HTTPStatus.REQUEST_ENTITY_TOO_LARGE,
            f"The body is larger than {LARGEST_INPUT_BYTES // 2**20} MiB.",
        )
        if int(self.headers.get("content-length", 0)) > LARGEST_INPUT_BYTES:
            raise too_large
        content = bytearray()
        async for chunk in self.stream():
            content += chunk
            if len(content) > LARGEST_INPUT_BYTES:
                raise too_large
        media_type = self.headers.get("content-type", "").partition(";")[0].strip().lower()
        if content and not media_type.endswith(("/json", "+json")):
            raise HTTPException(
                HTTPStatus.UNSUPPORTED_MEDIA_TYPE,
                "Send the body with the header Content-Type: application/json.",
            )
        return bytes(content)

    async def json(self) -> Any:
        try:
            return read_json(await self.body())
        except UnreadableJsonError as error:
            raise HTTPException(HTTPStatus.UNPROCESSABLE_ENTITY, str(error)) from error


class JsonRoute(APIRoute):
    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_json(request: Request) -> Response:
            return await handle(JsonRequest(request.scope, request.receive))

        return handle_json


def new_router(prefix: str, tag: str, *errors: int) -> APIRouter:
    """A router whose every route can answer with these error statuses."""
    return APIRouter(
        prefix=prefix, tags=[tag], route_class=JsonRoute, responses=documented(*errors)
    )


def _database(request: Request) -> Database:
    database: Database = request.app.state.database
    return database


def _organisation_id() -> int:
    return FIRST_ORGANISATION_ID


# Keeps characters that a database cannot hold out of queries.
ID_PATTERN = r"^[\w-]{1,64}$"
Store = Annotated[Database, Depends(_database)]
OrganisationId = Annotated[int, Depends(_organisation_id)]
Id = Annotated[str, Path(pattern=ID_PATTERN, description="The `id` that Hullwise gave it.")]


@dataclass
class Paging:
    limit: Annotated[int, Query(ge=1, le=1000, description="Items to a page.")] = 100
    cursor: Annotated[
        str | None, Query(max_length=200, description="The last page's `next_cursor`.")
    ] = None

    def after(self, key_type: TypeAdapter[Key]) -> Key | None:
        """The sort key of the last item that the caller has seen."""
        if not self.cursor:
            return None
        try:
            return key_type.validate_json(base64.urlsafe_b64decode(self.cursor), strict=True)
        except ValueError as error:
            message = "It is not a next_cursor of this list."
            raise RequestValidationError([{"loc": ("query", "cursor"), "msg": message}]) from error

    def page(
        self,
        rows: Sequence[Row],
        key: Callable[[Row], tuple[datetime | date, str | int]],
        item: Callable[[Row], object],
    ) -> dict[str, Any]:
        """`rows` holds one more than the limit if there is a next page."""
        shown, next_cursor = rows[: self.limit], None
        if len(rows) > self.limit:
            when, identifier = key(shown[-1])
            position = json.dumps([when.isoformat(), identifier])
            next_cursor = base64.urlsafe_b64encode(position.encode()).decode()
        return {"items": [item(row) for row in shown], "next_cursor": next_cursor}


PagingQuery = Annotated[Paging, Depends()]
IdText = Annotated[str, Field(pattern=ID_PATTERN)]
CursorTime = Annotated[
    AwareDatetime, Field(gt=datetime(1900, 1, 1, tzinfo=UTC), lt=datetime(3000, 1, 1, tzinfo=UTC))
]
