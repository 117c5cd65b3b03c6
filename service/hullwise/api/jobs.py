"""Routes for jobs."""

from hullwise.api.routing import Id, OrganisationId, Store, new_router
from hullwise.api.schemas.jobs import JobResponse
from hullwise.store import jobs

router = new_router("/v1/jobs", "Jobs", 404, 422, 503)


@router.get("/{job_id}", response_model=JobResponse)
def get_job(job_id: Id, database: Store, organisation_id: OrganisationId) -> object:
    """Follow a job. Once it has succeeded, all of its vessel's reports are corrected."""
    with database.reading() as session:
        job = jobs.get(session, organisation_id, job_id)
    return {
        "id": job.id,
        "vessel_id": job.vessel_id,
        "status": job.status,
        "progress": {"done": job.reports_done, "total": job.reports_total},
        "error": job.error,
        "created_at": job.created_at,
        "updated_at": job.updated_at,
    }
