"""Jobs when things change under them."""

from contextlib import closing

import pytest
import sqlalchemy as sa

from hullwise.api.schemas.examples import VESSEL
from hullwise.store import jobs
from hullwise.store.database import Database
from hullwise.store.models import Correction, Job, Vessel
from hullwise.workers import correcting, worker
from tests.fleet import Fleet, calm_report, eventually
from tests.service.processes import serving, started


@pytest.fixture
def meanwhile(monkeypatch):
    """Runs an action while the job is computing its second batch of two reports."""
    monkeypatch.setattr(correcting, "REPORTS_PER_BATCH", 2)
    correct, actions = correcting.correct, []

    def interrupted(vessel, reports):
        if actions:
            actions.pop(0)()
        return correct(vessel, reports)

    monkeypatch.setattr(correcting, "correct", interrupted)
    return lambda action: actions.extend([lambda: None, action])


def added(fleet, vessel):
    return [item["correction"]["added_power_percent"] for item in fleet.reports(vessel)]


def test_a_job_ends_at_the_latest_revision(fleet, meanwhile):
    vessel = fleet.add_vessel()
    meanwhile(lambda: fleet.call("PATCH", vessel, 200, json={"speed_log_factor": 1.05}))
    fleet.correct(vessel, [calm_report(day) for day in range(5)])
    assert [item["correction"]["vessel_revision"] for item in fleet.reports(vessel)] == [2] * 5
    assert max(added(fleet, vessel)) < -5


def test_a_replaced_report_does_not_get_the_old_one_s_correction(fleet, meanwhile):
    vessel = fleet.add_vessel()
    meanwhile(lambda: fleet.send(vessel, [calm_report(3, 20)], replace=True))
    fleet.correct(vessel, [calm_report(day, 5) for day in range(4)])
    assert added(fleet, vessel) == pytest.approx([5, 5, 5, 20])


def test_a_job_whose_vessel_is_deleted_leaves_nothing(fleet, database, meanwhile):
    vessel = fleet.add_vessel()
    meanwhile(lambda: fleet.call("DELETE", vessel, 204))
    job_id = fleet.send(vessel, [calm_report(day) for day in range(5)])["job_id"]
    after_id = correcting.correct_batch(database, job_id, 0)
    assert correcting.correct_batch(database, job_id, after_id) is None
    with database.reading() as session:
        assert session.scalars(sa.select(Correction)).all() == []


def test_a_job_is_safe_to_run_twice(fleet):
    vessel = fleet.add_vessel()
    job_id = fleet.send(vessel, [calm_report(0, 5)])["job_id"]
    fleet.finish(job_id)
    once = fleet.reports(vessel), fleet.job(job_id)
    fleet.finish(job_id)
    assert (fleet.reports(vessel), fleet.job(job_id)) == once


def test_corrections_of_an_older_model_are_recomputed(fleet, database):
    vessel = fleet.add_vessel()
    fleet.correct(vessel, [calm_report(0, 5)])
    with database.writing() as session:
        session.execute(sa.update(Correction).values(model_version=0))
    assert fleet.reports(vessel)[0]["correction"] is None
    correcting.queue_outdated_vessels(database)
    correcting.queue_outdated_vessels(database)
    with database.reading() as session:
        (job_id,) = session.scalars(sa.select(Job.id).where(Job.status.in_(jobs.UNFINISHED)))
    fleet.finish(job_id)
    assert added(fleet, vessel) == pytest.approx([5])


def test_a_separate_worker_finishes_the_job_of_one_that_was_killed(database_url, tmp_path):
    options = {"cwd": tmp_path, "database_url": database_url, "job_takeover_seconds": 1}
    with serving("--no-worker", **options) as fleet:
        vessel = fleet.add_vessel()
        job_id = fleet.send(vessel, [calm_report(day, 5) for day in range(12_000)])["job_id"]
        assert fleet.job(job_id)["status"] == "queued"
        with started("worker", **options) as doomed:
            eventually(lambda: fleet.job(job_id)["status"] == "running")
            doomed.kill()
        assert fleet.job(job_id)["status"] == "running"
        with started("worker", **options):
            fleet.finish(job_id)
        trend = fleet.get(f"{vessel}/trend")
    assert trend["reports"]["used"] == 12_000
    assert trend["current"]["added_power_percent"]["value"] == pytest.approx(5)


def test_a_failed_job_gives_its_cause_and_can_be_tried_again(database_url, tmp_path):
    def store_document(document):
        with closing(Database(database_url)) as database, database.writing() as session:
            session.execute(sa.update(Vessel).values(document=document))

    with serving(cwd=tmp_path, database_url=database_url) as fleet:
        vessel = fleet.add_vessel()
        store_document({})
        job_id = fleet.send(vessel, [calm_report(0, 5)])["job_id"]
        eventually(lambda: fleet.job(job_id)["status"] == "failed")
        assert fleet.job(job_id)["error"] == "KeyError: 'hull'"
        store_document(VESSEL)
        assert "PATCH" in fleet.get(f"{vessel}/trend")["missing"][0]
        fleet.finish(fleet.call("PATCH", vessel, 200, json={})["job_id"])
        assert added(fleet, vessel) == pytest.approx([5])


def test_a_job_outlasts_a_database_that_fails_for_a_while(fleet, database, monkeypatch):
    outage = [sa.exc.OperationalError("SELECT", None, Exception("connection lost"))] * 4

    def unreliable(*arguments):
        if outage:
            raise outage.pop()
        return correcting.correct_batch(*arguments)

    monkeypatch.setattr(worker, "correct_batch", unreliable)
    monkeypatch.setattr(worker, "LONGEST_WAIT_SECONDS", 0.05)
    vessel = fleet.add_vessel()
    job_id = fleet.send(vessel, [calm_report(0, 5)])["job_id"]
    # Workflows that earlier tests left queued would use up the outage.
    queued = database.queue.list_workflows(status="ENQUEUED")
    database.queue.delete_workflows([w.workflow_id for w in queued if w.workflow_id != job_id])
    with worker.running_worker(database, takeover_seconds=15):
        Fleet(fleet.http).finish(job_id)
    assert outage == []
    assert added(fleet, vessel) == pytest.approx([5])
