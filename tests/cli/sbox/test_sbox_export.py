"""Exported chains, run by the tools that their users have."""
import json
import re
import shutil
import sys
import unittest

from harness import CERTIFICATES, ROOT, Case, committed, load, main

BOXES = [*sorted((CERTIFICATES / "sboxes").iterdir()), ROOT / "tests/data/frozen/quadinv-2/affine.json"]
BENCH = """module bench;
  reg clk = 0;
  reg [{top}:0] x;
  wire [{top}:0] y;
  box dut(.clk(clk), .x(x), .y(y));
  initial begin
{ticks}
  end
endmodule
"""


def times(x, y, f):
    n, product = f.bit_length() - 1, 0
    for i in reversed(range(n)):
        product = product << 1 ^ (product >> n - 1) * f ^ (y >> i & 1) * x
    return product


class Export(Case):
    def simulate(self, path, n, steps, inputs, *words):
        """Feeds a new input at each edge, and reads each output after exactly `steps` edges."""
        text = self.generate("export", "--to", "verilog", "--name", "box", *words, path).stdout
        self.assertIn("NOT MASKED", text)
        for logic in re.findall(r"(?:assign y\[\d+\]|wire g\d+) = ([^;]*);", text):
            self.assertRegex(logic, r"\A(x\[\d+\]|g\d+|1'b[01]|[\s&^~])+\Z")
        ticks = [f'x = {x}; #1 $display("%0d", y); clk = 1; #1 clk = 0;' for x in [*inputs, *[0] * steps]]
        self.run_command("iverilog", "-g2001", "-Wall", "-o", "run", self.write("box.v", text),
                         self.write("bench.v", BENCH.format(top=n - 1, ticks="\n".join(ticks))))
        return [int(line) for line in self.run_command("vvp", "run").stdout.split()[steps:]]

    def test_verilog_gives_every_entry(self):
        carlitz = self.write("long.json", self.generate("sbox", ROOT / "examples/sboxes/prince.txt", "--method", "carlitz").stdout)
        for path in [self.dir / carlitz, *(path for path in BOXES if path.stem != "kuznyechik")]:
            doc = load(path)
            steps = 0 if path.stem == "affine" else len(doc["steps"])
            self.assertEqual(self.simulate(path, doc["n"], steps, range(2**doc["n"])), doc["table"], path)

    def test_verilog_of_a_power_map(self):
        for n, f, steps, inputs in [(8, 0x11b, 2, range(1, 256)), (7, 0x89, 3, range(1, 128)), (16, 0x1002b, 3, [1, 2**16 - 1, 12345])]:
            outputs = self.simulate(committed(n, "short"), n, steps, inputs, "--polynomial", hex(f))
            self.assertEqual([times(x, y, f) for x, y in zip(inputs, outputs, strict=True)], [1] * len(inputs))

    def test_yosys_synthesises_it(self):
        self.write("aes.v", self.generate("export", "--to", "verilog", "--name", "aes_sbox", BOXES[0]).stdout)
        report = self.run_command("yosys", "-p", "read_verilog aes.v; synth -noabc -flatten -top aes_sbox; check -assert").stdout
        cells = dict(re.findall(r"(?m)^ +\$_(\w+)_ +(\d+)$", report)) or {
            name: count for count, name in re.findall(r"(?m)^ +(\d+) +\$_(\w+)_$", report)}
        self.assertEqual(cells["DFF_P"], "16")
        self.assertLessEqual(set(cells), {"AND", "XOR", "NOT", "XNOR", "DFF_P"})

    def test_c(self):
        paths = [path for path in BOXES if path.stem != "kuznyechik"]
        names = ["box"] + [f"box_{i + 1}" for i in range(1, len(paths))]
        calls = "".join(f'for (x = 0; x < {len(load(path)["table"])}; ++x) printf("%u ", {name}(x));' for path, name in zip(paths, names))
        text = self.generate("export", "--to", "c", "--name", "box", *paths, committed(8, "short")).stdout
        self.run_command("cc", "-std=c99", "-Wall", "-Wextra", "-Werror", "-o", "run",
                         self.write("box.c", f"{text}#include <stdio.h>\nint main(void) {{ unsigned x; {calls} return 0; }}\n"))
        self.assertEqual([int(y) for y in self.run_command("./run").stdout.split()], [y for path in paths for y in load(path)["table"]])

    def test_a_name_for_c_is_refused_or_compiles(self):
        refused = ("UINT64_C", "INT8_MAX", "SIZE_MAX", "exp", "log", "sinf", "y0", "printf", "index", "linux", "gf2_8_inverse_mul")
        paths = [CERTIFICATES / "sboxes/present.json", committed(8, "short")]
        for name in refused:
            self.assertIn(name, self.generate("export", "--to", "c", "--name", name, *paths, status=2).stderr)
        for name in ("x", "y", "x0", "toffoli", "iscream", "INTEL", "logs", "product"):
            text = self.generate("export", "--to", "c", "--name", name, *paths).stdout
            self.run_command("cc", "-Wall", "-Wextra", "-Werror", "-fsyntax-only", self.write("box.c", text))

    def test_python_rechecks(self):
        script = self.generate("export", "--to", "python", *BOXES, committed(37)).stdout
        self.assertIn("13 of 13 claims hold", self.run_command(sys.executable, "-", stdin=script).stdout)
        self.run_command(sys.executable, "-", stdin=script.replace("[99, 124,", "[124, 99,"), status=1)

    def test_steps_can_be_evaluated(self):
        path = CERTIFICATES / "sboxes/prince.json"
        values = range(16)
        for step in self.generate("export", "--to", "steps", path).stdout.split("step ")[1:]:
            formulas = re.findall(r"y\d = (.*)", step)
            values = [sum(eval(formula, {f"x{j}": x >> j & 1 for j in range(4)}) % 2 << i for i, formula in enumerate(formulas))
                      for x in values]
        self.assertEqual(values, load(path)["table"])

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_latex(self):
        for paths in ([BOXES[0]], [committed(37), BOXES[1]]):
            text = self.generate("export", "--to", "latex", *paths).stdout
            self.assertIn("y_{4} = ", text)
            self.assertNotIn("Overfull", self.run_command("pdflatex", "-halt-on-error", self.write("box.tex", text)).stdout)

    def test_refusals(self):
        aes = BOXES[0]
        forged = self.write("forged", json.dumps(load(aes) | {"degree": 2}))
        for words, status, cause in [
            *((["--to", form, aes], 1, "cannot show an S-box") for form in ("text", "csv", "gp")),
            *((["--to", "verilog", "--name", name, aes], 2, "--name") for name in ("wire", "1a", "a b", "", "x;endmodule", "logic")),
            (["--to", "c", "--name", "int", aes], 2, "keyword"), (["--to", "steps", "--name", "a", aes], 2, "--name is for"),
            (["--to", "verilog", aes, aes], 2, "one certificate"), (["--to", "verilog", "--polynomial", "0x11b", aes], 2, "needs no field"),
            (["--to", "verilog", committed(33, "short")], 1, "up to 32"), (["--to", "verilog", committed(31)], 1, "--short"),
            (["--to", "verilog", committed(8, "impossible")], 1, "no decomposition"), (["--to", "steps", forged], 1, "sha256"),
        ]:
            done = self.generate("export", *words, status=status)
            self.assertIn(cause, done.stderr, words)
            self.assertRegex(done.stdout, r"quit\(1\)" if "gp" in words else r"\A\Z")


if __name__ == "__main__":
    main()
