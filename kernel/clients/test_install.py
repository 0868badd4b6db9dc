"""Installing as a user does, far from the checkout and in folders with spaces."""

import json
import os
import shutil
import struct
import subprocess
import sys
import sysconfig
import tarfile
import zipfile

import nbformat
import pytest

from notebooks import LONG_TIMEOUTS, ROOT, SRL, TOUR, differences, private_jupyter, read

pytestmark = pytest.mark.install

PROGRAMS = ["srl", "srl-dot"]
GIT_URL = "git+" + ROOT.as_uri()


def pip(python, *args, **env):
    command = [python, "-m", "pip", "--disable-pip-version-check", *args]
    return subprocess.run(command, env=os.environ | env, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)


def go_env(name):
    return subprocess.check_output(["go", "env", name], text=True).strip()


@pytest.fixture
def home(tmp_path):
    folder = tmp_path / "a new home"
    folder.mkdir()
    return folder


def assert_the_tour_runs(home, python, **env):
    """With nothing on the path, so with neither Go nor Graphviz."""
    env |= {"HOME": str(home), "PATH": str(home / "nothing")} | LONG_TIMEOUTS
    command = [python, "-m", "nbconvert", "--execute", "--to=notebook", "--stdout", "--log-level=WARN"]
    printed = subprocess.check_output([*command, shutil.copy(TOUR, home)], env=env)
    fresh = nbformat.reads(printed.decode(), as_version=4)
    assert differences(read(TOUR), fresh) == []
    assert any("image/png" in out.get("data", {}) for cell in fresh.cells for out in cell.get("outputs", []))


@pytest.fixture(scope="module")
def dist(tmp_path_factory):
    out = tmp_path_factory.mktemp("dist")
    platform = f"{go_env('GOOS')}/{go_env('GOARCH')}"
    subprocess.run([sys.executable, ROOT / "install" / "dist.py", "--out", out, platform], check=True)
    return out


@pytest.fixture(scope="module")
def wheel_env(dist, tmp_path_factory):
    """A new environment with the wheel and nbconvert."""
    (wheel,) = dist.glob("*.whl")
    folder = tmp_path_factory.mktemp("wheel")
    env = folder / "an env"
    subprocess.run([sys.executable, "-m", "venv", env], check=True)
    pins = shutil.copy(ROOT / "install" / "requirements.txt", folder)
    subprocess.run([env / "bin" / "python", "-m", "pip", "install", "-q", "-c", pins, wheel, "nbconvert"], check=True)
    return env


def test_pip_install_of_the_wheel_is_all_it_takes(wheel_env, home):
    assert_the_tour_runs(home, wheel_env / "bin" / "python")
    assert subprocess.check_output([wheel_env / "bin" / "srl", "eval", "6*7"]) == b"42\n"


def test_the_wheel_brings_graphviz_compiled(wheel_env):
    """If the file were missing, or did not fit, `srl install` would write a new one."""
    cache = wheel_env / "bin" / "srl-dot.cache"
    before = cache.stat().st_ino
    subprocess.run([wheel_env / "bin" / "srl", "install", "--prefix", wheel_env.parent / "elsewhere"], check=True)
    assert cache.stat().st_ino == before


def test_the_colours_come_and_go_with_the_wheel_and_with_srl_install(wheel_env, home, write_notebook):
    env = shutil.copytree(wheel_env, home / "env", symlinks=True)
    python = env / "bin" / "python"
    extension = env / "share" / "jupyter" / "labextensions" / "srl-colours"
    path = write_notebook(home / "a.ipynb", "λx.x")
    notebook = read(path)
    notebook.metadata.language_info = read(TOUR).metadata.language_info
    nbformat.write(notebook, path)

    def export(to):
        command = [python, "-m", "nbconvert", f"--to={to}", "--stdout", "--log-level=WARN", path]
        done = subprocess.run(command, env={"HOME": str(home)}, capture_output=True, encoding="utf-8")
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    def assert_installed():
        assert '<span class="k">λ</span><span class="nv">x</span>' in export("html")
        assert (
            extension / json.loads((extension / "package.json").read_text())["jupyterlab"]["_build"]["load"]
        ).exists()

    assert_installed()
    assert r"\PY{k}{λ}\PY{n+nv}{x}" in export("latex")
    assert json.loads(export("notebook"))["metadata"]["language_info"]["pygments_lexer"] == "gap"

    subprocess.run([python, "-m", "pip", "uninstall", "--quiet", "--yes", "srl-kernel"], check=True)
    assert not (extension / "package.json").exists()
    subprocess.run([SRL, "install", "--sys-prefix"], env={"VIRTUAL_ENV": str(env)}, check=True)
    assert_installed()

    subprocess.run([SRL, "uninstall", "--prefix", env], check=True)
    assert "hl-gap" in export("html")
    assert not extension.exists()


def test_the_archive_installs_itself(dist, home):
    (archive,) = dist.glob("*.tar.gz")
    subprocess.run(["tar", "-xf", archive, "-C", home], check=True)
    (srl,) = home.glob("srl-*/srl")
    jupyter = private_jupyter(home)
    subprocess.run([srl, "install"], check=True, env=jupyter)
    assert_the_tour_runs(home, sys.executable, **jupyter)


def test_both_carry_the_notices(dist):
    with zipfile.ZipFile(next(dist.glob("*.whl"))) as wheel, tarfile.open(next(dist.glob("*.tar.gz"))) as archive:
        (in_wheel,) = (wheel.read(name) for name in wheel.namelist() if name.endswith("NOTICES.txt"))
        (in_archive,) = (archive.extractfile(name).read() for name in archive.getnames() if "NOTICES" in name)
    assert in_wheel == in_archive
    for words in (
        b"Eclipse Public License",
        b"SIL OPEN FONT LICENSE",
        b"Expat",
        b"Bigelow",
        b"go-zeromq",
        b"wazero",
        b"Esfahbod",
    ):
        assert words in in_wheel


@pytest.mark.parametrize(
    "systems, accepted",
    [
        pytest.param(["musllinux_1_2", "musllinux_1_1", "musllinux_1_0", "linux"], True, id="Alpine"),
        pytest.param(["manylinux_2_17", "manylinux2014", "linux"], True, id="glibc"),
        pytest.param(["macosx_12_0"], False, id="macOS"),
    ],
)
def test_pip_takes_the_wheel_on_any_linux(dist, home, systems, accepted):
    """pip is given the platforms that it would find for itself on such a system."""
    (wheel,) = dist.glob("*.whl")
    platforms = [f"--platform={system}_{os.uname().machine}" for system in systems]
    done = pip(sys.executable, "install", "--no-index", "--no-deps", "--target", home, *platforms, wheel)
    assert (done.returncode == 0, "not a supported wheel" not in done.stdout) == (accepted, accepted), done.stdout


def test_the_programs_need_no_c_library(wheel_env):
    """A program that needs one names its loader in a segment of the type PT_INTERP."""
    pt_load, pt_interp = 1, 3
    for name in PROGRAMS:
        elf = (wheel_env / "bin" / name).read_bytes()
        (table,), (size, count) = struct.unpack_from("<Q", elf, 0x20), struct.unpack_from("<HH", elf, 0x36)
        segments = [struct.unpack_from("<I", elf, table + size * i)[0] for i in range(count)]
        assert pt_load in segments and pt_interp not in segments


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    """The Python of a new environment, which has the packages of this one too, to spare installing Jupyter."""
    env = tmp_path_factory.mktemp("git") / "an env"
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", env], check=True)
    (packages,) = env.glob("lib/*/site-packages")
    (packages / "tools.pth").write_text(sysconfig.get_path("purelib"))
    return env / "bin" / "python"


def build_settings(program):
    """The flags and variables that a Go program was compiled with."""
    lines = subprocess.check_output(["go", "version", "-m", program], text=True).splitlines()
    return [line for line in lines if line.startswith("\tbuild\t") and "vcs" not in line]


def test_pip_install_from_git_builds_the_programs(python, home):
    done = pip(python, "install", GIT_URL)
    assert done.returncode == 0, done.stdout
    assert_the_tour_runs(home, python)
    for name in PROGRAMS:
        assert build_settings(python.with_name(name)) == build_settings(SRL.with_name(name))


@pytest.mark.parametrize(
    "go, words",
    [
        pytest.param(None, ["go is missing: install Go 1.26 or later"], id="missing"),
        pytest.param("echo too old >&2; exit 1", ["too old", "It needs Go 1.26 or later"], id="failing"),
    ],
)
def test_pip_install_from_git_says_that_it_needs_go(python, home, go, words):
    (home / "git").symlink_to(shutil.which("git"))
    if go:
        (home / "go").write_text(f"#!/bin/sh\n{go}\n")
        (home / "go").chmod(0o755)
    done = pip(python, "install", "--no-build-isolation", "--force-reinstall", "--no-deps", GIT_URL, PATH=str(home))
    assert done.returncode != 0
    assert all(word in done.stdout for word in words) and "Traceback" not in done.stdout, done.stdout


def test_make_install_from_a_clone_outlives_the_clone(home):
    clone = home / "my projects" / "srl"
    subprocess.run(["git", "clone", "--quiet", ROOT.as_uri(), clone], check=True)
    env = {name: value for name, value in os.environ.items() if not name.startswith(("JUPYTER", "XDG", "MAKE"))}
    env |= {name: go_env(name) for name in ("GOCACHE", "GOMODCACHE", "GOENV")} | {"HOME": str(home)}
    env.pop("PREFIX", None)
    subprocess.run(["make", "install"], cwd=clone, env=env, check=True)
    shutil.rmtree(clone)
    assert_the_tour_runs(home, sys.executable, JUPYTER_PREFER_ENV_PATH="0")


def test_a_missing_prerequisite_is_named(home):
    make = [shutil.which("make"), "--no-print-directory", "lab"]
    result = subprocess.run(make, cwd=ROOT, env={"PATH": str(home)}, capture_output=True, text=True)
    assert result.returncode != 0
    assert result.stderr.splitlines()[0] == "go is missing: install Go 1.26 or later first."
