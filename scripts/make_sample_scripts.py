"""Typeset each `sample_papers/NAME/sources/ID.txt` as `sample_papers/NAME/scripts/ID.pdf`.

A source starts with its `font:` and `heading:`. After a label, `%% 2.b 7.5` gives the part and the marks that the
answer deserves; the tests read these, and the PDF leaves them out. `[figure: NAME]` draws a sketch.
"""

import re
from pathlib import Path

from typesetting import Typesetter

SAMPLES = Path(__file__).resolve().parent.parent / "sample_papers"
FOOTER = "Model-written sample script. No real candidate wrote it."


def make_script(source: Path, pdf: Path) -> None:
    head, _, body = source.read_text(encoding="utf-8").partition("\n\n")
    settings = dict(line.split(": ", 1) for line in head.splitlines())
    typesetter = Typesetter(settings["font"], settings["heading"], FOOTER)
    for line in body.splitlines():
        if figure := re.fullmatch(r"\[figure: (.+)\]", line):
            typesetter.figure(figure[1])
        elif line:
            typesetter.paragraph(line.partition("%%")[0])
        else:
            typesetter.gap()
    typesetter.save(pdf, f"Sample script {source.stem}")


if __name__ == "__main__":
    for source in sorted(SAMPLES.glob("*/sources/*.txt")):
        make_script(source, source.parent.parent / "scripts" / f"{source.stem}.pdf")
