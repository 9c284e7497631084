"""The files of tests/data/cases. The first word of a name is the right result."""
import textwrap

from harness import ROOT, Case, committed, main

CASES = ROOT / "tests/data/cases"
UNAIDED = (199, "--no-table", "--factor-budget", 0, "--factors")
Q = "4884164093883941177660049098586324302977543600799"
CAUSES = {"false-fraction": "a quotient is no decomposition", "false-not-equiv": "a negation is no decomposition",
          "false-other-modulus": "the modulus is 2^41-1, but n is 37", "false-two-targets": "two different targets, -1 and 7",
          "unreadable-lost-superscripts": "superscripts", "useless-abbreviated": "abbreviated",
          "useless-spreadsheet": '"4.88416E+48", which a spreadsheet'}


class Formulas(Case):
    def test_each_formula_file(self):
        paths = sorted((CASES / "formulas").iterdir())
        self.assertGreaterEqual(len(paths), 28)
        for path in paths:
            with self.subTest(path.name):
                done = self.generate("import", path, status=0 if path.name.startswith("true") else 1)
                if not path.name.startswith("true"):
                    self.assertIn(CAUSES.get(path.stem, "the terms do not multiply to the target"), done.stderr)


class Factors(Case):
    def test_each_factor_file(self):
        paths = sorted((CASES / "factors").iterdir())
        self.assertGreaterEqual(len(paths), 9)
        for path in paths:
            with self.subTest(path.name):
                if path.name.startswith("good"):
                    self.assertEqual(self.generate(*UNAIDED, path).stdout, committed(199).read_text())
                else:
                    message = self.generate(*UNAIDED, path, status=1).stderr
                    self.assertRegex(message, r"gave \d+ integers, of which 0 helped, so no factor")
                    self.assertIn(CAUSES[path.stem], message)

    def test_any_width_and_any_mark_between_other_numbers(self):
        for mark in (" ", "\n", "\\\n  ", "\n> > ", "<br>\n", '</span><wbr><span class="d2">', "{,}", "\\,", "\u2009", "-\n"):
            for width in (3, 5, 10, 20, 30):
                for digits in (Q, f"{int(Q):x}"):
                    body = mark.join(textwrap.wrap(digits, width))
                    with self.subTest(body):
                        text = f"199\n{body}\n164504919713000" if digits == Q else f"q = 0x{body};"
                        self.generate(*UNAIDED, self.write("factors", text))

    def test_legacy_code_pages(self):
        for encoding, word in [("cp1250", "ťŹ"), ("cp1251", "ЃЌ"), ("shift_jis", "、素数"), ("cp437", "üì")]:
            self.generate(*UNAIDED, self.write("factors", f"{word} {Q}".encode(encoding)))

    def test_a_binary_file_in_a_folder_gets_a_note(self):
        self.write("known/q.txt", Q)
        self.write("known/scan.png", b"\x89PNG\r\n\x1a\n\0\0\0\r" + bytes(2**25))
        self.assertIn('"known/scan.png" is binary', self.generate(*UNAIDED, "known").stderr)

    def test_integers_that_helped_are_counted(self):
        # 2^193 - 1 has three primes.
        done = self.generate(193, "--method", "legendre", *UNAIDED[1:], self.write("few", "5, 13821503, 77"), status=1)
        self.assertIn("gave 3 integers, of which 1 helped;", done.stderr)


if __name__ == "__main__":
    main()
