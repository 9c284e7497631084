"""generate sbox never certifies another table than the one that the user brought."""
import os
import shutil
import unittest

from harness import CERTIFICATES, committed, load, main, slow
from tables import (AES, ARMS, BACKWARDS, CASES, GRID, NIBBLES, PRESENT, PRINCE, VHDL_ARMS, Reading, entity, joined, module, vhdl_table)

NEEDS = {"inner-module.v": "yosys"}


class Plain(Reading):
    def test_each_case_with_and_without_the_tools(self):
        expected = load(CASES.with_suffix(".json"))
        self.assertEqual(set(expected), {path.name for path in CASES.iterdir()})
        for name, case in expected.items():
            for tools in (True, False) if name.endswith(("v", "vhd")) else (False,):
                with self.subTest((name, tools)):
                    may_refuse = case["may_refuse"] or (name in NEEDS and not (tools and shutil.which(NEEDS[name])))
                    if case["table"] is None or (may_refuse and self.read(CASES / name, *case["args"], tools=tools).returncode):
                        self.read(CASES / name, *case["args"], tools=tools, status=1)
                    elif case.get("by_name") == "always" or (case.get("by_name") == "without the tool" and not tools):
                        self.expect_by_name(CASES / name, case["table"], tools=tools)
                    else:
                        self.expect(CASES / name, case["table"], *case["args"], tools=tools)

    def test_index_ranges_give_the_order(self):
        for text in [
            f"localparam logic [0:15][3:0] L = {{{NIBBLES}}};", f"parameter logic [N-1:0][3:0] L = {{{BACKWARDS}}};",
            f"logic [3:0] L [16] = '{{{NIBBLES}}};", f"logic [3:0] L [15:0] = '{{{BACKWARDS}}};",
            f"typedef logic [15:0][3:0] box_t;\nlocalparam box_t L = {{{BACKWARDS}}};",
            f"wire [0:63] L;\nassign L = {{{NIBBLES}}};\nassign b = L[a*4 +: 4];",
            f"package p;\nparameter logic [15:0][3:0] L = {{{BACKWARDS}}};\nfunction f(x); return x ^ 1; endfunction\nendpackage",
            vhdl_table("15 downto 0", reversed(PRESENT)), vhdl_table("0 to 15", PRESENT),
            vhdl_table("natural range <>", reversed(PRESENT)).replace("L : t", "L : t(15 downto 0)"),
        ]:
            with self.subTest(text):
                self.expect(text, PRESENT, "--name", "L")

    def test_headings_give_the_roles(self):
        pairs = list(enumerate(PRESENT))
        for text in [
            "out;in\n" + "".join(f"{y};{x}\n" for x, y in pairs), "S[x] x\n" + "".join(f"{y:x} {x:x}\n" for x, y in sorted(pairs, key=max)),
            "| Output | Input |\n|---|---|\n" + "".join(f"| {x} | {PRESENT.index(x)} |\n" for x in range(16)),
            f"S(x) {joined(range(16))}\nx {joined(map(PRESENT.index, range(16)))}",
            ",y,x\n" + "".join(f"{x},{y},{x}\n" for x, y in pairs), '"","x"\n' + "".join(f'"{x + 1}",{y}\n' for x, y in pairs),
            "y0 y1 y2 y3 x0 x1 x2 x3\n" + "".join(" ".join(f"{x:04b}{y:04b}"[::-1]) + "\n" for x, y in pairs),
            "a3,a2,a1,a0,b3,b2,b1,b0\n" + "".join(",".join(f"{x:04b}{y:04b}") + "\n" for x, y in pairs),
            "y,x,note\n" + "".join(f"{y:.1E},{x}.0,as in table 3\n" for x, y in pairs),
            "Value,Substitute\n" + "".join(f"{x},{y}\n" for x, y in pairs),
            "index,input,output\n" + "".join(f"{15 - x},{x},{y}\n" for x, y in reversed(pairs)),
            "x,S(x),x,S(x)\n" + "".join(f"{x},{PRESENT[x]},{x + 8},{PRESENT[x + 8]}\n" for x in range(8)),
        ]:
            with self.subTest(text):
                self.expect(text, PRESENT)
        by_column = "".join(f"x{i:x} " + joined([row[i] for row in GRID], "{:02x}", " ") + "\n" for i in range(16))
        self.expect(joined(range(16), "{:x}x", " ") + "\n" + by_column, AES)

    def test_more_forms(self):
        for text in [
            "[" + joined(PRESENT, "np.int64({})") + "]", "[" + joined(PRESENT, "{:2}.", " ") + "]", f"array({PRESENT}, dtype=uint8)",
            "switch (x) {" + "".join(f"case {x}:\n  return {y};\n" for x, y in enumerate(PRESENT)) + "}",
            "match x {" + "".join(f"{x} => {y}, " for x, y in enumerate(PRESENT[:-1])) + "_ => 2 }",
            "b <= " + "".join(f'"{y:04b}" when a = "{x:04b}" else\n' for x, y in enumerate(PRESENT[:-1])) + '"0010";',
            f'case a is\n{VHDL_ARMS}--when x"F" => b <= x"0";\nwhen others => b <= x"2";\nend case;',
            f"u8 sbox[16] = {{{joined(PRESENT)}}};\nu8 rc[32] = {{{joined(range(1, 64, 2))}}};",
            (CERTIFICATES / "sboxes/present.json").read_text(),
        ]:
            with self.subTest(text):
                self.expect(text, PRESENT, "--name", 1)

    def test_refusals_name_the_real_cause(self):
        for text, cause in [
            (joined(PRESENT + PRINCE + PRINCE + PRESENT), "maps 6 bits to 4"), (str([PRESENT, PRINCE, PRINCE[::-1], PRESENT[::-1]]), "DES"),
            ("y0 = x0 + x2 + x1*x2 + x3\ny1 = x1 + x3 + x0*x1*x2", "ANF"), ("x^254 + 1", "polynomial"), ("1.5e", "no table"),
            ("f()/", "no table"),
            ("uint64_t s = 0x21748FE3DA09B65CULL;", "packed"), ("localparam W = 64'h2174_8fe3_da09_b65c;", "packed"),
            (f"{{{NIBBLES}}}", "which entry is S(0)"), (f"wire [63:0] L = {{{NIBBLES}}};\nassign b = L[63-4*a -: 4];", "which entry"),
            (f"case (~a)\n{ARMS}endcase", "no program is interpreted"), (f"S = {PRESENT}[::-1]", "reverses"),
            (f"__m128i s = _mm_set_epi8({joined(PRESENT)});", "arguments"), (f"u8 s[256] = {{{joined(PRESENT)}}};", "declared with 256"),
            ("x,S(x)\n" + "".join(f"{x},{y if x else ''}\n" for x, y in enumerate(PRESENT)), "16 inputs, but 15 outputs"),
            (f"x {joined(range(16))}\nS(x)\n", "0 outputs"), (joined(range(16), "{},\n", ""), "outputs are missing"),
            (committed(37).read_text(), "power map"), (CASES / "bare-concatenation.v", "bare concatenation"),
            (CASES / "csv-na-cell.csv", '"N/A" on line 2 is no entry'), (CASES / "matlab-one-based.m", "count from 1"),
            ("x;y\n" + "".join(f"{x};{y if x != 7 else 'NaN'}\n" for x, y in enumerate(PRESENT)), '"NaN" on line 9'),
        ]:
            with self.subTest(text):
                self.refuse(text, cause)

    def test_no_other_table_is_taken_for_one_that_cannot_be_read(self):
        rows = f"int shift[16] = {{{joined(x * 5 % 16 for x in range(16))}}};\n"
        for sbox in ["u8 t[256] = {" + joined(AES, "F({})") + "};", "u32 t[256] = {" + joined(y << 8 for y in AES) + "};",
                     'String sbox = "' + joined(AES, "\\u00{:02x}", "") + '";']:
            self.assertRegex(self.read(sbox + "\n" + rows, status=1).stderr, "(?s)--name.*1: ")

    def test_a_module_with_logic_needs_its_tool(self):
        self.refuse(module(f"reg [3:0] t;\nalways @* case (a)\n{ARMS}endcase\nassign b = ~t;"), "install Yosys", tools=False)
        self.refuse(entity(vhdl_table("0 to 15", PRESENT), "b <= not L(to_integer(unsigned(a)));"), "install GHDL", tools=False)


@unittest.skipUnless(shutil.which("yosys"), "Yosys is not installed")
class Verilog(Reading):
    LOOKUP = f"reg [3:0] t;\nalways @* case (a)\n{ARMS}endcase\n"

    def test_a_module_is_evaluated(self):
        self.expect(module(self.LOOKUP + "assign b = ~t;"), [15 - y for y in PRESENT])
        self.expect(self.generate("export", "--to", "verilog", CERTIFICATES / "sboxes/aes.json").stdout, AES)
        self.expect(module("assign {y2, y1, y0} = {x2 ^ (x1 & x0), x1, x0};", "input x2, x1, x0, output y0, y1, y2"),
                    [0, 1, 2, 7, 4, 5, 6, 3])
        self.expect(module(self.LOOKUP + "always @(posedge clk or negedge rst_n) if (!rst_n) b <= 0; else if (en) b <= t;",
                           "input clk, rst_n, en, input [3:0] a, output reg [3:0] b"), PRESENT)

    def test_the_outer_module_is_taken_and_name_picks_another(self):
        text = module(self.LOOKUP + "assign b = t;", name="inner") + module("inner i(~a, b);")
        self.expect(text, PRESENT[::-1])
        self.expect(text, PRESENT, "--name", "inner")
        modes = module(self.LOOKUP + "assign b = flip ? ~t : t;", "input flip, input [3:0] a, output [3:0] b")
        self.refuse(modes, "box[flip=1]", status=2)
        self.expect(modes, PRESENT, "--name", "box[flip=0]")

    def test_faulty_designs_are_refused(self):
        self.refuse(module(self.LOOKUP.replace("4'hf: t", "//") + "assign b = t;"), "undefined at x = 15")
        self.refuse(module("assign b = a[3:0];", "input [5:0] a, output [3:0] b"), "maps 6 bits to 4")
        self.refuse(module("assign b = a +;"), "syntax error")

    def test_a_module_that_cannot_be_evaluated_is_a_rival(self):
        inner = module(self.LOOKUP + "assign b = t;", name="inner")
        self.refuse(inner + module("missing m(a, b);"), "several tables", status=2)
        self.refuse(inner + module("wire [3:0] t; inner i(a, t); missing m(t, b);"), "missing")
        self.refuse(inner + module("inner i(~a, b);", name="\\o+ "), "several tables", status=2)
        self.expect(inner + "module bench; initial $finish; endmodule", PRESENT)

    def test_no_other_file_is_read(self):
        other = self.dir / self.write("other.v", self.LOOKUP)
        words = self.dir / self.write("words.hex", joined(PRESENT, "{:x}", " "))
        memory = f'reg [3:0] m [0:15];\ninitial {{}}("{words}", m);\nassign b = m[a];'
        for text in [module(f'`include "{other}"\nassign b = t;'), module(f'`define A() `inc\n`A()lude "{other}"\nassign b = t;'),
                     module(memory.format("$readmemh")), "`define B(x) x\n" + module(memory.format("$read`B(memh)"))]:
            with self.subTest(text):
                self.refuse(text, "reaches for another file")
        self.refuse(module('import "DPI-C" function integer abs(integer);\nassign b = a ^ abs(1);'), "not evaluated")
        self.expect("// No `include and no $readmemh.\n" + module(self.LOOKUP + "assign b = ~t;"), [15 - y for y in PRESENT])

    @slow
    def test_the_limits_on_the_tool(self):
        self.refuse(module("integer i;\ninitial for (i = 0; i >= 0; i = i | 1) ;"), "limit of 1 seconds", "--tool-seconds", 1)
        self.refuse(module("wire [4000000:0] u, v;\nassign b = a;"), "the netlist that yosys makes of it is past the limit of 32 MiB")
        if os.uname().sysname == "Linux":
            self.refuse(module("wire [16000000:0] p = a, q = ~p, r = p ^ q;"), "limit of 200 MB", "--tool-memory", "200M")

    def test_no_name_becomes_a_command(self):
        self.expect(self.dir / self.write("a; !touch hit.v", module(self.LOOKUP + "assign b = t;")), PRESENT)
        self.read(module(self.LOOKUP + "assign b = t;"), "--name", f"box; !touch {self.dir}/hit", status=2)
        self.read(module("assign b = a;", name=f"\\x;!touch${{IFS}}{self.dir}/hit "))
        self.assertFalse((self.dir / "hit").exists())


@unittest.skipUnless(shutil.which("ghdl"), "GHDL is not installed")
class Vhdl(Reading):
    def test_an_entity_is_evaluated(self):
        lookup = "L(to_integer(unsigned(a)))"
        self.expect(entity(vhdl_table("15 downto 0", PRESENT), f"b <= not {lookup};"), [15 - y for y in reversed(PRESENT)])
        self.expect(entity("", f'process (a) begin case a is\n{VHDL_ARMS}when others => b <= x"2";\nend case; end process;'), PRESENT)
        self.expect(entity(vhdl_table("0 to 15", PRESENT), f"output <= {lookup} when rising_edge(clk);",
                           "clk : in std_logic; a : in unsigned(3 downto 0); output : out std_logic_vector(3 downto 0)"),
                    PRESENT, "--name", "BOX")

    def test_a_clock_of_any_name(self):
        ports = "tick : in std_logic; a : in std_logic_vector(3 downto 0); b : out std_logic_vector(3 downto 0)"
        inner = entity(vhdl_table("0 to 15", PRESENT), "b <= L(to_integer(unsigned(a))) when falling_edge(tick);", ports)
        outer = entity("signal n : std_logic;", "n <= not phi; u : entity work.inner port map (n, not a, b);", ports.replace("tick", "phi"))
        self.expect(inner, PRESENT)
        self.expect(inner.replace("Box", "inner") + outer, PRESENT[::-1])

    def test_no_other_file_is_opened(self):
        notes = self.dir / self.write("notes.txt", "kept")
        lookup = "b <= L(to_integer(unsigned(a)));"
        for declarations, body in [
            (f'file f : std.textio.text open write_mode is "{notes}";', ""), (f'FILE f : std.textio.text is out "{notes}";', ""),
            ("", f'process begin std.textio.file_open(std.textio.output, "{notes}", write_mode); wait; end process;'),
        ]:
            self.refuse(entity(vhdl_table("0 to 15", PRESENT) + declarations, lookup + body), "reaches for another file")
            self.assertEqual(notes.read_text(), "kept")
        self.expect("-- This file is plain.\n" + entity(vhdl_table("0 to 15", PRESENT), "b <= L(15 - to_integer(unsigned(a)));"),
                    PRESENT[::-1])

    @slow
    def test_the_limit_on_memory(self):
        huge = "type h is array (0 to 2**27) of integer; constant big : h := (others => 1);"
        if os.uname().sysname == "Linux":
            self.refuse(entity(huge, "b <= a;"), "limit of 300 MB", "--tool-memory", 300)

    def test_a_dead_arm_is_dead(self):
        arms = VHDL_ARMS + '--when x"F" => b <= x"2";\nwhen others => b <= x"0";\n'
        self.refuse(entity("", f"process (a) begin case a is\n{arms}end case; end process;"), "the value 0 is repeated")


if __name__ == "__main__":
    main()
