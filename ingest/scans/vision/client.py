"""Asks an OpenAI-compatible model one question."""

import base64
import json
import os
import random
import re
import time
from collections.abc import Sequence
from contextlib import suppress
from email.utils import parsedate_to_datetime
from functools import cache
from typing import Any
from urllib.parse import urlsplit

import requests

from ingest.errors import StepmarkError
from ingest.scans.scan_limits import LONGEST_REPLY, LONGEST_WAIT
from ingest.scans.scan_options import KEY_VARIABLE, Endpoint

_TRIES = 4
_FAILURES_BEFORE_REST = 3
_REST = 300
"""Seconds for which an endpoint that is down is left alone, so that a whole pile does not wait on it."""
_NO_CREDIT = re.compile(r"quota|credit|billing|spend|usage_limit")
_THIS_MACHINE = ("localhost", "127.0.0.1", "::1")


class VisionError(StepmarkError):
    """The model gave no usable reply."""


class _PassingError(VisionError):
    """Reports a failure that is worth another try, after a wait if the server named one."""

    def __init__(self, cause: str, wait: float | None = None) -> None:
        super().__init__(cause)
        self.wait = wait


class _LastingError(VisionError):
    """Reports a failure that every other request would meet too."""


class Client:
    def __init__(self, endpoint: Endpoint) -> None:
        self._endpoint = endpoint
        self._failures = 0
        self._resting: tuple[float, str] = (0, "")

    def ask(self, instructions: str, text: str, pictures: Sequence[bytes] = ()) -> dict[str, Any]:
        """Sends one question, and returns the JSON object that the model replies with."""
        until, cause = self._resting
        if time.monotonic() < until:
            raise VisionError(cause)
        content = [{"type": "text", "text": text}, *map(_picture_part, pictures)]
        request = {
            "model": self._endpoint.model,
            "messages": [{"role": "system", "content": instructions}, {"role": "user", "content": content}],
            "response_format": {"type": "json_object"},
            "temperature": 0,
        }
        try:
            reply = self._post_patiently(request)
        except (_PassingError, _LastingError) as error:
            self._failures += 1
            if isinstance(error, _LastingError) or self._failures >= _FAILURES_BEFORE_REST:
                self._resting = (time.monotonic() + _REST, str(error))
            raise
        self._failures = 0
        return _object_in(reply)

    def _post_patiently(self, request: dict[str, Any]) -> bytes:
        for failed_tries in range(_TRIES - 1):
            try:
                return self._post(request)
            except _PassingError as error:
                wait = 2**failed_tries * random.uniform(0.75, 1) if error.wait is None else error.wait
                if wait > LONGEST_WAIT:
                    raise _LastingError(f"{error}, and asks for a wait of {wait:,.0f} seconds") from error
                time.sleep(wait)
        return self._post(request)

    def _post(self, request: dict[str, Any]) -> bytes:
        response, body = self._exchange(request)
        status = response.status_code
        if status == 200:
            return body
        fault = _fault_in(body)
        cause = f"it answered {status} ({_without_key(str(fault.get('message') or response.reason))[:200]})"
        if status in (400, 422) and (refused := _refused(fault, request)):
            return self._post({name: value for name, value in request.items() if name != refused})
        if (
            status in (401, 402, 403, 404)
            or status < 400
            or _NO_CREDIT.search(f"{fault.get('code')} {fault.get('type')}")
        ):
            raise _LastingError(cause)
        if status in (408, 409, 429) or status >= 500:
            raise _PassingError(cause, _wait_asked(response))
        raise VisionError(cause)

    def _exchange(self, request: dict[str, Any]) -> tuple[requests.Response, bytes]:
        url, timeout = self._endpoint.url.rstrip("/").removesuffix("/chat/completions"), self._endpoint.timeout
        deadline, body = time.monotonic() + timeout, b""
        try:
            with requests.Session() as session:
                session.trust_env = urlsplit(url).hostname not in _THIS_MACHINE  # Or a proxy would be sent the pages.
                # A redirect is not followed: pages go only where the examiner was told they would.
                response = session.post(
                    f"{url}/chat/completions",
                    json=request,
                    auth=_sign,
                    timeout=timeout,
                    allow_redirects=False,
                    stream=True,
                )
                for block in response.iter_content(4096):
                    body += block
                    if len(body) > LONGEST_REPLY:
                        raise VisionError(f"its reply is longer than {LONGEST_REPLY:,} bytes")
                    if time.monotonic() > deadline:
                        raise requests.Timeout
        except requests.Timeout:
            raise _PassingError(f"it did not reply within {timeout:g} seconds") from None
        except requests.RequestException:
            raise _PassingError("it could not be reached, or broke the connection") from None
        return response, body


@cache
def client_for(endpoint: Endpoint) -> Client:
    """Returns this process's one client for an endpoint, which remembers that endpoint's failures."""
    return Client(endpoint)


def _key() -> str:
    return os.environ.get(KEY_VARIABLE, "").strip()


def _sign(request: requests.PreparedRequest) -> requests.PreparedRequest:
    if not (_key().isascii() and _key().isprintable()):
        raise _LastingError(f"{KEY_VARIABLE} holds a character that no key has")
    if _key():
        request.headers["Authorization"] = f"Bearer {_key()}"
    return request


def _without_key(message: str) -> str:
    return " ".join((message.replace(_key(), "…") if _key() else message).split())


def _picture_part(picture: bytes) -> dict[str, Any]:
    kind = "png" if picture.startswith(b"\x89PNG") else "jpeg"
    return {"type": "image_url", "image_url": {"url": f"data:image/{kind};base64,{base64.b64encode(picture).decode()}"}}


def _wait_asked(response: requests.Response) -> float | None:
    """Returns the seconds that the server asks us to wait. `Retry-After` is a number of seconds, or a date."""
    asked = response.headers.get("Retry-After", "").strip()
    if re.fullmatch(r"\d+(?:\.\d+)?", asked):
        return float(asked)
    with suppress(ValueError, OverflowError):
        return max(parsedate_to_datetime(asked).timestamp() - time.time(), 0)
    return None


def _fault_in(body: bytes) -> dict[str, Any]:
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        fault = json.loads(body)["error"]
        return fault if isinstance(fault, dict) else {"message": fault}
    return {}


def _refused(fault: dict[str, Any], request: dict[str, Any]) -> str | None:
    """Returns the optional setting to try a refused request without. Some servers do not say which they refuse."""
    optional = [name for name in ("response_format", "temperature") if name in request]
    if fault.get("param"):
        return fault["param"] if fault["param"] in optional else None
    named = [name for name in optional if name in str(fault.get("message"))]
    return next(iter(named), "response_format" if "response_format" in optional else None)


def _object_in(reply: bytes) -> dict[str, Any]:
    with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
        choice = json.loads(reply)["choices"][0]
        if choice.get("finish_reason") == "length":
            raise VisionError("its reply was cut off")
        if choice.get("finish_reason") == "content_filter" or choice["message"].get("refusal"):
            raise VisionError("it refused")
        # Some models think aloud first, or fence their reply as code.
        text = choice["message"]["content"].rpartition("</think>")[2]
        return dict(json.loads(text[text.index("{") : text.rindex("}") + 1]))
    raise VisionError("its reply is not in the form that was asked for")
