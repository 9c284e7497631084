"""Compares what a design does to the secret with the certificate's map."""
import random

from .claim import Claim, PowerMap
from .linear import combine
from .netlist import Netlist
from .planes import Points, Simulator, Step, all_points, words_of
from .powers import computes
from .verdicts import Failure

MAX_ENUMERATED_BITS = 20
BLOCK_BITS = 16


def run(steps: list[Step], points: Points) -> list[int]:
    planes = points.planes
    for step in steps:
        planes = step.apply(Points(planes, points.ones))
    return planes


def compare(claim: Claim, secrets: Points, results: list[int]) -> None:
    if isinstance(claim, PowerMap):
        right = claim.field.power(secrets.planes, claim.target)
        if right == results:
            return
        expected = words_of(right, secrets.ones)
    else:
        expected = [claim[x] for x in words_of(secrets.planes, secrets.ones)]
    for x, y, wanted in zip(words_of(secrets.planes, secrets.ones), words_of(results, secrets.ones), expected):
        if y != wanted:
            raise Failure(f"correct: a sharing of {x} gives {y}, not {wanted}")


def random_points(size: int, count: int) -> Points:
    choose = random.Random(1)
    return Points([choose.getrandbits(count) for _ in range(size)], (1 << count) - 1)


def seek_wrong_value(netlist: Netlist, claim: Claim) -> None:
    """Tries random sharings. That can show a fault, and never its absence."""
    def total(planes: list[int]) -> list[int]:
        return [combine((1 << netlist.shares) - 1, planes[i::netlist.n]) for i in range(netlist.n)]

    inputs = [literal // 2 for word in [*netlist.inputs, netlist.fresh] for literal in word]
    outputs = [literal for word in netlist.outputs for literal in word]
    planes, ones = random_points(len(inputs), 4096)
    results = Simulator(netlist, netlist.cone(outputs, through_registers=True)[0], outputs).run(dict(zip(inputs, planes)), ones)
    compare(claim, Points(total(planes), ones), total(results))


def check_values(steps: list[Step], claim: Claim, n: int) -> bool:
    """Returns False if the values were only sampled."""
    if isinstance(claim, PowerMap) and n > MAX_ENUMERATED_BITS:
        sample = random_points(n, 1 << BLOCK_BITS)
        compare(claim, sample, run(steps, sample))
        return computes(steps, claim)
    for points in all_points(n, BLOCK_BITS):
        compare(claim, points, run(steps, points))
    return True
