"""The shared library's name and symbols, and what each platform is asked to install."""

import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import zgas

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads an ELF file")


def output(*command):
    return subprocess.check_output(command, text=True)


@on_linux
def test_the_library_has_a_versioned_name_and_its_old_one():
    library = Path(zgas.get_library())
    assert re.search(r"SONAME +libzgas\.so\.1\n", output("objdump", "-p", library))
    assert library.name == "libzgas.so"
    assert library.read_bytes() == library.with_name("libzgas.so.1").read_bytes()


@on_linux
def test_the_library_exports_what_the_header_declares_and_no_more():
    declared = re.findall(r"\b(zgas_\w+)\(", Path(zgas.get_include(), "zgas.h").read_text("utf-8"))
    lines = output("nm", "--dynamic", "--defined-only", zgas.get_library()).splitlines()
    assert {line.split()[-1] for line in lines} == set(declared)


@pytest.mark.parametrize(
    ("system", "machine", "has_wheel"),
    [
        ("linux", "x86_64", True),
        ("linux", "aarch64", False),
        ("darwin", "arm64", True),
        ("darwin", "x86_64", False),
        ("win32", "AMD64", True),
        ("win32", "ARM64", False),
    ],
)
def test_pyaga8_is_asked_for_only_where_it_needs_no_rust(root, system, machine, has_wheel):
    project = tomllib.loads((root / "pyproject.toml").read_text("utf-8"))["project"]
    platform = {"sys_platform": system, "platform_machine": machine}
    extras = {
        extra
        for each in map(Requirement, project["optional-dependencies"]["all"])
        if each.marker is None or each.marker.evaluate(platform)
        for extra in each.extras
    }
    assert ("gerg" in extras) == has_wheel
