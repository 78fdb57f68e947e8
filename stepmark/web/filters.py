"""Formats marks, counts and question ids for templates."""


def mark(value: float) -> str:
    """Formats a mark with a fraction sign: `3½` for 3.5."""
    whole, rest = divmod(abs(value), 1)
    fraction = {0.25: "¼", 0.5: "½", 0.75: "¾"}.get(rest)
    size = f"{int(whole) or ''}{fraction}" if fraction else f"{round(abs(value), 2):g}"
    return f"−{size}" if value < 0 else size


def counted(count: float, noun: str) -> str:
    """Formats a count with its noun: `1 script`, `1,200 scripts`, `2½ marks`."""
    number = f"{int(count):,}" if count == int(count) else mark(count)
    return f"{number} {noun}{'' if 0 < count <= 1 else 's'}"


def label(question: str) -> str:
    """Formats a question's id as a label: `1(a)(ii)` for `1.a.ii`."""
    first, *rest = question.split(".")
    return first.upper() + "".join(f"({level})" for level in rest)
