"""Reads the spot check from the mark book: its sample, the checks that count, and the parts that it sends back."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from sqlite3 import Connection
from typing import NamedTuple

from grader.awards import Doubt, Marking
from grader.book import decision_log
from grader.book.codec import digest, unpack
from grader.book.database import has_table
from grader.book.decision_log import Entry
from grader.book.scheme_versions import SchemeVersion
from grader.decisions import SpotCheck
from grader.reasons import Reason
from grader.spot_check.tally import SettledAnswer, Tally, in_order_of_lot, still_to_check, tally_of
from grader.trust.seals import seal
from schemes.model.parts import Scheme

SENT_BACK = Doubt("A spot check changed a settled mark on this part.", code=Reason.SPOT_CHECK_FAILED)
_FAILED = "kind = 'SpotCheck' AND json_extract(change, '$.marks') != marks_before"


class Plan(NamedTuple):
    seed: int
    size: int


@dataclass(frozen=True, slots=True)
class SpotCheckState:
    tally: Tally
    to_check: list[SettledAnswer]


def saved_plan(db: Connection) -> Plan | None:
    row = db.execute("SELECT seed, size FROM spot_check").fetchone() if has_table(db, "spot_check") else None
    return Plan(*row) if row else None


def save_plan(db: Connection, plan: Plan) -> None:
    db.execute("DELETE FROM spot_check")
    db.execute("INSERT INTO spot_check VALUES (?, ?)", plan)


def is_begun(db: Connection) -> bool:
    return db.execute("SELECT 1 FROM decisions WHERE kind = 'SpotCheck'").fetchone() is not None


def standard_of(scheme: Scheme, leaf: str) -> str:
    """Returns a digest of all that a person goes by in marking a part. A new release of Stepmark leaves it alone."""
    above = [(part.text, part.given, part.assume) for part in scheme.by_id.values() if leaf.startswith(f"{part.id}.")]
    policy = scheme.policy.model_dump(mode="json", exclude={"refer_below"})
    return digest(seal(scheme.by_id[leaf]), above, policy, scheme.units)


def standing(db: Connection, scheme_version: SchemeVersion, plan: Plan) -> SpotCheckState:
    query = "SELECT script, question FROM answers WHERE NOT review AND NOT decided"
    order = in_order_of_lot(map(SettledAnswer._make, db.execute(query)), plan.seed)
    passed = passed_checks(db, scheme_version.scheme)
    failures = dict(db.execute(f"SELECT undone, count(*) FROM decisions WHERE {_FAILED} GROUP BY undone"))
    failed, parts = failures.get(False, 0), scheme_version.record.parts
    sent_back = parts_sent_back(db, scheme_version.scheme, parts)
    tally = replace(
        tally_of(order, passed, failed, plan.size),
        sent_back=tuple(leaf for leaf in parts if leaf in sent_back),
        withdrawn=failures.get(True, 0),
    )
    return SpotCheckState(tally, still_to_check(order, passed, failed, plan.size))


def passed_checks(db: Connection, scheme: Scheme) -> set[SettledAnswer]:
    """Finds the answers whose check still bears out their mark: neither they nor their part has changed since."""
    passed, standards = set(), dict[str, str]()
    for entry in decision_log.entries(db, "kind = 'SpotCheck' AND NOT undone"):
        check = entry.decision.change
        if entry.script and isinstance(check, SpotCheck) and check.question in scheme.by_id:
            answer = SettledAnswer(entry.script, check.question)
            if check.question not in standards:
                standards[check.question] = standard_of(scheme, check.question)
            now = db.execute("SELECT writing, marks FROM answers WHERE script = ? AND question = ?", answer).fetchone()
            if now == (entry.basis.writing, check.marks) and entry.basis.standard == standards[check.question]:
                passed.add(answer)
    return passed


def parts_sent_back(db: Connection, scheme: Scheme, parts: Mapping[str, str]) -> set[str]:
    """Finds the leaves on which a check has failed, and that have not been mended since."""
    return {
        check.question
        for entry in decision_log.entries(db, f"{_FAILED} AND NOT undone")
        if isinstance(check := entry.decision.change, SpotCheck)
        and check.question in parts
        and not _is_mended(db, scheme, parts[check.question], check, entry)
    }


def _is_mended(db: Connection, scheme: Scheme, fingerprint: str, check: SpotCheck, entry: Entry) -> bool:
    """Says whether the part has been changed so that it no longer settles a wrong mark on the answer that failed."""
    if entry.basis.standard == standard_of(scheme, check.question):
        return False
    query = "SELECT marking FROM markings WHERE part = ? AND writing = ?"
    if (row := db.execute(query, (fingerprint, entry.basis.writing)).fetchone()) is None:
        return False
    marking = unpack(row[0], Marking)
    return marking.marks == check.marks or marking.needs_review(scheme.policy.refer_below)
