"""Typeset the sample PDFs: each `sources/ID.txt` as `scripts/ID.pdf`, and each `mark-scheme.txt` beside itself.

A source starts with its `font:` and `heading:`. After a label, `%% 2.b 7.5` gives the part and the marks that the
answer deserves; the tests read these, and the PDF leaves them out. `[figure: NAME]` draws a sketch, and what follows
`||` stands in the right margin.
"""

import re
import sys
from pathlib import Path

from text_to_pdf import Typesetter

SAMPLES = Path(__file__).resolve().parent.parent / "sample_papers"


def make_samples(folder: Path) -> None:
    for source in sorted(SAMPLES.glob("*/sources/*.txt")):
        pdf = folder / source.parent.parent.name / "scripts" / f"{source.stem}.pdf"
        typeset(source, pdf, f"Sample script {source.stem}", "Model-written sample script. No real candidate wrote it.")
    for source in sorted(SAMPLES.glob("*/mark-scheme.txt")):
        pdf = folder / source.parent.name / "mark-scheme.pdf"
        typeset(source, pdf, "Model-written sample mark scheme", "")


def typeset(source: Path, pdf: Path, title: str, footer: str) -> None:
    head, _, body = source.read_text(encoding="utf-8").partition("\n\n")
    settings = dict(line.split(": ", 1) for line in head.splitlines())
    typesetter = Typesetter(settings["font"], settings["heading"], footer)
    for line in body.splitlines():
        if figure := re.fullmatch(r"\[figure: (.+)\]", line):
            typesetter.figure(figure[1])
        elif line:
            text, _, margin_note = line.partition("%%")[0].partition("||")
            typesetter.paragraph(text, margin_note.strip())
        else:
            typesetter.gap()
    typesetter.save(pdf, title)


if __name__ == "__main__":
    make_samples(Path(sys.argv[1]) if sys.argv[1:] else SAMPLES)
