"""The wheel's launcher on Windows, as far as another system can try it: with a stand-in for kernel32."""

import ctypes
import subprocess
import sys
from unittest.mock import Mock

import pytest
from srl_kernel import __main__ as launcher

JOB, THIS_PROCESS = 0x1234, -1


@pytest.fixture
def windows(monkeypatch):
    """Records the calls to Windows and the start of the program, in their order."""
    windows = Mock()
    windows.CreateJobObjectW.return_value = JOB
    windows.GetCurrentProcess.return_value = THIS_PROCESS
    windows.start.return_value = 3
    monkeypatch.setattr(subprocess, "call", windows.start)
    monkeypatch.setattr(ctypes, "WinDLL", lambda name, use_last_error: windows, raising=False)
    monkeypatch.setattr(ctypes, "get_last_error", lambda: 5, raising=False)
    monkeypatch.setattr(ctypes, "WinError", lambda code: OSError(f"error {code}"), raising=False)
    return windows


def launch():
    with pytest.MonkeyPatch.context() as patch, pytest.raises(SystemExit) as ended:
        patch.setattr(sys, "platform", "win32")
        patch.setattr(sys, "argv", ["srl_kernel", "kernel", "-f", "a file"])
        patch.setattr(launcher, "program", lambda: "srl.exe")
        launcher.main()
    return ended.value.code


def test_the_program_starts_in_a_job_that_dies_with_the_launcher(windows):
    assert launch() == 3
    assert [name for name, _, _ in windows.method_calls][-2:] == ["AssignProcessToJobObject", "start"]
    windows.AssignProcessToJobObject.assert_called_once_with(JOB, THIS_PROCESS)
    windows.start.assert_called_once_with(["srl.exe", "kernel", "-f", "a file"], close_fds=False)
    # In 64-bit Windows the structure has 144 bytes, with the flags at 16. The one flag is KILL_ON_JOB_CLOSE.
    job, kind, limits, size = windows.SetInformationJobObject.call_args.args
    assert (job, kind, size) == (JOB, 9, 144)
    assert bytes(limits) == bytes(16) + (0x2000).to_bytes(4, "little") + bytes(124)


@pytest.mark.parametrize("refused", ["CreateJobObjectW", "SetInformationJobObject", "AssignProcessToJobObject"])
def test_without_a_job_the_program_still_starts(windows, refused, capsys):
    getattr(windows, refused).return_value = 0
    assert launch() == 3
    assert "may keep running if Jupyter has to kill it: error 5" in capsys.readouterr().err
