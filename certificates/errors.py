"""The ways in which input is turned away."""


class Failure(Exception):
    """An ending with a stable code from SPEC.md, `reason`, and a message for people."""

    def __init__(self, reason: str, message: str) -> None:
        self.reason = reason
        self.message = message

    def __str__(self) -> str:
        return self.message


class Rejected(Failure):
    """The certificate proves nothing."""


class Refused(Failure):
    """No verdict: the input is past a limit, or of a newer format."""


class Unreadable(ValueError):
    """The caller's own input is at fault. The message has the place and the cause."""


class BadText(Unreadable):
    """Text outside the grammar. `offset` counts characters from the start of the text that was being read."""

    def __init__(self, cause: str, offset: int = 0) -> None:
        self.args = (cause,)
        self.cause = cause
        self.offset = offset

    def place(self, text: str) -> tuple[int, int]:
        """The line and the column in `text`, from 1."""
        line = text.count("\n", 0, self.offset) + 1
        column = self.offset - text.rfind("\n", 0, self.offset)
        return line, column


def require(condition: object, reason: str, message: str) -> None:
    """Reject the certificate unless the condition holds."""
    if not condition:
        raise Rejected(reason, message)


def quote(text: str) -> str:
    """Someone's text, short and with its control characters escaped, to go into a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
