"""Builds an archive and a wheel for each platform: dist.py [--out DIR] [--site DIR] [OS/ARCH ...]."""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from programs import ROOT, build_programs

# A Linux tag must name a C library. The programs are static, so they take the tags of both glibc and musl.
WHEEL_PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def hatchling(*args: str, **env: str) -> str:
    command = [sys.executable, "-m", "hatchling", *args]
    return subprocess.check_output(command, cwd=ROOT, env=os.environ | env, text=True).strip()


def build(platform: str, out: Path) -> None:
    name = f"srl-{hatchling('version')}-{platform.replace('/', '-')}"
    with tempfile.TemporaryDirectory() as scratch:
        stage = Path(scratch, name)
        stage.mkdir()
        build_programs(platform, stage)
        wheel = {"SRL_STAGE": str(stage), "SRL_WHEEL_PLATFORM": WHEEL_PLATFORMS[platform]}
        print(hatchling("build", "--target=wheel", f"--directory={out}", **wheel))
        shutil.copy(ROOT / "LICENSE", stage)  # Hatchling has put it in the wheel by itself.
        kind = "zip" if platform.startswith("windows") else "gztar"
        print(shutil.make_archive(str(out / name), kind, scratch, name))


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
