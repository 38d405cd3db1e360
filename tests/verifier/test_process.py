"""The command as a process of its own."""

import os
import subprocess
import sys

import pytest

from tests.conformance.build import FOLDER
from tests.verifier.test_cli import FALSE, GOOD, NEWER, PARTIAL

ALONE = """
import sys
sys.modules.update(dict.fromkeys(["matfact", "sympy", "galois", "tqdm"]))
from verifier.cli import main
sys.exit(main())
"""


def run(*arguments, stdout=subprocess.PIPE, **options):
    return subprocess.run([sys.executable, *arguments], stdout=stdout, stderr=subprocess.PIPE, text=True, **options)


def test_it_runs_without_the_producer_or_its_libraries():
    files = [str(path) for path in FOLDER.glob("v1/written-*") if "partial" not in path.name]
    result = run("-c", ALONE, *files)
    assert (result.returncode, result.stderr, result.stdout.count(": verified: ")) == (0, "", len(files))


@pytest.mark.parametrize(("path", "code"), [(FALSE, 1), (PARTIAL, 3), (NEWER, 4)], ids=["false", "partial", "newer"])
def test_the_exit_code_reaches_the_shell_with_assertions_off(path, code):
    result = run("-O", "-m", "verifier", path)
    assert (result.returncode, result.stderr) == (code, "")


def test_a_closed_pipe_ends_it_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    result = run("-m", "verifier", GOOD, stdout=writing)
    os.close(writing)
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
def test_a_full_disk_is_one_line_and_no_success():
    with open("/dev/full", "w") as full:
        result = run("-m", "verifier", GOOD, stdout=full)
    assert (result.returncode, result.stderr) == (2, "error: output: No space left on device\n")


def test_an_ascii_terminal_gets_escapes():
    path = str(FOLDER / "built/generator-theta.cert")
    result = run("-m", "verifier", path, env=os.environ | {"PYTHONIOENCODING": "ascii"})
    assert result.returncode == 0 and "[[\\u03b8]] is a unit" in result.stdout


INTERRUPTED = """
import runpy, signal, sys
sys.addaudithook(lambda event, given: event == "import" and given[0] == "numpy" and signal.raise_signal(signal.SIGINT))
runpy.run_module(sys.argv.pop(1), run_name="__main__")
"""


@pytest.mark.parametrize("command", [["verifier"], ["matfact", "verify"]], ids=lambda command: command[0])
@pytest.mark.usefixtures("ctrl_c")
def test_ctrl_c_during_the_imports_ends_it_quietly(command):
    result = run("-c", INTERRUPTED, *command, GOOD)
    assert (result.returncode, result.stdout, result.stderr) == (130, "", "")


def test_a_module_that_hides_the_format_is_named(tmp_path):
    (tmp_path / "certificates.py").touch()
    result = run("-m", "verifier", GOOD, cwd=tmp_path)
    assert result.returncode and f"{tmp_path / 'certificates.py'} hides" in result.stderr
