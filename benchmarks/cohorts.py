"""A seeded cohort of typed scripts for the MSBTE sample paper, in which no two answers are alike."""

import random
import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAPER = ROOT / "sample_papers" / "msbte-12241"
sys.path.append(str(ROOT / "scripts"))

from make_samples import typeset  # noqa: E402

_SLIP_RATE = 0.05
_RESULT = re.compile(r"(?<== )\d+(?:\.\d+)?(?= [A-Za-z])")


def make_cohort(folder: Path, size: int, seed: int = 0) -> None:
    """Each script is a sample one with a few slips of its own, and a remark in every answer that no other has."""
    chance = random.Random(seed)
    samples = [path.read_text(encoding="utf-8") for path in sorted(PAPER.glob("sources/*.txt"))]
    folder.mkdir(parents=True)
    source = folder / "source.txt"
    for seat in range(100_000, 100_000 + size):
        head, _, body = chance.choice(samples).partition("\n\n")
        body = _RESULT.sub(lambda result: _with_slips(result[0], chance), body)
        body = re.sub(r"%%.*", lambda _: f"\nNote {''.join(chance.choices('bcdfgjkqvwxz', k=9))}.", body)
        source.write_text(re.sub(r"\d{4}", str(seat), head) + "\n\n" + body, encoding="utf-8")
        typeset(source, folder / f"{seat}.pdf", "Benchmark script", "")
    source.unlink()


def _with_slips(number: str, chance: random.Random) -> str:
    return f"{float(number) * chance.uniform(0.5, 1.5):.2f}" if chance.random() < _SLIP_RATE else number
