"""Defines `stepmark audit`, which lists a scheme's own mistakes."""

from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.vouch import print_untrusted


def audit(
    scheme: Annotated[Path, typer.Argument(help="A scheme file, or a mark scheme document.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the findings as JSON.")] = False,
) -> None:
    """Recompute a scheme, and list its own mistakes and its untrusted parts. The status is 1 if it has mistakes."""
    import json
    from dataclasses import asdict

    from stepmark.checking import audit

    report = audit(scheme)
    if as_json:
        print(json.dumps(asdict(report), indent=2))
    else:
        for finding in report.findings:
            place = f", line {finding.line}" if finding.line else f", page {finding.page}" if finding.page else ""
            typer.echo(f"{typer.style(finding.question + place, bold=True)} ({finding.kind}): {finding.message}")
            if finding.calculation:
                typer.echo(f"    {finding.calculation}")
        unread = f"; {report.unread} could not be read" if report.unread else ""
        print(f"Calculations checked: {report.checked}{unread}. Faults found: {len(report.findings) or 'none'}.")
        print_untrusted(report.untrusted)
    raise typer.Exit(1 if report.findings else 0)
