"""`srl install` and `srl uninstall` against the installed jupyter_core, on this platform."""

import subprocess
from pathlib import Path

import pytest
from jupyter_core.paths import jupyter_data_dir

from notebooks import SRL


@pytest.mark.install
@pytest.mark.parametrize("platform_dirs", [None, "", "1", "OFF"])
@pytest.mark.parametrize("xdg", [None, "", "relative", "{home}/absolute"])
def test_the_kernel_goes_where_jupyter_looks(platform_dirs, xdg, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    variables = {"JUPYTER_PLATFORM_DIRS": platform_dirs, "XDG_DATA_HOME": xdg}
    for name, value in (variables | {"HOME": "{home}", "JUPYTER_DATA_DIR": None}).items():
        monkeypatch.delenv(name, raising=False)
        if value is not None:
            monkeypatch.setenv(name, value.format(home=tmp_path))
    spec = Path(jupyter_data_dir(), "kernels", "srl", "kernel.json")
    subprocess.run([SRL, "install"], check=True)
    assert spec.exists()
    subprocess.run([SRL, "uninstall"], check=True)
    assert not spec.exists()
