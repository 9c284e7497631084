"""A table counts only where it is understood whole: as a declaration's value, a plain lookup, or a grid with plain headings."""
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
                self.expect(form.replace("@", LIST), PRESENT)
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
                self.refuse(form.replace("@", LIST), "print([int(")
        for text in [f'S = flip(bytes.fromhex("{DIGITS}"))', f"S = {{v: k for k, v in {{{PAIRS}}}.items()}}",
                     f'S = [int(v) ^ 5 for v in """\n{joined(PRESENT, mark=" ")}\n""".split()]']:
            with self.subTest(text):
                self.refuse(text, "print([int(")
        self.refuse("S = [3 - 2, 1, 0]", "no")

    def test_a_list_that_is_changed_later_needs_its_name(self):
        for change in ["S.reverse()", "S[0], S[1] = S[1], S[0]", "S = S[::-1]", "random.shuffle(S)", "S[3] ^= 1", "S = [v ^ 5 for v in S]",
                       "for i in range(16): S[i] ^= 5", "for (i = 0; i < 16; i++) S[i] = 15 - S[i];", "if (x) { S[0] = 5; S[1] = 12; }",
                       "std::swap(S[0], S[1]);", "S.swap(0, 1);", "S.push(S.shift())", "del S[0]", "if flip: S.reverse()"]:
            with self.subTest(change):
                self.refuse(f"S = [{LIST}]\n{change}", "a later statement changes it")
        for change in ["S = [v ^ 5 for v in T]", "sbox = T[::-1]", "sbox = invert(T)"]:
            self.refuse(f"T = [{LIST}]\n{change}", "a later statement changes it")
        self.expect(f"T = np.uint8([{LIST}])\nS = T\nsbox = SBox(T)\nsbox_out = T[x] ^ k", PRESENT)
        self.assertIn("as it stands", self.read(f"S = [{LIST}]\nS.reverse()", "--name", "S", status=0).stderr)

    def test_without_the_tool_only_a_plain_lookup_is_read(self):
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
                self.expect(text, PRESENT, tools=False)
        for text in [module(ARRAY + logic) for logic in [
            "assign b = L[15 - a];", "assign b = L[a] + 1;", "assign b = -L[a];", "assign b = L[a] % 8;", "assign b = L[a >> 1];", "",
            "assign b = a;", "assign b = L[L[a]];", "wire [3:0] t = ~a;\nassign b = L[t];", "assign t = L[a];\nassign b = a;",
            "assign t = L[a];\nassign b = L[t];", "assign t = L[a];\nflip #(4) f(t, b);", "wire [2:0] t;\nassign t = L[a];\nassign b = t;",
            "assign t = L[a];\nassign b = flip(t);", "assign b[3:1] = L[a];",
        ]] + [
            module(ARRAY + "assign b = L[a];", "input [2:0] a, output [3:0] b"), module(case.replace("(a)", "(a + 1)") + "assign b = t;"),
            module(ARRAY + "assign b = L[a];", name="inner") + module("inner i(~a, b);"), entity(rising, "b <= L(15 - conv_integer(a));"),
            entity(rising, "b <= reverse(L(conv_integer(a)));"), CASES / "sv-two-tables-mode.sv", ARRAY + "assign b = L[a - 1];",
            f"wire [3:0] L [16] = '{{{LIST}}};\nassign b = ~L[a];",
        ]:
            with self.subTest(text):
                self.refuse(text, 'give --name one of: 1: ', tools=False)

    def test_a_named_constant_is_read_whatever_is_around_it(self):
        for tools in (True, False):
            said = self.read(CASES / "sv-bits-swapped.sv", "--name", "LUT", tools=tools, status=0).stderr
            self.assertIn("S(0) = 12", said)
            self.assertIn("whatever logic is around it", said)
        nested = module(ARRAY + "assign b = L[a];", name="inner") + module("inner i(~a, b);")
        self.expect(nested, PRESENT, "--name", "inner", tools=False)
        self.refuse(nested, "more than one plain lookup", "--name", "box", tools=False)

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
