"""Builds the programs with Go, and gathers the licences that must go with them."""

import os
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
PROGRAMS = ["./cmd/srl", "./cmd/srl-dot"]


def go(platform: str, *args: str) -> str:
    goos, goarch = platform.split("/")
    env = os.environ | {"GOOS": goos, "GOARCH": goarch, "CGO_ENABLED": "0"}
    return subprocess.check_output(["go", *args], cwd=ROOT, env=env, encoding="utf-8").strip()


def this_platform() -> str:
    return "/".join(subprocess.check_output(["go", "env", "GOHOSTOS", "GOHOSTARCH"], text=True).split())


def licence_files(module: Path) -> list[Path]:
    names = ("licen", "copying", "notice")
    found = [path for path in module.iterdir() if path.name.lower().startswith(names)]
    return sorted(file for path in found for file in (path.iterdir() if path.is_dir() else [path]))


def notices(platform: str, programs: list[str]) -> str:
    """The licences of everything that is linked into the programs."""
    template = "{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}\t{{.Dir}}{{end}}{{end}}"
    listed = go(platform, "list", "-deps", "-f", template, *programs).splitlines()
    modules = dict(line.split("\t") for line in listed if line)
    sections = [(path.stem, path) for path in sorted((HERE / "notices").iterdir())]
    # This module carries the licence of Go itself, which Linux distributions move out of GOROOT.
    image = Path(go(platform, "list", "-m", "-f", "{{.Dir}}", "golang.org/x/image"))
    sections.append(("Go's runtime and standard library", image / "LICENSE"))
    sections.append(("The Go fonts", image / "font" / "gofont" / "ttfs" / "README"))
    for name, folder in sorted(modules.items()):
        files = licence_files(Path(folder))
        files += Path(folder).glob("harfbuzz/LICENSE")  # This part of go-text/typesetting has its own.
        if not files:
            raise SystemExit(f"{name} has no licence file")
        sections += [(f"{name}: {file.name}", file) for file in files]
    rule = "=" * 78
    return "\n".join(f"{rule}\n{title}\n{rule}\n\n{path.read_text('utf-8', 'replace')}" for title, path in sections)


def build_programs(platform: str, folder: Path) -> None:
    """Fills a folder with the programs and the licences of what they link."""
    # The compiler gets the same flags as from the Makefile, so Go's cache serves both.
    go(platform, "build", "-trimpath", "-ldflags=-s -w", "-o", str(folder), *PROGRAMS)
    (folder / "NOTICES.txt").write_text(notices(platform, PROGRAMS), "utf-8")
    if platform == this_platform():
        compile_graphviz(folder)


def compile_graphviz(folder: Path) -> None:
    """Leaves srl-dot.cache beside the programs. That is a part of `srl install`, which pip will not run."""
    with tempfile.TemporaryDirectory() as prefix:
        subprocess.run([folder / "srl", "install", "--prefix", prefix], check=True, stdout=subprocess.DEVNULL)
