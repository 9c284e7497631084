"""check-masked's verdicts on small random designs agree with the distribution of every probe, found by brute force."""
import itertools
import random
import sys
from collections import Counter

from harness import ROOT, Case, main, slow

sys.path.insert(0, str(ROOT / "checkers/masked"))
from maskcheck import command, graph, netlist, pini, uniformity, verdicts  # noqa: E402


class Design:
    """A netlist in Yosys's JSON, with the value of each wire for every input, and the registers that a probe on it sees."""

    def __init__(self, n, shares, fresh=0):
        self.cells = {}
        self.count = 2**(n * shares + fresh)
        self.values = {2 + i: tuple(x >> i & 1 for x in range(self.count)) for i in range(n * shares + fresh)}
        self.seen = {wire: {wire} for wire in self.values}
        self.inputs = [[2 + j * n + i for i in range(n)] for j in range(shares)]
        self.fresh = [2 + n * shares + i for i in range(fresh)]

    def add(self, kind, *operands):
        wire = len(self.values) + 2
        pins = {"D": operands[0], "C": 1000, "Q": wire} if kind == "DFF_P" else dict(zip("AB", operands), Y=wire)
        self.cells[wire] = {"type": f"$_{kind}_", "connections": {pin: [bit] for pin, bit in pins.items()}}
        rule = {"XOR": int.__xor__, "AND": int.__and__, "OR": int.__or__, "NOT": lambda a: 1 - a, "DFF_P": int}[kind]
        self.values[wire] = tuple(map(rule, *(self.values[x] for x in operands)))
        self.seen[wire] = {wire} if kind == "DFF_P" else set().union(*(self.seen[x] for x in operands))
        return wire

    def words(self, wires):
        return [sum(self.values[wire][k] << i for i, wire in enumerate(wires)) for k in range(self.count)]

    def total(self, shares):
        sums = [0] * self.count
        for share in shares:
            sums = [a ^ b for a, b in zip(sums, self.words(share))]
        return sums

    def netlist(self, outputs):
        ports = {"clk": [1000], **{f"x{j}": word for j, word in enumerate(self.inputs)}, **({"r": self.fresh} if self.fresh else {})}
        ports = {name: {"direction": "input", "bits": bits} for name, bits in ports.items()}
        ports |= {f"y{j}": {"direction": "output", "bits": word} for j, word in enumerate(outputs)}
        return netlist.Netlist(graph.Graph({"ports": ports, "cells": self.cells, "netnames": {}}))

    def verdict(self, outputs, table):
        try:
            command.judge(self.netlist(outputs), table, 28)
            return "OK"
        except verdicts.Failure:
            return "FAIL"
        except verdicts.Undecided:
            return "undecided"


def random_threshold(choose, n, shares):
    """Some gates across the shares, and then the same backwards, perhaps with one changed. Registers stand between them."""
    design = Design(n, shares)
    state = [wire for word in design.inputs for wire in word]
    gates = [(choose.choice(["XOR", "XOR", "AND", "OR"]), choose.sample(range(len(state)), 4)) for _ in range(choose.randint(1, 3))]
    gates += gates[::-1]
    if choose.random() < 0.2:
        gates[-1] = ("AND", choose.choices(range(len(state)), k=4))
    for kind, (target, a, b, twin) in gates:
        term = state[a] if kind == "XOR" else design.add(kind, state[a], state[b])
        for place in {target, target if twin % 2 else (target + n) % len(state)}:
            state[place] = design.add("XOR", state[place], term)
        if choose.random() < 0.6:
            state = [design.add("DFF_P", wire) for wire in state]
    return design, [state[j:j + n] for j in range(0, len(state), n)]


def is_threshold(design, outputs):
    secrets = design.total(design.inputs)
    if design.total(outputs) != secrets or len(set(design.words(sum(outputs, [])))) < design.count:
        return False
    for seen in {tuple(sorted(wires)) for wires in design.seen.values()}:
        views = [Counter() for _ in range(max(secrets) + 1)]
        for secret, view in zip(secrets, design.words(seen)):
            views[secret][view] += 1
        if any(view != views[0] for view in views):
            return False
    return True


def random_gadget(choose, shares):
    """A masked AND in the manner of the export, with a few operands changed at random."""
    pairs = list(itertools.combinations(range(shares), 2))
    design = Design(2, shares, 2 * len(pairs))
    everything = sum(design.inputs, []) + design.fresh

    def gate(kind, *operands):
        return design.add(kind, *(choose.choice(everything) if choose.random() < 0.4 / len(everything) else x for x in operands))

    outputs = []
    for i, (a, b) in enumerate(design.inputs):
        held = total = gate("DFF_P", a)
        for j in set(range(shares)) - {i}:
            r, r_prime = design.fresh[2 * pairs.index((min(i, j), max(i, j))):][:2]
            u = gate("XOR", gate("AND", a, gate("XOR", b, r) if j == (i + 1) % shares else r), r_prime)
            v = gate("DFF_P", gate("XOR", design.inputs[j][1], r))
            total = design.add("XOR", total, design.add("XOR", gate("DFF_P", u), design.add("AND", held, v)))
        outputs.append([total, held])
    return design, outputs


def is_pini(design, outputs):
    """By the definition: t probes and some outputs need the inputs of those outputs' indices, and of t more."""
    indices, inputs = range(len(outputs)), 2**(2 * len(outputs))
    probes = {frozenset(seen) for seen in design.seen.values()}
    probes = [seen for seen in probes if not any(seen < other for other in probes)]
    for t in indices:
        for probed, read in itertools.product(itertools.combinations(probes, t), itertools.combinations(indices, len(outputs) - 1 - t)):
            view = design.words(sorted(set().union(*probed, *(design.seen[wire] for i in read for wire in outputs[i]))))
            views = [sorted(view[x::inputs]) for x in range(inputs)]
            needed = {i for i in indices if any(views[x] != views[x & ~(3 << 2 * i)] for x in range(inputs))}
            if len(needed - set(read)) > t:
                return False
    return True


class Oracle(Case):
    @slow
    def test_the_rules_for_pini_accept_only_what_is_pini(self):
        choose = random.Random(27)
        for shares, count in [(2, 400), (3, 24)]:
            tally = Counter()
            for case in range(count):
                design, outputs = random_gadget(choose, shares)
                try:
                    accepted = bool(pini.Pini(design.netlist(outputs)).check())
                except verdicts.Failure as failure:
                    accepted = str(failure).startswith("correct")  # The rules come before the values.
                except verdicts.Undecided:
                    accepted = False
                holds = is_pini(design, outputs)
                tally[accepted, holds] += 1
                self.assertTrue(holds or not accepted, (shares, case))
            self.assertGreater(min(tally[True, True], tally[False, False]), count // 12, tally)

    @slow
    def test_threshold_implementations(self):
        choose, tally = random.Random(25), Counter()
        for case in range(600):
            uniformity.MAX_DIRECTION_BITS = 24 * (case % 2)  # so that enumeration has its turn
            design, outputs = random_threshold(choose, 2, 3)
            verdict = design.verdict(outputs, [0, 1, 2, 3])
            tally[verdict] += 1
            if verdict != "undecided":
                self.assertEqual(verdict == "OK", is_threshold(design, outputs), case)
        self.assertGreater(min(tally["OK"], tally["FAIL"]), 100, tally)

    @slow
    def test_uniformity_of_the_direct_sharing_of_each_quadratic_permutation(self):
        choose, tally = random.Random(26), Counter()
        while min(tally["OK"], tally["FAIL"]) < 6:
            uniformity.MAX_DIRECTION_BITS = choose.choice([0, 24])
            design, outputs = Design(3, 3), [[], [], []]
            for i in range(3):
                pairs = [pair for pair in [(0, 1), (0, 2), (1, 2)] if choose.random() < 0.4]
                for j, (a, b) in enumerate(zip(design.inputs, design.inputs[1:] + design.inputs)):
                    wire = a[i]
                    for x, y in (product for k, m in pairs for product in [(a[k], a[m]), (a[k], b[m]), (b[k], a[m])]):
                        wire = design.add("XOR", wire, design.add("AND", x, y))
                    outputs[j].append(design.add("DFF_P", wire))
            table = design.total(outputs)[:8]
            if sorted(table) == list(range(8)):
                verdict = design.verdict(outputs, table)
                tally[verdict] += 1
                self.assertEqual(verdict, "OK" if len(set(design.words(sum(outputs, [])))) == design.count else "FAIL")


if __name__ == "__main__":
    main()
