import numpy as np
import pytest

from ingest.scans.ocr.number_sequences import numbered
from ingest.scans.ocr.pipeline import read_offline
from ingest.text.lines import Box

LETTERS = "BDACBA"
EXPECTED = [f"{number}. {letter}" for number, letter in enumerate(LETTERS, 7)]


def column(form, is_circled=False):
    def draw(page):
        for at, letter in enumerate(LETTERS):
            page.insert_text((30, 30 + 24 * at), form.format(at + 7, letter), fontname="tiit", fontsize=12)
            if is_circled:
                page.draw_circle((36, 26 + 24 * at), 10, width=0.7)

    return draw


@pytest.mark.parametrize("draw", [column("{}. {}"), column("{} - {}"), column("{:2}      {}", is_circled=True)])
def test_a_column_is_read_and_settled(scan, draw):
    lines = read_offline(scan([], draw, size=(260, 180)))
    assert [(line.text, line.is_proofread) for line in lines] == [(text, True) for text in EXPECTED]


@pytest.mark.parametrize("is_downwards", [False, True])
def test_a_grid_is_read_either_way(scan, is_downwards):
    def draw(page):
        for at, text in enumerate(EXPECTED):
            row, place = divmod(at, 2)[::-1] if is_downwards else divmod(at, 3)
            page.insert_text((30 + 55 * place, 30 + 24 * row), text)

    assert [line.text for line in read_offline(scan([], draw))] == EXPECTED


def test_a_letter_that_is_written_over_is_doubted(scan):
    def draw(page):
        column("{}. {}")(page)
        page.insert_text((43, 78), "B", fontname="tiit", fontsize=12)

    lines = read_offline(scan([], draw, size=(260, 180)))
    assert [line.is_proofread for line in lines] == [True, True, False, True, True, True]


def run_of(seen):
    looks = [np.where(np.arange(1, 41) == number, 0.0, -20.0) for number in seen]
    return numbered([Box(0, 30 * at, 40, 30 * at + 12) for at in range(len(seen))], looks)


def test_an_illegible_number_is_told_by_its_neighbours():
    assert run_of([4, 5, None, 7, 8]) == [(number, True) for number in (4, 5, 6, 7, 8)]


def test_a_skipped_number_moves_no_letter_to_another_question():
    assert [each.number for each in run_of([1, 2, 3, 5, 6, 7])] == [1, 2, 3, 5, 6, 7]


def test_an_illegible_number_beside_a_skip_is_not_sure():
    assert not run_of([1, 2, None, 5, 6])[2].is_sure


def test_a_label_in_the_margin_and_a_rule_set_answers_off(scan):
    def draw(page):
        for at, text in enumerate(["the water is hard", "and leaves scale", "it has two coils", "on an iron core"]):
            page.insert_text((60, 30 + 24 * at), text)
        page.insert_text((20, 30), "11.")
        page.draw_line((0, 62), (260, 62))

    assert [line.is_set_off for line in read_offline(scan([], draw))] == [True, False, True, False]
