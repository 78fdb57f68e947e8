"""Lists the English words that give a cue in papers, mark schemes and scripts.

Each public name is a piece of a regular expression that captures nothing. Readers build their patterns from these.
"""

from solver.notation.vocabulary import LINKING_WORDS, NUMBER_WORDS


def _any_of(*words: str) -> str:
    return f"(?:{'|'.join(dict.fromkeys(words))})"


QUESTION_WORD = _any_of(*"question quest ques que qstn qno qns qn qu q problem prob exercise task".split())
ANSWER_WORD = _any_of("answer", "ans", "solution", "soln", "sol")
NUMBER_SIGN = r"(?:[\s.]*(?:number|no)(?![a-z]))?"
"""The `No` that may follow either, as in `Q. No. 3`."""
MARK_WORD = r"(?i:marks?|mks?|mrks?)\b"

END_OF_QUESTIONS = _any_of(
    "end of (?:the )?(?:questions|paper|exam|test)",
    "total for paper",
    "blank page",
    "additional (?:lined )?(?:page|answer space)",
    "there are no questions",
)
"""After a paper's last question, it shows that the rest is no space for that question."""
SECTION_HEADING = _any_of(
    r"(?:section|part)\W{0,3}(?:[a-e1-9]|[iv]{1,3})\b",
    r"(?:very )?(?:short|long|essay|objective)\W{0,3}(?:answer|question|type)",
    r"(?:each|every) question",
    r"multiple.choice",
    r"mcq",
)
"""How a candidate's heading over several answers begins."""
COVER_FIELD = r"(?:name|\b(?:number|no|id|usn|prn|signature|date|class|section|cent(?:re|er))\b)"
FIGURE_WORD = rf"\b{_any_of(*'fig figure diagram graph grid axes table chart'.split())}\b"

NUMBER_WORD = _any_of(*NUMBER_WORDS)
COUNT = rf"(?:\d{{1,2}}|{NUMBER_WORD})\b"
"""A small count, in figures or in words. `read_count` gives its value."""

# The command verbs, grouped by the answer that they ask for.
_CALCULATING = ("calculate", "compute", "design", "determine", "estimate", "evaluate", "find")
_DERIVING = ("derive", "differentiate", "integrate", "obtain", "prove", "show that", "simplify", "solve")
_EXPLAINING = ("describe", "discuss", "explain")
_NAMING = ("enlist", "enumerate", "list", "mention", "name")
_STATING = ("list", "state", "write")
_OFFERING = ("give", "identify", "suggest")
_DRAWING = ("draw", "sketch")
_OTHERS = "analy[sz]e classify compare deduce define distinguish express factori[sz]e illustrate justify outline verify"

COMMAND = _any_of(*_CALCULATING, *_DERIVING, *_EXPLAINING, *_NAMING, *_STATING, *_OFFERING, *_DRAWING, *_OTHERS.split())
"""A verb that shows a sentence to be a task."""
ASKS_FOR_VALUE = _any_of(*_CALCULATING, "solve", "how (?:many|much|far|long|old)")
ASKS_FOR_DERIVATION = _any_of(*_DERIVING, "determine", "find", "what (?:is the )?(?:max|min)imum")
ASKS_TO_SHOW = _any_of("show that", "prove", "verify that", "deduce that")
"""The question prints the result."""
ASKS_FOR_WORKING = _any_of("must show (?:all )?(?:your )?working", "show clear algebraic working")
MENTIONS_WORKING = r"show (?:\w+ ){0,3}work"
ASKS_FOR_PERCENTAGE = "as a percentage"
ASKS_FOR_FORM = _any_of(
    *"factori[sz]e expand simplif(?:y|ied) rationali[sz]e exact surds? nearest".split(),
    "partial fractions|(?:lowest|simplest) (?:terms|form)|in the form|standard form|scientific notation",
    r"complet\w+ the square|in terms of (?:π|pi)|the subject|prime factors",
    "as an? (?:single |mixed |improper )?(?:fraction|decimal|power|product|number|logarithm|ratio)",
    r"significant figures?|decimal places?|[1-9] ?(?:s\.? ?f|d\.? ?p)",
)
"""Not every equal value will do."""
BUILDS_ON_EARLIER_PART = _any_of(r"hence\b", "your (?:answer|value|result)", r"(?:in|from|part) \((?:[a-h]|[ivx]+)\)")
ASKS_FOR_PROSE = _any_of(*_EXPLAINING, *_STATING, "define", "signify", "why")
ASKS_FOR_NAMES = _any_of(*_NAMING)
ASKS_FOR_LIST = _any_of(*_NAMING, *"(?:dis)?advantages (?:de)?merits uses applications functions? types".split())
ASKS_FOR_DEFINITION = _any_of("define", "definition", "meant by")
ASKS_FOR_EXAMPLE = _any_of(
    *"examples? suggest any another other possible one two three four".split(), "(?:give|name|state) an?"
)
"""There are more right answers than a scheme may list."""
ASKS_FOR_ORDER = _any_of(r"in (?:\w{1,12} )?order", "order of", "ascending", "descending")
ASKS_FOR_EXPLANATION = _any_of(*_EXPLAINING)
ASKS_FOR_DETAIL = _any_of(*_EXPLAINING, "define")
"""More than a name is wanted."""
ASKS_FOR_DRAWING = _any_of(*_DRAWING, "plot")
ASKS_FOR_WRITING = _any_of(*_STATING, *"calculate define derive describe determine explain find what".split())
"""Beside a verb of drawing, it shows that the drawing is not the whole answer."""
BEFORE_QUANTITY = _any_of(*_CALCULATING, "obtain", "what", "how")
"""What follows it names the quantities that are wanted."""
BEFORE_COUNT = _any_of(*_STATING, *_OFFERING, "write down", "name", "mention", "describe", "explain")
"""A count that follows it is the number of points that are wanted, as in "State two uses"."""

# Words beside a value that stand for its sign. Words of place, such as "left", as often say where.
_TURNING = "compress down upside inverted virtual opposite backward hogging lag"
_LESSENING = (
    "shorte contract decreas los[st] deficit below fall drop released evolved exotherm decelerat retard reject leaves "
    "adverse unfavou?rable overdrawn"
)
MEANS_TURNED = rf"\b{_any_of(*_TURNING.split())}"
"""It may stand for a minus sign, or explain one."""
MEANS_POSITIVE = rf"\b{_any_of('tensi', 'gain', 'ris', 'increas', 'above', 'upward', 'profit', 'surplus', 'absorb')}"
MEANS_NEGATIVE = rf"\b{_any_of(*_TURNING.split(), *_LESSENING.split())}"
SIGN_CONVENTION = _any_of(r"(?:negative|minus|-ve)\W+(?:\w+ ){0,2}compress", r"tension (?:is |as )?(?:positive|\+ve)")

# Words in numerical working.
OPERATION = _any_of(*r"add subtract multipl divid doubl halv plus\b minus\b times\b".split(), "(?:sum|product) of")
LARGE_NUMBER = _any_of(*"hundred thousand lakh crore million billion dozen bn cr".split())
ANNOUNCES_ANSWER = _any_of(r"^\W*(?:final\s+)?(?:answer|ans|result)\b", r"\\boxed", r"\banswer is\b")
CONCLUDES = _any_of(*"therefore so thus hence finally altogether overall".split(), "in total")
STARTS_CLAUSE = _any_of(*"so hence thus therefore because since but and which as if".split())
BETWEEN_GUESSES = _any_of("or", "maybe", "perhaps")
OFFERS_ANOTHER = _any_of("or", "alternatively", "otherwise", "else")
DENIES = _any_of(r"\b(?:not|never|cannot|neither|nor|unlikely|except|than|isnt|cant)\b", r"n['’]t\b")
BEFORE_A_BOUND = _any_of("at (?:least|most)", "up to", *"over under above below within exceeds? between".split())
AFTER_A_BOUND = _any_of("or (?:more|less|so|above|below|higher|lower|greater|fewer)", "at (?:least|most)")
WITHDRAWS = _any_of(
    *"wrong incorrect mistake oops disregard withdraw actually correction".split(),
    r"scratch that|cross(?:ed)? (?:\w+ )?out|take (?:\w+ )?back|on second thoughts?|no wait",
    "(?:ignore|cancel|forget) (?:this|that|it|all|my|(?:the )?(?:above|last|first|previous))",
)
HEDGES = _any_of(
    *"either whichever maybe perhaps possibly probably guess(?:ing)?".split(),
    r"(?:not sure|unsure)(?! (?:how|what) to\b)",
    "(?:do|can)n?['’]?t (?:decide|(?:know|remember) (?:which|if|whether))",
    "one of (?:these|them|the two)|(?:might|could) be",
)

# Words of written answers and of their schemes.
VERDICT = _any_of("may be true", "not true", "true", "false", "yes", "no", "incorrect", "correct", "[✓✔✗✘]")
"""It answers a row of a table of statements."""
TO_EXAMINERS = _any_of(
    *"marks? award allow accept ignore credit candidates? examiners? ecf cao awrt attempts? correct(?:ly)?".split(),
    *r"substitut\w{1,4} diagram sketch drawn labell?ed figure fig see seen named sensible".split(),
    "any (?:one|two|three|four|other)",
)
"""It shows that a point describes an answer, and does not give one."""
GIVES_UP = _any_of(
    "(?:do not|don t|dont) (?:know|remember|understand)(?: (?:the answer|why|this|how))?",
    "(?:have )?no (?:idea|clue)",
    "(?:am |m )?not sure",
    "(?:can t|cant|cannot) (?:remember|do (?:it|this))",
    *"idk dunno forgot skip(?:ped)?".split(),
    "no answer",
    "not (?:answered|attempted)",
)
"""It is matched with an answer whose punctuation has become spaces."""
# The words around a final answer in algebra.
_QUALIFYING = """or if but over under above below between up about roughly nearly first try trying trial guess wrong
    suppose assume assuming say says claims think thinks""".split()
QUALIFYING = _any_of(*_QUALIFYING)
"""Before an answer, it may make that answer one of several, or only a bound."""
BEFORE_AN_ANSWER = _any_of(
    *sorted(LINKING_WORDS - set(_QUALIFYING)),
    *"""ans final finally result solution solutions sol root roots value values eigenvalue eigenvalues eigen eigenvector
    vector point points coordinates equation line limit integral derivative gradient inverse matrix determinant ratio
    required general particular factorised simplified expanded range set i e lhs rhs area transform sum term
    nth""".split(),
)
AFTER_AN_ANSWER = _any_of(
    *"""ans answer as required proved hence shown qed rhs only is are the solution solutions root roots where a an
    arbitrary constant constants of integration and respectively final units unit sq square dp sf d p s f to rad
    radians degrees deg""".split()
)


def read_count(written: str) -> int:
    """Gives the value of a `COUNT`."""
    return int(written) if written.isdecimal() else NUMBER_WORDS[written.lower()]
