"""The app fits the container that it finds itself in, and the repository deploys as it stands."""

import subprocess
import sys
import tomllib

import pytest

from fcaviz._base import host, precompile
from fcaviz._base.host import MB
from fcaviz.ui.cache import cache_bytes
from fcaviz.ui.files import upload_mb
from tests.support import ROOT


@pytest.mark.parametrize(
    ("membership", "files", "limits"),
    [
        ("0::/", {"memory.max": "1000\n"}, [1000]),
        ("0::/pod/app", {"pod/app/memory.max": "max\n", "pod/memory.max": "7"}, [7]),
        ("5:cpu:/x\n4:memory:/seen/from/outside", {"memory/memory.limit_in_bytes": "9"}, [9]),
        ("4:memory:/", {"memory/memory.limit_in_bytes": "9223372036854771712"}, []),
        ("0::/", {}, []),
    ],
)
def test_a_containers_limit_is_read(tmp_path, membership, files, limits):
    assert not list(host.container_limits(tmp_path))
    assert list(host.container_limits(container(tmp_path, membership, files))) == limits


@pytest.mark.parametrize(
    ("membership", "files", "cores"),
    [
        ("0::/a", {"cpu.max": "150000 100000", "a/cpu.max": "max 100000"}, [2]),
        (
            "1:cpu,cpuacct:/",
            {"cpu/cpu.cfs_quota_us": "7800", "cpu/cpu.cfs_period_us": "100000"},
            [1],
        ),
        ("1:cpu:/", {"cpu/cpu.cfs_quota_us": "-1", "cpu/cpu.cfs_period_us": "100000"}, []),
    ],
)
def test_a_containers_share_of_the_cores_is_read(tmp_path, membership, files, cores):
    assert list(host.container_cores(container(tmp_path, membership, files))) == cores


def container(root, membership, files):
    files = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in {"proc/self/cgroup": membership, **files}.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return root


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces it")
def test_a_process_limit_is_read():
    code = "import resource as r; r.setrlimit(r.RLIMIT_DATA, (2**28, 2**28))\n"
    code += "from fcaviz._base.host import memory_limit; print(memory_limit())"
    assert int(subprocess.check_output([sys.executable, "-c", code], cwd=ROOT)) == 2**28


@pytest.mark.parametrize(
    ("limit", "cache", "upload"),
    [(None, 1000, 100), (16_000, 1000, 100), (1024, 70, 12), (500, 20, 6)],
)
def test_caches_and_uploads_follow_the_limit(monkeypatch, limit, cache, upload):
    monkeypatch.setattr(host, "memory_limit", lambda: limit and limit * MB)
    monkeypatch.setenv("FCAVIZ_CACHE_MB", "plenty")
    assert (cache_bytes() // MB, upload_mb()) == (cache, upload)
    monkeypatch.setenv("FCAVIZ_CACHE_MB", "5")
    assert cache_bytes() == 5 * MB


@pytest.mark.parametrize(("limit", "starts"), [(1024 * MB, False), (None, True)])
def test_a_small_container_gets_no_second_process(monkeypatch, limit, starts):
    started = []

    def refuse(*_, **__):
        started.append(True)
        raise OSError

    monkeypatch.delenv("FCAVIZ_WARM_UP", raising=False)
    monkeypatch.setattr(precompile, "memory_limit", lambda: limit)
    monkeypatch.setattr(precompile, "_once", precompile.threading.Lock())
    monkeypatch.setattr(subprocess, "Popen", refuse)
    precompile.start_in_background()
    assert bool(started) == starts


def test_community_cloud_finds_one_list_of_dependencies_and_its_own_port():
    assert not any((ROOT / name).exists() for name in ("Pipfile", "environment.yml"))
    lines = (ROOT / "requirements.txt").read_text().splitlines()
    assert [line for line in lines if not line.startswith("#")] == ["."]
    server = tomllib.loads((ROOT / ".streamlit/config.toml").read_text())["server"]
    assert not {"address", "port", "enableStaticServing"} & server.keys()
