"""The map that a certificate speaks of: a table, or a power map of a field. `verify` checks the rest of the certificate."""
from __future__ import annotations

import json
import math
import re
from pathlib import Path
from typing import Any, NamedTuple, Union

from .field import Field, is_irreducible
from .files import text_of
from .verdicts import Undecided

MAX_BITS = 64


class PowerMap(NamedTuple):
    field: Field
    target: int


Claim = Union[list[int], PowerMap]


def unique_members(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a member is given twice")
    return dict(pairs)


def member(doc: Any, name: str, kind: type, description: str) -> Any:
    if not isinstance(doc, dict):
        raise ValueError("it is no JSON object")
    if name not in doc:
        raise ValueError(f'it has no member "{name}"')
    if type(doc[name]) is not kind:
        raise ValueError(f'its member "{name}" is not {description}')
    return doc[name]


def power_map_of(doc: Any, polynomial: int | None, n: int) -> PowerMap:
    if doc["claim"] != "decomposition":
        raise ValueError("it decomposes no permutation")
    if not re.fullmatch(r"-?[0-9]{1,4000}", digits := member(doc, "target", str, "a string")):
        raise ValueError("its target is no integer of at most 4000 digits")
    if n < 2 or math.gcd(target := int(digits) % (2**n - 1), 2**n - 1) != 1:
        raise ValueError("it decomposes no permutation")
    if n > MAX_BITS:
        raise Undecided(f"a power map of {n} bits is past the limit of {MAX_BITS}")
    if polynomial is None or polynomial >> n != 1:
        raise Undecided(f"a power map needs the --polynomial of degree {n} that the head of the masked file names")
    if not is_irreducible(polynomial):
        raise Undecided(f"--polynomial {polynomial:#x} is not irreducible")
    return PowerMap(Field(polynomial), target)


def claim_of(doc: Any, polynomial: int | None, n: int) -> Claim:
    if member(doc, "n", int, "an integer") != n:
        raise Undecided(f"the certificate is for {doc['n']} bits, and the design has {n}")
    if member(doc, "claim", str, "a string") != "sbox":
        return power_map_of(doc, polynomial, n)
    table: list[int] = member(doc, "table", list, "a list")
    if len(table) != 1 << n or any(type(y) is not int for y in table) or sorted(table) != list(range(1 << n)):
        raise ValueError("its table is no permutation")
    return table


def read_claim(path: Path, polynomial: int | None, n: int) -> Claim:
    try:
        return claim_of(json.loads(text_of(path), object_pairs_hook=unique_members), polynomial, n)
    except json.JSONDecodeError as error:
        fault = f"line {error.lineno} is not JSON"
    except RecursionError:
        fault = "its brackets are too deep"
    except ValueError as error:
        fault = str(error)
    raise Undecided(f"{str(path)!r} is no certificate of a map: {fault}")


def inverse_of(claim: Claim) -> Claim:
    if isinstance(claim, PowerMap):
        return PowerMap(claim.field, pow(claim.target, -1, 2**claim.field.n - 1))
    return sorted(range(len(claim)), key=claim.__getitem__)
