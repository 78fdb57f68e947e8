"""Any file that holds a scheme, to a scheme."""

from pathlib import Path

from ruamel.yaml import YAML

from ingest.labels import question_id
from ingest.tables import read_table
from schemes.model import Part, Scheme
from schemes.model_answers import model_lines, solved


def load_scheme(path: Path) -> Scheme:
    if path.suffix.lower() in (".yaml", ".yml"):
        return Scheme.model_validate(YAML(typ="safe").load(path))
    rows = [row.cells for row in read_table(path)]
    parts = [
        Part(id=question_id(row["question"]), text=row["text"], answer=row["answer"], marks=float(row["marks"]))
        for row in rows
    ]
    return Scheme(questions=tuple(solved(part, model_lines(part.answer)) for part in parts))
