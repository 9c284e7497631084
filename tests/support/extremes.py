"""Inputs at the limits: name -> (command without the file, bytes, exit status)."""
from harness import GENERATE, VERIFY
from refusals import ALL_POWERS, BEYOND_SCHEMA, FIRST, IMPOSSIBLE, STRUCTURE, changed

FACTORS = [GENERATE, "137", "--no-table", "--factor-budget", "0", "--factors"]
IMPORT = [GENERATE, "import"]
EXPORT = [GENERATE, "export", "--to", "text"]


def unproven(n, terms, factors=()):
    return changed(n=n, degree=3, terms=terms, factors=list(factors), factors_complete=False)


def past_limits():
    cases = {f"verify {name}": ([VERIFY], content, 1) for name, (content, _) in (STRUCTURE | BEYOND_SCHEMA).items()
             if name.endswith("limit") or name == "exponent-long"}
    return cases | {
        "verify nesting": ([VERIFY], b"[" * 1_900_000, 1),
        "factors size": (FACTORS, b"1 " * 2**24 + b"1", 2),
        "factors count": (FACTORS, b"7\n" * 2_000_001, 2),
        "factors digits": (FACTORS, b"7" * 2**25, 2),
        "import size": (IMPORT, b" " * 2**25 + b" ", 2),
        "import tokens": (IMPORT, b"(" * 2**25, 2),
        "import rows": (IMPORT, b"n=5:\n" * 100_001, 2),
        "import factors": (IMPORT, b"n=5: " + b"2 " * 600_001, 1),
        "import digits": (IMPORT, b"n=5: (2+1)^" + b"7" * 400_001, 1),
        "import exponents": (IMPORT, b"n=5: (" + b"(2+1)^2" * 100_000 + b")^" + b"7" * 400_000, 1),
        "import work": (IMPORT, b"n=1000003: (2+1)^" + b"7" * 1000, 1),
        "export items": (EXPORT, BEYOND_SCHEMA["past-item-limit"][0], 1),
        "export work": (EXPORT, BEYOND_SCHEMA["past-work-limit"][0], 1),
    }


def within_limits():
    """The costliest that we could build, for each part of the work."""
    n = 2**20 - 1
    objects = b"[" + b'{"a":{"b":{"c":{"d":"0123456789abcdef"}}}},' * 399_999 + b"0]"
    return {
        "memory, verify": ([VERIFY], objects, 1),
        "memory, export": (EXPORT, objects, 1),
        "memory, export of generators": (EXPORT, changed(ALL_POWERS, generators=[{"q": "23", "power": 1, "terms": [FIRST]}] * 240_000), 1),
        "memory, export of terms": (EXPORT, changed(terms=[{"a": [0], "exponent": "37"}] * 499_000, target="1"), 0),
        "memory, factors": (FACTORS, "\n".join(str(10**14 + i) for i in range(1_999_000)).encode(), 0),
        "memory, import": (IMPORT, (b"n=5: " + b"2 " * 571_000 + b"\n") * 7, 1),
        "cubic bases": ([VERIFY], unproven(n, [{"a": [[n - 1, n - 2]] * 455_000, "exponent": "1"}]), 1),
        "quadratic bases": ([VERIFY], unproven(n, [{"a": [n - 1] * 910_000, "exponent": "1"}]), 1),
        "one power": ([VERIFY], unproven(n, [{"a": [n - 1], "exponent": "9" * 400}]), 1),
        "long exponents": ([VERIFY], unproven(640, [{"a": [5], "exponent": str(7 + i) * 399_999} for i in range(3)] * 27), 1),
        "many terms": ([VERIFY], unproven(4000, [{"a": [5], "exponent": str(10**5 + i)} for i in range(400_000)]), 1),
        "a prime": ([VERIFY], unproven(2 * 42737, [{"a": [1], "exponent": "1"}], [{"q": str((2**42737 + 1) // 3), "power": 1}]), 1),
        "a modulus": ([VERIFY], changed(IMPOSSIBLE, n=77338, modulus="77339"), 1),
    }
