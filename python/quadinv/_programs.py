"""Runs the programs. Each value is tied to its option, and no shell ever parses one, so no text of a user's can pass for anything else."""
from __future__ import annotations

import operator
import os
import re
import selectors
import shutil
import socket
import subprocess
import sys
import tempfile
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any

PROGRAMS = ("generate", "verify", "verify-shortest", "check-masked")
PROGRESS = re.compile(r"\d+/\d+ done")
OPEN_QUESTION = re.compile(r"out of budget|needs the factors|out of reach")

# A shell stands between Python and each program. It reports the exit status, which Python loses where SIGCHLD is ignored.
# Its standard error is a socket, and it ends the program when Python closes that or dies.
KEEPER = """
trap '' INT
exec 3<&0
"$@" <&3 3<&- & program=$!
exec </dev/null >/dev/null 3<&-
{ read -r _; kill "$program"; } <&2 2>/dev/null & watcher=$!
wait "$program" 2>/dev/null
status=$?
kill -s KILL "$watcher" 2>/dev/null
wait 2>/dev/null
printf '\\nstatus %d\\n' "$status" >&2
"""
# These would send the result elsewhere than to the caller.
NOT_OPTIONS = ("output", "resume", "keep_shorter", "no_backup", "stream", "numbered", "targets", "help", "version")


class Error(Exception):
    """A program was used wrongly, or did something unexpected. The text is the program's own, where it gave one."""


class Refused(Error):
    """The generator understood the request, and has no certificate or export for it.

    After `decompose_many`, `failed` lists each request that got none, as a pair of n and the target as it was given.
    """

    failed: tuple[tuple[int, Any], ...] = ()


class OutOfBudget(Refused):
    """The result is out of reach: more effort, or more factors, may give it. The text says whether it is known to exist."""


def command_for(program: str) -> list[str]:
    path = str(Path(__file__).parent / "bin" / program)
    return [sys.executable, path] if program == "check-masked" else [path]


def flags(**options: Any) -> list[str]:
    """Turns short=True into --short and bit_cost=20 into --bit-cost=20. None and False give nothing."""
    words = []
    for name, value in options.items():
        if not re.fullmatch(r"[a-z][a-z_]*", name):
            raise Error(f"{name!r} is no option")
        if name in NOT_OPTIONS:
            raise Error(f"{name} is no option here: results are returned, and Certificate.save writes one to a file")
        if isinstance(value, (bytes, bytearray)):
            raise TypeError(f"{name} must not be bytes")
        flag = "--" + name.replace("_", "-")
        if value is True:
            words.append(flag)
        elif value is not None and value is not False:
            text = os.fspath(value) if isinstance(value, os.PathLike) else str(value)
            if not text:  # The program would take the next word for the value.
                raise Error(f"{name} is empty")
            words.append(f"{flag}={text}")
    return words


def integer(value: Any) -> int | None:
    """Takes the integers of Sage, NumPy and gmpy2 too."""
    return None if value is None else operator.index(value)


def as_path(path: str | os.PathLike[str]) -> str:
    """A file name that no program takes for an option, or for standard input."""
    name = os.fspath(path)
    return "./" + name if name.startswith("-") else name


def wants_progress(progress: bool | None) -> bool:
    return ("ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())) if progress is None else progress


class Child:
    """A running program. Only the last of its messages are kept, so that a long run takes no more memory than a short one."""

    def __init__(self, process: subprocess.Popen[bytes], messages: socket.socket) -> None:
        self.process = process
        self.status: int | None = None  # as a shell gives it, once the program has ended
        self._messages = messages
        self._errors: deque[str] = deque(maxlen=20)
        self._remarks: deque[str] = deque(maxlen=20)
        self._shown = 0  # the length of the line of progress

    @property
    def message(self) -> str:
        return "\n".join(self._errors or self._remarks) or f"the program ended with the status {self.status}"

    def _note(self, line: str) -> None:
        if PROGRESS.match(line):
            self.show(line)
        elif re.fullmatch(r"status \d+", line):
            self.status = int(line.split()[1])
        elif line:
            (self._errors if line.startswith("generate: ") else self._remarks).append(line.removeprefix("generate: "))

    def show(self, line: str) -> None:
        if line or self._shown:
            print("\r" + line.ljust(self._shown), end="" if line else "\r", file=sys.stderr, flush=True)
        self._shown = len(line)

    def output(self) -> Iterator[bytes]:
        """Yields standard output as it comes, unless another program has taken that over, and waits for the end."""
        unfinished = b""
        with selectors.DefaultSelector() as selector:
            selector.register(self._messages, selectors.EVENT_READ)
            if self.process.stdout is not None and not self.process.stdout.closed:
                selector.register(self.process.stdout, selectors.EVENT_READ)
            while selector.get_map():
                for key, _ in selector.select():
                    if not (data := os.read(key.fd, 1 << 16)):
                        selector.unregister(key.fileobj)
                    elif key.fileobj is self.process.stdout:
                        yield data
                    else:
                        *lines, unfinished = (unfinished + data).split(b"\n")
                        for line in lines:
                            self._note(line.decode(errors="replace"))
        self.process.wait()

    @property
    def notes(self) -> list[str]:
        return list(self._errors)

    def expect_success(self) -> None:
        if self.status == 1 and self._errors:
            raise (OutOfBudget if all(map(OPEN_QUESTION.search, self._errors)) else Refused)(self.message)
        if self.status != 0:
            raise Error(self.message)


@contextmanager
def started(program: str, words: list[str], source: bytes | IO[bytes] = b"") -> Iterator[Child]:
    """However the block is left, by an interrupt too, the program has ended by then."""
    messages, theirs = socket.socketpair()
    with messages:
        with tempfile.TemporaryFile() as nameless, theirs:
            if isinstance(source, bytes):
                nameless.write(source)
                nameless.seek(0)
            try:
                process = subprocess.Popen(["/bin/sh", "-c", KEEPER, "quadinv", *command_for(program), *words], stdout=subprocess.PIPE,
                                           stdin=nameless if isinstance(source, bytes) else source, stderr=theirs.fileno())
            except (OSError, ValueError) as error:
                raise Error(f"cannot run {program}: {error}") from error
        child = Child(process, messages)
        with process:
            try:
                yield child
            finally:
                assert process.stdout is not None
                process.stdout.close()
                with suppress(OSError):
                    messages.shutdown(socket.SHUT_WR)
                    while messages.recv(1 << 16):
                        pass
                child.show("")


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """A temporary folder. A shell removes it if Python is killed."""
    folder = tempfile.mkdtemp(prefix="quadinv.")
    with subprocess.Popen(["/bin/sh", "-c", 'read -r _ || command -p rm -rf -- "$1"', "quadinv", folder], stdin=subprocess.PIPE,
                          stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, start_new_session=True) as keeper:
        try:
            yield Path(folder)
        finally:
            shutil.rmtree(folder, ignore_errors=True)
            keeper.communicate(b"\n")


def generate(words: list[str], source: bytes = b"") -> bytes:
    with started("generate", words, source) as child:
        output = b"".join(child.output())
        child.expect_success()
    return output
