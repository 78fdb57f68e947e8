import io
import socket

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.errors import StepmarkError
from stepmark.practice import Practice
from stepmark.web.desk import desk_app
from stepmark.web.desk.uploads import Tray, safe_name
from stepmark.web.limits import REQUEST_BURST
from stepmark.web.practice import practice_app
from stepmark.web.rate import RateLimit
from stepmark.web.server import Server

TOKEN = "right-token"


@pytest.fixture
def desk(tmp_path):
    return desk_app(tmp_path / "exam", TOKEN)


@pytest.fixture(params=["desk", "practice"])
def site(request, desk, scheme):
    """Either site, and an address on it that takes a POST."""
    if request.param == "desk":
        return desk, f"/scripts/files?name=a.txt&token={TOKEN}"
    return practice_app(Practice(scheme), ["lab-3"]), "/questions/1.a/check"


@pytest.mark.parametrize("token", ["", "wrong", "right-toke", "é"])
def test_no_part_of_the_desk_answers_without_its_token(desk, client_of, token):
    client = client_of(desk)
    rules = [rule for rule in desk.url_map.iter_rules() if rule.endpoint != "static"]
    assert len(rules) > 20
    for rule in rules:
        _, url = rule.build({name: "paper" if name == "document" else 1 for name in rule.arguments})
        for method in rule.methods:
            assert client.open(url, method=method, query_string={"token": token}).status_code == 403, url


def test_the_link_lets_a_browser_in_for_good(desk):
    client = desk.test_client()
    reply = client.get(f"/?token={TOKEN}")
    assert reply.status_code == 200
    assert "HttpOnly" in reply.headers["Set-Cookie"]
    assert TOKEN not in reply.text
    assert client.get("/scheme").status_code == 200


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:8500", 200),
        ("127.0.0.1:8500", 200),
        ("[::1]:8500", 200),
        ("elsewhere.example", 403),
        ("localhost.elsewhere.example", 403),
        ("127.0.0.1.elsewhere.example:8500", 403),
        ("[", 403),
    ],
)
def test_only_our_own_names_are_answered(site, client_of, host, status):
    app, url = site
    assert client_of(app).post(url, json={}, environ_overrides={"HTTP_HOST": host}).status_code == status


def test_a_teacher_can_name_the_machine(scheme):
    client = practice_app(Practice(scheme), ["Lab-3"]).test_client()
    assert client.get("/", headers={"Host": "lab-3:8600"}).status_code == 200


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"X-Stepmark": "1", "Origin": "http://localhost"}, 200),
        ({}, 403),
        ({"Origin": "http://localhost"}, 403),
        ({"X-Stepmark": "1", "Origin": "http://elsewhere.example"}, 403),
        ({"X-Stepmark": "1", "Origin": "http://localhost:9"}, 403),
        ({"X-Stepmark": "1", "Origin": "null"}, 403),
    ],
)
def test_only_our_own_pages_may_post(site, headers, status):
    app, url = site
    reply = app.test_client().post(url, json={}, headers=headers)
    assert reply.status_code == status
    assert "default-src 'self'" in reply.headers["Content-Security-Policy"]


def test_the_rate_limit_refills_and_is_kept_for_each_address():
    now = [0.0]
    limit = RateLimit(burst=2, rate=1, clock=lambda: now[0])
    assert [limit.allows("a"), limit.allows("a"), limit.allows("a"), limit.allows("b")] == [True, True, False, True]
    now[0] = 1.5
    assert [limit.allows("a", cost=2), limit.allows("a"), limit.allows("a")] == [False, True, False]


def test_too_many_photographs_are_refused(scheme, client_of):
    client = client_of(practice_app(Practice(scheme)))
    replies = (client.post("/transcript", data=b"no picture") for _ in range(REQUEST_BURST))
    assert next(reply for reply in replies if reply.status_code == 429).headers["Retry-After"] == "2"


@pytest.mark.parametrize(
    ("name", "kept"),
    [
        ("0429.pdf", "0429.pdf"),
        ("/class A/0429/page 1.jpg", "class A/0429/page 1.jpg"),
        ("उत्तर.pdf", "उत्तर.pdf"),
        ("../../scheme.yaml", "scheme.yaml"),
        ("C:\\Users\\..\\a.pdf", "C_/Users/a.pdf"),
        (".. /.hidden", "hidden"),
        ("nul.txt", "_nul.txt"),
        ("a\0b?.pdf", "a_b_.pdf"),
        ("x" * 300 + ".pdf", "x" * 96 + ".pdf"),
    ],
)
def test_file_names_are_made_safe(name, kept):
    assert str(safe_name(name)) == kept


@given(st.lists(st.sampled_from(["..", ".", "/", "\\", " ", ":", "a", "é" * 60, "\0"])))
def test_no_name_leaves_its_folder(pieces):
    path = safe_name("".join([*pieces, "x"]))
    assert not path.is_absolute()
    assert all(level.strip(". ") == level and len(level.encode()) < 255 and ":" not in level for level in path.parts)


def test_an_upload_never_replaces_another(tmp_path):
    tray = Tray(tmp_path, "uploads")
    names = [tray.keep("scan.pdf", io.BytesIO(content)) for content in (b"first", b"second", b"first")]
    assert names == ["uploads/scan.pdf", "uploads-2/scan.pdf", "uploads/scan.pdf"]
    assert [tray.find(name).read_bytes() for name in names] == [b"first", b"second", b"first"]
    assert sorted(path.name for path in tmp_path.iterdir()) == ["uploads", "uploads-2"]


@pytest.mark.parametrize("name", ["scheme.yaml", "./scheme.yaml", "uploads/../scheme.yaml", "../exam/scheme.yaml"])
def test_only_uploads_can_be_found_by_name(tmp_path, name):
    (tmp_path / "exam" / "uploads").mkdir(parents=True)
    (tmp_path / "exam" / "scheme.yaml").touch()
    with pytest.raises(StepmarkError):
        Tray(tmp_path / "exam", "uploads").find(name)


def test_an_upload_past_the_limit_is_refused_and_leaves_nothing(desk, client_of, tmp_path, monkeypatch):
    monkeypatch.setattr("stepmark.web.desk.scripts.LARGEST_UPLOAD", 2**20)
    reply = client_of(desk).post(f"/scripts/files?name=a.pdf&token={TOKEN}", data=bytes(2**20 + 1))
    assert (reply.status_code, reply.json["error"]) == (413, "That is larger than the limit of 1 MB.")
    assert not list(tmp_path.rglob("*.*"))


def test_a_port_in_use_is_named(desk):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(StepmarkError, match=f"cannot listen on 127.0.0.1, port {port}"):
            Server(desk, "127.0.0.1", port, usual_port=port, largest_request=1)
