"""Decides whether a stage takes different sharings of a secret to different results."""
from .linear import Span, combine, coordinates, independent
from .planes import Points, all_points, words_of
from .stage import Stage
from .verdicts import Failure, Undecided

BLOCK_BITS = 16
MAX_DIRECTION_BITS = 24


def known_forms(stage: Stage) -> list[int]:
    """Linear forms of the state that the secret and the results determine.

    If a sum of results is a polynomial in known forms plus a linear form, then that form is known too.
    """
    size = stage.state.size
    known = stage.state.secret
    while len(known) < size:
        parts = stage.beyond(known)
        linear = [part >> 1 & (1 << size) - 1 for part in parts]  # the values at the unit vectors
        higher = [part ^ combine(form, stage.points.planes) for part, form in zip(parts, linear)]
        variables = coordinates(coordinates(known, size), size)  # the new ones, as forms in the old
        wider = independent(known + [combine(combine(mask, linear), variables) for mask in Span(higher).relations])
        if len(wider) == len(known):
            break
        known = wider
    return known


def unsolvable(equations: list[list[int]], ones: int) -> int:
    """Gauss's elimination on many systems at once, one in each bit. The last entry of an equation is its right side."""
    width = len(equations[0])
    pivots = [[0] * width for _ in range(width)]
    for equation in equations:
        for column, pivot in enumerate(pivots):
            present = equation[column]
            is_new = present & (pivot[column] ^ ones)
            for i in range(column, width):
                pivot[i] ^= equation[i] & is_new
                equation[i] ^= pivot[i] & present
    return pivots[-1][-1]  # where an equation has become 0 = 1


def meets_by_derivatives(stage: Stage, known: list[int]) -> bool:
    """For degree 2, F(x + a) = F(x) is a linear system in x. It is solved for each a that leaves the known forms alone."""
    size = stage.state.size
    for directions, ones in all_points(size - len(known), BLOCK_BITS):
        def derivative(x: int) -> list[int]:
            place = [ones * (x >> i & 1) for i in range(size)]
            moved = [u ^ a for u, a in zip(place, [0] * len(known) + directions)]
            return [f ^ g for f, g in zip(stage.at(known, Points(moved, ones)), stage.at(known, Points(place, ones)))]

        at_zero = derivative(0)
        columns = [derivative(1 << i) for i in range(size)]
        fine = unsolvable([[column[k] ^ right for column in columns] + [right] for k, right in enumerate(at_zero)], ones)
        is_zero = ones
        for plane in directions:
            is_zero &= plane ^ ones
        if fine | is_zero != ones:
            return True
    return False


def meets_by_enumeration(stage: Stage, known: list[int]) -> bool:
    """Two states can meet only if they agree in the known forms, so each block holds all the values of the others."""
    free = stage.state.size - len(known)
    for planes, ones in all_points(stage.state.size, max(free, BLOCK_BITS)):
        results = independent(stage.at(known, Points(planes[free:] + planes[:free], ones)))
        if len(set(words_of(results, ones))) < ones.bit_length():
            return True
    return False


def check_uniform(stage: Stage, most_bits: int) -> None:
    size = stage.state.size
    known = known_forms(stage)
    if len(known) == size:
        return
    if stage.degree <= 2 and size - len(known) <= MAX_DIRECTION_BITS:
        meets = meets_by_derivatives(stage, known)
    elif size <= most_bits:
        meets = meets_by_enumeration(stage, known)
    else:
        raise Undecided(f"the uniformity of stage {stage.number} needs all 2^{size} sharings, past the limit of 2^{most_bits}; see --bits")
    if meets:
        raise Failure(f"uniform: in stage {stage.number}, two sharings meet")
