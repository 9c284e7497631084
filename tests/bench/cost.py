"""Times a command, and takes its peak memory."""
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Container, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[object]
FRESH = object()  # In a command, it stands for an empty folder.


@dataclass(order=True)
class Cost:
    seconds: float
    megabytes: float
    core_seconds: float = 0
    output: bytes = b""

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes:.0f} MB"


def measure(command: Command, statuses: Container[int] = (0,), capped: bool = False) -> Cost:
    """Wall time, and what GNU time reports."""
    def cap() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    with tempfile.TemporaryDirectory() as scratch:
        report = Path(scratch, "report")
        words = [f"{scratch}/out" if word is FRESH else str(word) for word in command]
        start = time.perf_counter()
        done = subprocess.run(["time", "-q", "-f", "%M %U %S", "-o", report, *words],
                              stdin=subprocess.DEVNULL, capture_output=True, preexec_fn=cap if capped else None)
        seconds = time.perf_counter() - start
        if done.returncode not in statuses:
            sys.exit(f"{words[:6]} exited with {done.returncode}: {done.stderr[-500:]!r}")
        kilobytes, user, system = map(float, report.read_text().split())
    return Cost(seconds, kilobytes / 1024, user + system, done.stdout)


def best_of(runs: int, *commands: Command) -> list[Cost]:
    """The commands take turns, so that a busy spell hits them alike."""
    return [min(costs) for costs in zip(*([measure(command) for command in commands] for _ in range(runs)))]
