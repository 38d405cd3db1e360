"""Starts the command `matfact`."""

import gc
import os
import signal
import sys

from matfact import shadows


def main() -> int:
    # An interrupted import can end in any error, and nothing needs cleaning up yet.
    previous = signal.signal(signal.SIGINT, lambda *_: os._exit(130))
    if cause := shadows.cause():
        print(f"error: {cause}", file=sys.stderr)
        return 2
    # A long formula is many small objects that stay alive, and looking for cycles among them is slow.
    gc.set_threshold(10**5)
    from matfact.cli.main import main as command

    signal.signal(signal.SIGINT, previous)
    return command()


if __name__ == "__main__":
    raise SystemExit(main())
