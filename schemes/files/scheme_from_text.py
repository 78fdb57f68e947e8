"""Makes a checked scheme, ready to mark with, from the text of a scheme file."""

from schemes.files.yaml_reader import SchemeFile
from schemes.model.parts import Part, Place, Scheme, Solution
from schemes.validation.scheme_faults import faults
from solver.symbols import symbol_key


def scheme_from_text(text: str, file: str = "scheme") -> Scheme:
    """Reads a scheme file's text. `file` is its name in errors."""
    source = SchemeFile(text, file)
    return _checked(source.scheme(), source, ())


def with_part_from_text(scheme: Scheme, id: str, text: str) -> Scheme:
    """Returns the scheme with one part replaced by its edited YAML. An error counts the lines of that text."""
    source = SchemeFile(text, f"part {id}")
    place: Place = ()

    def replaced(parts: tuple[Part, ...], group: str, field: Place) -> tuple[Part, ...]:
        nonlocal place
        changed = list(parts)
        for at, part in enumerate(parts):
            if part.id == id:
                changed[at], place = source.part(group), (*field, at)
            elif id.startswith(f"{part.id}."):
                changed[at] = part.model_copy(update={"parts": replaced(part.parts, part.id, (*field, at, "parts"))})
        return tuple(changed)

    edited = scheme.model_copy(update={"questions": replaced(scheme.questions, "", ("questions",))})
    return _checked(edited, source, place)


def _checked(written: Scheme, source: SchemeFile, root: Place) -> Scheme:
    """Refuses a scheme at its first fault, or else completes it.

    `root` is the place in the scheme of what `source` holds.
    """
    scheme = written.model_copy(update={"questions": tuple(_sharing(part, Solution()) for part in written.questions)})
    for place, cause in faults(scheme):
        raise source.error(place[len(root) :] if place[: len(root)] == root else (), cause)
    return with_solutions(scheme)


def _sharing(part: Part, group: Solution) -> Part:
    """Returns the part with its groups' givens, but for the symbols to which it gives its own meaning."""
    if (group.given or group.assume) and (part.parts or part.steps or part.routes):
        steps = [step.name for solution in part.solutions() for step in solution.steps]
        own = set(map(symbol_key, (*part.given, *part.assume, *steps)))
        given = {name: value for name, value in group.given.items() if symbol_key(name) not in own}
        assume = {name: values for name, values in group.assume.items() if symbol_key(name) not in own}
        part = part.model_copy(update={"given": given | part.given, "assume": assume | part.assume})
    return part.model_copy(update={"parts": tuple(_sharing(each, part) for each in part.parts)}) if part.parts else part


def with_solutions(scheme: Scheme) -> Scheme:
    """Finds steps and points for each part that has only a model answer."""
    return scheme.model_copy(update={"questions": tuple(_with_solution(part, []) for part in scheme.questions)})


def _with_solution(part: Part, earlier: list[Part], stem: str = "") -> Part:
    """Gives each leaf that has only a model answer the steps and points that are found in it.

    `earlier` gathers the leaves of the question so far, and `stem` is the text of the groups above.
    """
    if part.parts:
        stem = f"{stem}\n{part.text}".strip()
        return part.model_copy(update={"parts": tuple(_with_solution(each, earlier, stem) for each in part.parts)})
    earlier.append(_traced(part, earlier, stem) if part.answer.strip() and not part.solutions() else part)
    return earlier[-1]


def _traced(part: Part, earlier: list[Part], stem: str) -> Part:
    from schemes.solutions.coded_routes import with_whole_routes
    from schemes.solutions.earlier_parts import data_from, with_carried
    from schemes.solutions.mid_line_marks import cut_at_marks
    from schemes.solutions.model_answers import solved
    from schemes.solutions.printed_marks import model_lines

    lines = model_lines(part.answer, part.marks)
    asked = part.model_copy(update={"text": f"{stem}\n{part.text}".strip()})
    asked = asked.model_copy(update={"text": f"{asked.text}\n{data_from(earlier, asked)}".strip()})
    found = solved(asked, with_whole_routes(lines, part.marks)).model_copy(update={"text": part.text})
    found = with_carried(found, earlier)
    # One mark for a plain answer is the usual rule. Any more is a count of the steps and points that were found.
    is_guess = part.marks is None and found.max_marks > 1 and not any(line.marks for line in cut_at_marks(lines, None))
    return found.model_copy(update={"marks_assumed": True}) if is_guess else found
