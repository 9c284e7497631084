"""Certificates as values: their members, their formula, their files and their exports."""
from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._programs import Error, as_path, flags, generate, scratch_folder, started

if TYPE_CHECKING:
    from ._checks import Verdict

MOST_BASES_SHOWN = 60


def from_decimal(digits: str) -> int:
    """int() refuses more than 4,300 digits, and that setting belongs to the user's process."""
    if digits.startswith("-"):
        return -from_decimal(digits[1:])
    half = len(digits) // 2
    return int(digits) if half < 300 else from_decimal(digits[:-half]) * int(10**half) + from_decimal(digits[-half:])


def abridged(digits: str) -> str:
    """For LaTeX. Whatever a file may hold, only a number gets through."""
    kept = "".join(c for c in digits if c in "-0123456789")
    return kept if len(kept) <= 24 else rf"{kept[:6]}\ldots{kept[-6:]}"


class Certificate:
    """A claim, as a file states it. That the claim is true is said only by `verify`.

    `claim` is "decomposition", "impossible", "all-powers" or "sbox". `n` is the number of bits, and no step has a degree above `degree`.
    For a result of `decompose`, `decompose_many` or `certify`, `request` is the n and the target that it answers, as they were given.
    """

    def __init__(self, content: bytes, request: tuple[int, Any] | None = None) -> None:
        self._content = content
        self.request = request
        try:
            self._members: dict[str, Any] = json.loads(content)
            self.claim, self.method, self.sha256 = (str(self._members[name]) for name in ("claim", "method", "sha256"))
            self.n, self.degree = int(self._members["n"]), int(self._members["degree"])
        except (ValueError, KeyError, TypeError, OverflowError, RecursionError) as error:
            raise Error(f"it is no certificate: {error!r}") from None

    @property
    def target(self) -> int | None:
        """The exponent d of the map x^d, if the claim is about one."""
        return from_decimal(self._members["target"]) if "target" in self._members else None

    @property
    def powers(self) -> list[tuple[int, int]]:
        """The steps of a decomposition as pairs (d, k): apply x^d, k times. Squaring is among them. Other claims have none."""
        return [(1 + sum(1 << a for a in (base if isinstance(base, list) else [base])), from_decimal(term["exponent"]))
                for term in self._members.get("terms", []) for base in term["a"]]

    @property
    def table(self) -> list[int] | None:
        """The values of an S-box."""
        return list(self._members["table"]) if self.claim == "sbox" else None

    @property
    def length(self) -> int | None:
        """The number of nonlinear steps, if the claim has a chain."""
        if self.claim == "sbox":
            return sum(any(mask & (mask - 1) for mask, _ in step) for step in self._members["steps"])
        return sum(k for d, k in self.powers if d != 2) if self.claim == "decomposition" else None

    def save(self, path: str | os.PathLike[str], *, backup: bool = True) -> None:
        """Writes the file as `generate -o` does: whole or not at all, and with any other content kept as NAME.~1~."""
        with started("generate", ["save", *([] if backup else ["--no-backup"]), as_path(path)], self._content) as child:
            printed = b"".join(child.output())
            child.expect_success()
        print(printed.decode(errors="replace"), end="")  # The file may be /dev/stdout.
        for note in child.notes:
            print(note, file=sys.stderr)

    def export(self, to: str, **options: Any) -> str:
        """The text of `generate export --to`. An option such as --bit-cost 20 is written bit_cost=20."""
        if "shortest" in options:
            return export([self], to, **options)
        return generate(["export", *flags(to=to, **options), "-"], self._content).decode()

    def __bytes__(self) -> bytes:
        return self._content

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Certificate) and self._members == other._members

    def __hash__(self) -> int:
        return hash(self.sha256)

    def __repr__(self) -> str:
        target = f", target {str(self._members['target'])[:30]!r}" if "target" in self._members else ""
        return f"<Certificate: {self.claim!r}, n = {self.n}{target}, degree {self.degree}>"

    def _repr_latex_(self) -> str | None:
        """Jupyter shows this formula."""
        modulus = rf"\pmod{{2^{{{self.n}}}-1}}"
        if self.claim == "all-powers":
            return rf"$\text{{Every unit is a product of bases of degree at most {self.degree}}} {modulus}$"
        if self.claim == "impossible":
            return rf"$\text{{No product of quadratics is }} {abridged(self._members['target'])} {modulus}$"
        if self.claim != "decomposition":
            return None
        factors = ["(" + "".join(f"2^{{{int(a)}}}+" for a in (base if isinstance(base, list) else [base])) + "1)"
                   + ("" if term["exponent"] == "1" else f"^{{{abridged(term['exponent'])}}}")
                   for term in self._members["terms"] for base in term["a"]]
        shown = "".join(factors[:MOST_BASES_SHOWN]) + (r"\cdots" if len(factors) > MOST_BASES_SHOWN else "")
        return rf"${shown} \equiv {abridged(self._members['target'])} {modulus}$"


def load(path: str | os.PathLike[str]) -> Certificate:
    """Reads a certificate, and does not check it."""
    return Certificate(Path(path).read_bytes())


def export(certificates: Iterable[Certificate], to: str, *, shortest: Iterable[Verdict] | str | os.PathLike[str] = (),
           **options: Any) -> str:
    """One export of several certificates, such as "table-markdown" or "coq".

    For a table or a page, `shortest` takes verdicts of the function `shortest`, or a file with the lines of `verify-shortest`.
    """
    with scratch_folder() as scratch:
        folder = scratch / "certificates"
        folder.mkdir()
        for i, certificate in enumerate(certificates):
            (folder / f"{i:08}.json").write_bytes(bytes(certificate))
        is_file = isinstance(shortest, (str, os.PathLike))
        lines = "" if isinstance(shortest, (str, os.PathLike)) else "".join(f'OK   "": {one.message}\n' for one in shortest if one.holds)
        words = flags(to=to, shortest=shortest if is_file else "-" if lines else None, **options)
        return generate(["export", *words, str(folder)], lines.encode()).decode()
