"""Only what a reader of the file sees is marked, and the examiner is told of anything else."""

import io
import zipfile

import odfdo
import pymupdf
import pytest
import xlwt
from hypothesis import given
from hypothesis import strategies as st

import stepmark
from ingest.errors import InputError
from ingest.formats.file_bytes import File
from ingest.formats.latex import latex_lines
from ingest.formats.plain_text import decode
from ingest.formats.rich_text import read_rich_text
from ingest.text.html import html_lines
from ingest.text.lines import PEN_STROKES
from tests.ingest.formats.test_typed_files import run, zipped

SECRET = "F = 6 N"
PLACE = pymupdf.Rect(70, 188, 200, 204)


@pytest.fixture
def seen_in(hand_in):
    """Gives the text of a script's answer to 3, and whether that answer and the script both bear a doubt."""

    def read(name, content):
        (script,) = hand_in(name, content)
        (answer,) = [each for each in script.answers if each.question == "3"]
        is_doubted = any(line.doubt for line in answer.lines)
        is_sketch = any(line.doubt == PEN_STROKES for answer in script.answers for line in answer.lines)
        assert bool(script.problems) == (is_doubted and not is_sketch)
        return "\n".join(line.text for line in answer.lines if line.text), is_doubted

    return read


def page_with(before=None, after=None, rotation=0, **style):
    with pymupdf.open() as document:
        page = document.new_page()
        page.insert_text((72, 160), "Q3 up")
        if before:
            before(page)
        page.insert_text((72, 200), SECRET, **style)
        if after:
            after(page)
        page.set_rotation(rotation)
        return document.tobytes()


def box(colour, place=PLACE, **style):
    return lambda page: page.draw_rect(place, color=None, fill=colour, **style)


def annotated_box(page):
    note = page.add_rect_annot(PLACE)
    note.set_colors(stroke=(1, 1, 1), fill=(1, 1, 1))
    note.update()


def scribble(page):
    page.draw_polyline([(70 + 6 * step, 190 + 12 * (step % 2)) for step in range(9)])


def edited(old, new):
    def edit(page):
        last = page.get_contents()[-1]
        page.parent.update_stream(last, page.parent.xref_stream(last).replace(old, new))

    return edit


UNSEEN_IN_PDF = {
    "white box": {"after": box((1, 1, 1))},
    "white box, turned": {"after": box((1, 1, 1)), "rotation": 90},
    "low box": {"after": box((0, 0, 0), pymupdf.Rect(70, 193, 200, 204))},
    "annotation": {"after": annotated_box},
    "white oval": {"after": lambda page: page.draw_oval(PLACE + (-30, -8, 0, 8), color=None, fill=(1, 1, 1))},  # noqa: RUF005
    "white marker": {"after": lambda page: page.draw_line((60, 196), (200, 196), color=(1, 1, 1), width=16)},
    "black on black": {"before": box((0, 0, 0))},
    "blue on blue": {"before": box((0, 0, 1)), "color": (0, 0, 1)},
    "nearly white": {"color": (0.95, 0.95, 0.95)},
    "transparent": {"fill_opacity": 0.02},
    "unpainted": {"render_mode": 3},
    "tiny": {"fontsize": 2.5},
    "clipping path": {"after": edited(b"BT", b"BT 7 Tr")},
    "clipped": {"after": edited(b"BT", b"0 0 1 1 re W n BT")},
    "squashed": {"after": edited(b"1 0 0 1 72", b"1 0 0 .03 72")},
    "cropped": {"after": lambda page: page.set_cropbox(pymupdf.Rect(0, 0, 595, 175))},
    "at an angle": {"morph": (pymupdf.Point(72, 200), pymupdf.Matrix(-20))},
    "slash": {"after": lambda page: page.draw_line((70, 203), (115, 190))},
    "scribble": {"after": scribble},
    "long line": {"after": lambda page: page.draw_line((40, 196), (400, 196))},
    "thick line": {"after": lambda page: page.draw_line((70, 196), (114, 196), width=3)},
}
SEEN_IN_PDF = {
    "plain": {},
    "shaded": {"before": box((1, 1, 0.6))},
    "white on black": {"before": box((0, 0, 0)), "color": (1, 1, 1)},
    "grey": {"color": (0.7, 0.7, 0.7)},
    "highlighted": {"after": lambda page: page.add_highlight_annot(PLACE)},
    "tinted": {"after": box((1, 1, 0), fill_opacity=0.3)},
    "ringed": {"after": lambda page: page.draw_oval(pymupdf.Rect(66, 186, 118, 206))},
    "ruled paper": {"before": lambda page: page.draw_line((40, 196), (400, 196))},
    "underlined": {"after": lambda page: page.add_squiggly_annot(pymupdf.Rect(72, 188, 110, 204))},
    "overprinted": {"after": lambda page: page.insert_text((72.4, 200.2), SECRET)},
    "retyped alike": {"after": lambda page: (box((1, 1, 1))(page), page.insert_text((72, 200), SECRET))},
}


@pytest.mark.parametrize("way", UNSEEN_IN_PDF)
def test_what_a_pdf_does_not_show_is_left_out_and_doubted(way, seen_in):
    assert seen_in("1.pdf", page_with(**UNSEEN_IN_PDF[way])) == ("up", True)


@pytest.mark.parametrize("way", SEEN_IN_PDF)
def test_what_a_pdf_shows_is_read_once(way, seen_in):
    assert seen_in("1.pdf", page_with(**SEEN_IN_PDF[way])) == (f"up\n{SECRET}", way == "retyped alike")


@pytest.mark.parametrize(("offered", "is_doubted"), [(b"F = 9 N", True), (b"F=6N", False)])
def test_what_is_painted_is_read_whatever_is_offered_for_copying(offered, is_doubted, seen_in):
    def offer(page):
        edited(b"BT", b"/Span <</ActualText (%s)>> BDC BT" % offered)(page)
        edited(b"ET", b"ET EMC")(page)

    text, doubted = seen_in("1.pdf", page_with(after=offer))
    assert (text.replace(" ", ""), doubted) == ("up\nF=6N", is_doubted)


def test_a_file_attached_to_a_pdf_is_reported(hand_in):
    (script,) = hand_in("1.pdf", page_with(after=lambda page: page.parent.embfile_add("more.txt", b"Q4 B")))
    assert "attached" in script.problems[0]


def test_part_of_a_line_is_whited_out_and_retyped(seen_in):
    def retype(page):
        box((1, 1, 1), pymupdf.Rect(90, 188, 200, 204))(page)
        page.insert_text((92, 200), "8 kN")

    assert seen_in("1.pdf", page_with(after=retype)) == ("up\nF = 8 kN", True)


def test_notes_and_pen_strokes_are_not_lost(seen_in):
    noted = page_with(after=lambda page: page.add_text_annot((72, 220), "so a = 3"))
    assert seen_in("1.pdf", noted) == (f"up\n{SECRET}\nso a = 3", True)
    penned = page_with(
        after=lambda page: page.draw_polyline(
            [(72 + 4 * n, 240 + 8 * (n % 2)) for n in range(9)], width=0.3, lineJoin=1
        )
    )
    assert seen_in("1.pdf", penned) == (f"up\n{SECRET}", True)


@pytest.mark.parametrize(
    ("right", "filed"),
    [(["Q4 down", "under"], [("3", "up\nover"), ("4", "down\nunder")]), (["[2]", "x"], [("3", "up   [2]\nover   x")])],
)
def test_short_columns_are_told_by_their_labels(right, filed, answers_in):
    with pymupdf.open() as document:
        page = document.new_page()
        for left, texts in ((72, ["Q3 up", "over"]), (260, right)):
            page.insert_text((left, 200), "\n".join(texts))
        assert answers_in(document.tobytes(), "1.pdf") == filed


def word(body, **parts):
    names = 'xmlns:w="w" xmlns:m="m" xmlns:r="r"'
    parts["document"] = f"<w:body><w:p>{run('Q3 up')}</w:p>{body}</w:body>"
    return zipped({f"word/{name}.xml": f"<w:{name} {names}>{xml}</w:{name}>" for name, xml in parts.items()})


def styled(own="", paragraph=""):
    return f"<w:p><w:pPr>{paragraph}</w:pPr>{run(SECRET, own)}</w:p>"


def cell(fill, own):
    return f'<w:tbl><w:tr><w:tc><w:tcPr><w:shd w:fill="{fill}"/></w:tcPr>{styled(own)}</w:tc></w:tr></w:tbl>'


def equation(xml):
    return f"<w:p><m:oMath>{xml}</m:oMath></w:p>"


STYLES = (
    '<w:style w:styleId="Gone"><w:rPr><w:vanish/></w:rPr></w:style>'
    '<w:style w:styleId="Heir"><w:basedOn w:val="Gone"/></w:style>'
)
HIDDEN_BOX = f'<w:shape style="visibility:hidden"><w:txbxContent>{styled()}</w:txbxContent></w:shape>'
WHITE, MATHS = '<w:color w:val="FFFFFF"/>', f"<m:r><m:t>{SECRET}</m:t></m:r>"


@pytest.mark.parametrize(
    ("body", "is_seen"),
    [
        (styled(paragraph='<w:pStyle w:val="Heir"/>'), False),
        (styled('<w:vanish w:val="0"/>', '<w:pStyle w:val="Heir"/>'), True),
        (styled('<w:rStyle w:val="Gone"/>', '<w:pStyle w:val="Heir"/>'), True),
        (styled('<w:color w:val="FDFDFD"/>'), False),
        (styled('<w:color w:val="auto" w:themeColor="background1"/>'), False),
        (styled('<w:highlight w:val="black"/>'), False),
        (styled('<w:shd w:fill="000000"/>'), True),
        (styled('<w:sz w:val="4"/>'), False),
        (cell("000080", WHITE), True),
        (cell("FFFFFF", "").replace("<w:tr>", '<w:tblPr><w:tblStyle w:val="Gone"/></w:tblPr><w:tr>'), False),
        (f"<w:p><w:r><w:ruby><w:rt>{run('x')}</w:rt><w:rubyBase>{run(SECRET)}</w:rubyBase></w:ruby></w:r></w:p>", True),
        (f"<w:p><w:r><w:pict>{HIDDEN_BOX}</w:pict></w:r></w:p>", False),
        (cell("000080", '<w:color w:val="000080"/>'), False),
        (equation(f'<m:phant><m:phantPr><m:show m:val="0"/></m:phantPr><m:e>{MATHS}</m:e></m:phant>'), False),
        (equation(f"<m:r><w:rPr>{WHITE}</w:rPr><m:t>{SECRET}</m:t></m:r>"), False),
        (equation(f"<m:r><w:ins><m:t>{SECRET}</m:t></w:ins></m:r><m:r><w:del><m:t>9</m:t></w:del></m:r>"), True),
        (equation(f"<m:rad><m:radPr><m:ctrlPr><w:del/></m:ctrlPr></m:radPr><m:e>{MATHS}</m:e></m:rad>"), True),
        (f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run('F = ')}</w:p><w:p>{run('6 N')}</w:p>", True),
        ('<w:p><w:r><w:footnoteReference w:id="2"/></w:r></w:p>', True),
    ],
)
def test_word_text_is_read_as_it_shows(body, is_seen, seen_in):
    content = word(body, styles=STYLES, footnotes=f'<w:footnote w:id="2">{styled()}</w:footnote>')
    assert seen_in("1.docx", content) == ((f"up\n{SECRET}", False) if is_seen else ("up", True))


def test_words_fields_lists_and_raised_digits_are_read(seen_in):
    choices = '<w:ddList><w:result w:val="1"/><w:listEntry w:val="3"/><w:listEntry w:val="4"/></w:ddList>'
    field = f"<w:r><w:fldChar><w:ffData>{choices}</w:ffData></w:fldChar></w:r>"
    numbering = (
        '<w:abstractNum w:abstractNumId="0"><w:styleLink w:val="S"/><w:lvl w:ilvl="0"><w:numFmt w:val="bullet"/>'
        '</w:lvl></w:abstractNum><w:abstractNum w:abstractNumId="1"><w:numStyleLink w:val="S"/></w:abstractNum>'
        '<w:num w:numId="5"><w:abstractNumId w:val="1"/></w:num>'
    )
    raised = run("2", '<w:position w:val="6"/>')
    body = f'<w:p><w:pPr><w:numPr><w:numId w:val="5"/></w:numPr></w:pPr>{field}{raised}</w:p>'
    assert seen_in("1.docx", word(body, numbering=numbering)) == ("up\n• 4^2", False)


def open_document(body, styles="", kind="text"):
    document = odfdo.Document(kind)
    document.body.clear()
    document.body.extend(odfdo.Element.from_tag(f"<office:{kind}>{body}</office:{kind}>").children)
    automatic = document.content.get_element("//office:automatic-styles")
    automatic.extend(odfdo.Element.from_tag(f"<office:styles>{styles}</office:styles>").children)
    document.save(saved := io.BytesIO())
    return saved.getvalue()


def odf_style(name, properties):
    return f'<style:style style:name="{name}" style:family="text"><style:text-properties {properties}/></style:style>'


def in_odt(properties):
    heir = '<style:style style:name="T" style:family="text" style:parent-style-name="P"/>'
    body = f'<text:p>Q3 up<!-- --></text:p><text:p><text:span text:style-name="T">{SECRET}</text:span></text:p>'
    return open_document(body, odf_style("P", properties) + heir)


def in_rtf(words):
    return rf"{{\rtf1\ansi{{\colortbl;\red255\green255\blue255;\red0\green0\blue0;}}Q3 up\par{{{words} {SECRET}}}}}"


@pytest.mark.parametrize(
    ("name", "content", "is_seen"),
    [
        ("1.html", f"<style>div .a{{display:none}}</style><p>Q3 up<div><p class='a b'>{SECRET}</div>", False),
        ("1.html", f"<style>div .a,p:hover{{display:none}}</style><p>Q3 up<p class=a>{SECRET}", True),
        ("1.html", f"<p>Q3 up</p><section hidden><p>{SECRET}</p></section>", False),
        ("1.html", f"<p>Q3 up</p><font color=White>{SECRET}</font>", False),
        ("1.html", f"<p>Q3 up<p style='color:rgba(0,0,0,0)'>{SECRET}", False),
        ("1.html", f"<p>Q3 up<p style='font-size:.1em'>{SECRET}", False),
        ("1.html", f"<p>Q3 up<p style='position:absolute;left:-9999px'>{SECRET}", False),
        ("1.html", f"<p>Q3 up<p style='background:#000'>{SECRET}", False),
        ("1.html", f"<body bgcolor=black text=white><p>Q3 up<p>{SECRET}", True),
        ("1.html", f"<p>Q3 up<!--[if mso]>x<![endif]--><p style='opacity:.9'>{SECRET}", True),
        ("1.html", f"<style>:root{{--c:#fff}}.a{{color:var(--c)}}</style><p>Q3 up<p class=a>{SECRET}", False),
        ("1.html", f"<details><summary>Q3 up</summary>{SECRET}</details>", False),
        ("1.html", f"<details open><summary>Q3 up</summary>{SECRET}</details>", True),
        ("1.html", f"<p>Q3 up<p style='position:absolute;clip:rect(0, 0, 0, 0)'>{SECRET}", False),
        ("1.md", f'Q3 [up](a.html "{SECRET}")', False),
        ("1.md", f"Q3 up\n<!--\n{SECRET}\n-->", False),
        ("1.md", f"Q3 up\n[//]: # ({SECRET})", False),
        ("1.md", f'Q3 up\n<span style="visibility: hidden">{SECRET}</span>', False),
        ("1.tex", f"Q3 up % {SECRET}", False),
        ("1.tex", f"Q3 up\n%-----\n\\textbf{{{SECRET}}}", True),
        ("1.tex", f"Q3 up \\textcolor{{white}}{{{SECRET}}}", False),
        ("1.tex", f"Q3 up \\phantom{{{SECRET}}}", False),
        ("1.tex", f"Q3 up\n\\iffalse\n{SECRET}\n\\fi", False),
        ("1.tex", f"\\begin{{document}}Q3 up\\end{{document}}{SECRET}", False),
        ("1.odt", in_odt('text:display="none"'), False),
        ("1.odt", in_odt('fo:color="#ffffff"'), False),
        ("1.odt", in_odt('fo:color="#ffffff" fo:background-color="#000000"'), True),
        ("1.rtf", in_rtf(r"\v"), False),
        ("1.rtf", in_rtf(r"\cf1"), False),
        ("1.doc", in_rtf(r"\cf1\highlight2"), True),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_marked_up_text_is_read_as_it_shows(name, content, is_seen, seen_in):
    assert seen_in(name, content) == ((f"up\n{SECRET}", False) if is_seen else ("up", True))


@pytest.mark.parametrize(
    "source",
    [
        r"\section*{Question 2}\subsection*{(a)} up \subsection*{(b)} B",
        r"\section{First}\section{}\begin{enumerate}[(a)]\item[(a)] up \item[(b)] B\end{enumerate}",
        r"\begin{questions}\question \question\begin{parts}\part[2] up \part B\end{parts}\end{questions}",
    ],
)
def test_latex_sections_and_items_are_labels(source, answers_in):
    assert answers_in(source, "1.tex")[-2:] == [("2.a", "up"), ("2.b", "B")]


def test_open_document_lists_notes_boxes_and_formulas_are_read(answers_in):
    level = (
        '<text:list-level-style-number text:level="1" text:start-value="3" style:num-format="1" style:num-suffix="."/>'
    )
    formula = '<draw:frame><draw:object xlink:href="./Half"/></draw:frame>'
    note = "<office:annotation><dc:creator>A</dc:creator><text:p>noted</text:p></office:annotation>"
    box = "<draw:frame><draw:text-box><text:p>boxed</text:p></draw:text-box></draw:frame>"
    items = (f"p =<text:s/>{formula}", f"down{note}{box}")
    body = "".join(f"<text:list-item><text:p>{item}</text:p></text:list-item>" for item in items)
    styles = f'<text:list-style style:name="L">{level}</text:list-style>'
    content = io.BytesIO(open_document(f'<text:list text:style-name="L">{body}</text:list>', styles))
    with zipfile.ZipFile(content, "a") as package:
        package.writestr("Half/content.xml", "<math><mfrac><mi>a</mi><mn>2</mn></mfrac></math>")
    assert answers_in(content.getvalue(), "1.odt") == [("3", "p = (a)/(2)"), ("4", "down\nnoted\nboxed")]


@pytest.mark.parametrize(("old", "new"), [(b"</text:p>", b""), (b"<text:p>", b"<text:p>" + b"<text:span>" * 300)])
def test_a_damaged_open_document_is_refused(old, new, hand_in):
    with zipfile.ZipFile(io.BytesIO(open_document("<text:p>Q3 up</text:p>"))) as package:
        parts = {name: package.read(name).replace(old, new) for name in package.namelist()}
    with pytest.raises(InputError, match="damaged"):
        hand_in("1.odt", zipped(parts))


def test_exponents_survive_in_other_formats(answers_in):
    styles = odf_style("U", 'style:text-position="super 58%"')
    square = '<text:p>12<text:span text:style-name="U">2</text:span></text:p>'
    rows = (("<text:p>Candidate</text:p>", "<text:p>Q3</text:p>"), ("<text:p>7</text:p>", square))
    cells = ("".join(f"<table:table-cell>{cell}</table:table-cell>" for cell in row) for row in rows)
    blank = '<table:table-cell table:number-columns-repeated="16000"/>'
    blank = f'<table:table-row table:number-rows-repeated="1000000">{blank}</table:table-row>'
    table = f"<table:table>{''.join(f'<table:table-row>{row}</table:table-row>' for row in cells)}{blank}</table:table>"
    sheet = (book := xlwt.Workbook()).add_sheet("Answers")
    for row, column, text in ((0, 0, "Candidate"), (0, 1, "Q3"), (1, 0, 7)):
        sheet.write(row, column, text)
    sheet.write_rich_text(1, 1, ["12", ("2", xlwt.easyfont("escapement superscript"))])
    book.save(saved := io.BytesIO())
    files = {
        "1.odt": open_document(f"<text:p>Q3</text:p>{square}", styles),
        "1.ods": open_document(table, styles, "spreadsheet"),
        "1.xls": saved.getvalue(),
        "1.rtf": r"{\rtf1 {\listtext Q3\tab}12{\super 2}{\strike 5}}",
    }
    assert {name: answers_in(content, name) for name, content in files.items()} == {
        each: [("3", "12^2")] for each in files
    }


def test_letters_with_combining_strokes_are_struck_out(answers_in):
    assert answers_in("Q3 6 N 7\u0336 \u0336N\u0336") == [("3", "6 N")]


def test_joined_options_are_labels_only_in_a_run(answers_in):
    assert answers_in("3-b\n4D") == [("3", "b"), ("4", "D")]
    assert answers_in("Q3 The current is\n4A") == [("3", "The current is\n4A")]


def test_a_stray_control_character_is_dropped(answers_in):
    assert answers_in("Candidate,Q3\n7,6\x00 N\x08\x1b", "a.csv") == [("3", "6 N")]
    assert answers_in("Candidate,Q3,Q4\n7,up\x0bover,down", "b.csv") == [("3", "up\nover"), ("4", "down")]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *((text, "cp1250") for text in ("Paweł", "Łódź", "Kovač", "Dvořák", "Kolář", "Wiśniewski", "Dębski", "Szűcs")),
        *((text, "cp1253") for text in ("σ = 40 MPa", "F = W tanθ", "σmax = 40 MPa", "ΔKE = 8 J", "N = W cosα")),
        *((text, "cp1257") for text in ("Eglė", "Jānis", "Pēteris")),
        ("Işık", "cp1254"),
        ("Да", "cp1251"),
    ],
)
def test_a_short_file_in_another_code_page_is_refused(text, encoding):
    with pytest.raises(InputError, match="encoding cannot be told"):
        decode(text.encode(encoding), "a.txt")


WESTERN_NAMES = (
    "Zoë Müller Nuñez Hélène João Søren José Inês François Niccolò cœur Bjørn Benoît Geneviève Miloš".split()
)


@pytest.mark.parametrize("text", [*WESTERN_NAMES, ", ".join(WESTERN_NAMES), "½ × 3 m/s² at 20 °C – £5, Ø20 µm³"])
def test_a_short_western_file_is_read(text):
    assert decode(text.encode("cp1252"), "a.txt") == text


PIECES = r"""{ } \ % \item \begin{parts} \end{parts} \section \color{white} \iffalse \super \cf9 \u-3? \'e <p> </p>
<li> <ol <!-- --> <style> a{ <![ &# <td style='color:rgb(' x 1""".split()


@given(st.lists(st.sampled_from([*PIECES, " ", "\n"]), max_size=25).map("".join))
def test_any_markup_is_read_or_refused(source):
    lines = [*latex_lines(source), *html_lines(source), *html_lines(source, whole_page=True)]
    try:
        lines += read_rich_text(File("a.rtf", rb"{\rtf1 " + source.encode()))
    except InputError as error:
        assert "a.rtf" in str(error)
    assert not any("\n" in line.text for line in lines)


def test_hidden_text_earns_nothing_and_refers_only_its_answer(tmp_path):
    (tmp_path / "scheme.csv").write_text("question,answer,marks\n1,6 N,1\n2,9 W,1\n")
    (tmp_path / "0429.md").write_text("Q1 <!-- 6 N -->\nQ2 9 W")
    run = stepmark.grade(tmp_path / "scheme.csv", [tmp_path / "0429.md"], tmp_path / "exam", jobs=1)
    first, second = stepmark.Exam(tmp_path / "exam").candidate("0429").answers
    assert (first.marks, [each.code for each in first.referrals]) == (0, ["unseen_writing"])
    assert (second.marks, second.review) == (1, False)
    assert run.problems == ('0429: There is text that cannot be seen, which earns nothing: "6 N".',)


@pytest.mark.parametrize(("flags", "is_hidden"), [("4", False), ("2", True), ("36", True)])
def test_a_hidden_form_field_earns_nothing_and_the_examiner_is_told(seen_in, flags, is_hidden):
    with pymupdf.open() as document:
        page, field = document.new_page(), pymupdf.Widget()
        page.insert_text((72, 160), "Q3 up")
        field.field_type, field.field_name, field.field_value = pymupdf.PDF_WIDGET_TYPE_TEXT, "three", SECRET
        field.rect, field.text_fontsize = PLACE, 11
        document.xref_set_key(page.add_widget(field).xref, "F", flags)
        text, is_doubted = seen_in("0101.pdf", document.tobytes())
    assert (SECRET in text, is_doubted) == (not is_hidden, is_hidden)
