"""Refuses Verilog whose text another tool may read differently from Yosys.

Tools differ in the macros that they define, in the comments that they obey, and in whether they keep delays and bind statements.
Cell libraries use all of these. So they are allowed in modules that the design does not use, and around text that holds no logic.
"""
from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator

from .verdicts import Undecided

COMMENT = r"//[^\n]*|/\*.*?\*/"
STRING = r'"(?:[^"\\\n]|\\.)*"'
TOKEN = re.compile(rf"{COMMENT}|{STRING}|`define\b(?:\\\n|[^\n])*|\\\S+|`?[\w$]+|\(\*(?!\s*\))|(?<!\()\*\)|<=|\S", re.S)
TOOL_COMMENT = re.compile(r"(translate|synthesis|compile)[_ ]off|read_comments_as_hdl|dc_(tcl_)?script_begin|(full|parallel)_case", re.I)
STARTS_CONDITION = ("`ifdef", "`ifndef")
CONDITIONS = (*STARTS_CONDITION, "`elsif", "`else", "`endif")
OTHER_DIRECTIVES = ("`define", "`undef", "`undefineall", "`resetall", "`timescale", "`default_nettype", "`celldefine", "`endcelldefine")
STARTS_MODULE = ("module", "macromodule")
# A switch of Yosys's iCE40 library, which only gives open ports a default. No tool sets it.
UNSET_MACROS = ("NO_ICE40_DEFAULT_ASSIGNMENTS",)
# After one of these, #(...) is a delay. After any other name it gives the parameters of a module.
BEFORE_DELAY = frozenset("assign wire tri wand wor triand trior tri0 tri1 uwire logic signed always always_ff always_comb begin end else "
                         "endcase default and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1".split())


def is_comment(token: str) -> bool:
    return token.startswith(("//", "/*"))


def is_macro_directive(token: str) -> bool:
    return token.startswith("`define") or token in ("`undef", "`undefineall", "`resetall")


def depends_on_tool(cause: str) -> Undecided:
    return Undecided(f"{cause}, so another tool may build another design")


def is_named_in(name: str, listing: str) -> bool:
    return re.search(rf"(?<![\w$]){re.escape(name.lstrip(chr(92)))}(?![\w$])", listing) is not None


def is_self_contained(module: list[str]) -> bool:
    """Whether dropping these tokens leaves every macro and every conditional around them as it is."""
    depth = 0
    for token in module:
        depth += (token in STARTS_CONDITION) - (token == "`endif")
        if depth < 0 or (depth == 0 and token in ("`else", "`elsif")) or is_macro_directive(token):
            return False
    return depth == 0


def tokens_in_use(text: str, used: str) -> list[str]:
    """The tokens of the text, without the modules that are missing from the listing `used`."""
    kept: list[str] = []
    start, brackets = None, 0
    for token in TOKEN.findall(text):
        brackets += (token in ("(", "(*")) - (token in (")", "*)"))
        if token in STARTS_MODULE:
            start = len(kept) if start is None and brackets == 0 else None
        kept.append(token)
        if token == "endmodule" and start is not None:
            name = next(word for word in kept[start + 1:] if not is_comment(word) and word not in ("static", "automatic"))
            if brackets == 0 and name[0] != "`" and not is_named_in(name, used) and is_self_contained(kept[start:]):
                del kept[start:]
            start = None
    return kept


def logic_of(tokens: list[str]) -> Iterator[str]:
    """Leaves out comments, attributes and specify blocks."""
    end, start = None, 0
    for i, token in enumerate(tokens):
        if end is None and token in ("(*", "specify"):
            end, start = "*)" if token == "(*" else "endspecify", i
        elif token == end:
            directives = [word for word in tokens[start:i] if word[0] == "`"]
            has_conditional = any(word in CONDITIONS for word in directives)
            if not is_self_contained(directives) or (has_conditional and not all(word in CONDITIONS for word in directives)):
                raise depends_on_tool("a directive may reach out of an attribute or a specify block")
            end = None
        elif end is None and not is_comment(token):
            yield token
        elif token == "endmodule":
            raise depends_on_tool("an attribute or a specify block is not closed")


def defined_macro(token: str) -> str | None:
    match = re.match(r"`define\s+(\w+)", token)
    return match[1] if match else None


def refuse_conditionals(logic: list[str], words: Counter[str]) -> None:
    """An include guard is allowed if a tool that skips it would lack a module, or would lack nothing. `words` counts all files."""
    open_macros: list[str | None] = []  # None stands for a conditional that every tool reads alike.
    for i, token in enumerate(logic):
        if token in STARTS_CONDITION and i + 1 < len(logic):
            macro, following = logic[i + 1], logic[i + 2:i + 4]
            is_guard = token == "`ifndef" and bool(following) and defined_macro(following[0]) == macro and words[macro] == 2
            is_whole_file = i == 0 and logic[-1] == "`endif" and "endmodule" in logic and is_self_contained(
                [word for word in logic[2:-1] if not is_macro_directive(word)])
            is_alike = (macro in UNSET_MACROS and words[macro] == 1) or (is_guard and (is_whole_file or following[1:] == ["`endif"]))
            open_macros.append(None if is_alike else macro)
        elif token == "`elsif" and open_macros:
            open_macros[-1] = "".join(logic[i + 1:i + 2])
        elif token == "`endif":
            del open_macros[-1:]
        elif token != "`else" and logic[i - 1] not in (*STARTS_CONDITION, "`elsif") and any(open_macros):
            raise depends_on_tool(f"the design tests the macro {ascii(next(filter(None, open_macros)))[1:-1]}")


def refuse_predefined_macros(code: list[str]) -> None:
    """Yosys has read the design, so a macro that none of its files defines is one of Yosys's own."""
    known = {*CONDITIONS, *OTHER_DIRECTIVES, *(f"`{name}" for token in code if (name := defined_macro(token)))}
    for word in sorted({word for token in code for word in re.findall(r"`\w+", token)} - known):
        raise depends_on_tool(f"the design uses {word!a}, which none of its files defines")


def refuse_tool_dependent_source(texts: list[str], used: str) -> None:
    """Judges the files as they are written, before their macros are expanded."""
    if not any("`" in text or TOOL_COMMENT.search(text) for text in texts):
        return
    files = [tokens_in_use(text, used) for text in texts]
    words = Counter(word for tokens in files for token in tokens if not is_comment(token) for word in re.findall(r"\w+", token))
    refuse_predefined_macros([token for tokens in files for token in tokens if not is_comment(token) and token[0] not in '"\\'])
    modules: Counter[str] = Counter()
    for tokens in files:
        for token in tokens:
            if (is_comment(token) or token.startswith("`define")) and (match := TOOL_COMMENT.search(token)):
                raise depends_on_tool(f"a comment says {match[0]}, which only some tools obey")
            if token.startswith("`define") and re.search(r"``|/\*(?!.*\*/)|`(ifn?def|els|endif|undef)|\b(end|macro)?(module|specify)\b",
                                                         token):
                raise depends_on_tool(f"the macro {defined_macro(token)} builds a name, a comment, a directive or a module")
        logic = list(logic_of(tokens))
        refuse_conditionals(logic, words)
        modules.update(name for word, name in zip(logic, logic[1:]) if word in STARTS_MODULE)
    for name, count in modules.items():
        if count > 1:
            raise depends_on_tool(f"the module {name!a} is defined twice")


def refuse_timing(logic: list[str]) -> None:
    """Allows only the customary <= #1, and only on every <= of a block, so that the block's assignments take effect in their order."""
    delays: set[bool] = set()  # whether each <= of the current block is delayed
    for i, token in enumerate(logic):
        if token in ("always", "always_ff", "module"):
            delays = set()
        if token == "always" and logic[i + 1] not in ("@", "#"):
            raise depends_on_tool("an always block waits for no event, which stalls a simulator")
        if token == "<=":
            delays.add(logic[i + 1] == "#")
        if len(delays) > 1:
            raise depends_on_tool("a block has a delay after some <= but not after all, which changes their order in a simulator")
        if token == "#":
            before = logic[i - 1]
            is_label = logic[i - 3:i - 1] in (["begin", ":"], ["end", ":"])
            is_module = re.match(r"[A-Za-z_\\]", before) and before not in BEFORE_DELAY and not is_label
            is_customary = before == "<=" and logic[i + 1] == "1" and logic[i + 2] != "."
            if not is_customary and not (is_module and logic[i + 1] == "("):
                raise depends_on_tool(f"the design has a delay after {before!a}, which simulation keeps and synthesis drops")


def refuse_what_yosys_drops(preprocessed: str, used: str) -> None:
    """Judges the text that Yosys has parsed."""
    if not re.search(r"#|bind|_case|unique|priority|always\b(?!\s*@)", preprocessed):
        return
    if "bind" in TOKEN.findall(preprocessed):
        raise Undecided("the design has a bind statement, which Yosys drops; put the instance into its module")
    tokens = tokens_in_use(preprocessed, used)
    for word in sorted({"full_case", "parallel_case", "unique", "unique0", "priority"}.intersection(tokens)):
        raise depends_on_tool(f"the design has a case that is marked {word}, which synthesis obeys and simulation does not")
    refuse_timing(["", "", *logic_of(tokens), "", ""])
