"""A named case for each way in which the verifier says no: name -> (bytes, part of the message).

Each is a true certificate but for one fault, with a fresh hash where that can be had.
"""
from harness import SAMPLES, load, sealed

PLAIN = load(SAMPLES / "legendre.json")
CUBIC = load(SAMPLES / "cubic.json")
IMPOSSIBLE = load(SAMPLES / "impossible.json")
SBOX = load(SAMPLES.parent / "quadinv-2/toffoli.json")
ALL_POWERS = load(SAMPLES.parent / "quadinv-3/all-powers.json")  # n = 11, with the primes 2, 5, 11, 23 and 89
BY_SYMBOL = load(SAMPLES.parent / "quadinv-3/jacobi.json")
(STEP,) = SBOX["steps"]
TEXT = sealed(PLAIN)
FIRST, SECOND = PLAIN["terms"]
SMALL, LARGE = PLAIN["factors"]


def changed(doc=PLAIN, **members):
    return sealed(doc | members)


def without(name, doc=PLAIN):
    return sealed({key: value for key, value in doc.items() if key != name})


def term(degree=2, **members):
    return changed(degree=degree, terms=[FIRST | members, SECOND])


def factor(**members):
    return changed(factors=[SMALL | members, LARGE])


def step(*pairs):
    return changed(SBOX, steps=[list(pairs)])


def entry(name, index, doc=ALL_POWERS, **members):
    return changed(doc, **{name: [one | members if i == index else one for i, one in enumerate(doc[name])]})


def generators(n, primes, *listed):
    """Each generator is q, its power, and the exponent of each a."""
    return changed(ALL_POWERS, n=n, primes=[{"p": str(p), "root": str(root)} for p, root in primes.items()],
                   generators=[{"q": str(q), "power": power, "terms": [{"a": [a], "exponent": str(e)} for a, e in terms.items()]}
                               for q, power, terms in listed])


def retyped(old, new):
    assert old in TEXT
    return TEXT.replace(old, new, 1)


# The schema refuses these too.
STRUCTURE = {
    "array": (b"[]", "the certificate must be an object"),
    "other-format": (changed(format="quadinv/2"), "format must be quadinv/1"),
    "no-format": (without("format"), "format must be quadinv/1"),
    "other-claim": (changed(claim="optimal"), "claim must be"),
    **{f"no-{name}": (without(name), f"lacks member {name}")
       for name in ("claim", "n", "target", "degree", "method", "factors", "factors_complete", "terms")},
    "no-modulus": (without("modulus", IMPOSSIBLE), "lacks member modulus"),
    "no-hash": (retyped(b"sha256", b"sha512"), "lacks member sha256"),
    "unknown-member": (changed(note="x"), 'unknown "note"'),
    "modulus-in-decomposition": (changed(modulus="15"), 'unknown "modulus"'),
    "terms-in-impossible": (changed(IMPOSSIBLE, terms=[FIRST]), 'unknown "terms"'),
    "n-string": (changed(n="37"), "n must be an integer"),
    "n-fraction": (retyped(b'"n": 37', b'"n": 37.9'), "n must be an integer"),
    "n-negative": (changed(n=-37), "n must be an integer"),
    "n-one": (changed(n=1), "n must be at least 2"),
    "n-past-limit": (changed(n=2**20 + 1), "n must be at most 1048576"),
    "n-wraps-32-bits": (retyped(b'"n": 37', b'"n": %d' % (2**32 + 37)), "n must be at most"),
    "n-wraps-64-bits": (retyped(b'"n": 37', b'"n": %d' % (2**64 + 37)), "n must be an integer"),
    "degree-one": (changed(degree=1), "degree must be at least 2"),
    "degree-four": (changed(degree=4), "degree must be at most 3"),
    "degree-true": (changed(degree=True), "degree must be an integer"),
    "impossible-in-degree-3": (changed(IMPOSSIBLE, degree=3), "degree must be at most 2"),
    "target-number": (changed(target=-1), "target must be a string"),
    "target-plus": (changed(target="+1"), "target has a forbidden"),
    "target-two-signs": (changed(target="--1"), "target has a forbidden"),
    "target-sign-alone": (changed(target="-"), "target is empty"),
    "target-zero": (changed(target="0"), "target must not start with 0"),
    "target-octal": (changed(target="-01"), "target must not start with 0"),
    "method-empty": (changed(method=""), "method is empty"),
    "method-long": (changed(method="a" * 41), "method is past the limit"),
    "method-capital": (changed(method="Legendre"), "method has a forbidden"),
    "method-line-feed": (changed(method="legendre\n"), "method has a forbidden"),
    "hash-capitals": (retyped(b"9db996dee", b"9DB996DEE"), "sha256 has a forbidden"),
    "hash-short": (retyped(b"9db996dee", b"9db"), "sha256 does not match"),
    "modulus-number": (changed(IMPOSSIBLE, modulus=15), "modulus must be a string"),
    "modulus-octal": (changed(IMPOSSIBLE, modulus="017"), "modulus must not start with 0"),
    "complete-number": (changed(factors_complete=1), "factors_complete must be"),
    "factors-null": (changed(factors=None, factors_complete=False), "factors must be an array"),
    "factor-string": (changed(factors=["223"]), "factors[0] must be an object"),
    "factor-unknown-member": (factor(proof=1), 'factors[0] has unknown "proof"'),
    "factor-space": (factor(q="2 23"), "factors[0].q has a forbidden"),
    "power-zero": (factor(power=0), "factors[0].power must be at least 1"),
    "terms-object": (changed(terms={"x": FIRST, "y": SECOND}), "terms must be an array"),
    "terms-empty": (changed(terms=[], target="1"), "terms is empty"),
    "term-no-exponent": (changed(terms=[{"a": [5]}]), "terms[0] lacks member exponent"),
    "exponent-space": (term(exponent="7703 9772"), "terms[0].exponent has a forbidden"),
    "exponent-octal": (term(exponent="077039772"), "terms[0].exponent must not start"),
    "exponent-negative": (term(exponent="-77039772"), "terms[0].exponent has a forbidden"),
    "exponent-nul": (term(exponent="77039772\0" + "1"), "terms[0].exponent has a forbidden"),
    "exponent-long": (term(exponent="1" * 400001), "terms[0].exponent is past the limit"),
    "bases-number": (term(a=5), "terms[0].a must be an array"),
    "bases-empty": (changed(terms=[FIRST, SECOND, {"a": [], "exponent": "1"}]), "terms[2].a is empty"),
    "base-negative": (term(a=[-32]), "terms[0].a must be an integer"),
    "cubic-in-degree-2": (changed(CUBIC, degree=2), "has a cubic base, but degree is 2"),
    "triple": (term(3, a=[[5, 3, 1]]), "not of length 2"),
    "pair-of-one": (term(3, a=[[5]]), "not of length 2"),
    "pair-with-zero": (term(3, a=[[5, 0]]), "terms[0].a must be at least 1"),
    "sbox-in-format-1": (changed(SBOX, format="quadinv/1"), "format must be quadinv/2"),
    **{f"sbox-no-{name}": (without(name, SBOX), f"lacks member {name}") for name in ("n", "degree", "method", "table", "steps")},
    "sbox-target": (changed(SBOX, target="-1"), 'unknown "target"'),
    "sbox-one-bit": (changed(SBOX, n=1, table=[0, 1], steps=[[[1, 1]]]), "n must be at least 2"),
    "sbox-17-bits": (changed(SBOX, n=17), "n must be at most 16"),
    "sbox-degree-four": (changed(SBOX, degree=4), "degree must be at most 3"),
    "table-object": (changed(SBOX, table=dict(zip("abcdefgh", SBOX["table"]))), "table must be an array"),
    "table-strings": (changed(SBOX, table=[str(y) for y in SBOX["table"]]), "table must be an integer"),
    "table-no-permutation": (changed(SBOX, table=[0, 1] * 4, steps=[[[1, 1]]]), "table repeats a value"),
    "steps-empty": (changed(SBOX, table=list(range(8)), steps=[]), "steps is empty"),
    "step-empty": (step(), "steps[0] is empty"),
    "monomial-triple": (step(*STEP[:-1], STEP[-1] + [0]), "steps[0] must hold pairs"),
    "monomial-object": (step(*STEP[:-1], {"m": 6, "c": 1}), "steps[0] must hold pairs"),
    "coefficient-zero": (step([0, 0], *STEP), "has a c that must be at least 1"),
    "base-nested": (term(3, a=[[[5], 1]]), "terms[0].a must be an integer"),
    "nested": (term(3, a=[[[[[5]]], 1]]), "nested past the limit"),
    "decomposition-in-format-3": (changed(format="quadinv/3"), "format must be quadinv/1"),
    "misspelt-claim-in-format-3": (changed(ALL_POWERS, claim="all_powers"), "claim must be"),
    "all-powers-in-format-1": (changed(ALL_POWERS, format="quadinv/1"), "format must be quadinv/3"),
    **{f"all-powers-no-{name}": (without(name, ALL_POWERS), f"lacks member {name}") for name in ("n", "degree", "primes", "generators")},
    "all-powers-target": (changed(ALL_POWERS, target="-1"), 'unknown "target"'),
    "all-powers-degree-four": (changed(ALL_POWERS, degree=4), "degree must be at most 3"),
    "all-powers-cubic-in-degree-2": (changed(load(SAMPLES.parent / "quadinv-3/cubic.json"), degree=2), "has a cubic base"),
    "primes-empty": (changed(ALL_POWERS, primes=[]), "primes is empty"),
    "prime-unknown-member": (entry("primes", 1, proof=1), 'primes[1] has unknown "proof"'),
    "prime-number": (entry("primes", 1, p=5), "primes[1].p must be a string"),
    "root-zero": (entry("primes", 1, root="0"), "primes[1].root must not start with 0"),
    "generators-empty": (changed(ALL_POWERS, generators=[]), "generators is empty"),
    "generator-power-zero": (entry("generators", 0, power=0), "generators[0].power must be at least 1"),
    "generator-q-space": (entry("generators", 0, q="2 3"), "generators[0].q has a forbidden"),
    "generator-no-terms": (entry("generators", 0, terms=[]), "generators[0].terms is empty"),
    "symbol-in-degree-3": (changed(BY_SYMBOL, degree=3), "degree must be at most 2"),
}

# What a schema cannot see: bytes, the spelling of JSON, relations between members, and truth.
BEYOND_SCHEMA = {
    "empty": (b"", "the file is empty"),
    "cut-short": (TEXT[:-5], "not JSON"),
    "two-documents": (TEXT + b"\n" + TEXT, "not JSON at line 2: two certificates in one file"),
    "blank": (b" \n", "the file is empty"),
    "text-before": (b"\nn = 37: 13 steps\n" + TEXT, "line 2: text before the certificate"),
    "number-before": (b"37 " + TEXT, "line 1: text before the certificate"),
    "text-after": (TEXT + b"\r\r```", "line 3: text after the certificate"),
    "late-bom": (TEXT + b"\xef\xbb\xbf", "non-ASCII"),
    **{f"typographic-{encoding}": (TEXT.decode().replace(' "n"', "\n\u201cn\u201d").encode(encoding), "a typographic quote")
       for encoding in ("utf-8", "utf-16", "cp1252")},
    "non-breaking-space": (retyped(b' "n"', '\n\u00a0"n"'.encode()), "line 2 has a control or non-ASCII"),
    "repeated-after-object": (retyped(b'"terms"', b'"n": 37, "terms"'), 'member "n" is repeated'),
    "nested-objects": (changed(n={"a": {"b": {"c": {"d": {"e": {"f": {"g": 1}}}}}}}), "nested past the limit"),
    "comment": (b"/* */" + TEXT, "not JSON"),
    "nul-then-more": (TEXT + b"\0{}", "two certificates in one file"),
    "delete-character": (TEXT + b"\x7f", "control or non-ASCII"),
    "non-ascii": (retyped(b"legendre", "légendre".encode()), "non-ASCII"),
    "wide-non-ascii": (TEXT.decode().replace("37", "\u01337").encode("utf-16"), "non-ASCII"),
    "wide-lookalike": (TEXT.decode().replace("legendre", "leg\u4100ndre").encode("utf-16"), "method"),
    "past-size-limit": (TEXT + b" " * 2**25, "past the limit of 32 MiB"),
    "past-item-limit": (b"[" + b"0," * 2_000_001 + b"0]", "past the limit of 2000000 items"),
    "many-members": (changed(**{f"x{i}": 0 for i in range(101)}), "more than 100"),
    "repeated": (retyped(b'"n": 37', b'"n": 41, "n": 37'), 'member "n" is repeated'),
    "repeated-escaped": (retyped(b'"n": 37', b'"\\u006e": 41, "n": 37'), 'member "n" is repeated'),
    "repeated-in-term": (retyped(b'"a": [5]', b'"a": [7], "a": [5]'), 'member "a" is repeated'),
    "n-with-point": (retyped(b'"n": 37', b'"n": 37.0'), "n must be an integer"),
    "n-overflows-float": (retyped(b'"n": 37', b'"n": 1e999'), 'after member "n"'),
    "base-is-n": (term(a=[42]), "terms[0].a must be at most 36"),
    "pair-past-n": (term(3, a=[[37, 1]]), "terms[0].a must be at most 36"),
    "pair-equal": (term(3, a=[[4, 4]]), "terms[0].a must be at most 3"),
    "power-past-n": (factor(power=38), "power must be at most 37"),
    "stale-hash": (retyped(b"legendre", b"sylow"), "sha256 does not match"),
    "past-work-limit": (changed(n=2**20, factors=[], factors_complete=False, terms=[FIRST | {"exponent": "9" * 999}]),
                        "the work is past the limit"),
    "factor-past-work-limit": (factor(q="9" * 20000), "the work is past the limit"),
    "bases-past-work-limit": (changed(n=2**20, terms=[{"a": [1] * 10**6, "exponent": "1"}]), "the work is past"),
    "modulus-past-work-limit": (changed(IMPOSSIBLE, n=24000, modulus=str(2**24 - 1)), "the work is past"),
    "no-permutation": (changed(n=4, target="3", factors=[], factors_complete=False,
                               terms=[{"a": [1], "exponent": "1"}]), "target is not coprime"),
    "impossible-but-for-the-base-3": (changed(IMPOSSIBLE, n=3, modulus="7"), "does not rule out"),
    "impossible-but-for-a-long-product": (changed(IMPOSSIBLE, target="8"), "does not rule out"),
    "impossible-no-permutation": (changed(IMPOSSIBLE, target="17"), "target is not coprime"),
    "factors-out-of-order": (changed(factors=[LARGE, SMALL]), "factors[1] must exceed"),
    "factor-one": (factor(q="1"), "factors[0] must exceed"),
    "factor-foreign": (factor(q="227"), "factors[0] does not divide"),
    "power-too-high": (factor(power=2), "factors[0] does not divide"),
    "factor-pseudoprime": (changed(factors=[{"q": str(2**37 - 1), "power": 1}]), "factors[0] is not prime"),
    "factor-missing": (changed(factors=[SMALL]), "factors_complete is true, but"),
    "wrong-exponent": (term(exponent="77039773"), "terms do not multiply"),
    "wrong-target": (changed(target="1"), "terms do not multiply"),
    "modulus-past-limit": (changed(IMPOSSIBLE, n=28, modulus=str(2**28 - 1)), "modulus is past the limit"),
    "modulus-foreign": (changed(IMPOSSIBLE, n=37), "modulus does not divide"),
    "modulus-one": (changed(IMPOSSIBLE, modulus="1"), "does not rule out"),
    "modulus-too-weak": (changed(IMPOSSIBLE, modulus="5"), "does not rule out"),
    "table-short": (changed(SBOX, table=[0, 1, 2, 3], steps=[[[1, 1], [2, 2]]]), "table must have 2^n entries"),
    "table-past-n": (changed(SBOX, table=[*range(7), 8]), "table must be at most 7"),
    "monomials-out-of-order": (step(*reversed(STEP)), "has an m that must be at least 7"),
    "monomial-twice": (step(*STEP, STEP[-1]), "has an m that must be at least 7"),
    "monomial-past-n": (step(*STEP, [8, 1]), "has an m that must be at most 7"),
    "coefficient-past-n": (step([0, 8], *STEP), "has a c that must be at most 7"),
    "cubic-step-in-degree-2": (changed(SBOX, n=4, table=[*range(7), 15, *range(8, 15), 7],
                                       steps=[[[1, 1], [2, 2], [4, 4], [7, 8], [8, 8]]]), "has an m above the degree"),
    "wrong-step": (step(*STEP[:-1]), "steps do not compose to the table"),
    "steps-past-work-limit": (changed(SBOX, n=16, table=list(range(2**16)), steps=[[[1, 1]]] * 30000), "the work is past"),
    "symbol-foreign-modulus": (changed(BY_SYMBOL, modulus=str(int(BY_SYMBOL["modulus"]) * 25)), "modulus does not divide"),
    "symbol-of-a-square": (changed(BY_SYMBOL, target="121"), "the target does not have the Jacobi symbol -1"),
    "symbol-over-one": (changed(BY_SYMBOL, modulus="1"), "the target does not have"),
    "symbol-of-two": (changed(BY_SYMBOL, modulus="3"), "the base 2^0+1 is a unit"),
    "symbol-of-a-base": (changed(BY_SYMBOL, n=3, target="-1", modulus="7"), "the base 2^1+1 is a unit"),
    "symbol-past-work-limit": (changed(BY_SYMBOL, n=98 * 1001), "the work is past"),
    "primes-out-of-order": (changed(ALL_POWERS, primes=[ALL_POWERS["primes"][0], *ALL_POWERS["primes"]]), "primes[1] must exceed"),
    "primes-with-a-gap": (changed(ALL_POWERS, primes=[one for one in ALL_POWERS["primes"] if one["p"] != "5"]), "is not proved before it"),
    "primes-without-two": (changed(ALL_POWERS, primes=ALL_POWERS["primes"][1:]), "primes[0].root needs a prime"),
    "root-a-square": (entry("primes", 3, root="2"), "primes[3].root has too small an order"),
    "root-of-a-composite": (generators(4, {2: 1, 3: 2, 7: 3, 15: 2}, (15, 1, {0: 1})), "primes[3].root has an order that does not divide"),
    "root-of-a-pseudoprime": (generators(11, {2: 1, 3: 2, 5: 2, 11: 2, 31: 3, 2047: 2}, (2047, 1, {0: 1})), "primes[5].root has too small"),
    "generator-twice": (generators(6, {2: 1, 3: 2, 7: 3}, (3, 1, {0: 1}), (3, 1, {0: 1})), "must have a q above"),
    "generator-q-unproved": (changed(ALL_POWERS, primes=ALL_POWERS["primes"][:-1]), "generators[1] has a q that is not among"),
    "generator-power-too-high": (entry("generators", 0, power=2), "has a prime power that does not divide"),
    "generator-no-unit": (generators(4, {2: 1, 3: 2, 5: 2}, (3, 1, {2: 1}), (5, 1, {0: 2})), "generators[0] is no unit"),
    "generator-moves-an-earlier": (generators(4, {2: 1, 3: 2, 5: 2}, (3, 1, {0: 1}), (5, 1, {0: 1})), "generators[1] is not 1 modulo"),
    "generator-of-a-subgroup": (generators(4, {2: 1, 3: 2, 5: 2}, (3, 1, {0: 1}), (5, 1, {0: 2})), "generators[1] has too small an order"),
    "generator-for-q-alone": (generators(6, {2: 1, 3: 2, 7: 3}, (3, 2, {0: 3})), "generators[0] has too small an order"),
    "generator-missing": (changed(ALL_POWERS, generators=ALL_POWERS["generators"][:1]), "do not multiply to 2^n-1"),
    "generator-power-too-low": (generators(6, {2: 1, 3: 2, 7: 3}, (3, 1, {0: 1}), (7, 1, {0: 1, 2: 1})), "do not multiply to 2^n-1"),
    "primes-past-work-limit": (entry("primes", 4, p="9" * 30000), "the work is past"),
    "generators-past-work-limit": (changed(ALL_POWERS, n=2**20, generators=ALL_POWERS["generators"] * 20), "the work is past"),
    "impossible-but-possible": (changed(IMPOSSIBLE, target="1"), "does not rule out"),
}
