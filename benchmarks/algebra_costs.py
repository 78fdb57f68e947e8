"""CPU time to mark the numerical sample, which must load neither SymPy nor the algebra marker, and then some algebra.

python benchmarks/algebra_costs.py
"""

import sys
import tempfile
import time
from pathlib import Path

import stepmark
from grader.marker import Marker
from schemes.files.scheme_from_text import scheme_from_text

SAMPLE = Path(__file__).parents[1] / "sample_papers" / "msbte-12241"
SCHEME = """
questions:
  - {id: "1", text: "Solve x^2 - 5x + 6 = 0.", answer: "(x - 2)(x - 3) = 0\\nx = 2 or x = 3", marks: 2}
  - id: "2"
    text: Find the Laplace transform of t e^(-2t) + 3 sin 4t.
    answer: "L{t e^(-2t)} = 1/(s + 2)^2\\nF(s) = 1/(s + 2)^2 + 12/(s^2 + 16)"
    marks: 2
"""
ANSWERS = 100


def main() -> None:
    start = time.process_time()
    with tempfile.TemporaryDirectory() as folder:
        stepmark.grade(SAMPLE / "scheme.yaml", [SAMPLE / "scripts"], Path(folder, "marks"), jobs=1)
    loaded = [name for name in ("sympy", "grader.algebra") if name in sys.modules]
    print(f"The numerical sample: {time.process_time() - start:.2f} s; loaded {' and '.join(loaded) or 'neither'}")
    start, marker = time.process_time(), Marker(scheme_from_text(SCHEME))
    marker.mark("1", "(x - 1)(x - 6) = 0\nx = 1 or x = 6")
    print(f"The first answer in algebra, with imports: {time.process_time() - start:.2f} s")
    start = time.process_time()
    for root in range(ANSWERS):
        marker.mark("1", f"x^2 - 5x = -6\n(x - 2)(x - {root}) = 0\nx = 2 or x = {root}")
    print(f"Each later one, with a slip to find: {1000 * (time.process_time() - start) / ANSWERS:.0f} ms")
    start = time.process_time()
    marker.mark("2", "L{t e^(-2t)} = 1/(s - 2)^2\nF(s) = 1/(s - 2)^2 + 12/(s^2 + 16)")
    print(f"A Laplace transform with a slip, and its part's self-test: {time.process_time() - start:.2f} s")
    print(f"SymPy was {'' if 'sympy' in sys.modules else 'not '}loaded.")


if __name__ == "__main__":
    main()
