"""Polynomials over GF(2). A polynomial is the set of its monomials, and a monomial the set of its variables."""
from collections import Counter
from collections.abc import Iterable, Mapping

from .verdicts import Undecided

Monomial = frozenset[int]
Polynomial = frozenset[Monomial]
ZERO: Polynomial = frozenset()
ONE: Polynomial = frozenset([frozenset()])

MAX_PRODUCT = 2_000_000  # pairs of monomials in one multiplication


def variable(node: int) -> Polynomial:
    return frozenset([frozenset([node])])


def variables_of(polynomial: Iterable[Monomial]) -> set[int]:
    return set().union(*polynomial)


def degree_of(f: Polynomial) -> int:
    return max(map(len, f), default=0)


def times(f: Polynomial, g: Polynomial) -> Polynomial:
    if len(f) * len(g) > MAX_PRODUCT:
        raise Undecided("the logic between two registers is too large, or of too high a degree, to be written as polynomials")
    return frozenset(monomial for monomial, count in Counter(a | b for a in f for b in g).items() if count % 2)


def compose(f: Iterable[Monomial], values: Mapping[int, Polynomial]) -> Polynomial:
    """Puts the values in the place of their variables."""
    total: set[Monomial] = set()
    for monomial in f:
        factors = sorted((values[x] if x in values else variable(x) for x in monomial), key=len) or [ONE]
        product = factors[0]
        for factor in factors[1:]:
            product = times(product, factor)
        total ^= product
    return frozenset(total)
