"""A flat design as AND gates, XOR gates and flip-flops, in an order in which each comes after those that it reads.

A *literal* is twice the number of a node, plus 1 if it is inverted. So inverters vanish, in the clock too, and
the literals 0 and 1 are those constants. Nothing else is simplified: a gate reads whatever is wired to it.
"""
import graphlib
import re
from collections.abc import Collection, Iterable, Mapping
from enum import Enum, auto
from typing import Any, NamedTuple

from .verdicts import Undecided

Wire = int | str  # Yosys numbers the wires, and writes constants as text.
Word = list[int]  # literals, from the least significant

# The input pins of each cell that is understood. The first pin of a flip-flop is its data.
PINS = {"$_BUF_": "A", "$_NOT_": "A", "$_AND_": "AB", "$_OR_": "AB", "$_XOR_": "AB", "$_XNOR_": "AB", "$_MUX_": "ABS",
        "$_DFF_P_": "DC", "$_DFF_N_": "DC"}
SPLIT_NAME = re.compile(r"([xy]\d+|r|w\d+_\d+)(?:\[(\d+)\]|_(\d+)_?)")


class Kind(Enum):
    ZERO = auto()
    UNDEFINED = auto()
    CLOCK = auto()
    INPUT = auto()
    AND = auto()
    XOR = auto()
    REGISTER = auto()


class Node(NamedTuple):
    kind: Kind
    operands: tuple[int, ...] = ()  # literals


def rejoined(vectors: Mapping[str, list[Wire]]) -> dict[str, list[Wire]]:
    """Makes x0 of x0[0], x0[1] and so on, or of x0_0, x0_1, where a flow has split a vector."""
    whole = dict(vectors)
    parts: dict[str, dict[int, str]] = {}
    for name, wires in vectors.items():
        if (match := SPLIT_NAME.fullmatch(name)) and len(wires) == 1:
            parts.setdefault(match[1], {})[int(match[2] or match[3])] = name
    for stem, names in parts.items():
        if stem not in whole and set(names) == set(range(len(names))):
            whole[stem] = [whole.pop(names[i])[0] for i in range(len(names))]
    return whole


class Netlist:
    def __init__(self, module: Any) -> None:
        self.nodes = [Node(Kind.ZERO), Node(Kind.UNDEFINED)]
        self._literals: dict[Wire, int] = {"0": 0, "1": 1}
        self._nets: dict[str, list[Wire]] = {name: net["bits"] for name, net in module["netnames"].items() if not net["hide_name"]}
        ins, outs = (rejoined({name: port["bits"] for name, port in module["ports"].items() if (port["direction"] == "input") == is_in})
                     for is_in in (True, False))
        self.shares = len(outs)
        xs, ys = ([f"{side}{j}" for j in range(self.shares)] for side in "xy")
        if self.shares < 2 or set(outs) != set(ys) or set(ins) - {"r"} != {"clk", *xs} or len(ins["clk"]) != 1:
            raise Undecided("the ports must be the inputs clk, x0, x1, ..., perhaps r, and an output y0, y1, ... for each x")
        if any(port["direction"] == "inout" for port in module["ports"].values()):
            raise Undecided("a port is inout")
        self.n = len(ins["x0"])
        if any(len(word) != self.n for word in [*outs.values(), *(ins[x] for x in xs)]):
            raise Undecided("the ports differ in width")
        self._clock = self._drive(ins["clk"][0], self._add(Kind.CLOCK))
        self.inputs: list[Word] = [[self._drive(wire, self._add(Kind.INPUT)) for wire in ins[x]] for x in xs]
        self.fresh: Word = [self._drive(wire, self._add(Kind.INPUT)) for wire in ins.get("r", [])]
        self._add_cells(module["cells"].values())
        self.outputs: list[Word] = [[self._data(wire) for wire in outs[y]] for y in ys]
        self.live = self._needed()
        if 1 in self.live:
            raise Undecided("an output depends on a wire that is undefined, or that nothing drives")

    def _add(self, kind: Kind, *operands: int) -> int:
        self.nodes.append(Node(kind, operands))
        return 2 * len(self.nodes) - 2

    def _drive(self, wire: Wire, literal: int) -> int:
        if wire in self._literals or isinstance(wire, str):
            raise Undecided("a wire has two drivers")
        self._literals[wire] = literal
        return literal

    def _data(self, wire: Wire) -> int:
        literal = self._literals.get(wire, 2)
        if literal | 1 == self._clock | 1:
            raise Undecided("the clock is used as data, or is gated")
        return literal

    def _add_cells(self, cells: Iterable[Any]) -> None:
        drivers: dict[Wire, tuple[str, list[Wire]]] = {}
        for cell in cells:
            kind, pins = cell["type"], cell["connections"]
            if kind == "$scopeinfo":  # a record of the hierarchy, with no pins
                continue
            if kind not in PINS or any(len(wires) != 1 for wires in pins.values()):
                raise Undecided(f"a cell {kind!r} is no gate, and no flip-flop without enable and reset")
            output = pins["Q" if "D" in pins else "Y"][0]
            if output in drivers:
                raise Undecided("a wire has two drivers")
            drivers[output] = (kind, [pins[pin][0] for pin in PINS[kind]])
        try:
            order = list(graphlib.TopologicalSorter({wire: sources for wire, (_, sources) in drivers.items()}).static_order())
        except graphlib.CycleError:
            raise Undecided("the design has a loop") from None
        for wire in order:
            if wire in drivers:
                self._drive(wire, self._add_cell(*drivers[wire]))

    def _add_cell(self, kind: str, wires: list[Wire]) -> int:
        if kind in ("$_BUF_", "$_NOT_"):
            return self._literals.get(wires[0], 2) ^ (kind == "$_NOT_")
        if kind in ("$_DFF_P_", "$_DFF_N_"):
            if self._literals.get(wires[1]) != self._clock ^ (kind == "$_DFF_N_"):
                raise Undecided("a flip-flop is not clocked by the rising edge of clk")
            return self._add(Kind.REGISTER, self._data(wires[0]))
        a, b, *select = map(self._data, wires)
        if kind == "$_AND_":
            return self._add(Kind.AND, a, b)
        if kind == "$_OR_":
            return self._add(Kind.AND, a ^ 1, b ^ 1) ^ 1
        differ = self._add(Kind.XOR, a, b)
        if kind == "$_MUX_":
            return self._add(Kind.XOR, a, self._add(Kind.AND, select[0], differ))
        return differ ^ (kind == "$_XNOR_")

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

    def longest_path(self) -> int:
        """The most registers on the way to an output."""
        depth: list[int] = []
        for kind, operands in self.nodes:
            depth.append(max((depth[literal // 2] for literal in operands), default=0) + (kind is Kind.REGISTER))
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
        return {name: [self._literals.get(wire, 2) for wire in wires] for name, wires in rejoined(self._nets).items()}

    def names_of(self, nodes: Collection[int]) -> str:
        """For messages only."""
        names: dict[int, str] = {}
        for name, word in sorted(self.named_words().items(), key=lambda item: (-item[0].count("."), item[0][0] in "rsx", -len(item[0]))):
            names |= {literal // 2: f"{name}[{i}]" if len(word) > 1 else name for i, literal in enumerate(word) if literal // 2 in nodes}
        listed = sorted(ascii(names[node])[1:-1] if node in names else "a wire with no name" for node in nodes)
        return ", ".join(listed[:8]) + (f" and {len(listed) - 8} more" if len(listed) > 8 else "")
