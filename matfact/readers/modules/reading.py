"""A module from files, texts or objects, each of which holds one or more of its generators."""

import io
import os
import re
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from certificates.errors import Refused
from certificates.field import parse_field
from certificates.module_file import parse_module
from certificates.records import Sparse
from matfact.errors import InputError
from matfact.linalg.fields import field_of
from matfact.matrices.module import ModuleData
from matfact.readers.modules.binary import is_meataxe_binary, read_meataxe_binary
from matfact.readers.modules.meataxe import is_meataxe_text, read_meataxe_text
from matfact.readers.modules.objects import linear_generators, read_object
from matfact.readers.modules.rows import read_grids
from matfact.readers.modules.scripts import read_script
from matfact.readers.modules.settling import settled
from matfact.readers.modules.written import Known, Permutation, Written
from matfact.readers.problems import Reader
from matfact.readers.structures.nodes import Node, is_json, json_node, python_node
from matfact.readers.systems.gap import joined
from matfact.readers.text.documents import Document, placed
from matfact.readers.text.encoding import file_bytes, file_hint

File = tuple[bytes | str, str | None]  # what it holds, and its name

_STRICT = re.compile(r"^[ \t]*+(?:generator|permutation)[ \t]*+:(?!=)", re.MULTILINE)


def read_module(reader: Reader, source: Any) -> ModuleData:
    """A path, a text or an object, or a list of paths or texts. A `str` is never a file's name."""
    is_listed = isinstance(source, list | tuple) and source and all(map(_is_a_file, source))
    if not is_listed and not _is_a_file(source):
        written = Written()
        read_object(python_node(source), written, reader)
        return _module(reader, written)
    files: list[File] = []
    for item in source if is_listed else [source]:
        name = os.fspath(item) if isinstance(item, os.PathLike) else None
        files.append((item if name is None else file_bytes(name, reader.limits), name))
    with file_hint(files[0][0], "give it as a pathlib.Path"):
        return read_files(reader, files)


def read_files(reader: Reader, files: Sequence[File]) -> ModuleData:
    written = Written()
    for data, name in files:
        before = len(written.generators)
        _read_file(reader, data, name, written)
        if len(written.generators) == before:
            raise InputError("there is no generator here", name)
    return _module(reader, written)


def count_generators(reader: Reader, data: bytes, name: str) -> int:
    """How many a file has in one of the forms that only modules take. A MeatAxe file has one, whatever its faults."""
    try:
        if is_meataxe_binary(data) or is_meataxe_text(reader.text_document(data[:20_000], name).text):
            return 1
        written = Written()
        _read_file(reader, data, name, written, falls_back=False)
    except (InputError, Refused):
        return 0
    return len(written.generators)


def _is_a_file(source: Any) -> bool:
    return isinstance(source, os.PathLike | str | bytes)


def _module(reader: Reader, written: Written) -> ModuleData:
    if not written.generators:
        raise InputError("there are no generators")
    return settled(written, reader.stated_field(), reader.limits)


def _read_file(reader: Reader, data: bytes | str, name: str | None, written: Written, falls_back: bool = True) -> None:
    limits = reader.limits
    if isinstance(data, bytes) and data.startswith(b"\x93NUMPY"):
        return read_object(_saved_array(data, name), written, reader)
    if isinstance(data, bytes) and is_meataxe_binary(data):
        return read_meataxe_binary(data, name, written, limits)
    document = reader.text_document(data, name)
    if is_meataxe_text(document.text):
        return read_meataxe_text(document, written, limits)
    if _STRICT.search(document.text):
        return _read_strict(document, written, reader)
    if is_json(document.text):
        root = json_node(document)
        if isinstance(root.value, dict) and "generators" in root.value:
            return read_object(root, written, reader)
    elif read_grids(document, written, limits):
        return None
    try:
        return read_script(Document(joined(document.text), name), written, limits)
    except InputError as error:
        # Any form of a matrix that `factor` reads will do. Failing that, the fault is the one that was met further in.
        try:
            problem = reader.read_document(document).square() if falls_back else None
        except InputError as other:
            raise max(error, other, key=lambda fault: (fault.line or 0, fault.column or 0)) from None
        if problem is None:
            raise
    written.generators += linear_generators(problem.matrix, problem.fault)
    written.warnings += problem.matrix.warnings
    return None


def _read_strict(document: Document, written: Written, reader: Reader) -> None:
    with placed(document.fault):
        record = parse_module(document.text, reader.limits)
    reader.limits.check("dimension", record.size, "the size of the module")
    spec, place = parse_field(record.field, reader.limits), partial(document.fault, offset=0)
    written.form = written.form or "strict"
    for generator in record.generators:
        if isinstance(generator, Sparse):
            written.fields.append((spec, place))
            images = (np.cumsum(np.array(generator.gaps) + 1) - 1) % record.size
            written.generators.append(Permutation(images, place))
        else:
            written.generators.append(Known(field_of(spec).unpack(generator, record.size, record.size), spec, place))


def _saved_array(data: bytes, name: str | None) -> Node:
    """What `numpy.save` wrote. Only its header is parsed, so a false shape allocates nothing, and no pickle is run."""
    stream = io.BytesIO(data)
    try:
        is_old = np.lib.format.read_magic(stream) == (1, 0)
        read_header = np.lib.format.read_array_header_1_0 if is_old else np.lib.format.read_array_header_2_0
        shape, is_fortran, kind = read_header(stream)
        array = np.frombuffer(data, kind, offset=stream.tell()).reshape(shape, order="F" if is_fortran else "C")
    except Exception:
        raise InputError("this is not a whole NumPy file of numbers", name) from None
    return Node(array, (), lambda cause, path, _: InputError(f"in {list(path)}: {cause}" if path else cause, name))
