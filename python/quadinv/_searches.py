"""Asks the generator for certificates."""
from __future__ import annotations

import numbers
import operator
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import Any, SupportsIndex, Union

from ._certificate import Certificate
from ._programs import Error, Refused, flags, generate, integer, scratch_folder, started, wants_progress

Target = Union[SupportsIndex, Fraction, str]
Factor = Union[SupportsIndex, str, "os.PathLike[str]"]
Factors = Union[Factor, Iterable[Union[Factor, tuple[SupportsIndex, SupportsIndex]]], None]
ANSWER = re.compile(rb"n (\d+) request (\d+)(?: failed\n|\n(\{.*?\n\}\n))", re.S)  # as generate --numbered prints it


def listed(one_or_many: Any) -> Any:
    """An integer of Sage or NumPy is one value, whatever else it can do."""
    is_one = isinstance(one_or_many, (str, bytes, bytearray, memoryview, os.PathLike)) or not isinstance(one_or_many, Iterable)
    return [one_or_many] if is_one else one_or_many


def in_decimal(number: Any) -> str:
    """An integer or a fraction. str() refuses more than 4,300 digits, and in Sage the parts of a fraction are methods."""
    if isinstance(number, numbers.Rational) and not isinstance(number, numbers.Integral):
        parts: Any = (number.numerator, number.denominator)
        return "/".join(in_decimal(part() if callable(part) else part) for part in parts)
    return f"{Decimal(operator.index(number)):f}"


def spelled(target: Target) -> str:
    if not isinstance(target, str):
        return in_decimal(target)
    if not target.strip() or re.search(r"[\0\r\n]|,\s*$", target):
        raise Error(f"the target {target!r} is empty, ends in a comma, or has a line end or a null character")
    return target


def split_list(text: str) -> list[str]:
    """Cuts "7,pow(3,-1,N)" at the commas outside all brackets, as `generate` would, so that each piece is one request."""
    pieces, depth = [""], 0
    for c in text:
        depth += (c in "([{") - (c in ")]}")
        if c == "," and depth == 0 and not pieces[-1].endswith("\\"):
            pieces.append("")
        else:
            pieces[-1] += c
    if depth != 0:
        raise Error(f"the brackets of the target {text!r} do not match")
    return pieces


@contextmanager
def factor_flags(factors: Factors) -> Iterator[list[str]]:
    """A string or a path names a file. Integers, and the p of pairs (p, e), are put into a temporary one."""
    given = [] if factors is None else list(listed(factors))
    words = [word for path in given if isinstance(path, (str, os.PathLike)) for word in flags(factors=path)]
    pieces = [list(map(operator.index, listed(one))) for one in given if not isinstance(one, (str, os.PathLike))]
    if any(len(piece) not in (1, 2) for piece in pieces):
        raise TypeError("a factor must be an integer, a pair (p, e) or a path")
    if not pieces:
        yield words
        return
    with scratch_folder() as folder:
        (folder / "factors").write_text(";\n".join(hex(piece[0]) for piece in pieces))
        yield words + flags(factors=folder / "factors")


def common_flags(degree: SupportsIndex | None, jobs: SupportsIndex | None, progress: bool | None, **options: Any) -> list[str]:
    if not isinstance(options.get("bases"), (str, type(None))):
        options["bases"] = ",".join(":".join(map(in_decimal, listed(base))) for base in listed(options["bases"]))
    return flags(degree=integer(degree), jobs=integer(jobs), progress=wants_progress(progress), **options)


def decompose(n: SupportsIndex, target: Target = -1, *, short: bool = False, degree: SupportsIndex | None = None,
              effort: SupportsIndex | None = None, factors: Factors = None, jobs: SupportsIndex | None = None,
              progress: bool | None = None, **options: Any) -> Certificate:
    """Writes x^target in GF(2^n) as a composition of steps, or proves that quadratic steps cannot do it.

    The target is an integer, a Fraction, or text such as "kasami:3". With `short`, the fewest steps are sought, for `effort` rounds.
    `factors` are factors of 2^n - 1, pairs (p, e), or files that hold them. bases=[5, (4, 2)] allows only 2^5+1 and 2^4+2^2+1.
    Progress is shown in a notebook or a terminal, unless `progress` is False.
    Any other option of `generate` is written like factor_budget=60. Raises Refused, or OutOfBudget, if there is no certificate.
    """
    with factor_flags(factors) as more:
        words = common_flags(degree, jobs, progress, short=bool(short), effort=integer(effort), **options)
        content = generate([*words, *more, "--targets=-", "--", str(operator.index(n))], spelled(target).encode())
    return Certificate(content, (operator.index(n), target))


def decompose_many(dimensions: SupportsIndex | Iterable[SupportsIndex], targets: Target | Iterable[Target] = -1, *, short: bool = False,
                   degree: SupportsIndex | None = None, effort: SupportsIndex | None = None, factors: Factors = None,
                   jobs: SupportsIndex | None = None, progress: bool | None = None, **options: Any) -> Iterator[Certificate]:
    """Like `decompose`, for each n and each target, in one process. targets="all" takes one exponent of each class under doubling.

    Certificates are yielded as they are found, so the n come in no fixed order; the `request` of each says what it answers.
    If some requests get none, Refused is raised after the rest, and lists them as `failed`.
    """
    if isinstance(dimensions, range) and dimensions.step == 1 and dimensions:
        lists = [f"{dimensions[0]}..{dimensions[-1]}"]
    else:
        lists = [str(operator.index(n)) for n in listed(dimensions)]
    given = [piece for target in listed(targets) for piece in (split_list(target) if isinstance(target, str) else [target])]
    if not lists or not given:
        return
    text = "\n".join(map(spelled, given)).encode()
    words = common_flags(degree, jobs, progress, short=bool(short), effort=integer(effort), **options)
    failed = {}
    with factor_flags(factors) as more:
        with started("generate", [*words, *more, "--targets=-", "--stream", "--numbered", "--", *lists], text) as child:
            unfinished = b""
            for data in child.output():
                unfinished, done = unfinished + data, 0
                while answer := ANSWER.match(unfinished, done):
                    done, request = answer.end(), (int(answer[1]), given[int(answer[2]) - 1])
                    if answer[3]:
                        yield Certificate(answer[3], request)
                    else:
                        failed[int(answer[1]), int(answer[2])] = request
                unfinished = unfinished[done:]
            try:
                child.expect_success()
            except Refused as refusal:
                refusal.failed = tuple(failed[key] for key in sorted(failed))
                raise
    if unfinished:
        raise Error("the generator's output ends inside a certificate")


def certify(n: SupportsIndex, powers: Iterable[tuple[SupportsIndex, SupportsIndex]], target: SupportsIndex | Fraction = -1) -> Certificate:
    """Turns a chain of your own into a certificate. A pair (d, k) applies x^d, k times, as in `Certificate.powers`.

    `generate import` judges it. If it is not the target, or a step is more than cubic, Refused is raised with the reason.
    """
    if isinstance(powers, (Mapping, str)):
        raise TypeError("powers must be pairs (d, k), such as those of dict.items()")
    factors = []
    for d, k in ((operator.index(d), operator.index(k)) for d, k in powers):
        if d < 1:
            raise Refused("the d of each pair (d, k) must be positive")
        if d != 1 and k != 0:
            ones = "+".join(f"2^{a}" for a, bit in enumerate(reversed(f"{d:b}")) if bit == "1")
            factors.append(f"({ones})^({in_decimal(k)})")
    bits = max(operator.index(n), 0)
    row = f"n = {bits}: {' * '.join(factors) or f'(2^1)^({bits})'} = {in_decimal(target)}"
    with scratch_folder() as folder, started("generate", ["import", f"--output={folder}/", "-"], row.encode()) as child:
        b"".join(child.output())
        if child.status == 1:
            raise Refused(child.message.removeprefix("-:1: "))
        child.expect_success()
        return Certificate(next(folder.glob("*.json")).read_bytes(), (bits, target))


def all_powers(n: SupportsIndex, *, degree: SupportsIndex | None = None, factors: Factors = None, jobs: SupportsIndex | None = None,
               progress: bool | None = None, **options: Any) -> Certificate:
    """Certifies that every power permutation of GF(2^n) decomposes, in the least degree.

    With degree=2, where that is false, the certificate says that some exponent is impossible.
    """
    with factor_flags(factors) as more:
        return Certificate(generate(["all-powers", *common_flags(degree, jobs, progress, **options), *more, "--", str(operator.index(n))]))


def sbox(table: Iterable[SupportsIndex], *, degree: SupportsIndex | None = None, effort: SupportsIndex | None = None,
         inverse: bool = False, jobs: SupportsIndex | None = None, progress: bool | None = None, **options: Any) -> Certificate:
    """Writes a permutation, or its `inverse`, as a chain of steps. The table is a sequence of integers, or Sage's SBox."""
    if isinstance(table, (Mapping, Set, str)):
        raise TypeError("the table must be a sequence of integers: S(0), S(1) and so on")
    values = [operator.index(value) for value in table]
    if sorted(values) != list(range(len(values))):  # The reader of tables would also try other layouts, such as x beside S(x).
        raise Error(f"the table is no permutation of the {len(values)} numbers from 0")
    words = common_flags(degree, jobs, progress, effort=integer(effort), inverse=bool(inverse), **options)
    return Certificate(generate(["sbox", *words, "--name=sbox", "-"], f"sbox = [{', '.join(map(hex, values))}]".encode()))
