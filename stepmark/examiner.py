"""Names the person to whom a run or a decision is credited."""

import getpass


def examiner(name: str | None) -> str:
    """Returns the name given, or else that of the user who is logged in."""
    try:
        return name or getpass.getuser()
    except (OSError, KeyError):
        return "examiner"
