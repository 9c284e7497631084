"""The logic by which a flip-flop can hold its value: the gates before it that read its own output, or the input en.

A cell such as Xilinx's FDRE has that logic even when its enable is tied to 1.
A design runs while en is 1, and must stand still while it is 0.
"""
from collections.abc import Mapping

from .graph import Graph, Kind, Node
from .verdicts import Failure, Undecided

MAX_SIDE_INPUTS = 12


def constants_of(nodes: list[Node], given: Mapping[int, int]) -> dict[int, int]:
    """The value of each gate that reads only constants, or the given nodes."""
    values = {0: 0, **given}
    for node, (kind, operands) in enumerate(nodes):
        if kind in (Kind.AND, Kind.XOR) and operands[0] // 2 in values and operands[1] // 2 in values:
            a, b = (values[literal // 2] ^ literal & 1 for literal in operands)
            values[node] = a & b if kind is Kind.AND else a ^ b
    return values


class Readings:
    """Which flip-flops are wired to each node, and whether en is."""

    def __init__(self, graph: Graph) -> None:
        self._nodes = graph.nodes
        self.registers = [node for node, (kind, _) in enumerate(graph.nodes) if kind is Kind.REGISTER]
        self._bit_of = {graph.controls.get("en", -1): 1} | {register: 2 << i for i, register in enumerate(self.registers)}
        self._reads: list[int] = []
        for node, (kind, operands) in enumerate(graph.nodes):
            is_gate = kind in (Kind.AND, Kind.XOR)
            self._reads.append(self._reads[operands[0] // 2] | self._reads[operands[1] // 2] if is_gate else self._bit_of.get(node, 0))

    def reads_enable(self, node: int) -> bool:
        return bool(self._reads[node] & 1)

    def reads(self, node: int, register: int) -> bool:
        return bool(self._reads[node] & self._bit_of[register])

    def hold_gates(self, register: int) -> list[int]:
        """In their order."""
        gates: set[int] = set()
        waiting = [self._nodes[register].operands[0] // 2]
        while waiting:
            node = waiting.pop()
            if self._nodes[node].kind in (Kind.AND, Kind.XOR) and node not in gates and (self.reads(node, register)
                                                                                         or self.reads_enable(node)):
                gates.add(node)
                waiting += [literal // 2 for literal in self._nodes[node].operands]
        return sorted(gates)


def next_values(nodes: list[Node], register: int, gates: list[int], constants: Mapping[int, int]) -> tuple[int, int, int]:
    """What the flip-flop takes while it has 0, and while it has 1, as truth tables over all else that its gates read; and a table of 1."""
    own = {register, *gates}
    sides = sorted({literal // 2 for node in own for literal in nodes[node].operands} - own - constants.keys())
    if len(sides) > MAX_SIDE_INPUTS:
        raise Undecided("the design has a loop through a flip-flop that is no plain enable")
    ones = (1 << (1 << len(sides))) - 1
    values = {side: ones // ((1 << (1 << i)) + 1) for i, side in enumerate(sides)}

    def value(literal: int) -> int:
        return (values[literal // 2] if literal // 2 in values else ones * constants[literal // 2]) ^ ones * (literal & 1)

    def taken(held: int) -> int:
        values[register] = held
        for gate in gates:
            a, b = map(value, nodes[gate].operands)
            values[gate] = a & b if nodes[gate].kind is Kind.AND else a ^ b
        return value(nodes[register].operands[0])

    return taken(0), taken(ones), ones


def refuse_other_readers(graph: Graph, holds: dict[int, list[int]]) -> None:
    """Those gates see two items at once, which nothing else may."""
    owners = {gate: register for register, gates in holds.items() for gate in gates}
    readings = [(owners.get(node, node), literal) for node, (_, operands) in enumerate(graph.nodes) for literal in operands]
    readings += [(0, literal) for word in graph.outputs for literal in word]
    if len(owners) < sum(map(len, holds.values())) or any(owners.get(literal // 2, reader) != reader for reader, literal in readings):
        raise Undecided("the design has a loop through a flip-flop, and other logic reads the gates of that loop")


def without_holding(graph: Graph) -> list[Node]:
    """The nodes, with 0 in the place of each flip-flop's own output, once that is shown to make no difference while en is 1."""
    readings, enable = Readings(graph), graph.controls.get("en")
    running, standing = (constants_of(graph.nodes, {} if enable is None else {enable: level}) for level in (1, 0))
    nodes = list(graph.nodes)
    loops = {}
    for register in readings.registers:
        gates = readings.hold_gates(register)
        from_0, from_1, _ = next_values(graph.nodes, register, gates, running)
        if from_0 != from_1:
            raise Failure(f"enable: {graph.name_of(register)} can keep its value by an enable that is no plain en, or has a loop; "
                          "an enable that depends on a share is a leak")
        from_0, from_1, ones = next_values(graph.nodes, register, gates, standing)
        if enable is not None and (from_0, from_1) != (0, ones):
            raise Failure(f"enable: {graph.name_of(register)} does not always hold while en is 0")
        loops[register] = [gate for gate in gates if readings.reads(gate, register)]
        for gate in loops[register]:
            nodes[gate] = Node(nodes[gate].kind, tuple(x & 1 if x // 2 == register else x for x in nodes[gate].operands))
    refuse_other_readers(graph, loops)
    if any(readings.reads_enable(literal // 2) for word in graph.outputs for literal in word):
        raise Undecided("an output reads en")
    return nodes
