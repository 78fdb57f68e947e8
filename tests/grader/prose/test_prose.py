import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.prose import PointMarker
from schemes.model.points import Point, PointList
from schemes.model.policy import Policy
from schemes.solutions.printed_marks import model_lines
from schemes.solutions.prose.point_finding import find_points

POLICY = Policy()


def marker(model, marks, question="", policy=POLICY):
    return PointMarker(find_points(model_lines(model, marks), question, marks), question, model, policy)


def by_points(*points, question="", policy=POLICY):
    return PointMarker(points, question, "", policy)


DIESEL_POINTS = ["It is noisy", "It is heavy", "The initial cost is high", "It is difficult to start in cold weather"]
DIESEL = marker("\n".join(DIESEL_POINTS), 4, "List the disadvantages of a diesel engine.")
VESSELS = marker(
    "Artery\tVein\nCarries blood away from the heart\tCarries blood towards the heart\n"
    "Has a thick wall\tHas a thin wall\nHas no valves\tHas valves",
    3,
    "Distinguish between an artery and a vein.",
)
RAIN = marker(
    "The sun heats the sea and the water evaporates. The vapour cools as it rises and condenses into clouds. "
    "The droplets join until they fall as rain.",
    3,
    "Explain how rain forms over the mountains of the west coast.",
)


@pytest.mark.parametrize(
    ("part", "answer", "marks"),
    [
        (DIESEL, "Loud rattle and more noise. Weighs a lot. Expensive to buy. Hard to start when cold.", 4),
        (DIESEL, "it is noisey and hevy, inital cost is high, dificult to start in cold wether", 4),
        (DIESEL, "noisy, heavy, costly", 3),
        (DIESEL, "It is not cheap and it is not quiet.", 2),
        (DIESEL, "It is noisy. It makes more noise. The noise is high. It is very noisy.", 1),
        (DIESEL, "It is quiet. It is not heavy. The initial cost is low. It is easy to start in cold weather.", 0),
        (VESSELS, "Arteries take blood away from the heart, veins take blood towards it.", 1),
        (VESSELS, "Veins have valves but arteries do not have valves.\nAn artery has a thicker wall than a vein.", 2),
        (VESSELS, "Vein\tArtery\nthin wall\tthick wall\nvalves\tno valves", 2),
        (VESSELS, "Vein\tArtery\nthick wall\tthin wall\nno valves\tvalves", 0),
        (VESSELS, "An artery has a thin wall. A vein has a thick wall.", 0),
        (RAIN, "Sun heats sea water and it evaporates. Vapor cools and condenses to cloud. Droplets merge and fall", 3),
        (RAIN, "sun sea evaporates vapour cools condenses clouds droplets fall", 0),
        (RAIN, "Explain how rain forms over the mountains of the west coast.", 0),
    ],
)  # fmt: skip
def test_marks(part, answer, marks):
    assert part.mark(answer).marks == marks


@pytest.mark.parametrize(
    ("says", "answer", "made"),
    [
        ("The wire is in tension", "The wire is not in tension", False),
        ("The terminals are not connected", "The terminals are separated", True),
        ("The terminals are not connected", "The terminals are connected", False),
        ("It is not separated from the negative plate", "It is connected to the positive plate", False),
        ("The belt does not slip", "Slip of the belt does not occur", True),
        ("It reduces noise", "It runs without noise", True),
        ("It reduces noise and vibration", "It increases noise and vibration", False),
        ("The resistance increases", "The resistance goes up", True),
        ("The resistance increases", "The resistance decreases", False),
        ("The resistance increases", "The resistance increases. The resistance does not increase.", False),
        ("The longer the string, the slower it swings", "The shorter the string, the faster it swings", True),
        ("The longer the string, the slower it swings", "The longer the string, the faster it swings", False),
        ("Lead is denser than cork", "Cork is less dense than lead", True),
        ("Lead is denser than cork", "Cork is denser than lead", False),
        ("Lead is denser than cork", "Lead is denser then cork", True),
        ("It is the ratio of the peak load to the mean load", "the ratio of the mean load to the peak load", False),
        ("It is the ratio of mass to volume", "mass divided by volume", True),
        ("It is the ratio of mass to volume", "density = volume / mass", False),
        ("It converts sunlight into electricity", "It converts electricity into sunlight", False),
        ("Water boils at 100 degrees", "Water boils at 90 degrees", False),
        ("The reaction is exothermic", "The reaction is endothermic", False),
        ("The cell divides by mitosis", "The cell divides by meiosis", False),
        ("The collision is elastic", "The collision is inelastic", False),
        ("the (total) momentum (of the system) is constant", "momentum stays the same", True),
        ("burning it gives off soot / smoke", "burning it gives off smoke", True),
        ("electrons/charge flow to earth", "charge flows to the ground", True),
        ("The keyway weakens it", "The key way reduces its strength", True),
        (r"$\tau = \mu W$", "tau = mu W", True),
    ],
)
def test_meaning_must_agree(says, answer, made):
    assert by_points(Point(says=says)).mark(answer).marks == made


@pytest.mark.parametrize(
    ("answer", "marks"),
    [
        ("Boiling: happens at one temperature.\nEvaporation: happens at the surface.", 2),
        ("Boiling: happens at the surface.\nEvaporation: happens at one temperature.", 0),
    ],
)
def test_two_things_asked_about_are_kept_apart(answer, marks):
    model = "Boiling happens at one temperature\nEvaporation happens at the surface"
    assert marker(model, 2, "Describe the boiling and the evaporation of a liquid.").mark(answer).marks == marks


def test_a_passing_word_in_another_sentence_spoils_nothing():
    part = marker("Batching saves time by packing small parcels together into a single van.", 2, "Why batch parcels?")
    assert part.mark("It saves time as they are packed together in a single van. Big parcels wait.").marks == 2


@pytest.mark.parametrize(
    ("answer", "marks"),
    [
        ("its weight increases", 1),
        ("it gets pulled down harder", 1),
        ("its mass increases", 0),
        ("its size increases", 0),
    ],
)
def test_also_and_reject(answer, marks):
    point = Point(says="the weight increases", also=("it is pulled down harder",), reject=("mass",))
    assert by_points(point).mark(answer).marks == marks


def test_a_ratio_that_the_scheme_takes_either_way_up():
    point = Point(says="the ratio of effort to load", also=("the ratio of load to effort",))
    assert [by_points(point).mark(answer).marks for answer in ("effort divided by load", "load divided by effort")] == [
        1,
        1,
    ]


def test_an_ignored_word_stands_for_no_other():
    point = Point(says="velocity", ignore=("speed",))
    assert [by_points(point).mark(answer).marks for answer in ("speed", "speed, or rather velocity")] == [0, 1]


@pytest.mark.parametrize(("answer", "marks"), [("Water enters the root by osmosis", 1), ("Water enters the root", 0)])
def test_key_terms_must_be_there(answer, marks):
    assert (
        by_points(Point(says="Water enters the root by osmosis", terms=("osmosis | osmotic",))).mark(answer).marks
        == marks
    )


def test_an_accuracy_mark_needs_its_method_mark():
    part = by_points(Point(says="the forces balance", code="M"), Point(says="the speed is constant", code="A"))
    assert [part.mark(text).marks for text in ("The speed is constant", "Forces balance so speed is constant")] == [
        0,
        2,
    ]


@pytest.mark.parametrize(("long_lists", "marks"), [("best", 2), ("first", 1)])
def test_a_wrong_item_may_use_up_a_place(long_lists, marks):
    gases = PointList(any=2, of=tuple(Point(says=gas) for gas in ("helium", "neon", "argon")))
    assert by_points(gases, policy=Policy(long_lists=long_lists)).mark("neon, chlorine, argon").marks == marks


def test_an_award_shows_its_evidence_and_hides_the_scheme():
    awards = DIESEL.mark("Some faults:\nIt smells, and it weighs a lot\nThe initial cost is low").awards
    assert (awards[1].line, awards[1].evidence, awards[1].expected) == (2, "it weighs a lot", "It is heavy")
    assert (awards[2].line, awards[2].marks) == (3, 0)
    assert "wrong way round" in awards[2].reason
    assert not any(word in award.reason for award in awards for word in ("noisy", "heavy", "cost", "cold"))


@pytest.mark.parametrize(
    ("part", "answer", "referred"),
    [
        (DIESEL, "\n".join(DIESEL_POINTS), False),
        (DIESEL, "It is noisy and heavy.", False),
        (DIESEL, "It is noisy. On frosty mornings the glow plugs must be switched on first.", True),
        (RAIN, "Explain how rain forms over the mountains of the west coast.", False),
        (RAIN, "Damp wind is forced uphill and sheds its load.", True),
    ],
)
def test_only_clear_answers_are_settled(part, answer, referred):
    assert part.mark(answer).needs_review(POLICY.refer_below) == referred


@given(
    st.lists(st.sampled_from(DIESEL_POINTS), min_size=1, max_size=7),
    st.sampled_from(["\n", ". ", "; ", "\n- "]),
    st.booleans(),
)
def test_order_layout_case_and_repeats_change_nothing(points, joint, shout):
    answer = joint.join(points)
    assert DIESEL.mark(answer.upper() if shout else answer).marks == len(set(points))


WORDS = st.sampled_from(
    [*" ".join(DIESEL_POINTS).split(), *"not than / ( ) , . = \t \n or ratio to 1. less $ İ".split(" ")]
)


@given(st.lists(WORDS, max_size=25).map(" ".join) | st.text(), st.sampled_from([0.25, 0.5, 1]))
def test_any_text_gets_lawful_marks(answer, smallest):
    points = (
        Point(says="It is not noisy", marks=0.5),
        PointList(any=1, of=(Point(says="It is heavy", marks=2.5), Point(says="cost", marks=1))),
    )
    marking = by_points(*points, policy=Policy(smallest_mark=smallest, long_lists="first")).mark(answer)
    assert marking.marks % smallest == 0
    assert sum(award.max for award in marking.awards) == 3
    assert all(0 <= award.marks <= award.max for award in marking.awards)
    assert all(1 <= award.line <= answer.count("\n") + 1 for award in marking.awards if award.line)


@given(st.lists(WORDS, max_size=12).map(" ".join) | st.text(max_size=30), st.lists(WORDS, max_size=12).map(" ".join))
def test_any_point_can_be_looked_for(says, answer):
    assert 0 <= by_points(Point(says=says, terms=(says,), ignore=(answer,)), question=answer).mark(answer).marks <= 1


def test_the_ideas_of_a_passage_are_suggested_wherever_they_stand():
    passage = (
        "In a blast furnace the ore is fed in at the top together with measured amounts of coke and limestone. "
        "Hot air is blown through pipes near the base so that the coke burns fiercely and gives off a reducing gas. "
        "The molten iron trickles down to the hearth, where it is tapped off at intervals beneath a layer of slag."
    )
    answer = "Coke, burnt in hot air, gives the gas. Limestone makes slag. We tap molten iron, which the ore yields."
    marking = marker(passage, 3, "Explain how a blast furnace works.").mark(answer)
    assert (marking.marks, marking.needs_review(POLICY.refer_below)) == (3, True)


def test_the_words_of_one_point_do_not_pay_for_another():
    first = "Thick copper cables carry heavy currents across long distances with little waste."
    part = marker(f"{first} Glass discs hang beneath each steel pylon and stop any leak to the soil.", 2)
    assert part.mark(first).marks == 1
