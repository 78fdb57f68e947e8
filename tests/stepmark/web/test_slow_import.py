"""An import that never ends can be cancelled, and the desk goes on working meanwhile."""

import shutil

import psutil
import pytest

from stepmark.web.desk import desk_app
from tests.stepmark.mishaps import faulty_import


@pytest.fixture
def app(tmp_path, monkeypatch):
    monkeypatch.setattr("stepmark.background_import._as_text", faulty_import)
    app = desk_app(tmp_path, "t")
    yield app
    app.extensions["desk"].jobs.latest.cancel()


@pytest.fixture
def client(app, client_of):
    client = client_of(app)
    client.get("/?token=t")
    return client


def start_import(client, name):
    kept = client.post(f"/scheme/files?name={name}", data=b"1. State the force. F = 12 N [2]").json["name"]
    return client.post("/scheme/document", json={"document": kept}).json


def ending(client, job):
    while job["running"]:
        job = client.get(f"/jobs/{job['number']}").json
    return job


def test_pages_answer_during_an_import_and_cancelling_it_changes_nothing(client, tmp_path, scheme_file):
    shutil.copy(scheme_file, tmp_path / "scheme.yaml")
    others = set(psutil.Process().children())
    job = start_import(client, "hang.txt")
    while not (tmp_path / "source" / "hang.begun").exists():
        assert client.get(f"/jobs/{job['number']}").json["can_cancel"]
    assert [client.get(url).status_code for url in ("/", "/scheme", "/scripts")] == [200] * 3

    job = ending(client, client.post(f"/jobs/{job['number']}/cancel", json={}).json)
    assert job["error"] == "The import was cancelled, and nothing has been changed."
    assert set(psutil.Process().children()) <= others
    assert (tmp_path / "scheme.yaml").read_text() == scheme_file.read_text()

    job = ending(client, start_import(client, "sound.txt"))
    assert client.post(f"/jobs/{job['number']}/cancel", json={}).json["result"] == {}
    assert "F = 12 N" in (tmp_path / "scheme.yaml").read_text()


def test_a_document_that_crashes_its_reader_is_named(client):
    error = ending(client, start_import(client, "crash.txt"))["error"]
    assert error == "crash.txt: it could not be imported, as it crashed a worker."


def test_another_tab_stays_in_use_and_either_can_cancel(app, serve, new_page):
    address, first, second = serve(app), new_page(), new_page()
    first.goto(f"{address}/scheme?token=t")
    first.locator("#document input").first.set_input_files({"name": "hang.txt", "mimeType": "", "buffer": b"1"})
    first.get_by_role("button", name="Cancel").wait_for()

    second.goto(address)
    second.get_by_role("button", name="Cancel").wait_for()
    second.get_by_role("link", name="Scripts", exact=True).click()
    second.wait_for_url("**/scripts")
    second.get_by_role("button", name="Cancel").click()
    first.get_by_text("The import was cancelled").wait_for()
    assert not first.locator("#job").is_visible()
