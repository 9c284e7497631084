"""Takes a C file apart into its clearing, which must be a known one, and the syntax tree of the rest.

The clearing is all that needs the preprocessor. It is a few lines of assembly for each processor, and is not decided here:
it is only recognised, by a hash of its tokens. tests/leakage tests it.
"""
import hashlib
import re
import sys
from typing import Any

from .verdicts import Undecided

KNOWN_CLEARINGS = {"cc55c1c35987bcbf9071527483f31e42edf771f1b5c7285d1828b331207c322e"}
DEBIAN_MODULES = "/usr/lib/python3/dist-packages"  # The first python3 on the path need not be the one that they are installed for.
STRING = r'"(?:[^"\\\n]|\\.)*"|\'(?:[^\'\\\n]|\\.)*\''


def without_comments(text: str) -> str:
    """As the first three phases of translation leave it."""
    if re.search(r"\?\?[-=/'()!<>]|\\[^\S\n]+\n|[^\t\n -~]", text):
        raise Undecided("the C has a trigraph, a space after a final backslash, or a character that is not ASCII")
    spliced = text.replace("\\\n", "")
    return re.sub(STRING + r"|//[^\n]*|/\*.*?\*/", lambda match: " " if match[0][0] == "/" else match[0], spliced, flags=re.S)


def digest_of(clearing: str, name: str) -> str:
    """Of its tokens and the ends of its directives, whatever the name of the function is."""
    tokens = []
    for line in re.sub(rf"\b{name}_(?=(?:WORD|word|PART|NO_CLEARING|depth|clear)\b)", "@", clearing.replace("@", "@@")).splitlines():
        tokens += re.findall(STRING + r"|[\w@]+|\S", line) + (["\n"] if line.lstrip().startswith("#") else [])
    return hashlib.sha256(" ".join(tokens).encode()).hexdigest()


def syntax_of(text: str, name: str) -> list[Any]:
    """The declarations that follow the clearing. NAME_PART appears in them as `inline`."""
    sys.path.append(DEBIAN_MODULES)
    try:
        import pycparser  # type: ignore
    except ImportError:
        raise Undecided("install pycparser (the package python3-pycparser) to have C checked") from None
    clearing, mark, rest = without_comments(text).rpartition("#endif")
    if f"{name}_word" not in clearing:
        raise Undecided(f"the C does not define {name}_word; is --top the name of its function?")
    if digest_of(clearing + mark, name) not in KNOWN_CLEARINGS:
        raise Undecided("the C does not start with the clearing that generate writes, unchanged")
    if rest.partition("\n")[0].strip() or re.search(r"""[#"'\\%]|\binline\b|\b_|\b(?:0\d|\d+[^\d\W])""", rest):
        raise Undecided("after its clearing, the C has a directive, a string, a reserved name or a number that is not plain")
    source = f"typedef unsigned {name}_word; typedef unsigned uintptr_t;\n#line {clearing.count(chr(10)) + 1}\n"
    try:
        return list(pycparser.CParser().parse(source + re.sub(rf"\b{name}_PART\b", "inline", rest), "C").ext[2:])
    except (pycparser.c_parser.ParseError, RecursionError) as error:
        raise Undecided(f"the C cannot be parsed: {str(error)[:200]!a}") from None


def spelled(node: Any) -> str:
    from pycparser import c_generator
    return " ".join(c_generator.CGenerator().visit(node).split())
