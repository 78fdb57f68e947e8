"""Reads text into statements, noting for each word whether it is denied and what it is said of."""

import re
from collections.abc import Iterator
from functools import lru_cache

from grader.prose.english import small_words as small
from grader.prose.english.misspellings import Speller
from grader.prose.english.thesaurus import SYNONYM, are_rivals, graded, kinds_of, likeness, stem
from grader.prose.word_tokens import Token, tokens
from grader.prose.words import AFFIRMED, DENIED, MORE_OR_LESS, PERHAPS_DENIED, UNCLEAR, Kind, Place, Statement, Word
from schemes.solutions.prose.sentences import cells, items_in_line, runs_on, sentences, without_bullet

_VAGUE = frozenset(map(stem, small.VAGUE))
_DIVIDES = frozenset(("divided by", "÷", "upon", "per"))
_BOUNDS = {"above": 1, "over": 1, "below": -1, "under": -1}
_LONGEST_CLAUSE = 60
"""Text without punctuation is broken here, so that reading it takes time in proportion to its length."""
_VERDICT = re.compile(r"no(?:\W*$|[,.;:!]| because| it | they | since)", re.IGNORECASE)
_IN_WORDS = re.compile(r"[a-z]{4}\)? ?= ?[A-Za-z]{3}")
_LABELS_A_WORD = re.compile(r"(?<![^\s,(])[^\W\d]{1,2}(?:_\w{1,2})? ?= ?[A-Za-z][a-z]{3}")
_TWO_COMPARATIVES = re.compile(r"\bthe (?:\w+er|more|less)\b.*\bthe (?:\w+er|more|less)\b", re.IGNORECASE)


def read(text: str, speller: Speller) -> list[Statement]:
    statements: list[Statement] = []
    phrase = 0
    for sentence, line, column in _sentences(text):
        reader = _SentenceReader(Statement(sentence, line, [], column), len(statements), phrase)
        statements.append(reader.read(speller))
        phrase = reader.phrase
    return statements


def _sentences(text: str) -> Iterator[tuple[str, int, int | None]]:
    rows: list[tuple[int, list[str]]] = []
    for number, line in enumerate(text.split("\n"), 1):
        row = cells(line)
        if len(row) == 1 and rows and len(rows[-1][1]) == 1 and runs_on(rows[-1][1][0], row[0]):
            rows[-1][1][0] += f" {row[0]}"
        elif row:
            rows.append((number, row))
    for number, row in rows:
        for column, cell in enumerate(row, -len(row)):
            lead, items = items_in_line(cell)
            for item in (without_bullet(lead), *items):
                for sentence in sentences(item):
                    yield sentence, number, column if len(row) > 1 else None


@lru_cache(maxsize=50_000)
def _meaning(text: str) -> tuple[str, Kind]:
    if text[0].isdecimal() and text.replace(".", "", 1).isdecimal():
        return f"{float(text):g}", Kind.NUMBER
    if text in small.NUMBERS:
        return small.NUMBERS[text], Kind.NUMBER
    if len(text) == 1 or text in small.GREEK.values():
        return small.GREEK.get(text, text), Kind.SYMBOL
    key = stem(text)
    return key, Kind.VAGUE if key in _VAGUE and text != "mean" else Kind.PLAIN


class _SentenceReader:
    def __init__(self, statement: Statement, number: int, phrase: int) -> None:
        self.statement, self.number, self.phrase = statement, number, phrase
        self.words = statement.words
        self.phrase_start = self.clause_start = 0
        self.stance = AFFIRMED
        self.denial_at: int | None = None
        """Where a denial stands that has not yet met the word that it denies."""
        self.place = Place.NONE
        self.brackets = self.run = 0
        self.in_example = self.in_reason = self.joins = self.has_ratio = False
        self.previous = ""
        self.lead: list[str] = []

    def read(self, speller: Speller) -> Statement:
        text = self.statement.text
        for token in tokens(text, speller):
            if token.start == 0 and _VERDICT.match(text):
                self._add(token, "nope", Kind.PLAIN)
            else:
                self._token(token)
            self.previous = token.text
            if len(self.words) - self.clause_start > _LONGEST_CLAUSE:
                self._end_clause()
        self._end_phrase()
        self.statement.tail = tuple(self.lead)
        self.statement.is_conditional |= bool(_TWO_COMPARATIVES.search(text))
        return self.statement

    def _token(self, token: Token) -> None:
        text = token.text
        if text in small.DENIALS or text in small.EXCLUSIONS:
            self._deny(text)
        elif text in small.MORE or text in small.LESS or text in "<>":
            self._direction(token, 1 if text in small.MORE or text == ">" else -1)
            if text in "<>":
                self._small_word("than")
        elif text in _BOUNDS and self.statement.text[token.end :].lstrip()[:1].isdecimal():
            self._direction(token, _BOUNDS[text])
        elif text in graded():
            direction, quality = graded()[text]
            amount = self._direction(token, direction)
            amount.about = (self._add(token, quality, Kind.PLAIN),)
        elif text == "/" and self._is_between_quantities(token):
            self._content(token._replace(text="divided by"))
        elif text == "=" and _IN_WORDS.search(self.statement.text):
            self._add(token, stem("equal"), Kind.VAGUE)
            self._punctuation(text, token.end)
        elif not text[-1].isalnum():
            self._punctuation(text, token.end)
        elif text in small.GRAMMAR and not self._is_label(token):
            self.statement.refers_back |= text in small.PRONOUNS and not self.words
            self._small_word(text)
        else:
            self._content(token)

    def _is_label(self, token: Token) -> bool:
        """Says whether a capital A names something, as in "bulb A", and so is no article."""
        return token.start > 0 and self.statement.text[token.start : token.end] == "A" and self.previous.isalpha()

    def _is_between_quantities(self, slash: Token) -> bool:
        """Says whether a slash divides one quantity by another, as in "force / area"."""
        if not self.words or "quantity" not in kinds_of(self.words[-1].key):
            return False
        return any(are_rivals(self.words[-1].key, following) for following in self._stems_after(slash.end))

    def _is_synonym_after(self, place: int) -> bool:
        following = self._stems_after(place)[:1]
        return any(likeness(word.key, other) >= SYNONYM for word in self.words[-1:] for other in following)

    def _stems_after(self, place: int) -> list[str]:
        return [stem(word) for word in re.findall("[a-z]{2,30}", self.statement.text[place : place + 60].lower())[:3]]

    def _content(self, token: Token) -> None:
        word = self._add(token, *_meaning(token.text))
        if word.key == "turn" and any("colour" in kinds_of(each) for each in self._stems_after(token.end)[:2]):
            word.kind = Kind.VAGUE  # "It turns blue" is "it goes blue".
        if token.text in _DIVIDES:
            self._divide()
        elif word.key in ("ratio", "quotient"):
            self.place, self.has_ratio = Place.ABOVE, True
        elif word.key in ("convert", "transform"):
            self.place = Place.FROM

    def _add(self, token: Token, key: str, kind: Kind) -> Word:
        word = Word(key, kind, token.start, token.end, self.number, self.phrase, self.stance, place=self.place)
        word.run, word.text, word.lead = self.run, token.text, tuple(self.lead)
        self.lead.clear()
        word.optional = self.in_example or self.brackets > 0
        word.alternative, word.is_reason = self.joins, self.in_reason
        self.joins = False
        if kind is not Kind.VAGUE:
            self.denial_at = None
        self.words.append(word)
        return word

    def _direction(self, token: Token, direction: int) -> Word:
        """Adds a word of direction. The two words of "less costly" make one."""
        if self.previous in ("more", "less") and self.words and self.words[-1].direction:
            self.words[-1].direction *= direction
            return self.words[-1]
        word = self._add(token, MORE_OR_LESS, Kind.DIRECTION)
        word.direction = direction
        return word

    def _deny(self, text: str) -> None:
        self.statement.small_words += 1
        self.lead.append(text)
        self.stance = AFFIRMED if self.denial_at is not None and text not in ("nor", "any") else DENIED
        if text in small.DENIALS and text != "non":
            self.denial_at = len(self.words)
            for word in self.words[self.phrase_start :]:
                word.stance = UNCLEAR if word.stance == AFFIRMED else word.stance

    def _small_word(self, text: str) -> None:
        if text == "as" and self.previous == "," and self.words:
            text = "because"
        self.statement.small_words += 1
        self.lead.append(text)
        self.run += text not in small.ARTICLES
        self.statement.is_conditional |= text in small.CONDITIONS
        if text == "then" and self._has_comparative():
            self._preposition("than")
        elif text in small.CLAUSE_STARTS:
            self._end_clause()
            self.in_reason = text in small.REASONS
        elif text == "as" and self.words and self.words[-1].direction and self.previous == self.words[-1].text:
            self._end_phrase()  # "It falls as the drag rises" tells of two changes.
        elif text == "and" or (self.previous == "or" and text not in small.ARTICLES):
            self._end_phrase()
        elif text == "or":
            self.joins = bool(self.words) and self.previous not in small.GRAMMAR
        elif text in small.EXAMPLES:
            self.in_example = text not in ("ie", "viz", "namely")
            self._end_phrase()
        else:
            self._preposition(text)

    def _has_comparative(self) -> bool:
        """Says whether the phrase so far compares. After that, "then" is nearly always a misspelt "than"."""
        return not self.statement.is_conditional and any(word.direction for word in self.words[self.phrase_start :])

    def _preposition(self, text: str) -> None:
        self.joins = False
        if self.stance == DENIED and self.denial_at is None and text not in small.ARTICLES and text != "of":
            self.stance = PERHAPS_DENIED
        if text in small.COMPARISONS:
            self._place_clause(Place.BEFORE_THAN, self.phrase_start)
            self.place = Place.AFTER_THAN
        elif text in _DIVIDES or (text in ("to", "by") and self.place is Place.ABOVE):
            self._divide()
        elif text == "to" and self.has_ratio and self.place is Place.NONE:  # "The ratio of A to B, and of C to D"
            self._place_clause(Place.ABOVE, self.phrase_start)
            self.place = Place.BELOW
        elif text == "from" and self.place is Place.NONE:
            self.place = Place.FROM
        elif text in ("to", "into") and self.place is Place.FROM:
            self.place = Place.TO
        elif text in ("in", "for", "is", "are") and self.place is not Place.ABOVE:
            self.place = Place.NONE

    def _punctuation(self, text: str, end: int) -> None:
        if text in "([":
            self.brackets += 1
        elif text in ")]":
            self.brackets = max(0, self.brackets - 1)
        elif text == "/" and ("=" not in self.statement.text or self._is_synonym_after(end)):
            self.joins = bool(self.words)
        elif text in "/÷":
            self._divide()
        elif text == ",":
            self._end_phrase()
        else:
            self.statement.small_words += text == "="
            is_after_label = text in (":", " - ") or (text == "=" and bool(_LABELS_A_WORD.search(self.statement.text)))
            start = self.phrase_start if text == "=" else 0
            for word in self.words[start:] if is_after_label and (start or not self.clause_start) else ():
                word.is_label = True
            self._end_clause()

    def _divide(self) -> None:
        self._place_clause(Place.ABOVE, self.clause_start)
        self.place = Place.BELOW

    def _place_clause(self, place: Place, start: int) -> None:
        for word in self.words[start:]:
            if word.place is Place.NONE and not (place is Place.ABOVE and self.place is Place.ABOVE):
                word.place = place

    def _end_clause(self) -> None:
        self._end_phrase()
        self.clause_start = len(self.words)
        self.place, self.in_example = Place.NONE, False

    def _end_phrase(self) -> None:
        phrase = self.words[self.phrase_start :]
        if self.denial_at is not None:  # "Slip does not occur."
            for word in phrase:
                word.stance = DENIED if word.stance == UNCLEAR else word.stance
        for index, word in enumerate(phrase):
            if word.kind in (Kind.DIRECTION, Kind.NUMBER):
                _attach(word, phrase, index)
        self.phrase += 1
        self.phrase_start = len(self.words)
        self.stance, self.denial_at, self.joins = AFFIRMED, None, False
        if self.place in (Place.AFTER_THAN, Place.BELOW, Place.TO):
            self.place = Place.NONE


def _attach(amount: Word, phrase: list[Word], index: int) -> None:
    """Records what an amount is of: the words straight after it, or else the nearest on either side."""
    before = [word for word in phrase[:index] if word.kind is Kind.PLAIN]
    after = [word for word in phrase[index + 1 :] if word.kind is Kind.PLAIN and word.place is amount.place]
    about = [word for word in after if word.run == after[0].run]
    if not about or about[0].run != amount.run or amount.kind is Kind.NUMBER:
        about += [word for word in before if word.run == before[-1].run]
    amount.about = amount.about or tuple(about)
    for word in amount.about if amount.direction * amount.stance < 0 else ():
        word.stance = UNCLEAR  # "Less noise" neither affirms noise nor denies it.
