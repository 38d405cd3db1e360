"""The errors that the producer adds to the verifier's `Rejected` and `Refused`."""

from certificates.errors import Unreadable


class InputError(Unreadable):
    """A problem that cannot be read, or a request that makes no sense. Lines and columns count from 1."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None, column: int | None = None) -> None:
        super().__init__(cause, file, line, column)
        self.cause, self.file, self.line, self.column = cause, file, line, column

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part is not None)
        return f"{place}: {self.cause}" if place else self.cause


class InternalFault(RuntimeError):
    """The verifier did not accept what the producer found. It is a bug in matfact, and says nothing of the matrix."""
