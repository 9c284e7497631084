"""A table counts only where it is understood whole: as a declaration's value or as a grid with plain headings."""
import json

from harness import main
from tables import AES, ARMS, CASES, NIBBLES, PRESENT, VHDL_ARMS, Reading, entity, joined, module, vhdl_table

LIST = joined(PRESENT)
DIGITS = joined(PRESENT, "{:02x}", "")
PAIRS = ", ".join(f"{x}: {y}" for x, y in enumerate(PRESENT))
ARRAY = f"localparam logic [3:0] L [16] = '{{{NIBBLES}}};\n"


def grid(corner, top, side, by_column, above=""):
    lines = [[corner] + [top.format(j) for j in range(16)]]
    lines += [[side.format(i)] + [f"{AES[16 * j + i if by_column else 16 * i + j]:02x}" for j in range(16)] for i in range(16)]
    return above + "".join("| " + " | ".join(line) + " |\n" for line in lines)


class Forms(Reading):
    def test_each_listed_form_is_read(self):
        for form in [
            "S = [@]", "S = (@)", "S = bytes([@])", "S = tuple([\n@\n])", "S = np.array([@], dtype=np.uint8)", "S = array('B', [@])",
            "S = np.array([@]).reshape(4, 4)", "S = SBox([@])\nS = SBox(S)", "class A:\n  sbox = [@]\n", "def f():\n  return [@]",
            "c = Cipher(rounds=3, sbox=[@])", "boxes = {'present': [@], 'n': 4}", "boxes = [('present', [@])]",
            "var s = [16]byte{@}", "var s = [...]uint8{@}", "byte[] s = new byte[] {@};", "const S: &[u8] = &[@];", "let s = vec![@];",
            "std::array<uint8_t, 16> s{{@}};", "auto s = std::to_array<int>({@});",
            "val s = intArrayOf(@)", "val s = Array[Int](@)", "const s = new Uint8Array([@]);", "const s = Object.freeze([@]) as const;",
            "s <- c(@)", "s = UInt8[@]", "S = [@].freeze", "List<Integer> s = Arrays.asList(@);",
            "val s = VecInit(Seq(@).map(_.U(4.W)))", "val s = VecInit(Seq(@).map(v => v.U))", "The S-box is (@) in decimal.", "S = [@].",
            "S = [@]\nprint('hello', S[1] ^ 2)", "S = [@]\ndef f(self):\n  S = self.S",
            "S = [@]\nfor i in range(16): inverse[S[i]] = i", "S = [@]\nfor (i = 0; i < 16; i++) if (S[i] <= 3) n++;",
            "__m128i s = _mm_setr_epi8(@);", "S = [@]\ny = S[x] ^ 1\nif S[0] == 12: pass",
        ]:
            with self.subTest(form):
                self.expect(form.replace("@", LIST), PRESENT, "--name", 1)
        for text in [f'S = bytes.fromhex("{DIGITS}")', f"S = {{{PAIRS}}}", "VecInit(" + joined(PRESENT, '"h{:x}".U(4.W)') + ")",
                     "VecInit(" + joined(PRESENT, '"b{:04b}".U') + ")", "Seq(" + joined(PRESENT, "{}.U(4.W)") + ")"]:
            with self.subTest(text):
                self.expect(text, PRESENT)

    def test_an_expression_is_refused_with_a_line_that_prints_the_list(self):
        for form in [
            "S = [v ^ 5 for v in [@]]", "S = list(reversed([@]))", "S = sorted([@])", "S = 15 - np.array([@])", "S = np.array([@]) ^ 1",
            "S = np.array([@]) - 1", "S = np.array([@]) % 8", "S = np.array([@]) & 7", "S = np.array([@]) >> 1", "S = ~np.array([@])",
            "S = np.roll([@], 1)", "S = np.roll(a=[@], shift=1)", "S = T[[@]]", "S = np.array([@])[p]", "S = SBox([@]).inverse()",
            "S = invert_sbox([@])", "S = inverse_array(@)", "S = [@][::-1]", "S = [@] if forward else T",
            "S = {v: i for i, v in enumerate([@])}",
            "S = [\n  v ^ 5\n  for v in\n  [@]\n]", "for v in [@]:\n  S.append(v ^ 5)", "S ^= np.array([@])", "s = reverse [@]",
            "const s = [@]\n  .map(v => v ^ 5);", "const s = Array.from([@], flip);", "val s = Seq(@).reverse",
            "S = np.array([@]).reshape(4, 4).T",
            "S = np.array([@]).reshape(4, 4).flatten('F')", "S = fliplr([@]);", "def f():\n  return flip([@])",
            "return 15 - np.array([@])", "d = {'s': ~np.array([@])}", "return T[[@]]", "const s = inverse ? T : [@];",
        ]:
            with self.subTest(form):
                self.refuse(form.replace("@", LIST), "print([int(", "--name", 1)
        for text in [f'S = flip(bytes.fromhex("{DIGITS}"))', f"S = {{v: k for k, v in {{{PAIRS}}}.items()}}",
                     f'S = [int(v) ^ 5 for v in """\n{joined(PRESENT, mark=" ")}\n""".split()]']:
            with self.subTest(text):
                self.refuse(text, "print([int(")
        self.refuse("S = [3 - 2, 1, 0]", "no")

    def test_a_statement_is_read_to_its_certain_end(self):
        for form in [
            "s = reverse\n  [@]", "s =\n  reverse\n  [@]", "s =\n  reverse $\n    [@]", "let s = List.rev\n[@]",
            "s = reverse\n  -- why\n\n  [@]",
            "let s =\n    [| @ |]\n    |> Array.rev", "s = [@]\n|> Enum.reverse()", "s = [@]\n\n# why\n|> Enum.reverse()",
            "s = [@] |>\n  reverse",
            "s <- c(@) %>%\n  rev()", "s <- c(@) %>% rev()", "s = [@]\n  `zipWith` t", "s = [@].\nreverse", "s = [@]\n\n.reverse()",
            "s = np.array([@]) \\\n  ^ 1", "s = np.array([@])\n^ 1", "s = 15 -\nnp.array([@])", "s = [@]\n  ++ t", "reverse [@]",
            "List.rev [@]", 'const s = [@]\n["reverse"]()', "s = [@]\n\n  ['map'](v => v ^ 5)", "let s = Array.from([@])\n[method]()",
            "s = listArray (15, 0) [@]", "s = flip\n  .apply(\n  [@])", "let s = List.map (fun x -> x lxor 5)\n[@]",
            "s = {@} // Reverse", "s = {@}\n// RotateLeft[#, 1] &;", "(reverse #(@))",
            "s = reverse @", "s \u2190 \u233d @", "s =: |. @", "s: reverse @",
        ]:
            with self.subTest(form):
                self.refuse(form.replace("@", LIST), "paste the plain numbers", "--name", 1)
        for form in [
            "s =\n  [@]", "s =\n[@]", "let s =\n    [| @ |]\nlet n = 4", "s = [@]\n  where n = 4", "n = 4\n[@]", "k = n\nSBox([@])",
            "s = [@]\n[s[x] for x in t]", "s = [@]\n[the paper](paper.pdf)", 's = [@]\n["other section"]\nn = 4',
            "x = y\nfunction f()\n  return {@}\nend", "s = [@]\n\n* It has four bits.", "- s = [@]\n- t = s", "| s = [@] |\n| t |",
            "s = [@]\n-----",
            "```\ns = [@]\n```\n- It is small.", "The S-box is\n    [@]", "s = [@].\nIt is small.", "<pre>\ns = [@]\n</pre>", "sbox [@]",
            "const s: [16]u8 = .{ @ };", "const s = [_]u8{ @ };", "local S = { [0] = @ }\nreturn S", "S = {\n  [0]=@,\n}",
            "int s[16] = {[0] = @};", "s = {@} // PRESENT", "s = {@}; // Reverse", "var s = [16]byte{@} // Present",
            "x = f(y)\nprint(x)\n[@]", "s = @", "S-box: the values are @", "s: .byte @", "S(x) = | @", "s = decimal @",
        ]:
            with self.subTest(form):
                self.expect(form.replace("@", LIST), PRESENT, "--name", 1)
        self.refuse(f"S = {{ [1] = {LIST} }}", "is not read")
        for form in ("(define s #(@))", "(define s '(@))", "(def s [@])"):
            self.refuse(form.replace("@", joined(PRESENT, mark=" ")), "in Lisp")
        self.refuse("(define s (bytes " + joined(PRESENT, "#x{:x}", " ") + "))", "in Lisp")
        for form in ("S = [{}]", "{}", "| {} |"):
            self.refuse(form.format(LIST.replace("11", "N/A")), '"N/A" on line 1 is no entry')

    def test_headings_that_are_not_known_are_ambiguous(self):
        columns = "".join(f"{x},{y}\n" for x, y in enumerate(PRESENT))
        for text in ["to,from\n" + columns, "left,right\n" + columns, f"to {joined(range(16))}\nfrom {LIST}"]:
            self.refuse(text, "are ambiguous; write x over the inputs")
        for headings in ("from,to", "key,value", "n,S(x)", "x,whatever"):
            self.expect(f"{headings}\n{columns}", PRESENT)

    def test_a_notebook_is_its_code_cells(self):
        def notebook(*cells):
            return json.dumps({"nbformat": 4, "cells": [{"cell_type": kind, "source": source, "outputs": [{"text": [f"[{joined(AES)}]"]}]}
                                                        for kind, source in cells]}, indent=1)

        lines = ["%matplotlib inline\n", "S = [\n", joined(PRESENT[:8]) + ",\n", joined(PRESENT[8:]) + "]"]
        self.expect_by_name(notebook(("markdown", f"S = [{joined(range(16))}]"), ("code", lines), ("code", "print(S)")), PRESENT)
        self.expect(notebook(("code", "".join(lines[1:]))), PRESENT)
        self.refuse(notebook(("code", lines), ("code", ["S.reverse()"])), "no program is interpreted")
        self.refuse(notebook(("code", lines))[:-5], "no whole one")

    def test_wikitext_with_spanning_headings(self):
        def wiki(top, side, quote):
            rows = [f"! {i}\n| " + joined(PRESENT[4 * i:4 * i + 4], "{:X}", " || ") + "\n" for i in range(4)]
            return (f"{{| class=wikitable\n|-\n! rowspan='2' colspan='2' |\n! colspan='4' | {top} bits\n|-\n! 0 !! 1 !! 2 !! 3\n|-\n"
                    f"! rowspan='4' | {side} bits\n").replace("'", quote) + "|-\n".join(rows) + "|}\n"

        for quote in ('"', ""):
            self.expect(wiki("Low", "High", quote), PRESENT)
            self.refuse(wiki("High", "Low", quote), "low half of x")

    def test_a_list_that_is_changed_later_needs_its_name(self):
        for change in ["S.reverse()", "S[0], S[1] = S[1], S[0]", "S = S[::-1]", "random.shuffle(S)", "S[3] ^= 1", "S = [v ^ 5 for v in S]",
                       "for i in range(16): S[i] ^= 5", "for (i = 0; i < 16; i++) S[i] = 15 - S[i];", "if (x) { S[0] = 5; S[1] = 12; }",
                       "std::swap(S[0], S[1]);", "S.swap(0, 1);", "S.push(S.shift())", "del S[0]", "if flip: S.reverse()",
                       "S.map! { |v| v ^ 5 }", "reverse!(S)", "permute!(S, p)", "S .= reverse(S)", "S .\u22bb= 5"]:
            with self.subTest(change):
                self.expect_by_name(f"S = [{LIST}]\n{change}", PRESENT)

    def test_without_the_tool_a_constant_must_be_named(self):
        rising = vhdl_table("0 to 15", PRESENT)
        case = f"always @* case (a)\n{ARMS}endcase\n"
        for text in [
            module(ARRAY + "assign b = L[a];"), "`timescale 1ns/1ps\n" + module(ARRAY + "always_ff @(posedge clk) begin b <= L[a]; end"),
            module("reg [3:0] t;\n" + case + "assign b = t;"),
            f"package p;\n{ARRAY}endpackage\n" + module("import p::*;\nassign b = L[a];"),
            module(f"function [3:0] t(input [3:0] a);\ncase (a)\n{ARMS}endcase\nendfunction\nassign b = t(a);"),
            entity(rising, "b <= L(to_integer(unsigned(a)));"), entity(rising, "b <= L(conv_integer(a));"),
            entity("", f'process (a) begin case a is\n{VHDL_ARMS}when others => b <= x"2";\nend case; end process;'),
        ]:
            with self.subTest(text):
                self.expect_by_name(text, PRESENT, tools=False)

    def test_a_named_constant_is_read_whatever_is_around_it(self):
        for tools in (True, False):
            said = self.read(CASES / "sv-bits-swapped.sv", "--name", "LUT", tools=tools, status=0).stderr
            self.assertIn("S(0) = 12", said)
            self.assertIn("whatever the program does with them", said)

    def test_a_grid_is_read_as_its_headings_say(self):
        for corner, top, side in [("low\\high", "{:x}", "{:x}"), ("LSB/MSB", "{:x}", "{:x}"), ("", "{:x}_", "_{:x}"),
                                  ("", "{:X}X", "X{:X}"), ("", "{:x}*", "*{:x}"), ("", "{:x}0", "0{:x}")]:
            with self.subTest((corner, top)):
                self.expect(grid(corner, top, side, True), AES)
                self.expect(grid(corner and "high\\low", side, top, False), AES)
        for text in [grid("x\\y", "{:x}", "{:x}", False), grid("", "y{:x}", "x{:x}", False), grid("", "**{:x}**", "**{:x}**", False),
                     grid("", "{:x}", "{:x}", False, "The column is the low nibble, and the row the high one.\n")]:
            self.expect(text, AES)
        for text in [grid("y\\x", "{:x}", "{:x}", True), grid("", "{:x}.", ".{:x}", True), grid("", "{:x}y", "x{:x}", True),
                     grid("low nibble", "{:x}", "{:x}", True), grid("", "{:x}", "{:x}", True, "High nibble\n"),
                     grid("", "{:x}", "{:x}", True, "Rows give the least significant nibble.\n")]:
            with self.subTest(text[:60]):
                self.refuse(text, "low half of x")

    def test_a_row_for_the_inverse_is_a_table_of_its_own(self):
        inverse = [PRESENT.index(y) for y in range(16)]
        for label in ("S^{-1}", "S^-1", "S\u207b\u00b9"):
            text = f"x {joined(range(16))}\nS(x) {LIST}\n{label}(x) {joined(inverse)}"
            self.expect(text, PRESENT, "--name", "S")
            self.expect(text, inverse, "--name", label)


if __name__ == "__main__":
    main()
