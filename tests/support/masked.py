"""What the tests of masked Verilog share: exporting, synthesising, simulating and checking."""
from harness import BUILD, CERTIFICATES, ROOT, Case

CHECKER = BUILD / "bin/check-masked"
LIBERTY = ROOT / "tests/bench/area/gates.lib"
AFFINE = ROOT / "tests/data/frozen/quadinv-2/affine.json"
# What a flow may do after mapping. It leaves no hierarchy, no vector and no name of a register.
SCRAMBLE = "setattr -mod -unset keep_hierarchy; flatten; splitnets -ports; opt_clean -purge; rename -hide w:s*; hierarchy -top box"


def box(name):
    return CERTIFICATES / f"sboxes/{name}.json"


class MaskedCase(Case):
    def export(self, path, *words, to="masked", **options):
        return self.generate("export", "--to", to, "--name", "box", *words, path, **options)

    def check(self, path, text, *words, status=0):
        done = self.run_command(CHECKER, "--top", "box", path, self.write("netlist.v", text), *words, status=status)
        return done.stdout + done.stderr

    def synthesised(self, text, then="opt_clean", gates="-liberty gates.lib"):
        self.write("gates.lib", LIBERTY.read_text())
        self.run_command("yosys", "-q", "-p",
                         f"read_verilog {self.write('box.v', text)}; synth -top box; dffunmap; dfflibmap -liberty gates.lib; "
                         f"abc {gates}; {then}; write_verilog -noattr mapped.v")
        return (self.dir / "mapped.v").read_text()

    def bench(self, path, text, *words, status=0):
        bench = self.write("bench.v", self.export(path, *words, to="testbench").stdout)
        self.assertEqual(self.run_command("iverilog", "-g2001", "-Wall", "-o", "run", self.write("box.v", text), bench).stderr, "")
        return self.run_command("vvp", "run", status=status).stdout

    def area(self, text):
        return int(self.run_command(LIBERTY.with_name("area.sh"), self.write("box.v", text), "box").stdout)

    def depth(self, text):
        return int(self.run_command(LIBERTY.with_name("depth.sh"), self.write("box.v", text), "box").stdout)

    def lint(self, text):
        self.assertEqual(self.run_command("verilator", "--lint-only", "-Wall", self.write("box.v", text)).stderr, "")
