"""The two ways in which a design is not accepted."""


class Failure(Exception):
    """A property does not hold: exit 1."""


class Undecided(Exception):
    """The input cannot be read, or is not understood whole: exit 2."""
