"""Builds the static JupyterLite site: build_site.py [--out DIR] [FOLDER ...].

The folders hold the site's notebooks and files. Run it in an environment with requirements-site.txt, and nothing
else: JupyterLite copies in every extension that it finds there.
"""

import argparse
import gzip
import hashlib
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from dist import HERE, ROOT, go, notices

PLATFORM = "js/wasm"
PROGRAM = "./kernel/srl-web"
WEB = ROOT / "web"
# web/kernel/package.json names this folder too.
EXTENSION = ROOT / "build" / "site-extensions" / "srl-kernel"

SETTINGS = {
    "appName": "SRL",
    "defaultKernelName": "srl",
    "exposeAppInBrowser": True,
    # The kernel needs no service worker, and one would ask for HTTPS.
    "disabledExtensions": ["@jupyterlite/application-extension:service-worker-manager"],
}


def worker_files() -> dict[str, bytes]:
    with tempfile.TemporaryDirectory() as scratch:
        program = Path(scratch, "srl.wasm")
        go(PLATFORM, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", str(program), PROGRAM)
        packed = gzip.compress(program.read_bytes(), mtime=0)
    copied = [
        *sorted((WEB / "worker").glob("*.js")),
        WEB / "node_modules" / "@viz-js" / "viz" / "dist" / "viz.js",
        Path(go(PLATFORM, "env", "GOROOT"), "lib", "wasm", "wasm_exec.js"),
        HERE / "kernelspec" / "logo-svg.svg",
    ]
    return {"srl.wasm.gz": packed} | {path.name: path.read_bytes() for path in copied}


def build_extension() -> None:
    """The Worker's folder is named by its contents, so that a browser's cache cannot mix two releases."""
    files = worker_files()
    folder = "static/" + hashlib.sha256(b"".join(files.values())).hexdigest()[:16]
    command = ["npm", "run", "--silent", "extension", "--", "kernel"]
    subprocess.run(command, cwd=WEB, env=os.environ | {"SRL_WORKER_FOLDER": folder}, check=True, stdout=subprocess.DEVNULL)
    (EXTENSION / folder).mkdir()
    for name, data in files.items():
        (EXTENSION / folder / name).write_bytes(data)
    shutil.copy(ROOT / "LICENSE", EXTENSION)
    (EXTENSION / "NOTICES.txt").write_text(notices(PLATFORM, [PROGRAM]), "utf-8")


def build_site(contents: list[Path], out: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        settings = {"jupyter-lite-schema-version": 0, "jupyter-config-data": SETTINGS}
        Path(scratch, "jupyter-lite.json").write_text(json.dumps(settings))
        command = [sys.executable, "-m", "jupyterlite_core", "build", "--apps=lab", "--no-sourcemaps"]
        command += [f"--contents={folder}" for folder in contents]
        command += [f"--LiteBuildConfig.federated_extensions={folder}" for folder in (EXTENSION, HERE / "labextension")]
        built = subprocess.run(command, cwd=scratch, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        if built.returncode != 0:
            raise SystemExit(built.stdout)
        if out.exists():
            shutil.rmtree(out)
        shutil.move(Path(scratch, "_output"), out)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "site")
    parser.add_argument("folders", nargs="*", type=Path, default=[ROOT / "notebooks"])
    args = parser.parse_args()
    for folder in args.folders:
        if not folder.is_dir():
            parser.error(f"{folder} is not a folder")
    if args.out.exists() and not (args.out / "jupyter-lite.json").exists():
        parser.error(f"{args.out} would be replaced, but it is not a site")
    build_extension()
    build_site([folder.resolve() for folder in args.folders], args.out)
    print(args.out)


if __name__ == "__main__":
    main()
