"""Makes the pictures of the mark sheet, the moderation report and a marked script in docs/images.

Run it from the project's root as `python -m scripts.make_report_pictures`. It needs LibreOffice.
"""

import subprocess
import tempfile
from pathlib import Path

import pymupdf
from PIL import Image, ImageChops, ImageOps

import stepmark

SAMPLE = Path("sample_papers/msbte-12241")
IMAGES = Path("docs/images")
CANDIDATE, PAGE = "0412", 1


def save_picture(pdf: Path, page: int, dpi: int, name: str, keep: float = 1) -> None:
    """`keep` is the share of the page's height to show."""
    with pymupdf.open(pdf) as document:
        whole = document[page].rect
        picture = document[page].get_pixmap(dpi=dpi, clip=(0, 0, whole.width, whole.height * keep)).pil_image()
    ink = ImageChops.difference(picture, Image.new("RGB", picture.size, "white")).getbbox()
    framed = ImageOps.expand(ImageOps.expand(picture.crop(ink), 20, "white"), 1, "#C9D0D9")
    framed.quantize(128, Image.Quantize.FASTOCTREE).save(IMAGES / name, optimize=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        exam = Path(scratch)
        stepmark.grade(SAMPLE / "scheme.yaml", [SAMPLE / "scripts"], exam)
        profile = f"-env:UserInstallation={(exam / 'profile').as_uri()}"
        subprocess.run(
            ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", exam, exam / "marks.xlsx"], check=True
        )
        save_picture(exam / "marks.pdf", 0, 170, "mark-sheet.png", keep=0.9)
        save_picture(stepmark.moderate(exam).report, 0, 100, "moderation.png", keep=0.94)
        save_picture(stepmark.export(exam, "scripts", candidates=[CANDIDATE]).path, PAGE, 110, "marked-script.png")


if __name__ == "__main__":
    main()
