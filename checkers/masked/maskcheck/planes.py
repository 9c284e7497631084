"""Many points at once. A *plane* is an integer whose bit k is the value of one wire at point k."""
import functools
import math
import sys
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from .graph import Kind
from .netlist import Netlist


class Points(NamedTuple):
    planes: list[int]  # one for each variable
    ones: int  # the plane of the constant 1


class Step(NamedTuple):
    """A stage without its masks."""
    degree: int  # at most
    apply: Callable[[Points], list[int]]


def count_light_points(size: int, weight: int) -> int:
    return sum(math.comb(size, k) for k in range(weight + 1))


@functools.lru_cache(maxsize=4)
def light_points(size: int, weight: int) -> Points:
    """The points with at most `weight` ones: first 0, then the unit vectors in order, then the others.

    A polynomial of at most that degree is zero everywhere if it is zero at these.
    """
    planes, count = [0] * size, 1
    block = [0] * size  # the points of one weight, ordered by their last one
    for k in range(1, weight + 1):
        heavier = [0] * size
        for last in range(k - 1, size):
            offset, lighter = math.comb(last, k), (1 << math.comb(last, k - 1)) - 1
            for i in range(last):
                heavier[i] |= (block[i] & lighter) << offset
            heavier[last] |= lighter << offset
        block = heavier
        planes = [plane | part << count for plane, part in zip(planes, block)]
        count += math.comb(size, k)
    return Points(planes, (1 << count) - 1)


def all_points(size: int, block_bits: int) -> Iterator[Points]:
    """Every point in rising order, 2^block_bits at a time."""
    low: list[int] = []
    count = 1
    for _ in range(min(size, block_bits)):
        low = [plane | plane << count for plane in low] + [((1 << count) - 1) << count]
        count *= 2
    ones = (1 << count) - 1
    for high in range(1 << size - len(low)):
        yield Points(low + [ones * (high >> i & 1) for i in range(size - len(low))], ones)


def words_of(planes: list[int], ones: int) -> list[int]:
    """Word k has bit k of each of up to 64 planes."""
    count = ones.bit_length()
    rows = bytearray(8 * count)
    low_bits = int.from_bytes(b"\1" * count, "little")
    for byte in range((len(planes) + 7) // 8):
        lanes = sum((int.from_bytes(format(plane, f"0{count}b").encode(), "big") & low_bits) << i
                    for i, plane in enumerate(planes[8 * byte:8 * byte + 8]))
        rows[byte if sys.byteorder == "little" else 7 - byte::8] = lanes.to_bytes(count, "little")
    return memoryview(rows).cast("Q").tolist()


class Simulator:
    """Computes some literals from their sources. A register among the nodes passes its data on."""

    def __init__(self, netlist: Netlist, nodes: list[int], results: list[int]) -> None:
        self._results = results
        last_reader = {literal // 2: node for node in nodes for literal in netlist.nodes[node].operands}
        for literal in results:
            last_reader.pop(literal // 2, None)
        self._program = [(node, kind is Kind.XOR, operands[0], operands[-1], {x // 2 for x in operands if last_reader.get(x // 2) == node})
                         for node in nodes for kind, operands in [netlist.nodes[node]]]

    def run(self, sources: Mapping[int, int], ones: int) -> list[int]:
        values = {0: 0, 1: 0, **sources}

        def value(literal: int) -> int:
            return values[literal // 2] ^ ones if literal & 1 else values[literal // 2]

        for node, is_sum, a, b, spent in self._program:
            values[node] = value(a) ^ value(b) if is_sum else value(a) & value(b)
            for operand in spent:
                del values[operand]
        return [value(literal) for literal in self._results]
