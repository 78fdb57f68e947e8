"""Opens a link in the user's browser, where there is one to see it in."""

import os
import sys
import threading
import webbrowser


def open_in_browser(link: str) -> None:
    """Does nothing over SSH, or on a machine with no screen, where a text browser would take over the terminal."""
    has_screen = sys.platform in ("win32", "darwin") or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY")))
    if has_screen and "SSH_CONNECTION" not in os.environ:
        # Some browsers keep the caller waiting until they close.
        threading.Thread(target=webbrowser.open, args=(link,), daemon=True).start()
