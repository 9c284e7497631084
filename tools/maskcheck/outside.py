"""Writes a netlist in the one plain form that SILVER and PROLEAD both read, gate for gate, in cells of NanGate 45."""
import os
import tempfile
from pathlib import Path

from .graph import Kind
from .netlist import Netlist
from .verdicts import Undecided

# The name of each cell, its input pins and its output pin.
CELLS = {Kind.AND: ("AND2_X1", ["A1", "A2"], "ZN"), Kind.XOR: ("XOR2_X1", ["A", "B"], "Z"), Kind.REGISTER: ("DFF_X1", ["D", "CK"], "Q")}
INVERTER = ("INV_X1", ["A"], "ZN")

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
1024000
no_of_step_simulations
128000
no_of_step_write_results
1024000
no_of_entries_in_report
10
probes_include
all
probes_exclude
0
"""


class Writer:
    """Neither tool has constants, so a gate with a constant operand is replaced by what it computes."""

    def __init__(self, netlist: Netlist) -> None:
        self.wires: list[str] = []
        self.cells: list[str] = []
        self._names = {0: "0", 1: "1", 2: "0", 3: "1"}
        for port, word in [*((f"x{j}", word) for j, word in enumerate(netlist.inputs)), ("r", netlist.fresh)]:
            self._names |= {literal: f"{port}[{i}]" if len(word) > 1 else port for i, literal in enumerate(word)}
        for node in netlist.of_kind(*CELLS):
            self._names[2 * node] = self._gate(*netlist.nodes[node])
        for j, word in enumerate(netlist.outputs):
            for i, literal in enumerate(word):
                if self._name(literal) in "01":
                    raise Undecided(f"y{j}[{i}] is a constant, which the outside checkers cannot read")
                self._cell(INVERTER, [self._name(literal ^ 1)], f"y{j}[{i}]")

    def _cell(self, cell: tuple[str, list[str], str], inputs: list[str], output: str = "") -> str:
        if not output:
            output = f"n{len(self.wires)}"
            self.wires.append(output)
        pins = ", ".join(f".{pin}({wire})" for pin, wire in zip([*cell[1], cell[2]], [*inputs, output]))
        unused = ", .QN()" if cell == CELLS[Kind.REGISTER] else ""  # PROLEAD wants every pin named.
        self.cells.append(f"  {cell[0]} c{len(self.cells)} ({pins}{unused});")
        return output

    def _name(self, literal: int) -> str:
        if literal not in self._names:
            other = self._names[literal ^ 1]
            self._names[literal] = str(1 - int(other)) if other in "01" else self._cell(INVERTER, [other])
        return self._names[literal]

    def _gate(self, kind: Kind, operands: tuple[int, ...]) -> str:
        names = [self._name(literal) for literal in operands]
        if kind is Kind.REGISTER:
            return names[0] if names[0] in "01" else self._cell(CELLS[kind], [names[0], "clk"])
        for name, other in zip(names, reversed(operands)):
            if name in "01":
                return self._name(other ^ int(name)) if kind is Kind.XOR else self._name(other) if name == "1" else "0"
        return self._cell(CELLS[kind], names)


def verilog(netlist: Netlist, top: str, for_silver: bool) -> str:
    span = f"[{netlist.n - 1}:0]"
    ports = [("clock", "input", "clk")]
    ports += [(f"{span}_{j}", f"input {span}", f"x{j}") for j in range(netlist.shares)]
    if netlist.fresh:
        ports.append(("refresh", f"input [{len(netlist.fresh) - 1}:0]" if len(netlist.fresh) > 1 else "input", "r"))
    ports += [(f"{span}_{j}", f"output {span}", f"y{j}") for j in range(netlist.shares)]
    writer = Writer(netlist)
    declarations = [(f'  (* SILVER="{role}" *)' if for_silver else " ") + f" {kind} {name};" for role, kind, name in ports]
    return MODULE.format(top=top, ports=", ".join(name for _, _, name in ports), declarations="\n".join(declarations),
                         wires="\n".join(f"  wire {wire};" for wire in writer.wires), cells="\n".join(writer.cells))


def prolead_settings(netlist: Netlist) -> str:
    n, fresh = netlist.n, len(netlist.fresh)
    return PROLEAD_SETTINGS.format(
        n=n, random="$" * n, fixed="0" * n, cycles=netlist.longest_path() + 2, shares=netlist.shares,
        fresh="0" if fresh == 0 else "1\nr" if fresh == 1 else f"1\n[{fresh - 1}:0] r",
        inputs="\n".join(f"[{n - 1}:0] x{j} group_in{j}[{n - 1}:0]" for j in range(netlist.shares)))


def write_for_outside_checkers(netlist: Netlist, top: str, folder: Path, inputs: list[Path]) -> None:
    files = {"silver.v": verilog(netlist, top, True), "prolead.v": verilog(netlist, top, False), "prolead.set": prolead_settings(netlist)}
    for name in files:
        if (folder / name).exists() and any((folder / name).samefile(path) for path in inputs):
            raise Undecided(f"{str(folder / name)!r} is an input; choose another folder for --outside")
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder, prefix=".") as scratch:
        for name, text in files.items():
            Path(scratch, name).write_text(text)
            os.replace(Path(scratch, name), folder / name)
