"""Runs a JupyterHub on loopback, and uses it as a student's browser does."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import requests
import websocket
from jupyter_client.session import Session
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionComplete
from nbformat import NotebookNode

from notebooks import HANG, LONG_TIMEOUTS

LOOPBACK = "127.0.0.1"
PROXY = Path(__file__).resolve().parent / "node_modules" / ".bin" / "configurable-http-proxy"
SERVER_FLAGS = [
    "--allow-root",
    "--log-level=WARN",
    "--LabApp.extension_manager=readonly",
    # A server would hang up on a client that is slow to answer a ping.
    "--ServerApp.tornado_settings={'ws_ping_interval': 0}",
]


@dataclass
class Hub:
    url: str
    password: str
    pids: list[int]


def free_ports(count: int) -> list[int]:
    with ExitStack() as stack:
        return [stack.enter_context(socket.create_server((LOOPBACK, 0))).getsockname()[1] for _ in range(count)]


@contextmanager
def listening(command: list[Any], ports: list[int], **options: Any) -> Iterator[int]:
    """Yields the id of a process once its ports are open, and ends it afterwards."""
    with subprocess.Popen(command, **options) as process:
        try:
            deadline = time.monotonic() + HANG
            while not all(is_open(port) for port in ports):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{command} did not start")
                time.sleep(0.1)
            yield process.pid
        finally:
            process.terminate()


def is_open(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((LOOPBACK, port)) == 0


@contextmanager
def running_hub(folder: Path, users: list[str], environment: dict[str, str]) -> Iterator[Hub]:
    """The users need no accounts. Each has a home in folder, and a server that gets the environment."""
    public, proxy_api, hub_api = free_ports(3)
    url, password = f"http://{LOOPBACK}:{public}", secrets.token_hex()
    config = {
        "JupyterHub": {
            "bind_url": url,
            "hub_bind_url": f"http://{LOOPBACK}:{hub_api}",
            "authenticator_class": "shared-password",
            "spawner_class": "simple",
            "log_level": "WARN",
        },
        "Authenticator": {"allowed_users": users},
        "SharedPasswordAuthenticator": {"user_password": password},
        # The hub would give a proxy that it started only ten seconds.
        "ConfigurableHTTPProxy": {"should_start": False, "api_url": f"http://{LOOPBACK}:{proxy_api}"},
        "SimpleLocalProcessSpawner": {"home_dir_template": str(folder / "{username}")},
        "Spawner": {
            "cmd": [sys.executable, "-m", "jupyterhub.singleuser"],
            "args": SERVER_FLAGS,
            "ip": LOOPBACK,
            "environment": environment | LONG_TIMEOUTS,
            "start_timeout": HANG,
            "http_timeout": HANG,
        },
    }
    (folder / "hub.json").write_text(json.dumps(config))
    env = {"PATH": os.environ["PATH"], "HOME": str(folder), "CONFIGPROXY_AUTH_TOKEN": secrets.token_hex()}
    proxy = [PROXY, f"--ip={LOOPBACK}", f"--port={public}", f"--api-ip={LOOPBACK}", f"--api-port={proxy_api}"]
    hub = [sys.executable, "-m", "jupyterhub", "--config=hub.json"]
    with (
        listening([*proxy, "--log-level=warn"], [public, proxy_api], env=env) as proxy_pid,
        listening(hub, [hub_api], env=env, cwd=folder) as hub_pid,
    ):
        yield Hub(url, password, [proxy_pid, hub_pid])


class Student:
    """Logs in through the hub's form, waits for a JupyterLab, and starts an SRL kernel in it."""

    def __init__(self, hub: Hub, name: str) -> None:
        self.server = f"{hub.url}/user/{name}"
        self.browser = requests.Session()
        self.browser.trust_env = False  # No proxy that the environment names is to be used.
        self.wait_for_page(f"{hub.url}/hub/login")
        form = {"username": name, "password": hub.password, "_xsrf": self.browser.cookies["_xsrf"]}
        self.browser.post(f"{hub.url}/hub/login", data=form, timeout=HANG).raise_for_status()
        self.lab_page = self.wait_for_page(f"{self.server}/lab")
        self.browser.headers["X-XSRFToken"] = self.browser.cookies.get("_xsrf", path=f"/user/{name}/") or ""
        self.kernel = self.call("POST", "kernels", {"name": "srl"})["id"]

    def wait_for_page(self, url: str) -> str:
        """Until the page is ready, the proxy gives an error, or the hub leads to another page."""
        deadline = time.monotonic() + HANG
        while time.monotonic() < deadline:
            response = self.browser.get(url, timeout=HANG)
            if response.ok and response.url.partition("?")[0] == url:
                return response.text
            if "Spawn failed" in response.text:
                break
            time.sleep(0.5)
        raise RuntimeError(f"{url} did not open")

    def call(self, method: str, path: str, body: Any = None) -> Any:
        response = self.browser.request(method, f"{self.server}/api/{path}", json=body, timeout=HANG)
        response.raise_for_status()
        return response.json()

    def run(self, notebook: NotebookNode) -> NotebookNode:
        """Replaces the outputs by those of the student's kernel, which come through the proxy's WebSocket."""
        url = f"{self.server}/api/kernels/{self.kernel}/channels"
        cookies = self.browser.prepare_request(requests.Request("GET", url)).headers["Cookie"]
        options: dict[str, Any] = {"cookie": cookies, "timeout": HANG, "http_no_proxy": [LOOPBACK]}
        recorder, session = NotebookClient(notebook, record_timing=False), Session()
        recorder.reset_execution_trackers()
        with closing(websocket.create_connection(url.replace("http", "ws", 1), **options)) as channels:
            for index, cell in enumerate(notebook.cells):
                if cell.cell_type != "code":
                    continue
                cell.outputs = []
                recorder.clear_before_next_output = False
                request = session.msg("execute_request", {"code": cell.source, "silent": False, "stop_on_error": False})
                channels.send(json.dumps(request | {"channel": "shell"}, default=str))
                with suppress(CellExecutionComplete):
                    while True:
                        message = json.loads(channels.recv())
                        if (
                            message["channel"] == "iopub"
                            and message["parent_header"].get("msg_id") == request["msg_id"]
                        ):
                            recorder.process_message(message, cell, index)
        return notebook
