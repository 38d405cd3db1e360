"""The problems and modules that a command line names."""

import os
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace

from certificates.errors import quote
from matfact.answers.factorizations import graph_ending
from matfact.cli.options import reader_of
from matfact.cli.remarks import warn
from matfact.errors import InputError
from matfact.files import check_outputs
from matfact.matrices.module import ModuleData
from matfact.readers.modules.reading import problem_in, problem_unless_module, read_files
from matfact.readers.problems import Problem, Reader
from matfact.readers.text.encoding import file_bytes, file_hint
from matfact.tasks.progress import progress


def problem_of(options: Namespace) -> Problem:
    graph, refutation = getattr(options, "graph", None), getattr(options, "refutation", None)
    if not options.all and (graph is not None or options.list is not None):
        raise InputError(f"{'--list' if graph is None else '--graph'} goes with --all, which is missing")
    if graph is not None:
        graph_ending(graph)
    check_outputs([options.output, refutation], [options.file, getattr(options, "factors", None)])
    check_outputs([graph], [options.file], "the graph")
    reader = reader_of(options)
    with progress("reading"):
        if options.file is not None:
            return problem_in(reader, *_file(reader, options.file, "Give a formula with -e"))
        with file_hint(options.expression, "give a file without -e"):
            problem = problem_in(reader, options.expression, "<-e>")
    if not os.path.isfile(options.expression):
        return problem
    doubt = f"{quote(options.expression)} is read as a formula. For the file of that name, leave out -e"
    return replace(problem, matrix=replace(problem.matrix, warnings=(*problem.matrix.warnings, doubt)))


def module_of(options: Namespace, paths: Sequence[str]) -> ModuleData:
    reader = reader_of(options)
    if paths.count("-") > 1:
        raise InputError("standard input can be read only once")
    for path in paths:
        for first in (f"{path}.1", f"{path}.m1"):
            if not os.path.exists(path) and os.path.isfile(first):
                raise InputError(f"no such file: name each generator's, as in {first} {first[:-1]}2", path)
    with progress("reading"):
        module = read_files(reader, [_file(reader, path) for path in paths])
    warn(module.warnings)
    return module


def input_of(options: Namespace, path: str) -> Problem | ModuleData:
    """What one file states, which may be either."""
    reader = reader_of(options)
    data, name = _file(reader, path, "Put a formula in a file")
    problem = problem_unless_module(reader, data, name)
    found = problem or read_files(reader, [(data, name)])
    warn(warnings_of(found))
    return found


def warnings_of(found: Problem | ModuleData) -> tuple[str, ...]:
    return found.warnings if isinstance(found, ModuleData) else found.matrix.warnings


def _file(reader: Reader, path: str, formula_hint: str = "") -> tuple[bytes, str]:
    return file_bytes(path, reader.limits, formula_hint), "<stdin>" if path == "-" else path
