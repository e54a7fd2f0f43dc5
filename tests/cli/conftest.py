import json
import shlex
import shutil
from types import SimpleNamespace

import pytest

from zgas._cli import main


@pytest.fixture
def run(root, tmp_path, monkeypatch, capsys):
    shutil.copytree(root / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("zgas._cli._output._DPI", 30)  # only to be quick

    def command(line):
        try:
            status = main(shlex.split(line))
        except SystemExit as stop:
            status = stop.code
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return command


@pytest.fixture
def rows(run):
    return lambda line: json.loads(run(f"{line} --format json").out)["rows"]
