import io
import struct
import zipfile
import zlib

import docx
import pymupdf
import pytest
from PIL import Image

from ingest.any_file import read_lines
from ingest.errors import InputError, StepmarkError
from ingest.formats.file_bytes import File
from ingest.page_crops import page_picture, picture_of
from ingest.scans import ScanOptions, image_reader, read_picture
from ingest.scans.footers import take_footer
from ingest.scans.progress import watching
from ingest.scripts.bundles import split_bundle
from ingest.text.lines import Box, Line, Origin


def texts(lines):
    return [line.text.replace(" ", "") for line in lines]


def pdf(path, *pages):
    """Each page is a picture's bytes, some typed text, or a function that fills it."""
    with pymupdf.open() as document:
        for content in pages:
            page = document.new_page(width=260, height=260)
            if isinstance(content, bytes):
                page.insert_image((0, 0, 260, 130), stream=content)
            elif isinstance(content, str):
                page.insert_text((30, 30), content)
            else:
                content(page)
        document.save(path)
    return path


def test_each_page_is_read_in_its_own_way(tmp_path, scan, saved):
    def pasted(page):
        page.insert_text((30, 30), "Q.3")
        page.insert_image((0, 40, 260, 170), stream=saved(scan(["d = 36 mm"])))
        page.insert_text((30, 200), "Q.4")

    lines = read_lines(pdf(tmp_path / "a.pdf", "Q.1 typed", saved(scan(["Q.2 scanned"])), "", pasted))
    assert texts(lines) == ["Q.1typed", "Q.2scanned", "Q.3", "d=36mm", "Q.4"]
    assert [(line.page, line.origin) for line in lines] == [
        (1, "typed"),
        (2, "ocr"),
        (4, "typed"),
        (4, "ocr"),
        (4, "typed"),
    ]
    assert lines[3].box[:2] == pytest.approx((30, 62), abs=2)


def test_a_picture_on_a_sideways_page_stays_under_its_label(tmp_path, scan, saved):
    def pasted(page):
        page.insert_text((30, 30), "Q.3")
        page.insert_image((0, 40, 260, 170), stream=saved(scan()))
        page.insert_text((30, 200), "Q.4")
        page.set_rotation(270)

    lines = read_lines(pdf(tmp_path / "a.pdf", pasted))
    assert [line.origin for line in lines] == ["typed", "ocr", "ocr", "ocr", "typed"]


def test_pictures_pasted_into_word_are_read_or_kept_as_drawings(tmp_path, scan, saved):
    document = docx.Document()
    for label, picture in (("Q.3", scan(["d = 36 mm"])), ("Q.4", Image.new("RGB", (90, 90), "grey"))):
        document.add_paragraph(label)
        document.add_picture(io.BytesIO(saved(picture)))
    document.save(tmp_path / "a.docx")
    lines = read_lines(tmp_path / "a.docx")
    assert texts(lines) == ["Q.3", "d=36mm", "Q.4", ""]
    assert [line.origin for line in lines] == ["typed", "ocr", "typed", "figure"]
    assert len(picture_of(lines)) == 1


def test_a_scanners_hidden_text_does_not_pass_for_typing(tmp_path, scan, saved):
    def searchable(page):
        page.insert_image((0, 0, 260, 130), stream=saved(scan(["d = 36 mm"])))
        page.insert_text((30, 30), "d = 38 mm", render_mode=3)

    assert texts(read_lines(pdf(tmp_path / "a.pdf", searchable))) == ["d=36mm"]


def test_a_tiff_is_read_page_by_page_with_progress(scan, saved):
    tiff, seen = saved(scan(["first page"]), "TIFF", save_all=True, append_images=[scan(["second page"])]), []
    with watching(lambda _, done, total: seen.append((done, total))):
        lines = list(read_picture(tiff, "a.tif", ScanOptions()))
    assert [(line.page, line.text) for line in lines] == [(1, "first page"), (2, "second page")]
    assert seen == [(1, 2), (2, 2)]


def test_a_reading_is_cached_by_content_and_survives_damage(tmp_path, scan, saved, monkeypatch):
    scans, picture = ScanOptions(cache=tmp_path), scan(["d = 36 mm"])
    first = list(read_picture(saved(picture), "a.png", scans))
    (entry,) = tmp_path.rglob("*.json")
    entry.write_text("{")
    assert list(read_picture(saved(picture), "a.png", scans)) == first
    monkeypatch.setattr(image_reader, "_read_offline", lambda *_: pytest.fail("it was read again"))
    assert list(read_picture(saved(picture, "TIFF"), "a.png", scans)) == first


def huge_png(side):
    def chunk(content):
        return struct.pack(">I", len(content) - 4) + content + struct.pack(">I", zlib.crc32(content))

    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR" + struct.pack(">IIBBBBB", side, side, 8, 0, 0, 0, 0)) + chunk(b"IDAT")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (huge_png(12_000), "more than 120,000,000 pixels"),
        (huge_png(90_000), "more than 120,000,000 pixels"),
        (huge_png(100), "damaged"),
        (b"not a picture", "not a picture"),
    ],
    ids=["large", "vast", "cut short", "text"],
)
def test_a_bad_picture_is_refused_by_name(content, cause):
    with pytest.raises(InputError, match=rf"a\.png: .*{cause}"):
        list(read_picture(content, "a.png", ScanOptions()))


def test_too_many_pages_in_a_tiff_are_refused(saved, monkeypatch):
    monkeypatch.setattr("ingest.scans.picture_files.MOST_FRAMES", 2)
    dot = Image.new("1", (1, 1))
    with pytest.raises(InputError, match="more than 2 pages"):
        list(read_picture(saved(dot, "TIFF", save_all=True, append_images=[dot] * 2), "a.tif", ScanOptions()))


def test_a_vast_picture_in_a_pdf_is_refused(tmp_path, scan, saved):
    with pymupdf.open(pdf(tmp_path / "a.pdf", saved(scan()))) as document:
        for side in ("Width", "Height"):
            document.xref_set_key(document[0].get_images()[0][0], side, "20000")
        document.save(tmp_path / "b.pdf")
    with pytest.raises(InputError, match=r"page 1: a picture has more than"):
        read_lines(tmp_path / "b.pdf")


def test_lines_are_cropped_from_a_picture_inside_a_zip(tmp_path, scan, saved):
    with zipfile.ZipFile(tmp_path / "pile.zip", "w") as archive:
        archive.writestr("a.png", saved(scan()))
    name = f"{tmp_path / 'pile.zip'}!/a.png"
    (crop,) = picture_of([Line("", name, 1, Box(80, 115, 480, 150)), Line("typed in a table")])
    assert texts(read_picture(crop, "crop.png", ScanOptions()))[0].endswith("=12000Nmm")
    assert page_picture(name, 1)[1:] == scan().size


def test_a_crop_of_a_pdf_is_at_200_dpi_and_a_lost_page_is_named(tmp_path):
    name = str(pdf(tmp_path / "a.pdf", "text"))
    (crop,) = picture_of([Line("", name, 1, Box(30, 20, 102, 56))])
    assert Image.open(io.BytesIO(crop)).size == pytest.approx((227, 127), abs=2)
    with pytest.raises(InputError, match="has changed"):
        picture_of([Line("", name, 2, Box(0, 0, 9, 9))])


@pytest.mark.parametrize(
    ("heads", "split", "starts"),
    [
        (["a", "b", "c", "d"], 2, [1, 3]),
        (["Seat No: 101", "Q.2", "Q.3", "Seat No: 102", "Seat No: 103", "Q.2"], "cover", [1, 4, 5]),
        (["Seat No: 101", "Seat No: 101", "Seat No: 102", "Seat No: 102"], "cover", [1, 3]),
        (["Winter examination answer book", "Q.1 Shafts", "Winter examination answer book"], "cover", [1, 3]),
    ],
)
def test_a_bundle_is_split(tmp_path, heads, split, starts):
    scripts = list(split_bundle(File.of(pdf(tmp_path / "class.pdf", *heads)), ScanOptions(split=split)))
    assert [pages[0] for pages in scripts] == starts
    assert [page for pages in scripts for page in pages] == list(range(1, len(heads) + 1))


def test_a_scanned_bundle_is_split_by_its_covers(tmp_path, scan, saved):
    bundle = pdf(tmp_path / "class.pdf", *(saved(scan([head])) for head in ("Roll No. 0401", "Q.2", "Roll No. 0407")))
    assert list(split_bundle(File.of(bundle), ScanOptions(split="cover"))) == [range(1, 3), range(3, 4)]


@pytest.mark.parametrize(("split", "cause"), [(2, "3 pages do not divide"), ("cover", "no id or heading")])
def test_a_bundle_is_never_split_by_guess(tmp_path, split, cause):
    with pytest.raises(InputError, match=cause):
        list(split_bundle(File.of(pdf(tmp_path / "class.pdf", "a", "b", "c")), ScanOptions(split=split)))


@pytest.mark.parametrize("split", [0, -1, "covers"])
def test_a_bad_rule_for_splitting_is_refused(split):
    with pytest.raises(StepmarkError, match="split by"):
        ScanOptions(split=split)


@pytest.mark.parametrize(
    ("text", "top", "is_footer"),
    [("Page 03 of 04", 95, True), ("Winter 2024   Page 2", 95, True), ("Page 2", 50, False), ("42", 95, False)],
)
def test_footers(text, top, is_footer):
    line = Line(text, box=Box(0, top, 50, top + 2), origin=Origin.OCR)
    assert take_footer([line], 100) == (([], [line]) if is_footer else ([line], []))
