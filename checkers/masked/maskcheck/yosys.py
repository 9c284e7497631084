"""Has Yosys flatten a design to single gates, and refuses whatever Yosys would drop or only warn of.

Nothing is optimised, so a gate that no output needs is still there to be judged. Each assignment becomes a buffer, since
Yosys would otherwise take its two sides for one wire, and so hide a second driver.
"""
import json
import re
import tempfile
from pathlib import Path
from typing import Any

from .files import text_of
from .liberty import Library, read_liberty, refuse_use
from .sandbox import Limits, run_tool
from .verdicts import Undecided

# The words by which Verilog reaches other files, or calls C. A macro can add letters to a word, so each beginning counts too.
REACHING = [("`", "include"), ("$", "readmem"), ('"D', "PI")]
MARK = "quadinv_refuses_"
# The first is given for each z in a file, used or not; a gate that reads one is refused later. The second changes nothing.
HARMLESS_WARNINGS = re.compile(r"Warning: (Yosys has only limited support for tri-state logic|Replacing memory \S+ with list of registers)")
NO_KEYWORD = r'//[^\n]*|/\*.*?\*/|"(?:[^"\\\n]|\\.)*"|\\\S+'  # comments, strings and escaped names
ONLY_ATTRIBUTE = re.compile(r"\s*\(\*(?:(?!`define|\*\))[^;])*\*\)\s*`endif")
PASSES = ("tee -q -o defined ls; hierarchy -check -top {top}; tee -q -o used ls; proc -noopt; simplemap; techmap; "
          "setattr -mod -unset keep_hierarchy; setattr -unset keep_hierarchy; rename -hide c:*; rename -enumerate -pattern $%; flatten; "
          "hierarchy -top {top}; insbuf; setattr -unset src -unset hdlname; write_json netlist")


def disarmed(text: str) -> str:
    """Spoils those words. That changes nothing in a comment, and is an error in code."""
    for sign, word in REACHING:
        beginnings = "|".join(word[:size] for size in range(len(word)))
        text = re.sub(rf"{re.escape(sign)}(?={word}|(?:{beginnings})(?![\w`])|(?:{beginnings[1:]})`)", sign + MARK, text)
    return text


def library_of(path: Path) -> Library:
    try:
        return read_liberty(text_of(path))
    except ValueError as error:
        raise Undecided(f"{str(path)!r} is no Liberty file: {error}") from None


def run(script: list[str], folder: Path, limits: Limits, files: list[Path], libraries: list[Library]) -> None:
    done = run_tool("Yosys", ["yosys", "-q", "-p", "; ".join(script)], folder, limits)
    lines = [line for line in (done.stdout + done.stderr).splitlines() if line.strip() and not HARMLESS_WARNINGS.search(line)]
    if done.returncode == 0 and not lines:
        return
    said = next((line for line in lines if "ERROR" in line), lines[0] if lines else f"nothing, and ends with {done.returncode}")
    if MARK in said:
        raise Undecided("the design reaches for another file or for C, which is not allowed; name each of its files on the command line")
    refuse_use(libraries, said)
    said = re.sub(r"\bfile(\d+)(?=:\d)", lambda match: str(files[int(match[1]) % len(files)]), said[:300])
    raise Undecided(f"Yosys says {said!r}" + ("" if done.returncode else "; it may have dropped a part of the design"))


def refuse_bind(preprocessed: str) -> None:
    if "bind" in preprocessed and "bind" in re.findall(NO_KEYWORD + r"|(?<![\w$])bind(?![\w$])", preprocessed, re.S):
        raise Undecided("the design has a bind statement, which Yosys drops; put the instance into its module")


def refuse_code_for_other_tools(text: str, used: str) -> None:
    """Yosys's own libraries have such code in cells that a masked design does not use, and around the attributes of those."""
    module = None
    for match in re.finditer(NO_KEYWORD + r"|\bmodule\s+(\w+)|\bendmodule\b|\bYOSYS\b", text if "YOSYS" in text else "", re.S):
        if match[1] or match[0] == "endmodule":
            module = match[1]
        elif match[0] == "YOSYS" and (re.search(rf"\b{module}\b", used) if module else not ONLY_ATTRIBUTE.match(text, match.end())):
            raise Undecided("the design tests the macro YOSYS, so another tool may build another design")


def refuse_second_definitions(libraries: list[Library], defined: str) -> None:
    seen = set(re.findall(r"\$abstract\\(\S+)", defined))
    for name in (name for library in libraries for name in library.cells):
        if name in seen:
            raise Undecided(f"the cell {name} is defined twice")
        seen.add(name)


def flatten(files: list[Path], liberty: list[Path], top: str, limits: Limits) -> Any:
    """The top module, whose name is a plain identifier, in Yosys's JSON."""
    libraries = [library_of(path) for path in liberty]
    texts = [disarmed(text_of(path)) for path in files]
    with tempfile.TemporaryDirectory(prefix="check-masked.") as name:
        folder, script = Path(name), []

        def result(file: str) -> str:
            return (folder / file).read_text(encoding="utf-8", errors="replace")

        for i, library in enumerate(libraries):  # No name of the user's gets into the script.
            (folder / f"cells{i}").write_text(library.text, encoding="utf-8")
            script.append(f"read_liberty cells{i}")
        for i, text in enumerate(texts):
            (folder / f"file{i}").write_text(text, encoding="utf-8")
            script.append(f"tee -q -a preprocessed read_verilog -sv -defer -ppdump file{i}")
        run([*script, PASSES.format(top=top)], folder, limits, files, libraries)
        try:
            module = json.loads(result("netlist"))["modules"][top]
        except (ValueError, KeyError):
            raise Undecided(f"Yosys left no whole netlist; is the disk of {str(folder.parent)!r} full?") from None
        refuse_bind(result("preprocessed"))
        refuse_second_definitions(libraries, result("defined"))
        for text in texts:
            refuse_code_for_other_tools(text, result("used"))
        return module
