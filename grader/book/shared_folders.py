"""Tells whether a folder is on a network or is kept in step with other computers, where a mark book is at risk.

SQLite's write-ahead log needs memory that every user of the book shares, and a sync copies the book without its log.
"""

import re
import subprocess
import sys
from pathlib import Path, PurePath

_SYNCED = re.compile(
    r"(?:dropbox|onedrive|google ?drive|my drive|shared drives|icloud ?drive|mobile documents|cloudstorage"
    r"|nextcloud|owncloud|box sync|pcloud ?drive|seafile)(?:[ (-].*)?",
    re.IGNORECASE,
)
_SYNC_MARKERS = (".dropbox.cache", ".stfolder", ".sync")
_REMOTE = re.compile(r"nfs\d?|cifs|smb\w*|afpfs|afs|webdav|davfs|ceph|lustre|fuse\.(?:sshfs|rclone|gvfsd-fuse|s3fs)")
_REMOTE_DRIVE = 4


def sharing_warning(folder: Path) -> str | None:
    """Returns what the examiner must know if an exam folder is shared between computers."""
    if _is_on_network(folder):
        where = "is on a network drive"
    elif _is_synced(folder):
        where = "seems to be synced with other computers"
    else:
        return None
    return (
        f"{folder} {where}. The mark book can be damaged if two computers use it, or if it is copied while in use. "
        "Keep it on this computer's own disk, and let colleagues in with `stepmark serve`."
    )


def _is_synced(folder: Path) -> bool:
    markers = (above / marker for above in (folder, *folder.parents) for marker in _SYNC_MARKERS)
    return any(map(_SYNCED.fullmatch, folder.parts)) or any(marker.exists() for marker in markers)


def _is_on_network(folder: Path) -> bool:
    if sys.platform == "win32":
        import ctypes

        return folder.drive.startswith("\\\\") or ctypes.windll.kernel32.GetDriveTypeW(folder.anchor) == _REMOTE_DRIVE
    holding = [(len(place), kind) for place, kind in _mounts() if PurePath(folder).is_relative_to(place)]
    return bool(holding and _REMOTE.fullmatch(max(holding)[1]))


def _mounts() -> list[tuple[str, str]]:
    """Lists where each file system is mounted, and its kind."""
    try:
        if sys.platform == "linux":
            rows = (row.split() for row in Path("/proc/mounts").read_text(errors="replace").splitlines())
            return [(place.replace("\\040", " "), kind) for _, place, kind, *_ in rows]
        listing = subprocess.run(["/sbin/mount"], capture_output=True, text=True, timeout=5, check=False).stdout
        return re.findall(r" on (/.{0,1000}) \((\w+)", listing)
    except (OSError, subprocess.TimeoutExpired):
        return []
