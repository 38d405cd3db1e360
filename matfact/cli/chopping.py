"""The command `chop`."""

import json
import os
from argparse import Namespace
from pathlib import Path

from matfact.answers.composition import exit_code, other_parts, write_parts
from matfact.cli.inputs import module_of
from matfact.cli.options import producer_of
from matfact.cli.remarks import last_line, warn
from matfact.errors import InputError
from matfact.files import check_outputs, write_atomically
from matfact.printers.generators import strict_text
from matfact.printers.text import counted
from verifier import cli as verifier_cli


def chop(options: Namespace) -> int:
    _check_outputs(options)
    module = module_of(options, options.files)
    result = producer_of(options).chop(module)
    if options.output:
        result.save(options.output)
    if options.strict:
        write_atomically(options.strict, strict_text(module.field, module.generators).encode())
    files = [] if options.write is None else write_parts(result, options.write, options.files)
    if files and (others := other_parts(options.write, files)):
        warn([f"{options.write} also holds {counted(len(others), 'file')} of another result, such as {others[0]}"])
    if options.json:
        print(json.dumps(result.to_json()))
    else:
        wrote = f"\nwrote {counted(len(files), 'file')} to {verifier_cli.printable(str(options.write))}" * bool(files)
        print(f"{result.to_text(options.full)}{wrote}\n{last_line(options, result.status)}")
    return exit_code(result)


def _check_outputs(options: Namespace) -> None:
    """Before the work, and not after it."""
    if options.strict in ("-", ""):
        raise InputError("standard output has the answer: give --strict a file")
    check_outputs([options.output], options.files)
    check_outputs([options.strict], options.files, "the strict form")
    if options.output and options.strict and os.path.realpath(options.output) == os.path.realpath(options.strict):
        raise InputError("the strict form would overwrite the certificate", options.strict)
    if options.write == "":
        raise InputError("give --write a folder")
    if options.write is not None:
        nearest = next(path for path in (Path(options.write), *Path(options.write).parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise InputError("cannot write into it: it is no folder", str(nearest))
