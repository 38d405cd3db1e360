from collections import namedtuple

import pytest

from matfact.cli.main import main

Ended = namedtuple("Ended", "code out err")


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments):
        try:
            code = main(list(map(str, arguments)))
        except SystemExit as ending:
            code = ending.code
        return Ended(code, *capsys.readouterr())

    return run
