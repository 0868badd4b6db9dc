"""Puts the programs into the wheel: those that dist.py has staged, or else new ones for this machine."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Hatchling loads this file by its path, so Python would not look beside it.
sys.path.insert(0, str(Path(__file__).parent))

from programs import build_programs, this_platform

GO = "Go 1.26 or later"


def build_for_this_machine(folder: Path) -> None:
    if not shutil.which("go"):
        raise SystemExit(f"go is missing: install {GO} and put it on the PATH, or install one of SRL's wheels.")
    try:
        build_programs(this_platform(), folder)
    except subprocess.CalledProcessError:
        raise SystemExit(f"Go could not build SRL, for the reason above. It needs {GO}.") from None


class Programs(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if "SRL_STAGE" in os.environ:
            stage = Path(os.environ["SRL_STAGE"])
            build_data["tag"] = "py3-none-" + os.environ["SRL_WHEEL_PLATFORM"]
        else:
            self.scratch = tempfile.TemporaryDirectory()  # It lasts as long as the hook does.
            stage = Path(self.scratch.name)
            build_for_this_machine(stage)
            build_data["infer_tag"] = True
        build_data["pure_python"] = False
        for path in stage.iterdir():
            if path.name.startswith("srl"):
                build_data["shared_scripts"][str(path)] = path.name
            else:
                build_data["extra_metadata"][str(path)] = path.name
