"""Installing as a user does, far from the checkout and in folders with spaces."""

import json
import os
import shutil
import subprocess
import sys
import tarfile
import zipfile

import nbformat
import pytest

from notebooks import LONG_TIMEOUTS, ROOT, SRL, TOUR, differences, private_jupyter, read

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
