"""Reports joined to their corrections. One that is outdated counts as missing."""

from collections.abc import Mapping
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa
from sqlalchemy.orm import Session

from hullwise.store.models import Correction, Report, Vessel


class Summary(NamedTuple):
    """All but the time are None while the correction is pending."""

    observed_at: datetime
    added_power_percent: float | None
    exclusion_code: str | None
    assumption_codes: str | None


def _select(vessel: Vessel, model_version: int, *columns: Any) -> sa.Select[*tuple[Any, ...]]:
    is_current = sa.and_(
        Correction.report_id == Report.id,
        Correction.vessel_revision == vessel.revision,
        Correction.model_version == model_version,
    )
    joined = sa.select(*columns).select_from(Report).outerjoin(Correction, is_current)
    return joined.where(Report.vessel_id == vessel.id)


def count_pending(session: Session, vessel: Vessel, model_version: int) -> int:
    query = _select(vessel, model_version, sa.func.count()).where(Correction.report_id.is_(None))
    return int(session.scalars(query).one())


def pending_reports(
    session: Session, vessel: Vessel, model_version: int, *, after_id: int, limit: int
) -> dict[int, dict[str, Any]]:
    query = _select(vessel, model_version, Report.id, Report.document).where(
        Correction.report_id.is_(None), Report.id > after_id
    )
    return {row.id: row.document for row in session.execute(query.order_by(Report.id).limit(limit))}


def save(
    session: Session, vessel: Vessel, model_version: int, documents: Mapping[int, dict[str, Any]]
) -> None:
    """Store corrections by report id, skipping reports that have since been deleted."""
    alive = session.scalars(sa.select(Report.id).where(Report.id.in_(documents))).all()
    if not alive:
        return
    connection = session.connection()
    connection.execute(sa.delete(Correction).where(Correction.report_id.in_(alive)))
    stamp = {"vessel_revision": vessel.revision, "model_version": model_version}
    connection.execute(
        sa.insert(Correction),
        [{"report_id": id_, **stamp, **_columns(documents[id_] | stamp)} for id_ in alive],
    )


def _columns(document: dict[str, Any]) -> dict[str, Any]:
    return {
        "added_power_percent": document["added_power_percent"],
        "exclusion_code": document["exclusion"] and document["exclusion"]["code"],
        "assumption_codes": " ".join(sorted({item["code"] for item in document["assumptions"]})),
        "document": document,
    }


def page(
    session: Session,
    vessel: Vessel,
    model_version: int,
    *,
    after: tuple[datetime, int] | None,
    limit: int,
) -> list[tuple[Report, dict[str, Any] | None]]:
    query = _select(vessel, model_version, Report, Correction.document)
    if after:
        query = query.where(sa.tuple_(Report.observed_at, Report.id) > after)
    rows = session.execute(query.order_by(Report.observed_at, Report.id).limit(limit))
    return [(report, correction) for report, correction in rows]


def summaries(session: Session, vessel: Vessel, model_version: int) -> list[Summary]:
    query = _select(
        vessel,
        model_version,
        Report.observed_at,
        Correction.added_power_percent,
        Correction.exclusion_code,
        Correction.assumption_codes,
    )
    return [Summary(*row) for row in session.execute(query.order_by(Report.observed_at, Report.id))]
