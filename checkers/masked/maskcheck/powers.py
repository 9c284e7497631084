"""Decides that some stages compute a power map, in a field that is too large to enumerate.

After each stage the secret must be an affine image of a few powers z = x^e. Take those as free variables. The next stage is a
polynomial of low degree in their bits, and so is a product of their conjugates. So the points of low weight decide whether the
stage's results are an affine image of the z and of such products, which are then the next powers.
"""
from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

from .claim import PowerMap
from .field import Element, Field
from .linear import Span, combine
from .planes import Points, Step, count_light_points, light_points

MAX_POINTS = 2_000_000
MAX_PRODUCTS = 20_000  # that are tried for one stage


class Image(NamedTuple):
    exponents: list[int]
    wires: list[int]  # each as a mask of the constant 1, and then of the bits of each power

    def at(self, points: Points) -> list[int]:
        return [combine(wire, [points.ones, *points.planes]) for wire in self.wires]


def products_of(field: Field, exponents: list[int], powers: list[Element], degree: int) -> Iterator[tuple[int, Element]]:
    """Those of up to `degree` different conjugates, with their exponents. The first factor is one of the powers itself."""
    factors = [(e << k, conjugate) for e, z in zip(exponents, powers) for k, conjugate in enumerate(field.conjugates(z))]
    for count in range(1, degree):
        for first in range(0, len(factors), field.n):
            for others in itertools.combinations(factors[first + 1:], count):
                exponent, product = factors[first]
                for e, factor in others:
                    exponent, product = exponent + e, field.times(product, factor)
                yield exponent, product


def after(step: Step, image: Image, field: Field) -> Image | None:
    n, size = field.n, field.n * len(image.exponents)
    if count_light_points(size, step.degree) > MAX_POINTS or math.comb(size, step.degree - 1) > MAX_PRODUCTS:
        return None
    points = light_points(size, step.degree)
    results = step.apply(Points(image.at(points), points.ones))
    powers = [points.planes[i:i + n] for i in range(0, size, n)]
    exponents = list(image.exponents)
    known, offered = Span([points.ones, *points.planes]), Span([points.ones, *points.planes, *results])
    products = products_of(field, image.exponents, powers, step.degree)
    while not all(plane in known for plane in results):
        new = next((one for one in products if all(x in offered for x in one[1]) and not all(x in known for x in one[1])), None)
        if new is None:
            return None
        exponents.append(new[0])
        for plane in new[1]:
            known.add(plane)
    wires = [known.mask_of(plane) or 0 for plane in results]
    used = [i for i in range(len(exponents)) if any(wire >> 1 + i * n & (1 << n) - 1 for wire in wires)]
    return Image([exponents[i] for i in used],
                 [wire & 1 | sum((wire >> 1 + i * n & (1 << n) - 1) << 1 + k * n for k, i in enumerate(used)) for wire in wires])


def computes(steps: list[Step], claim: PowerMap) -> bool:
    """False means only that it was not shown."""
    field, n = claim.field, claim.field.n
    image: Image | None = Image([1], [2 << i for i in range(n)])
    for step in steps:
        image = image and after(step, image, field)
    if image is None or len(image.exponents) != 1:
        return False
    points = light_points(n, 1)
    return any((image.exponents[0] << k) % (2**n - 1) == claim.target and image.at(points) == conjugate
               for k, conjugate in enumerate(field.conjugates(points.planes)))
