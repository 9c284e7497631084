"""generate sbox: the tables that people have, the methods, and the messages."""
import hashlib
import json
import random

from harness import CERTIFICATES, ROOT, Case, committed, length, load, main, saved_forms, slow
from tables import AES, PRESENT, PRINCE, disguised_inverse, joined


def rows(table, form, mark, line):
    width = 16 if len(table) > 16 else 4
    return "".join(line.format(i=x // width, x=x, row=joined(table[x:x + width], form, mark)) for x in range(0, len(table), width))


def forms(table):
    size, xs = len(table), range(len(table))
    top = range(16 if size > 16 else 4)
    order = sorted(xs, key=lambda x: x * 5 % size)
    return {
        "c": f"#include <stdint.h>\n#define N 256\n/* 1 2 3 4 */\nstatic const uint8_t sbox1[{size}] = {{\n  // 0 1 2 3\n"
             + rows(table, "0x{:02X}u", ", ", "  {row}, // row {i}\n") + "};\nuint8_t f(uint8_t x) { return sbox1[x & 0xff]; }\n",
        "c with constants": "u8 rcon[7] = {0x8d, 1, 2, 4, 8, 0x10, 0x20};\nu8 s[] PROGMEM =\n{" + joined(table) + "};",
        "c matrix": "int s[16][16] = {\n" + rows(table, "{}", ",", "{{{row}}},\n") + "};",
        "c string": 'char s[] = "' + joined(table, "\\x{:02x}", "") + '";',
        "java": "byte[] S = {" + joined(table, "(byte)0x{:x}") + "};",
        "rust": f"const SBOX: [u8; {size}] = [" + joined(table, "{:#04x}") + "];",
        "python": f'"""From table 3, 2007."""\nS7 = {table}  # 7 bits\n',
        "python dict": f"s = { {x: table[x] for x in order} }",
        "python bytes": 'S = bytes.fromhex("' + joined(table, "{:02x}", "") + '")',
        "sage": f"from sage.crypto.sbox import SBox\nS = SBox({joined(table)})",
        "json": json.dumps(table, indent=1),
        "json object": json.dumps({"name": "box", "bits": 8, "table": table}),
        "decimal": rows(table, "{:3}", " ", "{row}\n"),
        "spreadsheet": rows(table, "{}.0", ";", "{row}\n"),
        "column": joined(table, mark="\n"),
        "bare hexadecimal": "Table 4\n" + rows(table, "{:02x}", " ", "{row}\n\n"),
        "binary": joined(table, "{:08b}", " "),
        "string": joined(table, "{:02x}" if size > 16 else "{:x}", ""),
        "standard": "Figure 7. The S-box.\n   y\n   " + joined(top, "{:x}", "  ") + "\n" + rows(table, "{:02x}", " ", "{i:x} {row}\nx\n"),
        "markdown": "| | " + joined(top, "{:02x}", " | ") + " |\n|---|:-:|\n" + rows(table, "{:02x}", " | ", "| **{x:02x}** | {row} |\n"),
        "wildcards": joined(top, "x{:X}", "\t") + "\n" + rows(table, "{:02X}", "\t", "{i:X}x\t{row}\n"),
        "rfc": "    " + joined(top, "{:x}", " ") + "\n" + rows(table, "{}", " ", "{x:02x}: {row}\n"),
        "latex": "\\begin{tabular}{c|cccc}\n\\hline\n$x$ & " + joined(xs, "{:X}", " & ") + "\\\\ \\hline\n$S[x]$ & "
                 + joined(table, "\\texttt{{{:X}}}", " & ") + "\\\\\n\\end{tabular}",
        "html": "<table>\n" + rows(table, "<td>{:x}</td>", "\n", "<tr>{row}</tr>\n") + "</table>",
        "above": "x    " + joined(xs, mark=" ") + "\nS(x) " + joined(table, "{:x}", " "),
        "csv": "x,S(x)\n" + "".join(f"{x},{table[x]}\n" for x in xs),
        "unordered": "".join(f"{x:#x} -> {table[x]:#x}\n" for x in order),
        "two pairs": "".join(f"{x} {table[x]} | {x + size // 2} {table[x + size // 2]}\n" for x in range(size // 2)),
        "verilog": "case (x)\n" + "".join(f"  8'h{x:x}: y = 8'h{table[x]:x};\n" for x in xs) + "endcase\n",
        "assignments": "".join(f"S[{x}] = {table[x]};\n" for x in xs),
    }


class Tables(Case):
    def refusal(self, text, *words, status=1):
        done = self.generate("sbox", "-", *words, stdin=text, status=status)
        self.assertEqual(done.stdout, "")
        return done.stderr

    def table(self, text, *words):
        return json.loads(self.generate("sbox", self.write("table", text), "--degree", 3, *words).stdout)["table"]

    def test_every_form_gives_the_table(self):
        quickest = ("--method", "carlitz")
        for table in (PRESENT, AES):
            for name, text in forms(table).items():
                with self.subTest((name, len(table))):
                    is_program = name in ("c", "c with constants", "verilog")
                    self.assertEqual(self.table(text, *quickest, *["--name", 1] * is_program), table)
        for name, content in saved_forms(forms(AES)["c"], unmarked=False).items():
            self.assertEqual(self.table(content, "--name", "sbox1", *quickest), AES, name)

    def test_a_damaged_table_gets_no_chain_in_any_form(self):
        for name, text in forms(AES[:9] + AES[3:4] + AES[10:]).items():
            with self.subTest(name):
                self.assertRegex(self.refusal(text), r"repeated, at x = 3 .* and x = 9 .*the value 1 is missing")

    def test_the_cause_is_named(self):
        for text, cause in [
            (joined(AES[:-1]), "255 entries"), (joined(PRESENT + [16]), "17 entries"), ("", "no table"), ("Hello.", "no table"),
            (joined(range(1, 17)), "16 at x = 15 (line 1) is too large"), (joined(PRESENT).replace("13", "l3"), '"l3" on line 1'),
            (joined(PRESENT).replace("13", "-13"), '"-" on line 1'), (joined(range(2**17)), "limit of 16 bits"),
            ("".join(f"{y} {x}\n" for x, y in enumerate(PRESENT)), "two readings"), ("[" * 200, "100 levels"),
            ("/* " + joined(PRESENT), "not closed"), ("1 " * 2_000_001, "past the limit"),
        ]:
            self.assertIn(cause, self.refusal(text), text[:80])

    def test_another_code_page_is_named_as_the_cause(self):
        text = joined(PRESENT, mark="，")
        self.assertEqual(self.certificate("sbox", self.write("wide.txt", text))["table"], PRESENT)
        self.assertIn("save the file as UTF-8", self.generate("sbox", self.write("wide.txt", text.encode("cp932")), status=1).stderr)
        title = "% Boîte S\nTableau récapitulatif\n"
        self.assertEqual(self.table((title + joined(PRESENT)).encode("cp1252")), PRESENT)
        self.assertNotIn("UTF-8", self.generate("sbox", self.write("t", (title + joined(PRESENT[1:])).encode("cp1252")), status=1).stderr)
        for content in (joined(PRESENT).replace("13", "1\xa03").encode("cp1252"), joined(PRESENT).encode("utf-16-le")):
            self.assertIn("as UTF-8", self.generate("sbox", self.write("t", content), status=1).stderr)
        self.assertNotIn("UTF-8", self.generate("sbox", self.write("short.txt", text[:-2]), status=1).stderr)

    def test_several_tables_are_listed_and_chosen(self):
        for text, name in [
            (f"u8 sbox[16] = {{{joined(PRESENT)}}};\nu8 rsbox[16] = {{{joined(PRINCE)}}};", "rsbox"),
            (f"u8 sbox[16] = {{{joined(PRESENT[1:])}}};\nbox: list[int] = {PRINCE}", "box"),
            (json.dumps({"A": PRESENT, "B": PRINCE}), "b"), (f"S = {[PRESENT, PRINCE]}", "S[1]"),
            (f"x {joined(range(16))}\nS0 {joined(PRESENT)}\nS1 {joined(PRINCE)}", "S1"),
            (f'p = "{joined(PRESENT, "{:x}", "")}"\nq = "{joined(PRINCE, "{:x}", "")}"', "q"),
            (f"{joined(PRESENT)}\n\n{joined(PRINCE)}", "2"), ("".join(f"{x} {PRESENT[x]} {PRINCE[x]}\n" for x in range(16)), "2"),
        ]:
            with self.subTest(text):
                self.assertRegex(self.refusal(text, status=2), "(?s)several tables.*1: .*2: ")
                self.assertEqual(self.table(text, "--name", name), PRINCE)
                self.assertIn("1: ", self.refusal(text, "--name", "other", status=2))

    def test_files_take_the_input_s_name_and_never_its_place(self):
        self.generate("sbox", self.write("my box.c", joined(PRESENT)), "--degree", 3, "-o", "out")
        self.generate("sbox", self.write("both.py", f"a1 = {PRESENT}\np2 = {PRINCE}"), "--name", "p2", "-o", "out")
        self.assertEqual(sorted(self.contents("out")), ["both-p2.json", "my box.json"])
        self.assertIn("is the input", self.generate("sbox", self.write("t.json", str(PRESENT)), "-o", ".", status=2).stderr)


class Methods(Case):
    def result(self, table, *words):
        done = self.generate("sbox", "-", *words, stdin=str(table))
        doc = json.loads(done.stdout)
        digest = hashlib.sha256(joined(table, mark=",").join("[]").encode()).hexdigest()
        self.assertIn(f"degree {doc['degree']}, length {len(doc['steps'])}, table SHA-256 {digest}",
                      self.verify("-", stdin=done.stdout).stdout)
        return doc["degree"], len(doc["steps"]), done.stderr

    @slow
    def test_the_published_s_boxes(self):
        expected = {"aes": (3, 2), "sm4": (3, 2), "misty_s7": (2, 2), "misty_s9": (2, 1), "present": (2, 2), "prince": (2, 3),
                    "ascon": (2, 1), "fides_5": (2, 1), "dillon_apn_6": (2, 3), "skinny8": (2, 4), "kuznyechik": (3, 516)}
        self.assertEqual({path.stem for path in (ROOT / "examples/sboxes").iterdir()}, set(expected))
        for name, figures in expected.items():
            degree, steps, said = self.result(load(CERTIFICATES / f"sboxes/{name}.json")["table"])
            self.assertEqual((degree, steps), figures, name)
            self.assertEqual("too long to build" in said, steps > 100)
        self.assertIn("8 bits, degree 7, odd: affine equivalent to x^127", self.result(AES)[2])

    @slow
    def test_a_disguised_inverse_is_as_short_as_the_power_map(self):
        choose = random.Random(5)
        for n, f in [(5, 0x3d), (6, 0x61), (7, 0x91), (9, 0x221), (10, 0x481), (11, 0xa01), (12, 0x1053)]:
            doc = load(committed(n, "short"))
            self.assertEqual(self.result(disguised_inverse(n, f, choose))[:2], (doc["degree"], length(doc)))

    @slow
    def test_degree_and_method(self):
        self.assertEqual(self.result(PRINCE, "--degree", 3)[:2], (3, 1))
        self.assertIn("Degree 2, low-degree: the S-box has degree 3", self.result(PRINCE, "--explain", "--progress")[2])
        self.assertGreater(self.result(PRINCE, "--method", "carlitz")[1], 10)
        self.assertEqual(self.result([x ^ (x >> 1 & x >> 2 & x >> 15 & 1) for x in range(2**16)])[:2], (3, 1))
        self.assertEqual(self.result([1, 0, *range(2, 16)])[:2], (3, 1))
        for table, words, cause in [
            ([1, 0, *range(2, 16)], ["--degree", 2], "which is proved"), (AES, ["--degree", 2], "not found, though one may exist"),
            (AES, ["--method", "exhaustive"], "up to 4 bits"),
            ([1, 0, *range(2, 1024)], ["--method", "carlitz"], "carlitz: it is for up to 9 bits"),
            ([1, 0, *range(2, 8192)], [], "power-map: it is for up to 12 bits"), ([1, 0, *range(2, 8192)], [], "generate 13 --short"),
        ]:
            self.assertIn(cause, self.generate("sbox", "-", *words, stdin=str(table), status=1).stderr)
        self.assertIn("power-map", self.generate("sbox", "-", "--method", "magic", status=2).stderr)

    @slow
    def test_rounds(self):
        skinny, rounds = ROOT / "examples/sboxes/skinny8.c", ROOT / "examples/skinny8-rounds.txt"
        doc = self.certificate("sbox", skinny, "--rounds", rounds)
        self.assertEqual((doc["method"], len(doc["steps"])), ("rounds", 4))
        both = self.write("both", str([PRINCE[y] for y in PRESENT]))
        first, second = self.write("first", str(PRESENT)), self.write("second", str(PRINCE))
        self.assertEqual(len(self.certificate("sbox", both, "--rounds", first, second, "--degree", 3)["steps"]), 1)
        self.assertIn("x = 0, where they give 8 and S(x) = 14", self.generate("sbox", both, "--rounds", second, first, status=1).stderr)
        self.assertIn("round 1 is no permutation of 8 bits", self.generate("sbox", skinny, "--rounds", first, status=1).stderr)

    @slow
    def test_peeling_is_the_same_on_any_number_of_cores_and_gives_the_bound(self):
        dillon = ROOT / "examples/sboxes/dillon_apn_6.txt"
        one, five = (self.generate("sbox", dillon, "--jobs", jobs) for jobs in (1, 5))
        self.assertEqual(one.stdout, five.stdout)
        self.assertIn("3 quadratic steps; the lower bound from the degree is 2", one.stderr)
        self.assertIn("2 cubic steps, optimal by the degree bound", self.generate("sbox", dillon, "--degree", 3).stderr)

    def test_the_longest_chain_is_within_the_verifier_s_limits(self):
        table = [x ^ 1 if x > 1 else x for x in range(512)]  # as many cycles as can be
        self.assertEqual(self.result(table, "--method", "carlitz")[:2], (2, 3 * 765))


if __name__ == "__main__":
    main()
