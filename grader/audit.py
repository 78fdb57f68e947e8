"""A scheme's own mistakes."""

from dataclasses import dataclass

from grader.reference import Reference
from schemes.model import Scheme
from solver.quantities import agrees


@dataclass(frozen=True, slots=True)
class Finding:
    question: str
    kind: str
    """`value`, `misprint`, `dimension`, `marks` or `key`."""
    message: str
    line: int | None = None
    page: int | None = None
    step: str = ""
    printed: float | None = None
    recomputed: float | None = None
    calculation: str = ""


@dataclass(frozen=True, slots=True)
class Audit:
    checked: int
    unread: int
    findings: tuple[Finding, ...]


def audit_scheme(scheme: Scheme) -> Audit:
    checked, findings = 0, []
    for part in scheme.leaves():
        reference = Reference(part)
        for key, step in reference.steps.items():
            value = reference.computed.values.get(key)
            if step.printed and value is not None:
                checked += 1
                if not agrees(step.printed, value, scheme.policy.tolerance):
                    findings.append(
                        Finding(part.id, "value", f"{step.title} is {value:g}, not {step.printed}.", step.step.line)
                    )
    return Audit(checked, 0, tuple(findings))
