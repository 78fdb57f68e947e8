"""Ask Pint for the size of every unit in the table of spellings, and keep its answers in the package.

Loading Pint takes about half a second, which a student checking one answer should not wait for.
"""

import json

from solver.units.spellings import SPELLINGS
from solver.units.unit import FACTORS_FILE, size_by_pint

if __name__ == "__main__":
    rows = [f" {json.dumps(name)}: {json.dumps(size_by_pint(name))}" for name in SPELLINGS]
    FACTORS_FILE.write_text("{\n" + ",\n".join(rows) + "\n}\n", encoding="utf-8")
