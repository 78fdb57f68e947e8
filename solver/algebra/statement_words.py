"""Lists the English words that say what a statement in algebra is for. The patterns take words in lower case."""

import re

from solver.notation.vocabulary import CHECK_WORD

CHECKING = re.compile(rf"\b(?:{CHECK_WORD}|test\b)")
SUPPOSING = re.compile(r"\b(?:put|putting|at|when|if|for|set|setting|try|take|taking|with|substitut\w{1,3})$")
TRYING = re.compile(r"\b(?:try|trying|assume|assuming|suppose)$")
"""It comes before a trial solution, which need not be the true one."""
NAMING = re.compile(r"\b(?:let|put|putting|with|where|take|write|for)$")
"""It comes before a letter that is brought in."""
CONCLUDING = re.compile(r"\b(?:so|hence|therefore|thus|which|multiple|divisible|maximum|minimum|max|min)\b")
"""After a statement, it begins a conclusion in words."""
INSTRUCTING = re.compile(
    r"(?:replac|substitut|divid|multipl|us|appl|integrat|differentiat|equat|solv)(?:es?|ing|y|ies)\b"
)
"""It begins a step that says what to do, and not what comes of it."""
SIDE_CONDITION = re.compile(r"\b(?:where|for|provided|if|since|as|because)$")
REJECTING = re.compile(r"\b(?:reject|discard)(?:ing)?$")
"""It comes before a value that is ruled out."""
REJECTED = re.compile(
    r"^\W{0,4}(?:which |is |so ){0,2}(?:reject\w{0,3}|extraneous|invalid|impossible|discard\w{0,3}|n/a|fails"
    r"|not (?:possible|valid|allowed|a (?:solution|root)|in (?:the )?(?:range|domain)))\b"
)
"""It comes after one."""
NO_SOLUTION = re.compile(r"\W{0,3}(?:[a-z]{1,9} ){0,4}no (?:real )?(?:solutions?|roots?)(?: exists?)?\W{0,3}")
ALL_NUMBERS = re.compile(r"\W{0,3}(?:[a-z]{1,9} ){0,3}all real (?:numbers|values(?: of \w)?|\w)\W{0,3}")
AS_REQUIRED = re.compile(
    r"\b(?:oe|cao|isw|awrt|ag|as required|proved|hence|shown|qed|rhs|only|(?:square |sq )?units)\b"
)
"""It may follow a model answer without adding to it."""
LEAD_IN = re.compile(
    r"(?:[a-z' ]{0,60}\b(?:is|are|at|be|costs?|takes?|so|ans(?:wer)?|formula|equation)\b)?[ :⇒]{0,4}", re.IGNORECASE
)
"""It comes before a sum of money, a time, a numeral or a chemical."""

# In a question.
IS_THE_ARRAY = re.compile(r"(?:is|be) the (?:matrix|vector)")
REWRITING = re.compile(r"\b(?:expand|simplify|factori[sz]e)(?: fully| completely)?:?$")
AT_A_POINT = re.compile(r"\b(?:when|at)\b")
IN_THE_FORM = re.compile(r"\bthe form:?$")
