"""One stage of a threshold implementation, as a map of the m bits of its state."""
from dataclasses import dataclass

from .linear import combine, coordinates
from .logic import Logic
from .netlist import Netlist
from .planes import Points, Simulator, count_light_points, light_points
from .verdicts import Undecided

MAX_POINTS = 5_000_000  # Degree 3 in six shares of 32 bits takes 1.2 million.


@dataclass(frozen=True)
class State:
    """What the registers of a stage hold. The m bits are uniform, but for the secret."""
    size: int  # m
    registers: dict[int, int]  # each as a linear form in the m bits, plus bit m for the constant 1
    secret: list[int]  # n linear forms


class Stage:
    def __init__(self, netlist: Netlist, state: State, results: list[int], number: int) -> None:
        self.state = state
        self.number = number
        nodes, sources = netlist.cone(results)
        self._simulator = Simulator(netlist, nodes, results)
        degree = Logic(netlist, nodes, sources, results).degree
        self.degree = max(1, min(degree, state.size))
        if count_light_points(state.size, self.degree) > MAX_POINTS:
            raise Undecided(f"the gates of stage {number} show no degree below {degree}, which is too high for {state.size} bits")
        self.points = light_points(state.size, self.degree)

    def at(self, first_forms: list[int], points: Points) -> list[int]:
        """The results, in variables of which the first are these forms. Those that `points` lacks are 0."""
        variables = points.planes + [0] * (self.state.size - len(points.planes))
        bits = [combine(form, variables) for form in coordinates(first_forms, self.state.size)] + [points.ones]
        return self._simulator.run({node: combine(form, bits) for node, form in self.state.registers.items()}, points.ones)

    def beyond(self, forms: list[int]) -> list[int]:
        """For each result, the monomials that have a variable other than these forms, as their values at the light points."""
        within = Points(self.points.planes[:len(forms)], self.points.ones)
        return [f ^ g for f, g in zip(self.at(forms, self.points), self.at(forms, within))]
