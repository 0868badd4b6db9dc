"""Runs a Jupyter server on loopback."""

import json
import os
import secrets
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from notebooks import HANG


@contextmanager
def serving(module: str, folder: Path, *flags: str) -> Iterator[dict[str, Any]]:
    """Yields the server's url, token and pid."""
    command = [sys.executable, "-m", module, "--no-browser", "--allow-root", "--ip=127.0.0.1", "--port=0"]
    env = os.environ | {"JUPYTER_TOKEN": secrets.token_hex()}
    with subprocess.Popen([*command, "--log-level=ERROR", *flags], cwd=folder, env=env) as process:
        try:
            info = Path(os.environ["JUPYTER_RUNTIME_DIR"], f"jpserver-{process.pid}.json")
            deadline = time.monotonic() + HANG
            while not (info.exists() and info.stat().st_size):
                if process.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{module} did not start")
                time.sleep(0.1)
            yield json.loads(info.read_text())
        finally:
            process.terminate()
