"""The kernel as a process under jupyter_client: signals, restarts, transports and highlighting."""

import signal
import subprocess
import sys
import time
from contextlib import contextmanager, suppress

import psutil
import pytest
from jupyter_client import KernelManager
from pygments.lexers import get_lexer_by_name
from pygments.token import Error, String

import transcripts
from notebooks import HANG, NOTEBOOKS, read

ENDLESS = "%limit time=1h\nspin(n) = if n < 0 then 0 else spin(n + 1)\nspin(0)"


@contextmanager
def running(manager):
    manager.shutdown_wait_time = HANG
    manager.start_kernel()
    client = manager.client()
    client.start_channels()
    try:
        client.wait_for_ready(HANG)
        yield client
    finally:
        client.stop_channels()
        if manager.has_kernel:
            manager.shutdown_kernel()


def value(client, code):
    reply = client.execute("", user_expressions={"it": code}, reply=True, timeout=HANG)
    return reply["content"]["user_expressions"]["it"]["data"]["text/plain"]


def start_endless_cell(client):
    client.execute(ENDLESS)
    while "transient" not in client.get_iopub_msg(timeout=HANG)["content"]:
        pass


@pytest.mark.parametrize("way", ["message", "signal"])
def test_interrupt_keeps_definitions(way):
    manager = KernelManager(kernel_name="srl")
    interrupt = manager.interrupt_kernel if way == "message" else lambda: manager.signal_kernel(signal.SIGINT)
    with running(manager) as client:
        client.execute("kept = 42", reply=True, timeout=HANG)
        start_endless_cell(client)
        interrupt()
        assert "nterrupt" in client.get_shell_msg(timeout=HANG)["content"]["evalue"]
        assert value(client, "kept") == "42"


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
@pytest.mark.parametrize("killed", [False, True])
def test_restart_forgets_definitions(transport, killed, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    manager = KernelManager(kernel_name="srl", transport=transport)
    with running(manager) as client:
        client.execute("a = 1", reply=True, timeout=HANG)
        manager.restart_kernel(now=killed)
        client.wait_for_ready(HANG)
        assert value(client, "a") == "a"


def test_the_empty_key():
    manager = KernelManager(kernel_name="srl")
    manager.session.key = b""
    with running(manager) as client:
        assert value(client, "1 + 2") == "3"


def test_shutdown_during_a_cell_exits_cleanly():
    manager = KernelManager(kernel_name="srl")
    with running(manager) as client:
        process = manager.provisioner.process
        start_endless_cell(client)
        manager.shutdown_kernel()
        assert process.returncode == 0


def test_exit_when_the_parent_dies():
    script = (
        "import os, jupyter_client.manager as m;"
        f"manager, _ = m.start_new_kernel(kernel_name='srl', startup_timeout={HANG});"
        "print(manager.provisioner.pid, flush=True); input(); os._exit(0)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as parent:
        kernel = psutil.Process(int(parent.stdout.readline()))
        parent.stdin.write(b"\n")
    deadline = time.monotonic() + HANG
    with suppress(psutil.NoSuchProcess):
        while kernel.status() != psutil.STATUS_ZOMBIE:
            if time.monotonic() > deadline:
                kernel.kill()
                pytest.fail("the kernel outlived its parent")
            time.sleep(0.05)


def test_pygments_finds_no_error_and_no_string_in_valid_code():
    with running(KernelManager(kernel_name="srl")) as client:
        info = client.kernel_info(reply=True, timeout=HANG)["content"]["language_info"]
    lexer = get_lexer_by_name(info["pygments_lexer"])
    sources = transcripts.valid_code()
    assert sources
    sources += [cell.source for path in NOTEBOOKS for cell in read(path).cells if cell.cell_type == "code"]
    sources += ["f'(x) + g''(x)", r"(?)\θ_1.2 × 3 − 𝜆x.x ≤ 1  # it's"]
    marked = [code for code in sources if any(kind in Error or kind in String for kind, _ in lexer.get_tokens(code))]
    assert marked == []
