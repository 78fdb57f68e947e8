"""Write docs/scheme.schema.json, with which an editor completes and checks a scheme file as it is typed."""

import json
from pathlib import Path
from typing import Any, get_args

from schemes.model.parts import Scheme
from schemes.model.policy import Preset

SCHEMA_FILE = Path(__file__).resolve().parent.parent / "docs" / "scheme.schema.json"
_SHORT_FORMS = {"#/$defs/Point": {"type": "string"}, "#/$defs/Policy": {"enum": list(get_args(Preset))}}


def schema_text() -> str:
    schema = Scheme.model_json_schema()
    for model in (schema, *schema["$defs"].values()):
        model["properties"] = {name: _as_typed(field) for name, field in model["properties"].items()}
    heading = {"$schema": "https://json-schema.org/draft/2020-12/schema", "title": "Stepmark scheme"}
    return json.dumps(heading | schema | heading, indent=2, ensure_ascii=False) + "\n"


def _as_typed(field: dict[str, Any]) -> dict[str, Any]:
    """A field's schema, widened to the short forms that the reader accepts."""
    notes = {key: field[key] for key in ("description", "default") if field.get(key) not in (None, "", [], {})}
    forms = _forms(field)
    return notes | (forms[0] if len(forms) == 1 else {"anyOf": forms})


def _forms(field: dict[str, Any]) -> list[dict[str, Any]]:
    shape = {key: value for key, value in field.items() if key not in ("title", "description", "default")}
    match shape:
        case {"anyOf": members}:
            return [form for member in members if member != {"type": "null"} for form in _forms(member)]
        case {"$ref": model} if model in _SHORT_FORMS:
            return [shape, _SHORT_FORMS[model]]
        case {"type": "array", "items": item}:
            return [shape | {"items": _as_typed(item)}, *_forms(item)]
        case {"type": "object", "additionalProperties": value}:
            return [shape | {"additionalProperties": _as_typed(value)}]
        case {"type": "string"} if "enum" not in shape:
            return [{"type": ["string", "number", "boolean"]}]
        case {"type": "number"}:
            return [shape | {"type": ["number", "string"], "pattern": "[0-9½¼¾]"}]
    return [shape]


if __name__ == "__main__":
    SCHEMA_FILE.write_bytes(schema_text().encode())
