"""Measures the kernel beside ipykernel, and a class of kernels behind one Jupyter Server. Prints Markdown.

After `make build` and with JupyterLab installed: python bench/kernel.py [--students N]
"""

import argparse
import asyncio
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median
from typing import Any

import psutil
import zmq
from jupyter_client.kernelspec import get_kernel_spec
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import websocket_connect

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "kernel" / "clients"))
from notebooks import LONG_TIMEOUTS, TOUR, install_kernel, read  # noqa: E402
from server import serving  # noqa: E402

STARTS, TRIPS, HANG = 7, 500, 600
OUTPUT_TYPES = {"display_data", "execute_result", "stream", "error"}
MIB = 2**20


def execute_content(code: str) -> dict[str, Any]:
    return {"code": code, "silent": False, "store_history": True, "stop_on_error": False}


def measure(name: str) -> tuple[float, float, float]:
    """Milliseconds to ready, milliseconds a round trip, and idle MiB, through bare sockets.

    jupyter_client's own client would add more to each time than the kernel takes.
    """
    manager = KernelManager(kernel_name=name)
    session = manager.session
    with zmq.Context() as context:
        context.setsockopt(zmq.RECONNECT_IVL, 1)  # the default would round a start up to 100 ms
        context.setsockopt(zmq.RCVTIMEO, HANG * 1000)
        context.setsockopt(zmq.LINGER, 0)
        began = time.perf_counter()
        manager.start_kernel(stderr=subprocess.DEVNULL)
        shell, iopub = context.socket(zmq.DEALER), context.socket(zmq.SUB)
        try:
            iopub.subscribe(b"")
            shell.connect(f"tcp://{manager.ip}:{manager.shell_port}")
            iopub.connect(f"tcp://{manager.ip}:{manager.iopub_port}")
            session.send(shell, "kernel_info_request", {})
            shell.recv_multipart()
            iopub.recv_multipart()  # the welcome
            ready = time.perf_counter() - began

            time.sleep(0.5)
            while iopub.poll(0):
                iopub.recv_multipart()
            memory = psutil.Process(getattr(manager.provisioner, "pid", None)).memory_info().rss
            trips = [round_trip(session, shell, iopub) for _ in range(TRIPS)]
        finally:
            shell.close()
            iopub.close()
            manager.shutdown_kernel()
    return ready * 1000, median(trips) * 1000, memory / MIB


def round_trip(session: Session, shell: zmq.Socket, iopub: zmq.Socket) -> float:
    request = session.serialize(session.msg("execute_request", execute_content("1 + 2")))
    began = time.perf_counter()
    shell.send_multipart(request)
    shell.recv_multipart()
    published = [iopub.recv_multipart()[-1]]
    while b'"idle"' not in published[-1]:
        published.append(iopub.recv_multipart()[-1])
    elapsed = time.perf_counter() - began
    if "3" not in [json.loads(content).get("data", {}).get("text/plain") for content in published]:
        raise SystemExit(f"1 + 2 gave {published}")
    return elapsed


def compare() -> None:
    runs = [(measure("srl"), measure("python3")) for _ in range(STARTS)]
    print("| Measure | SRL | ipykernel | Ratio |\n|---|--:|--:|--:|")
    rows = [("Start to ready", "ms"), ("Execute round trip", "ms"), ("Idle memory (RSS)", "MiB")]
    for column, (title, unit) in enumerate(rows):
        ours, theirs = (median(run[side][column] for run in runs) for side in (0, 1))
        print(f"| {title} | {ours:.3g} {unit} | {theirs:.4g} {unit} | {theirs / ours:.1f}× |")


def make_students_new(homes: Path) -> None:
    """Gives each kernel an empty home of its own and the usual time limit, as on the first day of a class."""
    spec = get_kernel_spec("srl")
    script = 'HOME=$(mktemp -d "$0/home.XXXXXX") && unset XDG_CACHE_HOME && exec "$@"'
    spec.argv = ["sh", "-c", script, str(homes), *spec.argv]
    spec.env = dict.fromkeys(LONG_TIMEOUTS, "")
    Path(spec.resource_dir, "kernel.json").write_text(spec.to_json())


async def student(server: dict[str, Any], cells: list[Any]) -> tuple[int, int]:
    """Starts a kernel and runs the cells.

    Returns how many showed DOT source for a picture, and how many more showed other outputs than the committed ones.
    """
    options: dict[str, Any] = {"headers": {"Authorization": f"token {server['token']}"}}
    options |= {"connect_timeout": HANG, "request_timeout": HANG}
    url, session = server["url"] + "api/kernels", Session()
    started = await AsyncHTTPClient().fetch(url, method="POST", body='{"name": "srl"}', **options)
    channels = f"{url.replace('http', 'ws', 1)}/{json.loads(started.body)['id']}/channels?session_id={session.session}"
    socket = await websocket_connect(HTTPRequest(channels, **options))
    undrawn = wrong = 0
    for cell in cells:
        request = session.msg("execute_request", execute_content(cell.source))
        await socket.write_message(json.dumps(request | {"channel": "shell"}, default=str))
        shown: list[str] = []
        printed = ""
        awaited = {"busy", "execute_input", "execute_reply", "idle"}
        while awaited:
            async with asyncio.timeout(HANG):
                text = await socket.read_message()
            if text is None:
                raise SystemExit("the server closed a student's connection")
            message = json.loads(text)
            kind, content = message["header"]["msg_type"], message["content"]
            if message["parent_header"].get("msg_id") != request["msg_id"]:
                continue
            awaited.discard(content.get("execution_state", kind))
            if kind == "clear_output":
                shown.clear()
            elif kind in OUTPUT_TYPES:
                shown.append(kind)
                printed += content.get("text", "")
        if "no picture:" in printed:
            undrawn += 1
        elif shown != [out.output_type for out in cell.outputs]:
            wrong += 1
            print(f"{cell.source!r} showed {shown}", file=sys.stderr)
    socket.close()
    return undrawn, wrong


async def teach(server: dict[str, Any], students: int) -> None:
    cells = [cell for cell in read(TOUR).cells if cell.cell_type == "code"]
    began = time.perf_counter()
    counts = await asyncio.gather(*(student(server, cells) for _ in range(students)))
    elapsed = time.perf_counter() - began
    given_source, wrong = sum(undrawn > 0 for undrawn, _ in counts), sum(wrong for _, wrong in counts)
    memory = [kernel.memory_full_info() for kernel in psutil.Process(server["pid"]).children()]
    resident, private = median(m.rss for m in memory) / MIB, median(m.uss for m in memory) / MIB
    print("\n| Kernels | Cells run | Cells with a message lost | Given DOT source | Time for all | Memory a student |")
    print("|--:|--:|--:|--:|--:|--:|")
    print(
        f"| {len(memory)} | {students * len(cells)} | {wrong} | {given_source} | {elapsed:.1f} s "
        f"| {private:.1f} MiB private, {resident:.1f} MiB resident |"
    )
    if wrong:
        raise SystemExit("messages were lost, or the tour's committed outputs are stale")
    if given_source:
        raise SystemExit("some students got no picture")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=50)
    students = parser.parse_args().students
    with tempfile.TemporaryDirectory() as scratch:
        install_kernel(Path(scratch))
        compare()
        make_students_new(Path(scratch))
        with serving("jupyter_server", TOUR.parent) as server:
            asyncio.run(teach(server, students))


if __name__ == "__main__":
    main()
