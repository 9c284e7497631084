"""Compares what a design does to the secret with the certificate's map."""
import math
import random
from collections.abc import Callable
from typing import NamedTuple

from .claim import Claim, PowerMap
from .linear import Span, combine
from .netlist import Netlist
from .planes import Points, Simulator, all_points, count_light_points, light_points, words_of
from .verdicts import Failure

MAX_ENUMERATED_BITS = 20
MAX_POINTS = 2_000_000
BLOCK_BITS = 16


class Step(NamedTuple):
    """A stage without its masks."""
    degree: int  # at most
    apply: Callable[[Points], list[int]]


def run(steps: list[Step], points: Points) -> list[int]:
    planes = points.planes
    for step in steps:
        planes = step.apply(Points(planes, points.ones))
    return planes


def compare(claim: Claim, secrets: Points, results: list[int]) -> None:
    if isinstance(claim, PowerMap):
        right = claim.power(secrets, claim.target)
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


def affine_part(steps: list[Step], claim: PowerMap, exponent: int) -> Step | None:
    """The affine map A for which the steps compute A(z^exponent), if there is one and that can be decided."""
    degree = max(math.prod(step.degree for step in steps), exponent.bit_count())
    if count_light_points(claim.n, degree) > MAX_POINTS:
        return None
    points = light_points(claim.n, degree)
    span = Span([*claim.power(points, exponent), points.ones])
    masks = [span.mask_of(plane) for plane in run(steps, points)]
    return None if None in masks else Step(1, lambda z: [combine(mask or 0, [*z.planes, z.ones]) for mask in masks])


def follows_chain(steps: list[Step], claim: PowerMap) -> bool:
    """Whether each stage or two are one power of the chain between affine maps, and those powers make the target."""
    start: list[Step] = []  # from z = x^done to the secret of the stage
    done = 1
    for exponent in claim.chain:
        for count in (1, 2):
            if found := affine_part(start + steps[:count], claim, exponent):
                break
        else:
            return False
        start, steps, done = [found], steps[count:], done * exponent
    order = 2**claim.n - 1
    frobenius = next((1 << k for k in range(claim.n) if (done << k) % order == claim.target), None)
    if frobenius is None or any(step.degree > 1 for step in steps):
        return False
    points = light_points(claim.n, 1)
    return run(start + steps, points) == claim.power(points, frobenius)


def check_values(steps: list[Step], claim: Claim, n: int) -> bool:
    """Returns False if the values were only sampled."""
    if isinstance(claim, PowerMap) and n > MAX_ENUMERATED_BITS:
        sample = random_points(n, 1 << BLOCK_BITS)
        compare(claim, sample, run(steps, sample))
        return follows_chain(steps, claim)
    for points in all_points(n, BLOCK_BITS):
        compare(claim, points, run(steps, points))
    return True
