"""Masking of any order: its values by Icarus, its security by check-masked, and its cost by Yosys."""
import random
import re

from harness import committed, load, main, sealed, slow
from masked import AFFINE, LIBERTY, SCRAMBLE, MaskedCase, box


def figures(text):
    """The latency and the fresh bits."""
    return tuple(int(re.search(rf"(?m)^// {name}: (\d+)$", text)[1]) for name in ("latency", "fresh bits"))


class AnyOrder(MaskedCase):
    def certify(self, name, table, *words):
        return self.write(name + ".json", self.generate("sbox", "-", *words, stdin=str(table)).stdout)

    def holds(self, path, order, *words, field=(), simulate=True):
        text = self.export(path, "--order", order, *words).stdout
        said = self.check(path, text, *field)
        self.assertIn(f"PINI with glitches, of order {order}, with {order + 1} shares and a latency of {figures(text)[0]}", said)
        self.assertNotIn("sampled", said)
        if simulate:
            self.assertIn("PASS", self.bench(path, text, "--order", order, *words))
        return text

    @slow
    def test_every_input_at_orders_1_to_3(self):
        for name in ("present", "ascon", "skinny8"):
            for order in (1, 2, 3):
                with self.subTest((name, order)):
                    self.holds(box(name), order)
        self.assertEqual(figures(self.holds(box("present"), 7, simulate=False))[1] % 28, 0)

    @slow
    def test_a_tower_and_halves_before_and_after_synthesis(self):
        text = self.holds(box("aes"), 1, "--latency", 3)
        self.assertEqual(figures(text), (3, 32))
        self.check(box("aes"), self.synthesised(text, SCRAMBLE), "--liberty", LIBERTY)
        shuffled = self.certify("random", random.Random(1).sample(range(64), 64), "--method", "carlitz")
        text = self.holds(shuffled, 2)
        self.assertIn('"halves"', text)
        self.check(shuffled, self.synthesised(text, SCRAMBLE, "-g NAND"), "--liberty", LIBERTY)

    @slow
    def test_small_and_large_tables(self):
        choose = random.Random(2)
        for n in (3, 4, 5):
            self.holds(self.certify("small", choose.sample(range(2**n), 2**n), "--method", "carlitz"), 1, simulate=False)
        self.holds(self.certify("wide", [x ^ (x >> 1 & x >> 2 & x >> 15 & 1) for x in range(2**16)]), 1, simulate=False)
        text = self.export(AFFINE, "--order", 2).stdout
        self.assertEqual(figures(text), (0, 0))
        self.assertIn("3 shares and a latency of 0", self.check(AFFINE, text))
        self.assertIn("PASS", self.bench(AFFINE, text, "--order", 2))

    @slow
    def test_a_dense_cubic_step_of_16_bits(self):
        """A triangular map between two linear ones has nearly all cubic monomials."""
        choose = random.Random(3)

        def mixed(table):
            for _ in range(60):
                i, j = choose.sample(range(16), 2)
                table = [x ^ (x >> i & 1) << j for x in table]
            return table

        table = mixed(range(2**16))
        for i in range(8):
            masks = [sum(256 << k for k in choose.sample(range(8), 3)) for _ in range(6)]
            flips = [sum(high << 8 & mask == mask for mask in masks) % 2 for high in range(256)]
            table = [x ^ flips[x >> 8] << i for x in table]
        text = self.holds(self.certify("dense", mixed(table)), 1, simulate=False)
        self.assertGreaterEqual(int(re.search(r"wire \[(\d+):0\] w1_0", text)[1]), 64)

    @slow
    def test_power_maps(self):
        self.holds(committed(7, "short"), 2, "--polynomial", "0x89", field=("--polynomial", "0x89"))
        cubic = self.write("power.json", self.generate(22, "--target", 14, "--degree", 3, "--short").stdout)
        self.holds(cubic, 1, field=("--polynomial", "0x400003"), simulate=False)

    def power_map(self, n, *words):
        """Its certificate, and the option that names its field."""
        path = self.write("power.json", self.generate(n, "--short", *words).stdout)
        return path, re.search(r"--polynomial \w+", self.export(path, "--order", 1).stdout)[0].split()

    @slow
    def test_power_maps_above_32_bits(self):
        path, field = self.power_map(33, "--target", 5)
        self.holds(path, 1, field=field, simulate=False)
        path, field = self.power_map(64, "--target", 2**63)
        text = self.export(path, "--order", 1).stdout
        wrong = text.replace("assign y0 = ", "assign y0 = {x0[63] ^ x1[63], 63'd0} ^ ")
        self.assertIn("PASS", self.bench(path, text, "--order", 1))
        self.assertIn("FAIL", self.bench(path, wrong, "--order", 1, status=1))
        self.assertIn("for all 2^128 sharings", self.check(path, text, *field))
        self.check(path, wrong, *field, status=1)
        self.assertIn("not irreducible", self.check(path, text, "--polynomial", hex(2**64 + 2**14 + 2**6 + 2**4 + 1), status=2))

    @slow
    def test_an_addition_chain_for_a_power_map_with_any_certificate(self):
        for n, target, field, most in [(23, -1, "0x800021", 6), (22, 1234567, "0x400003", 8), (8, -1, "0x11b", 4)]:
            with self.subTest(n):
                path = self.write("power.json", self.generate(n, "--target", target, "--degree", 3).stdout)
                text = self.holds(path, 1, field=("--polynomial", field), simulate=n < 9)
                self.assertLessEqual(figures(text)[0], most)
                self.assertEqual('"addition-chain"' in text, n > 9)

    def test_long_power_maps(self):
        for n, *words in [(29,), (37,), (64, "--target", 7), (64,)]:
            path, field = self.power_map(n, *words)
            self.holds(path, 1, field=field, simulate=False)

    @slow
    def test_the_costs(self):
        for name, order, most in [("aes", 1, 2900), ("sm4", 1, 2950), ("skinny8", 1, 1087), ("skinny8", 2, 2840), ("prince", 1, 708),
                                  ("prince", 2, 1900), ("ascon", 1, 570), ("ascon", 2, 1580)]:
            text = self.export(box(name), "--order", order).stdout
            self.assertLessEqual(figures(text)[0], 4)
            self.assertIn(self.area(text) + 39 * figures(text)[1], range(400, most + 1), (name, order))

    @slow
    def test_designs_broken_on_purpose_are_refused(self):
        path = box("present")
        text = self.export(path, "--order", 2).stdout

        def fresh(instance):
            return re.findall(r"\.r(?:_prime)?\((r\[[\d:]+\])", re.search(rf" {instance}\(.*", text)[0])

        def data(register):
            return re.search(rf"{register} <= (.*);", text)[1]

        def without(register):
            return re.sub(rf"always @\(posedge clk\) {register} <=", f"always @* {register} =", text)

        (r, r_prime), (other_r, _), (later_r, _) = fresh("cross1_0_1"), fresh("cross1_0_2"), fresh("cross2_0_1")
        first_layer, cut, later = without("a1_0").partition("assign w1_0 = out1_0;")
        retimed = f"{first_layer}{cut}\n  reg [3:0] late;\n  always @(posedge clk) late <= w1_0;{later.replace('w1_0', 'late')}"

        def rewired(old, new):
            """In the top module. Of the fresh bits of a pair in PRESENT, r has one and r' two."""
            top, end, rest = text.partition("endmodule")
            return top.replace(old, new) + end + rest

        for name, broken, cause in [
            ("no r", rewired(r, "1'd0"), "FAIL PINI: in layer 1"), ("no r'", rewired(r_prime, "2'd0"), "no fresh bit hides"),
            ("r as r'", rewired(r_prime, f"{{{r}, {r}}}"), "FAIL PINI: in layer 1"),
            ("one r for two pairs", rewired(other_r, r), "meet at"),
            ("one r for two layers", rewired(later_r, r), "used again"),
            ("two u added", text.replace(f"<= {data('u1_0_1')};", f"<= {data('u1_0_1')} ^ {data('u1_0_2')};"), "meet at"),
            ("no u register", without("u2_1_0"), "FAIL PINI: in layer 2"), ("no v register", without("v1_0_1"), "no register"),
            ("retimed", retimed, "FAIL PINI: in layer 1"),
            ("two shares", text.replace(f"<= {data('a1_0')};", f"<= {data('a1_0')} ^ x1;"), "reads the shares [0, 1]"),
            ("a spare gate", text.replace("  assign y0", "  (* keep *) wire [3:0] z = w1_0 ^ w1_1;\n  assign y0"), "reads the shares"),
            ("a wrong value", text.replace("assign y0 = ", "assign y0 = 4'd1 ^ "), "FAIL correct"),
        ]:
            with self.subTest(name):
                self.assertIn(cause, self.check(path, broken, status=1))
                self.assertIn("FAIL", self.check(path, self.synthesised(broken), "--liberty", LIBERTY, status=1))
        self.assertIn("keep the hierarchy", self.check(path, text.replace("w1_", "z1_"), status=2))
        self.assertIn("FAIL", self.bench(path, text.replace(f"({r_prime})", f"(~{r_prime})", 1), "--order", 2, status=1))

    def test_rules_of_the_options_and_the_interface(self):
        path = box("prince")
        done = self.export(path, "--order", 1, "--explain", "--bit-cost", "12.5", "--latency", 2)
        self.assertRegex(done.stderr, r"chain: 3 cycles, \d+ fresh bits, about \d+ GE, cost \d+; past --latency")
        self.assertEqual(done.stderr.count("chosen"), 1)
        self.assertEqual(figures(done.stdout)[0], 2)
        for part in [f'(* SILVER="refresh" *) input [{figures(done.stdout)[1] - 1}:0] r,', "w1_1;", "w2_0;", load(path)["sha256"]]:
            self.assertIn(part, done.stdout)
        again = done.stdout.splitlines()[0].removeprefix("// Made by: generate ").split()
        for jobs in (1, 3):
            self.assertEqual(self.generate(*again, "--jobs", jobs, path).stdout, done.stdout)
        gates = [(0b110, 1), (0b10001, 8), (0b1001000, 32)] + [(0b110, 1)] * 62
        table = list(range(1024))
        for mask, flipped in gates:
            table = [x ^ flipped * (x & mask == mask) for x in table]
        steps = [sorted([[1 << i, 1 << i] for i in range(10)] + [list(gate)]) for gate in gates]
        long = self.write("long.json", sealed(load(path) | {"n": 10, "table": table, "steps": steps}))
        for file, words, status, cause in [
            (path, ["--order", 1, "--latency", 1], 1, "the least that can is 2"), (path, ["--order", 8], 2, "1..7"),
            (path, ["--order", 0], 2, "1..7"), (path, ["--order", 1, "--shares", 3], 2, "D + 1 shares"),
            (path, ["--latency", 3], 2, "need --order"), (path, ["--order", 1, "--bit-cost", "-1"], 2, "--bit-cost"),
            (box("kuznyechik"), [], 1, "--order 1"), (long, ["--order", 1], 1, "at most 64 steps"),
            (committed(65, "short"), ["--order", 1], 1, "up to 64"),
        ]:
            done = self.export(file, *words, status=status)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertIn("--order is for", self.export(path, "--order", 1, to="verilog", status=2).stderr)


if __name__ == "__main__":
    main()
