"""Decides a threshold implementation, stage by stage. A register's stage is its depth, so no names are needed.

The secret is n linear forms of a state that is otherwise uniform. A probe on a gate sees all the registers before it,
and learns nothing exactly if no sum of those forms can be made of them.
"""
from .graph import Kind
from .linear import Span, combine, independent, ones
from .netlist import Netlist
from .planes import Points, Step
from .stage import Stage, State
from .uniformity import check_uniform
from .verdicts import Failure, Undecided


def depths(netlist: Netlist) -> dict[int, int]:
    """How many registers lie between the inputs and each node. A node that no input reaches has no depth."""
    depth = dict.fromkeys(netlist.of_kind(Kind.INPUT), 0)
    for node, (kind, operands) in enumerate(netlist.nodes):
        found = sorted({depth[literal // 2] for literal in operands if literal // 2 in depth})
        if len(found) > 1:
            fault = f"in stage {found[1] + 1}, a gate reads past the registers, from stage {found[0]}"
            raise Failure(f"non-complete: {fault}") if node in netlist.live else Undecided(fault)
        if found:
            depth[node] = found[0] + (kind is Kind.REGISTER)
        elif kind is Kind.REGISTER and node in netlist.live:
            raise Undecided(f"the register {netlist.names_of([node])} holds a constant")
    return depth


def exposure(state: State, registers: list[int]) -> list[int]:
    """Some of these registers whose sum depends on the secret alone, and is no constant. Empty if there are none."""
    span = Span(state.registers[node] % (1 << state.size) for node in registers)
    for form in state.secret:
        if not span.add(form):
            return [registers[i] for i in ones(span.relations[-1]) if i < len(registers)]
    return []


class Threshold:
    def __init__(self, netlist: Netlist, most_bits: int) -> None:
        self._netlist = netlist
        self._most_bits = most_bits
        self._depth = depths(netlist)
        self._outputs = [literal for word in netlist.outputs for literal in word]
        latencies = {self._depth[literal // 2] for literal in self._outputs if literal // 2 in self._depth}
        if len(latencies) > 1:
            raise Failure(f"correct: some outputs come from stage {min(latencies)}, and some from stage {max(latencies)}")
        self.latency = max(latencies, default=0)
        n, size = netlist.n, netlist.n * netlist.shares
        self._sums = [sum(1 << i + j for j in range(0, size, n)) for i in range(n)]
        inputs = [literal // 2 for word in netlist.inputs for literal in word]
        self._states = [State(size, {node: 1 << i for i, node in enumerate(inputs)}, self._sums)]

    def check(self) -> list[Step]:
        """Returns what each stage does to the secret."""
        registers = self._netlist.of_kind(Kind.REGISTER)
        probes = [self._netlist.data_of(node) for node in registers] + self._outputs + [2 * gate for gate in self._netlist.spare_ends()]
        steps = []
        for depth in range(self.latency + 1):
            self._check_probes([literal for literal in probes if self._depth.get(literal // 2) == depth], depth)
            if depth < self.latency:
                steps.append(self._advance([node for node in registers if self._depth.get(node) == depth + 1]))
        steps.append(self._finish())
        for depth in sorted(set(self._depth.values()) - set(range(self.latency + 1))):
            self._check_probes([literal for literal in probes if self._depth.get(literal // 2) == depth], depth)
        return steps

    def _sources(self, literals: list[int]) -> list[int]:
        return [node for node in self._netlist.cone(literals)[1] if node in self._depth]

    def _check_probes(self, probes: list[int], depth: int) -> None:
        for seen in sorted({tuple(self._sources([literal])) for literal in probes}):
            registers, at = list(seen), depth
            # A register outside the state shows at most what the logic before it reads.
            while at >= len(self._states) or not self._states[at].registers.keys() >= set(registers):
                registers, at = self._sources([self._netlist.data_of(node) for node in registers]), at - 1
            exposing = exposure(self._states[at], registers)
            if exposing and at < depth:
                exposing = self._exposure_outside(list(seen), depth)
            if exposing:
                raise Failure(f"non-complete: in stage {depth + 1}, a gate reads {self._netlist.names_of(exposing)}, "
                              "whose sum is not masked")

    def _exposure_outside(self, registers: list[int], depth: int) -> list[int]:
        """As exposure(), for registers that no output needs. Finding none proves nothing here."""
        data = [self._netlist.data_of(node) for node in registers]
        if depth <= len(self._states) and self._states[depth - 1].registers.keys() >= set(self._sources(data)):
            stage = Stage(self._netlist, self._states[depth - 1], data, depth)
            values = stage.at(stage.state.secret, stage.points)
            for mask in Span(stage.beyond(stage.state.secret)).relations:
                if combine(mask, values) not in (0, stage.points.ones):
                    return [registers[i] for i in ones(mask)]
        raise Undecided(f"in stage {depth + 1}, a gate that no output needs reads {self._netlist.names_of(registers)}, which may leak")

    def _advance(self, registers: list[int]) -> Step:
        """Finds the state of the next stage."""
        state, number = self._states[-1], len(self._states)
        registers = [node for node in registers if node in self._netlist.live]
        stage = Stage(self._netlist, state, [self._netlist.data_of(node) for node in registers], number)
        values = stage.at(state.secret, stage.points)
        span = Span([stage.points.ones])
        basis = [i for i, value in enumerate(values) if span.add(value)]  # The others are copies, or sums of these.
        if len(basis) < state.size:
            raise Failure(f"uniform: stage {number} keeps only {len(basis)} of the {state.size} bits, so two sharings meet")
        if len(basis) > state.size:
            raise Undecided(f"stage {number} has {len(basis)} independent registers, more than the {state.size} bits of the shares")
        beyond = stage.beyond(state.secret)
        secret = Span(beyond[i] for i in basis).relations
        if len(secret) < self._netlist.n:
            raise Undecided(f"after stage {number}, the secret is no sum of registers")
        if len(secret) > self._netlist.n:
            raise Failure(f"uniform: after stage {number}, {len(secret)} sums of registers are not masked")
        check_uniform(stage, self._most_bits)
        span = Span([*(values[i] for i in basis), stage.points.ones])
        self._states.append(State(state.size, {node: span.mask_of(value) or 0 for node, value in zip(registers, values)}, secret))
        return step_of(stage, [combine(form, [1 << i for i in basis]) for form in secret])

    def _finish(self) -> Step:
        """The logic between the last registers and the outputs."""
        stage = Stage(self._netlist, self._states[-1], self._outputs, self.latency + 1)
        beyond = stage.beyond(stage.state.secret)
        if any(combine(mask, beyond) for mask in self._sums):
            raise Failure(f"correct: in stage {stage.number}, the sum of the outputs depends on the masks")
        if len(independent(beyond)) < stage.state.size - self._netlist.n:
            raise Failure(f"uniform: in stage {stage.number}, two sharings meet")
        check_uniform(stage, self._most_bits)
        return step_of(stage, self._sums)


def step_of(stage: Stage, sums: list[int]) -> Step:
    def apply(secret: Points) -> list[int]:
        results = stage.at(stage.state.secret, secret)
        return [combine(mask, results) for mask in sums]

    return Step(stage.degree, apply)
