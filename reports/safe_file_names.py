"""Makes file names from candidates' ids that are safe on every system."""

import hashlib
import re

_PLAIN = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9 ._-]{0,78}[A-Za-z0-9])?")
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)


class FileNames:
    """Hands out a file name for each id. No two ids get the same name, even where the file system ignores case."""

    def __init__(self) -> None:
        self._taken: set[str] = set()

    def name_for(self, id: str) -> str:
        if _PLAIN.fullmatch(id) and not _DEVICE.fullmatch(id) and id.lower() not in self._taken:
            self._taken.add(id.lower())
            return id
        readable = re.sub(r"\W+", "-", id).strip("-")[:40] or "candidate"
        return f"{readable}~{hashlib.sha256(id.encode(errors='replace')).hexdigest()[:8]}"
