"""Defines `stepmark booklet`, which writes an answer booklet to print."""

from pathlib import Path
from typing import Annotated

import typer
from typer import Option


def booklet(
    scheme: Annotated[Path, typer.Argument(help="A scheme file, or a mark scheme document.")],
    output: Annotated[Path, Option("--output", "-o", help="The PDF to write.")] = Path("booklet.pdf"),
    options_only: Annotated[
        bool, Option("--options-only", help="Only a bubble sheet for the multiple-choice questions.")
    ] = False,
    class_list: Annotated[Path | None, Option(help="A table of ids and names: write a named copy for each.")] = None,
    id_digits: Annotated[int | None, Option(metavar="N", help="The figures in an id. 4, or as on the list.")] = None,
    force: Annotated[bool, Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write an answer booklet to print, with bubbles for ids and options and a space for each answer."""
    from stepmark.booklets import write_booklet

    files = write_booklet(
        scheme, output, options_only=options_only, class_list=class_list, id_digits=id_digits, overwrite=force
    )
    to_do = f"Print {files[-1]}, and keep {output}" if len(files) > 1 else "Print it, and keep the file"
    print(f"Wrote {' and '.join(map(str, files))}. {to_do}.")
    print(f"\nThen mark the scans: stepmark grade {scheme} SCANS --booklet {output} -o exam")
