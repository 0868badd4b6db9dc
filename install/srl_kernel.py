"""Starts the srl program that was installed with this module.

A wheel cannot know where it will be installed, so its kernelspec cannot hold
the program's path. It runs `python -m srl_kernel` instead.
"""

import os
import sys
import sysconfig


def program() -> str:
    name = "srl.exe" if sys.platform == "win32" else "srl"
    here = os.path.dirname(os.path.realpath(__file__))
    for scheme in sysconfig.get_default_scheme(), sysconfig.get_preferred_scheme("user"):
        paths = sysconfig.get_paths(scheme)
        if os.path.realpath(paths["platlib"]) == here:
            return os.path.join(paths["scripts"], name)
    return name  # an unusual layout: leave it to PATH


def main() -> None:
    command = [program(), *sys.argv[1:]]
    if sys.platform == "win32":
        import subprocess

        # Windows has no exec. The kernel inherits the handle by which it watches Jupyter.
        sys.exit(subprocess.call(command, close_fds=False))
    os.execvp(command[0], command)


if __name__ == "__main__":
    main()
