"""Decides PINI with glitches, at any order, by three rules for each layer. docs/reference/any-order.md proves that they suffice.

1. The logic before a register reads one share. Each fresh bit belongs to one layer, and to one pair of shares.
2. Output share i reads only this layer's registers, and of those only the ones of share i or of a pair that holds i.
3. What output i reads of a pair does not depend on the other share, once the fresh bits that mask it are eliminated.
"""
from __future__ import annotations

from dataclasses import dataclass, field

from .cuts import KEEP, cuts_of
from .graph import Kind
from .logic import Logic
from .netlist import Netlist
from .planes import Points, Step
from .polynomials import ZERO, Polynomial, compose, degree_of, variable, variables_of
from .verdicts import Failure, Undecided


@dataclass(eq=False)
class Pair:
    """Fresh bits that some logic reads together, with all that uses them."""
    bits: set[int]
    layers: set[int] = field(default_factory=set)
    shares: set[int] = field(default_factory=set)


def unmasked(rows: list[Polynomial], fresh: set[int]) -> list[Polynomial]:
    """A fresh bit that occurs only as a term of its own makes one row uniform, and independent of the others."""
    while True:
        alone = variables_of(term for row in rows for term in row if len(term) == 1) & fresh
        masks = alone - variables_of(term for row in rows for term in row if len(term) > 1)
        if not masks:
            return rows
        for mask in sorted(masks):
            having = [row for row in rows if variable(mask) <= row]
            rows = [row for row in rows if not variable(mask) <= row] + [row ^ having[0] for row in having[1:]]


class Pini:
    def __init__(self, netlist: Netlist) -> None:
        self._netlist = netlist
        self.latency = max(1, netlist.longest_path())
        self._cuts, self._lost_cut = cuts_of(netlist, self.latency)
        self._share_of = [{literal // 2: j for j, word in enumerate(cut) for literal in word} for cut in self._cuts[:-1]]
        self._pairs = {literal // 2: Pair({literal // 2}) for literal in netlist.fresh}
        self._layer_of: dict[int, int] = {}  # of each register
        self._fresh_of: dict[int, set[int]] = {}
        self._seen: dict[tuple[int, int], list[int]] = {}  # the registers that an output reads, by layer and share

    def check(self) -> list[Step]:
        """Returns what each layer does to the secret."""
        layers = range(1, self.latency + 1)
        for k in range(1, len(self._cuts)):
            self._check_wiring(k)
        if self._lost_cut:
            raise Undecided(self._lost_cut)
        if spare := [node for node in self._netlist.of_kind(Kind.REGISTER) if node not in self._layer_of]:
            raise Undecided(f"the registers {self._netlist.names_of(spare)} are in no layer")
        for gate in self._netlist.spare_ends():
            self._check_spare(gate)
        return [self._check_polynomials(k) for k in layers]

    def _fail(self, k: int, fault: str) -> Failure:
        return Failure(f"PINI: in layer {k}, {fault}")

    def _join(self, bits: set[int], k: int | None, shares: set[int]) -> None:
        pairs = {self._pairs[bit] for bit in bits}
        if not pairs:
            return
        joined = max(pairs, key=lambda pair: len(pair.bits))
        for pair in pairs - {joined}:
            joined.bits |= pair.bits
            joined.layers |= pair.layers
            joined.shares |= pair.shares
            self._pairs |= dict.fromkeys(pair.bits, joined)
        joined.layers |= set() if k is None else {k}
        joined.shares |= shares
        if len(joined.layers) > 1:
            raise self._fail(max(joined.layers), f"fresh bits of layer {min(joined.layers)} are used again: {self._netlist.names_of(bits)}")
        if len(joined.shares) > 2:
            raise self._fail(min(joined.layers), f"the shares {sorted(joined.shares)} meet at {self._netlist.names_of(bits)}")

    def _check_reading(self, sources: list[int], k: int, what: list[int]) -> set[int]:
        """Rule 1, for logic that reads wires of the layer before, and fresh bits. Returns the shares that it reads."""
        shares = {self._share_of[k - 1][node] for node in sources if node not in self._pairs}
        if len(shares) > 1:
            raise self._fail(k, f"the logic before {self._netlist.names_of(what)} reads the shares {sorted(shares)}")
        self._join(self._pairs.keys() & sources, k, shares)
        return shares

    def _check_wiring(self, k: int) -> None:
        netlist, before = self._netlist, self._share_of[k - 1]
        owners: dict[int, set[int]] = {}
        for i, word in enumerate(self._cuts[k]):
            self._seen[k, i] = netlist.cone(word)[1]
            for node in self._seen[k, i]:
                if netlist.nodes[node].kind is not Kind.REGISTER or self._layer_of.setdefault(node, k) != k:
                    raise self._fail(k, f"output share {i} reads {netlist.names_of([node])} with no register of this layer between")
                if node not in owners:
                    sources = netlist.cone([netlist.data_of(node)], before)[1]
                    if not sources or any(source not in before and source not in self._pairs for source in sources):
                        raise Undecided(f"in layer {k}, {netlist.names_of([node])} does not come from the wires before that layer; {KEEP}")
                    owners[node] = self._check_reading(sources, k, [node])
                    self._fresh_of[node] = self._pairs.keys() & sources
                if not self._fresh_of[node] and owners[node] != {i}:
                    raise self._fail(k, f"output share {i} reads {netlist.names_of([node])}, of another share and with no fresh bit")
                self._join(self._fresh_of[node], k, {i})

    def _check_spare(self, gate: int) -> None:
        """A gate that no output needs must see no more than the logic before a register may, back to the registers before that."""
        sources = self._netlist.cone([2 * gate])[1]
        fresh = self._pairs.keys() & sources
        if len(fresh) == len(sources):
            return self._join(fresh, None, set())
        for (k, i), seen in self._seen.items():
            if set(sources) - fresh <= set(seen):
                return self._join(fresh, k + 1, {i})
        for k, before in enumerate(self._share_of, 1):
            reading = self._netlist.cone([2 * gate], before)[1]
            if all(node in before or node in self._pairs for node in reading):
                self._check_reading(reading, k, [gate])
                return
        layer = max(self._layer_of.get(node, 1) for node in sources)
        raise self._fail(layer, f"a gate that no output needs reads {self._netlist.names_of(sources)}, which no one output share does")

    def _check_polynomials(self, k: int) -> Step:
        netlist, before, cut = self._netlist, self._share_of[k - 1], self._cuts[k]
        registers = [node for node, layer in self._layer_of.items() if layer == k and self._fresh_of[node]]
        results = [2 * node for node in registers] + [literal for word in cut for literal in word]
        nodes, sources = netlist.cone(results, before, through_registers=True)
        polynomials = Logic(netlist, nodes, sources, results).polynomials()
        held = dict(zip(registers, polynomials))
        for i in range(netlist.shares):
            by_pair: dict[Pair, list[int]] = {}
            for node in self._seen[k, i]:
                if node in held:
                    by_pair.setdefault(self._pairs[min(self._fresh_of[node])], []).append(node)
            for pair, group in by_pair.items():
                left = variables_of(term for row in unmasked([held[node] for node in group], pair.bits) for term in row)
                if others := {before[node] for node in left if node in before} - {i}:
                    raise self._fail(k, f"no fresh bit hides share {min(others)} from output share {i}, in {netlist.names_of(group)}")
        sums = [ZERO] * len(cut[0])
        for place, polynomial in enumerate(polynomials[len(registers):]):
            sums[place % len(sums)] ^= polynomial
        return self._step(k, sums)

    def _step(self, k: int, sums: list[Polynomial]) -> Step:
        """The sum of the outputs must be a function of the sum of the inputs. That function shows in share 0."""
        columns = list(zip(*self._cuts[k - 1]))
        totals = {column[0] // 2: frozenset(frozenset([literal // 2]) for literal in column) for column in columns}
        functions = [frozenset(term for term in total if term <= totals.keys()) for total in sums]
        if any(compose(function, totals) != total for function, total in zip(functions, sums)):
            raise Failure(f"correct: in layer {k}, the sum of the outputs depends on the masks")

        def apply(secret: Points) -> list[int]:
            values = {column[0] // 2: plane ^ secret.ones * (sum(column) % 2) for column, plane in zip(columns, secret.planes)}
            results = [0] * len(functions)
            for i, function in enumerate(functions):
                for term in function:
                    product = secret.ones
                    for node in term:
                        product &= values[node]
                    results[i] ^= product
            return results

        return Step(max(1, *map(degree_of, functions)), apply)
