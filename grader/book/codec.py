"""Encodes and decodes values as the mark book stores them: JSON, deflated.

Fields that a later release adds take their defaults.
"""

import hashlib
import zlib
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar, cast

import msgspec

from grader.results import AnswerResult

T = TypeVar("T")
_encode = msgspec.json.Encoder().encode


@dataclass(frozen=True, slots=True)
class StoredAnswer(AnswerResult):
    """Holds an answer as it is stored: without its decisions, which are in the decision log."""

    decisions: tuple[()] = ()


def pack(value: object) -> bytes:
    # Most values are small, and zlib's usual tables take longer to set up than they take to deflate.
    deflater = zlib.compressobj(level=1, wbits=12, memLevel=4)
    return deflater.compress(_encode(value)) + deflater.flush()


def unpack(packed: bytes, kind: type[T]) -> T:
    return from_json(zlib.decompress(packed), kind)


def to_json(value: object) -> str:
    return _encode(value).decode()


def from_json(text: str | bytes, kind: type[T]) -> T:
    return cast(T, _decoder(cast(Any, kind)).decode(text))


def digest(*values: object) -> str:
    return hashlib.blake2b(_encode(values), digest_size=12).hexdigest()


@cache
def _decoder(kind: Any) -> msgspec.json.Decoder[Any]:
    return msgspec.json.Decoder(kind)
