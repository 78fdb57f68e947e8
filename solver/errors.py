"""Defines the solver's errors. Each is a fact about the text, never a bug."""


class MathsError(ValueError):
    """The base of every refusal by the solver."""


class UnreadableError(MathsError):
    """The text is not maths that the parser knows."""


class UndefinedError(MathsError):
    """The expression has no value here: a symbol is unknown, or a division is by zero."""


class TooLargeError(MathsError):
    """The expression, or its value, is past the stated limits."""
