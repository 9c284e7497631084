"""Without --name a table is taken only on evidence, and never from a comment or from under #if."""
from harness import main
from tables import CASES, PRESENT, PRINCE, Reading, joined

LIST = joined(PRESENT)
SBOX = f"static const u8 sbox[16] = {{{LIST}}};\n"
ROWS = [PRESENT[i:i + 4] for i in range(0, 16, 4)]


class Evidence(Reading):
    def test_the_one_permutation_in_sight_is_not_enough(self):
        words = "u32 wide[16] = {" + joined(y * 0x01010203 + 7 for y in PRINCE) + "};\n"
        named = [f"u8 {name}[16] = {{{LIST}}};" for name in "key testKey2 inv_sbox rsbox Si shuf_mask kSubKey Td4 iv bit_perm".split()]
        for text, cause in [(text, "its name says") for text in named] + [
            (words + f"u8 last[16] = {{{LIST}}};", '"wide" at line 1 is as long'),
            (f"/* The inverse. */\nu8 t[16] = {{\n{LIST}}};", "text before"),
            (f"__m128i m = _mm_setr_epi8({LIST});", "text before"), (f"u8 k[16] = {{{joined(range(16))}}};", "linear"),
            (f"u8 rows[16] = {{{joined(5 * x % 16 for x in range(16))}}};", "linear"),
        ]:
            with self.subTest(text):
                self.assertRegex(self.read(text, status=1).stderr, f"may not be the S-box: .*{cause}.*--name.*1: ")
                self.read(text, "--name", 1, status=0)
        for text in (words + SBOX, f"u8 inverse(u8);\nu8 sigma[16] = {{{LIST}}};\nu8 rc[4] = {{1, 2, 4, 8}};"):
            self.expect(text, PRESENT)

    def test_nothing_is_read_under_a_condition(self):
        for form in ["#if 0\n@#endif", "#  ifdef SMALL\n#else\n@#  endif", "#ifndef H\n#define H\n#if A\n@#endif\n#endif",
                     "#ifndef H\n#define H\n#else\n@#endif", "`ifdef A\n@`endif", "%if 0\n@%endif", "#if A\n#if B\n#endif\n@#endif",
                     "u8 sbox[16] = {\n#if A\n" + LIST + "\n#endif\n};"]:
            for words in ([], ["--name", "sbox"]):
                with self.subTest((form, words)):
                    self.refuse(form.replace("@", SBOX), "under #if", *words)
        for form in ["#ifndef BOX_H\n#define BOX_H\n@#endif", "#if A\nint a;\n#endif\n@", "# if you like\n@"]:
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
                self.expect(SBOX + "void f(void) {\n" + 150 * (line + "\n") + "}", PRESENT)
        self.expect(f"S = {PRESENT}\n" + 150 * "y = S[x % 16]  # (\n", PRESENT)
        self.expect(150 * "ldr r0, [r1, #4] @ (\n" + f"sbox:\n .byte {LIST}\n", PRESENT)
        self.refuse(SBOX + "void f(void) {\nn = i % 2; sbox[0] = 5;\n}", "a later statement changes it")

    def test_names_behind_classes_and_attributes_and_members_of_structs(self):
        other = f"\nconst u8 rival[16] = {{{joined(PRINCE)}}};"
        for form in ["const u8 A::B::box[16] = {@};", "const A::Box A::box{@};", "u8 box[16] __attribute__((aligned(16))) = {@};",
                     "u8 box[] ____cacheline_aligned = {@};", "alignas(64) const u8 box[16] ALIGN(64) SECTION(rom) = {@};",
                     "[[maybe_unused]] constexpr std::array<u8, 16> box{{@}};", "#[rustfmt::skip] const box: [u8; 16] = [@];",
                     "struct t all = {.size = 16, .box = {@}};"]:
            with self.subTest(form):
                self.expect(form.replace("@", LIST) + other, PRESENT, "--name", "box")
        self.refuse(CASES / "struct-with-words.c", "several tables", status=2)

    def test_the_data_lines_of_assemblers(self):
        halves = [joined(PRESENT[i:i + 8], "0x{:02x}") for i in (0, 8)]
        for form in ["sbox: db {} ; 0 to 7\n  db {}\nrc: db 1, 2, 4, 8\n", "sbox DB {}\n DB {}\n",
                     "sbox:\n.byte {}\n.byte {}\n.size sbox, 16\n"]:
            with self.subTest(form):
                self.expect(form.format(*halves), PRESENT)

    def test_a_default_that_is_no_value(self):
        arms = "with a select b <=\n" + "".join(f'x"{y:x}" when x"{x:x}",\n' for x, y in enumerate(PRESENT))
        for default in ('"UUUU"', '"XXXX"', '"----"', '"ZZZZ"', "(others => 'X')", "(others => '-')", '"0000"', "(others => '0')"):
            with self.subTest(default):
                self.expect(f"{arms}{default} when others;", PRESENT)

    def test_refusals_name_the_real_cause(self):
        for name, cause in [("entries-in-macro.c", 'arguments of "f"'), ("words-32.c", "more bits than its 16 entries need"),
                            ("dead-if0.c", "under #if"),
                            ("columns-transposed.m", "column by column"), ("other-table-key.c", "its name says")]:
            self.refuse(CASES / name, cause)


if __name__ == "__main__":
    main()
