"""Chains that need no logarithm: quotients that telescope, and doubled chains."""
import csv

from harness import ROOT, Case, length, main, slow

UNAIDED = ("--no-table", "--factor-budget", 0)


class ClosedForms(Case):
    def test_each_quotient_gets_its_closed_form(self):
        with (ROOT / "tests/data/cases/closed-forms.tsv").open() as file:
            rows = list(csv.reader(file, delimiter="\t"))[1:]
        self.assertEqual(len(rows), 30)
        for n, target, steps in rows:
            with self.subTest((n, target)):
                self.assertLessEqual(length(self.certificate(n, "--target", target, *UNAIDED)), int(steps))

    @slow
    def test_large_n(self):
        for n, target, steps in [(1999, "kasami:5", 1999), (2**20, "1/(2^776723-1)", 3), (2**20 - 3, "(2^4096-1)/(2^64-1)", 6),
                                 (65537, "1/3", 31), (65537, "2^32768-1", 15)]:
            with self.subTest((n, target)):
                doc = self.certificate(n, "--target", target, "--method", "telescope")
                self.assertLessEqual(length(doc), steps)

    def test_explain_shows_the_quotient_and_its_paths(self):
        said = self.generate(128, "--target", "1/(2^49-1)", "--method", "telescope", "--explain").stderr
        self.assertRegex(said, r"2\^0 \* u_1/u_49.*\n  0 quadratic and 4 cubic: 49 -> 19 -> 57 -> 43 -> 1\n")
        self.assertEqual(self.generate(241, "--target", "kasami:3", "--explain").stderr.count(" cubic: "), 2)
        self.assertIn("one or two quotients", self.generate(127, "--target", 1234567, "--method", "telescope", status=1).stderr)

    def test_doubling(self):
        for n, words, steps in [(132, [], 15), (484, [], 55), (2732, [], 11), (74, ["--degree", 3], 13)]:
            with self.subTest(n):
                doc = self.certificate(n, "--method", "doubling", *words)
                self.assertEqual((length(doc), doc["method"]), (steps, "doubling"))
        self.assertEqual(length(self.certificate(2732, "--short", *UNAIDED)), 11)
        self.assertIn("Doubling this chain for n = 66: ", self.generate(132, "--method", "doubling", "--explain").stderr)
        for words, cause in [([100], "signs"), ([128], "8 does not divide"), ([74], "with cubics"), ([132, "--target", 11], "the inverse")]:
            self.assertIn(cause, self.generate(*words, "--method", "doubling", status=1).stderr)


if __name__ == "__main__":
    main()
