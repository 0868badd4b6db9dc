"""Builds an archive and a wheel for each platform: dist.py [--out DIR] [--site DIR] [OS/ARCH ...]."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
PROGRAMS = ["./cmd/srl", "./cmd/srl-dot"]

# The programs are static, so they need nothing of the C library that a tag names.
WHEEL_PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64",
    "linux/arm64": "manylinux2014_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def go(platform: str, *args: str) -> str:
    goos, goarch = platform.split("/")
    env = os.environ | {"GOOS": goos, "GOARCH": goarch, "CGO_ENABLED": "0"}
    return subprocess.check_output(["go", *args], cwd=ROOT, env=env, text=True).strip()


def hatchling(*args: str, **env: str) -> str:
    command = [sys.executable, "-m", "hatchling", *args]
    return subprocess.check_output(command, cwd=HERE, env=os.environ | env, text=True).strip()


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
        if not files:
            raise SystemExit(f"{name} has no licence file")
        sections += [(f"{name}: {file.name}", file) for file in files]
    rule = "=" * 78
    return "\n".join(f"{rule}\n{title}\n{rule}\n\n{path.read_text('utf-8', 'replace')}" for title, path in sections)


def build(platform: str, out: Path) -> None:
    name = f"srl-{hatchling('version')}-{platform.replace('/', '-')}"
    with tempfile.TemporaryDirectory() as scratch:
        stage = Path(scratch, name)
        stage.mkdir()
        go(platform, "build", "-trimpath", "-ldflags=-s -w", "-o", str(stage), *PROGRAMS)
        shutil.copy(ROOT / "LICENSE", stage)
        (stage / "NOTICES.txt").write_text(notices(platform, PROGRAMS), "utf-8")
        kind = "zip" if platform.startswith("windows") else "gztar"
        print(shutil.make_archive(str(out / name), kind, scratch, name))
        wheel = {"SRL_STAGE": str(stage), "SRL_WHEEL_PLATFORM": WHEEL_PLATFORMS[platform]}
        print(hatchling("build", "--target=wheel", f"--directory={out}", **wheel))


def pack_site(site: Path, out: Path) -> None:
    name = f"srl-{hatchling('version')}-site"
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(site, Path(scratch, name))
        print(shutil.make_archive(str(out / name), "zip", scratch, name))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--out", type=Path, default=ROOT / "dist")
    parser.add_argument("--site", type=Path, help="a built site, to be archived too")
    parser.add_argument("platforms", nargs="*", default=list(WHEEL_PLATFORMS))
    args = parser.parse_args()
    if unknown := set(args.platforms) - set(WHEEL_PLATFORMS):
        parser.error(f"got {', '.join(unknown)}, want some of {', '.join(WHEEL_PLATFORMS)}")
    args.out.mkdir(parents=True, exist_ok=True)
    for platform in args.platforms:
        build(platform, args.out.resolve())
    if args.site:
        pack_site(args.site, args.out.resolve())


if __name__ == "__main__":
    main()
