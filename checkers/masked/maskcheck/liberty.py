"""Reads a Liberty file whole, and writes the cells that are understood again, with nothing but their logic.

Yosys reads only the first library of a file, and passes over what it does not know of a cell, such as a third state.
"""
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from .verdicts import Undecided

TOKEN = re.compile(r'(?P<blank>(?:[ \t\f]|\\[ \t]*\n|/\*.*?\*/|//[^\n]*)+)|"(?:[^"\\]|\\.)*"|[\n(){}:;,]|(?:[^\s(){}:;,"\\/]|/(?![*/]))+',
                   re.S)
MAX_DEPTH = 20
# The groups of a cell that say nothing of its logic.
PASSIVE_GROUPS = {"pg_pin", "leakage_power", "leakage_current", "internal_power", "dynamic_current", "intrinsic_parasitic", "test_cell",
                  "mode_definition", "routing_track"}
FLIP_FLOP_ATTRIBUTES = {"clocked_on", "next_state", "clear", "preset", "clear_preset_var1", "clear_preset_var2", "power_down_function"}
# With any of these, a pin is more than its function.
ACTIVE_PIN_ATTRIBUTES = {"three_state", "x_function", "state_function", "driver_type", "internal_node", "input_map", "pulse_clock"}


@dataclass
class Group:
    kind: str
    names: list[str]
    attributes: list[tuple[str, str]] = field(default_factory=list)
    groups: list["Group"] = field(default_factory=list)


@dataclass
class Library:
    text: str = ""  # for Yosys
    cells: list[str] = field(default_factory=list)
    refused: dict[str, str] = field(default_factory=dict)  # why, by the name of the cell


class Parser:
    def __init__(self, text: str) -> None:
        self._text = text
        self._place = 0
        self._tokens = self._scan()
        self._next = next(self._tokens)

    def _scan(self) -> Iterator[str]:
        while match := TOKEN.match(self._text, self._place):
            self._place = match.end()
            if not match["blank"]:
                yield match[0]
        while True:
            yield "" if self._place == len(self._text) else '"'

    def _fail(self) -> ValueError:
        return ValueError(f"line {self._text.count(chr(10), 0, self._place) + 1} is not understood")

    def _take(self) -> str:
        if self._next in ("", '"'):
            raise self._fail()
        token, self._next = self._next, next(self._tokens)
        return token

    def _skip(self, *tokens: str) -> None:
        while self._next in tokens:
            self._take()

    def _arguments(self) -> list[str]:
        arguments = []
        while (token := self._take()) != ")":
            if token in ("(", "{", "}", ";"):
                raise self._fail()
            if token not in (",", "\n"):
                arguments.append(token.strip('"'))
        return arguments

    def _value(self) -> str:
        self._skip("\n")
        words = []
        while self._next not in (";", "\n", "}"):
            if self._next in (":", "{"):
                raise self._fail()
            words.append(self._take().strip('"').replace("\\\n", ""))
        return " ".join(words)

    def fill(self, group: Group, depth: int = 0) -> Group:
        """Reads statements, up to the brace that ends the group, or for the whole file up to its end."""
        self._skip(";", "\n")
        while self._next != ("}" if depth else ""):
            name, mark = self._take(), self._take()
            if not re.fullmatch(r"\w+", name) or mark not in (":", "(") or depth > MAX_DEPTH:
                raise self._fail()
            words = [self._value()] if mark == ":" else self._arguments()
            self._skip("\n")
            if mark == "(" and self._next == "{":
                self._take()
                group.groups.append(self.fill(Group(name, words), depth + 1))
                self._take()
            else:
                group.attributes.append((name, " ".join(words)))
            self._skip(";", "\n")
        return group


def written(group: Group, names: list[str], wanted: list[str]) -> str:
    """Raises ValueError for what Yosys might read in another way."""
    attributes = [(name, value) for name, value in group.attributes if name in wanted]
    if len(dict(attributes)) < len(attributes):
        raise ValueError(f"an attribute twice in one {group.kind}")
    if not all(re.fullmatch(r"\w+", name, re.ASCII) for name in names):
        raise ValueError(f"a {group.kind} whose name is no plain identifier")
    if not all(re.fullmatch(r"[\w ()'!^*&+|]+", value, re.ASCII) for _, value in attributes):
        raise ValueError("a function that is no plain formula")
    return f"  {group.kind}({', '.join(names)}) {{ " + "".join(f'{name}: "{value}"; ' for name, value in attributes) + "}\n"


def logic_of_pin(pin: Group) -> str:
    attributes = dict(pin.attributes)
    if active := ACTIVE_PIN_ATTRIBUTES & attributes.keys():
        raise ValueError(f"a pin with {min(active)}")
    if (attributes.get("direction"), "function" in attributes) not in [("input", False), ("output", True)]:
        raise ValueError("a pin that is neither an input, nor an output with a function")
    return "".join(written(pin, [name], ["direction", "function"]) for name in pin.names)


def logic_of_cell(cell: Group) -> str:
    lines = ""
    groups = [group for group in cell.groups if group.kind not in PASSIVE_GROUPS]
    for group in groups:
        if group.kind not in ("pin", "ff"):
            raise ValueError(f"a group {group.kind}")
        if group.kind == "ff" and (unknown := dict(group.attributes).keys() - FLIP_FLOP_ATTRIBUTES):
            raise ValueError(f"a flip-flop with {min(unknown)}")
        lines += logic_of_pin(group) if group.kind == "pin" else written(group, group.names,
                                                                         ["clocked_on", "next_state", "clear", "preset"])
    names = [name for group in groups for name in group.names]
    if len(set(names)) < len(names):
        raise ValueError("two pins of one name")
    return lines


def read_liberty(text: str) -> Library:
    """Raises ValueError if the file is not understood."""
    whole = Parser(text + "\n").fill(Group("", []))
    if whole.attributes or not whole.groups or any(group.kind != "library" for group in whole.groups):
        raise ValueError("it is no library")
    library = Library()
    for cell in (group for one in whole.groups for group in one.groups if group.kind == "cell"):
        if len(cell.names) != 1 or not re.fullmatch(r"[\w$]+", cell.names[0], re.ASCII):
            raise ValueError(f"the name of the cell {' '.join(cell.names)!a} is no plain identifier")
        library.cells.append(cell.names[0])
        try:
            library.text += f'cell("{cell.names[0]}") {{\n{logic_of_cell(cell)}}}\n'
        except ValueError as fault:
            library.refused[cell.names[0]] = str(fault)
    library.text = f"library(cells) {{\n{library.text}}}\n"
    return library


def refuse_use(libraries: list[Library], said: str) -> None:
    """Gives the real cause, if Yosys has said that a cell is missing."""
    for library in libraries:
        for name, fault in library.refused.items():
            if f"Module `\\{name}' referenced" in said:
                raise Undecided(f"the cell {name} is more than plain logic: it has {fault}")
