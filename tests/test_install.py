"""The wheel holds all that both commands need."""

import json
import os
import runpy
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import matfact

ROOT = Path(__file__).parents[1]


def copy_checkout(source):
    for name in ("matfact", "verifier", "certificates"):
        shutil.copytree(ROOT / name, source / name)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)


def test_both_commands_work_from_an_installed_wheel(tmp_path):
    source, target = tmp_path / "source", tmp_path / "target"
    copy_checkout(source)
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-deps", "--no-build-isolation"]
    subprocess.run([*pip, "--target", target, source], check=True, capture_output=True)
    shutil.rmtree(source)

    # -S leaves out the hook by which the checkout is installed, so only the wheel can supply the packages.
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join([str(target), sysconfig.get_path("platlib")])}

    def run(script, *arguments):
        command = [sys.executable, "-S", target / "bin" / script, *arguments, "--json"]
        return json.loads(
            subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, check=True).stdout
        )

    assert run("matfact", "factor", "-e", "x^2 + 1", "--field", "GF(49)", "-o", "m.cert")["status"] == "factored"
    assert run("matfact-verify", "m.cert")["dimensions"] == [1, 1]


def test_every_public_name_is_in_the_reference():
    import verifier
    from matfact import testing

    reference = (ROOT / "docs" / "api.md").read_text()
    assert not [
        name for module in (matfact, testing, verifier) for name in module.__all__ if f"`{name}" not in reference
    ]


def test_type_checkers_see_the_names_that_are_exported():
    import verifier

    for package in (matfact, verifier):
        stub = runpy.run_path(str(Path(package.__file__).with_suffix(".pyi")))
        assert {name: stub[name] for name in stub["__all__"]} == {n: getattr(package, n) for n in package.__all__}
        assert not hasattr(package, "no_such_name")
