"""What depends on the operating system: CPU quotas, and files that are held open."""

import errno
import os

import pytest

from zgas._base import _atomic, _processors, atomic_open

V1 = "5:memory:/job\n4:cpu,cpuacct:/docker/abc\n"


@pytest.mark.parametrize(
    ("membership", "files", "expected"),
    [
        ("0::/\n", {"cpu.max": "200000 100000\n"}, [2]),
        ("0::/\n", {"cpu.max": "max 100000\n"}, []),
        ("0::/\n", {"cpu.max": "10000 100000\n"}, [1]),
        ("0::/pod/job\n", {"pod/cpu.max": "150000 100000", "pod/job/cpu.max": "400 100"}, [2, 4]),
        ("0::/pod/job\n", {"pod/other/cpu.max": "100000 100000"}, []),
        (V1, {"cpu/cpu.cfs_quota_us": "300000\n", "cpu/cpu.cfs_period_us": "100000\n"}, [3]),
        (V1, {"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, []),
        ("0::/\n", {"cpu.max": "100000 0"}, []),
        ("nonsense", {}, []),
    ],
)
def test_quotas_are_read_from_control_groups(tmp_path, membership, files, expected):
    for name, text in (files | {"membership": membership}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert list(_processors.quotas(str(tmp_path / "membership"), str(tmp_path))) == expected


@pytest.mark.parametrize(("quotas", "expected"), [([], 8), ([4, 2], 2), ([64], 8)])
def test_the_tightest_limit_counts(monkeypatch, quotas, expected):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8), raising=False)
    monkeypatch.setattr(_processors, "quotas", lambda *_: quotas)
    assert _processors.usable_processors() == expected


@pytest.fixture
def held_open(monkeypatch, tmp_path):
    """A file that, as on Windows, cannot be replaced for so many tries."""

    def hold(tries):
        refusals, replace = iter(range(tries)), os.replace

        def refuse(source, target):
            if next(refusals, None) is not None:
                raise PermissionError(errno.EACCES, "Access is denied", source)
            replace(source, target)

        monkeypatch.setattr(_atomic, "_WINDOWS", True)
        monkeypatch.setattr(_atomic.time, "sleep", lambda _: None)
        monkeypatch.setattr(os, "replace", refuse)
        (tmp_path / "table.csv").write_text("old")
        return tmp_path / "table.csv"

    return hold


def test_a_file_that_is_held_for_a_moment_is_replaced(held_open):
    path = held_open(tries=2)
    with atomic_open(path) as file:
        file.write("new")
    assert path.read_text() == "new"


def test_a_file_that_stays_open_is_named_and_kept(held_open):
    path = held_open(tries=100)
    with pytest.raises(PermissionError, match="such as Excel") as caught, atomic_open(path) as file:
        file.write("new")
    assert caught.value.filename == str(path)
    assert [each.read_text() for each in path.parent.iterdir()] == ["old"]
