"""Runs an outside program in a temporary folder, within limits on time and memory."""
import contextlib
import ctypes
import os
import resource
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from .verdicts import Undecided

PR_SET_PDEATHSIG = 1  # of Linux's prctl(2)


@dataclass(frozen=True)
class Limits:
    seconds: int = 600
    megabytes: int = 8000


def run_tool(title: str, words: list[str], folder: Path, limits: Limits) -> subprocess.CompletedProcess[str]:
    """Any exception kills the program. On Linux it also dies when we are killed outright."""
    def restrict() -> None:
        size = limits.megabytes * 10**6
        if sys.platform == "linux":
            ctypes.CDLL(None).prctl(PR_SET_PDEATHSIG, int(signal.SIGKILL), 0, 0, 0)
        for kind, most in [(resource.RLIMIT_AS, size), (resource.RLIMIT_FSIZE, size), (resource.RLIMIT_CORE, 0),
                           (resource.RLIMIT_CPU, limits.seconds + 1)]:
            with contextlib.suppress(ValueError, OSError):  # The user's own limit is lower, or the system has none.
                resource.setrlimit(kind, (most, most))

    program = shutil.which(words[0])
    if program is None:
        raise Undecided(f"install {title}")
    with subprocess.Popen([os.path.abspath(program), *words[1:]], cwd=folder, env=os.environ | {"HOME": str(folder), "TMPDIR": str(folder)},
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, errors="replace",
                          preexec_fn=restrict) as process:
        try:
            output, errors = process.communicate(timeout=limits.seconds)
        except subprocess.TimeoutExpired:
            raise Undecided(f"{title} is past the limit of {limits.seconds} seconds; see --tool-seconds") from None
        finally:
            process.kill()
    if process.returncode != 0 and ("bad_alloc" in errors or "failed to map" in errors):
        raise Undecided(f"{title} is past the limit of {limits.megabytes} MB; see --tool-memory")
    if process.returncode == -signal.SIGXFSZ:
        raise Undecided(f"{title} cannot write its result: the file is too large")
    return subprocess.CompletedProcess(words, process.returncode, output, errors)
