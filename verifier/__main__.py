import gc
import os
import signal

# Set before the slow imports. The verifier writes no file, so Ctrl-C leaves nothing to clean up.
signal.signal(signal.SIGINT, lambda *_: os._exit(130))
# A certificate is many small objects that stay alive. Looking for cycles among them takes a quarter of the time.
gc.set_threshold(10**6)

from verifier.cli import main  # noqa: E402

if __name__ == "__main__":
    raise SystemExit(main())
