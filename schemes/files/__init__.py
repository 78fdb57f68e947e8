"""The scheme's YAML file: reading it, writing it, amending it in place, and its JSON Schema."""
