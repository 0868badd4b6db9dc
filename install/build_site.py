"""Builds the static JupyterLite site: build_site.py [--out DIR] [FOLDER].

The folder holds the site's notebooks and files. Run it in an environment with requirements-site.txt, and nothing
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

from programs import HERE, ROOT, go, notices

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
    program = ROOT / "build" / "site-program" / "srl.wasm"
    go(PLATFORM, "build", "-trimpath", "-buildvcs=false", "-ldflags=-s -w", "-o", str(program), PROGRAM)
    copied = [
        *sorted((WEB / "worker").glob("*.js")),
        Path(go(PLATFORM, "env", "GOROOT"), "lib", "wasm", "wasm_exec.js"),
        HERE / "kernelspec" / "logo-svg.svg",
    ]
    packed = [program, WEB / "node_modules" / "@viz-js" / "viz" / "dist" / "viz.js"]
    files = {path.name: path.read_bytes() for path in copied}
    return files | {path.name + ".gz": gzip.compress(path.read_bytes(), mtime=0) for path in packed}


def build_extension() -> None:
    """The Worker's folder is named by its contents, so that a browser's cache cannot mix two releases."""
    files = worker_files()
    folder = "static/" + hashlib.sha256(b"".join(files.values())).hexdigest()[:16]
    command = ["npm", "run", "--silent", "extension", "--", "kernel"]
    subprocess.run(
        command, cwd=WEB, env=os.environ | {"SRL_WORKER_FOLDER": folder}, check=True, stdout=subprocess.DEVNULL
    )
    (EXTENSION / folder).mkdir()
    for name, data in files.items():
        (EXTENSION / folder / name).write_bytes(data)
    shutil.copy(ROOT / "LICENSE", EXTENSION)
    (EXTENSION / "NOTICES.txt").write_text(notices(PLATFORM, [PROGRAM]), "utf-8")


def build_site(contents: Path, out: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        settings = {"jupyter-lite-schema-version": 0, "jupyter-config-data": SETTINGS}
        Path(scratch, "jupyter-lite.json").write_text(json.dumps(settings))
        options = {
            "contents": [str(contents)],
            "federated_extensions": [str(EXTENSION), str(HERE / "labextension")],
            # By default, hidden files would be published, and a folder named lib or build would not.
            "ignore_contents": [r"/\."],
        }
        Path(scratch, "jupyter_lite_config.json").write_text(json.dumps({"LiteBuildConfig": options}))
        command = [sys.executable, "-m", "jupyterlite_core", "build", "--apps=lab", "--no-sourcemaps"]
        built = subprocess.run(command, cwd=scratch, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        if built.returncode != 0:
            raise SystemExit(built.stdout)
        if out.exists():
            shutil.rmtree(out)
        shutil.move(Path(scratch, "_output"), out)
    (out / ".nojekyll").touch()  # GitHub Pages then serves the files as they are.


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "site")
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "notebooks")
    args = parser.parse_args()
    if not args.folder.is_dir():
        parser.error(f"{args.folder} is not a folder")
    if args.out.exists() and not (args.out / "jupyter-lite.json").exists():
        parser.error(f"{args.out} would be replaced, but it is not a site")
    build_extension()
    build_site(args.folder.resolve(), args.out)
    print(args.out)


if __name__ == "__main__":
    main()
