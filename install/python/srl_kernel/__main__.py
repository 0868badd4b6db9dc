"""Starts the srl program that was installed with this module.

A wheel cannot know where it will be installed, so its kernelspec cannot hold
the program's path. It runs `python -m srl_kernel` instead.
"""

import os
import sys
import sysconfig


def program() -> str:
    name = "srl.exe" if sys.platform == "win32" else "srl"
    packages = os.path.dirname(os.path.dirname(os.path.realpath(__file__)))
    for scheme in sysconfig.get_default_scheme(), sysconfig.get_preferred_scheme("user"):
        paths = sysconfig.get_paths(scheme)
        if os.path.realpath(paths["platlib"]) == packages:
            return os.path.join(paths["scripts"], name)
    return name  # an unusual layout: leave it to PATH


def main() -> None:
    command = [program(), *sys.argv[1:]]
    if sys.platform == "win32":
        from srl_kernel.windows import run

        sys.exit(run(command))
    os.execvp(command[0], command)


if __name__ == "__main__":
    main()
