"""Hands a dead worker's jobs to the living, which DBOS does not do by itself."""

import logging
import threading
import time

from dbos import DBOS

from hullwise.store import jobs
from hullwise.store.database import Database

logger = logging.getLogger(__name__)
ABORTED = ("ERROR", "MAX_RECOVERY_ATTEMPTS_EXCEEDED", "CANCELLED")


def watch_for_abandoned_jobs(
    database: Database, executor_id: str, takeover_seconds: float, stopping: threading.Event
) -> None:
    while not stopping.wait(takeover_seconds / 5):
        try:
            _take_over(database, executor_id, takeover_seconds)
        except Exception:
            logger.exception("Could not look for abandoned jobs; will try again")


def _take_over(database: Database, executor_id: str, takeover_seconds: float) -> None:
    with database.reading() as session:
        progress_at = {job.id: job.updated_at.timestamp() for job in jobs.unfinished(session)}
    silent = set()
    for workflow in DBOS.list_workflows(status="PENDING", load_input=False, load_output=False):
        started_at = (workflow.dequeued_at or 0) / 1000
        silence = time.time() - max(started_at, progress_at.get(workflow.workflow_id, 0))
        if silence > takeover_seconds and workflow.executor_id not in (None, executor_id):
            silent.add(str(workflow.executor_id))
    if silent:
        DBOS.recover_workflows(sorted(silent))
    if progress_at:
        _fail_aborted(database, set(progress_at))


def _fail_aborted(database: Database, job_ids: set[str]) -> None:
    """A job that DBOS has given up on cannot say so itself."""
    for workflow in DBOS.list_workflows(status=list(ABORTED), load_input=False, load_output=False):
        if workflow.workflow_id in job_ids:
            with database.writing() as session:
                cause = f"The job engine gave up on it: {workflow.status}."
                jobs.record_failure(session, workflow.workflow_id, cause)
