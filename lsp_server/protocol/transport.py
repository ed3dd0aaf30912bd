"""Messages over standard input and output, for as long as the editor lives.

pygls' own loop cannot end while it waits for input, drops a change that holds an invalid byte, and leaves a
malformed request unanswered.
"""

import asyncio
import json
import logging
import os
import re
import sys
import threading
from contextlib import suppress
from typing import BinaryIO

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import JsonRPCProtocol

from lsp_server.protocol.lifecycle import Lifecycle

log = logging.getLogger(__name__)

_CONTENT_LENGTH = re.compile(rb"content-length:\s*(\d+)", re.IGNORECASE)
_EDITOR_POLL_SECONDS = 1


def encoded(value: object) -> bytes:
    # Half the bytes of escaped Japanese. For a lone surrogate, Python's escape is JSON's too.
    text = json.dumps(value, ensure_ascii=False, check_circular=False, separators=(",", ":"))
    return text.encode(errors="backslashreplace")


class Transport:
    def __init__(self) -> None:
        self.closed = asyncio.Event()
        self._lifecycle = Lifecycle()
        self._incoming, self._outgoing = os.dup(0), os.dup(1)
        os.dup2(2, 1)  # Whatever a library prints goes to the log instead of into a message.

    def listen(self, protocol: JsonRPCProtocol) -> None:
        """Feed the protocol on the running loop until the editor hangs up."""
        protocol.set_writer(self)
        arguments = asyncio.get_running_loop(), protocol
        threading.Thread(target=self._read, args=arguments, name="stdin", daemon=True).start()

    def send(self, message: dict[str, object]) -> None:
        """Send plain JSON, which is many times faster than a tree of protocol objects."""
        self._frame(encoded({"jsonrpc": "2.0", **message}))

    def notify(self, method: str, params: bytes) -> None:
        """Send a notification whose parameters are encoded already."""
        self._frame(b'{"jsonrpc":"2.0","method":%s,"params":%s}' % (encoded(method), params))

    def _frame(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def write(self, data: bytes) -> None:
        rest = memoryview(data)
        try:
            while rest:
                rest = rest[os.write(self._outgoing, rest) :]
        except OSError:
            self.close()

    def close(self) -> None:
        self.closed.set()

    def _read(self, loop: asyncio.AbstractEventLoop, protocol: JsonRPCProtocol) -> None:
        # The loop is closed, and refuses calls, once the server has been told to exit.
        with suppress(RuntimeError), os.fdopen(self._incoming, "rb") as stream:
            with suppress(OSError):
                while (body := _next_body(stream)) is not None:
                    loop.call_soon_threadsafe(self._dispatch, protocol, body)
            loop.call_soon_threadsafe(self.close)

    def _dispatch(self, protocol: JsonRPCProtocol, body: bytes) -> None:
        message = None
        try:
            message = json.loads(_decoded(body))
            if not (refusal := self._lifecycle.refusal(message.get("method"))):
                protocol.handle_message(protocol.structure_message(message))
                self._lifecycle.passed(message.get("method"))
            elif "id" in message:
                self.send({"id": message["id"], "error": refusal})
        except (ValueError, TypeError, AttributeError, JsonRpcException) as error:
            log.warning("Malformed message: %s", error)
            if isinstance(message, dict) and "id" in message and "method" in message:
                failure = {"code": types.ErrorCodes.InvalidParams.value, "message": "Malformed request"}
                self.send({"id": message["id"], "error": failure})


async def outlive(process_id: int) -> None:
    """Return when that process has died. A child of a killed editor may keep our input open for ever."""
    # An editor outside our container names a process that we cannot see; then only the input's end tells.
    # On Windows signal 0 is Ctrl+C rather than a probe.
    if sys.platform == "win32" or not _is_alive(process_id):
        await asyncio.Event().wait()
    while _is_alive(process_id):
        await asyncio.sleep(_EDITOR_POLL_SECONDS)


def _is_alive(process_id: int) -> bool:
    try:
        os.kill(process_id, 0)
    except ProcessLookupError:
        return False
    except PermissionError:
        pass
    return True


def _next_body(stream: BinaryIO) -> bytes | None:
    length = None
    while header := stream.readline():
        if match := _CONTENT_LENGTH.match(header):
            length = int(match[1])
        elif length is not None and not header.strip():
            return stream.read(length)
    return None


def _decoded(body: bytes) -> str:
    try:
        return body.decode("utf-8", "surrogatepass")
    except UnicodeDecodeError:
        # Neovim sends a buffer's invalid bytes as they are, and counts each as one column. So does "?".
        return re.sub("[\udc80-\udcff]", "?", body.decode("utf-8", "surrogateescape"))
