"""Asks the generator for certificates."""
from __future__ import annotations

import operator
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Set
from contextlib import contextmanager
from typing import Any, SupportsIndex, Union

from ._certificate import Certificate
from ._programs import Error, Refused, flags, generate, integer, scratch_folder, started, wants_progress

Target = Union[SupportsIndex, str]
Factor = Union[SupportsIndex, str, "os.PathLike[str]"]
Factors = Union[Factor, Iterable[Factor], None]
ANSWER = re.compile(rb"n (\d+) request (\d+)(?: failed\n|\n(\{.*?\n\}\n))", re.S)  # as generate --numbered prints it


def listed(one_or_many: Any) -> Any:
    """An integer of Sage or NumPy is one value, whatever else it can do."""
    is_one = isinstance(one_or_many, (str, bytes, bytearray, memoryview, os.PathLike)) or not isinstance(one_or_many, Iterable)
    return [one_or_many] if is_one else one_or_many


def spelled(target: Target) -> str:
    """Hexadecimal has no limit on its length in Python."""
    if not isinstance(target, str):
        return hex(operator.index(target))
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
    """A string or a path names a file. Integers are put into a temporary one."""
    given = [] if factors is None else list(listed(factors))
    words = [word for path in given if isinstance(path, (str, os.PathLike)) for word in flags(factors=path)]
    numbers = [spelled(number) for number in given if not isinstance(number, (str, os.PathLike))]
    if not numbers:
        yield words
        return
    with scratch_folder() as folder:
        (folder / "factors").write_text(";\n".join(numbers))
        yield words + flags(factors=folder / "factors")


def common_flags(degree: SupportsIndex | None, jobs: SupportsIndex | None, progress: bool | None, **options: Any) -> list[str]:
    return flags(degree=integer(degree), jobs=integer(jobs), progress=wants_progress(progress), **options)


def decompose(n: SupportsIndex, target: Target = -1, *, short: bool = False, degree: SupportsIndex | None = None,
              effort: SupportsIndex | None = None, factors: Factors = None, jobs: SupportsIndex | None = None,
              progress: bool | None = None, **options: Any) -> Certificate:
    """Writes x^target in GF(2^n) as a composition of steps, or proves that quadratic steps cannot do it.

    The target is an integer, or text such as "kasami:3" or "1/3". With `short`, the fewest steps are sought, for `effort` rounds.
    `factors` are factors of 2^n - 1, or files that hold them. Progress is shown in a notebook or a terminal, unless `progress` is False.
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
