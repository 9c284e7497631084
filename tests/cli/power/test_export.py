"""generate export: each format goes through the real program that reads it."""
import csv
import ctypes
import io
import random
import shutil
import sys
import unittest

from harness import CERTIFICATES, ROOT, SAMPLES, Case, committed, load, main, saved_forms
from refusals import BEYOND_SCHEMA, STRUCTURE

DECOMPOSITIONS = [*sorted((CERTIFICATES / "table1").iterdir()), *(committed(n) for n in (2, 8, 1200, 1207, 1277, 3999)),
                  committed(128, "short"), SAMPLES / "other-target.json"]
RUNNERS = {"gp": ["gp", "-q", "-f"], "python": [sys.executable]}
MIXED = [*SAMPLES.iterdir(), committed(1277), committed(1200)]


class Export(Case):
    def export(self, form, *words, **options):
        return self.generate("export", "--to", form, *words, **options).stdout

    def long_target(self):
        return self.write("long.json", self.generate(601, "--target", "1/2").stdout.replace(" ", ""))

    def test_latex_and_text_import_back_to_the_same_terms(self):
        paths = [*DECOMPOSITIONS, self.dir / self.long_target()]
        for form in ("latex", "text"):
            self.generate("import", "-", "-o", form, stdin=self.export(form, *paths, SAMPLES / "impossible.json"))
            self.assertEqual(len(self.contents(form)), len(paths))
            for doc in map(load, paths):
                back = load(self.dir / form / f"n{doc['n']:04}.json")
                self.assertEqual((back["terms"], back["target"]), (doc["terms"], doc["target"]))

    def test_csv(self):
        rows = list(csv.DictReader(io.StringIO(self.export("csv", committed(37), committed(8, "impossible")))))
        self.assertEqual([(row["n"], row["a"], row["exponent"], row["modulus"]) for row in rows],
                         [("37", "5", "77039772", ""), ("37", "13", "19259943", ""), ("8", "", "", "15")])

    def test_scripts_recheck_and_can_fail(self):
        for form, command in RUNNERS.items():
            script = self.export(form, *MIXED)
            self.assertIn("9 of 9 claims hold", self.run_command(*command, self.write("true", script)).stdout)
            damaged = script.replace("77039772", "77039773").replace('"-1", 15)', '"-1", 5)')
            self.assertIn("7 of 9 claims hold", self.run_command(*command, self.write("false", damaged), status=1).stdout)

    def test_the_script_for_a_false_or_missing_file_fails(self):
        for form, command in RUNNERS.items():
            for words, status in [([ROOT / "tests/data/cases/false-n4.json"], 1), (["missing"], 2), (["--order", 1], 2)]:
                script = self.export(form, committed(37), *words, status=status)
                self.run_command(*command, stdin=script, status=1)
                self.run_command(*command, self.write("script", script), status=1)

    def test_the_scripts_are_sound_for_any_arguments(self):
        roots = '[["2", "1"], ["3", "2"], ["5", "2"]]'
        false = ['impossible_by_symbol(37, "-1", "-1")', 'impossible_by_symbol(37, "-1", "0")', 'impossible(37, "-1", 1)',
                 'impossible(37, "-1", -1)', 'impossible(0, "-1", 15)', 'impossible(-4, "3", 15)', 'impossible(5, "quit(0)", 31)',
                 'decomposition(8, "-1", [[[[1, 2, 3, 4, 5, 6]], "1"], [[[0]], "1"]])', 'decomposition(4, "7", [[[[2, 1]], "1"]])',
                 'decomposition(5, "21", [[[[1]], "-1"]])', 'decomposition(1, "-1", [])', 'decomposition(5, "17", [[[[-1]], "1"]])',
                 'decomposition(4, "3", [[[[1]], "1"]])', 'decomposition(5, "15", [[[[3, 2, 1]], "1"]], 4)',
                 f'all_powers(4, 2, {roots}, [["3", 1, [[[[0]], "1"]]], ["5", 1, [[[[2, 1]], "1"]]]])',
                 f'all_powers(4, 2, {roots}, [["3", 0, []], ["5", 0, []]])', "all_powers(1, 2, [], [])"]
        for form, command in RUNNERS.items():
            calls = false + ["sbox(2, 2, [0, 1, 2, 3], [[[1, 5], [2, 2]], [[2, 2], [4, 1]]])"] * (form == "python")
            script = self.export(form, committed(37)).replace("\ndecomposition(37", "\n" + ";\n".join(calls) + ";\ndecomposition(37")
            self.assertIn(f"\n1 of {len(calls) + 1} claims hold", self.run_command(*command, self.write("script", script), status=1).stdout)

    def test_it_refuses_what_the_verifier_refuses(self):
        names = [self.write(name, content) for name, (content, _) in (STRUCTURE | BEYOND_SCHEMA).items()
                 if name != "past-size-limit"]
        done = self.generate("export", "--to", "text", committed(37), *names, status=1)
        self.assertEqual(done.stdout, "")
        self.assertEqual([name for name in names if f'"{name}" is refused' not in done.stderr], [])
        for cause in ('unknown member "note"', "claim must be", "factors is not of the form", "a member is repeated", "it is empty"):
            self.assertIn(cause, done.stderr)
        self.export("pdf", committed(37), status=2)
        self.export("text", "missing", status=2)

    def test_a_folder_stands_for_its_json_files(self):
        self.assertEqual(self.export("text", SAMPLES), self.export("text", *sorted(SAMPLES.iterdir())))
        self.write("none/.hidden.json", "")
        self.assertIn("no *.json", self.generate("export", "--to", "text", "none", status=2).stderr)

    def test_saved_forms(self):
        for name, content in saved_forms(committed(37).read_text()).items():
            self.assertEqual(self.export("text", self.write(name, content)), self.export("text", committed(37)))

    def test_steps_multiply_to_the_target(self):
        lines = self.export("steps", committed(127, "short")).splitlines()[1:]
        product = 1
        for line in lines:
            product *= sum(2 ** int(part[2:]) if "^" in part else 1 for part in line[8:-1].split("+"))
        self.assertEqual(product % (2**127 - 1), 2**127 - 2)

    def test_steps_and_c_refuse_what_cannot_be_built(self):
        for form, words, reason in [
            ("steps", [committed(37)], "--short"), ("c", [committed(37)], "--short"),
            ("steps", [committed(8, "impossible")], "no decomposition"), ("c", [committed(65, "short")], "up to 64"),
            ("c", [committed(8), "--polynomial", "0x101"], "not irreducible"),
            ("c", [committed(8), "--polynomial", "x^7+x+1"], "not of degree"),
        ]:
            self.assertIn(reason, self.generate("export", "--to", form, *words, status=1).stderr)
        self.export("c", committed(8), "--polynomial", "x^8+y", status=2)

    def compiled(self, n, *words):
        source = self.export("c", committed(n, "short"), *words)
        library = f"{n}-{len(words)}.so"
        self.run_command("cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror", "-shared", "-fPIC", "-o", library,
                         self.write("inverse.c", source))
        function = getattr(ctypes.CDLL(str(self.dir / library)), f"gf2_{n}_inverse")
        function.restype, function.argtypes = ctypes.c_uint64, [ctypes.c_uint64]
        return function, int(source.split("f = ")[1].split(".")[0], 16)

    def test_c_agrees_with_the_inversion_of_pari(self):
        choose = random.Random(7)
        for n, words in [(3, []), (8, []), (8, ["--polynomial", "x^8 + x^4 + x^3 + x^2 + 1"]), (33, []), (62, []), (64, [])]:
            function, f = self.compiled(n, *words)
            xs = [1, 2**n - 1, *(choose.randrange(1, 2**n) for _ in range(50))]
            script = (f"p(v) = Mod(1, 2) * Pol(binary(v));\nforeach({xs}, v, "
                      f"print(subst(liftall(1 / Mod(p(v), p({f}))), 'x, 2)))")
            self.assertEqual([function(x) for x in xs], [*map(int, self.run_command("gp", "-q", "-f", stdin=script).stdout.split())])
            self.assertEqual(function(0), 0)

    def test_c_gives_the_aes_s_box(self):
        inverse, _ = self.compiled(8, "--polynomial", "0x11B")

        def s_box(x):
            doubled = inverse(x) * 0x101
            return (doubled ^ doubled >> 7 ^ doubled >> 6 ^ doubled >> 5 ^ doubled >> 4 ^ 0x63) & 0xFF

        # The first row of the S-box, and the worked example, of FIPS 197.
        self.assertEqual(bytes(map(s_box, range(16))).hex(), "637c777bf26b6fc53001672bfed7ab76")
        self.assertEqual(s_box(0x53), 0xED)
        self.assertEqual(len(set(map(s_box, range(256)))), 256)

    @unittest.skipUnless(shutil.which("pdflatex"), "pdflatex is not installed")
    def test_latex_compiles_and_fits_the_page(self):
        table = self.export("latex", *DECOMPOSITIONS, self.long_target(), committed(9689), SAMPLES / "impossible.json")
        for _ in range(2):  # longtable sets its widths on the second run
            log = self.run_command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", self.write("table.tex", table)).stdout
        self.assertIn("Output written", log)
        self.assertNotIn("Overfull", log)


if __name__ == "__main__":
    main()
