"""A picture of a page to its lines."""

from functools import cache
from typing import Any

import numpy as np
from PIL.Image import Image

from ingest.lines import Box, Line, Origin
from ingest.scans.options import ScanOptions


@cache
def _engine() -> Any:
    from rapidocr import RapidOCR

    threads = {"EngineConfig.onnxruntime.intra_op_num_threads": 1}
    return RapidOCR(params={"Global.use_cls": False, "Global.log_level": "error", **threads})


def read_image(image: Image, scans: ScanOptions) -> list[Line]:  # noqa: ARG001
    found = _engine()(np.asarray(image))
    if found.boxes is None:
        return []
    return [
        Line(text, box=Box(*quad.min(0).tolist(), *quad.max(0).tolist()), origin=Origin.OCR, confidence=float(score))
        for quad, text, score in zip(found.boxes, found.txts, found.scores, strict=True)
    ]
