"""Linear algebra over GF(2). A vector is an integer, with one coordinate in each bit."""
from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence


def ones(vector: int) -> Iterator[int]:
    """The places of its bits."""
    while vector:
        yield (vector & -vector).bit_length() - 1
        vector &= vector - 1


def combine(mask: int, vectors: Sequence[int]) -> int:
    """The sum of the vectors that the mask picks."""
    total = 0
    for i in ones(mask):
        total ^= vectors[i]
    return total


class Span:
    """Of the vectors added so far. A *mask* picks some of them, by the order in which they were added."""

    def __init__(self, vectors: Iterable[int] = ()) -> None:
        self._rows: dict[int, tuple[int, int]] = {}  # by leading bit: a vector and its mask
        self.count = 0
        self.relations: list[int] = []  # a basis of the masks that sum to 0
        for vector in vectors:
            self.add(vector)

    def _reduce(self, vector: int) -> tuple[int, int]:
        mask = 0
        while row := self._rows.get(vector.bit_length()):
            vector ^= row[0]
            mask ^= row[1]
        return vector, mask

    def add(self, vector: int) -> bool:
        """Returns whether the span grew."""
        rest, mask = self._reduce(vector)
        mask |= 1 << self.count
        self.count += 1
        if rest:
            self._rows[rest.bit_length()] = (rest, mask)
        else:
            self.relations.append(mask)
        return rest != 0

    def mask_of(self, vector: int) -> int | None:
        rest, mask = self._reduce(vector)
        return None if rest else mask

    def __contains__(self, vector: int) -> bool:
        return self.mask_of(vector) is not None


def independent(vectors: Iterable[int]) -> list[int]:
    span = Span()
    return [vector for vector in vectors if span.add(vector)]


def coordinates(forms: list[int], size: int) -> list[int]:
    """Takes new variables, the first of which are these independent forms. Returns each old variable as a form in the new."""
    units = [1 << i for i in range(size)]
    span = Span(independent(forms + units))
    return [span.mask_of(unit) or 0 for unit in units]
