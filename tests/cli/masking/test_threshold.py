"""Threshold implementations, judged as they are written: by check-masked on Yosys's netlist, and by Icarus."""
import re

from harness import committed, load, main, sealed, slow
from masked import AFFINE, LIBERTY, SCRAMBLE, MaskedCase, box


class Masked(MaskedCase):
    @slow
    def test_designs_hold_before_and_after_synthesis(self):
        for name, shares, latency in [("present", 3, 2), ("prince", 3, 3), ("ascon", 4, 1), ("skinny8", 3, 4), ("aes", 5, 2)]:
            with self.subTest(name):
                text = self.export(box(name)).stdout
                mapped = self.synthesised(text, SCRAMBLE)
                for said in (self.check(box(name), text), self.check(box(name), mapped, "--liberty", LIBERTY)):
                    self.assertIn(f"non-complete, with {shares} shares and a latency of {latency}", said)
                    self.assertIn(f"for all 2^{shares * load(box(name))['n']} sharings\n", said)

    def test_other_numbers_of_shares_and_other_certificates(self):
        cubic = self.write("cubic.json", self.generate("sbox", "-", stdin=str([x ^ (x >> 1 == 7) for x in range(16)])).stdout)
        present = load(box("present"))
        flip = [[0, 5], [1, 1], [2, 2], [4, 4], [8, 8]]
        padded = self.write("padded.json", sealed(present | {"steps": [flip, flip, present["steps"][0], flip, flip, present["steps"][1]]}))
        for path, words, shares, latency in [(box("present"), ["--shares", 4], 4, 2), (box("present"), ["--shares", 6], 6, 2),
                                             (cubic, [], 4, 1), (cubic, ["--shares", 5], 5, 1), (AFFINE, [], 2, 0), (padded, [], 3, 2)]:
            with self.subTest((path, words)):
                text = self.export(path, *words).stdout
                self.assertIn(f"{shares} shares and a latency of {latency}", self.check(path, text))
                self.assertIn("PASS", self.bench(path, text, *words))

    @slow
    def test_power_maps(self):
        for n, f in [(3, "0xb"), (7, "0x89")]:
            text = self.export(committed(n, "short"), "--polynomial", f).stdout
            self.assertIn("correct and uniform", self.check(committed(n, "short"), text, "--polynomial", f))
            self.assertIn("PASS", self.bench(committed(n, "short"), text, "--polynomial", f))

    @slow
    def test_a_cubic_power_map_by_products_in_the_field(self):
        path = self.write("power.json", self.generate(17, "--target", 7, "--degree", 3).stdout)
        self.assertIn("correct and uniform", self.check(path, self.export(path).stdout, "--polynomial", "0x20009"))

    @slow
    def test_a_power_map_above_20_bits_is_decided_whatever_its_certificate_has_for_a_chain(self):
        path = self.write("power.json", self.generate(21, "--target", 30, "--short").stdout)
        other = self.write("other.json", sealed(load(self.dir / path) | {"terms": [{"a": [7], "exponent": "1"}]}))
        wrong = self.write("wrong.json", sealed(load(self.dir / path) | {"target": "15"}))
        text = self.export(path).stdout
        self.assertIn("2^84 sharings\n", self.check(other, text, "--polynomial", "0x200005"))
        self.assertIn("FAIL correct", self.check(wrong, text, "--polynomial", "0x200005", status=1))
        self.assertIn("not irreducible", self.check(path, text, "--polynomial", "0x200001", status=2))

    def test_the_interface_and_the_head(self):
        text = self.export(box("present")).stdout
        for part in ['(* SILVER="clock" *) input clk', '(* SILVER="[3:0]_1" *) input [3:0] x1', '(* SILVER="[3:0]_2" *) output [3:0] y2',
                     "reg [3:0] s2_0;", load(box("present"))["sha256"], "3 shares", "Latency: 2 cycles",
                     "one probe, with glitches", "Not claimed"]:
            self.assertIn(part, text)
        modules = re.findall(r'\(\* keep_hierarchy = "yes", DONT_TOUCH = "true" \*\)\nmodule \w+\((.*)\);', text)
        self.assertEqual({ports.count("input") for ports in modules}, {2})
        self.assertEqual(len(re.findall(r"\n  box_step\w+ step", text)), 6)

    def test_designs_broken_on_purpose_fail(self):
        path = box("present")
        text = self.export(path).stdout
        first, second = "s2_0 <= d2_0;", "s2_1 <= d2_1;"
        wrong = text.replace(first, "s2_0 <= d2_0 ^ {3'b0, &s1_1};")
        complete = text.replace(first, "s2_0 <= d2_0 ^ s1_0;").replace(second, "s2_1 <= d2_1 ^ s1_0;")
        meeting = text.replace("assign y0 = s2_0;", "assign y0 = s2_0 ^ s2_1;").replace("assign y1 = s2_1;", "assign y1 = 4'd0;")
        unregistered = text.replace("(s1_1)", "(d1_1)")
        for broken, cause in [(wrong, "FAIL correct"), (complete, "FAIL non-complete"), (meeting, "FAIL uniform"),
                              (unregistered, "FAIL non-complete")]:
            with self.subTest(cause):
                self.assertIn(cause, self.check(path, broken, status=1))
                self.assertIn(cause, self.check(path, broken, status=1))
                self.assertIn(cause, self.check(path, self.synthesised(broken), "--liberty", LIBERTY, status=1))
        self.assertIn("FAIL", self.bench(path, wrong, status=1))
        self.assertIn("FAIL correct", self.check(box("prince"), text, status=1))
        self.check(path, text.replace("s1_", "r1_"))
        self.assertIn("for 8 bits", self.check(box("aes"), text, status=2))

    @slow
    def test_the_areas_of_the_committed_chains(self):
        for name, most in {"present": 357, "prince": 500, "ascon": 420, "skinny8": 810, "aes": 7000}.items():
            self.assertIn(self.area(self.export(box(name)).stdout), range(100, most + 1), name)

    @slow
    def test_refusals(self):
        for path, words, status, cause in [
            (box("kuznyechik"), [], 1, "limit for masked Verilog is 64"), (committed(31), [], 1, "limit of 64"),
            (committed(33, "short"), [], 1, "up to 32"),
            (box("present"), ["--shares", 2], 1, "step 1 has degree 2, so it needs at least 3 shares; --shares 3 would"),
            (box("ascon"), ["--shares", 2], 1, "--shares 4 would work"),
            (box("ascon"), ["--shares", 3], 1, "step 1 has degree 2, and no uniform sharing"),
            (box("aes"), ["--shares", 4], 1, "--shares 5 would work"),
            (box("aes"), ["--shares", 7], 2, "1..6"),
        ]:
            done = self.export(path, *words, status=status)
            self.assertIn(cause, done.stderr)
            self.assertEqual(done.stdout, "")
        self.assertIn("--shares is for", self.export(box("aes"), "--shares", 5, to="verilog", status=2).stderr)


if __name__ == "__main__":
    main()
