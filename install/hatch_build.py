"""Puts one platform's programs, which dist.py has staged, into the wheel."""

import os
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class StagedPrograms(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if "SRL_STAGE" not in os.environ:
            raise SystemExit("Build the wheels with `make dist`.")
        build_data["tag"] = "py3-none-" + os.environ["SRL_WHEEL_PLATFORM"]
        build_data["pure_python"] = False
        for path in Path(os.environ["SRL_STAGE"]).iterdir():
            if path.name.startswith("srl"):
                build_data["shared_scripts"][str(path)] = path.name
            else:
                build_data["extra_metadata"][str(path)] = path.name
