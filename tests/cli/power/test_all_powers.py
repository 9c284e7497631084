"""Every power permutation: the claim all-powers, impossibility by a Jacobi symbol, many targets in one run, and their table."""
import csv
import io
import json
import math
import shutil
import sys
import unittest

from harness import BUILD, CERTIFICATES, SAMPLES, Case, committed, length, load, main, sealed, slow

FOLDER = CERTIFICATES / "all-powers"
FROZEN = SAMPLES.parent / "quadinv-3"
TWICE_A_SQUARE = [18, 50, 54, 90, 98, 126, 150, 162, 198, 234, 242, 250]
# For each n: the classes that products of bases reach, and the most steps that one needs.
CLASSES = {5: (6, 3), 7: (18, 4), 8: (16, 3), 9: (48, 6), 10: (60, 16), 11: (176, 7), 12: (144, 5), 13: (630, 8), 14: (756, 33),
           15: (1800, 11), 16: (2048, 5), 17: (7710, 11), 18: (3888, 22)}
SPELLINGS = {
    (8, 13): ["(2^6+1)/(2^2+1)"], (13, 5813): ["(2 ^ 5 - 1) ^ (-1)", "(2^5-1)^(-1) mod (2^13-1)"],
    (13, 9): ["gold:3", "{1+2}*3", "2^3^1+1"],
    (13, 5461): ["3^{-1}", "pow(3,-1,2**13-1)", "3^-1", "pow(3, -1, N)", r"\frac{1}{3}"],
    (13, 8190): ["inverse", "x^{-1}", "1/x", "\u22121"],
    (13, 57): ["(1<<6)-(1<<3)+1", "2\u2076\u22122\u00b3+1", r"2^{2\cdot 3}-2^3+1", "x^57", "Kasami:3", "0x39", "$x^{57}$", "+57", "4n+5",
               "X^{57}", "0b111001", "0o71"],
    (13, pow(5, -1, 8191)): ["inverse_mod(5, 2^n-1)", "power_mod(5, -1, N)"],
    (13, 67): ["2^((n-1)//2)+3", r"2^{\frac{n-1}{2}}+3", "135//2"], (13, 6754): ["1/kasami:3"], (13, 7702): ["1/welch"],
    (13, pow(8, 123, 8191)): ["pow(2^3,123,8191)"],
}


def stream(text):
    return [json.loads(piece + "}") for piece in text.split("\n}\n")[:-1]]


class AllPowers(Case):
    def test_the_committed_ones_prove_the_table_in_both_directions(self):
        cubic = sorted([*range(4, 257, 4), *TWICE_A_SQUARE])
        docs = {n: load(committed(n, "all-powers")) for n in range(2, 257)}
        self.assertEqual({n: (doc["n"], doc["claim"], doc["degree"]) for n, doc in docs.items()},
                         {n: (n, "all-powers", 3 if n in cubic else 2) for n in docs})
        self.assertEqual([(load(path)["n"], load(path)["claim"]) for path in sorted(FOLDER.glob("*-impossible.json"))],
                         [(n, "impossible") for n in cubic])
        self.assertIn(f"{255 + len(cubic)} proved", self.verify("--quiet", FOLDER).stdout)

    def test_the_least_degree_agrees_with_brute_force(self):
        for n in range(2, 19):
            N, reached, todo = 2**n - 1, {1}, [1]
            bases = [2**a + 1 for a in range(n // 2 + 1) if math.gcd(2**a + 1, N) == 1]
            for x in todo:
                new = {x * base % N for base in bases} - reached
                reached |= new
                todo += new
            is_all = len(reached) == sum(math.gcd(x, N) == 1 for x in range(N))
            self.assertEqual(self.certificate("all-powers", n)["degree"], 2 if is_all else 3, n)
            quadratic = self.certificate("all-powers", n, "--degree", 2)
            self.assertTrue(is_all if quadratic["claim"] == "all-powers" else int(quadratic["target"]) % N not in reached, n)

    def test_shards_resuming_and_missing_factors(self):
        self.assertIn("3 written", self.generate("all-powers", "15..20", "--shard", "2/2", "-o", "out").stdout)
        self.write("out/n0015.json", committed(15).read_text())
        self.assertIn("3 written to \"out\", 3 kept", self.generate("all-powers", "15..20", "--resume", "-o", "out", "--no-backup").stdout)
        self.assertEqual(self.contents("out"), {committed(n).name: committed(n, "all-powers").read_bytes() for n in range(15, 21)})
        self.assertIn("3 written to \"out\", 3 kept", self.generate("all-powers", "15..20", "--resume", "--degree", 2, "-o", "out").stdout)
        unaided = ("all-powers", 241, "--no-table", "--factor-budget", 0, "--factors")
        self.assertRegex(self.generate(*unaided, committed(241), status=1).stderr, r"out of budget: it needs the factors of \d{20}")
        self.assertEqual(self.generate(*unaided, FOLDER / "n0241.json").stdout, (FOLDER / "n0241.json").read_text())
        self.assertNotIn("--factor-budget", self.generate("all-powers", 2**17, status=1).stderr)
        self.assertIn("Phi_991(2)", self.generate("all-powers", 991, status=1).stderr)

    def test_a_jacobi_symbol_where_no_small_modulus_will_do(self):
        for n, target in [(98, 11), (242, 7)]:
            for words in ([], ["--short"], ["--method", "jacobi"]):
                self.assertEqual(self.certificate(n, "--target", target, *words)["format"], "quadinv/3")
        self.assertEqual(self.certificate(98, "--target", 11)["modulus"], "19343993777516776559493121")
        self.assertEqual(self.certificate(18, "--target", 23)["format"], "quadinv/1")
        self.assertEqual(self.certificate(98, "--target", 121)["claim"], "decomposition")

    def test_the_scripts_check_both_claims_and_notice_a_change(self):
        for to, command in [("python", [sys.executable]), ("gp", ["gp", "-q"])]:
            script = self.generate("export", "--to", to, FROZEN, committed(37), FOLDER / "n0021.json").stdout
            self.assertIn("5 of 5 claims hold", self.run_command(*command, self.write("script", script)).stdout)
            for old, new in [('["23", "5"]', '["23", "2"]'), ("all_powers(12, 3", "all_powers(12, 2"), ("all_powers(11,", "all_powers(22,"),
                             ('(98, "11"', '(98, "121"'), ('(98, "11"', '(99, "11"'), ('["7", 2,', '["7", 1,'),
                             ('["89", 1, [', '["89", 1, [[[[0]], "1"],')]:
                with self.subTest((to, new)):
                    self.assertIn(old, script)
                    self.assertIn("4 of 5", self.run_command(*command, self.write("script", script.replace(old, new)), status=1).stdout)

    def test_every_other_command_prints_them_or_refuses_clearly(self):
        claim, symbol = FROZEN / "all-powers.json", FROZEN / "jacobi.json"
        for to in ("latex", "text", "csv", "table-csv", "steps", "c", "verilog", "masked", "testbench", "masked-c", "masked-h"):
            self.assertIn("cannot show the claim all-powers", self.generate("export", "--to", to, claim, status=1).stderr)
            if to in ("latex", "text", "csv"):
                self.assertIn(load(symbol)["modulus"], self.generate("export", "--to", to, symbol).stdout)
            elif to != "table-csv":
                self.assertIn("no decomposition", self.generate("export", "--to", to, symbol, status=1).stderr)
        for path in (claim, symbol):
            self.assertIn("no chain", self.generate("proof", path, status=1).stderr)
            self.assertIn("has no chain", self.run_command(BUILD / "bin/verify-shortest", path, status=1).stdout)


class Targets(Case):
    def test_each_spelling(self):
        for (n, value), texts in SPELLINGS.items():
            for text in texts:
                with self.subTest(text):
                    self.assertEqual(int(self.certificate(n, f"--target={text}")["target"]) % (2**n - 1), value)
        for text, status, cause in [("2^{2k}-2^k+1", 2, 'the name "k"'), ("2^2n", 2, "needs brackets"), ("7,", 2, "expected a number"),
                                    ("(5)&(3)", 2, "no meaning"), ("7%3", 2, "no meaning"), ("kasami", 2, "kasami:K"),
                                    ("7=7", 2, "equation"), ("0b121", 2, "radix"), ("inverse_mod(3, 127)", 1, "modulus"),
                                    ("3^-1 mod 127", 1, "modulus"), ("pow(3,-1,127)", 1, "modulus"), ("2^(n/2)+3", 1, "no integer"),
                                    ("2^2^2^2^2^2", 2, "400000 digits"), ("(" * 9999 + "1", 2, "limit"), ("2" + "^2" * 9999, 2, "limit")]:
            with self.subTest(text[:20]):
                self.assertIn(cause, self.generate(13, "--target", text, status=status).stderr)

    def test_a_list_gives_what_single_runs_give(self):
        self.generate("11,61", "--target", "7,pow(3,-1,N),-1,7", "-o", "out")
        self.assertEqual(len(self.contents("out")), 6)
        for name, words in {"n0011-x7": (11, 7), "n0061-x7": (61, 7), "n0061-x-1": (61, -1), f"n0061-x{2**62 // 3}": (61, "1/3")}.items():
            self.assertEqual(self.contents("out")[name + ".json"].decode(), self.generate(words[0], "--target", words[1]).stdout)
        self.assertIn("several targets need a folder", self.generate(11, "--target", "7,13", status=2).stderr)
        self.assertIn("names one file", self.generate(11, "--target", "7,13", "-o", "one.json", status=2).stderr)
        done = self.generate(11, "--target", "7,23,13", "--stream", status=1)
        self.assertEqual([doc["target"] for doc in stream(done.stdout)], ["7", "13"])
        self.assertIn("n = 11, target 23: ", done.stderr)
        self.generate(1279, "--target", "gold:500,gold:600", "-o", "long")
        self.assertIn("2 proved", self.verify("long").stdout)

    @slow
    def test_all_classes_get_their_shortest_chains(self):
        docs = stream(self.generate("5,7..18", "--target", "all", "--short", "--stream").stdout)
        for n, expected in CLASSES.items():
            lengths = [length(doc) for doc in docs if doc["n"] == n and doc["claim"] == "decomposition"]
            self.assertEqual((len(lengths), max(lengths)), expected, n)
        self.assertEqual([doc["n"] for doc in docs if doc["claim"] == "impossible"], [18] * 3888)
        for doc in docs[::2500]:
            alone = self.certificate(doc["n"], "--target", doc["target"], "--short")
            self.assertTrue(doc["claim"] == alone["claim"] == "impossible" or length(doc) == length(alone))

    def test_all_with_other_flags(self):
        self.assertIn("limit of a million", self.generate("5,25", "--target", "all", "-o", "out", status=2).stderr)
        self.assertIn("18 written", self.generate(7, "--target", "all", "--method", "logarithm", "-o", "out").stdout)
        self.assertIn("0 written", self.generate(7, "--target", "all", "--resume", "-o", "out").stdout)
        self.generate(7, "--target", "all", "--short", "--resume", "--no-backup", "-o", "out")
        short = self.contents("out")
        self.assertEqual(max(length(json.loads(text)) for text in short.values()), 4)
        for words in (["--short", "--resume"], ["--method", "logarithm", "--keep-shorter"]):
            self.assertIn("18 kept", self.generate(7, "--target", "all", *words, "-o", "out").stdout)
        self.assertEqual(self.contents("out"), short)
        self.generate(8, "--target", "all", "--degree", 2, "-o", "quadratic")
        self.assertEqual(self.verify("quadratic").stdout.count("impossible"), 15)

    def test_a_summary_is_true_of_the_kept_classes_too(self):
        def summary(*words):
            return self.generate(*words, "--target", "all", "--resume", "--no-backup", "-o", "out", status=None).stderr.splitlines()[-1]

        self.generate(11, "--target", "7,13", "--bases", "1,2,3", "-o", "out")
        longest = max(length(load(path)) for path in (self.dir / "out").iterdir())
        self.assertRegex(summary(11), f"176 classes; the longest chain has length {longest}; of the kept chains, --short would shorten 2$")
        self.assertIn("length 7, and all are optimal", summary(11, "--short"))
        (self.dir / "out/n0011-x3.json").unlink()
        self.assertIn("length 7, and all are optimal", summary(11))
        self.assertEqual(summary(12, "--degree", 2), summary(12, "--degree", 2))
        self.assertRegex(summary(9, "--bases", 1), r"48 classes; \d+ got no certificate")

    def test_no_verdict_rests_on_a_label(self):
        for n, steps in [(37, 60), (37, 10**8), (251, 10**8)]:
            least = load(committed(n, "short" if n == 37 else "."))
            target = pow(3, steps, 2**n - 1)
            forged = least | {"method": "exhaustive", "target": str(target), "terms": [{"a": [1], "exponent": str(steps)}]}
            path = self.write("forged.json", sealed(forged))
            self.assertNotIn("yes", self.generate("export", "--to", "table-markdown", path).stdout)
            if n == 37:
                said = self.generate(n, "--target", target, "--short", "--resume", "--no-backup", "-o", path)
                self.assertLess(length(load(self.dir / path)), 20, said.stderr)
        path = self.write("kept.json", sealed(load(committed(127, "short")) | {"method": "exhaustive"}))
        self.assertNotIn("optimal", self.generate(127, "--short", "--method", "lattice", "--keep-shorter", "-o", path).stderr)

    def test_a_verdict_of_verify_shortest_gets_into_the_table(self):
        def least(*words, status=0):
            done = self.generate("export", "--to", "table-csv", "short.json", "long.json", *words, status=status)
            return [row["least"] for row in csv.DictReader(io.StringIO(done.stdout))] or done.stderr

        self.generate(47, "--target", "1/11", "--short", "-o", "short.json")
        self.generate(47, "--target", "1/11", "-o", "long.json")
        self.generate("proof", "short.json", "-o", "proof")
        line, steps = self.run_command(BUILD / "bin/verify-shortest", "short.json", "proof").stdout, length(load(self.dir / "short.json"))
        self.assertEqual(least(), ["not known"] * 2)
        for content in (line, f"FAIL x\r\n{line}".encode("utf-16")):
            self.assertEqual(least("--shortest", self.write("said", content)),
                             [f"{word}, by verify-shortest" for word in ("yes", f"no, {steps} is")])
        self.assertEqual(least("--shortest", self.write("said", line.replace("n = 47", "n = 49"))), ["not known"] * 2)
        self.assertIn("refutes", least("--shortest", self.write("said", line.replace(f"in {steps} ", "in 99 ")), status=1))
        for other in (self.verify("short.json").stdout, line.replace("OK  ", "FAIL")):
            self.assertIn("no line", least("--shortest", self.write("said", other), status=2))

    def test_targets_from_a_file_and_numbered_answers(self):
        done = self.generate(11, "--targets", self.write("list", "7,\r\n\r\n23\r\n7\r\n"), "--stream", "--numbered", status=1)
        self.assertEqual([line for line in done.stdout.splitlines() if line[0] == "n"],
                         ["n 11 request 1", "n 11 request 2 failed", "n 11 request 3"])
        self.assertIn("holds no target", self.generate(11, "--targets", "-", status=2).stderr)
        units = [t for t in range(3, 99, 2) if math.gcd(t, 2**18 - 1) == 1]
        self.assertEqual(self.generate(18, "--target", ",".join(map(str, units)), "--stream").stdout,
                         "".join(self.generate(18, "--target", t).stdout for t in units))

    def test_an_exponent_of_two_families_gets_both_names(self):
        text = self.generate("export", "--to", "table-csv", "-", stdin=self.generate(15, "--target", "1/kasami:3").stdout).stdout
        self.assertIn("Kasami 6, inverse of Kasami 3", text)

    def table(self, to):
        self.generate(13, "--target", "57,1/57,67,9,2,11", "--short", "-o", "out")
        paths = ["out", committed(37, "short"), committed(37), committed(249), committed(8, "impossible")]
        return self.generate("export", "--to", f"table-{to}", *paths).stdout

    def test_the_table_for_a_paper(self):
        rows = list(csv.DictReader(io.StringIO(self.table("csv"))))
        self.assertEqual([(row["n"], row["exponent"], row["family"], row["least"]) for row in rows], [
            ("8", "-1", "inverse", "no chain exists, by the certificate"), ("13", "2", "", "yes, the map is linear"),
            *(("13", d, family, "yes, by the search alone")
              for d, family in [("9", "Gold 3"), ("11", ""), ("57", "Kasami 3"), ("67", "Welch"), ("6754", "inverse of Kasami 3")]),
            ("37", "-1", "inverse", "yes, by verify-shortest"), ("37", "-1", "inverse", "no, 13 is, by verify-shortest"),
            ("249", "-1", "inverse", "not known")])
        for row in rows[1:8]:
            self.assertEqual((eval(row["chain"].replace("^", "**")) - int(row["exponent"])) % (2**int(row["n"]) - 1), 0)
        for form in ("csv", "markdown", "latex"):
            self.assertNotRegex(self.table(form), r"\(\(|bigl|2\^\{?0")
        self.assertIn(",2^12 * (2^2+1)^3 * (2^3+1)^2 * (2^4+1)\n", self.table("csv"))
        self.assertEqual([line.count("|") for line in self.table("markdown").splitlines()], [8] * 12)

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_the_table_in_latex_fits_the_page(self):
        self.write("paper.tex", r"\documentclass{article}\usepackage[textwidth=12.2cm]{geometry}\usepackage{longtable}\begin{document}"
                   + "\n" + self.table("latex") + r"\end{document}")
        for _ in range(2):  # longtable sets its widths on the second run
            self.assertNotIn("Overfull", self.run_command("pdflatex", "-interaction=nonstopmode", "paper.tex").stdout)


if __name__ == "__main__":
    main()
