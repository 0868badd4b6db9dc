"""Installing as a user does, far from the checkout and in folders with spaces."""

import os
import shutil
import subprocess
import sys
import tarfile
import zipfile

import nbformat
import pytest

from notebooks import LONG_TIMEOUTS, ROOT, TOUR, differences, private_jupyter, read

pytestmark = pytest.mark.install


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
    command = [python, "-m", "jupyter", "nbconvert", "--execute", "--to=notebook", "--stdout", "--log-level=WARN"]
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


def test_pip_install_of_the_wheel_is_all_it_takes(dist, home):
    (wheel,) = dist.glob("*.whl")
    subprocess.run([sys.executable, "-m", "venv", home / "env"], check=True)
    python = home / "env" / "bin" / "python"
    pins = shutil.copy(ROOT / "install" / "requirements.txt", home.parent)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "-c", pins, wheel, "nbconvert"], check=True)
    assert_the_tour_runs(home, python)
    assert subprocess.check_output([home / "env" / "bin" / "srl", "eval", "6*7"]) == b"42\n"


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
    for words in b"Eclipse Public License", b"SIL OPEN FONT LICENSE", b"Expat", b"Bigelow", b"go-zeromq", b"wazero":
        assert words in in_wheel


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
