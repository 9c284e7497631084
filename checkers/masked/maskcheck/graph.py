"""A flat design as AND gates, XOR gates and flip-flops, with its ports and the names of its wires.

A *literal* is twice the number of a node, plus 1 if it is inverted. So inverters vanish, in the clock too, and
the literals 0 and 1 are those constants. Nothing else is simplified: a gate reads whatever is wired to it.
Each gate comes after the nodes that it reads. A flip-flop need not, so there may be loops through those.
"""
import graphlib
import re
from collections.abc import Iterable, Mapping
from enum import Enum, auto
from typing import Any, NamedTuple, Union

from .verdicts import Undecided

Wire = Union[int, str]  # Yosys numbers the wires, and writes constants as text.
Word = list[int]  # literals, from the least significant
UNDEFINED = 2  # the literal of x, of z, and of a wire that nothing drives

# The input pins of each cell that is understood. The first pin of a flip-flop is its data.
PINS = {"$_BUF_": "A", "$_NOT_": "A", "$_AND_": "AB", "$_OR_": "AB", "$_XOR_": "AB", "$_XNOR_": "AB", "$_MUX_": "ABS",
        "$_DFF_P_": "DC", "$_DFF_N_": "DC"}
CONTROLS = ["en", "inverse"]
SPLIT_NAME = re.compile(r"([xy]\d+|r|(?:.*[._/])?w\d+_\d+)(?:\[(\d+)\]|_(\d+)_?)")


class Kind(Enum):
    ZERO = auto()
    UNDEFINED = auto()
    CLOCK = auto()
    CONTROL = auto()  # en or inverse
    INPUT = auto()
    AND = auto()
    XOR = auto()
    REGISTER = auto()


class Node(NamedTuple):
    kind: Kind
    operands: tuple[int, ...] = ()  # literals


class Cell(NamedTuple):
    kind: str
    wires: list[Wire]  # in the order of PINS


def rejoined(vectors: Mapping[str, list[Wire]]) -> dict[str, list[Wire]]:
    """Makes x0 of x0[0], x0[1] and so on, or of x0_0, x0_1, where a flow has split a vector."""
    whole = dict(vectors)
    parts: dict[str, dict[int, str]] = {}
    for name, wires in vectors.items():
        if len(wires) == 1 and (match := SPLIT_NAME.fullmatch(name)):
            parts.setdefault(match[1], {})[int(match[2] or match[3])] = name
    for stem, names in parts.items():
        if stem not in whole and set(names) == set(range(len(names))):
            whole[stem] = [whole.pop(names[i])[0] for i in range(len(names))]
    return whole


def drivers_of(cells: Iterable[Any]) -> dict[Wire, Cell]:
    drivers: dict[Wire, Cell] = {}
    for cell in cells:
        kind, pins = cell["type"], cell["connections"]
        if kind == "$scopeinfo":  # a record of the hierarchy, with no pins
            continue
        if kind not in PINS or any(len(wires) != 1 for wires in pins.values()):
            raise Undecided(f"a cell {kind!r} is no gate, and no flip-flop without an asynchronous reset")
        output = pins["Q" if "D" in pins else "Y"][0]
        if output in drivers:
            raise Undecided("a wire has two drivers")
        drivers[output] = Cell(kind, [pins[pin][0] for pin in PINS[kind]])
    return drivers


class Graph:
    def __init__(self, module: Any) -> None:
        self.nodes = [Node(Kind.ZERO), Node(Kind.UNDEFINED)]
        self._literals: dict[Wire, int] = {"0": 0, "1": 1}
        self._nets: dict[str, list[Wire]] = {name: net["bits"] for name, net in module["netnames"].items() if not net["hide_name"]}
        ins, outs = (rejoined({name: port["bits"] for name, port in module["ports"].items() if (port["direction"] == "input") == is_in})
                     for is_in in (True, False))
        self.shares = len(outs)
        xs, ys = ([f"{side}{j}" for j in range(self.shares)] for side in "xy")
        if self.shares < 2 or set(outs) != set(ys) or set(ins) - {"r", *CONTROLS} != {"clk", *xs}:
            raise Undecided("the ports must be the inputs clk, x0, x1, ..., perhaps r, en and inverse, "
                            "and an output y0, y1, ... for each x")
        if any(len(ins[name]) != 1 for name in ins.keys() & {"clk", *CONTROLS}):
            raise Undecided("the ports clk, en and inverse must have one bit each")
        if any(port["direction"] == "inout" for port in module["ports"].values()):
            raise Undecided("a port is inout")
        self.n = len(ins["x0"])
        if any(len(word) != self.n for word in [*outs.values(), *(ins[x] for x in xs)]):
            raise Undecided("the ports differ in width")
        self._clock = self._drive(ins["clk"][0], self._add(Kind.CLOCK))
        self.controls = {name: self._drive(ins[name][0], self._add(Kind.CONTROL)) // 2 for name in CONTROLS if name in ins}  # nodes
        self.inputs: list[Word] = [[self._drive(wire, self._add(Kind.INPUT)) for wire in ins[x]] for x in xs]
        self.fresh: Word = [self._drive(wire, self._add(Kind.INPUT)) for wire in ins.get("r", [])]
        self._add_cells(drivers_of(module["cells"].values()))
        self.outputs: list[Word] = [[self._data(wire, "an output") for wire in outs[y]] for y in ys]

    def _add(self, kind: Kind, *operands: int) -> int:
        self.nodes.append(Node(kind, operands))
        return 2 * len(self.nodes) - 2

    def _drive(self, wire: Wire, literal: int) -> int:
        if wire in self._literals or isinstance(wire, str):
            raise Undecided("a wire has two drivers")
        self._literals[wire] = literal
        return literal

    def _data(self, wire: Wire, reader: str) -> int:
        literal = self._literals.get(wire, UNDEFINED)
        if literal | 1 == self._clock | 1:
            raise Undecided("the clock is used as data, or is gated")
        if literal | 1 == UNDEFINED | 1:
            names = [name for name, wires in self._nets.items() if wire in wires]
            raise Undecided(f"{reader} reads a wire that is undefined, or that nothing drives" + "".join(f": {x!a}" for x in names[:1]))
        return literal

    def _add_cells(self, drivers: dict[Wire, Cell]) -> None:
        flip_flops = {wire: drivers.pop(wire) for wire, cell in list(drivers.items()) if cell.kind.startswith("$_DFF")}
        for wire in flip_flops:
            self._drive(wire, self._add(Kind.REGISTER))
        try:
            order = list(graphlib.TopologicalSorter({wire: cell.wires for wire, cell in drivers.items()}).static_order())
        except graphlib.CycleError:
            raise Undecided("the design has a loop with no flip-flop in it") from None
        for wire in order:
            if wire in drivers:
                self._drive(wire, self._add_gate(drivers[wire]))
        for wire, (kind, (data, clock)) in flip_flops.items():
            if self._literals.get(clock) != self._clock ^ (kind == "$_DFF_N_"):
                raise Undecided("a flip-flop is not clocked by the rising edge of clk")
            self.nodes[self._literals[wire] // 2] = Node(Kind.REGISTER, (self._data(data, "a flip-flop"),))

    def _add_gate(self, cell: Cell) -> int:
        if cell.kind in ("$_BUF_", "$_NOT_"):
            return self._literals.get(cell.wires[0], UNDEFINED) ^ (cell.kind == "$_NOT_")
        a, b, *select = (self._data(wire, "a gate") for wire in cell.wires)
        if cell.kind == "$_AND_":
            return self._add(Kind.AND, a, b)
        if cell.kind == "$_OR_":
            return self._add(Kind.AND, a ^ 1, b ^ 1) ^ 1
        differ = self._add(Kind.XOR, a, b)
        if cell.kind == "$_MUX_":
            return self._add(Kind.XOR, a, self._add(Kind.AND, select[0], differ))
        return differ ^ (cell.kind == "$_XNOR_")

    def named_words(self) -> dict[str, Word]:
        return {name: [self._literals.get(wire, UNDEFINED) for wire in wires] for name, wires in rejoined(self._nets).items()}

    def name_of(self, node: int) -> str:
        """For messages only."""
        names = [f"{name}[{i}]" for name, word in self.named_words().items() for i, literal in enumerate(word) if literal // 2 == node]
        return ascii(sorted(names, key=len)[0])[1:-1] if names else "a wire with no name"
