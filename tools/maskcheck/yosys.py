"""Has Yosys flatten a design to single gates, in a temporary folder and within limits on time and memory.

Nothing is optimised, so a gate that no output needs is still there to be judged.
"""
import contextlib
import json
import os
import re
import resource
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .verdicts import Undecided

MAX_FILE_BYTES = 256 << 20
# The words by which Verilog reaches other files, or calls C. A macro can add letters to a word, so each beginning counts too.
REACHING = [("`", "include"), ("$", "readmem"), ('"D', "PI")]
MARK = "quadinv_refuses_"


@dataclass(frozen=True)
class Limits:
    seconds: int = 600
    megabytes: int = 8000


def disarmed(text: str) -> str:
    """Spoils those words. That changes nothing in a comment, and is an error in code."""
    for sign, word in REACHING:
        beginnings = "|".join(word[:size] for size in range(len(word)))
        text = re.sub(rf"{re.escape(sign)}(?={word}|(?:{beginnings})(?![\w`])|(?:{beginnings[1:]})`)", sign + MARK, text)
    return text


def text_of(path: Path) -> str:
    with path.open("rb") as file:
        data = file.read(MAX_FILE_BYTES + 1)
    if len(data) > MAX_FILE_BYTES:
        raise Undecided(f"{str(path)!r} is past the limit of 256 MiB")
    text = data.decode(json.detect_encoding(data), errors="replace")
    if "\0" in text:
        raise Undecided(f"{str(path)!r} is not text")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def run(script: list[str], folder: str, limits: Limits) -> None:
    def restrict() -> None:
        size = limits.megabytes * 10**6
        for kind, most in [(resource.RLIMIT_AS, size), (resource.RLIMIT_FSIZE, size), (resource.RLIMIT_CORE, 0),
                           (resource.RLIMIT_CPU, limits.seconds + 1)]:
            with contextlib.suppress(ValueError, OSError):  # The user's own limit is lower, or the system has none.
                resource.setrlimit(kind, (most, most))

    program = shutil.which("yosys")
    if program is None:
        raise Undecided("install Yosys")
    try:
        done = subprocess.run([os.path.abspath(program), "-q", "-p", "; ".join(script)], cwd=folder, stdin=subprocess.DEVNULL,
                              env=os.environ | {"HOME": folder, "TMPDIR": folder}, capture_output=True, text=True, errors="replace",
                              timeout=limits.seconds, preexec_fn=restrict)
    except subprocess.TimeoutExpired:
        raise Undecided(f"Yosys is past the limit of {limits.seconds} seconds; see --tool-seconds") from None
    if done.returncode == 0:
        return
    said = done.stderr.strip()[-300:]
    if "bad_alloc" in said or "failed to map" in said:
        raise Undecided(f"Yosys is past the limit of {limits.megabytes} MB; see --tool-memory")
    if MARK in said:
        raise Undecided("the design reaches for another file or for C, which is not allowed; name each of its files on the command line")
    raise Undecided(f"Yosys says {said!r}")


def flatten(files: list[Path], liberty: list[Path], top: str, limits: Limits) -> Any:
    """The top module, in Yosys's JSON."""
    if not re.fullmatch(r"[A-Za-z_]\w*", top, re.ASCII):
        raise Undecided(f"--top {top!r} is no plain identifier")
    with tempfile.TemporaryDirectory() as folder:
        script = []
        for i, path in enumerate(liberty):  # No name of the user's gets into the script.
            Path(folder, f"cells{i}").write_text(text_of(path), encoding="utf-8")
            script.append(f"read_liberty -ignore_miss_func cells{i}")
        for i, path in enumerate(files):
            Path(folder, f"file{i}").write_text(disarmed(text_of(path)), encoding="utf-8")
            script.append(f"read_verilog -sv file{i}")
        script += [f"hierarchy -check -top {top}", "proc -noopt", "simplemap", "techmap", "setattr -mod -unset keep_hierarchy",
                   "setattr -unset keep_hierarchy", "rename -hide c:*", "rename -enumerate -pattern $%", "flatten",
                   "setattr -unset src -unset hdlname", f"hierarchy -top {top}", "write_json netlist"]
        run(script, folder, limits)
        return json.loads(Path(folder, "netlist").read_text(encoding="utf-8", errors="replace"))["modules"][top]
