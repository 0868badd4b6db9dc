"""Two students on a real JupyterHub, with SRL installed by the manual's own commands."""

import os
import re
import shlex
import shutil
import stat
import subprocess
from concurrent.futures import ThreadPoolExecutor

import nbformat
import psutil
import pytest

from hub import LOOPBACK, Student, running_hub
from notebooks import LONG_TIMEOUTS, ROOT, SRL, TOUR, differences, read

pytestmark = pytest.mark.install

NAMES = ["ada", "alonzo"]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    """Stands for /usr/local."""
    prefix, unpacked = tmp_path_factory.mktemp("usr local"), tmp_path_factory.mktemp("archive")
    (prefix / "bin").mkdir(0o755)
    for program in SRL, SRL.with_name("srl-dot"):
        shutil.copy(program, unpacked)
    section = (ROOT / "docs" / "install.md").read_text("utf-8").partition("## For a class: JupyterHub")[2]
    commands = re.search(r"```sh\n(.*?)```", section, re.DOTALL)[1]
    commands = commands.replace("sudo ", "").replace("/usr/local", shlex.quote(str(prefix)))
    env = {"PATH": os.defpath, "HOME": str(unpacked)} | LONG_TIMEOUTS
    # Many servers have this mask, and sudo keeps it.
    subprocess.run(["sh", "-ec", commands], cwd=unpacked, env=env, umask=0o027, check=True)
    shutil.rmtree(unpacked)
    return prefix


@pytest.fixture(scope="module")
def hub(prefix, folder):
    # Jupyter would search /usr/local/share/jupyter without being told.
    with running_hub(folder, NAMES, {"JUPYTER_PATH": str(prefix / "share" / "jupyter")}) as hub:
        yield hub


@pytest.fixture(scope="module")
def students(hub):
    with ThreadPoolExecutor() as together:
        return list(together.map(lambda name: Student(hub, name), NAMES))


def processes(hub):
    parents = [psutil.Process(pid) for pid in hub.pids]
    return parents + [child for parent in parents for child in parent.children(recursive=True)]


def value(student, code):
    (cell,) = student.run(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])).cells
    return cell.outputs[-1].data["text/plain"]


def test_every_account_may_read_what_is_installed(prefix):
    """The students here share one account, so they would not notice."""
    assert (prefix / "share" / "jupyter" / "kernels" / "srl" / "kernel.json").exists()
    for path in prefix.rglob("*"):
        needed = stat.S_IROTH | stat.S_IXOTH if os.access(path, os.X_OK) else stat.S_IROTH
        assert path.stat().st_mode & stat.S_IRWXO == needed, path


def test_both_run_the_tour_at_once(students):
    with ThreadPoolExecutor() as together:
        tours = list(together.map(lambda student: student.run(read(TOUR)), students))
    assert [differences(read(TOUR), tour) for tour in tours] == [[], []]


def test_each_has_definitions_and_files_of_their_own(students, folder):
    ada, alonzo = students
    for student, mark in (ada, 1), (alonzo, 2):
        student.call("PUT", "contents/mine.srl", {"type": "file", "format": "text", "content": f"mark = {mark}\n"})
    assert value(ada, "%load mine.srl\nhers = 7\n[mark, hers]") == "[1, 7]"
    assert value(alonzo, "%load mine.srl\n[mark, hers]") == "[2, hers]"


def test_jupyterlab_gets_the_colours(students):
    for student in students:
        assert '"name": "srl-colours"' in student.lab_page


def test_the_kernels_are_the_installed_ones_and_all_is_on_loopback(hub, students, prefix):
    assert [value(student, "6*7") for student in students] == ["42", "42"]
    running = processes(hub)
    assert [process.exe() for process in running if process.name() == "srl"] == [str(prefix / "bin" / "srl")] * 2
    assert {socket.laddr.ip for process in running for socket in process.net_connections()} == {LOOPBACK}
