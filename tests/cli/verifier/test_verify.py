"""The verifier alone. `make mutants` runs this file against each weakened verifier."""
import json
import os
import random
import subprocess
import sys
import unittest

from harness import ROOT, SAMPLES, VERIFY, Case, main, saved_forms
from refusals import BEYOND_SCHEMA, FIRST, PLAIN, SECOND, STRUCTURE, TEXT, changed


class Verdicts(Case):
    def test_each_refusal_names_its_cause(self):
        cases = STRUCTURE | BEYOND_SCHEMA
        names = [self.write(name, content) for name, (content, _) in cases.items()]
        *lines, summary = self.verify(*names, status=1).stdout.splitlines()
        self.assertEqual(summary, f"0 proved, {len(cases)} not proved, 0 unreadable")
        for line, (name, (_, message)) in zip(lines, cases.items(), strict=True):
            with self.subTest(name):
                self.assertTrue(line.startswith(f'FAIL "{name}": '), line)
                self.assertIn(message, line)

    def test_frozen_samples_say_what_they_prove(self):
        statements = {
            "legendre": "n = 37, target -1 (the inverse), degree 2: decomposed in 96299715 steps",
            "impossible": "n = 8, target -1 (the inverse), degree 2: impossible, by modulus 15",
            "no-factors": "n = 11, target -1 (the inverse), degree 2: decomposed in 5 steps",
            "other-target": "n = 13, target 57 (not the inverse), degree 2: decomposed in",
            "cubic": "n = 8, target -1 (the inverse), degree 3: decomposed in",
            "not-squarefree": "n = 21, target -1 (the inverse), degree 2: decomposed in",
            "incomplete-factors": "n = 1207, target -1 (the inverse), degree 2: decomposed in about 3.4e20 steps",
        }
        self.assertEqual({path.stem for path in SAMPLES.iterdir()}, set(statements))
        for name, statement in statements.items():
            self.assertIn(statement, self.verify(SAMPLES / f"{name}.json").stdout)

    def test_frozen_s_boxes_say_what_they_prove(self):
        statements = {"aes": "8 bits, degree 3, length 2, table SHA-256 e3dce59e2f530bd9", "present": "4 bits, degree 2, length 2",
                      "toffoli": "3 bits, degree 2, length 1", "affine": "2 bits, degree 2, length 0"}
        folder = SAMPLES.parent / "quadinv-2"
        self.assertEqual({path.stem for path in folder.iterdir()}, set(statements))
        for name, statement in statements.items():
            self.assertIn("S-box of " + statement, self.verify(folder / f"{name}.json").stdout)
        self.assertIn("not met for n = 2..4,8\n", self.verify("--require", "2..4,8", folder, status=1).stdout)

    def test_frozen_claims_of_format_3_say_what_they_prove(self):
        statements = {"all-powers": "n = 11, degree 2: every power permutation decomposes", "cubic": "n = 12, degree 3: every power",
                      "jacobi": "n = 98, target 11 (not the inverse), degree 2: impossible, by the Jacobi symbol over 1934399377751"}
        folder = SAMPLES.parent / "quadinv-3"
        self.assertEqual({path.stem for path in folder.iterdir()}, set(statements))
        for name, statement in statements.items():
            self.assertIn(statement, self.verify(folder / f"{name}.json").stdout)
        self.assertIn("not met for n = 11..12,98\n", self.verify("--require", "11,12,98", folder, status=1).stdout)

    def test_plain_arithmetic_gives_the_same_statements(self):
        self.assertEqual(self.verify("--plain", SAMPLES).stdout, self.verify(SAMPLES).stdout)
        names = [self.write(name, content) for name, (content, _) in BEYOND_SCHEMA.items() if len(content) < 10**4]
        self.assertEqual(self.verify("--plain", *names, status=1).stdout, self.verify(*names, status=1).stdout)

    def test_saved_forms_verify(self):
        forms = saved_forms(json.dumps(PLAIN, indent="\t", sort_keys=True))
        forms["escaped"] = TEXT.replace(b"quadinv/1", b"quadinv\\/1").replace(b'"n"', b'"\\u006e"')
        self.verify(*(self.write(name, content) for name, content in forms.items()))

    def test_exactly_the_primes_pass_as_factors(self):
        def listing(n, q):
            return self.write(f"{q}", changed(n=n, target="1", factors=[{"q": str(q), "power": 1}], factors_complete=False,
                                              terms=[{"a": [0], "exponent": str(n)}]))

        mersenne_primes = (2, 3, 5, 7, 13, 17, 19, 31, 61, 89, 107, 127)
        cases = {listing(n, 2**n - 1): n in mersenne_primes for n in range(2, 130)}
        cases |= {listing(60, q): q in (5, 11, 13, 41, 1321) for q in (5, 9, 11, 13, 25, 41, 341, 1321)}
        lines = self.verify(*cases, status=1).stdout.splitlines()
        self.assertEqual(self.verify("--plain", *cases, status=1).stdout.splitlines(), lines)
        for line, (name, prime) in zip(lines, cases.items()):
            self.assertRegex(line, f'OK   "{name}"' if prime else f'FAIL "{name}": factors.0. is not prime')

    def test_powers_agree_with_python(self):
        choose = random.Random(15)
        for n in (3, 5, 31, 63, 65, 127, 129, 521):
            for e in (1, 2, 7, 8, 9, 64, choose.randrange(1, 2**n)):
                a, N = choose.randrange(1, n), 2**n - 1
                terms = [{"a": [a, n - 1], "exponent": str(e)}, {"a": [1], "exponent": "3"}]
                target = pow((2**a + 1) * (2**(n - 1) + 1), e, N) * 27 % N
                self.write(f"true/{n}-{e}.json", changed(n=n, target=str(target), factors=[], factors_complete=False, terms=terms))
                self.write(f"false/{n}-{e}.json", changed(n=n, target=str(N - target), factors=[], factors_complete=False, terms=terms))
        self.verify("true")
        *lines, _ = self.verify("false", status=1).stdout.splitlines()
        self.assertEqual({line.split(": ")[1] for line in lines}, {"terms do not multiply to the target"})

    def test_unlimited_lifts_the_work_limit(self):
        # The estimate is high, but terms that share their exponent are cheap.
        n = 2**16
        self.write("costly", changed(n=n, target="1", factors=[], factors_complete=False,
                                     terms=[{"a": [0], "exponent": str(n)}] * 6000))
        self.assertIn("--unlimited", self.verify("costly", status=1).stdout)
        self.verify("--unlimited", "costly")


class CommandLine(Case):
    def setUp(self):
        super().setUp()
        self.write("good", TEXT)
        self.write("bad", changed(target="1"))

    def test_exit_codes_and_one_bad_file_among_good_ones(self):
        self.assertIn("1 proved, 1 not proved, 0 unreadable", self.verify("bad", "good", status=1).stdout)
        done = self.verify("missing", ".", "bad", "good", status=2)
        self.assertIn("1 proved, 1 not proved, 2 unreadable", done.stdout)
        self.assertIn('"missing": No such file', done.stderr)
        self.assertIn('".": Is a directory', done.stderr)

    def test_usage(self):
        self.assertIn("no files", self.verify(status=2).stderr)
        self.assertIn("unknown option", self.verify("--fast", "good", status=2).stderr)
        for ranges in ("", "1", "9..5", "2..1048577", "3,", "3...5", "0x5", "-3", "9" * 100000):
            self.assertIn("--require", self.verify("good", "--require", ranges, status=2).stderr)
        self.verify("good", "--require", status=2)
        self.assertIn("Examples", self.verify("--help").stdout)
        self.assertEqual(self.verify("--version").stdout, "verify " + (ROOT / "verifier/VERSION").read_text())

    def test_standard_input_quiet_and_dashes(self):
        self.assertIn('OK   "-"', self.verify("-", stdin=TEXT.decode()).stdout)
        self.assertEqual([line[:4] for line in self.verify("--quiet", "good", "bad", status=1).stdout.splitlines()],
                         ["FAIL", "1 pr"])
        self.verify("--", self.write("--quiet", TEXT))

    def test_require_lists_what_is_missing(self):
        self.verify("--require", "37", "--require=8", "good", SAMPLES / "cubic.json")
        done = self.verify("--require", "5,35..40", "good", status=1)
        self.assertIn("not met for n = 5,35..36,38..40\n", done.stdout)

    def test_odd_restricts_require(self):
        self.verify("--odd", "--require", "36..38", "good")
        self.assertIn("not met for n = 35,39\n", self.verify("--require", "34..40", "--odd", "good", status=1).stdout)
        for words in ([], ["--require", 8]):
            self.assertIn("--odd needs", self.verify("--odd", *words, "good", status=2).stderr)

    def test_max_steps_narrows_require(self):
        self.verify("--require", 37, "--max-steps", 96299715, "good")
        self.verify("--require", 37, f"--max-steps={2**64 + 5}", "good")
        for steps in (96299714, 0):
            done = self.verify("--require", 37, "--max-steps", steps, "good", status=1)
            self.assertIn("not met for n = 37\n1 proved", done.stdout)

    def test_target_replaces_the_inverse_in_require(self):
        other = SAMPLES / "other-target.json"
        for target in (57, 57 - 8191, 57 + 8191 * 10**30, "057"):
            self.verify("--require", 13, "--target", target, other)
        for target in (-1, -57, 0, 114):
            self.verify("--require", 13, f"--target={target}", other, status=1)
        self.verify("--require", 37, "--target", 57, "good", status=1)
        self.verify("--require", 8, "--target", 0, "--max-steps", 0, SAMPLES / "impossible.json", status=1)

    def test_one_file_must_meet_both_target_and_max_steps(self):
        self.write("one step", changed(target="3", terms=[{"a": [1], "exponent": "1"}]))
        self.verify("--require", 37, "--max-steps", 1, "--target", 3, "good", "one step")
        self.verify("--require", 37, "--max-steps", 1, "good", "one step", status=1)

    def test_a_gate_that_could_not_bite_is_wrong_usage(self):
        for option in ("--target", "--max-steps"):
            self.assertIn("need --require", self.verify(option, 5, "good", status=2).stderr)
            for words in ([], [""], ["-"], ["1 3"], ["0x5"], ["1/3"], ["+5"], ["--5"], [5, option, 7]):
                self.assertIn(f"{option} takes one", self.verify("good", "--require", 37, option, *words, status=2).stderr)
        self.verify("good", "--require", 37, "--max-steps", -1, status=2)

    def test_a_folder_stands_for_its_json_files(self):
        for name in ("b.json", "a.json", "c.json"):
            self.write(f"my results/{name}", TEXT)
        for name in ("._a.json", "a.json.~1~", "notes.txt", "deeper/d.json"):
            self.write(f"my results/{name}", "no certificate")
        lines = self.verify("my results/").stdout.splitlines()
        self.assertEqual([line.split('"')[1] for line in lines[:-1]], [f"my results/{name}.json" for name in "abc"])
        (self.dir / "my results/folder.json").mkdir()
        self.assertIn("3 proved, 0 not proved, 1 unreadable", self.verify("my results", status=2).stdout)
        self.assertIn("no *.json", self.verify("my results/folder.json", status=2).stderr)

    def test_large_counts_are_rounded(self):
        for steps, shown in [(2549 * 10**13, "2.5e16"), (255 * 10**14, "2.6e16"), (996 * 10**14, "1.0e17")]:
            content = changed(n=3, target=str(pow(3, steps, 7)), factors=[], factors_complete=False,
                              terms=[{"a": [1], "exponent": str(steps)}])
            self.assertIn(f"about {shown} steps", self.verify(self.write("long", content)).stdout)

    def test_require_takes_only_the_inverse_in_the_least_degree(self):
        self.verify("--require", "37", self.write("congruent", changed(target=str(2**37 - 2))))
        others = {"identity": (37, changed(target="1", terms=[FIRST, SECOND] * 2)),
                  "degree-3": (37, changed(degree=3)),
                  "impossible": (8, (SAMPLES / "impossible.json").read_bytes())}
        for name, (n, content) in others.items():
            self.verify(self.write(name, content))
            self.verify("--require", n, name, status=1)

    def test_names_and_content_cannot_forge_output(self):
        forged = '\nOK   "x": n = 5\x1b[2J\x7f\u009b\u202e"'
        done = self.verify(self.write("a" + forged, changed(**{forged: 1})), "missing" + forged,
                           self.write("b", b'{"\x1b[2J'),
                           self.write("c" if sys.platform == "darwin" else "c\udcff", b'{"a": tru\n'), status=2)
        self.assertEqual(len(done.stdout.splitlines()), 4)
        self.assertRegex(done.stdout + done.stderr, r"\A[ -~\n]*\Z")
        self.assertNotRegex(done.stdout + done.stderr, r"(?m)^OK")

    @unittest.skipUnless(os.path.exists("/dev/full"), "there is no /dev/full")
    def test_a_verdict_that_cannot_be_printed_is_an_error(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([VERIFY, self.dir / "good"], stdout=full, stderr=subprocess.PIPE)
        self.assertEqual(done.returncode, 2)


if __name__ == "__main__":
    main()
