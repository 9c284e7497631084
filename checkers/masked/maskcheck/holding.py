"""The logic by which a flip-flop can hold its value: the gates between its output and its own input.

A cell such as Xilinx's FDRE has that logic even when its enable is tied to 1.
"""
from collections.abc import Mapping

from .graph import Graph, Kind, Node
from .verdicts import Undecided

MAX_SIDE_INPUTS = 12


def constants_of(nodes: list[Node], given: Mapping[int, int]) -> dict[int, int]:
    """The value of each gate that reads only constants, or the given nodes."""
    values = {0: 0, **given}
    for node, (kind, operands) in enumerate(nodes):
        if kind in (Kind.AND, Kind.XOR) and operands[0] // 2 in values and operands[1] // 2 in values:
            a, b = (values[literal // 2] ^ literal & 1 for literal in operands)
            values[node] = a & b if kind is Kind.AND else a ^ b
    return values


def hold_gates(nodes: list[Node]) -> dict[int, list[int]]:
    """Of each flip-flop that reads itself, in their order."""
    registers = [node for node, (kind, _) in enumerate(nodes) if kind is Kind.REGISTER]
    bit_of = {register: 1 << i for i, register in enumerate(registers)}
    reads: list[int] = []  # the flip-flops that are wired to each node
    for node, (kind, operands) in enumerate(nodes):
        reads.append(reads[operands[0] // 2] | reads[operands[1] // 2] if kind in (Kind.AND, Kind.XOR) else bit_of.get(node, 0))
    holds = {}
    for register, bit in bit_of.items():
        gates: set[int] = set()
        waiting = [nodes[register].operands[0] // 2]
        while waiting:
            node = waiting.pop()
            if reads[node] & bit and node not in gates:
                gates.add(node)
                waiting += [literal // 2 for literal in nodes[node].operands]
        if gates:
            holds[register] = sorted(gates - {register})
    return holds


def next_values(nodes: list[Node], register: int, gates: list[int], constants: Mapping[int, int]) -> tuple[int, int, int]:
    """What the flip-flop takes while it has 0, and while it has 1, as truth tables over all else that its gates read; and a table of 1."""
    sides = sorted({literal // 2 for gate in gates for literal in nodes[gate].operands} - {register, *gates} - constants.keys())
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
    """The nodes, with 0 in the place of each flip-flop's own output, once that is shown to make no difference."""
    holds = hold_gates(graph.nodes)
    constants = constants_of(graph.nodes, {})
    nodes = list(graph.nodes)
    for register, gates in holds.items():
        from_0, from_1, _ = next_values(graph.nodes, register, gates, constants)
        if from_0 != from_1:
            raise Undecided("the design has a loop: a flip-flop can keep its value, as by an enable that is not tied to 1")
        for gate in gates:
            nodes[gate] = Node(nodes[gate].kind, tuple(x & 1 if x // 2 == register else x for x in nodes[gate].operands))
    refuse_other_readers(graph, holds)
    return nodes
