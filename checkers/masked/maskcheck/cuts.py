"""Finds the shares between the layers of a design. Names only suggest them: the rules of pini.py hold for those wires, or fail."""
import re
from statistics import median_low

from .graph import Kind, Word
from .netlist import Netlist

Cut = list[Word]  # a word for each share
KEEP = "keep the hierarchy and the wires w<k>_<j> through synthesis"


def named_cuts(netlist: Netlist) -> dict[int, list[Cut]]:
    """By the layer that they follow. Inside a wrapper the names have a prefix, and registers may come before the first layer."""
    named, depths = netlist.named_words(), netlist.longest_paths()
    cuts: dict[int, list[Cut]] = {}
    for name in sorted(named, key=len):
        if re.fullmatch(r"(.*[._/])?w\d+_0", name):
            cut = [named.get(name[:-1] + str(j), []) for j in range(netlist.shares)]
            cuts.setdefault(median_low([depths[literal // 2] for word in cut for literal in word] or [0]), []).append(cut)
    return cuts


def delayed(netlist: Netlist, cut: Cut) -> Cut:
    """The registers that hold just these wires, as a wrapper has them. A word is empty if some are missing."""
    holders = {netlist.data_of(node) // 2: node for node in netlist.of_kind(Kind.REGISTER)}
    return [[2 * holders[x // 2] for x in word] if all(x // 2 in holders for x in word) else [] for word in cut]


def fault_of(cut: Cut, k: int) -> str:
    nodes = [literal // 2 for word in cut for literal in word]
    if not nodes or any(len(word) != len(cut[0]) for word in cut):
        return f"the wires after layer {k} are missing, or differ in width"
    if len(set(nodes)) < len(nodes) or min(nodes) < 3:
        return f"a wire after layer {k} is constant, undriven, or the same as another"
    return ""


def cuts_of(netlist: Netlist, latency: int) -> tuple[list[Cut], str]:
    """The shares before the first layer, and after each. If they end early, the text says why."""
    named = named_cuts(netlist)
    cuts = [netlist.inputs]
    for k in range(1, latency):
        candidates = named.get(k) or [delayed(netlist, cuts[-1])]
        cuts.append(min(candidates, key=lambda cut: bool(fault_of(cut, k))))
        if fault := fault_of(cuts[-1], k):
            return cuts[:-1], f"{fault}; {KEEP}"
    return cuts + [netlist.outputs], ""
