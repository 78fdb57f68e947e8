"""Defines `stepmark import`, which turns a mark scheme document into a scheme file."""

from pathlib import Path
from typing import Annotated

import typer

from stepmark.cli.scan_flags import VisionModel, VisionUrl, scan_options, showing_pages
from stepmark.cli.vouch import print_untrusted

_MOST_NOTES, _MOST_PLACES = 12, 3


def import_scheme(
    document: Annotated[Path, typer.Argument(help="A mark scheme: PDF, Word, Markdown, text or a spreadsheet.")],
    output: Annotated[Path, typer.Option("--output", "-o", help="The scheme file to write.")] = Path("scheme.yaml"),
    questions: Annotated[Path | None, typer.Option(help="The question paper, if the document lacks it.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the scheme file, and any edits in it.")] = False,
    total: Annotated[float | None, typer.Option(help="The paper's total marks, to check the reading by.")] = None,
    vision_url: VisionUrl = None,
    vision_model: VisionModel = None,
) -> None:
    """Turn a mark scheme document into a scheme file that you can edit, and list what to check."""
    from grader.totals import max_marks
    from stepmark.importing import import_scheme

    scans = scan_options(None, vision_url, vision_model)
    try:
        with showing_pages():
            imported = import_scheme(
                document, output, question_paper=questions, overwrite=force, scans=scans, total=total
            )
    except KeyboardInterrupt:
        typer.echo("Stopped. The scheme has not been imported.", err=True)
        raise typer.Exit(130) from None
    if imported.doubts:
        print("Not sure of this reading:", *(f"- {doubt}" for doubt in imported.doubts), "", sep="\n")
    count = len(imported.scheme.leaves())
    print(f"Wrote {output}: {count} part{'s' * (count != 1)}, {max_marks(imported.scheme):g} marks.")
    if imported.to_check:
        print("\nTo check:")
    for note, places in list(imported.to_check.items())[:_MOST_NOTES]:
        others = f" and {len(places) - _MOST_PLACES} more" if len(places) > _MOST_PLACES else ""
        print(f"- {', '.join(places[:_MOST_PLACES])}{others}: {note}")
    if len(imported.to_check) > _MOST_NOTES:
        print(f'- and {len(imported.to_check) - _MOST_NOTES} more, under "notes" in the file.')
    print_untrusted(imported.untrusted, _MOST_NOTES)
    print(f"\nNext, check its arithmetic: stepmark audit {output}")
    if imported.doubts:
        raise typer.Exit(1)
