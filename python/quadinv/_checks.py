"""Asks the checkers for verdicts. A verdict needs both the exit status and the words that go with it."""
from __future__ import annotations

import os
import re
import signal
from dataclasses import dataclass
from pathlib import Path
from typing import SupportsIndex

from ._certificate import Certificate
from ._programs import Child, Error, OutOfBudget, Refused, as_path, flags, integer, scratch_folder, started, wants_progress


@dataclass(frozen=True)
class Verdict:
    """True if the checker has proved the claim. `message` has the checker's words: what was proved, or why it was not."""

    holds: bool
    message: str

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        return self.message


def verdict_of(checker: Child, has_summary: bool) -> Verdict:
    lines = b"".join(checker.output()).decode(errors="replace").splitlines()
    summary = lines.pop() if has_summary and lines else ""
    judged = [re.fullmatch(r'(OK  |FAIL) "(?:[^"\\]|\\.)*": (.+)', line) for line in lines]
    failed = sum(match[1] == "FAIL" for match in judged if match)
    expected = f"{len(lines) - failed} proved, {failed} not proved, 0 unreadable" if has_summary else ""
    if not judged or not all(judged) or summary != expected or checker.status != min(failed, 1):
        raise Error(f"the checker gave no verdict: {checker.message}")
    return Verdict(not failed, judged[0][2] if len(judged) == 1 and judged[0] else "\n".join(lines))


def verify(certificate: Certificate | str | os.PathLike[str], *, unlimited: bool = False, plain: bool = False) -> Verdict:
    """Has `verify` check a certificate, a file, or all the files of a folder. Raises Error if one cannot be read."""
    name, source = ("-", bytes(certificate)) if isinstance(certificate, Certificate) else (as_path(certificate), b"")
    with started("verify", [*flags(unlimited=bool(unlimited), plain=bool(plain)), name], source) as checker:
        return verdict_of(checker, has_summary=True)


def shortest(certificate: Certificate | str | os.PathLike[str], *, effort: SupportsIndex | None = None, jobs: SupportsIndex | None = None,
             memory: SupportsIndex | str | None = None, progress: bool | None = None) -> Verdict:
    """Has the generator prove that no chain is shorter, and pipes that proof into `verify-shortest`.

    If the generator finds a shorter chain, the verdict is false and names it. Raises OutOfBudget if the proof is out of reach.
    """
    with scratch_folder() as scratch:
        path = Path(scratch, "certificate.json")
        path.write_bytes(bytes(certificate) if isinstance(certificate, Certificate) else Path(certificate).read_bytes())
        options = flags(effort=integer(effort), jobs=integer(jobs), memory=memory, progress=wants_progress(progress))
        with started("generate", ["proof", *options, str(path)]) as writer:
            assert writer.process.stdout is not None
            with started("verify-shortest", [*flags(memory=memory), str(path), "-"], writer.process.stdout) as checker:
                writer.process.stdout.close()
                list(writer.output())
                verdict = verdict_of(checker, has_summary=False)
    if not verdict and writer.status == 128 + signal.SIGPIPE:  # The checker has refused before the proof was whole.
        return verdict
    try:
        writer.expect_success()
    except Refused as refusal:
        if verdict or isinstance(refusal, OutOfBudget):
            raise
        return Verdict(False, f"{verdict.message}; the generator says: {refusal}")
    return verdict
