#!/usr/bin/env python3
"""Checks claims about power maps of GF(2^n), with Python's standard library alone.

A base is 2^a + 1, written [a], or 2^a + 2^b + 1, written [a, b]. A term is [bases, exponent], and N is 2^n - 1.
Each function that is named for a claim returns the statement that it has proved, or raises ValueError.
quadinv's docs/reference/format.md says why these checks are sound.
"""
from __future__ import annotations

import math
import re
import sys
from typing import Any

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)


def need(condition: object, complaint: str) -> None:
    if not condition:
        raise ValueError(complaint)


def integer(value: Any, least: int, most: int, name: str) -> int:
    need(type(value) is int and least <= value <= most, f"{name} must be an integer from {least} to {most}")
    return int(value)


def decimal(text: Any, name: str, sign: str = "") -> int:
    need(type(text) is str and len(text) <= 400_001 and re.fullmatch(sign + "[1-9][0-9]*", text), f"{name} must be a decimal string")
    return int(text)


def afford(work: float) -> None:
    """The work is counted in products of bits. This many take about ten minutes."""
    need(work <= 2e14, "the work is past the limit of this checker; use verify")


def modulus_and_unit(n: int, target: str) -> tuple[int, int]:
    N, unit = 2**integer(n, 2, 2**20, "n") - 1, decimal(target, "target", "-?")
    need(math.gcd(unit, N) == 1, "the target is not coprime to 2^n-1")
    return N, unit


def multiply_out(n: int, degree: int, terms: Any) -> tuple[int, int]:
    """Returns the product mod N, and its number of steps."""
    N, product, steps = 2**n - 1, 1, 0
    afford(sum(3.4 * len(exponent) * n * n + 100 * len(bases) * n for bases, exponent in terms))
    for bases, exponent in terms:
        x, e = 1, decimal(exponent, "an exponent")
        for base in bases:
            need(1 <= len(base) < degree, "a base is above the degree")
            a = integer(base[0], 0, n - 1, "a")
            x += (x << a) + (x << integer(base[1], 1, a - 1, "b") if len(base) == 2 else 0)
            while x > N:  # 2^n is 1 mod N.
                x = (x & N) + (x >> n)
        product = product * pow(x, e, N) % N
        steps += e * sum(base != [0] for base in bases)
    return product, steps


def decomposition(n: int, target: str, terms: Any, degree: int = 2) -> str:
    N, unit = modulus_and_unit(n, target)
    product, steps = multiply_out(n, integer(degree, 2, 3, "degree"), terms)
    need(product == unit % N, "the terms do not multiply to the target")
    count = "1 step" if steps == 1 else f"{steps} steps" if steps < 10**15 else f"a number of steps of {len(str(steps))} digits"
    return f"n = {n}, target {target}, degree {degree}: decomposed in {count}"


def impossible(n: int, target: str, m: int) -> str:
    N, unit = modulus_and_unit(n, target)
    need(N % integer(m, 2, 2**24, "the modulus") == 0, "the modulus does not divide 2^n-1")
    bases = {(pow(2, a, m) + 1) % m for a in range(n)}
    afford(1e6 * m * len(bases))
    reached, new = set(), {1}
    while new:
        reached |= new
        new = {x * base % m for x in new for base in bases} - reached
    need(unit % m not in reached, "the modulus does not rule out the target")
    return f"n = {n}, target {target}, degree 2: impossible, by modulus {m}"


def jacobi(a: int, m: int) -> int:
    """For an odd m > 0."""
    sign, a = 1, a % m
    while a:
        while a % 2 == 0:
            a, sign = a // 2, -sign if m % 8 in (3, 5) else sign
        a, m, sign = m % a, a, -sign if a % 4 == m % 4 == 3 else sign
    return sign if m == 1 else 0


def impossible_by_symbol(n: int, target: str, modulus: str) -> str:
    (N, unit), m = modulus_and_unit(n, target), decimal(modulus, "the modulus")
    afford(200 * n**3)
    need(N % m == 0 and jacobi(unit, m) == -1, "the modulus must divide 2^n-1, and give the target the Jacobi symbol -1")
    need(all(jacobi(2**a + 1, m) == 1 for a in range(n) if math.gcd(2**a + 1, N) == 1), "a base is a unit whose Jacobi symbol is not 1")
    return f"n = {n}, target {target}, degree 2: impossible, by the Jacobi symbol over {m}"


def has_order(g: int, k: int, m: int, proved: list[int]) -> bool:
    """Whether g has the order k mod m, where all primes of k must be among the proved ones."""
    primes = [p for p in proved if k % p == 0]
    afford(100 * (len(primes) + 2) * m.bit_length()**3)
    has_no_others = pow(math.prod(primes), k.bit_length(), k) == 0
    return has_no_others and pow(g, k, m) == 1 and all(pow(g, k // p, m) != 1 for p in primes)


def all_powers(n: int, degree: int, roots: Any, generators: Any) -> str:
    """A root of the order p - 1 proves p prime. A generator gives all units modulo its prime power, and is 1 modulo the earlier ones."""
    N, earlier, last = 2**integer(n, 2, 2**20, "n") - 1, 1, 1
    proved: list[int] = []
    for prime, root in roots:
        p = decimal(prime, "p")
        need(p > (proved or [1])[-1] and has_order(decimal(root, "a root"), p - 1, p, proved), "a root does not prove its p prime")
        proved.append(p)
    for prime, power, terms in generators:
        q = decimal(prime, "q")
        need(q > last and q in proved, "the q must rise, and be among the primes")
        m = q**integer(power, 1, n // (q.bit_length() - 1), "power")
        need(N % m == 0, "a prime power does not divide 2^n-1")
        g, _ = multiply_out(n, integer(degree, 2, 3, "degree"), terms)
        need(math.gcd(g, N) == 1 and (g - 1) % earlier == 0, "a generator is no unit, or is not 1 modulo the prime powers before it")
        need(has_order(g, m // q * (q - 1), m, proved), "a generator does not give all units modulo its prime power")
        earlier, last = earlier * m, q
    need(earlier == N, "the prime powers do not multiply to 2^n-1")
    return f"n = {n}, degree {degree}: every power permutation decomposes"


def sbox(n: int, degree: int, table: Any, steps: Any) -> str:
    """A step lists pairs [m, c]. Its value at x is the XOR of each c whose m lies within x."""
    size = 2**integer(n, 2, 16, "n")
    values = list(range(size))
    need(sorted(integer(y, 0, size - 1, "an entry") for y in table) == values, "the table is no permutation of 2^n words")
    afford(2e4 * size * sum(len(step) + 10 for step in steps))
    for step in steps:
        results, last = [0] * size, -1
        for m, c in step:
            last, c = integer(m, last + 1, size - 1, "m"), integer(c, 1, size - 1, "c")
            need(bin(m).count("1") <= integer(degree, 2, 3, "degree"), "a step is above the degree")
            results = [y ^ c if x & m == m else y for x, y in zip(values, results)]
        values = results
    need(values == table, "the steps do not compose to the table")
    return f"S-box of {n} bits, degree {degree}, length {sum(any(m & (m - 1) for m, _ in step) for step in steps)}"
