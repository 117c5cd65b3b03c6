"""Reports as they were sent: stored once, and replaced only on request."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import UTC, date, datetime, time
from typing import Any

import sqlalchemy as sa
from sqlalchemy.orm import Session

from hullwise.store.errors import NotFoundError
from hullwise.store.models import Report, Vessel, now


@dataclass
class Outcome:
    accepted: int = 0
    duplicates: int = 0
    # The reason, by row.
    conflicts: dict[int, str] = field(default_factory=dict)


def add(
    session: Session, vessel: Vessel, documents: Mapping[int, dict[str, Any]], *, replace: bool
) -> Outcome:
    """Store reports, keyed by their row in the upload. `observed_at` is an ISO date or UTC time."""
    outcome = Outcome()
    if not documents:
        return outcome
    received_at = now()
    incoming = {
        row: {"vessel_id": vessel.id, "received_at": received_at, **_columns(document)}
        for row, document in documents.items()
    }
    times = [columns["observed_at"] for columns in incoming.values()]
    stored = {
        (observed_at, slot): (report_id, fingerprint)
        for report_id, observed_at, slot, fingerprint in session.execute(
            sa.select(Report.id, Report.observed_at, Report.slot, Report.fingerprint).where(
                Report.vessel_id == vessel.id, Report.observed_at.between(min(times), max(times))
            )
        )
    }
    first_rows: dict[tuple[datetime, str], int] = {}
    new, replaced = [], []
    for row, columns in incoming.items():
        key, when = (columns["observed_at"], columns["slot"]), columns["document"]["observed_at"]
        first_row = first_rows.setdefault(key, row)
        stored_id, stored_fingerprint = stored.get(key, (None, None))
        if columns["fingerprint"] != incoming[first_row]["fingerprint"]:
            outcome.conflicts[row] = f"Row {first_row} is a different report for {when}."
        elif stored_id and columns["fingerprint"] != stored_fingerprint and not replace:
            outcome.conflicts[row] = (
                f"A different report for {when} is already stored. Send this one with "
                "replace=true to replace it."
            )
        elif first_row != row or columns["fingerprint"] == stored_fingerprint:
            outcome.duplicates += 1
        else:
            new.append(columns)
            if stored_id:
                replaced.append({"old_id": stored_id})
    connection = session.connection()
    if replaced:
        connection.execute(sa.delete(Report).where(Report.id == sa.bindparam("old_id")), replaced)
    if new:
        connection.execute(sa.insert(Report), new)
    outcome.accepted = len(new)
    return outcome


def _columns(document: dict[str, Any]) -> dict[str, Any]:
    fingerprint = hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()[:32]
    stamp = document["observed_at"]
    if "T" in stamp:
        observed_at, slot = datetime.fromisoformat(stamp), ""
    else:
        observed_at, slot = datetime.combine(date.fromisoformat(stamp), time(12), UTC), fingerprint
    return {
        "observed_at": observed_at,
        "slot": slot,
        "fingerprint": fingerprint,
        "document": document,
    }


def delete(session: Session, vessel: Vessel, report_id: int) -> None:
    report = session.get(Report, report_id)
    if report is None or report.vessel_id != vessel.id:
        raise NotFoundError(f"This vessel has no report {report_id}.")
    session.delete(report)
