"""Without --name no table is taken from a program, and none ever from a comment or from under #if."""
from harness import main
from tables import BACKWARDS, CASES, PRESENT, PRINCE, Reading, joined

LIST = joined(PRESENT)
SBOX = f"static const u8 sbox[16] = {{{LIST}}};\n"
ROWS = [PRESENT[i:i + 4] for i in range(0, 16, 4)]


class Programs(Reading):
    def test_one_declaration_is_read_whatever_its_name(self):
        for form in ["u8 key[16] = {@};", "/* The inverse. */\n#include <a.h>\nu8 t[16] = {\n@};", "import a.b.*;\nint[] s = {@};",
                     'package box\nimport (\n "fmt"\n)\nvar s = [16]byte{@}', "from a import (b,\n c)\nS = [@]",
                     "use a::{b, c};\nlet s = [@];", "sbox:\n  db @ ; all of it", "s =\n  [@]", "S = np.array([@], dtype=np.uint8)",
                     "# PRESENT\n\nThe S-box, with n = 4, is this one:\n\n```\nS = [@]\n```\nIt is small, and\nwell known."]:
            with self.subTest(form):
                self.expect(form.replace("@", LIST), PRESENT)

    def test_any_other_program_is_listed(self):
        for form in ["S = [@]\nT = S\nT.reverse()", "u8 s[16] = {@}; void f(void) { *s = 5; }", "A = [@]\nA.reverse!",
                     "import a; S = [@]; a.f()", "void f(void) { u8 key[16] = {@}; }", "class A:\n  sbox = [@]", "if False:\n  S = [@]",
                     "S = [@], T = f(S)", "sbox = reverse xs\n  where xs = [@]", "S = [@]\nGlobals()['S'].reverse()",
                     "s: .byte @\nmov r0, 4", "S = [@]\nS -= 1", "u8 s[16] = {@};\nu8 rc[5] = {1, 2, 4, 8, 16};",
                     'S = """\n@\n"""\nS = S[::-1]']:
            with self.subTest(form):
                self.expect_by_name(form.replace("@", LIST), PRESENT)
        path = self.dir / self.write("it's a box.py", f"n = 4\n\nS = {PRESENT}\nS = {PRINCE}\nS.reverse()")
        self.expect_by_name(path, PRESENT)
        self.refuse(path, '2: "S" at line 4, 16 entries: S(0) = 11, S(1) = 15')
        self.assertIn("as they are declared", self.read(path, "--name", 2, status=0).stderr)

    def test_nothing_outside_a_declaration_changes_how_it_is_read(self):
        rows = ",\n".join(joined(row) for row in ROWS)
        others = ["c.buf = c.buf[:0]", "x = codes[s:byte(1)]", "y = t[15:0]", "f(parameter)", "// localparam, downto, others, endmodule",
                  'print("<tr><td>")', "print('<table>')", "if (i<tries) { n++; }", 'print("\\hline")', "(void) f();", "t = {1}",
                  "wire [15:0] sbox2;", "parameter = 4", "constant = f(a : b)"]
        for other in others:
            with self.subTest(other):
                for form in ["var sbox = [16]byte{\n@,\n}", "local sbox = { @ }", "sbox = (@)  #nibbles", "var sbox = [16]byte{@} // Box"]:
                    self.expect(f"{other}\n{form}\n{other}".replace("@", rows), PRESENT, "--name", "sbox")
                self.refuse(f"{other}\nsbox = np.array([{rows}]) % n\n{other}", "part of an expression", "--name", "sbox")
        falling = f"localparam logic [15:0][3:0] L = {{{BACKWARDS}}};"
        self.expect(f"localparam logic [0:15][3:0] L = 0;\n{falling}", PRESENT, "--name", "L")

    def test_nothing_is_read_under_a_condition(self):
        for form in ["#if 0\n@#endif", "#  ifdef SMALL\n#else\n@#  endif", "#ifndef H\n#define H\n#if A\n@#endif\n#endif",
                     "#ifndef H\n#define H\n#else\n@#endif", "`ifdef A\n@`endif", "%if 0\n@%endif", "#if A\n#if B\n#endif\n@#endif",
                     "u8 sbox[16] = {\n#if A\n" + LIST + "\n#endif\n};"]:
            for words in ([], ["--name", "sbox"]):
                with self.subTest((form, words)):
                    self.refuse(form.replace("@", SBOX), "under #if", *words)
        for form in ["#ifndef BOX_H\n#define BOX_H\n@#endif", "#if A\n#include <a.h>\n#endif\n@", "# if you like\n@"]:
            self.expect(form.replace("@", SBOX), PRESENT)

    def test_nothing_is_read_in_a_block_comment(self):
        for form in ["/*\n@\n*/", "/* /* old */\n@\n*/", "%{\n@\n%}", "#=\n@\n=#", "#= #= old =#\n@\n=#", "#{\n@\n#}", "'''\n@\n'''",
                     "=begin\n@\n=end", "=pod\n@\n=cut", "--[[\n@\n]]", "<!--\n@\n-->", "\\iffalse\n@\n\\fi", "(*\n@\n*)", "{- \n@\n-}",
                     "\\begin{comment}\n@\n\\end{comment}"]:
            with self.subTest(form):
                dead = form.replace("@", f"S = {PRINCE}") + "\n"
                self.refuse(dead, "no table")
                self.expect(dead + f"S = {PRESENT}", PRESENT)
        self.expect("/* dir/*.c */\n" + SBOX + "/* end */", PRESENT)
        self.expect(f"#=====\nS = {PRESENT}", PRESENT)

    def test_a_matrix_whose_order_is_in_doubt(self):
        for between, within in [("; ", " "), (";\n", ", "), ("\n", " "), (" % a row\n", " "), (",\n", ", ")]:
            with self.subTest(between):
                text = ("% PRESENT\n" if between == ",\n" else "") + "S = [" + between.join(joined(row, mark=within) for row in ROWS) + "];"
                self.refuse(text, "column by column", "--name", "S")
        for mark in (" ", "; ", ";\n"):
            self.expect(f"% PRESENT\nS = [{joined(PRESENT, mark=mark)}]; % of the paper (2007\n", PRESENT)

    def test_percent_and_hash_are_comments_only_where_they_are(self):
        for line in ['printf("%d # (", f(x));', "y = t[x % 16];", "if (c == '#') { f('%'); }", 'get("http://x", (1));', "g(a %(b), #c);"]:
            with self.subTest(line):
                self.expect_by_name(SBOX + "void f(void) {\n" + 150 * (line + "\n") + "}", PRESENT)
        self.expect_by_name(f"S = {PRESENT}\n" + 150 * "y = S[x % 16]  # (\n", PRESENT)
        self.expect_by_name(150 * "ldr r0, [r1, #4] @ (\n" + f"sbox:\n .byte {LIST}\n", PRESENT)

    def test_names_behind_classes_and_attributes_and_members_of_structs(self):
        other = f"\nconst u8 rival[16] = {{{joined(PRINCE)}}};"
        for form in ["const u8 A::B::box[16] = {@};", "const A::Box A::box{@};", "u8 box[16] __attribute__((aligned(16))) = {@};",
                     "u8 box[] ____cacheline_aligned = {@};", "alignas(64) const u8 box[16] ALIGN(64) SECTION(rom) = {@};",
                     "[[maybe_unused]] constexpr std::array<u8, 16> box{{@}};", "#[rustfmt::skip] const box: [u8; 16] = [@];",
                     "struct t all = {.size = 16, .box = {@}};"]:
            with self.subTest(form):
                self.expect(form.replace("@", LIST) + other, PRESENT, "--name", "box")
        self.refuse(CASES / "struct-with-words.c", "several tables")

    def test_the_data_lines_of_assemblers(self):
        halves = [joined(PRESENT[i:i + 8], "0x{:02x}") for i in (0, 8)]
        for form in ["sbox: db {} ; 0 to 7\n  db {}\nrc: db 1, 2, 4, 8\n", "sbox DB {}\n DB {}\n",
                     "sbox:\n.byte {}\n.byte {}\n.size sbox, 16\n"]:
            with self.subTest(form):
                self.expect(form.format(*halves), PRESENT, "--name", "sbox")

    def test_a_default_that_is_no_value(self):
        arms = "with a select b <=\n" + "".join(f'x"{y:x}" when x"{x:x}",\n' for x, y in enumerate(PRESENT))
        for default in ('"UUUU"', '"XXXX"', '"----"', '"ZZZZ"', "(others => 'X')", "(others => '-')", '"0000"', "(others => '0')"):
            with self.subTest(default):
                self.expect_by_name(f"{arms}{default} when others;", PRESENT)

    def test_refusals_name_the_real_cause(self):
        for name, cause in [("entries-in-macro.c", 'arguments of "f"'), ("words-32.c", "more bits than its 16 entries need"),
                            ("dead-if0.c", "under #if"),
                            ("columns-transposed.m", "column by column"), ("other-table-key.c", "no program is interpreted")]:
            self.refuse(CASES / name, cause)


if __name__ == "__main__":
    main()
