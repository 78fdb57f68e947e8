"""The bound's values, and how often it holds in simulated exams whose wrong marks are known."""

import random
from functools import cache

import pytest

from grader.spot_check import tally
from grader.spot_check.bound import checks_needed, risk_allowed, upper_bound
from grader.spot_check.tally import SettledAnswer, in_order_of_lot, tally_of


def answers(scripts, parts=1):
    return [SettledAnswer(str(script), str(part)) for script in range(scripts) for part in range(parts)]


def test_the_bound_is_the_share_at_which_so_few_failures_have_the_risk_allowed():
    assert upper_bound(60, 0) == pytest.approx(1 - 0.0465 ** (1 / 60))
    share = upper_bound(60, 1)
    assert (1 - share) ** 60 + 60 * share * (1 - share) ** 59 == pytest.approx(0.00175)
    assert upper_bound(0, 0) == upper_bound(3, 3) == 1
    assert sum(map(risk_allowed, range(100_000))) == pytest.approx(0.05, abs=1e-6)


@pytest.mark.parametrize(("share", "failed"), [(0.05, 0), (0.02, 0), (0.05, 1), (0.001, 7)])
def test_the_checks_needed_are_the_fewest_that_reach_the_bound(share, failed):
    needed = checks_needed(share, failed)
    assert upper_bound(needed, failed) <= share < upper_bound(needed - 1, failed)


@pytest.mark.parametrize("share", [0.005, 0.02, 0.05, 0.1, 0.3])
def test_the_exact_chance_of_ever_stating_a_false_bound_is_under_five_percent(share):
    """Follows every path of 2,000 checks, for an examiner who stops as soon as the bound is below the truth."""
    stops_at = [checks_needed(share, failed) for failed in range(40)]
    going, fooled = [1.0] + [0.0] * 39, 0
    for checked in range(1, 2001):
        going = [same * (1 - share) + fewer * share for same, fewer in zip(going, [0, *going], strict=False)]
        fooled += sum(chance for chance, stop in zip(going, stops_at, strict=True) if checked >= stop)
        going = [chance * (checked < stop) for chance, stop in zip(going, stops_at, strict=True)]
    assert 0.04 < fooled <= 0.05


def is_ever_fooled(chance, rates, *, mends=False, late=0.0):
    """Makes up to 100 checks, and says whether the bound was below the truth after any of them.

    A part that fails goes back to review, or is mended so that half of its wrong marks come right, that one among them.
    After 40 checks, as many scripts again may join, with a `late` share of wrong marks.
    """
    order = answers(20, len(rates))
    wrong = {each for each in order if chance.random() < rates[int(each.question)]}
    lots = {each: chance.random() for each in answers(40, len(rates))}
    order.sort(key=lots.get)
    passed, failed = set(), 0
    for turn in range(100):
        if late and turn == 40:
            wrong |= {each for each in lots if int(each.script) >= 20 and chance.random() < late}
            order = sorted([*order, *(each for each in lots if int(each.script) >= 20)], key=lots.get)
        if (answer := next((each for each in order if each not in passed), None)) is None:
            break
        if answer in wrong:
            failed += 1
            part = [each for each in order if each.question == answer.question]
            gone = {answer} if mends else set(part)
            wrong -= gone | {each for each in part if chance.random() < 0.5}
            passed -= set(part)
            order = [each for each in order if each not in gone]
        else:
            passed.add(answer)
        if order and tally_of(order, passed, failed, 60).bound < len(wrong) / len(order):
            return True
    return False


@pytest.mark.parametrize(
    ("rates", "events"),
    [
        ([0.06] * 20, {}),
        ([0.06] * 20, {"mends": True}),
        ([0.4] * 3 + [0.01] * 17, {}),
        ([0.0] * 20, {"late": 0.15}),
    ],
    ids=["failed parts leave", "failed parts are mended", "a few bad parts", "bad late scripts"],
)
def test_the_bound_covers_the_truth_in_simulated_exams(rates, events, monkeypatch):
    monkeypatch.setattr(tally, "upper_bound", cache(upper_bound))
    monkeypatch.setattr(tally, "checks_needed", cache(checks_needed))
    chance = random.Random(1)
    assert sum(is_ever_fooled(chance, rates, **events) for _ in range(150)) <= 0.05 * 150


def test_lots_are_fair_and_keep_their_order_as_answers_come_and_go():
    everyone = answers(50, 4)
    order = in_order_of_lot(everyone, 0)
    assert in_order_of_lot(everyone[::2], 0) == [each for each in order if each in everyone[::2]]
    firsts = [in_order_of_lot(everyone[:4], seed)[0] for seed in range(2000)]
    assert all(430 < firsts.count(each) < 570 for each in everyone[:4])


def test_the_finding_and_the_checks_that_a_tighter_bound_needs():
    order = answers(1240)
    assert str(tally_of(order, set(order[:60]), 0, 60)) == (
        "60 of 1,240 settled marks were checked and none was changed: with 95% confidence, under 5% are wrong. "
        "92 more checks with no change would show that under 2% are wrong."
    )
    assert tally_of(order, set(), 0, 60).advice == "60 checks with no change would show that under 5% are wrong."
    assert tally_of(order[:9], set(order[:4]), 0, 60).advice == "5 more checks would cover every settled mark."
    assert tally_of(order[:9], set(order), 0, 60).finding.startswith("Every mark that is still settled has been")


def test_checks_after_one_that_was_skipped_do_not_count_until_it_is_made():
    order = answers(1240)
    found = tally_of(order, set(order[:60]) - {order[10]}, 0, 60)
    assert (found.checked, found.left, found.tighter) == (10, 1, (0.05, 1, 60))
