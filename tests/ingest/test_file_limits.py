"""Files past the real limits, handed in together to a process that could not hold or work through any of them."""

import io
import struct
import subprocess
import sys
import zipfile
import zlib

import pymupdf
import pytest

from ingest import file_limits
from ingest.file_limits import MEGABYTE

resource = pytest.importorskip("resource")
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces a cap on memory")

MOST_MEMORY, MOST_CPU_SECONDS = 400 * MEGABYTE, 30


def sparse(start, size):
    def write(path):
        with path.open("wb") as file:
            file.write(start)
            file.truncate(size + MEGABYTE)

    return write


def swelling(member, megabytes):
    """A zip whose member is that many megabytes of spaces, made by repeating one deflated block."""

    def write(path):
        packer = zlib.compressobj(wbits=-15)
        block = packer.compress(b" " * MEGABYTE) + packer.flush(zlib.Z_FULL_FLUSH)
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(member, block * megabytes + packer.flush())
            archive.filelist[0].compress_type, archive.filelist[0].file_size = (
                zipfile.ZIP_DEFLATED,
                megabytes * MEGABYTE,
            )

    return write


def long_pdf(path):
    numbers = range(3, file_limits.MOST_PAGES + 4)
    kids = " ".join(f"{number} 0 R" for number in numbers)
    objects = ["/Type/Catalog/Pages 2 0 R", f"/Type/Pages/Count {len(numbers)}/Kids[{kids}]"]
    objects += ["/Type/Page/Parent 2 0 R"] * len(numbers)
    body = "".join(f"{number} 0 obj<<{content}>>endobj\n" for number, content in enumerate(objects, 1))
    path.write_text(f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>")


def vast_png(path, side=12_000):
    def chunk(content):
        return struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))

    head = chunk(b"IHDR" + struct.pack(">IIBBBBB", side, side, 1, 0, 0, 0, 0))
    rows = chunk(b"IDAT" + zlib.compress(bytes((side // 8 + 1) * side), 1))
    path.write_bytes(b"\x89PNG\r\n\x1a\n" + head + rows + chunk(b"IEND"))


def vast_scan(path):
    with pymupdf.open() as document:
        page = document.new_page()
        picture = page.insert_image(page.rect, pixmap=pymupdf.Pixmap(pymupdf.csRGB, (0, 0, 9, 9)))
        for side in ("Width", "Height"):
            document.xref_set_key(picture, side, "40000")
        document.save(path)


def nested(path):
    content, name = b"Q1 B", "a.txt"
    for _ in range(file_limits.DEEPEST_ZIP + 1):
        with zipfile.ZipFile(outer := io.BytesIO(), "w") as archive:
            archive.writestr(name, content)
        content, name = outer.getvalue(), "inner.zip"
    path.write_bytes(content)


PAST_A_LIMIT = {
    "large.pdf": (sparse(b"%PDF-1.7", file_limits.LARGEST_FILE), "the limit is 2,048 MB"),
    "large.txt": (sparse(b"Q1 B", file_limits.LARGEST_TEXT_FILE), "the limit is 20 MB"),
    "large.csv": (sparse(b"Candidate,Q1", file_limits.LARGEST_TABLE), "the limit is 500 MB"),
    "long.pdf": (long_pdf, "10,001 pages, and the limit is 10,000"),
    "vast.png": (vast_png, "more than 120,000,000 pixels"),
    "vast.pdf": (vast_scan, "more than 120,000,000 pixels"),
    "swelling.zip": (swelling("a.pdf", 1_000), "more than 200 times its size"),
    "large.zip": (swelling("a.pdf", 21_000), "unpacks to more than 20,480 MB"),
    "nested.zip": (nested, "nested more than 3 deep"),
    "swelling.docx": (swelling("word/document.xml", 1_000), "unpacks to more than 50 MB"),
    "swelling.xlsx": (swelling("xl/workbook.xml", 450), "more than 200 times its size"),
}


def capped():
    resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))
    resource.setrlimit(resource.RLIMIT_CPU, (MOST_CPU_SECONDS, MOST_CPU_SECONDS))


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    (scripts := folder / "scripts").mkdir()
    (scripts / "0429.txt").write_text("Q1 B")
    (scheme := folder / "scheme.csv").write_text("question,text,answer,marks\n1,,B,1\n")
    for name, (write, _) in PAST_A_LIMIT.items():
        write(scripts / name)
    command = [sys.executable, "-m", "stepmark", "grade", scheme, scripts, "-o", folder / "exam", "--jobs", "1"]
    yield subprocess.run(command, capture_output=True, text=True, preexec_fn=capped, check=False)
    for name in PAST_A_LIMIT:
        (scripts / name).unlink()


@pytest.mark.parametrize("name", PAST_A_LIMIT)
def test_a_file_past_a_limit_is_refused_with_the_limit(run, name):
    (message,) = (line for line in run.stderr.splitlines() if name in line)
    assert PAST_A_LIMIT[name][1] in message


def test_the_other_scripts_are_still_marked(run):
    assert run.returncode == 1
    assert "1 script, 1 answer" in run.stdout
