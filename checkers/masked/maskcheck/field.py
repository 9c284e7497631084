"""GF(2^n), on many elements at once. An element is n planes, the coefficients of 1, t, t^2 and so on."""
from .linear import ones

Element = list[int]


def remainder(f: int, g: int) -> int:
    while f.bit_length() >= g.bit_length():
        f ^= g << f.bit_length() - g.bit_length()
    return f


def is_irreducible(f: int) -> bool:
    """Ben-Or's test: a factor of degree k would also divide t^(2^k) + t."""
    power = 2
    for _ in range((f.bit_length() - 1) // 2):
        power = remainder(sum(1 << 2 * i for i in ones(power)), f)
        common, rest = f, power ^ 2
        while rest:
            common, rest = rest, remainder(common, rest)
        if common != 1:
            return False
    return True


class Field:
    def __init__(self, polynomial: int) -> None:
        self.n = polynomial.bit_length() - 1
        self._taps = list(ones(polynomial ^ 1 << self.n))

    def _reduced(self, planes: list[int]) -> Element:
        while len(planes) > self.n:
            top = planes.pop()
            for i in self._taps:
                planes[len(planes) - self.n + i] ^= top
        return planes

    def times(self, x: Element, y: Element) -> Element:
        product = [0] * (2 * self.n - 1)
        for i, a in enumerate(x):
            for j, b in enumerate(y):
                product[i + j] ^= a & b
        return self._reduced(product)

    def square(self, x: Element) -> Element:
        return self._reduced([plane for coefficient in x for plane in (coefficient, 0)])

    def conjugates(self, x: Element) -> list[Element]:
        """x, x^2, x^4 and so on."""
        powers = [x]
        while len(powers) < self.n:
            powers.append(self.square(powers[-1]))
        return powers

    def power(self, x: Element, exponent: int) -> Element:
        """The exponent is positive."""
        result = x
        for digit in format(exponent, "b")[1:]:
            result = self.square(result)
            if digit == "1":
                result = self.times(result, x)
        return result
