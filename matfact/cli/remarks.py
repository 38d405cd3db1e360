"""What a command says beside its answer: its doubts, and how the answer was verified."""

import sys
from argparse import Namespace
from collections.abc import Sequence

from verifier import cli as verifier_cli
from verifier.kernel.randomized import ERROR_BITS

UNDECIDED = "UNDECIDED, so this is no complete answer: only the rest is "


def warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        print(verifier_cli.printable(f"warning: {warning}"), file=sys.stderr, flush=True)


def last_line(options: Namespace, status: str) -> str:
    return UNDECIDED * (status == "undecided") + assurance(options)


def assurance(options: Namespace, path: str | None = None) -> str:
    path = path or options.output
    checked = "verified exactly" if options.deterministic else f"verified, error at most 2^-{ERROR_BITS}"
    checked = "not verified" if getattr(options, "no_verify", False) else checked
    return verifier_cli.printable(f"{checked}; certificate in {path}" if path else checked)
