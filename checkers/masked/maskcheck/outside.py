"""Writes a design in the one plain form that SILVER and PROLEAD both read, gate for gate, in cells of NanGate 45."""
import json
import os
import tempfile
from pathlib import Path

from .graph import Graph, Kind
from .verdicts import Undecided

# The name of each cell, its input pins and its output pin.
CELLS = {Kind.AND: ("AND2_X1", ["A1", "A2"], "ZN"), Kind.XOR: ("XOR2_X1", ["A", "B"], "Z"), Kind.REGISTER: ("DFF_X1", ["D", "CK"], "Q")}
INVERTER = ("INV_X1", ["A"], "ZN")
SIMULATIONS = 1_024_000

MODULE = """\
module {top} ({ports});
{declarations}
{wires}
{cells}
endmodule
"""

PROLEAD_SETTINGS = """\
% For PROLEAD 1.0: a fixed input against a random one, with one probe and glitches.
max_no_of_threads
2
no_of_groups
2
{n}'b{random}
{n}'b{fixed}
clock_signal_name
clk
max_clock_cycle
{cycles}
no_of_always_random_inputs
{fresh}
no_of_initial_inputs
{shares}
no_of_initial_clock_cycles
1
{inputs}
end_condition
ClockCycles {cycles}
end_wait_cycles
0
order_of_test
1
multivariate_test
no
transitional_leakage
no
compact_distributions
yes
minimize_probe_sets
yes
no_of_test_clock_cycles
1
1-{cycles}
no_of_simulations
{simulations}
no_of_step_simulations
{step}
no_of_step_write_results
{simulations}
no_of_entries_in_report
10
probes_include
all
probes_exclude
0
"""


class Writer:
    """Neither tool has constants. A gate with a constant operand becomes what it computes, and any other 0 is x0[0] ^ x0[0]."""

    def __init__(self, graph: Graph) -> None:
        self.wires: list[str] = []
        self.cells: list[str] = []
        self._names = {0: "0", 1: "1"}
        for port, word in [*((f"x{j}", word) for j, word in enumerate(graph.inputs)), ("r", graph.fresh)]:
            self._names |= {literal: f"{port}[{i}]" if len(word) > 1 else port for i, literal in enumerate(word)}
        self._names |= {2 * node: name for name, node in graph.controls.items()}
        self._first_input = self._names[graph.inputs[0][0]]
        registers = {node: operands[0] for node, (kind, operands) in enumerate(graph.nodes) if kind is Kind.REGISTER}
        self._names |= {2 * node: self._new_wire() for node in registers}
        for node, (kind, operands) in enumerate(graph.nodes):
            if kind in (Kind.AND, Kind.XOR):
                self._names[2 * node] = self._gate(kind, operands)
        for node, data in registers.items():
            self._cell(CELLS[Kind.REGISTER], [self._wire(data), "clk"], self._names[2 * node])
        for j, word in enumerate(graph.outputs):
            for i, literal in enumerate(word):
                self._cell(INVERTER, [self._wire(literal ^ 1)], f"y{j}[{i}]" if len(word) > 1 else f"y{j}")

    def _new_wire(self) -> str:
        self.wires.append(f"n{len(self.wires)}")
        return self.wires[-1]

    def _cell(self, cell: tuple[str, list[str], str], inputs: list[str], output: str = "") -> str:
        output = output or self._new_wire()
        pins = ", ".join(f".{pin}({wire})" for pin, wire in zip([*cell[1], cell[2]], [*inputs, output]))
        unused = ", .QN()" if cell == CELLS[Kind.REGISTER] else ""  # PROLEAD wants every pin named.
        self.cells.append(f"  {cell[0]} c{len(self.cells)} ({pins}{unused});")
        return output

    def _name(self, literal: int) -> str:
        if literal not in self._names:
            other = self._names[literal ^ 1]
            self._names[literal] = str(1 - int(other)) if other in "01" else self._cell(INVERTER, [other])
        return self._names[literal]

    def _wire(self, literal: int) -> str:
        if (name := self._name(literal)) not in "01":
            return name
        zero = self._cell(CELLS[Kind.XOR], [self._first_input] * 2)
        return zero if name == "0" else self._cell(INVERTER, [zero])

    def _gate(self, kind: Kind, operands: tuple[int, ...]) -> str:
        names = [self._name(literal) for literal in operands]
        for name, other in zip(names, reversed(operands)):
            if name in "01":
                return self._name(other ^ int(name)) if kind is Kind.XOR else self._name(other) if name == "1" else "0"
        return self._cell(CELLS[kind], names)


def verilog(graph: Graph, top: str, for_silver: bool) -> str:
    span = f"[{graph.n - 1}:0]"
    ports = [("clock", "input", "clk"), *(("control", "input", name) for name in graph.controls)]
    ports += [(f"{span}_{j}", f"input {span}", f"x{j}") for j in range(graph.shares)]
    if graph.fresh:
        ports.append(("refresh", f"input [{len(graph.fresh) - 1}:0]" if len(graph.fresh) > 1 else "input", "r"))
    ports += [(f"{span}_{j}", f"output {span}", f"y{j}") for j in range(graph.shares)]
    writer = Writer(graph)
    declarations = [(f'  (* SILVER="{role}" *)' if for_silver else " ") + f" {kind} {name};" for role, kind, name in ports]
    return MODULE.format(top=top, ports=", ".join(name for _, _, name in ports), declarations="\n".join(declarations),
                         wires="\n".join(f"  wire {wire};" for wire in writer.wires), cells="\n".join(writer.cells))


def latency_of(graph: Graph) -> int:
    """The most flip-flops on a shortest way from an input to any flip-flop."""
    reached: set[int] = set()
    for latency in range(len(graph.nodes)):
        for node, (kind, operands) in enumerate(graph.nodes):
            if kind is Kind.INPUT or (kind is not Kind.REGISTER and any(x // 2 in reached for x in operands)):
                reached.add(node)
        later = {node for node, (kind, operands) in enumerate(graph.nodes) if kind is Kind.REGISTER and operands[0] // 2 in reached}
        if later <= reached:
            break
        reached |= later
    return latency


def prolead_settings(graph: Graph, cycles: int) -> str:
    n, fresh = graph.n, len(graph.fresh)
    random = ([f"[{fresh - 1}:0] r" if fresh > 1 else "r"] if fresh else []) + list(graph.controls)
    return PROLEAD_SETTINGS.format(
        n=n, random="$" * n, fixed="0" * n, cycles=cycles, shares=graph.shares, simulations=SIMULATIONS, step=SIMULATIONS // 8,
        fresh="\n".join([str(len(random)), *random]),
        inputs="\n".join(f"[{n - 1}:0] x{j} group_in{j}[{n - 1}:0]" for j in range(graph.shares)))


def prolead_json(graph: Graph, cycles: int) -> str:
    """The same, for PROLEAD 3. A design that can stall is also probed across each edge of the clock."""
    span, fresh = f"[{graph.n - 1}:0]", len(graph.fresh)
    simulation = {
        "groups": [f"{graph.n}'b" + digit * graph.n for digit in "$0"],
        "number_of_clock_cycles": cycles,
        "always_random_inputs": ([f"r[{fresh - 1}:0]" if fresh > 1 else "r"] if fresh else []) + list(graph.controls),
        "input_sequence": [{"signals": [{"name": f"x{j}{span}", "value": f"group_in{j}{span}"} for j in range(graph.shares)]}],
        "number_of_simulations": SIMULATIONS,
        "number_of_simulations_per_step": SIMULATIONS // 8,
    }
    return json.dumps({"performance": {"max_number_of_threads": "2", "minimize_probing_sets": "aggressive", "compact_distributions": True},
                       "simulation": simulation, "hardware": {"clock_signal_name": "clk"},
                       "side_channel_analysis": {"order": 1, "transitional_leakage": "en" in graph.controls}}, indent=2) + "\n"


def write_for_outside_checkers(graph: Graph, top: str, folder: Path, inputs: list[Path]) -> None:
    cycles = latency_of(graph) * (2 if "en" in graph.controls else 1) + 2
    files = {"silver.v": verilog(graph, top, True), "prolead.v": verilog(graph, top, False),
             "prolead.set": prolead_settings(graph, cycles), "prolead.json": prolead_json(graph, cycles)}
    for name in files:
        if (folder / name).exists() and any(path.exists() and (folder / name).samefile(path) for path in inputs):
            raise Undecided(f"{str(folder / name)!r} is an input; choose another folder for --outside")
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".") as scratch:
        for name, text in files.items():
            Path(scratch, name).write_text(text)
        for name in files:
            os.replace(Path(scratch, name), folder / name)
