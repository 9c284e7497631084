"""Against outside material in ../shared, which is not part of the project. Skipped without it."""
import csv
import unittest

from harness import CERTIFICATES, ROOT, Case, committed, length, load, main, slow

SHARED = ROOT.parent / "shared"
PAPER = SHARED / "paper/luca-sarkar-stanica.tex"
CUNNINGHAM = SHARED / "data/cunningham-2minus-2022.json"
OPTIMA = SHARED / "reference/shortest-lengths.csv"
STRUCTURED = SHARED / "data/structured-sboxes.json"


def needs(path):
    return unittest.skipUnless(path.exists(), f"{path.name} is absent")


class Shared(Case):
    @needs(PAPER)
    def test_table_1(self):
        done = self.generate("import", PAPER, "-o", "out", status=1)
        self.assertIn("108 rows: 106 hold, 2 false", done.stdout)
        missing_factor, extra_factor, gap = done.stderr.splitlines()
        self.assertRegex(missing_factor, r":437: n = 81: false.*one more factor, \(2\^61\+1\)\^46443461761206$")
        self.assertRegex(extra_factor, r":545: n = 155: false.*without its last factor")
        self.assertRegex(gap, "no row for n = 143$")
        self.assertEqual(self.contents("out"), self.contents(CERTIFICATES / "table1"))

    @needs(CUNNINGHAM)
    def test_the_2022_table_settles_every_n_to_1206_and_its_larger_ones(self):
        larger = [n for n in map(int, load(CUNNINGHAM)["table2-_data"]) if n > 1206][::25]
        dimensions = ",".join(["2..1206", *map(str, larger)])
        self.generate(dimensions, "--factors", CUNNINGHAM, "-o", "out")
        paths = list((self.dir / "out").iterdir())
        self.verify("--quiet", "--require", dimensions, *paths)
        self.assertTrue(all(load(path)["factors_complete"] for path in paths))

    @needs(CUNNINGHAM)
    def test_the_conjectures(self):
        summary = self.generate("survey", "3..1206", "--primes", "--factors", CUNNINGHAM).stdout
        for line in ("not counted below: 0", "ln p, fails: 1 (397)", "squarefree, fails: 0", "Jacobi symbol: 0",
                     "pattern, fails: 16 (3,5,11,23,29,47,191,223,239,359,397,431,701,1009,1087,1097)"):
            self.assertIn(line + "\n", summary)

    @needs(STRUCTURED)
    @slow
    def test_structured_s_boxes(self):
        for name, case in load(STRUCTURED).items():
            if case["cubic"]:
                doc = self.certificate("sbox", self.write("table", str(case["table"])), "--degree", 3)
                self.assertLessEqual(len(doc["steps"]), case["cubic"], name)

    @needs(OPTIMA)
    def test_published_optima(self):
        self.generate("3..32", "--short", "--degree", 2, "-o", "quadratics")
        self.generate("3..32", "--short", "--degree", 3, "-o", "quadratics_and_cubics")
        for row in csv.DictReader(OPTIMA.read_text().splitlines()):
            n = int(row.pop("n"))
            for column, optimum in row.items():
                doc = load(self.dir / column / f"n{n:04}.json")
                self.assertEqual(str(length(doc)) if "terms" in doc else "", optimum, (n, column))
            self.assertEqual(length(load(committed(n, "short"))), int(row["quadratics"] or row["quadratics_and_cubics"]))


if __name__ == "__main__":
    main()
