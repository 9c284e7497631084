"""The logic between sources and results as polynomials, with a proved bound on their degree.

Synthesis builds an XOR from ANDs, whose degree is twice its own, so expanding gate by gate would not end. Instead each
gate is a small polynomial in *atoms*: the sources, and earlier sums of low degree. Those products then cancel unexpanded.
A random test guesses each gate's degree, and which gates are equal. A guess counts only once an expansion has confirmed it.
"""
from __future__ import annotations

import random
from typing import NamedTuple

from .graph import Kind
from .linear import combine
from .netlist import Netlist
from .planes import Simulator, all_points
from .polynomials import ONE, ZERO, Monomial, Polynomial, compose, degree_of, times, variable, variables_of
from .verdicts import Undecided

TEST_BITS = 11
MAX_TERMS = 300  # of a gate that is no atom
MAX_GIVE_UPS = 3  # expansions that may prove too large, before no more are tried


class Guess(NamedTuple):
    degree: int
    signature: int  # the same for nodes that differ by a constant


def guess_all(netlist: Netlist, nodes: list[int], sources: list[int]) -> dict[int, Guess]:
    """From the monomials of each node on a random affine subspace, by Moebius's transform."""
    planes, ones = next(all_points(TEST_BITS, TEST_BITS))
    by_weight = [sum(1 << k for k in range(1 << TEST_BITS) if bin(k).count("1") == weight) for weight in range(TEST_BITS + 1)]
    choose = random.Random(1)
    start = {node: combine(choose.getrandbits(TEST_BITS + 1), [*planes, ones]) for node in sources}
    guesses = {}
    for node, values in zip(nodes, Simulator(netlist, nodes, [2 * node for node in nodes]).run(start, ones)):
        for i, plane in enumerate(planes):
            values ^= values << (1 << i) & plane
        guesses[node] = Guess(max((weight for weight, places in enumerate(by_weight) if values & places), default=0), values >> 1)
    return guesses


class Logic:
    def __init__(self, netlist: Netlist, nodes: list[int], sources: list[int], results: list[int]) -> None:
        """A register among the nodes passes its data on."""
        self._definitions: dict[int, Polynomial] = {}  # of each atom that is no source, in earlier atoms
        self._twins: dict[int, int] = {}  # an atom for each signature, so that a sum which is built twice is one atom
        self._give_ups = 0
        self._degrees = dict.fromkeys(sources, 1)  # at most
        self._expanded = {node: variable(node) for node in sources}
        forms = {0: ZERO, 1: ZERO, **self._expanded}

        def form(literal: int) -> Polynomial:
            return forms[literal // 2] ^ ONE if literal & 1 else forms[literal // 2]

        guesses = guess_all(netlist, nodes, sources)
        ends = {literal // 2 for literal in results}
        most = max((guesses[node].degree for node in ends & guesses.keys()), default=1)
        for node in nodes:
            kind, operands = netlist.nodes[node]
            f = form(operands[0])
            if kind is not Kind.REGISTER:
                f = times(f, form(operands[1])) if kind is Kind.AND else f ^ form(operands[1])
            is_product = kind is not Kind.XOR and frozenset(variables_of(f)) in f
            is_atom = node in ends or len(f) > MAX_TERMS or (guesses[node].degree <= most and not is_product)
            forms[node] = self._atom(node, f - ONE, guesses[node]) ^ (f & ONE) if is_atom and f - ONE else f
        self._results = [form(literal) for literal in results]
        self.degree = max((self._weight(monomial) for f in self._results for monomial in f), default=0)

    def _weight(self, monomial: Monomial) -> int:
        return sum(self._degrees[atom] for atom in monomial)

    def _atom(self, node: int, f: Polynomial, guess: Guess) -> Polynomial:
        if len(f) == 1 == degree_of(f):
            return f
        if (twin := self._twins.setdefault(guess.signature, node)) != node:
            difference = ZERO if f == self._definitions[twin] else self._try_expanding(f ^ variable(twin))
            if difference is not None and difference <= ONE:
                return variable(twin) ^ difference
        degree = max(map(self._weight, f))
        if degree > max(guess.degree, 1):
            heavy = self._try_expanding(frozenset(monomial for monomial in f if self._weight(monomial) > guess.degree))
            if heavy is not None:
                degree = max(guess.degree, degree_of(heavy))
        self._definitions[node], self._degrees[node] = f, degree
        return variable(node)

    def _try_expanding(self, f: Polynomial) -> Polynomial | None:
        try:
            return self._expand_products(f) if self._give_ups < MAX_GIVE_UPS else None
        except Undecided:
            self._give_ups += 1
            return None

    def _expand_products(self, f: Polynomial) -> Polynomial:
        """Where two atoms are nearly equal, one is first written as the other plus a rest, so that large products cancel."""
        atoms = sorted(variables_of(f))
        self._expand_atoms(atoms)
        rests: dict[int, Polynomial] = {}
        sums: dict[int, Polynomial] = {}
        for atom in sorted(atoms, key=lambda x: len(self._expanded[x])):
            rest, total = self._expanded[atom], ZERO
            for other in reversed(rests):
                if len(rest ^ rests[other]) < len(rest):
                    rest, total = rest ^ rests[other], total ^ variable(other)
            if rest - ONE:
                rests[atom] = rest
            sums[atom] = total ^ (variable(atom) if rest - ONE else rest)
        return compose(compose(f, sums), rests)

    def _expand_atoms(self, wanted: list[int]) -> None:
        last_reader = dict.fromkeys(wanted, -1)
        waiting = [atom for atom in wanted if atom not in self._expanded]
        needed = set(waiting)
        while waiting:
            for atom in variables_of(self._definitions[waiting.pop()]) - needed:
                if atom not in self._expanded:
                    needed.add(atom)
                    waiting.append(atom)
        for atom in sorted(needed, reverse=True):
            for operand in variables_of(self._definitions[atom]) & needed:
                last_reader.setdefault(operand, atom)
        for atom in sorted(needed):
            self._expanded[atom] = compose(self._definitions[atom], self._expanded)
            for operand in variables_of(self._definitions[atom]):
                if last_reader.get(operand) == atom:
                    del self._expanded[operand]

    def polynomials(self) -> list[Polynomial]:
        """The results, in the sources alone."""
        self._expand_atoms(sorted(variables_of(monomial for f in self._results for monomial in f)))
        return [compose(f, self._expanded) for f in self._results]
