"""Writes text as the HTML that PyMuPDF typesets."""

import html
import re

from reports.writers import styles

CSS = f"""
body {{font-family: sans-serif; font-size: 9.5pt; line-height: 1.3; margin: 0; color: #1a1a1a}}
div, td {{overflow-wrap: break-word}}
table {{border-collapse: collapse}}
td {{font-size: 8.5pt; padding: 2.5pt 3pt; vertical-align: top; border-bottom: 0.4pt solid #{styles.RULE}}}
td.heading {{font-weight: bold; color: #{styles.INK}; background-color: #{styles.PALE}}}
.greek {{font-family: serif}}
.title {{font-size: 19pt; font-weight: bold; color: #{styles.INK}; line-height: 1.2; padding-bottom: 3pt}}
.section {{font-size: 13pt; font-weight: bold; color: #{styles.INK}; padding: 14pt 0 4pt 0}}
.caption {{font-weight: bold; padding: 7pt 0 3pt 0}}
.paragraph {{padding-bottom: 5pt}}
.note {{font-size: 8pt; color: #{styles.GREY}; padding: 3pt 0 4pt 0}}
.small {{font-size: 7.5pt; line-height: 1.25}}
.written {{font-size: 10pt; white-space: pre-wrap; padding-bottom: 3pt}}
"""

_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_GREEK = re.compile("[α-ω]+")


def text(plain: str) -> str:
    """Escapes plain text as markup. Greek is set in the serif font, as the sans-serif π and τ look like n and T."""
    escaped = html.escape(_UNPRINTABLE.sub("\N{REPLACEMENT CHARACTER}", plain.replace("\r", "")), quote=False)
    return _GREEK.sub(r'<span class="greek">\g<0></span>', escaped).replace("\n", "<br>")


def block(kind: str, plain: str, style: str = "") -> str:
    return f'<div class="{kind}" style="{style}">{text(plain) or "&nbsp;"}</div>'


def coloured(markup: str, colour: str) -> str:
    return f'<span style="color: #{colour}">{markup}</span>'


def bold(plain: str) -> str:
    return f"<b>{text(plain)}</b>"
