"""What a marker's link opens, and what it does not."""

import io
import json
import re
import shutil
from html import unescape

import pymupdf
import pytest
from PIL import Image

import stepmark
from stepmark import Exam, SetMarks, Team
from stepmark.web.desk import desk_app

CANDIDATES = [f"Surname{number}" for number in range(6)]
OPEN = {
    *("/", "/page", "/crop", "/review", "/second-marking", "/second-marking/next", "/second-marking/marks"),
    *(f"/review/<question>{page}" for page in ("", "/queue", "/answer", "/like", "/scheme")),
    *(f"/decisions/{kind}" for kind in ("marks", "lines", "move", "undo")),
    "/printed/<question>/<any(scheme, paper):document>/<int:number>",
    "/static/<path:filename>",
}


@pytest.fixture(scope="module")
def marked(tmp_path_factory, scheme_file):
    home = tmp_path_factory.mktemp("marked")
    for candidate in CANDIDATES:
        page = (document := pymupdf.open()).new_page()
        page.insert_text((60, 60), "Candidate's signature", fontsize=12)
        page.insert_text((60, 300), ["Q1 b)", "Or the wheel would spin", "Q2", "A sleeve"], fontsize=12, lineheight=2)
        document.save(home / f"{candidate}.pdf")
    stepmark.grade(scheme_file, sorted(home.glob("*.pdf")), home / "exam", jobs=1)
    return home / "exam"


@pytest.fixture
def exam(marked, tmp_path):
    return Exam(shutil.copytree(marked, tmp_path / "exam"))


@pytest.fixture
def team(exam):
    return Team(exam)


@pytest.fixture
def visit(exam, client_of):
    """Opens a link at a desk that has just been started."""

    def open_link(token):
        client = client_of(desk_app(exam.folder, "t"))
        client.get(f"/?token={token}")
        return client

    return open_link


@pytest.fixture
def pair(team, visit):
    clients = [visit(team.add(name)) for name in ("First", "Second")]
    team.share_scripts(["First", "Second"])
    return clients


def queue(client, question="2"):
    return client.get(f"/review/{question}/queue").json["candidates"]


def seen(html):
    return dict(re.findall(r'data-(candidate|version)="([^"]+)"', html))


def card(client, code):
    return client.get(f"/review/2/answer?candidate={code}").json["html"]


def give(client, answer, marks):
    return client.post("/decisions/marks", json={"question": "2", "answers": [answer], "marks": marks})


def test_a_marker_is_refused_every_page_that_is_not_theirs(exam, team, client_of):
    app = desk_app(exam.folder, "t")
    app.add_url_rule("/added-later", "later", lambda: "A page that nobody has thought about.")
    client = client_of(app)
    assert client.get(f"/?token={team.add('First')}").status_code == 200
    closed = [rule for rule in app.url_map.iter_rules() if rule.rule not in OPEN]
    assert len(closed) > 25
    for rule in closed:
        for method in rule.methods:
            reply = client.open(re.sub("<[^>]+>", "2", rule.rule), method=method, json={})
            assert reply.status_code == 403, (method, rule.rule)


def test_a_link_outlasts_a_restart_until_it_is_replaced_or_withdrawn(exam, team, visit):
    first = team.add("First")
    team.share_questions("First", "2")
    client = visit(first)
    assert len(queue(client)) == 6 and first.encode() not in (exam.folder / "markbook.sqlite").read_bytes()
    second = team.new_link("First")
    assert (client.get("/").status_code, (client := visit(second)).get("/").status_code) == (403, 200)
    assert queue(visit("t")) == []
    team.withdraw("First")
    assert client.get("/").status_code == 403 and len(queue(visit("t"))) == 6


def test_every_answer_is_served_to_one_person(team, pair, visit):
    first, second = map(queue, pair)
    assert len(first) == len(second) == 3 and not set(first) & set(second) and queue(visit("t")) == []
    assert pair[0].get(f"/review/2/like?candidate={first[0]}").json["like"] == 2
    team.share_questions("Second", "2")
    assert [len(queue(client, question)) for client in pair for question in ("1.b", "2")] == [3, 0, 3, 6]


def test_a_marker_cannot_see_decide_or_undo_a_colleagues_answer(exam, pair):
    first, second = pair
    theirs = seen(card(second, queue(second)[0]))
    action = give(second, theirs, 1).json["action"]
    for candidate in (theirs["candidate"], *CANDIDATES):
        answer = {**theirs, "candidate": candidate}
        replies = [
            *(first.get(f"/review/2/{page}?candidate={candidate}") for page in ("answer", "like")),
            first.get(f"/page?candidate={candidate}&question=2&line=1"),
            give(first, answer, 3),
            first.post("/decisions/lines", json={**answer, "question": "2", "lines": {1: "A key"}}),
            first.post("/decisions/move", json={**answer, "question": "2", "to": "3"}),
            first.post("/second-marking/marks", json={**answer, "question": "2", "marks": 0}),
            first.post("/decisions/undo", json={"action": action, "question": "2"}),
        ]
        assert {reply.status_code for reply in replies} == {403}
    assert [decision.by for decision in exam.history()] == ["Second"]
    assert second.post("/decisions/undo", json={"action": action, "question": "2"}).status_code == 200


def test_a_marker_gets_no_id_and_no_more_of_a_page_than_the_answer(pair, visit):
    client = pair[0]
    client.set_cookie("stepmark-names", "shown")
    code = queue(client)[0]
    pages = ["/", "/review/2", "/review/2/queue", "/review/2/scheme"]
    pages += [f"/review/2/{page}?candidate={code}" for page in ("answer", "like")]
    assert not any("Surname" in client.get(page).text for page in pages)

    def has_ink(client, candidate):
        picture = Image.open(io.BytesIO(client.get(f"/page?candidate={candidate}&question=2&line=1").data)).convert("L")
        halves = [(0, 0, picture.width, picture.height // 4), (0, picture.height // 4, *picture.size)]
        return [picture.crop(half).getextrema()[0] < 128 for half in halves]

    assert (has_ink(client, code), has_ink(visit("t"), "Surname0")) == ([False, True], [True, True])


def test_no_message_gives_an_id_while_names_are_hidden(exam, visit):
    client = visit("t")
    answer = seen(card(client, "Surname0"))
    too_many = give(client, answer, 9)
    exam.decide(SetMarks("Surname0", "2", 1), by="Another")
    messages = [too_many, give(client, answer, 2), client.get("/review/3/answer?candidate=Surname0")]
    assert [reply.status_code for reply in messages] == [422, 409, 422]
    assert "Another left it with 1 of 3" in messages[1].text and not any("Surname" in each.text for each in messages)
    client.set_cookie("stepmark-names", "shown")
    assert give(client, answer, 2).json["error"].startswith("Surname0, 2: it has changed")


def test_second_marking_is_blind_and_gives_each_markers_agreement(exam, team, pair, visit):
    first, second = pair
    team.share_second_marking("Second", 100)
    for client, marks in ((first, 2.25), (second, 0)):
        for code in queue(client)[:2]:
            give(client, seen(card(client, code)), marks)
    assert first.get("/second-marking/next").json["left"] == 0
    for left, marks in ((2, 2.25), (1, 1)):
        due = second.get("/second-marking/next").json
        assert due["left"] == left and not re.search("2¼|2.25|First|Surname", due["html"].split("<form")[1])
        answer = seen(due["html"])
        assert second.get(f"/review/2/answer?candidate={answer['candidate']}").status_code == 403
        assert second.get(f"/page?candidate={answer['candidate']}&question=2&line=1").status_code == 200
        second.post("/second-marking/marks", json={**answer, "question": "2", "marks": marks})
    progress = [(each.decided, each.to_review, each.with_colleagues) for each in team.progress()]
    assert progress == [(2, 4, (1, 2)), (2, 4, (1, 2))]
    assert "50%" in visit("t").get("/").text
    (differing,) = team.disagreements()
    assert differing[1:] == ("2", "First", 2.25, "Second", 1) and exam.answer(*differing[:2]).marks == 2.25
    exam.decide(SetMarks(*differing[:2], 2))
    assert team.disagreements() == []


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda team: team.add(" first "), 'a marker "First" already'),
        (lambda team: team.add(" "), "from 1 to 60"),
        (lambda team: team.share_questions("Third", "2"), 'no marker "Third"'),
        (lambda team: team.share_questions("First", "9"), 'no question "9"'),
        (lambda team: team.share_scripts(["First"], ["nobody"]), 'no candidate "nobody"'),
        (lambda team: [team.share_second_marking(name, 60) for name in ("First", "Second")], "from 0 to 40%"),
        (lambda team: [team.withdraw("First"), team.share_scripts(["First"])], "has been withdrawn"),
    ],
)
def test_a_change_that_cannot_be_made_says_why(team, change, cause):
    team.add("First"), team.add("Second")
    with pytest.raises(stepmark.StepmarkError, match=cause):
        change(team)


def test_a_marker_s_group_holds_only_their_own_answers_and_no_id(pair, exam):
    first, second = pair
    (code,) = first.get("/review/2/queue?grouped=1").json["candidates"]
    html = first.get(f"/review/2/answer?grouped=1&candidate={code}").json["html"]
    assert "3 like answers" in html and "Surname" not in html
    crop = unescape(re.search(r'<img src="([^"]+)"', html)[1])
    assert (first.get(crop).status_code, second.get(crop).status_code) == (200, 403)
    answers = [each for tile in re.findall(r'name="like" value="([^"]+)"', html) for each in json.loads(unescape(tile))]
    assert first.post("/decisions/marks", json={"question": "2", "answers": answers, "marks": 2}).status_code == 200
    assert [len(group) for group in exam.groups("2")] == [3]
