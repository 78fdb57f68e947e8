"""Scans as they arrive, all the way to their marks."""

import zipfile

import pymupdf
from PIL import ExifTags, Image

from stepmark import Exam, ScanOptions, grade

RIGHT, SHORT = ["Q.1", "F = 25/4 = 6.25 kN"], ["Q.2", "A = 3 x 5 = 15"]
SCHEME = "question,text,answer,marks\n1,,F = 25/4 = 6.25 kN,2\n2,,A = 3 x 5 = 15 m^2,2\n"


def scanned_pdf(path, *pictures):
    with pymupdf.open() as document:
        for picture in pictures:
            document.new_page(width=260, height=130).insert_image((0, 0, 260, 130), stream=picture)
        document.save(path)
    return path


def marks(exam):
    return {
        candidate.id: [(answer.marks, answer.review) for answer in candidate.answers]
        for candidate in Exam(exam).results().candidates
    }


def test_every_kind_of_scan_gets_the_marks_of_typed_text(tmp_path, scan, saved):
    (pile := tmp_path / "pile").mkdir()
    (scheme := tmp_path / "scheme.csv").write_text(SCHEME)
    first, second = scan(RIGHT), scan(SHORT)
    (pile / "0401.txt").write_text("\n".join(RIGHT + SHORT))
    first.save(pile / "0402.tif", save_all=True, append_images=[second])
    (pile / "0403").mkdir()
    (sideways := Image.Exif())[ExifTags.Base.Orientation] = 6
    first.rotate(90, expand=True).save(pile / "0403" / "IMG_9.jpg", exif=sideways)
    second.save(pile / "0403" / "IMG_10.png")
    with zipfile.ZipFile(pile / "moodle.zip", "w") as download:
        for name, page in (("page 2.png", second), ("page 1.png", first)):
            download.writestr(f"A B_501_assignsubmission_file_/{name}", saved(page))
    scanned_pdf(tmp_path / "0404.pdf", saved(first), saved(second)).rename(pile / "0404.pdf")
    assert not grade(scheme, [pile], tmp_path / "exam", jobs=1, write=False).problems
    assert marks(tmp_path / "exam") == {
        id: [(2, False), (1.5, False)] for id in ("0401", "0402", "0403", "0404", "501")
    }


def test_a_scanned_class_is_marked_by_a_scanned_scheme_with_progress(tmp_path, scan, saved):
    scheme = scanned_pdf(tmp_path / "scheme.pdf", saved(scan(["1. Four bolts share 25 kN. Find F. [2]", RIGHT[1]])))
    bundle = scanned_pdf(tmp_path / "class.pdf", *(saved(scan([f"Seat No: {id}", *RIGHT])) for id in ("0401", "0402")))
    seen = []
    grade(scheme, [bundle], tmp_path / "exam", scans=ScanOptions(split="cover"), jobs=1, progress=seen.append)
    assert marks(tmp_path / "exam") == {"0401": [(2, False)], "0402": [(2, False)]}
    assert {("Finding covers", 2, 2), ("Reading", 2, 2)} <= {(each.stage, each.done, each.total) for each in seen}


def test_two_scripts_with_one_id_in_a_bundle_are_both_kept(tmp_path):
    (scheme := tmp_path / "scheme.csv").write_text(SCHEME)
    with pymupdf.open() as bundle:
        for answer in (RIGHT, SHORT):
            bundle.new_page().insert_text((72, 200), ["Seat No: 0401", *answer])
        bundle.save(tmp_path / "class.pdf")
    run = grade(scheme, [tmp_path / "class.pdf"], tmp_path / "exam", scans=ScanOptions(split=1), jobs=1, write=False)
    assert sorted(marks(tmp_path / "exam").values()) == [[(1.5, False)], [(2, False)]]
    assert "0401" in run.problems[0]
