"""Runs jobs on DBOS, of which a process can hold only one instance."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from uuid import uuid4

import sqlalchemy as sa
from dbos import DBOS, DBOSPortableJSONSerializer, WorkflowSerializationFormat
from dbos import error as dbos_error

from hullwise.store import jobs
from hullwise.store.database import APPLICATION_NAME, Database
from hullwise.store.errors import TRANSIENT_ERRORS
from hullwise.workers.correcting import correct_batch, queue_outdated_vessels
from hullwise.workers.takeover import watch_for_abandoned_jobs

logger = logging.getLogger(__name__)
# With the waits doubling from 1 s to 30 s, these ride out ten minutes without the database.
ATTEMPTS_PER_STEP = 25
LONGEST_WAIT_SECONDS = 30
TAKEOVERS_PER_JOB = 10


def _may_pass(error: BaseException) -> bool:
    return isinstance(error, TRANSIENT_ERRORS)


def _cause(error: Exception) -> str:
    """For users, so without the hosts and SQL that a database error holds."""
    if isinstance(error, dbos_error.DBOSMaxStepRetriesExceeded | sa.exc.SQLAlchemyError):
        return "The database could not be used; the worker's log has the details."
    return f"{type(error).__name__}: {error}"


def _register_workflow(database: Database) -> None:
    patient: dict[str, Any] = {
        "retries_allowed": True,
        "should_retry": _may_pass,
        "max_attempts": ATTEMPTS_PER_STEP,
        "max_interval_seconds": LONGEST_WAIT_SECONDS,
    }

    @DBOS.step(name="correct_batch", **patient)
    def correct_next(job_id: str, after_id: int) -> int | None:
        return correct_batch(database, job_id, after_id)

    @DBOS.step(name="record_failure", **patient)
    def record_failure(job_id: str, cause: str) -> None:
        with database.writing() as session:
            jobs.record_failure(session, job_id, cause)

    @DBOS.workflow(
        name=jobs.WORKFLOW_NAME,
        max_recovery_attempts=TAKEOVERS_PER_JOB,
        serialization_type=WorkflowSerializationFormat.PORTABLE,
    )
    def correct_vessel(job_id: str) -> None:
        after_id: int | None = 0
        try:
            while after_id is not None:
                after_id = correct_next(job_id, after_id)
        except Exception as error:
            logger.exception("Job %s failed", job_id)
            record_failure(job_id, _cause(error))


@contextmanager
def running_worker(database: Database, takeover_seconds: float) -> Iterator[None]:
    """Work on jobs in background threads for as long as the context lasts."""
    executor_id = str(uuid4())
    DBOS(
        config={
            "name": APPLICATION_NAME,
            "system_database_url": database.url,
            "application_version": jobs.APPLICATION_VERSION,
            # A shared id would make a starting process run another's live jobs again.
            "executor_id": executor_id,
            "serializer": DBOSPortableJSONSerializer(),
            "run_migrations": False,
            "log_level": "WARNING",
        }
    )
    _register_workflow(database)
    stopping = threading.Event()
    watcher = threading.Thread(
        target=watch_for_abandoned_jobs,
        args=(database, executor_id, takeover_seconds, stopping),
        daemon=True,
    )
    try:
        DBOS.launch()
        DBOS.register_queue(jobs.QUEUE_NAME, worker_concurrency=2, polling_interval_sec=0.05)
        queue_outdated_vessels(database)
        watcher.start()
        yield
    finally:
        stopping.set()
        DBOS.destroy(destroy_registry=True, workflow_completion_timeout_sec=5)
