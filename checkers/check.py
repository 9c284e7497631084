#!/usr/bin/env python3
"""Checks claims about power maps of GF(2^n), with Python's standard library alone.

    python3 checkers/check.py certificates/*.json

A base is 2^a + 1, written [a], or 2^a + 2^b + 1, written [a, b]. A term is [bases, exponent], and N is 2^n - 1.
Each function that is named for a claim returns the statement that it has proved, or raises ValueError.
quadinv's docs/reference/format.md says why these checks are sound.
"""
from __future__ import annotations

import argparse
import glob
import hashlib
import itertools
import json
import math
import os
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
    afford(sum(3.4 * len(str(exponent)) * n * n + 100 * len(bases) * n for bases, exponent in terms))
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


# Files


def members(value: Any, names: str) -> list[Any]:
    need(type(value) is dict and set(value) == set(names.split()), f"an object must have exactly these members: {names}")
    return [value[name] for name in names.split()]


def items(value: Any, name: str) -> list[Any]:
    need(type(value) is list and value, f"{name} must be an array that is not empty")
    return list(value)


def pair(value: Any) -> list[Any]:
    need(type(value) is list and len(value) == 2, "a cubic base or a monomial must be a pair")
    return list(value)


def terms_of(value: Any) -> list[Any]:
    listed = [members(term, "a exponent") for term in items(value, "terms")]
    return [[[pair(a) if type(a) is list else [a] for a in items(bases, "a")], exponent] for bases, exponent in listed]


def is_probable_prime(q: int) -> bool:
    """The Baillie-PSW test, for an odd q > 1: a strong test to the base 2, and then one with the Lucas sequence V."""
    afford(30 * q.bit_length()**3)
    s = ((q - 1) & (1 - q)).bit_length() - 1
    x = pow(2, q >> s, q)
    if math.isqrt(q)**2 == q or not (x == 1 or q - 1 in itertools.accumulate(range(s - 1), lambda y, _: y * y % q, initial=x)):
        return False
    p, s = next(p for p in itertools.count(3) if jacobi(p * p - 4, q) == -1), ((q + 1) & (-1 - q)).bit_length() - 1
    v, w = 2, p  # V(k) and V(k + 1)
    for bit in f"{(q + 1) >> s:b}":
        v, w = ((v * w - p) % q, (w * w - 2) % q) if bit == "1" else ((v * v - 2) % q, (v * w - p) % q)
    return v in (2, q - 2) or 0 in itertools.accumulate(range(s - 2), lambda y, _: (y * y - 2) % q, initial=v)


def check_factors(n: int, factors: Any, complete: Any) -> None:
    """No claim rests on the factors. They are checked so that a proved file states nothing false."""
    need(type(factors) is list and type(complete) is bool, "factors must be an array, and factors_complete true or false")
    rest, last = 2**n - 1, 1
    for prime, power in (members(factor, "q power") for factor in factors):
        q = decimal(prime, "q")
        need(q > last, "the factors must rise")
        rest, remainder = divmod(rest, q**integer(power, 1, n // (q.bit_length() - 1), "power"))
        need(remainder == 0 and is_probable_prime(q), "a factor does not divide 2^n-1, or is not prime")
        last = q
    need(rest == 1 or not complete, "factors_complete is true, but the product is not 2^n-1")


def check_claim(kind: tuple[Any, Any], n: int, degree: int, rest: dict[str, Any]) -> str:
    if kind == ("quadinv/1", "decomposition"):
        target, terms, factors, complete = members(rest, "target terms factors factors_complete")
        check_factors(n, factors, complete)
        return decomposition(n, target, terms_of(terms), degree)
    if kind in (("quadinv/1", "impossible"), ("quadinv/3", "impossible")) and degree == 2:
        target, m = members(rest, "target modulus")
        return impossible(n, target, decimal(m, "the modulus")) if kind[0] == "quadinv/1" else impossible_by_symbol(n, target, m)
    if kind == ("quadinv/3", "all-powers"):
        primes, listed = members(rest, "primes generators")
        generators = [members(generator, "q power terms") for generator in items(listed, "generators")]
        roots = [members(prime, "p root") for prime in items(primes, "primes")]
        return all_powers(n, degree, roots, [[q, power, terms_of(terms)] for q, power, terms in generators])
    need(kind == ("quadinv/2", "sbox"), "no format has this claim and degree")
    table, steps = members(rest, "table steps")
    return sbox(n, degree, items(table, "table"), [[pair(x) for x in items(step, "a step")] for step in items(steps, "steps")])


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    need(len(dict(pairs)) == len(pairs), "a member is repeated")
    return dict(pairs)


def check_file(data: bytes) -> str:
    """A certificate is ASCII, so in UTF-8, UTF-16 or UTF-32 its zero bytes and its byte-order mark carry nothing."""
    need(len(data) <= 2**25, "the file is past the limit of 32 MiB")
    text = data.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff").decode("latin-1")
    need(text.isascii(), "the file has a non-ASCII character, as a typographic quote or a non-breaking space is")
    doc = json.loads(text, object_pairs_hook=without_repeats)
    need(type(doc) is dict, "the certificate must be an object")
    stated, canonical = doc.pop("sha256", None), json.dumps(doc, sort_keys=True, separators=(",", ":"))
    need(stated == hashlib.sha256(canonical.encode()).hexdigest(), "sha256 does not match the content")
    form, claim, method, n, degree = (doc.pop(name, None) for name in ("format", "claim", "method", "n", "degree"))
    need(type(method) is str and re.fullmatch("[a-z0-9-]{1,40}", method), "method must be a word in lower case")
    return check_claim((form, claim), integer(n, 2, 2**20, "n"), integer(degree, 2, 3, "degree"), doc)


def main() -> int:
    parser = argparse.ArgumentParser(description="Checks quadinv certificates. Exit status: 0 all proved, 1 not proved, 2 unreadable.")
    parser.add_argument("paths", nargs="+", metavar="FILE", help="a certificate, a folder for the *.json in it, or - for standard input")
    proved = failed = unreadable = 0
    for path in parser.parse_args().paths:
        for name in sorted(glob.glob(os.path.join(glob.escape(path), "*.json"))) or [path]:
            try:
                with open(0 if name == "-" else name, "rb", closefd=name != "-") as file:
                    statement = check_file(file.read(2**25 + 1))
                print(f"OK   {json.dumps(name)}: {statement}")
                proved += 1
            except (OSError, MemoryError) as error:
                print(f"check.py: cannot read {json.dumps(name)}: {getattr(error, 'strerror', 'out of memory')}", file=sys.stderr)
                unreadable += 1
            except (ValueError, RecursionError) as error:
                print(f"FAIL {json.dumps(name)}: {'not JSON: ' * isinstance(error, json.JSONDecodeError)}{error}")
                failed += 1
    print(f"{proved} proved, {failed} not proved, {unreadable} unreadable")
    print("Not checked: that a chain is the shortest, and the method that a file names. A decomposition's factors are probable primes.")
    return 2 if unreadable else 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
