"""check-masked on netlists that were written to fool it."""
import os
import re

from harness import ROOT, main, saved_forms
from masked import LIBERTY, SCRAMBLE, MaskedCase, box

CASES = ROOT / "tests/cases/netlists"
TOFFOLI = CASES / "toffoli.json"
PLAIN = (CASES / "sound-plain.v").read_text()
LEAKING_STAGES = {"leak-bit-moved": 3, "leak-in-the-middle": 3, "leak-kept-gate": 1}


def plain_with(lines):
    return PLAIN.replace("endmodule", lines + "\nendmodule")


class Netlists(MaskedCase):
    def test_each_case_before_and_after_synthesis(self):
        paths = sorted(CASES.glob("*.v"))
        self.assertGreaterEqual(len(paths), 6)
        for path in paths:
            stage = LEAKING_STAGES.get(path.stem)
            for text in (path.read_text(), self.synthesised(path.read_text(), SCRAMBLE)):
                with self.subTest(text):
                    said = self.check(TOFFOLI, text, "--liberty", LIBERTY, status=0 if path.stem.startswith("sound") else 1)
                    self.assertIn(f"FAIL non-complete: in stage {stage}," if stage else "for all 2^9 sharings", said)
                    self.assertEqual("OK" in said, not stage)

    def test_gates_that_no_output_needs_are_judged(self):
        spare = "reg [2:0] a, b, c, d;\nalways @(posedge clk) {a, b, c, d} <= {x0 ^ x1, x2, a, b};\n"
        for lines, status, said in [
            ("wire [2:0] spare = s1_0 & s1_1 & s1_2;", 1, "in stage 2"), (spare, 0, "OK"), (spare + "wire [2:0] e = a | b;", 1, "stage 2"),
            (spare + "wire [2:0] e = c | d;", 2, "may leak"), ("wire spare = x0[0] ^ s1_0[0];", 2, "reads past the registers"),
            ("wire spare = x0[0] ^ x1[0] ^ x2[1];", 0, "OK"), ("wire spare = x0[0] ^ x1[0] ^ x2[0] & 1'b0;", 1, "in stage 1"),
            ("wire spare = x0[0] ? x1[0] : x2[0];", 1, "in stage 1"),
        ]:
            with self.subTest(lines):
                self.assertIn(said, self.check(TOFFOLI, plain_with(lines), status=status))

    def test_a_copied_register_counts_as_its_original(self):
        copied = plain_with("reg [2:0] copy;\nalways @(posedge clk) copy <= ~shared[2:0];")
        self.check(TOFFOLI, copied.replace("s1_1, s1_2};\nreg", "s1_1, ~copy};\nreg"))
        leaking = copied.replace("{s1_0, s1_1, s1_2};\nreg", "{s1_0 ^ s1_1 ^ ~copy, s1_2, s1_2};\nreg")
        self.assertIn("FAIL non-complete: in stage 2", self.check(TOFFOLI, leaking, status=1))

    def test_what_is_not_understood_is_not_decided(self):
        for text, cause in [
            (PLAIN.replace("posedge", "negedge"), "rising edge"), (PLAIN.replace("posedge clk", "posedge x0[0]"), "rising edge"),
            (plain_with("wire gated = clk & x0[0];"), "clock is used as data"), (PLAIN.replace("@(posedge clk)", "@* if (clk)"), "no gate"),
            (PLAIN.replace("(posedge clk)", "(posedge clk) if (x0[0])"), "loop"), (plain_with("assign x0[0] = x1[0];"), "two drivers"),
            (plain_with("assign y0[0] = x0[0] ^ x1[0];"), "two drivers"), (PLAIN.replace("<= shared", "<= shared ^ 1'bx"), "undefined"),
            (PLAIN.replace("y2);", "y2, output z);"), "the ports"), (PLAIN.replace("output", "inout"), "inout"),
            (plain_with("hidden h(x0, x1, x2);") + "module hidden(input [2:0] a, b, c); endmodule", "no gate"), ("abcd\0", "not text"),
        ]:
            with self.subTest(text):
                self.assertIn(cause, self.check(TOFFOLI, text, status=2))
        for text in ('{"n": 3, "claim": "sbox", "table": [0, 1, 2, 7, 4, 5, 6, 3, 9]}', TOFFOLI.read_text().replace('"n"', '"n": 4, "n"'),
                     '{"n": 3, "claim": "impossible", "target": "-1"}', "[", "[]"):
            self.assertIn("no certificate of a map", self.check(self.write("odd.json", text), PLAIN, status=2))

    def test_files_as_people_save_them(self):
        for (name, netlist), certificate in zip(saved_forms(PLAIN).items(), saved_forms(TOFFOLI.read_text()).values()):
            with self.subTest(name):
                self.check(self.write("saved.json", certificate), netlist)

    def test_xor_gates_that_are_built_from_nand(self):
        text = self.synthesised(self.export(box("skinny8")).stdout, SCRAMBLE, "-g NAND")
        self.assertIn("for all 2^24 sharings", self.check(box("skinny8"), text, "--liberty", LIBERTY))

    def test_no_other_file_is_read(self):
        other = self.dir / self.write("other.v", PLAIN)
        memory = "reg [3:0] m [0:1];\ninitial {}(\"" + str(self.dir / self.write("m.hex", "1 2")) + "\", m);"
        for text in (f'`include "{other}"', f'`define A() `inc\n`A()lude "{other}"', plain_with(memory.format("$readmemh")),
                     "`define B(x) x\n" + plain_with(memory.format("$read`B(memh)"))):
            with self.subTest(text):
                self.assertIn("another file", self.check(TOFFOLI, text, status=2))
        self.check(TOFFOLI, "// No `include and no $readmemh: `x0` costs $5.\n" + PLAIN)

    def test_the_limits_on_yosys(self):
        endless = plain_with("integer i;\ninitial for (i = 0; i >= 0; i = i | 1) ;")
        self.assertIn("past the limit of 1 seconds", self.check(TOFFOLI, endless, "--tool-seconds", 1, status=2))
        if os.uname().sysname == "Linux":
            huge = plain_with("wire [16000000:0] a = x0, b = ~a, c = a ^ b;")
            self.assertIn("past the limit of 200 MB", self.check(TOFFOLI, huge, "--tool-memory", 200, status=2))

    def test_the_limit_on_judging(self):
        """Keccak's chi permutes the mask, which the checker learns only by solving a system for each of 2^n differences."""
        def with_chi(n, polynomial, *words, **options):
            text = (f"module box(input clk, input [{n - 1}:0] x0, x1, x2, output [{n - 1}:0] y0, y1, y2);\n"
                    f"wire [{n - 1}:0] f = ~{{x1[0], x1[{n - 1}:1]}} & {{x1[1:0], x1[{n - 1}:2]}};\n"
                    "assign y0 = x0 ^ f, y1 = x1 ^ f, y2 = x2;\nendmodule\n")
            identity = self.write("identity.json", self.generate(n, "--target", 1, "--short").stdout)
            return self.check(identity, text, "--polynomial", polynomial, *words, **options)

        self.assertIn("correct and uniform", with_chi(7, "0x89", "--seconds", 600))
        self.assertIn("past the limit of 1 seconds; see --seconds", with_chi(23, "0x800021", "--seconds", 1, status=2))

    def test_the_netlists_for_outside_checkers_are_the_same_design(self):
        cells = ("module INV_X1(input A, output ZN); assign ZN = ~A; endmodule\n"
                 "module AND2_X1(input A1, A2, output ZN); assign ZN = A1 & A2; endmodule\n"
                 "module XOR2_X1(input A, B, output Z); assign Z = A ^ B; endmodule\n"
                 "module DFF_X1(input D, CK, output reg Q, output QN); always @(posedge CK) Q <= D; endmodule\n")
        for name, status in [("sound-clock-tree", 0), ("leak-in-the-middle", 1)]:
            self.check(TOFFOLI, (CASES / f"{name}.v").read_text(), "--outside", name, status=status)
            files = {file: text.decode() for file, text in self.contents(name).items()}
            self.assertEqual(set(files), {"silver.v", "prolead.v", "prolead.set"})
            self.assertEqual(re.sub(r'\(\* SILVER="[^"]+" \*\) ', "", files["silver.v"]), files["prolead.v"])
            self.assertNotRegex(files["prolead.v"], r"assign|'b|\(\*|wire [xy]")
            self.assertIn("[2:0] x2 group_in2[2:0]", files["prolead.set"])
            self.check(TOFFOLI, cells + files["silver.v"], status=status)
        self.assertIn("is an input", self.check(TOFFOLI, "", self.write("silver.v", PLAIN), "--outside", ".", status=2))


if __name__ == "__main__":
    main()
