"""Whole numbers as they are spelled."""

_UP_TO_TWENTY = """one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
    seventeen eighteen nineteen twenty""".split()
_TENS = "thirty forty fifty sixty seventy eighty ninety".split()
NUMBER_WORDS = dict(zip([*_UP_TO_TWENTY, *_TENS], [*range(1, 21), *range(30, 100, 10)], strict=True))
