"""From a command line to an exit code. Each command prints its answer; `guarded` gives every failure its code."""

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from pathlib import Path

from matfact.cli.arguments import joined_formulas, parser
from matfact.cli.auditing import compare, show, verify
from matfact.cli.chopping import chop
from matfact.cli.factoring import check, factor
from matfact.cli.options import producer_of, reader_of
from matfact.cli.remarks import warn
from verifier import cli as verifier_cli


def main(arguments: Sequence[str] | None = None) -> int:
    commands = {command.__name__: command for command in (factor, check, chop, verify, show, compare, batch)}

    def run() -> int:
        options = parser().parse_args(joined_formulas(list(sys.argv[1:] if arguments is None else arguments)))
        return commands[options.command](options)

    try:
        return verifier_cli.guarded(run)
    except KeyboardInterrupt:
        return 130


def batch(options: Namespace) -> int:
    from matfact.batch.run import Batch

    run = Batch(Path(options.output), reader_of(options), producer_of(options), options.time_limit, options.refutations)
    report = run.run(list(map(Path, options.paths)), options.jobs, options.scheduler, options.junit)
    warn(report.warnings)
    print(json.dumps(report.to_json()) if options.json else report)
    return report.exit_code
