"""Lists the words that give a sentence its shape, and those that say little."""

from solver.notation.vocabulary import NUMBER_WORDS


def _words(text: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in text.split())


DENIALS = _words(
    """not no never none nothing neither nor cannot non cant dont doesnt didnt isnt arent wasnt werent wont wouldnt
    couldnt shouldnt hasnt havent hardly barely scarcely no_longer no_more fails_to fail_to unable_to"""
)
EXCLUSIONS = _words(
    """without except rather_than instead_of safe_from free_from free_of lack lacks lacking absence absent avoid
    avoids avoided avoiding prevent prevents prevented preventing eliminate eliminates eliminated eliminating"""
)
"""They deny what follows them, and leave what goes before as it is."""

CONTRASTS = _words("but whereas while whilst however although though yet on_the_other_hand")
REASONS = _words("because since due_to owing_to because_of so therefore hence thus so_that in_order_to as_a_result")
CONDITIONS = _words("if provided_that when whenever as unless until as_long_as as_soon_as")
CLAUSE_STARTS = CONTRASTS | REASONS | (CONDITIONS - {"as"}) | _words("which where then")
EXAMPLES = _words("eg for_example for_instance such_as as_in ie viz namely")
"""What follows them may be left out."""
COMPARISONS = _words("than compared_to compared_with as_compared_to in_comparison_to in_comparison_with")
PRONOUNS = _words("it its they their them this these")
ARTICLES = _words("a an the any")

GRAMMAR = (
    CLAUSE_STARTS
    | CONDITIONS
    | EXAMPLES
    | COMPARISONS
    | PRONOUNS
    | ARTICLES
    | _words(
        """am is are was were be been being do does did done doing has have had having will would shall should can could
        may might must ought i me my we us our you your he him his she her that those there here who whom whose what why
        how of in on at to for from by with into onto upon per via about and or also too very quite really
        well such each either both one ones own other another others itself themselves etc etcetera not_only as_well_as
        out off whether whatever whichever thereby therein wherein something anything someone now ever rather ans answer
        sol soln respectively comparatively relatively basically actually simply generally usually mostly mainly
        typically normally likely probably maybe think idea_that idea_of idea_of_a references_to reference_to
        known_as is_called are_called said_to by_means_of with_the_help_of in_case_of according_to kind_of sort_of
        any_more anymore
        used_to_be as_shown shown_in fig owtte oe ora"""
    )
)

VAGUE = _words(
    """use make made give gave given get got take taken took go goes went put need require provide thing way type kind
    case time occur happen become let keep mean call know known say tell show see consider define term follow include
    contain consist involve obtain able capable possible certain various particular specific given general some only
    just still like also between through over during along within around across after before together main basic
    purpose reason result cause lead help allow present exist want try find determine subject base apply advantage
    disadvantage example explain describe state list name point value amount element component member part portion
    operation work process system method due possible property application specification definition function number
    represent indicate signify denote place lot much many all every necessary important suitable proper desired good
    choose select selection decide pick calculate compute prepare suit applicable assumption up down
    object act"""
)
"""They carry little of a point's meaning."""

MORE = _words(
    """more high higher highly large larger big bigger great greater increase increases increased increasing raises
    rises rising grows improve improves improved improving better enhance enhances enhanced boost boosts maximise
    maximises maximize maximizes goes_up go_up going_up went_up a_lot lots huge excessive exceeds superior"""
)
LESS = _words(
    """less lesser low lower lowers lowered lowering small smaller little tiny few fewer decrease decreases decreased
    decreasing reduce reduces reduced reducing reduction drops falls diminish diminishes decline declines lessen
    lessens minimise minimises minimised minimize minimizes minimized minimal goes_down go_down going_down went_down
    poor poorer worse inferior cuts_down cut_down saves slight"""
)

HEDGES = _words(
    "or either maybe might may could probably likely whether perhaps possibly sometimes guess unsure used_to_be"
)
"""They offer a statement without asserting it."""
SUPPOSITIONS = _words("if unless until")
RETRACTIONS = _words(
    """ignore disregard wrong false untrue incorrect mistake mistaken myth sorry oops cancel cancelled crossed scratch
    opposite reverse versa nope doubt deny claim claims believe believed supposedly joking kidding instead"""
)
"""They speak of the answer itself, and may take it back."""
ASIDES = _words("i we you he she that this")
"""A sentence with one of these may be about the answer, and no item of its list."""
MINUS = _words("negative negatively minus")
CAUSES = _words("because since due_to owing_to because_of")
EFFECTS = REASONS - CAUSES
COPULAS = _words("is are was were has have had")
MODALS = _words("will would can could may might must should")
PREPOSITIONS = _words("of in on at to for from by with into onto per through out towards")
ROLES = {"by": "by", "from": "from", "to": "to", "into": "to", "onto": "to"}
"""The part that each of these gives to the word after it."""
SYMMETRIC = _words("equal equals same proportional directly_proportional parallel perpendicular opposite =")
"""What stands on the two sides of one of these may change places."""
PARTICLES = _words("off out before after up down per")
QUALIFIERS = _words("one both each only all some every when other")
"""These and the particles are small or vague, yet a statement with one may mean something else without it."""

ALL = DENIALS | EXCLUSIONS | GRAMMAR | VAGUE | MORE | LESS

NUMBERS = {word: str(number) for word, number in NUMBER_WORDS.items() if number > 1}
GREEK = dict(
    zip(
        "αβγδεϵηθλμµνπρστφϕψω",
        "alpha beta gamma delta epsilon epsilon eta theta lambda mu mu nu pi rho sigma tau phi phi psi omega".split(),
        strict=True,
    )
)
SPELT_SYMBOLS = {name: letter for letter, name in GREEK.items()}
