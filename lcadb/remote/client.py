"""An HTTP client that talks to one node only, and bounds the size and the time of each answer."""

import re
import time
import zlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from email.message import Message
from email.utils import parsedate_to_datetime
from http.client import HTTPException, HTTPResponse
from threading import Thread
from typing import NamedTuple
from urllib import request
from urllib.error import URLError
from urllib.parse import quote, urlencode, urljoin, urlsplit

from lcadb.model.errors import RemoteError, UsageError
from lcadb.model.findings import quoted

Parameters = Mapping[str, str | int | Sequence[str]]

_DEFAULT_PORTS = {"http": 80, "https": 443}
_LOOPBACK = re.compile(r"localhost|127(\.\d+){3}|::1").fullmatch
_REDIRECTS = (301, 302, 303, 307, 308)
_PASSING_FAULTS = (429, 502, 503, 504)
_MAX_REDIRECTS = 5
_BYTES_PER_READ = 1 << 16
_LONGEST_QUOTE = 300


@dataclass(frozen=True)
class Patience:
    """How much a node may send, and how long it may take."""

    answer_bytes: int = 64 << 20  # after unpacking
    answer_seconds: float = 600
    silent_seconds: float = 180
    longest_wait_seconds: float = 900  # of one `Retry-After`
    waits: int = 10  # for one request, when the node names the time
    retries: int = 3  # for one request, when it does not


class _Answer(NamedTuple):
    status: int
    headers: Message
    body: bytes


def plain_text(text: str, longest: int = _LONGEST_QUOTE) -> str:
    """Return the start of a node's text on one line, without the characters that steer a terminal."""
    printable = "".join(character if character.isprintable() else " " for character in text[:longest])
    return " ".join(printable.split())


def checked_url(url: str) -> str:
    """Return the operator's URL in one spelling, with no slash at its end. Errors never repeat it."""
    try:
        parts = urlsplit(url.strip())
        port = parts.port
        host = (parts.hostname or "").encode("idna").decode()
    except ValueError:
        raise UsageError("The URL cannot be read. Give one such as https://lca.example.org.") from None
    if parts.scheme not in _DEFAULT_PORTS or not re.fullmatch(r"[\w.:-]+", host):
        raise UsageError("The URL cannot be read. Give one such as https://lca.example.org.")
    if "@" in parts.netloc or parts.query:
        raise UsageError("The URL must have no user, password or query. Give a token in LCADB_PULL_TOKEN.")
    if ":" in host:
        host = f"[{host}]"
    if port not in (None, _DEFAULT_PORTS[parts.scheme]):
        host = f"{host}:{port}"
    return f"{parts.scheme}://{host}{quote(parts.path, safe='/%').rstrip('/')}"


class Client:
    """Sends GET requests to the scheme, host and port of one URL, and to no other. `on_wait` is told of each pause."""

    def __init__(
        self,
        url: str,
        token: str | None = None,
        *,
        patience: Patience | None = None,
        on_wait: Callable[[float], None] | None = None,
    ) -> None:
        self.url = checked_url(url)
        self._patience = patience or Patience()
        self._on_wait = on_wait
        parts = urlsplit(self.url)
        self.host = parts.netloc
        is_local = bool(_LOOPBACK(parts.hostname or ""))
        self._is_exposed = parts.scheme == "http" and not is_local
        self.use_token(token or "")
        self.requests = 0
        self.received_bytes = 0
        # This opener has no handler for redirects, files or FTP.
        self._opener = request.OpenerDirector()
        for handler in (request.ProxyHandler({} if is_local else None), request.HTTPHandler(), request.HTTPSHandler()):
            self._opener.add_handler(handler)

    def use_token(self, token: str) -> None:
        """Send this token from now on, except with a request that is made `as_visitor`."""
        self._token = token.strip()
        if not re.fullmatch(r"[!-~]*", self._token):
            raise UsageError("The token has characters that no token has.")
        self.has_token = bool(self._token)
        self.exposes_token = self.has_token and self._is_exposed

    def get(
        self,
        url: str,
        parameters: Parameters | None = None,
        *,
        accept: str = "application/json",
        as_visitor: bool = False,
    ) -> bytes:
        """Return the body of an answer with the status 200. Any other raises `RemoteError`, with its `status`."""
        if parameters:
            url += "?" + urlencode(parameters, doseq=True)
        headers = {"Accept": accept, "Accept-Encoding": "gzip", "User-Agent": "lcadb pull"}
        if self._token and not as_visitor:
            headers["Authorization"] = f"Bearer {self._token}"
        for _ in range(_MAX_REDIRECTS + 1):
            url = self._on_this_node(url)
            answer = self._patient_answer(url, headers)
            if answer.status == 200:
                return answer.body
            if answer.status not in _REDIRECTS:
                raise self._refusal(url, answer)
            url = self._on_this_node(answer.headers.get("Location", ""), base=url)
        raise RemoteError(f"{self.host} redirects again and again.")

    @contextmanager
    def allowing(self, answer_bytes: int) -> Iterator[None]:
        """Take answers of up to this size within the block."""
        usual = self._patience
        self._patience = replace(usual, answer_bytes=answer_bytes)
        try:
            yield
        finally:
            self._patience = usual

    def quote(self, text: str) -> str:
        """Return a node's text as a message may show it."""
        return quoted(plain_text(self.without_token(text)), _LONGEST_QUOTE)

    def without_token(self, text: str) -> str:
        """Return a node's text without the token, which it can send back."""
        return text.replace(self._token, "(token)") if self._token else text

    def _on_this_node(self, url: str, base: str = "") -> str:
        """Return the whole URL. Raises if it leads elsewhere, so that neither a request nor the token goes there."""
        own = urlsplit(self.url)
        try:
            parts = urlsplit(urljoin(base or self.url, url))
            place = (parts.scheme, parts.hostname, parts.port or _DEFAULT_PORTS.get(parts.scheme))
            if place == (own.scheme, own.hostname, own.port or _DEFAULT_PORTS[own.scheme]):
                return quote(parts._replace(netloc=own.netloc, fragment="").geturl(), safe="%/:=&?+,;@[]")
        except ValueError:
            pass
        raise RemoteError(
            f"{self.host} points to {self.quote(url)}, which is another server. "
            "If the node has moved there, pull from that URL."
        )

    def _patient_answer(self, url: str, headers: dict[str, str]) -> _Answer:
        """Return the answer, after waiting out a busy node or a broken connection."""
        waits = 0
        retries = 0
        while True:
            try:
                answer = self._timed_answer(url, headers)
            except (OSError, HTTPException, zlib.error) as error:
                reason = getattr(error, "reason", error)
                never_answered = self.requests == 0 and isinstance(error, URLError)
                if retries == self._patience.retries or never_answered or isinstance(reason, TimeoutError):
                    raise RemoteError(f"{self.host} gave no whole answer: {self.quote(str(reason))}.") from None
            else:
                if answer.status not in _PASSING_FAULTS:
                    return answer
                seconds = _retry_after(answer.headers.get("Retry-After", ""))
                if seconds is not None and waits < self._patience.waits:
                    waits += 1
                    self._wait(seconds)
                    continue
                if seconds is not None or retries == self._patience.retries:
                    return answer
            self._wait(2**retries)
            retries += 1

    def _wait(self, seconds: float) -> None:
        if seconds > self._patience.longest_wait_seconds:
            raise RemoteError(f"{self.host} asks for a pause of {seconds:,.0f} seconds. Pull again after that.")
        if self._on_wait:
            self._on_wait(seconds)
        time.sleep(seconds)

    def _timed_answer(self, url: str, headers: dict[str, str]) -> _Answer:
        """Return one answer. It is read in a thread, since a socket's timeout does not stop headers that trickle."""
        outcome: Future[_Answer] = Future()
        deadline = time.monotonic() + self._patience.answer_seconds

        def ask() -> None:
            try:
                outcome.set_result(self._answer(url, headers, deadline))
            except Exception as error:
                outcome.set_exception(error)

        thread = Thread(target=ask, daemon=True)
        thread.start()
        thread.join(self._patience.answer_seconds)
        if not outcome.done():
            raise TimeoutError("timed out")
        answer = outcome.result()
        self.requests += 1
        self.received_bytes += len(answer.body)
        return answer

    def _answer(self, url: str, headers: dict[str, str], deadline: float) -> _Answer:
        with self._opener.open(
            request.Request(url, headers=headers), timeout=self._patience.silent_seconds
        ) as response:
            return _Answer(response.status, response.headers, self._body(response, deadline))

    def _body(self, response: HTTPResponse, deadline: float) -> bytes:
        limit = self._patience.answer_bytes
        is_packed = response.headers.get("Content-Encoding", "").lower() == "gzip"
        unpacker = zlib.decompressobj(wbits=zlib.MAX_WBITS | 16)
        body = bytearray()
        sent_bytes = 0
        while piece := response.read1(_BYTES_PER_READ):
            sent_bytes += len(piece)
            body += unpacker.decompress(piece, limit + 1 - len(body)) if is_packed else piece
            if max(sent_bytes, len(body)) > limit:
                raise RemoteError(f"An answer of {self.host} is larger than {limit:,} bytes.", 413)
            if time.monotonic() > deadline:
                raise TimeoutError("timed out")
        if response.length or (is_packed and sent_bytes and not unpacker.eof):
            raise HTTPException("the answer broke off")
        return bytes(body)

    def _refusal(self, url: str, answer: _Answer) -> RemoteError:
        path = self.quote(urlsplit(url).path)
        message = f"{self.host} answered {path} with the status {answer.status}."
        if answer.status == 401:
            message += " Give a valid token of that node in LCADB_PULL_TOKEN."
        elif detail := re.search(r'"detail": ?"([^"]+)', answer.body[:10_000].decode(errors="replace")):
            message += f" It says {self.quote(detail[1])}."
        return RemoteError(message, answer.status)


def _retry_after(header: str) -> float | None:
    """Return the seconds that a `Retry-After` header asks for, as a number or as a date, or None if it names none."""
    if re.fullmatch(r"[0-9]{1,15}", header.strip()):
        return int(header)
    try:
        moment = parsedate_to_datetime(header)
    except (ValueError, OverflowError):
        return None
    return max(0.0, (moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds())
