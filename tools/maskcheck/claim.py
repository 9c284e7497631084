"""The map that a certificate speaks of: a table, or a power map of a field. `verify` checks the rest of the certificate."""
import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .files import text_of
from .linear import ones
from .planes import Points
from .verdicts import Undecided

MAX_BITS = 64
MAX_CHAIN = 1000


@dataclass(frozen=True)
class PowerMap:
    n: int
    polynomial: int
    target: int
    chain: list[int]  # the exponents of the certificate's nonlinear steps. They are only a hint.

    def times(self, x: list[int], y: list[int]) -> list[int]:
        product = [0] * (2 * self.n - 1)
        for i, a in enumerate(x):
            for j, b in enumerate(y):
                product[i + j] ^= a & b
        while len(product) > self.n:
            top = product.pop()
            for i in ones(self.polynomial ^ 1 << self.n):
                product[len(product) - self.n + i] ^= top
        return product

    def power(self, points: Points, exponent: int) -> list[int]:
        result = points.planes
        for digit in format(exponent, "b")[1:]:
            result = self.times(result, result)
            if digit == "1":
                result = self.times(result, points.planes)
        return result


Claim = list[int] | PowerMap


def remainder(f: int, g: int) -> int:
    while f.bit_length() >= g.bit_length():
        f ^= g << f.bit_length() - g.bit_length()
    return f


def is_irreducible(f: int) -> bool:
    """Ben-Or's test: a factor of degree k would also divide t^(2^k) + t."""
    power = 2
    for _ in range((f.bit_length() - 1) // 2):
        power = remainder(sum(1 << 2 * i for i in ones(power)), f)
        common, rest = f, power ^ 2
        while rest:
            common, rest = rest, remainder(common, rest)
        if common != 1:
            return False
    return True


def unique_members(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a member is given twice")
    return dict(pairs)


def chain_of(terms: Any) -> list[int]:
    chain: list[int] = []
    for term in terms:
        for base in term["a"]:
            places = base if isinstance(base, list) else [base]
            if all(0 < a < MAX_BITS for a in places) and len(chain) < MAX_CHAIN:
                chain += [1 + sum(1 << a for a in places)] * min(int(term["exponent"]), MAX_CHAIN)
    return chain


def claim_of(doc: Any, polynomial: int | None, n: int) -> Claim:
    if doc["n"] != n:
        raise Undecided(f"the certificate is for {doc['n']!a} bits, and the design has {n}")
    if doc["claim"] == "sbox":
        table = list(doc["table"])
        if len(table) != 1 << n or any(type(y) is not int for y in table) or sorted(table) != list(range(1 << n)):
            raise ValueError("its table is no permutation")
        return table
    target = int(str(doc["target"])) % (2**n - 1)
    if doc["claim"] != "decomposition" or n < 2 or math.gcd(target, 2**n - 1) != 1:
        raise ValueError("it decomposes no permutation")
    if n > MAX_BITS:
        raise Undecided(f"a power map of {n} bits is past the limit of {MAX_BITS}")
    if polynomial is None or polynomial >> n != 1:
        raise Undecided(f"a power map needs the --polynomial of degree {n} that the head of the Verilog file names")
    if not is_irreducible(polynomial):
        raise Undecided(f"--polynomial {polynomial:#x} is not irreducible")
    return PowerMap(n, polynomial, target, chain_of(doc["terms"]))


def read_claim(path: Path, polynomial: int | None, n: int) -> Claim:
    try:
        return claim_of(json.loads(text_of(path), object_pairs_hook=unique_members), polynomial, n)
    except (ValueError, LookupError, TypeError, OverflowError, RecursionError) as error:
        raise Undecided(f"{str(path)!r} is no certificate of a map: {error!a}") from None
