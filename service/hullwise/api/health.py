"""Routes for whatever supervises the service."""

from typing import Literal

import sqlalchemy as sa

from hullwise.api.problems import documented
from hullwise.api.routing import Store, new_router
from hullwise.api.schemas.common import Output
from hullwise.store.models import Organisation

router = new_router("", "Health")


class Health(Output):
    status: Literal["ok"] = "ok"


@router.get("/healthz")
async def check_liveness() -> Health:
    """Answers as long as the process is alive."""
    return Health()


@router.get("/readyz", responses=documented(503))
def check_readiness(database: Store) -> Health:
    """Answers when the database does."""
    with database.reading() as session:
        session.execute(sa.select(Organisation.id).limit(1))
    return Health()
