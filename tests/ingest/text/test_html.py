import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.text.html import html_lines
from ingest.text.html_tags import as_written, parse_html, table_rows
from schemes.documents.readers.markdown_and_html import paragraphs

PIECES = ["<p>", "</P>", "<br/>", "<td nowrap>", '<img alt="a>b">', "<script>", "<![", "<!--", "&lt;", "&", "<", ">"]


@given(st.lists(st.sampled_from(PIECES) | st.text("ab p=\"'/\n\xa0", max_size=4), max_size=10).map("".join))
def test_parsing_loses_nothing(text):
    assert as_written(parse_html(text)) == text


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("<p>up</p><div><b>down</b></div>", ["up", "down"]),
        ("<p>a<b and c>d</p>", ["a<b and c>d"]),
        ("<p>0<p and q>1</p>", ["0<p and q>1"]),
        ("<p>&lt;br&gt; &amp;lt; x &times y</p>", ["<br> &lt; x &times y"]),
        ('<p title = "a>b">one<BR/>two</p>', ["one", "two"]),
        ("<center>one</center><div hidden-label>two</div>", ["one", "two"]),
    ],
)
def test_scripts_and_schemes_read_html_alike(text, lines):
    assert [line.text for line in html_lines(text)] == paragraphs(text) == lines


def test_a_table_may_leave_out_end_tags():
    table = "<table border><tr><th nowrap>Q<th>Answer<tr><td>1</td> <td>10<sup>3</sup></table>"
    assert table_rows(parse_html(table)) == [["Q", "Answer"], ["1", "10<sup>3</sup>"]]


def test_a_mean_value_in_a_scheme_is_not_a_tag():
    assert paragraphs("<b>Ans</b> <U> = 3 J") == ["Ans <U> = 3 J"]


def test_attributes_give_numbering_striking_and_equations():
    text = "<ol start=3><li><span style='text-decoration: line-through'>no</span><img data-equation-content='a&lt;b'>"
    assert [(line.text, line.struck) for line in html_lines(text)] == [("3. $a<b$", "no")]
