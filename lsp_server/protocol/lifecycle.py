"""What an editor may send before `initialize` and after `shutdown`: next to nothing."""

from lsprotocol import types


class Lifecycle:
    def __init__(self) -> None:
        self._is_initialized = self._is_shut_down = False

    def refusal(self, method: object) -> dict[str, object] | None:
        """The error that answers a request now, if any. A notification that has one is dropped."""
        if method is None or method == types.EXIT:
            return None
        if self._is_shut_down:
            return {"code": types.ErrorCodes.InvalidRequest.value, "message": "The server has been shut down"}
        if self._is_initialized and method == types.INITIALIZE:
            return {"code": types.ErrorCodes.InvalidRequest.value, "message": "The server is initialized already"}
        if not self._is_initialized and method != types.INITIALIZE:
            return {"code": types.ErrorCodes.ServerNotInitialized.value, "message": "Send initialize first"}
        return None

    def passed(self, method: object) -> None:
        self._is_initialized |= method == types.INITIALIZE
        self._is_shut_down |= method == types.SHUTDOWN
