import re

import pytest

from stepmark.practice import Practice
from stepmark.web.limits import LARGEST_PHOTOGRAPH, LONGEST_ANSWER
from stepmark.web.practice import practice_app

RIGHT = "T = pi/16 x 50 x 60^3 = 2120575 N mm\nP = 2 pi x 100 x 2120.6/60 = 22.21 kW"


@pytest.fixture
def student(scheme, client_of):
    return client_of(practice_app(Practice(scheme)))


def test_checking_gives_the_marks_line_by_line(student):
    reply = student.post("/questions/1.a/check", json={"answer": RIGHT}).json
    assert reply["marks"] == 4
    assert re.search(r'value="1".*Torque.*value="2".*Power', reply["html"], re.S)


@pytest.mark.parametrize("answer", ["B?", "A?"])
def test_a_guess_is_shown_as_neither_right_nor_wrong(student, answer):
    reply = student.post("/questions/3/check", json={"answer": answer}).json
    assert reply["review"] and "Stepmark cannot tell" in reply["html"]
    assert not re.search(r"Full marks|first mistake|first-error|sign (right|wrong)", reply["html"])


def test_the_solution_is_sent_only_on_request(student):
    assert "22.21" not in student.get("/questions/1.a").text
    assert "22.21" in student.post("/questions/1.a/solution").json["html"]


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("1.a", ""),
        ("1.a", "T = pi/16 x 50 x 60^3 = 5 N mm"),
        ("1.a", "T = pi/16 x 50 x 60^3 = 2500000 N mm\nP = 2 pi x 100 x 2500/60 = 9 kW"),
        ("1.a", "P = 7 kW"),
        ("1.b", "It holds things on the shaft"),
        ("2", "A picture"),
        ("3", "A"),
    ],
)
def test_with_solutions_off_no_answer_reaches_the_browser(scheme, client_of, question, answer):
    student = client_of(practice_app(Practice(scheme, solutions=False)))
    url = f"/questions/{question}"
    replies = [student.post(f"{url}/{action}", json={"answer": answer}) for action in ("preview", "check", "solution")]
    replies += [student.post(f"{url}/hint", json={"seen": list(range(count))}) for count in range(3)]
    assert [reply.status_code for reply in replies] == [200, 200, 403, 200, 200, 200]
    sent = " ".join(reply.text for reply in replies)
    assert not re.search(r"\bB\b|Shear", sent)
    sent += student.get("/").text + student.get(url).text
    assert not re.search(r"2[.,]?12\d?|22[.,]?2|24\.2|hub|transmits|Sleeve|Sunk", re.sub(r'data-paper="\w+"', "", sent))


@pytest.mark.parametrize(
    ("url", "body", "status", "message"),
    [
        ("/questions/9/check", b"{}", 404, "no such question"),
        ("/questions/1/check", b"{}", 404, "no such question"),
        ("/questions/1.b/check?numbers=4", b"{}", 422, "cannot be changed"),
        ("/questions/1.a/check", b"{", 400, "cannot be used"),
        ("/questions/1.a/check", b'{"answer": 4}', 400, "The answer cannot be used"),
        ("/questions/1.a/check", b'{"answer": "%s"}' % (b"x" * (LONGEST_ANSWER + 1)), 413, "10,000 characters"),
        ("/transcript", b"%PDF-1.4", 415, "not a JPEG or PNG"),
        ("/transcript", b"\xff\xd8\xff" + bytes(LARGEST_PHOTOGRAPH), 413, "limit of 20 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_requests_get_a_plain_refusal(student, url, body, status, message):
    reply = student.post(url, data=body)
    assert reply.status_code == status
    assert message in reply.json["error"]
