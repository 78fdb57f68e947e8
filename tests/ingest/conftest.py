import pytest

from ingest.scripts.source_to_scripts import find_sources, read_scripts

QUESTIONS = {
    **dict.fromkeys(("1", "1.a", "1.a.i", "1.a.ii", "1.b", "2", "2.a", "2.b", "3"), ""),
    "4": "State the law of conservation of energy.",
}


@pytest.fixture
def hand_in(tmp_path):
    """Saves a file, and gives the scripts that are read from it."""

    def read(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return [script for source in find_sources([path]) for script in read_scripts(source, QUESTIONS)]

    return read


@pytest.fixture
def answers_in(hand_in):
    def read(content, name="0429.txt"):
        return [(answer.question, answer.text) for script in hand_in(name, content) for answer in script.answers]

    return read
