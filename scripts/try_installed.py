"""Try an installed Stepmark from an empty folder: the demo, its reports, a scanned page, and both web pages."""

import re
import socket
import subprocess
import sys
from importlib.resources import files

import pymupdf
import requests

import stepmark

STEPMARK = [sys.executable, "-u", "-m", "stepmark"]


def run(*words: str) -> str:
    return subprocess.run([*STEPMARK, *words], check=True, stdout=subprocess.PIPE, text=True).stdout


def page_served_by(*words: str) -> str:
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = str(free.getsockname()[1])
    with subprocess.Popen(
        [*STEPMARK, *words, "--port", port], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as server:
        try:
            link = next(
                found[0]
                for line in server.stdout or ()
                if (found := re.search(r"http://(?:127\.0\.0\.1|localhost)\S+", line))
            )
            with requests.Session() as browser:
                browser.trust_env = False
                reply = browser.get(link, timeout=30)
            reply.raise_for_status()
            return reply.text
        finally:
            server.terminate()


if __name__ == "__main__":
    sample = files("stepmark") / "sample"
    assert re.match(r"Stepmark \d", run("--version"))
    assert "12 scripts" in run("demo", "-o", "marks")
    assert "3 scripts" in run("demo", "--paper", "-o", "quiz")
    assert "moderation.xlsx" in run("moderate", "marks")
    assert len(stepmark.Exam("marks").frames().totals) == 12
    page = pymupdf.open().new_page()
    page.insert_text((72, 100), "The torque is 477 Nm", fontsize=16)
    page.get_pixmap(dpi=200).save("page.png")
    assert "477" in run("read", "page.png")
    assert "<html" in page_served_by("serve", "marks")
    assert "<html" in page_served_by("practise", str(sample / "scheme.yaml"))
    print("The installed package works.")
