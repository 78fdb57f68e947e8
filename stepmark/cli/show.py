"""Defines `stepmark show`, which prints a scheme's outline."""

from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.vouch import print_untrusted


def show(
    scheme: Annotated[Path, typer.Argument(help="A scheme file, or a mark scheme document.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print the leaves and choice rules as JSON.")] = False,
) -> None:
    """Print a scheme's outline: its parts, their marks, the choice rules and the parts that are not trusted."""
    import json
    import shutil
    from dataclasses import asdict

    from grader.marker import Marker
    from schemes.loading import load_scheme
    from stepmark.outline import outline, outline_rows, rule_in_words

    loaded = load_scheme(scheme)
    summary, untrusted = outline(loaded), Marker(loaded).self_test.failures()
    if as_json:
        print(json.dumps(summary | {"untrusted": list(map(asdict, untrusted))}, indent=2))
        return
    rule, count = rule_in_words(loaded, loaded.questions), len(summary["questions"])
    print(loaded.title or scheme.name)
    print(f"{summary['total_marks']:g} marks, {count} part{'s' * (count != 1)}{rule and f'; {rule}'}\n")
    if summary["doubts"]:
        print("Not sure of this reading:", *(f"- {doubt}" for doubt in summary["doubts"]), "", sep="\n")
    rows = [("Part", "Marks", "Marked by", "Question"), *outline_rows(loaded.questions)]
    widths = [max(len(row[column]) for row in rows) for column in range(3)]
    room = max(shutil.get_terminal_size((120, 24)).columns - sum(widths) - 7, 20)
    for id, marks, how, text in rows:
        question = text if len(text) <= room else text[: room - 3].rstrip() + "..."
        print(f"{id:{widths[0]}}  {marks:>{widths[1]}}  {how:{widths[2]}}  {question}".rstrip())
    print_untrusted(untrusted)
