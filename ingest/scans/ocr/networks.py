"""Runs RapidOCR's two networks: one finds lines of writing, the other reads one.

They are run from the files in RapidOCR's wheel. Its own pipeline is not imported: it downloads a model that it finds
missing, and it hides the runner-up letters, which spelling and figures are judged by.
"""

import string
import unicodedata
from functools import cache
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import cv2
import numpy as np
import onnxruntime
from numpy.typing import NDArray

from ingest.errors import StepmarkError

Pixels = NDArray[Any]
"""Darkness from 0 (paper) to 255, or a mask."""
Odds = NDArray[np.float32]
"""For each frame of a strip, from left to right, the chance of each character of ALPHABET."""

ALPHABET = [
    "",
    " ",
    *string.digits,
    *string.ascii_letters,
    *"!\"#%&'()*+,-./:;<=>?@[]^_{|}~$£¢₹°±×·÷½¼¾√∛∞∫∑∂∠∴≈≠≤≥→⇒•",
    *"αβγδεηθλμνπρστφωΔΣΦΩ⁰¹²³⁴⁵⁶⁷⁸⁹⁻",
]
"""The first is the gap between characters. The network knows 18,000 more, most of them Chinese."""
STRIP_HEIGHT = 48
FRAME_WIDTH = 8
_ALIKE = dict(zip("−–—―一二‘’′“”″⋅∙●∗∕✕✖∆△ϕϵ⟹⟶。、十", "-----='''\"\"\"··•*/××ΔΔφε⇒→.,+", strict=True))
_FINDER, _READER = "PP-OCRv6_det_small.onnx", "PP-OCRv6_rec_small.onnx"


def find_spines(darkness: Pixels, zoom: float) -> Pixels:
    """Returns a mask of the band along the middle of each line of writing."""
    height, width = darkness.shape
    small = cv2.resize(
        darkness, (max(round(width * zoom), 1), max(round(height * zoom), 1)), interpolation=cv2.INTER_AREA
    )
    rows, columns = small.shape
    padded = np.pad(small, ((16, 16 + -rows % 32), (16, 16 + -columns % 32)))
    chance = _run(_FINDER, padded)[0, 16 : 16 + rows, 16 : 16 + columns]
    return cv2.resize(chance, (width, height)) > 0.3


def read_strip(strip: Pixels) -> Odds:
    """Returns each character's odds in each frame of a line image, which is STRIP_HEIGHT high.

    Characters outside the alphabet count as their look-alikes, or not at all.
    """
    columns, letters = _folding()
    odds = _run(_READER, strip)[:, columns] @ letters + 1e-9
    return np.asarray(odds / odds.sum(axis=1, keepdims=True), np.float32)


def _run(model: str, darkness: Pixels) -> Pixels:
    session = _session(model)
    batch = np.repeat((1 - darkness.astype(np.float32) / 127.5)[None, None], 3, axis=1)
    return np.asarray(session.run(None, {session.get_inputs()[0].name: batch})[0][0])


@cache
def _session(model: str) -> Any:
    path = Path(str(distribution("rapidocr").locate_file(f"rapidocr/models/{model}")))
    if not path.is_file():
        raise StepmarkError(f"The OCR model {path} is missing. Install Stepmark again to restore it.")
    onnxruntime.disable_telemetry_events()  # For Windows' own tracing, and a program that loaded it before Stepmark.
    options = onnxruntime.SessionOptions()
    # Workers are processes, a core each; and a sum split among threads may round differently.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # It keeps a plan for each size of picture that it has seen.
    options.log_severity_level = 3
    return onnxruntime.InferenceSession(str(path), options, providers=["CPUExecutionProvider"])


@cache
def _folding() -> tuple[list[int], Odds]:
    """Returns the network's characters that we keep, and a matrix that adds each to its letter of the alphabet."""
    known = ["", *_session(_READER).get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    places = {letter: place for place, letter in enumerate(ALPHABET)}
    kept = {column: places[letter] for column, sign in enumerate(known) if (letter := _plain(sign)) in places}
    return list(kept), np.eye(len(ALPHABET), dtype=np.float32)[list(kept.values())]


def _plain(sign: str) -> str:
    if sign in ALPHABET:
        return sign
    bare = "".join(part for part in unicodedata.normalize("NFKD", sign) if not unicodedata.combining(part))
    return _ALIKE.get(sign) or bare.strip() or sign
