"""Refuses procedural Verilog that a simulator may run differently from the logic that Yosys makes of it.

It reads the syntax tree that Yosys prints. These are the rules, for each module that the design uses:

- A variable that a clocked block sets with = is used nowhere else, since other blocks could see its old or its new value.
- A combinational block sets its variables with =, sets each before it reads it, and wakes on all else that it reads.
- A function or task uses only its own variables and parameters, since no block wakes on what it reads besides.
- An initial value is a constant, since a simulator computes it once, and Yosys may turn it into logic.
"""
from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .preprocessor import depends_on_tool, is_named_in

LINE = re.compile(r"( *)(?:AST_(\w+)|(ATTR)) (?:.*? str='(\S*)')?")
PROCEDURES = ("ALWAYS", "INITIAL", "FUNCTION", "TASK")
CONSTANTS = ("PARAMETER", "LOCALPARAM", "GENVAR", "ENUM_ITEM")


class Syntax(NamedTuple):
    kind: str
    name: str
    children: list["Syntax"]

    def walk(self) -> Iterator["Syntax"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def names(self, *kinds: str) -> list[str]:
        return [node.name for node in self.walk() if node.kind in kinds]

    def of_kind(self, *kinds: str) -> list["Syntax"]:
        return [child for child in self.children if child.kind in kinds]


class Module:
    """Only its procedures are kept as trees, since a netlist may be very large."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.procedures: list[Syntax] = []
        self.constants: set[str] = set()
        self.signals: set[str] = set()
        self.outside_uses: set[str] = set()  # the ports, and the names that are used outside the procedures


def modules_of(dump: Iterable[str]) -> Iterator[Module]:
    module = None
    path: list[tuple[int, Syntax]] = []  # the nodes from a procedure down to the current one, each with its indentation
    for line in dump:
        if line.startswith("--- END OF AST DUMP") and module:
            yield module
            module = None
        if not (match := LINE.match(line)):
            continue
        indent, kind, name = len(match[1]), match[2] or match[3], (match[4] or "").removeprefix("$abstract").removeprefix("\\")
        while path and (module is None or path[-1][0] >= indent):
            path.pop()
        if module is None:
            module = Module(name)
        elif path or kind in PROCEDURES:
            node = Syntax(kind, name, [])
            (path[-1][1].children if path else module.procedures).append(node)
            path.append((indent, node))
        elif kind in CONSTANTS:
            module.constants.add(name)
        elif kind in ("WIRE", "MEMORY"):
            module.signals.add(name)
        if not path and (kind == "IDENTIFIER" or (kind == "WIRE" and " port=" in line)):
            module.outside_uses.add(last_name(name))


def last_name(name: str) -> str:
    """The t of block.t."""
    return name.rpartition(".")[2]


def targets_of(left: Syntax) -> list[Syntax]:
    return [target for child in left.children for target in targets_of(child)] if left.kind == "CONCAT" else [left]


def assigned_in(procedure: Syntax, kind: str) -> set[str]:
    return {target.name for node in procedure.walk() if node.kind == kind for target in targets_of(node.children[0])}


def inputs_of(node: Syntax, written: set[str]) -> set[str]:
    """The names that a statement may read before it has set all their bits. Adds those that it surely sets to `written`."""
    if node.kind in ("ASSIGN_EQ", "ASSIGN_LE"):
        targets = targets_of(node.children[0])
        indices = [index for target in targets for index in target.children]
        read = {name for part in [*indices, *node.children[1:]] for name in part.names("IDENTIFIER")} - written
        written.update(target.name for target in targets if not target.children and node.kind == "ASSIGN_EQ")
        return read
    if node.kind == "CASE":
        arms = [(arm, set(written)) for arm in node.of_kind("COND", "CONDX", "CONDZ")]
        read = {name for child in node.children if not child.kind.startswith("COND") for name in inputs_of(child, written)}
        read.update(name for arm, own in arms for name in inputs_of(arm, own))
        if any(arm.of_kind("DEFAULT") for arm, _ in arms):
            written.update(set.intersection(*(own for _, own in arms)))
        return read
    if node.kind in ("FOR", "WHILE", "REPEAT"):  # The body may never run. The step of a for loop comes after it.
        read = inputs_of(node.children[0], written)
        return read.union(*(inputs_of(child, set(written)) for child in node.children[1:]))
    read = {node.name} - written if node.kind == "IDENTIFIER" else set()
    return read.union(*[inputs_of(child, written) for child in node.children])


def fault_of_clocked(block: Syntax, module: Module, shared: set[str]) -> str | None:
    if block.names("TCALL") and any(node.kind == "TASK" for node in module.procedures):
        return "a clocked block calls a task, whose results race with other blocks"
    for name in sorted(assigned_in(block, "ASSIGN_EQ")):
        if "." in name or last_name(name) in module.outside_uses or last_name(name) in shared or name in assigned_in(block, "ASSIGN_LE"):
            return f"a clocked block sets {name!a} with = and not with <=, which races with its readers"
    return None


def fault_of_combinational(block: Syntax, constants: set[str]) -> str | None:
    for name in sorted(assigned_in(block, "ASSIGN_LE")):
        return f"a combinational block sets {name!a} with <= and not with ="
    inputs = {name for body in block.of_kind("BLOCK") for name in inputs_of(body, set())} - constants
    for name in sorted(inputs & assigned_in(block, "ASSIGN_EQ")):
        return f"a combinational block may read {name!a} before it has set all of it"
    events = block.of_kind("EDGE")
    wakes_on = {signal.name for event in events for signal in event.of_kind("IDENTIFIER") if not signal.children}
    for name in sorted(inputs - wakes_on) if events else []:
        return f"a combinational block reads {name!a}, which its list of events lacks"
    return None if inputs or block.of_kind("ATTR") else "a combinational block reads nothing, and never runs in a simulator"


def faults_of(module: Module) -> Iterator[str | None]:
    constants = module.constants - module.signals
    exposed = [{last_name(name) for name in without_own_variables(block).names("IDENTIFIER")}
               for block in module.procedures if block.kind == "ALWAYS"]
    exposed += [{last_name(name)} for procedure in module.procedures for name in procedure.names("IDENTIFIER") if "." in name] * 2
    shared = {name for name, count in Counter(name for names in exposed for name in names).items() if count > 1}
    for procedure in module.procedures:
        if procedure.kind == "INITIAL":
            yield from (f"an initial value reads {name!a}, which a simulator does only once"
                        for name in sorted(inputs_of(procedure, set()) - constants - set(procedure.names(*CONSTANTS))))
        elif procedure.kind != "ALWAYS":
            foreign = set(procedure.names("IDENTIFIER")) - set(procedure.names("WIRE", "MEMORY", *CONSTANTS))
            yield from (f"{procedure.name!a} uses {name!a}, which is not one of its arguments"
                        for name in sorted(foreign) if last_name(name) in module.signals)
        elif procedure.of_kind("POSEDGE", "NEGEDGE"):
            yield fault_of_clocked(procedure, module, shared)
        else:
            yield fault_of_combinational(procedure, constants | set(procedure.names(*CONSTANTS)))


def without_own_variables(node: Syntax, own: frozenset[str] = frozenset()) -> Syntax:
    """Blanks the names that a block declares for itself, such as the counter of a loop."""
    own |= {child.name for child in node.of_kind("WIRE", "MEMORY")}
    return Syntax(node.kind, "" if node.name in own else node.name, [without_own_variables(child, own) for child in node.children])


def refuse_races(dump: Iterable[str], used: str) -> set[str]:
    """Returns the names of all the modules in the dump."""
    seen = set()
    for module in modules_of(dump):
        seen.add(module.name)
        for fault in filter(None, faults_of(module)) if is_named_in(module.name, used) else []:
            raise depends_on_tool(f"in the module {module.name!a}, {fault}")
    return seen
