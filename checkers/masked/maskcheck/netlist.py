"""A design as a pipeline: a graph without loops, in which each node comes after those that it reads.

The input en is taken as 1, and the input inverse as one of its two values.
A gate with a constant operand becomes a wire if that leaves it reading the same nodes. So an AND with 0 stays.
"""
from __future__ import annotations

import graphlib
from collections.abc import Collection, Iterable

from .graph import Graph, Kind, Node, Word
from .holding import without_holding
from .verdicts import Failure, Undecided


def order_of(nodes: list[Node]) -> list[int] | None:
    sorter = graphlib.TopologicalSorter({node: [literal // 2 for literal in operands] for node, (_, operands) in enumerate(nodes)})
    try:
        return [node for node in sorter.static_order() if nodes[node].operands]
    except graphlib.CycleError:
        return None


def public_registers(nodes: list[Node], order: list[int], graph: Graph) -> set[int]:
    """Those that only delay the input inverse. Each gate must read it in the same cycle as the shares that it came with."""
    ages = dict.fromkeys([graph.controls["inverse"], *(literal // 2 for word in graph.inputs for literal in word)], 0)
    private = {node for node, (kind, _) in enumerate(nodes) if kind is Kind.INPUT}
    for node in order:
        kind, operands = nodes[node]
        found = {ages[literal // 2] for literal in operands if literal // 2 in ages}
        if len(found) > 1:
            raise Failure(f"correct: {graph.name_of(node)} mixes the cycles {min(found) + 1} and {max(found) + 1} "
                          "of the shares or of inverse")
        if found:
            ages[node] = found.pop() + (kind is Kind.REGISTER)
        if any(literal // 2 in private for literal in operands):
            private.add(node)
    return {node for node in ages.keys() - private if nodes[node].kind is Kind.REGISTER}


class Netlist:
    def __init__(self, graph: Graph, is_inverse: bool = False) -> None:
        self._graph = graph
        self.n, self.shares, self.inputs, self.fresh = graph.n, graph.shares, graph.inputs, graph.fresh
        self.nodes = [node for node in graph.nodes if not node.operands]  # These come first there too.
        self._literals = {node: 2 * node for node in range(len(self.nodes))}  # of each node of the graph
        self._literals |= {node: int(name == "en" or is_inverse) for name, node in graph.controls.items()}
        nodes = graph.nodes
        order = None if "en" in graph.controls else order_of(nodes)
        if order is None:
            order = order_of(nodes := without_holding(graph))
        if order is None:
            raise Undecided("the design has a loop through several flip-flops")
        public = public_registers(nodes, order, graph) if "inverse" in graph.controls else set()
        for node in order:
            operands = self._renumbered(nodes[node].operands)
            self._literals[node] = operands[0] if node in public else self._add(nodes[node].kind, operands)
        self.outputs = [self._renumbered(word) for word in graph.outputs]
        self.live = self._needed()

    def _renumbered(self, literals: Iterable[int]) -> Word:
        return [self._literals[literal // 2] ^ literal & 1 for literal in literals]

    def _add(self, kind: Kind, operands: Word) -> int:
        low, high = min(operands), max(operands)
        if kind is Kind.XOR and low < 2:
            return high ^ low
        if kind is Kind.AND and (low == 1 or high < 2):
            return high if low == 1 else 0
        self.nodes.append(Node(kind, tuple(operands)))
        return 2 * len(self.nodes) - 2

    def _needed(self) -> set[int]:
        needed = {literal // 2 for word in self.outputs for literal in word}
        for node in reversed(range(len(self.nodes))):
            if node in needed:
                needed.update(literal // 2 for literal in self.nodes[node].operands)
        return needed

    def of_kind(self, *kinds: Kind) -> list[int]:
        return [i for i, node in enumerate(self.nodes) if node.kind in kinds]

    def data_of(self, register: int) -> int:
        return self.nodes[register].operands[0]

    def longest_paths(self) -> list[int]:
        """The most registers on the way to each node."""
        depth: list[int] = []
        for kind, operands in self.nodes:
            depth.append(max((depth[literal // 2] for literal in operands), default=0) + (kind is Kind.REGISTER))
        return depth

    def longest_path(self) -> int:
        """The same, to any output."""
        depth = self.longest_paths()
        return max(depth[literal // 2] for word in self.outputs for literal in word)

    def spare_ends(self) -> list[int]:
        """The gates that nothing reads. Every gate lies before one of these, a register or an output."""
        read = {literal // 2 for node in self.nodes for literal in node.operands}
        return [gate for gate in self.of_kind(Kind.AND, Kind.XOR) if gate not in read and gate not in self.live]

    def cone(self, literals: Iterable[int], cut: Collection[int] = (), through_registers: bool = False) -> tuple[list[int], list[int]]:
        """The nodes that compute these literals, in order, and their sources: inputs, registers and nodes of the cut."""
        inner: set[int] = set()
        sources: set[int] = set()
        waiting = [literal // 2 for literal in literals]
        while waiting:
            node = waiting.pop()
            if node < 2 or node in inner:
                continue
            kind, operands = self.nodes[node]
            if node in cut or kind is Kind.INPUT or (kind is Kind.REGISTER and not through_registers):
                sources.add(node)
            else:
                inner.add(node)
                waiting += [literal // 2 for literal in operands]
        return sorted(inner), sorted(sources)

    def named_words(self) -> dict[str, Word]:
        return {name: self._renumbered(word) for name, word in self._graph.named_words().items()}

    def names_of(self, nodes: Collection[int]) -> str:
        """For messages only."""
        names: dict[int, str] = {}
        for name, word in sorted(self.named_words().items(), key=lambda item: (-item[0].count("."), item[0][0] in "rsx", -len(item[0]))):
            names |= {literal // 2: f"{name}[{i}]" if len(word) > 1 else name for i, literal in enumerate(word) if literal // 2 in nodes}
        listed = sorted(ascii(names[node])[1:-1] if node in names else "a wire with no name" for node in nodes)
        return ", ".join(listed[:8]) + (f" and {len(listed) - 8} more" if len(listed) > 8 else "")
