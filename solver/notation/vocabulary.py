"""Lists the words that the parser must tell from symbols, and whole numbers as they are spelled."""

_TRIGONOMETRIC = ["sin", "cos", "tan", "cot", "sec", "csc"]
INVERSES = {name: f"a{name}" for name in [*_TRIGONOMETRIC, "sinh", "cosh", "tanh"]}
FUNCTIONS = (
    {
        name: name
        for name in [*INVERSES, *INVERSES.values(), "coth", "sech", "sinc", "exp", "ln", "log", "sqrt", "cbrt", "abs"]
    }
    | {f"arc{name}": inverse for name, inverse in INVERSES.items()}
    | {"cosec": "csc", "lg": "log10", "log10": "log10", "log2": "log2", "loge": "ln", "√": "sqrt", "∛": "cbrt"}
)
BRACKETED_FUNCTIONS = frozenset(
    {"root", "max", "min", "ceil", "floor", "round", "binomial", "ratio", "integral", "derivative"}
)
"""Everyday words too, so they are functions only when a bracket follows at once."""

LOOK_LIKE_CALLS = frozenset(
    {
        "cost",
        "sing",
        "sink",
        "sins",
        "sine",
        "tank",
        "tang",
        "logs",
        "logo",
        "secs",
        "sect",
        "expo",
        "basin",
        "resin",
        "using",
        "cots",
    }
)

LINKING_WORDS = frozenset(
    """about above after again all also although always am an and answer any approx approximately are around as
    assume assuming at be because become becomes been before being below between both but by can comes could did do
    does equal equals equating find for from get gets give given gives giving got had has have he hence her here him
    his how ie if in into is it its just leaves let like makes making may me means more much must my nearly need
    needs no nor not now of off on once one only or other our out over put say she should since so solving some
    such take taken takes taking than that the their them then there therefore these they this those thus till to
    too two under up upon us use used using was we were what when where whereas which while who why will with would
    yes yet yields you your""".split()
)
CHECK_WORD = "check|verif|confirm|sanity"
"""How the words that announce a check begin, as a piece of a regular expression."""
SHORT_WORDS = frozenset(
    """add age air ans arm bag bar big box boy bus car cup cut day dia die dog end eqn far few fig gap gas hot ice
    job key law leg let low max men min mix net new oil old own pan pay pen per pin red rim rod row run sec see set
    sub sum tax ten tip top try war way web wet won""".split()
)
"""Three-letter words that are not products of symbols."""

_UP_TO_TWENTY = """one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
    seventeen eighteen nineteen twenty""".split()
_TENS = "thirty forty fifty sixty seventy eighty ninety".split()
NUMBER_WORDS = dict(zip([*_UP_TO_TWENTY, *_TENS], [*range(1, 21), *range(30, 100, 10)], strict=True))

CURRENCY = frozenset({"Rs", "rs", "RS", "INR", "USD", "rupees", "Rupees", "₹", "£", "€", "¥"})
SPELLED_OPERATORS = {
    "times": "*",
    "plus": "+",
    "minus": "-",
    "divided by": "/",
    "multiplied by": "*",
    "over": "/",
    "out of": "/",
}
ADOPTING_WORDS = frozenset(
    {
        "say",
        "adopt",
        "adopted",
        "take",
        "taken",
        "taking",
        "use",
        "select",
        "selected",
        "choose",
        "provide",
        "round",
        "rounded",
    }
    | {"rounding", "standard", "next", "nearest", "size", "approx", "approximately", "about"}
)
