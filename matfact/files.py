"""Writing a file whole or not at all."""

import os
import threading
from collections.abc import Sequence
from pathlib import Path

from matfact.errors import InputError


def check_writable(path: str | os.PathLike[str]) -> None:
    """Fail before long work, and not after it, where the place is plainly wrong."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise InputError("cannot write: it is a folder", os.fspath(path))
    if not os.path.exists(path) and not target.parent.is_dir():
        raise InputError("cannot write: the folder does not exist", os.fspath(path))


def check_outputs(outputs: Sequence[str | None], inputs: Sequence[str | None], what: str = "the certificate") -> None:
    """The same for a command's files, none of which may be one of its inputs."""
    for output in (output for output in outputs if output is not None):
        if output == "-":
            raise InputError("a certificate is binary, and standard output has the answer: give -o a file")
        check_writable(output)
        for path in inputs:
            if path and os.path.isfile(path) and os.path.isfile(output) and os.path.samefile(path, output):
                raise InputError(f"{what} would overwrite the input", path)


def write_atomically(path: str | os.PathLike[str], data: bytes) -> None:
    """On any failure or interruption, the file that was there before is still there."""
    target = Path(os.path.realpath(path))
    if os.path.exists(path) and not target.is_file():
        # A device or a pipe must not be replaced by a file.
        Path(path).write_bytes(data)
        return
    temporary = target.with_name(f".{target.name[:100]}.{os.getpid()}-{threading.get_ident()}.tmp")
    try:
        temporary.unlink(missing_ok=True)
        with open(temporary, "xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            temporary.chmod(target.stat().st_mode)
        os.replace(temporary, target)
    except OSError as error:
        raise OSError(error.errno, f"cannot write: {error.strerror}", os.fspath(path)) from None
    finally:
        temporary.unlink(missing_ok=True)
