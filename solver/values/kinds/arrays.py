"""Works out and compares coordinates, vectors and matrices, which are the same entry by entry."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from solver.errors import UndefinedError
from solver.expressions import Binary, Call, Expr, Negation, Symbol, children, substitute, walk
from solver.values.kinds.formulas import compare_expressions
from solver.values.sampling import agree, tolerance_for, value_at, variables
from solver.values.special_symbols import UNIT_VECTORS
from solver.values.terms import ONE, ZERO, total
from solver.values.verdicts import SAME, CannotTell, Differs, Verdict, all_of

LARGEST_ORDER = 4
"""Of a determinant or an inverse, which are expanded by cofactors."""
_MOST_NODES = 4000
_ARRAYS = ("tuple", "list", "matrix")


@dataclass(frozen=True, slots=True)
class Array:
    """A matrix. A vector or a point is a matrix of one column."""

    rows: tuple[tuple[Expr, ...], ...]

    @property
    def entries(self) -> list[Expr]:
        return [entry for row in self.rows for entry in row]

    @property
    def is_vector(self) -> bool:
        return len(self.rows) == 1 or len(self.rows[0]) == 1

    @property
    def transposed(self) -> Array:
        return Array(tuple(zip(*self.rows, strict=True)))


def vector(entries: Sequence[Expr]) -> Array:
    return Array(tuple((entry,) for entry in entries))


def has_arrays(expr: Expr) -> bool:
    return any(node in UNIT_VECTORS or (isinstance(node, Call) and node.function in _ARRAYS) for node in walk(expr))


def worked_out(expr: Expr) -> Array | Expr | None:
    """Carries out the sums, products, inverses and determinants of arrays. None where their shapes do not allow it."""
    try:
        return _worked(expr)
    except UndefinedError:
        return None


def _worked(expr: Expr) -> Array | Expr:
    if not has_arrays(expr):
        return expr
    if isinstance(expr, Symbol):
        return vector([ONE if each == expr else ZERO for each in UNIT_VECTORS])
    if isinstance(expr, Call) and expr.function in _ARRAYS:
        rows = [children(row) for row in expr.arguments] if expr.function == "matrix" else []
        _require(len({len(row) for row in rows}) <= 1)
        return Array(tuple(rows)) if rows else vector(expr.arguments)
    parts = [_worked(part) for part in children(expr)]
    if isinstance(expr, Negation):
        return _each(parts[0], Negation)
    result = _binary(expr.operator, *parts) if isinstance(expr, Binary) else _called(expr, parts)
    entries = result.entries if isinstance(result, Array) else [result]
    _require(sum(1 for entry in entries for _ in walk(entry)) <= _MOST_NODES)
    return result


def _require(condition: bool) -> None:
    if not condition:
        raise UndefinedError("its arrays do not fit together")


def _each(value: Array | Expr, change: Callable[[Expr], Expr]) -> Array | Expr:
    return Array(tuple(tuple(map(change, row)) for row in value.rows)) if isinstance(value, Array) else change(value)


def _binary(operator: str, left: Array | Expr, right: Array | Expr) -> Array | Expr:
    if not isinstance(right, Array):
        if isinstance(left, Array) and operator == "^":
            return _power(left, right)
        if isinstance(left, Array) and operator in "+-":
            return _binary(operator, left, _identity_times(right, len(left.rows)))
        return _each(left, lambda entry: Binary(operator, entry, right))
    if not isinstance(left, Array):
        if operator in "+-":
            return _binary(operator, _identity_times(left, len(right.rows)), right)
        _require(operator == "*")
        return _each(right, lambda entry: Binary("*", left, entry))
    if operator == "*":
        _require(len(left.rows[0]) == len(right.rows))
        return Array(tuple(tuple(_dot(row, column) for column in right.transposed.rows) for row in left.rows))
    _require(operator in "+-" and _shape(left) == _shape(right))
    pairs = zip(left.rows, right.rows, strict=True)
    return Array(tuple(tuple(Binary(operator, *pair) for pair in zip(*rows, strict=True)) for rows in pairs))


def _identity_times(term: Expr, order: int) -> Array:
    """Reads `3I` or `λI` as a matrix."""
    _require(Symbol("I") in walk(term))
    size = substitute(term, {"I": ONE})
    return Array(tuple(tuple(size if row == column else ZERO for column in range(order)) for row in range(order)))


def _power(matrix: Array, exponent: Expr) -> Array | Expr:
    if exponent == Symbol("T"):
        return matrix.transposed
    power, order = value_at(exponent), range(len(matrix.rows))
    if power == -1:
        size = _determinant(matrix)
        return Array(tuple(tuple(Binary("/", _cofactor(matrix, j, i), size) for j in order) for i in order))
    _require(power in (2, 3))
    square = _binary("*", matrix, matrix)
    return square if power == 2 else _binary("*", square, matrix)


def _called(call: Expr, parts: list[Array | Expr]) -> Array | Expr:
    assert isinstance(call, Call)
    name, arrays = call.function, [part for part in parts if isinstance(part, Array)]
    if not arrays:
        return Call(name, tuple(part for part in parts if not isinstance(part, Array)))
    if name in ("cross", "dot") and len(arrays) == 2 and all(each.is_vector for each in arrays):
        first, second = arrays[0].entries, arrays[1].entries
        _require(len(first) == len(second) and (name == "dot" or len(first) == 3))
        if name == "dot":
            return _dot(first, second)
        return vector([_cofactor(Array((UNIT_VECTORS, tuple(first), tuple(second))), 0, axis) for axis in range(3)])
    if name in ("cross", "dot"):
        return _binary("*", *parts)
    if name == "transpose":
        return arrays[0] if arrays[0].is_vector else arrays[0].transposed
    if name == "abs" and arrays[0].is_vector:
        return Call("sqrt", (_dot(arrays[0].entries, arrays[0].entries),))
    _require(name in ("abs", "det"))
    return _worked(_determinant(arrays[0]))


def _dot(first: Sequence[Expr], second: Sequence[Expr]) -> Expr:
    return total([Binary("*", *pair) for pair in zip(first, second, strict=True)])


def _determinant(matrix: Array) -> Expr:
    _require(len(matrix.rows) == len(matrix.rows[0]) <= LARGEST_ORDER)
    top = matrix.rows[0]
    return top[0] if len(top) == 1 else _dot(top, [_cofactor(matrix, 0, column) for column in range(len(top))])


def _cofactor(matrix: Array, row: int, column: int) -> Expr:
    rest = tuple(each[:column] + each[column + 1 :] for index, each in enumerate(matrix.rows) if index != row)
    minor = _determinant(Array(rest))
    return Negation(minor) if (row + column) % 2 else minor


def _shape(array: Array) -> tuple[int, int]:
    return len(array.rows), len(array.rows[0])


def paired_entries(first: Array, second: Array) -> list[tuple[Expr, Expr]] | None:
    """Pairs the entries of two arrays of one shape. `2i + 3j` has a third entry of 0, which `(2, 3)` may lack."""
    one, other = first.entries, second.entries
    if first.is_vector and second.is_vector and {len(one), len(other)} == {2, 3}:
        is_flat = value_at(max(one, other, key=len)[2]) == 0
        return list(zip(one, other, strict=False)) if is_flat else None
    is_alike = len(one) == len(other) if first.is_vector and second.is_vector else _shape(first) == _shape(second)
    return list(zip(one, other, strict=True)) if is_alike else None


def compare_arrays(expected: Array, written: Array) -> Verdict:
    pairs = paired_entries(expected, written)
    if pairs is None:
        return Differs("This does not have the right number of rows and columns.")
    verdicts = [compare_expressions(*pair) for pair in pairs]
    wrong = [index for index, each in enumerate(verdicts) if isinstance(each, Differs)]
    if wrong and expected.is_vector and _are_equal(expected.entries, written.entries[::-1]):
        return Differs("The entries are in the wrong order.")
    if wrong and not expected.is_vector and _are_equal(expected.entries, written.transposed.entries):
        return Differs("The rows and columns are exchanged.")
    if len(wrong) != 1:
        return all_of(verdicts, f"{len(wrong)} of the entries are wrong.")
    row, column = divmod(wrong[0], len(written.rows[0]))
    place = f"Entry {wrong[0] + 1}" if written.is_vector else f"The entry in row {row + 1}, column {column + 1}"
    return all_of(verdicts, f"{place} is wrong.")


def _are_equal(first: list[Expr], second: list[Expr]) -> bool:
    return len(first) == len(second) and all(map(agree, first, second))


def compare_directions(expected: Array, written: Array) -> Verdict:
    """Compares vectors up to a factor that is not zero, as eigenvectors are compared."""
    pairs = paired_entries(expected, written)
    if pairs is None:
        return Differs("This does not have the right number of entries.")
    if all(not variables(entry) and value_at(entry) == 0 for entry in written.entries):
        return Differs("The zero vector has no direction.")
    tolerance = 2 * tolerance_for(*expected.entries, *written.entries)
    crossed = [agree(Binary("*", a, d), Binary("*", b, c), tolerance) for a, b in pairs for c, d in pairs]
    if None in crossed:
        return CannotTell("The vector could not be worked out, to compare it with the scheme's.")
    return SAME if all(crossed) else Differs("This is not a multiple of the right one.")
