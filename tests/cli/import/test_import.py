"""generate import: formulas as people print them."""
from harness import ROW, SAMPLES, Case, committed, load, main, saved_forms

TERMS = load(SAMPLES / "legendre.json")["terms"]
SPELLINGS = {
    "plain": ROW,
    "other-order": "n = 37: (1+2^5)^77039772 (1 + 2^13)^19259943.",
    "dots": "n=37 (2^5+1)^77039772 · (2^13+1)^19259943",
    "superscripts": "n\u00a0=\u00a037: (2⁵+1)⁷⁷⁰³⁹⁷⁷² × (2¹³+1)¹⁹²⁵⁹⁹⁴³ ≡ −1 (mod 2³⁷−1)",
    "python": "n=37: -1 = (2**5+1)**77039772*(2**13+1)**19259943",
    "largest-residue": "n=37: 2^n-2 = (2^5+1)^(77039772) . (2^13+1)^(19259943)",
    "two-lines": "Results\n\nn=37: (2^5+1)^77039772 *\n   * (2^13+1)^19259943\n\nThat is all.",
    "broken-label": "n=\n37: (2^5+1)^77039772 * (2^13+1)^19259943",
    "sentence": "For n = 37, we have (2^5+1)^77039772 (2^13+1)^19259943, as claimed.",
    "markdown": "| n | product |\n|---|---|\n| 37 | (2^5+1)^77039772 * (2^13+1)^19259943 |",
    "latex": r"$n=37$ & $\left(2^5+1\right)^{ 77039772 } \cdot (2^{13}+1)^{19259943}$\\[2pt] \hline % fine",
    "multirow": "\\multirow{ 2}{*}{$n= 37 $}&$(2^5+1)^{77039772}\\cdot$\\\\\n\n&$(2^{13}+1)^{19259943}$\\\\",
    "label-in-the-middle": "& $(2^5+1)^{77039772}\\cdot$ \\\\\n$n=37$ & $(2^{13}+1)^{19259943}$ \\\\",
    "document": "\\begin{document}\nFor $n=7$ we have $2^7-2=2(2^6-1)=2(2+1)(2^4+2^2+1)$.\n\n\\begin{tabular}{ll}\n"
                "37 & $(2^5+1)^{77039772}(2^{13}+1)^{19259943}$\n\\end{tabular}\n\\end{document}",
}
UNREADABLE = {
    "no-formula": "n=41:",
    "open-bracket": "n=41: (2^9+1^20111512782",
    "letter": "n=41: (2^9+1)^20111512782 * (2^a+1)^3",
    "stray-word": "n=41: (2^9+1)^20111512782 and (2^13+1)^3351918797",
    "decimal-point": "n=41: (2^9+1)^20.111",
    "quartic": "n=41: (2^9+2^5+2^2+1)^3",
    "base-3": "n=41: (3^9+1)^3",
    "minus": "n=41: (2^9-1)^3",
    "negative-exponent": "n=41: (2^9+1)^-3",
    "zero-exponent": "n=41: (2^9+1)^0",
    "deep": "n=41: " + "(" * 50 + "2+1" + ")" * 50,
}


class Import(Case):
    def test_spellings_and_saved_forms(self):
        forms = SPELLINGS | saved_forms(SPELLINGS["dots"] + "\n", unmarked=False) | {"ansi": f"Résumé\n% café\n{ROW}".encode("cp1252")}
        for name, content in forms.items():
            with self.subTest(name):
                self.assertIn("1 rows: 1 hold", self.generate("import", self.write(name + ".txt", content), "-o", name).stdout)
                doc = load(self.dir / name / "n0037.json")
                self.assertEqual((doc["terms"], doc["target"]), (TERMS, "-1"))

    def test_another_code_page_is_named_as_the_cause(self):
        row = "n=37: (2^5+1)^77039772 × (2^13+1)^19259943 ≡ -1\n"
        for page in ("cp932", "cp949", "gbk"):
            with self.subTest(page):
                self.generate("import", self.write("ascii-row.txt", f"分解\n{ROW}\n".encode(page)))
                self.assertIn("save the file as UTF-8", self.generate("import", self.write("row.txt", row.encode(page)), status=1).stderr)
                self.assertIn("save the file as UTF-8", self.generate("import", self.write("none.txt", "分解".encode(page)), status=2).stderr)
        for text in (SPELLINGS["dots"], ROW.replace("77039772", "77\xa0039\xa0772"), ROW.replace("n=37", "n=3\xa07")):
            self.assertIn("line 1 has a byte", self.generate("import", self.write("row.txt", text.encode("cp1252")), status=1).stderr)
        false = f"Résumé\n{ROW}1".encode("cp1252")
        self.assertNotIn("UTF-8", self.generate("import", self.write("row.txt", false), status=1).stderr)
        for page in ("utf-8", "utf-16"):
            self.assertNotIn("UTF-8", self.generate("import", self.write("row.txt", row.replace("≡", "≢").encode(page)), status=1).stderr)

    def test_groups_cubics_frobenius_and_targets(self):
        self.generate("import", "-", "-o", "out", stdin="n=39: ((2^11+1)(2^21+1))^1592955\n"
                      "n=7: 2 (2+1)(2^4+2^2+1)\nn=5, target=15: (2+1)(2^2+1)\nn=5: (2+1)^2 = 9")
        self.verify(*(self.dir / "out").iterdir())
        self.assertEqual(load(self.dir / "out/n0039.json")["terms"], [{"a": [11, 21], "exponent": "1592955"}])
        self.assertEqual([term["a"] for term in load(self.dir / "out/n0007.json")["terms"]], [[0], [1], [[4, 2]]])
        self.assertEqual([load(self.dir / "out" / name)["target"] for name in ("n0005.json", "n0005-2.json")], ["15", "9"])

    def test_an_unreadable_row_is_reported_and_the_others_go_on(self):
        for name, row in UNREADABLE.items():
            with self.subTest(name):
                done = self.generate("import", "-", "-o", name, stdin=f"{ROW}\n{row}\nn=5: 2(2+1)(2^2+1)", status=1)
                self.assertIn("-:2: n = 41: unreadable", done.stderr)
                self.assertEqual(sorted(self.contents(name)), ["n0005.json", "n0037.json"])

    def test_nothing_like_a_row_is_skipped_in_silence(self):
        self.assertIn("-:1: unreadable: this formula has no n",
                      self.generate("import", "-", stdin="(2^5+1)^3\n\\hline\n" + ROW, status=1).stderr)
        self.assertIn("-:1: note: a formula in a comment", self.generate("import", "-", stdin=f"% {ROW}\n{ROW}").stderr)
        self.assertIn("outside 2..", self.generate("import", "-", stdin="n=1: (2+1)", status=1).stderr)
        self.assertIn("has no row", self.generate("import", "-", stdin="nothing", status=2).stderr)

    def test_a_false_row_gets_its_primes_and_a_repair(self):
        for row, finding in [("n=37: (2^5+1)^77039772", "modulo 223, 616318177; it holds with one more factor"),
                             (ROW + " (2^13+1)^222", "modulo 616318177; it holds without its last factor"),
                             ("n=991: (2+1)", "the unfactored part of Phi_991(2)")]:
            self.assertIn(finding, self.generate("import", "-", "-o", "out", stdin=row, status=1).stderr)
            self.assertEqual(self.contents("out"), {})

    def test_a_gap_in_a_progression_is_noted(self):
        text = self.generate("export", "--to", "text", *(committed(n) for n in (5, 7, 9, 13, 15))).stdout
        self.assertIn("no row for n = 11\n", self.generate("import", "-", stdin=text).stderr)

    def test_a_single_base_after_a_target_is_a_row(self):
        for head in ("n=5, target={}: ", "n=5 target={}: ", "n=5, d={}: ", "n=5, target={}\n", "target={}, n=5: "):
            for base in ("(2^1+1)", "3"):
                self.assertIn("1 hold", self.generate("import", "-", stdin=head.format(3) + base).stdout, head)
                self.assertIn("false", self.generate("import", "-", stdin=head.format(5) + base, status=1).stderr, head)


if __name__ == "__main__":
    main()
