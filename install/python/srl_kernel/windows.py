"""Stands in for exec on Windows, where no program can take the place of another.

Jupyter kills only the process that it started, and then may start a kernel on the same ports at once. So the
program must die with this process, which a job object sees to.
"""

import ctypes
import subprocess
import sys
from ctypes import POINTER, c_int32, c_int64, c_size_t, c_uint32, c_uint64, c_void_p

assert sys.platform == "win32"

JOB_OBJECT_EXTENDED_LIMIT_INFORMATION = 9
JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE = 0x2000


class BasicLimits(ctypes.Structure):
    """JOBOBJECT_BASIC_LIMIT_INFORMATION"""

    _fields_ = [
        ("PerProcessUserTimeLimit", c_int64),
        ("PerJobUserTimeLimit", c_int64),
        ("LimitFlags", c_uint32),
        ("MinimumWorkingSetSize", c_size_t),
        ("MaximumWorkingSetSize", c_size_t),
        ("ActiveProcessLimit", c_uint32),
        ("Affinity", c_size_t),
        ("PriorityClass", c_uint32),
        ("SchedulingClass", c_uint32),
    ]


class ExtendedLimits(ctypes.Structure):
    """JOBOBJECT_EXTENDED_LIMIT_INFORMATION"""

    _fields_ = [
        ("BasicLimitInformation", BasicLimits),
        ("IoInfo", c_uint64 * 6),
        ("ProcessMemoryLimit", c_size_t),
        ("JobMemoryLimit", c_size_t),
        ("PeakProcessMemoryUsed", c_size_t),
        ("PeakJobMemoryUsed", c_size_t),
    ]


def check(result: int | None) -> None:
    if not result:
        raise ctypes.WinError(ctypes.get_last_error())


def end_children_with_this_process() -> None:
    """Joins a new job, to which every later child then belongs from its start.

    No child inherits the job's one handle, so Windows closes it when this process ends, and kills the rest.
    The job of a virtual environment's python.exe will not do, since it lets our children out.
    """
    kernel32 = ctypes.WinDLL("kernel32", use_last_error=True)
    kernel32.CreateJobObjectW.restype = c_void_p
    kernel32.GetCurrentProcess.restype = c_void_p
    kernel32.SetInformationJobObject.argtypes = [c_void_p, c_int32, POINTER(ExtendedLimits), c_uint32]
    kernel32.AssignProcessToJobObject.argtypes = [c_void_p, c_void_p]

    job = kernel32.CreateJobObjectW(None, None)
    check(job)
    limits = ExtendedLimits(BasicLimits(LimitFlags=JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE))
    check(kernel32.SetInformationJobObject(job, JOB_OBJECT_EXTENDED_LIMIT_INFORMATION, limits, ctypes.sizeof(limits)))
    check(kernel32.AssignProcessToJobObject(job, kernel32.GetCurrentProcess()))


def run(command: list[str]) -> int:
    """Returns the program's exit status."""
    try:
        end_children_with_this_process()
    except OSError as error:
        print(f"srl: the kernel may keep running if Jupyter has to kill it: {error}", file=sys.stderr)
    # The kernel inherits the handle by which it watches Jupyter.
    return subprocess.call(command, close_fds=False)
