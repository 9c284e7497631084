"""Takes a C file apart into its clearing, which must be the one that we ship, and the syntax tree of the rest.

The clearing is all that needs the preprocessor. It is a few lines of assembly for each processor, and is not decided here:
it is only recognised, by a hash of its tokens. tests/leakage tests it.
"""
import hashlib
import itertools
import re
import sys
from typing import Any

from .verdicts import Undecided

CLEARING = "039572e9ccf5fba135a1885e09291bc1bad3ead6e4ff9e92eee2b7fca492f577"  # the hash of the one that generate writes
DEBIAN_MODULES = "/usr/lib/python3/dist-packages"  # The first python3 on the path need not be the one that they are installed for.
STRING = r'"(?:[^"\\\n]|\\.)*"|\'(?:[^\'\\\n]|\\.)*\''
TOKEN = STRING + r"|(?<=include)\s*<\S*>|(?<=define)\s+[\w@]+\(?|[\w@]+|&&|\|\||[=>!]=|\S"
NAMES = "WORD|word|PART|NO_CLEARING|depth|clear|CONST|REGISTERS|NO_FP|MASKED_H"  # what the clearing defines or tests, after NAME_


def without_comments(text: str) -> str:
    """As the first three phases of translation leave it."""
    if re.search(r"\?\?[-=/'()!<>]|\\[^\S\n]+\n|[^\t\n -~]", text):
        raise Undecided("the C has a trigraph, a space after a final backslash, or a character that is not ASCII")
    spliced = text.replace("\\\n", "")
    return re.sub(STRING + r"|//[^\n]*|/\*.*?\*/", lambda match: " " if match[0][0] == "/" else match[0], spliced, flags=re.S)


def digest_of(clearing: str, name: str) -> str:
    """Of its tokens and the ends of its directives, whatever the name of the function is."""
    tokens = []
    for line in re.sub(rf"\b{name}_(?=(?:{NAMES})\b)", "@", clearing.replace("@", "@@")).splitlines():
        tokens += re.findall(TOKEN, line) + (["\n"] if line.lstrip().startswith("#") else [])
    return hashlib.sha256(" ".join(token.lstrip(" \t") for token in tokens).encode()).hexdigest()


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
    if sizes := re.search(r"(?<=\n)[ \t]*enum\b[^;#]*;\s*\n[ \t]*$", clearing):  # The include guard holds the sizes too.
        clearing, rest = clearing[:sizes.start()] + "enum\n", rest.replace("\n", "\n" + sizes[0].replace("\n", " "), 1)
    if digest_of(clearing + mark, name) != CLEARING:
        raise Undecided("the C does not start with the clearing that this version of generate writes, unchanged; export it again")
    if rest.partition("\n")[0].strip() or re.search(r"""[#"'\\%]|\binline\b|\b_|\b(?:0\d|\d+[^\d\W])""", rest):
        raise Undecided("after its clearing, the C has a directive, a string, a reserved name or a number that is not plain")
    source = f"typedef unsigned {name}_word; typedef unsigned uintptr_t;\n#line {clearing.count(chr(10)) + 1}\n"
    rest = re.sub(rf"\b{name}_PART\b", "inline", rest)
    if rest.count("{") != rest.count("}"):
        raise Undecided("the C cannot be parsed: its braces do not pair up")
    try:
        declarations = list(pycparser.CParser().parse(source + rest, "C").ext[2:])
    except Exception as error:  # Besides its ParseError, pycparser raises all kinds of errors on bad input.
        raise Undecided(f"the C cannot be parsed: {str(error)[:200] or type(error).__name__!a}") from None
    expect_all_parsed(rest, declarations)
    return declarations


def expect_all_parsed(text: str, declarations: list[Any]) -> None:
    """pycparser passes over some things that no compiler accepts. So the tree must print as the text, but for parentheses."""
    def tokens_of(source: str) -> list[str]:
        return re.findall(r"\w+|[^\s()]", re.sub(r"\binline\s+static\b", "static inline", source))

    printed = " ".join(spelled(node) + ("" if hasattr(node, "body") else ";") for node in declarations)
    written = tokens_of(text)
    for i, (ours, theirs) in enumerate(itertools.zip_longest(tokens_of(printed), written)):
        if ours != theirs:
            raise Undecided(f"the C is not of the form that generate writes, near {' '.join(written[max(i - 3, 0):i + 8])[:100]!a}")


def spelled(node: Any) -> str:
    from pycparser import c_generator
    return " ".join(c_generator.CGenerator().visit(node).split())
