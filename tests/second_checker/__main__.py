"""Print the verdict on one certificate as JSON, and exit with the code that matfact-verify would."""

import argparse
import json
from dataclasses import asdict
from pathlib import Path

from .checks import check
from .problems import Unreadable


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.second_checker", description=__doc__)
    parser.add_argument("certificate", type=Path)
    parser.add_argument("--input", type=Path, help="also hold the certificate to this problem file")
    arguments = parser.parse_args()
    try:
        verdict = check(arguments.certificate.read_bytes(), arguments.input and arguments.input.read_bytes())
    except (OSError, Unreadable) as error:
        parser.error(f"cannot read the input: {error}")
    print(json.dumps(asdict(verdict), default=sorted))
    return 3 if verdict.claim == "partial" else {"verified": 0, "rejected": 1, "refused": 4}[verdict.answer]


if __name__ == "__main__":
    raise SystemExit(main())
