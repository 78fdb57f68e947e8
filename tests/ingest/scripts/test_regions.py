"""Regions are found in papers made at random, and nothing that is printed can break the search."""

import random
from itertools import combinations

import pytest

from ingest.formats.pdf.page import Page, Piece
from ingest.scripts.booklets.answer_lines import find_answer_lines
from ingest.scripts.booklets.part_regions import find_regions
from ingest.scripts.booklets.printed_options import find_options
from ingest.text.label_tree import Paper
from ingest.text.lines import Box

WIDTH, HEIGHT = 595, 842
SENTENCES = ["Calculate the speed.", "Explain your answer.", "The mass is 2.5 kg.", "Give two reasons."]
DISTRACTORS = ["2.5 kg is added.", "3 cm", "A ball falls.", "x = .......... m [2]", "[Total: 6]", "Fig. 1.1"]
SCRAPS = [
    *[
        "1",
        "2",
        "3.",
        "0",
        "00",
        "999",
        "(a)",
        "(b)",
        "(z)",
        "a)",
        "(i)",
        "(ii)",
        "(xx)",
        "Q",
        "Q1",
        "Question 2",
        "1.1",
    ],
    *["Ans", "A", "B", "(", ")", ".", "......", "____", "=", "[2]", "END OF QUESTIONS", "²", "①", "１", "٣", "\ufffd"],
]


def piece(text, left, baseline):
    return Piece(text, Box(left, baseline - 9, left + 5 * len(text), baseline + 2), baseline, 11)


def random_paper(chance):
    """Returns a paper, its pages, and the page and height of an empty place under each leaf's label."""
    ids, rows = [], []
    heading = chance.choice(["{}", "{}.", "Q{}", "Question {}"])
    for number in range(1, chance.randint(2, 7)):
        rows.append((str(number), heading.format(number), 50))
        for letter in "abcd"[: chance.choice([0, 2, 3, 4])]:
            rows.append((f"{number}.{letter}", f"({letter})", 72))
            numerals = ["i", "ii", "iii"][: chance.choice([0, 0, 2, 3])]
            rows += [(f"{number}.{letter}.{numeral}", f"({numeral})", 96) for numeral in numerals]
    pages, y, places = [[]], 80, {}
    for id, label, left in rows:
        if y > 680:
            pages.append([])
            y = 80
        pages[-1].append(piece(f"{label} {chance.choice(SENTENCES)}", left, y))
        pages[-1].append(piece(chance.choice(DISTRACTORS), left + 24, y + 16))
        ids.append(id)
        places[id] = (len(pages), y + 30)
        y += chance.randint(50, 200)
    paper = Paper(dict.fromkeys(ids, ""))
    made = [Page(number, WIDTH, HEIGHT, tuple(pieces)) for number, pieces in enumerate(pages, 1)]
    return paper, made, {leaf.id: places[leaf.id] for leaf in paper.leaves}


@pytest.mark.parametrize("seed", range(4))
def test_the_space_under_each_label_is_that_parts_and_no_others(seed):
    chance = random.Random(seed)
    for _ in range(25):
        paper, pages, places = random_paper(chance)
        regions = find_regions(pages, paper).regions
        for part, (page, y) in places.items():
            assert [each.part for each in regions if each.page == page and each.box.top < y < each.box.bottom] == [part]


@pytest.mark.parametrize("seed", range(4))
def test_any_print_gives_regions_that_lie_apart_on_its_pages(seed):
    chance = random.Random(seed)

    def scrap():
        text = chance.choice(["", " "]).join(chance.choices(SCRAPS, k=chance.randint(1, 4)))
        return piece(text, chance.choice([50, 72, chance.uniform(-20, 620)]), chance.uniform(-20, 870))

    for _ in range(150):
        paper = random_paper(chance)[0]
        pages = [
            Page(number, WIDTH, HEIGHT, tuple(scrap() for _ in range(chance.choice([0, 3, 30]))))
            for number in range(1, chance.randint(2, 4))
        ]
        regions = find_regions(pages, paper).regions
        for region in regions:
            page = pages[region.page - 1]
            assert 0 <= region.box.top < region.box.bottom <= HEIGHT
            assert all(option.part == region.part for option in find_options(page, region))
        assert not any(a.page == b.page and a.box.touches(b.box, -0.2) for a, b in combinations(regions, 2))
        for page in pages:
            dotted = [each.box for each in page.pieces if "....." in each.text]
            assert len(list(find_answer_lines(page, dotted))) == len(dotted)
