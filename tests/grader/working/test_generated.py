"""Any sample scheme, written out in any style and with one planted slip, gets the mark known by construction."""

from functools import cache
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from grader.awards import Slip
from grader.surroundings import surroundings_of
from grader.working.working_marker import WorkingMarker
from stepmark import load_scheme
from tests.grader.working.rendering import Style, can_render, render

STYLES = st.builds(
    Style,
    renamed=st.booleans(),
    merged=st.booleans(),
    converted=st.booleans(),
    remark=st.sampled_from(["", "Using the usual design equations."]),
    times=st.sampled_from(["*", "×"]),
)


@cache
def parts():
    files = sorted((Path(__file__).parents[3] / "sample_papers").glob("*/scheme.yaml"))
    found = ((scheme, leaf) for scheme in map(load_scheme, files) for leaf in scheme.leaves() if leaf.steps)
    markers = (
        WorkingMarker(leaf, surroundings_of(scheme, leaf.id), scheme.policy, {})
        for scheme, leaf in found
        if not any(step.shows for step in leaf.steps)
    )
    return [marker for marker in markers if can_render(marker.reference)]


@settings(max_examples=60)
@given(st.data(), STYLES)
def test_symbols_units_merged_steps_and_remarks_change_nothing(data, style):
    marker = parts()[data.draw(st.integers(0, len(parts()) - 1))]
    reference = marker.reference
    text, _ = render(reference, style)
    marking = marker.mark(text, {})
    assert [award.step for award in marking.awards if award.marks < award.max] == [], text
    assert marking.first_error_line is None


@settings(max_examples=60)
@given(st.data(), STYLES, st.sampled_from([1.13, 1.37, 0.83]))
def test_one_planted_slip_is_found_on_its_line_and_costs_once(data, style, factor):
    marker = parts()[data.draw(st.integers(0, len(parts()) - 1))]
    reference = marker.reference
    steps = [step for step in reference.steps.values() if step.step.marks and step.step.adopt is None]
    if not steps:
        return
    step = data.draw(st.sampled_from(steps))
    text, places = render(reference, style, step.key, factor)
    marking = marker.mark(text, {})
    lost = {award.step: award.slip for award in marking.awards if award.marks < award.max}
    assert (lost, marking.first_error_line) == ({step.step.name: Slip.ARITHMETIC}, places[step.key]), text
