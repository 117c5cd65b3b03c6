"""Jobs when things change under them. The last tests use real processes."""

import pytest
import sqlalchemy as sa

from hullwise.store import jobs
from hullwise.store.database import Database
from hullwise.store.models import Correction, Job, Vessel
from hullwise.workers import correcting
from tests.fleet import calm_report, eventually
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


def test_a_job_that_keeps_failing_ends_with_its_cause(database_url, tmp_path):
    with serving(cwd=tmp_path, database_url=database_url) as fleet:
        vessel = fleet.add_vessel()
        database = Database(database_url)
        with database.writing() as session:
            session.execute(sa.update(Vessel).values(document={}))
        database.close()
        job_id = fleet.send(vessel, [calm_report(0)])["job_id"]
        eventually(lambda: fleet.job(job_id)["status"] == "failed")
        assert fleet.job(job_id)["error"] == "KeyError: 'hull'"
        assert len(fleet.reports(vessel)) == 1
