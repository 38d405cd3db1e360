"""Users' folders and modules that have the names of our packages."""

import os
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from tests.test_install import ROOT, copy_checkout


def run(folder, *command, **variables):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | variables
    return subprocess.run(command, cwd=folder, env=environment, capture_output=True, text=True)


@pytest.mark.slow
@pytest.mark.parametrize("options", [["--editable"], []], ids=["editable", "ordinary"])
def test_plain_folders_do_no_harm(tmp_path, options):
    source, home, work = tmp_path / "source", tmp_path / "venv", tmp_path / "work"
    copy_checkout(source)
    venv.create(home, symlinks=True)
    # The dependencies are borrowed, without the .pth file that installs the checkout.
    (next(home.glob("lib/*/site-packages")) / "borrowed.pth").write_text(sysconfig.get_path("platlib"))
    python = home / "bin" / "python"
    pip = ["-m", "pip", "install", "--no-index", "--no-deps", "--no-build-isolation", "--ignore-installed"]
    assert run(tmp_path, python, *pip, *options, source).returncode == 0
    for name in ("matfact", "verifier", "certificates"):
        (work / name).mkdir(parents=True)
    (work / "matfact" / "m.mfp").write_text("matrix: x*y")

    for *command, expected in [
        (python, "-c", "import matfact; print(matfact.factor('x*y'), matfact.__file__)", str(tmp_path)),
        (python, "-m", "matfact", "factor", "-e", "x*y", "2 atoms"),
        (home / "bin" / "matfact", "batch", "matfact", "-o", "certificates", "1 factored"),
        (home / "bin" / "matfact-verify", "certificates/m.cert", "verified"),
        (python, "-m", "verifier", "certificates/m.cert", "verified"),
    ]:
        ended = run(work, *command, PYTHONPATH=".")
        assert (ended.returncode, ended.stderr) == (0, "") and expected in ended.stdout


@pytest.mark.parametrize("name", ["verifier.py", "certificates/__init__.py"])
def test_a_module_that_hides_ours_is_named_and_not_run(tmp_path, name):
    file = tmp_path.resolve() / name
    file.parent.mkdir(exist_ok=True)
    file.write_text("print('it ran')")
    ended = run(tmp_path, sys.executable, "-m", "matfact", "factor", "-e", "x", PYTHONPATH=str(ROOT))
    assert (ended.returncode, ended.stdout) == (2, "")
    assert ended.stderr.startswith(f"error: {file} hides matfact's own") and ended.stderr.count("\n") == 1
    late = "import sys; here = sys.path.pop(0); import matfact; sys.path.insert(0, here); matfact.Limits"
    for code in ("from matfact import factor", "import matfact.testing", late):
        ended = run(tmp_path, sys.executable, "-c", code, PYTHONPATH=str(ROOT))
        assert not ended.stdout and ended.stderr.splitlines()[-1].startswith(f"ImportError: {file} hides")


@pytest.mark.slow
def test_a_batch_in_a_checkout_that_is_not_installed_uses_it_throughout(tmp_path):
    copy_checkout(tmp_path)
    with open(tmp_path / "matfact" / "batch" / "jobs.py", "a") as jobs:
        jobs.write("\n\ndef solve(job):\n    return Result(job.name, 'from-the-copy', 0)\n")
    Path(tmp_path, "m.mfp").write_text("matrix: x")
    assert "1 from-the-copy" in run(tmp_path, sys.executable, "-m", "matfact", "batch", "m.mfp", "-o", "out").stdout
